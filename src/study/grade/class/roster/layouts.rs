//! Classes whose outer folders are not students: one for each section, or one for each problem.

use std::collections::BTreeMap;

use super::{Claim, Content, Download, Entry, Naming, Owner, Sorter, is_receipt, stem};
use crate::study::assignment::words;

/// Alone or before a number or a letter, each of these names a part of a class.
const SECTIONS: [&str; 8] =
    ["late", "sec", "section", "lab", "tutorial", "recitation", "extensions", "resubmissions"];

fn is_section(folder: &str) -> bool {
    let words = words(stem(folder)).concat();
    let is_label = |rest: &str| {
        rest == "submissions" || rest.chars().filter(|c| !c.is_ascii_digit()).count() <= 1
    };
    SECTIONS.iter().filter_map(|word| words.strip_prefix(*word)).any(is_label)
}

/// The same file, as it is seen from inside its outermost folder.
fn inner(entry: &Entry) -> Entry {
    let mut inner = entry.clone();
    inner.path.remove(0);
    inner
}

fn is_file_in_folder(entry: &Entry) -> bool {
    entry.path.len() > 1 && entry.content != Content::Folder
}

fn naming_inside(entries: &[Entry]) -> Naming {
    Naming::of(entries.iter().filter_map(|entry| entry.path.get(1)).map(String::as_str))
}

impl Sorter<'_> {
    /// Takes out the folders that are named like sections, and sorts each as a class.
    pub(super) fn sort_sections(&mut self, entries: &mut Vec<Entry>, download: &mut Download) {
        let mut sections = BTreeMap::<String, Vec<Entry>>::new();
        for entry in entries.extract_if(.., |it| it.path.len() > 1 && is_section(&it.path[0])) {
            sections.entry(entry.path[0].clone()).or_default().push(inner(&entry));
        }
        entries.retain(|it| it.content != Content::Folder || !sections.contains_key(&it.path[0]));
        let outer = self.place.clone();
        for (name, inside) in sections {
            self.place = format!("{}/{name}", outer.trim_end_matches('/'));
            self.sort(name, inside, download);
        }
        self.place = outer;
    }

    /// Whose a file in a problem's folder is, and the rest of the name that says so.
    fn owner_inside(&self, entry: &Entry, naming: &Naming) -> Option<(Owner, String)> {
        match self.claim(&inner(entry), naming) {
            Claim::Of(owner, rest) => Some((owner, rest)),
            Claim::Bare => None,
            Claim::Unknown => Some(self.matcher.author(entry.name()))
                .filter(|name| !name.is_empty())
                .map(|name| (Owner::named(name), String::new())),
        }
    }

    /// Whether every folder is a problem's, and one of them holds the files of several students.
    pub(super) fn is_by_problem(&self, entries: &[Entry]) -> bool {
        let (naming, mut owners, mut has_several) =
            (naming_inside(entries), BTreeMap::new(), false);
        for entry in entries.iter().filter(|entry| is_file_in_folder(entry)) {
            let Some(problem) = self.matcher.folder(&entry.path[0]) else { return false };
            let Some((owner, rest)) = self.owner_inside(entry, &naming) else { continue };
            // Students may be numbered as the problems are.
            let name = if entry.path.len() > 2 { entry.name() } else { rest.as_str() };
            if self.matcher.mentions(name).iter().any(|mention| mention.problem != problem) {
                return false;
            }
            has_several |=
                owners.insert(problem, owner.clone()).is_some_and(|other| other != owner);
        }
        has_several
    }

    pub(super) fn share_out_by_problem(&mut self, entries: Vec<Entry>) {
        let naming = naming_inside(&entries);
        for mut entry in entries.into_iter().filter(|entry| entry.content != Content::Folder) {
            match is_file_in_folder(&entry).then(|| self.owner_inside(&entry, &naming)).flatten() {
                Some((owner, _)) if is_receipt(&entry.path[1]) => _ = self.student(&owner),
                Some((owner, rest)) => {
                    entry.path[1] = rest;
                    self.give(&owner, entry);
                }
                None => self.set_aside([entry]),
            }
        }
    }
}
