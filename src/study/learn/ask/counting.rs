//! Questions whose answers are numbers. A wrong number gets evidence, not just a direction.

use num_bigint::BigUint;

use super::classes::shortest_prefixes;
use super::{AskError, Asked, Key, Subject};
use crate::algorithm::{self, Options, Outcome, Verdict};
use crate::model::Word;
use crate::model::text::{and, count, join};

/// The longest length that can be asked about.
const LONGEST: usize = 1000;
/// How many words are searched for ones to show as evidence, and how many are shown.
const SEARCHED: usize = 300;
const SHOWN: usize = 9;

impl Subject<'_> {
    pub(super) fn count(&self, length: usize) -> Asked {
        if length > LONGEST {
            return Err(AskError::Needs("a length of at most 1000"));
        }
        let value = self.engine.counts(self.language, length)?.pop().unwrap_or_default();
        let words = self.engine.first_words(self.language, SEARCHED)?.into_iter();
        let words: Vec<Word> =
            words.filter(|word| word.symbols().len() == length).take(SHOWN).collect();
        let evidence = match &words[..] {
            _ if value == BigUint::ZERO => "No word has that length.".to_owned(),
            [] => String::new(),
            _ if value == words.len().into() => format!("The full list is {}.", and(&words)),
            _ => format!("The list begins {}, …", join(&words, ", ")),
        };
        let key = Key::Count { value, too_few: evidence.clone(), too_many: evidence };
        let prompt = format!("How many words of length {length} are in the language?");
        Ok(self.asking_for(prompt, "List them in dictionary order, so that none is missed.", key))
    }

    pub(super) fn pumping_length(&self) -> Asked {
        let (entry, operands) = (algorithm::find("pumping-length")?, vec![self.language.clone()]);
        let Outcome::Verdict(Verdict { length: Some(length), .. }) =
            self.engine.apply(entry, operands, Options::default())?
        else {
            return Err(AskError::NoAnswer("no pumping length was found"));
        };
        let key = Key::Count {
            value: length.into(),
            too_few: "Some word that long or longer cannot be pumped within so few symbols.".into(),
            too_many: "The lemma holds for it, but also for a smaller number.".into(),
        };
        let hint =
            "Take the shortest words in turn. How early in each does a piece end that pumps?";
        Ok(self.asking_for("What is the least pumping length of the language?", hint, key))
    }

    pub(super) fn minimal_states(&self) -> Asked {
        let (minimal, _) = self.classes()?;
        let prefixes = shortest_prefixes(&minimal, SEARCHED);
        let mut spelt: Vec<String> =
            prefixes.iter().take(SHOWN).map(|prefix| self.alphabet().spell(prefix)).collect();
        spelt.extend((prefixes.len() > SHOWN).then(|| "more".to_owned()));
        let prefixes = and(spelt);
        let key = Key::Count {
            value: minimal.state_count().into(),
            too_few: format!("No two of the prefixes {prefixes} can share a state."),
            too_many: format!("One state for each of {prefixes} is enough."),
        };
        let prompt = "How many states has the minimal DFA, counting a dead state if it needs one?";
        let hint = "What must be remembered about the symbols so far? Each case is a state.";
        let states = count(minimal.state_count(), "state");
        let reason = format!("The prefixes {prefixes} lead to its {states}");
        Ok(self.asking_for(prompt, hint, key).because(&reason))
    }
}
