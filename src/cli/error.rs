//! Why a command failed, and how that is told.

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

use clap::builder::styling::AnsiColor;
use clap::error::{ContextKind, ContextValue};
use thiserror::Error;

use crate::algorithm::AlgorithmError;
use crate::format::{Diagnostic, Format, WriteError};
use crate::model::text::printable;
use crate::study::assignment::generate::GenerateError;
use crate::study::check::CheckError;
use crate::study::grade::class::DownloadError;
use crate::tui::TuiError;

#[derive(Debug, Error)]
pub(super) enum CliError {
    #[error(transparent)]
    Input(#[from] Diagnostic),
    #[error(transparent)]
    Algorithm(#[from] AlgorithmError),
    #[error(transparent)]
    Write(WriteError),
    #[error(transparent)]
    Download(#[from] DownloadError),
    #[error(transparent)]
    Generate(#[from] GenerateError),
    /// Arguments that do not go together.
    #[error("{0}")]
    Usage(String),
    #[error("cannot write {}: {reason}", path.display())]
    File { path: PathBuf, reason: String },
    #[error("cannot write to standard output: {0}")]
    Stdout(io::Error),
    #[error("standard input can be read only once, but `-` is given twice")]
    StdinTwice,
    #[error(
        "say which format to write with --to FORMAT, or give -o FILE the extension of one, such as .ron or .svg"
    )]
    NoFormat,
    #[error("{algorithm} gives an answer, not a language to write as {format}; leave out --to")]
    NotALanguage { algorithm: &'static str, format: Format },
    #[error("give the words to run after the source, or in a file with --words FILE")]
    NoWords,
    #[error("there is no command or file called `{typed}`; did you mean `nerode {meant}`?")]
    UnknownCommand { typed: String, meant: String },
    #[error("this is interactive and needs a terminal; without one, use `nerode {0}`")]
    NoTerminal(String),
    #[error(transparent)]
    Terminal(#[from] TuiError),
    #[error("cannot start: {0}")]
    Thread(io::Error),
    #[error("this is a bug in nerode; please report it, with the input that brought it out")]
    Bug,
}

impl From<CheckError> for CliError {
    fn from(error: CheckError) -> Self {
        match error {
            CheckError::Unreadable(diagnostic) => Self::Input(diagnostic),
            CheckError::Algorithm(error) => Self::Algorithm(error),
            other => Self::Usage(other.to_string()),
        }
    }
}

impl CliError {
    pub(super) fn report(&self) {
        if let Self::Input(diagnostic) = self {
            return tell(diagnostic);
        }
        announce("error", AnsiColor::BrightRed, &self.to_string());
    }
}

/// Shows a warning about the command line.
pub(super) fn warn(message: &str) {
    announce("warning", AnsiColor::Yellow, message);
}

/// A remark about an answer that is right all the same.
pub(super) fn note(clause: &str) {
    complain(&format!("note: {}", printable(clause)));
}

fn announce(level: &str, colour: AnsiColor, message: &str) {
    let style = if has_colour() { colour.on_default().bold() } else { <_>::default() };
    complain(&format!("{style}{level}{style:#}: {}", printable(message)));
}

/// Shows a warning or an error about an input.
pub(super) fn tell(diagnostic: &Diagnostic) {
    complain(&diagnostic.render(has_colour()));
}

pub(super) fn complain(message: &str) {
    // If standard error is closed, there is nowhere left to say so.
    let _ = writeln!(io::stderr(), "{message}");
}

fn has_colour() -> bool {
    let is_refused = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
        || std::env::var_os("TERM").is_some_and(|term| term == "dumb");
    io::stderr().is_terminal() && !is_refused
}

/// A usage error that quotes the arguments with their control characters spelt out.
pub(super) fn sanitized(mut error: clap::Error) -> clap::Error {
    for kind in [ContextKind::InvalidArg, ContextKind::InvalidValue, ContextKind::InvalidSubcommand]
    {
        if let Some(ContextValue::String(typed)) = error.get(kind)
            && printable(typed) != *typed
        {
            error.insert(kind, ContextValue::String(printable(typed).into_owned()));
            // The tip would quote it once more.
            error.remove(ContextKind::Suggested);
        }
    }
    error
}
