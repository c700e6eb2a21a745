//! Each exercise's own solution is right, and what a student might well answer is not.

mod review;

use std::collections::BTreeSet;

use super::*;
use crate::model::Notation;
use crate::study::learn::{Judgement, Quiz};
use crate::study::practice::counterexample::Example;
use crate::study::practice::oracle::Oracle;
use crate::study::practice::proof::Proof;
use crate::study::testing::{budget, engine};
use crate::testing::fa;

/// The choices of a counterexample or a proof, of which the last is a mistake.
fn mistaken(id: &str) -> &'static [&'static str] {
    match id {
        "claim-subset" => &["(ab)*", "a^n b^n"],
        "claim-reverse-product" => &["a", "aa"],
        "claim-filter" => &["a*b*", "a^n b^n", "a*b*"],
        "claim-swap" => &["→p a:q b:p; *q a:q b:q"],
        "claim-union-irregular" => &["a^i b^j, i < j", "a^i b^j, i > j", "a*b*"],
        "claim-star-meet" => &["a", "b"],
        "claim-star-root" => &["a^n b^n", "(a*b*)*"],
        "claim-concat-factor" => &["b*", "a^n b^n", "a*b*"],
        "claim-infinite-complement" => &["aa*|(a|b)*b(a|b)*"],
        "claim-infinite-star" => &["∅"],
        "claim-fewer-classes" => &["a*b*", "a*"],
        "claim-reverse-classes" => &["a*b*"],
        "pump-twice-as-many" => &["a^p b^p"],
        "pump-fewer-as" => &["a^p b^(p+1)", "0"],
        "distinguish-marker" => &["a^n", "a^i"],
        "pump-equal-counts" => &["(ab)^p", "2"],
        "pump-down" => &["a^p b^p", "2"],
        "pump-copy" => &["a^p a^p", "2"],
        "distinguish-palindromes" => &["a^n", "a^i"],
        "distinguish-double" => &["b^n", "a^i"],
        "closure-unequal" => &["intersect a*b*", "= a^n b^n"],
        "closure-sum" => &["map a->a, b->, c->b", "= a^n b^n"],
        "pump-powers-of-two" => &["a^(2^p)", "1"],
        "pump-primes" => &["a^q, q is prime, q >= p", "2"],
        "distinguish-unpumpable" => &["b^n", "c^i"],
        _ => panic!("{id} has no mistaken answer"),
    }
}

/// Answers one question after another, and gives the judgement on the last.
fn answered(quizzes: &[Quiz], answers: &[String]) -> Judgement {
    let (mut given, mut judgement) = (Vec::new(), Judgement::Right);
    for (quiz, typed) in quizzes.iter().zip(answers) {
        assert!(is_right(&judgement), "before {typed}: {judgement:?}");
        let quiz = quiz.after(&given);
        judgement = match quiz.needs_editor() {
            true => quiz.judge_document(&fa(typed), engine()),
            false => quiz.judge(typed, engine()),
        };
        given.push(Example::Typed(typed.clone()));
    }
    judgement
}

fn is_right(judgement: &Judgement) -> bool {
    matches!(judgement, Judgement::Right | Judgement::Checked(_))
}

fn owned(typed: &[&str]) -> Vec<String> {
    typed.iter().map(|&text| text.to_owned()).collect()
}

#[test]
fn every_worksheet_takes_its_solution_and_refuses_a_likely_mistake() {
    for Written { id, work, hint, .. } in written() {
        let Work::Answer(sheet) = work else { continue };
        let quizzes = sheet.quizzes(hint, engine()).unwrap_or_else(|error| panic!("{id}: {error}"));
        let solution =
            Vec::from_iter(quizzes.iter().map(|quiz| quiz.solution(Notation::default())));
        let judgement = answered(&quizzes, &solution);
        assert!(is_right(&judgement), "{id}: {judgement:?}");
        assert!(!quizzes.iter().all(Quiz::is_choice), "{id} can be solved by guessing");

        let (parts, languages) = quizzes.split_at(sheet.parts.len());
        for quiz in parts {
            let guesses = owned(if quiz.is_choice() { &["1", "2"] } else { &[] });
            let mut likely = quiz.classic_mistakes().chain(guesses);
            let is_wrong =
                |typed: String| matches!(quiz.judge(&typed, engine()), Judgement::Wrong(_));
            assert!(likely.any(is_wrong), "{id}: {}", quiz.prompt);
        }
        if !languages.is_empty() {
            let judgement = answered(languages, &owned(mistaken(id)));
            assert!(matches!(judgement, Judgement::Wrong(_)), "{id}: {judgement:?}");
        }
    }
}

#[test]
fn every_proof_takes_its_solution_and_refuses_a_likely_mistake() {
    for Written { id, work, .. } in written() {
        let Work::Prove(ProofFields { language, method, solution }) = work else { continue };
        let replay = |choices: &[String]| {
            let oracle = Oracle::of_form(language).unwrap();
            Proof::replay(oracle, *method, choices, &mut budget())
        };
        let proof = replay(solution).unwrap_or_else(|objection| panic!("{id}: {objection:?}"));
        assert!(proof.is_complete(), "{id}");
        assert!(!replay(&owned(mistaken(id))).is_ok_and(|proof| proof.is_complete()), "{id}");
    }
}

#[test]
fn no_exercise_is_lost_and_each_is_found_by_its_id() {
    let folder = crate::format::examples::FOLDER.get_dir("exercises/theory").unwrap();
    for text in folder.files().map(|file| file.contents_utf8().unwrap()) {
        let read =
            written::read(text).unwrap_or_else(|mistake| panic!("{}", mistake.render(false)));
        assert_eq!(read.len(), text.matches(" id: ").count());
        assert!(read.iter().all(|one| !one.hint.is_empty() && !one.explanation.is_empty()));
    }
    assert_eq!(BTreeSet::from_iter(written().iter().map(|one| &one.id)).len(), written().len());
    for Written { id, title, .. } in written() {
        assert_eq!(Question::with_key(id).map(Question::title).as_ref(), Some(title));
    }
    let is_whole = |prose: &String| !prose.ends_with('…');
    assert!(
        written()
            .iter()
            .all(|one| [&one.statement, &one.hint, &one.explanation].into_iter().all(is_whole))
    );
    for topic in Topic::ALL {
        let has =
            |difficulty| written().iter().any(|w| (w.topic, w.difficulty) == (topic, difficulty));
        assert!(Difficulty::ALL.into_iter().all(has), "{topic:?}");
    }
    let manual = include_str!("../../../docs/practice.md");
    assert!(
        manual.contains(&format!("{} written exercises", written().len())),
        "{}",
        written().len()
    );
}
