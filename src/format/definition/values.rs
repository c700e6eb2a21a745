//! What the labelled lines and the tuple say: the states, the alphabet and the marks.

use rustc_hash::FxHashMap;

use super::gather::Definition;
use super::key::{Key, stem};
use super::sets;
use super::token::{self, name};
use crate::format::Fault;
use crate::format::declarations::Declarations;
use crate::format::heading::Field;
use crate::format::label::{self, Item};
use crate::format::marks::Marks;
use crate::model::LimitError;

/// A field with its value and its line.
pub(in crate::format) type Value<'a> = (Field, String, &'a str);

impl<'a> Definition<'a> {
    /// The states that a line lists.
    pub(super) fn states(&self) -> Vec<String> {
        let lists = self.values.iter().filter(|value| value.0.field() == Some(Field::States));
        lists.flat_map(|value| sets::members(&value.1)).collect()
    }

    /// Each value with its field. Letters get their meaning from the tuple, or from what they hold.
    pub(in crate::format) fn fields(&self, is_state: impl Fn(&str) -> bool) -> Vec<Value<'a>> {
        let holds_states = |value: &str| {
            is_state(&name(value))
                || token::members(value).into_iter().any(|member| is_state(&name(member)))
        };
        let (mut fields, mut letters) = (Vec::new(), FxHashMap::default());
        if let Some((parts, line)) = &self.tuple {
            for (field, part) in roles(parts, holds_states) {
                let is_defined = |known: &(Key, String, &str)| {
                    known.0 == Key::Letter(stem(part)) || known.0 == Key::Field(field)
                };
                let is_literal = part.starts_with(['{', '∅'])
                    || Marks::of(field).is_some()
                        && is_state(&name(part))
                        && (field == Field::Start || part != "F")
                    || matches!(field, Field::Foreign(_));
                if is_literal && !self.values.iter().any(is_defined) {
                    fields.push((field, part.to_owned(), *line));
                }
                letters.insert(stem(part), field);
            }
        }
        for (key, value, line) in &self.values {
            let field = match key {
                Key::Field(field) => Some(*field),
                Key::Letter(letter) => letters.get(letter).copied().or_else(|| {
                    let is_single = token::members(value).len() == 1;
                    match (&**letter, holds_states(value)) {
                        ("K" | "Z", true) if !is_single => Some(Field::States),
                        ("S", true) if !is_single && !self.gives(Field::States) => {
                            Some(Field::States)
                        }
                        ("s" | "S" | "I" | "i" | "z0" | "qs" | "qi", true) => Some(Field::Start),
                        ("qf" | "qF" | "Qf" | "QF" | "Sf", true) => Some(Field::Accepting),
                        // `q0 = no ones yet` describes the state.
                        (_, false) if key.field() == Some(Field::Start) => None,
                        _ => key.field(),
                    }
                }),
            };
            fields.extend(field.map(|field| (field, value.clone(), *line)));
        }
        let all = self.states();
        for (field, value, _) in &mut fields {
            if !matches!(field, Field::Alphabet | Field::Foreign(_))
                && let Some(listed) = sets::listed(value, &all)
            {
                *value = listed;
            }
        }
        let is_prose = |(field, value, _): &Value<'_>| {
            let words = || {
                value
                    .split(' ')
                    .filter(|word| word.len() > 1 && word.chars().all(char::is_alphabetic))
            };
            let is_unknown = |word: &&str| !is_state(word) && !["and", "or"].contains(word);
            let is_list = value.contains([',', '{'])
                || *field == Field::Alphabet
                    && words().count() == value.split(' ').count()
                    && !value.contains(" of ");
            !matches!(field, Field::Foreign(_))
                && !is_list
                && words().filter(is_unknown).count() > 1
        };
        // What a program prints is often shown under the heading `Output`.
        let is_printout =
            |(field, value, _): &Value<'_>| *field == Field::OUTPUT && !value.contains(['{', ',']);
        fields.retain(|value| !is_prose(value) && !is_printout(value));
        fields
    }
}

/// What each part of a tuple is, but for δ. Books differ in where δ stands, and in the order of the
/// first two parts and of the last two.
fn roles(parts: &[String], holds_states: impl Fn(&str) -> bool) -> Vec<(Field, &str)> {
    let is_delta = |part: &String| {
        part.starts_with(['δ', 'Δ'])
            || Field::named(part) == Some(Field::Transitions)
            || part.starts_with('{') && part.contains('(') && !holds_states(part)
    };
    let mut others: Vec<&str> = parts.iter().map(|part| &**part).collect();
    if others.len() > 4 {
        others.remove(parts.iter().position(is_delta).unwrap_or(2));
    }
    let [mut states, mut alphabet, mut start, mut accepting] = others[..] else {
        let machine = "a machine with more than five parts (a pushdown automaton, a Turing machine or a machine with output)";
        return vec![(Field::Foreign(machine), others[0])];
    };
    if Field::named(states) == Some(Field::Alphabet)
        || holds_states(alphabet) && !holds_states(states)
    {
        (states, alphabet) = (alphabet, states);
    }
    let is_set = |part: &str| part.starts_with('{') || part == "F";
    if is_set(start) && !is_set(accepting) && (start == "F" || holds_states(accepting)) {
        (start, accepting) = (accepting, start);
    }
    vec![
        (Field::States, states),
        (Field::Alphabet, alphabet),
        (Field::Start, start),
        (Field::Accepting, accepting),
    ]
}

/// Declares the symbols of a list such as `{0, …, 9}`.
pub(in crate::format) fn list_symbols(
    declarations: &mut Declarations<'_>,
    list: &str,
) -> Result<(), LimitError> {
    let items = label::listed(&token::members(list));
    let is_symbol = |item: &&Item| **item != Item::Bare("∅".to_owned());
    items
        .iter()
        .filter(is_symbol)
        .filter_map(Item::symbol)
        .try_for_each(|symbol| declarations.list_symbol(symbol))
}

/// The books call the start state q0, so a definition in their letters often leaves it unsaid.
pub(in crate::format) fn assume_start(
    declarations: &mut Declarations<'_>,
    definition: &Definition<'_>,
) {
    let has_letter = |letter: &str| {
        definition.values.iter().any(|value| value.0 == Key::Letter(letter.to_owned()))
    };
    let q0 = ["q0", "q_0", "q₀"].into_iter().find_map(|name| declarations.find(name));
    if let Some(q0) =
        q0.filter(|_| !declarations.marks().start && has_letter("Q") && has_letter("F"))
    {
        declarations.start(q0);
        let fault = Fault::read_as("q0", "the start state, as no other is named");
        declarations.warn(fault, 0..0, "add the line `start: q0`");
    }
}
