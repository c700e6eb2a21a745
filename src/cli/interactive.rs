//! The commands that open the full-screen interface: none at all, `play` and `learn`.

use clap::{Args, CommandFactory, ValueHint};

use super::options::{self, Parameters, Task};
use super::{Answer, Cli, CliError, Common, check_stdin};
use crate::algorithm;
use crate::format::Source;
use crate::model::text::{clip, did_you_mean};
use crate::tui::{self, Launch, Opening, TuiError};

const PLAY_EXAMPLES: &str = "\
Examples:
  nerode play minimize example:six-states
  nerode play run homework.jff --word abba
  nerode play intersection 're:a*b*' example:even-as";

#[derive(Args)]
pub(super) struct Open {
    /// What to open; with none, the start screen
    #[arg(value_name = "SOURCE", value_parser = options::source(), value_hint = ValueHint::FilePath)]
    sources: Vec<Source>,
    #[command(flatten)]
    parameters: Parameters,
    #[command(flatten)]
    look: Look,
}

/// Step through an algorithm, forwards and backwards
#[derive(Args)]
#[command(after_help = PLAY_EXAMPLES)]
pub(super) struct Play {
    #[command(flatten)]
    task: Task,
    #[command(flatten)]
    look: Look,
}

/// Follow a walkthrough of the theory
#[derive(Args)]
pub(super) struct Learn {
    /// A name from `nerode list walkthroughs`, or a file; with none, choose from a list
    walkthrough: Option<String>,
    #[command(flatten)]
    look: Look,
}

#[derive(Args)]
struct Look {
    /// Draw with ASCII characters only
    #[arg(long)]
    ascii: bool,
}

impl Open {
    pub(super) fn execute(self, common: &Common) -> Result<Answer, CliError> {
        check_stdin(&self.sources)?;
        if let Some(error) = self.sources.first().and_then(mistaken_command) {
            return Err(error);
        }
        self.look.show(Opening::Sources(self.sources), &self.parameters, common)
    }
}

impl Play {
    pub(super) fn execute(self, common: &Common) -> Result<Answer, CliError> {
        let opening = Opening::Play(self.task.entry()?, self.task.sources);
        self.look.show(opening, &self.task.parameters, common)
    }
}

impl Learn {
    pub(super) fn execute(self, common: &Common) -> Result<Answer, CliError> {
        self.look.show(Opening::Learn(self.walkthrough), &Parameters::default(), common)
    }
}

impl Look {
    fn show(
        self,
        opening: Opening,
        parameters: &Parameters,
        common: &Common,
    ) -> Result<Answer, CliError> {
        let instead = instead_of(&opening);
        let (read, options) = (common.read_options(), parameters.options(common));
        match tui::run(Launch { opening, read, options, ascii: self.ascii }) {
            Ok(()) => Ok(Answer::Done),
            Err(TuiError::NoTerminal) => Err(CliError::NoTerminal(instead)),
            Err(error) => Err(error.into()),
        }
    }
}

/// The command that prints what the screen would have shown.
fn instead_of(opening: &Opening) -> String {
    let (algorithm, sources) = match opening {
        Opening::Play(entry, sources) => (entry.name(), &sources[..]),
        Opening::Sources(sources) => ("ALGORITHM", &sources[..]),
        Opening::Learn(_) => ("ALGORITHM", &[][..]),
    };
    let typed = shell_words::join(sources.iter().map(Source::to_string));
    let typed = if typed.is_empty() { "SOURCE".into() } else { clip(&typed, 80) };
    format!("steps {algorithm} {typed}")
}

/// The error for a first argument that is no file, but an algorithm or nearly a command.
fn mistaken_command(source: &Source) -> Option<CliError> {
    let Source::File(path) = source else { return None };
    let typed = path.to_str().filter(|_| !path.exists() && path.extension().is_none())?;
    let meant = match algorithm::find(typed) {
        Ok(entry) => format!("play {} SOURCE", entry.name()),
        Err(_) => {
            did_you_mean(typed, Cli::command().get_subcommands().map(clap::Command::get_name))?
                .to_owned()
        }
    };
    Some(CliError::UnknownCommand { typed: typed.to_owned(), meant })
}
