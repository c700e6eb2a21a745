//! The small changes to an expression's text that mend the usual mistakes.

use std::ops::Range;

use super::place;
use crate::model::expression::outline::{Form, Part};
use crate::model::expression::signs::Edition;
use crate::model::text::clip;
use crate::model::{Alphabet, Dialect, Expr, Language, Notation, Regex};
use crate::study::diagnosis::{Hint, Marks};

/// Over more symbols than this, none is tried in the place of another.
const MOST_SYMBOLS: usize = 6;

/// The expression after each single edit, the likeliest first.
pub(super) fn single_edits<'a>(
    text: &'a str,
    dialect: Dialect,
    outline: &Part,
    alphabet: &'a Alphabet,
) -> impl Iterator<Item = (Language, Hint)> + use<'a> {
    let bar = if dialect == Dialect::Textbook && text.contains('+') { "+" } else { "|" };
    let printed = |symbol| Notation::default().show(&Expr::symbol(std::sync::Arc::clone(symbol)));
    let symbols = alphabet.symbols().iter().filter(|_| alphabet.len() <= MOST_SYMBOLS);
    let mut parts = vec![outline];
    for next in 0.. {
        let Some(&part) = parts.get(next) else { break };
        parts.extend(part.children());
    }
    let repeats = parts.iter().filter(|part| matches!(part.form, Form::Repeat { .. }));
    let mut repeated = Vec::new();
    for mut body in repeats.flat_map(|part| part.children()) {
        repeated.push(body.span.clone());
        while let Form::Brackets(inside) = &body.form {
            body = inside;
            repeated.push(body.span.clone());
        }
    }
    let editor = Editor { text, bar, symbols: symbols.map(printed).collect(), repeated };
    // The smallest parts first, so that the least is rewritten.
    parts.sort_by_key(|part| part.span.len());
    let kinds = [
        Editor::counts,
        Editor::regroupings,
        Editor::repeats,
        Editor::removals,
        Editor::symbols,
        Editor::insertions,
    ];
    let edits = kinds.iter().flat_map(|kind| parts.iter().flat_map(|part| kind(&editor, part)));
    Vec::from_iter(edits).into_iter().filter_map(move |(span, new)| {
        let edited = [text.get(..span.start)?, &new, text.get(span.end..)?].concat();
        // A `|` that is written into a textbook expression must not change what its `.` means.
        let is_alike = |regex: &Regex| {
            !edited.contains(['+', '.']) || regex.source().is_some_and(|(_, own)| own == dialect)
        };
        let regex = Regex::read(&edited, None, Edition::Second, alphabet).ok().filter(is_alike)?;
        let instruction = format!("write `{}` in place of {}", clip(&new, 60), place(text, &span));
        Some((Language::Regex(regex), Hint::edit(&instruction, Marks::text(text, [span]))))
    })
}

/// The bytes of what is repeated, if this is a repeat.
fn repeated_in(part: &Part) -> Option<Range<usize>> {
    if let Form::Repeat { body, .. } = &part.form { Some(body.span.clone()) } else { None }
}

/// Bytes of the text, and what to write in their place.
type Edits = Vec<(Range<usize>, String)>;

struct Editor<'a> {
    text: &'a str,
    /// The sign for union.
    bar: &'a str,
    /// The symbols as they are typed.
    symbols: Vec<String>,
    /// The parts that have a repeat already, and so are not given another.
    repeated: Vec<Range<usize>>,
}

impl Editor<'_> {
    fn at(&self, span: Range<usize>) -> &str {
        self.text.get(span).unwrap_or_default()
    }

    fn of(&self, part: &Part) -> &str {
        self.at(part.span.clone())
    }

    /// A part, fit to be repeated.
    fn operand(&self, part: &Part) -> String {
        match &part.form {
            Form::Brackets(_) => self.of(part).to_owned(),
            Form::Leaf(expr) if !expr.is_extended() => self.of(part).to_owned(),
            _ => format!("({})", self.of(part)),
        }
    }

    /// A part, fit to stand in a concatenation.
    fn factor(&self, part: &Part) -> String {
        match part.form {
            Form::Concat(_) | Form::Repeat { .. } => self.of(part).to_owned(),
            _ => self.operand(part),
        }
    }

    fn in_place_of(part: &Part, texts: impl IntoIterator<Item = String>) -> Edits {
        texts.into_iter().map(|new| (part.span.clone(), new)).collect()
    }

    /// One more or one fewer, in a repeat that is written with numbers.
    fn counts(&self, part: &Part) -> Edits {
        let Form::Repeat { ref body, least, most } = part.form else { return Edits::new() };
        let near = |count: usize| count.saturating_sub(1)..=count + 1;
        let is_numbered = self.at(body.span.end..part.span.end).contains(|c: char| c.is_numeric());
        let mosts = most.map_or(vec![None], |most| near(most).map(Some).collect());
        let bounds = near(least).flat_map(|least| mosts.iter().map(move |&most| (least, most)));
        let written = |(least, most)| match most {
            Some(most) if most == least => format!("{}{{{least}}}", self.of(body)),
            Some(most) => format!("{}{{{least},{most}}}", self.of(body)),
            None => format!("{}{{{least},}}", self.of(body)),
        };
        Self::in_place_of(part, bounds.filter(|_| is_numbered).map(written))
    }

    /// Once, any number of times, at least once, or at most once.
    fn repeats(&self, part: &Part) -> Edits {
        if self.repeated.contains(&part.span) {
            return Edits::new();
        }
        let body = if let Form::Repeat { body, .. } = &part.form { body } else { part };
        let (own, operand, bar) = (self.of(body), self.operand(body), self.bar);
        let ways = [
            own.to_owned(),
            format!("{operand}*"),
            format!("{operand}{operand}*"),
            format!("({own}{bar}ε)"),
        ];
        Self::in_place_of(part, ways.into_iter().filter(|new| new != self.of(part)))
    }

    /// `(ab)*` for `ab*`, `(a|b)*` for `a|b*` or `a*b*`, and `a(b|c)` for `ab|c`.
    fn regroupings(&self, part: &Part) -> Edits {
        let (parts, mut edits) = (part.children(), Edits::new());
        for (index, last) in parts.iter().enumerate() {
            let Some(repeated) = repeated_in(last) else { continue };
            let sign = self.at(repeated.end..last.span.end);
            for first in &parts[..index] {
                let whole = first.span.start..last.span.end;
                let grouped = format!("({}){sign}", self.at(whole.start..repeated.end));
                edits.push((whole.clone(), grouped));
                let pair = repeated_in(first).filter(|_| std::ptr::eq(first, &parts[index - 1]));
                let either = |one| {
                    format!("({}{}{}){sign}", self.at(one), self.bar, self.at(repeated.clone()))
                };
                edits.extend(pair.map(|one| (whole, either(one))));
            }
        }
        for pair in parts.windows(2).filter(|_| matches!(part.form, Form::Union(_))) {
            let [lefts, rights] = [&pair[0], &pair[1]].map(|side| match &side.form {
                Form::Concat(factors) => &factors[..],
                _ => std::slice::from_ref(side),
            });
            let spans = lefts
                .iter()
                .flat_map(|left| rights.iter().map(|right| left.span.start..right.span.end));
            edits.extend(spans.map(|span| (span.clone(), format!("({})", self.at(span)))));
        }
        edits
    }

    /// One of two neighbours in place of both.
    fn removals(&self, part: &Part) -> Edits {
        let either = |pair: &[Part]| {
            [0, 1]
                .map(|kept| (pair[0].span.start..pair[1].span.end, self.of(&pair[kept]).to_owned()))
        };
        part.children().windows(2).flat_map(either).collect()
    }

    /// `(a|b)`.
    fn any_symbol(&self) -> Option<String> {
        (self.symbols.len() > 1).then(|| format!("({})", self.symbols.join(self.bar)))
    }

    fn symbols(&self, part: &Part) -> Edits {
        let others = self.symbols.iter().cloned().chain(self.any_symbol());
        Self::in_place_of(part, others.filter(|_| matches!(part.form, Form::Leaf(_))))
    }

    /// A symbol or a repeat of symbols before or after a part, or a symbol as an alternative to it.
    fn insertions(&self, part: &Part) -> Edits {
        let (own, bar) = (self.factor(part), self.bar);
        let once = Vec::from_iter(self.symbols.iter().cloned().chain(self.any_symbol()));
        let starred = once.iter().map(|piece| format!("{piece}*"));
        let optional = self.symbols.iter().map(|symbol| format!("({symbol}{bar}ε)"));
        let pieces = starred.chain(once.iter().cloned()).chain(optional);
        let beside = pieces.flat_map(|piece| [format!("{own}{piece}"), format!("{piece}{own}")]);
        let alternatives =
            self.symbols.iter().map(|symbol| format!("({}{bar}{symbol})", self.of(part)));
        Self::in_place_of(part, beside.chain(alternatives))
    }
}
