//! The interface driven by keys, without a terminal.

mod editing;
mod files;
mod manual;
mod practice;
mod robustness;
mod stepping;

use crossterm::event::{Event, KeyCode};

use super::{Headless, Opening};
use crate::format::Source;

fn open_at(sources: &[&str], width: u16, height: u16) -> Headless {
    let sources = sources.iter().map(|source| Source::parse(source.as_ref())).collect();
    Headless::new(Opening::Sources(sources).into(), width, height)
}

fn open(source: &str) -> Headless {
    open_at(&[source], 80, 24)
}

impl Headless {
    /// Presses keys by their names, with spaces between.
    fn keys(&mut self, keys: &str) -> &mut Self {
        for key in keys.split_whitespace() {
            assert!(super::keys::Key::parse(key).is_some(), "{key}");
            self.screen();
            self.press(key);
        }
        self
    }

    fn typing(&mut self, text: &str) -> &mut Self {
        text.chars().for_each(|c| self.send(Event::Key(KeyCode::Char(c).into())));
        self
    }

    /// The screen with its frames taken out and its lines run together.
    fn prose(&mut self) -> String {
        self.screen().replace(['│', '┃'], " ").split_whitespace().collect::<Vec<_>>().join(" ")
    }

    #[track_caller]
    fn shows(&mut self, expected: &str) -> &mut Self {
        let screen = self.screen();
        assert!(
            screen.contains(expected) || self.prose().contains(expected),
            "`{expected}` is not on the screen:\n{screen}"
        );
        self
    }

    #[track_caller]
    fn lacks(&mut self, unexpected: &str) -> &mut Self {
        assert!(
            !self.prose().contains(unexpected),
            "`{unexpected}` is on the screen:\n{}",
            self.screen()
        );
        self
    }
}
