//! The signs that books, slides, word processors and LaTeX use for ε, ∅ and the operators.
//! Expressions, grammars, words and tables all go by these lists.

use crate::model::text::{clip, is_control};

const EMPTY_WORD: &str = "εϵλΛ∈𝜀𝜖ɛєЄ";
const EMPTY_SET: &str = "∅φϕΦɸØø⌀";
/// The signs that version 1 takes for symbols.
const NEWER_EMPTY_WORD: &str = "ƐℇԐԑ∊ꞓ𝛆𝜺𝝴𝞮𝛜𝝐𝞊𝟄𝛌𝜆𝝀𝝺𝞴𝚲𝛬𝜦";
const NEWER_BARS: &str = "｜│¦";
const NEWER_EMPTY_SET: &str = "𝜙𝜑𝛟𝛗𝝓𝝋𝚽𝛷⦰";
/// The second is the mathematical sign for "divides".
pub(crate) const BARS: [char; 2] = ['|', '∣'];

/// Which rules a text is read by. Each version of the stored documents has its own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Edition {
    /// As in `version: 1`, where `∩`, `eps` and a leading `L =` are symbols.
    First,
    #[default]
    Second,
}

impl Edition {
    /// The edition of a file with this `version`.
    pub(crate) fn of_version(version: u64) -> Self {
        if version <= 1 { Self::First } else { Self::Second }
    }

    pub(crate) fn version(self) -> u64 {
        match self {
            Self::First => 1,
            Self::Second => 2,
        }
    }
}

/// What one of these signs stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sign {
    EmptyWord,
    EmptySet,
    Bar,
}

impl Sign {
    pub(crate) fn of(c: char) -> Option<Self> {
        Self::in_edition(c, Edition::Second)
    }

    pub(crate) fn in_edition(c: char, edition: Edition) -> Option<Self> {
        let is_among = |older: &str, newer: &str| {
            older.contains(c) || edition == Edition::Second && newer.contains(c)
        };
        match c {
            _ if BARS.contains(&c) => Some(Self::Bar),
            _ if c.is_ascii() => None,
            _ if is_among("", NEWER_BARS) => Some(Self::Bar),
            _ if is_among(EMPTY_WORD, NEWER_EMPTY_WORD) => Some(Self::EmptyWord),
            _ => is_among(EMPTY_SET, NEWER_EMPTY_SET).then_some(Self::EmptySet),
        }
    }

    /// Whether the text is this sign and nothing more.
    pub(crate) fn is(self, text: &str) -> bool {
        self.is_in(text, Edition::Second)
    }

    pub(crate) fn is_in(self, text: &str, edition: Edition) -> bool {
        text.parse().is_ok_and(|c| Self::in_edition(c, edition) == Some(self))
    }
}

/// Whether the text names the empty word in letters: `eps`, `Lambda`, `\epsilon`.
pub(crate) fn names_empty_word(text: &str) -> bool {
    let name = text.strip_prefix('\\').unwrap_or(text);
    ["eps", "epsilon", "varepsilon", "lambda"].iter().any(|known| known.eq_ignore_ascii_case(name))
}

/// The usual form of an operator that version 1 takes for a symbol.
pub(super) fn newer_operator(c: char) -> Option<char> {
    Some(match c {
        '∩' | '⋂' | '∧' => '∩',
        '¬' | '∁' | '￢' => '¬',
        'ᶜ' => 'ᶜ',
        '⋃' | '∨' => '∪',
        '⋆' | '＊' | '﹡' | '⁎' | '✱' => '*',
        '•' | '∙' | '◦' => '·',
        '∑' | '𝚺' | '𝛴' | '𝜮' | 'Ʃ' => 'Σ',
        '＋' => '+',
        '（' => '(',
        '）' => ')',
        _ => return None,
    })
}

/// What a LaTeX command does in an expression or a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Command {
    /// It stands for this character.
    Sign(char),
    /// It only sets a space or a size.
    Space,
    /// It only sets the look of the argument that follows.
    Font,
    Overline,
}

/// The ASCII letters that a text starts with, and the rest.
pub(crate) fn split_letters(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_alphabetic).count())
}

impl Command {
    /// The command that follows a backslash, and the text after it.
    pub(crate) fn read(text: &str) -> Option<(Self, &str)> {
        let (name, rest) = split_letters(text);
        let sign = match name {
            "cup" | "bigcup" | "union" | "vee" | "lor" => '∪',
            "mid" | "vert" | "textbar" => '|',
            "cap" | "bigcap" | "wedge" | "land" => '∩',
            "neg" | "lnot" => '¬',
            "complement" => '∁',
            "cdot" | "circ" | "bullet" => '·',
            "ast" | "star" => '*',
            "eps" | "epsilon" | "varepsilon" | "Epsilon" | "lambda" | "Lambda" => 'ε',
            "emptyset" | "varnothing" | "empty" | "phi" | "varphi" | "Phi" => '∅',
            "Sigma" | "sum" => 'Σ',
            "lbrace" => '{',
            "rbrace" => '}',
            "ldots" | "dots" | "cdots" => '…',
            "setminus" => '∖',
            "alpha" => 'α',
            "beta" => 'β',
            "gamma" => 'γ',
            "delta" => 'δ',
            "sigma" => 'σ',
            "overline" | "bar" => return Some((Self::Overline, rest)),
            "left" | "right" | "middle" | "big" | "Big" | "bigl" | "bigr" | "Bigl" | "Bigr"
            | "bigg" | "Bigg" | "quad" | "qquad" | "space" | "displaystyle" | "tt" | "bf"
            | "rm" => return Some((Self::Space, rest)),
            "text" | "texttt" | "textbf" | "textit" | "textrm" | "textsf" | "mathtt" | "mathbf"
            | "mathit" | "mathrm" | "mathsf" | "mbox" | "boldsymbol" | "boxed" => {
                return Some((Self::Font, rest));
            }
            _ => return None,
        };
        Some((Self::Sign(sign), rest))
    }

    /// Whether a text has one of these commands.
    pub(crate) fn occurs_in(mut text: &str) -> bool {
        while let Some((_, after)) = text.split_once('\\') {
            if Self::read(after).is_some() {
                return true;
            }
            text = &after[after.ceil_char_boundary(1)..];
        }
        false
    }
}

/// Writes a symbol so that it reads back: in quotes if it is long or blank, and else escaped.
pub(crate) fn push_symbol(written: &mut String, symbol: &str, is_special: impl Fn(char) -> bool) {
    if symbol.chars().nth(1).is_none() && !symbol.contains(char::is_whitespace) {
        return push_escaped(written, symbol, is_special);
    }
    written.push('"');
    push_escaped(written, symbol, |c| c == '"');
    written.push('"');
}

/// Writes a text with `\` before each special character, and codes for the control characters.
pub(crate) fn push_escaped(written: &mut String, raw: &str, is_special: impl Fn(char) -> bool) {
    for c in raw.chars() {
        match c {
            _ if is_control(c) => written.extend(c.escape_unicode()),
            _ if c == '\\' || is_special(c) => written.extend(['\\', c]),
            _ => written.push(c),
        }
    }
}

/// What a sign may have been meant as, when it is read as something else.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Meaning {
    Union,
    Intersection,
    Complement,
    Concatenation,
    EmptyWord,
    /// `{0,1}`, which is read as a count.
    Set,
    /// `[a|b]`, which is read as a class.
    Group,
    /// The `?` of `+?`.
    Lazy,
    /// A `$` at the end.
    Anchor,
    /// A name or a number before the expression.
    Label,
    /// A full stop after it, or quotes round it.
    Punctuation,
    /// `lambda` among other words, which is read as ε.
    Letters,
}

impl Meaning {
    pub(crate) fn noun(self) -> &'static str {
        match self {
            Self::Union => "union",
            Self::Intersection => "intersection",
            Self::Complement => "complement",
            Self::Concatenation => "concatenation",
            Self::EmptyWord => "the empty word",
            Self::Set => "a set",
            Self::Group => "a group",
            Self::Lazy => "a lazy repeat",
            Self::Anchor => "an anchor",
            Self::Label => "a label",
            Self::Punctuation => "punctuation",
            Self::Letters => "letters",
        }
    }
}

/// The other way to read an ambiguous sign.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Fix {
    /// The sign as it was typed.
    pub(crate) sign: String,
    pub(crate) meaning: Meaning,
}

/// What it does, as in ``read `/` as union``.
impl std::fmt::Display for Fix {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "read `{}` as {}", clip(&self.sign, 30), self.meaning.noun())
    }
}
