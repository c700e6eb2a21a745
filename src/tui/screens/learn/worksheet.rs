//! An exercise that is answered in parts, on the answer line of the walkthroughs.

use super::attempt::{self, Attempt};
use super::figures::Figures;
use super::page::{READING_WIDTH, Text, styled};
use crate::model::text::clip;
use crate::model::{Document, Notation};
use crate::study::learn::worksheet::Worksheet;
use crate::study::learn::{Judgement, Page, Quiz};
use crate::study::practice::counterexample::{self, Example, Sort};
use crate::study::syllabus::Written;
use crate::tui::prelude::*;
use crate::tui::screens::blank::Blank;
use crate::workspace::{OpenDocument, edit};

/// The rows that the text leaves to what is given: enough for a table of five states.
const FIGURE_ROWS: u16 = 8;

struct Session {
    title: String,
    written: &'static Written,
    worksheet: &'static Worksheet,
    route: Route,
    quizzes: Vec<Quiz>,
    /// Each part that is done, with the line that stands for it.
    done: Vec<(Example, Line)>,
    /// At the part after those.
    attempt: Attempt,
    /// The answer that is being judged.
    offered: Example,
    figures: Figures,
    /// Whether the learner has gone into the editor and not come back.
    is_away: bool,
    /// What they last made there for this part.
    draft: Option<Document>,
}

pub fn begin(
    title: String,
    (written, worksheet): (&'static Written, &'static Worksheet),
    quizzes: Vec<Quiz>,
    route: Route,
) -> Option<Effect> {
    let session = Session {
        title,
        written,
        worksheet,
        route,
        attempt: Attempt::new(quizzes.first()?.clone()),
        quizzes,
        done: Vec::new(),
        offered: Example::Typed(String::new()),
        figures: Figures::default(),
        is_away: false,
        draft: None,
    };
    Some(effects![ExerciseAction::End, Effect::study(session), LearnAction::Begin])
}

impl Screen for Session {
    fn groups(&self) -> &'static [Group] {
        &[Group::Learn, Group::Exercise]
    }

    fn title(&self) -> String {
        self.title.clone()
    }

    fn room_left(&self, body: Rect) -> Option<Rect> {
        self.is_away.then(|| self.places(body)[1])
    }

    fn allows(&self, action: &Action, cx: &Context) -> bool {
        use LearnAction::*;
        let (is_here, is_open) = (!self.is_away, self.attempt.is_open());
        match action {
            Action::Learn(Edit) => is_here && is_open && self.offers_editor(),
            Action::Learn(Return) => self.is_away && attempt::is_at_rest(cx),
            Action::Learn(Answer) => is_here && self.attempt.has_line(),
            Action::Learn(Hint) => is_here && is_open,
            Action::Learn(Reveal | Leave) => is_here,
            Action::Learn(Turn(-1)) => is_here && is_open && !self.done.is_empty(),
            Action::Learn(NextQuestion) => !is_open,
            Action::Learn(Scroll(..)) => is_here && self.shows_given(),
            Action::Learn(action) => matches!(action, ReadAll),
            Action::Exercise(ExerciseAction::Leave) => is_here,
            Action::Exercise(ExerciseAction::Check) => self.is_away,
            Action::Exercise(ExerciseAction::Resume) => false,
            _ => true,
        }
    }

    fn takes(&self, input: &Input, cx: &Context) -> bool {
        !self.is_away && self.attempt.takes(input, cx)
    }

    fn update(&mut self, action: Action, cx: &Context) -> Effect {
        use LearnAction::*;
        match action {
            Action::Learn(Begin) => {
                let given = self.worksheet.given.clone();
                self.figures.show(given, &Page::default(), cx.options.notation)
            }
            Action::Learn(Answer) => {
                self.offered = Example::Typed(self.attempt.input.value().trim().to_owned());
                self.attempt.update(action, cx)
            }
            Action::Learn(Judged(judgement)) => self.judged(judgement, cx),
            Action::Input(_) => self.attempt.update(action, cx),
            Action::Learn(Hint) | Action::Exercise(ExerciseAction::Hint) => {
                self.attempt.update(Hint.into(), cx)
            }
            Action::Learn(Ended(_)) => self.go_on().into(),
            Action::Learn(Turn(_)) => {
                self.done.pop();
                self.ask();
                Effect::None
            }
            Action::Learn(Edit) => self.edit(),
            Action::Learn(Return) | Action::Exercise(ExerciseAction::Check) => {
                self.come_back(cx).into()
            }
            Action::Learn(Reveal) | Action::Exercise(ExerciseAction::ShowSolution) => {
                let missed = self.route.wrong.clone().filter(|_| self.attempt.is_open());
                effects![missed, self.solution(cx.options.notation)]
            }
            Action::Learn(NextQuestion) | Action::Exercise(ExerciseAction::Next) => {
                self.route.next.clone().into()
            }
            Action::Learn(Leave) | Action::Exercise(ExerciseAction::Leave) => {
                effects![AppAction::Home, self.route.leave.clone()]
            }
            Action::Learn(ReadAll) => self.text(&cx.key("exercise-check")).read_all(cx),
            Action::Learn(other) => self.figures.update(other, cx).into(),
            _ => Effect::None,
        }
    }

    fn draw(&self, canvas: &mut Canvas, cx: &Context) {
        let [place, panels] = self.places(cx.area);
        if self.shows_given() && !self.is_away {
            self.figures.draw(canvas, panels);
        }
        let title = format!("{} · {}", self.title, self.written.difficulty.name());
        // The number of parts would tell whether a claim is true.
        let remark = format!("part {} · {} next", self.done.len() + 1, cx.key("exercise-next"));
        self.text(&cx.key("exercise-check")).draw(
            canvas,
            place,
            &title,
            &remark,
            !self.is_away,
            cx,
        );
    }
}

impl Session {
    fn shows_given(&self) -> bool {
        self.worksheet.shows_given(self.done.len())
    }

    /// Whether Enter opens the editor, as it does on an empty line where an automaton will do.
    fn offers_editor(&self) -> bool {
        let is_regular = self.attempt.quiz.wanted().is_some_and(|w| w.sort != Sort::NotRegular);
        is_regular && self.attempt.input.value().is_empty()
    }

    /// `check` is the key that brings an automaton back from the editor.
    fn text(&self, check: &str) -> Text<'_> {
        let mut prose = vec![styled(&self.written.statement, Tone::Plain)];
        if self.is_away {
            let prompt = Line::from(Span::new(&self.attempt.quiz.prompt, Tone::Heading));
            prose.push(prompt + Span::new(format!(" {check} checks it."), Tone::Good));
            prose.extend(self.attempt.response.clone());
            return Text { prose, ..Text::default() };
        }
        prose.extend(self.done.iter().map(|(_, line)| line.clone()));
        if self.attempt.is_open() {
            return Text { prose, attempt: Some(&self.attempt), ..Text::default() };
        }
        let solved = Line::from(Span::new("✓ Solved. ", Tone::Good));
        // The explanation is of one counterexample, which need not be the learner's.
        let lead = if self.worksheet.counterexample.is_some() { "For comparison: " } else { "" };
        prose.extend([self.summary(), solved + Span::muted(lead) + &*self.written.explanation]);
        Text { prose, ..Text::default() }
    }

    /// The place of the text, and that of what is given or of the editor.
    fn places(&self, body: Rect) -> [Rect; 2] {
        if !self.shows_given() && !self.is_away {
            return [body.centered_horizontally(Constraint::Max(READING_WIDTH)), Rect::default()];
        }
        let most = body.height.saturating_sub(FIGURE_ROWS).max(body.height / 2);
        // The keys are not known here, so the usual one stands in for the width.
        rest_below(body, self.text("F5").height(body, most.into()))
    }

    fn judged(&mut self, judgement: Judgement, cx: &Context) -> Effect {
        let is_wrong = matches!(judgement, Judgement::Wrong(_));
        let effect = self.attempt.update(LearnAction::Judged(judgement).into(), cx);
        let before = self.done.len().checked_sub(1).and_then(|part| self.quizzes.get(part));
        if let Some(earlier) = before.and_then(Quiz::wanted).filter(|_| is_wrong) {
            let way_back = format!(" {} changes {}.", cx.key("page-back"), earlier.name());
            self.attempt.response.iter_mut().for_each(|line| *line += way_back.as_str());
        }
        effects![self.route.wrong.clone().filter(|_| is_wrong), effect]
    }

    /// The part that has just been answered rightly, in one paragraph.
    fn summary(&self) -> Line {
        let quiz = &self.attempt.quiz;
        let answer = match (&self.offered, quiz.wanted()) {
            (Example::Built(language), Some(wanted)) => {
                format!("{} is your {}.", wanted.name(), language.kind())
            }
            (Example::Typed(typed), Some(wanted)) => {
                format!("{} = {}.", wanted.name(), clip(typed, 60))
            }
            (Example::Typed(typed), None) if !quiz.is_choice() => clip(typed, 60).into_owned(),
            _ => quiz.solution(Notation::default()),
        };
        let tick = Line::from(Span::new("✓ ", Tone::Good));
        match quiz.wanted() {
            Some(_) => tick + answer + " " + Span::muted(&quiz.reason),
            None if !quiz.choices().is_empty() => tick + answer,
            None => tick + Span::muted(&quiz.prompt) + " " + answer,
        }
    }

    /// Puts the next part, or else records that the exercise is solved.
    fn go_on(&mut self) -> Option<Action> {
        if self.done.len() + 1 == self.quizzes.len() {
            return Some(self.route.right.clone());
        }
        self.done.push((self.offered.clone(), self.summary()));
        self.ask();
        None
    }

    fn ask(&mut self) {
        let answers = Vec::from_iter(self.done.iter().map(|(answer, _)| answer.clone()));
        if let Some(quiz) = self.quizzes.get(answers.len()) {
            (self.attempt, self.draft) = (Attempt::new(quiz.after(&answers)), None);
        }
    }

    fn edit(&mut self) -> Effect {
        self.is_away = true;
        let label = self.attempt.quiz.wanted().map(|wanted| wanted.name()).unwrap_or_default();
        let blank = || edit::Blank::Automaton.over(&counterexample::alphabet());
        let mut open = OpenDocument::new(label, self.draft.clone().unwrap_or_else(blank));
        open.is_temporary = true;
        let is_blank = self.draft.is_none().then_some(EditorAction::BeginBlank);
        effects![Change::Open(Box::new(open)), DocumentAction::Edit, is_blank]
    }

    /// Leaves the editor, and judges what was made there. A blank is no answer.
    fn come_back(&mut self, cx: &Context) -> Option<Effect> {
        let made = cx.document().filter(|open| open.version() > 0 || self.draft.is_some());
        if made.is_some_and(OpenDocument::is_unfinished) {
            return Some(super::lesson::unfinished(cx));
        }
        let judge = made.map(|open| {
            let made = open.language().clone();
            (self.draft, self.offered) =
                (Some(open.document().clone()), Example::Built(made.clone()));
            self.attempt.judge(cx, move |quiz, engine| quiz.judge_document(&made, engine))
        });
        self.is_away = false;
        Some(effects![Change::CloseTemporary, Effect::Show(Box::new(Blank)), judge])
    }

    fn solution(&self, notation: Notation) -> Notice {
        // An automaton does not fit on a line, so the explanation describes it.
        let typed = self.quizzes.iter().filter(|quiz| !quiz.needs_editor());
        let mut lines = Vec::from_iter(typed.map(|quiz| {
            let asked = quiz.wanted().map_or(quiz.prompt.clone(), |w| format!("{} =", w.name()));
            Span::muted(asked + " ") + Span::new(quiz.solution(notation), Tone::Heading)
        }));
        lines.extend([Line::default(), self.written.explanation.as_str().into()]);
        Notice::new("One solution", lines)
    }
}
