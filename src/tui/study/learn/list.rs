//! Choosing a walkthrough or a page of one, and what to do at the end.

use super::lesson::{self, Lesson};
use crate::model::text::count;
use crate::scene::{Line, Span, Tone};
use crate::study::learn::course::{self, Origin};
use crate::study::learn::progress::{Bookmark, Progress};
use crate::tui::app::App;
use crate::tui::overlay::{Dialog, Feedback, Item, Picker};

/// Opens a walkthrough by name, number or path, or else the list of them.
pub(in crate::tui) fn open(app: &mut App, wanted: Option<String>) {
    match wanted.as_deref().map(Origin::find) {
        Some(Ok(origin)) => lesson::begin(app, origin),
        Some(Err(mistake)) => {
            app.fail("Cannot open the walkthrough", mistake.render(false));
            choose(app);
        }
        None => choose(app),
    }
}

fn choose(app: &mut App) {
    let progress = app.home.as_ref().map(Progress::load).transpose().unwrap_or_else(|mistake| {
        app.warn(format!("Progress is not being kept: {mistake}"));
        None
    });
    let progress = progress.unwrap_or_default();
    let item = |lesson: &'static course::Lesson| {
        let bookmark = progress.bookmark(lesson.name).cloned();
        let mark = match &bookmark {
            None => ' ',
            Some(Bookmark { finished: true, .. }) => '✓',
            Some(_) => '…',
        };
        let label = format!("{mark} {:>2}", lesson.number);
        Item::new(label, &lesson.title, move |app| lesson::begin(app, Origin::Course(lesson)))
            .keywords(&[lesson.name, &lesson.number.to_string()])
            .preview(move |_| Feedback::saying(describe(lesson, bookmark.as_ref())))
    };
    let is_finished = |name| progress.bookmark(name).is_some_and(|bookmark| bookmark.finished);
    let next = course::lessons().iter().position(|lesson| !is_finished(lesson.name));
    let picker = Picker::new("Walkthroughs", course::lessons().iter().map(item).collect())
        .selecting(next.unwrap_or(0))
        .otherwise(|app, typed| open(app, Some(typed.to_owned())));
    app.show(picker);
}

fn describe(lesson: &course::Lesson, bookmark: Option<&Bookmark>) -> Vec<Line> {
    let questions = || lesson.contents.iter().filter(|&&(_, asks)| asks).map(|(title, _)| title);
    let (pages, asked) = (lesson.contents.len(), questions().count());
    let standing = bookmark.map_or("Not begun.".to_owned(), |bookmark| {
        let solved = questions().filter(|title| bookmark.solved.contains(*title)).count();
        let page = lesson.contents.iter().position(|(title, _)| *title == bookmark.page);
        let place = match bookmark.finished {
            true => "Finished".to_owned(),
            false => format!("On page {}", page.unwrap_or(0) + 1),
        };
        format!("{place}, with {solved} of {asked} answered.")
    });
    vec![
        Span::new(&lesson.title, Tone::Heading).into(),
        lesson.summary.as_str().into(),
        Line::default(),
        Span::muted(format!("{}, {}.", count(pages, "page"), count(asked, "question"))).into(),
        standing.into(),
        Line::default(),
        Span::muted(format!("nerode learn {}", lesson.name)).into(),
    ]
}

/// The pages of the walkthrough that is open.
pub(super) fn contents(app: &mut App) {
    let Some(lesson) = app.companion::<Lesson>() else { return };
    let items = lesson.walkthrough.pages.iter().enumerate().map(|(number, page)| {
        let detail = match page.quiz {
            Some(_) if lesson.bookmark.solved.contains(&page.title) => "✓ answered",
            Some(_) => "question",
            None => "",
        };
        let label = format!("{:>2} {}", number + 1, page.title);
        Item::new(label, detail, move |app| lesson::show(app, number))
    });
    app.show(Picker::new(&lesson.walkthrough.title, items.collect()).selecting(lesson.number));
}

/// Says how it went, and offers what may come next.
pub(super) fn conclude(app: &mut App) {
    let Some(lesson) = app.companion::<Lesson>() else { return };
    let (solved, asked) = lesson.score();
    let score = match asked {
        0 => String::new(),
        _ => format!(" You answered {solved} of {}.", count(asked, "question")),
    };
    let title = &lesson.walkthrough.title;
    let mut dialog = Dialog::new("Finished", format!("That is the end of “{title}”.{score}"));
    if let Some(sequel) = lesson.origin.sequel() {
        let begin = move |app: &mut App| lesson::begin(app, Origin::Course(sequel));
        dialog = dialog.answer('n', format!("next: {}", sequel.title), begin);
    }
    dialog = dialog.answer('l', "list the walkthroughs", |app| {
        lesson::leave(app);
        choose(app);
    });
    let is_open = |page: &crate::study::learn::Page| {
        page.quiz.is_some() && !lesson.bookmark.solved.contains(&page.title)
    };
    if let Some(number) = lesson.walkthrough.pages.iter().position(is_open) {
        let retry = move |app: &mut App| lesson::show(app, number);
        dialog = dialog.answer('b', "go back to the first question not answered", retry);
    }
    app.show(dialog);
}
