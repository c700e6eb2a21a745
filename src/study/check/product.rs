//! Marking the product of two automata, and their union by ε-moves.

use super::construction::{self, Construction, Meaning};
use super::names::{StateNames, difference, is_dead};
use super::nfa::{self, Expected};
use super::{CheckError, Marker, Report, best_of, transitions};
use crate::algorithm::Options;
use crate::format::work::{Cell, is_nothing, members, plain_name};
use crate::model::text::clip;
use crate::model::{
    Alphabet, Automaton, Kind, Label, Language, Names, StateId, SymbolId, Transition, limits,
};
use crate::study::queries::result_of;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Connective {
    Intersection,
    Union,
    Difference,
    Xor,
}

impl Connective {
    pub(super) fn named(algorithm: &str) -> Option<Self> {
        Some(match algorithm {
            "intersection" => Self::Intersection,
            "union" => Self::Union,
            "difference" => Self::Difference,
            "xor" => Self::Xor,
            _ => return None,
        })
    }

    fn accepts(self, [first, second]: [bool; 2]) -> bool {
        match self {
            Self::Intersection => first && second,
            Self::Union => first || second,
            Self::Difference => first && !second,
            Self::Xor => first != second,
        }
    }

    fn rule(self) -> &'static str {
        match self {
            Self::Intersection => "For the intersection, a pair accepts if both of its states do.",
            Self::Union => "For the union, a pair accepts if at least one of its states does.",
            Self::Difference => "For the difference, a pair accepts if only its first state does.",
            Self::Xor => {
                "For the symmetric difference, a pair accepts if just one of its states does."
            }
        }
    }
}

pub(super) struct Operands {
    pub(super) connective: Connective,
    pub(super) given: [Automaton; 2],
    /// The same languages as DFAs, which may be partial.
    pub(super) dfas: [Automaton; 2],
    pub(super) options: Options,
}

/// The product of two DFAs. In each, the id after its last state is that of the dead state.
struct Product<'a> {
    operands: &'a Operands,
    names: &'a [StateNames; 2],
    /// Whether the learner writes the second automaton's state first.
    is_swapped: bool,
}

pub(super) fn mark(operands: &Operands, marker: &Marker<'_>) -> Result<Report, CheckError> {
    let Operands { connective, given, dfas, options } = operands;
    let tables = transitions::written(&[&given[0], &given[1]], &marker.work.statements(), marker)?;
    let names = dfas.each_ref().map(StateNames::of);
    let [usual, swapped] =
        [false, true].map(|is_swapped| Product { operands, names: &names, is_swapped });
    let in_pairs = || construction::mark(&[&usual, &swapped], &tables, marker);
    let Some(table) = tables.last() else { return in_pairs() };
    let has_choice = given.iter().any(|nfa| nfa.kind() == Kind::Nfa);
    match connective {
        Connective::Union if table.epsilon_move().is_some() => {
            let options = Options { method: Some("epsilon".to_owned()), ..options.clone() };
            let both = Vec::from(given.clone().map(Language::Automaton));
            let nfa = result_of("union", both, options, marker.engine)?;
            nfa::mark(&Built { nfa, rule: JOINED, has_new_start: true }, table, marker)
        }
        Connective::Intersection
            if has_choice && given.iter().all(|it| it.kind() != Kind::EpsilonNfa) =>
        {
            let of_nfas = || {
                let built =
                    Built { nfa: product_of_nfas(given), rule: IN_STEP, has_new_start: false };
                nfa::mark(&built, table, marker)
            };
            let attempts: [&dyn Fn() -> _; 2] = [&in_pairs, &of_nfas];
            let is_small = given[0].state_count() * given[1].state_count()
                <= limits::QUADRATIC_STATES
                && given[0].transition_count() * given[1].transition_count() <= limits::STATES;
            best_of(attempts.into_iter().take(1 + usize::from(is_small)).map(|attempt| attempt()))
        }
        _ => in_pairs(),
    }
}

impl Product<'_> {
    fn dead(&self, side: usize) -> StateId {
        StateId::new(self.operands.dfas[side].state_count())
    }

    fn name(&self, side: usize, state: StateId) -> String {
        if state == self.dead(side) {
            "dead".to_owned()
        } else {
            self.operands.dfas[side].name(state)
        }
    }

    fn half_accepts(&self, side: usize, state: StateId) -> bool {
        state != self.dead(side) && self.operands.dfas[side].is_accepting(state)
    }

    fn pair(&self, [first, second]: [&str; 2]) -> Option<Meaning> {
        let half = |side: usize, name: &str| {
            let may_die = self.operands.dfas[side].kind() == Kind::PartialDfa && !name.is_empty();
            self.names[side].state(name).or((may_die && is_dead(name)).then(|| self.dead(side)))
        };
        let [first, second] = if self.is_swapped { [second, first] } else { [first, second] };
        Some(vec![half(0, first)?, half(1, second)?])
    }
}

impl Construction for Product<'_> {
    fn alphabet(&self) -> &Alphabet {
        self.operands.dfas[0].alphabet()
    }

    fn start(&self) -> Meaning {
        self.operands.dfas.iter().flat_map(|dfa| dfa.starts().first().copied()).collect()
    }

    fn next(&self, from: &[StateId], symbol: SymbolId) -> Meaning {
        let next = |(side, &state): (usize, &StateId)| {
            let live = Some(state).filter(|&state| state != self.dead(side));
            let to =
                live.and_then(|state| self.operands.dfas[side].targets(state, Some(symbol)).next());
            to.unwrap_or(self.dead(side))
        };
        from.iter().enumerate().map(next).collect()
    }

    fn accepts(&self, pair: &[StateId]) -> bool {
        self.operands.connective.accepts([0, 1].map(|side| self.half_accepts(side, pair[side])))
    }

    fn is_dead(&self, pair: &[StateId]) -> bool {
        let [first, second] = [0, 1].map(|side| pair[side] != self.dead(side));
        let outcomes = [[first, second], [first, false], [false, second]];
        !outcomes.into_iter().any(|outcome| self.operands.connective.accepts(outcome))
    }

    fn near_misses(&self, pair: &[StateId]) -> Vec<Meaning> {
        let [firsts, seconds] = self.operands.dfas.each_ref().map(|dfa| dfa.states().take(32));
        firsts.map(|it| vec![it, pair[1]]).chain(seconds.map(|it| vec![pair[0], it])).collect()
    }

    fn read(&self, text: &str) -> Option<Meaning> {
        let joined = match members(text.trim_matches('"'))[..] {
            _ if is_nothing(text) => return None,
            [first, second] => return self.pair([first, second]),
            [joined] if joined.len() < 64 => plain_name(joined),
            _ => return None,
        };
        let is_link = |c: char| "-_/|.".contains(c);
        let halves = joined.char_indices().skip(1).map(|(at, _)| joined.split_at(at));
        let halves = halves.map(|(first, second)| [first, second.trim_start_matches(is_link)]);
        let mut pairs = Vec::from_iter(halves.filter_map(|halves| self.pair(halves)));
        pairs.dedup();
        pairs.pop().filter(|_| pairs.is_empty())
    }

    fn unreadable(&self, cell: &Cell, marker: &Marker<'_>) -> CheckError {
        let cause =
            format!("`{}` is not a pair of a state from each automaton", clip(&cell.text, 60));
        let hint =
            format!("write a pair as {}, and a missing move as dead", self.show(&self.start()));
        marker.unreadable(cause, cell.place, &hint)
    }

    fn show(&self, pair: &[StateId]) -> String {
        let [first, second] = if self.is_swapped { [1, 0] } else { [0, 1] };
        format!("({},{})", self.name(first, pair[first]), self.name(second, pair[second]))
    }

    fn why_start(&self) -> String {
        "The product starts in the pair of the two start states.".to_owned()
    }

    fn why_next(&self, from: &[StateId], symbol: SymbolId, _: Option<&[StateId]>) -> String {
        let (to, read) = (self.next(from, symbol), self.alphabet().quote_label(Some(symbol)));
        let [first, second] = [0, 1].map(|side| {
            let (from, to) = (self.name(side, from[side]), self.name(side, to[side]));
            format!("from {from} to {to}")
        });
        format!("Reading {read} takes the first DFA {first}, and the second {second}.")
    }

    fn why_accepts(&self, pair: &[StateId]) -> String {
        let [first, second] = [0, 1].map(|side| {
            let verb =
                if self.half_accepts(side, pair[side]) { "accepts" } else { "does not accept" };
            format!("{} {verb}", self.name(side, pair[side]))
        });
        let rule = self.operands.connective.rule();
        format!("{rule} In the first DFA {first}, and in the second {second}.")
    }
}

const JOINED: &str = "A new start has an ε-move to each old one, and all else stays as it was.";
const IN_STEP: &str =
    "A pair does what both of its states do: it starts, moves and accepts with them.";

/// An NFA that one rule explains.
struct Built {
    nfa: Automaton,
    rule: &'static str,
    has_new_start: bool,
}

/// The intersection of two NFAs without ε-moves, with every pair of states.
fn product_of_nfas([first, second]: &[Automaton; 2]) -> Automaton {
    let pairs = || first.states().flat_map(|p| second.states().map(move |q| (p, q)));
    let id = |p: StateId, q: StateId| StateId::new(p.index() * second.state_count() + q.index());
    let names = pairs().map(|(p, q)| format!("({},{})", first.name(p), second.name(q))).collect();
    let starts = pairs().filter(|(p, q)| first.starts().contains(p) && second.starts().contains(q));
    let starts = starts.map(|(p, q)| id(p, q)).collect();
    let accepting = pairs().map(|(p, q)| first.is_accepting(p) && second.is_accepting(q)).collect();
    let mut moves = Vec::new();
    for (p, q) in pairs() {
        for &(label, next) in first.moves(p) {
            let targets = second.targets(q, label).map(|other| id(next, other));
            moves.extend(targets.map(|to| Transition { from: id(p, q), label, to }));
        }
    }
    Automaton::new(first.alphabet().clone(), Names::listed(names), starts, accepting, moves)
}

impl Expected for Built {
    fn states(&self) -> &Automaton {
        &self.nfa
    }

    fn starts(&self, _: bool) -> Vec<StateId> {
        self.nfa.starts().to_vec()
    }

    fn targets(&self, from: StateId, label: Label, _: bool) -> Vec<StateId> {
        self.nfa.targets(from, label).collect()
    }

    fn accepts(&self, state: StateId, _: bool) -> bool {
        self.nfa.is_accepting(state)
    }

    fn why_starts(&self) -> String {
        self.rule.to_owned()
    }

    fn why_targets(&self, from: StateId, label: Label, written: &[StateId]) -> String {
        let difference = difference(&self.nfa, written, &self.targets(from, label, false));
        difference.map_or(self.rule.to_owned(), |difference| format!("{} {difference}", self.rule))
    }

    fn why_accepts(&self, _: StateId) -> String {
        self.rule.to_owned()
    }

    fn added(&self) -> Option<StateId> {
        self.nfa.starts().first().copied().filter(|_| self.has_new_start)
    }
}
