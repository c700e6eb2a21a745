//! What can be wrong with an exponent form.

use thiserror::Error;

use super::LONGEST_WORD;
use super::parser::{MOST_DEPTH, MOST_UNKNOWNS};
use super::scanner::{LARGEST_NUMBER, LONGEST_TEXT};

/// A mistake, and the character at which it is, from 0.
#[derive(Clone, Debug, PartialEq, Error)]
#[error("column {}: {fault}", .column + 1)]
pub(crate) struct FormError {
    pub(crate) fault: FormFault,
    pub(crate) column: usize,
}

#[derive(Clone, Debug, PartialEq, Error)]
pub(crate) enum FormFault {
    #[error("expected {0}, but found `{1}`")]
    Unexpected(&'static str, char),
    #[error("expected {0}, but the text ends")]
    Ended(&'static str),
    #[error("this `{0}` is never closed")]
    Unclosed(char),
    #[error("there is no symbol; write a pattern such as a^n b^n")]
    NoSymbol,
    #[error("a power of a power needs brackets: write a^(n^2) or (a^n)^2")]
    DoublePower,
    #[error("`{0}` is not a word of the notation; a variable is one letter, and a product is i*j")]
    UnknownWord(String),
    #[error("{0} is in no exponent; to say that i is a multiple of 3, write i mod 3 = 0")]
    Unused(char),
    #[error(
        "{0} can grow while the word does not, so there is no end of values to try; give it a power of its own, or say that what multiplies it is >= 1"
    )]
    Unbounded(char),
    #[error("{0} has no value here")]
    NoValue(char),
    #[error("there are more than {MOST_UNKNOWNS} variables")]
    ManyUnknowns,
    #[error("brackets and powers are nested more than {MOST_DEPTH} deep")]
    Deep,
    #[error("this number is above {LARGEST_NUMBER}")]
    LargeNumber,
    #[error("the text is longer than {LONGEST_TEXT} characters")]
    LongText,
    #[error("the word must have at most {LONGEST_WORD} symbols, and no exponent below 0")]
    LongWord,
}
