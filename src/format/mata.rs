//! The text of the mata library: its `@NFA-explicit` sections, and the `@NFA` of VTF before it.
//!
//! A line is `%Key values` or `SOURCE SYMBOL TARGET`. Marked states may be given by a formula, as in
//! `%Final !q0 & !q1`.

use rustc_hash::FxHashSet;

use super::choice::choose;
use super::declarations::{Declarations, Spelling};
use super::label::name;
use super::{Diagnostic, Fault, Format, ReadOptions, Reading};
use crate::model::StateId;
use crate::model::text::clip;

/// The most sections that are offered to choose from.
const SECTIONS: usize = 1_000;

/// The lines that say something. One that ends in a backslash takes in the next.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    let mut previous = '\n';
    let is_end = move |c| std::mem::replace(&mut previous, c) != '\\' && c == '\n';
    text.split(is_end).map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'))
}

/// Some programs write `@Alphabet-auto` for `%Alphabet-auto`.
fn is_section(line: &str) -> bool {
    line.starts_with('@') && !line.starts_with("@Alphabet")
}

pub(super) fn recognises(text: &str) -> bool {
    let mut lines = lines(text);
    let is_name =
        |name: &str| name.len() > 2 && name.chars().all(|c| c.is_ascii_alphabetic() || c == '-');
    let name = lines.next().and_then(|line| line.strip_prefix('@')).filter(|name| is_name(name));
    name.is_some_and(|name| name.contains("FA-") || lines.take(8).any(|line| line.starts_with('%')))
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Reading, Diagnostic> {
    let headers: Vec<&str> = lines(text).filter(|line| is_section(line)).take(SECTIONS).collect();
    if headers.is_empty() {
        return Err(Fault::Missing("@NFA-explicit").into());
    }
    let index = choose(headers.iter().map(|line| clip(line, 40).to_string()).collect(), options)?;
    let mut declarations = Declarations::new(text, Format::Mata);
    let header = declarations.span(headers[index]);
    if let Some(machine) = other_machine(headers[index]) {
        return Err(declarations.at(Fault::Unsupported(machine), header));
    }
    let body = || lines(&text[header.end..]).take_while(|line| !is_section(line));
    let (mut epsilons, mut marks) = (FxHashSet::default(), Vec::new());
    for line in body().filter(|line| line.starts_with(['%', '@'])) {
        let (key, values) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        declarations.spend(32 * line.len())?;
        match &key[1..] {
            "Initial" | "Final" => marks.push((key == "%Initial", values)),
            "Epsilon" => epsilons.extend(tokens(values)),
            "States-enum" | "States" => {
                tokens(values).try_for_each(|it| declarations.list_state(&name(it)).map(drop))?
            }
            "Alphabet-enum" | "Alphabet" => {
                tokens(values).try_for_each(|it| declarations.list_symbol(&name(it)))?
            }
            "Name" => declarations.name = Some(name(values.trim()).into()),
            _ => {}
        }
    }
    for &(_, formula) in marks.iter().filter(|(is_start, _)| *is_start) {
        marked(formula, &mut declarations)?;
    }
    for line in body().filter(|line| !line.starts_with(['%', '@'])) {
        let parts: Vec<&str> = tokens(line).take(5).collect();
        let ([from, symbol, to] | [from, symbol, "&", to]) = parts[..] else {
            let fault = Fault::syntax("this is not a move");
            let hint = "write a state, a symbol and a target, as in q0 a q1";
            return Err(declarations.at_part(fault, line).with_hint(hint));
        };
        let ends = (state(from, &mut declarations)?, state(to, &mut declarations)?);
        let place = declarations.span(symbol);
        if symbol == "()" || epsilons.contains(symbol) {
            declarations.arrow(ends, "", Spelling::Exact, place)?;
        } else {
            declarations.arrow(ends, &name(symbol), Spelling::Symbol, place)?;
        }
    }
    for (is_start, formula) in marks {
        if !is_start {
            declarations.list_accepting();
        }
        for state in marked(formula, &mut declarations)? {
            if is_start { declarations.start(state) } else { declarations.accept(state) }
        }
    }
    declarations.start_hint = Some("add a line such as %Initial q0".to_owned());
    declarations.accept_hint = Some("add a line such as %Final q1".to_owned());
    declarations.finish()
}

fn other_machine(header: &str) -> Option<String> {
    let what = match header[1..].split_once('-').unwrap_or((&header[1..], "explicit")) {
        ("NFA" | "DFA", "explicit") => return None,
        ("NFA" | "DFA", "bits") => "an automaton with formulas over bits on its moves",
        ("NFA" | "DFA", "intervals") => "an automaton with intervals on its moves",
        ("AFA", _) => "an alternating automaton",
        ("NFT", _) => "a transducer",
        ("NTA" | "NFTA", _) => "a tree automaton",
        _ => "a section",
    };
    Some(format!("{what} (`{}`), not `@NFA-explicit`", clip(header, 40)))
}

/// The tokens of a line, up to a comment. Quotes hold one together.
fn tokens(line: &str) -> impl Iterator<Item = &str> {
    let (mut is_quoted, mut previous) = (false, ' ');
    let is_space = move |c: char| {
        is_quoted ^= c == '"' && previous != '\\';
        previous = c;
        c.is_whitespace() && !is_quoted
    };
    let tokens = line.split(is_space).filter(|token| !matches!(*token, "" | "\\"));
    tokens.take_while(|token| !token.starts_with('#'))
}

fn state(token: &str, declarations: &mut Declarations<'_>) -> Result<StateId, Diagnostic> {
    Ok(declarations.state(&name(token), declarations.span(token))?)
}

/// The states of a list, of `p | q`, or of `!p & !q`, which is all the others.
fn marked(formula: &str, declarations: &mut Declarations<'_>) -> Result<Vec<StateId>, Diagnostic> {
    let is_operator = |c| matches!(c, '&' | '|' | '(' | ')');
    let pieces = tokens(formula).flat_map(|token| {
        let is_quoted = token.contains('"');
        token.split(move |c| !is_quoted && is_operator(c))
    });
    let (mut plain, mut negated, mut is_all) = (Vec::new(), FxHashSet::default(), false);
    for piece in pieces.filter(|piece| !piece.is_empty()) {
        match piece.strip_prefix('!') {
            _ if matches!(piece, "\\true" | "\\false") => is_all |= piece == "\\true",
            Some(rest) if !rest.is_empty() => drop(negated.insert(state(rest, declarations)?)),
            None if negated.is_empty() || formula.contains('&') => {
                plain.push(state(piece, declarations)?)
            }
            _ => return Err(unclear(formula, declarations)),
        }
    }
    let has = |sign| tokens(formula).any(|token| !token.contains('"') && token.contains(sign));
    if has('&') && plain.len() > 1 || has('|') && !negated.is_empty() {
        return Err(unclear(formula, declarations));
    }
    if plain.is_empty() && (is_all || !negated.is_empty()) {
        declarations.spend(8 * declarations.names().len())?;
        plain = (0..declarations.names().len())
            .map(StateId::new)
            .filter(|it| !negated.contains(it))
            .collect();
    }
    Ok(plain)
}

fn unclear(formula: &str, declarations: &Declarations<'_>) -> Diagnostic {
    let fault = Fault::syntax("this formula does not name a plain set of states");
    declarations.at_part(fault, formula).with_hint("list the states, with spaces between them")
}
