//! `nerode assignment`: making an assignment, printing it, and copying it for students.

use clap::{Args, Subcommand, ValueHint};

use super::options::{self, one_of};
use super::output::Destination;
use super::{Answer, CliError, Common, error};
use crate::format::Source;
use crate::format::solution::{Handout, SolutionFormat};
use crate::study::assignment::generate::{Choice, generate};
use crate::study::assignment::{Assignment, sheet};

const EXAMPLES: &str = "\
Students open an assignment with `nerode FILE`, and `nerode grade FILE CLASS` marks it.

Examples:
  nerode assignment new dfas:easy dfas nfas:hard --seed 7 --title 'Week 2' -o week2.ron
  nerode assignment sheet week2.ron -o sheet.html
  nerode assignment sheet week2.ron --key -o key.tex
  nerode assignment copy week2.ron --no-references -o for-students.ron";

/// Make an assignment, print it, or copy it for students
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Assign {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    New(New),
    Sheet(Sheet),
    Copy(Copy),
}

/// Generate an assignment from the topics of the exercises
#[derive(Args)]
struct New {
    /// One for each problem: dfas, nfas, expressions, grammars, conversions or minimization, with
    /// :easy, :medium or :hard; or the id of a written exercise [default: each topic once]
    #[arg(value_name = "TOPIC", value_parser = Choice::parse)]
    choices: Vec<Choice>,
    /// The same topics and seed give the same problems [default: a random one]
    #[arg(long, value_name = "N")]
    seed: Option<u32>,
    /// What the assignment is called
    #[arg(long, default_value = "Regular languages")]
    title: String,
    #[command(flatten)]
    destination: Destination,
}

/// Check an assignment, and print it as a sheet
#[derive(Args)]
struct Sheet {
    /// The assignment's file, or - for standard input
    #[arg(value_parser = options::source(), value_hint = ValueHint::FilePath)]
    assignment: Source,
    /// Put a right answer after each problem
    #[arg(long)]
    key: bool,
    /// How to write it [default: by the extension of -o, or text]
    #[arg(long, ignore_case = true, value_parser = one_of(Handout::FORMATS, SolutionFormat::name))]
    format: Option<SolutionFormat>,
    #[command(flatten)]
    destination: Destination,
}

/// Write a copy for students, which needs no other file
#[derive(Args)]
struct Copy {
    /// The assignment's file, or - for standard input
    #[arg(value_parser = options::source(), value_hint = ValueHint::FilePath)]
    assignment: Source,
    /// Leave the right answers out. Students are then told only whether the kind of answer is right
    #[arg(long)]
    no_references: bool,
    #[command(flatten)]
    destination: Destination,
}

impl Assign {
    pub(super) fn execute(self, common: &Common) -> Result<Answer, CliError> {
        match self.command {
            Command::New(new) => new.execute(common),
            Command::Sheet(sheet) => sheet.execute(common),
            Command::Copy(copy) => copy.execute(common),
        }?;
        Ok(Answer::Done)
    }
}

impl New {
    fn execute(self, common: &Common) -> Result<(), CliError> {
        if self.title.trim().is_empty() {
            return Err(CliError::Usage("the title is empty".to_owned()));
        }
        let seed = self.seed.unwrap_or_else(|| fastrand::u32(..1_000_000));
        let choices = if self.choices.is_empty() { Choice::usual() } else { self.choices };
        let assignment = generate(self.title, &choices, seed, common.engine())?;
        self.destination.write("ron", |out| {
            Ok(write!(out, "// Generated with the seed {seed}.\n{}", assignment.to_ron()?)?)
        })
    }
}

impl Sheet {
    fn execute(self, common: &Common) -> Result<(), CliError> {
        let assignment = read(&self.assignment, &self.assignment.bytes()?, common)?;
        check_destination(&self.assignment, &assignment, &self.destination)?;
        let page = if self.key {
            check_references(&assignment)?;
            sheet::key(&assignment, common.engine())?
        } else {
            sheet::sheet(&assignment)
        };
        let suggested = self.destination.path().and_then(SolutionFormat::of_path);
        let format = self.format.or(suggested.filter(|format| Handout::FORMATS.contains(format)));
        let format = format.unwrap_or(SolutionFormat::Text);
        self.destination
            .write(format.name(), |out| Ok(page.write(format, common.notation(), out)?))
    }
}

impl Copy {
    fn execute(self, common: &Common) -> Result<(), CliError> {
        let assignment = read(&self.assignment, &self.assignment.bytes()?, common)?;
        check_destination(&self.assignment, &assignment, &self.destination)?;
        let copy = if self.no_references { assignment.without_references() } else { assignment };
        self.destination.write("ron", |out| Ok(out.write_all(copy.to_ron()?.as_bytes())?))?;
        if copy.problems.iter().any(|assigned| assigned.problem.reference.is_some()) {
            error::warn(
                "students can read the references in this copy; --no-references leaves them out",
            );
        }
        Ok(())
    }
}

/// Reads an assignment from the bytes of its source, and shows its warnings.
pub(super) fn read(source: &Source, bytes: &[u8], common: &Common) -> Result<Assignment, CliError> {
    let (options, engine) = (common.read_options(), common.engine());
    let (assignment, warnings) = Assignment::of_source(source, bytes, &options, engine)?;
    warnings.iter().for_each(error::tell);
    Ok(assignment)
}

pub(super) fn check_references(assignment: &Assignment) -> Result<(), CliError> {
    assignment.unreferenced().map_or(Ok(()), |assigned| {
        let advice = "use your own assignment, not the copy for students";
        Err(CliError::Usage(format!("the problem {} has no reference; {advice}", assigned.id)))
    })
}

/// Refuses to write over the assignment or its files, which may alone have the references.
pub(super) fn check_destination(
    source: &Source,
    assignment: &Assignment,
    destination: &Destination,
) -> Result<(), CliError> {
    destination.check_is_not("the assignment itself", source.file().map(|(path, _)| path))?;
    let files = assignment.files.iter().map(|file| file.as_path());
    destination.check_is_not("a file that the assignment reads", files)
}
