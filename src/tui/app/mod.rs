//! All that is on the screen, and how an action reaches the part that it is for. Only the runtime
//! holds this; the parts see a [`Context`].

mod burst;
mod commands;
mod draw;

use std::collections::VecDeque;

use crate::algorithm::{Book, Options};
use crate::format::ReadOptions;
use crate::model::Notation;
use crate::tui::dialogs;
use crate::tui::prelude::*;
use crate::tui::screens::blank::Blank;
use crate::tui::widgets::theme::Theme;
use crate::tui::widgets::{Overlay, Reply};
use crate::workspace::Workspace;

pub struct App {
    shared: Shared,
    main: Box<dyn Screen>,
    /// The last is showing. If it is an interruption, it may have another behind it.
    studies: Vec<Box<dyn Screen>>,
    is_interruption: bool,
    /// The first is showing, and the others wait for it to close.
    overlays: VecDeque<(Overlay<Effect>, Option<Tag>)>,
    /// A remark in place of the footer, until the next key.
    pub message: Option<Line>,
    theme: Theme,
    area: Rect,
    /// What the study screen leaves to the main screen.
    room: Option<Rect>,
}

/// What every screen can read.
pub struct Shared {
    pub workspace: Workspace,
    pub options: Options,
    pub read: ReadOptions,
    pub keymap: Keymap,
    pub offers_book: bool,
}

impl Shared {
    fn context<'a>(&'a self, area: Rect, main: Main<'a>, is_studying: bool) -> Context<'a> {
        let &Self { ref workspace, ref options, ref read, ref keymap, offers_book } = self;
        Context { workspace, options, read, keymap, area, main, is_studying, offers_book }
    }
}

impl App {
    pub fn new(shared: Shared, theme: Theme) -> Self {
        let (main, studies, overlays) = (Box::new(Blank), Vec::new(), VecDeque::new());
        let (message, area, room) = (None, Rect::ZERO, None);
        Self { shared, main, studies, is_interruption: false, overlays, message, theme, area, room }
    }

    /// What everything but the main screen sees.
    pub fn context(&self) -> Context<'_> {
        self.shared.context(self.body(), self.main.main(), !self.studies.is_empty())
    }

    fn body(&self) -> Rect {
        draw::regions(self.area)[1]
    }

    /// The screens that can be seen, the one that gets a key first, each with its context.
    fn showing(&self) -> impl DoubleEndedIterator<Item = (&dyn Screen, Context<'_>)> {
        let cx = self.context();
        let main = self.room.map(|area| (&*self.main, Context { area, main: Main::Blank, ..cx }));
        self.studies.last().map(|study| (&**study, cx)).into_iter().chain(main)
    }

    pub fn overlay(&self) -> Option<&Overlay<Effect>> {
        self.overlays.front().map(|(overlay, _)| overlay)
    }

    /// Hands an action to the part that takes it. Those for the disk never get here.
    pub fn update(&mut self, action: Action) -> Effect {
        match action {
            Action::Input(input) => self.input(input),
            Action::App(action) => self.act(action),
            Action::Document(action) => dialogs::documents::update(action, &self.context()).into(),
            Action::Study(StudyAction::Predict) if self.is_interruption => {
                LearnAction::Leave.into()
            }
            Action::Study(action) => dialogs::study::update(action, &self.context()),
            Action::Event(event) => {
                effects![self.update_main(event.into()), self.update_study(action)]
            }
            Action::Start(_) | Action::Player(_) | Action::Editor(_) => self.update_main(action),
            _ => self.update_study(action),
        }
    }

    fn update_main(&mut self, action: Action) -> Effect {
        let (area, is_studying) = (self.room.unwrap_or_default(), !self.studies.is_empty());
        self.main.update(action, &self.shared.context(area, Main::Blank, is_studying))
    }

    fn update_study(&mut self, action: Action) -> Effect {
        let cx = self.shared.context(self.body(), self.main.main(), true);
        let effect = self.studies.last_mut().map(|study| study.update(action, &cx));
        effects![effect, self.resize(self.area)]
    }

    fn act(&mut self, action: AppAction) -> Effect {
        match action {
            AppAction::Command(key) => {
                self.command(key).map(|command| command.action.clone()).into()
            }
            AppAction::Burst(text) => self.burst(&text),
            AppAction::Quit => self.quit(),
            AppAction::Home => effects![Effect::Study(None), DocumentAction::ShowStart],
            AppAction::Palette => self.palette(),
            AppAction::Help => self.help(),
            AppAction::Suspend => Effect::Terminal(Request::Suspend),
            AppAction::SwitchSyntax => {
                AppAction::TypePatterns(!self.shared.read.types_patterns()).into()
            }
            AppAction::TypePatterns(is_on) => {
                self.shared.read.programmer_if_typed = Some(is_on);
                Effect::say(match is_on {
                    true => "What you type is read as a pattern of Python, Java or JavaScript.",
                    false => "What you type is read as an expression of a course.",
                })
            }
            AppAction::Feedback(feedback) => {
                if let Some((overlay, _)) = self.overlays.front_mut() {
                    overlay.set_feedback(feedback);
                }
                Effect::None
            }
        }
    }

    /// Many answers begin with `q`, so in a study that key always asks.
    fn quit(&self) -> Effect {
        let will_ask = self.shared.workspace.unsaved().next().is_some();
        let Some(study) = self.studies.last().filter(|_| !will_ask) else {
            return FileAction::Quit.into();
        };
        Dialog::new("Quit", format!("You are in the middle of “{}”.", study.title()))
            .answer('k', "keep going", Effect::None)
            .answer('y', "yes, quit", FileAction::Quit)
            .into()
    }

    /// Input goes to the overlay, or else to a screen that is being typed into, or else it is a command.
    fn input(&mut self, input: Input) -> Effect {
        let (key, body) = (if let Input::Key(key) = input { Some(key) } else { None }, self.body());
        let is = |command| key.is_some_and(|key| self.shared.keymap.is_bound(command, key));
        self.message.take_if(|_| key.is_some());
        if key == Some(Key::INTERRUPT) {
            return effects![self.close_overlay(), FileAction::Quit];
        } else if is("suspend") {
            return AppAction::Suspend.into();
        } else if is("save") && matches!(self.overlays.front(), Some((_, Some(Tag::Problems)))) {
            let save = FileAction::SaveHandIn(AfterSaving::ListProblems);
            return effects![self.close_overlay(), save];
        }
        if let Some((overlay, _)) = self.overlays.front_mut() {
            return match overlay.input(&input, body) {
                Reply::Stay if matches!(overlay, Overlay::Dialog(_)) && is("quit") => {
                    effects![self.close_overlay(), AppAction::Quit]
                }
                Reply::Stay => Effect::None,
                Reply::Changed(more) => effects![self.respond(), more],
                Reply::Close(chosen) => effects![self.close_overlay(), chosen],
            };
        }
        let taker = self.showing().position(|(screen, cx)| screen.takes(&input, &cx));
        match (taker, input) {
            (Some(0), input) if !self.studies.is_empty() => self.update_study(input.into()),
            (Some(_), input) => self.update_main(input.into()),
            (None, Input::Key(key)) => AppAction::Command(key).into(),
            (None, Input::Paste(text)) => {
                let own =
                    self.studies.last().and_then(|study| study.pasted(&text, &self.context()));
                own.unwrap_or_else(|| FileAction::OpenPasted(text).into())
            }
            (None, _) => Effect::None,
        }
    }

    /// Changes the workspace, keeps the recovery file in step, and tells the screens.
    pub fn change(&mut self, change: Change) -> Effect {
        let effect = match &change {
            Change::Edit { .. } | Change::Tests(_) => effects![FileAction::Journal, Event::Edited],
            Change::Reload(id, _) if self.shared.workspace.current_id() != Some(*id) => {
                effects![FileAction::Journal, Event::Target]
            }
            Change::Undo | Change::Redo | Change::Reload(..) => {
                effects![FileAction::Journal, Event::Replaced]
            }
            Change::Close(_) | Change::Replace(_) => FileAction::Journal.into(),
            Change::Word(_) => Event::Word.into(),
            Change::Target(_) => Event::Target.into(),
            _ => Effect::None,
        };
        self.shared.workspace.apply(change);
        effect
    }

    pub fn follow(&mut self, book: Option<Book>, notation: Notation) {
        let Shared { options, offers_book, .. } = &mut self.shared;
        (options.book, options.notation, *offers_book) = (book, notation, false);
    }

    pub fn show(&mut self, main: Box<dyn Screen>) -> Effect {
        self.main = main;
        Event::Shown.into()
    }

    /// The temporary documents of a study end with it, and so does a screen that shows one.
    pub fn study(&mut self, study: Option<Box<dyn Screen>>) -> Effect {
        let shown = self.shared.workspace.current_id();
        self.shared.workspace.apply(Change::CloseTemporary);
        (self.studies, self.is_interruption) = (study.into_iter().collect(), false);
        let is_stale = match self.main.main() {
            Main::Blank => self.studies.is_empty(),
            _ => self.shared.workspace.current_id() != shown,
        };
        effects![self.resize(self.area), is_stale.then_some(DocumentAction::ShowStart)]
    }

    /// With none, the study that was interrupted goes on.
    pub fn interrupt(&mut self, study: Option<Box<dyn Screen>>) -> Effect {
        self.studies.pop_if(|_| self.is_interruption);
        self.is_interruption = study.is_some();
        self.studies.extend(study);
        self.resize(self.area).into()
    }

    /// Works out the main screen's room, and tells it if that has changed.
    pub fn resize(&mut self, area: Rect) -> Option<Event> {
        self.area = area;
        let room =
            self.studies.last().map_or(Some(self.body()), |study| study.room_left(self.body()));
        (std::mem::replace(&mut self.room, room) != room).then_some(Event::Resized)
    }

    pub fn open(&mut self, overlay: Overlay<Effect>, tag: Option<Tag>) -> Effect {
        self.overlays.push_back((overlay, tag));
        if self.overlays.len() == 1 { self.uncovered() } else { Effect::None }
    }

    pub fn withdraw(&mut self, tag: Tag) -> Effect {
        let was_showing = self.overlays.front().is_some_and(|front| front.1 == Some(tag));
        self.overlays.retain(|overlay| overlay.1 != Some(tag));
        if was_showing { self.uncovered() } else { Effect::None }
    }

    fn close_overlay(&mut self) -> Effect {
        self.overlays.pop_front();
        self.uncovered()
    }

    /// Another overlay has come to the front, or the last has gone.
    fn uncovered(&mut self) -> Effect {
        self.message.take_if(|_| !self.overlays.is_empty());
        self.respond()
    }

    /// Works out the feedback for what is now typed or selected.
    fn respond(&self) -> Effect {
        match self.overlay().and_then(Overlay::responder) {
            Some(work) => {
                Effect::job(Lane::Feedback, move |watch| AppAction::Feedback(work(watch)))
            }
            None => {
                effects![Effect::Abandon(Lane::Feedback), AppAction::Feedback(Default::default())]
            }
        }
    }
}
