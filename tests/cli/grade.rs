//! `grade`.

use serde_json::json;

use crate::{Folder, nerode};

fn class() -> Folder {
    Folder::new()
        .with(
            "class/s1.ron",
            r#"Automaton(start: "p", accept: ["p"], transitions: [("p", "a", "p")])"#,
        )
        .with("class/s2/answer.txt", "aa*")
        .with("class/s3.ron", "Automaton(\n  start: p,\n)")
        .with("class/s10.txt", "(a{1000})*|a*")
}

#[test]
fn a_broken_or_exploding_submission_never_stops_the_rest() {
    let rows = class().run("grade re:a* class re:a*|b --max-states 100 --format json").json(1);
    let verdicts: Vec<_> = rows.as_array().unwrap().iter().map(|row| &row["verdict"]).collect();
    assert_eq!(verdicts, ["correct", "wrong", "unreadable", "unreadable", "wrong"]);
    assert_eq!((&rows[0]["kind"], &rows[0]["states"]), (&json!("DFA"), &json!(1)));
    assert_eq!((&rows[1]["witness"], &rows[1]["accepted_by"]), (&json!([]), &json!("reference")));
    assert!(rows[2]["reason"].as_str().unwrap().starts_with("line 2: "));
    assert!(rows[3]["reason"].as_str().unwrap().contains("--max-states"));
    assert_eq!(rows[4]["accepted_by"], "submission");
}

#[test]
fn text_has_one_row_each_and_no_progress_bar_off_a_terminal() {
    let ending = nerode("grade re:a* re:(aa*)* re:a");
    assert_eq!(ending.err, "2 submissions: 1 correct, 1 wrong, 0 unreadable\n");
    assert_eq!(
        ending.printed(1),
        "re:(aa*)*  correct  expression  2 letters\n\
         re:a       wrong    expression  1 letter   rejects ε, which the reference accepts\n"
    );
}

#[test]
fn requirements_make_a_right_language_wrong() {
    assert!(nerode("grade re:a re:a").printed(0).contains("correct"));
    assert!(nerode("grade re:a re:a --require-dfa").printed(1).contains("not a DFA"));
    let out = nerode("grade example:six-states example:six-states --require-minimal").printed(1);
    assert!(out.contains("6 states, where 3 states will do"), "{out}");
}

#[test]
fn csv_cells_never_become_formulas() {
    let folder = Folder::new().with("=SUM(1,2)", r"\-1");
    folder.run("grade re:∅ '=SUM(1,2)' -o marks.csv").printed(1);
    let csv = folder.read("marks.csv");
    assert!(csv.starts_with("submission,verdict,witness,accepted_by,kind,size,reason,warnings\n"));
    assert!(csv.contains("\n\"'=SUM(1,2)\",wrong,'-1,submission,"), "{csv}");
}

#[test]
fn a_broken_reference_is_an_error() {
    class().run("grade class/s3.ron class").refused_with("s3.ron:2");
}

#[test]
fn prose_is_told_by_its_foreign_symbols() {
    let out = Folder::new().with("s.txt", "no idea").run("grade re:a* s.txt").printed(1);
    assert!(out.ends_with("outside the reference's alphabet: d, e, i, n and o\n"), "{out}");
}
