//! `nerode convert`: the same language in another format.

use clap::{Args, ValueHint};

use super::options;
use super::output::Destination;
use super::{Answer, CliError, Common};
use crate::algorithm::Options;
use crate::format::{self, Format, Source};
use crate::model::{Kind, Language};
use crate::study::queries::result_of;

const EXAMPLES: &str = "\
Examples:
  nerode convert example:chessboard --to table
  nerode convert example:even-as --to regex
  nerode convert homework.jff -o figure.svg";

/// Write a source in another format
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Convert {
    /// A file, - for standard input, re:EXPRESSION or example:NAME
    #[arg(value_parser = options::source(), value_hint = ValueHint::FilePath)]
    source: Source,
    /// The format to write [default: by the extension of -o]
    #[arg(long, value_name = "FORMAT", ignore_case = true, value_parser = options::format())]
    to: Option<Format>,
    /// Leave the dead state, and any other useless one, out of a DFA
    #[arg(long)]
    partial: bool,
    #[command(flatten)]
    destination: Destination,
}

impl Convert {
    pub(super) fn execute(self, common: &Common) -> Result<Answer, CliError> {
        let format = self.to.or(self.destination.format()).ok_or(CliError::NoFormat)?;
        let mut document = common.load(&self.source)?.document;
        if self.partial
            && matches!(&document.language, Language::Automaton(dfa) if dfa.kind() <= Kind::PartialDfa)
        {
            let trimmed =
                result_of("trim", vec![document.language], Options::default(), common.engine())?;
            document.language = Language::Automaton(trimmed);
        }
        let options = common.write_options();
        self.destination
            .write(format.name(), |out| format::write(&document, format, &options, out))?;
        Ok(Answer::Done)
    }
}
