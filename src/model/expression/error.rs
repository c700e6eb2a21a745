//! Mistakes in a typed expression.

use std::ops::Range;

use thiserror::Error;

use crate::model::{LimitError, flags};

/// A mistake in an expression, and where it is.
#[derive(Clone, Debug, PartialEq, Eq, Error)]
#[error("{fault}")]
pub struct RegexError {
    /// What is wrong.
    pub fault: RegexFault,
    /// The bytes of the text that are at fault.
    pub span: Range<usize>,
}

impl RegexError {
    pub(super) fn limit(limit: LimitError, span: Range<usize>) -> Self {
        Self { fault: RegexFault::Limit(limit), span }
    }
}

/// What can be wrong with an expression.
#[derive(Clone, Debug, PartialEq, Eq, Error)]
#[non_exhaustive]
pub enum RegexFault {
    /// There is no expression at all.
    #[error("the expression is empty")]
    Empty,
    /// A bracket or quote that is opened and never closed.
    #[error("this `{0}` is never closed")]
    Unclosed(char),
    /// A bracket that is closed and was never opened.
    #[error("this `{0}` was never opened")]
    Unopened(char),
    /// A repetition with no operand before it.
    #[error("there is nothing before `{0}` to repeat")]
    NothingToRepeat(char),
    /// A union or concatenation that lacks an operand.
    #[error("`{0}` needs an expression on both sides")]
    MissingOperand(char),
    /// A count that is not `{n}`, `{m,n}`, `{m,}` or `^n`.
    #[error("this is not a repetition count")]
    BadCount,
    /// An anchor of a search pattern, where it cannot be left out.
    #[error("anchors are not needed: an expression always describes the whole word")]
    Anchor,
    /// A range or count that runs backwards.
    #[error("this range runs backwards")]
    Backwards,
    /// A backslash with nothing usable after it.
    #[error("this escape is incomplete")]
    BadEscape,
    /// Quotes that a word processor has curled.
    #[error("curly quotes do not quote a symbol")]
    CurlyQuote,
    /// A `+` that could be union or one-or-more.
    #[error("`+` is ambiguous here: as in a textbook this reads {textbook}, and as in Unix {unix}")]
    AmbiguousPlus {
        /// The text with the `+` between operands read as union.
        textbook: String,
        /// The text with every `+` read as one-or-more.
        unix: String,
    },
    /// A `¬` with no operand after it.
    #[error("there is nothing after this sign to complement")]
    NothingToComplement,
    /// Something from another notation that has no meaning here.
    #[error("{what} cannot be read")]
    Unsupported {
        /// What it is: a look-ahead, a flag.
        what: &'static str,
        /// What to write instead.
        advice: &'static str,
    },
    /// Another mistake in a programmer's pattern, in the words of its parser.
    #[error("{0}")]
    Pattern(String),
    /// An expression past a limit.
    #[error(transparent)]
    Limit(LimitError),
}

impl RegexFault {
    /// How to mend it.
    pub fn hint(&self) -> Option<String> {
        Some(match self {
            Self::Empty => "write ε for the empty word, or ∅ for the empty language".to_owned(),
            Self::Unclosed(c) | Self::Unopened(c) => {
                format!("add its partner, or write \\{c} for the symbol itself")
            }
            Self::NothingToRepeat(c) => {
                format!("put it after what it repeats, or write \\{c} for the symbol itself")
            }
            Self::MissingOperand(c) => {
                format!("write ε for the empty word, or \\{c} for the symbol itself")
            }
            Self::BadCount => {
                "write a{3}, a{2,5}, a{2,} or a^3; for a choice of words write (a|b)".to_owned()
            }
            Self::Anchor => "leave out ^ and $".to_owned(),
            Self::Backwards => "put the smaller end first".to_owned(),
            Self::BadEscape => {
                "write \\\\ for a backslash, or \\u{3b1} for a code point".to_owned()
            }
            Self::CurlyQuote => "use straight quotes: \"the\"".to_owned(),
            Self::AmbiguousPlus { .. } => {
                let option = flags::or("--syntax", "a `Dialect`");
                format!(
                    "type the reading that you mean, with | for union and ^+ for one-or-more, or choose with {option}"
                )
            }
            Self::NothingToComplement => {
                "put it before an expression, or write \\¬ for the symbol itself".to_owned()
            }
            Self::Unsupported { advice, .. } => (*advice).to_owned(),
            Self::Pattern(_) | Self::Limit(_) => return None,
        })
    }
}
