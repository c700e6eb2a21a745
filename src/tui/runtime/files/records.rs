//! What is remembered between runs: recent files, progress in walkthroughs, solved exercises and
//! mistakes.

use std::collections::BTreeSet;
use std::fmt::Display;
use std::path::PathBuf;
use std::sync::Arc;

use super::{Kept, browse};
use crate::algorithm::Options;
use crate::algorithm::queries::Engine;
use crate::format::{Diagnostic, Source};
use crate::model::Limits;
use crate::study::learn::course::Origin;
use crate::study::learn::progress::{Bookmark, Progress};
use crate::study::practice::exercise::solved;
use crate::study::syllabus::mistakes::{Attempt, Mistakes};
use crate::study::syllabus::review::Records;
use crate::tui::prelude::*;
use crate::tui::screens::{exercise, learn, syllabus};
use crate::workspace::recent;

impl Kept {
    pub fn list_recent(self: Arc<Self>, cx: &Context) -> Effect {
        let (read, notation) = (cx.read.clone(), cx.options.notation);
        Effect::job(Lane::Lookup, move |_| {
            self.recent.catch_up();
            let item = |path: PathBuf| {
                browse::item(&Source::File(path.clone()).label(), path, &read, notation)
                    .group("Recent")
            };
            StartAction::Recent(recent::list(&self.home).into_iter().map(item).collect())
        })
    }

    pub fn keep_recent(&self, path: PathBuf) {
        let home = self.home.clone();
        // The list is a convenience, not worth a message.
        self.recent.write(None, move || recent::remember(&home, &path).or(Ok(())));
    }

    pub fn keep_bookmark(&self, key: String, bookmark: Bookmark) -> Effect {
        let (home, own) = (self.home.clone(), key.clone());
        let failed = |error| format!("Progress is not being kept: {error}");
        self.progress
            .write(Some(&key), move || Progress::record(&home, &own, &bookmark).map_err(failed));
        Effect::None
    }

    pub fn keep_solved(&self, id: String) -> Effect {
        let (home, key) = (self.home.clone(), id.clone());
        let failed =
            |error| format!("Your answer is right, but that could not be recorded.\n{error}");
        self.solved.write(Some(&key), move || solved::remember(&home, &id).map_err(failed));
        self.keep_attempt(key, Attempt::Right)
    }

    pub fn keep_attempt(&self, key: String, attempt: Attempt) -> Effect {
        let home = self.home.clone();
        let failed = |error| format!("Mistakes are not being kept for the review: {error}");
        self.mistakes.write(None, move || Mistakes::record(&home, &key, attempt).map_err(failed));
        Effect::None
    }
}

fn progress(kept: Option<Arc<Kept>>) -> Result<Progress, Diagnostic> {
    let kept = kept.inspect(|kept| kept.progress.catch_up());
    kept.map_or(Ok(Progress::default()), |kept| Progress::load(&kept.home))
}

fn cannot_open(mistake: &Diagnostic) -> Effect {
    Effect::fail("Cannot open the walkthrough", mistake.render(false))
}

pub fn learn(kept: Option<Arc<Kept>>, wanted: Option<String>) -> Effect {
    Effect::job(Lane::Lookup, move |_| match wanted.as_deref().map(Origin::find) {
        Some(Ok(origin)) => FileAction::OpenWalkthrough(origin).into(),
        Some(Err(mistake)) => effects![cannot_open(&mistake), FileAction::Learn(None)],
        None => {
            let progress = progress(kept);
            let warning =
                progress.as_ref().err().map(|why| format!("Progress is not being kept: {why}"));
            effects![
                learn::list::walkthroughs(&progress.unwrap_or_default()),
                warning.map(Effect::warn)
            ]
        }
    })
}

pub fn open_walkthrough(
    kept: Option<Arc<Kept>>,
    origin: Origin,
    review: Option<PageInReview>,
    limits: Limits,
) -> Effect {
    Effect::job(Lane::Foreground("Reading"), move |watch| {
        match origin.load(Engine { limits, watch }) {
            Ok(walkthrough) => {
                let key = origin.key();
                let bookmark = progress(kept).unwrap_or_default().bookmark(&key).cloned();
                learn::lesson::begin(origin, key, walkthrough, bookmark.unwrap_or_default(), review)
            }
            Err(mistake) => cannot_open(&mistake),
        }
    })
}

pub fn list_exercises(
    kept: Option<Arc<Kept>>,
    current: Option<String>,
    options: Options,
) -> Effect {
    with_solved(kept, move |solved| exercise::list::written(solved, current.as_deref(), &options))
}

pub fn list_generated(kept: Option<Arc<Kept>>, selected: usize) -> Effect {
    with_solved(kept, move |solved| exercise::list::generated(solved, selected))
}

pub fn show_progress(kept: Option<Arc<Kept>>) -> Effect {
    with_records(kept, syllabus::progress::topics)
}

pub fn begin_review(kept: Option<Arc<Kept>>) -> Effect {
    with_records(kept, syllabus::progress::begin_review)
}

/// A record that cannot be read is told of, and counts as empty.
fn with_records(kept: Option<Arc<Kept>>, show: fn(&Records) -> Effect) -> Effect {
    with_solved(kept.clone(), move |solved| {
        let mistakes = kept.as_ref().map_or(Ok(Mistakes::default()), |kept| {
            kept.mistakes.catch_up();
            Mistakes::load(&kept.home)
        });
        let progress = progress(kept);
        let failures = [progress.as_ref().err(), mistakes.as_ref().err()].into_iter().flatten();
        let told = Effect::All(failures.map(|failure| unreadable("Progress", failure)).collect());
        let (progress, mistakes) = (progress.unwrap_or_default(), mistakes.unwrap_or_default());
        effects![told, show(&Records { solved: solved.clone(), progress, mistakes })]
    })
}

fn unreadable(title: &str, failure: impl Display) -> Effect {
    Effect::fail(title, format!("The record cannot be read, so it is left as it is.\n{failure}"))
}

fn with_solved(
    kept: Option<Arc<Kept>>,
    list: impl FnOnce(&BTreeSet<String>) -> Effect + Send + 'static,
) -> Effect {
    Effect::job(Lane::Lookup, |_| {
        let kept = kept.inspect(|kept| kept.solved.catch_up());
        match kept.map_or(Ok(BTreeSet::new()), |kept| solved::list(&kept.home)) {
            Ok(solved) => list(&solved),
            Err(failure) => {
                effects![unreadable("Solved exercises", failure), list(&BTreeSet::new())]
            }
        }
    })
}
