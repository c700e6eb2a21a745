//! Keys: their names, and which command each is bound to.

use std::fmt;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use rustc_hash::FxHashMap;
use thiserror::Error;

use super::app::App;
use super::command::{self, Command, Context, TABLE};
use crate::model::text::did_you_mean;

/// Each special key, with its name in the settings and its name on the screen.
const NAMED: [(KeyCode, &str, &str); 15] = [
    (KeyCode::Left, "Left", "←"),
    (KeyCode::Right, "Right", "→"),
    (KeyCode::Up, "Up", "↑"),
    (KeyCode::Down, "Down", "↓"),
    (KeyCode::Char(' '), "Space", "Space"),
    (KeyCode::Enter, "Enter", "Enter"),
    (KeyCode::Esc, "Esc", "Esc"),
    (KeyCode::Tab, "Tab", "Tab"),
    (KeyCode::BackTab, "Shift-Tab", "Shift-Tab"),
    (KeyCode::Backspace, "Backspace", "Backspace"),
    (KeyCode::Delete, "Delete", "Del"),
    (KeyCode::Home, "Home", "Home"),
    (KeyCode::End, "End", "End"),
    (KeyCode::PageUp, "PageUp", "PgUp"),
    (KeyCode::PageDown, "PageDown", "PgDn"),
];
const MODIFIERS: [(KeyModifiers, &str); 3] = [
    (KeyModifiers::CONTROL, "Ctrl-"),
    (KeyModifiers::ALT, "Alt-"),
    (KeyModifiers::SHIFT, "Shift-"),
];

/// A key, with no Shift on one that Shift has already changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Key {
    code: KeyCode,
    modifiers: KeyModifiers,
}

impl Key {
    /// Ctrl-C, which gets through whatever is open.
    pub(super) const INTERRUPT: Self =
        Self { code: KeyCode::Char('c'), modifiers: KeyModifiers::CONTROL };

    pub(super) const fn plain(code: KeyCode) -> Self {
        Self { code, modifiers: KeyModifiers::NONE }
    }

    pub(super) fn of(KeyEvent { code, modifiers, .. }: KeyEvent) -> Self {
        let is_shifted = matches!(code, KeyCode::Char(_) | KeyCode::BackTab);
        Self {
            code,
            modifiers: if is_shifted { modifiers - KeyModifiers::SHIFT } else { modifiers },
        }
    }

    pub(super) fn event(self) -> KeyEvent {
        KeyEvent::new(self.code, self.modifiers)
    }

    /// Reads `g`, `Right`, `F2`, `Ctrl-S` or `Shift-Left`.
    pub(super) fn parse(name: &str) -> Option<Self> {
        if let Some(&(code, ..)) =
            NAMED.iter().find(|(_, known, _)| known.eq_ignore_ascii_case(name))
        {
            return Some(Self::plain(code));
        }
        let prefixed = |prefix: &str| {
            name.get(..prefix.len()).is_some_and(|head| head.eq_ignore_ascii_case(prefix))
        };
        if let Some(&(modifier, prefix)) =
            MODIFIERS.iter().find(|(_, prefix)| prefixed(prefix) && name.len() < 32)
        {
            let Self { code, modifiers } = Self::parse(&name[prefix.len()..])?;
            let code = match (code, modifier) {
                (KeyCode::Char(c), KeyModifiers::CONTROL) => KeyCode::Char(c.to_ascii_lowercase()),
                (KeyCode::Char(c), KeyModifiers::SHIFT) => KeyCode::Char(c.to_ascii_uppercase()),
                _ => code,
            };
            return Some(Self::of(KeyEvent::new(code, modifiers | modifier)));
        }
        let mut characters = name.chars();
        match (characters.next()?, characters.as_str()) {
            (c, "") => Some(Self::plain(KeyCode::Char(c))),
            ('F', number) => number
                .parse()
                .ok()
                .filter(|n| (1..=24).contains(n))
                .map(|n| Self::plain(KeyCode::F(n))),
            _ => None,
        }
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        MODIFIERS
            .iter()
            .filter(|(modifier, _)| self.modifiers.contains(*modifier))
            .try_for_each(|(_, prefix)| f.write_str(prefix))?;
        match (NAMED.iter().find(|(code, ..)| *code == self.code), self.code) {
            (Some((.., shown)), _) => f.write_str(shown),
            (None, KeyCode::Char(c)) if self.modifiers.contains(KeyModifiers::CONTROL) => {
                write!(f, "{}", c.to_ascii_uppercase())
            }
            (None, code) => write!(f, "{code}"),
        }
    }
}

/// A mistake in the `keys` of the settings.
#[derive(Clone, Debug, Error, PartialEq)]
pub(super) enum KeyMistake {
    #[error("keys: there is no command called \"{0}\"{hint}", hint = .1.map(|near| format!("; did you mean \"{near}\"?")).unwrap_or_default())]
    UnknownCommand(String, Option<&'static str>),
    #[error(
        "keys: \"{1}\", given for \"{0}\", is not a key; write it like \"n\", \"Right\", \"F2\" or \"Ctrl-N\""
    )]
    UnknownKey(String, String),
    #[error("keys: \"{0}\" is listed twice")]
    Repeated(String),
    #[error("keys: {0} would mean both \"{1}\" and \"{2}\"; give one of them another key")]
    Clash(Key, &'static str, &'static str),
}

/// The keys of each command, by its name.
pub(super) struct Keymap(FxHashMap<&'static str, Vec<Key>>);

impl Default for Keymap {
    fn default() -> Self {
        Self(
            TABLE
                .iter()
                .map(|(_, command)| {
                    (command.name, command.keys.split(' ').filter_map(Key::parse).collect())
                })
                .collect(),
        )
    }
}

impl Keymap {
    /// The default keys with these changes, or else with none and the reasons why.
    pub(super) fn new(changes: &[(String, Vec<String>)]) -> (Self, Vec<KeyMistake>) {
        let (mut keymap, mut mistakes) = (Self::default(), Vec::new());
        for (index, (name, keys)) in changes.iter().enumerate() {
            if changes[..index].iter().any(|(earlier, _)| earlier == name) {
                mistakes.push(KeyMistake::Repeated(name.clone()));
            }
            mistakes.extend(
                keys.iter()
                    .filter(|key| Key::parse(key).is_none())
                    .map(|key| KeyMistake::UnknownKey(name.clone(), key.clone())),
            );
            match keymap.0.get_mut(name.as_str()) {
                Some(bound) => *bound = keys.iter().filter_map(|key| Key::parse(key)).collect(),
                None => mistakes.push(KeyMistake::UnknownCommand(
                    name.clone(),
                    did_you_mean(name, TABLE.iter().map(|(_, command)| command.name)),
                )),
            }
        }
        if !changes.is_empty() {
            // Some defaults share a key on purpose, as the arrows do while inspecting.
            let intended = Self::default().overlaps();
            mistakes.extend(
                keymap.overlaps().into_iter().filter(|overlap| !intended.contains(overlap)),
            );
        }
        (if mistakes.is_empty() { keymap } else { Self::default() }, mistakes)
    }

    fn overlaps(&self) -> Vec<KeyMistake> {
        let is_shared = |context| matches!(context, Context::Anywhere | Context::Document);
        let mut overlaps = Vec::new();
        for (index, &(context, command)) in TABLE.iter().enumerate() {
            let rivals = TABLE[..index]
                .iter()
                .filter(|&&(other, _)| other == context || is_shared(other) || is_shared(context));
            for (_, rival) in rivals {
                let shared = self.keys(command).iter().filter(|key| self.keys(rival).contains(key));
                overlaps
                    .extend(shared.map(|&key| KeyMistake::Clash(key, rival.name, command.name)));
            }
        }
        overlaps
    }

    pub(super) fn keys(&self, command: &Command) -> &[Key] {
        self.0.get(command.name).map_or(&[], Vec::as_slice)
    }

    /// The first key of a command, to name in a sentence.
    pub(super) fn key_of(&self, name: &str) -> String {
        self.0
            .get(name)
            .and_then(|keys| keys.first())
            .map_or_else(|| format!(":{name}"), Key::to_string)
    }

    /// The last key of a command, to name where its first is taken.
    pub(super) fn last_key_of(&self, name: &str) -> String {
        let last = self.0.get(name).and_then(|keys| keys.last());
        last.map_or_else(|| self.key_of(name), Key::to_string)
    }

    pub(super) fn is_bound(&self, name: &str, key: Key) -> bool {
        self.0.get(name).is_some_and(|keys| keys.contains(&key))
            || name == "quit" && key == Key::INTERRUPT
    }

    /// What a key means now.
    pub(super) fn command(&self, app: &App, key: Key) -> Option<&'static Command> {
        command::live(app)
            .map(|(_, command)| command)
            .find(|command| self.is_bound(command.name, key))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_default_key_has_a_name_and_every_command_its_own() {
        for (_, command) in TABLE.iter() {
            assert!(
                command.keys.split_whitespace().all(|key| Key::parse(key).is_some()),
                "{}",
                command.name
            );
        }
        assert_eq!(Keymap::default().0.len(), TABLE.len());
    }

    #[test]
    fn mistakes_in_the_settings_are_named() {
        let mistakes =
            |name: &str, key: &str| Keymap::new(&[(name.to_owned(), vec![key.to_owned()])]).1;
        assert_eq!(mistakes("next", "Ctrl-N"), []);
        assert_eq!(
            mistakes("nxet", "F9"),
            [KeyMistake::UnknownCommand("nxet".into(), Some("next"))]
        );
        assert_eq!(
            mistakes("next", "Rihgt"),
            [KeyMistake::UnknownKey("next".into(), "Rihgt".into())]
        );
        assert_eq!(
            mistakes("next", "q"),
            [KeyMistake::Clash(Key::plain(KeyCode::Char('q')), "next", "quit")]
        );
    }
}
