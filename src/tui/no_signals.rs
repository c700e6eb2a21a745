//! Systems other than Unix have no job control, and restore their consoles when a process ends.

use std::io;
use std::sync::mpsc::Sender;

use super::app::Event;

pub(super) fn forward(_: Sender<Event>) -> io::Result<()> {
    Ok(())
}

pub(super) fn suspend() {}

pub(super) fn pretend_resize() {}
