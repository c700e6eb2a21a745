//! A word or a number that is chosen in terms of others, as in a proof: `a^p b^p`, `p!/|y| + 1`.

mod general;
mod outline;

pub(crate) use self::outline::Outline;

use super::arithmetic::{Operator, Term};
use super::condition::{self, Condition, Fact, Quality, Relation};
use super::pattern::{self, Kind, Piece, Unknown, Unwritable, Values};
use super::print::Printer;
use super::{FormError, FormFault, UnknownId, parser};
use crate::model::Alphabet;
use crate::model::text::and;
use crate::study::practice::budget::{Budget, SearchError};

/// The longest word that is written out, and the largest value that is tried for a further number.
const LONGEST: usize = 6_000;

/// A word in terms of some given numbers. It may have one further number, which is the least that
/// meets its conditions: `a^q, q is prime, q >= p`.
#[derive(Clone)]
pub(crate) struct Template {
    /// Each is a power, or a run of plain symbols.
    blocks: Vec<Vec<Piece>>,
    unknowns: Vec<Unknown>,
    given: Vec<UnknownId>,
    further: Option<UnknownId>,
    /// The conditions on the given numbers alone. Numbers of any size meet them.
    assumptions: Vec<Condition>,
    /// The conditions on the further number.
    definition: Vec<Condition>,
    least: Vec<i128>,
}

/// A template's word for certain numbers.
#[derive(Clone)]
pub(crate) struct Instance {
    pub(crate) word: String,
    /// How many symbols there are up to the end of each block.
    pub(crate) ends: Vec<usize>,
    values: Values,
}

/// How many copies of y are taken, in terms of a template's numbers and of the split.
#[derive(Clone)]
pub(crate) struct Copies {
    term: Term,
    /// Those of the template, and then k, x and y.
    unknowns: Vec<Unknown>,
    /// Whether it is plainly a whole number from 0: it does not subtract, and divides only p! by k.
    pub(crate) is_whole: bool,
}

impl Template {
    /// `names` lists the ways to name the given numbers, and the first that the text uses counts.
    /// They are at least `from`.
    pub(crate) fn parse(
        text: &str,
        names: &[&[&str]],
        from: usize,
        alphabet: &Alphabet,
    ) -> Result<Self, FormError> {
        let parser::Parsed { pieces, conditions, mut unknowns, symbols, .. } =
            parser::parse_choice(text)?;
        let foreign = symbols.iter().find(|(symbol, _)| alphabet.id(&symbol.to_string()).is_none());
        if let Some(&(symbol, column)) = foreign {
            return Err(FormFault::Foreign(symbol, alphabet.to_string()).at(column));
        }
        let is_used = |names: &&&[&str]| unknowns.iter().any(|known| names.contains(&&*known.name));
        let mut given = Vec::new();
        for &name in names.iter().find(is_used).or(names.first()).copied().unwrap_or_default() {
            let index = unknowns.iter().position(|known| known.name == name);
            given.push(UnknownId::new(index.unwrap_or(unknowns.len())));
            unknowns.extend(index.is_none().then(|| Unknown::named(name, Kind::Number)));
        }
        let mut others = (0..unknowns.len()).map(UnknownId::new).filter(|id| !given.contains(id));
        let (further, extra) = (others.next(), others.next());
        let mut least = condition::least_values(&conditions, unknowns.len());
        given.iter().for_each(|&id| least[id] = least[id].max(from as i128));
        let defines = |c: &Condition| further.is_some_and(|id| c.facts().any(|f| f.mentions(id)));
        let (definition, assumptions): (Vec<_>, _) = conditions.into_iter().partition(defines);
        if let Some(loose) = extra.or(further.filter(|_| definition.is_empty())) {
            return Err(FormFault::NoValue(unknowns[loose].name.clone()).at(unknowns[loose].column));
        }
        let blocks = pattern::blocks(&pieces).map(<[_]>::to_vec).collect();
        let template = Self { blocks, unknowns, given, further, assumptions, definition, least };
        let comma = text.chars().position(|sign| sign == ',').unwrap_or(0);
        template.check_assumptions().map_err(|fault| fault.at(comma))?;
        Ok(template)
    }

    /// A proof may take one number as large as it likes, and no more: `p = 3` would prove nothing.
    fn check_assumptions(&self) -> Result<(), FormFault> {
        let names = and(self.names());
        if self.given.len() > 1 && !self.assumptions.is_empty() {
            return Err(FormFault::NoAssumption(names));
        }
        let is_bound = |fact: &&Fact| {
            matches!(fact, Fact::Compares(_, relation, _) if *relation != Relation::Equal)
                && fact.lower_bound().is_some()
        };
        let facts = self.assumptions.iter().flat_map(Condition::facts);
        match Vec::from_iter(facts.filter(|fact| !is_bound(fact)))[..] {
            []
            | [Fact::Is(Term::Unknown(_), Quality::Even | Quality::Odd | Quality::Prime, true)] => {
                Ok(())
            }
            _ => Err(FormFault::Assumption(names)),
        }
    }

    /// The names of the given numbers.
    pub(crate) fn names(&self) -> Vec<&str> {
        self.given.iter().map(|&id| &*self.unknowns[id].name).collect()
    }

    /// The least value that the first given number may have.
    pub(crate) fn least(&self) -> usize {
        self.least[self.given[0]] as usize
    }

    /// See [`condition::scale`].
    pub(crate) fn scale(&self) -> usize {
        condition::scale(&self.blocks.concat(), &self.definition)
    }

    /// The first few values of the first given number, from `from` on, that meet the assumptions.
    pub(crate) fn admitted(
        &self,
        from: usize,
        wanted: usize,
        budget: &mut Budget<'_>,
    ) -> Result<Vec<usize>, SearchError> {
        let mut numbers = Vec::new();
        for number in from.max(self.least())..LONGEST {
            budget.spend(1)?;
            let is_admitted =
                condition::all_hold(&self.assumptions, &self.values(&[number]), budget)?;
            numbers.extend(is_admitted.then_some(number));
            if numbers.len() == wanted {
                break;
            }
        }
        Ok(numbers)
    }

    /// Such as `i = 2 and j = 3`.
    pub(crate) fn values_text(&self, numbers: &[usize]) -> String {
        and(self.names().iter().zip(numbers).map(|(name, number)| format!("{name} = {number}")))
    }

    fn values(&self, numbers: &[usize]) -> Values {
        let mut values = Values::of(self.least.clone());
        self.given.iter().zip(numbers).for_each(|(&id, &n)| values.numbers[id] = n as i128);
        values
    }

    /// The word for these values of the given numbers. If no further number is found among the
    /// small ones, it counts as too long.
    pub(crate) fn instance(
        &self,
        numbers: &[usize],
        budget: &mut Budget<'_>,
    ) -> Result<Result<Instance, Unwritable>, SearchError> {
        let mut values = self.values(numbers);
        while let Some(further) = self.further {
            budget.spend(self.definition.len())?;
            match condition::all_hold(&self.definition, &values, budget) {
                Ok(true) => break,
                Ok(false) if values.numbers[further] < LONGEST as i128 => {
                    values.numbers[further] += 1
                }
                Ok(false) | Err(SearchError::Overflow) => return Ok(Err(Unwritable::TooLong)),
                Err(halt) => return Err(halt),
            }
        }
        let (mut word, mut ends) = (String::new(), Vec::new());
        for block in &self.blocks {
            match pattern::write(block, &values, LONGEST - ends.last().unwrap_or(&0)) {
                Ok(written) => word += &written,
                Err(fault) => return Ok(Err(fault)),
            }
            ends.push(word.chars().count());
        }
        Ok(Ok(Instance { word, ends, values }))
    }

    /// The word as it was read.
    pub(crate) fn text(&self) -> String {
        Printer(&self.unknowns).pieces(&self.blocks.concat())
    }

    /// The same with another name for the first given number.
    pub(crate) fn renamed(&self, name: &str) -> Self {
        let mut other = self.clone();
        name.clone_into(&mut other.unknowns[self.given[0]].name);
        other
    }

    pub(crate) fn has_further_number(&self) -> bool {
        self.further.is_some()
    }

    fn listed(&self, conditions: &[Condition]) -> Option<String> {
        let each = conditions.iter().map(|condition| Printer(&self.unknowns).condition(condition));
        (!conditions.is_empty()).then(|| Vec::from_iter(each).join(" and "))
    }

    /// Such as `p ≥ 2`.
    pub(crate) fn assumptions(&self) -> Option<String> {
        self.listed(&self.assumptions)
    }

    /// Such as `, where q is the least number such that q is prime`, or nothing.
    pub(crate) fn definition(&self) -> String {
        let clause = |(id, conditions): (UnknownId, String)| {
            format!(", where {} is the least number such that {conditions}", self.unknowns[id].name)
        };
        self.further.zip(self.listed(&self.definition)).map(clause).unwrap_or_default()
    }

    /// Refuses a further number whose name the proof needs for something else.
    pub(crate) fn reserve(self, names: &[&str]) -> Result<Self, FormError> {
        match self.further.map(|id| &self.unknowns[id]).filter(|u| names.contains(&&*u.name)) {
            Some(taken) => Err(FormFault::Taken(taken.name.clone()).at(taken.column)),
            None => Ok(self),
        }
    }

    /// Reads a number in terms of this word's numbers, of |x|, and of |y|, which is also called k.
    pub(crate) fn copies(&self, text: &str) -> Result<Copies, FormError> {
        let word = |name| Unknown::named(name, Kind::Word(Vec::new()));
        let known =
            [&self.unknowns[..], &[Unknown::named("k", Kind::Number), word("x"), word("y")]]
                .concat();
        let (term, mut unknowns) = parser::parse_term(text, known.clone())?;
        if let Some(loose) = unknowns.get(known.len()) {
            return Err(FormFault::NoValue(loose.name.clone()).at(loose.column));
        }
        unknowns[known.len() - 1] = Unknown::named("k", Kind::Number);
        let is =
            |term: &Term, name| matches!(term, Term::Unknown(id) if unknowns[*id].name == name);
        let is_whole = !term.any(&mut |part| match part {
            Term::Binary(Operator::Divide, terms) => !matches!(
                &**terms,
                [Term::Factorial(p), k] if is(p, self.names()[0]) && is(k, "k")
            ),
            _ => matches!(part, Term::Binary(Operator::Subtract | Operator::Remainder, _)),
        });
        Ok(Copies { term, unknowns, is_whole })
    }
}

impl Copies {
    /// Its value for a word whose x and y have these lengths, if that is a whole number from 0.
    pub(crate) fn value(&self, word: &Instance, x: usize, y: usize) -> Result<usize, Unwritable> {
        let values = [&word.values.numbers[..], &[y, x, y].map(|length| length as i128)].concat();
        match self.term.value(&values) {
            Ok(None | Some(..0)) => Err(Unwritable::Exponent),
            Ok(Some(copies)) if copies.saturating_mul(y as i128) <= LONGEST as i128 => {
                Ok(copies as usize)
            }
            _ => Err(Unwritable::TooLong),
        }
    }

    pub(crate) fn text(&self) -> String {
        Printer(&self.unknowns).term(&self.term)
    }

    pub(crate) fn divides(&self) -> bool {
        self.term.any(&mut |term| matches!(term, Term::Binary(Operator::Divide, _)))
    }
}
