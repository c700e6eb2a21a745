use std::fs;
use std::path::Path;

use super::settings::{Settings, ThemeName};
use super::stored::{self, Purpose};
use super::*;
use crate::algorithm::{Options, Run, Watch, find};
use crate::model::Document;
use crate::testing::textbook::six_states;
use crate::testing::{fa, re, with_word};
use crate::timeline::Timeline;

const FROZEN: &[u8] = include_bytes!("../../tests/fixtures/stored/workspace-1.ron");

fn edited(label: &str) -> Workspace {
    let mut workspace = Workspace::default();
    let mut open = OpenDocument::new(label, re("a").into());
    open.change(re("ab").into(), Some("ab(".to_owned()), "typing");
    workspace.open(open);
    workspace
}

fn refusal(text: &str) -> String {
    stored::read(text.as_bytes(), Purpose::Save).err().unwrap().to_string()
}

#[test]
fn undo_and_redo_go_all_the_way_and_know_what_is_saved() {
    let mut open = OpenDocument::new("x", re("a").into());
    for length in 2..200 {
        open.change(re(&"a".repeat(length)).into(), None, "typing");
    }
    while open.undo() {}
    assert_eq!((open.language(), open.is_unsaved()), (&re("a"), false));
    assert!(open.redo() && open.is_unsaved());
    open.change(re("b").into(), None, "typing");
    assert!(!open.redo());
}

#[test]
fn a_workspace_reads_back_whole() {
    let mut workspace = edited("a \"#label\"\n\\");
    let mut result = OpenDocument::new("result", Document::from(fa("p a:q; *q")));
    let options =
        Options { order: vec!["q".into()], n: Some(3), partial: true, ..with_word("\r\u{a0}ab") };
    let second = Some(("other".to_owned(), six_states()));
    result.activity = Some(Activity {
        second,
        position: Position::step(4),
        ..Activity::new(find("equiv").unwrap(), options.clone())
    });
    (result.parent, result.target, result.word) =
        (workspace.current_id(), workspace.current_id(), Some(String::new()));
    workspace.open(result);

    let text = stored::write(&workspace, Purpose::Save).unwrap();
    let back = stored::read(text.as_bytes(), Purpose::Save).unwrap();
    assert_eq!(stored::write(&back, Purpose::Save).unwrap(), text);
    let [first, second] = back.breadcrumb()[..] else { panic!("the chain is lost") };
    assert_eq!((&*first.label, first.draft()), ("a \"#label\"\n\\", Some("ab(")));
    assert!(second.is_unfinished());
    assert_eq!(second.activity.as_ref().unwrap().options, options);
}

#[test]
fn the_frozen_workspace_of_version_1_opens() {
    let workspace = stored::read(FROZEN, Purpose::Recovery).unwrap();
    let labels: Vec<_> = workspace.breadcrumb().iter().map(|open| open.label.clone()).collect();
    assert_eq!(labels, ["ends in ab", "ε-NFA"]);
    let (first, current) = (workspace.breadcrumb()[0], workspace.current().unwrap());
    assert_eq!((first.language(), first.draft()), (&re("(a|b)*ab"), Some("(a|b)*ab(")));
    assert_eq!(first.file.as_ref().unwrap().path, Path::new("homework/ends-in-ab.ron"));
    assert_eq!((current.word.as_deref(), current.target), (Some("aab"), current.parent));
    let Activity { entry, second, options, position } = current.activity.clone().unwrap();
    assert_eq!((entry.name(), second.unwrap().1, position.step), ("equiv", re("a*"), 3));
    assert_eq!(
        (options.method.as_deref(), options.limits.max_states(), options.n),
        (Some("product"), 1000, Some(2))
    );
}

#[test]
fn a_newer_workspace_is_refused_and_never_replaced() {
    let (folder, newer) = (tempfile::tempdir().unwrap(), "Workspace(version: 2, tabs: [])");
    assert!(refusal(newer).contains("version 2"));
    let path = folder.path().join("newer.ron");
    fs::write(&path, newer).unwrap();
    assert!(matches!(obstacle_to_saving(&path, None, &[stored::KIND]), Some(Obstacle::Foreign(_))));
}

#[test]
fn a_link_to_no_document_is_an_error() {
    let looped = String::from_utf8_lossy(FROZEN).replace("parent: 0", "parent: 1");
    assert!(refusal(&looped).contains("`parent` is 1"));
}

#[test]
fn saving_looks_at_what_it_would_destroy() {
    let folder = tempfile::tempdir().unwrap();
    let obstacle = |text: &str, is_seen: bool| {
        let path = folder.path().join("file.ron");
        fs::write(&path, text).unwrap();
        obstacle_to_saving(&path, is_seen.then(|| Stamp::of(text.as_bytes())), DiskFile::KINDS)
    };
    assert_eq!(obstacle("Regex(expression: \"a//b\")", true), None);
    assert_eq!(obstacle("Regex(expression: \"a\")", false), Some(Obstacle::Unseen));
    assert_eq!(obstacle("// mine\nRegex(expression: \"a\")", true), Some(Obstacle::Comments));
    assert_eq!(obstacle("(expression: \"a\") /* mine */", true), Some(Obstacle::Comments));
    for foreign in ["S -> aS | b", "Workspace(version: 1, documents: [])", "Regex(version: 9)"] {
        assert!(matches!(obstacle(foreign, true), Some(Obstacle::Foreign(_))), "{foreign}");
    }
}

#[test]
fn a_position_lands_on_the_nearest_step_of_its_phase() {
    let landing = |step, phase: &str| {
        let position: Position =
            ron::from_str(&format!("(step: {step}, stage: \"moore\", phase: \"{phase}\")"))
                .unwrap();
        let mut timeline = Timeline::new(
            Run::start(find("moore").unwrap(), vec![six_states()], Options::default()).unwrap(),
        );
        position.restore(&mut timeline, &Watch::default());
        timeline.run().index()
    };
    let found = [(4, "round 1"), (40, "round 1"), (1, "round 2"), (7, "gone"), (99, "gone")];
    assert_eq!(found.map(|(step, phase)| landing(step, phase)), [4, 5, 6, 7, 12]);
}

#[test]
fn only_the_work_of_a_copy_that_has_ended_is_offered() {
    let folder = tempfile::tempdir().unwrap();
    let home = Home::at(folder.path());
    let [ended, mut running] = ["ended", "running"].map(|label| {
        let mut journal = Journal::new(&home);
        journal.record(&edited(label)).unwrap();
        journal
    });
    assert!(Orphan::claim_all(&home).is_empty());
    drop(ended);
    let orphans = Orphan::claim_all(&home);
    let [orphan] = &orphans[..] else { panic!("{} orphans", orphans.len()) };
    assert_eq!(orphan.read().unwrap().current().unwrap().label, "ended");
    assert!(Orphan::claim_all(&home).is_empty(), "a third copy must not be offered the same work");

    running.absorbed.push(orphans.into());
    running.record(&Workspace::default()).unwrap();
    drop(running);
    assert_eq!(fs::read_dir(home.data("recovery")).unwrap().count(), 0);
}

#[test]
fn the_frozen_settings_of_version_1_open_and_mistakes_are_named() {
    let settings: Settings =
        stored::parse_versioned(include_bytes!("../../tests/fixtures/stored/settings-1.ron"))
            .unwrap();
    assert_eq!((settings.theme, settings.mouse, settings.ascii), (ThemeName::Light, false, true));
    assert_eq!((settings.notation.union_sign(), settings.notation.empty_word_sign()), ("+", "λ"));
    assert_eq!(settings.keys, [("next".to_owned(), vec!["Right".to_owned(), "Ctrl-N".to_owned()])]);
    for (text, named) in [
        ("Settings(them: Dark)", "theme"),
        ("Settings(theme: Drak)", "Dark"),
        ("Settings(notation: (union: \"v\"))", "\"∪\""),
    ] {
        let mistake =
            stored::parse_versioned::<Settings>(text.as_bytes()).unwrap_err().render(false);
        assert!(mistake.contains(named), "{mistake}");
    }
}

#[test]
fn the_frozen_list_of_recent_files_opens_and_the_latest_comes_first() {
    let folder = tempfile::tempdir().unwrap();
    let home = Home::at(folder.path());
    fs::write(home.data("recent.txt"), include_str!("../../tests/fixtures/stored/recent-1.txt"))
        .unwrap();
    recent::remember(&home, Path::new("Cargo.toml")).unwrap();
    let names: Vec<_> =
        recent::list(&home).iter().map(|path| path.file_name().unwrap().to_owned()).collect();
    assert_eq!(names, ["Cargo.toml", "six-states.ron"]);
}
