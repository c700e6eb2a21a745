//! The words and pictures of comparing two automata.

use super::{Comparison, Known, Relation, Step};
use crate::algorithm::decision::determinized;
use crate::algorithm::decision::relation::{accepted_by, tape};
use crate::algorithm::prelude::*;

impl Explain for Comparison {
    fn pseudocode(&self) -> &'static [&'static str] {
        macro_rules! pseudocode {
            ($unless:literal, $test:literal) => {
                &[
                    "queue the pair of start states",
                    "for each queued pair and symbol",
                    "  move both sides",
                    $unless,
                    $test,
                    "otherwise answer yes",
                ]
            };
        }
        match (self.relation, &self.known) {
            (Relation::Included, _) => {
                pseudocode!("  queue the pair if it is new", "  only the first accepts: answer no")
            }
            (Relation::Equal, Known::Met(_)) => {
                pseudocode!("  queue the pair if it is new", "  if just one accepts, answer no")
            }
            (Relation::Equal, Known::Linked(_)) => {
                pseudocode!("  link and queue it unless linked", "  if just one accepts, answer no")
            }
        }
    }

    fn phase(&self, step: &Step) -> Phase {
        match step {
            Step::Begin => Phase::named("first-pair"),
            Step::Follow { from, .. } => Phase::numbered("pair", from.index() + 1),
        }
    }

    fn narrate(&self, at: At<'_, Step>) -> Narration {
        let bad_pair = self.relation.bad_pair();
        let line = |otherwise| if self.bad.is_some() { 4 } else { otherwise };
        match at {
            At::Start => Narration::aside(format!(
                "Run both automata on the same words, shortest first, and look for a pair of states in which {bad_pair}."
            )),
            At::After(Step::Begin) => {
                let states = self.pairs[0].states;
                Narration::at(
                    line(0),
                    format!(
                        "Before any symbol is read, the two automata are in {}. {}",
                        self.pair_name(states),
                        self.judgement(states)
                    ),
                )
            }
            At::After(&Step::Follow { from, symbol, states, new }) => {
                let moved = format!(
                    "On {}, {} moves to {}",
                    self.alphabet().quote_label(Some(symbol)),
                    self.name(from),
                    self.pair_name(states)
                );
                match (new, &self.known) {
                    (Some(_), _) => Narration::at(
                        line(3),
                        format!("{moved}, a new pair. {}", self.judgement(states)),
                    ),
                    (None, Known::Met(_)) => {
                        Narration::at(2, format!("{moved}, which has been met before."))
                    }
                    (None, Known::Linked(_)) => Narration::at(
                        2,
                        format!(
                            "{moved}. A chain of earlier pairs links these two states. If those pairs are equivalent, so is this one, so it is not queued."
                        ),
                    ),
                }
            }
            At::End => match self.bad {
                Some(bad) => {
                    let word = self.alphabet().quote_word(&self.word_to(bad));
                    let accepts = self.accepts(self.pairs[bad].states);
                    Narration::at(4, self.relation.refutation(&word, accepts))
                }
                None => Narration::at(
                    5,
                    format!(
                        "The queue is empty. The search met {}, and found no pair in which {bad_pair}. So {}.",
                        count(self.pairs.len(), "pair"),
                        self.relation.conclusion()
                    ),
                ),
            },
        }
    }

    fn panels<'a>(&'a self, at: At<'a, Step>) -> Vec<Panel<'a>> {
        let (cell, made) = match at.step() {
            Some(Step::Begin) => (None, Some(StateId::new(0))),
            Some(&Step::Follow { from, symbol, new, .. }) => (Some((from, Some(symbol))), new),
            None => (None, None),
        };
        let (row, column) = cell.unzip();
        let current = row.or(made).or(self.bad);

        let product = AutomatonView::new(Side::Result, self)
            .states(move |pair| {
                Tone::Bad
                    .when(Some(pair) == self.bad)
                    .or(Tone::New.when(Some(pair) == made))
                    .or(Tone::Active.when(Some(pair) == row))
            })
            .moves(move |t| Tone::New.when(Some((t.from, t.label)) == cell))
            .note("word", |pair| self.alphabet().spell(&self.word_to(pair)).into())
            .focus(current)
            .focus_column(column);
        let states = current.map(|pair| self.pairs[pair].states);
        let mut panels = determinized::panels(&self.sides, states, column);
        panels.push(Panel::new("pairs", product));
        if let Some(pair) = self.bad.or(made) {
            let (states, word) = (self.pairs[pair].states, self.word_to(pair));
            let end = |side: usize| self.sides[side].spell(states[side]);
            panels.push(tape(&self.alphabet().word(&word), end, self.accepts(states)));
        }
        panels
    }

    fn describe(&self, target: Target) -> Option<String> {
        match target {
            Target::State(Side::Result, pair) => {
                let states = self.pairs[pair].states;
                let [p, q] = [0, 1].map(|side| self.sides[side].spell(states[side]));
                let judgement = self.judgement(states);
                Some(format!("The first automaton is in {p} and the second in {q}. {judgement}"))
            }
            Target::Move(Side::Result, pair, Some(symbol)) => {
                self.table.get(pair.index() * self.alphabet().len() + symbol.index())?;
                let moved = |side: usize| {
                    let (dfa, from) = (&self.sides[side], self.pairs[pair].states[side]);
                    let to = dfa.followed(from, symbol)?;
                    Some(format!("{} moves to {}", dfa.spell(from), dfa.spell(to)))
                };
                let (first, second) = (moved(0)?, moved(1)?);
                Some(format!("In the first automaton {first}, and in the second {second}."))
            }
            _ => None,
        }
    }

    fn fills(&self, step: &Step, target: Target) -> bool {
        match (*step, target) {
            (Step::Begin, Target::State(Side::Result, pair)) => pair.index() == 0,
            (Step::Follow { new, .. }, Target::State(Side::Result, pair)) => new == Some(pair),
            (Step::Follow { from, symbol, .. }, _) => {
                target == Target::Move(Side::Result, from, Some(symbol))
            }
            _ => false,
        }
    }

    fn question(&self, step: &Step) -> Option<Question> {
        let (after, states) = match *step {
            Step::Begin => (None, self.pairs[0].states),
            Step::Follow { from, symbol, states, .. } => {
                (Some((self.name(from), self.alphabet().quote_label(Some(symbol)))), states)
            }
        };
        Some(accepted_by(after, &self.pair_name(states), self.accepts(states)))
    }
}

impl Comparison {
    fn pair_name(&self, [p, q]: [StateId; 2]) -> String {
        format!("({},{})", self.sides[0].name(p), self.sides[1].name(q))
    }

    fn judgement(&self, states: [StateId; 2]) -> String {
        self.relation.judgement(self.accepts(states))
    }
}

/// The product so far. It accepts the counterexamples.
impl Machine for Comparison {
    fn alphabet(&self) -> &Alphabet {
        self.sides[0].automaton().alphabet()
    }

    fn state_count(&self) -> usize {
        self.pairs.len()
    }

    fn name(&self, pair: StateId) -> String {
        self.pair_name(self.pairs[pair].states)
    }

    fn is_start(&self, pair: StateId) -> bool {
        pair.index() == 0
    }

    fn is_accepting(&self, pair: StateId) -> bool {
        Some(pair) == self.bad
    }

    fn cell(&self, pair: StateId, label: Label) -> Option<Vec<StateId>> {
        self.table.get(pair.index() * self.alphabet().len() + label?.index())?.map(|to| vec![to])
    }
}
