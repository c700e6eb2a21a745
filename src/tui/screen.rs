//! What a screen is: what it may see, and the effects by which it asks for everything else.

use std::fmt::Display;
use std::path::PathBuf;
use std::time::Duration;

use ratatui::layout::Rect;

use super::actions::{Action, Group, Keymap};
use super::keys::{Input, Key};
use super::widgets::canvas::Canvas;
use super::widgets::{Dialog, Hints, Notice, Overlay, Picker, Prompt};
use crate::algorithm::queries::Engine;
use crate::algorithm::{AlgorithmError, Book, Options, Watch};
use crate::format::ReadOptions;
use crate::model::Limits;
use crate::scene::{Line, Span, Tone};
use crate::timeline::Timeline;
use crate::workspace::{Change, OpenDocument, Workspace};

/// There is one main screen: the start screen, the player or the editor. A study screen, such as a
/// walkthrough or a game, may stand beside it or cover it.
pub trait Screen: Send {
    /// Its commands, the group that gets a key first.
    fn groups(&self) -> &'static [Group];

    /// For the header.
    fn title(&self) -> String;

    /// Takes one of its own actions, an event, or input that it [takes](Self::takes).
    fn update(&mut self, action: Action, cx: &Context) -> Effect;

    /// Paints `cx.area`.
    fn draw(&self, canvas: &mut Canvas, cx: &Context);

    /// A command that is not allowed now is hidden, and lets its keys through to others.
    fn allows(&self, _: &Action, _: &Context) -> bool {
        true
    }

    /// Whether a command does not apply here at all, so that the help and the palette leave it out.
    fn hides(&self, _: &Action) -> bool {
        false
    }

    /// What a study screen does with a paste that is typed nowhere. With none, it opens a document.
    fn pasted(&self, _: &str, _: &Context) -> Option<Effect> {
        None
    }

    /// Whether input is typing or pointing here, and so is no command.
    fn takes(&self, _: &Input, _: &Context) -> bool {
        false
    }

    /// Whether a study screen leaves a key to the main screen, though it has a command for it.
    fn passes(&self, _: Key, _: &Context) -> bool {
        false
    }

    /// What the footer says in place of the commands, while every key is typing.
    fn typing_hints(&self) -> Option<Hints> {
        None
    }

    /// What a main screen lets the others know of it.
    fn main(&self) -> Main<'_> {
        Main::Blank
    }

    /// The part of the body that a study screen leaves to the main screen.
    fn room_left(&self, _body: Rect) -> Option<Rect> {
        None
    }
}

#[derive(Clone, Copy)]
pub enum Main<'a> {
    Blank,
    Start,
    /// It is at rest if nothing has the cursor, so that letters are commands.
    Editor {
        is_at_rest: bool,
    },
    /// It is at rest if Esc has nothing to undo there.
    Player {
        timeline: &'a Timeline,
        is_inspecting: bool,
        is_at_rest: bool,
    },
}

/// All that a screen can see besides itself.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub workspace: &'a Workspace,
    /// The notation and limits that every algorithm starts from.
    pub options: &'a Options,
    pub read: &'a ReadOptions,
    pub keymap: &'a Keymap,
    /// The room that this screen has.
    pub area: Rect,
    /// The main screen. To that screen itself, it is blank.
    pub main: Main<'a>,
    pub is_studying: bool,
    /// Whether the user has still to say which book they follow.
    pub offers_book: bool,
}

impl<'a> Context<'a> {
    pub fn document(&self) -> Option<&'a OpenDocument> {
        self.workspace.current()
    }

    /// The first key of a command, to name in a sentence.
    pub fn key(&self, command: &str) -> String {
        self.keymap.key_of(command)
    }

    /// That of the player, if it is showing.
    pub fn timeline(&self) -> Option<&'a Timeline> {
        if let Main::Player { timeline, .. } = self.main { Some(timeline) } else { None }
    }

    pub fn is_editing(&self) -> bool {
        matches!(self.main, Main::Editor { .. })
    }

    pub fn is_inspecting(&self) -> bool {
        matches!(self.main, Main::Player { is_inspecting: true, .. })
    }
}

/// Something for the runtime to do. Making one does nothing, so a menu can hold one in each line.
#[must_use]
pub enum Effect {
    None,
    /// One after another, each with all that follows from it. See [`effects`].
    All(Vec<Effect>),
    Do(Action),
    Change(Change),
    /// Replaces the main screen, and gives up its jobs.
    Show(Box<dyn Screen>),
    /// Replaces the study screen. With none, the study is over.
    Study(Option<Box<dyn Screen>>),
    /// Puts a study screen in front of the one that there is, until `Resume`.
    Interrupt(Box<dyn Screen>),
    Resume,
    /// Shows an overlay, after any that is showing already.
    Open(Box<Overlay<Effect>>, Option<Tag>),
    /// Closes the overlays with this tag, which are out of date.
    Withdraw(Tag),
    /// A remark in place of the footer, until the next key.
    Say(Line),
    /// Puts text on the clipboard.
    Copy(String),
    Job(Lane, Work),
    Abandon(Lane),
    /// Sets the one timer. It waits while an overlay is open.
    After(Duration, Action),
    /// Follows this book, or none, from now on and in later runs.
    Book(Option<Book>),
    Terminal(Request),
}

pub type Work = Box<dyn FnOnce(&Watch) -> Effect + Send>;

/// What a job is for. A lane holds one job: starting another gives the older one up.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Lane {
    /// What the user waits for, as the progress line names it. Keys and later effects wait too.
    Foreground(&'static str),
    /// As `Foreground`, but so short as a rule that Esc is meant for what comes after it.
    Lookup,
    /// As `Foreground`, but it follows the write before it, and ends before the program does.
    Write(&'static str),
    /// The response to what is typed or selected in an overlay.
    Feedback,
    /// It holds any number of jobs, and none is given up.
    Background,
    Diagram,
    Inspection,
    Analysis,
    Tape,
}

impl Lane {
    pub fn is_of_main_screen(self) -> bool {
        matches!(self, Self::Diagram | Self::Inspection | Self::Analysis | Self::Tape)
    }
}

/// Names an overlay that may have to be withdrawn.
#[derive(Clone, Copy, PartialEq)]
pub enum Tag {
    FilePicker,
    BrokenFile,
    ChangedFile,
    Problems,
}

/// What needs the terminal itself.
pub enum Request {
    Quit,
    Suspend,
    Edit(PathBuf),
}

impl Effect {
    /// Does `work` on another thread, and then the effect that it returns.
    pub fn job<T: Into<Self>>(lane: Lane, work: impl FnOnce(&Watch) -> T + Send + 'static) -> Self {
        Self::Job(lane, Box::new(|watch| work(watch).into()))
    }

    /// Work on languages that the user waits for. A refusal is shown under `title`.
    pub fn query<T: Into<Self>>(
        doing: &'static str,
        title: &'static str,
        limits: Limits,
        work: impl FnOnce(Engine<'_>) -> Result<T, AlgorithmError> + Send + 'static,
    ) -> Self {
        Self::job(Lane::Foreground(doing), move |watch| match work(Engine { limits, watch }) {
            Ok(done) => done.into(),
            Err(AlgorithmError::Cancelled) => Self::None,
            Err(refusal) => Self::fail(title, refusal),
        })
    }

    pub fn study(screen: impl Screen + 'static) -> Self {
        Self::Study(Some(Box::new(screen)))
    }

    pub fn say(remark: impl AsRef<str>) -> Self {
        Self::Say(Span::new(remark, Tone::Heading).into())
    }

    pub fn warn(warning: impl AsRef<str>) -> Self {
        Self::Say(Span::new(warning, Tone::Bad).into())
    }

    /// Shows an error until it is dismissed.
    pub fn fail(title: &str, error: impl Display) -> Self {
        Notice::error(title, &error.to_string()).into()
    }

    /// Gives a tag to the overlay that this opens.
    pub fn tagged(self, tag: Tag) -> Self {
        if let Self::Open(overlay, _) = self { Self::Open(overlay, Some(tag)) } else { self }
    }
}

/// Effects in order, from anything that converts to one: actions, changes, overlays and options.
macro_rules! effects {
    ($($effect:expr),* $(,)?) => { Effect::All(vec![$(Effect::from($effect)),*]) };
}
pub(super) use effects;

impl<A: Into<Action>> From<A> for Effect {
    fn from(action: A) -> Self {
        Self::Do(action.into())
    }
}

impl<T: Into<Self>> From<Option<T>> for Effect {
    fn from(effect: Option<T>) -> Self {
        effect.map_or(Self::None, T::into)
    }
}

impl From<Change> for Effect {
    fn from(change: Change) -> Self {
        Self::Change(change)
    }
}

macro_rules! opens {
    ($($kind:ident $(<$chosen:ty>)?),*) => {$(
        impl From<$kind $(<$chosen>)?> for Effect {
            fn from(overlay: $kind $(<$chosen>)?) -> Self {
                Self::Open(Box::new(Overlay::$kind(overlay)), None)
            }
        }
    )*};
}
opens!(Picker<Effect>, Prompt<Effect>, Dialog<Effect>, Notice);
