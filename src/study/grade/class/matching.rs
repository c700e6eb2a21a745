//! Which problem a file is named after.
//!
//! Names are compared by their words and numbers. So `P1.jff`, `p_01.txt` and `hw2p1 (2).jff` all
//! name `p1`, while `p10.jff`, `p1a.jff` and `step1.jff` do not.

use std::ops::Range;

use super::naming::is_number;
use crate::study::assignment::{Assignment, pieces, words};

/// What students add to their own name in that of a file, besides the assignment's name.
const FILLERS: [&str; 9] = [
    "answers",
    "assignment",
    "handin",
    "hand-in",
    "homework",
    "hw",
    "practice",
    "problem",
    "question",
];
/// With a number after it, each of these is a name for an assignment.
const SERIES: [&str; 6] = ["hw", "homework", "assignment", "week", "sheet", "pset"];

pub(crate) struct Matcher {
    /// The pieces of each problem's id.
    ids: Vec<Vec<String>>,
    /// The pieces of each name of the assignment, which is no part of a student's name.
    titles: Vec<Vec<String>>,
}

/// A problem's id in a name.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Mention {
    /// The position of the problem in the assignment.
    pub(super) problem: usize,
    pub(super) bytes: Range<usize>,
}

/// A name without its extension. In `2.1` there is none.
pub(super) fn stem(name: &str) -> &str {
    let is_extension = |end: &str| end.bytes().all(|byte| byte.is_ascii_alphabetic());
    name.rsplit_once('.').filter(|(_, end)| is_extension(end)).map_or(name, |(stem, _)| stem)
}

/// A stem without what a browser or a file manager adds to a second copy: `(1)` or `copy 2`.
fn original(mut stem: &str) -> &str {
    loop {
        let bracketed = stem.strip_suffix(')').and_then(|rest| rest.rsplit_once('('));
        match bracketed.or_else(|| stem.rsplit_once(" copy ")) {
            Some((head, number)) if is_number(number) && !head.is_empty() => stem = head.trim_end(),
            _ => return stem,
        }
    }
}

/// Where these words stand in a name, with nothing stuck to them. Only a digit may come right
/// before a first letter.
fn places(wanted: &[String], name: &str, own: &[(String, Range<usize>)]) -> Vec<Range<usize>> {
    let runs = own.windows(wanted.len().max(1));
    let runs = runs.filter(|run| run.iter().map(|(word, _)| word).eq(wanted));
    let is_apart = |bytes: &Range<usize>| {
        !name[..bytes.start].ends_with(char::is_alphabetic)
            && !name[bytes.end..].starts_with(char::is_alphanumeric)
    };
    runs.map(|run| run[0].1.start..run[run.len() - 1].1.end).filter(is_apart).collect()
}

impl Matcher {
    /// `file_name` is that of the assignment.
    pub(crate) fn new(assignment: &Assignment, file_name: &str) -> Self {
        let ids = Vec::from_iter(assignment.problems.iter().map(|assigned| words(&assigned.id)));
        let titles = [&assignment.title, stem(file_name)].into_iter().chain(FILLERS);
        let titles = titles.map(words).filter(|title| !ids.contains(title)).collect();
        Self { ids, titles }
    }

    fn titles_in(&self, name: &str) -> Vec<Range<usize>> {
        let own = pieces(name);
        let is_numbered = |pair: &&[(String, Range<usize>)]| {
            SERIES.contains(&&*pair[0].0) && pair[1].0.bytes().all(|byte| byte.is_ascii_digit())
        };
        let numbered =
            own.windows(2).filter(is_numbered).map(|pair| pair[0].1.start..pair[1].1.end);
        numbered.chain(self.titles.iter().flat_map(|title| places(title, name, &own))).collect()
    }

    /// The problems that a file's name mentions, from left to right. An id within a longer one,
    /// or within the name of the assignment, does not count.
    pub(super) fn mentions(&self, name: &str) -> Vec<Mention> {
        // No system allows a longer name, though a zip does.
        let name = original(stem(name));
        let name = &name[..name.floor_char_boundary(1024)];
        let own = pieces(name);
        let mut found = Vec::new();
        for (problem, id) in self.ids.iter().enumerate() {
            found
                .extend(places(id, name, &own).into_iter().map(|bytes| Mention { problem, bytes }));
        }
        let mut all = self.titles_in(name);
        all.extend(found.iter().map(|mention| mention.bytes.clone()));
        found.retain(|Mention { bytes, .. }| {
            !all.iter()
                .any(|other| other != bytes && other.start <= bytes.start && bytes.end <= other.end)
        });
        found.sort_by_key(|mention| mention.bytes.start);
        found
    }

    /// The problem whose id is the whole name of a folder or a zip.
    pub(super) fn folder(&self, name: &str) -> Option<usize> {
        self.problem(original(stem(name)))
    }

    /// The problem with this id, however it is spelt.
    pub(super) fn problem(&self, id: &str) -> Option<usize> {
        let own = words(id);
        self.ids.iter().position(|known| *known == own)
    }

    /// A file's name without the `-1` that Canvas adds to a second upload, unless that ends an id.
    pub(super) fn before_upload(&self, name: &str) -> String {
        let is_in_id = |at: usize| {
            self.mentions(name).iter().any(|id| id.bytes.start < at && at < id.bytes.end)
        };
        match stem(name).rsplit_once('-') {
            Some((head, number)) if is_number(number) && !is_in_id(head.len()) => {
                format!("{head}{}", &name[stem(name).len()..])
            }
            _ => name.to_owned(),
        }
    }

    /// The student in the name of a file that is not named after a problem. It may be empty.
    pub(super) fn author<'a>(&self, name: &'a str) -> &'a str {
        let name = original(stem(name));
        let second = name.rsplit_once("-answers-").filter(|(_, number)| is_number(number));
        self.student(second.map_or(name, |(head, _)| head))
    }

    /// A student's name, without the assignment's name at either end. It may be empty.
    pub(super) fn student<'a>(&self, name: &'a str) -> &'a str {
        let trimmed = |name: &'a str| name.trim_matches([' ', '_', '-', '.', ',']);
        let mut name = trimmed(&name[..name.floor_char_boundary(1024)]);
        let is_outermost =
            |name: &str, bytes: &Range<usize>| bytes.start == 0 || bytes.end == name.len();
        while let Some(bytes) = self.titles_in(name).into_iter().find(|at| is_outermost(name, at)) {
            name =
                trimmed(if bytes.start == 0 { &name[bytes.end..] } else { &name[..bytes.start] });
        }
        name
    }
}
