//! A language as the user described it, with the name and test words that came with it.

use super::{Alphabet, Automaton, Grammar, Regex, SymbolId, Word, text};

/// A description of a regular language.
#[derive(Clone, Debug, PartialEq)]
pub enum Language {
    /// A finite automaton.
    Automaton(Automaton),
    /// A regular expression.
    Regex(Regex),
    /// A right- or left-linear grammar.
    Grammar(Grammar),
    /// A finite list of words.
    Words(Words),
}

impl Language {
    /// The symbols that its words are made of.
    pub fn alphabet(&self) -> &Alphabet {
        match self {
            Self::Automaton(automaton) => automaton.alphabet(),
            Self::Regex(regex) => regex.alphabet(),
            Self::Grammar(grammar) => grammar.alphabet(),
            Self::Words(words) => words.alphabet(),
        }
    }

    /// The same description over its own symbols and these. `Σ` in an expression grows with them.
    pub fn over(&self, more: &Alphabet) -> Self {
        match self {
            Self::Automaton(automaton) => Self::Automaton(automaton.over(more)),
            Self::Regex(regex) => Self::Regex(regex.over(more)),
            Self::Grammar(grammar) => Self::Grammar(grammar.over(more)),
            Self::Words(words) => {
                Self::Words(Words::new(words.words().collect(), &words.alphabet.union(more)))
            }
        }
    }

    /// `DFA`, `partial DFA`, `NFA`, `ε-NFA`, `expression`, `grammar` or `words`.
    pub fn kind(&self) -> String {
        match self {
            Self::Automaton(automaton) => automaton.kind().to_string(),
            Self::Regex(_) => "expression".to_owned(),
            Self::Grammar(_) => "grammar".to_owned(),
            Self::Words(_) => "words".to_owned(),
        }
    }

    /// `6 states`, `4 letters`, `5 productions` or `6 words`.
    pub(crate) fn size(&self) -> String {
        match self {
            Self::Automaton(automaton) => text::count(automaton.state_count(), "state"),
            Self::Regex(regex) => text::count(regex.expr().letters(), "letter"),
            Self::Grammar(grammar) => text::count(grammar.productions().len(), "production"),
            Self::Words(words) => text::count(words.spellings().len(), "word"),
        }
    }
}

/// A finite language, given word by word.
#[derive(Clone, Debug, PartialEq)]
pub struct Words {
    alphabet: Alphabet,
    words: std::sync::Arc<[Vec<SymbolId>]>,
}

impl Words {
    /// These words, over their own symbols and those of `more`.
    pub fn new(words: Vec<Word>, more: &Alphabet) -> Self {
        let alphabet = Alphabet::new(words.iter().flat_map(Word::symbols).chain(more.symbols()));
        let words = words.iter().filter_map(|word| word.ids(&alphabet).ok()).collect();
        Self { alphabet, words }
    }

    /// The symbols that the words are made of.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The words, as listed.
    pub fn words(&self) -> impl Iterator<Item = Word> + '_ {
        self.words.iter().map(|word| self.alphabet.word(word))
    }

    pub(crate) fn spellings(&self) -> &[Vec<SymbolId>] {
        &self.words
    }
}

/// Words that a document should accept and reject, as typed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tests {
    /// Words that should be accepted.
    pub accept: Vec<String>,
    /// Words that should be rejected.
    pub reject: Vec<String>,
}

/// What a file holds.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Document {
    /// A title.
    pub name: Option<String>,
    /// A sentence or two about it.
    pub description: Option<String>,
    /// The language itself.
    pub language: Language,
    /// Words to check it against.
    pub tests: Tests,
}

impl From<Language> for Document {
    fn from(language: Language) -> Self {
        Self { name: None, description: None, language, tests: Tests::default() }
    }
}
