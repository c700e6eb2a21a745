//! The interface driven by keys, without a terminal.

mod assignment;
mod blank_table;
mod course;
mod editing;
mod files;
mod handing_in;
mod learning;
mod manual;
mod panics;
mod practice;
mod proofs;
mod robustness;
#[path = "../../../tests/terminal/session.rs"]
#[allow(dead_code, reason = "the tests of the whole program use the rest")]
mod session;
mod stepping;

use super::keys::{Code, Input, Key};
use super::screen::Effect;
use super::widgets::Overlay;
use super::{Headless, Opening};
use crate::algorithm::Run;
use crate::format::Source;
use crate::workspace::Workspace;

fn open_at(sources: &[&str], width: u16, height: u16) -> Headless {
    let sources = sources.iter().map(|source| Source::parse(source.as_ref())).collect();
    Headless::new(Opening::Sources(sources).into(), width, height)
}

fn open(source: &str) -> Headless {
    open_at(&[source], 80, 24)
}

impl Headless {
    fn workspace(&self) -> &Workspace {
        self.executor.app.context().workspace
    }

    fn run(&self) -> &Run {
        self.executor.app.context().timeline().unwrap().run()
    }

    /// The title of the one in front.
    fn overlay(&self) -> Option<&str> {
        self.executor.app.overlay().map(Overlay::title)
    }

    fn perform(&mut self, effect: impl Into<Effect>) -> &mut Self {
        self.executor.inbox.push_back(effect.into());
        self.screen();
        self
    }

    /// Presses keys by their names, with spaces between.
    fn keys(&mut self, keys: &str) -> &mut Self {
        for key in keys.split_whitespace() {
            assert!(Key::parse(key).is_some(), "{key}");
            self.screen();
            self.press(key);
        }
        self
    }

    fn typing(&mut self, text: &str) -> &mut Self {
        text.chars().for_each(|c| self.send(Input::Key(Key::plain(Code::Char(c)))));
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
