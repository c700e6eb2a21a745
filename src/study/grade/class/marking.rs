//! One student's marks: a row for each problem, whatever was handed in.

use std::collections::BTreeSet;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

use super::credit::credit;
use super::download::{Content, Download, Entry};
use super::roster::Student;
use super::{Matcher, Unmarked};
use crate::algorithm::queries::Engine;
use crate::format::{self, Format, ReadOptions, Reading};
use crate::model::text::{and, clip};
use crate::model::{Language, Limits};
use crate::study::assignment::{Answer, Assigned, Assignment, FileKind, HandIn, Points};
use crate::study::diagnosis::diagnose;
use crate::study::grade::{Grade, Grader, Mark, placed};

/// The largest answer or hand-in file that is read, in bytes.
const ANSWER_BYTES: usize = 16 << 20;

pub(crate) struct Marker<'a> {
    /// Every problem has its reference.
    pub(crate) assignment: &'a Assignment,
    pub(crate) matcher: &'a Matcher,
    pub(crate) read: ReadOptions,
    pub(crate) limits: Limits,
    pub(crate) gives_partial_credit: bool,
    /// Whether to keep each answer, and find out where a wrong one goes wrong.
    pub(crate) gives_feedback: bool,
}

pub(crate) struct Marks {
    pub(crate) student: String,
    pub(crate) id: Option<String>,
    /// One for each problem, in order.
    pub(crate) rows: Vec<Marked>,
    pub(crate) unmarked: Vec<Unmarked>,
}

pub(crate) struct Marked {
    /// The file that the answer is in, if there is just one.
    pub(crate) submission: Option<String>,
    pub(crate) grade: Grade,
    pub(crate) points: Points,
    /// The answer as it was understood, for feedback.
    pub(crate) answer: Option<Language>,
    /// Where it goes wrong, in sentences, for feedback.
    pub(crate) advice: Vec<String>,
}

impl Marks {
    pub(crate) fn total(&self) -> Points {
        self.rows.iter().map(|row| row.points).sum()
    }
}

/// Something that may be the answer to a problem.
#[derive(Clone)]
enum Candidate<'a> {
    File(&'a Entry),
    /// With the title of the assignment that the hand-in file was made for.
    HandedIn(&'a Entry, Answer, String),
}

impl Candidate<'_> {
    fn entry(&self) -> &Entry {
        let (Self::File(entry) | Self::HandedIn(entry, ..)) = self;
        entry
    }
}

impl Marked {
    fn new(submission: Option<String>, grade: Grade) -> Self {
        Self { submission, grade, points: Points::default(), answer: None, advice: Vec::new() }
    }
}

impl Marker<'_> {
    pub(crate) fn mark(&self, student: Student, download: &mut Download) -> Marks {
        let Student { name, id, files, mut unmarked, .. } = student;
        let mut candidates = vec![Vec::new(); self.assignment.problems.len()];
        let (hand_ins, others): (Vec<_>, Vec<_>) =
            files.iter().partition(|entry| entry.content == Content::Ours(FileKind::HandIn));
        for entry in others {
            match self.problem_of(entry) {
                Ok(problem) => candidates[problem].push(Candidate::File(entry)),
                Err(reason) => unmarked.push(Unmarked { file: entry.shown.clone(), reason }),
            }
        }
        let broken = self.add_hand_ins(&hand_ins, &mut candidates, &mut unmarked, download);
        candidates.iter_mut().for_each(|all| set_pictures_aside(all, &mut unmarked));
        let row = |(assigned, all): (&Assigned, Vec<Candidate<'_>>)| match (&all[..], &broken) {
            ([only], _) => self.mark_answer(assigned, only, download),
            ([], Some(Unmarked { file, reason })) => {
                Marked::new(Some(file.clone()), Grade::unreadable(reason.clone()))
            }
            ([], None) => {
                let mut grade = Grade::of(Mark::Missing);
                grade.notes.extend(unmarked.iter().take(5).map(ToString::to_string));
                Marked::new(None, grade)
            }
            (several, _) => {
                let files = several.iter().map(|candidate| candidate.entry().shown.clone());
                Marked::new(None, Grade::of(Mark::Ambiguous(files.collect())))
            }
        };
        let rows = self.assignment.problems.iter().zip(candidates).map(row).collect();
        unmarked.extend(broken);
        Marks { student: name, id, rows, unmarked }
    }

    /// The problem that a file is named after, or else the folder that it is in.
    fn problem_of(&self, entry: &Entry) -> Result<usize, String> {
        let mentions = self.matcher.mentions(entry.name());
        let named = Vec::from_iter(BTreeSet::from_iter(mentions.iter().map(|at| at.problem)));
        let id = |&problem: &usize| &self.assignment.problems[problem].id;
        let of_folder = entry.path.iter().rev().skip(1).find_map(|name| self.matcher.folder(name));
        match (&entry.content, &named[..], of_folder) {
            (Content::Ours(_), ..) => Err("it is an assignment, and holds no answers".to_owned()),
            (_, &[problem], _) | (_, [], Some(problem)) => Ok(problem),
            (Content::Unreadable(obstacle), [], _) => Err(obstacle.to_string()),
            (_, [], _) => Err("its name matches no problem".to_owned()),
            _ => Err(format!("its name matches {}", and(named.iter().map(id)))),
        }
    }

    /// Adds the answers in the hand-in files, and gives a file that cannot be read, if one cannot.
    fn add_hand_ins<'e>(
        &self,
        hand_ins: &[&'e Entry],
        candidates: &mut [Vec<Candidate<'e>>],
        unmarked: &mut Vec<Unmarked>,
        download: &mut Download,
    ) -> Option<Unmarked> {
        let &[entry] = hand_ins else {
            // Which of two is the student's last word is not for us to say.
            let files = || hand_ins.iter().map(|entry| Candidate::File(entry));
            candidates.iter_mut().for_each(|all| all.extend(files()));
            return None;
        };
        let bytes = download.read(entry, ANSWER_BYTES).map_err(|obstacle| obstacle.to_string());
        let HandIn { title, answers, .. } =
            match bytes.and_then(|bytes| HandIn::read(&bytes).map_err(|fault| placed(&fault))) {
                Ok(hand_in) => hand_in,
                Err(reason) => return Some(Unmarked { file: entry.shown.clone(), reason }),
            };
        let (title, mut unknown) = (clip(&title, 60), Vec::new());
        for answer in &answers {
            let candidate = Candidate::HandedIn(entry, answer.clone(), title.to_string());
            match self.matcher.problem(&answer.problem) {
                Some(problem) => candidates[problem].push(candidate),
                None => unknown.push(clip(&answer.problem, 40)),
            }
        }
        if !unknown.is_empty() {
            let file = format!("the answer to {} in {}", and(unknown), entry.shown);
            unmarked.push(Unmarked { file, reason: "there is no such problem".to_owned() });
        }
        None
    }

    fn mark_answer(
        &self,
        assigned: &Assigned,
        found: &Candidate<'_>,
        download: &mut Download,
    ) -> Marked {
        let (problem, submission) = (&assigned.problem, Some(found.entry().shown.clone()));
        let Some(reference) = problem.reference.clone() else {
            return Marked::new(submission, Grade::unreadable("there is no reference".to_owned()));
        };
        let read = ReadOptions { alphabet: problem.alphabet.clone(), ..self.read.clone() };
        let grader =
            Grader { reference, requirements: problem.requirements, read, limits: self.limits };
        let mut answer = None;
        let grade = Grade::guarded(|| match reading(found, &grader.read, download) {
            Ok(reading) => {
                let (grade, understood) = grader.grade_reading(reading);
                answer = Some(understood);
                grade
            }
            Err(reason) => Grade::unreadable(reason),
        });
        let mut row = Marked::new(submission, grade);
        if let Candidate::HandedIn(_, _, title) = found
            && *title != clip(&self.assignment.title, 60)
        {
            row.grade.notes.push(format!("the hand-in file was made for “{title}”"));
        }
        match (&row.grade.mark, &answer) {
            (Mark::Correct, _) => row.points = assigned.points,
            (Mark::Differs(..) | Mark::Unmet(_), Some(answer)) => {
                let work = || self.look_closer(assigned, &grader.reference, answer, &mut row);
                if catch_unwind(AssertUnwindSafe(work)).is_err() {
                    row.grade.notes.push("nerode failed to repair it; please report it".to_owned());
                }
            }
            _ => {}
        }
        Marked { answer: answer.filter(|_| self.gives_feedback), ..row }
    }

    /// Gives a wrong answer its partial credit and its advice, as far as they are wanted.
    fn look_closer(
        &self,
        assigned: &Assigned,
        reference: &Language,
        answer: &Language,
        row: &mut Marked,
    ) {
        let engine = Engine::new(self.limits);
        match self.gives_partial_credit.then(|| credit(assigned, answer, engine)) {
            Some(Ok(Some((points, why)))) => {
                row.points = points;
                row.grade.notes.push(why);
            }
            Some(Err(error)) => row.grade.notes.push(format!("no partial credit, since {error}")),
            Some(Ok(None)) | None => {}
        }
        // Past a limit there is no advice, and the row still has its counterexample.
        if self.gives_feedback
            && let Ok(Some(diagnosis)) = diagnose(reference, answer, engine)
        {
            row.advice = diagnosis.sentences();
        }
    }
}

/// A scan beside a file that can be read is no second answer.
fn set_pictures_aside(candidates: &mut Vec<Candidate<'_>>, unmarked: &mut Vec<Unmarked>) {
    let binary = |candidate: &Candidate<'_>| match candidate.entry().content {
        Content::Binary(kind) => Some(kind),
        _ => None,
    };
    if candidates.iter().any(|candidate| binary(candidate).is_none()) {
        candidates.retain(|candidate| {
            let Some(kind) = binary(candidate) else { return true };
            let file = candidate.entry().shown.clone();
            unmarked.push(Unmarked { file, reason: format!("it is {kind}") });
            false
        });
    }
}

fn reading(
    found: &Candidate<'_>,
    options: &ReadOptions,
    download: &mut Download,
) -> Result<Reading, String> {
    match found {
        Candidate::HandedIn(_, Answer { draft: Some(draft), .. }, _) => {
            Err(format!("it was saved with a mistake in its text: {}", clip(draft, 80)))
        }
        Candidate::HandedIn(_, answer, _) => {
            answer.reading(&options.alphabet).map_err(|fault| fault.cause())
        }
        Candidate::File(Entry { content: Content::Binary(kind), .. }) => {
            Err(format::Fault::Binary(kind).to_string())
        }
        Candidate::File(entry) => {
            let bytes = download.read(entry, ANSWER_BYTES).map_err(|why| why.to_string())?;
            let suggested = Format::suggested_by(Path::new(entry.name()));
            format::read_suggested(&bytes, suggested, options).map_err(|fault| placed(&fault))
        }
    }
}
