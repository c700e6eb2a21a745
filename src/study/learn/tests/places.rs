//! Pages find their steps, however those are worded.

use std::path::Path;

use crate::algorithm::{self, Options, Run, Watch};
use crate::study::learn::{Walkthrough, released};
use crate::study::testing::engine;
use crate::testing::textbook::{ends_in_bb, epsilon_chain};
use crate::testing::{re, with_word};

fn steps(text: &str) -> Result<Vec<usize>, String> {
    let read = Walkthrough::read(text, Path::new(""), engine()).map_err(|e| e.to_string())?;
    let shown = read.pages.iter().filter(|page| page.stage.algorithm.is_some());
    Ok(shown.map(|page| page.stage.step).collect())
}

#[test]
fn each_version_opens_at_its_steps() {
    let first = include_str!("../../../../tests/fixtures/walkthroughs/kleene-v1.ron");
    assert_eq!(steps(first).unwrap(), [3, 3, 6, 0, 5, 6, 4, 4, 5, 4]);
    let second = include_str!("../../../../tests/fixtures/walkthroughs/places-v2.ron");
    assert_eq!(steps(second).unwrap(), [1, 4, 4, 2, 8]);
}

#[test]
fn only_version_1_quotes_a_step() {
    let at = |version, algorithm, place| {
        let page = format!(
            r#"(title: "P", show: "example:ends-in-bb", algorithm: "{algorithm}", at: {place})"#
        );
        steps(&format!("Walkthrough(version: {version}, title: \"T\", pages: [{page}])"))
    };
    assert_eq!(at(1, "subset", r#"Phase("first subset")"#), Ok(vec![1]));
    assert_eq!(
        at(1, "k-path", r#"Phase("k = 1")"#),
        Ok(at(2, "k-path", r#"Phase("k 1")"#).unwrap())
    );
    assert_eq!(at(1, "subset", r#"Text("It is new, so")"#), Ok(vec![3]));
    for (version, place, cause) in [
        // Another run says this, and this one must not be taken for it.
        (1, r#"Text("so the target is the empty set")"#, "no step says"),
        (2, r#"Before("{q0,q1} go to on b")"#, r#"write `Question("subset-move", 4)`"#),
        (2, r#"Question("subset-move", 7)"#, "numbered from 1 to 6"),
        (2, r#"Question("move", 1)"#, "the first are start-subset, subset-move"),
    ] {
        let refusal = at(version, "subset", place).unwrap_err();
        assert!(refusal.contains(cause), "{refusal}");
    }
}

#[test]
fn a_quotation_outlives_any_rewording() {
    // Every word of three letters or more is changed, and the order of the rest is reversed.
    let reword = |(key, text): (String, String)| {
        let words = text.split([' ', '?']).rev().map(|word| word.trim_end_matches(['.', ',']));
        let is_prose = |word: &str| word.len() > 2 && word.chars().all(char::is_alphabetic);
        (key, Vec::from_iter(words.map(|word| if is_prose(word) { "new" } else { word })).join(" "))
    };
    for (name, operand, is_question, quotation, step) in [
        ("subset", ends_in_bb(), true, "subset does {q0,q1} go to on b", 5),
        ("subset", ends_in_bb(), false, "The worklist is empty, so the DFA is comp", 8),
        ("subset", epsilon_chain(), false, "No member of {q2} has a move on 0", 8),
        ("remove-epsilon", epsilon_chain(), true, "does q1 go on 2", 8),
        ("thompson", re("(ab)*a"), true, "finishing (ab)*", 5),
        ("run", ends_in_bb(), true, "does b lead from {q0,q1}", 4),
    ] {
        let options = if name == "run" { with_word("abb") } else { Options::default() };
        let run = Run::start(algorithm::find(name).unwrap(), vec![operand], options).unwrap();
        let said = if is_question { released::question } else { released::sentence };
        let watch = Watch::default();
        assert_eq!(released::find(&run, quotation, said, &watch), Some(step), "{quotation}");
        let found = released::find(&run, quotation, |run| said(run).map(reword), &watch);
        assert_eq!(found, Some(step), "reworded: {quotation}");
    }
}
