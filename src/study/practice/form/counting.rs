//! Deciding for every p at once whether a word is in a language that only counts symbols.
//!
//! In `a^i b^j, i > j` each variable is the number of some symbol, so the language is an order of
//! the symbols and some conditions on their numbers. So is `#a = 2#b`, with any order. Put a word's
//! exponents into those conditions, and their signs often settle them.

use super::arithmetic::{Operator, Term};
use super::condition::{Condition, Fact, Relation};
use super::pattern::{Kind, Piece, Unknown};
use super::polynomial::Polynomial;
use super::print::Printer;
use super::template::Outline;
use super::{Form, UnknownId};
use crate::model::text::and;

/// A language as conditions on the numbers of its symbols.
struct Counting {
    /// The alphabet. The number of each symbol is the unknown at its position.
    symbols: Vec<char>,
    conditions: Vec<Condition>,
    /// The order in which the symbols must come, if it matters.
    order: Option<Vec<char>>,
}

impl Form {
    /// Whether every word of an outline is in the language, or none is, and the sentences that show
    /// it. `None` if counting does not settle that.
    pub(in crate::study::practice) fn decide(&self, word: &Outline) -> Option<(bool, String)> {
        let Counting { symbols, conditions, order } = self.counting()?;
        let counts = Vec::from_iter(symbols.iter().map(|&symbol| word.count(symbol)));
        let names =
            symbols.iter().map(|symbol| Unknown::named(&format!("#{symbol}"), Kind::Number));
        let names = Vec::from_iter(names);
        let told = |condition: &Condition| Printer(&names).condition(condition);
        let equations = names.iter().zip(&counts).map(|(name, count)| {
            format!("{} = {}", name.name, Polynomial::simplified(count, word.printer()))
        });
        let (has, premise) = (format!("Count its symbols: {}", and(equations)), &word.premise);
        let verdicts = Vec::from_iter(conditions.iter().map(|it| verdict(it, &counts, word)));
        if let Some(broken) = verdicts.iter().position(|&verdict| verdict == Some(false)) {
            let demand = told(&conditions[broken]);
            let why = format!("{has}, where {premise}. But every word of L has {demand}.");
            return Some((false, why));
        }
        let is_in_order = order.as_ref().is_none_or(|order| word.follows(order));
        if !is_in_order || verdicts.contains(&None) {
            return None;
        }
        let mut demands = Vec::from_iter(conditions.iter().map(told));
        demands.extend(order.map(|_| "the symbols are in the right order".to_owned()));
        Some((true, format!("{has}, where {premise}. So {}.", demands.join(", and "))))
    }

    fn counting(&self) -> Option<Counting> {
        let symbols = Vec::from_iter(self.alphabet.symbols().concat().chars());
        let count = |symbol: char| {
            Some(Term::Unknown(UnknownId::new(symbols.iter().position(|&s| s == symbol)?)))
        };
        let (mut meanings, mut facts, mut order) =
            (vec![None; self.unknowns.len()], Vec::new(), Vec::new());
        for piece in &self.pieces {
            let (symbol, exponent) = match piece {
                &Piece::Word { unknown, .. } if self.pieces.len() == 1 => {
                    matches!(&self.unknowns[unknown].kind, Kind::Word(own) if *own == symbols)
                        .then_some(())?;
                    meanings[unknown] = symbols
                        .iter()
                        .filter_map(|&s| count(s))
                        .reduce(|a, b| Operator::Add.of(a, b));
                    continue;
                }
                Piece::Symbol(symbol) => (*symbol, &Term::Number(1)),
                Piece::Power(base, exponent) => match base[..] {
                    [Piece::Symbol(symbol)] => (symbol, exponent),
                    _ => return None,
                },
                Piece::Word { .. } => return None,
            };
            (!order.contains(&symbol)).then(|| order.push(symbol))?;
            match exponent {
                Term::Unknown(unknown) if meanings[*unknown].is_none() => {
                    meanings[*unknown] = count(symbol)
                }
                _ => facts.push((count(symbol)?, exponent)),
            }
        }
        for (meaning, unknown) in meanings.iter_mut().zip(&self.unknowns) {
            if let Kind::Count(wanted, within) = &unknown.kind
                && matches!(within.as_deref(), None | Some([Piece::Word { .. }]))
            {
                *meaning = count(wanted.parse().ok()?);
            }
        }
        let meanings: Vec<Term> = meanings.into_iter().collect::<Option<_>>()?;
        let equation = |(count, exponent): (Term, &Term)| {
            Condition::of(Fact::Compares(count, Relation::Equal, exponent.substituted(&meanings)))
        };
        let mut conditions = Vec::from_iter(facts.into_iter().map(equation));
        for Condition(alternatives) in &self.conditions {
            let translated = |fact: &Fact| match fact {
                Fact::Compares(left, relation, right) => {
                    let [left, right] = [left, right].map(|side| side.substituted(&meanings));
                    Some(Fact::Compares(left, *relation, right))
                }
                _ => None,
            };
            let all = alternatives.iter().map(|facts| facts.iter().map(translated).collect());
            conditions.push(Condition(all.collect::<Option<_>>()?));
        }
        let order = (!order.is_empty()).then_some(order);
        let says_something = order.is_some() || !conditions.is_empty();
        says_something.then_some(Counting { symbols, conditions, order })
    }
}

/// Whether a condition always holds of these counts, or never does.
fn verdict(Condition(alternatives): &Condition, counts: &[Term], word: &Outline) -> Option<bool> {
    let is = |fact: &Fact, truth| verdict_of_fact(fact, counts, word) == Some(truth);
    if alternatives.iter().any(|facts| facts.iter().all(|fact| is(fact, true))) {
        return Some(true);
    }
    alternatives.iter().all(|facts| facts.iter().any(|fact| is(fact, false))).then_some(false)
}

fn verdict_of_fact(fact: &Fact, counts: &[Term], word: &Outline) -> Option<bool> {
    let Fact::Compares(left, relation, right) = fact else { return None };
    if !left.always_has_value() || !right.always_has_value() {
        return None;
    }
    let [left, right] = [left, right].map(|side| side.substituted(counts));
    let exceeds = |a: &Term, b: &Term, by| {
        word.floor(&Operator::Subtract.of(a.clone(), b.clone())).is_some_and(|floor| floor >= by)
    };
    let [at_least, greater] = [0, 1].map(|by| exceeds(&left, &right, by));
    let [at_most, less] = [0, 1].map(|by| exceeds(&right, &left, by));
    let (always, never) = match relation {
        Relation::Equal => (at_least && at_most, greater || less),
        Relation::Unequal => (greater || less, at_least && at_most),
        Relation::Less => (less, at_least),
        Relation::AtMost => (at_most, greater),
        Relation::Greater => (greater, at_most),
        Relation::AtLeast => (at_least, less),
    };
    (always || never).then_some(always)
}
