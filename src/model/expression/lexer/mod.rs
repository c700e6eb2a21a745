//! From text to tokens. `+` and `.` stay undecided until the parser knows the dialect.
//!
//! All that differs between the editions is decided here, so equal tokens mean equal languages.

mod braces;
mod latex;
mod pattern;
mod token;

use std::ops::Range;

use super::delimiters::{Body, leading_name};
use super::signs::{Edition, Sign, names_empty_word, newer_operator, split_letters};
use super::{Dialect, RegexError, RegexFault};
use crate::model::text::SUPERSCRIPTS;
use crate::model::{LimitError, limits};
use braces::Bracket;
pub(super) use token::Token;

/// The longest text that is read, in bytes. A long symbol is held several times over.
const LONGEST_TEXT: usize = limits::MEMORY / 8;

pub(super) struct Lexeme {
    pub(super) token: Token,
    /// The character that it starts with, or that its LaTeX command stands for.
    pub(super) sign: char,
    pub(super) span: Range<usize>,
}

pub(super) struct Lexed {
    pub(super) lexemes: Vec<Lexeme>,
    /// Whether it has a sign that goes with `+` for one-or-more.
    pub(super) looks_unix: bool,
}

/// Whether a character must be escaped to stand for itself.
pub(super) fn is_special(c: char) -> bool {
    "()[]{}∪+.·∘⋅*∗⁺?^Σ\\\"'“”‘’".contains(c)
        || Sign::of(c).is_some()
        || SUPERSCRIPTS.contains(&c)
        || newer_operator(c).is_some()
}

/// A printed expression in which no run of plain symbols spells a label, a delimiter or `eps`.
pub(super) fn protect(mut printed: String) -> String {
    if Body::of(&printed).range.start > 0 {
        let at = leading_name(&printed).map_or(0, |(name, _)| {
            name.len() + printed[name.len()..].find(|c| c != '&').unwrap_or(0)
        });
        printed.insert(at, '\\');
    }
    let has_name = printed.split(|c: char| !c.is_ascii_alphabetic()).any(names_empty_word);
    if !has_name && !printed.contains("<sup>") {
        return printed;
    }
    let Ok(Lexed { lexemes, .. }) = lex(&printed, Edition::Second, None) else { return printed };
    let is_spelt = |lexeme: &&Lexeme| {
        (lexeme.sign.is_ascii_alphabetic() || lexeme.sign == '<')
            && lexeme.token.symbols().is_empty()
    };
    let gaps = lexemes.iter().filter(is_spelt).map(|spelt| spelt.span.start + 1);
    replaced(&printed, gaps.map(|gap| (gap..gap, "·")))
}

/// A text with something else in the place of some spans, which come from left to right.
pub(super) fn replaced<'a>(
    text: &str,
    edits: impl Iterator<Item = (Range<usize>, &'a str)>,
) -> String {
    let (mut changed, mut copied) = (String::new(), 0);
    for (span, replacement) in edits {
        changed.extend([&text[copied..span.start], replacement]);
        copied = span.end;
    }
    changed + &text[copied..]
}

pub(super) fn lex(
    text: &str,
    edition: Edition,
    dialect: Option<Dialect>,
) -> Result<Lexed, RegexError> {
    let too_long = |span| RegexError::limit(LimitError::ExpressionSize, span);
    if text.len() > LONGEST_TEXT {
        return Err(too_long(0..0));
    }
    let body = if edition == Edition::First { Body::whole(text) } else { Body::of(text) };
    let mut lexer = Lexer {
        text: &text[..body.range.end],
        rest: &text[body.range.clone()],
        looks_unix: body.is_pattern,
        body,
        edition,
        sign: ' ',
        lexemes: Vec::new(),
        brackets: Vec::new(),
        has_sets: false,
        is_anchored: false,
    };
    let mut size = 0;
    loop {
        lexer.rest = lexer.rest.trim_start();
        let start = lexer.offset();
        let Some(sign) = lexer.take() else { return Ok(lexer.finish(dialect)) };
        let token = lexer.next_token(sign);
        let span = start..lexer.offset();
        match token {
            Ok(token) => {
                size += token.as_ref().map_or(0, |token| token.symbols().len().max(1));
                if size.max(lexer.brackets.len()) > limits::EXPRESSION_SIZE {
                    return Err(too_long(span));
                }
                lexer.lexemes.extend(token.map(|token| Lexeme { token, sign: lexer.sign, span }));
            }
            Err(fault @ RegexFault::Unclosed(_)) => {
                return Err(RegexError { fault, span: start..start + sign.len_utf8() });
            }
            Err(fault) => return Err(RegexError { fault, span }),
        }
    }
}

/// A token, or nothing for text that only sets the look.
type Step = Result<Option<Token>, RegexFault>;

struct Lexer<'a> {
    /// The text up to the end of the expression, of which `rest` is still to be read.
    text: &'a str,
    rest: &'a str,
    body: Body,
    edition: Edition,
    /// The sign of the token that is being read.
    sign: char,
    lexemes: Vec<Lexeme>,
    /// The brackets that are open, the innermost last.
    brackets: Vec<Bracket>,
    looks_unix: bool,
    has_sets: bool,
    is_anchored: bool,
}

impl<'a> Lexer<'a> {
    fn offset(&self) -> usize {
        self.text.len() - self.rest.len()
    }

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

    fn previous(&self) -> Option<&Token> {
        self.lexemes.last().map(|lexeme| &lexeme.token)
    }

    /// Whether an operand has just ended. It has after `a+`, unless spaces set the `+` apart.
    fn follows_operand(&self) -> bool {
        self.lexemes.last().is_some_and(|last| match last.token {
            Token::Plus => !self.text[..last.span.start].ends_with(char::is_whitespace),
            Token::Dot => true,
            _ => last.token.ends_operand(),
        })
    }

    fn next_token(&mut self, sign: char) -> Step {
        self.sign = sign;
        if self.edition == Edition::First {
            let is_anchor = sign == '^' && self.lexemes.is_empty();
            return if is_anchor { Err(RegexFault::Anchor) } else { self.token(sign).map(Some) };
        }
        let sign = newer_operator(sign).unwrap_or(sign);
        match sign {
            '\\' => self.backslash(),
            '^' | '$' if self.is_anchor(sign) => Ok(None),
            '<' if let Some(token) = self.html_superscript() => Ok(Some(token)),
            '$' | '&' if self.is_markup(sign) => Ok(None),
            'U' if self.is_spaced_operator() => self.operator('∪'),
            'e' | 'E' | 'l' | 'L' | 'v' if self.eat_name_of_empty_word() => {
                Ok(Some(Token::Epsilon))
            }
            _ => self.operator(sign),
        }
    }

    /// What a sign means in the second edition, however it was spelt.
    fn operator(&mut self, sign: char) -> Step {
        self.refuse_in_set(sign)?;
        Ok(Some(match sign {
            '∩' => Token::Cap,
            '¬' | '∁' => Token::Not,
            'ᶜ' => Token::Complement,
            '(' => self.open_group()?,
            '{' => return self.open_brace(),
            ')' | '}' => return self.close(sign),
            ',' if self.brackets.last() == Some(&Bracket::Set) => Token::Bar,
            '^' => self.superscript()?,
            _ => self.token(sign)?,
        }))
    }

    /// Whether the letter just taken stands between spaces and between operands, as in `a U b`.
    fn is_spaced_operator(&self) -> bool {
        let next = self.rest.trim_start().chars().next();
        self.text[..self.offset() - 1].ends_with(char::is_whitespace)
            && self.rest.starts_with(char::is_whitespace)
            && self.follows_operand()
            && next.is_some_and(|c| !")}|∣∪∩+*∗?^·∘⋅,".contains(c))
    }

    /// Takes the rest of `eps` or `lambda`, if the letter just taken starts that whole word.
    fn eat_name_of_empty_word(&mut self) -> bool {
        let (before, from) = self.text.split_at(self.offset() - 1);
        let is_in_word = |c: char| c.is_alphanumeric() && Sign::of(c).is_none() || c == '_';
        if before.ends_with(is_in_word) {
            return false;
        }
        let (word, rest) = split_letters(from);
        let is_name = names_empty_word(word) && !rest.starts_with(is_in_word);
        if is_name {
            self.rest = rest;
        }
        is_name
    }

    /// Drops a full stop at the end, where it cannot be Unix's sign for any symbol.
    fn finish(self, dialect: Option<Dialect>) -> Lexed {
        let Self { mut lexemes, looks_unix, .. } = self;
        if let [before @ .., last] = &lexemes[..]
            && self.edition == Edition::Second
            && last.token == Token::Dot
            && before.last().is_some_and(|lexeme| lexeme.token.ends_operand())
        {
            let is_union =
                |pair: &[Lexeme]| pair[0].token == Token::Plus && pair[1].token.starts_operand();
            let is_textbook = match dialect {
                Some(dialect) => dialect == Dialect::Textbook,
                None => !looks_unix && before.windows(2).any(is_union),
            };
            if is_textbook || self.body.is_latex {
                lexemes.pop();
            }
        }
        Lexed { lexemes, looks_unix }
    }

    /// What a sign means in both editions.
    fn token(&mut self, sign: char) -> Result<Token, RegexFault> {
        self.looks_unix |= matches!(sign, '∪' | '[') || Sign::of(sign) == Some(Sign::Bar);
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
            _ => match Sign::in_edition(sign, self.edition) {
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
        if let Some(c) = self.character_code() {
            return Ok(c);
        }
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
            if members.len() > limits::EXPRESSION_SIZE {
                return Err(RegexFault::Limit(LimitError::ExpressionSize));
            }
            if let Some(named) = self.named_class()? {
                members.extend(named);
                continue;
            }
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
        }
        Ok(class_of(members, negated))
    }
}

fn class_of(mut members: Vec<char>, negated: bool) -> Token {
    members.sort_unstable();
    members.dedup();
    Token::Class { members: members.iter().map(|c| c.to_string().into()).collect(), negated }
}

fn repeat(least: usize, most: Option<usize>) -> Result<Token, RegexFault> {
    match most.unwrap_or(least) {
        most if most < least => Err(RegexFault::Backwards),
        most if most > limits::REPETITIONS => Err(RegexFault::Limit(LimitError::Repetitions)),
        _ => Ok(Token::Repeat { least, most }),
    }
}
