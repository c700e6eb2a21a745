//! The mouse: the wheel scrolls, a click inspects, and the timeline can be dragged.

use crossterm::event::{KeyCode, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use super::app::{App, Screen};
use super::{draw, overlay, player, start};

pub(super) fn handle(app: &mut App, event: MouseEvent) {
    let at = Position::new(event.column, event.row);
    let (key, rows) = match event.kind {
        MouseEventKind::ScrollUp => (KeyCode::Up, -1),
        MouseEventKind::ScrollDown => (KeyCode::Down, 1),
        MouseEventKind::Down(MouseButton::Left) if app.overlay.is_none() => {
            return player::pointer::click(app, at);
        }
        MouseEventKind::Drag(MouseButton::Left) if app.overlay.is_none() => {
            return player::pointer::drag(app, at);
        }
        _ => return,
    };
    if overlay::press(app, key.into()) || draw::body(app, app.area).is_none() {
        return;
    }
    match app.screen {
        Screen::Player(_) => player::pointer::wheel(app, at, 3 * rows),
        Screen::Start(_) => start::select(app, rows),
        Screen::Editor(_) => {}
    }
}
