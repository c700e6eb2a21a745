//! Questions whose answers are words, or are about words.

use std::cmp::Ordering;
use std::sync::Arc;

use super::{AskError, Asked, Key, Subject, joined, separating};
use crate::model::text::{and, count, join};
use crate::model::{Automaton, Language, Word};
use crate::scene::{Answer, Candidate};
use crate::study::learn::quiz::sentence;
use crate::study::queries::accepts;

/// Nobody is asked to list, or count through, more words than this.
const MOST_WORDS: usize = 40;

impl Subject<'_> {
    /// The automaton of what may follow a prefix.
    pub(super) fn after(&self, prefix: &Word) -> Automaton {
        match self.configurations(prefix).pop().filter(|states| !states.is_empty()) {
            Some(states) => self.automaton.started_at(states),
            None => Automaton::dead(self.alphabet().clone()),
        }
    }

    /// Why a word is in the language or is not.
    pub(super) fn membership(&self, word: &Word) -> Result<String, AskError> {
        let is_in = accepts(&self.automaton, word);
        if self.has_visible_states {
            let end = match (self.automaton.kind().is_deterministic(), is_in) {
                (true, true) => "it ends in acceptance",
                (true, false) => "it does not end in acceptance",
                (false, true) => "the last set has an accepting state",
                (false, false) => "the last set has no accepting state",
            };
            return Ok(format!("its run is {}, and {end}", self.route(word)));
        }
        if let Some(evidence) = self.evidence.about(word, self.engine)? {
            return Ok(evidence);
        }
        if is_in {
            return Ok("it is in the language".to_owned());
        }
        for length in 1..=word.symbols().len() {
            let prefix = Word::new(word.symbols()[..length].to_vec(), self.alphabet().is_spaced());
            if self.engine.is_empty(&Language::Automaton(self.after(&prefix)))? {
                return Ok(format!("no word of the language begins with {prefix}"));
            }
        }
        Ok(match self.engine.first_words(&Language::Automaton(self.after(word)), 1)?.first() {
            Some(rest) => {
                let whole = joined(word, rest, self.alphabet());
                format!("it is not in the language, though {whole} is")
            }
            None => "the language has no words".to_owned(),
        })
    }

    pub(super) fn accepts(&self, typed: &str) -> Asked {
        let word = self.word(typed)?;
        let reason = self.membership(&word)?;
        let answer = Answer::yes_or_no(accepts(&self.automaton, &word), &reason);
        let (prompt, hint) = match self.has_visible_states {
            true => (format!("Is {word} accepted?"), "Follow it from the start, symbol by symbol."),
            false => (format!("Is {word} in the language?"), "Try to build it from left to right."),
        };
        let quiz = self.asking(prompt, hint, answer);
        Ok(if self.has_visible_states { quiz.because(&sentence(&reason)) } else { quiz })
    }

    pub(super) fn which_words(&self, typed: &[String]) -> Asked {
        let words: Vec<Word> = typed.iter().map(|one| self.word(one)).collect::<Result<_, _>>()?;
        let candidate = |word: &Word| {
            let belongs = accepts(&self.automaton, word);
            Ok(Candidate { name: word.to_string(), belongs, reason: self.membership(word)? })
        };
        let candidates = words.iter().map(candidate).collect::<Result<_, AskError>>()?;
        let prompt = format!("Which of {} are in the language?", and(&words));
        Ok(self.asking(prompt, "Take the words one at a time.", Answer::Set(candidates)))
    }

    pub(super) fn remainder(&self, typed: &str) -> Asked {
        let prefix = self.word(typed)?;
        let rest = Language::Automaton(self.after(&prefix));
        let words = self.engine.first_words(&rest, MOST_WORDS + 1)?;
        if words.len() > MOST_WORDS {
            return Err(AskError::NoAnswer("there are too many words to list"));
        }
        let prompt = match prefix.symbols() {
            [] => "List all the words of the language.".to_owned(),
            _ => format!("List all the words that may follow {prefix}."),
        };
        let hint = format!("The list has {}.", count(words.len(), "word"));
        let key = Key::Words { words, prefix, evidence: self.evidence.clone() };
        Ok(self.asking_for(prompt, hint, key))
    }

    pub(super) fn word_number(&self, number: usize) -> Asked {
        let words = self.engine.first_words(self.language, number.min(MOST_WORDS))?;
        let Some(example) = words.last().filter(|_| words.len() == number).cloned() else {
            return Err(AskError::Needs("a number from 1 to 40, and that many words"));
        };
        let reason = format!("The list begins {}", join(&words, ", "));
        let (automaton, length) = (self.automaton.clone(), example.symbols().len());
        let judge = move |word: &Word| match words.iter().position(|known| known == word) {
            Some(index) if index + 1 == number => Ok(()),
            Some(index) => Err(format!("{word} comes earlier: it is number {}", index + 1)),
            None if !accepts(&automaton, word) => Err(format!("{word} is not in the language")),
            None => Err(match word.symbols().len().cmp(&length) {
                Ordering::Greater => format!("{word} comes later: a shorter word is still to come"),
                _ => format!("{word} has the right length, but comes later in the dictionary"),
            }),
        };
        let prompt = format!("Which word is number {number} in shortlex order, counting from 1?");
        let hint = format!("It has {}.", count(length, "symbol"));
        let answer =
            Answer::Word { example, alphabet: self.alphabet().clone(), judge: Arc::new(judge) };
        let quiz = self.asking(prompt, hint, answer);
        Ok(if number > 1 { quiz.because(&reason) } else { quiz })
    }

    pub(super) fn difference(&self) -> Asked {
        let other = self.other.ok_or(AskError::Needs("a second language"))?;
        let pair = (self.automaton.clone(), self.engine.automaton(other)?);
        let answer = separating(pair, self.engine, |word, is_in_both| {
            format!("{word} is in {}", if is_in_both { "both" } else { "neither" })
        })?;
        let prompt = "Give a word that is in just one of the two languages.";
        Ok(self.asking(prompt, "Try the shortest words first.", answer))
    }

    pub(super) fn separate_prefixes(&self, u: &str, v: &str) -> Asked {
        let (u, v, alphabet) = (self.word(u)?, self.word(v)?, self.alphabet().clone());
        let prompt = format!("Give a suffix that completes just one of {u} and {v}.");
        let hint = format!("Finish {u} to a word of the language, and try that ending on {v}.");
        let pair = (self.after(&u), self.after(&v));
        let answer = separating(pair, self.engine, move |suffix, are_both_in| {
            let (one, other) = (joined(&u, suffix, &alphabet), joined(&v, suffix, &alphabet));
            let place = if are_both_in { "in" } else { "outside" };
            let [one, other] = [one, other].map(|word| match alphabet.is_spaced() {
                true => format!("“{word}”"),
                false => word.to_string(),
            });
            format!("{one} and {other} are both {place} the language")
        })?;
        Ok(self.asking(prompt, hint, answer))
    }
}
