//! Marking classes, as course systems and students pack them.

mod sorting;

use std::fs;
use std::io::{Cursor, Write};
use std::path::Path;

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::feedback::FileNames;
use super::*;
use crate::format::{ReadOptions, Source};
use crate::model::Limits;
use crate::study::assignment::Assignment;
use crate::study::testing::engine;

const WEEK: &str = r#"Assignment(title: "Week 2", problems: [
    (id: "p1", statement: "s", reference: "re:a", points: 1),
    (id: "p10", statement: "s", reference: "re:b", points: 2),
])"#;
const HANDED_IN: &str = include_str!("../../../../tests/fixtures/assignments/hand-in-v1.ron");

type Files<'a> = &'a [(&'a str, &'a [u8])];

fn zip(files: Files<'_>) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        zip.start_file(*name, SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn replaced(mut bytes: Vec<u8>, old: &[u8], new: &[u8]) -> Vec<u8> {
    for at in Vec::from_iter(memchr::memmem::find_iter(&bytes, old)) {
        bytes[at..at + new.len()].copy_from_slice(new);
    }
    bytes
}

fn read(assignment: &str) -> Assignment {
    let options = ReadOptions::default();
    Assignment::of_source(&Source::Stdin, assignment.as_bytes(), &options, engine()).unwrap().0
}

fn mark_root(assignment: &str, root: &Path) -> (Vec<Marks>, Vec<Unmarked>) {
    let assignment = &read(assignment);
    let (matcher, download) = (&Matcher::new(assignment, "hw2.ron"), &mut Download::default());
    let roster = Roster::gather(&[root], None, matcher, download).unwrap();
    let marker = Marker {
        assignment,
        matcher,
        read: ReadOptions::default(),
        limits: Limits::default(),
        gives_partial_credit: true,
        gives_feedback: false,
    };
    let marks = roster.students.into_iter().map(|student| marker.mark(student, download));
    (marks.collect(), roster.unmarked)
}

fn mark_zip(assignment: &str, bytes: &[u8]) -> (Vec<Marks>, Vec<Unmarked>) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("class.zip"), bytes).unwrap();
    mark_root(assignment, &folder.path().join("class.zip"))
}

/// `ann c m; bo w c !1`: the first letter of each verdict, and how many files are not marked.
fn summary((students, unmarked): &(Vec<Marks>, Vec<Unmarked>)) -> String {
    let reported = |files: &[Unmarked]| (!files.is_empty()).then(|| format!("!{}", files.len()));
    let student = |marks: &Marks| {
        let verdicts = marks.rows.iter().map(|row| row.grade.mark.verdict()[..1].to_owned());
        let words = [marks.student.clone()].into_iter().chain(verdicts);
        Vec::from_iter(words.chain(reported(&marks.unmarked))).join(" ")
    };
    Vec::from_iter(students.iter().map(student).chain(reported(unmarked))).join("; ")
}

/// The same files give the same marks in a folder and in a zip.
#[track_caller]
fn check(files: Files<'_>, expected: &str) {
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes) in files {
        let path = folder.path().join("class").join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }
    assert_eq!(summary(&mark_root(WEEK, &folder.path().join("class"))), expected);
    assert_eq!(summary(&mark_zip(WEEK, &zip(files))), expected);
}

#[test]
fn folders_are_students_however_they_are_wrapped() {
    check(
        &[("s10/P1.TXT", b"a"), ("s2/src/p_010 (1).txt", b"a"), ("s2/p1/x.txt", b"a")],
        "s2 c w; s10 c m",
    );
    check(&[("x/y/ann/p1", b"a"), ("x/y/bo/p10", b"b"), ("x/read.me", b"")], "ann c m; bo m c; !1");
    check(
        &[
            ("ann/Week 2/p1.txt", b"a"),
            ("__MACOSX/ann/._p1.txt", b"?"),
            ("ann/Week 2/p1.txt~", b"?"),
        ],
        "ann c m",
    );
    check(&[("p1.txt", b"a"), ("p10.txt", b"b")], "class c c");
    check(
        &[("p1.txt", b"a"), ("ann/p1.txt", b"a"), ("bo/notes", b"a"), ("cy/p10", b"")],
        "ann c m; bo m m !1; cy m u; !1",
    );
}

#[test]
fn flat_names_begin_with_the_student() {
    check(
        &[("Ann_P1.txt", b"a"), ("ann-week2-p10.txt", b"b"), ("ann_lee_HW3p10.txt", b"b")],
        "Ann c c; ann_lee m c",
    );
    check(
        &[("ann_p10.txt", b"b"), ("ann_p100.txt", b"b"), ("bo_p1a.txt", b"a"), ("step1.txt", b"a")],
        "ann m c !1; bo m m !1; !1",
    );
    check(
        &[("ann_week2.zip", &zip(&[("w/p1.txt", b"a")])), ("bo.zip", b"no zip")],
        "ann c m; bo m m !1",
    );
}

#[test]
fn course_systems_say_whose_a_file_is() {
    let inner = zip(&[("p10.txt", b"b")]);
    let moodle: Files<'_> = &[
        ("Jo Li_11_assignsubmission_file_/p1.txt", b"a"),
        ("Jo Li_12_assignsubmission_file/all.zip", &inner),
        ("Al_10_assignsubmission_file_p1.txt", b"a"),
    ];
    check(moodle, "Al c m; Jo Li (11) c m; Jo Li (12) m c");
    let canvas: Files<'_> = &[
        ("lijo_LATE_11_50_p1-1.txt", b"a"),
        ("lijo_LATE_11_51_w.zip", &inner),
        ("al_12_text.html", b""),
    ];
    check(canvas, "al m m !1; lijo c c");
    let blackboard: Files<'_> = &[
        ("P1_set_j_li_attempt_2026-10-14-12-00-00.txt", b"Name: J Li"),
        ("P1_set_j_li_attempt_2026-10-14-12-00-00_p10.txt", b"b"),
        ("P1_set_k_li_attempt_2026-10-14-12-00-00_p1.txt", b"a"),
    ];
    check(blackboard, "j_li m c; k_li c m");
    check(&[("1-2 - Jo Li - Oct 14, 2026 1200 PM/p1.txt", b"a")], "Jo Li c m");
    let names =
        b"submission_5:\n  :submitters:\n  - :name: Jo\n  - :name: Al\n  :results:\n    :name: x";
    check(
        &[("export/submission_metadata.yml", names), ("export/submission_5/p1.txt", b"a")],
        "Jo and Al c m",
    );
}

#[test]
fn nothing_is_guessed() {
    check(
        &[("ann/p1.txt", b"a"), ("ann/old/p1.txt", b"a"), ("bo/p1-p10.txt", b"a")],
        "ann a m; bo m m !1",
    );
    check(
        &[("ann/p1.txt", b"a"), ("ann/p1.pdf", b"%PDF-1"), ("bo/p1.pdf", b"%PDF-1")],
        "ann c m !1; bo u m",
    );
    let twice = replaced(zip(&[("ann/p1.txt", b"a"), ("ann/pX.txt", b"b")]), b"pX", b"p1");
    assert_eq!(summary(&mark_zip(WEEK, &twice)), "ann u m");
}

#[test]
fn a_hand_in_is_marked_by_the_teachers_references_and_not_its_own() {
    // Its p1 is right by the copy that it holds, and its p2 is no problem here.
    let file = HANDED_IN.as_bytes();
    check(&[("ann-week2-answers.ron", file), ("bo.ron", &file[..200])], "ann w m !1; bo u u !1");
    check(
        &[("ann/a.ron", file), ("ann/p1.txt", b"a"), ("bo/a.ron", file), ("bo/b.ron", file)],
        "ann a m !1; bo a a",
    );
    check(&[("ann/p1.ron", WEEK.as_bytes()), ("bo/p1.txt", b"a")], "ann m m !1; bo c m");
}

#[test]
fn names_in_old_code_pages_stay_apart() {
    let bytes = zip(&[("MXller/p1", b"a"), ("MYller/p10", b"b"), ("MZller\\p1", b"b")]);
    let bytes =
        replaced(replaced(replaced(bytes, b"MXl", b"M\x81"), b"MYl", b"M\x94"), b"MZl", b"M\xe9");
    assert_eq!(summary(&mark_zip(WEEK, &bytes)), "Méller w m; Möller m c; Müller c m");
}

#[test]
fn one_bad_archive_costs_only_its_own_student() {
    let mut locked = zip(&[("p1.txt", b"a")]);
    let directory = memchr::memmem::find(&locked, b"PK\x01\x02").unwrap();
    (locked[6], locked[directory + 8]) = (1, 1);
    let deep = (0..6).fold(zip(&[("p1.txt", b"a")]), |inner, _| zip(&[("in.zip", &inner)]));
    let mut crowded = ZipWriter::new(Cursor::new(Vec::new()));
    (0..10_001)
        .for_each(|n| crowded.add_directory(n.to_string(), SimpleFileOptions::default()).unwrap());
    let class = zip(&[
        ("a/w.zip", &locked),
        ("b/p1.txt", &vec![b'a'; 17 << 20]),
        ("c/w.zip", &deep),
        ("d/w.zip", &crowded.finish().unwrap().into_inner()),
        ("../../e/p1.txt", b"a"),
    ]);
    let marked = mark_zip(WEEK, &class);
    assert_eq!(summary(&marked), "a u m; b u m; c m m !1; d m m !1; e c m");
    let reason = |student: usize| marked.0[student].rows[0].grade.mark.reason().unwrap();
    assert!(reason(0).contains("password") && reason(1).contains("16 MiB"));
    assert!(marked.0[2].unmarked[0].reason.contains("4 zips"));
    assert!(marked.0[3].unmarked[0].reason.contains("10,000"));
}

#[test]
#[cfg(unix)]
fn a_link_to_another_students_answer_is_not_followed() {
    let root = tempfile::tempdir().unwrap();
    fs::write(root.path().join("ann_p1.txt"), "a").unwrap();
    std::os::unix::fs::symlink("ann_p1.txt", root.path().join("bo_p1.txt")).unwrap();
    assert_eq!(summary(&mark_root(WEEK, root.path())), "ann c m; bo u m");
}

/// The points out of 12 for a table with the columns a and b.
fn credit(problem: &str, rows: &str) -> String {
    let assignment = format!(
        r#"Assignment(title: "T", problems: [(id: "p1", statement: "s", points: 12, {problem})])"#
    );
    let table = format!("a b\n{}", rows.replace("; ", "\n"));
    mark_zip(&assignment, &zip(&[("p1.txt", table.as_bytes())])).0[0].total().to_string()
}

#[test]
fn partial_credit_follows_the_rule() {
    let abb = r#"reference: "re:(a|b)*abb", require: ["minimal"]"#;
    assert_eq!(credit(abb, "->p q p; q q r; r q s; *s q p"), "12");
    assert_eq!(credit(abb, "->p q p; q q r; r q s; *s q s"), "9");
    assert_eq!(credit(abb, "->p q p; q p r; r q s; *s q s"), "6");
    assert_eq!(credit(abb, "->p q t; q q r; r q s; *s q p; t q p"), "9");
    assert_eq!(credit(abb, "->p {p,q} p; q - r; r - s; *s - -"), "0");
    let even = r#"reference: "re:(b|ab*a)*""#;
    assert_eq!(credit(even, "->*p q p; q p p"), "6");
    assert_eq!(credit(r#"reference: "re:a*b", require: ["complete"]"#, "->p p q; *q - -"), "8");
}

#[test]
fn a_trivial_answer_earns_nothing_however_near_it_is() {
    let even = r#"reference: "re:(b|ab*a)*""#;
    for trivial in ["->p - -", "->*p p p", "->*p - p", "->*p p p; q q q"] {
        assert_eq!(credit(even, trivial), "0", "{trivial}");
    }
    let given = r#""text:a b\n->*p q r\nq p q\n*r q r""#;
    let minimize = format!(r#"given: {given}, reference: {given}, require: ["minimal"]"#);
    assert_eq!(credit(&minimize, "->*p q r; q p q; *r q r"), "0");
}

#[test]
fn one_slip_earns_its_credit_even_if_it_makes_the_language_trivial() {
    let fours = r#"reference: "re:(b*ab*ab*ab*a)*b*""#;
    assert_eq!(credit(fours, "->*w x w; x y x; y z y; z x z"), "9");
    assert_eq!(credit(fours, "->w x w; x y x; y z y; z w z"), "9");
    assert_eq!(credit(fours, "->*w w w; x y x; y z y; z w z"), "9");
}

#[test]
fn pages_get_safe_and_distinct_names() {
    let mut names = FileNames::default();
    let made = ["../../Jo Li", "jo:li", "CON", "…"].map(|student| names.next(student, "html"));
    let expected = ["Jo-Li-feedback", "jo-li-feedback-2", "CON-feedback", "student-feedback"];
    assert_eq!(made, expected.map(|stem| format!("{stem}.html")));
}
