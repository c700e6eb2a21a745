//! What a language looks like at a glance: in previews, while typing, and in the editor.

use std::fmt::Display;

use crate::algorithm::queries::Engine;
use crate::algorithm::{AlgorithmError, Entry, Watch};
use crate::diagram::{Drawing, Figure, Plan};
use crate::format::{Fault, ReadOptions, Source, examples};
use crate::model::expression::signs::{Edition, Fix};
use crate::model::text::{self, and, count};
use crate::model::{
    Alphabet, Automaton, Dialect, Document, Language, Limits, Notation, Regex, RegexError, Word,
};
use crate::scene::sheet::{Size, Viewport};
use crate::scene::{AutomatonView, Content, Line, Side, Span, Tone, Trace};
use crate::tui::widgets::{Feedback, Item, diagnostic_lines};
use crate::workspace::edit::{self, text_of};
use crate::workspace::{DocumentId, Workspace};

/// A glance builds no more states than this.
const GLANCE_STATES: usize = 50_000;
const WORDS_LISTED: usize = 8;
/// The cells that those words may fill together.
const LIST_WIDTH: usize = 50;
const MOST_STATES_DRAWN: usize = 12;

/// An engine that gives up early, for answers that follow the typing.
pub fn glance(watch: &Watch) -> Engine<'_> {
    Engine { limits: Limits::with_max_states(GLANCE_STATES), watch }
}

/// A source that is no file, or a file whose size has been checked.
pub fn of_source(
    source: &Source,
    read: &ReadOptions,
    notation: Notation,
    watch: &Watch,
) -> Feedback {
    match source.load(read) {
        Ok(reading) => of_document(&reading.document, notation, watch),
        Err(mistake) => match mistake.fault() {
            Fault::SeveralBlocks(summaries) => {
                let heading = Line::from(Span::new("It holds several languages", Tone::Heading));
                let listed = summaries.iter().take(40).map(|summary| Line::from(&**summary));
                Feedback::saying(std::iter::once(heading).chain(listed))
            }
            _ => Feedback::saying(diagnostic_lines(&mistake)),
        },
    }
}

/// A line of a menu for each built-in example.
pub fn examples(read: &ReadOptions, notation: Notation) -> impl Iterator<Item = Item<Source>> {
    let item = move |name| example(name, name, read, notation).group("Examples");
    examples::all().iter().map(move |example| item(example.name))
}

pub fn example(label: &str, name: &str, read: &ReadOptions, notation: Notation) -> Item<Source> {
    let (source, read) = (Source::Example(name.to_owned()), read.clone());
    Item::new(label, "", source.clone())
        .preview(move |watch| of_source(&source, &read, notation, watch))
}

/// A line of a menu for each open document.
pub fn documents(
    workspace: &Workspace,
    notation: Notation,
) -> impl Iterator<Item = Item<DocumentId>> {
    workspace.iter().map(move |(id, open)| {
        let parent = open.parent.and_then(|parent| workspace.get(parent));
        let source = parent.map(|parent| format!("from {}", parent.label)).unwrap_or_default();
        let document = open.document().clone();
        Item::new(&open.label, if open.is_unsaved() { "unsaved" } else { &source }, id)
            .preview(move |watch| of_document(&document, notation, watch))
    })
}

/// What an algorithm is for, what it takes and what it costs.
pub fn of_entry(entry: &Entry) -> Vec<Line> {
    let fact =
        |heading: &str, fact: String| [Line::default(), Span::muted(format!("{heading}: ")) + fact];
    let mut lines = vec![Span::new(entry.title(), Tone::Heading).into(), entry.purpose.into()];
    lines.extend(fact("Works on", and(entry.methods[0].needs.iter().map(|need| need.noun()))));
    lines.extend(fact("Cost", entry.cost.to_owned()));
    if entry.methods.len() > 1 {
        lines.extend(fact("Methods", and(entry.methods.iter().map(|method| method.name))));
    }
    if !entry.aliases.is_empty() {
        lines.extend(fact("Also called", entry.aliases.join(", ")));
    }
    lines
}

/// Its kind, its size and its alphabet.
pub fn facts(language: &Language) -> [String; 3] {
    [language.kind(), language.size(), format!("Σ = {}", language.alphabet())]
}

pub fn of_document(document: &Document, notation: Notation, watch: &Watch) -> Feedback {
    let language = &document.language;
    let mut prose: Vec<Line> =
        document.name.iter().map(|name| Span::new(name, Tone::Heading).into()).collect();
    prose.extend(document.description.as_deref().map(Line::from));
    prose.push(Span::muted(facts(language).join(" · ")).into());
    prose.push(first_words(language, glance(watch)));
    let mut pictures = Vec::new();
    if let Language::Automaton(automaton) = language {
        let diagram = (automaton.state_count() <= MOST_STATES_DRAWN).then(|| drawing(automaton));
        pictures.extend(diagram.map(|drawing| [drawing.lines, drawing.key].concat()));
    }
    pictures.push(listing(language, notation));
    Feedback { prose, traces: Vec::new(), pictures }
}

/// The beginning of a transition table, an expression, rules or a list of words.
pub fn listing(language: &Language, notation: Notation) -> Vec<Line> {
    if let Language::Automaton(automaton) = language {
        return lines_of(AutomatonView::new(Side::First, automaton).into());
    }
    let written = text_of(language, notation).unwrap_or_default();
    written.lines().take(40).map(|line| text::clip(line, 200).as_ref().into()).collect()
}

pub fn lines_of(content: Content<'_>) -> Vec<Line> {
    content.sheet(Viewport { size: Size { width: 90, height: 40 }, focus: None }).lines
}

/// The diagram of an automaton on its own.
pub fn drawing(automaton: &Automaton) -> Drawing {
    let figure = Figure::of(&AutomatonView::new(Side::First, automaton).graph());
    Plan::new(std::slice::from_ref(&figure)).draw(&figure)
}

/// The same for an automaton that a task gives, if it is small enough to lay out while the user waits.
pub fn small_drawing(automaton: &Automaton) -> Option<Drawing> {
    const MOST_STATES_AND_MOVES: usize = 36;
    let size = automaton.state_count() + automaton.transition_count();
    (size <= MOST_STATES_AND_MOVES).then(|| drawing(automaton))
}

/// `Accepts ε, ab, abab, …`.
pub fn first_words(language: &Language, engine: Engine<'_>) -> Line {
    match engine.examples(language, WORDS_LISTED + 1) {
        Ok(words) if words.is_empty() => "Accepts no word at all.".into(),
        Ok(words) => {
            let spelt = |word: &Word| text::clip(&word.to_string(), LIST_WIDTH).into_owned();
            let (spelt, mut filled) = (words.iter().take(WORDS_LISTED).map(spelt), 0);
            let listed = Vec::from_iter(spelt.take_while(|word| {
                filled += text::width(word);
                filled <= LIST_WIDTH
            }));
            let (only, more) =
                if words.len() > listed.len() { ("", ", …") } else { ("only ", "") };
            Span::muted(format!("Accepts {only}")) + text::join(listed, ", ") + more
        }
        Err(AlgorithmError::NoStart) => {
            Span::muted("Accepts nothing until it has a start state.").into()
        }
        Err(_) => Span::muted("Too large to list its words at a glance.").into(),
    }
}

/// `Read as …`, with the dialect where that mattered.
pub fn reading(regex: &Regex, notation: Notation) -> Line {
    if let Some(pattern) = regex.expanded_pattern() {
        return Span::muted("Read as ") + Span::new(text::clip(&pattern, 120), Tone::Heading);
    }
    let dialect = match regex.source().filter(|(typed, _)| typed.contains(['+', '.'])) {
        Some((_, Dialect::Textbook)) => "  (textbook: + is union, . is concatenation)",
        Some((_, Dialect::Unix)) => "  (Unix: + is one or more, . is any symbol)",
        None => "",
    };
    Span::muted("Read as ")
        + Span::new(notation.print_up_to(regex.expr(), 120), Tone::Heading)
        + Span::muted(dialect)
}

/// The run of a typed word from the start.
pub fn trace(automaton: &Automaton, typed: &str) -> Trace {
    Trace::of(automaton, "", Word::parse(typed, automaton.alphabet()))
}

/// The response to a word that is being typed.
pub fn of_word(language: &Language, limits: Limits) -> impl Fn(&str, &Watch) -> Feedback + use<> {
    let language = language.clone();
    move |typed, watch| match (Engine { limits, watch })
        .shown_automaton(&language.for_words([typed]))
    {
        Ok(automaton) => Feedback { traces: vec![trace(&automaton, typed)], ..Feedback::default() },
        Err(refusal) => Feedback::error(refusal),
    }
}

/// Reads a typed expression. Unlike [`Regex::parse`], it never builds an automaton to do so.
pub fn expression(typed: &str, read: &ReadOptions) -> Result<Regex, RegexError> {
    match read.types_patterns() {
        true => Regex::parse_programmer(typed, &read.alphabet),
        false => Regex::read(typed, read.dialect, Edition::Second, &read.alphabet),
    }
}

/// Whether nothing has been typed. In a pattern, a space is something.
pub fn is_blank(typed: &str, read: &ReadOptions) -> bool {
    if read.types_patterns() { typed.is_empty() } else { typed.trim().is_empty() }
}

/// A note of the judge's, about a sign that the alphabet gave another meaning.
pub fn note(clause: impl Display) -> Span {
    Span::muted(format!("Here {clause}."))
}

/// The beginning of a language, small enough to stand in a prompt.
pub fn brief(language: &Language, notation: Notation) -> Feedback {
    const ROWS: usize = 9;
    let mut lines = listing(language, notation);
    if lines.len() > ROWS {
        lines.splice(ROWS - 1.., [Span::muted("…").into()]);
    }
    match language {
        Language::Regex(_) => Feedback::saying(std::iter::once(Line::default()).chain(lines)),
        _ => Feedback { pictures: vec![lines], ..Feedback::default() },
    }
}

/// The invitation to give a sign its other meaning.
pub fn offer(fix: &Fix, key: &str) -> Span {
    Span::new(format!("Press {key} to {fix}."), Tone::Heading)
}

/// A line for each sign that may not mean what its author thought. `key` acts on the first.
pub fn warnings(language: &Language, known: &Alphabet, key: &str) -> Vec<Line> {
    let mut key = Some(key);
    let line = |(cause, fix): (String, Option<Fix>)| {
        let warning = Span::new("Warning: ", Tone::Bad) + format!("{cause}. ");
        fix.and_then(|fix| Some(offer(&fix, key.take()?))).into_iter().fold(warning, |a, b| a + b)
    };
    edit::warnings(language, known).into_iter().map(line).collect()
}

/// The response to an expression that is being typed.
pub fn of_expression(
    typed: &str,
    read: &ReadOptions,
    notation: Notation,
    fix_key: &str,
    watch: &Watch,
) -> Feedback {
    if is_blank(typed, read) {
        return Feedback::default();
    }
    match expression(typed, read) {
        Ok(regex) => {
            let (reading, language) = (reading(&regex, notation), Language::Regex(regex));
            let mut prose = vec![reading];
            prose.extend(warnings(&language, &read.alphabet, fix_key));
            prose.push(first_words(&language, glance(watch)));
            let size =
                glance(watch).minimal(&language).map(|dfa| count(dfa.state_count(), "state"));
            prose.extend(
                size.map(|size| Span::muted(format!("Its minimal DFA has {size}.")).into()),
            );
            Feedback::saying(prose)
        }
        Err(mistake) => {
            let mut feedback = Feedback::pointing(&typed[..mistake.span.start], &mistake);
            feedback.prose.extend(mistake.fault.hint().map(|hint| Span::muted(hint).into()));
            feedback
        }
    }
}
