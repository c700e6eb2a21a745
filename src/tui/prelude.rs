//! The words that every screen and dialog is written in.

pub(super) use crate::scene::{Line, Span, Tone};
pub(super) use crate::tui::actions::*;
pub(super) use crate::tui::analysis::preview;
pub(super) use crate::tui::keys::{Code, Input, Key};
pub(super) use crate::tui::screen::{Context, Effect, Lane, Main, Request, Screen, Tag, effects};
pub(super) use crate::tui::widgets::canvas::{
    Canvas, FRAME, cells, inside, rest_above, rest_below, rest_beside, row, size_of, wrapped,
};
pub(super) use crate::tui::widgets::{Dialog, Feedback, Hints, Item, Notice, Picker, Prompt};
pub(super) use crate::workspace::Change;
pub(super) use ratatui::layout::{Constraint, Layout, Margin, Rect};
