//! What several parts of the course ask of an algorithm, an automaton or an alphabet.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use crate::algorithm::queries::Engine;
use crate::algorithm::{self, AlgorithmError, Options, Outcome};
use crate::model::{Alphabet, Automaton, BlockId, Dfa, Language, Symbol, Word};

/// The automaton that an algorithm of the catalogue makes.
pub(crate) fn result_of(
    name: &str,
    operands: Vec<Language>,
    options: Options,
    engine: Engine<'_>,
) -> Result<Automaton, AlgorithmError> {
    match engine.apply(algorithm::find(name)?, operands, options)? {
        Outcome::Language(language) => engine.automaton(&language),
        _ => Err(AlgorithmError::Needs("an algorithm that makes a language")),
    }
}

/// The complete minimal DFA, and the same as a table.
pub(super) fn minimal_dfa(
    language: &Language,
    engine: Engine<'_>,
) -> Result<(Automaton, Dfa), AlgorithmError> {
    let automaton = engine.minimal(language)?;
    let dfa = Dfa::of(&automaton).ok_or(AlgorithmError::Needs("a complete DFA"))?;
    Ok((automaton, dfa))
}

pub(super) fn accepts(automaton: &Automaton, word: &Word) -> bool {
    automaton.any_accepting(&automaton.run(word))
}

/// Accepting and rejecting states swapped.
pub(super) fn swapped(automaton: &Automaton) -> Automaton {
    let (alphabet, names) = (automaton.alphabet().clone(), automaton.names().clone());
    let accepting = automaton.states().map(|state| !automaton.is_accepting(state)).collect();
    Automaton::new(alphabet, names, automaton.starts().to_vec(), accepting, automaton.transitions())
}

/// The symbols that are used, but are not known.
pub(super) fn foreign_symbols<'a>(used: &'a Alphabet, known: &Alphabet) -> Vec<&'a Symbol> {
    used.symbols().iter().filter(|symbol| known.id(symbol).is_none()).collect()
}

/// Puts words in shortlex order, and drops repeated ones.
pub(super) fn sort_shortlex<S: Ord>(words: &mut Vec<impl AsRef<[S]> + Ord>) {
    words.sort_by(|u, v| (u.as_ref().len(), u).cmp(&(v.as_ref().len(), v)));
    words.dedup();
}

/// The block of each item, where items share a block if they have the same key.
pub(super) fn partition_by<K: Hash + Eq>(keys: impl Iterator<Item = K>) -> Vec<BlockId> {
    let mut blocks = FxHashMap::default();
    let block = |key| {
        let fresh = BlockId::new(blocks.len());
        *blocks.entry(key).or_insert(fresh)
    };
    keys.map(block).collect()
}
