//! Reading, writing, generating and printing assignments.

use std::fs;
use std::path::Path;

use proptest::prelude::*;

use super::generate::{Choice, generate};
use super::*;
use crate::format::solution::{Handout, SolutionFormat};
use crate::format::{Diagnostic, ReadOptions, Source};
use crate::model::{Alphabet, Language, Notation};
use crate::study::judge::Requirements;
use crate::study::practice::exercise::Judgement;
use crate::study::testing::engine;
use crate::testing::{fa, generate as strategy, naive, re};

const FROZEN: &str = include_str!("../../../tests/fixtures/assignments/assignment-v1.ron");
const HANDED_IN: &str = include_str!("../../../tests/fixtures/assignments/hand-in-v1.ron");

fn read_in(folder: &Path, text: &str) -> Result<Assignment, Diagnostic> {
    let source = Source::File(folder.join("a.ron"));
    Ok(Assignment::of_source(&source, text.as_bytes(), &ReadOptions::default(), engine())?.0)
}

fn read(text: &str) -> Result<Assignment, Diagnostic> {
    read_in(Path::new(""), text)
}

/// An assignment whose second problem has these fields, on line 3.
fn with(fields: &str) -> String {
    let first = r#"(id: "p1", statement: "s", points: 1, reference: "re:a"),"#;
    format!("Assignment(title: \"T\", problems: [\n{first}\n({fields})])")
}

fn only(fields: &str) -> Problem {
    let text = with(&format!(r#"id: "p2", statement: "s", points: 1, {fields}"#));
    read(&text).unwrap().problems.remove(1).problem
}

fn printed(page: &Handout, format: SolutionFormat) -> String {
    let mut out = Vec::new();
    page.write(format, Notation::default(), &mut out).unwrap();
    String::from_utf8(out).unwrap()
}

#[test]
fn the_first_format_is_read_and_written() {
    let assignment = read(FROZEN).unwrap();
    assert_eq!(assignment.to_ron().unwrap(), FROZEN);
    assert_eq!(assignment.total().to_string(), "12.5");
    let nouns = assignment.problems.iter().map(|assigned| assigned.problem.requirements.noun());
    let expected = ["a minimal DFA", "a regular expression", "an NFA with at most 2 states"];
    assert_eq!(Vec::from_iter(nouns), expected);
}

#[test]
fn the_first_hand_in_format_is_read_and_written() {
    let hand_in = HandIn::read(HANDED_IN.as_bytes()).unwrap();
    assert_eq!(hand_in.to_ron().unwrap(), HANDED_IN);
    let first = hand_in.assignment(engine()).unwrap().problems.remove(0).problem;
    let answer = hand_in.answer("p1").unwrap().reading(&first.alphabet).unwrap();
    assert_eq!(first.check(&answer.document.language, engine()), Ok(Judgement::Correct));
    assert_eq!(hand_in.answer("p2").unwrap().draft.as_deref(), Some("(0|1"));
    let newer = HANDED_IN.replacen("version: 1", "version: 2", 1);
    assert!(HandIn::read(newer.as_bytes()).unwrap_err().to_string().contains("version 2"));
}

#[test]
fn a_mistake_is_refused_at_its_place() {
    let usual = r#"id: "p2", statement: "s", points: 1,"#;
    for (fields, culprit, cause) in [
        (r#"reference: "re:a", require: ["dfa", "minimum"]"#, "\"minimum", "no requirement called"),
        (r#"reference: "re:a", require: ["dfa", "grammar"]"#, "\"grammar", "no answer can be both"),
        (r#"reference: "re:ab(c""#, "(c", "never closed"),
        (r#"reference: "(a|b)*""#, "\"(a", "no file called"),
        (r#"reference: "re:abc", alphabet: ["a", "b"]"#, "\"re:", "uses c"),
        (r#"reference: "re:aaa", require: ["dfa"], most_states: 3"#, "3", "it has 4 states"),
        (r#"reference: "re:a", require: ["grammar"], most_states: 3"#, "3", "cannot have at most"),
        (r#"reference: "example:six-states", require: ["minimal"]"#, "\"example", "has 6 states"),
        (r#"reference: "example:ends-in-bb", require: ["dfa"]"#, "\"example", "not a DFA"),
        (r#"reference: "re:a", require: "dfa""#, "\"dfa", "a list is needed"),
        (r#"hint: "h""#, "\"p2", "`reference` is missing"),
    ] {
        let line = format!("{usual} {fields}");
        let mistake = read(&with(&line)).unwrap_err();
        assert!(mistake.to_string().contains(cause), "{mistake}");
        assert_eq!(mistake.position(), Some((3, line.find(culprit).unwrap() + 2)), "{mistake}");
    }
    for (id, points, cause) in
        [("P_01", "1", "twice"), ("a/b", "1", "named"), ("p2", "-1", "points")]
    {
        let fields = format!(r#"id: "{id}", statement: "s", points: {points}, reference: "re:a""#);
        let mistake = read(&with(&fields)).unwrap_err().to_string();
        assert!(mistake.starts_with("a.ron:3:") && mistake.contains(cause), "{mistake}");
    }
}

#[test]
fn a_reference_that_is_given_is_there_to_be_converted() {
    let problem = only(
        r#"given: "example:six-states", reference: "example:six-states", require: ["minimal"]"#,
    );
    assert_eq!(problem.solution(engine()).unwrap().size(), "3 states");
}

#[test]
fn a_copy_needs_no_other_file_and_a_hand_in_reads_none() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("keys")).unwrap();
    fs::write(folder.path().join("keys/p2.txt"), "S -> aS | b").unwrap();
    let text = with(r#"id: "p2", statement: "s", points: 1, reference: "keys\\p2.txt""#);
    let assignment = read_in(folder.path(), &text).unwrap();
    let copy = read(&assignment.to_ron().unwrap()).unwrap();
    assert_eq!(copy.problems[1].problem.check(&re("a*b"), engine()), Ok(Judgement::Correct));

    let path = folder.path().join("keys/p2.txt").display().to_string().replace('\\', "/");
    let prying = HANDED_IN.replace("re:(0|1)*10", &path);
    let mistake = HandIn::read(prying.as_bytes()).unwrap().assignment(engine()).unwrap_err();
    assert!(mistake.to_string().contains("may not name another file"), "{mistake}");
}

#[test]
fn without_references_the_alphabet_stays_and_the_kind_is_checked() {
    let text = read(FROZEN).unwrap().without_references().to_ron().unwrap();
    assert!(!text.contains("reference"));
    let problem = read(&text).unwrap().problems.remove(0).problem;
    assert_eq!(problem.alphabet, Alphabet::new(["0", "1"]));
    let check = |answer| problem.check(&answer, engine()).unwrap();
    assert_eq!(check(fa("→*p 0:p 1:p")), Judgement::Unchecked);
    for (answer, fault) in [
        (re("(0|1)*10"), "not a minimal DFA"),
        (fa("→*p 0:p 1:q; *q 0:q 1:q"), "not minimal"),
        (fa("→*p 0:p 2:p"), "uses 2"),
    ] {
        assert!(matches!(check(answer), Judgement::WrongKind(found) if found.contains(fault)));
    }
}

#[test]
fn an_expression_may_not_use_complement_and_neither_does_the_key() {
    let problem = only(r#"reference: "re:¬(Σ*aaΣ*)", alphabet: ["a", "b"], require: ["regex"]"#);
    let check = |answer: &Language| problem.check(answer, engine()).unwrap();
    assert!(matches!(check(problem.reference.as_ref().unwrap()), Judgement::WrongKind(_)));
    assert_eq!(check(&problem.solution(engine()).unwrap()), Judgement::Correct);
}

#[test]
fn a_seed_names_one_assignment_whose_key_is_right() {
    let choices = ["dfas:easy", "DFA:easy", "nfas", "minimization:easy", "even-as"];
    let choices = choices.map(|typed| Choice::parse(typed).unwrap());
    let made = |seed| generate("T".to_owned(), &choices, seed, engine()).unwrap().to_ron().unwrap();
    let text = made(7);
    assert_ne!(text, made(8));
    let assignment = read(&text).unwrap();
    let statement = |index: usize| &assignment.problems[index].problem.statement;
    assert!(
        statement(0).ends_with("that have b as their second symbol.")
            && statement(0) != statement(1)
    );
    for Assigned { problem, .. } in &assignment.problems {
        assert_eq!(
            problem.check(&problem.solution(engine()).unwrap(), engine()),
            Ok(Judgement::Correct)
        );
    }
}

#[test]
fn only_the_key_has_answers_and_a_statement_stays_text() {
    let assignment = read(&FROZEN.replace("Build a DFA", r"<b>$x_1 \\input \u{1b}")).unwrap();
    let (sheet, key) = (sheet::sheet(&assignment), sheet::key(&assignment, engine()).unwrap());
    assert!(printed(&key, SolutionFormat::Text).contains("0*(10*10*)*"));
    assert!(!printed(&sheet, SolutionFormat::Text).contains("0*(10*10*)*"));
    for (format, markup) in [
        (SolutionFormat::Text, "\x1b"),
        (SolutionFormat::Markdown, "<b>$"),
        (SolutionFormat::Latex, r"\input "),
        (SolutionFormat::Html, "<b>$"),
    ] {
        let page = printed(&sheet, format);
        assert!(page.contains("words that end in 10") && !page.contains(markup), "{page}");
    }
}

proptest! {
    #![proptest_config(strategy::seeded(32))]

    #[test]
    fn any_reference_survives_a_copy(language in strategy::language(), statement in ".*[a-z]") {
        prop_assume!(!matches!(&language, Language::Automaton(own) if own.starts().is_empty()));
        let problem = Problem {
            statement: statement.clone(),
            requirements: Requirements::default(),
            alphabet: language.alphabet().clone(),
            given: None,
            reference: Some(language.clone()),
            hint: String::new(),
        };
        let problems = vec![Assigned { id: "p1".to_owned(), points: Points::whole(1), problem }];
        let assignment = Assignment { title: "T".to_owned(), instructions: String::new(), problems, files: Vec::new() };
        let copy = read(&assignment.to_ron().unwrap()).unwrap().problems.remove(0).problem;
        prop_assert_eq!(copy.statement, statement);
        prop_assert_eq!(naive::accepted(&copy.reference.unwrap(), 3), naive::accepted(&language, 3));
    }
}
