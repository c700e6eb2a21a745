//! The sentences and questions of a pruned search.

use super::wording::number;
use super::{Check, Fate, PairId, PrunedSearch, Pruning, Relation, Step};
use crate::algorithm::decision::relation::accepted_by;
use crate::algorithm::prelude::*;

impl Explain for PrunedSearch {
    fn pseudocode(&self) -> &'static [&'static str] {
        macro_rules! pseudocode {
            ($because:literal, $test:literal) => {
                &[
                    "queue the pair of start sets",
                    "take each pair (X,Y) in turn",
                    "  drop it if it follows from others:",
                    $because,
                    "  else move both on each symbol",
                    "    queue it unless known or dead",
                    $test,
                    "look for an earlier counterexample",
                    "answer no if there is one, else yes",
                ]
            };
        }
        match (self.pruning, self.relation) {
            (Pruning::Antichains, _) => pseudocode!(
                "    they pair each x with part of Y",
                "    only X accepts: a counterexample"
            ),
            (Pruning::Congruence, Relation::Included) => pseudocode!(
                "    by them, Y grows to contain X",
                "    only X accepts: a counterexample"
            ),
            (Pruning::Congruence, Relation::Equal) => {
                pseudocode!("    by them, X and Y grow equal", "    one accepts: a counterexample")
            }
        }
    }

    fn phase(&self, step: &Step) -> Phase {
        match *step {
            Step::Begin => Phase::named("first-pair"),
            Step::Follow { from, .. } if self.is_retrying_from(from) => self.retry_phase(),
            Step::Retry { .. } => self.retry_phase(),
            Step::Take { pair, .. } | Step::Follow { from: pair, .. } => {
                Phase::numbered("pair", number(pair))
            }
        }
    }

    fn narrate(&self, at: At<'_, Step>) -> Narration {
        match at {
            At::Start => Narration::aside(self.aim()),
            At::After(Step::Begin) => {
                let states = self.pairs[0].states;
                let start = format!("The automata start in {}, pair 1.", self.pair_name(states));
                match self.bad {
                    Some(bad) => Narration::at(6, format!("{start} {}", self.found(bad))),
                    None => Narration::at(0, start + &self.conventions()),
                }
            }
            At::After(&Step::Take { pair, check }) => self.narrate_check(pair, check),
            At::After(&Step::Follow { from, symbol, states, new }) => {
                let (symbol, to) =
                    (self.alphabet().quote_label(Some(symbol)), self.pair_name(states));
                let moved = format!("On {symbol}, pair {} moves to {to}", number(from));
                let (line, rest) = match new {
                    Some(new) if self.bad == Some(new) => (6, format!(". {}", self.found(new))),
                    Some(new) => (5, format!(", which is queued as pair {}.", number(new))),
                    None if self.sets.is_dead(states) => {
                        (5, format!(". It is dead, as {}, so it is not queued.", self.why_dead()))
                    }
                    None if self.relation == Relation::Equal => {
                        (5, ". Earlier pairs link these sets, so it is not queued.".to_owned())
                    }
                    None => (5, ", which has been met before.".to_owned()),
                };
                Narration::at(line, moved + &rest)
            }
            At::After(&Step::Retry { from, before }) => Narration::at(
                7,
                format!(
                    "Search again from pair {}, by the symbols before {}: a pair dropped there for a later one may hide an earlier counterexample. Old pairs no longer count, or they would drop it again. Only those with shorter words may help.",
                    number(from),
                    self.alphabet().quote_label(Some(before)),
                ),
            ),
            At::End => Narration::at(8, self.answer()),
        }
    }

    fn panels<'a>(&'a self, at: At<'a, Step>) -> Vec<Panel<'a>> {
        self.pictures(at)
    }

    fn describe(&self, target: Target) -> Option<String> {
        match target {
            Target::Item(row) => Some(self.describe_pair(PairId::new(row))),
            Target::State(side, state) => {
                self.describe_state(usize::from(side == Side::Second), state)
            }
            _ => None,
        }
    }

    fn fills(&self, step: &Step, target: Target) -> bool {
        let pair = match *step {
            Step::Begin => Some(PairId::new(0)),
            Step::Take { pair, check: Check::Follows } => Some(pair),
            Step::Follow { new, .. } => new,
            Step::Take { .. } | Step::Retry { .. } => None,
        };
        pair.is_some_and(|pair| target == Target::Item(pair.index()))
    }

    fn question(&self, step: &Step) -> Option<Question> {
        let (after, states) = match *step {
            Step::Begin => (None, self.pairs[0].states),
            Step::Follow { from, symbol, states, new: Some(_) } => {
                let symbol = self.alphabet().quote_label(Some(symbol));
                (Some((format!("pair {}", number(from)), symbol)), states)
            }
            Step::Take { pair, check } => return self.pruning_question(pair, check),
            Step::Follow { .. } | Step::Retry { .. } => return None,
        };
        Some(accepted_by(after, &self.pair_name(states), self.sets.accepts(states)))
    }
}

impl PrunedSearch {
    fn is_retrying_from(&self, pair: PairId) -> bool {
        self.retries.last().is_some_and(|&first| pair < first)
    }

    fn retry_phase(&self) -> Phase {
        Phase::numbered("retry", self.retries.len())
    }

    fn aim(&self) -> String {
        let pruning = match self.pruning {
            Pruning::Antichains => {
                "A smaller second set rejects more, so only the smallest are worth following."
            }
            Pruning::Congruence => "A pair that follows from other pairs by union is not followed.",
        };
        format!(
            "Run both automata on the same words, shortest first, and look for a pair of sets in which {}. {pruning}",
            self.relation.bad_pair()
        )
    }

    fn narrate_check(&self, pair: PairId, check: Check) -> Narration {
        let (number, name) = (number(pair), self.pair_name(self.pairs[pair].states));
        match check {
            Check::Follows => {
                let reason = self.why_dropped(pair);
                let effect = match self.proof(pair).len() {
                    0 => "No counterexample lies ahead of it.",
                    _ => "A counterexample from here would be one from there too.",
                };
                Narration::at(2, format!("Drop pair {number}: {reason}. {effect}"))
            }
            Check::Lacks(side, state) => {
                let reason = self.why_kept(pair, side, state);
                Narration::at(2, format!("Keep pair {number}, {name}: {reason}."))
            }
            Check::Skipped => {
                let reason = match self.rules {
                    None => ". In two DFAs no set has a smaller one to stand in for it",
                    Some(_) => ", with no check: the checks so far have cost more than they saved",
                };
                Narration::at(1, format!("Keep pair {number}, {name}{reason}."))
            }
        }
    }

    fn found(&self, bad: PairId) -> String {
        let (word, clause) = (self.word(bad), self.relation.bad_pair());
        format!("There {clause}, so {word} is a counterexample.")
    }

    fn answer(&self) -> String {
        if let Some(bad) = self.bad {
            let accepts = self.sets.accepts(self.pairs[bad].states);
            return self.relation.refutation(&self.word(bad), accepts);
        }
        let dropped = match self.rules.as_ref().map_or(0, |rules| rules.dropped()) {
            0 => String::new(),
            dropped => format!(", dropped {}", text::thousands(dropped)),
        };
        format!(
            "The queue is empty. The search met {}{dropped}, and found none in which {}. So {}.",
            count(self.pairs.len(), "pair"),
            self.relation.bad_pair(),
            self.relation.conclusion(),
        )
    }

    fn describe_pair(&self, pair: PairId) -> String {
        let states = self.pairs[pair].states;
        let accepts = self.sets.accepts(states);
        let fate = match self.pairs[pair].fate {
            Fate::Dropped => format!(" It was dropped: {}.", self.why_dropped(pair)),
            Fate::Kept => " It was kept, so its moves are followed.".to_owned(),
            Fate::Queued if self.relation.is_refuted_by(accepts) => String::new(),
            Fate::Queued if self.is_waiting(pair) => " It waits in the queue.".to_owned(),
            Fate::Queued => " Its search ended before its turn came.".to_owned(),
        };
        let (word, name) = (self.word(pair), self.pair_name(states));
        format!(
            "After {word} the automata are in {name}. {}{fate}",
            self.relation.judgement(accepts)
        )
    }

    pub(super) fn is_waiting(&self, pair: PairId) -> bool {
        pair.index() >= self.next && self.may_improve(&self.pairs[pair])
    }

    fn describe_state(&self, side: usize, state: StateId) -> Option<String> {
        let name = self.state_name(side, state);
        if !self.sets.matters(side, state) {
            return Some(format!(
                "{name} adds no word of its own to a set, so the sets leave it out."
            ));
        }
        let alike = self.bisimilar(side, state);
        (!alike.is_empty()).then(|| {
            let others = and(alike.iter().map(|&(side, state)| self.state_name(side, state)));
            format!(
                "{name} is bisimilar to {others}: they accept alike and match each other's moves."
            )
        })
    }

    fn pruning_question(&self, pair: PairId, check: Check) -> Option<Question> {
        let reason = match check {
            Check::Follows => self.why_dropped(pair),
            Check::Lacks(side, state) => self.why_kept(pair, side, state),
            Check::Skipped => return None,
        };
        let hint = match self.pruning {
            Pruning::Antichains => {
                "For each state of its first set, look for another pair that has the state, a subset of the second set, and a word that is no longer."
            }
            Pruning::Congruence => {
                "Use the other pairs whose words are no longer. A set that contains the second side of one may take in its first side, and for equivalence the reverse too."
            }
        };
        let name = self.pair_name(self.pairs[pair].states);
        let prompt = format!("Pair {} is {name}. Can it be dropped?", number(pair));
        let answer = Answer::yes_or_no(check == Check::Follows, reason);
        Some(Question::new("dropped", prompt, hint, answer))
    }
}
