//! Finding words of a form, by trying likely values for its variables.

use rustc_hash::FxHashSet;

use super::pattern::{self, Kind, Values};
use super::{Form, LONGEST_WORD};
use crate::study::practice::budget::{Budget, SearchError};

/// How many choices of values are looked at, and how many words are kept.
const MOST_CHOICES: usize = 4_096;
const MOST_MEMBERS: usize = 600;
const MOST_CONTENTS: usize = 1_000;
/// The runs in a string variable have the first few of the likely lengths, and the first few symbols.
const RUN_LENGTHS: usize = 7;
const RUN_SYMBOLS: usize = 3;

impl Form {
    /// Some words of the language. Those whose variables are 0, 1 or about `p` come first.
    pub(in crate::study::practice) fn members(
        &self,
        p: usize,
        budget: &mut Budget<'_>,
    ) -> Result<Vec<String>, SearchError> {
        let (p, mut seen) = (p.min(LONGEST_WORD), FxHashSet::default());
        let likely = [p, 0, 1, p + 1, 2 * p, 2, 3 * p].into_iter().chain(0..100);
        let likely: Vec<usize> = likely.filter(|&number| seen.insert(number)).collect();
        let options = |index: usize| match &self.unknowns[index].kind {
            Kind::Word(symbols) => contents(symbols, &likely),
            _ => likely.iter().map(|&n| (self.least[index] + n as i128, String::new())).collect(),
        };
        let options: Vec<Vec<(i128, String)>> = (0..self.placed).map(options).collect();
        let choices = |base: usize| {
            options.iter().map(|all| all.len().min(base)).fold(1, usize::saturating_mul)
        };
        let base = (1..=MOST_CONTENTS).rfind(|&base| choices(base) <= MOST_CHOICES).unwrap_or(1);
        let mut found = Vec::new();
        for mut choice in 0..choices(base) {
            budget.spend(self.cost())?;
            let (mut values, mut worst) = (Values::of(self.least.clone()), 0);
            for (index, all) in options.iter().enumerate() {
                let rank = choice % all.len().min(base);
                (values.numbers[index], values.words[index]) = all[rank].clone();
                (choice, worst) = (choice / all.len().min(base), worst.max(rank));
            }
            let Ok(word) = pattern::write(&self.pieces, &values, LONGEST_WORD) else { continue };
            match self.allows(&mut values, &word, budget) {
                Ok(true) => found.push((worst, word.len(), word)),
                Ok(false) | Err(SearchError::Overflow) => {}
                Err(halt) => return Err(halt),
            }
        }
        found.sort();
        let (words, mut seen) = (found.into_iter().map(|(.., word)| word), FxHashSet::default());
        Ok(words.filter(|word| seen.insert(word.clone())).take(MOST_MEMBERS).collect())
    }
}

/// Words of up to three runs, such as aᵖbaᵖ, each with its length. Then come single runs.
fn contents(symbols: &[char], likely: &[usize]) -> Vec<(i128, String)> {
    let run = |symbol: char, rank: usize| symbol.to_string().repeat(likely[rank]);
    let mut words = vec![(0, None, String::new())];
    for _ in 0..3 {
        let mut longer = Vec::new();
        for (worst, last, word) in &words {
            let others = symbols
                .iter()
                .take(RUN_SYMBOLS)
                .filter(|&s| Some(s) != *last || symbols.len() == 1);
            for (symbol, rank) in others.flat_map(|s| (0..RUN_LENGTHS).map(move |rank| (s, rank))) {
                longer.push((rank.max(*worst), Some(symbol), word.clone() + &run(*symbol, rank)));
            }
        }
        words = longer;
    }
    words.sort_by_key(|(worst, _, word)| ((*worst).max(2), word.len()));
    let runs =
        symbols.first().into_iter().flat_map(|&s| (0..likely.len()).map(move |at| run(s, at)));
    let all = words.into_iter().map(|(.., word)| word).chain(runs);
    let mut seen = FxHashSet::default();
    let distinct = all.filter(|word| seen.insert(word.clone())).take(MOST_CONTENTS);
    distinct.map(|word| (word.chars().count() as i128, word)).collect()
}
