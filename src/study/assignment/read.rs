//! Reading an assignment. Whatever would go wrong on the day of marking is refused here, at its
//! place in the file.

mod languages;

use std::collections::BTreeSet;
use std::path::Path;

use serde::Deserialize;
use serde::de::IgnoredAny;

use super::require::Requirement;
use super::{Assigned, Assignment, FileKind, Points, words};
use crate::algorithm::queries::Engine;
use crate::format::{self, Diagnostic, Fault, ReadOptions, Source, TopLevel, suggestion};
use crate::model::text::{and, count, thousands};
use crate::model::{Alphabet, Language, Word};
use crate::study::judge::{Form, Requirements};
use crate::study::practice::exercise::{Judgement, Problem};

/// The newest version that is read, and the one that is written.
pub(super) const VERSION: u64 = 1;
pub(super) const MOST_PROBLEMS: usize = 500;
const LONGEST_ID: usize = 40;

#[derive(Deserialize)]
#[serde(rename = "Assignment", deny_unknown_fields)]
struct AssignmentFields {
    #[serde(rename = "version")]
    _version: Option<IgnoredAny>,
    title: String,
    #[serde(default)]
    instructions: String,
    alphabet: Option<Vec<String>>,
    problems: Vec<ProblemFields>,
}

#[derive(Deserialize)]
#[serde(rename = "Problem", deny_unknown_fields)]
struct ProblemFields {
    id: String,
    statement: String,
    points: f64,
    reference: Option<String>,
    given: Option<String>,
    alphabet: Option<Vec<String>>,
    #[serde(default)]
    require: Vec<String>,
    most_states: Option<usize>,
    #[serde(default)]
    hint: String,
}

/// What an assignment is read with.
#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    /// What messages call it.
    pub(super) origin: &'a str,
    /// Where the files that it names are. With none, it may name no file.
    pub(super) folder: Option<&'a Path>,
    pub(super) read: &'a ReadOptions,
    pub(super) engine: Engine<'a>,
}

impl Assignment {
    /// Reads what [`Source::bytes`] gave, with the warnings about its languages.
    pub(crate) fn of_source(
        source: &Source,
        bytes: &[u8],
        read: &ReadOptions,
        engine: Engine<'_>,
    ) -> Result<(Self, Vec<Diagnostic>), Diagnostic> {
        let beside = source.file().and_then(|(path, _)| path.parent());
        let (origin, folder) = (&source.to_string(), beside.or(Some(Path::new(""))));
        Self::read(bytes, Context { origin, folder, read, engine })
    }

    pub(super) fn read(
        bytes: &[u8],
        context: Context<'_>,
    ) -> Result<(Self, Vec<Diagnostic>), Diagnostic> {
        let named = |mistake: Diagnostic| mistake.with_origin(context.origin);
        let text = format::decode(bytes).map_err(named)?;
        if FileKind::of(bytes) == Some(FileKind::HandIn) {
            let cause = "this is a student's hand-in file, not an assignment";
            return Err(named(Fault::Syntax(cause.to_owned()).into()));
        }
        let top_level = TopLevel::of(&text);
        top_level.check_version(VERSION).map_err(named)?;
        let AssignmentFields { title, instructions, alphabet, problems, .. } =
            format::parse_ron(&text).map_err(named)?;
        let refusal = |field, cause| Err(named(top_level.at(Fault::Syntax(cause), field, &[])));
        if title.trim().is_empty() {
            return refusal("title", "the title is empty".to_owned());
        } else if !(1..=MOST_PROBLEMS).contains(&problems.len()) {
            return refusal("problems", format!("an assignment has 1 to {MOST_PROBLEMS} problems"));
        }
        let (mut ids, mut assigned, mut warnings) = (BTreeSet::new(), Vec::new(), Vec::new());
        let written = problems.iter().flat_map(|fields| [&fields.given, &fields.reference]);
        let sources = written.flatten().filter_map(|name| Some(beside(context.folder?, name)));
        let files = sources.filter_map(|source| Some(source.file()?.0.to_owned()));
        let files = files.filter(|file| file.is_file()).collect();
        for (index, mut fields) in problems.into_iter().enumerate() {
            fields.alphabet = fields.alphabet.or_else(|| alphabet.clone());
            let reader = Reader { top_level: &top_level, index, context };
            reader.check_id(&fields.id, &mut ids)?;
            assigned.push(reader.problem(fields, &mut warnings)?);
        }
        Ok((Self { title, instructions, problems: assigned, files }, warnings))
    }
}

/// Either slash separates folders, so that the same assignment opens on any system.
fn beside(folder: &Path, name: &str) -> Source {
    Source::File(folder.join(name.replace('\\', "/")))
}

/// Reads the problem at one position of the list.
struct Reader<'a> {
    top_level: &'a TopLevel<'a>,
    index: usize,
    context: Context<'a>,
}

impl<'a> Reader<'a> {
    fn fields(&self) -> TopLevel<'a> {
        self.top_level.element("problems", self.index)
    }

    fn at(&self, fault: Fault, field: &str, path: &[usize]) -> Diagnostic {
        self.fields().at(fault, field, path).with_origin(self.context.origin)
    }

    fn refusal(&self, field: &str, cause: impl Into<String>, hint: &str) -> Diagnostic {
        self.at(Fault::Syntax(cause.into()), field, &[]).with_hint(hint.to_owned())
    }

    fn check_id(&self, id: &str, seen: &mut BTreeSet<Vec<String>>) -> Result<(), Diagnostic> {
        let words = words(id);
        let is_allowed = |c: char| c.is_alphanumeric() || "-_. ".contains(c);
        if words.is_empty() || !id.chars().all(is_allowed) || id.chars().count() > LONGEST_ID {
            let hint = format!("use up to {LONGEST_ID} letters, digits and hyphens, as in \"p1\"");
            return Err(self.refusal("id", "a file cannot be named after this id", &hint));
        }
        if !seen.insert(words) {
            let hint = "letter case, separators and leading zeros do not tell two ids apart";
            let fault = Fault::Repeated { what: "id", name: id.to_owned() };
            return Err(self.at(fault, "id", &[]).with_hint(hint.to_owned()));
        }
        Ok(())
    }

    fn problem(
        &self,
        fields: ProblemFields,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Assigned, Diagnostic> {
        let points = Points::exactly(fields.points).ok_or_else(|| {
            let most = thousands(Points::MOST as usize);
            let hint = format!("write a number from 0 to {most}, with at most two decimals");
            self.refusal("points", "these points cannot be given", &hint)
        })?;
        if fields.statement.trim().is_empty() {
            return Err(self.refusal("statement", "the statement is empty", "say what to build"));
        }
        let requirements = self.requirements(&fields)?;
        let listed = (fields.alphabet.as_ref())
            .map(|symbols| Alphabet::new(symbols.iter().map(|s| Word::unescape_epsilon(s))));
        let mut language = |field, written: &Option<String>, listed| {
            let read = |written| self.language(field, written, listed, warnings);
            written.as_deref().map(read).transpose()
        };
        // What is given may have an alphabet of its own, as it does before a homomorphism.
        let given = language("given", &fields.given, None)?;
        let reference = language("reference", &fields.reference, listed.as_ref())?;
        let alphabet = match (&reference, listed) {
            (Some(reference), _) => reference.alphabet().clone(),
            (None, Some(listed)) => listed,
            (None, None) => {
                let hint = "only a copy for students has none, and it lists an `alphabet`";
                let missing = self.at(Fault::Missing("reference"), "id", &[]);
                return Err(missing.with_hint(hint.to_owned()));
            }
        };
        let is_given = given.as_ref().map(|given| given.over(&alphabet)) == reference;
        let ProblemFields { id, statement, hint, .. } = fields;
        let problem = Problem { statement, requirements, alphabet, given, reference, hint };
        self.check_reference(&problem, is_given)?;
        Ok(Assigned { id, points, problem })
    }

    fn requirements(&self, fields: &ProblemFields) -> Result<Requirements, Diagnostic> {
        let mut all = Requirements::default();
        for (index, word) in fields.require.iter().enumerate() {
            let Some(requirement) = Requirement::named(word.trim()) else {
                let names = Requirement::ALL.map(Requirement::name);
                let hint = suggestion(word, names)
                    .unwrap_or_else(|| format!("the requirements are {}", and(names)));
                let fault = Fault::Unknown { what: "requirement", name: word.clone() };
                return Err(self.at(fault, "require", &[index]).with_hint(hint));
            };
            if let Some(form) = all.form.filter(|&form| form != requirement.form()) {
                let (one, other) = (form.noun(), requirement.form().noun());
                let fault = Fault::Syntax(format!("no answer can be both {one} and {other}"));
                return Err(self.at(fault, "require", &[index]));
            }
            requirement.add_to(&mut all);
        }
        let Some(most) = fields.most_states else { return Ok(all) };
        let form = all.form.unwrap_or(Form::Automaton);
        if most == 0 || form != Form::Automaton {
            let cause = format!("{} cannot have at most {}", form.noun(), count(most, "state"));
            return Err(self.refusal("most_states", cause, "change it or leave it out"));
        }
        Ok(Requirements { form: Some(form), most_states: Some(most), ..all })
    }

    /// An automaton that is the reference for an automaton is a model answer, and must pass.
    /// Any other reference only names the language, and so does one that is given to convert.
    fn check_reference(&self, problem: &Problem, is_given: bool) -> Result<(), Diagnostic> {
        let (Some(reference), engine) = (&problem.reference, self.context.engine) else {
            return Ok(());
        };
        let (requirements, asked) = (problem.requirements, problem.requirements.noun());
        let is_model = matches!(reference, Language::Automaton(_))
            && requirements.form == Some(Form::Automaton)
            && !is_given;
        if !is_model && requirements.most_states.is_none() {
            return Ok(());
        }
        let answer = if is_model { Ok(reference.clone()) } else { problem.solution(engine) };
        let fault = match answer.and_then(|answer| problem.check(&answer, engine)) {
            Ok(Judgement::WrongKind(fault)) => fault,
            Ok(Judgement::TooLarge(states)) => format!("it has {}", count(states, "state")),
            Ok(_) => return Ok(()),
            Err(error) => return Err(self.at(Fault::Syntax(error.to_string()), "reference", &[])),
        };
        Err(if is_model {
            let hint = "mend it; or if students are to convert it, name it as `given` too";
            self.refusal("reference", format!("the reference must be {asked}, but {fault}"), hint)
        } else if requirements.is_of_dfa() {
            let cause = format!("even the minimal DFA is too large: {fault}");
            self.refusal("most_states", cause, "allow more states")
        } else {
            let hint = "make the reference such an automaton, or allow more states";
            self.refusal("most_states", format!("nerode cannot find {asked} for the key"), hint)
        })
    }
}
