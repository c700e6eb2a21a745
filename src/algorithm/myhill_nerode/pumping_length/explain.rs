//! The words and pictures of finding the minimum pumping length.

use super::{Finding, PumpingLength, Step, Trial};
use crate::algorithm::prelude::*;

impl Explain for PumpingLength {
    fn pseudocode(&self) -> &'static [&'static str] {
        &[
            "minimize the DFA; p ← 0",
            "for each prefix u, depth first",
            "  skip u if it repeats a state",
            "  skip u if it cannot raise p",
            "  skip u if its words all pump in u",
            "  else p ← max(p, |u| + 1); extend u",
        ]
    }

    fn phase(&self, step: &Step) -> Phase {
        match step {
            Step::Begin => Phase::named("minimal-dfa").titled("minimal DFA"),
            Step::Try(_) => Phase::numbered("length", self.length()).titled("at least"),
        }
    }

    fn narrate(&self, at: At<'_, Step>) -> Narration {
        match at {
            At::Start => Narration::aside(
                "A pumping length p lets every accepted word of p or more symbols be pumped within its first p. Look for the longest prefix within which some accepted word cannot be pumped.",
            ),
            At::After(Step::Begin) => Narration::at(0, self.upper_bound()),
            At::After(Step::Try(trial)) => {
                let line = match trial.finding {
                    Finding::Repeats(_) => 2,
                    Finding::TooShort => 3,
                    Finding::Pumps => 4,
                    Finding::Fails(_) => 5,
                };
                Narration::at(line, self.finding(trial))
            }
            At::End => Narration::aside(self.conclusion()),
        }
    }

    fn panels<'a>(&'a self, _: At<'a, Step>) -> Vec<Panel<'a>> {
        let dfa = &self.minimal.dfa;
        let (word, within) = self.shown_word();
        let (mut moves, mut end) = (FxHashSet::default(), dfa.start());
        for &symbol in &word[..within] {
            moves.insert((end, Some(symbol)));
            end = dfa.next(end, symbol);
        }
        let end = (!self.prefixes.is_empty()).then_some(end);
        let automaton = AutomatonView::new(Side::First, dfa)
            .states(move |state| Tone::Active.when(Some(state) == end))
            .moves(move |t| Tone::Active.when(moves.contains(&(t.from, t.label))))
            .focus(end);
        let title = match end {
            None => "Splits".to_owned(),
            _ => format!("Splits of {}", self.spell(&word)),
        };
        let cell = move |row, column| {
            let parts = split(&word, row);
            let span = match column {
                0 | 1 => Span::plain(self.spell(parts[column])),
                _ => match self.rejected(parts) {
                    Some(pumped) => Span::new(pumped, Tone::Bad),
                    None => Span::new("none: it pumps", Tone::Good),
                },
            };
            span.about(Target::Item(row)).into()
        };
        let splits = Table::new(["x", "y", "rejected"], split_count(within), cell);
        vec![Panel::new("splits", splits).titled(title), Panel::new("minimal-dfa", automaton)]
    }

    fn describe(&self, target: Target) -> Option<String> {
        let Target::Item(row) = target else { return None };
        let (word, _) = self.shown_word();
        let parts = split(&word, row);
        let [x, y, z] = parts.map(|part| self.quote(part));
        Some(match self.rejected(parts) {
            Some(pumped) => format!("With x = {x}, y = {y} and z = {z}, {pumped} is rejected."),
            None => format!("With x = {x}, y = {y} and z = {z}, xyⁱz is accepted for every i."),
        })
    }

    fn fills(&self, step: &Step, target: Target) -> bool {
        matches!((step, target), (Step::Try(_), Target::Item(_)))
    }

    fn question(&self, step: &Step) -> Option<Question> {
        let Step::Try(trial) = step else { return None };
        if trial.length == 0 || matches!(trial.finding, Finding::TooShort) {
            return None;
        }
        Some(Question::new(
            "pumps",
            format!(
                "Can every accepted word that begins with {} be pumped with p = {}?",
                self.quote(&self.example(trial)[..trial.length]),
                trial.length
            ),
            "Try each y within the prefix. It must work when it is left out, too.",
            Answer::yes_or_no(!matches!(trial.finding, Finding::Fails(_)), self.finding(trial)),
        ))
    }
}

/// How many ways there are to choose x and y within this many symbols.
fn split_count(within: usize) -> usize {
    within * (within + 1) / 2
}

/// The split with this number. They are ordered by the length of xy, and then by that of x.
fn split(word: &[SymbolId], number: usize) -> [&[SymbolId]; 3] {
    let xy = (8 * number + 1).isqrt().div_ceil(2);
    let x = number - split_count(xy - 1);
    [&word[..x], &word[x..xy], &word[xy..]]
}

impl PumpingLength {
    fn spell(&self, word: &[SymbolId]) -> String {
        self.minimal.dfa.alphabet().spell(word)
    }

    fn quote(&self, word: &[SymbolId]) -> String {
        self.minimal.dfa.alphabet().quote_word(word)
    }

    /// The word whose splits are shown, and how far they reach: that of the latest prefix, or in the
    /// end the witness.
    fn shown_word(&self) -> (Vec<SymbolId>, usize) {
        let trial = if self.path.is_empty() { &self.longest } else { &self.latest };
        trial.as_ref().map(|trial| (self.example(trial), trial.length)).unwrap_or_default()
    }

    /// `xy⁰z = ab`: the first pumped word that is rejected, if any is.
    fn rejected(&self, parts @ [x, y, z]: [&[SymbolId]; 3]) -> Option<String> {
        let i = self.minimal.rejected_exponent(parts)?;
        Some(format!(
            "xy{}z = {}",
            text::superscript(i),
            self.spell(&[x, &y.repeat(i), z].concat())
        ))
    }

    fn upper_bound(&self) -> String {
        match self.minimal.dfa.state_count() - usize::from(self.minimal.dead.is_some()) {
            0 => "The minimal DFA is one state that accepts nothing, so there is no prefix to try."
                .to_owned(),
            live => format!(
                "The minimal DFA has {} from which some word is accepted. An accepted word of length {live} or more repeats a state by symbol number {live}, so the answer is at most {live}.",
                count(live, "state")
            ),
        }
    }

    fn finding(&self, trial: &Trial) -> String {
        let (word, within, p) = (self.example(trial), trial.length, self.length());
        let (spelt, prefix) = (self.quote(&word), self.quote(&word[..within]));
        match trial.finding {
            Finding::Repeats(x) => format!(
                "{prefix} ends in {0}, as {1} does. So x = {1} and y = {2} pump every accepted word that begins with {prefix}.",
                self.minimal.dfa.name(self.minimal.dfa.after(self.minimal.dfa.start(), &word[..x])),
                self.quote(&word[..x]),
                self.quote(&word[x..within])
            ),
            Finding::TooShort => format!(
                "An accepted word that begins with {prefix} is shorter than {p}, or repeats a state by symbol number {p}. So no such word can rule out p = {p}."
            ),
            Finding::Pumps => {
                let mut splits = (0..split_count(within)).map(|number| split(&word, number));
                let pumping = splits.find(|&parts| self.minimal.rejected_exponent(parts).is_none());
                let [x, y, _] = pumping.unwrap_or_default().map(|part| self.quote(part));
                format!(
                    "{prefix} repeats no state, and yet every accepted word that begins with it can be pumped within it. For {spelt}, take x = {x} and y = {y}."
                )
            }
            Finding::Fails(_) if within == 0 => format!(
                "{spelt} is accepted. With p = 0 it cannot be pumped, since y may not be empty. So p is at least 1."
            ),
            Finding::Fails(_) => {
                let last = split(&word, split_count(within) - 1);
                format!(
                    "{spelt} is accepted, but no split within {prefix} pumps it. With x = {} and y = {}{}, {} is rejected. {}",
                    self.quote(last[0]),
                    self.quote(last[1]),
                    if within > 1 { ", for example" } else { "" },
                    self.rejected(last).unwrap_or_default(),
                    match &self.longest {
                        Some(longest) if longest.prefix == trial.prefix => {
                            format!("So p is at least {p}.")
                        }
                        _ => format!("A longer prefix may yet rule out p = {p}."),
                    }
                )
            }
        }
    }

    fn conclusion(&self) -> String {
        let Some(longest) = &self.longest else {
            return "The language has no word to pump, so the minimum pumping length is 0. In a book that asks for p ≥ 1, it is 1.".to_owned();
        };
        let p = self.length();
        format!(
            "{} is accepted and cannot be pumped with p = {}. No prefix is left that could rule out p = {p}, so the minimum pumping length is {p}.",
            self.quote(&self.example(longest)),
            longest.length
        )
    }
}
