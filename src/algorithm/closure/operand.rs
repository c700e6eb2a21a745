//! Copying an operand into a draft, and showing it beside the result.

use super::construction::Draft;
use crate::algorithm::prelude::*;

pub(super) const ORDINALS: [&str; 2] = ["first", "second"];

/// Copies the states, as starts and accepting ones if they are, and returns the first's number.
pub(super) fn copy_states(
    draft: &mut Draft,
    from: &Automaton,
    mut rename: impl FnMut(String) -> String,
) -> usize {
    let offset = draft.state_count();
    for state in from.states() {
        let copy = draft.add_state(&rename(from.name(state)));
        draft.set_start(copy, from.is_start(state));
        draft.set_accepting(copy, from.is_accepting(state));
    }
    offset
}

/// Copies the states and the moves.
pub(super) fn copy(
    draft: &mut Draft,
    from: &Automaton,
    rename: impl FnMut(String) -> String,
) -> usize {
    let offset = copy_states(draft, from, rename);
    for t in from.transitions() {
        draft.add_move(shifted(t.from, offset), t.label, shifted(t.to, offset));
    }
    offset
}

/// Copies an automaton whose names may be in use already. If any is, they all get a prime.
pub(super) fn copy_apart(draft: &mut Draft, from: &Automaton) -> usize {
    let primes = primes_apart(draft, from);
    copy(draft, from, |name| name + &primes)
}

/// The primes that keep an automaton's names apart from those in use.
pub(super) fn primes_apart(draft: &Draft, from: &Automaton) -> String {
    let earlier: FxHashSet<String> =
        StateId::all(draft.state_count()).map(|q| draft.name(q)).collect();
    let clashes = |primes: &str| from.states().any(|q| earlier.contains(&(from.name(q) + primes)));
    text::fresh("", clashes)
}

/// The copy of a state.
pub(super) fn shifted(state: StateId, offset: usize) -> StateId {
    StateId::new(state.index() + offset)
}

/// Adds a state under a name that no other has.
pub(super) fn add_fresh(draft: &mut Draft, wanted: &str) -> StateId {
    let states = StateId::all(draft.state_count());
    let alike: FxHashSet<String> =
        states.map(|q| draft.name(q)).filter(|n| n.starts_with(wanted)).collect();
    draft.add_state(&text::fresh(wanted, |name| alike.contains(name)))
}

/// Adds a state that is from now on the only start.
pub(super) fn add_start(draft: &mut Draft) -> StateId {
    for state in StateId::all(draft.state_count()) {
        if draft.is_start(state) {
            draft.set_start(state, false);
        }
    }
    let start = add_fresh(draft, "start");
    draft.set_start(start, true);
    start
}

/// Adds a state that is from now on the only accepting one. The others lead to it by ε.
pub(super) fn add_end(draft: &mut Draft) -> StateId {
    let states = StateId::all(draft.state_count());
    let end = add_fresh(draft, "end");
    for state in states {
        if draft.is_accepting(state) {
            draft.set_accepting(state, false);
            draft.add_move(state, None, end);
        }
    }
    draft.set_accepting(end, true);
    end
}

/// What to say just after [`add_end`].
pub(super) fn end_sentence(draft: &Draft) -> String {
    let Some((&end, old)) = draft.changed().split_last() else { return String::new() };
    let entered = match old {
        [] => "No old state accepts, so nothing leads to it".to_owned(),
        _ => format!(
            "{} {} to it by ε, and {} accepting",
            draft.list(old),
            agree(old.len(), "leads", "lead"),
            agree(old.len(), "stops", "stop"),
        ),
    };
    format!("A new state, {}, is now the only accepting one. {entered}.", draft.name(end))
}

pub(super) fn accepting(automaton: &Automaton) -> Vec<StateId> {
    automaton.accepting_states().collect()
}

/// The transitions of an automaton, one at a time. Unlike its own iterator, this can be kept.
#[derive(Clone, Default)]
pub(super) struct Cursor {
    row: usize,
    column: usize,
}

impl Cursor {
    pub(super) fn next(&mut self, automaton: &Automaton) -> Option<Transition> {
        while self.row < automaton.state_count() {
            let from = StateId::new(self.row);
            if let Some(&(label, to)) = automaton.moves(from).get(self.column) {
                self.column += 1;
                return Some(Transition { from, label, to });
            }
            *self = Self { row: self.row + 1, column: 0 };
        }
        None
    }
}

/// `p moves to q on a`.
pub(super) fn the_move(automaton: &Automaton, t: Transition) -> String {
    let (from, to) = (automaton.name(t.from), automaton.name(t.to));
    format!("{from} moves to {to} on {}", automaton.alphabet().quote_label(t.label))
}

/// An operand, with the state and the move that a step looks at.
fn view(
    side: Side,
    automaton: &Automaton,
    state: Option<StateId>,
    followed: Option<Transition>,
) -> AutomatonView<'_> {
    AutomatonView::new(side, automaton)
        .states(move |shown| Tone::Active.when(Some(shown) == state))
        .moves(move |t| Tone::Active.when(Some(t) == followed))
        .focus(followed.map(|t| t.from).or(state))
        .focus_column(followed.map(|t| t.label))
}

/// An operand, with its half of the pair that a step looks at, and that state's moves on a label.
pub(super) fn half(
    side: Side,
    operand: &dyn Machine,
    half: Option<StateId>,
    column: Option<Label>,
) -> AutomatonView<'_> {
    AutomatonView::new(side, operand)
        .states(move |state| Tone::Active.when(Some(state) == half))
        .moves(move |t| Tone::Active.when(Some((t.from, t.label)) == half.zip(column)))
        .focus(half)
}

/// The panel of an only operand.
pub(super) fn given(
    automaton: &Automaton,
    state: Option<StateId>,
    followed: Option<Transition>,
) -> Vec<Panel<'_>> {
    vec![Panel::new("given", view(Side::First, automaton, state, followed))]
}

/// The panels of one or two operands, with a state of one of them lit.
pub(super) fn both(operands: &[Automaton], lit: Option<(usize, StateId)>) -> Vec<Panel<'_>> {
    let state = |index| lit.filter(|&(side, _)| side == index).map(|(_, state)| state);
    match operands {
        [first, second] => vec![
            Panel::new("first", view(Side::First, first, state(0), None)).optional(),
            Panel::new("second", view(Side::Second, second, state(1), None)).optional(),
        ],
        _ => operands.iter().flat_map(|only| given(only, state(0), None)).collect(),
    }
}
