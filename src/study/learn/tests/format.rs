use std::path::Path;

use crate::format::Diagnostic;
use crate::study::learn::course::{Lesson, Origin, lessons};
use crate::study::learn::{Judgement, Walkthrough};
use crate::study::testing::engine;

fn read(text: &str) -> Result<Walkthrough, Diagnostic> {
    Walkthrough::read(text, Path::new(""), engine())
}

/// A walkthrough whose one page has these fields, on line 2.
fn with_page(fields: &str) -> Result<Walkthrough, Diagnostic> {
    read(&format!("Walkthrough(title: \"T\", pages: [(title: \"P\",\n{fields})])"))
}

#[test]
fn the_course_has_fourteen_lessons_with_three_questions_or_more() {
    let numbers: Vec<usize> = lessons().iter().map(|lesson| lesson.number).collect();
    assert_eq!(numbers, Vec::from_iter(1..=14));
    let mut mistakes = Vec::new();
    for lesson in lessons() {
        match Origin::Course(lesson).load(engine()) {
            Ok(read) => assert!(read.pages.iter().filter(|page| page.quiz.is_some()).count() >= 3),
            Err(mistake) => mistakes.push(mistake.render(false)),
        }
    }
    assert!(mistakes.is_empty(), "{}", mistakes.join("\n"));
}

#[test]
fn the_manual_lists_every_lesson_and_its_example_works() {
    let manual = include_str!("../../../../docs/walkthroughs.md");
    let is_listed =
        |lesson: &Lesson| manual.contains(&format!("{} | `{}`", lesson.number, lesson.name));
    assert!(lessons().iter().all(is_listed));
    let example = manual.split("```ron").nth(1).unwrap().split("```").next().unwrap();
    let steps: Vec<usize> = read(example).unwrap().pages.iter().map(|p| p.stage.step).collect();
    assert_eq!(steps, [0, 4, 5]);
}

#[test]
fn a_lesson_is_found_by_name_number_or_beginning() {
    for typed in ["subset", "5", "05", "05-subset", "Sub"] {
        assert_eq!(Origin::find(typed).unwrap().key(), "subset");
    }
    assert_eq!(Origin::find("subest").err().unwrap().hint(), Some("did you mean `subset`?"));
    assert!(Origin::find("15").is_err());
}

#[test]
fn a_mistake_in_a_page_is_pointed_at() {
    let nfa = r#"show: "example:ends-in-bb","#;
    for (field, cause) in [
        (r#"algorithm: "subest""#, "did you mean `subset`?"),
        (r#"at: Phase("row 9"), algorithm: "subset""#, "the first are start, first-subset"),
        (r#"at: End"#, "`at` needs an `algorithm`"),
        (r#"ask: Closure("q7")"#, "no state called `q7`"),
        (r#"ask: Accepts("abc")"#, "not in the alphabet"),
        (r#"ask: AllWords"#, "too many words"),
        (r#"ask: SeparatePrefixes("a", "aa")"#, "no word tells the two apart"),
        (r#"ask: WordNumber(0)"#, "a number from 1"),
        (r#"mistakes: [("y", "No.")], ask: Accepts("bb")"#, "`y` is a right answer"),
        (r#"second: "no-such-file.ron""#, "there is no such file"),
        (r#"keys: Player"#, "`keys` needs an `algorithm`"),
        (r#"txet: """#, "no field called `txet`"),
    ] {
        let mistake = with_page(&format!("{nfa}\n{field}")).err().unwrap();
        assert!(mistake.to_string().contains(cause), "{mistake}");
        assert_eq!(mistake.position(), Some((3, 1)), "{mistake}");
    }
}

#[test]
fn a_mistake_in_an_inline_document_keeps_its_line() {
    let text = "Walkthrough(title: \"T\", pages: [(title: \"P\")], documents: {\n\
        \"m\": Automaton(states: [\"p\"], start: \"p\",\n\
        transitions: [(\"p\", \"a\", \"q\")])})";
    assert_eq!(read(text).err().unwrap().position(), Some((3, 26)));
}

#[test]
fn a_newer_or_empty_walkthrough_is_refused() {
    let refusal = |text| read(text).err().unwrap().to_string();
    assert!(refusal("Walkthrough(version: 3, chapters: [])").contains("has version 3"));
    assert!(refusal("Walkthrough(title: \"T\", pages: [])").contains("at least one page"));
}

#[test]
fn a_path_is_relative_to_the_walkthrough() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("week.ron");
    std::fs::write(folder.path().join("mine.txt"), "a*b").unwrap();
    let page = r#"(title: "P", show: "mine.txt", ask: MinimalStates)"#;
    std::fs::write(&path, format!("Walkthrough(title: \"T\", pages: [{page}])")).unwrap();
    let walkthrough = Origin::find(path.to_str().unwrap()).unwrap().load(engine()).unwrap();
    assert_eq!(walkthrough.pages[0].quiz.as_ref().unwrap().judge("3", engine()), Judgement::Right);
}

#[test]
fn each_kind_of_question_explains_a_wrong_answer() {
    let (dfa, nfa) = (r#""example:even-as""#, r#""example:epsilon-chain""#);
    let star = r#""re:a|ab", about: Result("star")"#;
    let union = r#""re:a", second: "re:b", about: Result("union")"#;
    let preimage = r#""re:(ab)*", map: "0=a,1=ba,2=b", about: Result("inverse-homomorphism")"#;
    for (show, ask, right, wrong, explanation) in [
        (dfa, r#"Accepts("ab")"#, "no", "yes", "its run is even → odd → odd, and it does not"),
        (dfa, r#"WhichWords(["a", "aa"])"#, "aa", "{}", "aa is missing"),
        (dfa, "Count(2)", "2", "4", "4 is too many. The full list is aa and bb."),
        (dfa, "MinimalStates", "2", "1", "No two of the prefixes ε and a can share a state."),
        (dfa, "WordNumber(3)", "aa", "b", "b comes earlier: it is number 2."),
        (dfa, "Expression", "b*(ab*ab*)*", "(aa|b)*", "Yours lacks the word aba"),
        (nfa, r#"StatesAfter("1")"#, "q2 q1", "q1", "q2 is missing: q1 moves to it on ε."),
        (nfa, r#"Closure("q1")"#, "q1,q2", "q0 q1 q2", "no path of ε-moves leads there from q1"),
        (nfa, r#"SeparateStates("q0", "q1")"#, "01", "1", "and both accept."),
        (r#""re:ab|a|ba""#, r#"Remainder("a")"#, "b, ()", "b a ε", "aa is not in the language"),
        (r#""re:ab|a""#, r#"Remainder("b")"#, "{}", "a", "ba is not in the language"),
        (r#""re:a*b""#, r#"SeparatePrefixes("a", "b")"#, "b", "a", "aa and ba are both outside"),
        (r#""re:a|ba*""#, r#"WhichWords(["baa"])"#, "baa", "{}", "it fits ba*, as b·aa."),
        (r#""example:right-linear""#, r#"Accepts("ab")"#, "y", "n", "S ⇒ aC ⇒ abF ⇒ ab"),
        (
            star,
            r#"WhichWords(["aab", "ba"])"#,
            "aab",
            "ba",
            "a·ab. ba does not belong: there is no",
        ),
        (union, "AllWords", "a b", "a", "b is missing: it is not in the first and in the second."),
        (preimage, r#"Accepts("01")"#, "no", "yes", "its image aba is not in"),
        (r#""re:a*", second: "re:b*""#, "Difference", "bb", "ab", "ab is in neither."),
        (r#""re:a*""#, r#"WhichExpression(["aa*", "a*a*"])"#, "2", "aa*", "it lacks the word ε"),
        (r#""re:a*", about: Result("finite")"#, "Holds", "n", "y", "is accepted for every i"),
    ] {
        let walkthrough = with_page(&format!("show: {show}, ask: {ask}")).unwrap();
        let quiz = walkthrough.pages[0].quiz.as_ref().unwrap();
        assert_eq!(quiz.judge(right, engine()), Judgement::Right, "{ask}");
        match quiz.judge(wrong, engine()) {
            Judgement::Wrong(fault) => assert!(fault.contains(explanation), "{ask}: {fault}"),
            other => panic!("{ask}: {other:?}"),
        }
    }
}

#[test]
fn a_classic_mistake_is_known_however_it_is_written() {
    let page = r#"show: "re:a*b", ask: Expression, mistakes: [("aa*b", "No a is needed.")]"#;
    let walkthrough = with_page(page).unwrap();
    let has_note = |typed| {
        let judgement = walkthrough.pages[0].quiz.as_ref().unwrap().judge(typed, engine());
        matches!(judgement, Judgement::Wrong(fault) if fault.ends_with("No a is needed."))
    };
    assert!(has_note("a*ab"));
    assert!(!has_note("ab"));
}
