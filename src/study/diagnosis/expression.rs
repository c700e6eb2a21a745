//! The part of an expression that admits a wrong word, or at which a right word dies.

mod edits;

use std::ops::Range;

use super::hint::{after, spell};
use super::runs::{Blame, Finding, Tagged, examine};
use super::{Hint, Hints, Marks, Target, WrongWord};
use crate::algorithm::AlgorithmError;
use crate::algorithm::queries::Engine;
use crate::algorithm::search::shortest_word;
use crate::model::expression::outline::{Form, Part};
use crate::model::expression::signs::Edition;
use crate::model::text::{self, clip};
use crate::model::{Alphabet, Automaton, Language, Notation, Regex, StateId, SymbolId, Transition};
use crate::study::computation::Computation;

/// The most symbols that a hint lists as allowed.
const MOST_NAMED: usize = 4;

/// What a move does with a part of the expression.
#[derive(Clone, Copy)]
enum Choice {
    /// It belongs to a leaf.
    Match,
    Alternative,
    /// It goes into a repeat for the first time, or once more.
    Enter,
    Again,
    /// It passes a repeat by, or leaves it after some rounds.
    Skip,
    Leave,
}

pub(super) fn hints(regex: &Regex, words: &[WrongWord], target: &Target<'_>) -> Hints {
    let Some((regex, outline)) = outlined(regex) else { return Ok(Vec::new()) };
    let Some((text, dialect)) = regex.source() else { return Ok(Vec::new()) };
    let mut builder =
        Builder { nfa: Tagged::with_states(1), alphabet: regex.alphabet(), engine: target.engine };
    let end = builder.build(&outline, StateId::new(0))?;
    let automaton = builder.nfa.automaton(regex.alphabet(), StateId::new(0), end);
    let matcher = Matcher { text, automaton, nfa: builder.nfa };
    let mut hints = Vec::new();
    for word in words {
        let hint = examine(&matcher.automaton, word, target)?.and_then(|finding| match finding {
            Finding::Admitted(run, Blame::Move(index)) => {
                matcher.admitted(&word.symbols, &run, index)
            }
            Finding::Admitted(..) => None,
            Finding::Dies { read, states, .. } if read == word.symbols.len() => {
                matcher.unfinished(&word.symbols, &states)
            }
            Finding::Dies { read, states, before } => {
                Some(matcher.stuck(&word.symbols, read, &states, &before))
            }
        });
        hints.extend(hint.map(|hint| hint.showing(&word.symbols, regex.alphabet())));
    }
    let edits = edits::single_edits(text, dialect, &outline, regex.alphabet());
    hints.extend(target.first_right(edits)?);
    Ok(hints)
}

/// An expression that nobody typed is taken as it is printed.
fn outlined(regex: &Regex) -> Option<(Regex, Part)> {
    if let Some(outline) = regex.outline() {
        return Some((regex.clone(), outline));
    }
    let printed =
        Notation::default().print(regex.expr()).ok().filter(|_| regex.typed().is_none())?;
    let regex = Regex::read(&printed, None, Edition::Second, regex.alphabet()).ok()?;
    regex.outline().map(|outline| (regex, outline))
}

/// `` `b*` at column 7``. Columns count characters from 1.
fn place(text: &str, span: &Range<usize>) -> String {
    let column = text.get(..span.start).map_or(0, |before| before.chars().count()) + 1;
    format!("`{}` at column {column}", clip(text.get(span.clone()).unwrap_or_default(), 30))
}

/// Thompson's construction, with a move for each choice that a match makes.
struct Builder<'a> {
    nfa: Tagged<(Choice, Range<usize>)>,
    alphabet: &'a Alphabet,
    engine: Engine<'a>,
}

impl Builder<'_> {
    /// Adds the moves of a part, and gives the state in which they end.
    fn build(&mut self, part: &Part, from: StateId) -> Result<StateId, AlgorithmError> {
        self.engine.limits.check(self.nfa.states, 0, 0)?;
        let tag = |choice| (choice, part.span.clone());
        match &part.form {
            Form::Brackets(_) | Form::Concat(_) => {
                part.children().iter().try_fold(from, |at, factor| self.build(factor, at))
            }
            Form::Union(alternatives) => {
                let to = self.nfa.add_state();
                for alternative in alternatives {
                    let first =
                        self.nfa.go_on(from, None, (Choice::Alternative, alternative.span.clone()));
                    let last = self.build(alternative, first)?;
                    self.nfa.add_move(last, None, to, None);
                }
                Ok(to)
            }
            &Form::Repeat { ref body, least, most } => {
                let mut at = (0..least).try_fold(from, |at, _| self.build(body, at))?;
                let to = self.nfa.add_state();
                for round in least..most.unwrap_or(least + 1) {
                    let (stop, go) = if round == 0 {
                        (Choice::Skip, Choice::Enter)
                    } else {
                        (Choice::Leave, Choice::Again)
                    };
                    self.nfa.add_move(at, None, to, Some(tag(stop)));
                    let first = self.nfa.go_on(at, None, tag(go));
                    at = self.build(body, first)?;
                    if most.is_none() {
                        self.nfa.add_move(at, None, first, Some(tag(Choice::Again)));
                    }
                }
                self.nfa.add_move(at, None, to, Some(tag(Choice::Leave)));
                Ok(to)
            }
            Form::Leaf(expr) => {
                let leaf = Language::Regex(Regex::new(expr.clone(), self.alphabet));
                let leaf = self.engine.automaton(&leaf)?;
                let inner = Vec::from_iter(leaf.states().map(|_| self.nfa.add_state()));
                let to = self.nfa.add_state();
                let entries = leaf.starts().iter().map(|&start| (from, None, inner[start]));
                let exits = leaf.accepting_states().map(|q| (inner[q], None, to));
                let moves = leaf.transitions().map(|t| (inner[t.from], t.label, inner[t.to]));
                for (from, label, to) in entries.chain(moves).chain(exits) {
                    self.nfa.add_move(from, label, to, Some(tag(Choice::Match)));
                }
                Ok(to)
            }
        }
    }
}

struct Matcher<'a> {
    text: &'a str,
    nfa: Tagged<(Choice, Range<usize>)>,
    automaton: Automaton,
}

impl Matcher<'_> {
    fn admitted(&self, word: &[SymbolId], run: &Computation, index: usize) -> Option<Hint> {
        let ((choice, span), alphabet) =
            (self.nfa.tags.get(&run.moves[index])?, self.automaton.alphabet());
        let is_inside = |t: &&Transition| self.nfa.tags.get(t).is_some_and(|(_, own)| own == span);
        let read = run.moves[index..].iter().take_while(is_inside).find_map(|t| t.label);
        let reading = format!("lets it read {}", alphabet.quote_label(read));
        let does = match choice {
            Choice::Match if read.is_some() => &reading,
            Choice::Match => "lets it end",
            Choice::Alternative => "chooses it",
            Choice::Enter => "goes into it",
            Choice::Again => "repeats it once more",
            Choice::Skip => "takes it zero times",
            Choice::Leave => "stops repeating it",
        };
        let text = format!(
            "Yours matches {} because of {}. A match that {does} {} can give only wrong words.",
            spell(word, alphabet),
            place(self.text, span),
            after(&run.read_before(index), alphabet)
        );
        Some(Hint::new(text).marking(Marks::text(self.text, [span.clone()])))
    }

    /// The whole word can be read, but no match ends there.
    fn unfinished(&self, word: &[SymbolId], states: &[StateId]) -> Option<Hint> {
        let (automaton, alphabet) = (&self.automaton, self.automaton.alphabet());
        let is_accepting = |state| automaton.is_accepting(state);
        let rest = shortest_word(&automaton.started_at(states.to_vec()), is_accepting)?;
        let run = Computation::shortest(automaton, states, &rest, is_accepting)?;
        let owed = self.spans(run.moves.into_iter().filter(|t| t.label.is_some()));
        let first = place(self.text, owed.first()?);
        let lack = match rest.len() {
            1 => first,
            _ => format!("{}, beginning with {first}", alphabet.quote_word(&rest)),
        };
        let spelt = spell(word, alphabet);
        let text = format!(
            "Yours must match {spelt}, but no match can end there. The nearest one still needs {lack}."
        );
        Some(Hint::new(text).marking(Marks::text(self.text, owed)))
    }

    /// No match gets past the first `read` symbols.
    fn stuck(
        &self,
        word: &[SymbolId],
        read: usize,
        states: &[StateId],
        before: &[StateId],
    ) -> Hint {
        let alphabet = self.automaton.alphabet();
        let leaving = |states: &[StateId]| {
            let moves = states.iter().flat_map(|&state| self.automaton.transitions_from(state));
            Vec::from_iter(moves.filter(|t| t.label.is_some()))
        };
        let (onward, next) = (leaving(states), alphabet.quote_label(Some(word[read])));
        let is_allowed = |&id: &SymbolId| onward.iter().any(|t| t.label == Some(id));
        let allowed = Vec::from_iter(alphabet.ids().filter(is_allowed));
        let only = match allowed.len() {
            0 => ": it allows no symbol there".to_owned(),
            1..=MOST_NAMED => {
                let names = allowed.iter().map(|&id| alphabet.quote_label(Some(id)));
                format!(": it allows only {} there", text::or(names))
            }
            _ => String::new(),
        };
        let last = self
            .spans(leaving(before).into_iter().filter(|t| t.label == word[..read].last().copied()));
        let (why, spans) = match read {
            0 => (format!("no match begins with {next}{only}"), self.spans(onward.iter().copied())),
            _ => {
                let places = text::or(last.iter().map(|span| place(self.text, span)));
                let prefix = alphabet.quote_word(&word[..read]);
                let stop = format!("After {places} it cannot go on with {next}{only}");
                (format!("it gets no further than {prefix}. {stop}"), last)
            }
        };
        let text = format!("Yours must match {}, but {why}.", spell(word, alphabet));
        Hint::new(text).marking(Marks::text(self.text, spans))
    }

    /// The parts that these moves were made for, each once.
    fn spans(&self, moves: impl Iterator<Item = Transition>) -> Vec<Range<usize>> {
        let mut spans = Vec::new();
        for (_, span) in moves.filter_map(|t| self.nfa.tags.get(&t)) {
            if !spans.contains(span) {
                spans.push(span.clone());
            }
        }
        spans
    }
}
