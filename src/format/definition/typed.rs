//! The parts of a definition as they are typed into the editor: an alphabet, a list of states, and
//! lines of moves. The automaton is known here, so nothing is guessed and no line is passed over.

use thiserror::Error;

use super::statement::{self, Statement};
use super::token;
use crate::format::label::{self, Item};
use crate::format::marks::{self, Marks};
use crate::format::scan;
use crate::model::Automaton;
use crate::model::text::clip;

/// A count or a range makes no more states than this.
const MOST_STATES: usize = 1000;
/// A longer line is no move.
const LONGEST_LINE: usize = 1 << 12;

/// What some typed text adds to an automaton, by name.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Additions {
    /// Every state that is mentioned, in order.
    pub(crate) states: Vec<String>,
    pub(crate) starts: Vec<String>,
    pub(crate) accepting: Vec<String>,
    /// The state, the symbol and the target. The empty string is ε.
    pub(crate) moves: Vec<[String; 3]>,
}

#[derive(Clone, Debug, Error, PartialEq)]
pub(crate) enum TypedError {
    #[error("`{}` is no move; type a state, a symbol and a target", clip(.0, 20))]
    NoMove(String),
    #[error("{} is not in the alphabet; type the symbol second, or eps for ε", clip(.0, 12))]
    NoSymbol(String),
    #[error("put a comma between the symbols of one move")]
    SeveralSymbols,
    #[error("there must be from 1 to {MOST_STATES} states")]
    StateCount,
}

/// The members of `a, b`, `a b` or `{a, b}`.
fn pieces(list: &str) -> Vec<&str> {
    let list = list.trim();
    let list = scan::between(list, '{', '}').unwrap_or(list);
    list.split(|c: char| c == ',' || c.is_whitespace()).filter(|piece| !piece.is_empty()).collect()
}

/// The symbols of `01`, `a, b`, `0-9` or `if then`. The empty string is ε.
pub(crate) fn symbols(list: &str) -> Vec<String> {
    let items = label::listed(&pieces(list));
    let is_alone = items.iter().filter(|item| item.symbol() != Some("")).count() == 1;
    let spelt = |item: &Item| match item {
        Item::Bare(run) if is_alone && !run.is_empty() => run.chars().map(String::from).collect(),
        _ => Vec::from_iter(item.symbol().map(str::to_owned)),
    };
    items.iter().flat_map(spelt).collect()
}

/// The names in `q0-q5` or `1..6`.
fn numbered(range: &str) -> Option<impl Iterator<Item = String>> {
    let (first, last) =
        ["...", "..", "…", "-", "–"].iter().find_map(|sign| range.split_once(sign))?;
    let prefix = first.trim_end_matches(|c: char| c.is_ascii_digit());
    let number = |name: &str| name.strip_prefix(prefix).unwrap_or(name).parse::<usize>().ok();
    let numbers = Some(number(first)?..=number(last)?).filter(|numbers| !numbers.is_empty())?;
    Some(numbers.take(MOST_STATES + 1).map(move |number| format!("{prefix}{number}")))
}

impl Additions {
    /// The states of `A-F`, `q0-q5`, `6` or `p q *r`. Unless one is marked, the first is the start.
    pub(crate) fn of_states(list: &str) -> Result<Self, TypedError> {
        let (mut found, pieces) = (Self::default(), pieces(list));
        for piece in &pieces {
            let (marks, bare) = marks::unmarked(piece);
            let count = bare.parse::<usize>().ok().filter(|_| pieces.len() == 1);
            let names = match (count, numbered(bare), &label::listed(&[bare])[..]) {
                (Some(count), ..) => {
                    (0..count.min(MOST_STATES + 1)).map(|n| format!("q{n}")).collect()
                }
                (_, Some(names), _) => names.collect(),
                (_, _, letters @ [_, _, ..]) => {
                    letters.iter().filter_map(Item::symbol).map(str::to_owned).collect()
                }
                _ if pieces.len() == 1 && bare.chars().all(|c| c.is_ascii_uppercase()) => {
                    bare.chars().map(String::from).collect()
                }
                _ => Vec::from_iter((!bare.is_empty()).then(|| bare.to_owned())),
            };
            names.iter().for_each(|name| found.mention(name, marks));
            if found.states.len() > MOST_STATES {
                return Err(TypedError::StateCount);
            }
        }
        let first = found.states.first().ok_or(TypedError::StateCount)?;
        if found.starts.is_empty() {
            found.starts.push(first.clone());
        }
        Ok(found)
    }

    /// The moves of lines such as `p a q` or `δ(p, a) = q`, and the marks of `*q` or `accept: q`.
    pub(crate) fn of_lines(text: &str, automaton: &Automaton) -> Result<Self, TypedError> {
        let mut found = Self::default();
        for line in text.lines().filter(|line| !line.trim().is_empty()) {
            let no_move = || TypedError::NoMove(line.trim().to_owned());
            let statements = match line.len() {
                ..LONGEST_LINE => statement::parse(&token::cleaned(line), false),
                _ => Vec::new(),
            };
            if statements.is_empty() {
                return Err(no_move());
            }
            for statement in statements {
                match statement {
                    Statement::Move(one) if !one.has_stack => {
                        found.add([&one.from, &one.label, &one.targets], automaton)?;
                    }
                    Statement::Row(fields) | Statement::Rule(fields) => match &fields[..] {
                        [only] if marks::unmarked(only).0.any() => {
                            found.state(only, Marks::default(), automaton);
                        }
                        [from, read, to @ ..] if !to.is_empty() => {
                            found.add([from, read, &to.join(",")], automaton)?;
                        }
                        _ => return Err(no_move()),
                    },
                    Statement::Value(key, value) => {
                        let marks = key.field().and_then(Marks::of).ok_or_else(no_move)?;
                        for written in token::members(&value) {
                            found.state(written, marks, automaton);
                        }
                    }
                    _ => return Err(no_move()),
                }
            }
            if found.states.iter().any(String::is_empty) {
                return Err(no_move());
            }
        }
        Ok(found)
    }

    fn mention(&mut self, name: &str, marks: Marks) {
        let lists = [
            (&mut self.states, true),
            (&mut self.starts, marks.start),
            (&mut self.accepting, marks.accepting),
        ];
        for (list, belongs) in lists {
            if belongs && !list.iter().any(|listed| listed == name) {
                list.push(name.to_owned());
            }
        }
    }

    /// Notes a state and its marks, and gives its name. A known name is taken as it is.
    fn state(&mut self, written: &str, more: Marks, automaton: &Automaton) -> String {
        let is_known = |name| automaton.state_named(name).is_some();
        let (marks, name) = match marks::unmarked(written) {
            _ if is_known(written) => (Marks::default(), written.to_owned()),
            (marks, bare) if is_known(bare) => (marks, bare.to_owned()),
            (marks, _) => (marks, token::name(written)),
        };
        self.mention(&name, marks.and(more));
        name
    }

    fn add(
        &mut self,
        [from, read, to]: [&str; 3],
        automaton: &Automaton,
    ) -> Result<(), TypedError> {
        let is_state = |name: &str| automaton.state_named(name).is_some();
        let is_symbol = |name: &str| automaton.alphabet().id(name).is_some();
        let mut targets = if is_state(to) { vec![to] } else { token::members(to) };
        targets.retain(|target| is_state(target) || !marks::is_empty_set(target));
        if targets.len() > 1 && targets.iter().any(|name| is_symbol(name) && !is_state(name)) {
            return Err(TypedError::SeveralSymbols);
        }
        let items = match is_symbol(read) {
            true => vec![Item::Exact(read.to_owned())],
            false => label::alternatives(read),
        };
        let from = self.state(from, Marks::default(), automaton);
        for item in &items {
            let symbol = item.symbol().filter(|symbol| symbol.is_empty() || is_symbol(symbol));
            let symbol =
                symbol.ok_or_else(|| TypedError::NoSymbol(item.symbol().unwrap_or(read).into()))?;
            for target in &targets {
                let to = self.state(target, Marks::default(), automaton);
                self.moves.push([from.clone(), symbol.to_owned(), to]);
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Language;

    fn moves(text: &str) -> Result<String, TypedError> {
        let Language::Automaton(known) = crate::testing::fa("→p a:q; q b:p") else {
            unreachable!()
        };
        let found = Additions::of_lines(text, &known)?;
        let moves = found.moves.iter().map(|parts| parts.join(":"));
        let accepting = found.accepting.iter().map(|name| format!("*{name}"));
        Ok(Vec::from_iter(moves.chain(accepting)).join(" "))
    }

    #[test]
    fn a_move_is_read_in_the_spellings_of_a_file() {
        for typed in ["p a r", "p,a,r", "δ(p, a) = r", "p -a-> r", "p, a -> r", "p -> r : a"] {
            assert_eq!(moves(typed).unwrap(), "p:a:r", "{typed}");
        }
        assert_eq!(moves("p a,b q\nq eps p *r").unwrap(), "p:a:q p:b:q q::p q::r *r");
        assert_eq!(moves("*p\naccept: q").unwrap(), "*p *q");
    }

    #[test]
    fn a_line_that_is_no_move_is_never_passed_over() {
        assert_eq!(moves("p q a"), Err(TypedError::NoSymbol("q".into())));
        assert_eq!(moves("p a b q"), Err(TypedError::SeveralSymbols));
        assert_eq!(moves("p a q\np a"), Err(TypedError::NoMove("p a".into())));
    }

    #[test]
    fn alphabets_and_states_are_listed_in_short() {
        for (typed, expected) in [
            ("01", "0 1"),
            ("{a, b}", "a b"),
            ("a-c", "a b c"),
            ("ab eps", "a b "),
            ("if do", "if do"),
        ] {
            assert_eq!(symbols(typed).join(" "), expected);
        }
        for (typed, expected) in [
            ("A-C", "A B C"),
            ("ABC", "A B C"),
            ("q9-q11", "q9 q10 q11"),
            ("2", "q0 q1"),
            ("0 1", "0 1"),
        ] {
            assert_eq!(Additions::of_states(typed).unwrap().states.join(" "), expected);
        }
        let marked = Additions::of_states("A-C *C >B").unwrap();
        assert_eq!((marked.states.len(), &*marked.starts[0], &*marked.accepting[0]), (3, "B", "C"));
        for typed in ["", "0", "*", "q0-q99999999999"] {
            assert_eq!(Additions::of_states(typed), Err(TypedError::StateCount));
        }
    }
}
