//! The signs that books, slides and word processors use for ε, ∅ and `|`. Expressions, grammars,
//! words and tables all go by these lists.

const EMPTY_WORD: [char; 10] = ['ε', 'ϵ', 'λ', 'Λ', '∈', '𝜀', '𝜖', 'ɛ', 'є', 'Є'];
const EMPTY_SET: [char; 8] = ['∅', 'φ', 'ϕ', 'Φ', 'ɸ', 'Ø', 'ø', '⌀'];
/// The second is the mathematical sign for "divides".
pub(crate) const BARS: [char; 2] = ['|', '∣'];

/// What one of these signs stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sign {
    EmptyWord,
    EmptySet,
    Bar,
}

impl Sign {
    pub(crate) fn of(c: char) -> Option<Self> {
        match c {
            _ if BARS.contains(&c) => Some(Self::Bar),
            _ if c.is_ascii() => None,
            _ if EMPTY_WORD.contains(&c) => Some(Self::EmptyWord),
            _ => EMPTY_SET.contains(&c).then_some(Self::EmptySet),
        }
    }

    /// Whether the text is this sign and nothing more.
    pub(crate) fn is(self, text: &str) -> bool {
        text.parse().ok().and_then(Self::of) == Some(self)
    }
}

/// Whether the text names the empty word in letters: `eps`, `Lambda`, `\epsilon`.
pub(crate) fn names_empty_word(text: &str) -> bool {
    let name = text.strip_prefix('\\').unwrap_or(text);
    ["eps", "epsilon", "varepsilon", "lambda"].iter().any(|known| known.eq_ignore_ascii_case(name))
}
