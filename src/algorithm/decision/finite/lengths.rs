//! Finiteness by lengths: an automaton of n states accepts infinitely many words exactly when it
//! accepts one whose length is from n to 2n − 1.
//!
//! The run of such a word repeats a state, so it can be pumped. Conversely, cutting a loop of at
//! most n symbols out of a longer word leaves at least n. There are exponentially many words to
//! try, so all those of one length are followed at once, as the set of states that they reach.

mod explain;

use crate::algorithm::prelude::*;

#[derive(Clone)]
pub(super) struct Lengths {
    automaton: Automaton,
    /// For each length so far, the states that some word of exactly that length reaches.
    reached: Vec<Arc<[StateId]>>,
    witness: Option<Arc<Witness>>,
    last: Option<Step>,
    spent: Footprint,
}

/// The first accepted word that is long enough, in shortlex order, and an accepting run of it.
struct Witness {
    word: Vec<SymbolId>,
    /// A state for each prefix of the word.
    run: Vec<StateId>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Step {
    Bound,
    Reach { length: usize },
    Spell,
    Pump,
}

impl Iterator for Lengths {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        let step = match self.last {
            None => Step::Bound,
            Some(Step::Bound) => self.reach_next(),
            Some(Step::Reach { length }) if self.settles(length) => {
                self.witness = Some(Arc::new(self.find_witness()?));
                Step::Spell
            }
            Some(Step::Reach { length }) if length == self.longest() => return None,
            Some(Step::Reach { length }) if self.reached[length].is_empty() => return None,
            Some(Step::Reach { .. }) => self.reach_next(),
            Some(Step::Spell) => Step::Pump,
            Some(Step::Pump) => return None,
        };
        self.last = Some(step);
        self.last
    }
}

impl Lengths {
    pub(super) fn new(automaton: Automaton) -> Self {
        let (reached, spent) = Default::default();
        Self { automaton, reached, witness: None, last: None, spent }
    }

    /// n.
    fn shortest(&self) -> usize {
        self.automaton.state_count()
    }

    /// 2n − 1.
    fn longest(&self) -> usize {
        2 * self.shortest() - 1
    }

    fn reach_next(&mut self) -> Step {
        let states = match self.reached.last() {
            None => self.automaton.epsilon_closure(self.automaton.starts()),
            Some(shorter) => after_any_symbol(&self.automaton, shorter),
        };
        self.spent.bytes += 64 + 3 * size_of_val(&states[..]);
        self.spent.work +=
            states.iter().map(|&q| 16 + 8 * self.automaton.moves(q).len()).sum::<usize>();
        self.reached.push(states.into());
        Step::Reach { length: self.reached.len() - 1 }
    }

    /// An accepting state that some word of this length reaches.
    fn accepting_at(&self, length: usize) -> Option<StateId> {
        self.reached[length].iter().copied().find(|&q| self.automaton.is_accepting(q))
    }

    /// Whether this length shows that the language is infinite.
    fn settles(&self, length: usize) -> bool {
        length >= self.shortest() && self.accepting_at(length).is_some()
    }

    fn find_witness(&self) -> Option<Witness> {
        let (automaton, reversed) = (&self.automaton, self.automaton.reversed());
        // Backwards: at each position, the states from which the rest of a word can be accepted.
        let (mut viable, mut states) = (Vec::new(), reversed.epsilon_closure(reversed.starts()));
        for reached in self.reached.iter().rev() {
            states.retain(|state| reached.binary_search(state).is_ok());
            let earlier = after_any_symbol(&reversed, &states);
            viable.push(std::mem::replace(&mut states, earlier));
        }
        // Forwards: the least symbol that leads to one of those.
        let (mut word, mut sets) = (Vec::new(), vec![self.reached[0].to_vec()]);
        for next in viable.iter().rev().skip(1) {
            let now = sets.last()?;
            let moves = now.iter().flat_map(|&state| automaton.moves(state));
            let useful = moves.filter(|(_, to)| next.binary_search(to).is_ok());
            let symbol = useful.filter_map(|&(label, _)| label).min()?;
            sets.push(automaton.after(now, &[symbol]));
            word.push(symbol);
        }
        // Backwards again: one path through those sets.
        let mut run = vec![sets.pop()?.into_iter().find(|&state| automaton.is_accepting(state))?];
        for (set, &symbol) in sets.iter().zip(&word).rev() {
            let sources = reversed.after(&[*run.last()?], &[symbol]);
            run.push(sources.into_iter().find(|state| set.binary_search(state).is_ok())?);
        }
        run.reverse();
        Some(Witness { word, run })
    }
}

/// The states that these can be in after one more symbol, whichever it is.
fn after_any_symbol(automaton: &Automaton, states: &[StateId]) -> Vec<StateId> {
    let moves = states.iter().flat_map(|&state| automaton.moves(state));
    automaton.epsilon_closure(&Vec::from_iter(moves.filter_map(|&(label, to)| label.and(Some(to)))))
}

impl Witness {
    /// The first state that the run repeats, and the words before, between and after its visits.
    fn pumped(&self) -> Option<(StateId, [Vec<SymbolId>; 3])> {
        let mut visits = FxHashMap::default();
        let mut run = self.run.iter().enumerate();
        let (first, second) =
            run.find_map(|(now, state)| Some((visits.insert(state, now)?, now)))?;
        let parts = [0..first, first..second, second..self.word.len()];
        Some((self.run[first], parts.map(|part| self.word[part].to_vec())))
    }
}

impl Algorithm for Lengths {
    fn outcome(&self) -> Result<Outcome, AlgorithmError> {
        let Some(witness) = &self.witness else { return Ok(Verdict::new(true, "finite").into()) };
        let word = self.automaton.alphabet().word(&witness.word);
        let text = format!(
            "infinite: {word} is accepted, and its length {} is at least the number of states, {}",
            witness.word.len(),
            self.shortest()
        );
        Ok(Verdict::new(false, text).witnessed_by(word).into())
    }

    fn footprint(&self) -> Footprint {
        self.spent
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{generate, naive, verdict, with_method};

    proptest! {
        #![proptest_config(generate::seeded(300))]

        #[test]
        fn the_witness_is_the_first_long_word_and_can_be_pumped(automaton in generate::automaton(4)) {
            let (n, given) = (automaton.state_count(), [Language::Automaton(automaton.clone())]);
            let first = naive::accepted(&given[0], 2 * n - 1).into_iter().find(|word| word.len() >= n);
            let answer = verdict("finite", &given, with_method("lengths"));
            prop_assert_eq!(answer.holds, verdict("finite", &given, with_method("cycle")).holds);
            prop_assert_eq!(answer.witness.map(|word| word.symbols().to_vec()), first);

            let mut lengths = Lengths::new(automaton.clone());
            lengths.by_ref().for_each(drop);
            if let Some(witness) = lengths.witness {
                let (state, [x, y, z]) = witness.pumped().unwrap();
                prop_assert!(!y.is_empty() && automaton.after(&[state], &y).contains(&state));
                for i in 0..3 {
                    let word = automaton.alphabet().word(&[&x[..], &y.repeat(i), &z].concat());
                    prop_assert!(naive::accepts(&given[0], word.symbols()));
                }
            }
        }
    }
}
