//! Finding the rules of a grammar among the lines of a text. Each is a slice of it, so that a
//! mistake is shown where it was typed.

use std::ops::Range;

use super::content;
use super::definition::Definition;
use crate::format::diagnostic::span_of;
use crate::format::{Diagnostic, Fault, scan};
use crate::model::expression::signs::{BARS, Command, Edition, Sign};
use crate::model::grammar::arrow;
use crate::model::{LimitError, limits};

/// More rules than these would pass the memory limit once they are read.
const MOST_RULES: usize = limits::MEMORY / 128;

#[derive(Default)]
pub(super) struct Layout<'a> {
    /// The rules, and any line that is nothing else, so that it is refused as a rule.
    pub(super) rules: Vec<&'a str>,
    pub(super) title: Option<&'a str>,
    /// The variable of a line `start: S`.
    pub(super) start: Option<&'a str>,
    pub(super) definition: Definition,
    pub(super) is_latex: bool,
    /// How many of the rules are none.
    pub(super) stray_lines: usize,
    /// Whether the rules stand in a set or a sentence, whose punctuation is no terminal.
    is_punctuated: bool,
}

impl<'a> Layout<'a> {
    pub(super) fn of(text: &'a str) -> Result<Self, Diagnostic> {
        let mut layout = Self::default();
        for (index, line) in content(text).filter(|line| !line.starts_with('%')).enumerate() {
            if let Some(start) = super::declared_start(line) {
                layout.start = Some(start);
            } else if let Some(above) = layout.rules.last().filter(|_| is_continuation(line)) {
                let (above, here) = (span_of(text, above), span_of(text, line));
                if text[above.end..here.start].lines().any(super::is_comment) {
                    let fault = Fault::syntax("a comment cannot stand inside a rule");
                    return Err(Diagnostic::at(fault, text, here));
                }
                layout.rules.pop();
                let body = layout.body(line, false);
                layout.rules.push(&text[above.start..here.start + body]);
                layout.read_after(&line[body..]);
            } else if layout.read_line(line).is_none() {
                if index == 0 && is_title(line) {
                    layout.title = Some(line.trim());
                } else {
                    layout.stray(line);
                }
            }
            if layout.rules.len() > MOST_RULES {
                return Err(LimitError::Memory(limits::MEMORY).into());
            }
        }
        layout.drop_punctuation();
        Ok(layout)
    }

    fn stray(&mut self, text: &'a str) {
        self.stray_lines += 1;
        self.rules.push(text);
    }

    /// Takes in text that has no rule.
    fn read_around(&mut self, text: &str) -> Option<()> {
        if text.trim_start().is_empty() {
            return Some(());
        }
        self.definition.read(text)?;
        self.is_latex |= text.contains("\\begin{") || text.contains("\\[") || text.contains("$$");
        Some(())
    }

    fn read_after(&mut self, text: &'a str) {
        if self.read_around(text).is_none() {
            self.stray(text);
        }
    }

    /// Takes in a line that has any number of rules.
    fn read_line(&mut self, line: &'a str) -> Option<()> {
        let Some(mut next) = first_rule(line) else { return self.read_around(line) };
        let before = &line[..next.start];
        self.read_around(before)?;
        let mut rest = line;
        loop {
            let (head, body) = rest[next.start..].split_at(next.len());
            self.is_latex |=
                before.contains(['$', '&']) || before.contains("\\(") || is_latex(head);
            self.is_punctuated |= self.definition.is_in_braces;
            let following = following_rule(body);
            let own = &body[..following.as_ref().map_or(body.len(), |rule| rule.start)];
            let length = self.body(own, before.contains(['`', '*']));
            self.rules.push(&rest[next.start..next.end + length]);
            self.read_after(&own[length..]);
            let Some(following) = following.filter(|_| self.rules.len() <= MOST_RULES) else {
                return Some(());
            };
            (rest, next, self.is_punctuated) = (body, following, true);
        }
    }

    /// The length of a right side, without the brace, the markup or the number that ends its line.
    fn body(&self, text: &str, is_marked_up: bool) -> usize {
        let mut body = text;
        if self.is_latex {
            body = body.split("\\end{").next().unwrap_or(body);
        }
        if self.definition.is_in_braces {
            body = &body[..closing_brace(body, self.is_latex).unwrap_or(body.len())];
        }
        // Few enough for anything typed, and few enough to keep this linear.
        for _ in 0..16 {
            let trimmed = body
                .strip_suffix("\\ ")
                .filter(|rest| self.is_latex && !is_escaping(rest))
                .unwrap_or(body)
                .trim_end();
            let latex =
                ["\\\\", "$", "&", "\\)", "\\]", "\\quad", "\\qquad", "\\newline", "\\,", "\\;"];
            let ends = latex.iter().filter(|_| self.is_latex);
            let ends = ends.chain(["`", "**"].iter().filter(|_| is_marked_up));
            let shorter =
                ends.filter_map(|end| trimmed.strip_suffix(end)).find(|rest| !is_escaping(rest));
            let unstopped = || unpunctuated(trimmed).filter(|_| self.is_latex || is_marked_up);
            let Some(shorter) = shorter.or_else(unstopped).or_else(|| unnumbered(trimmed)) else {
                break;
            };
            body = shorter;
        }
        body.len()
    }

    /// Takes the commas and full stops off rules that are written as a list or a sentence.
    fn drop_punctuation(&mut self) {
        let [others @ .., _] = &self.rules[..] else { return };
        let is_list = !others.is_empty() && others.iter().all(|rule| unpunctuated(rule).is_some());
        for rule in &mut self.rules {
            // Nothing but punctuation can follow `aS` or `ε`.
            let is_complete = |rest: &&str| {
                let mut last = rest.chars().rev();
                let (c, before) = (last.next().unwrap_or(' '), last.next().unwrap_or(' '));
                before != '\\'
                    && (Sign::of(c).is_some() || c.is_uppercase() && before.is_alphanumeric())
            };
            let bare = unpunctuated(rule)
                .filter(|rest| self.is_punctuated || is_list || is_complete(rest));
            *rule = bare.unwrap_or(rule);
        }
    }
}

/// Whether the left side and arrow of a rule are LaTeX.
fn is_latex(head: &str) -> bool {
    head.rsplit('>').next().is_some_and(|arrow| arrow.contains('\\'))
        || !head.starts_with('<') && head.contains(['&', '$'])
}

/// Whether a text ends in a backslash that escapes what follows.
fn is_escaping(text: &str) -> bool {
    !(text.len() - text.trim_end_matches('\\').len()).is_multiple_of(2)
}

/// The text without its last comma, semicolon or full stop, unless that is a whole alternative.
fn unpunctuated(text: &str) -> Option<&str> {
    let rest = text.trim_end().strip_suffix([',', ';', '.'])?;
    let last = rest.trim_end();
    let tail = &last[last.floor_char_boundary(last.len().saturating_sub(16))..];
    let ends_in_arrow =
        arrow::find(tail, Edition::Second).is_some_and(|arrow| arrow.end == tail.len());
    (!is_escaping(rest) && !last.is_empty() && !last.ends_with(BARS) && !ends_in_arrow)
        .then_some(rest)
}

/// The text without a number such as ` (3)` at its end.
fn unnumbered(text: &str) -> Option<&str> {
    let (rest, number) = text.strip_suffix(')')?.rsplit_once('(')?;
    let is_number = !number.is_empty() && number.bytes().all(|b| b.is_ascii_digit());
    let last = rest.trim_end();
    (is_number && last.len() < rest.len() && !last.is_empty() && !last.ends_with(BARS))
        .then_some(rest)
}

/// The characters of a right side that are neither quoted nor inside `<…>`, with their places.
/// A backslash is among them, but not the character that it escapes.
fn unquoted(body: &str) -> impl Iterator<Item = (usize, char)> {
    let (mut closer, mut is_escaped) = (None, false);
    body.char_indices().filter(move |&(_, c)| {
        let was_inside = is_escaped || closer.is_some();
        match c {
            _ if is_escaped => is_escaped = false,
            '\\' => is_escaped = true,
            _ if closer == Some(c) => closer = None,
            '"' | '<' if closer.is_none() => closer = Some(if c == '<' { '>' } else { c }),
            _ => {}
        }
        !was_inside
    })
}

/// Where the brace round the rules closes.
fn closing_brace(body: &str, is_latex: bool) -> Option<usize> {
    let mut depth = 0;
    let closes = |&(at, c): &(usize, char)| {
        depth += i64::from(c == '{') - i64::from(c == '}');
        depth < 0 || is_latex && body[at..].starts_with("\\}")
    };
    unquoted(body).find(closes).map(|(at, _)| at)
}

/// Where the variable before an arrow starts. `before` ends at the arrow.
fn head_start(before: &str) -> Option<usize> {
    let name = before.trim_end_matches(|c: char| c.is_whitespace() || "&$".contains(c));
    if name.ends_with('>') {
        let near = name.floor_char_boundary(name.len().saturating_sub(256));
        return name[near..].rfind('<').map(|at| near + at);
    }
    let index = name.strip_suffix('}').map(|name| name.trim_end_matches(char::is_alphanumeric));
    let stem = index.and_then(|name| name.strip_suffix("_{")).unwrap_or(name);
    let start = stem.trim_end_matches(scan::is_in_name).len();
    stem[start..].starts_with(char::is_alphabetic).then_some(start)
}

/// The left side and the arrow of the first rule in a line.
fn first_rule(line: &str) -> Option<Range<usize>> {
    let arrow = arrow::find(line, Edition::Second)?;
    let start = match line.trim_start().starts_with('<') {
        true => 0,
        false => head_start(&line[..arrow.start])?,
    };
    Some(start..arrow.end)
}

/// The left side and the arrow of another rule, on the same line as this right side.
fn following_rule(body: &str) -> Option<Range<usize>> {
    unquoted(body).find_map(|(at, _)| {
        let end = at + arrow::leading(&body[at..], Edition::Second)?;
        let start = head_start(&body[..at])?;
        let (before, head) = body.split_at(start);
        let is_capital = head.starts_with(|c: char| c.is_uppercase() || c == '<');
        let own = before.trim_end();
        let is_apart = match (
            own.ends_with([',', ';', '$', '&']) || own.ends_with("\\\\"),
            own.len() < before.len(),
        ) {
            (true, is_spaced) => is_spaced || is_capital,
            (false, is_spaced) => is_spaced && is_capital,
        };
        (is_apart && !own.trim_start().is_empty() && !own.ends_with(BARS)).then_some(start..end)
    })
}

/// Whether a line starts with a bar, and so goes on with the rule above it.
pub(super) fn is_continuation(line: &str) -> bool {
    let mut rest = line.trim_start_matches([' ', '\t', '&']);
    while let Some(command) = rest.strip_prefix('\\') {
        rest = match Command::read(command) {
            Some((Command::Sign('|'), _)) => return true,
            Some((Command::Space, after)) => after,
            _ => command.strip_prefix([',', ';', ' ']).unwrap_or(""),
        }
        .trim_start_matches([' ', '&']);
    }
    rest.trim_start().starts_with(BARS)
}

/// Whether a first line is a title, as opposed to a rule whose arrow is mistyped.
fn is_title(line: &str) -> bool {
    let first_word = line.trim_start().chars().take_while(|c| c.is_alphabetic()).count();
    first_word > 2 && !line.contains(['|', '>', '→', '⟶', '='])
}
