//! From text to tokens. `+` and `.` stay undecided until the parser knows the dialect.

use std::ops::Range;

use super::signs::Sign;
use super::{RegexError, RegexFault};
use crate::model::text::SUPERSCRIPTS;
use crate::model::{LimitError, Symbol, limits};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    Symbol(Symbol),
    Class {
        members: Vec<Symbol>,
        negated: bool,
    },
    Any,
    Epsilon,
    Empty,
    Open,
    Close,
    Bar,
    Join,
    Plus,
    Dot,
    /// `*`, `⁺`, `?` and counts. No `most` means no upper bound.
    Repeat {
        least: usize,
        most: Option<usize>,
    },
}

impl Token {
    pub(super) fn symbols(&self) -> &[Symbol] {
        match self {
            Self::Symbol(symbol) => std::slice::from_ref(symbol),
            Self::Class { members, .. } => members,
            _ => &[],
        }
    }

    pub(super) fn starts_operand(&self) -> bool {
        matches!(
            self,
            Self::Symbol(_)
                | Self::Class { .. }
                | Self::Any
                | Self::Epsilon
                | Self::Empty
                | Self::Open
        )
    }
}

pub(super) struct Lexeme {
    pub(super) token: Token,
    /// The character that it starts with.
    pub(super) sign: char,
    pub(super) span: Range<usize>,
}

/// Whether a character must be escaped to stand for itself.
pub(super) fn is_special(c: char) -> bool {
    "()[]{}∪+.·∘⋅*∗⁺?^Σ\\\"'“”‘’".contains(c) || Sign::of(c).is_some() || SUPERSCRIPTS.contains(&c)
}

pub(super) fn lex(text: &str) -> Result<Vec<Lexeme>, RegexError> {
    let (mut lexer, mut lexemes, mut size) = (Lexer { rest: text }, Vec::new(), 0);
    loop {
        lexer.rest = lexer.rest.trim_start();
        let start = text.len() - lexer.rest.len();
        let Some(sign) = lexer.take() else { return Ok(lexemes) };
        let is_anchor = sign == '^' && lexemes.is_empty();
        let token = if is_anchor { Err(RegexFault::Anchor) } else { lexer.token(sign) };
        let span = start..text.len() - lexer.rest.len();
        size += token.as_ref().map_or(0, |token| token.symbols().len().max(1));
        match token {
            Ok(token) if size <= limits::EXPRESSION_SIZE => {
                lexemes.push(Lexeme { token, sign, span })
            }
            Ok(_) => {
                return Err(RegexError {
                    fault: RegexFault::Limit(LimitError::ExpressionSize),
                    span,
                });
            }
            Err(fault @ RegexFault::Unclosed(_)) => {
                return Err(RegexError { fault, span: start..start + 1 });
            }
            Err(fault) => return Err(RegexError { fault, span }),
        }
    }
}

struct Lexer<'a> {
    rest: &'a str,
}

impl<'a> Lexer<'a> {
    fn take(&mut self) -> Option<char> {
        let c = self.rest.chars().next()?;
        self.rest = &self.rest[c.len_utf8()..];
        Some(c)
    }

    /// Takes `expected` if it comes next, spaces aside.
    fn eat(&mut self, expected: char) -> bool {
        self.rest.trim_start().strip_prefix(expected).map(|rest| self.rest = rest).is_some()
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let (taken, rest) =
            self.rest.split_at(self.rest.find(|c| !wanted(c)).unwrap_or(self.rest.len()));
        self.rest = rest;
        taken
    }

    fn token(&mut self, sign: char) -> Result<Token, RegexFault> {
        Ok(match sign {
            '(' => Token::Open,
            ')' => Token::Close,
            '∪' => Token::Bar,
            '·' | '∘' | '⋅' => Token::Join,
            '+' => Token::Plus,
            '.' => Token::Dot,
            'Σ' => Token::Any,
            '*' | '∗' => repeat(0, None)?,
            '⁺' => repeat(1, None)?,
            '?' => repeat(0, Some(1))?,
            '^' => self.exponent()?,
            '{' => self.counts()?,
            '[' => self.class()?,
            '"' | '\'' => self.quoted(sign)?,
            '\\' => Token::Symbol(self.escaped()?.to_string().into()),
            ']' | '}' => return Err(RegexFault::Unopened(sign)),
            '“' | '”' | '‘' | '’' => return Err(RegexFault::CurlyQuote),
            _ if SUPERSCRIPTS.contains(&sign) => {
                let raised = std::iter::once(sign)
                    .chain(self.take_while(|c| SUPERSCRIPTS.contains(&c)).chars());
                let digits =
                    raised.filter_map(|c| SUPERSCRIPTS.iter().position(|&digit| digit == c));
                let count = digits
                    .fold(0, |count: usize, digit| count.saturating_mul(10).saturating_add(digit));
                repeat(count, Some(count))?
            }
            _ => match Sign::of(sign) {
                Some(Sign::EmptyWord) => Token::Epsilon,
                Some(Sign::EmptySet) => Token::Empty,
                Some(Sign::Bar) => Token::Bar,
                None => Token::Symbol(sign.to_string().into()),
            },
        })
    }

    fn number(&mut self) -> Option<usize> {
        self.rest = self.rest.trim_start();
        let digits = self.take_while(|c| c.is_ascii_digit());
        (!digits.is_empty()).then(|| digits.parse().unwrap_or(usize::MAX))
    }

    /// What follows `^`.
    fn exponent(&mut self) -> Result<Token, RegexFault> {
        if self.eat('+') {
            repeat(1, None)
        } else if self.eat('*') {
            repeat(0, None)
        } else if self.eat('{') {
            self.counts()
        } else {
            let count = self.number().ok_or(RegexFault::BadCount)?;
            repeat(count, Some(count))
        }
    }

    /// What follows `{`.
    fn counts(&mut self) -> Result<Token, RegexFault> {
        let least = self.number();
        let most = if self.eat(',') { self.number() } else { least };
        if least.or(most).is_none() || !self.eat('}') {
            return Err(RegexFault::BadCount);
        }
        repeat(least.unwrap_or(0), most)
    }

    /// What follows `\`.
    fn escaped(&mut self) -> Result<char, RegexFault> {
        let Some(hex) = self.rest.strip_prefix("u{") else {
            return self.take().ok_or(RegexFault::BadEscape);
        };
        self.rest = hex;
        let code = u32::from_str_radix(self.take_while(|c| c.is_ascii_hexdigit()), 16).ok();
        code.and_then(char::from_u32).filter(|_| self.eat('}')).ok_or(RegexFault::BadEscape)
    }

    /// The next character before `closer`, escaped or not, or `None` at `closer`.
    fn inner(&mut self, opener: char, closer: char) -> Result<Option<char>, RegexFault> {
        match self.take().ok_or(RegexFault::Unclosed(opener))? {
            '\\' => self.escaped().map(Some),
            c => Ok((c != closer).then_some(c)),
        }
    }

    fn quoted(&mut self, quote: char) -> Result<Token, RegexFault> {
        let mut symbol = String::new();
        while let Some(c) = self.inner(quote, quote)? {
            symbol.push(c);
        }
        Ok(if symbol.is_empty() { Token::Epsilon } else { Token::Symbol(symbol.into()) })
    }

    /// What follows `[`.
    fn class(&mut self) -> Result<Token, RegexFault> {
        let (negated, mut members) = (self.eat('^'), Vec::new());
        loop {
            self.rest = self.rest.trim_start();
            let Some(first) = self.inner('[', ']')? else { break };
            let dash = self.rest.trim_start().strip_prefix('-').map(str::trim_start);
            let mut last = first;
            if let Some(after) = dash.filter(|after| !after.starts_with(']')) {
                self.rest = after;
                last = self
                    .inner('[', ']')?
                    .filter(|&last| first <= last)
                    .ok_or(RegexFault::Backwards)?;
            }
            members.extend(first..=last);
            if members.len() > limits::EXPRESSION_SIZE {
                return Err(RegexFault::Limit(LimitError::ExpressionSize));
            }
        }
        members.sort_unstable();
        members.dedup();
        Ok(Token::Class {
            members: members.iter().map(|c| c.to_string().into()).collect(),
            negated,
        })
    }
}

fn repeat(least: usize, most: Option<usize>) -> Result<Token, RegexFault> {
    match most.unwrap_or(least) {
        most if most < least => Err(RegexFault::Backwards),
        most if most > limits::REPETITIONS => Err(RegexFault::Limit(LimitError::Repetitions)),
        _ => Ok(Token::Repeat { least, most }),
    }
}
