//! From tokens to a tree. The open parentheses are kept on an explicit stack, so deep input meets
//! the nesting limit and not the end of the call stack.

use std::iter::repeat_n;

use super::lexer::{Lexeme, Token};
use super::{Dialect, Expr, RegexError, RegexFault};
use crate::model::{Alphabet, LimitError, Symbol, limits};

/// What has been read inside one pair of parentheses.
#[derive(Default)]
struct Group<'a> {
    opener: Option<&'a Lexeme>,
    alternatives: Vec<Expr>,
    factors: Vec<Expr>,
    /// An infix operator that still awaits its right operand.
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
        return Err(at(opener, RegexFault::Unclosed('(')));
    }
    within_limits(parser.group.close()?, last)
}

impl<'a> Parser<'a> {
    fn read(&mut self, lexeme: &'a Lexeme, dialect: Dialect) -> Result<(), RegexError> {
        match (&lexeme.token, dialect) {
            (Token::Symbol(symbol), _) => self.atom(Expr::symbol(symbol.clone()), lexeme),
            (Token::Epsilon, _) => self.atom(Expr::epsilon(), lexeme),
            (Token::Empty, _) => self.atom(Expr::empty(), lexeme),
            (Token::Any, _) | (Token::Dot, Dialect::Unix) => {
                self.atom(any_of(self.alphabet.symbols()), lexeme)
            }
            (Token::Class { members, negated: false }, _) => self.atom(any_of(members), lexeme),
            (Token::Class { members, negated: true }, _) => {
                let others = self
                    .alphabet
                    .symbols()
                    .iter()
                    .filter(|symbol| members.binary_search(symbol).is_err());
                self.atom(any_of(others), lexeme)
            }
            (&Token::Repeat { least, most }, _) => self.repeat(least, most, lexeme),
            (Token::Plus, Dialect::Unix) => self.repeat(1, None, lexeme),
            (Token::Join, _) | (Token::Dot, Dialect::Textbook) => self.group.infix(lexeme),
            (Token::Bar, _) | (Token::Plus, Dialect::Textbook) => {
                self.group.infix(lexeme)?;
                self.group.end_alternative();
                Ok(())
            }
            (Token::Open, _) if self.outer.len() >= limits::NESTING => {
                Err(at(lexeme, RegexFault::Limit(LimitError::Nesting)))
            }
            (Token::Open, _) => {
                let inner = Group { opener: Some(lexeme), ..Group::default() };
                self.outer.push(std::mem::replace(&mut self.group, inner));
                Ok(())
            }
            (Token::Close, _) => {
                let outer =
                    self.outer.pop().ok_or_else(|| at(lexeme, RegexFault::Unopened(')')))?;
                let inner = std::mem::replace(&mut self.group, outer).close()?;
                self.operand(inner, lexeme)
            }
        }
    }

    fn atom(&mut self, atom: Expr, lexeme: &Lexeme) -> Result<(), RegexError> {
        self.grow(atom.size(), lexeme)?;
        self.operand(atom, lexeme)
    }

    fn operand(&mut self, operand: Expr, lexeme: &Lexeme) -> Result<(), RegexError> {
        self.group.awaiting = None;
        self.group.factors.push(within_limits(operand, lexeme)?);
        Ok(())
    }

    fn grow(&mut self, by: usize, lexeme: &Lexeme) -> Result<(), RegexError> {
        self.size = self.size.saturating_add(by);
        if self.size > limits::EXPRESSION_SIZE {
            return Err(at(lexeme, RegexFault::Limit(LimitError::ExpressionSize)));
        }
        Ok(())
    }

    /// Writes R{2,4} as RR(R|ε)(R|ε), and R{2,} as RRR*.
    fn repeat(
        &mut self,
        least: usize,
        most: Option<usize>,
        lexeme: &Lexeme,
    ) -> Result<(), RegexError> {
        let body = self.group.factors.pop().filter(|_| self.group.awaiting.is_none());
        let body = body.ok_or_else(|| at(lexeme, RegexFault::NothingToRepeat(lexeme.sign)))?;
        let copies = most.unwrap_or(least + 1);
        self.grow(body.size().saturating_mul(copies.saturating_sub(1)), lexeme)?;
        let tail = match most {
            None => body.clone().star(),
            Some(_) => Expr::union([body.clone(), Expr::epsilon()]),
        };
        self.operand(
            Expr::concat(repeat_n(body, least).chain(repeat_n(tail, copies - least))),
            lexeme,
        )
    }
}

impl<'a> Group<'a> {
    fn infix(&mut self, operator: &'a Lexeme) -> Result<(), RegexError> {
        if self.factors.is_empty() || self.awaiting.replace(operator).is_some() {
            return Err(at(operator, RegexFault::MissingOperand(operator.sign)));
        }
        Ok(())
    }

    fn end_alternative(&mut self) {
        self.alternatives.push(Expr::concat(self.factors.drain(..)));
    }

    fn close(mut self) -> Result<Expr, RegexError> {
        if let Some(operator) = self.awaiting {
            return Err(at(operator, RegexFault::MissingOperand(operator.sign)));
        }
        self.end_alternative();
        Ok(Expr::union(self.alternatives))
    }
}

fn any_of<'a>(symbols: impl IntoIterator<Item = &'a Symbol>) -> Expr {
    Expr::union(symbols.into_iter().cloned().map(Expr::symbol))
}

fn within_limits(expr: Expr, lexeme: &Lexeme) -> Result<Expr, RegexError> {
    expr.check().map(|()| expr).map_err(|limit| at(lexeme, RegexFault::Limit(limit)))
}

fn at(lexeme: &Lexeme, fault: RegexFault) -> RegexError {
    RegexError { fault, span: lexeme.span.clone() }
}
