//! A walkthrough under way: turning its pages, and setting the stage for each.
//!
//! A page's document is lent to the workspace so that the player and the editor can work on it, and
//! is taken back when the page turns or the walkthrough ends, however it ends.

use std::sync::Arc;

use ratatui::layout::{Constraint, Layout, Rect};
use rustc_hash::FxHashMap;

use super::attempt::{self, Attempt, Ending};
use super::exhibit::{self, Exhibit};
use super::page::{Text, styled};
use super::predict::Prediction;
use super::{CONTEXT, list};
use crate::algorithm::Watch;
use crate::algorithm::shortcuts::Engine;
use crate::model::Document;
use crate::scene::{Line, Span, Tone};
use crate::study::learn::course::Origin;
use crate::study::learn::progress::{Bookmark, Progress};
use crate::study::learn::{Keys, Page, Walkthrough};
use crate::timeline::Goal;
use crate::tui::app::{App, Screen};
use crate::tui::canvas::Canvas;
use crate::tui::command::Context;
use crate::tui::job::Lane;
use crate::tui::study::Companion;
use crate::tui::{editor, flow, player, start};
use crate::workspace::{Activity, OpenDocument, Position};

/// From this width on, the text stands beside the panels and not above them.
const LEAST_WIDTH_FOR_COLUMN: u16 = 140;
/// A page with no panels is no wider than this.
const READING_WIDTH: u16 = 84;

pub(super) struct Lesson {
    pub(super) origin: Origin,
    pub(super) walkthrough: Arc<Walkthrough>,
    /// The index of the page, which is always that of one.
    pub(super) number: usize,
    pub(super) bookmark: Bookmark,
    pub(super) attempt: Option<Attempt>,
    /// What is shown when neither the player nor the editor is.
    pub(super) exhibit: Option<Exhibit>,
    /// The line that names the keys which the page hands over.
    invitation: Option<String>,
    /// Whether the learner has gone into the editor and not come back.
    is_away: bool,
    /// What they have made there, by page.
    drafts: FxHashMap<usize, Document>,
    /// It is enough to hear once that progress cannot be kept.
    has_warned: bool,
}

impl Lesson {
    pub(super) fn page(&self) -> &Page {
        &self.walkthrough.pages[self.number]
    }

    pub(super) fn text(&self) -> Text<'_> {
        let page = self.page();
        let mut prose: Vec<Line> = page.paragraphs.iter().map(|p| styled(p, Tone::Plain)).collect();
        let is_settled = self.attempt.as_ref().is_some_and(|attempt| attempt.ending.is_some());
        let invitation = self.invitation.iter().filter(|_| !is_settled);
        prose.extend(invitation.map(|keys| Span::new(keys, Tone::Good).into()));
        let afterword = styled(&page.afterword, Tone::Plain);
        Text { prose, attempt: self.attempt.as_ref(), afterword }
    }

    /// The place of the text, and that of the panels.
    fn places(&self, body: Rect) -> [Rect; 2] {
        if self.page().stage.documents.is_empty() {
            return [body.centered_horizontally(Constraint::Max(READING_WIDTH)), Rect::default()];
        }
        if body.width >= LEAST_WIDTH_FOR_COLUMN {
            let width = Constraint::Length((body.width * 3 / 10).min(64));
            return Layout::horizontal([width, Constraint::Fill(1)]).areas(body);
        }
        let height = self.text().height(body, usize::from(body.height / 2));
        Layout::vertical([Constraint::Length(height), Constraint::Fill(1)]).areas(body)
    }

    /// How many questions have been answered rightly, and how many there are.
    pub(super) fn score(&self) -> (usize, usize) {
        let questions = || self.walkthrough.pages.iter().filter(|page| page.quiz.is_some());
        let is_solved = |page: &&Page| self.bookmark.solved.contains(&page.title);
        (questions().filter(is_solved).count(), questions().count())
    }
}

impl Companion for Lesson {
    fn context(&self) -> Context {
        CONTEXT
    }

    fn title(&self) -> String {
        self.walkthrough.title.clone()
    }

    fn room_left(&self, body: Rect) -> Option<Rect> {
        self.exhibit.is_none().then(|| self.places(body)[1])
    }

    fn draw(&self, app: &App, canvas: &mut Canvas<'_>, body: Rect) {
        let [place, panels] = self.places(body);
        self.exhibit.iter().for_each(|exhibit| exhibit.draw(canvas, panels));
        let title = &self.page().title;
        let mark = if self.bookmark.solved.contains(title) { " ✓" } else { "" };
        let remark = format!("page {}/{}", self.number + 1, self.walkthrough.pages.len());
        self.text().draw(app, canvas, place, &format!("{title}{mark}"), &remark);
    }
}

/// Reads a walkthrough, and opens it where the learner left off.
pub(super) fn begin(app: &mut App, origin: Origin) {
    let (source, limits) = (origin.clone(), app.options.limits);
    let work = move |watch: &Watch| source.load(Engine { limits, watch });
    app.spawn(Lane::Foreground("Reading"), work, move |app, walkthrough| {
        let walkthrough = match walkthrough {
            Ok(walkthrough) => Arc::new(walkthrough),
            Err(mistake) => return app.fail("Cannot open the walkthrough", mistake.render(false)),
        };
        let progress = app.home.as_ref().and_then(|home| Progress::load(home).ok());
        let bookmark = progress.and_then(|progress| progress.bookmark(&origin.key()).cloned());
        let bookmark = bookmark.unwrap_or_default();
        let number = walkthrough.pages.iter().position(|page| page.title == bookmark.page);
        let number = number.unwrap_or(0);
        app.companion = Some(Box::new(Lesson {
            origin,
            walkthrough,
            number,
            bookmark,
            attempt: None,
            exhibit: None,
            invitation: None,
            is_away: false,
            drafts: FxHashMap::default(),
            has_warned: false,
        }));
        if number > 0 {
            let [next, pages] = ["page-next", "page-list"].map(|name| app.keymap.key_of(name));
            app.say(format!(
                "This is where you left off. {next} goes on; {pages} lists the pages."
            ));
        }
        show(app, number);
    });
}

pub(super) fn turn(app: &mut App, by: isize) {
    let Some(lesson) = app.companion_mut::<Lesson>() else { return };
    match lesson.number.checked_add_signed(by) {
        None => app.say("This is the first page."),
        Some(number) if number < lesson.walkthrough.pages.len() => show(app, number),
        Some(_) => {
            (lesson.bookmark.finished, lesson.bookmark.page) = (true, String::new());
            remember(app);
            list::conclude(app);
        }
    }
}

/// Goes to a page.
pub(super) fn show(app: &mut App, number: usize) {
    let Some(lesson) = app.companion::<Lesson>() else { return };
    let walkthrough = lesson.walkthrough.clone();
    let Some(page) = walkthrough.pages.get(number) else { return };
    let invitation = page.keys.map(|keys| invitation(app, keys));
    let Some(lesson) = app.companion_mut::<Lesson>() else { return };
    (lesson.number, lesson.invitation, lesson.is_away) = (number, invitation, false);
    lesson.bookmark.page.clone_from(&page.title);
    lesson.attempt = page.quiz.clone().map(Attempt::new);
    remember(app);
    set_stage(app, page);
}

fn invitation(app: &App, keys: Keys) -> String {
    let key = |name| app.keymap.key_of(name);
    // The arrows turn the pages, so the player's other keys are the ones to name.
    let other = |name| app.keymap.last_key_of(name);
    match keys {
        Keys::Player => format!(
            "Your turn: {} steps, {} goes back, {} jumps to the end, {} quizzes you.",
            other("next"),
            other("back"),
            key("last"),
            key("predict"),
        ),
        Keys::Editor => format!(
            "Your turn: {} opens the editor, and {} brings your work back here.",
            key("page-edit"),
            key("page-return"),
        ),
    }
}

fn set_stage(app: &mut App, page: &Page) {
    flow::leave(app);
    app.workspace.call_in_loans();
    let Some(lesson) = app.companion_mut::<Lesson>() else { return };
    let mut documents = page.stage.documents.clone();
    if let Some(((_, first), draft)) = documents.first_mut().zip(lesson.drafts.get(&lesson.number))
    {
        first.clone_from(draft);
    }
    lesson.exhibit = page.stage.algorithm.is_none().then(Exhibit::default);
    app.screen = Screen::Start(start::Start::default());
    if let Some((label, document)) = documents.first() {
        let mut lent = OpenDocument::new(label, document.clone());
        lent.is_on_loan = true;
        app.workspace.open(lent);
    }
    let Some((entry, options)) = &page.stage.algorithm else {
        return exhibit::show(app, documents, page);
    };
    let mut activity = Activity::new(entry, options.clone());
    activity.second = documents.get(1).map(|(label, open)| (label.clone(), open.language.clone()));
    activity.position = Position::step(page.stage.step);
    let prefers_diagram = page.prefers_diagram;
    player::start_then(app, Some(activity), move |app| {
        app.player_mut().filter(|_| prefers_diagram).map(player::Player::insist_on_diagram);
    });
}

fn remember(app: &mut App) {
    let home = app.home.clone();
    let Some((home, lesson)) = home.zip(app.companion_mut::<Lesson>()) else { return };
    if let Err(error) = Progress::record(&home, &lesson.origin.key(), &lesson.bookmark)
        && !std::mem::replace(&mut lesson.has_warned, true)
    {
        app.warn(format!("Progress is not being kept: {error}"));
    }
}

/// Notes how the page's question ended, and shows the step that it was about.
pub(super) fn settle(app: &mut App, ending: Ending) {
    let Some(lesson) = app.companion_mut::<Lesson>() else { return };
    let (title, step) = (lesson.page().title.clone(), lesson.page().revealing_step);
    if ending != Ending::Revealed {
        lesson.bookmark.solved.insert(title);
        remember(app);
    }
    if let Some(step) = step {
        player::go(app, Goal::Step(step));
    }
}

pub(super) fn is_away(app: &App) -> bool {
    app.companion::<Lesson>().is_some_and(|lesson| lesson.is_away)
}

pub(super) fn offers_editor(app: &App) -> bool {
    app.companion::<Lesson>().is_some_and(|lesson| {
        let is_settled = lesson.attempt.as_ref().is_some_and(|attempt| attempt.ending.is_some());
        let is_typing = attempt::typing(app).is_some();
        lesson.page().keys == Some(Keys::Editor) && !lesson.is_away && !is_settled && !is_typing
    })
}

pub(super) fn edit(app: &mut App) {
    let invitation =
        format!("{} brings your work back to the page.", app.keymap.key_of("page-return"));
    if let Some(lesson) = app.companion_mut::<Lesson>() {
        (lesson.is_away, lesson.exhibit, lesson.invitation) = (true, None, Some(invitation));
        editor::show(app);
    }
}

/// Leaves the editor, and judges what was made there if the page asks for it.
pub(super) fn come_back(app: &mut App) {
    let Some(open) = app.workspace.current() else { return };
    let (made, is_unfinished) = (open.document().clone(), open.is_unfinished());
    if is_unfinished {
        let undo = app.keymap.key_of("undo");
        return app.warn(format!("This is unfinished. Mend it first, or press {undo} to undo."));
    }
    let invitation = invitation(app, Keys::Editor);
    let Some(lesson) = app.companion_mut::<Lesson>() else { return };
    (lesson.is_away, lesson.invitation) = (false, Some(invitation));
    lesson.drafts.insert(lesson.number, made.clone());
    let (walkthrough, number) = (lesson.walkthrough.clone(), lesson.number);
    set_stage(app, &walkthrough.pages[number]);
    attempt::judge(app, move |quiz, engine| quiz.judge_document(&made.language, engine));
}

pub(super) fn leave(app: &mut App) {
    app.companion = None;
    app.workspace.call_in_loans();
    start::show(app);
}

/// Takes the documents back from a walkthrough that some other command has ended.
pub(super) fn refresh(app: &mut App) {
    let is_paused = app.companion::<Prediction>().is_some_and(Prediction::interrupts_something);
    if app.companion::<Lesson>().is_some() || is_paused {
        return;
    }
    let shown = app.workspace.current_id();
    let was_lent = app.workspace.call_in_loans();
    if was_lent && (app.workspace.current_id() != shown || matches!(app.screen, Screen::Start(_))) {
        start::show(app);
    }
}
