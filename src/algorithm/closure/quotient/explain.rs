//! The words and pictures of taking a quotient.

use super::{PairId, Quotient, Step};
use crate::algorithm::closure::pairs;
use crate::algorithm::prelude::*;

impl Explain for Quotient {
    fn pseudocode(&self) -> &'static [&'static str] {
        self.either(
            &[
                "take the pairs where both accept",
                "search back, both on one symbol",
                "for each state p of the first",
                "  p accepts if (p, start) is found",
            ],
            &[
                "take the pairs of start states",
                "search on, both on one symbol",
                "for each state p of the first",
                "  p starts if (p, accept) is found",
            ],
        )
    }

    fn phase(&self, step: &Step) -> Phase {
        Phase::named(if matches!(step, Step::Decide(_)) { "states" } else { "pairs" })
    }

    fn narrate(&self, at: At<'_, Step>) -> Narration {
        match at {
            At::Start => Narration::aside(self.either(
                "A word x is in the quotient if the first automaton accepts xy for some word y of the second. So keep the moves, and find the states from which such a y is accepted.",
                "A word y is in the quotient if the first automaton accepts xy for some word x of the second. So keep the moves, and find the states that such an x reaches.",
            )),
            At::After(Step::Begin) if self.pairs.is_empty() => Narration::at(
                0,
                "One automaton has no accepting state, so there is no pair to search from.",
            ),
            At::After(Step::Begin) => Narration::at(
                0,
                format!(
                    "Look for the pairs of states {}. For the empty word, begin with {}, where both {}.",
                    self.either("from which both automata accept the same word", "that one word reaches"),
                    and((0..self.pairs.len()).map(|pair| self.spelt(PairId::new(pair)))),
                    self.either("accept", "start")
                ),
            ),
            At::After(Step::Search(from, found)) => {
                let found = found.clone().map(PairId::new);
                let words = found.clone().map(|pair| format!("{} has {}", self.spelt(pair), self.quoted(pair)));
                Narration::at(
                    1,
                    format!(
                        "{}. {} has the word {}, so {}.",
                        text::join(found.map(|pair| self.arrow(pair)), "; "),
                        self.spelt(*from),
                        self.quoted(*from),
                        and(words)
                    ),
                )
            }
            At::After(&Step::Decide(state)) => Narration::at(3, self.decision(state)),
            At::End => Narration::aside(self.conclusion()),
        }
    }

    fn panels<'a>(&'a self, at: At<'a, Step>) -> Vec<Panel<'a>> {
        let (current, found, decided) = match at.step() {
            Some(Step::Begin) => (None, 0..self.pairs.len(), None),
            Some(Step::Search(from, found)) => (Some(*from), found.clone(), None),
            Some(&Step::Decide(state)) => (self.witness[state], 0..0, Some(state)),
            None => (None, 0..0, None),
        };
        let [p, q] = [0, 1].map(|side| current.map(|pair| self.pairs[pair].0[side]));
        let quotient = AutomatonView::new(Side::Result, self)
            .states(move |state| {
                Tone::New.when(Some(state) == decided).or(Tone::Active.when(Some(state) == p))
            })
            .focus(decided.or(p));
        let second = AutomatonView::new(Side::Second, &self.operands[1])
            .states(move |state| Tone::Active.when(Some(state) == q))
            .focus(q);
        let focus = found.clone().next_back().or(current.map(PairId::index));
        let pairs = Table::new(["pair", "word"], self.pairs.len(), move |row, column| {
            let pair = PairId::new(row);
            let tone =
                Tone::New.when(found.contains(&row)).or(Tone::Active.when(Some(pair) == current));
            let text = if column == 0 { self.spelt(pair) } else { self.word(pair) };
            Span::new(text, tone).about(Target::Item(row)).into()
        });
        let title = if self.decided == 0 { "First" } else { "Quotient" };
        vec![
            Panel::new("quotient", quotient).titled(title),
            Panel::new("second", second).optional(),
            Panel::new("pairs", pairs.focus(focus.map(|row| (row, 0)))),
        ]
    }

    fn describe(&self, target: Target) -> Option<String> {
        match target {
            Target::State(Side::Result, state) => self.mark(state).map(|_| self.decision(state)),
            Target::Item(row) => {
                let pair = PairId::new(row);
                let [p, q] = [0, 1].map(|side| self.operands[side].name(self.pairs[pair].0[side]));
                let word = self.quoted(pair);
                Some(self.either(
                    format!(
                        "The first automaton accepts {word} from {p}, and the second from {q}."
                    ),
                    format!(
                        "The word {word} takes the first automaton to {p}, and the second to {q}."
                    ),
                ))
            }
            _ => None,
        }
    }

    fn fills(&self, step: &Step, target: Target) -> bool {
        match (step, target) {
            (Step::Begin, Target::Item(row)) => row < self.pairs.len(),
            (Step::Search(_, found), Target::Item(row)) => found.contains(&row),
            (&Step::Decide(state), _) => target == Target::State(Side::Result, state),
            _ => false,
        }
    }

    fn question(&self, step: &Step) -> Option<Question> {
        let &Step::Decide(state) = step else { return None };
        Some(Question::new(
            "new-mark",
            format!(
                "Will {} {} in the quotient?",
                self.name(state),
                self.either("accept", "be a start state")
            ),
            format!(
                "Look for a pair of it with {} of the second automaton.",
                self.either("a start state", "an accepting state")
            ),
            Answer::yes_or_no(self.witness[state].is_some(), self.evidence(state)),
        ))
    }
}

impl Quotient {
    fn either<T>(&self, right: T, left: T) -> T {
        if self.is_right { right } else { left }
    }

    fn spelt(&self, pair: PairId) -> String {
        pairs::spell(self.operands.each_ref().map(Automaton::names), self.pairs[pair].0)
    }

    /// The word that both automata accept from a pair, or that takes both to it.
    fn word(&self, pair: PairId) -> String {
        let moves = std::iter::successors(self.pairs[pair].1, |&(before, _)| self.pairs[before].1);
        let mut word = Vec::from_iter(moves.filter_map(|(_, label)| label));
        if !self.is_right {
            word.reverse();
        }
        self.alphabet().spell(&word)
    }

    fn quoted(&self, pair: PairId) -> String {
        self.alphabet().quote(&self.word(pair))
    }

    /// The move by which a pair was found, the right way round.
    fn arrow(&self, pair: PairId) -> String {
        let (earlier, label) = self.pairs[pair].1.unwrap_or((pair, None));
        let [from, to] = self.either([pair, earlier], [earlier, pair]).map(|pair| self.spelt(pair));
        format!("{from} moves to {to} on {}", self.alphabet().quote_label(label))
    }

    /// Why a state gets its mark or does not, as a clause.
    fn evidence(&self, state: StateId) -> String {
        let name = self.name(state);
        let fact = self.either(format!("is accepted from {name}"), format!("reaches {name}"));
        match self.witness[state] {
            Some(pair) => format!(
                "the pair {} shows that {}, a word of the second language, {fact}",
                self.spelt(pair),
                self.quoted(pair)
            ),
            None => format!(
                "no pair has {name} with {} of the second automaton, so no word of the second language {fact}",
                self.either("a start state", "an accepting state")
            ),
        }
    }

    fn decision(&self, state: StateId) -> String {
        let verdict = match self.witness[state] {
            Some(_) => self.either("accepts", "is a start state"),
            None => self.either("does not accept", "is not a start state"),
        };
        format!("In the quotient, {} {verdict}: {}.", self.name(state), self.evidence(state))
    }

    fn conclusion(&self) -> String {
        let states = StateId::all(self.state_count());
        let marked = Vec::from_iter(states.filter(|&state| self.witness[state].is_some()));
        let kind = self.either("accepting", "start");
        match marked.len() {
            0 => format!(
                "No {kind} state is left, so the quotient is ∅.{}",
                self.either("", " The result is one state that accepts nothing.")
            ),
            n => format!(
                "The quotient has the moves of the first automaton, with {} as its {kind} {}.",
                and(marked.iter().map(|&state| self.name(state))),
                agree(n, "state", "states")
            ),
        }
    }
}
