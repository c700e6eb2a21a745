//! An exercise above the editor, in which it is answered.

mod draw;
mod pick;

pub(super) use pick::{pick, pick_generated};

use crate::algorithm::shortcuts::Engine;
use crate::algorithm::{AlgorithmError, Watch};
use crate::diagram::Drawing;
use crate::model::text::{clip, count};
use crate::model::{Document, Language, Notation};
use crate::scene::{AutomatonView, Line, Side, Span, Tone};
use crate::study::practice::exercise::{self, Exercise, Judgement, Recipe, Task, solved};
use crate::tui::app::App;
use crate::tui::command::{Command, Context};
use crate::tui::flow::typing::put_on_tape;
use crate::tui::job::Lane;
use crate::tui::overlay::Notice;
use crate::tui::{editor, preview, start};
use crate::workspace::{DocumentId, OpenDocument};

pub(super) const CONTEXT: Context = Context::Study("In an exercise");

/// They are on function keys, which get through even while something is being typed.
pub(super) const COMMANDS: &[Command] = &[
    Command::new("exercise-check", "F5 Ctrl-K", "check your answer", check),
    Command::new("exercise-hint", "F6 Ctrl-T", "show a hint", hint),
    Command::new("exercise-solution", "F7 Ctrl-O", "show a solution", show_solution),
    Command::new("exercise-next", "F8 Ctrl-N", "go on to the next exercise", next),
    Command::new("exercise-leave", "Esc F9", "leave the exercise; your answer stays open", leave)
        .when(|app| app.editor().is_some()),
    Command::new("exercise-resume", "Esc F9", "go back to your answer", |app| _ = show_answer(app))
        .when(|app| app.player().is_some_and(|player| player.cursor.is_none())),
];

struct Session {
    exercise: Exercise,
    /// How it was generated, if it was.
    recipe: Option<Recipe>,
    answer: DocumentId,
    /// The diagram of what is given.
    drawing: Option<Drawing>,
    notation: Notation,
    /// The hint or the judgement, whichever was asked for last.
    remark: Line,
    /// The version of the answer that the remark is about, if it is about one.
    judged: Option<usize>,
}

/// Does work on an exercise off the UI thread.
fn work_out<T: Send + 'static>(
    app: &mut App,
    work: impl FnOnce(Engine<'_>) -> Result<T, AlgorithmError> + Send + 'static,
    land: impl FnOnce(&mut App, T) + 'static,
) {
    let limits = app.options.limits;
    let work = move |watch: &Watch| work(Engine { limits, watch });
    app.spawn(Lane::Foreground("Working"), work, move |app, result| match result {
        Ok(done) => land(app, done),
        Err(AlgorithmError::Cancelled) => {}
        Err(refusal) => app.fail("Exercise", refusal),
    });
}

fn begin_written(app: &mut App, exercise: &'static Exercise) {
    begin(app, None, |_| Ok(exercise.clone()));
}

fn begin_generated(app: &mut App, recipe: Recipe) {
    begin(app, Some(recipe), move |engine| recipe.exercise(engine));
}

fn begin(
    app: &mut App,
    recipe: Option<Recipe>,
    make: impl FnOnce(Engine<'_>) -> Result<Exercise, AlgorithmError> + Send + 'static,
) {
    let work = move |engine: Engine<'_>| {
        let exercise = make(engine)?;
        let drawing = match exercise.given() {
            Some(Language::Automaton(given)) => {
                Some(preview::drawing(&AutomatonView::new(Side::First, given)))
            }
            _ => None,
        };
        Ok((exercise, drawing))
    };
    work_out(app, work, move |app, (exercise, drawing)| {
        end(app);
        let (answer, notation) = (open_answer(app, &exercise), app.options.notation);
        app.companion = Some(Box::new(Session {
            exercise,
            recipe,
            answer,
            drawing,
            notation,
            remark: Line::default(),
            judged: None,
        }));
    });
}

/// Opens the editor on an earlier attempt, or else on a blank.
fn open_answer(app: &mut App, exercise: &Exercise) -> DocumentId {
    let label = format!("my-{}", exercise.id);
    let earlier = app.workspace.iter().find(|(_, open)| open.label == label).map(|(id, _)| id);
    if let Some(id) = earlier {
        app.workspace.select(id);
        editor::show(app);
        return id;
    }
    let id = app
        .workspace
        .open(OpenDocument::new(label, exercise.task.blank().over(exercise.alphabet())));
    editor::show_blank(app);
    id
}

/// Brings the answer to the front, and gives its exercise.
fn show_answer(app: &mut App) -> Option<Exercise> {
    let Session { exercise, answer, .. } = app.companion()?;
    let (exercise, answer) = (exercise.clone(), *answer);
    if app.editor().is_none() || app.workspace.current_id() != Some(answer) {
        app.workspace.select(answer);
        editor::show(app);
    }
    Some(exercise)
}

fn remark(app: &mut App, remark: Line, judged: Option<usize>) {
    if let Some(session) = app.companion_mut::<Session>() {
        (session.remark, session.judged) = (remark, judged);
    }
}

fn hint(app: &mut App) {
    let Some(session) = app.companion::<Session>() else { return };
    remark(
        app,
        Line::from(Span::new("Hint: ", Tone::Heading)) + session.exercise.hint.as_str(),
        None,
    );
}

fn check(app: &mut App) {
    let (Some(exercise), Some(open)) = (show_answer(app), app.workspace.current_mut()) else {
        return;
    };
    if open.draft().is_some() {
        let version = open.version();
        return remark(
            app,
            wrong("Mend the text first: it cannot be read as it is."),
            Some(version),
        );
    }
    // Retyping may have dropped a symbol that only Σ stands for, and the tape needs it.
    let answer = open.language().over(exercise.alphabet());
    if !matches!(answer, Language::Automaton(_)) && answer != *open.language() {
        open.amend(Document { language: answer.clone(), ..open.document().clone() }, None);
    }
    let (version, home) = (open.version(), app.home.clone());
    let work = move |engine: Engine<'_>| {
        let judgement = exercise.check(&answer, engine)?;
        let home = home.filter(|_| judgement == Judgement::Correct);
        Ok((
            exercise.task,
            judgement,
            home.and_then(|home| solved::remember(&home, &exercise.id).err()),
        ))
    };
    work_out(app, work, move |app, (task, judgement, failure)| {
        remark(app, in_words(&judgement, task, &app.keymap.key_of("exercise-next")), Some(version));
        if let Judgement::Counterexample { word, .. } = &judgement {
            put_on_tape(app, &word.to_string());
        } else {
            if let Some(open) = app.workspace.current_mut() {
                open.word = None;
            }
        }
        if let Some(failure) = failure {
            app.fail(
                "Not remembered",
                format!("Your answer is right, but that could not be recorded.\n{failure}"),
            );
        }
    });
}

fn wrong(reason: &str) -> Line {
    Line::from(Span::new("✗ Not yet. ", Tone::Bad)) + reason
}

fn in_words(judgement: &Judgement, task: Task, next_key: &str) -> Line {
    match judgement {
        Judgement::Correct => {
            Line::from(Span::new("✓ Correct. ", Tone::Good))
                + format!("Press {next_key} for the next exercise.")
        }
        Judgement::WrongKind(fault) => wrong(&format!("Whatever its language, {fault}.")),
        Judgement::Counterexample { word, is_in_language } => {
            let (does, should) =
                if *is_in_language { ("rejects", "in") } else { ("accepts", "not in") };
            let (gloss, least) = if word.symbols().is_empty() {
                ("the empty word ", "")
            } else {
                ("", " No shorter word goes wrong.")
            };
            wrong(&format!("Yours {does} {gloss}"))
                + Span::new(clip(&word.to_string(), 40), Tone::Heading)
                + format!(", which is {should} the language.{least}")
        }
        Judgement::TooLarge(states) => {
            let advice = if task == Task::MinimalDfa {
                "some can be merged or dropped"
            } else {
                "that is too many"
            };
            wrong(&format!(
                "The language is right, but you use {}, and {advice}.",
                count(*states, "state")
            ))
        }
    }
}

fn show_solution(app: &mut App) {
    let Some(exercise) = app.companion::<Session>().map(|session| session.exercise.clone()) else {
        return;
    };
    let (notation, area) = (app.options.notation, app.area);
    let work = move |engine: Engine<'_>| {
        let mut shown =
            preview::of_document(&exercise.solution(engine)?.into(), notation, engine.watch);
        shown.prose.truncate(1);
        Ok(shown.lines(area.width.saturating_sub(4).min(100), area.height.saturating_sub(4).into()))
    };
    work_out(app, work, |app, lines| app.show(Notice::new("One solution", lines)));
}

fn next(app: &mut App) {
    let Some(session) = app.companion::<Session>() else { return };
    let mut later = exercise::written().iter().skip_while(|other| other.id != session.exercise.id);
    match (session.recipe, later.nth(1)) {
        (Some(recipe), _) => {
            begin_generated(app, Recipe { seed: recipe.seed.wrapping_add(1), ..recipe })
        }
        (None, Some(following)) => begin_written(app, following),
        (None, None) => pick_generated(app, 0),
    }
}

/// Ends the exercise, if one is under way. An answer that was never begun is closed.
fn end(app: &mut App) {
    let Some(answer) = app.companion::<Session>().map(|session| session.answer) else { return };
    if app.workspace.get(answer).is_some_and(|open| open.version() == 0 && open.file.is_none()) {
        app.workspace.close(answer);
    }
    app.companion = None;
}

fn leave(app: &mut App) {
    let id = app.companion::<Session>().map(|session| session.exercise.id.clone());
    end(app);
    start::show(app);
    pick::pick_from(app, id.as_deref());
}
