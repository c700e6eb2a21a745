//! The help and the palette, both read from the command table.

use crate::model::text;
use crate::scene::{Line, Span, Tone};
use crate::tui::app::App;
use crate::tui::command::{self, Command, TABLE};
use crate::tui::keys::Keymap;
use crate::tui::overlay::{Item, Notice, Picker};

const KEYS_WIDTH: usize = 17;

pub(in crate::tui) fn keys_of(keymap: &Keymap, command: &Command) -> String {
    text::join(keymap.keys(command), " ")
}

/// All that the footer would say if it had the room.
fn summary(app: &App) -> Vec<Line> {
    let hint = |(key, hint): &(String, &str)| {
        (Line::from("  ") + Span::new(key, Tone::Good) + format!(" {hint}")).fitted(19)
    };
    let hints = crate::tui::draw::live_hints(app);
    let rows = hints
        .chunks(4)
        .map(|row| row.iter().map(hint).fold(Line::default(), |line, hint| line + hint));
    std::iter::once(Span::new("In short", Tone::Heading).into()).chain(rows).collect()
}

/// Every key, those of this screen first.
pub(super) fn keys(app: &mut App) {
    let contexts = app.contexts();
    let mut groups: Vec<_> = TABLE.chunk_by(|a, b| a.0 == b.0).collect();
    groups.sort_by_key(|group| {
        contexts.iter().position(|&context| context == group[0].0).unwrap_or(contexts.len())
    });
    let mut lines = summary(app);
    for group in groups {
        lines.extend((!lines.is_empty()).then(Line::default));
        lines.push(Span::new(group[0].0.heading(), Tone::Heading).into());
        for (_, command) in group {
            let keys = Some(keys_of(&app.keymap, command)).filter(|keys| !keys.is_empty());
            let keys = keys
                .map_or_else(|| Span::muted("in the palette"), |keys| Span::new(keys, Tone::Good));
            lines.push((Line::from("  ") + keys).fitted(KEYS_WIDTH) + command.help);
        }
    }
    app.show(Notice::new("Help", lines).hanging(KEYS_WIDTH));
}

pub(super) fn palette(app: &mut App) {
    let item = |(context, command): (command::Context, &Command)| {
        Item::new(command.help, keys_of(&app.keymap, command), command.run)
            .group(context.heading())
            .keywords(&[&command.name.replace('-', " "), command.name])
    };
    let mut items: Vec<Item> = command::live(app).map(item).collect();
    if app.workspace.current().is_some() {
        let algorithm = |entry: &'static crate::algorithm::Entry| {
            let action = move |app: &mut App| super::setup::begin(app, entry);
            Item::new(format!("{}: {}", entry.name(), entry.title()), "", action)
                .group("Algorithms")
                .keywords(&[&[entry.name()], entry.aliases].concat())
        };
        items.extend(crate::algorithm::catalogue().iter().copied().map(algorithm));
    }
    app.show(Picker::new("Commands", items));
}
