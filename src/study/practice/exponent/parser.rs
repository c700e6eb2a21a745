//! Reading an exponent form by recursive descent.
//!
//! ```text
//! form      = pieces [("," | "|" | ":") condition {"," condition}]      braces may surround it
//! pieces    = {(symbol | "(" pieces ")") ["^" exponent]}
//! exponent  = number | variable | number variable | "(" sum ")"
//! condition = facts {"or" facts}            facts = fact {"and" fact}
//! fact      = sum relation sum {relation sum} | sum ["is"] ["not"] ("even" | "odd" | "prime")
//! ```

use super::arithmetic::{Condition, Fact, Operator, Quality, Relation, Term};
use super::scanner::Scanner;
use super::{FormError, FormFault, Piece, UnknownId};
use crate::model::text::is_control;

pub(super) const MOST_DEPTH: usize = 16;
pub(super) const MOST_UNKNOWNS: usize = 6;

/// Where one sign begins another, the longer is first.
const RELATIONS: [(&[&str], Relation); 6] = [
    (&["!=", "≠", "<>", "/="], Relation::Unequal),
    (&["<=", "≤"], Relation::AtMost),
    (&[">=", "≥"], Relation::AtLeast),
    (&["==", "="], Relation::Equal),
    (&["<"], Relation::Less),
    (&[">"], Relation::Greater),
];
const QUALITIES: [(&[&str], Quality); 3] =
    [(&["even"], Quality::Even), (&["odd"], Quality::Odd), (&["prime"], Quality::Prime)];
const SUMS: [(&[&str], Operator); 2] = [(&["+"], Operator::Add), (&["-", "−"], Operator::Subtract)];
const PRODUCTS: [(&[&str], Operator); 2] =
    [(&["*", "·", "×"], Operator::Multiply), (&["mod", "%"], Operator::Remainder)];

type Read<T> = Result<T, FormError>;
/// The name of each variable, and the column at which it first appears.
type Unknowns = Vec<(char, usize)>;

#[derive(Default)]
pub(super) struct Parsed {
    pub(super) pieces: Vec<Piece>,
    pub(super) conditions: Vec<Condition>,
    pub(super) unknowns: Unknowns,
    pub(super) symbols: Vec<char>,
}

pub(super) fn parse(text: &str) -> Read<Parsed> {
    let mut parser = Parser::new(text)?;
    let is_braced = parser.text.eat(&["{"]);
    parser.parsed.pieces = parser.pieces()?;
    let mut expected = "a symbol, or a comma and a condition";
    if parser.text.eat(&[",", "|", ":", ";"]) {
        parser.is_in_conditions = true;
        parser.conditions()?;
        expected = "a comma, `and` or `or`";
    }
    if is_braced && !parser.text.eat(&["}"]) {
        return Err(parser.text.expected("`}`"));
    }
    parser.finish(expected)
}

/// A pattern with no conditions.
pub(super) fn parse_word(text: &str) -> Read<Parsed> {
    let mut parser = Parser::new(text)?;
    parser.parsed.pieces = parser.pieces()?;
    parser.finish("a symbol")
}

pub(super) fn parse_term(text: &str) -> Read<(Term, Unknowns)> {
    let mut parser = Parser::new(text)?;
    Ok((parser.sum()?, parser.finish("an operator")?.unknowns))
}

struct Parser {
    text: Scanner,
    parsed: Parsed,
    depth: usize,
    is_in_conditions: bool,
}

impl Parser {
    fn new(text: &str) -> Read<Self> {
        Ok(Self {
            text: Scanner::new(text)?,
            parsed: Parsed::default(),
            depth: 0,
            is_in_conditions: false,
        })
    }

    fn finish(mut self, expected: &'static str) -> Read<Parsed> {
        if self.text.peek().is_some() { Err(self.text.expected(expected)) } else { Ok(self.parsed) }
    }

    fn one_of<T: Copy>(&mut self, choices: &[(&[&str], T)]) -> Option<T> {
        choices.iter().find(|(spellings, _)| self.text.eat(spellings)).map(|&(_, choice)| choice)
    }

    fn nested<T>(&mut self, read: fn(&mut Self) -> Read<T>) -> Read<T> {
        if self.depth == MOST_DEPTH {
            return Err(self.text.error(FormFault::Deep));
        }
        self.depth += 1;
        let inside = read(self);
        self.depth -= 1;
        inside
    }

    /// Reads what stands between the bracket that comes next and its partner.
    fn bracketed<T>(&mut self, opening: char, read: fn(&mut Self) -> Read<T>) -> Read<T> {
        let unclosed = self.text.error(FormFault::Unclosed(opening));
        self.text.advance();
        let inside = self.nested(read)?;
        match self.text.peek() {
            _ if self.text.eat(&[if opening == '{' { "}" } else { ")" }]) => Ok(inside),
            None | Some(',') => Err(unclosed),
            Some(_) => Err(self.text.expected("a closing bracket")),
        }
    }

    fn pieces(&mut self) -> Read<Vec<Piece>> {
        let mut pieces = Vec::new();
        while let Some(base) = self.base()? {
            if !self.text.eat(&["^"]) {
                pieces.extend(base);
                continue;
            }
            pieces.push(Piece::Power(base, self.exponent()?));
            if self.text.peek() == Some('^') {
                return Err(self.text.error(FormFault::DoublePower));
            }
        }
        Ok(pieces)
    }

    fn base(&mut self) -> Read<Option<Vec<Piece>>> {
        let base = match self.text.peek() {
            None | Some(')' | '}' | ',' | '|' | ':' | ';') => return Ok(None),
            Some('(') => return self.bracketed('(', Self::pieces).map(Some),
            Some('ε' | 'ϵ' | 'λ') => Vec::new(),
            Some(sign) if "^{*+-=<>≤≥≠!?".contains(sign) || is_control(sign) => {
                return Err(self.text.expected("a symbol, a power such as a^n, or a comma"));
            }
            Some(symbol) => {
                self.parsed.symbols.push(symbol);
                vec![Piece::Symbol(symbol)]
            }
        };
        self.text.advance();
        Ok(Some(base))
    }

    /// In `b^2n` the letter multiplies, and in `a^2b` it is the next symbol.
    fn exponent(&mut self) -> Read<Term> {
        match self.text.peek() {
            Some(opening @ ('(' | '{')) => self.bracketed(opening, Self::sum),
            Some(name) if name.is_ascii_alphabetic() => self.unknown(name),
            Some('0'..='9') => {
                let number = Term::Number(self.text.number()?);
                match self.text.adjacent() {
                    Some(name @ 'i'..='t') => {
                        Ok(Operator::Multiply.of(number, self.unknown(name)?))
                    }
                    _ => Ok(number),
                }
            }
            _ => Err(self.text.expected("an exponent such as n, 2n or (n+1)")),
        }
    }

    fn unknown(&mut self, name: char) -> Read<Term> {
        let unknowns = &mut self.parsed.unknowns;
        let index = unknowns.iter().position(|&(known, _)| known == name).unwrap_or(unknowns.len());
        if index == unknowns.len() {
            if self.is_in_conditions {
                return Err(self.text.error(FormFault::Unused(name)));
            }
            if index == MOST_UNKNOWNS {
                return Err(self.text.error(FormFault::ManyUnknowns));
            }
            unknowns.push((name, self.text.column()));
        }
        self.text.advance();
        Ok(Term::Unknown(UnknownId::new(index)))
    }

    fn sum(&mut self) -> Read<Term> {
        let mut sum = self.product()?;
        while let Some(operator) = self.one_of(&SUMS) {
            sum = operator.of(sum, self.product()?);
        }
        Ok(sum)
    }

    fn product(&mut self) -> Read<Term> {
        let mut product = self.power()?;
        loop {
            let is_juxtaposed = self.text.peek() == Some('(') || self.text.letters().len() == 1;
            match self.one_of(&PRODUCTS).or(is_juxtaposed.then_some(Operator::Multiply)) {
                Some(operator) => product = operator.of(product, self.power()?),
                None => return Ok(product),
            }
        }
    }

    fn power(&mut self) -> Read<Term> {
        let mut base = self.atom()?;
        if self.text.eat_factorial() {
            base = Term::Factorial(Box::new(base));
        }
        if self.text.eat(&["^"]) {
            Ok(Operator::Raise.of(base, self.nested(Self::power)?))
        } else {
            Ok(base)
        }
    }

    fn atom(&mut self) -> Read<Term> {
        match (self.text.peek(), self.text.letters()) {
            (Some(opening @ ('(' | '{')), _) => self.bracketed(opening, Self::sum),
            (Some('0'..='9'), _) => self.text.number().map(Term::Number),
            (Some(name), letters) if letters.len() == 1 => self.unknown(name),
            (_, letters) if letters.is_empty() => Err(self.text.expected("a number or a variable")),
            (_, letters) => Err(self.text.error(FormFault::UnknownWord(letters))),
        }
    }

    /// In `i, j >= 1`, what is said of the last variable is said of the bare ones before it.
    fn conditions(&mut self) -> Read<()> {
        loop {
            let mut subjects = Vec::new();
            let mut subject = self.sum()?;
            while matches!(subject, Term::Unknown(_)) && self.text.eat(&[","]) {
                subjects.push(std::mem::replace(&mut subject, self.sum()?));
            }
            let facts = self.facts_about(subject)?;
            for (other, fact) in subjects.into_iter().zip(facts.first().into_iter().cycle()) {
                self.parsed.conditions.push(Condition(vec![vec![fact.said_of(other)]]));
            }
            let condition = self.condition(facts)?;
            self.parsed.conditions.push(condition);
            if !self.text.eat(&[",", ";"]) {
                return Ok(());
            }
        }
    }

    /// The rest of a condition that begins with these facts.
    fn condition(&mut self, mut facts: Vec<Fact>) -> Read<Condition> {
        let mut alternatives = Vec::new();
        loop {
            if self.text.eat(&["or", "∨", "||"]) {
                alternatives.push(std::mem::take(&mut facts));
            } else if !self.text.eat(&["and", "∧", "&&"]) {
                alternatives.push(facts);
                return Ok(Condition(alternatives));
            }
            let subject = self.sum()?;
            facts.extend(self.facts_about(subject)?);
        }
    }

    /// One fact, or several for a chain such as `i < j < k`.
    fn facts_about(&mut self, mut subject: Term) -> Read<Vec<Fact>> {
        let mut facts = Vec::new();
        while let Some(relation) = self.one_of(&RELATIONS) {
            let object = self.sum()?;
            facts.push(Fact::Compares(
                std::mem::replace(&mut subject, object.clone()),
                relation,
                object,
            ));
        }
        if facts.is_empty() {
            self.text.eat(&["is"]);
            let holds = !self.text.eat(&["not"]);
            let quality = self.one_of(&QUALITIES);
            let quality = quality
                .ok_or_else(|| self.text.expected("=, !=, <, <=, >, >=, even, odd or prime"))?;
            facts.push(Fact::Is(subject, quality, holds));
        }
        Ok(facts)
    }
}
