//! The state or move at fault in an automaton, and the edit that mends it.

use super::hint::{after, spell};
use super::runs::{Blame, Finding, examine};
use super::{Hint, Hints, Marks, Target, WrongWord};
use crate::algorithm::{Edit, Repair};
use crate::model::text::{self, agree, count};
use crate::model::{Automaton, Language, StateId, SymbolId, Transition};
use crate::study::computation::Computation;

/// Single edits are tried on an NFA of up to this many moves and states together.
const LARGEST_EDITED: usize = 200;
/// The most edits that the last hint lists.
const MOST_LISTED: usize = 6;

/// For a DFA: the state at which the trouble shows, what is to blame, the first edit, and the rest.
pub(super) fn from_repair(repair: &Repair) -> Vec<Hint> {
    let Some(fault) = &repair.first_fault else { return Vec::new() };
    let (dfa, word) = (&repair.dfa, fault.word.clone());
    let look = format!("Look at the state {}. {}", dfa.name(fault.state), fault.reason);
    let mut hints =
        vec![Hint { text: look, marks: Marks::states([fault.state]), word: word.clone() }];
    let marks = marks_of(&[fault.edit], dfa);
    // A new state comes with the move into it.
    let first = 1 + usize::from(repair.edits.first() != Some(&fault.edit));
    let is_one = repair.edits.len() == first;
    if let Edit::Redirect { old: Some(_), .. } = fault.edit {
        let the = if is_one { "The one mistake" } else { "One mistake" };
        let text = format!("{the} is {}.", fault.culprit);
        hints.push(Hint { text, marks: marks.clone(), word });
    }
    let (mut instructions, rest) = (repair.instructions(), &repair.edits[first..]);
    let begin = text::join(instructions.by_ref().take(first), " ");
    let remains = match (rest.len(), repair.is_fewest()) {
        (0, _) => "Then it is right.".to_owned(),
        (more, true) => format!("Then it needs {}.", count(more, "more edit")),
        (more, false) => format!("Then it needs at most {}.", count(more, "more edit")),
    };
    hints.push(Hint::new(format!("{begin} {remains}")).marking(marks));
    if !rest.is_empty() {
        let which = match rest.len() {
            1 => "The last edit".to_owned(),
            ..=MOST_LISTED => "The other edits".to_owned(),
            _ => format!("The next {MOST_LISTED} edits"),
        };
        let listed = text::join(instructions.take(MOST_LISTED), " ");
        let marks = marks_of(&rest[..rest.len().min(MOST_LISTED)], dfa);
        hints.push(Hint::new(format!("{which}: {listed}")).marking(marks));
    }
    hints
}

fn marks_of(edits: &[Edit], dfa: &Automaton) -> Marks {
    let places = edits.iter().map(|edit| edit.place());
    let cells = places.clone().filter_map(|(state, symbol)| Some((state, Some(symbol?), None)));
    let mut marks = Marks::cells(cells, dfa.alphabet());
    marks.states.extend(places.filter(|(_, symbol)| symbol.is_none()).map(|(state, _)| state));
    marks
}

/// For an NFA.
pub(super) fn hints(nfa: &Automaton, words: &[WrongWord], target: &Target<'_>) -> Hints {
    let mut hints = Vec::new();
    for word in words {
        let hint = examine(nfa, word, target)?.map(|finding| match finding {
            Finding::Admitted(run, blame) => admitted(nfa, &word.symbols, &run, blame),
            Finding::Dies { read, states, .. } => dies(nfa, &word.symbols, read, &states),
        });
        hints.extend(hint.map(|hint| hint.showing(&word.symbols, nfa.alphabet())));
    }
    if nfa.state_count() + nfa.transition_count() <= LARGEST_EDITED {
        hints.extend(target.first_right(single_edits(nfa))?);
    }
    Ok(hints)
}

/// `the move from p to q on a`.
fn move_name(nfa: &Automaton, t: Transition) -> String {
    let (from, to) = (nfa.name(t.from), nfa.name(t.to));
    match t.label {
        None => format!("the ε-move from {from} to {to}"),
        Some(_) => {
            format!("the move from {from} to {to} on {}", nfa.alphabet().quote_label(t.label))
        }
    }
}

fn admitted(nfa: &Automaton, word: &[SymbolId], run: &Computation, blame: Blame) -> Hint {
    let path = run.path(nfa);
    let accepted = format!("Yours accepts {} by the run {path}.", spell(word, nfa.alphabet()));
    let (place, why, marks) = match blame {
        Blame::Start => {
            let place = format!("the start state {}", nfa.name(run.start));
            (place, "every word accepted from it is wrong".to_owned(), Marks::states([run.start]))
        }
        Blame::Move(index) => {
            let (taken, when) = (run.moves[index], after(&run.read_before(index), nfa.alphabet()));
            let why = format!("a run that takes it {when} can accept only wrong words");
            (move_name(nfa, taken), why, Marks::transition(taken, nfa.alphabet()))
        }
        Blame::End => {
            let why = "right words begin with this run too, but it must not accept yet";
            (nfa.name(run.end()), why.to_owned(), Marks::states([run.end()]))
        }
    };
    Hint::new(format!("{accepted} Look at {place}: {why}.")).marking(marks)
}

fn dies(nfa: &Automaton, word: &[SymbolId], read: usize, states: &[StateId]) -> Hint {
    let (alphabet, several) = (nfa.alphabet(), states.len());
    let (spelt, names) = (spell(word, alphabet), text::or(states.iter().map(|&q| nfa.name(q))));
    let Some(&symbol) = word.get(read) else {
        let which = agree(several, "which does not accept", "and none of these accepts");
        let text = format!("Yours must accept {spelt}, but it can end only in {names}, {which}.");
        return Hint::new(text).marking(Marks::states(states.iter().copied()));
    };
    let text = format!(
        "Yours must accept {spelt}, but every run dies {}. It can then be only in {names}, {} move on {}.",
        after(&word[..read], alphabet),
        agree(several, "which has no", "and none of these has a"),
        alphabet.quote_label(Some(symbol))
    );
    Hint::new(text).marking(Marks::cells(states.iter().map(|&q| (q, Some(symbol), None)), alphabet))
}

/// The NFA after each single edit, the likeliest first.
fn single_edits(nfa: &Automaton) -> impl Iterator<Item = (Language, Hint)> {
    let alphabet = nfa.alphabet();
    let built = move |toggled: Option<StateId>,
                      old: Option<Transition>,
                      new: Option<Transition>| {
        let accepting = nfa.states().map(|q| nfa.is_accepting(q) != (Some(q) == toggled)).collect();
        let moves = nfa.transitions().filter(|&t| Some(t) != old).chain(new);
        let (names, starts) = (nfa.names().clone(), nfa.starts().to_vec());
        Language::Automaton(Automaton::new(alphabet.clone(), names, starts, accepting, moves))
    };
    let on_move = move |verb: &str, t: Transition, rest: &str| {
        Hint::edit(&format!("{verb} {}{rest}", move_name(nfa, t)), Marks::transition(t, alphabet))
    };
    let labels = move || alphabet.ids().map(Some).chain([None]);
    let toggles = nfa.states().map(move |state| {
        let kind = if nfa.is_accepting(state) { "rejecting" } else { "accepting" };
        let instruction = format!("make {} {kind}", nfa.name(state));
        (built(Some(state), None, None), Hint::edit(&instruction, Marks::states([state])))
    });
    let removals =
        nfa.transitions().map(move |t| (built(None, Some(t), None), on_move("remove", t, "")));
    let starts = nfa.states().map(move |state| {
        let instruction = format!("make {} the only start state", nfa.name(state));
        let edited = Language::Automaton(nfa.started_at(vec![state]));
        (edited, Hint::edit(&instruction, Marks::states([state])))
    });
    let additions = labels().flat_map(move |label| {
        let all = nfa
            .states()
            .flat_map(move |from| nfa.states().map(move |to| Transition { from, label, to }));
        all.map(move |t| (built(None, None, Some(t)), on_move("add", t, "")))
    });
    let changes = nfa.transitions().flat_map(move |t| {
        let redirected = nfa
            .states()
            .map(move |to| (Transition { to, ..t }, format!(" lead to {}", nfa.name(to))));
        let relabelled = labels().map(move |label| {
            (Transition { label, ..t }, format!(" read {}", alphabet.quote_label(label)))
        });
        redirected.chain(relabelled).map(move |(new, how)| {
            (built(None, Some(t), Some(new)), on_move("let", t, &format!("{how} instead")))
        })
    });
    toggles.chain(removals).chain(starts).chain(additions).chain(changes)
}
