//! Grading against a reference.

use std::fs;

use proptest::prelude::*;

use super::*;
use crate::format::Source;
use crate::testing::{fa, generate, naive, re};

fn grader(reference: Language, requirements: Requirements) -> Grader {
    Grader { reference, requirements, read: ReadOptions::default(), limits: Limits::default() }
}

fn mark(grader: &Grader, submission: &Language) -> Mark {
    grader.mark(&grader.judge(submission).unwrap())
}

/// Why a submission for `ab` is not correct.
fn reason(requirements: Requirements, submission: &Language) -> Option<String> {
    let reason = mark(&grader(re("ab"), requirements), submission).reason()?;
    Some(reason.replace("the language is right, but ", ""))
}

proptest! {
    #![proptest_config(generate::seeded(48))]

    #[test]
    fn a_counterexample_is_accepted_by_the_side_that_it_names(
        reference in generate::language(),
        submission in generate::language(),
    ) {
        let mark = mark(&grader(reference.clone(), Requirements::default()), &submission);
        match mark.counterexample() {
            Some((word, side)) => {
                prop_assert_eq!(naive::accepts(&reference, word.symbols()), side == "reference");
                prop_assert_eq!(naive::accepts(&submission, word.symbols()), side == "submission");
            }
            None => prop_assert_eq!(naive::accepted(&reference, 4), naive::accepted(&submission, 4)),
        }
    }
}

#[test]
fn each_requirement_names_what_falls_short() {
    let none = Requirements::default();
    let dfa = Requirements { dfa: true, ..none };
    let complete = Requirements { complete: true, ..none };
    let (partial, nfa) = (fa("→p a:q; q b:r; *r"), fa("→p a:q a:r; q b:s; r; *s"));
    assert_eq!(reason(none, &nfa), None);
    assert_eq!(reason(dfa, &partial), None);
    assert_eq!(reason(dfa, &nfa).unwrap(), "it is not a DFA: p has several moves on a");
    assert_eq!(reason(dfa, &re("ab")).unwrap(), "it is not a DFA, nor any automaton");
    assert_eq!(reason(complete, &partial).unwrap(), "it is not complete: p has no move on b");
    assert_eq!(reason(dfa, &re("a")).unwrap(), "accepts a, which the reference rejects");
}

#[test]
fn a_minimal_dfa_may_have_the_dead_state_only_if_it_is_complete() {
    let minimal = Requirements { minimal: true, ..Requirements::default() };
    assert_eq!(reason(minimal, &fa("→p a:q; q b:r; *r")), None);
    assert_eq!(reason(minimal, &fa("→p a:q b:d; q a:d b:r; *r a:d b:d; d a:d b:d")), None);
    assert_eq!(
        reason(minimal, &fa("→p a:q b:d; q b:r; *r; d")).unwrap(),
        "it is not minimal: 4 states, where 3 states will do"
    );
    let nothing = grader(re("∅"), minimal);
    assert_eq!(mark(&nothing, &fa("→p").over(re("a").alphabet())), Mark::Correct);
}

#[test]
fn a_panic_costs_one_row() {
    assert_eq!(Grade::guarded(|| panic!("a bug")).mark.verdict(), "unreadable");
}

#[test]
fn folders_are_walked_in_natural_order_without_their_clutter() {
    let root = tempfile::tempdir().unwrap();
    for folder in ["s10", "s2", "s3", "__MACOSX"] {
        fs::create_dir(root.path().join(folder)).unwrap();
    }
    for file in ["s10/a", "s2/q10", "s2/q9", "s2/.DS_Store", "__MACOSX/a", "s1"] {
        fs::write(root.path().join(file), "a").unwrap();
    }
    let found = submissions(vec![Source::File(root.path().into())]);
    let sources: Vec<Source> = found.iter().map(|found| found.source.clone()).collect();
    let expected = ["s1", "s2/q9", "s2/q10", "s3", "s10/a"];
    assert_eq!(sources, expected.map(|name| Source::File(root.path().join(name))));
    assert_eq!(found[3].obstacle.as_deref(), Some("the folder is empty"));
}

#[test]
#[cfg(unix)]
fn a_link_back_up_is_not_followed() {
    let root = tempfile::tempdir().unwrap();
    std::os::unix::fs::symlink(root.path(), root.path().join("loop")).unwrap();
    let found = submissions(vec![Source::File(root.path().into())]);
    assert!(matches!(&found[..], [Submission { obstacle: Some(why), .. }] if why.contains("link")));
}
