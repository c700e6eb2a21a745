//! Small services for names and sentences.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt::Display;

use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use super::paper;

/// How many members of a set or list a sentence names before it trails off, on a screen.
const NAMED: usize = 16;

/// Orders names with their digits read as numbers, so that `q2` comes before `q10`.
pub(crate) fn natural_order(left: &str, right: &str) -> Ordering {
    fn runs(name: &str) -> impl Iterator<Item = (u8, usize, &[u8])> {
        let both_digits = |a: &u8, b: &u8| a.is_ascii_digit() && b.is_ascii_digit();
        name.as_bytes().chunk_by(both_digits).map(|run| {
            if run[0].is_ascii_digit() {
                let digits = &run[run.iter().take_while(|&&digit| digit == b'0').count()..];
                (b'0', digits.len(), digits)
            } else {
                (run[0], 0, run)
            }
        })
    }
    runs(left).cmp(runs(right)).then_with(|| left.cmp(right))
}

/// Whether a terminal would act on this character instead of showing it.
pub(crate) fn is_control(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Whether this character can be told by its looks, or is the plain space.
pub(crate) fn is_legible(c: char) -> bool {
    if c.is_ascii() { !c.is_control() } else { c.escape_debug().len() == 1 && !c.is_whitespace() }
}

/// The text with its control characters spelt out, fit for a terminal.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(is_control) {
        return Cow::Borrowed(text);
    }
    let mut shown = String::new();
    for c in text.chars() {
        if is_control(c) {
            shown.extend(c.escape_default());
        } else {
            shown.push(c);
        }
    }
    Cow::Owned(shown)
}

/// The number of terminal cells that the text fills.
pub(crate) fn width(text: &str) -> usize {
    if text.is_ascii() {
        return text.len();
    }
    text.graphemes(true).map(UnicodeWidthStr::width).sum()
}

/// The text for a sentence or a panel: [`cut`] to `cells` on a screen, and whole on [`paper`].
pub(crate) fn clip(text: &str, cells: usize) -> Cow<'_, str> {
    match paper::is_in_use() {
        true if paper::shown(width(text), cells) == width(text) => Cow::Borrowed(text),
        _ => cut(text, paper::room(cells)),
    }
}

/// The text cut to at most `cells` cells, ending in `…` if anything was cut.
pub(crate) fn cut(text: &str, cells: usize) -> Cow<'_, str> {
    let (mut used, mut kept) = (0, 0);
    for (offset, grapheme) in text.grapheme_indices(true) {
        used += grapheme.width();
        if used > cells {
            let mark = if cells == 0 { "" } else { "…" };
            return Cow::Owned(format!("{}{mark}", &text[..kept]));
        }
        if used < cells {
            kept = offset + grapheme.len();
        }
    }
    Cow::Borrowed(text)
}

/// The items with a separator between them. A long list ends in `…`.
pub(crate) fn join<T: Display>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    let (mut named, has_more) = paper::named(items, NAMED);
    named.extend(has_more.then(|| "…".to_owned()));
    named.join(separator)
}

/// `{a,b}`, or `∅`.
pub(crate) fn set<T: Display>(members: impl IntoIterator<Item = T>) -> String {
    let mut members = members.into_iter().peekable();
    match members.peek() {
        None => "∅".to_owned(),
        Some(_) => format!("{{{}}}", join(members, ",")),
    }
}

/// `a`, `a and b`, `a, b and c`. A long list ends in `and others`.
pub(crate) fn and<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    list(items, "and")
}

/// `a`, `a or b`, `a, b or c`: the list that follows a negation, as in `no move on a or b`.
pub(crate) fn or<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    list(items, "or")
}

fn list<T: Display>(items: impl IntoIterator<Item = T>, conjunction: &str) -> String {
    let (mut named, has_more) = paper::named(items, NAMED / 2);
    named.extend(has_more.then(|| "others".to_owned()));
    match named.pop() {
        None => "nothing".to_owned(),
        Some(only) if named.is_empty() => only,
        Some(last) => format!("{} {conjunction} {last}", named.join(", ")),
    }
}

/// `1 state`, `1,024 states`.
pub(crate) fn count(number: usize, noun: &str) -> String {
    let ending = match number {
        1 => "",
        _ if noun.ends_with(['s', 'x']) => "es",
        _ => "s",
    };
    format!("{} {noun}{ending}", thousands(number))
}

/// The word that agrees with a subject of this many: `agree(n, "moves", "move")`.
pub(crate) fn agree<'a>(number: usize, one: &'a str, several: &'a str) -> &'a str {
    if number == 1 { one } else { several }
}

/// The text with its first letter in upper case, if that is an English one.
pub(crate) fn capitalized(text: &str) -> String {
    let mut text = text.to_owned();
    text.get_mut(..1).into_iter().for_each(str::make_ascii_uppercase);
    text
}

/// `1,048,576`.
pub(crate) fn thousands(number: usize) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", thousands(number / 1000), number % 1000),
    }
}

/// A to Z, then AA, AB and so on.
pub(crate) fn letters(index: usize) -> String {
    let mut name = if index < 26 { String::new() } else { letters(index / 26 - 1) };
    name.push(char::from(b'A' + (index % 26) as u8));
    name
}

/// `₁₂`.
pub(crate) fn subscript(number: usize) -> String {
    in_digits(number, ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'])
}

/// The digits 0 to 9, raised.
pub(crate) const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// `¹²`.
pub(crate) fn superscript(number: usize) -> String {
    in_digits(number, SUPERSCRIPTS)
}

fn in_digits(number: usize, digits: [char; 10]) -> String {
    number.to_string().bytes().map(|digit| digits[usize::from(digit - b'0')]).collect()
}

/// The candidate that `typed` is most likely a slip for, if any is near.
pub(crate) fn did_you_mean<T: AsRef<str>>(
    typed: &str,
    candidates: impl IntoIterator<Item = T>,
) -> Option<T> {
    let typed = cut(typed, 64).to_lowercase();
    let near = typed.chars().count().div_ceil(3).max(1);
    let distance =
        |candidate: &T| strsim::osa_distance(&typed, &cut(candidate.as_ref(), 64).to_lowercase());
    let scored =
        candidates.into_iter().take(10_000).map(|candidate| (distance(&candidate), candidate));
    scored
        .filter(|(distance, _)| *distance <= near)
        .min_by_key(|(distance, _)| *distance)
        .map(|(_, best)| best)
}

/// `wanted`, with primes added until it is not taken.
pub(crate) fn fresh(wanted: &str, taken: impl Fn(&str) -> bool) -> String {
    let mut name = wanted.to_owned();
    while taken(&name) {
        name.push('\'');
    }
    name
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn digits_in_names_sort_as_numbers() {
        let mut names = ["q10", "q2", "p", "q02", "10", "9", "q2a"];
        names.sort_by(|a, b| natural_order(a, b));
        assert_eq!(names, ["9", "10", "p", "q02", "q2", "q2a", "q10"]);
    }

    #[test]
    fn control_characters_are_spelt_out() {
        assert_eq!(printable("a\x1b[2J\n\u{9b}é"), "a\\u{1b}[2J\\n\\u{9b}é");
    }

    #[test]
    fn clipping_counts_cells() {
        assert_eq!(clip("状態です", 5), "状態…");
        assert_eq!(clip("abc", 3), "abc");
        assert_eq!(clip("abc", 0), "");
    }

    #[test]
    fn lists_read_as_english() {
        assert_eq!(and(["a", "b", "c"]), "a, b and c");
        assert_eq!(or(["a", "b"]), "a or b");
        assert_eq!(set([0; 0]), "∅");
        assert_eq!(count(1024, "class"), "1,024 classes");
        assert_eq!([letters(0), letters(26), letters(702)], ["A", "AA", "AAA"]);
    }

    #[test]
    fn only_near_names_are_suggested() {
        assert_eq!(did_you_mean("acept", ["start", "accept"]), Some("accept"));
        assert_eq!(did_you_mean("zebra", ["start", "accept"]), None);
    }
}
