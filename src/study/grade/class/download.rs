//! The files of a class, in folders and in zips within zips, as one list.
//!
//! Listing reads only the head of each file, and an answer is read again when it is marked. So the
//! memory needed is that of one student's archive, however large the class and its scans are.

use std::fs::{self, File};
use std::io::{BufReader, Cursor, Read};
use std::path::{Path, PathBuf};

use thiserror::Error;

use super::accents::composed;
use super::archive::{Archive, Obstacle, name_of};
use crate::format::{self, Fault};
use crate::model::limits;
use crate::study::assignment::FileKind;
use crate::study::grade::submissions::is_clutter;

/// The most files and folders in what the teacher names, and in each zip within that.
const ENTRIES: usize = 100_000;
const INNER_ENTRIES: usize = 10_000;
/// The most bytes that the zips inside one student's zip expand to, itself included.
const INNER_BYTES: usize = limits::FILE_BYTES;
/// The same for all of a class together.
const ALL_INNER_BYTES: u64 = 16 << 30;
const ZIP_DEPTH: usize = 4;
const FOLDER_DEPTH: usize = 32;
/// How much of a file tells what it is.
const HEAD: usize = 4096;
/// The extensions of editors' backups.
const BACKUPS: [&str; 4] = ["bak", "orig", "swp", "autosave"];

#[derive(Debug, Error)]
#[error("cannot read {}: {obstacle}", path.display())]
pub(crate) struct DownloadError {
    pub(super) path: PathBuf,
    pub(super) obstacle: Obstacle,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Content {
    /// A folder, or a zip whose files are listed too.
    Folder,
    Text,
    Ours(FileKind),
    /// Such as `a PDF`.
    Binary(&'static str),
    Unreadable(Obstacle),
}

#[derive(Clone, Debug)]
pub(super) struct Entry {
    /// The names that lead to it from the root.
    pub(super) path: Vec<String>,
    /// Its whole path, for the teacher.
    pub(super) shown: String,
    pub(super) content: Content,
    location: Location,
}

/// A file on disk, and the index of an entry in it and in each zip within that.
#[derive(Clone, Debug, PartialEq)]
struct Location {
    file: PathBuf,
    indices: Vec<usize>,
}

impl Entry {
    pub(super) fn name(&self) -> &str {
        self.path.last().map_or("", String::as_str)
    }

    /// The file on disk that it is, or is packed in.
    pub(super) fn file(&self) -> &Path {
        &self.location.file
    }

    fn child(&self, names: Vec<String>, location: Location) -> Self {
        let shown = format!("{}/{}", self.shown.trim_end_matches(['/', '\\']), names.join("/"));
        let path =
            self.path.iter().cloned().chain(names.iter().map(|name| composed(name))).collect();
        Self { path, shown, content: Content::Folder, location }
    }
}

pub(super) fn is_zip(name: &str) -> bool {
    Path::new(name).extension().is_some_and(|extension| extension.eq_ignore_ascii_case("zip"))
}

/// Besides the usual clutter, what editors and Windows leave beside a file under its name.
fn is_litter(name: &str) -> bool {
    let is_backup = |(_, end): (&str, &str)| BACKUPS.iter().any(|it| end.eq_ignore_ascii_case(it));
    is_clutter(name.as_ref())
        || name.rsplit_once('.').is_some_and(is_backup)
        || name.starts_with('#') && name.ends_with('#')
        || name.starts_with("~$")
        || name.ends_with('~')
        || name.ends_with("Zone.Identifier")
}

fn content_of(head: Result<Vec<u8>, Obstacle>) -> Content {
    let head = match head {
        Ok(head) => head,
        Err(obstacle) => return Content::Unreadable(obstacle),
    };
    match format::decode(&head).as_ref().map_err(|mistake| mistake.fault()) {
        // The head may end in the middle of a wide character.
        Err(Fault::Binary(kind)) if !kind.contains("UTF-16") => Content::Binary(kind),
        _ => FileKind::of(&head).map_or(Content::Text, Content::Ours),
    }
}

fn head_of_file(path: &Path, most: usize) -> Result<Vec<u8>, Obstacle> {
    let mut bytes = Vec::new();
    File::open(path)?.take(most as u64).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// What a zip, with all the zips in it, may still use up.
struct Allowance {
    entries: usize,
    bytes: usize,
}

/// Lists what a class handed in, and then reads the answers in it.
#[derive(Default)]
pub(crate) struct Download {
    expanded: u64,
    /// The archives on the way to the last file that was read, the outermost first.
    open: Vec<(Location, Archive)>,
}

impl Download {
    /// The name of a folder or zip, and all that is in it. A lone file stands in its folder.
    pub(super) fn list(&mut self, root: &Path) -> Result<(String, Vec<Entry>), DownloadError> {
        let failed = |obstacle| DownloadError { path: root.to_owned(), obstacle };
        let about = fs::metadata(root).map_err(|error| failed(error.into()))?;
        let whole = root.canonicalize().unwrap_or_else(|_| root.to_owned());
        let named = |path: &Path| {
            composed(&name_of(path.file_name().unwrap_or_default().as_encoded_bytes()))
        };
        let (name, mut found) = (named(&whole), Vec::new());
        let location = Location { file: root.to_owned(), indices: Vec::new() };
        let shown = root.display().to_string();
        let top = Entry { path: Vec::new(), shown, content: Content::Folder, location };
        let is_archive = || {
            let is_marked = || head_of_file(root, 4).is_ok_and(|head| head == b"PK\x03\x04");
            is_zip(&name) || root.extension().is_none() && is_marked()
        };
        let listed = if about.is_dir() {
            self.folder(&top, &mut found)
        } else if !about.is_file() {
            Err(Obstacle::Special)
        } else if is_archive() {
            open_file(root, ENTRIES).and_then(|zip| self.archive(&top, zip, None, &mut found))
        } else {
            let content = content_of(head_of_file(root, HEAD));
            let folder = whole.parent().map(named).unwrap_or_default();
            return Ok((folder, vec![Entry { path: vec![name], content, ..top }]));
        };
        listed.map_err(failed)?;
        Ok((name, found))
    }

    fn folder(&mut self, folder: &Entry, found: &mut Vec<Entry>) -> Result<(), Obstacle> {
        if folder.path.len() >= FOLDER_DEPTH {
            return Err(Obstacle::Depth(FOLDER_DEPTH, "folders"));
        }
        let inside = folder.location.file.read_dir()?.take(ENTRIES + 1);
        let mut inside = inside.collect::<Result<Vec<_>, _>>()?;
        if inside.len() > ENTRIES {
            return Err(Obstacle::Count(ENTRIES));
        }
        inside.sort_by_key(fs::DirEntry::file_name);
        for item in inside {
            let (name, file) = (name_of(item.file_name().as_encoded_bytes()), item.path());
            if is_litter(&name) {
                continue;
            }
            let location = Location { file: file.clone(), indices: Vec::new() };
            let entry = folder.child(vec![name], location);
            record(entry, found, |entry, found| match item.file_type()? {
                kind if kind.is_symlink() => Err(Obstacle::Link),
                kind if kind.is_dir() => self.folder(entry, found).map(|()| Content::Folder),
                kind if !kind.is_file() => Err(Obstacle::Special),
                _ if is_zip(entry.name()) => {
                    let zip = open_file(&file, INNER_ENTRIES)?;
                    let allowance = &mut Allowance::new();
                    self.archive(entry, zip, Some(allowance), found).map(|()| Content::Folder)
                }
                _ => Ok(content_of(head_of_file(&file, HEAD))),
            });
        }
        Ok(())
    }

    /// With no allowance it is the teacher's own archive, and each zip in it gets a fresh one.
    fn archive(
        &mut self,
        own: &Entry,
        mut zip: Archive,
        mut allowance: Option<&mut Allowance>,
        found: &mut Vec<Entry>,
    ) -> Result<(), Obstacle> {
        if let Some(Allowance { entries, .. }) = &mut allowance {
            *entries = entries.checked_sub(zip.len()).ok_or(Obstacle::Count(INNER_ENTRIES))?;
        }
        for index in 0..zip.len() {
            let (mut names, is_folder) = zip.path(index)?;
            if names.is_empty() || names.iter().any(|name| is_litter(name)) {
                continue;
            }
            let is_too_deep = names.len() > FOLDER_DEPTH;
            names.truncate(FOLDER_DEPTH);
            let mut location = own.location.clone();
            location.indices.push(index);
            record(own.child(names, location), found, |entry, found| {
                if is_too_deep {
                    Err(Obstacle::Depth(FOLDER_DEPTH, "folders"))
                } else if is_folder {
                    Ok(Content::Folder)
                } else if is_zip(entry.name()) {
                    let fresh = &mut Allowance::new();
                    let allowance = allowance.as_deref_mut().unwrap_or(fresh);
                    let inner = self.inner(&mut zip, entry, allowance)?;
                    self.archive(entry, inner, Some(allowance), found).map(|()| Content::Folder)
                } else {
                    Ok(content_of(zip.head(index, HEAD)))
                }
            });
        }
        Ok(())
    }

    /// Opens a zip that is an entry of another.
    fn inner(
        &mut self,
        outer: &mut Archive,
        entry: &Entry,
        allowance: &mut Allowance,
    ) -> Result<Archive, Obstacle> {
        let indices = &entry.location.indices;
        let (Some(&index), ..=ZIP_DEPTH) = (indices.last(), indices.len() + 1) else {
            return Err(Obstacle::Depth(ZIP_DEPTH, "zips"));
        };
        if self.expanded > ALL_INNER_BYTES {
            return Err(Obstacle::ClassSize(ALL_INNER_BYTES));
        }
        let (most, mut bytes) = (allowance.bytes, Vec::new());
        let outcome = outer.read(index, most + 1, &mut bytes);
        // A zip that turns out to be damaged has cost its bytes all the same.
        self.expanded += bytes.len() as u64;
        allowance.bytes = most.saturating_sub(bytes.len());
        outcome?;
        if bytes.len() > most {
            return Err(Obstacle::Size(INNER_BYTES));
        }
        Archive::open(Cursor::new(bytes), INNER_ENTRIES)
    }

    /// The bytes of a file that was listed, unless it has more than `most`.
    pub(super) fn read(&mut self, entry: &Entry, most: usize) -> Result<Vec<u8>, Obstacle> {
        let Location { file, indices } = &entry.location;
        let bytes = match (&entry.content, indices.split_last()) {
            (Content::Unreadable(obstacle), _) => return Err(obstacle.clone()),
            (_, None) => head_of_file(file, most + 1)?,
            (_, Some((&index, way))) => self.reach(file, way)?.head(index, most + 1)?,
        };
        if bytes.len() > most { Err(Obstacle::Size(most)) } else { Ok(bytes) }
    }

    /// The archive at the end of `way`. Those that are open from the last time are used again.
    fn reach(&mut self, file: &Path, way: &[usize]) -> Result<&mut Archive, Obstacle> {
        for depth in 0..=way.len() {
            let location = Location { file: file.to_owned(), indices: way[..depth].to_vec() };
            if self.open.get(depth).is_some_and(|(open, _)| *open == location) {
                continue;
            }
            self.open.truncate(depth);
            let zip = match self.open.last_mut().zip(location.indices.last()) {
                Some(((_, outer), &index)) => {
                    Archive::open(Cursor::new(outer.head(index, INNER_BYTES)?), INNER_ENTRIES)?
                }
                None => open_file(file, ENTRIES)?,
            };
            self.open.push((location, zip));
        }
        Ok(&mut self.open[way.len()].1)
    }
}

impl Allowance {
    fn new() -> Self {
        Self { entries: INNER_ENTRIES, bytes: INNER_BYTES }
    }
}

fn open_file(path: &Path, most: usize) -> Result<Archive, Obstacle> {
    Archive::open(BufReader::new(File::open(path)?), most)
}

/// Adds an entry, and what `look` finds in it. If that fails, the entry stands alone and says why.
fn record(
    mut entry: Entry,
    found: &mut Vec<Entry>,
    look: impl FnOnce(&Entry, &mut Vec<Entry>) -> Result<Content, Obstacle>,
) {
    let before = found.len();
    entry.content = look(&entry, found).unwrap_or_else(|obstacle| {
        found.truncate(before);
        Content::Unreadable(obstacle)
    });
    found.push(entry);
}
