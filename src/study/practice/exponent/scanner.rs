//! The characters of an exponent form. Raised ones are lowered first, so `aⁿ` reads as `a^(n)`.

use super::{FormError, FormFault};
use crate::model::text::SUPERSCRIPTS;

/// This also bounds the depth of a term such as `1+1+…+1`.
pub(super) const LONGEST_TEXT: usize = 300;
pub(super) const LARGEST_NUMBER: i128 = 100_000;

fn lowered(raised: char) -> Option<char> {
    let pairs =
        SUPERSCRIPTS.into_iter().zip('0'..='9').chain("ⁱʲᵏˡᵐⁿᵖ⁺⁻".chars().zip("ijklmnp+-".chars()));
    pairs.into_iter().find(|&(known, _)| known == raised).map(|(_, plain)| plain)
}

/// Whether a character begins an exponent.
pub(super) fn is_raising(sign: char) -> bool {
    sign == '^' || lowered(sign).is_some()
}

pub(super) struct Scanner {
    /// Each character, with its column in the text as it was typed.
    characters: Vec<(char, usize)>,
    next: usize,
    end: usize,
}

impl Scanner {
    pub(super) fn new(text: &str) -> Result<Self, FormError> {
        let typed: Vec<(char, usize)> = text.chars().zip(0..=LONGEST_TEXT).collect();
        if typed.len() > LONGEST_TEXT {
            return Err(FormError { fault: FormFault::LongText, column: LONGEST_TEXT });
        }
        let mut characters = Vec::new();
        for run in typed.chunk_by(|a, b| lowered(a.0).is_some() && lowered(b.0).is_some()) {
            let (first, column) = run[0];
            let (before, after) = if lowered(first).is_some() { ("^(", ")") } else { ("", "") };
            characters.extend(before.chars().map(|sign| (sign, column)));
            characters
                .extend(run.iter().map(|&(sign, column)| (lowered(sign).unwrap_or(sign), column)));
            characters.extend(after.chars().map(|sign| (sign, column)));
        }
        Ok(Self { characters, next: 0, end: typed.len() })
    }

    /// The very next character, even if it is a space.
    pub(super) fn adjacent(&self) -> Option<char> {
        self.characters.get(self.next).map(|&(sign, _)| sign)
    }

    /// The next character after any spaces.
    pub(super) fn peek(&mut self) -> Option<char> {
        while self.adjacent().is_some_and(char::is_whitespace) {
            self.advance();
        }
        self.adjacent()
    }

    pub(super) fn advance(&mut self) {
        self.next += 1;
    }

    fn rest(&self) -> impl Iterator<Item = char> + '_ {
        self.characters.iter().skip(self.next).map(|&(sign, _)| sign)
    }

    /// The letters that come next, with no space before them.
    pub(super) fn letters(&self) -> String {
        self.rest().take_while(char::is_ascii_alphabetic).collect()
    }

    /// Moves past one of these signs or whole words, if it comes next.
    pub(super) fn eat(&mut self, spellings: &[&str]) -> bool {
        self.peek();
        let letters = self.letters();
        let comes = |spelling: &&&str| match letters.as_str() {
            "" => self.rest().take(spelling.chars().count()).eq(spelling.chars()),
            word => word == **spelling,
        };
        let found = spellings.iter().find(comes);
        self.next += found.map_or(0, |spelling| spelling.chars().count());
        found.is_some()
    }

    /// Moves past a `!` that does not begin `!=`.
    pub(super) fn eat_factorial(&mut self) -> bool {
        self.adjacent() == Some('!') && self.rest().nth(1) != Some('=') && self.eat(&["!"])
    }

    pub(super) fn number(&mut self) -> Result<i128, FormError> {
        let (too_large, mut number) = (self.error(FormFault::LargeNumber), 0);
        while let Some(digit) = self.adjacent().and_then(|sign| sign.to_digit(10)) {
            number = number * 10 + i128::from(digit);
            if number > LARGEST_NUMBER {
                return Err(too_large);
            }
            self.advance();
        }
        Ok(number)
    }

    pub(super) fn column(&self) -> usize {
        self.characters.get(self.next).map_or(self.end, |&(_, column)| column)
    }

    pub(super) fn error(&self, fault: FormFault) -> FormError {
        FormError { fault, column: self.column() }
    }

    pub(super) fn expected(&mut self, what: &'static str) -> FormError {
        let fault =
            self.peek().map_or(FormFault::Ended(what), |found| FormFault::Unexpected(what, found));
        self.error(fault)
    }
}
