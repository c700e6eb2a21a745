//! From a right side to its terms: each unknown with the expression beside it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Budget;
use super::line::LONGEST_NAME;
use crate::format::{Diagnostic, Fault, Reading, label};
use crate::model::expression::signs::Edition;
use crate::model::{Alphabet, Dialect, Equations, Expr, LimitError, Op, Regex, StateId};

/// An unknown, unless it is the constant term, and the expression that stands beside it.
pub(super) type Term = (Option<StateId>, Expr);

/// What people type for ε in an equation. Each can be a symbol too.
const STAND_INS: [&str; 6] = ["e", "E", "$", "€", "^", "#"];

pub(super) struct Unknowns {
    ids: FxHashMap<String, StateId>,
    /// The `q` of `q1`, for each name that ends in a number.
    stems: FxHashSet<String>,
    has_capitals: bool,
}

/// A stretch of a right side.
enum Piece<'a> {
    Unknown(&'a str),
    /// What looks like the name of an unknown, but has no equation.
    Undefined(&'a str),
    Other(&'a str),
}

fn without_digits(name: &str) -> &str {
    name.trim_end_matches(|c: char| c.is_ascii_digit())
}

impl Unknowns {
    pub(super) fn new<'a>(names: impl Iterator<Item = &'a str>) -> Self {
        let mut ids = FxHashMap::default();
        for (index, name) in names.enumerate() {
            ids.entry(name.to_owned()).or_insert(StateId::new(index));
        }
        let numbered = ids.keys().filter(|name| without_digits(name) != *name);
        let stems = numbered.map(|name| without_digits(name).to_owned()).collect();
        let is_capital =
            |name: &String| name != super::LANGUAGE && name.starts_with(char::is_uppercase);
        let has_capitals = ids.keys().any(is_capital);
        Self { ids, stems, has_capitals }
    }

    pub(super) fn id(&self, name: &str) -> Option<StateId> {
        self.ids.get(name).copied()
    }

    pub(super) fn occur_in(&self, right: &str) -> bool {
        self.pieces(right).any(|(piece, _)| matches!(piece, Piece::Unknown(_)))
    }

    /// The pieces of a right side, each with what follows it.
    fn pieces<'a>(&self, mut rest: &'a str) -> impl Iterator<Item = (Piece<'a>, &'a str)> {
        std::iter::from_fn(move || {
            let (piece, length) = self.first_piece(rest)?;
            rest = &rest[length..];
            Some((piece, rest))
        })
    }

    /// Of several names that fit, the longest is meant.
    fn first_piece<'a>(&self, text: &'a str) -> Option<(Piece<'a>, usize)> {
        let first = text.chars().next()?;
        let near = &text[..text.floor_char_boundary(LONGEST_NAME)];
        let run =
            |is_part: fn(char) -> bool| &near[..near.find(|c| !is_part(c)).unwrap_or(near.len())];
        let (letters, word) = (run(char::is_alphabetic), run(char::is_alphanumeric));
        let mut beginnings = (1..=near.len()).rev().filter_map(|length| near.get(..length));
        let is_numbered = word[letters.len()..].starts_with(|c: char| c.is_ascii_digit());
        let piece = if first == '"' {
            Piece::Other(text[1..].find('"').map_or(text, |end| &text[..end + 2]))
        } else if text.starts_with(" U ") && self.id("U").is_none() {
            return Some((Piece::Other("+"), " U ".len()));
        } else if label::is_epsilon(word) && self.id(word).is_none() {
            return Some((Piece::Other("ε"), word.len()));
        } else if let Some(name) = beginnings.find(|name| self.id(name).is_some()) {
            Piece::Unknown(name)
        } else if is_numbered && self.stems.contains(letters) {
            let digits = word[letters.len()..].bytes().take_while(u8::is_ascii_digit).count();
            Piece::Undefined(&word[..letters.len() + digits])
        } else if first.is_ascii_uppercase() && self.has_capitals {
            Piece::Undefined(&text[..1])
        } else {
            Piece::Other(&text[..first.len_utf8()])
        };
        let (Piece::Unknown(part) | Piece::Undefined(part) | Piece::Other(part)) = piece;
        Some((piece, part.len()))
    }

    /// A right side as an expression, in which the unknowns are symbols. It is on `line` of `text`.
    pub(super) fn parse(
        &self,
        right: &str,
        text: &str,
        line: &str,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Expr, Diagnostic> {
        let at = |fault| Diagnostic::at_part(fault, text, line);
        let mut written = String::new();
        for (piece, rest) in self.pieces(right) {
            match piece {
                Piece::Other(other) => written.push_str(if other == "|" { "+" } else { other }),
                Piece::Undefined(name) => {
                    let fault = Fault::Syntax(format!("`{name}` has no equation"));
                    let hint = "give it one; if it is a symbol, put it in double quotes";
                    return Err(at(fault).with_hint(hint));
                }
                Piece::Unknown(name) => {
                    written.extend(["\"", name, "\""]);
                    let digit = rest.chars().next().filter(char::is_ascii_digit);
                    if let Some(digit) = digit.filter(|_| without_digits(name) != name) {
                        let meaning = format!("{name} followed by the symbol {digit}");
                        let fault = Fault::ReadAs { written: format!("{name}{digit}"), meaning };
                        let hint = "to be sure, put a space between the two";
                        Reading::warn(warnings, fault, |fault| at(fault).with_hint(hint));
                    }
                }
            }
        }
        let regex =
            Regex::read(&written, Some(Dialect::Textbook), Edition::Second, &Alphabet::default())
                .map_err(|error| at(Fault::Regex(error.fault)))?;
        if regex.expr().is_extended() || right.contains('Σ') {
            let problem = "an equation can have only symbols, union, concatenation and star";
            return Err(at(Fault::syntax(problem)));
        }
        for term in regex.expr().alternatives() {
            if let Op::Symbol(symbol) = term.op()
                && STAND_INS.contains(&&**symbol)
                && self.id(symbol).is_none()
            {
                let hint = "if it is the empty word, write ε";
                let fault = Fault::OrdinarySymbol(symbol.to_string());
                Reading::warn(warnings, fault, |fault| at(fault).with_hint(hint));
            }
        }
        Ok(regex.expr().clone())
    }

    /// The terms of a right side, if each has at most one unknown, at the end where this form has it.
    pub(super) fn terms(
        &self,
        side: &Expr,
        form: Equations,
        budget: &mut Budget,
    ) -> Result<Option<Vec<Term>>, LimitError> {
        let is_constant = |terms: &Vec<Term>| terms.iter().all(|(unknown, _)| unknown.is_none());
        // The error is `None` where the side does not have this form.
        let found = side.fold::<Vec<Term>, Option<LimitError>>(|node, mut parts| {
            let terms = match node.op() {
                Op::Symbol(name) if self.id(name).is_some() => {
                    vec![(self.id(name), Expr::epsilon())]
                }
                _ if parts.iter().all(is_constant) => return Ok(vec![(None, node.clone())]),
                Op::Union(_) => parts.concat(),
                Op::Concat(factors) => {
                    let (terms, rest) = match form {
                        Equations::Incoming => (parts.swap_remove(0), &factors[1..]),
                        Equations::Mirrored => {
                            (parts.pop().ok_or(None)?, &factors[..factors.len() - 1])
                        }
                    };
                    parts.iter().all(is_constant).then_some(()).ok_or(None)?;
                    budget.spend(terms.len().saturating_mul(rest.len()) / 8)?;
                    let times = |(unknown, beside): Term| {
                        let beside = Vec::from_iter(Some(beside).filter(|part| !part.is_epsilon()));
                        let factors = match form {
                            Equations::Incoming => [&beside[..], rest].concat(),
                            Equations::Mirrored => [rest, &beside[..]].concat(),
                        };
                        (unknown, Expr::concat(factors))
                    };
                    terms.into_iter().map(times).collect()
                }
                _ => return Err(None),
            };
            budget.spend(terms.len())?;
            Ok(terms)
        });
        found.map(Some).or_else(|limit| limit.map_or(Ok(None), Err))
    }
}
