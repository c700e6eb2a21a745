use crate::study::learn::progress::{Bookmark, Progress};
use crate::study::testing::home_with;

const FILE: &str = "walkthroughs.ron";
const FROZEN: &str = include_str!("../../../../tests/fixtures/progress/version-1.ron");

fn solving(page: &str) -> Bookmark {
    Bookmark { page: page.to_owned(), finished: false, solved: [page.to_owned()].into() }
}

#[test]
fn a_file_of_version_1_is_read_and_added_to() {
    let (_folder, home) = home_with(&[(FILE, FROZEN)]);
    Progress::record(&home, "dfa", &solving("Design one")).unwrap();
    let progress = Progress::load(&home).unwrap();
    let dfa = progress.bookmark("dfa").unwrap();
    assert_eq!((dfa.page.as_str(), dfa.finished, dfa.solved.len()), ("Design one", true, 3));
    assert_eq!(progress.bookmark("subset").unwrap().page, "Fill a cell");
}

#[test]
fn a_newer_or_broken_file_is_left_alone() {
    for text in [FROZEN.replace("version: 1", "version: 2"), FROZEN[..60].to_owned()] {
        let (_folder, home) = home_with(&[(FILE, &text)]);
        assert!(Progress::record(&home, "dfa", &solving("Design one")).is_err());
        assert_eq!(std::fs::read_to_string(home.data(FILE)).unwrap(), text);
    }
}

#[test]
fn two_copies_lose_nothing_of_each_other() {
    let (_folder, home) = home_with(&[(FILE, "")]);
    std::thread::scope(|scope| {
        for copy in ["first", "second"] {
            let home = &home;
            scope.spawn(move || {
                for page in 0..5 {
                    Progress::record(home, "dfa", &solving(&format!("{copy} {page}"))).unwrap();
                }
            });
        }
    });
    assert_eq!(Progress::load(&home).unwrap().bookmark("dfa").unwrap().solved.len(), 10);
}
