//! Questions whose answer is a set of states.

use crate::model::{Machine, StateId};
use crate::scene::{Answer, Candidate, Question};

/// Each of a machine's states as a candidate, if it has few enough to ask about. Given a state and
/// its name, `judge` says whether it belongs, and why.
pub(super) fn state_candidates(
    machine: &dyn Machine,
    judge: impl Fn(StateId, &str) -> (bool, String),
) -> Option<Vec<Candidate>> {
    let candidate = |state| {
        let name = machine.name(state);
        let (belongs, reason) = judge(state, &name);
        Candidate { name, belongs, reason }
    };
    let states = StateId::all(machine.state_count());
    (states.len() <= Question::MOST_CANDIDATES).then(|| states.map(candidate).collect())
}

/// The same as the answer to a question. Here `judge` gives only the predicate: `is accepting`.
pub(super) fn states_answer(
    machine: &dyn Machine,
    judge: impl Fn(StateId) -> (bool, String),
) -> Option<Answer> {
    let candidates = state_candidates(machine, |state, name| {
        let (belongs, predicate) = judge(state);
        (belongs, format!("{name} {predicate}"))
    });
    candidates.map(Answer::Set)
}

/// The verdict on a state, for [`states_answer`]: `is accepting`, or `is not accepting`.
pub(super) fn is(belongs: bool, what: &str) -> (bool, String) {
    (belongs, format!("is {}{what}", if belongs { "" } else { "not " }))
}
