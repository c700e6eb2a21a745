//! Exercises, the pumping game and the table of prefixes, and the menu that leads to them.

mod exercise;
mod game;
mod languages;
mod table;

use std::fmt::Display;

use crate::scene::{Line, Span, Tone};
use crate::study::practice::effort::Effort;
use crate::tui::app::App;
use crate::tui::command::{Command, Context, Group};
use crate::tui::job::Lane;
use crate::tui::overlay::{Feedback, Item, Picker};
use crate::tui::start;

const COMMANDS: &[Command] = &[
    Command::new(
        "practice",
        "T",
        "practise with exercises, the pumping game and the table of prefixes",
        menu,
    ),
    Command::new("exercises", "", "pick an exercise", exercise::pick),
    Command::new("pumping-game", "", "play the pumping game", game::pick),
    Command::new("prefix-table", "", "grow a table of prefixes against suffixes", table::pick),
];

pub(super) const GROUPS: &[Group] = &[
    (Context::Anywhere, COMMANDS),
    (exercise::CONTEXT, exercise::COMMANDS),
    (game::CONTEXT, game::COMMANDS),
    (table::CONTEXT, table::COMMANDS),
];

fn menu(app: &mut App) {
    let item = |label: &'static str, action: fn(&mut App), paragraphs: [&'static str; 2]| {
        Item::new(label, "", action).preview(move |_| described(label, paragraphs))
    };
    let items = vec![
        item(
            "Exercises",
            exercise::pick,
            [
                "Build an automaton, or write an expression or a grammar, for a language that is described in words. Convert and minimize by hand.",
                "You answer in the editor. A wrong answer gets the shortest word on which it fails, run on your own automaton.",
            ],
        ),
        item(
            "Generated exercises",
            |app| exercise::pick_generated(app, 0),
            [
                "As many more as you like, by topic and difficulty.",
                "Each has a number, and the same number gives the same exercise on any computer.",
            ],
        ),
        item(
            "The pumping game",
            game::pick,
            [
                "Show that a language is not regular, or defend it, with one move for each quantifier of the pumping lemma.",
                "Afterwards you see what becomes of every split of the word.",
            ],
        ),
        item(
            "The table of prefixes",
            table::pick,
            [
                "Tell prefixes apart by what may follow them. Each class of prefixes needs a state of its own.",
                "For a regular language the classes settle. For any other they keep multiplying.",
            ],
        ),
    ];
    app.show(Picker::new("Practise", items));
}

/// A heading and paragraphs, for a preview.
fn described<T: Into<Line>>(heading: &str, paragraphs: impl IntoIterator<Item = T>) -> Feedback {
    let spaced = paragraphs.into_iter().flat_map(|paragraph| [Line::default(), paragraph.into()]);
    Feedback::saying(std::iter::once(Span::new(heading, Tone::Heading).into()).chain(spaced))
}

/// Goes back to what the game or the table covered.
fn close(app: &mut App) {
    app.companion = None;
    start::preview(app);
    menu(app);
}

/// Does bounded work off the UI thread. If it is refused, the reason is shown.
fn attempt<T: Send + 'static, E: Display + Send + 'static>(
    app: &mut App,
    work: impl FnOnce(&mut Effort<'_>) -> Result<T, E> + Send + 'static,
    land: impl FnOnce(&mut App, T) + 'static,
) {
    app.spawn(
        Lane::Foreground("Searching"),
        move |watch| work(&mut Effort::new(watch)),
        move |app, result| match result {
            Ok(done) => land(app, done),
            Err(refusal) => app.warn(format!("Not done: {refusal}.")),
        },
    );
}
