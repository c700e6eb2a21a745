//! Zip archives, read in memory. No size that an archive states is believed.

use std::collections::BTreeSet;
use std::io::{self, Read, Seek};

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use thiserror::Error;
use zip::ZipArchive;
use zip::read::Config;
use zip::result::ZipError;
use zip::unstable::read::ZipIterable;

use crate::model::text::thousands;

/// Why a file cannot be read, as a clause.
#[derive(Clone, Debug, PartialEq, Error)]
pub(crate) enum Obstacle {
    #[error("it is protected by a password")]
    Encrypted,
    #[error("it is compressed by a method other than deflate")]
    Method,
    #[error("the zip is damaged or cut short, or is not a zip at all")]
    Damaged,
    #[error("the archive holds two files with this name")]
    Twice,
    #[error("it is a link, and links are not followed")]
    Link,
    #[error("it is not an ordinary file")]
    Special,
    #[error("it is larger than the limit of {} MiB", .0 >> 20)]
    Size(usize),
    #[error("the zips of the class pass the limit of {} GiB", .0 >> 30)]
    ClassSize(u64),
    #[error("there is nothing in it")]
    Empty,
    #[error("it holds more than the limit of {} files and folders", thousands(*.0))]
    Count(usize),
    #[error("it lies deeper than the limit of {0} {1}")]
    Depth(usize, &'static str),
    #[error("{0}")]
    Io(String),
}

impl From<ZipError> for Obstacle {
    fn from(error: ZipError) -> Self {
        match error {
            ZipError::UnsupportedArchive(ZipError::PASSWORD_REQUIRED) => Self::Encrypted,
            ZipError::CompressionMethodNotSupported(_) => Self::Method,
            _ => Self::Damaged,
        }
    }
}

impl From<io::Error> for Obstacle {
    fn from(error: io::Error) -> Self {
        Self::Io(match error.kind() {
            io::ErrorKind::NotFound => "there is no such file or folder".to_owned(),
            io::ErrorKind::PermissionDenied => "permission is denied".to_owned(),
            _ => error.to_string(),
        })
    }
}

trait Input: Read + Seek {}
impl<T: Read + Seek> Input for T {}

pub(super) struct Archive {
    zip: ZipArchive<Box<dyn Input>>,
    /// The names that are there more than once. The crate shows only one file of each.
    repeated: BTreeSet<Vec<u8>>,
}

impl Archive {
    /// Opens an archive, unless it has more than `most` entries.
    pub(super) fn open(
        mut input: impl Read + Seek + 'static,
        most: usize,
    ) -> Result<Self, Obstacle> {
        // The count comes first, since the index of a small archive can fill much memory.
        let mut index = ZipIterable::try_new(&mut input, Config::default())?;
        if index.len() > most {
            return Err(Obstacle::Count(most));
        }
        let (mut names, mut repeated) = (BTreeSet::new(), BTreeSet::new());
        for entry in index.files()? {
            repeated.extend(names.replace(entry?.name_raw().to_vec()));
        }
        let zip = ZipArchive::new(Box::new(input) as Box<dyn Input>)?;
        if zip.len() > most { Err(Obstacle::Count(most)) } else { Ok(Self { zip, repeated }) }
    }

    pub(super) fn len(&self) -> usize {
        self.zip.len()
    }

    /// The names on the way to an entry, and whether it is a folder. `..` leads nowhere.
    pub(super) fn path(&self, index: usize) -> Result<(Vec<String>, bool), Obstacle> {
        let entry = self.zip.by_index_data(index)?;
        let standard = entry.name()?;
        let parts = entry.name_raw().split(|byte| b"/\\".contains(byte));
        let names = parts.zip(standard.split(['/', '\\']));
        let names = names.filter(|(_, name)| !matches!(*name, "" | "." | ".."));
        Ok((names.map(|(raw, name)| decoded(raw, name)).collect(), entry.is_dir()))
    }

    /// The first `most` bytes of an entry.
    pub(super) fn head(&mut self, index: usize, most: usize) -> Result<Vec<u8>, Obstacle> {
        let mut bytes = Vec::new();
        self.read(index, most, &mut bytes).map(|()| bytes)
    }

    /// As [`Self::head`]. After a failure, `bytes` has all that came before it.
    pub(super) fn read(
        &mut self,
        index: usize,
        most: usize,
        bytes: &mut Vec<u8>,
    ) -> Result<(), Obstacle> {
        let entry = self.zip.by_index_data(index)?;
        if entry.encrypted() {
            return Err(Obstacle::Encrypted);
        } else if entry.is_symlink() {
            return Err(Obstacle::Link);
        } else if self.repeated.contains(entry.name_raw()) {
            return Err(Obstacle::Twice);
        }
        let read = self.zip.by_index(index)?.take(most as u64).read_to_end(bytes);
        read.map(drop).map_err(|_| Obstacle::Damaged)
    }
}

/// A name that is not UTF-8 should be in code page 437, and is in fact in whichever its writer had.
fn decoded(raw: &[u8], standard: &str) -> String {
    let is_letter_in_437 = |byte: &u8| matches!(byte, 0..=0x9a | 0xa0..=0xa5);
    let is_standard =
        str::from_utf8(raw).is_err() && is_latin(raw) && raw.iter().all(is_letter_in_437);
    if is_standard { standard.to_owned() } else { name_of(raw) }
}

/// One or two bytes beyond ASCII are accented letters. More in a row are another script.
fn is_latin(raw: &[u8]) -> bool {
    raw.windows(3).all(|bytes| bytes.iter().any(u8::is_ascii))
}

/// A name in any encoding. Different bytes give different names, so that no two students merge.
pub(super) fn name_of(raw: &[u8]) -> String {
    if let Ok(name) = str::from_utf8(raw) {
        return name.to_owned();
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(raw, true);
    let guess = (!is_latin(raw)).then(|| detector.guess(None, Utf8Detection::Deny));
    let guessed =
        guess.and_then(|guess| guess.decode_without_bom_handling_and_without_replacement(raw));
    guessed.unwrap_or_else(|| encoding_rs::WINDOWS_1252.decode_without_bom_handling(raw).0).into()
}
