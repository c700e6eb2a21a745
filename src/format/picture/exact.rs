//! Reading our own pictures back exactly.
//!
//! A picture is drawn for people, so it cannot tell the symbol `a,b` from a and b, and it does not
//! show a symbol that no move reads. Where the drawing alone would mislead, the writer adds a note
//! in a comment. A note holds the drawn text too, and lapses when somebody edits that text.
//! A class such as `[^@]` needs a note of the alphabet.

use std::collections::BTreeMap;
use std::io::{self, Write};

use rustc_hash::{FxHashMap, FxHashSet};

use super::drawing::{Arrow, Drawing, Node, Text};
use crate::diagram::{legible, merged};
use crate::format::declarations::{Declarations, Spelling};
use crate::format::label::{self, Item};
use crate::format::{Diagnostic, Fault, Format, tex};
use crate::model::{Alphabet, Automaton, LimitError, StateId, brackets, text};
use crate::scene::{Edge, Graph};

/// How far into a picture its first lines are looked for, in characters.
const HEAD: usize = 2_000;

/// Whether a picture begins with these lines, however they are indented.
pub(super) fn has_head(picture: &str, head: &str) -> bool {
    let squeezed =
        |text: &str| -> String { text.chars().take(HEAD).filter(|c| !c.is_whitespace()).collect() };
    squeezed(picture).contains(&squeezed(head))
}

fn comment(format: Format) -> &'static str {
    match format {
        Format::Dot => "// nerode ",
        Format::Mermaid => "%% nerode ",
        _ => "% nerode ",
    }
}

/// Writes what the picture of this automaton cannot say. That is usually nothing.
pub(super) fn write_notes(
    automaton: &Automaton,
    graph: &Graph<'_>,
    format: Format,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut note = |subject: String, drawn: &str, meant: &[&str]| {
        let meant = meant.iter().map(|text| quoted(text)).collect::<Vec<_>>().join(", ");
        writeln!(out, "{}{subject}: ({}, [{meant}])", comment(format), quoted(drawn))
    };
    // What the reader will see of a text, unless that cannot be foretold.
    let seen = |shown: &str| {
        let seen =
            if format == Format::Tikz { tex::unescape(&tex::escape(shown))? } else { shown.into() };
        // The labels in a key are numbered in angle brackets.
        Some(seen).filter(|seen| !seen.contains('⟨'))
    };
    let symbols: Vec<&str> = automaton.alphabet().symbols().iter().map(|s| &**s).collect();
    let used: FxHashSet<_> = automaton.transitions().filter_map(|found| found.label).collect();
    let class =
        |edge: &Edge| brackets::gather(edge.labels.iter().map(String::as_str), &graph.alphabet).0;
    let is_negated = |edge: &Edge| {
        class(edge).and_then(|it| Some(brackets::read(&it)?.0.is_negated)) == Some(true)
    };
    let lists_alphabet = used.len() < symbols.len()
        || symbols.iter().any(|symbol| is_doubtful(symbol))
        || symbols.len() >= brackets::MANY
            && automaton.states().any(|state| (graph.edges)(state).iter().any(is_negated));
    let mut noted = Alphabet::default();
    if lists_alphabet {
        note("alphabet".to_owned(), "", &symbols)?;
        noted = automaton.alphabet().clone();
    }
    let are_plain = symbols.iter().all(|symbol| symbol.bytes().all(|b| b.is_ascii_alphanumeric()));
    for (state, node) in graph.nodes() {
        let name = &*node.name;
        let shown =
            if format == Format::Tikz { legible(name) } else { text::printable(name).into() };
        let drawn = seen(&shown);
        if drawn.as_deref().is_none_or(|drawn| unshown(drawn) != name) || !is_stable(name) {
            note(format!("state {}", state.index()), &drawn.unwrap_or_default(), &[name])?;
        }
        // λ can be a symbol too, so a move that is drawn with it needs a note.
        let has_lambda =
            || (graph.edges)(state).iter().any(|edge| edge.labels.iter().any(|it| it == "λ"));
        if are_plain && !has_lambda() {
            continue;
        }
        let mut reads = BTreeMap::<StateId, Vec<&str>>::new();
        for &(label, to) in automaton.moves(state) {
            reads.entry(to).or_default().push(label.map_or("", |symbol| symbols[symbol]));
        }
        for (edge, meant) in (graph.edges)(state).iter().zip(reads.values()) {
            let drawn = seen(&merged(&edge.labels, &graph.alphabet));
            let mut back = drawn.as_ref().and_then(|it| unmerged(it, &noted)).unwrap_or_default();
            back.sort_unstable();
            // A class spells out the characters that cannot be seen.
            let longest_safe = usize::from(class(edge).is_some());
            let is_safe =
                |symbol: &&str| symbol.chars().count() <= longest_safe || is_stable(symbol);
            if back != *meant || !meant.iter().all(is_safe) {
                let subject = format!("arrow {} {}", state.index(), edge.to.index());
                note(subject, &drawn.unwrap_or_default(), meant)?;
            }
        }
    }
    Ok(())
}

/// A string of RON with nothing in it that could end a comment or begin a directive.
fn quoted(text: &str) -> String {
    let spelt = |c: char| match c.is_ascii_alphanumeric() || " ,.+*/_()|'".contains(c) {
        true => c.to_string(),
        false => c.escape_unicode().to_string(),
    };
    format!("\"{}\"", text.chars().map(spelt).collect::<String>())
}

/// Whether a text is sure to come through decoding, which tidies odd spaces, as it is.
fn is_stable(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|c| c == ' ' || is_visible(c))
}

fn is_visible(c: char) -> bool {
    !c.is_whitespace() && text::width(c.encode_utf8(&mut [0; 4])) > 0
}

/// Whether a person who typed this symbol on an arrow may have meant something else.
fn is_doubtful(symbol: &str) -> bool {
    let length = symbol.chars().count();
    let is_word = length > 2 && symbol.chars().all(|c| c.is_alphabetic() || c == '_');
    length > 1 && !is_word || label::alternatives(symbol) != [Item::Bare(symbol.to_owned())]
}

/// The class that a label begins with, and the list after it.
fn leading_class<'a>(
    label: &'a str,
    noted: &Alphabet,
) -> Option<(brackets::Class, Option<&'a str>)> {
    let (class, rest) = brackets::read(label)?;
    let list = rest.strip_prefix(',');
    let is_symbol = noted.id(&label[..label.len() - rest.len()]).is_some();
    (!is_symbol && (list.is_some() || rest.is_empty())).then_some((class, list))
}

/// The symbols of a label that [`merged`] made, or the first release, which wrote a range as `0…9`.
/// The empty string is ε.
fn unmerged(label: &str, noted: &Alphabet) -> Option<Vec<String>> {
    let (mut symbols, mut rest) = match leading_class(label, noted) {
        Some((class, _)) if class.is_negated && noted.is_empty() => return None,
        Some((class, list)) => (class.symbols(noted), list),
        None => (Vec::new(), Some(label)),
    };
    while let Some(text) = rest {
        let in_quotes = text.strip_prefix('\'').and_then(|inside| {
            let end = inside.find("',").or_else(|| Some(inside.strip_suffix('\'')?.len()))?;
            Some((&inside[..end], inside.get(end + 2..)))
        });
        let in_quotes = in_quotes.filter(|(symbol, _)| symbol.contains([',', '…']));
        let plain = || text.split_once(',').map_or((text, None), |(one, more)| (one, Some(more)));
        let symbol;
        (symbol, rest) = in_quotes.unwrap_or_else(plain);
        match symbol.chars().take(4).collect::<Vec<_>>()[..] {
            [] => return Some(vec![unshown(label)]),
            // It is people who put spaces after commas.
            [' ', ..] => return None,
            [first, '…', last] if in_quotes.is_none() && first < last && last.is_ascii() => {
                symbols.extend((first..=last).map(String::from));
            }
            ['ε'] => symbols.push(String::new()),
            ['\\', 'ε'] => symbols.push("ε".to_owned()),
            _ => symbols.push(unshown(symbol)),
        }
    }
    Some(symbols)
}

/// The text that [`legible`] shows in this way.
fn unshown(shown: &str) -> String {
    if shown.chars().all(|c| c == '␣') {
        return shown.replace('␣', " ");
    }
    let mut pieces =
        shown.strip_prefix('◌').filter(|rest| !rest.is_empty()).unwrap_or(shown).split('\\');
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let control = match piece.split_at_checked(1) {
            Some(("n", "")) => Some(('\n', "")),
            Some(("r", "")) => Some(('\r', "")),
            Some(("t", "")) => Some(('\t', "")),
            _ => piece.strip_prefix("u{").and_then(|rest| {
                let (code, rest) = rest.split_once('}')?;
                Some((char::from_u32(u32::from_str_radix(code, 16).ok()?)?, rest))
            }),
        };
        let (first, rest) = control.filter(|&(c, _)| text::is_control(c)).unwrap_or(('\\', piece));
        text.push(first);
        text.push_str(rest);
    }
    text
}

/// The notes in one picture.
#[derive(Default)]
pub(super) struct Notes {
    /// For each subject, the text as drawn and what it means.
    notes: FxHashMap<String, (String, Vec<String>)>,
    alphabet: Alphabet,
}

impl Notes {
    pub(super) fn read(drawing: &Drawing<'_>) -> Result<Self, Diagnostic> {
        let (mut notes, mut bytes) = (FxHashMap::<_, (String, Vec<String>)>::default(), 0);
        let lines = drawing.text[drawing.span.clone()].lines().filter(|_| drawing.is_ours);
        let found = lines.filter_map(|line| line.trim().strip_prefix(comment(drawing.format)));
        for (subject, note) in found.filter_map(|note| note.split_once(':')) {
            bytes += 16 * (subject.len() + note.len());
            drawing.check_room(bytes)?;
            notes.extend(ron::from_str(note).map(|note| (subject.to_owned(), note)));
        }
        let alphabet = Alphabet::new(notes.remove("alphabet").into_iter().flat_map(|(_, all)| all));
        Ok(Self { notes, alphabet })
    }

    pub(super) fn list_symbols(
        &self,
        declarations: &mut Declarations<'_>,
    ) -> Result<(), LimitError> {
        self.alphabet.symbols().iter().try_for_each(|symbol| declarations.list_symbol(symbol))
    }

    /// What a note says that a text means, unless the text has been edited since.
    fn meant(&self, subject: impl FnOnce() -> String, text: &Text) -> Option<&[String]> {
        let (drawn, meant) = Some(&self.notes).filter(|all| !all.is_empty())?.get(&subject())?;
        let visible = |text: &str| text.replace(|c| !is_visible(c), "");
        let is_current = text.literal.as_deref().is_some_and(|now| visible(now) == visible(drawn));
        (drawn.is_empty() || is_current).then_some(meant)
    }

    /// The name of a state that our writer drew.
    pub(super) fn name(&self, drawing: &Drawing<'_>, node: &Node) -> Option<String> {
        let noted = self.meant(|| format!("state {}", number(node)), &node.text);
        let literal = || node.text.literal.as_deref().filter(|_| drawing.is_ours).map(unshown);
        noted.and_then(|names| names.first().cloned()).or_else(literal)
    }

    /// Adds the moves of an arrow if our writer drew it, and says whether it did.
    pub(super) fn add_moves(
        &self,
        drawing: &Drawing<'_>,
        arrow: &Arrow,
        ends: (StateId, StateId),
        declarations: &mut Declarations<'_>,
    ) -> Result<bool, LimitError> {
        let Some(label) = arrow.label.filter(|_| drawing.is_ours) else { return Ok(false) };
        let (label, [from, to]) = (&drawing.labels[label], [arrow.from, arrow.to]);
        let subject =
            || format!("arrow {} {}", number(&drawing.nodes[from]), number(&drawing.nodes[to]));
        let noted = self.meant(subject, label).map(<[_]>::to_vec);
        let Some(symbols) = noted.or_else(|| unmerged(label.literal.as_deref()?, &self.alphabet))
        else {
            return Ok(false);
        };
        for symbol in &symbols {
            if !symbol.is_empty() && self.alphabet.id(symbol).is_none() && is_doubtful(symbol) {
                let hint =
                    "in a picture that nerode wrote, ε is the empty word and commas part symbols";
                let fault = Fault::OrdinarySymbol(symbol.clone());
                declarations.warn(fault, label.span.clone(), hint);
            }
            declarations.arrow(ends, symbol, Spelling::Exact, label.span.clone())?;
        }
        Ok(true)
    }
}

/// The number by which our writers know a state.
fn number(node: &Node) -> &str {
    node.id.trim_start_matches('s')
}
