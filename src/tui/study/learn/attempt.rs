//! A question being answered: the line that is typed, and the response to it.
//!
//! While a question is open, letters go to its line, since an answer is as likely as not to begin
//! with `q`. Until something is typed, the arrows and a few signs are still commands.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use tui_input::Input;

use super::lesson::{self, Lesson};
use super::predict::{self, Prediction};
use crate::algorithm::Watch;
use crate::algorithm::shortcuts::Engine;
use crate::scene::{Line, Span, Tone};
use crate::study::learn::{Judgement, Quiz};
use crate::tui::app::App;
use crate::tui::job::Lane;
use crate::tui::keys::Key;
use crate::tui::overlay;

/// The commands whose signs work while the line is untouched.
const LET_THROUGH: [&str; 3] = ["hint", "reveal", "palette"];

pub(super) struct Attempt {
    pub(super) quiz: Quiz,
    pub(super) input: Input,
    /// Whether the line holds an answer that has been judged, which typing replaces.
    pub(super) is_judged: bool,
    pub(super) response: Option<Line>,
    /// Whether there has been a hint or a wrong answer.
    was_helped: bool,
    pub(super) ending: Option<Ending>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Ending {
    Unaided,
    Helped,
    Revealed,
}

impl Attempt {
    pub(super) fn new(quiz: Quiz) -> Self {
        let input = Input::default();
        Self { quiz, input, is_judged: false, response: None, was_helped: false, ending: None }
    }

    fn is_being_typed(&self) -> bool {
        !self.is_judged && !self.input.value().is_empty()
    }

    fn respond(&mut self, heading: &str, tone: Tone, text: &str) {
        self.response = Some(Line::from(Span::new(heading, tone)) + " " + text);
    }
}

fn current(app: &App) -> Option<&Attempt> {
    match app.companion::<Lesson>() {
        Some(lesson) => lesson.attempt.as_ref(),
        None => app.companion::<Prediction>()?.attempt.as_ref(),
    }
}

fn current_mut(app: &mut App) -> Option<&mut Attempt> {
    if app.companion::<Lesson>().is_some() {
        return app.companion_mut::<Lesson>()?.attempt.as_mut();
    }
    app.companion_mut::<Prediction>()?.attempt.as_mut()
}

/// Whether a question is waiting for its answer.
pub(super) fn is_open(app: &App) -> bool {
    super::has_keys(app) && current(app).is_some_and(|attempt| attempt.ending.is_none())
}

/// The attempt, while its line takes typing.
pub(super) fn typing(app: &App) -> Option<&Attempt> {
    current(app).filter(|attempt| is_open(app) && !attempt.quiz.needs_editor())
}

/// Whether a key goes to the answer line, and so is no command.
pub(in crate::tui) fn types(app: &App, key: Key) -> bool {
    let (Some(attempt), KeyEvent { code, modifiers, .. }) = (typing(app), key.event()) else {
        return false;
    };
    let is_chord = modifiers == KeyModifiers::CONTROL || modifiers == KeyModifiers::ALT;
    match code {
        KeyCode::Char('a' | 'e' | 'k' | 'u' | 'w') if is_chord => attempt.is_being_typed(),
        KeyCode::Char(_) if is_chord => false,
        KeyCode::Char(_) if attempt.is_being_typed() => true,
        KeyCode::Char(_) => !LET_THROUGH.iter().any(|name| app.keymap.is_bound(name, key)),
        KeyCode::Backspace => true,
        KeyCode::Left | KeyCode::Right if modifiers == KeyModifiers::SHIFT => false,
        KeyCode::Left | KeyCode::Right | KeyCode::Home | KeyCode::End => attempt.is_being_typed(),
        KeyCode::Delete | KeyCode::Esc => attempt.is_being_typed(),
        _ => false,
    }
}

/// Says whether the key was typing.
pub(in crate::tui) fn press(app: &mut App, event: KeyEvent) -> bool {
    let is_typing = types(app, Key::of(event));
    if let Some(attempt) = current_mut(app).filter(|_| is_typing) {
        let replaces = attempt.is_judged && event.code != KeyCode::Backspace;
        if replaces || event.code == KeyCode::Esc {
            attempt.input.reset();
        }
        attempt.is_judged = false;
        if event.code != KeyCode::Char(' ') || attempt.is_being_typed() {
            overlay::type_into(&mut attempt.input, event);
        }
    }
    is_typing
}

/// Says whether there was an answer line for the text to go into.
pub(in crate::tui) fn paste(app: &mut App, text: &str) -> bool {
    let is_typing = typing(app).is_some();
    if let Some(attempt) = current_mut(app).filter(|_| is_typing) {
        if std::mem::take(&mut attempt.is_judged) {
            attempt.input.reset();
        }
        overlay::insert(&mut attempt.input, text);
    }
    is_typing
}

pub(super) fn check(app: &mut App) {
    let Some(typed) = current(app).map(|attempt| attempt.input.value().to_owned()) else { return };
    judge(app, move |quiz, engine| quiz.judge(&typed, engine));
}

/// Judges off the UI thread, because comparing two languages can take long.
pub(super) fn judge(
    app: &mut App,
    judge: impl FnOnce(&Quiz, Engine<'_>) -> Judgement + Send + 'static,
) {
    let Some(quiz) = current(app).map(|attempt| attempt.quiz.clone()) else { return };
    let limits = app.options.limits;
    let work = move |watch: &Watch| judge(&quiz, Engine { limits, watch });
    app.spawn(Lane::Foreground("Checking"), work, |app, judgement| {
        let Some(attempt) = current_mut(app) else { return };
        attempt.input = Input::new(attempt.input.value().to_owned());
        attempt.is_judged = true;
        match judgement {
            Judgement::Unreadable(advice) => {
                attempt.respond("Not counted.", Tone::Heading, &advice)
            }
            Judgement::Wrong(fault) => {
                attempt.was_helped = true;
                attempt.respond("✗ Not yet.", Tone::Bad, &fault);
            }
            Judgement::Right => {
                attempt.respond("✓ Right.", Tone::Good, &attempt.quiz.reason.clone());
                let ending = if attempt.was_helped { Ending::Helped } else { Ending::Unaided };
                end(app, ending);
            }
        }
    });
}

pub(super) fn hint(app: &mut App) {
    if let Some(attempt) = current_mut(app) {
        attempt.was_helped = true;
        attempt.respond("Hint:", Tone::Heading, &attempt.quiz.hint.clone());
    }
}

pub(super) fn reveal(app: &mut App) {
    let notation = app.options.notation;
    let Some(attempt) = current_mut(app) else { return };
    let heading = if attempt.quiz.needs_editor() { "It is the language of" } else { "Answer:" };
    let solution = format!("{heading} {}.", attempt.quiz.solution(notation));
    attempt.input.reset();
    attempt.respond(&solution, Tone::Heading, &attempt.quiz.reason.clone());
    end(app, Ending::Revealed);
}

fn end(app: &mut App, ending: Ending) {
    if let Some(attempt) = current_mut(app) {
        attempt.ending = Some(ending);
    }
    lesson::settle(app, ending);
    predict::settle(app, ending);
}
