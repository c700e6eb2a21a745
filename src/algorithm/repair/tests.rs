//! Repairs against a brute-force search, and the steps of small examples.

use std::collections::HashSet;

use fastrand::Rng;

use super::{Edit, Repair};
use crate::algorithm::queries::Engine;
use crate::algorithm::{Options, Outcome, Run, Watch};
use crate::model::{Alphabet, Automaton, Language, Limits, Names, StateId, SymbolId, Transition};
use crate::scene::Answer;
use crate::testing::{assert_in_order, fa, outcome, re, transcript};

/// A DFA as plain numbers.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Table {
    start: usize,
    accepting: Vec<bool>,
    rows: Vec<Vec<Option<usize>>>,
}

impl Table {
    fn random(states: usize, symbols: usize, is_partial: bool, random: &mut Rng) -> Self {
        let mut cell =
            || Some(random.usize(..states)).filter(|_| !is_partial || random.u8(..4) > 0);
        let rows = (0..states).map(|_| (0..symbols).map(|_| cell()).collect()).collect();
        Self { start: 0, accepting: (0..states).map(|_| random.bool()).collect(), rows }
    }

    fn is_complete(&self) -> bool {
        self.rows.iter().flatten().all(Option::is_some)
    }

    fn automaton(&self) -> Automaton {
        let moves = self.rows.iter().enumerate().flat_map(|(from, row)| {
            row.iter().enumerate().filter_map(move |(symbol, to)| {
                let (from, label) = (StateId::new(from), Some(SymbolId::new(symbol)));
                Some(Transition { from, label, to: StateId::new((*to)?) })
            })
        });
        let alphabet = Alphabet::new(&["a", "b", "c"][..self.rows[0].len()]);
        let start = vec![StateId::new(self.start)];
        Automaton::new(alphabet, Names::numbered("q"), start, self.accepting.clone(), moves)
    }

    /// By a search of all pairs of states.
    fn is_equivalent(&self, other: &Self) -> bool {
        let (mut seen, mut stack) = (HashSet::new(), vec![(Some(self.start), Some(other.start))]);
        while let Some((p, q)) = stack.pop() {
            if p.is_some_and(|p| self.accepting[p]) != q.is_some_and(|q| other.accepting[q]) {
                return false;
            }
            if seen.insert((p, q)) {
                let next = |a| (p.and_then(|p| self.rows[p][a]), q.and_then(|q| other.rows[q][a]));
                stack.extend((0..self.rows[0].len()).map(next));
            }
        }
        true
    }

    fn edited(&self, edit: Edit) -> Self {
        let mut table = self.clone();
        match edit {
            Edit::Redirect { state, symbol, old, new } => {
                let cell = &mut table.rows[state][symbol];
                assert_eq!(*cell, old.map(StateId::index));
                *cell = new.map(StateId::index);
            }
            Edit::Toggle { state, .. } => table.accepting[state] ^= true,
            Edit::Start { new, .. } => table.start = new.index(),
            Edit::AddState { state, loops } => {
                assert_eq!(state.index(), self.rows.len());
                table.accepting.push(false);
                table.rows.push(vec![loops.then_some(state.index()); self.rows[0].len()]);
            }
        }
        table
    }

    /// Every edit that can be made. The last adds a state.
    fn edits(&self, is_complete: bool) -> Vec<Edit> {
        let (states, mut edits) = (StateId::all(self.rows.len()), Vec::new());
        for state in states.clone() {
            edits.push(Edit::Toggle { state, accepts: !self.accepting[state] });
            edits.push(Edit::Start { old: StateId::new(self.start), new: state });
            for (symbol, old) in self.rows[state].iter().enumerate() {
                let (symbol, old) = (SymbolId::new(symbol), old.map(StateId::new));
                let targets = states.clone().map(Some).chain((!is_complete).then_some(None));
                edits.extend(targets.map(|new| Edit::Redirect { state, symbol, old, new }));
            }
        }
        edits.push(Edit::AddState { state: StateId::new(self.rows.len()), loops: is_complete });
        edits
    }

    /// The fewest edits, by trying every sequence of up to this many.
    fn distance(&self, target: &Self, most: usize) -> Option<usize> {
        let mut level = HashSet::from([self.clone()]);
        (0..=most).find(|&edits| {
            if edits > 0 {
                let next = |table: &Self| {
                    Vec::from_iter(table.edits(self.is_complete()).iter().map(|&e| table.edited(e)))
                };
                level = level.iter().flat_map(next).collect();
            }
            level.iter().any(|table| table.is_equivalent(target))
        })
    }

    /// With this many moves redirected, states toggled or starts changed.
    fn with_mistakes(&self, mistakes: usize, random: &mut Rng) -> Self {
        let states = self.rows.len();
        let mut table = self.clone();
        for _ in 0..mistakes {
            let (state, symbol) = (random.usize(..states), random.usize(..self.rows[0].len()));
            match random.u8(..8) {
                0 => table.start = state,
                1 | 2 => table.accepting[state] ^= true,
                _ if table.rows[state][symbol].is_none() => {}
                _ => table.rows[state][symbol] = Some(random.usize(..states)),
            }
        }
        table
    }
}

/// The repair, once its edits have been made by hand and found to give the target's language.
fn checked(mine: &Table, target: &Table, limits: Limits) -> Repair {
    let repair = Engine::new(limits)
        .repair(&mine.automaton(), &Language::Automaton(target.automaton()))
        .unwrap();
    let mended = repair.edits.iter().fold(mine.clone(), |table, &edit| table.edited(edit));
    assert!(mended.is_equivalent(target), "{mine:?} {target:?} {repair:?}");
    assert_eq!(repair.dfa, mended.automaton());
    assert!(mended.is_complete() || !mine.is_complete());
    assert!(repair.at_least <= repair.edits.len());
    if let Some(word) = repair.first_fault.as_ref().and_then(|fault| fault.word.as_ref()) {
        let accepts = |table: &Table| table.automaton().accepts(&word.to_string());
        assert_ne!(accepts(mine), accepts(target), "{repair:?}");
    }
    repair
}

#[test]
fn the_count_is_that_of_a_brute_force_search() {
    let (mut random, mut counts) = (Rng::with_seed(1), HashSet::new());
    for case in 0..150 {
        // With one symbol or two states, four edits can be tried.
        let (states, symbols, most) = [(3, 2, 3), (2, 2, 4), (3, 1, 4), (1, 2, 5)][case % 4];
        let mine = Table::random(states, symbols, case % 3 == 0, &mut random);
        let target = Table::random(random.usize(2..=4), symbols, case % 5 == 0, &mut random);
        let repair = checked(&mine, &target, Limits::default());
        let edits = repair.edits.len();
        assert!(repair.is_fewest());
        // The repair itself is checked, so it is enough to find none that is shorter.
        let shorter =
            edits.checked_sub(1).and_then(|fewer| mine.distance(&target, fewer.min(most)));
        assert_eq!(shorter, None, "{mine:?} {target:?} {repair:?}");
        counts.insert(edits);
    }
    assert!((0..=6).all(|edits| counts.contains(&edits)), "{counts:?}");
}

#[test]
fn planted_mistakes_are_found_and_a_right_dfa_needs_no_edit() {
    let (mut random, mut exact) = (Rng::with_seed(2), 0);
    for case in 0..240 {
        let (mistakes, symbols) = (case % 4, 2 + case / 4 % 2);
        let target = Table::random(10, symbols, case % 3 == 0, &mut random);
        // A hundredth of the usual budget is enough.
        let limits = Limits::with_max_states(40_000);
        let repair = checked(&target.with_mistakes(mistakes, &mut random), &target, limits);
        assert!(repair.is_fewest() && repair.edits.len() <= mistakes, "{target:?} {repair:?}");
        exact += usize::from(repair.edits.len() == 3);
    }
    assert!(exact > 10, "only {exact} cases took three edits");
}

#[test]
fn past_the_budget_the_repair_is_right_and_says_that_it_may_not_be_the_fewest() {
    let mut random = Rng::with_seed(3);
    for is_partial in [false, true] {
        let [mine, target] = [25, 40].map(|n| Table::random(n, 3, is_partial, &mut random));
        let repair = checked(&mine, &target, Limits::with_max_states(1_000));
        assert!(!repair.is_fewest() && repair.summary().contains("may not be the fewest"));
    }
}

#[test]
fn a_small_budget_never_claims_more_than_a_large_one_finds() {
    let (mut random, mut unproved) = (Rng::with_seed(4), 0);
    for _ in 0..6 {
        let [mine, target] = [8, 9].map(|n| Table::random(n, 3, false, &mut random));
        let [quick, full] =
            [1_000, 400_000].map(|n| checked(&mine, &target, Limits::with_max_states(n)));
        assert!(quick.at_least <= full.edits.len() && full.at_least <= quick.edits.len());
        unproved += usize::from(!quick.is_fewest());
    }
    assert!(unproved > 0);
}

#[test]
fn the_estimate_finds_scattered_mistakes_in_a_large_dfa() {
    let mut random = Rng::with_seed(5);
    let target = Table::random(400, 2, false, &mut random);
    let repair =
        checked(&target.with_mistakes(12, &mut random), &target, Limits::with_max_states(1_000));
    assert!(repair.edits.len() <= 24, "{}", repair.summary());
}

fn instructions(mine: &str, target: &Language) -> Vec<String> {
    let Outcome::Repair(repair) =
        outcome("repair", &[fa(mine), target.clone()], Options::default())
    else {
        panic!("no repair");
    };
    repair.instructions().collect()
}

#[test]
fn edits_are_told_in_the_learners_own_names() {
    let cases: [(_, _, &[_]); 6] = [
        ("→even a:odd; *odd a:even", "(aa)*", &["Make odd the start state in place of even."]),
        ("→p a:q; q b:r; r", "ab", &["Make r accepting."]),
        ("→p a:q; *q a:q b:q", "aa*", &["Remove the move δ(q, b)."]),
        ("→*p a:p", "(a|b)*", &["Add the move δ(p, b) = p."]),
        ("→p a:p b:p; *spare a:spare b:spare", "a*b(a|b)*", &["Redirect δ(p, b) from p to spare."]),
        (
            "→*A a:A b:B; *B a:A b:B",
            "a*b*",
            &[
                "Add a rejecting state C that loops on every symbol.",
                "Redirect δ(B, a) from A to C.",
            ],
        ),
    ];
    for (mine, target, expected) in cases {
        assert_eq!(instructions(mine, &re(target)), expected);
    }
}

#[test]
fn every_step_of_a_repair_can_be_told_asked_and_inspected() {
    let mut random = Rng::with_seed(6);
    for case in 0..40 {
        let tables = [3, 4].map(|n| Table::random(n, 2, case % 2 == 0, &mut random));
        let operands = tables.map(|table| Language::Automaton(table.automaton()));
        for run in Run::start(&super::ENTRY, operands.into(), Options::default()).unwrap() {
            let mut said = vec![run.text()];
            for panel in run.panels() {
                let targets = (0..panel.rows()).flat_map(|row| panel.targets(row));
                said.extend(targets.flat_map(|at| run.inspect(at, &Watch::default()).sentences));
            }
            for text in said {
                assert!(
                    text.ends_with('.') && !text.contains(" .") && !text.starts_with('.'),
                    "{text}"
                );
            }
            match run.question().map(|question| question.answer) {
                Some(Answer::Word { example, judge, .. }) => assert_eq!(judge(&example), Ok(())),
                Some(Answer::Choice(states)) => assert!(states.iter().any(|state| state.belongs)),
                _ => {}
            }
        }
    }
}

#[test]
fn the_steps_show_two_words_their_suffix_and_the_move() {
    let mine = fa("→q0 a:q1 b:q0; q1 a:q1 b:q2; *q2 a:q0 b:q0");
    assert_in_order(
        &transcript("repair", &[mine, re("(a|b)*ab")], Options::default()),
        &[
            "The word abab must be accepted, but it is rejected.",
            "one edit is enough",
            "The words ε and aba both lead to q0.",
            "the suffix b separates them: b must be rejected, and abab must be accepted.",
            "It blames the move δ(q2, a)",
            "Redirect δ(q2, a) from q0 to q1. No suffix separates aba from a",
            "One edit gives the DFA the target language.",
        ],
    );
}
