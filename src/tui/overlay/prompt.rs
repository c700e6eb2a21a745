//! A line to type, with a response that follows every key.

use std::rc::Rc;
use std::sync::Arc;

use crossterm::event::{KeyCode, KeyEvent};
use ratatui::layout::Rect;
use tui_input::Input;

use super::feedback::Responder;
use super::{Feedback, Reply, Submit, type_into};
use crate::algorithm::Watch;
use crate::scene::{Line, Span};
use crate::tui::app::App;
use crate::tui::canvas::{Canvas, cells, inside, row, wrapped};

/// The box is never lower than the tape, sentence and timeline that it covers.
const LEAST_HEIGHT: usize = 8;

type Live = Arc<dyn Fn(&str, &Watch) -> Feedback + Send + Sync>;

pub(in crate::tui) struct Prompt {
    pub(super) title: String,
    /// Stands above the line.
    help: Vec<Line>,
    pub(super) input: Input,
    /// Whether the text is only a suggestion, which typing replaces.
    is_suggestion: bool,
    live: Option<Live>,
    pub(super) feedback: Feedback,
    /// Each key that ends the prompt, with its name and its meaning. Enter is the first.
    endings: Vec<(KeyCode, &'static str, &'static str, Submit)>,
}

impl Prompt {
    /// `verb` says what Enter does.
    pub(in crate::tui) fn new(
        title: impl Into<String>,
        verb: &'static str,
        submit: impl Fn(&mut App, &str) + 'static,
    ) -> Self {
        Self {
            title: title.into(),
            help: Vec::new(),
            input: Input::default(),
            is_suggestion: false,
            live: None,
            feedback: Feedback::default(),
            endings: vec![(KeyCode::Enter, "Enter", verb, Rc::new(submit))],
        }
    }

    /// Adds a line above the input.
    pub(in crate::tui) fn help(mut self, help: impl Into<Line>) -> Self {
        self.help.push(help.into());
        self
    }

    /// Begins with text to go on from.
    pub(in crate::tui) fn with(self, text: impl Into<String>) -> Self {
        Self { input: Input::new(text.into()), ..self }
    }

    /// Begins with text that Enter accepts, an arrow or Backspace edits, and typing replaces.
    pub(in crate::tui) fn suggesting(self, text: impl Into<String>) -> Self {
        Self { is_suggestion: true, ..self.with(text) }
    }

    pub(in crate::tui) fn live(
        self,
        live: impl Fn(&str, &Watch) -> Feedback + Send + Sync + 'static,
    ) -> Self {
        Self { live: Some(Arc::new(live)), ..self }
    }

    /// Adds another way of ending the prompt.
    pub(in crate::tui) fn on(
        mut self,
        key: KeyCode,
        name: &'static str,
        verb: &'static str,
        submit: impl Fn(&mut App, &str) + 'static,
    ) -> Self {
        self.endings.push((key, name, verb, Rc::new(submit)));
        self
    }

    pub(super) fn responder(&self) -> Option<Responder> {
        let (live, typed) = (self.live.clone()?, self.input.value().to_owned());
        Some(Arc::new(move |watch| live(&typed, watch)))
    }

    pub(super) fn hints(&self) -> Vec<(&'static str, &'static str)> {
        self.endings
            .iter()
            .map(|&(_, name, verb, _)| (name, verb))
            .chain([("Esc", "cancel")])
            .collect()
    }

    /// Clears a suggestion that is about to be typed over.
    pub(super) fn make_room(&mut self) {
        if std::mem::take(&mut self.is_suggestion) {
            self.input.reset();
        }
    }

    pub(super) fn press(&mut self, event: KeyEvent) -> Reply {
        if let Some((.., submit)) = self.endings.iter().find(|ending| ending.0 == event.code) {
            let (submit, typed) = (submit.clone(), self.input.value().to_owned());
            return Reply::Close(Some(Rc::new(move |app| submit(app, &typed))));
        }
        if matches!(event.code, KeyCode::Char(_))
            && !event.modifiers.contains(crossterm::event::KeyModifiers::CONTROL)
        {
            self.make_room();
        }
        self.is_suggestion = false;
        if type_into(&mut self.input, event) { Reply::Respond } else { Reply::Stay }
    }

    pub(super) fn draw(&self, canvas: &mut Canvas<'_>, body: Rect) {
        let width = inside(body).width;
        let help = wrapped(self.help.iter().cloned(), width);
        let feedback = self.feedback.lines(width, body.height.into());
        let height = cells((help.len() + feedback.len() + 3).max(LEAST_HEIGHT)).min(body.height);
        let inner =
            canvas.frame(Rect { y: body.bottom() - height, height, ..body }, &self.title, true);
        canvas.lines(inner, &help);
        let typed = canvas.text(row(inner, help.len()), "› ", canvas.theme.accent());
        canvas.input(typed, &self.input);
        if self.is_suggestion {
            canvas.line(typed, &Span::muted(self.input.value()).into());
        }
        for (index, line) in feedback.iter().enumerate() {
            canvas.line(row(inner, help.len() + 1 + index), line);
        }
    }
}
