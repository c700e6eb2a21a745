//! `nerode apply`: the result of an algorithm alone.

mod repair;

use clap::Args;

use super::json::Json;
use super::options::{self, Task};
use super::output::{Destination, write_lines};
use super::{Answer, CliError, Common, error};
use crate::algorithm::{Outcome, Verdict};
use crate::format::{self, Format};
use crate::model::Language;

const EXAMPLES: &str = "\
Examples:
  nerode apply minimize 're:(a|b)*abb' --to table
  nerode apply eliminate example:arden-three
  nerode apply intersection a.jff b.jff -o both.ron
  nerode apply repair homework.jff 're:(a|b)*ab'
  nerode apply subset example:ends-in-bb | nerode info -";

/// Print the result of an algorithm, without its steps
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Apply {
    #[command(flatten)]
    task: Task,
    /// How to write the result [default: by the extension of -o, or ron; regex for an expression]
    #[arg(long, value_name = "FORMAT", ignore_case = true, value_parser = options::format())]
    to: Option<Format>,
    #[command(flatten)]
    destination: Destination,
}

impl Apply {
    pub(super) fn execute(self, common: &Common) -> Result<Answer, CliError> {
        let (task, entry) = (&self.task, self.task.entry()?);
        let operands = task.operands(common)?;
        if let ("repair", [mine, _]) = (entry.name(), &operands[..]) {
            repair::warn_unless_dfa(mine);
        }
        let engine = common.engine();
        // A copy of a large automaton would keep its memory from being freed.
        let patterns =
            operands.iter().any(|given| given.pattern().is_some()).then(|| operands.clone());
        let outcome = engine.answer(entry, operands, task.options(common))?;
        if let (Some(operands), Outcome::Verdict(verdict)) = (patterns, &outcome) {
            let caveats = engine.caveats(entry, &operands, verdict.holds);
            caveats.iter().for_each(|caveat| error::note(caveat));
        }
        let answer = Answer::of(&outcome);
        let asked = self.to.or(self.destination.format());
        let is_json = asked == Some(Format::Json);
        let lines = match (outcome, self.to) {
            (Outcome::Language(language), _) => {
                let (format, document) = (self.format_for(&language), language.into());
                let options = common.write_options();
                self.destination
                    .write(format.name(), |out| format::write(&document, format, &options, out))?;
                return Ok(answer);
            }
            (Outcome::Repair(found), _) => {
                return repair::write(&found, asked, &self.destination, common).map(|()| answer);
            }
            (Outcome::Verdict(verdict), _) if is_json => vec![to_json(&verdict).to_string()],
            (Outcome::Report(lines), _) if is_json => vec![Json::texts(lines).to_string()],
            (_, Some(format)) => {
                return Err(CliError::NotALanguage { algorithm: entry.name(), format });
            }
            (Outcome::Verdict(verdict), None) => vec![verdict.text],
            (Outcome::Report(lines), None) => lines,
        };
        let format = if is_json { "json" } else { "text" };
        self.destination.write(format, |out| Ok(write_lines(&lines, out)?))?;
        Ok(answer)
    }

    fn format_for(&self, result: &Language) -> Format {
        // `.txt` suggests a table, but asks for no more than plain text.
        self.to.unwrap_or(match (self.destination.format(), result) {
            (None | Some(Format::Table), Language::Regex(_)) => Format::Regex,
            (Some(Format::Table), Language::Grammar(_)) => Format::Grammar,
            (suggested, _) => suggested.unwrap_or(Format::Ron),
        })
    }
}

fn to_json(verdict: &Verdict) -> Json {
    let mut fields =
        vec![("holds", Json::literal(verdict.holds)), ("text", Json::text(&verdict.text))];
    fields.extend(Json::evidence(verdict));
    fields.extend(verdict.length.map(|length| ("length", Json::literal(length))));
    Json::Object(fields)
}
