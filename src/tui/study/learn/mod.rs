//! Walkthroughs and predict mode. Both put a question in a box beside the live panels, so they
//! share the answer line and one set of commands.

mod attempt;
mod exhibit;
mod lesson;
mod list;
mod page;
mod predict;
#[cfg(test)]
mod tests;

pub(in crate::tui) use attempt::{paste, press, types};
pub(in crate::tui) use list::open;

use self::attempt::is_open;
use self::lesson::Lesson;
use self::predict::Prediction;
use crate::tui::app::App;
use crate::tui::command::{Command, Context, Group};
use crate::tui::player::Player;

const CONTEXT: Context = Context::Study("Walkthroughs and predicting");

pub(super) const GROUPS: &[Group] = &[
    (CONTEXT, COMMANDS),
    (
        Context::Player,
        &[Command::new("predict", "P", "predict each step before it is shown", predict::toggle)
            .minor("predict")],
    ),
    (
        Context::Anywhere,
        &[Command::new("learn", "L", "follow a walkthrough of the theory", |app| open(app, None))],
    ),
];

const COMMANDS: &[Command] = &[
    Command::new("page-edit", "Enter e", "open the page's document in the editor", lesson::edit)
        .hint("edit")
        .when(lesson::offers_editor),
    Command::new("page-return", "Esc", "come back from the editor to the page", lesson::come_back)
        .hint("back to the page")
        .when(|app| lesson::is_away(app) && app.player().is_none_or(Player::is_at_rest)),
    Command::new("answer", "Enter", "check the answer", attempt::check).hint("check").when(is_open),
    Command::new("hint", "? F2", "give a hint", attempt::hint).hint("hint").when(is_open),
    Command::new("reveal", "! F3", "reveal the answer", attempt::reveal)
        .hint("reveal")
        .when(is_open),
    Command::new("skip", "Right", "skip the question", skip).hint("skip").when(is_open),
    Command::new("page-next", "Right Enter", "go to the next page", |app| lesson::turn(app, 1))
        .hint("next page")
        .when(turns_pages),
    Command::new("page-back", "Left", "go to the previous page", |app| lesson::turn(app, -1))
        .hint("back")
        .when(turns_pages),
    Command::new("predict-next", "Right Enter Space l", "ask the next question", predict::ask)
        .hint("next question")
        .when(|app| app.companion::<Prediction>().is_some() && has_keys(app)),
    Command::new("study-leave", "Esc", "leave the walkthrough, or stop predicting", leave)
        .hint("leave")
        .when(|app| has_keys(app) && app.player().is_none_or(Player::is_at_rest)),
    Command::new("page-word", "w", "try a word on the page's document", exhibit::ask_word)
        .hint("word")
        .when(exhibit::is_showing),
    Command::new("page-diagram", "d", "show its diagram even where room is short", exhibit::toggle)
        .minor("diagram")
        .when(exhibit::has_diagram),
    Command::new("page-scroll-up", "Up", "scroll its table up", |app| exhibit::scroll(app, -1, 0))
        .when(exhibit::is_showing),
    Command::new("page-scroll-down", "Down", "scroll it down", |app| exhibit::scroll(app, 1, 0))
        .when(exhibit::is_showing),
    Command::new("page-pan-left", "Shift-Left <", "pan it to the left", |app| {
        exhibit::scroll(app, 0, -1)
    })
    .when(exhibit::is_showing),
    Command::new("page-pan-right", "Shift-Right >", "pan it to the right", |app| {
        exhibit::scroll(app, 0, 1)
    })
    .when(exhibit::is_showing),
    Command::new("page-list", "C F5", "list the pages and jump to one", list::contents)
        .minor("contents")
        .when(turns_pages),
    Command::new("read-all", "F4", "read the whole page or question", page::read_all),
];

/// Whether the arrows and Esc are not needed by the editor or the inspection cursor.
fn has_keys(app: &App) -> bool {
    let is_inspecting = app.player().is_some_and(|player| player.cursor.is_some());
    app.editor().is_none() && !is_inspecting && !lesson::is_away(app)
}

fn turns_pages(app: &App) -> bool {
    app.companion::<Lesson>().is_some() && has_keys(app)
}

fn skip(app: &mut App) {
    if turns_pages(app) { lesson::turn(app, 1) } else { predict::skip(app) }
}

fn leave(app: &mut App) {
    if turns_pages(app) { lesson::leave(app) } else { predict::toggle(app) }
}

/// Follows what other commands have done to the screen and the workspace.
pub(in crate::tui) fn refresh(app: &mut App) {
    if app.jobs.foreground().is_none() {
        predict::refresh(app);
        lesson::refresh(app);
    }
}
