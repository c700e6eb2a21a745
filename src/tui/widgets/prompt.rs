//! A line to type, with a response that follows every key.

use std::sync::Arc;

use ratatui::layout::Rect;

use super::canvas::{Canvas, cells, inside, rest_below, row, wrapped};
use super::field::{Field, insert};
use super::{Feedback, Hints, Reply, Responder};
use crate::algorithm::Watch;
use crate::scene::{Line, Span};
use crate::tui::keys::{Code, Key, Modifiers};

/// The box is never lower than the tape, sentence and timeline that it covers.
const LEAST_HEIGHT: usize = 8;

type Live = Arc<dyn Fn(&str, &Watch) -> Feedback + Send + Sync>;
type Submit<T> = Box<dyn FnOnce(&str) -> T + Send>;

pub struct Prompt<T> {
    pub(super) title: String,
    /// Stands above the line.
    help: Vec<Line>,
    input: Field,
    /// Whether the text is only a suggestion, which typing replaces.
    is_suggestion: bool,
    live: Option<Live>,
    pub(super) feedback: Feedback,
    /// Each key that ends the prompt.
    endings: Vec<(Key, Submit<T>)>,
    hints: Hints,
}

impl<T> Prompt<T> {
    /// `verb` says what Enter does.
    pub fn new(
        title: impl Into<String>,
        verb: &'static str,
        submit: impl FnOnce(&str) -> T + Send + 'static,
    ) -> Self {
        Self {
            title: title.into(),
            help: Vec::new(),
            input: Field::default(),
            is_suggestion: false,
            live: None,
            feedback: Feedback::default(),
            endings: vec![(Key::plain(Code::Enter), Box::new(submit))],
            hints: vec![("Enter", verb)],
        }
    }

    /// Adds a line above the input.
    pub fn help(mut self, help: impl Into<Line>) -> Self {
        self.help.push(help.into());
        self
    }

    /// Begins with text to go on from.
    pub fn with(self, text: impl Into<String>) -> Self {
        Self { input: Field::new(text.into()), ..self }
    }

    /// Begins with text that Enter accepts, an arrow, a space or Backspace edits, and typing replaces.
    pub fn suggesting(self, text: impl Into<String>) -> Self {
        Self { is_suggestion: true, ..self.with(text) }
    }

    pub fn live(self, live: impl Fn(&str, &Watch) -> Feedback + Send + Sync + 'static) -> Self {
        Self { live: Some(Arc::new(live)), ..self }
    }

    /// Lets Tab end the prompt too, in another way.
    pub fn on_tab(
        mut self,
        verb: &'static str,
        submit: impl FnOnce(&str) -> T + Send + 'static,
    ) -> Self {
        self.hints.push(("Tab", verb));
        self.on_key(Some(Key::plain(Code::Tab)), submit)
    }

    /// As [`Self::on_tab`], for a key that the footer does not name.
    pub fn on_key(
        mut self,
        key: Option<Key>,
        submit: impl FnOnce(&str) -> T + Send + 'static,
    ) -> Self {
        self.endings.extend(key.map(|key| (key, Box::new(submit) as Submit<T>)));
        self
    }

    pub fn responder(&self) -> Option<Responder> {
        let (live, typed) = (self.live.clone()?, self.input.value().to_owned());
        Some(Arc::new(move |watch| live(&typed, watch)))
    }

    pub fn hints(&self) -> Hints {
        self.hints.iter().copied().chain([("Esc", "cancel")]).collect()
    }

    /// Clears a suggestion that is about to be typed over.
    fn make_room(&mut self) {
        if std::mem::take(&mut self.is_suggestion) {
            self.input.reset();
        }
    }

    pub fn paste(&mut self, text: &str) -> Reply<T> {
        self.make_room();
        insert(&mut self.input, text);
        Reply::Changed(None)
    }

    pub fn press(&mut self, key: Key) -> Reply<T> {
        if let Some((.., submit)) = self.endings.extract_if(.., |end| end.0 == key).next() {
            return Reply::Close(Some(submit(self.input.value())));
        }
        // Nobody begins with a space, so one goes on from the suggestion.
        if matches!(key.code, Code::Char(c) if c != ' ')
            && !key.modifiers.contains(Modifiers::CONTROL)
        {
            self.make_room();
        }
        self.is_suggestion = false;
        if key.type_into(&mut self.input) { Reply::Changed(None) } else { Reply::Stay }
    }

    pub fn draw(&self, canvas: &mut Canvas, body: Rect) {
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
        canvas.lines(rest_below(inner, cells(help.len() + 1))[1], &feedback);
    }
}
