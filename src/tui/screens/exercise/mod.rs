//! An exercise above the editor, in which it is answered.

mod begin;
mod draw;
mod hints;
pub mod list;

pub use begin::{assigned, begin, prepared};

use crate::algorithm::AlgorithmError;
use crate::algorithm::queries::Engine;
use crate::format::{self, ReadOptions};
use crate::model::text::{clip, count};
use crate::model::{Language, Limits, Notation};
use crate::study::assignment::FileKind;
use crate::study::judge::interpret;
use crate::study::practice::exercise::{Judgement, Problem};
use crate::tui::analysis::findings;
use crate::tui::analysis::sources::names_a_file;
use crate::tui::prelude::*;
use crate::workspace::{DocumentId, OpenDocument};

/// What is said of a problem without a reference.
pub const UNCHECKED: &str = "This copy can check the kind of your answer, but not its language.";

struct Session {
    posed: Posed,
    /// Whether it has been answered rightly, after which nothing counts as a mistake.
    is_solved: bool,
    answer: DocumentId,
    /// Whether the answer was made for this sitting, and is still blank at its first version.
    is_new: bool,
    notation: Notation,
    /// The hint or the judgement, whichever was asked for last.
    remark: Line,
    /// The version of the answer that the remark is about, if it is about one.
    judged: Option<usize>,
    hints: hints::Progress,
}

/// Does work on an exercise in a job.
pub fn work_out<T: Into<Effect>>(
    limits: Limits,
    work: impl FnOnce(Engine<'_>) -> Result<T, AlgorithmError> + Send + 'static,
) -> Effect {
    Effect::query("Working", "Exercise", limits, work)
}

impl Screen for Session {
    fn groups(&self) -> &'static [Group] {
        &[Group::Exercise]
    }

    fn title(&self) -> String {
        self.posed.title.clone()
    }

    fn room_left(&self, body: Rect) -> Option<Rect> {
        Some(rest_below(body, self.arranged(body).0.height)[1])
    }

    fn allows(&self, action: &Action, cx: &Context) -> bool {
        match action {
            Action::Exercise(ExerciseAction::Leave) => cx.is_editing(),
            Action::Exercise(ExerciseAction::Resume) => {
                cx.timeline().is_some() && !cx.is_inspecting()
            }
            _ => true,
        }
    }

    fn hides(&self, action: &Action) -> bool {
        matches!(action, Action::Exercise(ExerciseAction::ShowSolution))
            && matches!(self.posed.setter, Setter::Teacher(..))
    }

    /// A paste becomes the answer, unless it is a path or an assignment.
    fn pasted(&self, text: &str, cx: &Context) -> Option<Effect> {
        cx.workspace.get(self.answer)?;
        if names_a_file(text.trim()) || FileKind::of(text.as_bytes()).is_some() {
            return None;
        }
        let (text, alphabet) = (text.to_owned(), self.posed.problem.alphabet.clone());
        let (options, answer) =
            (ReadOptions { from: None, block: None, alphabet, ..cx.read.clone() }, self.answer);
        Some(Effect::job(Lane::Lookup, move |_| match format::read(text.as_bytes(), &options) {
            Ok(reading) => {
                let edit =
                    Change::edit(reading.document.language.over(&options.alphabet), "the paste");
                let warnings = Vec::from_iter(reading.warnings.iter().map(|it| it.render(false)));
                let notice = (!warnings.is_empty())
                    .then(|| Effect::fail("Check what was pasted", warnings.join("\n")));
                effects![Change::Select(answer), edit, DocumentAction::Edit, notice]
            }
            Err(mistake) => Effect::fail(
                "Cannot read what was pasted",
                mistake.with_origin("pasted").render(false),
            ),
        }))
    }

    /// The first Esc only leaves the table.
    fn passes(&self, key: Key, cx: &Context) -> bool {
        matches!(cx.main, Main::Editor { is_at_rest: false })
            && cx.keymap.is_bound("leave-table", key)
    }

    fn update(&mut self, action: Action, cx: &Context) -> Effect {
        use ExerciseAction::*;
        let Action::Exercise(action) = action else { return Effect::None };
        let answer = cx.workspace.get(self.answer);
        match action {
            Check => {
                effects![self.show_answer(cx), answer.map(|open| self.examine(open, cx, judged))]
            }
            Judged(judgement, notes, extent) => {
                let mut verdict = in_words(&judgement, &self.posed, &cx.key("exercise-next"));
                verdict += extent.map(|it| format!(" It accepts {it}.")).unwrap_or_default();
                let noted = |line: Line, note: &String| line + " " + preview::note(note);
                self.remark = notes.iter().fold(verdict, noted);
                self.judged = answer.map(OpenDocument::version);
                self.hints.checked = self.judged;
                self.is_solved |= judgement == Judgement::Correct;
                let solved = self.posed.route.right.clone();
                let effect = match judgement {
                    // The tape would run the answer as it is typed, and not as it was judged.
                    Judgement::Counterexample { word, .. } if notes.is_empty() => {
                        DocumentAction::PutOnTape(word.to_string()).into()
                    }
                    Judgement::Correct => effects![Change::Word(None), solved],
                    _ => Change::Word(None).into(),
                };
                effects![hints::unmark(), self.missed(), effect]
            }
            Hint => answer.map(|open| self.hint(open, cx)).into(),
            Diagnosed(ladder) => self.show_hint(ladder, cx),
            ShowSolution => effects![self.missed(), self.show_solution(cx)],
            ReadAll => self.read_all(),
            Restart => effects![self.show_answer(cx), begin::again(&self.posed.problem)],
            Next => self.posed.route.next.clone().into(),
            Resume => self.show_answer(cx).into(),
            Leave => effects![End, AppAction::Home, self.posed.route.leave.clone()],
            End => {
                let untouched = answer.filter(|open| {
                    open.version() == 0 && open.file.is_none() && !open.is_unsaved()
                });
                untouched.map(|_| Change::Close(self.answer)).into()
            }
        }
    }

    fn draw(&self, canvas: &mut Canvas, cx: &Context) {
        self.paint(canvas, cx);
    }
}

impl Session {
    fn missed(&self) -> Option<Action> {
        self.posed.route.wrong.clone().filter(|_| !self.is_solved)
    }

    fn show_answer(&self, cx: &Context) -> Option<Effect> {
        let is_showing = cx.is_editing() && cx.workspace.current_id() == Some(self.answer);
        (!is_showing).then(|| effects![Change::Select(self.answer), DocumentAction::Edit])
    }

    /// Looks at the answer in a job, unless it cannot be read.
    fn examine(
        &mut self,
        open: &OpenDocument,
        cx: &Context,
        look: impl FnOnce(&Problem, &Language, Engine<'_>) -> Examined + Send + 'static,
    ) -> Effect {
        if open.draft().is_some() {
            self.remark = wrong("Mend the text first: it cannot be read as it is.");
            self.judged = Some(open.version());
            return Effect::None;
        }
        // Retyping may have dropped a symbol that only Σ stands for, and the tape needs it.
        let problem = self.posed.problem.clone();
        let answer = open.language().over(&problem.alphabet);
        let widen =
            (!matches!(answer, Language::Automaton(_)) && answer != *open.language()).then(|| {
                let language = Box::new(answer.clone());
                Change::Edit { language, draft: None, amends: true, what: String::new() }
            });
        effects![widen, work_out(cx.options.limits, move |engine| look(&problem, &answer, engine))]
    }

    fn show_solution(&self, cx: &Context) -> Effect {
        let Setter::Course(explanation) = self.posed.setter.clone() else {
            return Effect::say("An assignment does not show its solutions.");
        };
        let (problem, notation) = (self.posed.problem.clone(), self.notation);
        let (width, height) = (cx.area.width.saturating_sub(4), cx.area.height.saturating_sub(2));
        work_out(cx.options.limits, move |engine| {
            let mut shown =
                preview::of_document(&problem.solution(engine)?.into(), notation, engine.watch);
            shown.prose.truncate(1);
            let explanation = Some(&*explanation).filter(|text| !text.is_empty());
            shown.prose.extend(explanation.map(Line::from));
            Ok(Notice::new("One solution", shown.lines(width.min(100), height.into())))
        })
    }
}

type Examined = Result<ExerciseAction, AlgorithmError>;

/// The lines of a teacher's text that are not blank.
pub fn paragraphs(text: &str) -> impl Iterator<Item = &str> {
    text.lines().map(str::trim).filter(|line| !line.is_empty())
}

fn judged(problem: &Problem, answer: &Language, engine: Engine<'_>) -> Examined {
    let (meant, notes) = interpret(answer, &problem.alphabet);
    let judgement = problem.check(answer, engine)?;
    let extent = matches!(judgement, Judgement::Counterexample { .. })
        .then(|| findings::extent(problem.reference.as_ref()?, &meant, engine));
    Ok(ExerciseAction::Judged(judgement, notes, extent.flatten()))
}

fn wrong(reason: &str) -> Line {
    Span::new("✗ Not yet. ", Tone::Bad) + reason
}

fn in_words(judgement: &Judgement, posed: &Posed, next_key: &str) -> Line {
    let next = if matches!(posed.setter, Setter::Course(_)) { "exercise" } else { "problem" };
    match judgement {
        Judgement::Correct => {
            Span::new("✓ Correct. ", Tone::Good) + format!("Press {next_key} for the next {next}.")
        }
        Judgement::Unchecked => {
            Span::new("It is of the right kind. ", Tone::Heading)
                + "Its language is not checked: this copy does not have the answers."
        }
        Judgement::WrongKind(fault) => wrong(&format!("Whatever its language, {fault}.")),
        Judgement::Counterexample { word, is_in_language } => {
            let (does, should) =
                if *is_in_language { ("rejects", "in") } else { ("accepts", "not in") };
            let is_empty = word.symbols().is_empty();
            let gloss = if is_empty { "the empty word " } else { "" };
            let least = if is_empty { "" } else { " No shorter word goes wrong." };
            wrong(&format!("Yours {does} {gloss}"))
                + Span::new(clip(&word.to_string(), 40), Tone::Heading)
                + format!(", which is {should} the language.{least}")
        }
        Judgement::TooLarge(states) => {
            let (is_minimal, states) =
                (posed.problem.requirements.minimal, count(*states, "state"));
            let advice =
                if is_minimal { "some can be merged or dropped" } else { "that is too many" };
            wrong(&format!("The language is right, but you use {states}, and {advice}."))
        }
    }
}
