//! Labels that are whole expressions, as on the edges of a generalized NFA.

use super::{Declarations, Label, MOVE_BYTES, Spelling};
use crate::format::label::Item;
use crate::format::{Diagnostic, Fault, markup, plain};
use crate::model::expression::signs::Edition;
use crate::model::text::clip;
use crate::model::{Alphabet, Expr, Regex};

const AS_EXPRESSION: &str = "an expression, as in a generalized NFA";

/// Whether a warning only says that some label is read as an expression.
pub(in crate::format) fn tells_of_expression(warning: &Diagnostic) -> bool {
    matches!(warning.fault(), Fault::ReadAs { meaning, .. } if meaning == AS_EXPRESSION)
}

impl Label {
    /// Whether it has a part of several characters that is not known to be one symbol.
    pub(super) fn is_compound(&self, items: &[Item], listed: &Alphabet) -> bool {
        let is_long = |item: &Item| matches!(item, Item::Bare(part) if part.chars().nth(1).is_some() && listed.id(part).is_none());
        self.spelling == Spelling::Free && items.iter().any(is_long)
    }

    /// Whether it can hardly be anything but an expression: `ab*`, `a(b|c)`, or `ab+ba` where
    /// a and b are symbols.
    pub(super) fn is_expression(&self, seen: &Alphabet) -> bool {
        let text = markup::formula(&self.text).replace([' ', '^'], "");
        let is_operand = |c: char| c.is_alphanumeric() || matches!(c, ')' | ']' | '}');
        let follows_operand = |signs: &[char]| {
            text.chars()
                .zip(text.chars().skip(1))
                .any(|(c, next)| is_operand(c) && signs.contains(&next))
        };
        let is_known = |c: char| matches!(c, '+' | 'ε' | 'λ') || seen.id(&c.to_string()).is_some();
        let has_brackets = text.contains('(') && text.contains(')') && !text.contains(',');
        text.contains(char::is_alphanumeric)
            && (follows_operand(&['*', '∗'])
                || follows_operand(&['|', '∪', '+']) && has_brackets
                || follows_operand(&['+']) && text.chars().all(is_known))
    }

    /// The text of its expression. A comma outside brackets lists alternatives, as on any arrow.
    fn expression(&self) -> String {
        let (text, mut depth) = (markup::formula(&self.text), 0_usize);
        let is_comma = |c| {
            match c {
                '(' | '{' | '[' => depth += 1,
                ')' | '}' | ']' => depth = depth.saturating_sub(1),
                _ => {}
            }
            depth == 0 && matches!(c, ',' | '\n')
        };
        let parts = Vec::from_iter(text.split(is_comma).filter(|part| !part.trim().is_empty()));
        parts.join(if text.contains('+') { "+" } else { "|" })
    }

    /// The symbols that its expression names. Any mistake in it is reported when it is read.
    pub(super) fn symbols(&self) -> Alphabet {
        let regex = Regex::parse(&self.expression().replace('Σ', "ε"), None, &Alphabet::default());
        regex.map(|regex| regex.alphabet().clone()).unwrap_or_default()
    }
}

impl Declarations<'_> {
    /// A label's expression. `alphabet` has all the file's symbols, and `seen` those that it lists
    /// or has alone on some arrow.
    pub(super) fn expression(
        &mut self,
        label: &Label,
        alphabet: &Alphabet,
        seen: &Alphabet,
    ) -> Result<Expr, Diagnostic> {
        let (text, hint) = (label.expression(), "if it is one symbol, put it in quotes");
        let place = |fault, _| Diagnostic::from(fault);
        let parsed = plain::parse_expression(&text, (None, Edition::Second), alphabet, place);
        let (regex, lints) = parsed
            .map_err(|error| self.at(error.fault().clone(), label.first.clone()).with_hint(hint))?;
        let expr = regex.expr().clone();
        if expr.is_extended() {
            let what = format!("an arrow with ∩ or ¬ in its expression `{}`", clip(&text, 40));
            return Err(self.at(Fault::Unsupported(what), label.first.clone()));
        }
        self.spend(MOVE_BYTES * expr.size())?;
        for lint in lints {
            self.warn(lint.fault().clone(), label.first.clone(), lint.hint().map(str::to_owned));
        }
        let is_told = self.warnings.iter().any(tells_of_expression);
        if !is_told && expr.alphabet().symbols().iter().any(|symbol| seen.id(symbol).is_none()) {
            self.warn(Fault::read_as(&text, AS_EXPRESSION), label.first.clone(), hint);
        }
        Ok(expr)
    }
}
