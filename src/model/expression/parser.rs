//! From tokens to a tree. The open parentheses are kept on an explicit stack, so deep input meets
//! the nesting limit and not the end of the call stack.
//!
//! Postfix operators bind most tightly, then `¬`, concatenation, `∩` and union.

use super::lexer::{Lexeme, Token};
use super::{Dialect, Expr, RegexError, RegexFault};
use crate::model::{Alphabet, LimitError, limits};

/// What has been read inside one pair of parentheses.
#[derive(Default)]
struct Group<'a> {
    opener: Option<&'a Lexeme>,
    alternatives: Vec<Expr>,
    /// The operands of `∩` so far in this alternative.
    conjuncts: Vec<Expr>,
    /// Each with the number of `¬` before it, which wait until no more repeats can follow.
    factors: Vec<(Expr, usize)>,
    /// The number of `¬` since the last factor.
    negations: usize,
    /// An operator that still awaits its right operand.
    awaiting: Option<&'a Lexeme>,
}

struct Parser<'a> {
    alphabet: &'a Alphabet,
    group: Group<'a>,
    outer: Vec<Group<'a>>,
    /// The size of all the operands held so far, to refuse before building too much.
    size: usize,
}

pub(super) fn parse(
    lexemes: &[Lexeme],
    dialect: Dialect,
    alphabet: &Alphabet,
) -> Result<Expr, RegexError> {
    let last = lexemes.last().ok_or(RegexError { fault: RegexFault::Empty, span: 0..0 })?;
    let mut parser = Parser { alphabet, group: Group::default(), outer: Vec::new(), size: 0 };
    for lexeme in lexemes {
        parser.read(lexeme, dialect)?;
    }
    if let Some(opener) = parser.group.opener {
        return Err(at(opener, RegexFault::Unclosed(opener.sign)));
    }
    within_limits(parser.group.close(alphabet)?, last)
}

impl<'a> Parser<'a> {
    fn read(&mut self, lexeme: &'a Lexeme, dialect: Dialect) -> Result<(), RegexError> {
        let all = self.alphabet.symbols();
        match (&lexeme.token, dialect) {
            (Token::Symbol(symbol), _) => self.atom(Expr::symbol(symbol.clone()), lexeme),
            (Token::Epsilon, _) => self.atom(Expr::epsilon(), lexeme),
            (Token::Empty, _) => self.atom(Expr::empty(), lexeme),
            (Token::Any, _) | (Token::Dot, Dialect::Unix) => self.atom(Expr::any_of(all), lexeme),
            (Token::Class { members, negated: false }, _) => {
                self.atom(Expr::any_of(members), lexeme)
            }
            (Token::Class { members, negated: true }, _) => {
                let others = all.iter().filter(|symbol| members.binary_search(symbol).is_err());
                self.atom(Expr::any_of(others), lexeme)
            }
            (&Token::Repeat { least, most }, _) => self.repeat(least, most, lexeme),
            (Token::Plus, Dialect::Unix) => self.repeat(1, None, lexeme),
            (Token::Join, _) | (Token::Dot, Dialect::Textbook) => self.group.infix(lexeme),
            (Token::Bar, _) | (Token::Plus, Dialect::Textbook) => {
                self.group.infix(lexeme)?;
                self.group.end_alternative(self.alphabet);
                Ok(())
            }
            (Token::Cap, _) => {
                self.group.infix(lexeme)?;
                self.group.end_conjunct(self.alphabet);
                Ok(())
            }
            (Token::Not, _) if self.group.negations >= limits::NESTING => {
                Err(at(lexeme, RegexFault::Limit(LimitError::Nesting)))
            }
            (Token::Not, _) => {
                self.group.negations += 1;
                self.group.awaiting = Some(lexeme);
                self.grow(1, lexeme)
            }
            (Token::Complement, _) => {
                let body = self.group.last_factor(lexeme)?;
                self.operand(body.complement(self.alphabet), lexeme)
            }
            (Token::Open | Token::Overline, _) if self.outer.len() >= limits::NESTING => {
                Err(at(lexeme, RegexFault::Limit(LimitError::Nesting)))
            }
            (Token::Open | Token::Overline, _) => {
                let inner = Group { opener: Some(lexeme), ..Group::default() };
                self.outer.push(std::mem::replace(&mut self.group, inner));
                Ok(())
            }
            (Token::Close, _) => {
                let outer =
                    self.outer.pop().ok_or_else(|| at(lexeme, RegexFault::Unopened(')')))?;
                let inner = std::mem::replace(&mut self.group, outer);
                let is_barred = inner.opener.is_some_and(|opener| opener.token == Token::Overline);
                let inner = inner.close(self.alphabet)?;
                let operand = if is_barred { inner.complement(self.alphabet) } else { inner };
                self.operand(operand, lexeme)
            }
        }
    }

    fn atom(&mut self, atom: Expr, lexeme: &Lexeme) -> Result<(), RegexError> {
        self.grow(atom.size(), lexeme)?;
        self.operand(atom, lexeme)
    }

    fn operand(&mut self, operand: Expr, lexeme: &Lexeme) -> Result<(), RegexError> {
        self.group.awaiting = None;
        let negations = std::mem::take(&mut self.group.negations);
        self.group.factors.push((within_limits(operand, lexeme)?, negations));
        Ok(())
    }

    fn grow(&mut self, by: usize, lexeme: &Lexeme) -> Result<(), RegexError> {
        self.size = self.size.saturating_add(by);
        if self.size > limits::EXPRESSION_SIZE {
            return Err(at(lexeme, RegexFault::Limit(LimitError::ExpressionSize)));
        }
        Ok(())
    }

    fn repeat(
        &mut self,
        least: usize,
        most: Option<usize>,
        lexeme: &Lexeme,
    ) -> Result<(), RegexError> {
        let body = self.group.last_factor(lexeme)?;
        let copies = most.unwrap_or(least + 1);
        self.grow(body.size().saturating_mul(copies.saturating_sub(1)), lexeme)?;
        self.operand(body.repeat(least, most), lexeme)
    }
}

impl<'a> Group<'a> {
    fn infix(&mut self, operator: &'a Lexeme) -> Result<(), RegexError> {
        if self.factors.is_empty() || self.awaiting.replace(operator).is_some() {
            return Err(at(operator, RegexFault::MissingOperand(operator.sign)));
        }
        Ok(())
    }

    /// Takes back the operand of a postfix operator.
    fn last_factor(&mut self, operator: &Lexeme) -> Result<Expr, RegexError> {
        let last = self.factors.pop().filter(|_| self.awaiting.is_none());
        let (body, negations) =
            last.ok_or_else(|| at(operator, RegexFault::NothingToRepeat(operator.sign)))?;
        self.negations = negations;
        Ok(body)
    }

    fn end_conjunct(&mut self, alphabet: &Alphabet) {
        let negated =
            |(factor, negations)| (0..negations).fold(factor, |e: Expr, _| e.complement(alphabet));
        self.conjuncts.push(Expr::concat(self.factors.drain(..).map(negated)));
    }

    fn end_alternative(&mut self, alphabet: &Alphabet) {
        self.end_conjunct(alphabet);
        self.alternatives.push(Expr::intersection(self.conjuncts.drain(..)));
    }

    fn close(mut self, alphabet: &Alphabet) -> Result<Expr, RegexError> {
        if let Some(operator) = self.awaiting {
            let fault = match operator.token {
                Token::Not => RegexFault::NothingToComplement,
                _ => RegexFault::MissingOperand(operator.sign),
            };
            return Err(at(operator, fault));
        }
        self.end_alternative(alphabet);
        Ok(Expr::union(self.alternatives))
    }
}

fn within_limits(expr: Expr, lexeme: &Lexeme) -> Result<Expr, RegexError> {
    expr.check().map(|()| expr).map_err(|limit| at(lexeme, RegexFault::Limit(limit)))
}

fn at(lexeme: &Lexeme, fault: RegexFault) -> RegexError {
    RegexError { fault, span: lexeme.span.clone() }
}
