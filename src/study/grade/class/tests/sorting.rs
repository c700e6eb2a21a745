//! Students who could be taken for one, and one who could be taken for two.

use super::*;

/// The students in these roots, and after `?` the number of warnings. Every file is empty.
fn sorted(names: &[&str], roots: &[&str]) -> String {
    let folder = tempfile::tempdir().unwrap();
    for name in names {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, "").unwrap();
    }
    let paths = Vec::from_iter(roots.iter().map(|root| folder.path().join(root)));
    let roots = Vec::from_iter(paths.iter().map(|path| path.as_path()));
    let matcher = Matcher::new(&read(WEEK), "hw2.ron");
    let roster = Roster::gather(&roots, None, &matcher, &mut Download::default()).unwrap();
    // What is protected from `-o`.
    assert_eq!(roster.files().filter(|file| file.is_file()).count(), names.len());
    let students = Vec::from_iter(roster.students.iter().map(|student| student.name.as_str()));
    let inside = folder.path().join("").display().to_string();
    format!("{} ?{}", students.join("; ").replace(&inside, ""), roster.doubts.len())
}

#[test]
fn numbers_in_a_name_are_not_always_from_canvas() {
    let class = |names: &[&str]| sorted(names, &[""]);
    let course = ["CS_301_1001_p1.txt", "CS_301_1002_p10.txt"];
    assert_eq!(class(&course), "CS_301_1001; CS_301_1002 ?0");
    assert_eq!(class(&["k_23_04_p1", "k_23_09_p10"]), "k_23_04; k_23_09 ?0");
    let year = ["k_23_14_p1", "k_23_19_p10", "l_23_11_p1"];
    assert_eq!(class(&year), "k_23_14; k_23_19; l_23_11 ?0");
    assert_eq!(class(&year[..2]), "k ?1");
    assert_eq!(class(&["k_23_14_p1", "k_23_19_p10", "l_24_11_p1"]), "k; l ?0");
}

#[test]
fn sections_and_problems_are_not_students() {
    check(
        &[("sec1/amy/p1", b"a"), ("sec1/ben/p10", b"b"), ("Section B/cat/p1", b"a")],
        "amy c m; ben m c; cat c m",
    );
    check(
        &[("amy/p1", b"a"), ("late/cat/p1", b"a"), ("late/dan_p10", b"b")],
        "amy c m; cat c m; dan m c",
    );
    check(&[("p1/amy.txt", b"a"), ("p10/amy.txt", b"b"), ("p1/ben.txt", b"b")], "amy c c; ben w m");
    check(&[("p1/amy_p1.txt", b"a"), ("p1/ben/dfa.txt", b"a")], "amy c m; ben c m");
}

#[test]
fn what_may_be_two_students_is_kept_apart_or_reported() {
    assert_eq!(sorted(&["a/li/p1", "b/li/p10"], &["a", "b"]), "li (a); li (b) ?1");
    assert_eq!(sorted(&["li_p1", "li_p10"], &["li_p1", "li_p10"]), "li ?0");
    assert_eq!(sorted(&["mon/amy/p1", "mon/ben/p10", "cy/p1"], &[""]), "cy; mon ?1");
    assert_eq!(sorted(&["c/p1/amy.txt", "c/p10/ben.txt"], &["c"]), "c ?1");
    assert_eq!(sorted(&["al/w/p1", "al/w/p10", "bo/p1", "bo/bo_p10"], &[""]), "al; bo ?0");
}

#[test]
fn one_student_has_one_name() {
    for (one, other) in
        [("Zoë", "Zoe\u{308}"), ("Lệ", "Le\u{323}\u{302}"), ("김", "\u{1100}\u{1175}\u{11b7}")]
    {
        let (first, second) = (format!("{one}_p1"), format!("{other}_p10"));
        check(&[(first.as_str(), b"a"), (second.as_str(), b"b")], &format!("{one} c c"));
    }
    check(&[("ng-week2-p1.txt", b"a"), ("ng_p10.txt", b"b"), ("ng_p10.bak", b"a")], "ng c c");
    let file = HANDED_IN.as_bytes();
    check(
        &[
            ("amy-practice-answers.ron", file),
            ("d_lee_hw-answers (1).ron", file),
            ("e-answers-2.ron", file),
        ],
        "amy w m !1; d_lee w m !1; e w m !1",
    );
    check(&[("jo_late_88_99_hw2.zip", &zip(&[("p1", b"a")])), ("jo_88_98_p10", b"b")], "jo c c");
    let blackboard: Files<'_> = &[
        ("HW2_j_smith_attempt_2026-10-14-12-00-00_p1.txt", b"a"),
        ("HW2_j_jones_attempt_2026-10-14-12-00-00_p1.txt", b"a"),
    ];
    check(blackboard, "j_jones c m; j_smith c m");
    check(&[("1-2 - Bo - Ng - Oct 14, 2026 1200 PM - p1.txt", b"a")], "Bo - Ng c m");
}

#[test]
fn the_number_of_a_copy_is_not_a_problem() {
    let numbered = WEEK.replace("p10", "2").replace("p1", "1");
    let marks = |files: Files<'_>| summary(&mark_zip(&numbered, &zip(files)));
    assert_eq!(marks(&[("al/answer (1).txt", b"a"), ("bo/1 (2).txt", b"a")]), "al m m !1; bo c m");
    assert_eq!(marks(&[("al_1_5_dfa-1.txt", b"a"), ("bo_2_6_2-1.txt", b"b")]), "al m m !1; bo m c");
    check(&[("al_1_5_p-1.txt", b"a")], "al c m");
}

#[test]
fn a_broken_zip_is_reported_in_plain_words() {
    let (students, _) = mark_zip(WEEK, &zip(&[("al.zip", b"no zip"), ("bo/p1", b"a")]));
    assert_eq!(
        students[0].unmarked[0].reason,
        "the zip is damaged or cut short, or is not a zip at all"
    );
}
