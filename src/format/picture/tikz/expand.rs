//! Expands simple macros and `\foreach`, so that what they draw is read like anything else.

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::tokens::{self, Cursor, Kind, Token};
use crate::format::picture::drawing::Drawing;
use crate::format::{Diagnostic, PictureFault};

/// The most tokens that are read or made. It also stops a macro that calls itself.
const TOKENS: usize = 4_000_000;

type Tokens<'a> = Vec<Token<'a>>;

/// The preamble's `\tikzset` and `\tikzstyle` commands, and then the picture, expanded.
pub(super) fn expand<'a>(
    drawing: &Drawing<'a>,
    picture: Range<usize>,
) -> Result<Tokens<'a>, Diagnostic> {
    let source = Box::new(tokens::lex(drawing.text, 0..picture.start));
    let macros = FxHashMap::default();
    let mut expander = Expander { source, pending: Vec::new(), macros, spent: 0 };
    let mut expanded = expander.preamble();
    expander.source = Box::new(tokens::lex(drawing.text, picture.clone()));
    expander.pending.clear();
    expander.spent = 0;
    while let Some(token) = expander.next() {
        let outcome = match token.kind {
            Kind::Command("foreach") => expander.foreach(),
            Kind::Command(name) if is_definition(name) => expander.define(name),
            Kind::Command(name) if expander.macros.contains_key(name) => expander.call(name),
            _ => {
                expanded.push(token);
                Some(())
            }
        };
        if expander.spent > TOKENS {
            return Err(drawing.error(PictureFault::TooLong, token.span()));
        }
        if outcome.is_none() {
            let what = format!("this form of `{}`", tokens::spelt(&[token]));
            return Err(drawing.error(PictureFault::NotRead(what), token.span()));
        }
    }
    Ok(expanded)
}

fn is_definition(command: &str) -> bool {
    matches!(command, "newcommand" | "renewcommand" | "providecommand" | "def")
}

struct Macro<'a> {
    parameters: usize,
    /// The value of an optional first argument.
    default: Option<Tokens<'a>>,
    body: Tokens<'a>,
}

struct Expander<'a> {
    source: Box<dyn Iterator<Item = Token<'a>> + 'a>,
    /// Tokens that come before the rest of the source, the next one last.
    pending: Tokens<'a>,
    macros: FxHashMap<&'a str, Rc<Macro<'a>>>,
    spent: usize,
}

impl<'a> Expander<'a> {
    fn next(&mut self) -> Option<Token<'a>> {
        self.spent += 1;
        self.pending.pop().or_else(|| self.source.next())
    }

    fn peek(&mut self) -> Option<Token<'a>> {
        let token = std::iter::from_fn(|| self.next()).find(|token| !token.is_space())?;
        self.pending.push(token);
        Some(token)
    }

    fn eat(&mut self, c: char) -> bool {
        self.peek().is_some_and(|token| token.is(c)) && self.next().is_some()
    }

    /// The tokens before the next `end` outside braces, and that token.
    fn through(&mut self, end: char) -> Option<Tokens<'a>> {
        let (mut taken, mut depth) = (Vec::new(), 0_usize);
        while self.spent <= TOKENS {
            let token = self.next()?;
            taken.push(token);
            if depth == 0 && token.is(end) {
                return Some(taken);
            }
            depth = (depth + usize::from(token.is('{'))).checked_sub(usize::from(token.is('}')))?;
        }
        None
    }

    fn until(&mut self, end: char) -> Option<Tokens<'a>> {
        self.through(end).and_then(|mut taken| taken.pop().map(|_| taken))
    }

    fn argument(&mut self) -> Option<Tokens<'a>> {
        if self.eat('{') { self.until('}') } else { self.next().map(|token| vec![token]) }
    }

    fn optional(&mut self) -> Option<Tokens<'a>> {
        if self.eat('[') { self.until(']') } else { None }
    }

    /// Takes in the definitions before the picture. Those inside other pictures ended there.
    fn preamble(&mut self) -> Tokens<'a> {
        let (mut styles, mut is_in_picture) = (Vec::new(), false);
        while let Some(token) = self.pending.pop().or_else(|| self.source.next()) {
            let Kind::Command(name) = token.kind else { continue };
            match name {
                "begin" | "end" => {
                    let environment = tokens::words(&self.argument().unwrap_or_default());
                    if environment == "tikzpicture" {
                        is_in_picture = name == "begin";
                    }
                }
                _ if is_in_picture => {}
                "tikzset" | "tikzstyle" if self.eat('{') => {
                    let open = Token { kind: Kind::Char('{'), at: token.at };
                    let Some(first) = self.through('}') else { continue };
                    let rest = if name == "tikzset" { Some(Vec::new()) } else { self.through(']') };
                    styles.extend(
                        rest.iter().flat_map(|rest| [&[token, open], &*first, rest].concat()),
                    );
                }
                _ if is_definition(name) => _ = self.define(name),
                _ => {}
            }
        }
        styles
    }

    fn define(&mut self, command: &str) -> Option<()> {
        self.eat('*');
        let Kind::Command(name) = Cursor(&self.argument()?).peek()?.kind else { return None };
        let (mut parameters, mut default) = (0, None);
        if command == "def" {
            while self.eat('#') {
                parameters += self.next().map(|_| 1)?;
            }
            self.peek().filter(|token| token.is('{'))?;
        } else if let Some(count) = self.optional() {
            parameters = tokens::words(&count).parse().ok().filter(|&count| count <= 9)?;
            default = self.optional();
        }
        let body = self.argument()?;
        self.macros.insert(name, Rc::new(Macro { parameters, default, body }));
        Some(())
    }

    fn call(&mut self, name: &str) -> Option<()> {
        let called = self.macros.get(name)?.clone();
        let mut arguments = Vec::new();
        if let Some(default) = &called.default {
            arguments.push(self.optional().unwrap_or_else(|| default.clone()));
        }
        while arguments.len() < called.parameters {
            arguments.push(self.argument()?);
        }
        let (mut made, mut body) = (Vec::new(), called.body.iter());
        while let Some(token) = body.next() {
            let number = body.as_slice().first().filter(|_| token.is('#'));
            match number.and_then(|number| tokens::spelt(&[*number]).parse::<usize>().ok()) {
                Some(number) => {
                    self.make(&mut made, arguments.get(number.checked_sub(1)?)?)?;
                    body.next();
                }
                None => self.make(&mut made, &[*token])?,
            }
        }
        self.pending.extend(made.into_iter().rev());
        Some(())
    }

    fn make(&mut self, made: &mut Tokens<'a>, tokens: &[Token<'a>]) -> Option<()> {
        self.spent += tokens.len() + 1;
        (self.spent <= TOKENS).then(|| made.extend(tokens))
    }

    /// `\foreach \a/\b [count=\i] in {…} body`. Options that calculate are not understood.
    fn foreach(&mut self) -> Option<()> {
        let (mut variables, mut counter) = (Vec::new(), None);
        while !(self.eat('i') && self.eat('n')) {
            if let Some(options) = self.optional() {
                let mut options = Cursor(&options);
                let name = (options.eat("count") && options.eat("=")).then(|| options.next())??;
                let from = if options.eat("from") { tokens::words(options.0) } else { "1".into() };
                counter = Some((name, i64::from(from.parse::<i32>().ok()?)));
            } else if !self.eat('/') {
                let variable = self.next().filter(|token| matches!(token.kind, Kind::Command(_)));
                variables.push(variable.filter(|_| variables.len() < 16)?.kind);
            }
        }
        let mut list = self.argument()?;
        if let [Token { kind: Kind::Command(name), .. }] = list[..] {
            list = self.macros.get(name)?.body.clone();
        }
        let (items, body, mut made) = (self.items(&list)?, self.loop_body()?, Vec::new());
        for (index, item) in (0..).zip(&items) {
            let values: Vec<_> = tokens::split(item, '/').map(tokens::unbraced).collect();
            for token in &body {
                let variable = variables.iter().position(|&variable| variable == token.kind);
                match (variable, counter.filter(|(name, _)| name.kind == token.kind)) {
                    (Some(at), _) => self.make(&mut made, values.get(at).or(values.last())?)?,
                    (_, Some((_, from))) => self.make(&mut made, &typed(from + index, token.at))?,
                    _ => self.make(&mut made, &[*token])?,
                }
            }
        }
        self.pending.extend(made.into_iter().rev());
        Some(())
    }

    /// A group, one statement, or another loop.
    fn loop_body(&mut self) -> Option<Tokens<'a>> {
        let mut body = Vec::new();
        while self.peek()?.kind == Kind::Command("foreach") {
            body.extend(self.through('{')?);
            body.extend(self.through('}')?);
        }
        match (self.peek()?.is('{'), body.is_empty()) {
            (true, true) => return self.argument(),
            (true, false) => {
                body.extend(self.next());
                body.extend(self.through('}')?);
            }
            (false, _) => body.extend(self.through(';')?),
        }
        Some(body)
    }

    /// The items of a list, in which `0,...,3` and `0,2,...,8` count in whole numbers.
    fn items(&mut self, list: &[Token<'a>]) -> Option<Vec<Tokens<'a>>> {
        let number = |item: &[Token<'_>]| tokens::words(item).parse::<i32>().ok().map(i64::from);
        let mut items: Vec<Tokens<'a>> = Vec::new();
        let mut typed_items = tokens::split(list, ',').filter(|item| !item.is_empty());
        while let Some(item) = typed_items.next() {
            if !tokens::spelt(item).contains("...") {
                items.push(item.to_vec());
                continue;
            }
            let (from, to) = (number(items.last()?)?, number(typed_items.next()?)?);
            let before = items.iter().rev().nth(1).and_then(|item| number(item));
            let step = before.map_or(if to < from { -1 } else { 1 }, |before| from - before);
            for count in 1..=(to - from).checked_div(step)? {
                let mut value = Vec::new();
                self.make(&mut value, &typed(from + count * step, item[0].at))?;
                items.push(value);
            }
        }
        Some(items)
    }
}

fn typed<'a>(number: i64, at: usize) -> Tokens<'a> {
    number.to_string().chars().map(|digit| Token { kind: Kind::Char(digit), at }).collect()
}
