//! The small steps of taking text apart that several formats share.

/// What stands between two signs at the ends of a text.
pub(super) fn between(text: &str, open: char, close: char) -> Option<&str> {
    text.strip_prefix(open)?.strip_suffix(close)
}

/// What is inside `{…}`, `(…)` or `[…]`.
pub(super) fn bracketed(text: &str) -> Option<&str> {
    let brackets = [('{', '}'), ('(', ')'), ('[', ']')];
    brackets.into_iter().find_map(|(open, close)| between(text, open, close))
}

/// Whether a character can be in the plain name of a state or a variable.
pub(super) fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '\'' | '′')
}

/// Whether a text is a plain name such as `q_0'`.
pub(super) fn is_name(text: &str) -> bool {
    text.starts_with(char::is_alphanumeric) && text.chars().all(is_in_name)
}

/// The number of the line that goes on after this text, from 1.
pub(super) fn line_after(above: &str) -> usize {
    memchr::memchr_iter(b'\n', above.as_bytes()).count() + 1
}
