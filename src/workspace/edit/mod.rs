//! The changes that the editor can make. Each gives a new document and leaves the old one whole.

mod table;
mod text;

pub(crate) use table::{TableEdit, outline, split_names};
pub(crate) use text::{retyped, text_of, warnings};

use crate::model::{
    Alphabet, Automaton, Document, Expr, Grammar, Language, Linearity, Production, Regex,
    VariableId, Words,
};

/// The things that can be started from nothing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Blank {
    Automaton,
    Regex,
    Grammar,
    Words,
}

impl Blank {
    /// The least document of this kind over an alphabet.
    pub(crate) fn over(self, alphabet: &Alphabet) -> Document {
        Document::from(match self {
            Self::Automaton => {
                Language::Automaton(Automaton::from_transitions("q0", [], []).over(alphabet))
            }
            Self::Regex => Language::Regex(Regex::new(Expr::empty(), alphabet)),
            Self::Grammar => {
                let start = VariableId::new(0);
                let empty_word = Production { head: start, terminals: Vec::new(), variable: None };
                let (variables, rules) = (vec!["S".to_owned()], vec![empty_word]);
                Language::Grammar(Grammar::new(variables, start, rules, Linearity::Right, alphabet))
            }
            Self::Words => Language::Words(Words::new(Vec::new(), alphabet)),
        })
    }
}
