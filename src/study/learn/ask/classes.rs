//! Questions about the Myhill–Nerode classes of a language.

use std::sync::Arc;

use super::{AskError, Asked, Key, Subject};
use crate::algorithm::search::shortest_word;
use crate::model::text::{and, clip, join};
use crate::model::{Automaton, Dfa, Language, SymbolId};
use crate::scene::{Answer, Candidate};
use crate::study::learn::marking::{self, Marking};
use crate::study::queries::{minimal_dfa, sort_shortlex};

/// Nobody is asked for more representatives than this.
const MOST_CLASSES: usize = 16;

impl Subject<'_> {
    /// The minimal DFA, whose states are the classes.
    pub(super) fn classes(&self) -> Result<(Automaton, Dfa), AskError> {
        Ok(minimal_dfa(&Language::Automaton(self.automaton.clone()), self.engine)?)
    }

    pub(super) fn representatives(&self) -> Asked {
        let (minimal, dfa) = self.classes()?;
        if dfa.state_count() > MOST_CLASSES {
            return Err(AskError::NoAnswer("there are too many classes to list"));
        }
        let prefixes = shortest_prefixes(&minimal, MOST_CLASSES);
        let key = Key::Rule {
            form: "type words with commas between: () is ε",
            solution: join(prefixes.iter().map(|prefix| dfa.alphabet().spell(prefix)), ", "),
            mark: Arc::new(move |typed, _| mark_representatives(typed, &dfa)),
        };
        let hint =
            "Begin with ε. Add a symbol to each word that you keep, and keep it if it is new.";
        Ok(self.asking_for("Give one prefix from each class.", hint, key))
    }

    pub(super) fn same_class(&self, prefix: &str, others: &[String]) -> Asked {
        let (minimal, dfa) = self.classes()?;
        let class = |typed: &str| {
            let word = self.word(typed)?;
            let class = dfa.after(dfa.start(), &word.ids(dfa.alphabet()).unwrap_or_default());
            Ok::<_, AskError>((word, class))
        };
        let (prefix, own) = class(prefix)?;
        let candidate = |typed: &String| {
            let (word, class) = class(typed)?;
            let separator = match class == own {
                true => None,
                false => self.engine.separating_word(&minimal, own, class)?,
            };
            let reason = match separator.as_ref().map(|suffix| dfa.alphabet().spell(suffix)) {
                Some(suffix) => format!("the suffix {suffix} separates it from {prefix}"),
                None => format!("the same suffixes complete it and {prefix}"),
            };
            Ok(Candidate { name: word.to_string(), belongs: separator.is_none(), reason })
        };
        let candidates: Vec<_> = others.iter().map(candidate).collect::<Result<_, AskError>>()?;
        let names = and(candidates.iter().map(|candidate| &candidate.name));
        let prompt = format!("Which of {names} are in the same class as {prefix}?");
        let hint =
            format!("Say what may follow {prefix}, and compare each of the others with that.");
        Ok(self.asking(prompt, hint, Answer::Set(candidates)))
    }

    pub(super) fn remainder_expression(&self, typed: &str) -> Asked {
        let prefix = self.word(typed)?;
        let rest = self.engine.minimal(&Language::Automaton(self.after(&prefix)))?;
        let answer =
            Answer::Expression(self.engine.regex(&Language::Automaton(rest))?.expr().clone());
        let prompt = format!("Write an expression for all that may follow {prefix}.");
        let hint = format!("Take the words that begin with {prefix}, and remove that beginning.");
        Ok(self.asking(prompt, hint, answer))
    }
}

/// The shortest word to each of the first `most` states, in shortlex order.
pub(super) fn shortest_prefixes(dfa: &Automaton, most: usize) -> Vec<Vec<SymbolId>> {
    let shortest = |state| shortest_word(dfa, |found| found == state);
    let mut prefixes = Vec::from_iter(dfa.states().take(most).filter_map(shortest));
    sort_shortlex(&mut prefixes);
    prefixes
}

/// A missing class is not named: the learner is told where to look for it.
fn mark_representatives(typed: &str, dfa: &Dfa) -> Marking {
    let alphabet = dfa.alphabet();
    let spelt = |word: &[SymbolId]| clip(&alphabet.spell(word), 30).into_owned();
    let mut found: Vec<Option<Vec<SymbolId>>> = vec![None; dfa.state_count()];
    for word in marking::words(typed, alphabet)? {
        let word = word.ids(alphabet).unwrap_or_default();
        let class = &mut found[dfa.after(dfa.start(), &word).index()];
        if let Some(twin) = class.as_ref().filter(|&twin| *twin != word) {
            let pair = and([spelt(twin), spelt(&word)]);
            return Ok(Some(format!("{pair} are in the same class: no suffix separates them.")));
        }
        *class = Some(word);
    }
    if found[dfa.start().index()].is_none() {
        return Ok(Some("A class is missing: none of your words is in the class of ε.".to_owned()));
    }
    // Every class is reached from ε, so a missing one is next to one that is not.
    let borders = |&class: &_| dfa.row(class).iter().any(|next| found[next.index()].is_none());
    let word = dfa.states().filter(borders).find_map(|class| found[class.index()].as_ref());
    Ok(word.map(|word| spelt(word)).map(|word| {
        format!("A class is missing. Add a symbol to {word}, and see what may follow then.")
    }))
}
