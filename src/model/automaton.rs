//! Finite automata in general: any number of start states, targets and ε-moves.

use std::fmt;
use std::sync::{Arc, OnceLock};

use super::{Alphabet, Copies, Generalized, Label, Names, Rows, StateId, SymbolId, text};

/// One arrow of an automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Transition {
    /// The state that it leaves.
    pub from: StateId,
    /// What it reads.
    pub label: Label,
    /// The state that it enters.
    pub to: StateId,
}

impl Transition {
    /// δ(state, label), given the transitions in order.
    pub(crate) fn targets(sorted: &[Self], state: StateId, label: Label) -> Vec<StateId> {
        let later = &sorted[sorted.partition_point(|t| (t.from, t.label) < (state, label))..];
        later.iter().take_while(|t| (t.from, t.label) == (state, label)).map(|t| t.to).collect()
    }
}

/// A transition as its source holds it: what it reads, and where it leads.
pub(crate) type Move = (Label, StateId);

/// The narrowest class that an automaton belongs to. It is worked out, never declared.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    /// One start state, and exactly one move for each state and symbol.
    Dfa,
    /// One start state, and at most one move for each state and symbol.
    PartialDfa,
    /// No ε-moves.
    Nfa,
    /// Anything else.
    EpsilonNfa,
}

impl Kind {
    /// Whether no word has two runs.
    pub fn is_deterministic(self) -> bool {
        self <= Self::PartialDfa
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Dfa => "DFA",
            Self::PartialDfa => "partial DFA",
            Self::Nfa => "NFA",
            Self::EpsilonNfa => "ε-NFA",
        })
    }
}

/// A finite automaton. Make one with [`Self::from_transitions`], or piece by piece with an
/// [`AutomatonBuilder`](super::AutomatonBuilder). Cloning shares it.
///
/// A [`StateId`] is a position. One past the last state has no name and no moves, and does not accept.
///
/// `&Automaton` has the traits of [`petgraph::visit`], so petgraph's searches and algorithms take
/// it as it is. It also converts to and from a [`StateGraph`](super::StateGraph), whose weights are
/// names and symbols. For a picture, [`write`](crate::format::write) it as DOT.
#[derive(Clone)]
pub struct Automaton {
    alphabet: Alphabet,
    names: Names,
    starts: Arc<[StateId]>,
    accepting: Arc<Vec<bool>>,
    /// The moves of each state, sorted.
    moves: Arc<Rows<Move>>,
    /// The moves into each state, once petgraph has asked for any.
    entering: Arc<OnceLock<Rows<Move>>>,
    kind: Kind,
    /// The generalized NFA or the equations that it spells out, if it was given so.
    generalized: Option<Arc<Generalized>>,
    /// Which states are copies of others, if it was made from an expression with counts.
    copies: Option<Arc<Copies>>,
}

impl Automaton {
    /// An automaton with one state for each entry of `accepting`. Repeated transitions count once.
    pub(crate) fn new(
        alphabet: Alphabet,
        names: Names,
        starts: Vec<StateId>,
        accepting: Vec<bool>,
        transitions: impl IntoIterator<Item = Transition>,
    ) -> Self {
        let split = |Transition { from, label, to }| (from, (label, to));
        let (sources, moves): (Vec<StateId>, _) = transitions.into_iter().map(split).unzip();
        let moves = Rows::keyed(accepting.len(), sources.iter().map(|from| from.index()), moves);
        Self::from_rows(alphabet, names, starts, accepting, moves.into_sets())
    }

    /// As [`Self::new`], for transitions that come sorted and without repeats.
    pub(crate) fn from_sorted(
        alphabet: Alphabet,
        names: Names,
        starts: Vec<StateId>,
        accepting: Vec<bool>,
        transitions: impl IntoIterator<Item = Transition>,
    ) -> Self {
        let transitions = transitions.into_iter();
        let mut moves = Rows::with_capacity(accepting.len(), transitions.size_hint().0);
        transitions.for_each(|Transition { from, label, to }| {
            (moves.len()..from.index()).for_each(|_| moves.end_row());
            moves.push((label, to));
        });
        (moves.len()..accepting.len()).for_each(|_| moves.end_row());
        Self::from_rows(alphabet, names, starts, accepting, moves)
    }

    /// As [`Self::new`], with a row of moves for each state, sorted and without repeats.
    pub(crate) fn from_rows(
        alphabet: Alphabet,
        names: Names,
        mut starts: Vec<StateId>,
        accepting: Vec<bool>,
        moves: Rows<Move>,
    ) -> Self {
        starts.sort_unstable();
        starts.dedup();
        let kind_of = |row: &[Move]| match row {
            [(None, _), ..] => Kind::EpsilonNfa,
            _ if row.windows(2).any(|pair| pair[0].0 == pair[1].0) => Kind::Nfa,
            _ if row.len() < alphabet.len() => Kind::PartialDfa,
            _ => Kind::Dfa,
        };
        let narrowest = if starts.len() == 1 { Kind::Dfa } else { Kind::Nfa };
        let kind = moves.iter().map(kind_of).fold(narrowest, Kind::max);
        let (starts, accepting, moves) = (starts.into(), accepting.into(), moves.into());
        let (entering, generalized, copies) = Default::default();
        Self { alphabet, names, starts, accepting, moves, entering, kind, generalized, copies }
    }

    /// One state that accepts nothing.
    pub(crate) fn dead(alphabet: Alphabet) -> Self {
        let names = Names::listed(vec!["dead".to_owned()]);
        Self::new(alphabet, names, vec![StateId::new(0)], vec![false], [])
    }

    /// The symbols that it reads.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// Whether it is a DFA, a partial DFA, an NFA or an ε-NFA.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.accepting.len()
    }

    /// The states, in the order of the transition table.
    pub fn states(
        &self,
    ) -> impl DoubleEndedIterator<Item = StateId> + ExactSizeIterator + Clone + use<> {
        StateId::all(self.state_count())
    }

    /// The name of a state. Two states may share one.
    pub fn name(&self, state: StateId) -> String {
        if state.index() < self.state_count() { self.names.of(state) } else { String::new() }
    }

    /// The start states, in order. An unfinished automaton has none.
    pub fn starts(&self) -> &[StateId] {
        &self.starts
    }

    /// Whether a state is accepting.
    #[inline]
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.accepting.get(state.index()) == Some(&true)
    }

    pub(crate) fn accepting_states(&self) -> impl Iterator<Item = StateId> + Clone + '_ {
        self.states().filter(|&state| self.is_accepting(state))
    }

    /// Every transition, ordered by source, then label (ε first), then target.
    pub fn transitions(&self) -> impl Iterator<Item = Transition> + '_ {
        self.states().flat_map(|from| self.transitions_from(from))
    }

    /// The transitions that leave a state, ordered by label (ε first), then target.
    #[inline]
    pub fn transitions_from(&self, from: StateId) -> impl Iterator<Item = Transition> + '_ {
        self.moves(from).iter().map(move |&(label, to)| Transition { from, label, to })
    }

    /// The transitions that enter a state. The first call turns all of them round.
    pub(super) fn transitions_to(&self, to: StateId) -> impl Iterator<Item = Transition> + '_ {
        let entering = self.entering.get_or_init(|| self.entering_moves(self.states()));
        let moves = entering.get(to.index()).unwrap_or_default();
        moves.iter().map(move |&(label, from)| Transition { from, label, to })
    }

    pub(crate) fn transition_count(&self) -> usize {
        self.moves.items().len()
    }

    /// The moves that leave a state, ordered by label (ε first), then target.
    #[inline]
    pub(crate) fn moves(&self, state: StateId) -> &[Move] {
        self.moves.get(state.index()).unwrap_or_default()
    }

    /// For each state, the moves that enter it from these states, each as its label and its source.
    pub(crate) fn entering_moves(
        &self,
        sources: impl Iterator<Item = StateId> + Clone,
    ) -> Rows<Move> {
        let turned = |from| self.moves(from).iter().map(move |&(a, to)| (to.index(), (a, from)));
        Rows::grouped(self.state_count(), sources.flat_map(turned))
    }

    /// δ(state, label), in order. [`Alphabet::id`] gives the label of a symbol, and `None` is ε.
    #[inline]
    pub fn targets(&self, state: StateId, label: Label) -> impl Iterator<Item = StateId> + '_ {
        let moves = self.moves(state);
        let from_label = &moves[moves.partition_point(|&(read, _)| read < label)..];
        from_label.iter().take_while(move |&&(read, _)| read == label).map(|&(_, to)| to)
    }

    pub(crate) fn names(&self) -> &Names {
        &self.names
    }

    /// The first state with this name.
    pub fn state_named(&self, name: &str) -> Option<StateId> {
        self.states().find(|&state| self.name(state) == name)
    }

    /// `{q0,q1}` or `∅`, for use in a sentence.
    pub(crate) fn set_name(&self, states: &[StateId]) -> String {
        text::set(states.iter().map(|&state| self.name(state)))
    }

    /// The same states and moves, started from elsewhere.
    pub(crate) fn started_at(&self, starts: Vec<StateId>) -> Self {
        if starts.len() == 1 && self.starts.len() == 1 {
            return Self { starts: starts.into(), generalized: None, ..self.clone() };
        }
        let (alphabet, names) = (self.alphabet.clone(), self.names.clone());
        Self::from_sorted(alphabet, names, starts, self.accepting.to_vec(), self.transitions())
    }

    /// Every arrow turned round, and the start and accepting states swapped. It may have no start.
    pub(crate) fn reversed(&self) -> Self {
        let starts = self.accepting_states().collect();
        let mut accepting = vec![false; self.state_count()];
        self.starts.iter().for_each(|&state| accepting[state] = true);
        let turned = self.entering_moves(self.states()).into_sets();
        Self::from_rows(self.alphabet.clone(), self.names.clone(), starts, accepting, turned)
    }

    /// This DFA with each missing move leading to `dead`, which may be one past the last state.
    pub(crate) fn completed(&self, dead: StateId, names: Names) -> Self {
        let states = StateId::all(self.state_count().max(dead.index() + 1));
        let mut moves = Rows::with_capacity(states.len(), states.len() * self.alphabet.len());
        for state in states.clone() {
            let mut own = self.moves(state).iter().copied().peekable();
            let labels = self.alphabet.ids().map(Some);
            moves.push_row(labels.map(|a| own.next_if(|it| it.0 == a).unwrap_or((a, dead))));
        }
        let accepting = states.map(|state| self.is_accepting(state)).collect();
        Self::from_rows(self.alphabet.clone(), names, self.starts.to_vec(), accepting, moves)
    }

    /// Only these states, which are in order, and the moves between them.
    pub(crate) fn restricted_to(&self, kept: Vec<StateId>) -> Self {
        let mut ids = vec![None; self.state_count()];
        for (index, &state) in kept.iter().enumerate() {
            ids[state] = Some(StateId::new(index));
        }
        let starts = self.starts.iter().filter_map(|&state| ids[state]).collect();
        let accepting = kept.iter().map(|&state| self.is_accepting(state)).collect();
        let moves = self
            .transitions()
            .filter_map(|t| Some(Transition { from: ids[t.from]?, to: ids[t.to]?, ..t }));
        Self::from_sorted(self.alphabet.clone(), self.names.select(kept), starts, accepting, moves)
    }

    /// The same states, with only the transitions that pass a test.
    pub(crate) fn filtered(&self, is_kept: impl FnMut(&Transition) -> bool) -> Self {
        let (alphabet, names) = (self.alphabet.clone(), self.names.clone());
        let moves = self.transitions().filter(is_kept);
        Self::from_sorted(alphabet, names, self.starts.to_vec(), self.accepting.to_vec(), moves)
    }

    /// The same automaton under other names.
    pub(crate) fn renamed(&self, names: Names) -> Self {
        Self { names, ..self.clone() }
    }

    /// The same automaton over its own symbols and these. It has no moves on the new ones.
    pub fn over(&self, more: &Alphabet) -> Self {
        let alphabet = self.alphabet.union(more);
        if alphabet.len() == self.alphabet.len() {
            return self.clone();
        }
        let ids: Vec<Option<SymbolId>> =
            self.alphabet.symbols().iter().map(|s| alphabet.id(s)).collect();
        let relabel =
            |old: Transition| Transition { label: old.label.and_then(|id| ids[id]), ..old };
        let (names, starts) = (self.names.clone(), self.starts.to_vec());
        let moves = self.transitions().map(relabel);
        let wider = Self::from_sorted(alphabet, names, starts, self.accepting.to_vec(), moves);
        Self { generalized: self.generalized.clone(), copies: self.copies.clone(), ..wider }
    }

    pub(crate) fn generalized(&self) -> Option<&Generalized> {
        self.generalized.as_deref()
    }

    pub(super) fn carrying(self, generalized: Arc<Generalized>) -> Self {
        Self { generalized: Some(generalized), ..self }
    }

    pub(crate) fn copies(&self) -> Option<&Arc<Copies>> {
        self.copies.as_ref()
    }

    pub(crate) fn with_copies(self, copies: Option<Copies>) -> Self {
        Self { copies: copies.map(Arc::new), ..self }
    }

    /// The first reason why this is not a complete DFA, as a clause.
    pub fn why_not_dfa(&self) -> Option<String> {
        if self.kind == Kind::Dfa {
            return None;
        }
        if self.starts.len() != 1 {
            return Some(format!("it has {}", text::count(self.starts.len(), "start state")));
        }
        self.states().find_map(|state| {
            let moves = self.moves(state);
            let fault = match self.kind {
                Kind::EpsilonNfa => moves
                    .first()
                    .filter(|(label, _)| label.is_none())
                    .map(|_| "an ε-move".to_owned()),
                Kind::Nfa => {
                    let twice = moves.windows(2).find(|pair| pair[0].0 == pair[1].0)?;
                    Some(format!("several moves on {}", self.alphabet.label(twice[0].0)))
                }
                Kind::Dfa | Kind::PartialDfa => {
                    let missing = self
                        .alphabet
                        .ids()
                        .find(|&id| self.targets(state, Some(id)).next().is_none())?;
                    Some(format!("no move on {}", self.alphabet.label(Some(missing))))
                }
            };
            fault.map(|fault| format!("{} has {fault}", self.name(state)))
        })
    }
}

/// Equal automata have the same states in the same order, under the same names.
impl PartialEq for Automaton {
    fn eq(&self, other: &Self) -> bool {
        (&self.alphabet, &self.starts, &self.accepting)
            == (&other.alphabet, &other.starts, &other.accepting)
            && self.moves == other.moves
            && self.states().all(|state| self.name(state) == other.name(state))
    }
}

impl fmt::Debug for Automaton {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} over {}:", self.kind, self.alphabet)?;
        for state in self.states() {
            let start = if self.starts.contains(&state) { "→" } else { "" };
            let accepting = if self.is_accepting(state) { "*" } else { "" };
            write!(f, " {start}{accepting}{}", self.name(state))?;
            for &(label, to) in self.moves(state) {
                write!(f, " {}:{}", self.alphabet.label(label), self.name(to))?;
            }
            f.write_str(";")?;
        }
        Ok(())
    }
}
