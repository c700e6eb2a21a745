//! Everything that can be wrong with a file, and how to mend it.

mod picture;

pub use picture::PictureFault;
use thiserror::Error;

use super::Format;
use crate::model::text::{clip, count, did_you_mean, join};
use crate::model::{GrammarFault, LimitError, RegexFault, flags};

/// The cause of a [`Diagnostic`](super::Diagnostic).
#[derive(Clone, Debug, PartialEq, Eq, Error)]
#[non_exhaustive]
pub enum Fault {
    /// The system would not give us the bytes.
    #[error("cannot read it: {0}")]
    Io(String),
    /// A limit was passed.
    #[error("{}", past_limit(.0))]
    Limit(#[from] LimitError),
    /// There is nothing to read.
    #[error("it is empty")]
    Empty,
    /// Bytes that are not text.
    #[error("this is {0}, not text")]
    Binary(&'static str),
    /// An encoding that had to be guessed.
    #[error("this is not UTF-8, so it was read as {0}")]
    Encoding(&'static str),
    /// Text in no format that we know.
    #[error("this is not an automaton, an expression or a grammar in any known format")]
    UnknownFormat,
    /// A format that is only written.
    #[error("this is a {0} picture, which can be written but not read")]
    Picture(Format),
    /// Something in a DOT, TikZ or Mermaid picture.
    #[error(transparent)]
    Drawing(#[from] PictureFault),
    /// One of our files that holds something other than a language.
    #[error("this is a {0}, not a single automaton, expression or grammar")]
    NotADocument(&'static str),
    /// A file from the future.
    #[error("this file has version {found}, and this nerode reads only up to version {known}")]
    NewerVersion {
        /// The file's version.
        found: u64,
        /// The newest that is understood.
        known: u64,
    },
    /// Text that breaks the rules of RON, JSON or XML.
    #[error("{0}")]
    Syntax(String),
    /// A name that needs quotes.
    #[error("`{}` needs double quotes around it", clip(.0, 60))]
    Unquoted(String),
    /// Quotes that a word processor has curled.
    #[error("these are curly quotes")]
    CurlyQuote,
    /// A name that is not among those allowed.
    #[error("there is no {what} called `{}`", clip(name, 60))]
    Unknown {
        /// What it should be: a state, a symbol, a field.
        what: &'static str,
        /// The name as typed.
        name: String,
    },
    /// A name that is given twice.
    #[error("the {what} `{}` is given twice", clip(name, 60))]
    Repeated {
        /// What it is: a state, a column, a field.
        what: &'static str,
        /// The name as typed.
        name: String,
    },
    /// A field or element that must be there.
    #[error("`{0}` is missing")]
    Missing(&'static str),
    /// A mistake in an expression.
    #[error(transparent)]
    Regex(RegexFault),
    /// Something round an expression, or from another notation, that is read as symbols.
    #[error("{0}")]
    Decoration(String),
    /// A mistake in a grammar.
    #[error(transparent)]
    Grammar(GrammarFault),
    /// An automaton that cannot be run.
    #[error("the automaton has no start state")]
    NoStart(Format),
    /// An automaton whose author may have forgotten something.
    #[error("no state is marked as accepting, so no word is accepted")]
    NoAccepting,
    /// A start or accepting state that may be a slip of the pen.
    #[error("the state `{}` is in no transition", clip(.0, 60))]
    Isolated(String),
    /// A symbol that looks like the empty word or an operator.
    #[error("`{}` is read as an ordinary symbol here", clip(.0, 60))]
    OrdinarySymbol(String),
    /// A machine that is more than a finite automaton.
    #[error("this is {0}; only finite automata, regular expressions and regular grammars are read")]
    Unsupported(String),
    /// A JFLAP label with commas.
    #[error("JFLAP reads the label `{}` as those characters in sequence, commas included", clip(.0, 60))]
    CommaLabel(String),
    /// A JFLAP label with a bracket that is not a plain range.
    #[error("JFLAP reads the label `{}` as {reading}", clip(label, 60))]
    BracketLabel {
        /// The label as typed.
        label: String,
        /// What it is taken to mean.
        reading: String,
    },
    /// A JFLAP file that marks several states as initial.
    #[error("several states are marked as initial, and JFLAP keeps only `{}`", clip(.0, 60))]
    SeveralStarts(String),
    /// A JFLAP transition with an end that does not exist.
    #[error("a transition uses the state with id `{}`, which does not exist", clip(.0, 60))]
    DanglingTransition(String),
    /// A row that does not fit its table.
    #[error("this row has {}, but the header has {}", count(*cells, "cell"), count(*symbols, "symbol"))]
    RowLength {
        /// The cells after the state's name.
        cells: usize,
        /// The symbols in the header.
        symbols: usize,
    },
    /// A table's header that comes again among its rows.
    #[error("the header is repeated here, as if a second table began")]
    SecondHeader,
    /// A target in a table that has no row.
    #[error("`{}` has no row, so it is read as a state with no moves", clip(.0, 60))]
    NoRow(String),
    /// Prose under a table.
    #[error("this line is not a row of the table, so it is left out")]
    Note,
    /// A state or a symbol that is used, but is missing from the list of them.
    #[error("the {what} `{}` is not in the file's list of {what}s, so it is added", clip(name, 60))]
    Unlisted {
        /// What it is: a state, a symbol.
        what: &'static str,
        /// The name as typed.
        name: String,
    },
    /// Something that could have been meant in another way.
    #[error("`{}` is read as {meaning}", clip(written, 60))]
    ReadAs {
        /// The text as typed.
        written: String,
        /// What it is taken to mean.
        meaning: String,
    },
    /// A line of a definition that names a state, but is no move and no mark.
    #[error("this line is not understood, so it is left out")]
    Unread,
    /// An arrow that says nothing about what it reads.
    #[error("this arrow has no label, so it is read as an ε-move")]
    Unlabelled,
    /// A file with several languages in it. Each has a summary of one line.
    #[error("there are {} in this file, and one must be chosen", count(.0.len(), "block"))]
    SeveralBlocks(Vec<String>),
}

/// No option raises the memory that reading may take, though one raises an algorithm's.
fn past_limit(error: &LimitError) -> String {
    match error {
        LimitError::Memory(bytes) => format!(
            "this needs more than the memory limit of {} MiB; use a smaller file",
            bytes >> 20
        ),
        _ => error.to_string(),
    }
}

impl Fault {
    pub(super) fn syntax(cause: &str) -> Self {
        Self::Syntax(cause.to_owned())
    }

    pub(super) fn unsupported(machine: &str) -> Self {
        Self::Unsupported(machine.to_owned())
    }

    pub(super) fn read_as(written: &str, meaning: &str) -> Self {
        Self::ReadAs { written: written.to_owned(), meaning: meaning.to_owned() }
    }

    /// How to mend it, as far as the fault alone can tell.
    pub(super) fn hint(&self) -> Option<String> {
        let hint = match self {
            Self::Regex(fault) => return fault.hint(),
            Self::Drawing(fault) => return fault.hint(),
            Self::Grammar(fault) => fault.hint(),
            Self::Binary(_) => "save or export it as plain text; a spreadsheet, as CSV",
            Self::Encoding(_) => "if a name or symbol looks wrong, save the file as UTF-8",
            Self::UnknownFormat => {
                let option = flags::or("--from", "`ReadOptions::from`");
                let names = Format::readable().map(Format::name).collect::<Vec<_>>().join(", ");
                return Some(format!(
                    "name the format with {option} to see what is wrong: {names}"
                ));
            }
            Self::Picture(_) => "open the file that the picture was made from",
            Self::NotADocument("walkthrough") => {
                flags::or("open it with `nerode learn FILE`", "only the program opens it")
            }
            Self::NotADocument(_) => {
                flags::or("open it with `nerode FILE`", "only the program opens it")
            }
            Self::NewerVersion { .. } => "install a newer nerode; the file has not been changed",
            Self::Unquoted(name) => return Some(format!("write \"{}\"", clip(name, 60))),
            Self::CurlyQuote => "retype them as straight quotes: \"q0\"",
            Self::NoStart(Format::Jff) => "in JFLAP, right-click a state and choose Initial",
            Self::NoStart(Format::Table | Format::Csv) => "put → or -> before its name",
            Self::NoStart(_) => "name one, as in start: \"q0\"",
            Self::CommaLabel(_) => flags::or(
                "if the commas separate alternatives, use --split-commas",
                "if the commas separate alternatives, set `ReadOptions::split_commas`",
            ),
            Self::BracketLabel { .. } => "a range is written like [0-9]",
            Self::SeveralBlocks(summaries) => {
                let numbered = summaries.iter().zip(1..).map(|(text, n)| format!("{n} is {text}"));
                let listed = join(numbered, "; ");
                let how = flags::or(
                    "add #N to the file's name, or use --block N",
                    "set `ReadOptions::block`",
                );
                return Some(format!("{how}: {listed}"));
            }
            Self::SecondHeader => "keep one table in a file, with one header",
            Self::RowLength { .. } => {
                "give one cell for each symbol: - for no move, {q0,q1} for several"
            }
            _ => return None,
        };
        Some(hint.to_owned())
    }
}

/// `did you mean …?`, if one of the candidates is near.
pub(crate) fn suggestion<T: AsRef<str>>(
    typed: &str,
    candidates: impl IntoIterator<Item = T>,
) -> Option<String> {
    did_you_mean(typed, candidates)
        .map(|near| format!("did you mean `{}`?", clip(near.as_ref(), 60)))
}
