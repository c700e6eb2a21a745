//! Slips that are planted in right work, which is written under random names and in a random order.
//! The right work is made here, by the definitions alone.

use std::collections::BTreeSet;

use fastrand::Rng;
use proptest::prelude::*;

use super::*;
use crate::model::text::{join, letters, set};
use crate::model::{Automaton, StateId, SymbolId};
use crate::testing::{generate, naive};

type Set = BTreeSet<StateId>;

fn closure(nfa: &Automaton, mut states: Set) -> Set {
    for _ in nfa.states() {
        states.extend(Vec::from_iter(states.iter().flat_map(|&state| nfa.targets(state, None))));
    }
    states
}

fn moved(nfa: &Automaton, states: &Set, symbol: SymbolId) -> Set {
    states.iter().flat_map(|&state| nfa.targets(state, Some(symbol))).collect()
}

/// A set with one member more, or one less.
fn spoilt(mut states: Set, nfa: &Automaton, rng: &mut Rng) -> Set {
    let state = rng.choice(nfa.states()).unwrap();
    if !states.remove(&state) {
        states.insert(state);
    }
    states
}

fn written(nfa: &Automaton, states: &Set, style: usize, rng: &mut Rng) -> String {
    let mut names = Vec::from_iter(states.iter().map(|&state| nfa.name(state)));
    rng.shuffle(&mut names);
    match style {
        _ if names.is_empty() => "∅".to_owned(),
        0 => set(names),
        1 => format!("[{}]", names.join(", ")),
        _ => names.concat(),
    }
}

/// A table in one of the usual layouts, with its rows and columns in a random order, and the line
/// of each row.
fn laid_out(header: Vec<String>, rows: &[Vec<String>], rng: &mut Rng) -> (String, Vec<usize>) {
    let (mut order, mut columns) = (Vec::from_iter(0..rows.len()), Vec::from_iter(0..header.len()));
    rng.shuffle(&mut order);
    rng.shuffle(&mut columns[1..]);
    let (top, between, end, foot) = [
        ("Homework 2", "   ", "", ""),
        ("", " | ", " |", ""),
        ("", "\t", "", ""),
        ("", ";", "", ""),
        ("\\begin{tabular}{c}", " & ", " \\\\", "\\end{tabular}"),
    ][rng.usize(..5)];
    let line = |row: &Vec<String>| join(columns.iter().map(|&at| &row[at]), between) + end;
    let body = join(order.iter().map(|&row| line(&rows[row])), "\n");
    let lines = (0..rows.len()).map(|row| 3 + order.iter().position(|&it| it == row).unwrap());
    (format!("{top}\n{}\n{body}\n{foot}", line(&header)), lines.collect())
}

fn header(automaton: &Automaton) -> Vec<String> {
    let symbols = automaton.alphabet().symbols().iter().map(ToString::to_string);
    std::iter::once("state".to_owned()).chain(symbols).collect()
}

fn marks(is_start: bool, accepts: bool) -> String {
    [if is_start { "→" } else { "" }, if accepts { "*" } else { "" }].concat()
}

/// The states that a learner finds and their targets, with the rows in which they slipped. They
/// go on faithfully from each slip.
fn explored<T: Clone + PartialEq>(
    start: T,
    symbols: usize,
    slips: usize,
    rng: &mut Rng,
    next: impl Fn(&T, SymbolId) -> T,
    spoil: impl Fn(T, &mut Rng) -> T,
) -> (Vec<T>, Vec<Vec<usize>>, Vec<usize>) {
    let (mut states, mut targets, mut slipped) = (vec![start], Vec::new(), Vec::new());
    let mut rights = Vec::new();
    while let Some(from) = states.get(targets.len()).cloned() {
        let mut row = Vec::new();
        for symbol in (0..symbols).map(SymbolId::new) {
            let mut to = next(&from, symbol);
            // Two slips about one state may be one wrong idea.
            if slipped.len() < slips && !rights.contains(&to) && rng.u8(..3) == 0 {
                rights.push(to.clone());
                to = spoil(to, rng);
                slipped.push(targets.len());
            }
            states.extend((!states.contains(&to)).then(|| to.clone()));
            row.push(states.iter().position(|state| *state == to).unwrap());
        }
        targets.push(row);
    }
    (states, targets, slipped)
}

#[track_caller]
fn assert_found(name: &str, operands: &[Language], text: &str, mut lines: Vec<usize>) {
    lines.sort_unstable();
    let expected = Vec::from_iter(lines.into_iter().map(|line| (line, "")));
    Task::new(name, operands).assert_wrong(text, &expected);
}

/// The length of the shortest word that tells two states apart.
fn distance(dfa: &Automaton, p: StateId, q: StateId) -> Option<usize> {
    let words = naive::words(dfa.alphabet(), dfa.state_count());
    let differs = |word: &&Vec<_>| {
        naive::accepts_from(dfa, &[p], word) != naive::accepts_from(dfa, &[q], word)
    };
    words.iter().filter(differs).map(Vec::len).min()
}

proptest! {
    #![proptest_config(generate::seeded(48))]

    #[test]
    fn slips_in_subsets_are_found(nfa in generate::automaton(4), slips in 0..3_usize, seed: u64) {
        prop_assume!(!nfa.alphabet().is_empty());
        let (rng, operands) = (&mut Rng::with_seed(seed), [Language::Automaton(nfa.clone())]);
        let start = closure(&nfa, nfa.starts().iter().copied().collect());
        let next = |from: &Set, symbol| closure(&nfa, moved(&nfa, from, symbol));
        let spoil = |to, rng: &mut Rng| spoilt(to, &nfa, rng);
        let (sets, targets, slipped) = explored(start, nfa.alphabet().len(), slips, rng, next, spoil);
        let mut names = Vec::from_iter((0..sets.len()).map(letters));
        rng.shuffle(&mut names);
        // Sets in three spellings, letters with their sets in a column, and bare letters.
        for style in 0..5 {
            let name = |at: usize, rng: &mut Rng| if style < 3 { written(&nfa, &sets[at], style, rng) } else { names[at].clone() };
            let rows = Vec::from_iter((0..sets.len()).map(|at| {
                let marks = marks(at == 0, sets[at].iter().any(|&it| nfa.is_accepting(it)));
                let mut row = vec![marks + &name(at, rng)];
                row.extend(targets[at].iter().map(|&to| name(to, rng)).collect::<Vec<_>>());
                row.extend((style == 3).then(|| written(&nfa, &sets[at], 0, rng)));
                row
            }));
            let header = header(&nfa).into_iter().chain((style == 3).then(|| "subset".to_owned()));
            let (text, lines) = laid_out(header.collect(), &rows, rng);
            let lines = Vec::from_iter(slipped.iter().map(|&row| lines[row]));
            let found = Task::new("subset", &operands).mistakes(&text);
            if style == 4 || style == 2 && sets.iter().all(|set| set.len() < 2) || nfa.kind() == crate::model::Kind::EpsilonNfa && found.len() < lines.len() {
                // Bare names or another book may explain the table with fewer slips, but never another language.
                prop_assert!(found.len() <= lines.len(), "{:?} in\n{}", found, text);
                let own = Language::Automaton(Automaton::new(
                    nfa.alphabet().clone(),
                    crate::model::Names::numbered("s"),
                    vec![StateId::new(0)],
                    sets.iter().map(|set| set.iter().any(|&it| nfa.is_accepting(it))).collect(),
                    targets.iter().enumerate().flat_map(|(from, row)| nfa.alphabet().ids().zip(row).map(move |(symbol, &to)| {
                        crate::model::Transition { from: StateId::new(from), label: Some(symbol), to: StateId::new(to) }
                    })).collect::<Vec<_>>(),
                ));
                prop_assert!(!found.is_empty() || naive::accepted(&own, 5) == naive::accepted(&operands[0], 5), "{}", text);
            } else {
                assert_found("subset", &operands, &text, lines);
            }
        }
    }

    #[test]
    fn slips_in_a_product_are_found(first in generate::dfa(3), second in generate::dfa(3), slips in 0..3_usize, seed: u64) {
        prop_assume!(first.alphabet() == second.alphabet() && !first.alphabet().is_empty() && first.state_count() > 1);
        let rng = &mut Rng::with_seed(seed);
        let next = |&(p, q): &(StateId, StateId), symbol| {
            (first.targets(p, Some(symbol)).next().unwrap(), second.targets(q, Some(symbol)).next().unwrap())
        };
        let spoil = |(p, q): (StateId, StateId), _: &mut Rng| (StateId::new((p.index() + 1) % first.state_count()), q);
        let start = (first.starts()[0], second.starts()[0]);
        let (pairs, targets, mut slipped) = explored(start, first.alphabet().len(), slips, rng, next, spoil);
        let rules: [(_, fn(_, _) -> _); 3] = [("union", |p, q| p || q), ("difference", |p, q: bool| p && !q), ("xor", |p, q| p != q)];
        let (name, rule) = rules[rng.usize(..3)];
        let flipped = (slipped.len() < slips).then(|| rng.usize(..pairs.len()));
        slipped.extend(flipped);
        let pair = |at: usize| format!("({}, r{})", first.name(pairs[at].0), pairs[at].1.index());
        let rows = Vec::from_iter(pairs.iter().enumerate().map(|(at, &(p, q))| {
            let accepts = rule(first.is_accepting(p), second.is_accepting(q)) != (flipped == Some(at));
            std::iter::once(marks(at == 0, accepts) + &pair(at)).chain(targets[at].iter().map(|&to| pair(to))).collect()
        }));
        let (text, lines) = laid_out(header(&first), &rows, rng);
        let operands = [first.clone(), second.renamed(crate::model::Names::numbered("r"))].map(Language::Automaton);
        assert_found(name, &operands, &text, slipped.iter().map(|&row| lines[row]).collect());
    }

    #[test]
    fn a_slip_in_closures_or_in_removal_is_found(nfa in generate::automaton(4), seed: u64) {
        prop_assume!(!nfa.alphabet().is_empty());
        let (rng, operands) = (&mut Rng::with_seed(seed), [Language::Automaton(nfa.clone())]);
        let (style, method, wrong) = (rng.usize(..3), rng.usize(..2), rng.choice(nfa.states()).unwrap());
        for slip in [None, Some(wrong)] {
            let cell = |state, right: Set, rng: &mut Rng| {
                let set = if slip == Some(state) { spoilt(right, &nfa, rng) } else { right };
                written(&nfa, &set, style, rng)
            };
            let own = |state| closure(&nfa, Set::from([state]));
            let rows = Vec::from_iter(nfa.states().map(|it| vec![nfa.name(it), cell(it, own(it), rng)]));
            let (text, lines) = laid_out(vec!["state".into(), "closure".into()], &rows, rng);
            assert_found("epsilon-closure", &operands, &text, slip.iter().map(|it| lines[it.index()]).collect());

            let rows = Vec::from_iter(nfa.states().map(|state| {
                let accepts = own(state).iter().any(|&it| nfa.is_accepting(it));
                let mut row = vec![marks(nfa.starts().contains(&state), accepts) + &nfa.name(state)];
                for symbol in nfa.alphabet().ids() {
                    let to = moved(&nfa, &own(state), symbol);
                    let to = if method == 0 { to } else { closure(&nfa, to) };
                    row.push(if symbol.index() == 0 { cell(state, to, rng) } else { written(&nfa, &to, style, rng) });
                }
                row
            }));
            let (text, lines) = laid_out(header(&nfa), &rows, rng);
            // A slip may turn one method into another, so the spoilt table is held to its own.
            let options = crate::testing::with_method(["before", "both-sides"][method]);
            let task = Task::new("remove-epsilon", &operands).with(if slip.is_some() { options } else { Options::default() });
            task.assert_wrong(&text, slip.map(|it| (lines[it.index()], "")).as_slice());
        }
    }

    #[test]
    fn a_slip_in_the_rounds_is_found_once(dfa in generate::dfa(6), is_spoilt: bool, seed: u64) {
        prop_assume!(dfa.state_count() > 2 && !dfa.alphabet().is_empty());
        let (rng, operands) = (&mut Rng::with_seed(seed), [Language::Automaton(dfa.clone())]);
        let mut blocks = Vec::from_iter(dfa.states().map(|it| usize::from(dfa.is_accepting(it))));
        let (mut lines, mut slipped, due) = (Vec::new(), Vec::new(), rng.usize(..2));
        for round in 0..=dfa.state_count() {
            // A state is set apart from its block, and the later rounds go on from that.
            let state = rng.usize(..blocks.len());
            if is_spoilt && round == due && blocks.iter().filter(|&&it| it == blocks[state]).count() > 1 {
                blocks[state] = 99;
                slipped.push(round + 1);
            }
            let members = |block: usize| dfa.states().filter(|&it| blocks[it] == block).collect();
            let mut shown = Vec::from_iter(BTreeSet::from_iter(&blocks).into_iter().map(|&it| written(&dfa, &members(it), 0, rng)));
            rng.shuffle(&mut shown);
            lines.push(format!("P{round} = {}", shown.join(" ")));
            let key = |state: StateId| (blocks[state], Vec::from_iter(dfa.transitions_from(state).map(|it| blocks[it.to])));
            blocks = dfa.states().map(|p| dfa.states().position(|q| key(p) == key(q)).unwrap()).collect();
        }
        assert_found("moore", &operands, &lines.join("\n"), slipped);
    }

    #[test]
    fn a_slip_in_the_triangle_is_found(dfa in generate::dfa(5), is_spoilt: bool, seed: u64) {
        prop_assume!(dfa.state_count() > 2 && !dfa.alphabet().is_empty());
        let (rng, operands) = (&mut Rng::with_seed(seed), [Language::Automaton(dfa.clone())]);
        let (mut states, is_lower, style) = (Vec::from_iter(dfa.states()), rng.bool(), rng.usize(..3));
        rng.shuffle(&mut states);
        let (n, between) = (states.len(), ["  ", ",", " | ", "\t"][rng.usize(..4)]);
        let (rows, columns) = if is_lower { (1..n, 0..n - 1) } else { (0..n - 1, 1..n) };
        let row = rng.usize(rows.clone());
        let wrong = (row, if is_lower { rng.usize(..row) } else { rng.usize(row + 1..n) });
        let line = |first: String, cells: Vec<String>| join(std::iter::once(first).chain(cells).map(|it| format!("{it:2}")), between);
        let mut lines = vec![line(String::new(), columns.clone().map(|it| dfa.name(states[it])).collect())];
        for row in rows.clone() {
            let mark = |column: usize| {
                let round = distance(&dfa, states[row], states[column]).filter(|_| row != column && (column < row) == is_lower);
                let round = if is_spoilt && (row, column) == wrong { round.xor(Some(2)) } else { round };
                round.map_or(String::new(), |round| if style == 2 { "x".to_owned() } else { (round + style).to_string() })
            };
            lines.push(line(dfa.name(states[row]), columns.clone().map(mark).collect()));
        }
        let expected = Vec::from_iter(is_spoilt.then_some(row - rows.start + 2));
        assert_found("table-filling", &operands, &lines.join("\n"), expected);
    }

    #[test]
    fn a_false_link_is_found_with_a_word_that_shows_it(first in generate::regex(), second in generate::regex()) {
        let [r, s] = [&first, &second].map(|it| crate::model::Notation::default().show(it.expr()));
        let text = format!("{r}\n= ({r})|({r})\n= {s}\n= ({s})ε");
        let report = Task::new("simplify", &[]).mark(&text).unwrap();
        let [first, second] = [first, second].map(Language::Regex);
        match &report.mistakes[..] {
            [] => prop_assert_eq!(naive::accepted(&first, 4), naive::accepted(&second, 4)),
            [only] => {
                let word = only.witness.as_ref().unwrap().symbols();
                prop_assert_ne!(naive::accepts(&first, word), naive::accepts(&second, word));
                prop_assert_eq!(Work::typed(&text).locate(only.place.unwrap()).0, 3);
            }
            several => prop_assert!(false, "{:?}", several),
        }
    }
}
