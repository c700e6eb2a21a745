//! What JFLAP makes of the label on a transition.

use std::ops::RangeInclusive;

use crate::format::Fault;
use crate::model::expression::signs::Sign;

pub(super) enum Meaning<'a> {
    /// These characters, one after another. None at all is ε.
    Sequence(&'a str),
    /// Any one of these characters.
    Range(RangeInclusive<char>),
}

/// What a label means, and a warning if that would surprise its author.
pub(super) fn meaning(label: &str) -> (Meaning<'_>, Option<Fault>) {
    let Some((_, after)) = label.split_once('[') else {
        let sign = label.split_inclusive(|_| true).find(|symbol| Sign::EmptyWord.is(symbol));
        return (Meaning::Sequence(label), sign.map(|sign| Fault::OrdinarySymbol(sign.to_owned())));
    };
    let surprise = |reading| Some(Fault::BracketLabel { label: label.to_owned(), reading });
    // JFLAP takes the first and third characters after the bracket, and looks at nothing else.
    match after.chars().take(3).collect::<Vec<_>>()[..] {
        [first, _, last] if first > last => {
            let reading = format!("the range from {first} to {last}, which is empty");
            (Meaning::Range(first..=last), surprise(reading))
        }
        [first, _, last] if label == format!("[{first}-{last}]") => {
            (Meaning::Range(first..=last), None)
        }
        [first, _, last] => {
            (Meaning::Range(first..=last), surprise(format!("the range from {first} to {last}")))
        }
        _ => {
            let reading = "a broken range; it is taken literally here".to_owned();
            (Meaning::Sequence(label), surprise(reading))
        }
    }
}

/// The pieces of `a,b` or `0, 1`. A comma at an end, or inside brackets, separates nothing.
pub(super) fn alternatives(label: &str) -> Option<Vec<&str>> {
    let pieces: Vec<&str> = label.split(',').map(str::trim).collect();
    let is_whole = |piece: &&str| {
        !piece.is_empty() && (piece.len() == 1 || piece.contains('[') == piece.contains(']'))
    };
    (pieces.len() > 1 && pieces.iter().all(is_whole)).then_some(pieces)
}
