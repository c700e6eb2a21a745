//! The simple things that a generated exercise can ask of a word, in English and as expressions.

use super::random::Random;
use crate::model::text::join;

const ORDINALS: [&str; 2] = ["second", "third"];
/// In words, since `2 0's` is hard to read.
const NUMBERS: [&str; 5] = ["no", "one", "two", "three", "four"];

pub(super) struct Property {
    /// What the words do: `end in ab`.
    pub(super) phrase: String,
    pub(super) expression: String,
    /// What an automaton must remember.
    pub(super) memory: String,
}

impl Property {
    /// Its words and numbers are about `size`, which is 2 or 3.
    pub(super) fn random(symbols: &[char], size: usize, random: &mut Random) -> Self {
        let (length, symbol) = (size + random.below(2), random.pick(symbols));
        let (word, remainder) = (random.word(symbols, length), random.below(size));
        let any = format!("({})", join(symbols, "|"));
        let others = format!("({})*", join(symbols.iter().filter(|&&other| other != symbol), "|"));
        let (one_more, ordinal) = (format!("({symbol}{others})"), ORDINALS[size % 2]);
        let number = NUMBERS[length];
        let counting = || format!("the number of {symbol}'s, as far as it matters");
        let (phrase, expression, memory) = match random.below(11) {
            0 => (
                format!("begin with {word}"),
                format!("{word}{any}*"),
                format!("how much of {word} has come at the start"),
            ),
            1 => (
                format!("end in {word}"),
                format!("{any}*{word}"),
                format!("how much of {word} has just been read"),
            ),
            2 => (
                format!("contain {word} as a substring"),
                format!("{any}*{word}{any}*"),
                format!("how much of {word} has just been read, until it has all been seen"),
            ),
            3 => (
                format!(
                    "contain {} in that order (not necessarily side by side)",
                    join(word.chars(), ", ")
                ),
                format!("{any}*{}{any}*", join(word.chars(), &format!("{any}*"))),
                format!("how many of {} have been seen in order", join(word.chars(), ", ")),
            ),
            4 => (
                format!("have at least {number} {symbol}'s"),
                format!("({others}{symbol})^{length} {any}*"),
                counting(),
            ),
            5 => (
                format!("have exactly {number} {symbol}'s"),
                format!("{others}{one_more}^{length}"),
                counting(),
            ),
            6 => (
                format!("have at most {number} {symbol}'s"),
                format!("{others}({one_more}?)^{length}"),
                counting(),
            ),
            7 => (
                format!("have {}", congruent(&format!("number of {symbol}'s"), remainder, size)),
                format!("{others}{one_more}^{remainder}({one_more}^{size})*"),
                format!("the number of {symbol}'s modulo {size}"),
            ),
            8 => (
                format!("have {}", congruent("length", remainder, size)),
                format!("{any}^{remainder}({any}^{size})*"),
                format!("the length modulo {size}"),
            ),
            9 => (
                format!("have {symbol} as their {ordinal} symbol"),
                format!("{any}^{} {symbol}{any}*", size - 1),
                format!("the position, until the {ordinal} symbol settles the matter"),
            ),
            _ => (
                format!("have {symbol} as their {ordinal} symbol from the end"),
                format!("{any}*{symbol}{any}^{}", size - 1),
                format!("which of the last {size} symbols were {symbol}"),
            ),
        };
        Self { phrase, expression, memory }
    }
}

fn congruent(quantity: &str, remainder: usize, modulus: usize) -> String {
    match (modulus, remainder) {
        (2, 0) => format!("an even {quantity}"),
        (2, _) => format!("an odd {quantity}"),
        (_, 0) => format!("a {quantity} that is divisible by {modulus}"),
        _ => format!("a {quantity} that is {remainder} modulo {modulus}"),
    }
}
