//! From a label, as people write it on an arrow or over a column, to what it reads.
//!
//! This is what the label says alone. What depends on the other labels, such as whether `0/1` has
//! an output, is settled by [`declarations`](super::declarations).

use std::borrow::Cow;
use std::ops::RangeInclusive;

use super::heading::{PUSHDOWN, TURING};
use super::{markup, scan};
use crate::model::brackets;
use crate::model::expression::signs::{BARS, Sign, names_empty_word};

/// The ways of writing "and so on".
pub(super) const DOTS: [&str; 4] = ["...", "..", "…", "⋯"];

/// One of the alternatives of a label.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Item {
    /// A symbol as it was written. The empty string is ε.
    Bare(String),
    /// A symbol in quotes or from a range, which can mean nothing else.
    Exact(String),
    /// `Σ`, or `Σ - {a}`: every symbol but these.
    AllBut(Vec<String>),
    /// `else`: the symbols on which the state has no other move.
    Otherwise,
}

impl Item {
    /// The one symbol that it names.
    pub(super) fn symbol(&self) -> Option<&str> {
        match self {
            Self::Bare(symbol) | Self::Exact(symbol) => Some(symbol),
            Self::AllBut(_) | Self::Otherwise => None,
        }
    }
}

/// Whether a text is a sign or a name for the empty word.
pub(crate) fn is_epsilon(text: &str) -> bool {
    Sign::EmptyWord.is(text) || names_empty_word(text) || text == "<eps>"
}

/// The name inside double quotes, with its backslash escapes undone.
pub(super) fn quoted(text: &str) -> Option<Cow<'_, str>> {
    let inside = scan::between(text, '"', '"')?;
    if !inside.contains(['\\', '"']) {
        return Some(inside.into());
    }
    ron::from_str::<String>(text).ok().map(Cow::Owned)
}

/// The name that a text gives, in double quotes or bare.
pub(super) fn name(text: &str) -> Cow<'_, str> {
    quoted(text).unwrap_or(text.into())
}

/// The text inside quotes of any kind.
pub(super) fn unquoted(text: &str) -> Option<Cow<'_, str>> {
    let inside = || text.strip_prefix(['\'', '‘', '“'])?.strip_suffix(['\'', '’', '”']);
    let is_one = |inside: &&str| inside.chars().count() < 2 || !inside.contains(['\'', '’', '”']);
    quoted(text).or_else(|| inside().filter(is_one).map(Cow::Borrowed))
}

/// The alternatives of a label on an arrow, which any of the usual signs may part.
pub(super) fn alternatives(label: &str) -> Vec<Item> {
    if let Some(symbol) = unquoted(label.trim()) {
        return vec![Item::Exact(symbol.into_owned())];
    }
    let label = markup::plain(label);
    if let Some(item) = wildcard(&label) {
        return vec![item];
    }
    let mut pieces = Vec::new();
    for piece in
        split(unbraced(&label), |c| matches!(c, ',' | ';' | '\n' | '∪') || BARS.contains(&c))
    {
        // Spaces and `+` also occur inside long symbols, so they part only short ones.
        let is_short =
            |part: &&str| part.chars().count() == 1 || is_epsilon(part) || unquoted(part).is_some();
        let mut parts = split(piece, |c| c == ' ');
        // Beside `-`, a `+` is a symbol too.
        let is_joiner = |part: &&str| {
            ["or", "oder", "ou"].contains(part) || *part == "+" && !piece.contains(['-', '−'])
        };
        let is_joined = parts.len() % 2 == 1 && parts.iter().skip(1).step_by(2).all(is_joiner);
        let is_worded = is_joined && parts.len() > 1 && parts[1] != "+";
        if parts.len() == 1 {
            parts = split(piece, |c| c == '+');
        } else if is_joined {
            parts = parts.into_iter().step_by(2).collect();
        }
        let is_list =
            parts.len() > 1 && (is_worded || parts.iter().all(is_short)) && range(piece).is_none();
        let is_list = is_list && (is_joined || !matches!(parts[..], [_, "/" | "→" | ":", _]));
        pieces.extend(if is_list { parts } else { vec![piece] });
    }
    listed(&pieces)
}

/// The alternatives of a column's heading, which only commas and `or` part.
pub(super) fn comma_separated(heading: &str) -> Vec<Item> {
    if let Some((symbols, list)) = brackets::read_heading(heading) {
        let others = list.map(comma_separated).unwrap_or_default();
        return symbols.into_iter().map(Item::Exact).chain(others).collect();
    }
    let pieces: Vec<&str> =
        heading.split(',').flat_map(|part| part.split(" or ")).map(str::trim).collect();
    if pieces.contains(&"") { listed(&[heading]) } else { listed(&pieces) }
}

/// The items of a list that has been parted already.
pub(super) fn listed(pieces: &[&str]) -> Vec<Item> {
    let exact = |c: char| Item::Exact(c.to_string());
    let mut items = Vec::new();
    for (index, &piece) in pieces.iter().enumerate() {
        let neighbours = || span(pieces.get(index.checked_sub(1)?)?, pieces.get(index + 1)?);
        if let Some(between) = neighbours().filter(|_| DOTS.contains(&piece)) {
            let end = *between.end();
            items.extend(between.skip(1).filter(|&c| c != end).map(exact));
        } else if let Some(class) = range(piece).map(Iterator::collect).or_else(|| class(piece)) {
            items.extend(Vec::into_iter(class).map(exact));
        } else if let Some(symbol) = unquoted(piece) {
            items.push(Item::Exact(symbol.into_owned()));
        } else {
            items.push(Item::Bare(if is_epsilon(piece) { "" } else { piece }.to_owned()));
        }
    }
    items
}

/// The pieces between separators that stand outside quotes and brackets. A separator with nothing
/// on either side is a symbol.
fn split(text: &str, is_separator: impl Fn(char) -> bool) -> Vec<&str> {
    let (mut pieces, mut start, mut closing) = (Vec::new(), 0, None);
    let mut is_fresh = true;
    for (at, c) in text.char_indices() {
        let closer = match c {
            '\'' | '"' => Some(c),
            '[' => Some(']'),
            '(' => Some(')'),
            _ => None,
        };
        match closing {
            Some(end) if c == end && !is_fresh => closing = None,
            Some(_) => is_fresh = false,
            // A quote or a bracket holds at least one character, or it is a symbol itself.
            None if is_fresh && closer.is_some_and(|end| encloses(&text[at + 1..], end)) => {
                closing = closer;
            }
            None if is_separator(c) => {
                pieces.push(text[start..at].trim());
                (start, is_fresh) = (at + c.len_utf8(), true);
            }
            None => is_fresh &= c == ' ',
        }
    }
    pieces.push(text[start..].trim());
    pieces.retain(|piece| !piece.is_empty());
    if pieces.is_empty() && !text.is_empty() { vec![text] } else { pieces }
}

fn encloses(rest: &str, end: char) -> bool {
    let is_quote = matches!(end, '\'' | '"');
    (is_quote || !rest.starts_with(',')) && rest.chars().skip(1).take(200).any(|c| c == end)
}

/// What is inside `{a, b}`.
fn unbraced(label: &str) -> &str {
    let inside = scan::between(label, '{', '}').map(str::trim);
    inside.filter(|inside| inside.contains(char::is_alphanumeric)).unwrap_or(label)
}

/// `Σ`, `Σ \ {a}`, `[^a]`, `not a` or `else`.
fn wildcard(label: &str) -> Option<Item> {
    let lower = label.to_lowercase();
    if ["else", "other", "others", "otherwise", "default", "sonst", "otro"].contains(&&*lower) {
        return Some(Item::Otherwise);
    }
    if ["any", "all", "anything", "any symbol"].contains(&&*lower) || ["Σ", "∑"].contains(&label)
    {
        return Some(Item::AllBut(Vec::new()));
    }
    let after_sigma = label.strip_prefix(['Σ', '∑']).map(str::trim_start);
    let after_sigma = after_sigma.and_then(|rest| match rest.strip_prefix('{') {
        // Markup takes the backslash of `Σ\{a}` for the brace's.
        Some(_) => Some(rest),
        None => rest.strip_prefix(['-', '−', '–', '∖', '\\']),
    });
    let excluded: Vec<String> = match label.strip_prefix("[^").and_then(|r| r.strip_suffix(']')) {
        Some(inside) => members(inside)?.into_iter().map(String::from).collect(),
        None => {
            let negated = || ["not ", "≠", "¬"].iter().find_map(|sign| label.strip_prefix(sign));
            let rest = unbraced(after_sigma.or_else(negated)?.trim());
            comma_separated(rest).iter().filter_map(Item::symbol).map(str::to_owned).collect()
        }
    };
    excluded.iter().any(|symbol| !symbol.is_empty()).then_some(Item::AllBut(excluded))
}

/// The symbols of `[a-zA-Z_]`. Without a range in it, `[01]` may be a column of two bits.
fn class(text: &str) -> Option<Vec<char>> {
    let inside = scan::between(text, '[', ']')?;
    members(inside).filter(|members| members.len() > inside.chars().count())
}

fn members(class: &str) -> Option<Vec<char>> {
    let (characters, mut members) = (class.chars().collect::<Vec<_>>(), Vec::new());
    let mut rest = &characters[..];
    while let [first, after @ ..] = rest {
        rest = match after {
            ['-', last, more @ ..] => {
                members.extend(span(&first.to_string(), &last.to_string())?);
                more
            }
            _ => {
                members.push(*first);
                after
            }
        };
    }
    Some(members)
}

/// The symbols of `0-9`, `[a-z]` or `A…F`.
fn range(text: &str) -> Option<RangeInclusive<char>> {
    let text = scan::between(text, '[', ']').unwrap_or(text);
    let (first, last) = DOTS.iter().chain(&["-", "–"]).find_map(|sign| text.split_once(sign))?;
    span(first.trim(), last.trim())
}

/// From one digit to a later one, or from one letter to a later one of its case.
fn span(first: &str, last: &str) -> Option<RangeInclusive<char>> {
    let (first, last): (char, char) = (first.parse().ok()?, last.parse().ok()?);
    let kinds = [char::is_ascii_digit, char::is_ascii_lowercase, char::is_ascii_uppercase];
    (first < last && kinds.iter().any(|is| is(&first) && is(&last))).then_some(first..=last)
}

/// The machine that a label belongs to, if it moves a head or changes a stack.
pub(super) fn machine(label: &str) -> Option<&'static str> {
    let label = markup::plain(label).replace("->", "→").replace('↦', "→");
    label.lines().find_map(|line| {
        let line = line.trim().trim_matches(['(', ')']);
        let effect = line.split_once(" [").and_then(|(_, rest)| rest.strip_suffix(']'));
        if effect.is_some_and(|effect| sides(effect).is_some()) {
            return Some(PUSHDOWN);
        }
        let is_sign = |c| matches!(c, ',' | ';' | '/' | '→' | '|' | ':');
        let parts: Vec<&str> = line.split(is_sign).map(str::trim).collect();
        let signs: Vec<char> = line.chars().filter(|&c| is_sign(c)).take(3).collect();
        if parts.contains(&"") || line.contains(['\'', '"']) {
            return None;
        }
        let is_direction =
            |part: &str| ["L", "R", "S", "N", "D", "G", "I", "<", ">"].contains(&part);
        match (&parts[..], &signs[..]) {
            ([_, "L" | "R"], ['→']) => Some(TURING),
            ([first, _, "L" | "R"], _) if !first.starts_with(char::is_uppercase) => Some(TURING),
            ([_, _, last], ['→' | '/' | ';' | '|', _])
                if is_direction(last) && signs != ['|', '|'] =>
            {
                Some(TURING)
            }
            (
                [_, _, _],
                [',', '→' | '/' | ';' | '|'] | [';', '→' | '/'] | ['→' | '/', ',' | ';'],
            ) => Some(PUSHDOWN),
            _ => None,
        }
    })
}

/// Whether a heading is about what a move does to a stack or a tape.
pub(super) fn is_effect(heading: &str) -> bool {
    let first = heading.split(' ').next().unwrap_or(heading).to_lowercase();
    ["pop", "push", "write", "direction"].contains(&&*first)
}

/// The two sides of `0/1`, `a:b` or `a → b`, which are an input and an output in a Mealy machine.
pub(super) fn sides(symbol: &str) -> Option<(&str, &str)> {
    let (left, right) = ["/", "->", "→", ":"].iter().find_map(|sign| symbol.split_once(sign))?;
    Some((left.trim(), right.trim())).filter(|(left, right)| !left.is_empty() && !right.is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(label: &str) -> String {
        let shown = |item| match item {
            Item::Bare(symbol) | Item::Exact(symbol) => format!("<{symbol}>"),
            Item::AllBut(symbols) => format!("not {}", symbols.concat()),
            Item::Otherwise => "else".to_owned(),
        };
        alternatives(label).into_iter().map(shown).collect()
    }

    #[test]
    fn a_list_has_many_spellings() {
        for label in ["a,b", " a , b,", "a|b", "a\nb", "a b", "a + b", "a or b", r"$\{a, b\}$"] {
            assert_eq!(read(label), "<a><b>", "{label}");
        }
        for label in ["0-3", "0 - 3", "[0-3]", "0…3", "0,...,3", r"$0,1,\ldots,3$", "0-2,'3'"] {
            assert_eq!(read(label), "<0><1><2><3>", "{label}");
        }
        assert_eq!(read(r"$\lambda$, eps, a"), "<><><a>");
    }

    #[test]
    fn punctuation_and_long_symbols_stay_whole() {
        for label in [",", "|", "+", "New York", "[0,1]", "(a,b)", "0/1", "0 / 1", "{", "[01]"] {
            assert_eq!(read(label), format!("<{label}>"));
        }
        assert_eq!(
            [read("+ - ε"), read("- + ε"), read("up or +")],
            ["<+><-><>", "<-><+><>", "<up><+>"]
        );
        assert_eq!(read("',',a,'ε',(,)"), "<,><a><ε><(><)>");
        assert_eq!([read("+,-"), read("= - * /")], ["<+><->", "<=><-><*></>"]);
    }

    #[test]
    fn a_label_may_name_the_symbols_that_it_leaves_out() {
        for label in [r"$\Sigma \setminus \{a,b\}$", r"Σ\{a,b}", "Σ - a,b", "[^ab]", "not a, b"] {
            assert_eq!(read(label), "not ab", "{label}");
        }
        assert_eq!([read("Σ"), read("Else")], ["not ", "else"]);
    }

    #[test]
    fn stacks_and_tapes_are_recognised() {
        for label in [
            r"$a, \epsilon \to X$",
            "a,Z/AZ",
            "a,Z;AZ",
            "a,X|ε",
            "a [x/ε]",
            "λ, λ → S",
            "a; Z / λ\nb; Z / λ",
        ] {
            assert_eq!(machine(label), Some("a pushdown automaton"), "{label}");
        }
        for label in ["0 -> 1, R", "0→L", "a/b,R", "(0,1,L)", "a;b,R", "a/X,D", "1/1/D"] {
            assert_eq!(machine(label), Some("a Turing machine"), "{label}");
        }
        for label in ["a,b,c", "U,D,L", "L,R", "0/1", "0/1, 1/0", "+,-,/"] {
            assert_eq!(machine(label), None, "{label}");
        }
    }
}
