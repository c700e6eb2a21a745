//! Each statement is checked against a predicate that is written from its English alone.

mod generated;
mod written;

use super::*;
use crate::study::testing::engine;
use crate::testing::{fa, naive, re};

fn number_of(symbol: char, word: &str) -> usize {
    word.matches(symbol).count()
}

/// The solution is right by the predicate and by the checker, and what is given is no answer.
fn assert_sound(exercise: &Exercise, predicate: Option<&dyn Fn(&str) -> bool>) {
    let (problem, statement) = (exercise.problem(), exercise.statement.clone());
    let solution = problem.solution(engine()).unwrap();
    assert_eq!(problem.check(&solution, engine()), Ok(Judgement::Correct), "{statement}");
    let longest = [0, 20, 7, 5][exercise.alphabet().len()];
    for word in naive::words(exercise.alphabet(), longest) {
        let expected = predicate.map_or_else(
            || naive::accepts(exercise.given.as_ref().unwrap(), &word),
            |holds| holds(&word.concat()),
        );
        assert_eq!(naive::accepts(&solution, &word), expected, "{statement} {word:?}");
    }
    let blank = exercise.task.blank().over(exercise.alphabet()).language;
    for lazy in exercise.given.as_ref().into_iter().chain([&blank]) {
        assert_ne!(problem.check(lazy, engine()), Ok(Judgement::Correct), "{statement}");
    }
}

fn judged(id: &str, answer: &Language) -> Judgement {
    let exercise = written().iter().find(|exercise| exercise.id == id).unwrap();
    exercise.problem().check(answer, engine()).unwrap()
}

fn counterexample(id: &str, answer: &Language) -> (String, bool) {
    match judged(id, answer) {
        Judgement::Counterexample { word, is_in_language } => (word.to_string(), is_in_language),
        other => panic!("{other:?}"),
    }
}

#[test]
fn a_wrong_answer_gets_its_shortest_counterexample_and_the_direction() {
    assert_eq!(counterexample("no-two-ones", &re("(0|10)*")), ("1".to_owned(), true));
    assert_eq!(counterexample("no-two-ones", &re("(0|1)*")), ("11".to_owned(), false));
    assert_eq!(counterexample("a-then-b", &re("a(a|b|c)*b")), ("acb".to_owned(), false));
    assert_eq!(judged("a-then-b", &re("aΣ*b")), Judgement::Correct);
}

#[test]
fn the_kind_is_judged_before_the_language() {
    let why = "it is not a DFA, since p has several moves on a".to_owned();
    assert_eq!(judged("even-as", &fa("→p a:p a:q; *q b:q")), Judgement::WrongKind(why));
    assert_eq!(judged("even-as", &re("a")), Judgement::WrongKind("it is not a DFA".to_owned()));
    assert_eq!(judged("begins-with-ab", &fa("→p a:q; q b:r; *r a:r b:r")), Judgement::Correct);
}

#[test]
fn a_right_language_may_still_have_too_many_states() {
    let spare = fa("→p a:q b:p; q a:r b:p; *r a:s b:s; *s a:r b:r");
    assert_eq!(judged("minimal-contains-aa", &spare), Judgement::TooLarge(4));
    let dfa = Language::Automaton(engine().minimal(&re("(0|1)*1(0|1)")).unwrap());
    assert_eq!(judged("second-from-end", &dfa), Judgement::TooLarge(4));
}
