//! Patterns of symbols, string variables and powers, and the words that they give.

use super::UnknownId;
use super::arithmetic::{Operator, Term};

#[derive(Clone, Debug)]
pub(super) enum Piece {
    Symbol(char),
    Word { unknown: UnknownId, is_reversed: bool },
    Power(Vec<Piece>, Term),
}

/// Anything in a form that has a value.
#[derive(Clone, Debug)]
pub(super) struct Unknown {
    pub(super) name: String,
    /// Where it first appears.
    pub(super) column: usize,
    pub(super) kind: Kind,
}

#[derive(Clone, Debug)]
pub(super) enum Kind {
    Number,
    /// A word over these symbols, of which there are none until its set is known. In a term it
    /// stands for its length.
    Word(Vec<char>),
    /// How often a string occurs in some pieces, or else in the whole word.
    Count(String, Option<Vec<Piece>>),
}

impl Unknown {
    /// One that is not from the text.
    pub(super) fn named(name: &str, kind: Kind) -> Self {
        Self { name: name.to_owned(), column: 0, kind }
    }

    pub(super) fn is_word(&self) -> bool {
        matches!(self.kind, Kind::Word(_))
    }

    pub(super) fn is_number(&self) -> bool {
        matches!(self.kind, Kind::Number)
    }
}

/// A number for each unknown, and for a string variable its content too.
#[derive(Clone)]
pub(super) struct Values {
    pub(super) numbers: Vec<i128>,
    pub(super) words: Vec<String>,
}

impl Values {
    pub(super) fn of(numbers: Vec<i128>) -> Self {
        Self { words: vec![String::new(); numbers.len()], numbers }
    }
}

/// Why some values give no word.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Unwritable {
    /// An exponent is negative, or is no whole number.
    Exponent,
    TooLong,
}

/// Whether a piece, at any depth, passes a test.
pub(super) fn any(pieces: &[Piece], test: &mut impl FnMut(&Piece) -> bool) -> bool {
    pieces
        .iter()
        .any(|piece| test(piece) || matches!(piece, Piece::Power(base, _) if any(base, test)))
}

/// The symbols that are written in a pattern, in order.
pub(super) fn symbols(pieces: &[Piece]) -> Vec<char> {
    let of = |piece: &Piece| match piece {
        Piece::Symbol(symbol) => vec![*symbol],
        Piece::Word { .. } => Vec::new(),
        Piece::Power(base, _) => symbols(base),
    };
    pieces.iter().flat_map(of).collect()
}

/// Each run of plain symbols, and each other piece alone.
pub(super) fn blocks(pieces: &[Piece]) -> impl Iterator<Item = &[Piece]> {
    pieces.chunk_by(|a, b| matches!((a, b), (Piece::Symbol(_), Piece::Symbol(_))))
}

/// The exponents in a pattern, at any depth.
pub(super) fn exponents(pieces: &[Piece]) -> Vec<&Term> {
    let mut found = Vec::new();
    for piece in pieces {
        if let Piece::Power(base, exponent) = piece {
            found.push(exponent);
            found.extend(exponents(base));
        }
    }
    found
}

pub(super) fn has_word(pieces: &[Piece]) -> bool {
    any(pieces, &mut |piece| matches!(piece, Piece::Word { .. }))
}

/// The pattern of the same words read backwards: (xy)ᴿ = yᴿxᴿ.
pub(super) fn reversed(pieces: Vec<Piece>) -> Vec<Piece> {
    let turned = |piece| match piece {
        Piece::Symbol(_) => piece,
        Piece::Word { unknown, is_reversed } => Piece::Word { unknown, is_reversed: !is_reversed },
        Piece::Power(base, exponent) => Piece::Power(reversed(base), exponent),
    };
    pieces.into_iter().rev().map(turned).collect()
}

/// The number of symbols in a pattern, as a term.
pub(super) fn length_term(pieces: &[Piece]) -> Term {
    let length = |piece: &Piece| match piece {
        Piece::Symbol(_) => Term::Number(1),
        Piece::Word { unknown, .. } => Term::Unknown(*unknown),
        Piece::Power(base, exponent) => Operator::Multiply.of(exponent.clone(), length_term(base)),
    };
    pieces.iter().map(length).reduce(|a, b| Operator::Add.of(a, b)).unwrap_or(Term::Number(0))
}

/// The length of the word for these values, if there is such a word.
pub(super) fn length(pieces: &[Piece], values: &[i128]) -> Option<i128> {
    pieces.iter().try_fold(0, |sum: i128, piece| {
        sum.checked_add(match piece {
            Piece::Symbol(_) => 1,
            Piece::Word { unknown, .. } => values[*unknown],
            Piece::Power(base, exponent) => {
                let copies = exponent.value(values).ok()?.filter(|&copies| copies >= 0)?;
                copies.checked_mul(length(base, values)?)?
            }
        })
    })
}

/// A length that every word has while each variable is at least its value here.
pub(super) fn shortest(pieces: &[Piece], values: &[i128]) -> i128 {
    let length = |piece: &Piece| match piece {
        Piece::Symbol(_) => 1,
        Piece::Word { unknown, .. } => values[*unknown],
        Piece::Power(base, exponent) => {
            shortest(base, values).saturating_mul(fewest(exponent, values))
        }
    };
    pieces.iter().map(length).fold(0, i128::saturating_add)
}

pub(super) fn fewest(exponent: &Term, values: &[i128]) -> i128 {
    exponent.floor(values).unwrap_or(0).max(0)
}

/// Whether every word of the pattern has a copy of a string variable in it.
pub(super) fn always_has(pieces: &[Piece], wanted: UnknownId, least: &[i128]) -> bool {
    pieces.iter().any(|piece| match piece {
        Piece::Symbol(_) => false,
        Piece::Word { unknown, .. } => *unknown == wanted,
        Piece::Power(base, copies) => fewest(copies, least) > 0 && always_has(base, wanted, least),
    })
}

/// The word for these values, if it has at most `longest` symbols.
pub(super) fn write(
    pieces: &[Piece],
    values: &Values,
    longest: usize,
) -> Result<String, Unwritable> {
    let (mut word, mut length) = (String::new(), 0_usize);
    for piece in pieces {
        let (base, copies) = match piece {
            Piece::Symbol(symbol) => (symbol.to_string(), 1),
            Piece::Word { unknown, is_reversed: false } => (values.words[*unknown].clone(), 1),
            Piece::Word { unknown, .. } => (values.words[*unknown].chars().rev().collect(), 1),
            Piece::Power(base, exponent) => match exponent.value(&values.numbers) {
                Err(_) => return Err(Unwritable::TooLong),
                Ok(None | Some(..0)) => return Err(Unwritable::Exponent),
                Ok(Some(0)) => continue,
                Ok(Some(copies)) => {
                    (write(base, values, longest)?, copies.min(longest as i128 + 1) as usize)
                }
            },
        };
        length = length.saturating_add(base.chars().count().saturating_mul(copies));
        if length > longest {
            return Err(Unwritable::TooLong);
        }
        word += &base.repeat(copies);
    }
    Ok(word)
}
