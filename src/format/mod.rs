//! Reading and writing files: one module for each format.
//!
//! Reading is decode, detect, parse. A file's format is told by its content, since students name
//! their files anything. Whatever is written reads back as the same language, or is refused.
//!
//! ```
//! use nerode::format::{self, Format, ReadOptions, WriteOptions};
//!
//! let reading = format::read(b"(a|b)*abb", &ReadOptions::default())?;
//! assert_eq!(reading.format, Format::Regex);
//! let mut json = Vec::new();
//! format::write(&reading.document, Format::Json, &WriteOptions::default(), &mut json)?;
//! assert!(json.starts_with(b"{"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod att;
mod blocks;
mod choice;
mod data;
mod davis;
mod declarations;
mod decode;
mod definition;
mod detect;
mod diagnostic;
mod equations;
pub(crate) mod examples;
mod fault;
mod file;
mod heading;
mod jflap;
mod json;
mod label;
mod marks;
mod markup;
mod mata;
mod noam;
pub(crate) mod picture;
mod plain;
mod read;
mod readers;
mod reading;
mod record;
mod ron;
mod scan;
pub(crate) mod solution;
mod source;
mod table;
#[cfg(test)]
mod tests;
mod tex;
mod top_level;
mod words;
pub(crate) mod work;
mod write;
mod writing;

use std::fmt;
use std::path::Path;

pub(crate) use self::ron::{Quoted, parse_ron};
pub(crate) use decode::decode;
pub(crate) use definition::typed;
pub(crate) use detect::is_ron;
pub use diagnostic::Diagnostic;
pub(crate) use fault::suggestion;
pub use fault::{Fault, PictureFault};
pub(crate) use file::replace_file;
pub use read::read;
pub(crate) use read::read_suggested;
pub use reading::{ReadOptions, Reading};
pub use source::Source;
pub(crate) use top_level::TopLevel;
pub use write::write;
pub use writing::{WriteError, WriteOptions};

/// A way of writing a language down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Our own documents: `Automaton`, `Regex`, `Grammar` and `Words`.
    Ron,
    /// An automaton, for scripts.
    Json,
    /// JFLAP's XML.
    Jff,
    /// AT&T text, as OpenFst and foma use it.
    Att,
    /// A transition table in aligned columns.
    Table,
    /// A transition table for a spreadsheet.
    Csv,
    /// A picture for Graphviz.
    Dot,
    /// A picture for the web.
    Svg,
    /// A picture for LaTeX.
    Tikz,
    /// A picture for Markdown.
    Mermaid,
    /// A picture in box-drawing characters.
    Diagram,
    /// An expression, as plain text.
    Regex,
    /// Rules such as `S -> aS | b`, as plain text.
    Grammar,
    /// The formal definition: a 5-tuple, or a labelled list of moves.
    Tuple,
    /// A finite language, with one word on each line. It is only read.
    Words,
    /// The fields of an automaton in YAML. It is only read.
    Yaml,
    /// The fields of an automaton in Python's source, which is never run. It is only read.
    Python,
    /// The text of the noam library. It is only read.
    Noam,
    /// The text of the mata library. It is only read.
    Mata,
    /// The older text of the automaton simulator of UC Davis. It is only read.
    Davis,
    /// An equation for each state, as Arden's rule solves them. It is only read.
    Equations,
}

impl Format {
    /// Every format that can be written.
    pub const ALL: &'static [Self] = &[
        Self::Ron,
        Self::Json,
        Self::Jff,
        Self::Att,
        Self::Table,
        Self::Csv,
        Self::Dot,
        Self::Svg,
        Self::Tikz,
        Self::Mermaid,
        Self::Diagram,
        Self::Regex,
        Self::Grammar,
        Self::Tuple,
    ];

    const READ_ONLY: [Self; 7] = [
        Self::Words,
        Self::Yaml,
        Self::Python,
        Self::Noam,
        Self::Mata,
        Self::Davis,
        Self::Equations,
    ];

    fn known() -> impl Iterator<Item = Self> {
        Self::ALL.iter().copied().chain(Self::READ_ONLY)
    }

    /// Every format that can be read.
    pub fn readable() -> impl Iterator<Item = Self> {
        Self::known().filter(|format| format.is_readable())
    }

    /// The format's name, then its usual extension, then others that it goes by.
    fn spellings(self) -> (&'static str, &'static str, &'static [&'static str]) {
        match self {
            Self::Ron => ("ron", "ron", &[]),
            Self::Json => ("json", "json", &[]),
            Self::Jff => ("jff", "jff", &["jflap"]),
            Self::Att => ("att", "att", &[]),
            Self::Table => ("table", "txt", &[]),
            Self::Csv => ("csv", "csv", &[]),
            Self::Dot => ("dot", "dot", &["gv"]),
            Self::Svg => ("svg", "svg", &[]),
            Self::Tikz => ("tikz", "tex", &[]),
            Self::Mermaid => ("mermaid", "mmd", &[]),
            Self::Diagram => ("diagram", "diagram", &[]),
            Self::Regex => ("regex", "regex", &["re"]),
            Self::Grammar => ("grammar", "grammar", &[]),
            Self::Tuple => ("tuple", "tuple", &[]),
            Self::Words => ("words", "words", &[]),
            Self::Yaml => ("yaml", "yaml", &["yml"]),
            Self::Python => ("python", "py", &[]),
            Self::Noam => ("noam", "fsm", &[]),
            Self::Mata => ("mata", "mata", &[]),
            Self::Equations => ("equations", "eq", &[]),
            Self::Davis => ("davis", "dfa", &["nfa"]),
        }
    }

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        self.spellings().0
    }

    /// The format with this name, in any case.
    pub fn named(name: &str) -> Option<Self> {
        Self::known().find(|format| format.name().eq_ignore_ascii_case(name))
    }

    /// The usual extension of its files, without the dot.
    pub fn extension(self) -> &'static str {
        self.spellings().1
    }

    /// Whether it can be read. Pictures that are only drawn cannot.
    pub fn is_readable(self) -> bool {
        !matches!(self, Self::Svg | Self::Diagram)
    }

    /// The format to write that a file's extension suggests, in any case.
    pub fn of_path(path: &Path) -> Option<Self> {
        Self::suggested_by(path).filter(|format| Self::ALL.contains(format))
    }

    /// As [`Self::of_path`], with the formats that are only read.
    pub(crate) fn suggested_by(path: &Path) -> Option<Self> {
        let found = path.extension()?.to_str()?.to_ascii_lowercase();
        Self::known().find(|format| {
            let (name, extension, others) = format.spellings();
            found == name || found == extension || others.contains(&found.as_str())
        })
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
