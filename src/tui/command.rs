//! The one table of commands. The keys, the footer, the help, the palette and the key reference in
//! the manual are all read from it.

use std::sync::LazyLock;

use super::app::App;
use super::{editor, flow, player, start, study};

/// Something that the user can do.
pub(super) struct Command {
    /// Its name in the settings file.
    pub(super) name: &'static str,
    /// Its default keys, with spaces between them.
    pub(super) keys: &'static str,
    pub(super) help: &'static str,
    pub(super) run: fn(&mut App),
    /// Its word in the footer. Neighbours with the same word share it.
    pub(super) hint: Option<&'static str>,
    /// Whether its hint is among the first to go when the footer is short of room.
    pub(super) is_minor: bool,
    pub(super) is_possible: fn(&App) -> bool,
}

impl Command {
    pub(super) const fn new(
        name: &'static str,
        keys: &'static str,
        help: &'static str,
        run: fn(&mut App),
    ) -> Self {
        Self { name, keys, help, run, hint: None, is_minor: false, is_possible: |_| true }
    }

    pub(super) const fn hint(self, hint: &'static str) -> Self {
        Self { hint: Some(hint), ..self }
    }

    pub(super) const fn minor(self, hint: &'static str) -> Self {
        Self { is_minor: true, ..self.hint(hint) }
    }

    /// Hides it, and lets its keys through to other commands, unless this holds.
    pub(super) const fn when(self, is_possible: fn(&App) -> bool) -> Self {
        Self { is_possible, ..self }
    }
}

/// A situation that has commands of its own.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Context {
    Player,
    Inspect,
    Editor,
    Document,
    Start,
    /// A walkthrough, an exercise or a game, by its heading.
    Study(&'static str),
    Anywhere,
}

impl Context {
    pub(super) fn heading(self) -> &'static str {
        match self {
            Self::Player => "Stepping",
            Self::Inspect => "Inspecting",
            Self::Editor => "Editing",
            Self::Document => "With a document",
            Self::Start => "Start screen",
            Self::Study(heading) => heading,
            Self::Anywhere => "Anywhere",
        }
    }
}

/// Commands that are live together. Each part of the interface lists its own.
pub(super) type Group = (Context, &'static [Command]);

/// Every command, with its context.
pub(super) static TABLE: LazyLock<Vec<(Context, &Command)>> = LazyLock::new(|| {
    let own: [Group; 6] = [
        (Context::Player, player::COMMANDS),
        (Context::Inspect, player::inspect::COMMANDS),
        (Context::Editor, editor::COMMANDS),
        (Context::Document, flow::DOCUMENT_COMMANDS),
        (Context::Start, start::COMMANDS),
        (Context::Anywhere, flow::GENERAL_COMMANDS),
    ];
    let groups = own.into_iter().chain(study::groups());
    groups
        .flat_map(|(context, commands)| commands.iter().map(move |command| (context, command)))
        .collect()
});

/// The commands that can be given now, the one that gets a key first.
pub(super) fn live(app: &App) -> impl Iterator<Item = (Context, &'static Command)> {
    let in_context = |wanted| TABLE.iter().copied().filter(move |&(context, _)| context == wanted);
    app.contexts()
        .into_iter()
        .flat_map(in_context)
        .filter(|(_, command)| (command.is_possible)(app))
}
