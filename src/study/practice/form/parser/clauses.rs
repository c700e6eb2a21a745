//! Reading conditions on numbers and on words.

use super::comparisons::RELATIONS;
use super::{Parser, Read};
use crate::study::practice::form::FormFault;
use crate::study::practice::form::arithmetic::Term;
use crate::study::practice::form::condition::{Condition, Fact, Part, Quality, Relation};
use crate::study::practice::form::pattern::{self, Piece};

const QUALITIES: [(&[&str], Quality); 5] = [
    (&["even"], Quality::Even),
    (&["odd"], Quality::Odd),
    (&["prime"], Quality::Prime),
    (&["composite"], Quality::Composite),
    (&["square"], Quality::Square),
];
const PARTS: [(&[&str], Part); 3] = [
    (&["prefix"], Part::Prefix),
    (&["suffix"], Part::Suffix),
    (&["substring", "subword", "factor"], Part::Substring),
];

impl Parser {
    pub(super) fn clause(&mut self) -> Read<()> {
        let (mut alternatives, mut facts, mut is_first) = (Vec::new(), Vec::new(), true);
        let mut has_list = false;
        loop {
            self.text.peek();
            let column = self.text.column();
            if !self.declaration()? {
                let earlier = self.parsed.conditions.len();
                facts.extend(match self.is_at_word() {
                    true => vec![self.word_fact(is_first)?],
                    false => self.number_facts(is_first)?,
                });
                // What a list says of its first variables has become conditions of their own.
                let mut said = self.parsed.conditions[earlier..].iter().flat_map(Condition::facts);
                has_list |= said.any(|fact| {
                    !matches!(fact, Fact::Compares(_, Relation::AtLeast, Term::Number(0)))
                });
            } else if !alternatives.is_empty() {
                return Err(FormFault::SetAfterOr.at(column));
            }
            is_first = false;
            self.text.peek();
            let unclear = self.text.error(FormFault::ListBeforeOr);
            if !facts.is_empty() && self.text.eat(&["or", "∨", "||"]) {
                if has_list {
                    return Err(unclear);
                }
                alternatives.push(std::mem::take(&mut facts));
            } else if !self.text.eat(&["and", "∧", "&&"]) {
                alternatives.extend((!facts.is_empty()).then_some(facts));
                self.parsed
                    .conditions
                    .extend((!alternatives.is_empty()).then_some(Condition(alternatives)));
                return Ok(());
            }
        }
    }

    fn is_at_word(&mut self) -> bool {
        let start = self.text.clone();
        while self.text.eat(&["("]) {}
        let is_reversal = self.text.eat(&["rev", "reverse"]);
        let name =
            self.word_name().filter(|name| self.find(name).is_none_or(|known| known.is_word()));
        self.text = start;
        // A letter that the pattern lacks is more likely the number of `n = x^2` than a word.
        is_reversal
            || name.is_some_and(|name| self.find(&name).is_some() || self.parsed.placed == 0)
    }

    /// Whether the text ends here, as it does after the k of `for some k`.
    fn is_at_end(&mut self) -> bool {
        matches!(self.text.peek(), None | Some('}'))
    }

    /// In `i, j >= 1`, what is said of the last variable is said of the bare ones before it.
    fn number_facts(&mut self, may_list: bool) -> Read<Vec<Fact>> {
        let (mut others, mut subject) = (Vec::new(), self.sum()?);
        while may_list && matches!(subject, Term::Unknown(_)) && self.text.eat(&[","]) {
            others.push(std::mem::replace(&mut subject, self.sum()?));
        }
        if let Term::Unknown(unknown) = subject
            && may_list
            && self.parsed.conditions.iter().flat_map(Condition::facts).any(|f| f.mentions(unknown))
            && self.is_at_end()
        {
            return Ok(Vec::new());
        }
        let facts = self.facts_about(subject)?;
        let said = others.into_iter().map(|other| Condition::of(facts[0].said_of(other)));
        self.parsed.conditions.extend(said);
        Ok(facts)
    }

    /// One fact, or several for a chain such as `i < j < k`.
    fn facts_about(&mut self, subject: Term) -> Read<Vec<Fact>> {
        let mut facts = self.comparisons(&subject)?;
        if self.may_share_bounds(&facts) {
            return Err(self.text.error(FormFault::SharedBounds));
        }
        if facts.is_empty() {
            let holds = self.copula();
            facts.push(Fact::Is(subject, self.quality()?, holds));
        }
        Ok(facts)
    }

    /// Moves past `is a` or `is not a`, and says which it was.
    fn copula(&mut self) -> bool {
        self.text.eat(&["is", "are"]);
        let holds = !self.text.eat(&["not"]);
        self.text.eat(&["a", "an"]);
        holds
    }

    fn quality(&mut self) -> Read<Quality> {
        self.text.eat(&["perfect"]);
        if let Some(quality) = self.one_of(&QUALITIES) {
            self.text.eat(&["number"]);
            return Ok(quality);
        }
        let quality = match () {
            () if self.text.eat(&["power"]) => Quality::PowerOf,
            () if self.text.eat(&["multiple", "divisible"]) => Quality::MultipleOf,
            () => return Err(self.text.expected("=, !=, <, <=, >, >=, even, odd or prime")),
        };
        self.text.eat(&["of", "by"]);
        match self.text.peek() {
            Some('0'..='9') => self.text.number().map(quality),
            _ => Err(self.text.expected("a number")),
        }
    }

    /// `x ≠ y`, `w is a palindrome`, or `x, y ≠ ε`, which is said of both.
    fn word_fact(&mut self, may_list: bool) -> Read<Fact> {
        let (mut others, mut subject) = (Vec::new(), self.pieces_with_word()?);
        while may_list && subject.len() == 1 && self.text.eat(&[","]) {
            others.push(std::mem::replace(&mut subject, self.pieces_with_word()?));
        }
        let wrong = self.text.error(FormFault::WordRelation);
        let (part, holds, object) = match self.one_of(&RELATIONS) {
            Some(Relation::Equal) => (Part::Whole, true, Some(self.other_word()?)),
            Some(Relation::Unequal) => (Part::Whole, false, Some(self.other_word()?)),
            Some(_) => return Err(wrong),
            None => match (self.copula(), self.one_of(&PARTS)) {
                (holds, Some(part)) if self.text.eat(&["of"]) => {
                    (part, holds, Some(self.other_word()?))
                }
                (holds, None) if self.text.eat(&["palindrome"]) => (Part::Whole, holds, None),
                _ => return Err(wrong),
            },
        };
        let fact = |word: Vec<Piece>| {
            let object = object.clone().unwrap_or_else(|| pattern::reversed(word.clone()));
            Fact::Words(word, part, object, holds)
        };
        self.parsed.conditions.extend(others.into_iter().map(fact).map(Condition::of));
        Ok(fact(subject))
    }

    fn other_word(&mut self) -> Read<Vec<Piece>> {
        let missing = self.text.expected("a word");
        let is_empty_word = self.text.peek() == Some('ε');
        let pieces = self.pieces()?;
        if pieces.is_empty() && !is_empty_word { Err(missing) } else { Ok(pieces) }
    }
}
