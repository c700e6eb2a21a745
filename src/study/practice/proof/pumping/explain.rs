//! The questions and the sentences of a proof by pumping.

use super::{ALL_SPLITS, Case, MOST_BLOCKS, Pump, Pumping, Word};
use crate::model::text::count;
use crate::study::practice::oracle::Oracle;
use crate::study::practice::proof::{Explain, Question, Step, ranges};

const ORDINALS: [&str; MOST_BLOCKS] = ["first", "second", "third"];

impl Explain for Pumping {
    fn question(&self, oracle: &Oracle) -> Option<Question> {
        let Some(word) = &self.word else {
            let a = oracle.alphabet().symbols().first().map_or("a", |symbol| symbol);
            let help = vec![
                "Pick a word s of L, in terms of p, that has at least p symbols.".to_owned(),
                format!("It is written like  {a}^p  or  {a}^(2p+1)  or  {a}^q, q is prime, q >= p"),
            ];
            return Some(Question { title: "Your choice: the word".to_owned(), help });
        };
        word.cases.get(self.pumps.len())?;
        let title = match word.cases.len() {
            1 => "Your choice: i".to_owned(),
            cases => format!("Your choice: i for case {} of {cases}", self.pumps.len() + 1),
        };
        let p = word.p();
        let help = vec![
            "Pick i so that x y^i z is not in L, for every such split.".to_owned(),
            format!("It may depend on {p}, |x| and k = |y|, like  0  or  {p} + 1  or  {p}!/k + 1"),
        ];
        Some(Question { title, help })
    }

    fn steps(&self, oracle: &Oracle) -> Vec<Step> {
        let p = self.word.as_ref().map_or("p", |word| word.p());
        let mut opening =
            format!("Suppose that L is regular, and let {p} be a pumping length of L.");
        let Some(word) = &self.word else { return vec![Step::derived(opening)] };
        if let Some(assumed) = word.template.assumptions() {
            opening += &format!(" Any larger number is one too, so we may assume that {assumed}.");
        }
        let mut steps = vec![Step::derived(opening)];
        steps.extend(word.steps(oracle));
        for (index, &case) in word.cases.iter().enumerate().take(self.pumps.len() + 1) {
            let label =
                if word.cases.len() > 1 { format!("Case {}: ", index + 1) } else { String::new() };
            steps.extend(word.place_of_y(case).map(|place| Step::derived(label + &place)));
            if let Some(pump) = self.pumps.get(index) {
                steps.extend(word.pumping(case, pump, oracle));
            }
        }
        if self.pumps.len() == word.cases.len() {
            steps.push(Step::derived(
                "So every split has an i for which x y^i z is not in L. This contradicts the \
                 pumping lemma, and so L is not regular.",
            ));
        }
        steps
    }

    fn remark(&self) -> String {
        match (&self.word, self.pumps.last()) {
            (Some(word), Some(pump)) => {
                format!("Your i was checked {}.", word.splits_checked(pump))
            }
            (Some(word), None) => format!("Your word was checked {}.", word.checked()),
            (None, _) => String::new(),
        }
    }

    fn reach(&self) -> usize {
        self.pumps.iter().filter_map(|pump| pump.checked.last().copied()).min().unwrap_or(0)
    }
}

impl Word {
    fn p(&self) -> &str {
        self.template.names()[0]
    }

    fn checked(&self) -> String {
        let tried = Vec::from_iter(self.trials.iter().map(|trial| trial.p));
        format!("for {} = {}", self.p(), ranges(&tried))
    }

    fn splits_checked(&self, pump: &Pump) -> String {
        let (p, small) = (self.p(), pump.checked.partition_point(|&p| p <= ALL_SPLITS));
        let (all, some) = pump.checked.split_at(small);
        if pump.splits == 0 {
            return format!("for {p} = {}, where no split is of this kind", ranges(&pump.checked));
        }
        let such = if self.cases.len() > 1 { " of this case" } else { "" };
        let parts = [
            (!all.is_empty()).then(|| format!("on every split{such} for {p} = {}", ranges(all))),
            (!some.is_empty()).then(|| {
                format!("on the splits{such} with x = ε or |xy| = {p} for {p} = {}", ranges(some))
            }),
        ];
        let parts = Vec::from_iter(parts.into_iter().flatten()).join(", and ");
        format!("{parts} ({})", count(pump.splits, "split"))
    }

    fn steps(&self, oracle: &Oracle) -> [Step; 3] {
        let (template, p) = (&self.template, self.p());
        let (length, is_long) = (template.length(), template.blocks_covering_p().is_some());
        let taken = format!("Take s = {}{}.", template.text(), template.definition());
        let bound = if length == p { String::new() } else { format!(" ≥ {p}") };
        let taken = if is_long { format!("{taken} Its length is {length}{bound}.") } else { taken };
        let exists = if template.has_further_number() {
            "There is such a number, and s"
        } else {
            "The word s"
        };
        let long = if is_long { String::new() } else { format!(" and has at least {p} symbols") };
        [
            Step::derived(taken),
            Step::checked(format!("{exists} is in L{long}."), self.checked())
                .because(oracle.argument(template.outline().filter(|_| is_long), true)),
            Step::derived(format!(
                "By the pumping lemma, s = xyz, where |xy| ≤ {p} and y ≠ ε, and x y^i z is in L \
                 for every i ≥ 0. Let k = |y|, so that 1 ≤ k ≤ {p}."
            )),
        ]
    }

    fn block(&self, block: usize) -> String {
        format!("the {} block, {}", ORDINALS[block], self.template.block_text(block))
    }

    fn place_of_y(&self, case: Case) -> Option<String> {
        let Case::Blocks(first, last) = case else { return None };
        let so = self.template.symbol_of(first).map(|symbol| format!(" So y = {symbol}^k."));
        let so = so.unwrap_or_default();
        Some(match (self.cases.len(), self.template.block_count()) {
            (_, 1) => {
                return (!so.is_empty()).then(|| format!("All the symbols of s are the same.{so}"));
            }
            (1, _) => format!("Since |xy| ≤ {}, y lies inside {}.{so}", self.p(), self.block(0)),
            _ if first == last => format!("y lies inside {}.{so}", self.block(first)),
            _ => format!("y begins in {}, and ends in {}.", self.block(first), self.block(last)),
        })
    }

    fn pumping(&self, case: Case, pump: &Pump, oracle: &Oracle) -> [Step; 2] {
        let (template, copies, p) = (&self.template, &pump.copies, self.p());
        let (pumped, outline) = match case {
            Case::Blocks(first, last) if first == last => {
                (template.pumped(first, copies), template.pumped_outline(first, copies))
            }
            _ => (None, None),
        };
        let mut taken = format!("Take i = {}.", copies.text());
        if copies.is_whole && copies.divides() {
            taken += &format!(" This is a whole number, as k ≤ {p} divides {p}!.");
        }
        taken.extend(pumped.iter().map(|word| format!(" Then x y^i z = {word}.")));
        let word = pumped.unwrap_or_else(|| "x y^i z".to_owned());
        let claim = match copies.is_whole {
            true => format!("The word {word} is not in L."),
            false => format!("This i is a whole number from 0, and the word {word} is not in L."),
        };
        let claim = Step::checked(claim, self.splits_checked(pump));
        [Step::derived(taken), claim.because(oracle.argument(outline, false))]
    }
}
