//! Walkthroughs and predict mode, as a learner meets them on a screen of 80 by 24.

use super::*;
use crate::algorithm::queries::Engine;
use crate::model::{Limits, Notation};
use crate::study::learn::course::{Origin, lessons};
use crate::study::learn::{Judgement, Keys, Quiz};
use crate::testing::{assert_in_order, re};
use crate::workspace::{Change, Home};

fn learning(name: &str) -> Headless {
    Headless::new(Opening::Learn(Some(name.to_owned())).into(), 80, 24)
}

fn playing(algorithm: &str, example: &str) -> Headless {
    let entry = crate::algorithm::find(algorithm).unwrap();
    Headless::new(Opening::Play(entry, vec![Source::Example(example.to_owned())]).into(), 80, 24)
}

fn press(program: &mut Headless, keys: &str) -> String {
    keys.split_whitespace().for_each(|key| program.press(key));
    program.screen()
}

fn answer(program: &mut Headless, typed: &str) -> String {
    program.send(Input::Paste(typed.to_owned()));
    press(program, "Enter")
}

fn go_to(program: &mut Headless, title: &str) {
    program.press("Ctrl-G");
    answer(program, title);
}

/// Asserts that nothing in the box, or in the sentence of the step, has been cut off.
#[track_caller]
fn assert_whole(screen: &str, pieces: &[&str]) {
    assert!(!screen.contains("shows all the text"), "{screen}");
    assert_in_order(screen, pieces);
}

/// The author's classic mistakes, and then whatever else is readable but wrong.
fn wrong_answer(quiz: &Quiz) -> String {
    let usual = ["yes", "no", "{}", "()", "1", "2", "a", "0", "the", "b", "q0"].map(str::to_owned);
    let is_wrong = |typed: &String| {
        matches!(quiz.judge(typed, Engine::new(Limits::default())), Judgement::Wrong(_))
    };
    let wrong = quiz.classic_mistakes().chain(usual).find(is_wrong);
    wrong.unwrap_or_else(|| panic!("nothing is a wrong answer to: {}", quiz.prompt))
}

fn play_to_the_end(name: &str) {
    let mut program = learning(name);
    let walkthrough = Origin::find(name).unwrap().load(Engine::new(Limits::default())).unwrap();
    for page in &walkthrough.pages {
        let last_word = page.paragraphs.last().unwrap().rsplit([' ', '`']).next().unwrap();
        assert_whole(&program.screen(), &[&page.title, last_word]);
        match &page.quiz {
            Some(quiz) if quiz.needs_editor() => {
                assert_whole(&press(&mut program, "Enter Esc"), &["Not yet. Yours lacks the word"]);
                program.press("Enter");
                let made = re(&quiz.solution(Notation::default()));
                program.perform(Change::Edit {
                    language: Box::new(made),
                    draft: None,
                    amends: false,
                    what: String::new(),
                });
                assert_whole(&press(&mut program, "Esc"), &["Right."]);
            }
            Some(quiz) => {
                let screen = answer(&mut program, &wrong_answer(quiz));
                assert_whole(&screen, &["Not yet."]);
                let explanation = screen.split("Not yet.").nth(1).unwrap().lines().next().unwrap();
                assert!(explanation.split_whitespace().count() > 3, "{screen}");
                assert_whole(&press(&mut program, "F6"), &["Hint:"]);
                let solution = quiz.solution(Notation::default());
                assert_whole(&answer(&mut program, &solution), &["Right."]);
            }
            None => {}
        }
        assert!(program.workspace().iter().count() <= 1);
        program.press(if page.keys == Some(Keys::Player) { "Enter" } else { "Right" });
    }
    program.lacks("the first question not answered");
    assert_in_order(&program.screen(), &["Finished", "list the walkthroughs"]);
}

#[test]
fn every_walkthrough_can_be_played_to_its_end() {
    lessons().iter().for_each(|lesson| play_to_the_end(lesson.name));
}

#[test]
fn a_page_sits_above_the_panels_or_beside_them() {
    let mut program = learning("subset");
    press(&mut program, "Right Right");
    insta::assert_snapshot!(answer(&mut program, "q1"));
    program.resize(160, 45);
    insta::assert_snapshot!(program.screen());
    for (width, height) in [(1, 1), (20, 4), (200, 3), (10, 60)] {
        program.resize(width, height);
        press(&mut program, "Right x Enter F4 Esc");
    }
}

#[test]
fn letters_go_to_the_answer_and_an_unreadable_one_does_not_count() {
    let mut program = playing("subset", "ends-in-bb");
    assert_in_order(&press(&mut program, "P"), &["step 0/", "Which subset is the DFA's start"]);
    assert_in_order(&press(&mut program, "q 9 Enter"), &["Not counted.", "0 of 0 right"]);
    assert!(program.executor.request.is_none());
    assert_in_order(&press(&mut program, "q 0 Enter"), &["step 1/", "Right.", "1 of 1 right"]);
    assert_in_order(&press(&mut program, "Right q 1 Enter"), &["step 1/", "q0 is missing"]);
    assert_in_order(&press(&mut program, "Backspace 0 Enter"), &["2 of 2 right, 1 with help"]);
    assert_in_order(&press(&mut program, "Right !"), &["Answer: {q0, q1}", "2 of 3 right"]);
    let end = press(&mut program, "Right Right Right Right Right");
    assert_in_order(&end, &["step 8/8", "No step is left"]);
    assert_in_order(&press(&mut program, "Esc"), &["You got 2 of 3 right"]);
}

#[test]
fn a_question_goes_when_its_step_does() {
    let mut program = playing("moore", "six-states");
    assert_in_order(&press(&mut program, "P Right"), &["step 2/", "Into which groups"]);
    assert!(!press(&mut program, "Left").contains("Into which groups"));
    assert_in_order(&press(&mut program, "Esc G P"), &["No step is left to predict."]);
}

#[test]
fn predicting_returns_to_the_page() {
    let mut program = learning("subset");
    go_to(&mut program, "Finish it");
    assert_in_order(&press(&mut program, "P"), &["Which subset does {q0,q1,q2}"]);
    assert_in_order(&press(&mut program, "Esc Space"), &["Finish it", "step 6/8"]);
}

#[test]
fn the_arrows_step_when_it_is_the_learners_turn_and_turn_the_page_at_the_end() {
    let mut program = learning("subset");
    go_to(&mut program, "Finish it");
    program.shows("Your turn: → steps").keys("Right").shows("Finish it").shows("step 6/8");
    program
        .keys("Left")
        .shows("step 5/8")
        .keys("G")
        .shows("Finish it")
        .keys("Right")
        .lacks("Finish it");
}

#[test]
fn a_stray_q_asks_and_the_question_mark_is_help() {
    let mut program = learning("subset");
    program.keys("q q 0 Enter").shows("page 1/");
    assert!(program.executor.request.is_none());
    assert_eq!(program.keys("Right Right ?").overlay(), Some("Help"));
    program.keys("Esc Ctrl-T").shows("Hint:").keys("F7 q y");
    assert!(program.executor.request.is_some());
}

#[test]
fn work_in_the_editor_is_judged_and_leaves_nothing_to_save() {
    for way_out in ["Esc", "H"] {
        let mut program = learning("dfa");
        go_to(&mut program, "Design one");
        press(&mut program, "Enter Right Right q 1 Enter");
        assert_eq!(program.workspace().unsaved().count(), 0);
        assert_in_order(&press(&mut program, "Esc"), &["Yours lacks the word b"]);
        assert!(!press(&mut program, way_out).contains("your DFA"));
        assert_eq!(program.workspace().iter().count(), 0);
    }
}

#[test]
fn progress_is_remembered() {
    let folder = tempfile::tempdir().unwrap();
    let open = |name: Option<&str>| {
        let launch = Opening::Learn(name.map(str::to_owned)).into();
        Headless::at_home(launch, Some(Home::at(folder.path())), 80, 24)
    };
    press(&mut open(Some("2")), "Right Right n Enter Right");
    assert_in_order(&open(Some("dfa")).screen(), &["Watch a run", "where you left off"]);
    assert_in_order(
        &press(&mut open(None), "Down"),
        &["…  2", "DFAs and the extended δ", "On page 4, with 1 of"],
    );
}

#[test]
fn pages_turn_while_the_progress_file_is_locked() {
    let folder = tempfile::tempdir().unwrap();
    let open = || {
        let launch = Opening::Learn(Some("dfa".to_owned())).into();
        Headless::at_home(launch, Some(Home::at(folder.path())), 80, 24)
    };
    let lock = std::fs::File::create(folder.path().join("walkthroughs.lock")).unwrap();
    lock.lock().unwrap();
    // A turn that waited for the lock would give up, and would never be recorded.
    let mut program = open();
    ["Right", "Right", "Right"].iter().for_each(|key| program.press(key));
    drop((lock, program));
    open().shows("page 4/");
}

#[test]
fn progress_that_cannot_be_kept_is_told_and_tried_again_at_the_end() {
    let folder = tempfile::tempdir().unwrap();
    let obstacle = folder.path().join("walkthroughs.lock");
    let open = || {
        let launch = Opening::Learn(Some("dfa".to_owned())).into();
        Headless::at_home(launch, Some(Home::at(folder.path())), 80, 24)
    };
    std::fs::create_dir(&obstacle).unwrap();
    let mut program = open();
    program.shows("Progress is not being kept").keys("Right").shows("page 2/");
    std::fs::remove_dir(obstacle).unwrap();
    drop(program);
    open().shows("page 2/");
}
