//! JFLAP's grammars. Each production is respelt as one of our rules, which are checked in one place.

use super::{Element, Reader, child, children, content, part};
use crate::format::{Diagnostic, Fault};
use crate::model::Grammar;
use crate::model::expression::signs::{Edition, Sign};
use crate::model::grammar::Context;
use crate::model::text::clip;

impl Reader<'_> {
    pub(super) fn grammar(&mut self, structure: Element<'_>) -> Result<Grammar, Diagnostic> {
        let parent = part(structure, "production_set").unwrap_or(structure);
        let (mut rules, mut elements) = (Vec::new(), Vec::new());
        for production in children(parent, "production") {
            let side = |old, new| child(production, old).or(child(production, new)).map(content);
            let left = side("left", "lhs").unwrap_or_default();
            let right = side("right", "rhs").unwrap_or_default();
            if left.is_empty() && right.is_empty() {
                continue;
            }
            if !matches!(left.chars().collect::<Vec<_>>()[..], [variable] if variable.is_uppercase())
            {
                let cause = format!(
                    "the left side of {} → {} is not one variable, so the grammar is neither right-linear nor left-linear",
                    clip(&left, 30),
                    clip(&right, 30)
                );
                let hint = "in JFLAP a variable is one capital letter";
                return Err(self.at(Fault::Syntax(cause), production).with_hint(hint));
            }
            if let Some(sign) = right.chars().find(|&c| Sign::of(c).is_some() && !c.is_uppercase())
            {
                let hint = "in JFLAP each alternative has a row, and ε is an empty right side";
                self.warn(Fault::OrdinarySymbol(sign.to_string()), production, hint);
            }
            rules.push(format!("{left} -> {}", escaped(&right)));
            elements.push(production);
        }
        let start = part(structure, "start_var").and_then(|part| child(part, "value")).map(content);
        let start = start.as_deref().filter(|start| !start.trim().is_empty());
        // In the first edition, as in JFLAP, `eps` is three terminals.
        let context = Context { start, edition: Edition::First, ..Context::default() };
        Grammar::read(&rules, &context).map(|parsed| parsed.grammar).map_err(|error| {
            let element = elements.get(error.rule).copied().unwrap_or(structure);
            self.at(Fault::Grammar(error.fault), element)
        })
    }
}

/// A right side in which nothing is a sign: a capital is a variable, and the rest are terminals.
fn escaped(right: &str) -> String {
    let written = |c: char| match c {
        _ if c.is_ascii_alphanumeric() => c.to_string(),
        _ if c.is_uppercase() => format!("<{c}>"),
        _ => format!("\\{c}"),
    };
    right.chars().map(written).collect()
}
