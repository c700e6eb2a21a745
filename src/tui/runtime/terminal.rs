//! Taking over the terminal, and giving it back whatever happens.

use std::io::{self, Write, stdout};

use base64::prelude::{BASE64_STANDARD, Engine};
use crossterm::event::{DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste};
use crossterm::terminal::{self, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{cursor, execute};

use super::jobs::PANIC;

/// While this lives the terminal is ours. Dropping it, or a panic on this thread, restores it.
pub struct Takeover {
    mouse: bool,
}

impl Takeover {
    pub fn begin(mouse: bool) -> io::Result<Self> {
        let (report, ui_thread) = (std::panic::take_hook(), std::thread::current().id());
        std::panic::set_hook(Box::new(move |panic| {
            // A job that panics is reported on the screen, which must stay as it is.
            if std::thread::current().id() == ui_thread {
                restore();
                report(panic);
            } else {
                PANIC.set(Some(panic.to_string()));
            }
        }));
        let takeover = Self { mouse };
        takeover.enter().map(|()| takeover)
    }

    fn enter(&self) -> io::Result<()> {
        terminal::enable_raw_mode()?;
        execute!(stdout(), EnterAlternateScreen, terminal::Clear(terminal::ClearType::All))?;
        // Old consoles lack these two, and do well enough without.
        let _ = execute!(stdout(), EnableBracketedPaste);
        if self.mouse {
            let _ = execute!(stdout(), crossterm::event::EnableMouseCapture);
        }
        Ok(())
    }

    /// Gives the terminal back for as long as something else needs it.
    pub fn lend<T>(&self, borrower: impl FnOnce() -> T) -> io::Result<T> {
        restore();
        let result = borrower();
        self.enter().map(|()| result)
    }
}

impl Drop for Takeover {
    fn drop(&mut self) {
        // The panic hook has restored it already, and leaving twice would move the cursor over the report.
        if !std::thread::panicking() {
            restore();
        }
    }
}

/// Standard output, a frame at a time. crossterm names even the first eight colours by their
/// numbers among 256, so these are given the codes that a terminal with only eight knows.
#[derive(Default)]
pub struct Output {
    frame: Vec<u8>,
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.frame.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        let frame = std::mem::take(&mut self.frame);
        stdout().write_all(with_basic_colours(&String::from_utf8_lossy(&frame)).as_bytes())?;
        stdout().flush()
    }
}

fn with_basic_colours(frame: &str) -> String {
    const INDEXED: &str = "\x1b[38;5;";
    let mut pieces = frame.split(INDEXED);
    let first = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(first, |so_far, piece| {
        let is_basic = matches!(piece.as_bytes(), [b'0'..=b'7', b';', ..]);
        so_far + if is_basic { "\x1b[3" } else { INDEXED } + piece
    })
}

/// Asks the terminal to put text on the clipboard (OSC 52). This works over SSH too, but the
/// terminal never says whether it has.
pub fn copy(text: &str) -> io::Result<()> {
    write!(stdout(), "\x1b]52;c;{}\x07", BASE64_STANDARD.encode(text))?;
    stdout().flush()
}

/// Each part is tried even if the one before fails: the terminal may be half gone.
fn restore() {
    let _ = execute!(stdout(), DisableMouseCapture);
    let _ = execute!(stdout(), DisableBracketedPaste);
    let _ = execute!(stdout(), LeaveAlternateScreen, cursor::Show);
    let _ = terminal::disable_raw_mode();
}
