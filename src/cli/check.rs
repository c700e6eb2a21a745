//! `nerode check`: marks work that was done by hand.

use std::io::{self, Write};

use clap::{Args, ValueEnum, ValueHint};

use super::json::Json;
use super::options;
use super::output::{print, write_lines};
use super::{Answer, CliError, Common, check_stdin, error};
use crate::algorithm::{self, Naming, Options};
use crate::format::Source;
use crate::format::work::Work;
use crate::model::text::{count, printable, width};
use crate::study::check::{Mistake, Problem, Report};

/// The most mistakes after the first whose places are listed.
const MOST_LISTED: usize = 10;

const EXAMPLES: &str = "\
The algorithms are epsilon-closure, remove-epsilon, subset, powerset, intersection, union,
difference, xor, minimize, moore, hopcroft and table-filling. For a chain of expressions they are
simplify, law and equiv, which need no SOURCE.
The exit status is 0 if the work is right, and 1 if not.

Examples:
  nerode check subset nfa.jff my-table.txt
  nerode check intersection first.jff second.jff product.txt --format json
  nerode check simplify 're:(a*)*b+b = a*b+b = a*b'";

/// Mark work that was done by hand, and explain its first mistake
#[derive(Args)]
#[command(after_help = EXAMPLES)]
#[command(override_usage = "nerode check [OPTIONS] <ALGORITHM> [SOURCE]... <WORK>")]
pub(super) struct Check {
    /// The algorithm that the work carries out
    algorithm: String,
    /// What the algorithm is given, and last the work: a file, or - for standard input
    #[arg(value_name = "SOURCE", required = true)]
    #[arg(value_parser = options::source(), value_hint = ValueHint::FilePath)]
    sources: Vec<Source>,
    /// Accept only this method [default: any]
    #[arg(long, value_name = "NAME")]
    method: Option<String>,
    /// The names that `steps` was told to use, where a source had to be converted first
    #[arg(long, value_name = "NAMES", ignore_case = true)]
    #[arg(value_parser = options::one_of(Naming::ALL.iter().copied(), Naming::name))]
    names: Option<Naming>,
    /// Explain every mistake, and not only the first
    #[arg(long)]
    all: bool,
    /// How to write the verdict
    #[arg(long, ignore_case = true, default_value = "text")]
    format: Layout,
    /// The same as --format json
    #[arg(long, conflicts_with = "format")]
    json: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Layout {
    Text,
    Json,
}

impl Check {
    pub(super) fn execute(self, common: &Common) -> Result<Answer, CliError> {
        check_stdin(&self.sources)?;
        let entry = algorithm::find(&self.algorithm)?;
        let Some((work, sources)) = self.sources.split_last() else { return Err(CliError::Bug) };
        if sources.len() < Problem::least_operands(entry) {
            let takes = count(entry.operands(), "source");
            let usage = format!("check {} takes {takes} and then the work", entry.name());
            return Err(CliError::Usage(usage));
        }
        let operands = sources.iter().map(|source| common.language(source));
        let operands = operands.collect::<Result<_, _>>()?;
        let (method, names) = (self.method, self.names);
        let options = Options { method, names, book: common.book(), ..Options::default() };
        let engine = common.engine();
        let problem = Problem::new(entry, operands, &options, engine)?;
        let work = Work::load(work, &common.read_options())?;
        work.warnings.iter().for_each(error::tell);
        let report = problem.mark(&work, engine)?;
        print(|out| match self.json || self.format == Layout::Json {
            true => writeln!(out, "{}", to_json(entry.name(), &report, &work)),
            false => write_text(&report, &work, self.all, out),
        })?;
        Ok(Answer::yes_if(report.is_right()))
    }
}

fn line_of(mistake: &Mistake, work: &Work) -> Option<usize> {
    mistake.place.map(|place| work.locate(place).0)
}

fn write_text(report: &Report, work: &Work, is_all: bool, out: &mut dyn Write) -> io::Result<()> {
    let explained = if is_all { report.mistakes.len() } else { report.mistakes.len().min(1) };
    let (explained, others) = report.mistakes.split_at(explained);
    for mistake in explained {
        let at = line_of(mistake, work).map(|line| format!("Line {line}: ")).unwrap_or_default();
        writeln!(out, "{at}{}", printable(&mistake.message))?;
        if let Some((before, marked, after)) = mistake.place.and_then(|place| work.excerpt(place)) {
            let caret = " ".repeat(width(&before)) + &"^".repeat(width(&marked).max(1));
            writeln!(out, "\n    {before}{marked}{}\n    {caret}", after.trim_end())?;
        }
        writeln!(out, "{}\n", printable(&mistake.reason))?;
    }
    writeln!(out, "{}", report.summary())?;
    for mistake in others.iter().take(MOST_LISTED) {
        let at = line_of(mistake, work).map(|line| format!("line {line}: ")).unwrap_or_default();
        writeln!(out, "  Look also at {at}{}.", printable(&mistake.cell))?;
    }
    if !others.is_empty() {
        writeln!(out, "With --all, each is explained.")?;
    }
    write_lines(&report.notes, out)
}

fn to_json(algorithm: &str, report: &Report, work: &Work) -> Json {
    let mistake = |mistake: &Mistake| {
        let found = mistake.place.map(|place| work.locate(place));
        Json::Object(vec![
            ("line", Json::or_null(found.map(|(line, _)| Json::literal(line)))),
            ("column", Json::or_null(found.map(|(_, it)| Json::literal(it.chars().count() + 1)))),
            ("cell", Json::text(&mistake.cell)),
            ("found", Json::text(&mistake.found)),
            ("expected", Json::text(&mistake.expected)),
            ("message", Json::text(&mistake.message)),
            ("reason", Json::text(&mistake.reason)),
            ("witness", Json::or_null(mistake.witness.as_ref().map(Json::word))),
        ])
    };
    Json::Object(vec![
        ("algorithm", Json::text(algorithm)),
        ("right", Json::literal(report.is_right())),
        ("mistakes", Json::List(report.mistakes.iter().map(mistake).collect())),
        ("notes", Json::texts(&report.notes)),
    ])
}
