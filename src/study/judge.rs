//! Judging an answer against a reference, for grading, exercises and quizzes alike.
//!
//! The reference fixes the alphabet. Its `Σ` does not grow with an answer, and a sign of an answer
//! that is outside it is taken for the operator that it looks like.

#[cfg(test)]
mod tests;

use crate::algorithm::queries::Engine;
use crate::algorithm::{AlgorithmError, Operand};
use crate::model::expression::Symbols;
use crate::model::text::{clip, count};
use crate::model::{Alphabet, Automaton, Kind, Language, Word};
use crate::study::queries::foreign_symbols;

/// What an answer must be, besides having the right language.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Requirements {
    /// With none, it may be described in any way.
    pub(crate) form: Option<Form>,
    /// An automaton without ε-moves.
    pub(crate) no_epsilon: bool,
    /// A DFA, which may be partial.
    pub(crate) dfa: bool,
    /// A DFA with a move for every state and symbol.
    pub(crate) complete: bool,
    /// A DFA with no state to spare. A partial one is minimal without the dead state.
    pub(crate) minimal: bool,
    /// The most states that an automaton may have.
    pub(crate) most_states: Option<usize>,
}

/// A way of describing a language.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Form {
    Automaton,
    /// Without intersection and complement.
    Expression,
    Grammar,
}

impl Form {
    fn of(language: &Language) -> Option<Self> {
        match language {
            Language::Automaton(_) => Some(Self::Automaton),
            Language::Regex(_) => Some(Self::Expression),
            Language::Grammar(_) => Some(Self::Grammar),
            Language::Words(_) => None,
        }
    }

    pub(crate) fn noun(self) -> &'static str {
        match self {
            Self::Automaton => "an automaton",
            Self::Expression => "a regular expression",
            Self::Grammar => "a right- or left-linear grammar",
        }
    }
}

/// The first requirement that an answer does not meet.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Shortfall {
    NoAutomaton,
    /// It is not in this form.
    OtherForm(Form),
    /// The expression uses intersection or complement.
    Extended,
    HasEpsilon,
    /// It is not a DFA, for this reason.
    NotDfa(String),
    /// It lacks the move that this names.
    Incomplete(String),
    TooLarge {
        states: usize,
        enough: usize,
    },
    OverLimit {
        states: usize,
        most: usize,
    },
}

/// The shortlex-least word that an answer gets wrong.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Difference {
    pub(crate) word: Word,
    pub(crate) is_in_reference: bool,
}

/// What is found about an answer.
#[derive(Clone, Debug)]
pub(crate) struct Findings {
    /// The answer as it was understood.
    pub(crate) answer: Language,
    /// A clause for each sign that the alphabet gave another meaning.
    pub(crate) notes: Vec<String>,
    pub(crate) difference: Option<Difference>,
    /// The size is looked at only if the language is right.
    pub(crate) shortfall: Option<Shortfall>,
}

/// Compares an answer with a reference. The comparison stops at the first difference.
pub(crate) fn judge(
    reference: &Language,
    answer: &Language,
    requirements: Requirements,
    engine: Engine<'_>,
) -> Result<Findings, AlgorithmError> {
    let (answer, notes) = interpret(answer, reference.alphabet());
    let verdict = engine.equivalent(&fixed(reference, engine)?, &answer)?;
    let is_in_reference = verdict.accepted_by == Some(Operand::First);
    let difference = verdict.witness.map(|word| Difference { word, is_in_reference });
    let shortfall = match (requirements.wrong_kind(&answer), &answer) {
        (None, Language::Automaton(automaton)) if difference.is_none() => {
            requirements.excess(automaton, engine)?
        }
        (wrong_kind, _) => wrong_kind,
    };
    Ok(Findings { answer, notes, difference, shortfall })
}

/// The reference as an automaton, whose language stays the same when its alphabet grows. A pattern
/// is left as it is, since its `.` must grow.
pub(super) fn fixed(reference: &Language, engine: Engine<'_>) -> Result<Language, AlgorithmError> {
    match reference.pattern() {
        Some(_) => Ok(reference.clone()),
        None => engine.recognizer(reference).map(Language::Automaton),
    }
}

/// An answer as it is meant over a known alphabet, and a clause for each sign that this changes.
pub(crate) fn interpret(answer: &Language, known: &Alphabet) -> (Language, Vec<String>) {
    if let Language::Regex(regex) = answer
        && let Some((literal, sign)) = regex.literally(known)
    {
        let note =
            format!("`{}` is read as symbols, since they are in the alphabet", clip(&sign, 30));
        return (Language::Regex(literal), vec![note]);
    }
    let foreign = |language: &Language| foreign_symbols(language.alphabet(), known).len();
    let (mut answer, mut notes) = (answer.clone(), Vec::new());
    while foreign(&answer) > 0 {
        let mut readings = answer
            .fixes(Symbols::Only(known))
            .into_iter()
            .filter_map(|fix| Some((answer.fixed(&fix, Symbols::Only(known))?, fix)));
        let Some((better, fix)) = readings.find(|(other, _)| foreign(other) < foreign(&answer))
        else {
            break;
        };
        let (sign, meaning) = (clip(&fix.sign, 30), fix.meaning.noun());
        notes.push(format!("`{sign}` is read as {meaning}, since it is not in the alphabet"));
        answer = better;
    }
    (answer, notes)
}

impl Requirements {
    pub(crate) fn is_of_dfa(self) -> bool {
        self.dfa || self.complete || self.minimal
    }

    /// What is asked for: `a minimal DFA`, `an NFA with at most 4 states`.
    pub(crate) fn noun(self) -> String {
        let word = |word, is_asked| if is_asked { word } else { "" };
        let kind = match self.form {
            _ if self.is_of_dfa() => {
                let minimal = word("minimal ", self.minimal);
                format!("a {minimal}{}DFA", word("complete ", self.complete))
            }
            Some(Form::Automaton) => format!("an NFA{}", word(" without ε-moves", self.no_epsilon)),
            Some(form) => form.noun().to_owned(),
            None => "an automaton, an expression or a grammar".to_owned(),
        };
        let Some(most) = self.most_states else { return kind };
        let and = word("and ", self.no_epsilon && !self.is_of_dfa());
        format!("{kind} {and}with at most {}", count(most, "state"))
    }

    /// What keeps an answer from being the kind of thing that is asked for.
    pub(crate) fn wrong_kind(self, answer: &Language) -> Option<Shortfall> {
        let Language::Automaton(automaton) = answer else {
            return match (self.form, answer) {
                _ if self.is_of_dfa() => Some(Shortfall::NoAutomaton),
                (Some(Form::Expression), Language::Regex(regex)) => {
                    regex.expr().is_extended().then_some(Shortfall::Extended)
                }
                _ => self.other_form(answer),
            };
        };
        let why = || automaton.why_not_dfa().unwrap_or_default();
        match automaton.kind() {
            Kind::Nfa | Kind::EpsilonNfa if self.is_of_dfa() => Some(Shortfall::NotDfa(why())),
            Kind::EpsilonNfa if self.no_epsilon => Some(Shortfall::HasEpsilon),
            Kind::PartialDfa if self.complete => Some(Shortfall::Incomplete(why())),
            _ => self.other_form(answer),
        }
    }

    fn other_form(self, answer: &Language) -> Option<Shortfall> {
        self.form.filter(|&form| Some(form) != Form::of(answer)).map(Shortfall::OtherForm)
    }

    /// Whether an automaton of the right kind has more states than it may.
    pub(crate) fn excess(
        self,
        automaton: &Automaton,
        engine: Engine<'_>,
    ) -> Result<Option<Shortfall>, AlgorithmError> {
        let fewest = self.minimal.then(|| fewest_states(automaton, engine)).transpose()?;
        let states = automaton.state_count();
        Ok(match (fewest, self.most_states) {
            (Some(enough), _) if enough < states => Some(Shortfall::TooLarge { states, enough }),
            (_, Some(most)) if most < states => Some(Shortfall::OverLimit { states, most }),
            _ => None,
        })
    }
}

/// The size of the smallest DFA that is complete or partial as this one is.
fn fewest_states(dfa: &Automaton, engine: Engine<'_>) -> Result<usize, AlgorithmError> {
    let own = Language::Automaton(dfa.clone());
    let is_partial = dfa.kind() == Kind::PartialDfa;
    Ok(if is_partial { engine.minimal_partial(&own)? } else { engine.minimal(&own)? }.state_count())
}

/// A clause, such as `it is not a DFA: p has several moves on a`.
impl std::fmt::Display for Shortfall {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match *self {
            Self::NoAutomaton => f.write_str("it is not a DFA, nor any automaton"),
            Self::OtherForm(form) => write!(f, "it is not {}", form.noun()),
            Self::Extended => f.write_str("it uses intersection or complement"),
            Self::HasEpsilon => f.write_str("it has ε-moves"),
            Self::OverLimit { states, most } => {
                write!(f, "it has {}, and may have at most {most}", count(states, "state"))
            }
            Self::NotDfa(ref why) => write!(f, "it is not a DFA: {why}"),
            Self::Incomplete(ref why) => write!(f, "it is not complete: {why}"),
            Self::TooLarge { states, enough } => {
                let (states, enough) = (count(states, "state"), count(enough, "state"));
                write!(f, "it is not minimal: {states}, where {enough} will do")
            }
        }
    }
}
