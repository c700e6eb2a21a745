//! Exporting the document, the step or the whole worked solution.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::save::{expand, file_stem, free_path, shown};
use crate::algorithm::{Outcome, Watch};
use crate::format::solution::{self, SolutionFormat};
use crate::format::{self, Format, WriteOptions};
use crate::model::Document;
use crate::scene::Span;
use crate::timeline::Goal;
use crate::tui::app::App;
use crate::tui::job::Lane;
use crate::tui::overlay::{Dialog, Item, Picker, Prompt};

type Failure = Box<dyn std::error::Error + Send + Sync>;
type Writer = Arc<dyn Fn(&mut dyn Write, &Watch) -> Result<(), Failure> + Send + Sync>;

/// The result if the algorithm has reached one, and else the document.
pub(super) fn document(app: &mut App) {
    let Some(open) = app.workspace.current() else { return };
    let (title, suffix, document) =
        match app.player().map(|player| (player.run().outcome(), player.run().entry())) {
            Some((Some(Ok(Outcome::Language(result))), entry)) => {
                ("Export the result as", entry.name(), Document::from(result.clone()))
            }
            _ => ("Export the document as", "", open.document().clone()),
        };
    let options = WriteOptions { notation: app.options.notation, limits: app.options.limits };
    let items = Format::ALL.iter().map(|&format| {
        let (document, options) = (document.clone(), options.clone());
        item(
            format.name(),
            suffix,
            format.extension(),
            Arc::new(move |out, _| Ok(format::write(&document, format, &options, out)?)),
        )
    });
    app.show(Picker::new(title, items.collect()));
}

pub(in crate::tui) fn step(app: &mut App) {
    let Some(timeline) = app.player().map(|player| player.timeline.clone()) else { return };
    let suffix = format!("{}-step-{}", timeline.run().entry().name(), timeline.run().index());
    let items = SolutionFormat::ALL.map(|format| {
        let timeline = timeline.clone();
        item(
            format.name(),
            &suffix,
            format.extension(),
            Arc::new(move |out, _| Ok(solution::write_step(timeline.run(), format, out)?)),
        )
    });
    app.show(Picker::new("Export this step as", items.into()));
}

pub(in crate::tui) fn solution(app: &mut App) {
    let Some(mut timeline) = app.player().map(|player| player.timeline.clone()) else { return };
    timeline.go(Goal::Step(0), &Watch::default());
    let items = SolutionFormat::ALL.map(|format| {
        let timeline = timeline.clone();
        item(
            format.name(),
            timeline.run().entry().name(),
            format.extension(),
            Arc::new(move |out, watch| {
                Ok(solution::write(timeline.run().clone(), format, watch, out)?)
            }),
        )
    });
    app.show(Picker::new("Export the worked solution as", items.into()));
}

fn item(name: &str, suffix: &str, extension: &'static str, writer: Writer) -> Item {
    let suffix = if suffix.is_empty() { String::new() } else { format!("-{suffix}") };
    Item::new(name, format!(".{extension}"), move |app| {
        let stem = file_stem(app.workspace.current().map_or("", |open| &open.label)) + &suffix;
        let writer = writer.clone();
        let prompt = Prompt::new("Export to", "write it", move |app, typed| {
            confirm(app, expand(typed), writer.clone())
        })
        .help(Span::muted("Enter takes the name offered; typing replaces it."))
        .suggesting(shown(&free_path(Path::new(""), &stem, extension)));
        app.show(prompt);
    })
}

fn confirm(app: &mut App, path: PathBuf, writer: Writer) {
    if !path.exists() {
        return write(app, path, writer);
    }
    let dialog = Dialog::new("Export", format!("{} exists already.", shown(&path)))
        .answer('k', "keep it, and export nothing", |_| {})
        .answer('o', "overwrite it", move |app| write(app, path.clone(), writer.clone()));
    app.show(dialog);
}

fn write(app: &mut App, path: PathBuf, writer: Writer) {
    let name = shown(&path);
    app.spawn(
        Lane::Foreground("Exporting"),
        move |watch| format::replace_file(&path, |out| writer(out, watch)),
        move |app, written| match written {
            Ok(()) => app.say(format!("Wrote {name}.")),
            Err(error) => app.fail("Not exported", format!("Cannot write {name}: {error}")),
        },
    );
}
