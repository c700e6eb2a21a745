//! The loop: sleep until something happens, update, draw. With nothing to do it uses no CPU.

use std::io::{self, IsTerminal, stdout};
use std::mem::ManuallyDrop;
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::time::{Duration, Instant};

use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;

use super::app::{App, Event, Request};
use super::terminal::Takeover;
use super::{Launch, TuiError, draw, flow, signals};
use crate::workspace::Home;

/// How long a frame waits for the work that its key began, before it shows progress instead.
pub(super) const PATIENCE: Duration = Duration::from_millis(10);
const PATIENCE_AT_LAUNCH: Duration = Duration::from_millis(30);

/// Runs the interface until the user quits.
pub fn run(launch: Launch) -> Result<(), TuiError> {
    if !stdout().is_terminal() || std::env::var_os("TERM").is_some_and(|name| name == "dumb") {
        return Err(TuiError::NoTerminal);
    }
    let (sender, events) = channel();
    signals::forward(sender.clone())?;
    let mut app = App::new(launch, Home::find(), sender.clone());
    let takeover = Takeover::begin(app.settings.mouse)?;
    // Its own drop reports to a terminal that may be gone; `Takeover` shows the cursor again.
    let mut terminal = ManuallyDrop::new(Terminal::new(CrosstermBackend::new(stdout()))?);
    app.area = terminal.get_frame().area();
    app.settle(PATIENCE_AT_LAUNCH);
    let mut keyboard = Keyboard::listen(sender)?;
    loop {
        match app.request.take() {
            Some(Request::Quit) => return Ok(()),
            Some(request) => {
                keyboard.pause(&events, &mut app);
                takeover.lend(|| match request {
                    Request::Edit(path) => flow::external::run_editor(&mut app, &path),
                    _ => signals::suspend(),
                })?;
                terminal.swap_buffers();
                continue;
            }
            None => keyboard.resume(),
        }
        app.area = terminal.draw(|frame| draw::screen(&app, frame))?.area;
        let event = match app.deadline() {
            Some(deadline) => {
                events.recv_timeout(deadline.saturating_duration_since(Instant::now()))
            }
            None => events.recv().map_err(RecvTimeoutError::from),
        };
        let event = event.unwrap_or(Event::Tick);
        keyboard.note(&event);
        app.handle(event);
        app.settle(PATIENCE);
    }
}

/// Reads the terminal on a thread of its own, one event at a time and only when told to, so that
/// another program can have the keyboard in between.
struct Keyboard {
    go_on: Sender<()>,
    is_reading: bool,
}

impl Keyboard {
    fn listen(events: Sender<Event>) -> io::Result<Self> {
        let (go_on, turns) = channel();
        std::thread::Builder::new().spawn(move || {
            for () in turns {
                let _ =
                    events.send(crossterm::event::read().map_or(Event::Terminate, Event::Terminal));
            }
        })?;
        Ok(Self { go_on, is_reading: false })
    }

    fn resume(&mut self) {
        self.is_reading = self.is_reading || self.go_on.send(()).is_ok();
    }

    fn note(&mut self, event: &Event) {
        self.is_reading &= !matches!(event, Event::Terminal(_));
    }

    /// Ends a read that is under way, by giving it a resize to report.
    fn pause(&mut self, events: &Receiver<Event>, app: &mut App) {
        if self.is_reading {
            signals::pretend_resize();
        }
        while let Some(event) =
            self.is_reading.then(|| events.recv_timeout(Duration::from_millis(200)).ok()).flatten()
        {
            self.note(&event);
            app.handle(event);
        }
    }
}
