//! The built-in walkthroughs, in the order of the course, and finding one by what was typed.

use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use super::Walkthrough;
use super::fields::{PageFields, WalkthroughFile};
use super::names::only;
use super::walkthrough::paragraphs;
use crate::algorithm::queries::Engine;
use crate::format::{self, Diagnostic, Fault, Source, examples};

/// A built-in walkthrough, before its answers are worked out.
pub(crate) struct Lesson {
    /// Its place in the course, from 1.
    pub(crate) number: usize,
    pub(crate) name: &'static str,
    pub(crate) title: String,
    pub(crate) summary: String,
    /// The title of each page, and whether it asks something.
    pub(crate) contents: Vec<(String, bool)>,
    text: &'static str,
}

/// The files are called `05-subset.ron` and so on.
pub(crate) fn lessons() -> &'static [Lesson] {
    static LESSONS: LazyLock<Vec<Lesson>> = LazyLock::new(|| {
        let files = examples::FOLDER.get_dir("walkthroughs").into_iter().flat_map(|d| d.files());
        let lessons = files.filter_map(|file| {
            let (number, name) = file.path().file_stem()?.to_str()?.split_once('-')?;
            let text = file.contents_utf8()?;
            let record: WalkthroughFile<'_, PageFields> = format::parse_ron(text).ok()?;
            let pages = record.pages.into_iter();
            Some(Lesson {
                number: number.parse().ok()?,
                name,
                title: record.title,
                summary: paragraphs(&record.summary).join(" "),
                contents: pages.map(|page| (page.title, page.ask.is_some())).collect(),
                text,
            })
        });
        let mut lessons: Vec<Lesson> = lessons.collect();
        lessons.sort_by_key(|lesson| lesson.number);
        lessons
    });
    &LESSONS
}

/// Where a walkthrough comes from.
#[derive(Clone)]
pub(crate) enum Origin {
    Course(&'static Lesson),
    File(PathBuf),
}

impl Origin {
    /// A lesson by its name or number, a file by its path, or a lesson by the start of its name.
    pub(crate) fn find(typed: &str) -> Result<Self, Diagnostic> {
        let (path, lower) = (Path::new(typed), typed.to_lowercase());
        let is_named = |lesson: &&Lesson| {
            let file = format!("{:02}-{}", lesson.number, lesson.name);
            lower == lesson.name || lower == file || typed.parse() == Ok(lesson.number)
        };
        if let Some(lesson) = lessons().iter().find(is_named) {
            return Ok(Self::Course(lesson));
        }
        if path.exists() || typed.contains(['.', '/', '\\']) {
            return Ok(Self::File(path.to_owned()));
        }
        if let Some(lesson) =
            only(lessons().iter().filter(|lesson| lesson.name.starts_with(&lower)))
        {
            return Ok(Self::Course(lesson));
        }
        let hint = format::suggestion(typed, lessons().iter().map(|lesson| lesson.name))
            .unwrap_or_else(|| "`nerode list walkthroughs` names them all".to_owned());
        let unknown = Fault::Unknown { what: "walkthrough", name: typed.to_owned() };
        Err(Diagnostic::from(unknown).with_hint(hint))
    }

    /// What its progress is kept under.
    pub(crate) fn key(&self) -> String {
        match self {
            Self::Course(lesson) => lesson.name.to_owned(),
            Self::File(path) => path.canonicalize().as_ref().unwrap_or(path).display().to_string(),
        }
    }

    pub(crate) fn load(&self, engine: Engine<'_>) -> Result<Walkthrough, Diagnostic> {
        match self {
            Self::Course(lesson) => Walkthrough::read(lesson.text, Path::new(""), engine)
                .map_err(|mistake| mistake.with_origin(lesson.name)),
            Self::File(path) => {
                let bytes = Source::File(path.clone()).bytes()?;
                let folder = path.parent().unwrap_or(Path::new(""));
                format::decode(&bytes)
                    .and_then(|text| Walkthrough::read(&text, folder, engine))
                    .map_err(|mistake| mistake.with_origin(path.display().to_string()))
            }
        }
    }

    /// The lesson that follows it in the course.
    pub(crate) fn sequel(&self) -> Option<&'static Lesson> {
        let Self::Course(this) = self else { return None };
        lessons().iter().find(|lesson| lesson.number > this.number)
    }
}
