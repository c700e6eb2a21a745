//! `nerode equiv`: whether two sources have the same language.

use clap::{Args, ValueHint};

use super::error::note;
use super::json::Json;
use super::options;
use super::output::{print, write_lines};
use super::{Answer, CliError, Common, check_stdin};
use crate::algorithm::{self, Operand};
use crate::format::Source;
use crate::study::diagnosis::diagnose;

const EXAMPLES: &str = "\
The exit status is 0 if they are equal, and 1 if not.

Examples:
  nerode equiv 're:(a|b)*' 're:(a*b*)*'
  nerode equiv example:ends-in-abb homework.jff --json
  nerode equiv homework.jff 're:(a|b)*abb' --hints
  nerode equiv --syntax programmer 're:[0-9]+(,[0-9]+)*' 're:[0-9,]+'";

/// Compare two languages, and find the shortest word on which they differ
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Equiv {
    /// A file, - for standard input, re:EXPRESSION or example:NAME
    #[arg(value_parser = options::source(), value_hint = ValueHint::FilePath)]
    first: Source,
    /// The source to compare it with
    #[arg(value_parser = options::source(), value_hint = ValueHint::FilePath)]
    second: Source,
    /// Answer in JSON
    #[arg(long)]
    json: bool,
    /// Take the second as right, and say where the first goes wrong
    #[arg(long)]
    hints: bool,
}

impl Equiv {
    pub(super) fn execute(self, common: &Common) -> Result<Answer, CliError> {
        check_stdin([&self.first, &self.second])?;
        let (first, second) = (common.language(&self.first)?, common.language(&self.second)?);
        let engine = common.engine();
        let verdict = engine.equivalent(&first, &second)?;
        let both = [first.clone(), second.clone()];
        let caveats = engine.caveats(algorithm::find("equiv")?, &both, verdict.holds);
        caveats.iter().for_each(|caveat| note(caveat));
        let hints = if self.hints && !verdict.holds {
            // As in the verdict, Σ ranges over the symbols of both.
            let target = second.over(first.alphabet());
            diagnose(&target, &first, engine)?.map(|found| found.sentences()).unwrap_or_default()
        } else {
            Vec::new()
        };
        let lines = if self.json {
            let mut fields = vec![("equal", Json::literal(verdict.holds))];
            fields.extend(Json::evidence(&verdict));
            fields.extend(self.hints.then(|| ("hints", Json::texts(&hints))));
            vec![Json::Object(fields).to_string()]
        } else {
            let numbered = hints.iter().zip(1..).map(|(hint, number)| format!("{number}. {hint}"));
            std::iter::once(verdict.text.clone()).chain(numbered).collect()
        };
        let accepting = if verdict.accepted_by == Some(Operand::First) { &first } else { &second };
        if accepting.pattern().is_none()
            && let Some(Err(symbol)) =
                verdict.witness.as_ref().map(|word| word.ids(accepting.alphabet()))
        {
            note(&format!(
                "Σ and ¬ range over the symbols of both sources here, so they include {symbol}; `nerode grade` keeps the first to its own alphabet"
            ));
        }
        print(|out| write_lines(&lines, out))?;
        Ok(Answer::yes_if(verdict.holds))
    }
}
