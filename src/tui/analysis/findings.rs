//! All that follows from a document as it stands in the editor.

use super::preview;
use crate::algorithm::queries::Engine;
use crate::algorithm::{Matcher, Watch};
use crate::diagram::{Drawing, Figure, Plan};
use crate::model::{Document, Kind, Language, Linearity, Names, Notation, Tests, text};
use crate::scene::sheet::Size;
use crate::scene::{AutomatonView, Line, Side, Span, Tone, Trace};
use crate::study::diagnosis::{Counterexamples, Marks};
use crate::study::judge::{Difference, Requirements, judge};

/// An expression or grammar is drawn as its minimal DFA, up to this many states.
const MOST_STATES_DRAWN: usize = 12;

#[derive(Clone, Default)]
pub struct Findings {
    pub facts: Vec<Line>,
    /// Whether each test word is accepted.
    pub accepted: Vec<bool>,
    pub traces: Vec<Trace>,
}

/// Each test word, after whether it should be accepted.
pub fn test_words(tests: &Tests) -> impl Iterator<Item = (bool, &String)> {
    let rejected = tests.reject.iter().map(|word| (false, word));
    tests.accept.iter().map(|word| (true, word)).chain(rejected)
}

/// The diagram for a panel of this size. Only an automaton's own diagram can have marks.
pub fn drawing(language: &Language, marks: &Marks, room: Size, watch: &Watch) -> Option<Drawing> {
    let automaton = match language {
        Language::Automaton(automaton) => automaton.clone(),
        _ => {
            let minimal = preview::glance(watch).minimal(language).ok()?;
            let is_small = minimal.state_count() <= MOST_STATES_DRAWN;
            is_small.then(|| minimal.renamed(Names::numbered("q")))?
        }
    };
    let symbol = |id| &**automaton.alphabet().symbol(id);
    let view = AutomatonView::new(Side::First, &automaton)
        .states(|state| Tone::Active.when(marks.has_state(state)))
        .moves(|t| Tone::Active.when(marks.has_move(t.from, t.label.map(symbol), Some(t.to))));
    let figure = Figure::of(&view.graph());
    let own = std::slice::from_ref(&figure);
    let plan = if figure.is_excerpt() { Plan::new(own) } else { Plan::fitted(own, room) };
    Some(plan.draw(&figure))
}

pub fn find(
    document: &Document,
    target: Option<(String, Language)>,
    hint_key: &str,
    word: Option<String>,
    notation: Notation,
    engine: Engine<'_>,
) -> Findings {
    let language = &document.language;
    let facts = vec![kind(language, notation), preview::first_words(language, engine)];
    let mut findings = Findings { facts, ..Findings::default() };
    let Ok(automaton) = engine.shown_automaton(language) else { return findings };
    let mut matcher = Matcher::new(automaton.clone());
    let words = test_words(&document.tests);
    findings.accepted = words.map(|(_, word)| matcher.accepts(word).unwrap_or(false)).collect();
    findings.traces.extend(word.map(|word| preview::trace(&automaton, &word)));
    if let Some((label, target)) = target {
        let (facts, trace) = compare(language, &label, &target, hint_key, engine);
        findings.facts.splice(..0, facts);
        findings.traces.extend(trace);
    }
    // The states of a converted document are nowhere to be seen, and would crowd out the verdict.
    if !matches!(language, Language::Automaton(_)) {
        let is_read = |trace: &&mut Trace| trace.word.ids(automaton.alphabet()).is_ok();
        findings.traces.iter_mut().filter(is_read).for_each(|trace| trace.end.clear());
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
            Span::new(language.kind(), Tone::Heading) + reason.unwrap_or_default() + "."
        }
        Language::Regex(regex) => preview::reading(regex, notation),
        Language::Grammar(grammar) => {
            let side = if grammar.linearity() == Linearity::Right { "Right" } else { "Left" };
            Span::new(format!("{side}-linear grammar"), Tone::Heading)
                + format!(", starting from {}.", grammar.start_text())
        }
        Language::Words(_) => {
            Span::new(format!("A finite language of {}.", language.size()), Tone::Heading).into()
        }
    }
}

/// `too much`, `too little` or both, if that can be found out.
pub fn extent(target: &Language, answer: &Language, engine: Engine<'_>) -> Option<&'static str> {
    Counterexamples::of(target, answer, engine).ok()?.extent()
}

/// The verdict with the judge's notes, and the run of the counterexample if there is one.
fn compare(
    own: &Language,
    label: &str,
    target: &Language,
    hint_key: &str,
    engine: Engine,
) -> (Vec<Line>, Option<Trace>) {
    let found = match judge(target, own, Requirements::default(), engine) {
        Ok(found) => found,
        Err(refusal) => {
            let refusal = Span::muted(format!("Not compared with {label}: {refusal}."));
            return (vec![refusal.into()], None);
        }
    };
    let notes = found.notes.iter().map(preview::note).map(Line::from);
    let Some(Difference { word, is_in_reference }) = found.difference else {
        let verdict = Line::from(Span::new(format!("✓ equivalent to {label}"), Tone::Good));
        return (std::iter::once(verdict).chain(notes).collect(), None);
    };
    let (one, other) = if is_in_reference { ("there", "here") } else { ("here", "there") };
    let verdict = Span::new(format!("✗ differs from {label}: "), Tone::Bad)
        + format!("{} is accepted {one} but not {other}.", text::clip(&word.to_string(), 40))
        + extent(target, &found.answer, engine)
            .map(|it| format!(" This accepts {it}."))
            .unwrap_or_default()
        + Span::muted(format!(" {hint_key} gives hints."));
    let trace =
        engine.shown_automaton(&found.answer).map(|own| Trace::of(&own, "counterexample", word));
    (std::iter::once(verdict).chain(notes).collect(), trace.ok())
}
