//! `list`, `completions`, `man` and the help.

use crate::nerode;

fn names(collection: &str) -> Vec<String> {
    let out = nerode(&format!("list {collection}")).printed(0);
    out.lines().map(|line| line.split(' ').next().unwrap().to_owned()).collect()
}

#[test]
fn list_puts_each_name_first_on_its_line() {
    let catalogue = nerode::algorithm::catalogue().iter().map(|entry| entry.name());
    assert_eq!(names("algorithms"), catalogue.collect::<Vec<_>>());
    assert!(names("examples").contains(&"six-states".to_owned()));
    assert!(names("").starts_with(&[names("algorithms"), names("examples")].concat()));
}

#[test]
fn completions_offer_the_algorithms() {
    for shell in ["bash", "zsh"] {
        assert!(nerode(&format!("completions {shell}")).printed(0).contains("hopcroft"));
    }
}

#[test]
fn the_manual_page_covers_the_commands() {
    let page = nerode("man").printed(0);
    assert!(page.contains(".TH nerode 1") && page.contains(r"\-\-require\-minimal"), "{page}");
}

#[test]
fn the_examples_in_the_help_that_need_no_file_work() {
    for command in ["steps", "apply", "convert", "run", "equiv", "info"] {
        let help = nerode(&format!("{command} --help")).printed(0);
        let examples = help.lines().filter_map(|line| line.strip_prefix("  nerode "));
        let needs_more = |line: &&str| [".jff", ".txt", " | "].iter().any(|it| line.contains(it));
        for example in examples.filter(|line| !needs_more(line)) {
            let ending = nerode(example);
            assert!(ending.status < 2 && ending.err.is_empty(), "{example}: {ending:?}");
        }
    }
}
