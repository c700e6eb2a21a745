//! Tidy RON, laid out as a person would type it: a transition a line.

use std::borrow::Cow;
use std::fmt::{self, Display, Write as _};
use std::io::{self, Write};

use crate::format::WriteError;
use crate::format::decode::is_fragile;
use crate::model::expression::signs::Edition;
use crate::model::{
    Automaton, Document, Grammar, Language, Notation, StateId, Symbol, Word, Words, text,
};

/// A list that would pass this column is broken into lines.
const WIDTH: usize = 100;

/// A string literal.
pub(crate) struct Quoted<S>(pub(crate) S);

impl<S: AsRef<str>> Display for Quoted<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        let is_escaped = |c| matches!(c, '"' | '\\') || is_fragile(c);
        for piece in self.0.as_ref().split_inclusive(is_escaped) {
            let mut characters = piece.chars();
            match characters.next_back().filter(|&last| is_escaped(last)) {
                Some(last) => write!(f, "{}{}", characters.as_str(), last.escape_default())?,
                None => f.write_str(piece)?,
            }
        }
        f.write_char('"')
    }
}

pub(in crate::format) fn write(
    document: &Document,
    notation: Notation,
    out: &mut impl Write,
) -> Result<(), WriteError> {
    let mut head = |kind, edition| write_head(kind, edition, document, out);
    match &document.language {
        Language::Automaton(automaton) => {
            head("Automaton", Edition::First)?;
            write_automaton(automaton, out)?;
        }
        Language::Regex(regex) => {
            let (expression, syntax, edition) = regex.spelling(notation)?;
            head("Regex", edition)?;
            if let Some(syntax) = syntax {
                writeln!(out, "    syntax: {},", Quoted(syntax))?;
            }
            writeln!(out, "    expression: {},", Quoted(expression))?;
        }
        Language::Grammar(grammar) => {
            head("Grammar", Edition::First)?;
            write_grammar(grammar, out)?;
        }
        Language::Words(words) => {
            head("Words", Edition::First)?;
            list("    words", words.words().map(|word| word_literal(&word, words)), out)?;
        }
    }
    let tests = &document.tests;
    if !(tests.accept.is_empty() && tests.reject.is_empty()) {
        writeln!(out, "    tests: (")?;
        list("        accept", tests.accept.iter().map(Quoted), out)?;
        list("        reject", tests.reject.iter().map(Quoted), out)?;
        writeln!(out, "    ),")?;
    }
    Ok(writeln!(out, ")")?)
}

fn write_head(
    kind: &str,
    edition: Edition,
    document: &Document,
    out: &mut impl Write,
) -> io::Result<()> {
    writeln!(out, "{kind}(\n    version: {},", edition.version())?;
    for (field, value) in [("name", &document.name), ("description", &document.description)] {
        if let Some(value) = value {
            writeln!(out, "    {field}: {},", Quoted(value))?;
        }
    }
    // A pattern has ASCII and what it names without being told.
    let (language, symbols) = (&document.language, document.language.alphabet().symbols());
    let is_listed =
        |symbol: &&Symbol| language.pattern().is_none_or(|p| p.named().id(symbol).is_none());
    let listed = symbols.iter().filter(is_listed);
    list("    alphabet", listed.map(|symbol| Quoted(Word::escape_epsilon(symbol))), out)
}

/// `field: [a, b],` on one line if it fits, and otherwise filling as many as it takes.
fn list<T: Display>(
    field: &str,
    items: impl Iterator<Item = T>,
    out: &mut impl Write,
) -> io::Result<()> {
    let indent = &field[..field.len() - field.trim_start().len()];
    let (mut line, mut is_broken) = (String::new(), false);
    for item in items.map(|item| item.to_string()) {
        if !line.is_empty() && field.len() + text::width(&line) + text::width(&item) + 5 > WIDTH {
            if !std::mem::replace(&mut is_broken, true) {
                writeln!(out, "{field}: [")?;
            }
            writeln!(out, "{indent}    {}", line.trim_end())?;
            line.clear();
        }
        line.extend([&item, ", "]);
    }
    if is_broken {
        writeln!(out, "{indent}    {}\n{indent}],", line.trim_end())
    } else {
        writeln!(out, "{field}: [{}],", line.strip_suffix(", ").unwrap_or(""))
    }
}

fn write_automaton(automaton: &Automaton, out: &mut impl Write) -> io::Result<()> {
    // Each name and symbol is quoted once, however many of a million lines it is on.
    let names = Literals::of(automaton.names().unique(automaton.state_count()));
    let name = |state: StateId| names.get(state.index());
    list("    states", automaton.states().map(name), out)?;
    match automaton.starts() {
        [start] => writeln!(out, "    start: {},", name(*start))?,
        starts => list("    start", starts.iter().copied().map(name), out)?,
    }
    let accepting = automaton.accepting_states();
    list("    accept", accepting.map(name), out)?;
    if automaton.transition_count() == 0 {
        return writeln!(out, "    transitions: [],");
    }
    writeln!(out, "    transitions: [")?;
    let symbols =
        Literals::of(automaton.alphabet().symbols().iter().map(|it| Word::escape_epsilon(it)));
    for from in automaton.states() {
        for moves in automaton.moves(from).chunk_by(|a, b| a.0 == b.0) {
            let symbol = moves[0].0.map_or("\"ε\"", |id| symbols.get(id.index()));
            let targets: Cow<'_, str> = match moves {
                [(_, to)] => name(*to).into(),
                _ => inline(moves.iter().map(|&(_, to)| name(to))).into(),
            };
            for piece in ["        (", name(from), ", ", symbol, ", ", &targets, "),\n"] {
                out.write_all(piece.as_bytes())?;
            }
        }
    }
    writeln!(out, "    ],")
}

/// String literals in one piece of memory, so that looking one up seldom misses the cache.
struct Literals {
    text: String,
    bounds: Vec<usize>,
}

impl Literals {
    fn of<S: AsRef<str>>(strings: impl IntoIterator<Item = S>) -> Self {
        let (mut text, mut bounds) = (String::new(), vec![0]);
        for string in strings {
            // Writing to a string cannot fail.
            let _ = write!(text, "{}", Quoted(string));
            bounds.push(text.len());
        }
        Self { text, bounds }
    }

    fn get(&self, index: usize) -> &str {
        &self.text[self.bounds[index]..self.bounds[index + 1]]
    }
}

fn inline(items: impl Iterator<Item = impl Display>) -> String {
    let items: Vec<String> = items.map(|item| item.to_string()).collect();
    format!("[{}]", items.join(", "))
}

fn write_grammar(grammar: &Grammar, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "    start: {},\n    rules: [", Quoted(grammar.start_text()))?;
    for rule in grammar.rules() {
        writeln!(out, "        {},", Quoted(rule))?;
    }
    writeln!(out, "    ],")
}

/// A word as it is typed, or as a list of symbols if that would be misread.
fn word_literal(word: &Word, words: &Words) -> String {
    let typed = if word.symbols().is_empty() { String::new() } else { word.to_string() };
    if Word::parse(&typed, words.alphabet()) == *word {
        Quoted(typed).to_string()
    } else {
        inline(word.symbols().iter().map(|symbol| Quoted(Word::escape_epsilon(symbol))))
    }
}
