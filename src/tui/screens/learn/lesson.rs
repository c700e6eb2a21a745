//! A walkthrough under way: turning its pages, and setting the stage for each.
//!
//! A page's document is opened as a temporary one, so that the player and the editor can work on
//! it. It is closed when the page turns or the walkthrough ends, however it ends.

use rustc_hash::FxHashMap;

use super::attempt::{self, Attempt, is_at_rest};
use super::figures::Figures;
use super::list;
use super::page::{READING_WIDTH, Text, styled};
use crate::model::Document;
use crate::study::learn::course::Origin;
use crate::study::learn::progress::Bookmark;
use crate::study::learn::{Judgement, Keys, Page, Walkthrough};
use crate::study::syllabus::{mistakes, page_key};
use crate::timeline::Goal;
use crate::tui::prelude::*;
use crate::tui::screens::blank::Blank;
use crate::workspace::{Activity, OpenDocument, Position};

/// From this width on, the text stands beside the panels and not above them.
const LEAST_WIDTH_FOR_COLUMN: u16 = 140;

struct Lesson {
    origin: Origin,
    /// What its progress is kept under.
    key: String,
    walkthrough: Walkthrough,
    /// The index of the page, which is always that of one.
    number: usize,
    bookmark: Bookmark,
    attempt: Option<Attempt>,
    /// What is shown when neither the player nor the editor is.
    figures: Option<Figures>,
    /// The line that names the keys which the page hands over.
    invitation: Option<String>,
    /// Whether the learner has gone into the editor and not come back.
    is_away: bool,
    /// What they have made there, by page.
    drafts: FxHashMap<usize, Document>,
    /// The one page that a review asks again. The pages before it can be read too.
    review: Option<PageInReview>,
}

/// Opens a walkthrough at the page that a review asks again, or else where the learner left off.
pub fn begin(
    origin: Origin,
    key: String,
    walkthrough: Walkthrough,
    bookmark: Bookmark,
    review: Option<PageInReview>,
) -> Effect {
    let title = review.as_ref().map_or(&*bookmark.page, |page| page.title);
    let number = walkthrough.pages.iter().position(|page| page.title == title);
    let lesson = Lesson {
        origin,
        key,
        walkthrough,
        number: number.unwrap_or(0),
        bookmark,
        attempt: None,
        figures: Some(Figures::default()),
        invitation: None,
        is_away: false,
        drafts: FxHashMap::default(),
        review,
    };
    effects![Effect::study(lesson), LearnAction::Begin]
}

impl Screen for Lesson {
    fn groups(&self) -> &'static [Group] {
        if self.review.is_some() { &[Group::Learn, Group::Exercise] } else { &[Group::Learn] }
    }

    fn title(&self) -> String {
        self.heading().to_owned() + &self.walkthrough.title
    }

    fn room_left(&self, body: Rect) -> Option<Rect> {
        self.figures.is_none().then(|| self.places(body)[1])
    }

    fn allows(&self, action: &Action, cx: &Context) -> bool {
        use LearnAction::*;
        let (Action::Learn(action), has_keys) = (action, self.has_keys(cx)) else {
            return !matches!(action, Action::Exercise(own) if !matches!(own, ExerciseAction::Next));
        };
        let attempt = self.attempt.as_ref();
        match action {
            Answer | Hint | Reveal | Skip => has_keys && attempt.is_some_and(Attempt::is_open),
            Edit => {
                let is_free =
                    |attempt: &Attempt| attempt.is_open() && !(has_keys && attempt.has_line());
                self.page().keys == Some(Keys::Editor)
                    && !self.is_away
                    && attempt.is_none_or(is_free)
            }
            Return => self.is_away && is_at_rest(cx),
            Turn(_) => has_keys,
            ListPages => has_keys && self.review.is_none(),
            Leave => has_keys && is_at_rest(cx),
            AskWord | Scroll(..) => self.figures.as_ref().is_some_and(|shown| !shown.is_empty()),
            ToggleDiagram => self.figures.as_ref().is_some_and(Figures::has_diagram),
            _ => matches!(action, ReadAll),
        }
    }

    fn takes(&self, input: &Input, cx: &Context) -> bool {
        self.has_keys(cx) && self.attempt.as_ref().is_some_and(|attempt| attempt.takes(input, cx))
    }

    /// On a page that hands the player over, the arrows step, and turn the page only at the ends.
    fn passes(&self, key: Key, cx: &Context) -> bool {
        let is_asking = self.attempt.as_ref().is_some_and(Attempt::is_open);
        let is_handed_over = self.page().keys == Some(Keys::Player) && !is_asking;
        cx.timeline().filter(|_| is_handed_over).is_some_and(|timeline| {
            cx.keymap.is_bound("next", key) && timeline.run().outcome().is_none()
                || cx.keymap.is_bound("back", key) && timeline.run().index() > 0
        })
    }

    fn update(&mut self, action: Action, cx: &Context) -> Effect {
        use LearnAction::*;
        match action {
            Action::Input(_) | Action::Learn(Answer | Judged(_) | Hint | Reveal) => {
                let is_missed =
                    matches!(action, Action::Learn(Judged(Judgement::Wrong(_)) | Reveal));
                let missed = self.keep_attempt(mistakes::Attempt::Wrong).filter(|_| is_missed);
                effects![missed, self.attempt.as_mut().map(|attempt| attempt.update(action, cx))]
            }
            Action::Exercise(ExerciseAction::Next) => {
                self.review.as_ref().map(|page| page.route.next.clone()).into()
            }
            Action::Learn(Begin) if self.review.is_some() => self.show(self.number, cx),
            Action::Learn(Begin) => {
                let [next, pages] = ["page-next", "page-list"].map(|name| cx.key(name));
                let remark =
                    format!("This is where you left off. {next} goes on; {pages} lists the pages.");
                effects![(self.number > 0).then(|| Effect::say(remark)), self.show(self.number, cx)]
            }
            Action::Learn(Ended(ending)) => self.ended(ending),
            Action::Learn(Skip) => self.turn(1, cx),
            Action::Learn(Turn(by)) => self.turn(by, cx),
            Action::Learn(ShowPage(number)) => self.show(number, cx),
            Action::Learn(ListPages) => list::pages(&self.walkthrough, &self.bookmark, self.number),
            Action::Learn(ReadAll) => self.text().read_all(cx),
            Action::Learn(Leave) => {
                effects![AppAction::Home, self.review.as_ref().map(|page| page.route.leave.clone())]
            }
            Action::Learn(Edit) => {
                let invitation =
                    format!("{} brings your work back to the page.", cx.key("page-return"));
                (self.is_away, self.figures, self.invitation) = (true, None, Some(invitation));
                DocumentAction::Edit.into()
            }
            Action::Learn(Return) => self.come_back(cx).into(),
            Action::Learn(other) => {
                self.figures.as_mut().and_then(|shown| shown.update(other, cx)).into()
            }
            _ => Effect::None,
        }
    }

    fn draw(&self, canvas: &mut Canvas, cx: &Context) {
        let [place, panels] = self.places(cx.area);
        self.figures.iter().for_each(|figures| figures.draw(canvas, panels));
        let title = &self.page().title;
        let is_ticked = self.bookmark.solved.contains(title) && self.review.is_none();
        let title = format!("{}{title}{}", self.heading(), if is_ticked { " ✓" } else { "" });
        let remark = format!("page {}/{}", self.number + 1, self.walkthrough.pages.len());
        self.text().draw(canvas, place, &title, &remark, self.has_keys(cx), cx);
    }
}

impl Lesson {
    fn page(&self) -> &Page {
        &self.walkthrough.pages[self.number]
    }

    fn text(&self) -> Text<'_> {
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
            return rest_beside(body, (body.width * 3 / 10).min(64));
        }
        rest_below(body, self.text().height(body, usize::from(body.height / 2)))
    }

    fn has_keys(&self, cx: &Context) -> bool {
        attempt::has_keys(cx) && !self.is_away
    }

    fn keep_bookmark(&self) -> FileAction {
        FileAction::KeepBookmark(self.key.clone(), self.bookmark.clone())
    }

    /// Only the questions of the course come back in a review.
    fn keep_attempt(&self, attempt: mistakes::Attempt) -> Option<FileAction> {
        let Origin::Course(lesson) = self.origin else { return None };
        Some(FileAction::KeepAttempt(page_key(lesson, &self.page().title), attempt))
    }

    fn heading(&self) -> &str {
        self.review.as_ref().map_or("", |page| &page.heading)
    }

    fn turn(&mut self, by: isize, cx: &Context) -> Effect {
        if let Some(page) = self.review.as_ref().filter(|page| page.title == self.page().title)
            && by > 0
        {
            return page.route.next.clone().into();
        }
        match self.number.checked_add_signed(by) {
            None => Effect::say("This is the first page."),
            Some(number) if number < self.walkthrough.pages.len() => self.show(number, cx),
            Some(_) => {
                (self.bookmark.finished, self.bookmark.page) = (true, String::new());
                let next = list::conclude(&self.origin, &self.walkthrough, &self.bookmark);
                effects![self.keep_bookmark(), next]
            }
        }
    }

    fn show(&mut self, number: usize, cx: &Context) -> Effect {
        let Some(page) = self.walkthrough.pages.get(number) else { return Effect::None };
        (self.number, self.attempt) = (number, page.quiz.clone().map(Attempt::new));
        if self.review.is_none() {
            self.bookmark.page.clone_from(&page.title);
        }
        effects![self.keep_bookmark(), self.set_stage(cx)]
    }

    fn set_stage(&mut self, cx: &Context) -> Effect {
        let page = &self.walkthrough.pages[self.number];
        (self.is_away, self.invitation) = (false, page.keys.map(|keys| invitation(keys, cx)));
        let mut documents = page.stage.documents.clone();
        if let Some(((_, first), draft)) = documents.first_mut().zip(self.drafts.get(&self.number))
        {
            first.clone_from(draft);
        }
        let open = documents.first().map(|(label, document)| {
            let mut open = Box::new(OpenDocument::new(label, document.clone()));
            open.is_temporary = true;
            Change::Open(open)
        });
        self.figures = None;
        let shown = match &page.stage.algorithm {
            None => self.figures.get_or_insert_default().show(documents, page, cx.options.notation),
            Some((entry, options)) => {
                let mut activity = Box::new(Activity::new(entry, options.clone()));
                activity.second =
                    documents.into_iter().nth(1).map(|(label, open)| (label, open.language));
                activity.position = Position::step(page.stage.step);
                let diagram = page.prefers_diagram.then_some(PlayerAction::ShowDiagram);
                effects![DocumentAction::Play(Some(activity)), diagram]
            }
        };
        effects![Change::CloseTemporary, Effect::Show(Box::new(Blank)), open, shown]
    }

    /// Notes how the page's question ended, and shows the step that it was about.
    fn ended(&mut self, ending: Ending) -> Effect {
        let is_solved = ending != Ending::Revealed;
        self.bookmark.solved.extend(is_solved.then(|| self.page().title.clone()));
        let step = self.page().revealing_step.map(|step| PlayerAction::Go(Goal::Step(step)));
        let right = self.keep_attempt(mistakes::Attempt::Right).filter(|_| is_solved);
        effects![is_solved.then(|| self.keep_bookmark()), right, step]
    }

    /// Leaves the editor, and judges what was made there if the page asks for it.
    fn come_back(&mut self, cx: &Context) -> Option<Effect> {
        let open = cx.document()?;
        if open.is_unfinished() {
            return Some(unfinished(cx));
        }
        self.drafts.insert(self.number, open.document().clone());
        let (attempt, made) = (self.attempt.as_ref(), open.language().clone());
        let judge = attempt.map(|attempt| {
            attempt.judge(cx, move |quiz, engine| quiz.judge_document(&made, engine))
        });
        Some(effects![self.set_stage(cx), judge])
    }
}

/// The refusal to leave the editor while its document cannot be read.
pub(super) fn unfinished(cx: &Context) -> Effect {
    let undo = cx.keymap.last_key_of("undo");
    Effect::warn(format!("This is unfinished. Mend it first, or press {undo} to undo."))
}

fn invitation(keys: Keys, cx: &Context) -> String {
    let [last, quiz, edit, end] =
        ["last", "predict", "page-edit", "page-return"].map(|name| cx.key(name));
    let (next, turn) = (cx.key("next"), cx.keymap.last_key_of("page-next"));
    let offer = match keys {
        Keys::Player => {
            format!(
                "{next} steps, {last} jumps to the end, {quiz} quizzes you, {turn} turns the page"
            )
        }
        Keys::Editor => format!("{edit} opens the editor, and {end} brings your work back here"),
    };
    format!("Your turn: {offer}.")
}
