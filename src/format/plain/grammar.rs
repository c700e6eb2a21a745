//! A grammar as plain text, and the warnings about rules wherever they stand.

use std::io::Write;

use rustc_hash::FxHashSet;

use super::layout::{Layout, is_continuation};
use super::{declared_start, escaped, is_comment, within};
use crate::format::fault::suggestion;
use crate::format::{Diagnostic, Fault, Format, Reading, WriteError, marks, scan};
use crate::model::expression::signs::Edition;
use crate::model::grammar::{Context, Parsed, arrow};
use crate::model::{Grammar, GrammarError, GrammarFault, Language, VariableId};

/// Whether a line starts like a rule: one name, then an arrow.
fn is_rule(line: &str) -> bool {
    let line = line.trim_start();
    let follows = |rest: &str| arrow::leading(rest.trim_start(), Edition::Second).is_some();
    if line.starts_with('<') {
        return line.match_indices('>').any(|(at, _)| follows(&line[at + 1..]));
    }
    line.starts_with(char::is_alphabetic) && follows(line.trim_start_matches(scan::is_in_name))
}

/// Whether the first lines of a text are rules, with at most the definition of a grammar round them.
pub(in crate::format) fn is_grammar(lines: &[&str]) -> bool {
    let is_marked = |line: &&str| !is_rule(line) && marks::is_marked(line);
    let rules = lines.iter().filter(|line| is_rule(line)).count();
    let others =
        lines.iter().filter(|line| !is_continuation(line) && declared_start(line).is_none());
    // A table's corner may be `Input →`, so one rule among many lines is not enough.
    let is_bare = rules > 0 && others.count() <= 2 * rules && !lines.iter().any(is_marked);
    let is_laid_out = |layout: Layout<'_>| {
        let rules = layout.rules.len() - layout.stray_lines;
        let is_explained = layout.stray_lines == 0 || layout.definition.lists_variables;
        let starts_with_name =
            |rule: &&str| rule.starts_with(|c: char| c.is_uppercase() || c == '<');
        rules > 0 && is_explained && layout.rules.iter().any(starts_with_name)
    };
    matches!(lines, [only] if declared_start(only).is_some())
        || is_bare
        || Layout::of(&lines.join("\n")).is_ok_and(is_laid_out)
}

/// The left side of a rule, without its markup.
fn head(rule: &str) -> Option<&str> {
    let left = &rule[..arrow::find(rule, Edition::Second)?.start];
    Some(left.trim_matches(|c: char| c.is_whitespace() || "&$".contains(c)))
}

pub(in crate::format) fn read_grammar(text: &str) -> Result<Reading, Diagnostic> {
    let Layout { rules, title, start: start_line, definition, is_latex, .. } = Layout::of(text)?;
    let formal_rules = rules.iter().filter(|_| definition.is_formal);
    let heads: FxHashSet<&str> = formal_rules.filter_map(|rule| head(rule)).collect();
    let is_variable = |name: &str| heads.contains(name);
    let defined = definition.start.as_deref().or_else(|| definition.start_in_tuple(is_variable));
    // Where the variables are listed, the order of the rules says nothing.
    let usual = Some("S").filter(|start| definition.lists_variables && is_variable(start));
    let context = Context {
        start: start_line.or(defined).or(usual),
        terminals: definition.terminals(is_variable),
        is_latex,
        ..Context::default()
    };
    drop(heads);
    let place = |error: GrammarError| match (&error.fault, start_line) {
        (GrammarFault::IdleStart(_), Some(start)) => {
            Diagnostic::at_part(Fault::Grammar(error.fault), text, start)
        }
        (GrammarFault::IdleStart(_), None) => Fault::Grammar(error.fault).into(),
        _ => {
            let rule = rules.get(error.rule).unwrap_or(&text);
            within(Fault::Grammar(error.fault), text, rule, error.span)
        }
    };
    let (Parsed { grammar, .. }, mut warnings) = parse_rules(&rules, &context, place)?;
    if context.start.is_none() && has_unused_s(&grammar) {
        let fault = GrammarFault::FirstIsStart(grammar.variables()[grammar.start()].clone());
        warnings.push(place(GrammarError { fault, rule: 0, span: 0..1 }).into_warning());
    }
    let unlisted = grammar.alphabet().symbols().iter().find(|s| context.terminals.id(s).is_none());
    if let Some(name) = unlisted.filter(|_| !context.terminals.is_empty() && warnings.is_empty()) {
        let fault = Fault::Unlisted { what: "terminal", name: name.to_string() };
        warnings.push(Diagnostic::from(fault).into_warning());
    }
    let mut reading =
        Reading { warnings, ..Reading::new(Language::Grammar(grammar), Format::Grammar) };
    reading.document.name = title.map(str::to_owned);
    reading.has_comments = text.lines().any(is_comment);
    Ok(reading)
}

/// Whether there are rules for an `S` that is neither the start nor used by another variable.
fn has_unused_s(grammar: &Grammar) -> bool {
    let is_s =
        |variable: VariableId| grammar.variables()[variable] == "S" && variable != grammar.start();
    let (own, others): (Vec<_>, Vec<_>) =
        grammar.productions().iter().partition(|rule| is_s(rule.head));
    !own.is_empty() && !others.iter().any(|rule| rule.variable.is_some_and(is_s))
}

/// Reads rules, with their warnings. `place` finds a fault in the file.
pub(in crate::format) fn parse_rules<S: AsRef<str>>(
    rules: &[S],
    context: &Context<'_>,
    place: impl Fn(GrammarError) -> Diagnostic,
) -> Result<(Parsed, Vec<Diagnostic>), Diagnostic> {
    let parsed = Grammar::read(rules, context).map_err(&place)?;
    let grammar = &parsed.grammar;
    let heads = || grammar.productions().iter().map(|rule| &grammar.variables()[rule.head]);
    let warning = |found: GrammarError| {
        let hint = match &found.fault {
            GrammarFault::IdleStart(name) => suggestion(name, heads()),
            // Any letter is one keystroke away from any other.
            GrammarFault::Undefined(name) => {
                let is_near = |head: &&String| {
                    name.len() > 1 || head.to_uppercase().starts_with(&name.to_uppercase())
                };
                suggestion(name, heads().filter(is_near))
            }
            _ => None,
        };
        let fix = found.fault.fix();
        place(found).with_hint(hint).with_fix(fix).into_warning()
    };
    let warnings = parsed.warnings.iter().cloned().map(warning).collect();
    Ok((parsed, warnings))
}

pub(in crate::format) fn write_grammar(
    grammar: &Grammar,
    out: &mut impl Write,
) -> Result<(), WriteError> {
    if grammar.productions().iter().all(|production| production.head != grammar.start()) {
        writeln!(out, "start: {}", escaped(&grammar.start_text()))?;
    }
    for mut rule in grammar.rules() {
        // A terminal at the end of a line must not look like the end of a sentence.
        if rule.ends_with([',', ';', '.']) {
            rule.insert(rule.len() - 1, '\\');
        }
        writeln!(out, "{}", escaped(&rule))?;
    }
    Ok(())
}
