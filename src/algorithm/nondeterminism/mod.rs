//! Getting rid of ε-moves and of choice.

pub(super) mod epsilon_closure;
mod lazy_dfa;
mod sets;
pub(super) mod subset;

pub(super) use lazy_dfa::LazyDfa;

use super::prelude::*;
use super::search;

pub(super) const ENTRIES: &[&Entry] = &[&epsilon_closure::ENTRY, &subset::ENTRY];

/// The states that an NFA can be in after these states read a symbol, or else at its start, as
/// the answer to a question: each state with the reason why it is or is not among them.
pub(super) fn reached_answer(
    nfa: &Automaton,
    after: Option<(&[StateId], SymbolId)>,
) -> Option<Answer> {
    if nfa.state_count() > Question::MOST_CANDIDATES {
        return None;
    }
    let direct = after.map_or_else(
        || nfa.starts().to_vec(),
        |(states, symbol)| search::moved(nfa, states, symbol),
    );
    let reached = search::closure(nfa, &direct);
    let source = |among: &[StateId], label: Label, state: StateId| {
        let found = among.iter().find(|&&from| {
            (label.is_some() || from != state) && nfa.targets(from, label).any(|to| to == state)
        });
        found.map(|&from| nfa.name(from))
    };
    let candidate = |state: StateId| {
        let (name, belongs) = (nfa.name(state), reached.contains(&state));
        let nor_epsilon =
            if nfa.has_epsilon_moves() { ", and no ε-move then leads to it" } else { "" };
        let reason = match after {
            _ if belongs && !direct.contains(&state) => {
                format!(
                    "an ε-move leads from {} to {name}",
                    source(&reached, None, state).unwrap_or_default()
                )
            }
            None if belongs => format!("{name} is a start state"),
            None => format!("{name} is not a start state{nor_epsilon}"),
            Some((states, symbol)) => {
                let read = nfa.alphabet().label(Some(symbol));
                match source(states, Some(symbol), state) {
                    Some(from) => format!("{from} moves to {name} on {read}"),
                    None => format!(
                        "no state of {} moves to {name} on {read}{nor_epsilon}",
                        nfa.set_name(states)
                    ),
                }
            }
        };
        Candidate { name, belongs, reason }
    };
    Some(Answer::Set(nfa.states().map(candidate).collect()))
}
