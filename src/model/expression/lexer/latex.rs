//! LaTeX: commands, superscripts and spacing.
//!
//! `\{` and `\,` are escaped symbols too, so they count as LaTeX only beside other LaTeX.

use super::braces::Bracket;
use super::{Lexer, RegexFault, Step, Token, repeat};
use crate::model::expression::signs::{Command, split_letters};

impl Lexer<'_> {
    pub(super) fn escapes_braces(&self) -> bool {
        self.body.is_latex || self.body.has_superscripts
    }

    /// Whether the `$` or `&` just taken belongs to LaTeX.
    pub(super) fn is_markup(&self, sign: char) -> bool {
        let is_alignment = self.lexemes.is_empty() || self.rest.trim_start().is_empty();
        self.body.is_latex
            && (sign == '$' && self.body.range.start > 0 || sign == '&' && is_alignment)
    }

    /// What follows `\`.
    pub(super) fn backslash(&mut self) -> Step {
        if let Some((command, rest)) = Command::read(self.rest) {
            self.rest = rest;
            return self.command(command);
        }
        let (name, after) = split_letters(self.rest);
        if self.body.is_latex && name.len() > 1 {
            self.rest = after;
            return Err(RegexFault::Unsupported {
                what: "this LaTeX command",
                advice: "write the sign itself, or put a space between a command and a letter",
            });
        }
        let sign = match self.rest.chars().next() {
            Some(sign @ ('{' | '}')) if self.escapes_braces() => Some(sign),
            Some('|') if self.body.is_latex => Some('|'),
            // These only set a space.
            Some(',' | ';' | ':' | '!' | ' ' | '\\') if self.body.is_latex => None,
            Some(',' | ';') if self.body.has_superscripts => None,
            _ => return self.pattern_escape(),
        };
        self.take();
        sign.map_or(Ok(None), |sign| self.command(Command::Sign(sign)))
    }

    fn command(&mut self, command: Command) -> Step {
        let sign = match command {
            Command::Sign(sign) => sign,
            Command::Space => return self.sized_bracket(),
            Command::Font => {
                if self.eat('{') {
                    self.brackets.push(Bracket::Font);
                }
                return Ok(None);
            }
            Command::Overline if self.eat('{') => {
                self.sign = '{';
                self.brackets.push(Bracket::Overline);
                return Ok(Some(Token::Overline));
            }
            Command::Overline => {
                return Err(RegexFault::Unsupported {
                    what: "a bar with no braces after it",
                    advice: "write \\overline{ab} or ¬(ab)",
                });
            }
        };
        self.sign = sign;
        match sign {
            '{' => self.open_set(),
            // Unlike `|` and `∪`, these leave `+` and `.` as they are in a textbook.
            '|' | '∪' => self.refuse_in_set(sign).map(|()| Some(Token::Bar)),
            '∖' => Err(RegexFault::Unsupported {
                what: "a difference of languages",
                advice: "for the words of R that are not in S, write R ∩ ¬(S)",
            }),
            '…' => Err(RegexFault::Unsupported {
                what: "an expression with parts left out",
                advice: "write every part, or a range such as [0-9]",
            }),
            _ => self.operator(sign),
        }
    }

    /// `\left[` and `\right]` group, as parentheses do.
    fn sized_bracket(&mut self) -> Step {
        let sign = match self.rest.chars().next() {
            Some('[') => '(',
            Some(']') => ')',
            _ => return Ok(None),
        };
        self.sign = self.take().unwrap_or(sign);
        self.operator(sign)
    }

    /// Takes what follows `<` in `<sup>*</sup>`, which is how Markdown raises a sign.
    pub(super) fn html_superscript(&mut self) -> Option<Token> {
        let raised = self.rest.strip_prefix("sup>")?;
        let end = raised[..raised.floor_char_boundary(16)].find("</sup>")?;
        let token = match raised[..end].trim() {
            "*" | "\\*" | "∗" => repeat(0, None),
            "+" => repeat(1, None),
            digits => digits.parse().ok().map(|count| repeat(count, Some(count)))?,
        };
        token.ok().inspect(|_| self.rest = &raised[end + "</sup>".len()..])
    }

    /// What follows `^`.
    pub(super) fn superscript(&mut self) -> Result<Token, RegexFault> {
        let from = self.rest;
        let is_braced = self.eat('{');
        self.rest = self.rest.trim_start();
        let sign = match self.rest.strip_prefix('\\').and_then(Command::read) {
            Some((Command::Sign(sign), rest)) => {
                self.rest = rest;
                Some(sign)
            }
            _ => self.take(),
        };
        let token = match sign {
            Some('*' | '∗' | '⋆') => repeat(0, None).ok(),
            Some('+') => repeat(1, None).ok(),
            Some('?') => repeat(0, Some(1)).ok(),
            Some('c' | 'C' | '∁') => Some(Token::Complement),
            // LaTeX raises only one digit.
            Some(digit @ '0'..='9') if self.body.is_latex && !is_braced => {
                let count = usize::from(digit as u8 - b'0');
                repeat(count, Some(count)).ok()
            }
            _ => None,
        };
        if let Some(token) = token.filter(|_| !is_braced || self.eat('}')) {
            return Ok(token);
        }
        self.rest = from;
        match self.previous() {
            None => Err(RegexFault::NothingToRepeat('^')),
            Some(_) if self.follows_operand() => self.exponent(),
            Some(_) => Err(RegexFault::Anchor),
        }
    }
}
