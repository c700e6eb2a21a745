//! Self-study on the screen: walkthroughs, predicting, exercises and games.

pub(super) mod learn;
pub(super) mod practice;

use std::any::Any;

use ratatui::layout::Rect;

use super::app::App;
use super::canvas::Canvas;
use super::command::{Context, Group};

/// A study activity. It takes part of the screen or all of it, and its commands get keys first.
pub(super) trait Companion: Any {
    fn context(&self) -> Context;

    /// For the header.
    fn title(&self) -> String;

    /// The part of the body that it leaves to the player or the editor, if any.
    fn room_left(&self, body: Rect) -> Option<Rect>;

    /// Paints the rest of the body.
    fn draw(&self, app: &App, canvas: &mut Canvas<'_>, body: Rect);
}

pub(super) fn groups() -> impl Iterator<Item = Group> {
    learn::GROUPS.iter().chain(practice::GROUPS).copied()
}
