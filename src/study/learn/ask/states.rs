//! Questions about the states of an automaton.

use super::{AskError, Asked, Subject, separating};
use crate::model::text::{self, and};
use crate::model::{StateId, SymbolId, Word};
use crate::scene::{Answer, Candidate, Trace};

impl Subject<'_> {
    /// The states that the automaton can be in at the start, and after each symbol of a word.
    pub(super) fn configurations(&self, word: &Word) -> Vec<Vec<StateId>> {
        let ids = word.ids(self.alphabet()).unwrap_or_default();
        self.automaton.configurations(self.automaton.starts(), &ids).collect()
    }

    /// `q0 → q1 → q1`, or the same with sets.
    pub(super) fn route(&self, word: &Word) -> String {
        text::join(self.configurations(word).iter().map(|states| self.naming(states)), " → ")
    }

    fn naming(&self, states: &[StateId]) -> String {
        match states {
            [state] if self.automaton.kind().is_deterministic() => self.automaton.name(*state),
            _ => self.automaton.set_name(states),
        }
    }

    fn state(&self, name: &str) -> Result<StateId, AskError> {
        self.automaton.state_named(name).ok_or_else(|| AskError::UnknownState(name.to_owned()))
    }

    fn set_of(&self, members: &[StateId], reason: impl Fn(StateId) -> String) -> Answer {
        let candidate = |state| Candidate {
            name: self.automaton.name(state),
            belongs: members.contains(&state),
            reason: reason(state),
        };
        Answer::Set(self.automaton.states().map(candidate).collect())
    }

    /// The clause about a move with this label from one of these states to `to`, if there is one.
    fn arrival(&self, from: &[StateId], label: Option<SymbolId>, to: StateId) -> Option<String> {
        let leads_there = |&&from: &&StateId| self.automaton.moves(from).contains(&(label, to));
        let source =
            from.iter().filter(|&&from| label.is_some() || from != to).find(leads_there)?;
        let (source, label) = (self.automaton.name(*source), self.alphabet().label(label));
        Some(format!("{source} moves to it on {label}"))
    }

    pub(super) fn states_after(&self, typed: &str) -> Asked {
        let word = self.word(typed)?;
        let sets = self.configurations(&word);
        let ids = word.ids(self.alphabet()).unwrap_or_default();
        let ([.., before, after], Some((&last, prefix))) = (&sets[..], ids.split_last()) else {
            return Err(AskError::Needs("a word of at least one symbol"));
        };
        let (prefix, symbol) = (self.alphabet().spell(prefix), self.alphabet().label(Some(last)));
        let so_far = format!("{prefix} leads to {}", self.naming(before));
        let answer = self.set_of(after, |state| {
            let by_symbol = self.arrival(before, Some(last), state);
            by_symbol
                .or_else(|| self.arrival(after, None, state))
                .unwrap_or_else(|| format!("{so_far}, and from there {symbol} does not lead to it"))
        });
        let prompt = match self.automaton.kind().is_deterministic() {
            true => format!("Which state does {word} lead to?"),
            false => format!("Which states can the automaton be in after {word}?"),
        };
        let hint = format!("{so_far}. Now read the last {symbol}.");
        Ok(self.asking(prompt, hint, answer).because(&format!("The run is {}", self.route(&word))))
    }

    pub(super) fn closure(&self, name: &str) -> Asked {
        let origin = self.state(name)?;
        let members = self.automaton.epsilon_closure(&[origin]);
        let answer = self.set_of(&members, |state| match self.arrival(&members, None, state) {
            _ if state == origin => "a state reaches itself with no move at all".to_owned(),
            Some(arrival) => arrival,
            None => format!("no path of ε-moves leads there from {name}"),
        });
        let hint = format!("Begin with {name} itself, and follow ε-moves as far as they go.");
        Ok(self.asking(format!("Which states are in the ε-closure of {name}?"), hint, answer))
    }

    pub(super) fn reachable(&self) -> Asked {
        let is_reached = self.automaton.reachable();
        let members = Vec::from_iter(self.automaton.states().filter(|q| is_reached[q.index()]));
        let labels = || self.alphabet().ids().map(Some).chain([None]);
        let answer =
            self.set_of(&members, |state| match self.automaton.starts().contains(&state) {
                true => "it is a start state".to_owned(),
                false => labels()
                    .find_map(|label| self.arrival(&members, label, state))
                    .unwrap_or_else(|| "no state that can be reached moves to it".to_owned()),
            });
        let hint = "Begin with the start state, and follow the moves until nothing is new.";
        Ok(self.asking("Which states can be reached from the start?", hint, answer))
    }

    pub(super) fn separate_states(&self, p: &str, q: &str) -> Asked {
        let from = |name| self.state(name).map(|state| self.automaton.started_at(vec![state]));
        let (pair, names) = ((from(p)?, from(q)?), and([p, q]));
        let (first, second) = pair.clone();
        let prompt = format!("Give a word that is accepted from just one of {names}.");
        let answer = separating(pair, self.engine, move |word, is_accepted| {
            let [one, other] = [&first, &second].map(|from| Trace::of(from, "", word.clone()).end);
            let verdict = if is_accepted { "both accept" } else { "neither accepts" };
            format!("{word} takes {names} to {one} and {other}, and {verdict}")
        })?;
        Ok(self.asking(prompt, "Steer one of them to acceptance, and watch the other.", answer))
    }
}
