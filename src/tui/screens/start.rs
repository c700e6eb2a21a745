//! The start screen: what to do first, recent work, and the examples.

use crate::algorithm::Book;
use crate::format::Source;
use crate::tui::prelude::*;
use crate::tui::widgets::Menu;
use crate::workspace::HandInFile;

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

const BOOK: &str = "Choose your textbook";
const BOOKS: [(&str, &str, Option<Book>); 5] = [
    ("Sipser", "Introduction to the Theory of Computation", Some(Book::Sipser)),
    ("Hopcroft, Motwani and Ullman", "Introduction to Automata Theory", Some(Book::Hmu)),
    ("Aho, Lam, Sethi and Ullman", "Compilers (the dragon book)", Some(Book::Dragon)),
    ("Linz", "An Introduction to Formal Languages and Automata", Some(Book::Linz)),
    ("None of these", "keep the usual constructions", None),
];

fn ask_book() -> Effect {
    let item = |(authors, title, book)| Item::new(authors, title, StartAction::Follow(book));
    Picker::new("Which book do you follow?", BOOKS.map(item)).into()
}

pub struct Start {
    menu: Menu<Action>,
}

impl Start {
    pub fn new(recent: Vec<Item<Source>>, cx: &Context) -> Self {
        let notation = cx.options.notation;
        let opening =
            |item: Item<Source>| item.map(|source| FileAction::Open(source, Purpose::Open).into());
        let first =
            opening(preview::example("Watch a minimization", FIRST_EXAMPLE, cx.read, notation));
        let beginnings = BEGINNINGS.iter().filter_map(|&(name, label)| {
            let command = TABLE.iter().find(|command| command.name == name)?;
            let advice = format!("Press {} at any time to {}.", cx.key(name), command.help);
            let note = Feedback::saying([Span::new(label, Tone::Heading).into(), advice.into()]);
            Some(Item::new(label, cx.key(name), command.action.clone()).note(note))
        });
        let book = cx.offers_book.then(|| {
            let advice = "Books build different automata for the same language. Choose yours, and the steps, names and signs will be those of that book. You are asked only once; the choice is kept in settings.ron.";
            let note = Feedback::saying([Span::new(BOOK, Tone::Heading).into(), advice.into()]);
            Item::new(BOOK, "", StartAction::AskBook).note(note)
        });
        let assignment = cx.workspace.hand_in.as_ref().map(|HandInFile { title, .. }| {
            let note = Feedback::titled(title, ["See the problems, and which of them are done."]);
            Item::new(format!("Go on with {title}"), "", StudyAction::ListProblems(None)).note(note)
        });
        let beginnings = assignment.into_iter().chain([first]).chain(beginnings).chain(book);
        let beginnings = beginnings.map(|item| item.group("Start here"));
        let open = preview::documents(cx.workspace, notation).map(|item| {
            item.group("Open now").map(|id| DocumentAction::Chosen(Purpose::Open, id).into())
        });
        let sources = recent.into_iter().chain(preview::examples(cx.read, notation)).map(opening);
        Self { menu: Menu::new(beginnings.chain(open).chain(sources)) }
    }

    fn preview(&self) -> Effect {
        let work = self.menu.previewer();
        Effect::job(Lane::Analysis, |watch| {
            StartAction::Previewed(work.map(|work| work(watch)).unwrap_or_default())
        })
    }
}

impl Screen for Start {
    fn groups(&self) -> &'static [Group] {
        &[Group::Start]
    }

    fn title(&self) -> String {
        "regular languages, one step at a time".to_owned()
    }

    fn main(&self) -> Main<'_> {
        Main::Start
    }

    fn takes(&self, input: &Input, _: &Context) -> bool {
        matches!(input, Input::Wheel(..))
    }

    fn update(&mut self, action: Action, cx: &Context) -> Effect {
        match action {
            Action::Event(Event::Shown) => return effects![FileAction::ListRecent, self.preview()],
            Action::Start(StartAction::Select(by)) | Action::Input(Input::Wheel(_, by)) => {
                self.menu.select(by);
                return self.preview();
            }
            Action::Start(StartAction::Choose) => return self.menu.value().cloned().into(),
            Action::Start(StartAction::AskBook) => return ask_book(),
            Action::Start(StartAction::Follow(book)) => {
                // Listing the recent files makes the menu again, now without the offer.
                return effects![Effect::Book(book), FileAction::ListRecent];
            }
            Action::Start(StartAction::Recent(recent)) => *self = Self::new(recent, cx),
            Action::Start(StartAction::Previewed(preview)) => self.menu.preview = preview,
            _ => {}
        }
        Effect::None
    }

    fn draw(&self, canvas: &mut Canvas, cx: &Context) {
        let width = cells(self.menu.natural_size().1 + 4).clamp(30, 44).min(cx.area.width / 2);
        let [list, preview] = rest_beside(cx.area, width);
        let inner = canvas.frame(list, "Welcome", true);
        let place = self.menu.draw(canvas, inner);
        canvas.footnote(list, &place);
        let inner = canvas.frame(preview, "Preview", false);
        self.menu.preview.draw(canvas, inner);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tui::{Headless, Opening};
    use crate::workspace::Home;
    use crate::workspace::settings::Settings;

    #[test]
    fn a_book_is_offered_until_one_is_chosen() {
        let folder = tempfile::tempdir().unwrap();
        let home = Home::at(folder.path());
        let start =
            || Headless::at_home(Opening::Sources(Vec::new()).into(), Some(home.clone()), 100, 30);
        let mut first = start();
        assert!(first.screen().contains(BOOK));
        for key in "Down Down Down Down Down Down Enter Down Down Down Enter".split(' ') {
            first.press(key);
            first.screen();
        }
        assert!(!first.screen().contains(BOOK));
        drop(first);
        assert_eq!(Settings::load(&home).unwrap().book, Some(Some(Book::Linz)));
        assert!(!start().screen().contains(BOOK));
    }
}
