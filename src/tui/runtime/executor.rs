//! Carrying effects out, in order, and holding keys back while the user waits for a job.

use std::collections::VecDeque;
use std::sync::Arc;
use std::sync::mpsc::Sender;
use std::time::{Duration, Instant};

use ratatui::Frame;

use super::files::Files;
use super::jobs::Jobs;
use super::message::Message;
use crate::algorithm::Options;
use crate::tui::app::{App, Shared};
use crate::tui::launch::Launch;
use crate::tui::prelude::*;
use crate::tui::widgets::capabilities::Capabilities;
use crate::tui::widgets::theme::Theme;
use crate::workspace::settings::Settings;
use crate::workspace::{Home, Workspace};

/// How long a frame waits for the work that its key began, before it shows progress instead.
pub const PATIENCE: Duration = Duration::from_millis(10);
/// How often progress is redrawn.
const PROGRESS_INTERVAL: Duration = Duration::from_millis(80);
/// How many keys may wait for a job.
const MOST_WAITING: usize = 1024;
/// For a user who did not ask for ASCII, and so has not read what its signs mean.
const ASCII_LEGEND: &str =
    "This terminal has ASCII only: @ is the empty word, and % the empty set.";

pub struct Executor {
    pub app: App,
    pub jobs: Jobs,
    pub files: Arc<Files>,
    /// Nothing more is done until the event loop has taken this.
    pub request: Option<Request>,
    pub wants_mouse: bool,
    /// What the event loop has still to send to the clipboard.
    pub copied: Option<String>,
    /// What is left of the effect that is being carried out.
    effects: VecDeque<Effect>,
    /// Effects from outside, which wait until that is done.
    pub inbox: VecDeque<Effect>,
    inputs: VecDeque<Action>,
    timer: Option<(Instant, Action)>,
    settings: Settings,
}

impl Executor {
    /// With no home, nothing is read from or kept in the user's folders.
    pub fn new(
        launch: Launch,
        home: Option<Home>,
        mut capabilities: Capabilities,
        messages: &Sender<Message>,
    ) -> Self {
        let (settings, mistake) = match home.as_ref().map(Settings::load) {
            Some(Err(mistake)) => (Settings::default(), Some(mistake.render(false))),
            loaded => (loaded.and_then(Result::ok).unwrap_or_default(), None),
        };
        let is_undecided = settings.book.is_none() && launch.options.book.is_none();
        let offers_book = is_undecided && home.is_some() && mistake.is_none();
        let (keymap, key_mistakes) = Keymap::new(&settings.keys);
        let mistakes =
            Vec::from_iter(mistake.into_iter().chain(key_mistakes.iter().map(ToString::to_string)));
        let mistakes = (!mistakes.is_empty()).then(|| {
            Effect::fail(
                "Settings",
                mistakes.join("\n") + "\n\nThe defaults are used in their place.",
            )
        });
        let options = Options {
            book: launch.options.book,
            notation: settings.notation_for(launch.options.book),
            limits: launch.options.limits,
            ..Options::default()
        };
        let shared = Shared {
            workspace: Workspace::default(),
            options,
            read: launch.read,
            keymap,
            offers_book,
        };
        let wants_ascii = launch.ascii || settings.ascii;
        let legend = (!capabilities.has_unicode && !wants_ascii).then(|| Effect::say(ASCII_LEGEND));
        capabilities.has_unicode &= !wants_ascii;
        let app = App::new(shared, Theme::new(settings.theme, capabilities));
        let files = Arc::new(Files::new(home, messages));
        let opening = files.launch(launch.opening, launch.options);
        Self {
            app,
            jobs: Jobs::new(messages.clone()),
            files,
            request: None,
            wants_mouse: settings.mouse,
            copied: None,
            effects: [effects![mistakes, legend, opening]].into(),
            // Shown sooner, the start screen would lay out a preview that nobody sees.
            inbox: [DocumentAction::FillBlank.into()].into(),
            inputs: VecDeque::new(),
            timer: None,
            settings,
        }
    }

    pub fn receive(&mut self, message: Message) {
        match message {
            Message::Terminal(text, event) => {
                match text.parse::<char>() {
                    Ok(only) => self.input(Input::Key(Key::of_pasted(only))),
                    Err(_) if text.is_empty() => {}
                    Err(_) => self.queue(AppAction::Burst(text).into()),
                }
                match event {
                    Some(crossterm::event::Event::Resize(width, height)) => {
                        self.resize(Rect::new(0, 0, width, height));
                    }
                    _ => event.and_then(Input::of).into_iter().for_each(|input| self.input(input)),
                }
            }
            Message::Wake => {}
            Message::Effect(effect) | Message::NotWritten(effect, _) => {
                self.inbox.push_back(effect)
            }
            Message::Signal(request) => self.request = Some(request),
        }
    }

    pub fn resize(&mut self, area: Rect) {
        self.inbox.extend(self.app.resize(area).map(Effect::from));
    }

    /// Input waits for the job that the user is waiting for, unless it is meant to stop that job.
    pub fn input(&mut self, input: Input) {
        if let (Some(job), &Input::Key(key)) = (self.jobs.foreground(), &input) {
            let waited = job.began.elapsed();
            let is_escape = key == Key::plain(Code::Esc);
            let is_quit =
                self.app.context().keymap.is_bound("quit", key) && waited.as_millis() > 100;
            // A young job is about to land, and the key may be meant for what comes after it.
            let is_next = self.inputs.is_empty() && job.lane != Lane::Lookup;
            if (is_escape || is_quit) && (is_next || waited.as_millis() > 300)
                || key == Key::INTERRUPT
            {
                self.inputs.clear();
                if !self.jobs.stop() {
                    self.effects.clear();
                }
                self.inbox.push_back(effects![Event::Stopped, Effect::say("Stopped.")]);
                if is_escape {
                    return;
                }
            }
        }
        self.queue(input.into());
    }

    fn queue(&mut self, input: Action) {
        if self.inputs.len() < MOST_WAITING {
            self.inputs.push_back(input);
        }
    }

    /// Does all that can be done now, and all that follows from the jobs that end within this time.
    pub fn settle(&mut self, patience: Duration) {
        let began = Instant::now();
        loop {
            while let Some(effect) = self.next() {
                self.perform(effect);
            }
            if !self.jobs.wait(began, patience) {
                return;
            }
        }
    }

    fn next(&mut self) -> Option<Effect> {
        if self.request.is_some() {
            return None;
        } else if self.jobs.foreground().is_some() {
            return self.jobs.take_result();
        }
        let is_due =
            |(due, _): &mut (Instant, _)| *due <= Instant::now() && self.app.overlay().is_none();
        (self.effects.pop_front())
            .or_else(|| self.jobs.take_result())
            .or_else(|| self.inbox.pop_front())
            .or_else(|| self.inputs.pop_front().map(Effect::from))
            .or_else(|| self.timer.take_if(is_due).map(|(_, action)| action.into()))
    }

    /// What follows from an effect is done before the effects after it.
    fn perform(&mut self, effect: Effect) {
        let next = match effect {
            Effect::None => return,
            Effect::All(all) => {
                return all.into_iter().rev().for_each(|one| self.effects.push_front(one));
            }
            Effect::Do(Action::File(action)) => {
                self.files.update(action, &self.app.context()).into()
            }
            Effect::Do(action) => self.app.update(action),
            Effect::Change(change) => self.app.change(change),
            Effect::Show(main) => {
                self.jobs.abandon(Lane::is_of_main_screen);
                self.timer = None;
                self.app.show(main)
            }
            Effect::Study(study) => self.app.study(study),
            Effect::Interrupt(study) => self.app.interrupt(Some(study)),
            Effect::Resume => self.app.interrupt(None),
            Effect::Open(overlay, tag) => self.app.open(*overlay, tag),
            Effect::Withdraw(tag) => self.app.withdraw(tag),
            Effect::Say(message) => return self.app.message = Some(message),
            Effect::Copy(text) => return self.copied = Some(text),
            Effect::Job(lane, work) => return self.jobs.start(lane, work),
            Effect::Abandon(lane) => return self.jobs.abandon(|other| other == lane),
            Effect::After(delay, action) => {
                return self.timer = Some((Instant::now() + delay, action));
            }
            Effect::Book(book) => {
                self.settings.book = Some(book);
                self.app.follow(book, self.settings.notation_for(book));
                self.files.keep_book(book).into()
            }
            Effect::Terminal(request) => return self.request = Some(request),
        };
        self.effects.push_front(next);
    }

    /// How long the loop may sleep if nothing happens.
    pub fn timeout(&self) -> Option<Duration> {
        let timer = self.timer.as_ref().filter(|_| self.app.overlay().is_none());
        let timer = timer.map(|(due, _)| due.saturating_duration_since(Instant::now()));
        self.jobs.foreground().map(|_| PROGRESS_INTERVAL).or(timer)
    }

    pub fn draw(&mut self, frame: &mut Frame<'_>) {
        self.resize(frame.area());
        self.app.draw(frame, self.jobs.progress());
    }
}

/// However the program ends, what it has asked to be written is written first.
impl Drop for Executor {
    fn drop(&mut self) {
        self.files.retry();
        self.files.finish();
    }
}
