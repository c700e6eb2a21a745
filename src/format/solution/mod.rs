//! Worked solutions: every step of a run in words, with its pictures, for any algorithm.
//!
//! A solution is written as the run goes, so its length costs no memory. A silent dry run comes
//! first. That finds a refusal before anything is written, and tells which steps end a phase, which
//! is where the pictures go.

mod author;
mod brief;
mod dry_run;
mod figure;
mod given;
mod grid;
mod handout;
mod html;
mod latex;
mod markdown;
mod page;
mod pictures;
mod tape;
#[cfg(test)]
mod tests;
mod text;
mod wrap;

use std::io::{self, BufWriter, Write};
use std::path::Path;

use serde::Serialize;

use self::author::Author;
use self::dry_run::{Ending, Part, visit_steps};
pub(super) use self::grid::CONTINUED;
pub(crate) use self::handout::Handout;
use self::page::Page;
use super::WriteError;
use crate::algorithm::{AlgorithmError, Outcome, Run, Watch};
use crate::model::paper::Paper;

/// How much a solution says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Detail {
    /// The pseudocode, a sentence for every step, and the pictures of each phase.
    Full,
    /// What a student would write: the working of each stage, and its conclusion.
    Brief,
}

/// A way of writing a worked solution down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SolutionFormat {
    Text,
    Markdown,
    /// A complete document for pdflatex.
    Latex,
    /// One page that needs nothing else, and can be stepped through.
    Html,
    /// One object a line, and a line a step.
    Json,
}

impl SolutionFormat {
    pub(crate) const ALL: [Self; 5] =
        [Self::Text, Self::Markdown, Self::Latex, Self::Html, Self::Json];

    /// Its name on the command line.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Markdown => "markdown",
            Self::Latex => "latex",
            Self::Html => "html",
            Self::Json => "json",
        }
    }

    /// The usual extension of its files, without the dot.
    pub(crate) fn extension(self) -> &'static str {
        match self {
            Self::Text => "txt",
            Self::Markdown => "md",
            Self::Latex => "tex",
            Self::Html => "html",
            Self::Json => "jsonl",
        }
    }

    /// The format that a file's extension suggests, in any case.
    pub(crate) fn of_path(path: &Path) -> Option<Self> {
        let found = path.extension()?.to_str()?.to_ascii_lowercase();
        let found = if found == "htm" { "html" } else { &found };
        Self::ALL.into_iter().find(|format| found == format.name() || found == format.extension())
    }

    /// Where a document in this format is set. JSON is data, and has no pages.
    fn page<'a>(self, out: &'a mut dyn Write) -> Option<Box<dyn Page + 'a>> {
        match self {
            Self::Text => Some(Box::new(text::Text::new(out))),
            Self::Markdown => Some(Box::new(markdown::Markdown::new(out))),
            Self::Latex => Some(Box::new(latex::Latex::new(out))),
            Self::Html => Some(Box::new(html::Html::new(out))),
            Self::Json => None,
        }
    }
}

/// Writes several runs as one solution. Each stands at step 0, and usually starts from the result
/// of the one before. If any is refused, nothing is written.
pub(crate) fn write_chain(
    runs: Vec<Run>,
    format: SolutionFormat,
    detail: Detail,
    watch: &Watch,
    out: &mut dyn Write,
) -> Result<(), WriteError> {
    let mut solution = Solution::default();
    for run in runs {
        solution.add(run, watch)?;
    }
    solution.write(format, detail, watch, out)
}

/// Writes the step at which a run stands: its sentence, its line of pseudocode and its pictures.
pub(crate) fn write_step(
    run: &Run,
    format: SolutionFormat,
    out: &mut dyn Write,
) -> Result<(), WriteError> {
    if let Some(mut page) = format.page(out) {
        return Ok(author::single_step(&mut *page, run)?);
    }
    Ok(write_record(run, 0, &mut Paper::new(), out)?)
}

/// A chain of runs that are known to end well.
#[derive(Default)]
pub(crate) struct Solution {
    parts: Vec<Part>,
}

impl Solution {
    /// Puts a run that stands at step 0 at the end, and gives the outcome of its dry run.
    pub(crate) fn add(&mut self, run: Run, watch: &Watch) -> Result<Outcome, AlgorithmError> {
        let part = Part::dry_run(run, watch)?;
        let outcome = part.outcome.clone();
        self.parts.push(part);
        Ok(outcome)
    }

    pub(crate) fn write(
        self,
        format: SolutionFormat,
        detail: Detail,
        watch: &Watch,
        out: &mut dyn Write,
    ) -> Result<(), WriteError> {
        let mut out = BufWriter::with_capacity(1 << 16, out);
        if let Some(page) = format.page(&mut out) {
            Author::new(page, detail).write(&self.parts, watch)?;
        } else {
            self.write_records(detail, watch, &mut out)?;
        }
        Ok(out.flush()?)
    }

    fn write_records(
        &self,
        detail: Detail,
        watch: &Watch,
        out: &mut dyn Write,
    ) -> Result<(), WriteError> {
        let (mut paper, mut earlier) = (Paper::new(), 0);
        for part in &self.parts {
            visit_steps(&mut part.run.clone(), watch, |run| {
                if detail == Detail::Full || part.ending(run.index()) == Some(Ending::Stage) {
                    write_record(run, earlier, &mut paper, out)?;
                }
                Ok::<(), WriteError>(())
            })?;
            earlier += part.steps;
        }
        Ok(())
    }
}

/// One line of the JSON format.
#[derive(Serialize)]
struct JsonStep {
    index: usize,
    /// The algorithm at work, which may be a conversion before the one asked for.
    stage: &'static str,
    phase: String,
    /// The line of pseudocode that the step carries out.
    code: Option<&'static str>,
    text: String,
    /// Whether something in the text was too long to write in full.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    abridged: bool,
}

/// `earlier` steps of a chain come before this run.
fn write_record(
    run: &Run,
    earlier: usize,
    paper: &mut Paper,
    out: &mut dyn Write,
) -> io::Result<()> {
    let (narration, abridged) = paper.write(|| run.narration());
    let record = JsonStep {
        index: earlier + run.index(),
        stage: run.stage().name(),
        phase: run.phase().to_string(),
        code: narration.line.and_then(|line| run.pseudocode().get(line)).map(|code| code.trim()),
        text: narration.text,
        abridged,
    };
    serde_json::to_writer(&mut *out, &record)?;
    writeln!(out)
}
