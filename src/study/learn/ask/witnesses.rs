//! Questions that ask for the evidence behind a decision. Any evidence that holds is right.

use std::sync::Arc;

use super::{AskError, Asked, Key, Subject};
use crate::algorithm::queries::Engine;
use crate::algorithm::search::shortest_word;
use crate::model::text::clip;
use crate::model::{Automaton, Dfa, Language, StateId, SymbolId, Word};
use crate::study::learn::marking::{self, Marking};
use crate::study::queries::accepts;

/// The longest word is looked for among this many.
const MOST_WORDS: usize = 1000;

/// Which words of a language will do.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Member {
    Any,
    Shortest,
    Longest,
}

impl Subject<'_> {
    pub(super) fn member(&self, wanted: Member) -> Asked {
        let most = if wanted == Member::Longest { MOST_WORDS + 1 } else { 1 };
        let words = self.engine.first_words(self.language, most)?;
        if words.len() > MOST_WORDS {
            return Err(AskError::NoAnswer("there are too many words to find the longest"));
        }
        let example = words.last().ok_or(AskError::NoAnswer("the language has no words"))?;
        let length = example.symbols().len();
        let language = Language::Automaton(self.automaton.clone());
        let evidence = self.evidence.clone();
        let mark = move |typed: &str, engine: Engine<'_>| {
            let word = marking::word(typed, language.alphabet())?;
            let shown = clip(&word.to_string(), 40).into_owned();
            let subject = Subject::new(&language, None, None, evidence.clone(), engine)
                .map_err(marking::unchecked)?;
            if !accepts(&subject.automaton, &word) {
                let reason = subject.membership(&word).map_err(marking::unchecked)?;
                return Ok(Some(format!("{shown} will not do: {reason}.")));
            }
            Ok(match wanted {
                Member::Shortest if word.symbols().len() > length => Some("shorter"),
                Member::Longest if word.symbols().len() < length => Some("longer"),
                _ => None,
            }
            .map(|better| format!("{shown} is such a word, but there is a {better} one.")))
        };
        let (prompt, hint) = match wanted {
            Member::Any => ("Give a word of the language.", "Try the shortest words first."),
            Member::Shortest => {
                ("Give a shortest word of the language.", "Try each length in turn.")
            }
            Member::Longest => {
                ("Give a longest word of the language.", "List its words by length.")
            }
        };
        let (form, solution) = (marking::A_WORD, example.to_string());
        Ok(self.asking_for(prompt, hint, Key::Rule { form, solution, mark: Arc::new(mark) }))
    }

    /// Words x, y and z that show the language to be infinite.
    pub(super) fn pumpable(&self) -> Asked {
        let (minimal, dfa) = self.classes()?;
        let example = minimal.states().find_map(|state| loop_at(&minimal, state));
        let example = example.ok_or(AskError::NoAnswer("the language is finite"))?;
        let solution = example.map(|piece| minimal.alphabet().spell(&piece)).join(", ");
        let key = Key::Rule {
            form: "type x, y and z with commas between: () is ε",
            solution,
            mark: Arc::new(move |typed, _| mark_loop(typed, &dfa)),
        };
        let prompt = "Give x, y and z, with y not empty, so that xyⁱz is accepted for every i ≥ 0.";
        let hint = "Let x lead to a state, y back to that state, and z on to acceptance.";
        Ok(self.asking_for(prompt, hint, key))
    }
}

/// A word to a state, one round a cycle through it, and one from there to acceptance.
fn loop_at(dfa: &Automaton, state: StateId) -> Option<[Vec<SymbolId>; 3]> {
    let round = |&(label, next): &(Option<SymbolId>, StateId)| {
        let back = shortest_word(&dfa.started_at(vec![next]), |found| found == state)?;
        Some([vec![label?], back].concat())
    };
    let z = shortest_word(&dfa.started_at(vec![state]), |found| dfa.is_accepting(found))?;
    let y = dfa.moves(state).iter().filter_map(round).min_by_key(Vec::len)?;
    Some([shortest_word(dfa, |found| found == state)?, y, z])
}

fn mark_loop(typed: &str, dfa: &Dfa) -> Marking {
    let alphabet = dfa.alphabet();
    let read = |piece: &str| {
        let piece = piece.split_once('=').map_or(piece, |(_, value)| value).trim();
        marking::word(piece, alphabet).map(|word: Word| word.ids(alphabet).unwrap_or_default())
    };
    let pieces: Vec<Vec<SymbolId>> = typed.split(',').map(read).collect::<Result<_, _>>()?;
    let [x, y, z] = &pieces[..] else {
        return Err("Type three words with commas between them, such as: (), ab, b".to_owned());
    };
    if y.is_empty() {
        return Ok(Some("y is empty, so repeating it gives no more words.".to_owned()));
    }
    // After as many rounds as there are states, the state after xyⁱ has come before.
    let after = std::iter::successors(Some(dfa.after(dfa.start(), x)), |&q| Some(dfa.after(q, y)));
    let failing = after.take(dfa.state_count()).position(|q| !dfa.is_accepting(dfa.after(q, z)));
    Ok(failing.map(|i| {
        let word = alphabet.spell(&[x.clone(), y.repeat(i), z.clone()].concat());
        format!("For i = {i} that gives {}, which is not accepted.", clip(&word, 40))
    }))
}
