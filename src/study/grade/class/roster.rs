//! Whose each file is.
//!
//! Folders that only wrap the class are passed through. Then each name says whose it is: by a
//! course system's pattern, as a student's folder or zip, or by what comes before a problem's id.

mod doubts;
mod layouts;

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use super::archive::Obstacle;
use super::download::{Content, Download, DownloadError, Entry, is_zip};
use super::matching::{Matcher, stem};
use super::naming::{Naming, Owner, is_receipt};
use super::{Unmarked, gradescope};
use crate::format;
use crate::model::limits;
use crate::model::text::{and, natural_order};
use crate::study::assignment::FileKind;

/// The students, in natural order, and the files that are nobody's.
pub(crate) struct Roster {
    pub(crate) students: Vec<Student>,
    pub(crate) unmarked: Vec<Unmarked>,
    /// Warnings about files that may be sorted wrongly, since their names can be read in two ways.
    pub(crate) doubts: Vec<String>,
}

pub(crate) struct Student {
    /// No two have the same.
    pub(crate) name: String,
    pub(super) id: Option<String>,
    /// Each has the path that the student gave it.
    pub(super) files: Vec<Entry>,
    /// The folders and zips that could not be looked into, and are not among the files.
    pub(super) unmarked: Vec<Unmarked>,
    pub(super) evidence: Evidence,
}

/// What says that a student's files belong together.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Evidence {
    /// The name of a folder or a file, which somebody chose.
    Name,
    /// Canvas's pattern, which a name with two numbers fits as well.
    Canvas,
    /// The teacher, or any other course system.
    Certain,
}

impl Roster {
    /// Sorts all that is in these folders, zips and files. With `only`, all is that student's.
    pub(crate) fn gather(
        roots: &[&Path],
        only: Option<&str>,
        matcher: &Matcher,
        download: &mut Download,
    ) -> Result<Self, DownloadError> {
        let mut sorter = Sorter {
            matcher,
            students: BTreeMap::new(),
            loose: Vec::new(),
            unmarked: Vec::new(),
            is_flat: false,
            place: String::new(),
        };
        for root in roots {
            let listed = download.list(root);
            let is_lone = listed.as_ref().is_ok_and(|(_, entries)| is_lone(root, entries));
            if only.is_none() {
                let place = root.parent().filter(|_| is_lone).unwrap_or(*root);
                sorter.place = place.display().to_string();
            }
            match (listed, only) {
                (Ok((_, entries)), Some(name)) => {
                    sorter.student(&Owner::named(name)).evidence = Evidence::Certain;
                    sorter.give_all(&Owner::named(name), entries);
                }
                (Ok((_, entries)), None) if entries.is_empty() && roots.len() == 1 => {
                    return Err(DownloadError { path: root.into(), obstacle: Obstacle::Empty });
                }
                // A file that is named on its own does not make its folder a student.
                (Ok((_, entries)), None) if is_lone && sorter.is_unknown(&entries[0]) => {
                    sorter.set_aside(entries);
                }
                (Ok((name, entries)), None) => sorter.sort(name, entries, download),
                // Among several, a zip that cannot be opened is one student's.
                (Err(error), _) if roots.len() > 1 && root.is_file() => {
                    let name = root.file_name().unwrap_or_default().to_string_lossy();
                    let owner = only.map_or_else(|| sorter.owner_of_folder(&name), Owner::named);
                    let (file, reason) = (root.display().to_string(), error.obstacle.to_string());
                    sorter.student(&owner).unmarked.push(Unmarked { file, reason });
                }
                (Err(error), _) => return Err(error),
            }
        }
        Ok(sorter.finish())
    }

    /// The files on disk that were handed in. A table that is nobody's may be earlier marks.
    pub(crate) fn files(&self) -> impl Iterator<Item = &Path> {
        let is_table = |file: &&Unmarked| {
            [".csv", ".json", ".xlsx"].iter().any(|end| file.file.to_lowercase().ends_with(*end))
        };
        let unread = self.students.iter().flat_map(|student| &student.unmarked);
        let unread = unread.chain(self.unmarked.iter().filter(move |file| !is_table(file)));
        let read = self.students.iter().flat_map(|student| &student.files).map(Entry::file);
        read.chain(unread.map(|file| Path::new(&file.file)))
    }
}

struct Sorter<'a> {
    matcher: &'a Matcher,
    /// By name in lower case, and id, or place if there is no id.
    students: BTreeMap<(String, String), Student>,
    /// The section that is being sorted. The same name in another may be another student's.
    place: String,
    /// The files whose names alone do not say whose they are, each with its place.
    loose: Vec<(String, Entry)>,
    unmarked: Vec<Unmarked>,
    /// Whether some answers are named after their students by hand.
    is_flat: bool,
}

/// What the first name of an entry's path says.
enum Claim {
    /// With the rest of that name, which may be empty.
    Of(Owner, String),
    /// It is an answer, but does not say whose.
    Bare,
    Unknown,
}

impl Sorter<'_> {
    fn student(&mut self, owner: &Owner) -> &mut Student {
        let Owner { name, id } = owner.clone();
        let key = (name.to_lowercase(), id.clone().unwrap_or_else(|| self.place.clone()));
        let evidence = if id.is_some() { Evidence::Certain } else { Evidence::Name };
        let student = || Student { name, id, files: Vec::new(), unmarked: Vec::new(), evidence };
        self.students.entry(key).or_insert_with(student)
    }

    fn set_aside(&mut self, entries: impl IntoIterator<Item = Entry>) {
        self.loose.extend(entries.into_iter().map(|entry| (self.place.clone(), entry)));
    }

    fn give(&mut self, owner: &Owner, entry: Entry) {
        self.student(owner).files.extend((entry.content != Content::Folder).then_some(entry));
    }

    fn give_all(&mut self, owner: &Owner, entries: Vec<Entry>) {
        self.student(owner);
        entries.into_iter().for_each(|entry| self.give(owner, entry));
    }

    fn owner_of_folder(&self, name: &str) -> Owner {
        let named = Naming::of([name].into_iter()).split(name, is_zip(name));
        named.map_or_else(|| self.plain_owner(name), |(owner, _)| owner)
    }

    fn plain_owner(&self, folder: &str) -> Owner {
        if !is_zip(folder) {
            return Owner::named(folder);
        }
        let name = self.matcher.student(stem(folder));
        Owner::named(if name.is_empty() { stem(folder) } else { name })
    }

    fn is_answer(&self, entry: &Entry) -> bool {
        match entry.content {
            Content::Ours(kind) => kind == FileKind::HandIn,
            Content::Folder => false,
            _ => !self.matcher.mentions(entry.name()).is_empty(),
        }
    }

    fn claim(&self, entry: &Entry, naming: &Naming) -> Claim {
        let first = &entry.path[0];
        if let Some((owner, rest)) = naming.split(first, !is_inside_folder(entry) || is_zip(first))
        {
            return match naming.is_from_canvas(first) {
                true => Claim::Of(owner, self.matcher.before_upload(rest)),
                false => Claim::Of(owner, rest.to_owned()),
            };
        }
        if is_inside_folder(entry) {
            let is_of_problem = self.matcher.folder(first).is_some() && !self.is_answer(entry);
            return match entry.content {
                Content::Text if is_of_problem => Claim::Bare,
                _ => Claim::Of(self.plain_owner(first), String::new()),
            };
        }
        // The student comes first, so with two ids in the name, one at its start is the student's.
        let mentions = self.matcher.mentions(first);
        let mention = mentions.iter().find(|at| at.bytes.start > 0).or(mentions.first());
        let (student, rest) = match (&entry.content, mention) {
            (Content::Ours(FileKind::HandIn), _) => (self.matcher.author(first), first.as_str()),
            (Content::Ours(_), _) | (_, None) => return Claim::Unknown,
            (_, Some(mention)) => first.split_at(mention.bytes.start),
        };
        match self.matcher.student(student) {
            "" => Claim::Bare,
            student => Claim::Of(Owner::named(student), rest.to_owned()),
        }
    }

    fn is_unknown(&self, entry: &Entry) -> bool {
        matches!(self.claim(entry, &Naming::of([entry.name()].into_iter())), Claim::Unknown)
    }

    /// Sorts what is in the folder or zip called `name`.
    fn sort(&mut self, mut name: String, mut entries: Vec<Entry>, download: &mut Download) {
        loop {
            let naming = Naming::of(entries.iter().map(|entry| entry.path[0].as_str()));
            let claims = Vec::from_iter(entries.iter().map(|entry| self.claim(entry, &naming)));
            let is_metadata = |entry: &Entry| entry.path == [gradescope::METADATA];
            if let Some(at) = entries.iter().position(is_metadata) {
                let owners = self.read_metadata(&entries.remove(at), download);
                return self.share_out(entries, &naming, &owners);
            } else if self.is_by_problem(&entries) {
                return self.share_out_by_problem(entries);
            } else if self.is_one_student(&entries, &claims) {
                return self.give_all(&self.owner_of_folder(&name), entries);
            }
            let Some(wrapper) = wrapper(&entries, &claims, &naming) else {
                self.sort_sections(&mut entries, download);
                return self.share_out(entries, &naming, &BTreeMap::new());
            };
            self.set_aside(entries.extract_if(.., |entry| entry.path[0] != wrapper));
            entries.iter_mut().for_each(|entry| _ = entry.path.remove(0));
            entries.retain(|entry| !entry.path.is_empty());
            if !self.matcher.student(stem(&wrapper)).is_empty() {
                name = wrapper;
            }
        }
    }

    /// Answers with no name on them are their folder's, unless they lie among a class.
    fn is_one_student(&self, entries: &[Entry], claims: &[Claim]) -> bool {
        let owner = |(entry, claim): (&Entry, &'_ Claim)| match claim {
            Claim::Of(owner, _) if self.is_answer(entry) => Some(owner.name.to_lowercase()),
            _ => None,
        };
        let others = BTreeSet::from_iter(entries.iter().zip(claims).filter_map(owner));
        claims.iter().any(|claim| matches!(claim, Claim::Bare)) && others.len() <= 1
            || claims.iter().all(|claim| matches!(claim, Claim::Unknown))
    }

    fn read_metadata(&mut self, entry: &Entry, download: &mut Download) -> BTreeMap<String, Owner> {
        let bytes = download.read(entry, limits::FILE_BYTES).map_err(|why| why.to_string());
        let owners = bytes.and_then(|bytes| {
            gradescope::owners(&format::decode(&bytes).map_err(|why| why.cause())?)
        });
        owners.unwrap_or_else(|why| {
            let reason = format!("it gives no names, since {why}");
            self.unmarked.push(Unmarked { file: entry.shown.clone(), reason });
            BTreeMap::new()
        })
    }

    fn share_out(&mut self, entries: Vec<Entry>, naming: &Naming, known: &BTreeMap<String, Owner>) {
        for mut entry in entries {
            let (owner, rest) = match (known.get(&entry.path[0]), self.claim(&entry, naming)) {
                (Some(owner), _) => (owner.clone(), String::new()),
                (None, Claim::Of(owner, rest)) => (owner, rest),
                (None, Claim::Bare) if is_inside_folder(&entry) => {
                    (self.plain_owner(&entry.path[0]), String::new())
                }
                (None, Claim::Bare | Claim::Unknown) => {
                    self.set_aside([entry]);
                    continue;
                }
            };
            let is_by_hand = naming.split(&entry.path[0], true).is_none();
            self.is_flat |= is_by_hand && !is_inside_folder(&entry);
            if naming.is_from_canvas(&entry.path[0]) && owner.id.is_some() {
                self.student(&owner).evidence = Evidence::Canvas;
            } else if !is_by_hand {
                self.student(&owner).evidence = Evidence::Certain;
            }
            if is_receipt(&entry.path[0]) {
                continue;
            }
            // A folder or a zip that cannot be read has no other name to go by.
            if rest.is_empty() && entry.content != Content::Folder && entry.path.len() == 1 {
                self.student(&owner).unmarked.push(unplaced(entry));
                continue;
            }
            entry.path.splice(..1, (!rest.is_empty()).then_some(rest));
            self.give(&owner, entry);
        }
    }

    /// The student whom a file is named after, though it names no problem.
    fn owner_of_loose(&self, entry: &Entry) -> Option<Owner> {
        let name = stem(entry.name()).to_lowercase();
        let ends = name.match_indices([' ', '_', '-', '.']).map(|(at, _)| at).chain([name.len()]);
        let known = ends
            .rev()
            .find_map(|end| self.students.get(&(name[..end].to_owned(), self.place.clone())));
        if let Some(student) = known {
            return Some(Owner::named(&student.name));
        }
        let (first, _) = entry.name().split_once('_').filter(|_| self.is_flat)?;
        let first = self.matcher.student(first);
        (!first.is_empty() && !self.is_answer(entry)).then(|| Owner::named(first))
    }

    fn finish(mut self) -> Roster {
        for (place, entry) in std::mem::take(&mut self.loose) {
            self.place = place;
            let is_assignment = entry.content == Content::Ours(FileKind::Assignment);
            match self.owner_of_loose(&entry).filter(|_| !self.is_answer(&entry)) {
                Some(owner) => self.give(&owner, entry),
                // The teacher's own file may well lie beside the class.
                None if is_assignment => {}
                None => self.unmarked.push(unplaced(entry)),
            }
        }
        let mut doubts = self.doubts();
        let mut students = Vec::from_iter(self.students);
        for namesakes in students.chunk_by_mut(|a, b| a.0.0 == b.0.0).filter(|all| all.len() > 1) {
            for ((_, id_or_place), student) in namesakes.iter_mut() {
                let apart = if id_or_place.is_empty() { "." } else { id_or_place.as_str() };
                student.name += &format!(" ({apart})");
            }
            if namesakes.iter().any(|(_, student)| student.id.is_none()) {
                let names = and(namesakes.iter().map(|(_, student)| &student.name));
                doubts.push(format!(
                    "{names} are marked as different students; if they are one, put the files together"
                ));
            }
        }
        let mut students = Vec::from_iter(students.into_iter().map(|(_, student)| student));
        students.sort_by(|a, b| natural_order(&a.name.to_lowercase(), &b.name.to_lowercase()));
        Roster { students, unmarked: self.unmarked, doubts }
    }
}

/// Whether the root is a file that is no zip.
fn is_lone(root: &Path, entries: &[Entry]) -> bool {
    matches!(entries, [only] if Path::new(&only.shown) == root)
}

/// Whether the first name of its path is a folder or a zip.
fn is_inside_folder(entry: &Entry) -> bool {
    entry.path.len() > 1 || entry.content == Content::Folder || is_zip(&entry.path[0])
}

/// The one folder that holds all that anybody claims, unless a course system made it for a student.
fn wrapper(entries: &[Entry], claims: &[Claim], naming: &Naming) -> Option<String> {
    let claimed = entries.iter().zip(claims).filter(|(_, claim)| !matches!(claim, Claim::Unknown));
    let names = BTreeSet::from_iter(claimed.map(|(entry, _)| &entry.path[0]));
    let only = *names.first().filter(|_| names.len() == 1)?;
    let has_contents = entries.iter().any(|entry| entry.path[0] == *only && entry.path.len() > 1);
    (has_contents && naming.split(only, is_zip(only)).is_none()).then(|| only.clone())
}

fn unplaced(entry: Entry) -> Unmarked {
    let reason = match entry.content {
        Content::Unreadable(obstacle) => obstacle.to_string(),
        _ => "its name does not say whose it is".to_owned(),
    };
    Unmarked { file: entry.shown, reason }
}
