//! `nerode grade ASSIGNMENT`: the marks of a class, and a page of feedback for each student.

use std::fs;
use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};

use super::gradescope::{self, Visibility};
use super::row::{self, COLUMNS, Cell, Row, Table};
use super::{GradeAll, Layout, with_progress, xlsx};
use crate::cli::json::Json;
use crate::cli::options::one_of;
use crate::cli::output::{write_columns, write_file};
use crate::cli::{Answer, CliError, Common, assignment, error};
use crate::format::Source;
use crate::format::solution::{Handout, SolutionFormat};
use crate::model::text::{count, printable};
use crate::study::assignment::{Assigned, Assignment};
use crate::study::grade::Mark;
use crate::study::grade::class::feedback::{self, FileNames};
use crate::study::grade::class::{Download, Marked, Marker, Marks, Matcher, Roster, Unmarked};

#[derive(Args)]
#[command(next_help_heading = "With an assignment")]
pub(super) struct ClassOptions {
    /// Give a wrong DFA part of the points, by the edits that would make it right
    #[arg(long)]
    partial_credit: bool,
    /// Write a page for each student into this folder
    #[arg(long, value_name = "FOLDER", value_hint = ValueHint::DirPath)]
    feedback: Option<PathBuf>,
    /// How to write those pages [default: html]
    #[arg(long, value_name = "FORMAT", ignore_case = true, requires = "feedback")]
    #[arg(value_parser = one_of(Handout::FORMATS, SolutionFormat::name))]
    feedback_format: Option<SolutionFormat>,
    /// Take all the files for those of one student, with this name
    #[arg(long, value_name = "NAME")]
    student: Option<String>,
    /// When Gradescope shows the results to the student [default: visible]
    #[arg(long, value_name = "WHEN", ignore_case = true)]
    visibility: Option<Visibility>,
}

impl ClassOptions {
    pub(super) fn first_given(&self) -> Option<&'static str> {
        let options = [
            ("--partial-credit", self.partial_credit),
            ("--feedback", self.feedback.is_some()),
            ("--student", self.student.is_some()),
            ("--visibility", self.visibility.is_some()),
        ];
        options.into_iter().find_map(|(name, is_given)| is_given.then_some(name))
    }
}

struct Class {
    assignment: Assignment,
    students: Vec<Marks>,
    /// The files that are nobody's.
    unmarked: Vec<Unmarked>,
    doubts: Vec<String>,
}

impl GradeAll {
    /// `bytes` are those of the assignment.
    pub(super) fn mark_class(&self, bytes: &[u8], common: &Common) -> Result<Answer, CliError> {
        let layout = self.layout();
        if self.requirements().is_of_dfa() {
            let advice = "an assignment states its own requirements; write them under `require`";
            return Err(CliError::Usage(advice.to_owned()));
        } else if self.class.visibility.is_some() && layout != Layout::Gradescope {
            error::warn("--visibility is for --format gradescope, so it is ignored");
        }
        let assignment = assignment::read(&self.reference, bytes, common)?;
        assignment::check_references(&assignment)?;
        assignment::check_destination(&self.reference, &assignment, &self.destination)?;
        let class = self.marks(assignment, common)?;
        self.write(|out| match (layout, &class.students[..]) {
            (Layout::Csv, _) => row::write_csv(&class.answers(), out),
            (Layout::Json, _) => row::write_json(class.rows().map(fields), out),
            (Layout::Xlsx, _) => xlsx::write(&class.sheets(), out),
            (Layout::Gradescope, [only]) => {
                gradescope::write(&class.assignment, only, self.class.visibility, out)
            }
            _ => write_columns(&Vec::from_iter(class.rows().map(line)), out),
        })?;
        class.report();
        Ok(Answer::yes_if(class.rows().all(|(.., row)| row.grade.mark == Mark::Correct)))
    }

    fn marks(&self, assignment: Assignment, common: &Common) -> Result<Class, CliError> {
        let ClassOptions { partial_credit, feedback, feedback_format, student, .. } = &self.class;
        let roots = self.submissions.iter().map(root).collect::<Result<Vec<_>, _>>()?;
        let only =
            student.as_deref().or((self.layout() == Layout::Gradescope).then_some("student"));
        let matcher = Matcher::new(&assignment, &self.reference.label());
        let mut download = Download::default();
        let roster = Roster::gather(&roots, only, &matcher, &mut download)?;
        self.destination.check_is_not("a submission", roster.files())?;
        let Roster { students, unmarked, doubts } = roster;
        if students.is_empty() {
            unmarked.iter().for_each(|file| error::warn(&file.to_string()));
            return Err(CliError::Usage("no student's answers were found".to_owned()));
        }
        let marker = Marker {
            assignment: &assignment,
            matcher: &matcher,
            read: common.read_options(),
            limits: common.limits(),
            gives_partial_credit: *partial_credit,
            gives_feedback: feedback.is_some(),
        };
        if let Some(folder) = feedback {
            let failed = |reason| CliError::File { path: folder.clone(), reason };
            fs::create_dir_all(folder).map_err(|error| failed(error.to_string()))?;
        }
        let format = feedback_format.unwrap_or(SolutionFormat::Html);
        let mut names = FileNames::default();
        let mark = |student| {
            let mut marks = marker.mark(student, &mut download);
            if let Some(folder) = feedback {
                let page = feedback::page(&assignment, &marks);
                let name = names.next(&marks.student, format.extension());
                write_file(&folder.join(name), |out| {
                    Ok(page.write(format, common.notation(), out)?)
                })?;
            }
            // Only the pages need them, and a class of them may be large.
            marks.rows.iter_mut().for_each(|row| row.answer = None);
            Ok(marks)
        };
        let students =
            with_progress(students, |student| printable(&student.name).into_owned(), mark)?;
        Ok(Class { assignment, students, unmarked, doubts })
    }
}

fn root(source: &Source) -> Result<&Path, CliError> {
    match source {
        Source::File(path) => Ok(path),
        _ => Err(CliError::Usage(format!(
            "`{source}` has no student or problem; give folders, zips or files"
        ))),
    }
}

type ClassRow<'a> = (&'a Marks, &'a Assigned, &'a Marked);

fn plain(marked: &Marked) -> Row<'_> {
    Row { name: marked.submission.as_deref(), grade: &marked.grade }
}

fn line((student, assigned, marked): ClassRow<'_>) -> Vec<String> {
    let verdict = marked.grade.mark.verdict();
    let points = format!("{}/{}", marked.points, assigned.points);
    // The files that are not marked are listed once, at the end.
    let remarks =
        if marked.grade.mark == Mark::Missing { String::new() } else { plain(marked).remarks() };
    vec![student.student.clone(), assigned.id.clone(), verdict.to_owned(), points, remarks]
}

fn fields((student, assigned, marked): ClassRow<'_>) -> Vec<(&'static str, Json)> {
    let own = [
        ("student", Json::text(&student.student)),
        ("student_id", Json::or_null(student.id.as_ref().map(Json::text))),
        ("problem", Json::text(&assigned.id)),
        ("points", Json::literal(marked.points)),
        ("max_points", Json::literal(assigned.points)),
    ];
    own.into_iter().chain(plain(marked).fields()).collect()
}

fn who(student: &Marks) -> [Cell; 2] {
    [student.student.clone(), student.id.clone().unwrap_or_default()].map(Cell::Text)
}

fn header<'a>(names: impl IntoIterator<Item = &'a str>) -> Vec<String> {
    ["student", "student_id"].into_iter().chain(names).map(str::to_owned).collect()
}

impl Class {
    fn rows(&self) -> impl Iterator<Item = ClassRow<'_>> {
        self.students.iter().flat_map(|student| {
            let rows = self.assignment.problems.iter().zip(&student.rows);
            rows.map(move |(assigned, marked)| (student, assigned, marked))
        })
    }

    /// Each with its student, if it has one.
    fn all_unmarked(&self) -> impl Iterator<Item = (Option<&Marks>, &Unmarked)> {
        let owned = self
            .students
            .iter()
            .flat_map(|student| student.unmarked.iter().map(move |file| (Some(student), file)));
        self.unmarked.iter().map(|file| (None, file)).chain(owned)
    }

    fn answers(&self) -> Table {
        let cells = |(student, assigned, marked): ClassRow<'_>| {
            let own = who(student).into_iter().chain([Cell::Text(assigned.id.clone())]);
            let points = [marked.points, assigned.points].map(Cell::Points);
            own.chain(points).chain(plain(marked).cells()).collect()
        };
        let header = header(["problem", "points", "max_points"].into_iter().chain(COLUMNS));
        Table { name: "Answers", header, rows: self.rows().map(cells).collect() }
    }

    fn totals(&self) -> Table {
        let cells = |student: &Marks| {
            let sums = [student.total(), self.assignment.total()];
            let points = student.rows.iter().map(|row| row.points).chain(sums).map(Cell::Points);
            who(student).into_iter().chain(points).collect()
        };
        let ids = self.assignment.problems.iter().map(|assigned| assigned.id.as_str());
        let header = header(ids.chain(["total", "max_points"]));
        Table { name: "Totals", header, rows: self.students.iter().map(cells).collect() }
    }

    fn sheets(&self) -> Vec<Table> {
        let cells = |(student, Unmarked { file, reason }): (Option<&Marks>, &Unmarked)| {
            let who = student.map_or_else(|| [(); 2].map(|()| Cell::Text(String::new())), who);
            who.into_iter().chain([file.clone(), reason.clone()].map(Cell::Text)).collect()
        };
        let rows = self.all_unmarked().map(cells).collect();
        let unmarked = Table { name: "Not marked", header: header(["file", "reason"]), rows };
        let unmarked = Some(unmarked).filter(|table| !table.rows.is_empty());
        [self.answers(), self.totals()].into_iter().chain(unmarked).collect()
    }

    /// Tells the teacher what needs a look, whatever the format.
    fn report(&self) {
        self.doubts.iter().for_each(|doubt| error::warn(doubt));
        self.all_unmarked().for_each(|(_, file)| error::warn(&file.to_string()));
        for (student, assigned, marked) in self.rows() {
            if let mark @ Mark::Ambiguous(_) = &marked.grade.mark {
                let (who, reason) = (&student.student, mark.reason().unwrap_or_default());
                error::warn(&format!("{} of {who} is not marked: {reason}", assigned.id));
            }
        }
        let verdicts = ["correct", "wrong", "unreadable", "missing", "ambiguous"];
        let tally = row::tally(self.rows().map(|(.., row)| &row.grade), "answer", &verdicts);
        error::complain(&format!("{}, {tally}", count(self.students.len(), "student")));
    }
}
