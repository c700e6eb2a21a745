//! Where a language comes from: a file, standard input, `re:EXPRESSION` or `example:NAME`.

use std::borrow::Cow;
use std::ffi::OsStr;
use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::fault::suggestion;
use super::file::{HELD, folder_of, is_held};
use super::read::read_suggested;
use super::{Diagnostic, Fault, Format, ReadOptions, Reading, examples, plain};
use crate::model::text::{clip, printable};
use crate::model::{LimitError, flags, limits};

/// Somewhere to read a document from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Source {
    /// A file in any readable format.
    File(PathBuf),
    /// Standard input, typed as `-`.
    Stdin,
    /// An expression, typed after `re:`.
    Expression(String),
    /// A built-in example, named after `example:`.
    Example(String),
}

impl Source {
    /// The source that a command-line argument stands for.
    pub fn parse(argument: &OsStr) -> Self {
        let text = argument.to_string_lossy();
        match text.split_once(':') {
            Some(("re", expression)) => Self::Expression(expression.to_owned()),
            Some(("example", name)) => Self::Example(name.to_owned()),
            _ if text == "-" => Self::Stdin,
            _ => Self::File(argument.into()),
        }
    }

    /// A short name for a title bar.
    pub fn label(&self) -> String {
        let label: Cow<'_, str> = match self {
            Self::File(path) => path.file_name().unwrap_or(path.as_os_str()).to_string_lossy(),
            Self::Stdin => "standard input".into(),
            Self::Expression(expression) => clip(expression, 40),
            Self::Example(name) => name.into(),
        };
        printable(&label).into_owned()
    }

    /// The file that it is in, if any, and the block that it names there.
    pub(crate) fn file(&self) -> Option<(&Path, Option<usize>)> {
        match self {
            Self::File(path) => Some(with_block(path)),
            _ => None,
        }
    }

    /// Its bytes. Standard input gives them only once.
    pub fn bytes(&self) -> Result<Vec<u8>, Diagnostic> {
        let bytes = match self {
            Self::File(path) => read_file(with_block(path).0),
            Self::Stdin => read_limited(io::stdin().lock(), 0),
            Self::Expression(expression) => Ok(expression.clone().into_bytes()),
            Self::Example(name) => example(name),
        };
        bytes.map_err(|error| error.with_origin(self.origin()))
    }

    /// Reads its document.
    pub fn load(&self, options: &ReadOptions) -> Result<Reading, Diagnostic> {
        self.read(&self.bytes()?, options)
    }

    /// Reads the document in what [`Self::bytes`] gave.
    pub(crate) fn read(&self, bytes: &[u8], options: &ReadOptions) -> Result<Reading, Diagnostic> {
        let reading = match self {
            Self::File(path) => {
                let (path, block) = with_block(path);
                let options = ReadOptions { block: block.or(options.block), ..options.clone() };
                read_suggested(bytes, Format::suggested_by(path), &options)
            }
            Self::Stdin => read_suggested(bytes, None, options),
            // `--from` is about the files beside these two, whose formats are known.
            Self::Example(_) => {
                read_suggested(bytes, None, &ReadOptions { from: None, ..options.clone() })
            }
            Self::Expression(text) => plain::read_expression(text, text, options),
        };
        let origin = self.origin();
        reading.map(|found| found.with_origin(&origin)).map_err(|error| error.with_origin(origin))
    }

    /// What a diagnostic calls it.
    pub(super) fn origin(&self) -> String {
        match self {
            Self::Stdin => self.label(),
            Self::Expression(_) => "expression".to_owned(),
            Self::File(_) | Self::Example(_) => self.to_string(),
        }
    }
}

/// The source as it is typed on the command line.
impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::File(path) => path.display().fmt(f),
            Self::Stdin => f.write_str("-"),
            Self::Expression(expression) => write!(f, "re:{expression}"),
            Self::Example(name) => write!(f, "example:{name}"),
        }
    }
}

fn example(name: &str) -> Result<Vec<u8>, Diagnostic> {
    examples::find(name).map(|example| example.text.into()).ok_or_else(|| {
        let names = || examples::all().iter().map(|example| example.name);
        let all = format!("the examples are {}", Vec::from_iter(names()).join(", "));
        Diagnostic::from(Fault::Unknown { what: "example", name: name.to_owned() })
            .with_hint(flags::or("`nerode list examples` names them all", &all))
            .with_hint(suggestion(name, names()))
    })
}

/// The file and the block in `notes.md#2`, unless a file has that very name.
fn with_block(path: &Path) -> (&Path, Option<usize>) {
    let parted = path.to_str().and_then(|typed| typed.rsplit_once('#'));
    match parted.and_then(|(file, number)| Some((file, number.parse().ok()?))) {
        Some((file, number)) if !path.exists() => (Path::new(file), Some(number)),
        _ => (path, None),
    }
}

fn read_file(path: &Path) -> Result<Vec<u8>, Diagnostic> {
    let file = File::open(path).map_err(|error| {
        // Windows has other words for a folder, and for a name with `*` or `|` in it.
        let error = match error.kind() {
            _ if path.is_dir() => io::ErrorKind::IsADirectory.into(),
            io::ErrorKind::InvalidFilename => io::ErrorKind::NotFound.into(),
            _ => error,
        };
        let hint = (error.kind() == io::ErrorKind::NotFound).then(|| instead_of(path)).flatten();
        unreadable(&error).with_hint(hint)
    })?;
    let size = file.metadata().map_or(0, |metadata| metadata.len());
    match usize::try_from(size) {
        Ok(size) if size <= limits::FILE_BYTES => read_limited(file, size),
        _ => Err(LimitError::FileSize.into()),
    }
}

/// Pipes and devices do not tell their size, so the limit is kept while reading.
fn read_limited(reader: impl Read, expected: usize) -> Result<Vec<u8>, Diagnostic> {
    let mut bytes = Vec::with_capacity(expected + 1);
    let mut reader = reader.take(limits::FILE_BYTES as u64);
    reader.read_to_end(&mut bytes).map_err(|error| unreadable(&error))?;
    if reader.limit() == 0 && reader.into_inner().read(&mut [0]).is_ok_and(|more| more > 0) {
        return Err(LimitError::FileSize.into());
    }
    Ok(bytes)
}

fn unreadable(error: &io::Error) -> Diagnostic {
    let reason = match error.kind() {
        io::ErrorKind::NotFound => "there is no such file".to_owned(),
        io::ErrorKind::IsADirectory => "it is a folder".to_owned(),
        io::ErrorKind::PermissionDenied => "permission is denied".to_owned(),
        _ if is_held(error) => HELD.to_owned(),
        _ => error.to_string(),
    };
    Fault::Io(reason).into()
}

/// What somebody may have meant by a file that does not exist.
fn instead_of(path: &Path) -> Option<String> {
    let typed = path.to_string_lossy();
    if typed.starts_with("'re:") {
        return Some("this shell needs double quotes, as in \"re:(a|b)*\"".to_owned());
    }
    if typed.contains(['*', '?']) && Format::suggested_by(path).is_some() {
        return Some("no file matches this pattern".to_owned());
    }
    if typed.contains(['*', '|', '+', '(']) {
        let quote = if cfg!(windows) { '"' } else { '\'' };
        return Some(format!("for an expression, write {quote}re:{}{quote}", clip(&typed, 60)));
    }
    if let Some(example) = examples::find(&typed) {
        return Some(format!("for the built-in example, write example:{}", example.name));
    }
    let entries = folder_of(path).read_dir().ok()?.flatten();
    let (name, names) = (path.file_name()?.to_str()?, entries.map(|entry| entry.file_name()));
    suggestion(name, names.filter_map(|near| near.into_string().ok()).filter(|near| near != name))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn load(argument: &str) -> Result<Reading, Diagnostic> {
        Source::parse(argument.as_ref()).load(&ReadOptions::default())
    }

    #[test]
    fn a_source_prints_as_it_was_typed() {
        for (typed, label) in [
            ("re:a:b", "a:b"),
            ("example:even-as", "even-as"),
            ("-", "standard input"),
            ("c:/work/one.jff", "one.jff"),
        ] {
            let source = Source::parse(typed.as_ref());
            assert_eq!((source.to_string().as_str(), source.label().as_str()), (typed, label));
        }
    }

    #[test]
    fn a_missing_source_gets_a_suggestion() {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("homework.ron"), "a*").unwrap();
        let slip = folder.path().join("homwork.ron");
        for (typed, hint) in [
            ("example:six-state", "did you mean `six-states`?"),
            ("six-states", "for the built-in example, write example:six-states"),
            ("(a|b)*", "for an expression, write 're:(a|b)*'"),
            (slip.to_str().unwrap(), "did you mean `homework.ron`?"),
        ] {
            assert_eq!(load(typed).unwrap_err().hint(), Some(hint));
        }
    }

    #[test]
    fn a_number_after_the_name_chooses_a_block() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("notes.md");
        std::fs::write(&path, "```regex\na*\n```\n```regex\nb*\n```\n").unwrap();
        let second = format!("{}#2", path.display());
        assert_eq!(Source::parse(second.as_ref()).file(), Some((&*path, Some(2))));
        assert_eq!(load(&second).unwrap().document.language, crate::testing::re("b*"));
    }

    #[test]
    fn an_expression_is_never_taken_for_another_format() {
        assert_eq!(load("re:S->a").unwrap().format, Format::Regex);
        assert_eq!(
            load("re:a(b").unwrap_err().to_string(),
            "expression:1:2: this `(` is never closed"
        );
    }

    #[test]
    fn a_file_past_the_limit_is_refused_unread() {
        let file = tempfile::NamedTempFile::new().unwrap();
        file.as_file().set_len(limits::FILE_BYTES as u64 + 1).unwrap();
        let error = Source::File(file.path().into()).bytes().unwrap_err();
        assert_eq!(error.fault(), &Fault::Limit(LimitError::FileSize));
    }
}
