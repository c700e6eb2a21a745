//! The tree that JSON, YAML and source code are all parsed into, and the limits on its size.

use std::borrow::Cow;
use std::ops::Range;
use std::rc::Rc;

use crate::format::reading::check_memory;
use crate::format::{Diagnostic, Fault};

/// The deepest nesting. It is small, so that whatever walks a tree may recurse.
const DEPTH: usize = 48;

/// A value, and where it is written. Copies share their parts.
#[derive(Clone, Debug)]
pub(super) struct Value<'a> {
    pub(super) kind: Kind<'a>,
    pub(super) span: Range<usize>,
}

#[derive(Clone, Debug)]
pub(super) enum Kind<'a> {
    /// JSON's `null`, Python's `None`, or nothing at all.
    Null,
    /// Any other scalar, as it is written: `010` and `no` are names like any other.
    Text(Cow<'a, str>),
    /// A list or a set.
    List(Rc<Vec<Value<'a>>>),
    Tuple(Rc<Vec<Value<'a>>>),
    Map(Rc<Vec<Entry<'a>>>),
    /// Something that only running a program would tell.
    Computed,
}

/// A key and its value.
pub(super) type Entry<'a> = (Value<'a>, Value<'a>);

impl<'a> Value<'a> {
    pub(super) fn of_text(text: impl Into<Cow<'a, str>>, span: Range<usize>) -> Self {
        Self { kind: Kind::Text(text.into()), span }
    }

    pub(super) fn of_list(items: Vec<Self>, span: Range<usize>) -> Self {
        Self { kind: Kind::List(items.into()), span }
    }

    pub(super) fn of_map(entries: Vec<Entry<'a>>, span: Range<usize>) -> Self {
        Self { kind: Kind::Map(entries.into()), span }
    }

    pub(super) fn text(&self) -> Option<&str> {
        match &self.kind {
            Kind::Text(text) => Some(text),
            _ => None,
        }
    }

    /// The items of a list, a set or a tuple.
    pub(super) fn items(&self) -> Option<&[Self]> {
        match &self.kind {
            Kind::List(items) | Kind::Tuple(items) => Some(items),
            _ => None,
        }
    }

    /// The items, where a lone value counts as a list of one.
    pub(super) fn each(&self) -> &[Self] {
        self.items().unwrap_or(std::slice::from_ref(self))
    }

    pub(super) fn entries(&self) -> Option<&[Entry<'a>]> {
        match &self.kind {
            Kind::Map(entries) => Some(entries),
            _ => None,
        }
    }

    /// The value under exactly this key.
    pub(super) fn get(&self, key: &str) -> Option<&Self> {
        self.entries()?.iter().find(|(name, _)| name.text() == Some(key)).map(|(_, value)| value)
    }

    /// The text under exactly this key.
    pub(super) fn text_of(&self, key: &str) -> Option<&str> {
        self.get(key)?.text()
    }

    /// The items under exactly this key: none, if there is no such list.
    pub(super) fn items_of(&self, key: &str) -> &[Self] {
        self.get(key).and_then(Self::items).unwrap_or_default()
    }

    pub(super) fn is_collection(&self) -> bool {
        matches!(self.kind, Kind::List(_) | Kind::Tuple(_) | Kind::Map(_))
    }

    pub(super) fn is_empty(&self) -> bool {
        match &self.kind {
            Kind::Null => true,
            Kind::Text(text) => text.is_empty(),
            Kind::Computed => false,
            _ => self.parts().next().is_none(),
        }
    }

    /// Unlike `yes` and `no`, these are hardly ever the names of states.
    pub(super) fn is_boolean(&self) -> bool {
        matches!(self.text(), Some("true" | "false" | "True" | "False"))
    }

    /// What it says, if it says yes or no.
    pub(super) fn flag(&self) -> Option<bool> {
        let is = |words: [&str; 2]| {
            self.text().is_some_and(|text| words.iter().any(|word| word.eq_ignore_ascii_case(text)))
        };
        (is(["true", "yes"]) || is(["false", "no"])).then(|| is(["true", "yes"]))
    }

    /// Whether the value under exactly this key says yes.
    pub(super) fn says_yes(&self, key: &str) -> bool {
        self.get(key).and_then(Self::flag) == Some(true)
    }

    /// The items, or the keys and the values.
    pub(super) fn parts(&self) -> impl Iterator<Item = &Self> {
        let entries = self.entries().unwrap_or_default().iter();
        self.items().unwrap_or_default().iter().chain(entries.flat_map(|(key, value)| [key, value]))
    }

    /// What it is called as a state or a symbol. A set has the same name in any order.
    pub(super) fn name(&self) -> Cow<'_, str> {
        let names = || self.parts().map(Self::name).collect::<Vec<_>>();
        match &self.kind {
            Kind::Text(text) => Cow::Borrowed(text),
            Kind::Tuple(_) => format!("({})", names().join(",")).into(),
            Kind::List(_) => {
                let mut names = names();
                names.sort_unstable();
                format!("{{{}}}", names.join(",")).into()
            }
            Kind::Map(_) => self.get("id").or(self.get("name")).map_or("".into(), Self::name),
            Kind::Null | Kind::Computed => "".into(),
        }
    }

    /// The bytes that it would take if it shared nothing.
    pub(super) fn size(&self) -> usize {
        size_of::<Self>()
            + self.text().map_or(0, str::len)
            + self.parts().map(Self::size).sum::<usize>()
    }

    /// The first part that only running a program would tell.
    pub(super) fn computed(&self) -> Option<&Self> {
        match self.kind {
            Kind::Computed => Some(self),
            _ => self.parts().find_map(Self::computed),
        }
    }
}

/// Counts what a parser builds. A shared value counts in full each time that it is used, so
/// aliases and variables cannot make a small file into a large tree.
#[derive(Default)]
pub(super) struct Budget<'a> {
    text: &'a str,
    bytes: usize,
}

impl<'a> Budget<'a> {
    /// What a value takes, with the room that a growing list leaves unused.
    const VALUE: usize = 2 * size_of::<Value<'_>>();

    pub(super) fn new(text: &'a str) -> Self {
        Self { text, bytes: 0 }
    }

    /// Counts one value or token, which holds this many bytes of text.
    pub(super) fn spend(&mut self, text: usize) -> Result<(), Diagnostic> {
        self.bytes += Self::VALUE + text;
        Ok(check_memory(self.bytes)?)
    }

    /// Refuses a value that lies too deep.
    pub(super) fn enter(&self, depth: usize, span: &Range<usize>) -> Result<(), Diagnostic> {
        if depth > DEPTH {
            let fault = Fault::Syntax(format!("this is nested more than {DEPTH} levels deep"));
            return Err(Diagnostic::at(fault, self.text, span.clone()));
        }
        Ok(())
    }

    /// A copy of a value, to be placed at this depth.
    pub(super) fn copy(
        &mut self,
        value: &Value<'a>,
        depth: usize,
    ) -> Result<Value<'a>, Diagnostic> {
        self.count(value, depth)?;
        Ok(value.clone())
    }

    fn count(&mut self, value: &Value<'a>, depth: usize) -> Result<(), Diagnostic> {
        self.enter(depth, &value.span)?;
        self.spend(value.text().map_or(0, str::len))?;
        value.parts().try_for_each(|part| self.count(part, depth + 1))
    }
}
