//! `nerode steps`: the worked solution.

use clap::Args;

use super::options::{Task, one_of};
use super::output::Destination;
use super::{Answer, CliError, Common};
use crate::algorithm::{Run, Watch};
use crate::format::solution::{Solution, SolutionFormat};

const EXAMPLES: &str = "\
Examples:
  nerode steps minimize example:six-states
  nerode steps run example:chessboard --word rbb --format markdown
  nerode steps thompson 're:(a|b)*abb' -o solution.tex";

/// Print the worked solution of an algorithm
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Steps {
    #[command(flatten)]
    task: Task,
    /// How to write it [default: by the extension of -o, or text]
    #[arg(long, ignore_case = true, value_parser = one_of(SolutionFormat::ALL, SolutionFormat::name))]
    format: Option<SolutionFormat>,
    #[command(flatten)]
    destination: Destination,
}

impl Steps {
    pub(super) fn execute(self, common: &Common) -> Result<Answer, CliError> {
        let Self { task, format, destination } = self;
        let format = format.or_else(|| SolutionFormat::of_path(destination.path()?));
        let format = format.unwrap_or(SolutionFormat::Text);
        let run = Run::start(task.entry()?, task.operands(common)?, task.options(common))?;
        let watch = Watch::default();
        let solution = Solution::rehearse(run, &watch)?;
        let answer = Answer::of(solution.outcome());
        destination.write(format.name(), |out| solution.write(format, &watch, out))?;
        Ok(answer)
    }
}
