//! `nerode grade`: one row for each submission, or for each student and problem of an assignment.

mod class;
mod gradescope;
mod row;
mod xlsx;

use std::io::{self, IsTerminal, Write};
use std::path::Path;

use clap::{Args, ValueEnum, ValueHint};
use indicatif::{ProgressBar, ProgressStyle};

use self::row::{COLUMNS, Row, Table};
use super::output::{Destination, write_columns};
use super::{Answer, CliError, Common, check_stdin, error, options};
use crate::format::{Format, Source};
use crate::model::Language;
use crate::study::assignment::FileKind;
use crate::study::grade::{Grader, Mark, Submission, submissions};
use crate::study::judge::Requirements;

const EXAMPLES: &str = "\
The exit status is 0 if every submission is correct, and 1 if not.

Examples:
  nerode grade 're:(a|b)*abb' submissions/
  nerode grade reference.jff submissions/ --require-minimal -o marks.csv
  nerode grade week2.ron class.zip --partial-credit --feedback pages -o marks.xlsx";

/// Compare submissions with a reference, or mark a class's answers to an assignment
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct GradeAll {
    /// An assignment, or the right answer: a file, - for standard input, re:EXPRESSION or example:NAME
    #[arg(value_parser = options::source(), value_hint = ValueHint::FilePath)]
    reference: Source,
    /// A source, or a folder of files and further folders; for an assignment, also a zip
    #[arg(value_name = "SUBMISSION", required = true)]
    #[arg(value_parser = options::source(), value_hint = ValueHint::AnyPath)]
    submissions: Vec<Source>,
    /// How to write the rows [default: by the extension of -o, or text]
    #[arg(long, ignore_case = true)]
    format: Option<Layout>,
    /// A submission must be a DFA, though it may be partial
    #[arg(long)]
    require_dfa: bool,
    /// A submission must be a DFA with a move for every state and symbol
    #[arg(long)]
    require_complete: bool,
    /// A submission must be a DFA with no state to spare
    #[arg(long)]
    require_minimal: bool,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    class: class::ClassOptions,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Layout {
    Text,
    Csv,
    Json,
    Xlsx,
    Gradescope,
}

impl GradeAll {
    pub(super) fn execute(self, common: &Common) -> Result<Answer, CliError> {
        check_stdin(self.submissions.iter().chain([&self.reference]))?;
        let is_shown = self.destination.path().is_none() && io::stdout().is_terminal();
        if is_shown && self.layout() == Layout::Xlsx {
            let advice = "a spreadsheet cannot be shown here; add -o marks.xlsx";
            return Err(CliError::Usage(advice.to_owned()));
        }
        let named = self.submissions.iter().filter_map(Source::file).map(|(path, _)| path);
        self.destination.check_is_not("a submission", named)?;
        let bytes = self.reference.bytes()?;
        if !matches!(self.reference, Source::Expression(_)) && FileKind::of(&bytes).is_some() {
            return self.mark_class(&bytes, common);
        }
        let reading = self.reference.read(&bytes, &common.read_options())?;
        reading.warnings.iter().for_each(error::tell);
        self.compare_all(reading.finished()?.document.language, common)
    }

    fn layout(&self) -> Layout {
        let extension = self.destination.path().and_then(Path::extension);
        let is_xlsx = extension.is_some_and(|end| end.eq_ignore_ascii_case("xlsx"));
        self.format.unwrap_or(match self.destination.format() {
            Some(Format::Csv) => Layout::Csv,
            Some(Format::Json) => Layout::Json,
            _ if is_xlsx => Layout::Xlsx,
            _ => Layout::Text,
        })
    }

    fn requirements(&self) -> Requirements {
        let (dfa, complete, minimal) =
            (self.require_dfa, self.require_complete, self.require_minimal);
        Requirements { dfa, complete, minimal, ..Requirements::default() }
    }

    fn write(&self, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), CliError> {
        let name = self.layout().to_possible_value().unwrap_or_default();
        self.destination.write(name.get_name(), |out| Ok(fill(out)?))
    }

    fn compare_all(&self, reference: Language, common: &Common) -> Result<Answer, CliError> {
        let layout = self.layout();
        let of_class = (layout == Layout::Gradescope).then_some("--format gradescope");
        if let Some(option) = of_class.or(self.class.first_given()) {
            let advice = "needs an assignment in place of the reference";
            return Err(CliError::Usage(format!("{option} {advice}")));
        }
        let own = self.reference.file().map(|(path, _)| path);
        self.destination.check_is_not("the reference itself", own)?;
        let (read, limits) = (common.read_options(), common.limits());
        let grader = Grader { reference, requirements: self.requirements(), read, limits };
        let label = |submission: &Submission| submission.source.label();
        let graded = with_progress(submissions(self.submissions.clone()), label, |submission| {
            Ok((submission.source.to_string(), grader.grade(&submission)))
        })?;
        // What cannot be read may be the marks of an earlier run.
        let answers = graded.iter().filter(|(_, grade)| !matches!(grade.mark, Mark::Unreadable(_)));
        self.destination.check_is_not("a submission", answers.map(|(name, _)| Path::new(name)))?;
        let rows = || graded.iter().map(|(name, grade)| Row { name: Some(name), grade });
        let table = || Table {
            name: "Submissions",
            header: COLUMNS.map(str::to_owned).into(),
            rows: rows().map(|row| row.cells().into()).collect(),
        };
        self.write(|out| match layout {
            Layout::Csv => row::write_csv(&table(), out),
            Layout::Json => row::write_json(rows().map(Row::fields), out),
            Layout::Xlsx => xlsx::write(&[table()], out),
            Layout::Text | Layout::Gradescope => {
                write_columns(&Vec::from_iter(rows().map(line)), out)
            }
        })?;
        if layout == Layout::Text {
            let verdicts = ["correct", "wrong", "unreadable"];
            error::complain(&row::tally(rows().map(|row| row.grade), "submission", &verdicts));
        }
        Ok(Answer::yes_if(rows().all(|row| row.grade.mark == Mark::Correct)))
    }
}

fn line(row: Row<'_>) -> Vec<String> {
    let (name, [kind, size]) = (row.name.unwrap_or_default().to_owned(), row.kind_and_size());
    vec![name, row.grade.mark.verdict().to_owned(), kind, size, row.remarks()]
}

/// The bar draws itself only if standard error is a terminal.
fn with_progress<T, U>(
    items: Vec<T>,
    label: impl Fn(&T) -> String,
    mut work: impl FnMut(T) -> Result<U, CliError>,
) -> Result<Vec<U>, CliError> {
    let style = ProgressStyle::with_template("{bar:30} {pos}/{len} {wide_msg}");
    let bar = ProgressBar::new(items.len() as u64)
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
    let each = |item| {
        bar.set_message(label(&item));
        work(item).inspect(|_| bar.inc(1))
    };
    let results = items.into_iter().map(each).collect();
    bar.finish_and_clear();
    results
}
