//! Comparing what is on the screen with another language: the verdict first, and the steps on request.

use super::subject::Subject;
use super::typing::with_syntax_switch;
use crate::algorithm::queries::Engine;
use crate::algorithm::{self, AlgorithmError, Watch};
use crate::format::{ReadOptions, Source};
use crate::model::text::clip;
use crate::model::{Language, RegexError};
use crate::scene::Trace;
use crate::study::judge::{Difference, Requirements, interpret, judge};
use crate::tui::analysis::{findings, sources};
use crate::tui::prelude::*;
use crate::tui::widgets::{Overlay, diagnostic_lines};
use crate::workspace::{Activity, DocumentId, OpenDocument};

const STEPS: Key = Key::plain(Code::Char('s'));
const HINTS: Key = Key::plain(Code::Char('h'));
const REPAIR: Key = Key::plain(Code::Char('r'));

pub fn ask(cx: &Context) -> Option<Effect> {
    let subject = Subject::on_screen(cx)?;
    // `Σ` in a typed expression means the alphabet of what it is compared with.
    let mut read = cx.read.clone();
    read.alphabet = read.alphabet.union(subject.language().alphabet());
    let (current, next) = (cx.workspace.current_id()?, cx.workspace.next_id());
    // A pattern is compared with a pattern, unless the user switches.
    read.programmer_if_typed =
        Some(read.types_patterns() || subject.language().pattern().is_some());
    let switch = cx.keymap.chord_of("syntax");
    Some(Question { subject, read, switch, current, next }.ask(""))
}

#[derive(Clone)]
struct Question {
    subject: Subject,
    read: ReadOptions,
    switch: Option<Key>,
    current: DocumentId,
    /// The id that a typed expression will have as a document.
    next: DocumentId,
}

impl Question {
    fn ask(self, typed: &str) -> Effect {
        let (title, own) = (format!("Compare {} with", self.subject.in_full()), self.clone());
        let example = match self.read.types_patterns() {
            true => r"a pattern, such as \d+(\.\d+)?",
            false => "an expression, such as (a|b)*abb",
        };
        let prompt = Prompt::new(title, "compare", |typed| own.submit(typed))
            .on_tab("pick a document or a file", |_| FileAction::Browse(Purpose::Target).into())
            .help(Span::muted(format!("Type {example}, or press Tab to pick a document.")))
            .with(typed);
        let switched = self.clone();
        let again = move |typed: &str, read| Self { read, ..switched }.ask(typed);
        with_syntax_switch(prompt, &self.read, self.switch, again)
            .live(move |typed, watch| self.respond(typed, watch))
            .into()
    }

    /// The file or the example that is named. A pattern such as `\w\.txt` only looks like a file.
    fn source(&self, typed: &str) -> Option<Source> {
        let is_pattern = self.read.types_patterns() && typed.contains(['\\', '[', '(', '^', '?']);
        sources::named(typed).filter(|_| !is_pattern)
    }

    /// With a clause for each sign that the alphabet gave another meaning.
    fn expression(&self, typed: &str) -> Result<(Language, Vec<String>), RegexError> {
        let regex = preview::expression(typed.strip_prefix("re:").unwrap_or(typed), &self.read)?;
        Ok(interpret(&Language::Regex(regex), &self.read.alphabet))
    }

    fn respond(&self, typed: &str, watch: &Watch) -> Feedback {
        let (other, notes) = match self.source(typed).map(|source| source.load(&self.read)) {
            _ if preview::is_blank(typed, &self.read) => return Feedback::default(),
            Some(Ok(reading)) => (reading.document.language, Vec::new()),
            Some(Err(mistake)) => return Feedback::saying(diagnostic_lines(&mistake)),
            None => match self.expression(typed) {
                Ok(read) => read,
                Err(mistake) => {
                    let before = typed.get(..mistake.span.start).unwrap_or_default();
                    return Feedback::pointing(before, &mistake);
                }
            },
        };
        let verdict = verdict(&self.subject, typed.trim(), &other, preview::glance(watch));
        let mut feedback = verdict.unwrap_or_else(Feedback::error);
        feedback.prose.extend(notes.iter().map(preview::note).map(Line::from));
        feedback
    }

    fn submit(self, typed: &str) -> Effect {
        match (self.source(typed), self.expression(typed)) {
            _ if preview::is_blank(typed, &self.read) => FileAction::Browse(Purpose::Target).into(),
            (Some(source), _) => FileAction::Open(source, Purpose::Target).into(),
            (None, Ok((language, _))) => {
                let label = Source::Expression(typed.trim().to_owned()).label();
                let open = Change::Open(Box::new(OpenDocument::new(label, language.into())));
                let chosen = DocumentAction::Chosen(Purpose::Target, self.next);
                effects![open, Change::Select(self.current), chosen]
            }
            (None, Err(_)) => self.ask(typed),
        }
    }
}

/// Whether the two are the same, and else the shortest word that tells them apart, with its run.
fn verdict(
    own: &Subject,
    label: &str,
    other: &Language,
    engine: Engine<'_>,
) -> Result<Feedback, AlgorithmError> {
    let found = judge(other, own.language(), Requirements::default(), engine)?;
    let both = [own.language().clone(), other.clone()];
    let caveats = engine.caveats(algorithm::find("equiv")?, &both, found.difference.is_none());
    let (name, label) = (own.name(), clip(label, 30).into_owned());
    let mut traces = Vec::new();
    let verdict = match found.difference {
        None => {
            Span::new("✓ Equivalent: ", Tone::Good)
                + format!("{name} and {label} accept the same words.")
        }
        Some(Difference { word, is_in_reference }) => {
            let spelt = Span::new(clip(&word.to_string(), 40), Tone::Heading);
            let extent = findings::extent(other, &found.answer, engine)
                .map(|extent| format!(" If {label} is right, {name} accepts {extent}."));
            let (one, other) = if is_in_reference { (label, name) } else { (name, label) };
            let answer = found.answer.over(both[1].alphabet());
            let run = if answer.pattern().is_some() { &answer } else { &found.answer };
            traces.push(Trace::of(&engine.shown_automaton(run)?, "", word));
            Span::new("✗ Different: ", Tone::Bad)
                + spelt
                + format!(" is accepted by {one}, but not by {other}.")
                + extent.unwrap_or_default()
        }
    };
    let caveats = caveats.iter().map(|caveat| Span::muted(format!("Note: {caveat}.")));
    let notes = found.notes.iter().map(preview::note).chain(caveats).map(Line::from);
    Ok(Feedback { traces, ..Feedback::saying(std::iter::once(verdict).chain(notes)) })
}

/// Gives the verdict on an open document, which the editor then follows as its target.
pub fn with(id: DocumentId, cx: &Context) -> Option<Effect> {
    let (own, other) = (Subject::on_screen(cx)?, Subject::of(cx.workspace.get(id)?));
    let is_itself = cx.workspace.current_id() == Some(id);
    let target = own.result_of.is_none().then_some(Change::Target((!is_itself).then_some(id)));
    let options = cx.options.clone();
    let (width, limits) = (cx.area.width.saturating_sub(6).min(94), options.limits);
    let (equiv, repair) = (algorithm::find("equiv").ok()?, algorithm::find("repair").ok()?);
    let compare = move |engine: Engine<'_>| -> Result<Effect, AlgorithmError> {
        let verdict = verdict(&own, &other.label, other.language(), engine)?;
        // As an automaton, its `Σ` cannot grow, so the steps end in the same verdict.
        let is_wider = own.language().alphabet() != other.language().alphabet();
        let second = match is_wider && other.language().pattern().is_none() {
            true => Language::Automaton(engine.automaton(other.language())?),
            false => other.language().clone(),
        };
        let play = |entry| {
            let second = Some((other.label.clone(), second.clone()));
            let activity = Activity { second, ..Activity::new(entry, options.clone()) };
            effects![own.open(), DocumentAction::Play(Some(Box::new(activity)))]
        };
        let mut offers = vec![(STEPS, "to step through the comparison", play(equiv))];
        // Only a difference has a run to show.
        if !verdict.traces.is_empty() {
            let edit = effects![own.open(), Change::Target(Some(id)), DocumentAction::Edit];
            offers.push((HINTS, "for hints, one at a time", effects![edit, EditorAction::Hint]));
            if matches!(own.language(), Language::Automaton(dfa) if dfa.kind().is_deterministic()) {
                offers.push((
                    REPAIR,
                    "to step through the fewest edits that repair it",
                    play(repair),
                ));
            }
        }
        let mut lines = verdict.lines(width, 4);
        lines.push(Line::default());
        lines.extend(
            offers.iter().map(|(key, what, _)| Span::muted(format!("Press {key} {what}.")).into()),
        );
        let offers = offers.into_iter().map(|(key, _, effect)| (key, effect)).collect();
        Ok(Effect::Open(Box::new(Overlay::Offer(Notice::new("Comparison", lines), offers)), None))
    };
    Some(effects![target, Effect::query("Comparing", "Not compared", limits, compare)])
}
