//! The state of the interface, and how events reach the part that they are for.

use std::any::Any;
use std::collections::VecDeque;
use std::fmt::Display;
use std::path::PathBuf;
use std::sync::mpsc::Sender;
use std::time::{Duration, Instant};

use crossterm::event::{Event as Input, KeyCode, KeyEvent, KeyEventKind, MouseEventKind};
use ratatui::layout::Rect;

use super::command::Context;
use super::editor::{self, Editor};
use super::flow::{self, external::Watcher};
use super::job::Jobs;
use super::keys::{Key, Keymap};
use super::overlay::{self, Notice, Overlay};
use super::player::{self, Player};
use super::start::{self, Start};
use super::study::{Companion, learn};
use super::theme::Theme;
use super::{Launch, mouse};
use crate::algorithm::Options;
use crate::format::ReadOptions;
use crate::scene::{Line, Span, Tone};
use crate::workspace::settings::Settings;
use crate::workspace::{DiskFile, Home, Journal, Workspace};

/// How often progress is redrawn.
const PROGRESS_INTERVAL: Duration = Duration::from_millis(80);
/// How many keys may wait for a job.
const MOST_WAITING: usize = 1024;

pub(super) enum Event {
    Terminal(Input),
    /// A job has ended, or a deadline has come.
    Tick,
    FileChanged,
    /// A message from a thread that works by itself.
    Warning(String),
    Suspend,
    Terminate,
}

/// What only the event loop can do.
pub(super) enum Request {
    Quit,
    Suspend,
    Edit(PathBuf),
}

pub(super) enum Screen {
    Start(Start),
    Player(Box<Player>),
    Editor(Box<Editor>),
}

pub(super) struct App {
    pub(super) workspace: Workspace,
    /// Where the workspace was last read from or saved to.
    pub(super) workspace_file: Option<DiskFile>,
    pub(super) screen: Screen,
    /// A walkthrough, exercise or game that goes on beside the screen or over it.
    pub(super) companion: Option<Box<dyn Companion>>,
    pub(super) overlay: Option<Overlay>,
    /// Overlays that wait for the one in front to close.
    pub(super) postponed: VecDeque<Overlay>,
    /// A remark in place of the footer, until the next key.
    pub(super) message: Option<Line>,
    pub(super) request: Option<Request>,
    pub(super) area: Rect,
    pub(super) jobs: Jobs,
    pub(super) watcher: Watcher,
    pub(super) journal: Option<Journal>,
    pub(super) home: Option<Home>,
    pub(super) settings: Settings,
    pub(super) theme: Theme,
    pub(super) keymap: Keymap,
    pub(super) read: ReadOptions,
    /// The notation and limits that every algorithm starts from.
    pub(super) options: Options,
    waiting: VecDeque<Input>,
}

impl App {
    /// With no home, nothing is read from or kept in the user's folders.
    pub(super) fn new(launch: Launch, home: Option<Home>, events: Sender<Event>) -> Self {
        let (settings, mistake) = match home.as_ref().map(Settings::load) {
            Some(Err(mistake)) => (Settings::default(), Some(mistake.render(false))),
            loaded => (loaded.and_then(Result::ok).unwrap_or_default(), None),
        };
        let (keymap, key_mistakes) = Keymap::new(&settings.keys);
        let warnings = events.clone();
        let warn = move |error| {
            _ = warnings
                .send(Event::Warning(format!("Unsaved work cannot be kept for recovery: {error}")))
        };
        let mut app = Self {
            workspace: Workspace::default(),
            workspace_file: None,
            screen: Screen::Start(Start::default()),
            companion: None,
            overlay: None,
            postponed: VecDeque::new(),
            message: None,
            request: None,
            area: Rect::default(),
            jobs: Jobs::new(events.clone()),
            watcher: Watcher::new(events),
            journal: home.as_ref().and_then(|home| Journal::start(home, warn).ok()),
            theme: Theme::new(settings.theme, launch.ascii || settings.ascii),
            read: launch.read.clone(),
            options: Options {
                notation: settings.notation,
                limits: launch.options.limits,
                ..Options::default()
            },
            waiting: VecDeque::new(),
            home,
            settings,
            keymap,
        };
        let mistakes: Vec<String> =
            mistake.into_iter().chain(key_mistakes.iter().map(ToString::to_string)).collect();
        if !mistakes.is_empty() {
            app.fail("Settings", mistakes.join("\n") + "\n\nThe defaults are used in their place.");
        }
        start::show(&mut app);
        flow::open::launch(&mut app, launch);
        app
    }

    pub(super) fn handle(&mut self, event: Event) {
        match event {
            Event::Terminal(input) => self.receive(input),
            Event::Tick => {}
            Event::FileChanged => self.watcher.note_change(),
            Event::Warning(warning) => self.warn(warning),
            Event::Suspend => self.request = Some(Request::Suspend),
            Event::Terminate => self.request = Some(Request::Quit),
        }
    }

    /// Acts on input at once, or keeps it until the foreground job has landed.
    fn receive(&mut self, input: Input) {
        let key = match &input {
            Input::Resize(width, height) => return self.area = Rect::new(0, 0, *width, *height),
            Input::Key(key) if key.kind == KeyEventKind::Release => return,
            Input::Mouse(mouse) if mouse.kind == MouseEventKind::Moved => return,
            Input::Key(key) => Some(Key::of(*key)),
            _ => None,
        };
        if let Some((_, waited, _)) = self.jobs.foreground() {
            let is_escape = key == Some(Key::plain(KeyCode::Esc));
            let is_quit = key.is_some_and(|key| self.keymap.is_bound("quit", key));
            let is_impatient = self.waiting.is_empty() || waited > Duration::from_millis(300);
            // A young job is about to land, and the key may be meant for what comes after it.
            if is_impatient && (is_escape || is_quit && waited > Duration::from_millis(100))
                || key == Some(Key::INTERRUPT)
            {
                self.waiting.clear();
                self.cancel();
                if is_escape {
                    return;
                }
            }
        }
        if self.waiting.len() < MOST_WAITING {
            self.waiting.push_back(input);
        }
        self.replay_waiting_input();
    }

    pub(super) fn replay_waiting_input(&mut self) {
        while self.jobs.foreground().is_none() && self.request.is_none() {
            match self.waiting.pop_front() {
                Some(Input::Key(key)) => self.press(key),
                Some(Input::Paste(text)) => self.paste(&text),
                Some(Input::Mouse(event)) => mouse::handle(self, event),
                Some(_) => {}
                None => return,
            }
            self.show_postponed();
        }
    }

    fn press(&mut self, event: KeyEvent) {
        self.message = None;
        let key = Key::of(event);
        let is_global = key == Key::INTERRUPT || self.keymap.is_bound("suspend", key);
        if key == Key::INTERRUPT {
            self.overlay = None;
        }
        if !is_global
            && (overlay::press(self, event)
                || editor::press(self, event)
                || learn::press(self, event))
        {
            return;
        }
        let command = self.keymap.command(self, key);
        if let Some(command) = command {
            (command.run)(self);
        }
    }

    fn paste(&mut self, text: &str) {
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        if !overlay::paste(self, &text) && !editor::paste(self, &text) && !learn::paste(self, &text)
        {
            flow::open::pasted(self, text);
        }
    }

    /// Starts whatever is due, or out of date.
    pub(super) fn refresh(&mut self) {
        self.show_postponed();
        learn::refresh(self);
        player::refresh(self);
        editor::refresh(self);
        flow::external::refresh(self);
    }

    /// When the loop must wake even if nothing happens.
    pub(super) fn deadline(&self) -> Option<Instant> {
        if self.jobs.foreground().is_some() {
            return Some(Instant::now() + PROGRESS_INTERVAL);
        }
        let playing = self.player().filter(|_| self.overlay.is_none()).and_then(Player::next_beat);
        playing.into_iter().chain(self.watcher.deadline()).min()
    }

    /// The sets of commands that are live, the one that gets a key first.
    pub(super) fn contexts(&self) -> Vec<Context> {
        let own: &[Context] = match &self.screen {
            _ if self
                .companion
                .as_ref()
                .is_some_and(|companion| companion.room_left(self.area).is_none()) =>
            {
                &[]
            }
            Screen::Start(_) => &[Context::Start],
            Screen::Player(player) if player.cursor.is_some() => {
                &[Context::Inspect, Context::Player, Context::Document]
            }
            Screen::Player(_) => &[Context::Player, Context::Document],
            Screen::Editor(_) => &[Context::Editor, Context::Document],
        };
        self.companion
            .iter()
            .map(|companion| companion.context())
            .chain(own.iter().copied())
            .chain([Context::Anywhere])
            .collect()
    }

    pub(super) fn player(&self) -> Option<&Player> {
        if let Screen::Player(player) = &self.screen { Some(player) } else { None }
    }

    pub(super) fn player_mut(&mut self) -> Option<&mut Player> {
        if let Screen::Player(player) = &mut self.screen { Some(player) } else { None }
    }

    pub(super) fn editor(&self) -> Option<&Editor> {
        if let Screen::Editor(editor) = &self.screen { Some(editor) } else { None }
    }

    pub(super) fn editor_mut(&mut self) -> Option<&mut Editor> {
        if let Screen::Editor(editor) = &mut self.screen { Some(editor) } else { None }
    }

    /// The companion, if it is one of this type.
    pub(super) fn companion<T: Companion>(&self) -> Option<&T> {
        (self.companion.as_deref()? as &dyn Any).downcast_ref()
    }

    pub(super) fn companion_mut<T: Companion>(&mut self) -> Option<&mut T> {
        (self.companion.as_deref_mut()? as &mut dyn Any).downcast_mut()
    }

    /// Shows an overlay, after any that is showing already.
    pub(super) fn show(&mut self, overlay: impl Into<Overlay>) {
        self.postponed.push_back(overlay.into());
        self.show_postponed();
    }

    /// Closes the notices and dialogs with this title, which are out of date.
    pub(super) fn withdraw(&mut self, title: &str) {
        self.overlay.take_if(|overlay| overlay.title() == title);
        self.postponed.retain(|overlay| overlay.title() != title);
    }

    fn show_postponed(&mut self) {
        if self.overlay.is_none() && !self.postponed.is_empty() {
            (self.overlay, self.message) = (self.postponed.pop_front(), None);
            overlay::respond(self);
        }
    }

    pub(super) fn say(&mut self, remark: impl AsRef<str>) {
        self.message = Some(Span::new(remark, Tone::Heading).into());
    }

    pub(super) fn warn(&mut self, warning: impl Display) {
        self.message = Some(Span::new(warning.to_string(), Tone::Bad).into());
    }

    /// Shows an error until it is dismissed.
    pub(super) fn fail(&mut self, title: &str, error: impl Display) {
        self.show(Notice::error(title, &error.to_string()));
    }

    /// Brings the recovery file up to date. Every edit and save ends with this.
    pub(super) fn keep_safe(&self) {
        self.journal.iter().for_each(|journal| journal.record(&self.workspace, Vec::new()));
    }
}
