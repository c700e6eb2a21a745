//! The start screen: what to do first, recent work, and the examples.

use ratatui::layout::{Constraint, Layout, Rect};

use super::app::{App, Screen};
use super::canvas::{Canvas, cells};
use super::command::{self, Command};
use super::flow::open;
use super::job::Lane;
use super::overlay::{Feedback, Item, Menu};
use crate::format::Source;
use crate::scene::{Line, Span, Tone};
use crate::workspace::recent;

/// The example that the first line opens.
const FIRST_EXAMPLE: &str = "six-states";
/// The commands that are offered as ways to begin, with the labels that they have here.
const BEGINNINGS: [(&str, &str); 5] = [
    ("learn", "Learn the theory"),
    ("practice", "Practise"),
    ("new", "Build your own"),
    ("expression", "Type an expression"),
    ("open", "Open a file"),
];

pub(super) const COMMANDS: &[Command] = &[
    Command::new("start-up", "Up k", "select the line above", |app| select(app, -1)).hint("select"),
    Command::new("start-down", "Down j", "select the line below", |app| select(app, 1))
        .hint("select"),
    Command::new("start-choose", "Enter Right", "open what is selected", choose).hint("open"),
];

#[derive(Default)]
pub(super) struct Start {
    menu: Menu,
}

pub(super) fn show(app: &mut App) {
    super::flow::leave(app);
    app.screen = Screen::Start(Start::default());
    let first = open::item(app, Source::Example(FIRST_EXAMPLE.to_owned()), "Watch a minimization");
    let beginnings = BEGINNINGS.iter().filter_map(|&(name, label)| {
        let (_, command) = command::live(app).find(|(_, command)| command.name == name)?;
        let note = [
            Span::new(label, Tone::Heading).into(),
            Line::from(format!(
                "Press {} at any time to {}.",
                app.keymap.key_of(name),
                command.help
            )),
        ];
        Some(
            Item::new(label, app.keymap.key_of(name), command.run)
                .preview(move |_| Feedback::saying(note.clone())),
        )
    });
    let mut items: Vec<Item> =
        std::iter::once(first).chain(beginnings).map(|item| item.group("Start here")).collect();
    items.extend(super::flow::documents::items(app).into_iter().map(|item| item.group("Open now")));
    for path in app.home.iter().flat_map(recent::list) {
        let source = Source::File(path);
        items.push(open::item(app, source.clone(), &source.label()).group("Recent"));
    }
    items.extend(open::example_items(app, &(std::rc::Rc::new(open::source) as open::Choice)));
    app.screen = Screen::Start(Start { menu: Menu::new(items) });
    preview(app);
}

pub(super) fn select(app: &mut App, by: isize) {
    if let Screen::Start(start) = &mut app.screen {
        start.menu.select(by);
        preview(app);
    }
}

fn choose(app: &mut App) {
    if let Screen::Start(start) = &app.screen
        && let Some(action) = start.menu.action()
    {
        action(app);
    }
}

/// Works out the preview of the selected line, if this screen is the one in front.
pub(super) fn preview(app: &mut App) {
    let (Screen::Start(start), None) = (&app.screen, &app.overlay) else { return };
    let work = start.menu.previewer();
    app.spawn(
        Lane::Feedback,
        move |watch| work.map(|work| work(watch)).unwrap_or_default(),
        |app, feedback| {
            if let Screen::Start(start) = &mut app.screen {
                start.menu.preview = feedback;
            }
        },
    );
}

pub(super) fn draw(_: &App, start: &Start, canvas: &mut Canvas<'_>, body: Rect) {
    let width = cells(start.menu.natural_size().1 + 4).clamp(30, 44).min(body.width / 2);
    let [list, preview] =
        Layout::horizontal([Constraint::Length(width), Constraint::Fill(1)]).areas(body);
    let inner = canvas.frame(list, "Welcome", true);
    let place = start.menu.draw(canvas, inner);
    canvas.footnote(list, &place);
    let inner = canvas.frame(preview, "Preview", false);
    start.menu.preview.draw(canvas, inner);
}
