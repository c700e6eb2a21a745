//! What a language looks like at a glance: in previews, while typing, and in the editor.

use super::overlay::{Feedback, diagnostic_lines};
use crate::algorithm::shortcuts::{self, Engine};
use crate::algorithm::{AlgorithmError, Options, Watch};
use crate::diagram::{Drawing, Figure, Plan};
use crate::format::{ReadOptions, Source};
use crate::model::text::{self, count};
use crate::model::{Automaton, Dialect, Document, Language, Limits, Notation, Regex, Word};
use crate::scene::sheet::{Size, Viewport};
use crate::scene::{AutomatonView, Content, Line, Side, Span, Tone, Trace};
use crate::workspace::edit::text_of;
use crate::workspace::stored::{self, Purpose};

/// A glance builds no more states than this.
const GLANCE_STATES: usize = 50_000;
/// A larger file is not read just to preview it.
const GLANCE_BYTES: u64 = 1 << 20;
const WORDS_LISTED: usize = 8;
/// The cells that those words may fill together.
const LIST_WIDTH: usize = 50;
const MOST_STATES_DRAWN: usize = 12;

/// An engine that gives up early, for answers that follow the typing.
pub(super) fn glance(watch: &Watch) -> Engine<'_> {
    Engine { limits: Limits::with_max_states(GLANCE_STATES), watch }
}

pub(super) fn of_source(
    source: &Source,
    read: &ReadOptions,
    notation: Notation,
    watch: &Watch,
) -> Feedback {
    if let Source::File(path) = source {
        match path.metadata() {
            Ok(about) if !about.is_file() => return Feedback::default(),
            Ok(about) if about.len() > GLANCE_BYTES => {
                return Feedback::saying([format!(
                    "{} MiB; too large to preview.",
                    about.len() >> 20
                )
                .into()]);
            }
            _ => {}
        }
    }
    let bytes = source.bytes().unwrap_or_default();
    if stored::head(&bytes).is_some_and(|head| head.kind == stored::KIND) {
        return stored::read(&bytes, Purpose::Save).map_or_else(Feedback::error, |workspace| {
            let lines = workspace.iter().map(|(_, open)| {
                let place = open.activity.as_ref().map(|activity| {
                    format!(": {}, step {}", activity.entry.name(), activity.position.step)
                });
                Line::from(format!("{}{}", open.label, place.unwrap_or_default()))
            });
            Feedback::saying(
                [Span::new("A saved workspace", Tone::Heading).into()].into_iter().chain(lines),
            )
        });
    }
    match source.load(read) {
        Ok(reading) => of_document(&reading.document, notation, watch),
        Err(mistake) => Feedback::saying(diagnostic_lines(&mistake)),
    }
}

pub(super) fn of_document(document: &Document, notation: Notation, watch: &Watch) -> Feedback {
    let language = &document.language;
    let mut prose: Vec<Line> =
        document.name.iter().map(|name| Span::new(name, Tone::Heading).into()).collect();
    prose.extend(document.description.as_deref().map(Line::from));
    prose.push(
        Span::muted(format!(
            "{} · {} · Σ = {}",
            language.kind(),
            language.size(),
            language.alphabet()
        ))
        .into(),
    );
    prose.push(first_words(language, glance(watch)));
    let pictures = match language {
        Language::Automaton(automaton) => {
            let viewport = Viewport { size: Size { width: 90, height: 40 }, focus: None };
            let table =
                Content::from(AutomatonView::new(Side::First, automaton)).sheet(viewport).lines;
            let diagram = (automaton.state_count() <= MOST_STATES_DRAWN)
                .then(|| drawing(&AutomatonView::new(Side::First, automaton)));
            diagram
                .map(|drawing| [drawing.lines, drawing.key].concat())
                .into_iter()
                .chain([table])
                .collect()
        }
        _ => vec![
            text_of(language, notation)
                .unwrap_or_default()
                .lines()
                .take(40)
                .map(|line| text::clip(line, 200).as_ref().into())
                .collect(),
        ],
    };
    Feedback { prose, traces: Vec::new(), pictures }
}

/// The diagram of an automaton on its own.
pub(super) fn drawing(view: &AutomatonView<'_>) -> Drawing {
    let figure = Figure::of(&view.graph());
    Plan::new(std::slice::from_ref(&figure)).draw(&figure)
}

/// `Accepts ε, ab, abab, …`.
pub(super) fn first_words(language: &Language, engine: Engine<'_>) -> Line {
    match engine.first_words(language, WORDS_LISTED + 1) {
        Ok(words) if words.is_empty() => "Accepts no word at all.".into(),
        Ok(words) => {
            let mut room = LIST_WIDTH;
            let spelt = words
                .iter()
                .take(WORDS_LISTED)
                .map(|word| text::clip(&word.to_string(), LIST_WIDTH).into_owned());
            let listed: Vec<String> = spelt
                .take_while(|word| {
                    room.checked_sub(text::width(word)).map(|left| room = left).is_some()
                })
                .collect();
            let (before, after) = if words.len() > listed.len() {
                ("Accepts ", ", …")
            } else {
                ("Accepts only ", "")
            };
            Line::from(Span::muted(before)) + text::join(listed, ", ") + after
        }
        Err(AlgorithmError::NoStart) => {
            Span::muted("Accepts nothing until it has a start state.").into()
        }
        Err(_) => Span::muted("Too large to list its words at a glance.").into(),
    }
}

/// `Read as …`, with the dialect where that mattered.
pub(super) fn reading(regex: &Regex, notation: Notation) -> Line {
    let dialect = match regex.source().filter(|(typed, _)| typed.contains(['+', '.'])) {
        Some((_, Dialect::Textbook)) => "  (textbook: + is union, . is concatenation)",
        Some((_, Dialect::Unix)) => "  (Unix: + is one or more, . is any symbol)",
        None => "",
    };
    Line::from(Span::muted("Read as "))
        + Span::new(notation.print_up_to(regex.expr(), 120), Tone::Heading)
        + Span::muted(dialect)
}

/// The run of a typed word from the start.
pub(super) fn trace(automaton: &Automaton, typed: &str) -> Trace {
    shortcuts::trace(automaton, "", Word::parse(typed, automaton.alphabet()))
}

/// The response to a word that is being typed.
pub(super) fn of_word(
    language: &Language,
    typed: &str,
    options: &Options,
    watch: &Watch,
) -> Feedback {
    let engine = Engine { limits: options.limits, watch };
    engine.automaton(language).map_or_else(Feedback::error, |automaton| Feedback {
        traces: vec![trace(&automaton, typed)],
        ..Feedback::default()
    })
}

/// The response to an expression that is being typed.
pub(super) fn of_expression(
    typed: &str,
    read: &ReadOptions,
    notation: Notation,
    watch: &Watch,
) -> Feedback {
    if typed.trim().is_empty() {
        return Feedback::default();
    }
    match Regex::parse(typed, read.dialect, &read.alphabet) {
        Ok(regex) => {
            let (reading, language) = (reading(&regex, notation), Language::Regex(regex));
            let minimal = glance(watch)
                .minimal(&language)
                .map(|dfa| format!("Its minimal DFA has {}.", count(dfa.state_count(), "state")));
            Feedback::saying(
                [reading, first_words(&language, glance(watch))]
                    .into_iter()
                    .chain(minimal.map(|text| Span::muted(text).into())),
            )
        }
        Err(mistake) => {
            let before = text::width(&text::printable(&typed[..mistake.span.start]));
            let caret = Line::from(" ".repeat(before.min(200) + 2)) + Span::new("^", Tone::Bad);
            let hint = mistake.fault.hint().map(|hint| Span::muted(hint).into());
            Feedback::saying(
                (before < 70)
                    .then_some(caret)
                    .into_iter()
                    .chain([Span::new(mistake.to_string(), Tone::Bad).into()])
                    .chain(hint),
            )
        }
    }
}
