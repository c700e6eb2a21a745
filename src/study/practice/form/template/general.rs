//! What holds of a template's word for every p, by reasoning on its exponents.
//!
//! Everything here is sound and nothing is complete: what it cannot show, it does not claim.

use super::{Copies, Template};
use crate::study::practice::form::UnknownId;
use crate::study::practice::form::arithmetic::{Operator, Term};
use crate::study::practice::form::condition::{Condition, Fact, Relation};
use crate::study::practice::form::pattern;
use crate::study::practice::form::polynomial::Polynomial;
use crate::study::practice::form::print::{Printer, raised};

impl Template {
    pub(crate) fn block_count(&self) -> usize {
        self.blocks.len()
    }

    pub(crate) fn block_text(&self, block: usize) -> String {
        Printer(&self.unknowns).pieces(&self.blocks[block])
    }

    /// The symbol of a block that has only one.
    pub(crate) fn symbol_of(&self, block: usize) -> Option<char> {
        let symbols = pattern::symbols(&self.blocks[block]);
        symbols.first().copied().filter(|first| symbols.iter().all(|symbol| symbol == first))
    }

    /// The number of its symbols.
    pub(crate) fn length(&self) -> String {
        let length = pattern::length_term(&self.blocks.concat());
        Polynomial::simplified(&length, Printer(&self.unknowns))
    }

    /// How many blocks are sure to hold the first p symbols, if the word is sure to have so many.
    pub(crate) fn blocks_covering_p(&self) -> Option<usize> {
        let length = |count: usize| pattern::length_term(&self.blocks[..count].concat());
        (1..=self.blocks.len()).find(|&count| self.is_at_least_p(&length(count)))
    }

    /// The word with some copies of y in place of one, where y is k symbols of a block that has only
    /// one symbol.
    pub(crate) fn pumped(&self, block: usize, copies: &Copies) -> Option<String> {
        let (symbol, length) = (self.symbol_of(block)?, self.pumped_length(block, copies));
        let exponent = Polynomial::simplified(&length, Printer(&copies.unknowns));
        let text = |index| match index == block {
            true => raised(&symbol.to_string(), &exponent),
            false => self.block_text(index),
        };
        Some(Vec::from_iter((0..self.blocks.len()).map(text)).join(" "))
    }

    /// The length of a block that y lies in, after pumping: (i − 1)·k more.
    pub(super) fn pumped_length(&self, block: usize, copies: &Copies) -> Term {
        let k = Term::Unknown(UnknownId::new(self.unknowns.len()));
        let more = Operator::Subtract.of(copies.term.clone(), Term::Number(1));
        Operator::Add.of(pattern::length_term(&self.blocks[block]), Operator::Multiply.of(more, k))
    }

    /// Whether a term is a sum of parts that are not negative, one of which is at least p, and of a
    /// constant that the others make up for.
    fn is_at_least_p(&self, term: &Term) -> bool {
        let Some(Polynomial(sum)) = Polynomial::of(term, Printer(&self.unknowns)) else {
            return false;
        };
        let (mut total, mut least_large) = (0_i128, None);
        for part in &sum {
            let is_large =
                part.factors.iter().map(|factor| self.is_factor_at_least_p(&factor.term));
            let is_large = Vec::from_iter(is_large);
            let floors = part.factors.iter().zip(&is_large).map(|(factor, is_large)| {
                factor.term.floor(&self.least).max(is_large.then_some(self.least() as i128))
            });
            let Some(floor) = part.floor(floors) else { return false };
            total = total.saturating_add(floor);
            if is_large.contains(&true) && floor > 0 {
                least_large = least_large.or(Some(floor / part.coefficient));
            }
        }
        // One copy of a large part stands for p, and all the rest must not be negative.
        least_large.is_some_and(|copy| total >= copy)
    }

    fn is_factor_at_least_p(&self, factor: &Term) -> bool {
        let is_at_least = |term: &Term, bound| term.floor(&self.least).is_some_and(|f| f >= bound);
        match factor {
            Term::Unknown(unknown) if *unknown == self.given[0] => true,
            Term::Unknown(unknown) => self.lower_bounds(*unknown).any(|b| self.is_at_least_p(b)),
            Term::Factorial(inner) => self.is_at_least_p(inner),
            Term::Binary(Operator::Raise, terms) => {
                let [base, exponent] = &**terms;
                is_at_least(exponent, 1) && self.is_at_least_p(base)
                    || is_at_least(base, 2) && self.is_at_least_p(exponent)
            }
            _ => false,
        }
    }

    /// The terms that the further number is demanded to reach.
    fn lower_bounds(&self, further: UnknownId) -> impl Iterator<Item = &Term> {
        use Relation::{AtLeast, AtMost, Equal, Greater, Less};
        self.definition.iter().flat_map(Condition::demands).filter_map(move |fact| match fact {
            Fact::Compares(Term::Unknown(unknown), AtLeast | Greater | Equal, bound)
            | Fact::Compares(bound, AtMost | Less, Term::Unknown(unknown))
                if *unknown == further && !bound.mentions(further) =>
            {
                Some(bound)
            }
            _ => None,
        })
    }
}
