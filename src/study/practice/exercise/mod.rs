//! Exercises: written ones from `examples/exercises`, and generated ones.

mod check;
mod generate;
mod problem;
mod property;
mod random;
pub(crate) mod solved;
#[cfg(test)]
mod tests;
mod written;

use serde::Deserialize;

pub(crate) use check::Judgement;
pub(crate) use generate::Recipe;
pub(crate) use problem::Problem;
pub(crate) use written::{Description, all as written, one_line};

use crate::model::{Alphabet, Language};
use crate::study::judge::{Form, Requirements};
use crate::workspace::edit::Blank;

/// A generated exercise depends on the position of its topic here, so none may move.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
pub(crate) enum Topic {
    Dfas,
    Nfas,
    Expressions,
    Grammars,
    Conversions,
    Minimization,
    Closure,
    Decisions,
    Classes,
    NonRegularity,
}

impl Topic {
    pub(crate) const ALL: [Self; 10] = [
        Self::Dfas,
        Self::Nfas,
        Self::Expressions,
        Self::Grammars,
        Self::Conversions,
        Self::Minimization,
        Self::Closure,
        Self::Decisions,
        Self::Classes,
        Self::NonRegularity,
    ];

    /// Those on which a [`Recipe`] makes exercises.
    pub(crate) const GENERATED: [Self; 6] = [
        Self::Dfas,
        Self::Nfas,
        Self::Expressions,
        Self::Grammars,
        Self::Conversions,
        Self::Minimization,
    ];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Dfas => "DFAs",
            Self::Nfas => "NFAs",
            Self::Expressions => "Expressions",
            Self::Grammars => "Grammars",
            Self::Conversions => "Conversions",
            Self::Minimization => "Minimization",
            Self::Closure => "Closure",
            Self::Decisions => "Decisions",
            Self::Classes => "Classes",
            Self::NonRegularity => "Non-regularity",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
pub(crate) enum Difficulty {
    Easy,
    Medium,
    Hard,
}

impl Difficulty {
    pub(crate) const ALL: [Self; 3] = [Self::Easy, Self::Medium, Self::Hard];

    pub(crate) fn name(self) -> &'static str {
        self.of(["easy", "medium", "hard"])
    }

    /// The one of three things that goes with this difficulty.
    fn of<T: Copy>(self, choices: [T; 3]) -> T {
        choices[self as usize]
    }
}

/// What the answer must be.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
pub(crate) enum Task {
    /// It may be partial.
    Dfa,
    MinimalDfa,
    /// With at most this many states. It may have ε-moves.
    Nfa(usize),
    Expression,
    Grammar,
}

impl Task {
    pub(crate) fn blank(self) -> Blank {
        match self {
            Self::Dfa | Self::MinimalDfa | Self::Nfa(_) => Blank::Automaton,
            Self::Expression => Blank::Regex,
            Self::Grammar => Blank::Grammar,
        }
    }

    fn requirements(self) -> Requirements {
        let of_form = |form| Requirements { form: Some(form), ..Requirements::default() };
        let automaton = of_form(Form::Automaton);
        match self {
            Self::Dfa => Requirements { dfa: true, ..automaton },
            Self::MinimalDfa => Requirements { minimal: true, ..automaton },
            Self::Nfa(most) => Requirements { most_states: Some(most), ..automaton },
            Self::Expression => of_form(Form::Expression),
            Self::Grammar => of_form(Form::Grammar),
        }
    }

    /// The usual statement. `property` follows "the words that"; without one, the reference is
    /// given, to be converted or minimized.
    fn statement(self, property: Option<&str>, reference: &Language) -> String {
        let verb = if self.blank() == Blank::Automaton { "Build" } else { "Write" };
        let language = match property {
            Some(property) => format!("the words over {} that {property}", reference.alphabet()),
            None => format!("the language of the given {}", reference.kind()),
        };
        format!("{verb} {} for {language}.", self.requirements().noun())
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Exercise {
    /// What it is remembered by, once solved.
    pub(crate) id: String,
    pub(crate) title: String,
    pub(crate) topic: Topic,
    pub(crate) difficulty: Difficulty,
    pub(crate) task: Task,
    pub(crate) hint: String,
    pub(crate) statement: String,
    /// What is shown beside the statement.
    pub(crate) given: Option<Language>,
    /// The language of a right answer.
    pub(crate) reference: Language,
    /// Why the solution is right. It may be empty.
    pub(crate) explanation: String,
}

impl Exercise {
    pub(crate) fn alphabet(&self) -> &Alphabet {
        self.reference.alphabet()
    }

    /// What it asks, apart from its place in the course.
    pub(crate) fn problem(&self) -> Problem {
        Problem {
            statement: self.statement.clone(),
            requirements: self.task.requirements(),
            alphabet: self.alphabet().clone(),
            given: self.given.clone(),
            reference: Some(self.reference.clone()),
            hint: self.hint.clone(),
        }
    }
}
