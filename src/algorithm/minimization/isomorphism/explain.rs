//! The words and pictures of building a bijection.

use super::{Fault, Isomorphism, Step};
use crate::algorithm::prelude::*;
use crate::model::BlockId;

const SIDES: [&str; 2] = ["first", "second"];

impl Explain for Isomorphism {
    fn pseudocode(&self) -> &'static [&'static str] {
        &[
            "pair the start states",
            "for each pair and symbol",
            "  pair the two targets",
            "  fail if one is missing or taken,",
            "    or if just one accepts",
            "match any other states by trial",
        ]
    }

    fn phase(&self, step: &Step) -> Phase {
        match step {
            Step::Begin => Phase::named("start-states"),
            Step::Check { pair, .. } if self.guesses.is_empty() => {
                Phase::numbered("pair", pair + 1)
            }
            _ => Phase::named("unreachable-states"),
        }
    }

    fn narrate(&self, at: At<'_, Step>) -> Narration {
        let newest =
            || self.pairs.last().map(|pair| self.pair_name(pair.states)).unwrap_or_default();
        let quote = |shown: &str| self.dfas[0].alphabet().quote(shown);
        let (line, text) = match (at, self.fault) {
            (At::Start, _) => {
                return Narration::aside(
                    "Two DFAs are isomorphic if their states pair off so that the start, acceptance and every move agree.",
                );
            }
            (At::End, None) => {
                return Narration::aside(
                    "Every state has one partner and every move agrees, so the DFAs are isomorphic: they differ at most in the names of their states.",
                );
            }
            (At::End, Some(fault)) => {
                return Narration::aside(format!(
                    "The DFAs are not isomorphic: {}.",
                    self.describe_fault(fault, quote)
                ));
            }
            (At::After(Step::Begin), _) => {
                (0, format!("The start states must correspond: {}.", newest()))
            }
            (At::After(&Step::Check { pair, symbol, is_new }), None | Some(Fault::Acceptance)) => {
                let from = self.name_of(pair);
                let read = self.dfas[0].alphabet().quote_label(Some(symbol));
                let text = match self.targets(pair, symbol) {
                    _ if is_new => {
                        format!("From {from}, reading {read} forces the new pair {}.", newest())
                    }
                    [Some(p), Some(q)] => format!(
                        "From {from}, reading {read} leads to {}, which are partners already.",
                        self.pair_name([p, q])
                    ),
                    _ => format!("Neither state of {from} has a move on {read}, so they agree."),
                };
                (2, text)
            }
            (At::After(Step::Guess { is_retry }), None | Some(Fault::Acceptance)) => {
                let reason = if *is_retry {
                    "The last guess failed, so take it back"
                } else {
                    "No word reaches the states that are left, so nothing forces their partners"
                };
                (5, format!("{reason}. Try {}.", newest()))
            }
            (At::After(step), fault) => {
                let complaint =
                    fault.map(|fault| self.describe_fault(fault, quote)).unwrap_or_default();
                let line = if matches!(step, Step::Check { .. }) { 3 } else { 5 };
                (line, format!("The pairing fails here: {complaint}."))
            }
        };
        match self.fault {
            Some(Fault::Acceptance) => {
                Narration::at(4, format!("{text} But just one of the two accepts."))
            }
            _ => Narration::at(line, text),
        }
    }

    fn panels<'a>(&'a self, at: At<'a, Step>) -> Vec<Panel<'a>> {
        let last = self.pairs.len().checked_sub(1);
        let (current, column) = match at.step() {
            Some(&Step::Check { pair, symbol, .. }) => (Some(pair), Some(Some(symbol))),
            _ => (None, None),
        };
        let made =
            last.filter(|&last| at.step().is_some_and(|step| self.fills(step, Target::Item(last))));
        let tone = move |pair: Option<usize>| match (pair, self.fault) {
            (None, _) => Tone::Plain,
            (_, Some(Fault::Acceptance)) if pair == last => Tone::Bad,
            _ => Tone::New.when(pair == made).or(Tone::Active.when(pair == current)),
        };
        let view = |index: usize, side| {
            let pair_of = &self.pair_of[index];
            AutomatonView::new(side, &self.dfas[index])
                .states(move |state| tone(pair_of[state]))
                .moves(move |t| {
                    Tone::Active.when(pair_of[t.from] == current && Some(t.label) == column)
                })
                .colours(move |state| pair_of[state].map(BlockId::new))
                .focus(current.or(made).map(|pair| self.pairs[pair].states[index]))
                .focus_column(column)
        };
        let bijection = List::new(self.pairs.len(), move |pair| {
            let span = Span::new(self.name_of(pair), tone(Some(pair)));
            span.in_block(BlockId::new(pair)).about(Target::Item(pair)).into()
        });
        vec![
            Panel::new("first", view(0, Side::First)),
            Panel::new("second", view(1, Side::Second)),
            Panel::new("bijection", bijection.focus(made.or(current))),
        ]
    }

    fn describe(&self, target: Target) -> Option<String> {
        let pair = match target {
            Target::Item(pair) => Some(pair),
            Target::State(side, state) => self.pair_of[usize::from(side == Side::Second)][state],
            _ => return None,
        };
        let Some(pair) = pair else { return Some("It has no partner so far.".to_owned()) };
        let name = self.pair_name(self.pairs.get(pair)?.states);
        Some(match self.guesses.first() {
            Some(&first) if pair >= first => {
                format!("{name} rests on a guess, since no word reaches these states.")
            }
            _ => format!(
                "{name} is forced: {} leads to both.",
                self.dfas[0].alphabet().quote_word(&self.word_to(pair))
            ),
        })
    }

    fn fills(&self, step: &Step, target: Target) -> bool {
        let adds = match step {
            Step::Begin | Step::Check { is_new: true, .. } => true,
            Step::Guess { .. } => !matches!(self.fault, Some(Fault::NoPartner(_))),
            Step::Check { .. } | Step::CompareSizes => false,
        };
        let Some(last) = self.pairs.len().checked_sub(1).filter(|_| adds) else { return false };
        let [p, q] = self.pairs[last].states;
        [Target::Item(last), Target::State(Side::First, p), Target::State(Side::Second, q)]
            .contains(&target)
    }

    fn question(&self, step: &Step) -> Option<Question> {
        let Step::Check { pair, symbol, is_new: true } = *step else { return None };
        let ([first, second], [p, q]) = (&self.dfas, self.pairs.last()?.states);
        let (from, read) =
            (second.name(self.pairs[pair].states[1]), first.alphabet().quote_label(Some(symbol)));
        let reason = format!("{from} moves to {} on {read}", second.name(q));
        Some(Question::new(
            "partner",
            format!("Which state of the second DFA must be the partner of {}?", first.name(p)),
            format!("Read {read} from both states of {}.", self.name_of(pair)),
            Answer::Choice(state_candidates(second, |state, _| (state == q, reason.clone()))?),
        ))
    }
}

impl Isomorphism {
    pub(super) fn pair_name(&self, [p, q]: [StateId; 2]) -> String {
        format!("{} ↔ {}", self.dfas[0].name(p), self.dfas[1].name(q))
    }

    /// The name of the pair at this position.
    fn name_of(&self, pair: usize) -> String {
        self.pair_name(self.pairs[pair].states)
    }

    /// What is wrong, as a clause. A verdict has its words bare, and a step has them in quotes.
    pub(super) fn describe_fault(&self, fault: Fault, quote: impl Fn(&str) -> String) -> String {
        let alphabet = self.dfas[0].alphabet();
        // The move that was checked last, for the faults that a move reveals.
        let last_move = || {
            let cell = self.checked - 1;
            let (pair, symbol) = (cell / alphabet.len(), SymbolId::new(cell % alphabet.len()));
            (self.name_of(pair), quote(alphabet.label(Some(symbol))), self.targets(pair, symbol))
        };
        match fault {
            Fault::Acceptance => {
                let last = self.pairs.len() - 1;
                let side =
                    SIDES[usize::from(self.dfas[1].is_accepting(self.pairs[last].states[1]))];
                let word = quote(&alphabet.spell(&self.word_to(last)));
                format!("{word} forces {}, but only the {side} accepts there", self.name_of(last))
            }
            Fault::MissingMove { side } => {
                let (from, read, _) = last_move();
                format!("at {from}, only the {} has a move on {read}", SIDES[side])
            }
            Fault::Taken { side, state } => {
                let (from, read, targets) = last_move();
                let forced = self.pair_name(targets.map(|target| target.unwrap_or(state)));
                let earlier = self.pair_of[side][state].map(|pair| self.name_of(pair));
                format!(
                    "from {from}, reading {read} forces {forced}, but there is {} already",
                    earlier.unwrap_or_default()
                )
            }
            Fault::Sizes => format!(
                "their reachable parts match, but the first has {} and the second {}",
                count(self.dfas[0].state_count(), "state"),
                text::thousands(self.dfas[1].state_count())
            ),
            Fault::NoPartner(state) => {
                format!("no partner works for the unreachable state {}", self.dfas[0].name(state))
            }
        }
    }
}
