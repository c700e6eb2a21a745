//! A question with a few answers, each on a letter.

use std::rc::Rc;

use crossterm::event::{KeyCode, KeyEvent};
use ratatui::layout::Rect;

use super::{Action, Reply, centred};
use crate::scene::Line;
use crate::tui::app::App;
use crate::tui::canvas::{Canvas, FRAME, inside, row, wrapped};

const WIDTH: usize = 70;

pub(in crate::tui) struct Dialog {
    pub(super) title: &'static str,
    question: String,
    /// The first is the safe one, which Enter gives.
    answers: Vec<(char, String, Action)>,
    selected: usize,
}

impl Dialog {
    pub(in crate::tui) fn new(title: &'static str, question: impl Into<String>) -> Self {
        Self { title, question: question.into(), answers: Vec::new(), selected: 0 }
    }

    pub(in crate::tui) fn answer(
        mut self,
        letter: char,
        meaning: impl Into<String>,
        action: impl Fn(&mut App) + 'static,
    ) -> Self {
        self.answers.push((letter, meaning.into(), Rc::new(action)));
        self
    }

    pub(super) fn press(&mut self, event: KeyEvent, is_quit: bool) -> Reply {
        let chosen = match event.code {
            KeyCode::Enter => self.answers.get(self.selected),
            KeyCode::Char(typed) => {
                self.answers.iter().find(|(letter, ..)| letter.eq_ignore_ascii_case(&typed))
            }
            KeyCode::Up | KeyCode::Left | KeyCode::BackTab => {
                self.selected = self.selected.saturating_sub(1);
                None
            }
            KeyCode::Down | KeyCode::Right | KeyCode::Tab => {
                self.selected = (self.selected + 1).min(self.answers.len().saturating_sub(1));
                None
            }
            _ => None,
        };
        match chosen {
            Some((.., action)) => Reply::Close(Some(action.clone())),
            None if is_quit => Reply::Close(Some(Rc::new(crate::tui::flow::save::quit))),
            None => Reply::Stay,
        }
    }

    pub(super) fn draw(&self, canvas: &mut Canvas<'_>, body: Rect) {
        let question =
            wrapped(self.question.lines().map(Line::from), inside(centred(body, WIDTH, 3)).width);
        let area = centred(body, WIDTH, question.len() + 1 + self.answers.len() + FRAME.height);
        let inner = canvas.frame(area, self.title, true);
        canvas.lines(inner, &question);
        for (index, (letter, meaning, _)) in self.answers.iter().enumerate() {
            let (pointer, style) = if index == self.selected {
                ('▶', canvas.theme.cursor())
            } else {
                (' ', canvas.theme.accent())
            };
            let rest = canvas.text(
                row(inner, question.len() + 1 + index),
                &format!("{pointer} {letter} "),
                style,
            );
            canvas.line(rest, &format!(" {meaning}").into());
        }
    }
}
