//! Reading a walkthrough: its documents are loaded, its places found and its answers worked out.
//!
//! All of that happens at once, so that an author hears of a mistake on the last page, with its
//! line, before a learner has seen the first.

use std::collections::BTreeMap;
use std::path::Path;

use ron::value::RawValue;
use thiserror::Error;

use super::ask::{Ask, AskError, Evidence, Subject};
use super::fields::{About, Keys, PageFields, VERSION, WalkthroughFile};
use super::place::{Place, next_question};
use super::{Judgement, Quiz};
use crate::algorithm::queries::Engine;
use crate::algorithm::{self, AlgorithmError, Entry, Options, Outcome, Run, Verdict};
use crate::format::{Diagnostic, Fault, Format, ReadOptions, Source, TopLevel, parse_ron};
use crate::model::expression::signs::Edition;
use crate::model::text::did_you_mean;
use crate::model::{Document, Language};

pub(crate) struct Walkthrough {
    pub(crate) title: String,
    /// At least one.
    pub(crate) pages: Vec<Page>,
}

#[derive(Default)]
pub(crate) struct Page {
    /// No two pages share one, because progress is kept by it.
    pub(crate) title: String,
    pub(crate) paragraphs: Vec<String>,
    pub(crate) stage: Stage,
    /// Words to run on the first document, where no algorithm is shown.
    pub(crate) tape: Vec<String>,
    pub(crate) prefers_diagram: bool,
    pub(crate) keys: Option<Keys>,
    pub(crate) quiz: Option<Quiz>,
    /// The step to show once the question is settled.
    pub(crate) revealing_step: Option<usize>,
    /// What to say then.
    pub(crate) afterword: String,
}

/// What is beside the text. It stays from page to page until it is changed.
#[derive(Clone, Default)]
pub(crate) struct Stage {
    /// None, one or two, with their labels.
    pub(crate) documents: Vec<(String, Document)>,
    pub(crate) algorithm: Option<(&'static Entry, Options)>,
    pub(crate) step: usize,
}

/// What can be wrong with a page that is well-formed RON.
#[derive(Debug, Error)]
pub(crate) enum PageError {
    #[error("{0}")]
    Author(String),
    #[error("`{0}` needs {1}")]
    Needs(&'static str, &'static str),
    #[error(transparent)]
    Algorithm(#[from] AlgorithmError),
    #[error(transparent)]
    Ask(#[from] AskError),
    #[error(transparent)]
    Document(#[from] Diagnostic),
}

/// A mistake, and the field of the page to point at.
type Located<T> = Result<T, (&'static str, PageError)>;

fn blame<E: Into<PageError>>(field: &'static str) -> impl Fn(E) -> (&'static str, PageError) {
    move |error| (field, error.into())
}

fn needs(field: &'static str, what: &'static str) -> (&'static str, PageError) {
    (field, PageError::Needs(field, what))
}

impl Walkthrough {
    /// Reads the text of a file. Paths in it are relative to `folder`.
    pub(crate) fn read(text: &str, folder: &Path, engine: Engine<'_>) -> Result<Self, Diagnostic> {
        let top_level = TopLevel::of(text);
        top_level.check_version(VERSION)?;
        let file: WalkthroughFile<'_, PageFields> = parse_ron(text)?;
        let written: WalkthroughFile<'_, &RawValue> = parse_ron(text)?;
        if file.pages.is_empty() {
            let fault = Fault::Syntax("a walkthrough needs at least one page".to_owned());
            return Err(top_level.at(fault, "pages", &[]));
        }
        let edition = Edition::of_version(top_level.version.unwrap_or(1));
        let mut reader = Reader { folder, engine, edition, documents: BTreeMap::new() };
        for (name, value) in file.documents {
            let document = reader.define(text, value.trim().get_ron())?;
            reader.documents.insert(name, document);
        }
        let (mut pages, version) = (Vec::new(), file.version.unwrap_or(1));
        for (page, written) in file.pages.into_iter().zip(written.pages) {
            let page = reader.page(page, &pages, version).map_err(|(field, error)| {
                let written = written.trim().get_ron();
                let name = TopLevel::of(written).fields().find(|name| *name == field);
                error.at(text, name.unwrap_or(written))
            })?;
            pages.push(page);
        }
        Ok(Self { title: file.title, pages })
    }
}

impl PageError {
    /// The mistake, pointing at `part`, which is a slice of `text`.
    fn at(&self, text: &str, part: &str) -> Diagnostic {
        let start = offset(text, part);
        let hint = if let Self::Document(inner) = self { inner.hint() } else { None };
        Diagnostic::at(Fault::Syntax(self.to_string()), text, start..start + part.len())
            .with_hint(hint.map(str::to_owned))
    }
}

fn offset(text: &str, part: &str) -> usize {
    part.as_ptr().addr().saturating_sub(text.as_ptr().addr()).min(text.len())
}

/// Prose as it is typed in a file: a blank line ends a paragraph, and other breaks mean nothing.
pub(super) fn paragraphs(text: &str) -> Vec<String> {
    let lines: Vec<&str> = text.lines().map(str::trim).collect();
    let paragraphs = lines.split(|line| line.is_empty()).filter(|lines| !lines.is_empty());
    paragraphs.map(|lines| lines.join(" ")).collect()
}

pub(super) fn flowed(text: &str) -> String {
    paragraphs(text).join(" ")
}

/// A question about these documents, outside any walkthrough.
pub(super) fn question(
    ask: &Ask,
    fields: &PageFields,
    documents: &[(String, Document)],
    engine: Engine<'_>,
) -> Result<Quiz, PageError> {
    let (folder, edition) = (Path::new(""), Edition::Second);
    let reader = Reader { folder, engine, edition, documents: BTreeMap::new() };
    let stage = Stage { documents: documents.to_vec(), ..Stage::default() };
    let quiz = reader.quiz(ask, fields, &stage).and_then(|quiz| reader.annotate(quiz, fields));
    quiz.map_err(|(_, error)| error)
}

struct Reader<'a> {
    folder: &'a Path,
    engine: Engine<'a>,
    /// The edition of the walkthrough's version, in which its expressions are written.
    edition: Edition,
    documents: BTreeMap<String, Document>,
}

impl Reader<'_> {
    /// An entry of `documents`, whose `value` is a slice of `text`.
    fn define(&self, text: &str, value: &str) -> Result<Document, Diagnostic> {
        if let Ok(source) = parse_ron::<String>(value) {
            return self.load(&source).map(|(_, found)| found).map_err(|e| e.at(text, value));
        }
        // Blanks in place of all that comes before it keep the lines and columns of the file.
        let before = text.get(..offset(text, value)).unwrap_or_default().chars();
        let placed: String = before.map(|c| if c == '\n' { c } else { ' ' }).collect();
        let options = ReadOptions {
            from: Some(Format::Ron),
            edition: Some(self.edition),
            ..ReadOptions::default()
        };
        Ok(crate::format::read((placed + value).as_bytes(), &options)?.finished()?.document)
    }

    /// A document and its label, by its name in `documents` or as a source.
    fn load(&self, name: &str) -> Result<(String, Document), PageError> {
        if let Some(document) = self.documents.get(name) {
            return Ok((name.to_owned(), document.clone()));
        }
        let source = match Source::parse(name.as_ref()) {
            Source::File(_) | Source::Stdin => Source::File(self.folder.join(name)),
            source => source,
        };
        let options = ReadOptions { edition: Some(self.edition), ..ReadOptions::default() };
        let near =
            did_you_mean(name, self.documents.keys()).map(|near| format!("did you mean `{near}`?"));
        let reading = source.load(&options).map_err(|mistake| mistake.with_hint(near))?;
        Ok((source.label(), reading.finished()?.document))
    }

    fn page(&self, fields: PageFields, earlier: &[Page], version: u64) -> Located<Page> {
        if earlier.iter().any(|page| page.title == fields.title) {
            return Err(needs("title", "to differ from that of every other page"));
        }
        let mut stage = self.stage(&fields, earlier.last())?;
        let run = self.run(&fields, &stage, version)?;
        stage.step = run.as_ref().map_or(0, Run::index);
        let (quiz, revealing_step) = match &fields.ask {
            None => (None, None),
            Some(Ask::NextStep) => {
                let run = run.ok_or(needs("ask", "an `algorithm` to ask about"))?;
                let (step, quiz) = next_question(&run, self.engine.watch)
                    .ok_or(needs("ask", "a later step that is worth predicting"))?;
                stage.step = step - 1;
                (Some(quiz), Some(step))
            }
            Some(ask) => (Some(self.quiz(ask, &fields, &stage)?), None),
        };
        let quiz = quiz.map(|quiz| self.annotate(quiz, &fields)).transpose()?;
        let keys = quiz.as_ref().is_some_and(Quiz::needs_editor).then_some(Keys::Editor);
        let keys = keys.or(fields.keys);
        match keys {
            Some(Keys::Player) if stage.algorithm.is_none() => {
                return Err(needs("keys", "an `algorithm` to hand over to"));
            }
            Some(Keys::Editor) if stage.documents.is_empty() || stage.algorithm.is_some() => {
                return Err(needs("show", "a document for the editor, and no `algorithm`"));
            }
            _ => {}
        }
        Ok(Page {
            paragraphs: paragraphs(&fields.text),
            afterword: flowed(&fields.then),
            title: fields.title,
            tape: fields.tape,
            prefers_diagram: fields.diagram,
            stage,
            keys,
            quiz,
            revealing_step,
        })
    }

    fn stage(&self, fields: &PageFields, previous: Option<&Page>) -> Located<Stage> {
        let mut stage = previous.map_or_else(Stage::default, |page| Stage {
            step: page.revealing_step.unwrap_or(page.stage.step),
            ..page.stage.clone()
        });
        if let Some(name) = &fields.show {
            let shown = (!name.is_empty()).then(|| self.load(name)).transpose();
            let documents = shown.map_err(blame("show"))?.into_iter().collect();
            stage = Stage { documents, ..Stage::default() };
        }
        if let Some(name) = &fields.second {
            if fields.show.is_none() || stage.documents.is_empty() {
                return Err(needs("second", "a `show` on the same page"));
            }
            stage.documents.push(self.load(name).map_err(blame("second"))?);
        }
        if let Some(name) = &fields.algorithm {
            let entry = algorithm::find(name).map_err(blame("algorithm"))?;
            (stage.algorithm, stage.step) = (Some((entry, self.options(fields))), 0);
        }
        Ok(stage)
    }

    fn options(&self, fields: &PageFields) -> Options {
        Options {
            words: fields.word.iter().cloned().collect(),
            map: fields.map.clone(),
            n: fields.n,
            order: fields.order.clone(),
            method: fields.method.clone(),
            limits: self.engine.limits,
            ..Options::default()
        }
    }

    /// The page's algorithm at the page's place.
    fn run(&self, fields: &PageFields, stage: &Stage, version: u64) -> Located<Option<Run>> {
        let Some((entry, options)) = &stage.algorithm else {
            return fields.at.as_ref().map_or(Ok(None), |_| Err(needs("at", "an `algorithm`")));
        };
        let run = Run::start(entry, stage.languages(), options.clone());
        let place = fields.at.clone().unwrap_or(Place::Step(stage.step));
        let (run, watch) = (run.map_err(blame("algorithm"))?, self.engine.watch);
        let checked = if version > 1 { place.check_is_keyed(&run, watch) } else { Ok(()) };
        let reached = checked.and_then(|()| place.reach(run, watch));
        reached.map(Some).map_err(|absence| ("at", PageError::Author(absence)))
    }

    fn quiz(&self, ask: &Ask, fields: &PageFields, stage: &Stage) -> Located<Quiz> {
        if let Some(asked) = ask.on_its_own() {
            return asked.map_err(blame("ask"));
        }
        let mut languages = stage.languages();
        let (mut verdict, mut evidence) = (None, Evidence::None);
        match &fields.about {
            None => evidence = languages.first().cloned().map_or(evidence, Evidence::Given),
            Some(About::Hidden(name)) => {
                languages.insert(0, self.load(name).map_err(blame("about"))?.1.language);
            }
            Some(About::Result(name)) => {
                let entry = algorithm::find(name).map_err(blame("about"))?;
                let options = self.options(fields);
                // An algorithm on one language takes the first of two that are shown.
                let operands = languages.iter().take(entry.methods[0].needs.len()).cloned();
                let operands = Vec::from_iter(operands);
                evidence = Evidence::of_result(name, operands.clone(), &options);
                let run = Run::start(entry, operands, options).map_err(blame("about"))?;
                let run = Place::End.reach(run, self.engine.watch);
                let run = run.map_err(|absence| ("about", PageError::Author(absence)))?;
                match run.outcome().cloned().transpose().map_err(blame("about"))? {
                    Some(Outcome::Language(result)) => languages.insert(0, result),
                    // The last step gives the reason as well as the answer.
                    Some(Outcome::Verdict(found)) => {
                        verdict = Some(Verdict { text: run.text(), ..found })
                    }
                    _ => return Err(needs("about", "an algorithm that builds or decides")),
                }
            }
        }
        let [language, others @ ..] = &languages[..] else {
            return Err(needs("ask", "a document to ask about"));
        };
        let subject = Subject::new(language, others.first(), verdict, evidence, self.engine);
        subject.map_err(blame("ask"))?.quiz(ask, self.edition).map_err(blame("ask"))
    }

    /// Adds the author's own words. A classic mistake must really be one.
    fn annotate(&self, mut quiz: Quiz, fields: &PageFields) -> Located<Quiz> {
        quiz.prompt = fields.prompt.as_deref().map_or(quiz.prompt, flowed);
        quiz.hint = fields.hint.as_deref().map_or(quiz.hint, flowed);
        for (typed, note) in &fields.mistakes {
            let objection = match quiz.judge(typed, self.engine) {
                Judgement::Wrong(_) => {
                    quiz.mistakes.push((typed.clone(), flowed(note)));
                    continue;
                }
                Judgement::Right | Judgement::Checked(_) => format!("`{typed}` is a right answer"),
                Judgement::Unreadable(why) => format!("`{typed}` cannot be read. {why}"),
            };
            return Err(("mistakes", PageError::Author(objection)));
        }
        Ok(quiz)
    }
}

impl Stage {
    fn languages(&self) -> Vec<Language> {
        self.documents.iter().map(|(_, document)| document.language.clone()).collect()
    }
}
