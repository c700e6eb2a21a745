//! All that follows from the document as it stands, worked out off the UI thread after each edit.

use super::checks;
use crate::algorithm::shortcuts::{self, Engine};
use crate::algorithm::{Matcher, Operand, Watch};
use crate::diagram::Drawing;
use crate::model::{Automaton, Document, Kind, Language, Notation};
use crate::scene::{AutomatonView, Line, Side, Span, Tone, Trace};
use crate::tui::app::App;
use crate::tui::job::Lane;
use crate::tui::preview;
use crate::workspace::DocumentId;

/// An expression or grammar is drawn as its minimal DFA, up to this many states.
const MOST_STATES_DRAWN: usize = 12;

#[derive(Default)]
pub(super) struct Analysis {
    of: Option<Subject>,
    drawn: Option<(Option<DocumentId>, usize)>,
    pub(super) findings: Findings,
    pub(super) drawing: Option<Drawing>,
}

/// Everything that the findings depend on.
#[derive(Clone, PartialEq)]
struct Subject {
    document: (Option<DocumentId>, usize),
    target: Option<(DocumentId, usize)>,
    word: Option<String>,
}

#[derive(Default)]
pub(super) struct Findings {
    pub(super) facts: Vec<Line>,
    /// Whether each test word is accepted.
    pub(super) accepted: Vec<bool>,
    pub(super) traces: Vec<Trace>,
}

pub(in crate::tui) fn refresh(app: &mut App) {
    let Some((editor, open)) = app.editor().zip(app.workspace.current()) else { return };
    let target = open.target.and_then(|id| Some((id, app.workspace.get(id)?)));
    let subject = Subject {
        document: (app.workspace.current_id(), open.version()),
        target: target.map(|(id, target)| (id, target.version())),
        word: open.word.clone(),
    };
    let (is_stale, needs_drawing) = (
        editor.analysis.of.as_ref() != Some(&subject),
        editor.analysis.drawn != Some(subject.document),
    );
    let (document, notation, version) =
        (open.document().clone(), app.options.notation, subject.document);
    let target = target.map(|(_, target)| (target.label.clone(), target.language().clone()));
    // Layout cannot be interrupted, so only one is under way.
    if needs_drawing && !app.jobs.is_running(Lane::Diagram) {
        let language = document.language.clone();
        if let Some(editor) = app.editor_mut() {
            editor.analysis.drawn = Some(version);
        }
        app.spawn(
            Lane::Diagram,
            move |watch| draw(&language, watch),
            |app, drawing| {
                if let Some(editor) = app.editor_mut() {
                    editor.analysis.drawing = drawing;
                }
            },
        );
    }
    if is_stale {
        let word = subject.word.clone();
        if let Some(editor) = app.editor_mut() {
            editor.analysis.of = Some(subject.clone());
        }
        app.spawn(
            Lane::Analysis,
            move |watch| find(&document, target, word, notation, preview::glance(watch)),
            |app, findings| {
                if let Some(editor) = app.editor_mut() {
                    editor.analysis.findings = findings;
                }
            },
        );
    }
}

fn draw(language: &Language, watch: &Watch) -> Option<Drawing> {
    let automaton = match language {
        Language::Automaton(automaton) => automaton.clone(),
        _ => {
            let minimal = preview::glance(watch)
                .minimal(language)
                .ok()
                .filter(|dfa| dfa.state_count() <= MOST_STATES_DRAWN)?;
            minimal.renamed(crate::model::Names::numbered("q"))
        }
    };
    Some(preview::drawing(&AutomatonView::new(Side::First, &automaton)))
}

fn find(
    document: &Document,
    target: Option<(String, Language)>,
    word: Option<String>,
    notation: Notation,
    engine: Engine<'_>,
) -> Findings {
    let language = &document.language;
    let mut findings = Findings {
        facts: vec![kind(language, notation), preview::first_words(language, engine)],
        ..Findings::default()
    };
    let Ok(automaton) = engine.automaton(language) else { return findings };
    let mut matcher = Matcher::new(automaton.clone());
    findings.accepted = checks::listed(&document.tests)
        .map(|(_, word)| matcher.accepts(word).unwrap_or(false))
        .collect();
    findings.traces.extend(word.map(|word| preview::trace(&automaton, &word)));
    if let Some((label, target)) = target {
        compare(&automaton, &label, &target, engine, &mut findings);
    }
    findings
}

fn kind(language: &Language, notation: Notation) -> Line {
    match language {
        Language::Automaton(automaton) => {
            let reason = automaton.why_not_dfa().map(|reason| match automaton.kind() {
                Kind::PartialDfa => format!(", since {reason}"),
                _ => format!(", and not a DFA, since {reason}"),
            });
            Line::from(Span::new(language.kind(), Tone::Heading)) + reason.unwrap_or_default() + "."
        }
        Language::Regex(regex) => preview::reading(regex, notation),
        Language::Grammar(grammar) => {
            let side = if grammar.linearity() == crate::model::Linearity::Right {
                "Right"
            } else {
                "Left"
            };
            Line::from(Span::new(format!("{side}-linear grammar"), Tone::Heading))
                + format!(", starting from {}.", grammar.start_text())
        }
        Language::Words(_) => {
            Span::new(format!("A finite language of {}.", language.size()), Tone::Heading).into()
        }
    }
}

fn compare(
    automaton: &Automaton,
    label: &str,
    target: &Language,
    engine: Engine<'_>,
    findings: &mut Findings,
) {
    let verdict = match engine.equivalent(&Language::Automaton(automaton.clone()), target) {
        Ok(verdict) => verdict,
        Err(refusal) => {
            return findings
                .facts
                .push(Span::muted(format!("Not compared with {label}: {refusal}.")).into());
        }
    };
    let Some(witness) = verdict.witness else {
        return findings
            .facts
            .push(Span::new(format!("✓ equivalent to {label}"), Tone::Good).into());
    };
    let fault = if verdict.accepted_by == Some(Operand::First) {
        "accepted here but not there"
    } else {
        "accepted there but not here"
    };
    let shown = crate::model::text::clip(&witness.to_string(), 40).into_owned();
    findings.facts.push(
        Line::from(Span::new(format!("✗ differs from {label}: "), Tone::Bad))
            + format!("{shown} is {fault}."),
    );
    findings.traces.push(shortcuts::trace(automaton, "counterexample", witness));
}
