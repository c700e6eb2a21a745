//! Mistakes, limits, closed pipes and hostile names.

use std::process::{Command, Stdio};

use crate::{Folder, nerode};

#[test]
fn a_mistake_names_its_cause_and_what_to_do() {
    for (line, cause) in [
        ("apply minimise re:a", "did you mean `minimize`?"),
        ("apply determinize re:a", "did you mean `subset`?"),
        ("apply equiv re:a", "takes 2 sources"),
        ("steps run re:a", "needs --word"),
        ("apply empty re:a --to ron", "gives an answer"),
        ("convert re:a", "--to FORMAT"),
        ("convert re:a --to pdf", "possible values: ron, json"),
        ("convert re:a -o nowhere/a.ron", "nowhere/a.ron: its folder does not exist"),
        ("run re:a", "give the words"),
        ("run re:a --words missing", "no such file"),
        ("equiv - -", "only once"),
        ("info re:a(b", "1 | a(b\n  |  ^"),
        ("info re:a --max-states 0", "above 0"),
        ("stpes subset re:a", "did you mean `nerode steps`?"),
        ("minimize re:a", "`nerode play minimize SOURCE`"),
    ] {
        nerode(line).refused_with(cause);
    }
}

#[test]
fn with_no_terminal_another_command_is_named() {
    nerode("play moore example:six-states").refused_with("`nerode steps moore example:six-states`");
    for line in ["", "example:six-states", "learn"] {
        nerode(line).refused_with("needs a terminal");
    }
}

#[test]
fn past_a_limit_the_refusal_is_short() {
    let nested = format!("{}a{}", "(".repeat(50_000), ")".repeat(50_000));
    let folder = Folder::new().with("nested", nested);
    for (line, limit) in [
        ("info re:(a|b)*a(a|b){40} --max-states 1000", "limit of 1,000 states"),
        ("steps subset re:(a|b)*a(a|b){40} --max-states 1000", "limit of 1,000 states"),
        ("info nested", "nesting"),
        ("info re:((a{1000}){1000}){1000}", "longer than the limit"),
    ] {
        let ending = folder.run(line);
        assert!(ending.err.len() < 600, "{ending:?}");
        ending.refused_with(limit);
    }
}

#[test]
fn the_deepest_nesting_that_is_allowed_works() {
    let nested = format!("{}a{}", "(".repeat(499), ")*b".repeat(499));
    let word = "b".repeat(499);
    Folder::new().with("nested", nested).run(&format!("run nested {word}")).printed(0);
}

#[test]
fn a_failure_leaves_the_old_file_whole() {
    let folder = Folder::new().with("old", "precious");
    for command in ["apply subset", "steps subset", "convert --to json"] {
        folder.run(&format!("{command} re:a{{99}} --max-states 9 -o old")).refused_with("limit");
        assert_eq!(folder.read("old"), "precious");
    }
}

#[test]
fn a_closed_pipe_is_no_error_and_keeps_the_answer() {
    for (line, status) in
        [("steps subset re:a{300}", 0), ("completions bash", 0), ("man", 0), ("equiv re:a re:b", 1)]
    {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = Command::new(env!("CARGO_BIN_EXE_nerode"));
        let output =
            command.args(line.split(' ')).stdin(Stdio::null()).stdout(writer).output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(status), &[][..]), "{line}");
    }
}

#[test]
fn control_characters_are_never_printed_raw() {
    let file = r#"Automaton(name: "\u{1b}[2J", start: "\u{1b}c", accept: ["\u{9b}"],
        transitions: [("\u{1b}c", "\u{7}", "\u{9b}")], tests: (accept: ["\u{7}"]))"#;
    let folder = Folder::new().with("a.ron", file).with("words", "\x1b[2J\n");
    for line in [
        "info a.ron",
        "info a.ron --json",
        "steps minimize a.ron",
        "apply epsilon-closure a.ron",
        "equiv a.ron re:∅",
        "grade re:∅ a.ron \x1bc",
        "grade re:∅ a.ron --format csv",
        "run a.ron \x1bc --words words",
        "apply \x1bc a.ron",
        "info a.ron --\x1bc",
        "info \x1bc",
    ] {
        let ending = folder.run(line);
        let printed = ending.out + &ending.err;
        assert!(!printed.is_empty() && !printed.contains(['\x1b', '\x07', '\u{9b}']), "{line:?}");
    }
}
