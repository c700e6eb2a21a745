use std::fs;

use crate::study::learn::course::lessons;
use crate::study::learn::progress::Progress;
use crate::study::practice::exercise::{Topic, solved};
use crate::study::syllabus::Question;
use crate::study::syllabus::mistakes::{Attempt, Mistakes};
use crate::study::syllabus::review::{self, Records};
use crate::study::testing::home_with;
use crate::workspace::Home;

const FROZEN: &str = include_str!("../../../../tests/fixtures/practice/mistakes-v1.ron");
const SOLVED: &str = include_str!("../../../../tests/fixtures/practice/solved-v1.ron");
/// The progress of a learner who answered every question of version 0.1.0, and the pages it had.
const WHOLE_COURSE: &str = include_str!("../../../../tests/fixtures/progress/whole-course-1.ron");
const PAGES: &str = include_str!("../../../../tests/fixtures/progress/pages-1.txt");

fn records(home: &Home) -> Records {
    let (progress, mistakes) = (Progress::load(home).unwrap(), Mistakes::load(home).unwrap());
    Records { solved: solved::list(home).unwrap(), progress, mistakes }
}

fn review_of(home: &Home) -> Vec<String> {
    review::mixed(&records(home).standings()).into_iter().map(Question::key).collect()
}

#[test]
fn the_first_format_of_mistakes_is_written_and_read() {
    let (_folder, home) = home_with(&[]);
    for (key, attempts) in [
        ("subset/Fill a cell", &[Attempt::Wrong, Attempt::Right][..]),
        ("even-as", &[Attempt::Wrong, Attempt::InReview, Attempt::Right]),
        ("dfas-easy-7", &[Attempt::Wrong, Attempt::InReview]),
        ("claim-subset", &[Attempt::Wrong, Attempt::InReview, Attempt::Wrong, Attempt::Right]),
        ("ends-in-01", &[Attempt::InReview, Attempt::Right]),
    ] {
        attempts.iter().for_each(|&attempt| Mistakes::record(&home, key, attempt).unwrap());
    }
    assert_eq!(fs::read_to_string(home.data("mistakes.ron")).unwrap(), FROZEN);
    let standings = records(&home).standings();
    let missed = standings.iter().flat_map(|standing| &standing.missed).map(|one| one.key());
    assert_eq!(Vec::from_iter(missed), ["dfas-easy-7", "subset/Fill a cell", "claim-subset"]);
    assert_eq!(standings[Topic::Dfas as usize].learnt, 1);
}

#[test]
fn a_newer_or_broken_record_of_mistakes_is_left_as_it_is() {
    for text in [&FROZEN.replace("version: 1", "version: 2"), &FROZEN[..50]] {
        let (_folder, home) = home_with(&[("mistakes.ron", text)]);
        assert!(Mistakes::record(&home, "no-ba", Attempt::Wrong).is_err());
        assert_eq!(fs::read_to_string(home.data("mistakes.ron")).unwrap(), text);
    }
}

#[test]
fn a_review_takes_the_topics_in_turn_and_the_weakest_first() {
    let (_folder, home) = home_with(&[("solved.ron", SOLVED)]);
    for key in ["no-ba", "decisions/Empty or not?", "equal-stars", "no-such-exercise"] {
        Mistakes::record(&home, key, Attempt::Wrong).unwrap();
    }
    let expected = [
        ["decisions/Empty or not?", "no-ba"],
        ["equal-stars", "a-then-b"],
        ["empty-automaton", "exactly-two-ones"],
    ];
    assert_eq!(review_of(&home), [expected.as_flattened(), &["empty-expression"]].concat());
}

#[test]
fn with_no_mistakes_a_review_is_on_the_topics_that_are_begun() {
    assert!(review_of(&home_with(&[]).1).is_empty());
    let (_folder, home) = home_with(&[("solved.ron", SOLVED)]);
    assert_eq!(review_of(&home), ["begins-with-ab", "ends-in-01"]);
    let dfas = &records(&home).standings()[Topic::Dfas as usize];
    assert_eq!((dfas.exercises.done, dfas.generated), (1, 1));
}

#[test]
fn every_page_and_answer_of_the_first_release_is_still_there() {
    for (name, title) in PAGES.lines().map(|line| line.split_once('/').unwrap()) {
        let lesson = lessons().iter().find(|lesson| lesson.name == name).unwrap();
        assert!(lesson.contents.iter().any(|(own, _)| own == title), "{name}: {title}");
    }
    let (_folder, home) = home_with(&[("walkthroughs.ron", WHOLE_COURSE)]);
    let records = records(&home);
    for (lesson, answered) in records.standings().iter().flat_map(|standing| &standing.lessons) {
        let stored = &records.progress.bookmark(lesson.name).unwrap().solved;
        assert_eq!(answered.done, stored.len(), "{}", lesson.name);
    }
}
