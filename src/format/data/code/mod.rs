//! The data in a Python or JavaScript program, which is read and never run.
//!
//! Only assignments, calls and literals are understood. Whatever the program would work out, or
//! change after assigning it, is marked as computed, so that it is refused if it matters.

mod arguments;
mod expression;
mod scope;
mod token;

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use self::expression::{dotted, pieces, span};
use self::token::Token;
use super::value::{Budget, Entry, Kind, Value};
use crate::format::Diagnostic;
use crate::format::heading::Field;

/// Words that may stand before an assignment or a value, and mean nothing here.
const PREFIXES: [&str; 6] = ["const", "let", "var", "export", "default", "return"];
/// How the names of the methods that change a collection or an automaton begin.
const CHANGES: [&str; 14] = [
    "add", "append", "extend", "update", "insert", "push", "set", "remove", "discard", "pop",
    "delete", "clear", "splice", "mark",
];

/// One assignment to a variable.
struct Binding<'a> {
    name: &'a str,
    span: Range<usize>,
    value: Value<'a>,
    /// Which indented block it is in.
    block: usize,
    /// The calls in its right side.
    calls: Range<usize>,
}

#[derive(Default)]
struct Program<'a> {
    budget: Budget<'a>,
    is_javascript: bool,
    /// Whether it is meant to run. If not, it may have bare names for states and symbols.
    is_program: bool,
    bindings: Vec<Binding<'a>>,
    /// Each variable's latest binding.
    variables: FxHashMap<&'a str, usize>,
    /// The parameters of the file's own functions and classes.
    signatures: FxHashMap<&'a str, Vec<&'a str>>,
    calls: Vec<Entry<'a>>,
    /// The indentation and the number of each block that is open.
    blocks: Vec<(usize, usize)>,
    /// The variable that is being assigned.
    target: Option<&'a str>,
}

/// Whether some line starts with one of these.
fn has_line(text: &str, starts: &[&str]) -> bool {
    text.lines().any(|line| starts.iter().any(|start| line.trim_start().starts_with(start)))
}

/// A list of all that might be an automaton: calls, variables, and variables that stand together.
pub(super) fn parse<'a>(text: &'a str) -> Result<Value<'a>, Diagnostic> {
    let is_python = has_line(text, &["def ", "from ", "print("]);
    let javascript = ["const ", "let ", "var ", "export ", "function ", "module.exports"];
    let mut program = Program {
        budget: Budget::new(text),
        is_javascript: !is_python && has_line(text, &javascript),
        is_program: is_python || has_line(text, &["import ", "function "]),
        ..Program::default()
    };
    let tokens = token::tokens(text, is_python, &mut program.budget)?;
    program.note_signatures(&tokens, "");
    program.statements(&tokens)?;
    let Program { bindings, calls: mut entries, .. } = program;
    entries.extend(scope::gather(&bindings));
    entries.extend(bindings.into_iter().map(|it| (Value::of_text(it.name, it.span), it.value)));
    // A title must not be taken for a field of a larger automaton.
    let titled = |(title, value): Entry<'a>| {
        if title.text().and_then(Field::named).is_some() {
            return value;
        }
        let span = value.span.clone();
        Value::of_map(vec![(title, value)], span)
    };
    Ok(Value::of_list(entries.into_iter().map(titled).collect(), 0..text.len()))
}

impl<'a> Program<'a> {
    fn note_signatures(&mut self, tokens: &[Token<'a>], mut class: &'a str) {
        for (at, token) in tokens.iter().enumerate() {
            let name = match &tokens[at..] {
                [_, name, ..] if token.is("class") => {
                    class = name.word().unwrap_or_default();
                    continue;
                }
                [_, _, ..] if token.is("__init__") || token.is("constructor") => class,
                _ if at > 0 && (tokens[at - 1].is("def") || tokens[at - 1].is("function")) => {
                    token.word().unwrap_or_default()
                }
                _ => {
                    self.note_signatures(token.inside('{').unwrap_or_default(), class);
                    continue;
                }
            };
            let list = tokens.get(at + 1).and_then(|list| list.inside('(')).unwrap_or_default();
            let names = pieces(list).filter_map(|piece| piece[0].word());
            self.signatures.insert(name, names.filter(|&name| name != "self").collect());
        }
    }

    fn statements(&mut self, tokens: &[Token<'a>]) -> Result<(), Diagnostic> {
        // A line goes on if it ends in an operator, or if the next starts with a dot.
        let goes_on = |last: &Token<'a>, next: &Token<'a>| {
            let is_open = ["=", "+", "|", "."].iter().any(|sign| last.is(sign)) || next.is(".");
            !last.is(";") && (next.indent.is_none() || is_open)
        };
        for statement in tokens.chunk_by(goes_on) {
            if let Some(indent) = statement[0].indent {
                while self.blocks.pop_if(|(own, _)| *own > indent).is_some() {}
                if self.blocks.last().is_none_or(|(own, _)| *own < indent) {
                    self.blocks.push((indent, statement[0].span.start));
                }
            }
            let start = statement.iter().take_while(|t| PREFIXES.iter().any(|p| t.is(p))).count();
            let end = statement.len() - usize::from(statement[statement.len() - 1].is(";"));
            self.statement(&statement[start..end])?;
        }
        Ok(())
    }

    fn statement(&mut self, tokens: &[Token<'a>]) -> Result<(), Diagnostic> {
        if tokens.first().is_none_or(|first| first.is("def") || first.is("from")) {
            return Ok(());
        }
        let equals = tokens.iter().position(|token| token.is("="));
        let (left, right) =
            equals.map_or((&[][..], tokens), |at| (&tokens[..at], &tokens[at + 1..]));
        // An annotation follows a colon, but so does the body of `if …:` on one line.
        let target = left.split(|token| token.is(":")).next().unwrap_or_default();
        let is_own = matches!(target, [_] | [_, _, _]) && !target[0].is("else");
        match (dotted(target), equals) {
            (Some(name), _)
                if is_own && (target.len() == 1 || self.binding(&target[0]).is_none()) =>
            {
                // `final = states - final` changes a value, as `-=` would.
                if right.len() > 2 && right.iter().any(|token| token.is(name)) && !right[1].is(".")
                {
                    self.note_changes(tokens);
                }
                self.assign(name, span(target), right)?;
            }
            (_, None) if matches!(tokens, [_]) => self.assign("", span(tokens), tokens)?,
            (_, Some(_)) if self.assign_each(left, right)? || self.insert(left, right)? => {}
            _ => {
                self.note_changes(tokens);
                self.value(right, 0)?;
            }
        }
        if right.len() > 1 {
            self.bodies(right)?;
        }
        Ok(())
    }

    /// The statements between braces. In JavaScript, a function may be an argument too.
    fn bodies(&mut self, tokens: &[Token<'a>]) -> Result<(), Diagnostic> {
        for pair in tokens.windows(2) {
            let opens =
                pair[0].inside('(').is_some() || pair[0].word().is_some() || pair[0].is("=>");
            match pair[1].inside('{').filter(|_| opens) {
                Some(body) => self.statements(body)?,
                None if !self.is_javascript => {}
                None => {
                    let arguments = pair[1].inside('(').unwrap_or_default();
                    self.note_changes(arguments);
                    self.bodies(arguments)?;
                }
            }
        }
        Ok(())
    }

    fn block(&self) -> usize {
        self.blocks.last().map_or(0, |&(_, block)| block)
    }

    fn binding(&self, name: &Token<'a>) -> Option<usize> {
        self.variables.get(name.word()?).copied()
    }

    /// The value of `name`, `self.name` or `object.key`.
    fn variable(&self, path: &[Token<'a>]) -> Option<Value<'a>> {
        let value = |token| self.binding(token).map(|index| &self.bindings[index].value);
        match (path, value(&path[0])) {
            ([_, _, key], Some(object)) => {
                let computed = Value { kind: Kind::Computed, span: span(path) };
                Some(object.get(key.word()?).cloned().unwrap_or(computed))
            }
            _ => value(path.last()?).cloned(),
        }
    }

    fn assign(
        &mut self,
        name: &'a str,
        span: Range<usize>,
        right: &[Token<'a>],
    ) -> Result<(), Diagnostic> {
        let first_call = self.calls.len();
        self.target = Some(name);
        let mut value = self.value(right, 0)?;
        self.target = None;
        // `q0 = State("q0")` and `A = auto()` make something that only has to be told from others.
        if matches!(right, [maker, _] if maker.is("State") || maker.is("auto")) {
            value = Value::of_text(name, span.clone());
        }
        self.variables.insert(name, self.bindings.len());
        let (block, calls) = (self.block(), first_call..self.calls.len());
        self.bindings.push(Binding { name, span, value, block, calls });
        Ok(())
    }

    /// `p, q = "p", "q"`.
    fn assign_each(&mut self, left: &[Token<'a>], right: &[Token<'a>]) -> Result<bool, Diagnostic> {
        let names: Option<Vec<_>> = pieces(left).map(dotted).collect();
        let Some(names) = names.filter(|names| names.len() > 1) else { return Ok(false) };
        let values: Vec<_> = pieces(right).collect();
        let is_paired = values.len() == names.len();
        if !is_paired {
            self.value(right, 0)?;
        }
        for (index, name) in names.into_iter().enumerate() {
            self.assign(name, span(left), if is_paired { values[index] } else { &[] })?;
        }
        Ok(true)
    }

    /// `delta["p", "a"] = "q"` or `delta["p"]["a"] = "q"`, outside any loop or condition.
    fn insert(&mut self, left: &[Token<'a>], right: &[Token<'a>]) -> Result<bool, Diagnostic> {
        let is_own = matches!(left, [owner, dot, ..] if dot.is(".") && (owner.is("self") || owner.is("this")));
        let [name, indices @ ..] = &left[if is_own { 2 } else { 0 }..] else { return Ok(false) };
        let keys: Option<Vec<_>> = indices.iter().map(|index| index.inside('[')).collect();
        let (Some(index), Some(keys @ ([_] | [_, _]))) = (self.binding(name), keys.as_deref())
        else {
            return Ok(false);
        };
        let Binding { value, block, .. } = &self.bindings[index];
        if *block != self.block() || value.entries().is_none() && !value.is_empty() {
            return Ok(false);
        }
        let mut key = Vec::new();
        for piece in keys.iter().flat_map(|tokens| pieces(tokens)) {
            key.push(self.value(piece, 2)?);
        }
        let key = match <[_; 1]>::try_from(key) {
            Ok([only]) => only,
            Err(pair) => Value { kind: Kind::Tuple(pair.into()), span: span(indices) },
        };
        let entry = (key, self.value(right, 1)?);
        match &mut self.bindings[index].value.kind {
            Kind::Map(entries) => Rc::make_mut(entries).push(entry),
            empty => *empty = Kind::Map(vec![entry].into()),
        }
        Ok(true)
    }

    /// Forgets the value of each variable that is changed: `F.add(q)`, `delta[q][c] = r`.
    fn note_changes(&mut self, tokens: &[Token<'a>]) {
        let mut root = None;
        for (at, token) in tokens.iter().enumerate() {
            let is_member = at > 0 && tokens[at - 1].is(".");
            let is_change = match token.word() {
                Some(word)
                    if is_member && tokens.get(at + 1).is_some_and(|t| t.inside('(').is_some()) =>
                {
                    CHANGES.iter().any(|change| word.starts_with(change))
                }
                Some(_) => {
                    root = root.filter(|_| is_member).or(self.binding(token));
                    at > 0 && (tokens[at - 1].is("del") || tokens[at - 1].is("delete"))
                }
                None => ["=", "+=", "-=", "|=", "&=", "^="].iter().any(|sign| token.is(sign)),
            };
            if let Some(index) = root.filter(|_| is_change) {
                let computed = Value { kind: Kind::Computed, span: span(tokens) };
                let binding = &mut self.bindings[index];
                let calls = &mut self.calls[std::mem::take(&mut binding.calls)];
                for built in calls.iter_mut().map(|(_, call)| call).chain([&mut binding.value]) {
                    forget(built, &computed);
                }
            }
        }
    }
}

/// A map keeps its keys, so that it is still known for an automaton, and is refused as one.
fn forget<'a>(value: &mut Value<'a>, computed: &Value<'a>) {
    match &mut value.kind {
        Kind::Map(entries) => Rc::make_mut(entries).push((computed.clone(), computed.clone())),
        _ => *value = computed.clone(),
    }
}

/// Whether a text has a line that only a program would have.
pub(super) fn is_program(text: &str) -> bool {
    text.lines().any(|line| {
        line.trim_start().starts_with("def ") && line.trim_end().ends_with("):")
            || line.starts_with("const ") && line.contains(" = ")
    })
}
