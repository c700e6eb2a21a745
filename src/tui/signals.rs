//! Signals, job control, and noticing that the terminal has gone.

use std::io;
use std::sync::mpsc::Sender;
use std::thread::Builder;

use rustix::event::{PollFd, PollFlags, poll};
use rustix::io::Errno;
use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGWINCH, SIGXFSZ};
use signal_hook::iterator::Signals;
use signal_hook::low_level::{emulate_default_handler, raise};

use super::app::Event;

/// Turns signals and a hang-up into events, so that the loop can end in good order.
pub(super) fn forward(events: Sender<Event>) -> io::Result<()> {
    let mut signals = Signals::new([SIGTERM, SIGHUP, SIGINT, SIGQUIT, SIGTSTP, SIGXFSZ])?;
    let on_hang_up = events.clone();
    Builder::new().spawn(move || await_hang_up().then(|| on_hang_up.send(Event::Terminate)))?;
    Builder::new().spawn(move || {
        for signal in signals.forever() {
            let _ = events.send(match signal {
                SIGTSTP => Event::Suspend,
                // Caught so that a file size limit fails the write, and not the program.
                SIGXFSZ => Event::Tick,
                _ => Event::Terminate,
            });
        }
    })?;
    Ok(())
}

/// Not every shell passes SIGHUP on, and reading keys from a closed terminal spins for ever.
fn await_hang_up() -> bool {
    let terminal = io::stdout();
    let mut watched = [PollFd::new(&terminal, PollFlags::empty())];
    while poll(&mut watched, None) == Err(Errno::INTR) {}
    watched[0].revents().contains(PollFlags::HUP)
}

/// Stops the process until the shell continues it.
pub(super) fn suspend() {
    let _ = emulate_default_handler(SIGTSTP);
}

pub(super) fn pretend_resize() {
    let _ = raise(SIGWINCH);
}
