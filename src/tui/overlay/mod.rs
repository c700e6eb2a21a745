//! What lies over the screen and takes the keys until it closes: a list to pick from, a line to
//! type, a question, or something to read.

mod dialog;
mod feedback;
mod menu;
mod notice;
mod picker;
mod prompt;

use std::rc::Rc;

use crossterm::event::{Event, KeyCode, KeyEvent};
use ratatui::layout::{Constraint, Rect};
use tui_input::InputRequest;
use tui_input::backend::crossterm::EventHandler;

pub(super) use dialog::Dialog;
pub(super) use feedback::{Feedback, diagnostic_lines};
pub(super) use menu::{Item, Menu};
pub(super) use notice::Notice;
pub(super) use picker::Picker;
pub(super) use prompt::Prompt;

use super::app::App;
use super::canvas::{Canvas, cells};
use super::job::Lane;
use super::keys::Key;

/// What happens when something is chosen.
pub(super) type Action = Rc<dyn Fn(&mut App)>;
/// What happens to the text that was typed.
type Submit = Rc<dyn Fn(&mut App, &str)>;

pub(super) enum Overlay {
    Picker(Picker),
    Prompt(Prompt),
    Dialog(Dialog),
    Notice(Notice),
}

impl Overlay {
    pub(super) fn title(&self) -> &str {
        match self {
            Self::Picker(Picker { title, .. })
            | Self::Prompt(Prompt { title, .. })
            | Self::Notice(Notice { title, .. }) => title,
            Self::Dialog(dialog) => dialog.title,
        }
    }
}

macro_rules! overlay_from {
    ($($kind:ident),*) => {$(
        impl From<$kind> for Overlay {
            fn from(overlay: $kind) -> Self {
                Self::$kind(overlay)
            }
        }
    )*};
}
overlay_from!(Picker, Prompt, Dialog, Notice);

/// What an overlay makes of a key.
enum Reply {
    Stay,
    /// What is typed or selected has changed, so its feedback must follow.
    Respond,
    Close(Option<Action>),
}

/// Says whether there was an overlay to take the key.
pub(super) fn press(app: &mut App, event: KeyEvent) -> bool {
    let Some(overlay) = &mut app.overlay else { return false };
    let reply = match overlay {
        _ if event.code == KeyCode::Esc => Reply::Close(None),
        Overlay::Picker(picker) => picker.press(event),
        Overlay::Prompt(prompt) => prompt.press(event),
        Overlay::Dialog(dialog) => dialog.press(event, app.keymap.is_bound("quit", Key::of(event))),
        Overlay::Notice(notice) => notice.press(event, app.area),
    };
    match reply {
        Reply::Stay => {}
        Reply::Respond => respond(app),
        Reply::Close(action) => {
            app.overlay = None;
            app.jobs.abandon(Lane::Feedback);
            if let Some(action) = action {
                action(app);
            }
            super::start::preview(app);
        }
    }
    true
}

/// Says whether there was an overlay to take the text.
pub(super) fn paste(app: &mut App, text: &str) -> bool {
    let input = match &mut app.overlay {
        None => return false,
        Some(Overlay::Picker(picker)) => &mut picker.query,
        Some(Overlay::Prompt(prompt)) => {
            prompt.make_room();
            &mut prompt.input
        }
        Some(Overlay::Dialog(_) | Overlay::Notice(_)) => return true,
    };
    insert(input, text);
    if let Some(Overlay::Picker(picker)) = &mut app.overlay {
        picker.search();
    }
    respond(app);
    true
}

/// Puts text into a line of input at its caret, in one go however long it is.
pub(super) fn insert(input: &mut tui_input::Input, text: &str) {
    let text = text.trim_end_matches('\n').replace('\n', " ");
    let mut characters: Vec<char> = input.value().chars().collect();
    characters.splice(input.cursor()..input.cursor(), text.chars());
    let caret = input.cursor() + text.chars().count();
    *input = tui_input::Input::new(characters.into_iter().collect());
    input.handle(InputRequest::SetCursor(caret));
}

/// Gives a key to a line of input, and says whether its text changed.
pub(super) fn type_into(input: &mut tui_input::Input, event: KeyEvent) -> bool {
    input.handle_event(&Event::Key(event)).is_some_and(|change| change.value)
}

/// Works out the feedback for what is now typed or selected.
pub(super) fn respond(app: &mut App) {
    let work = match &app.overlay {
        Some(Overlay::Picker(picker)) => picker.menu.previewer(),
        Some(Overlay::Prompt(prompt)) => prompt.responder(),
        _ => return,
    };
    app.spawn(
        Lane::Feedback,
        move |watch| work.map(|work| work(watch)).unwrap_or_default(),
        |app, feedback| match &mut app.overlay {
            Some(Overlay::Picker(picker)) => picker.menu.preview = feedback,
            Some(Overlay::Prompt(prompt)) => prompt.feedback = feedback,
            _ => {}
        },
    );
}

pub(super) fn draw(overlay: &Overlay, canvas: &mut Canvas<'_>, body: Rect) {
    match overlay {
        Overlay::Picker(picker) => picker.draw(canvas, body),
        Overlay::Prompt(prompt) => prompt.draw(canvas, body),
        Overlay::Dialog(dialog) => dialog.draw(canvas, body),
        Overlay::Notice(notice) => notice.draw(canvas, body),
    }
}

/// The keys of an overlay, for the footer.
pub(super) fn hints(overlay: &Overlay) -> Vec<(&'static str, &'static str)> {
    match overlay {
        Overlay::Picker(_) => {
            vec![("type", "to search"), ("↑↓", "select"), ("Enter", "choose"), ("Esc", "close")]
        }
        Overlay::Prompt(prompt) => prompt.hints(),
        Overlay::Dialog(_) => {
            vec![("↑↓", "select"), ("Enter", "or its letter to choose"), ("Esc", "cancel")]
        }
        Overlay::Notice(_) => vec![("↑↓", "scroll"), ("Esc", "close")],
    }
}

/// A box of about this size in the middle of the body.
fn centred(body: Rect, width: usize, height: usize) -> Rect {
    body.centered(Constraint::Length(cells(width)), Constraint::Length(cells(height)))
}
