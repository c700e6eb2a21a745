//! Signs from other notations, which a rule takes for terminals, and their other meanings.

use super::arrow::ARROWS;
use super::{Context, Grammar, GrammarFault, Linearity, Production};
use crate::model::Alphabet;
use crate::model::expression::signs::{BARS, Edition, Fix, Meaning, names_empty_word};

/// Terminals that some courses write for the empty word.
const EMPTY_WORD: [&str; 8] = ["e", "$", "&", "!", "^", "@", "#", "€"];
/// Terminals that some courses write between alternatives.
const SEPARATORS: [&str; 4] = ["/", "+", ",", "∪"];

/// What looks unmeant in one alternative that could be read. `rest` is the rest of its rule.
pub(super) fn in_alternative(
    body: &str,
    rest: &str,
    context: &Context<'_>,
) -> Option<GrammarFault> {
    let is_declared = |sign: &str| context.more.id(sign).or(context.terminals.id(sign)).is_some();
    let is_nothing = ["null", "nil", "empty", "none"].contains(&body) && !is_declared(&body[..1]);
    if is_nothing || context.edition == Edition::First && names_empty_word(body) {
        return Some(GrammarFault::SpeltOut(body.to_owned()));
    }
    if let Some(sign) = EMPTY_WORD.into_iter().find(|&sign| sign == body && !is_declared(sign)) {
        return Some(GrammarFault::LoneSign(sign));
    }
    let next = rest[..rest.floor_char_boundary(80)].split(BARS).nth(1).unwrap_or_default();
    let is_open = |text: &str| text.matches('(').count() > text.matches(')').count();
    if body.len() > 1 && is_open(body) && !is_declared("(") && !is_open(&format!("({next}")) {
        return Some(GrammarFault::Brackets);
    }
    let remark =
        body.strip_suffix(')').and_then(|rest| rest.rsplit_once(" (")).map(|(_, words)| words);
    let is_words =
        |words: &str| words.len() > 2 && words.chars().all(|c| c.is_lowercase() || c == ' ');
    if remark.is_some_and(is_words) && !is_declared("(") {
        return Some(GrammarFault::Remark);
    }
    let is_terminal = |c: char| c.is_lowercase() || c.is_numeric();
    let repeated = unquoted(body).split_once('*').map(|(before, _)| before);
    if repeated.is_some_and(|before| before.ends_with(is_terminal)) && !is_declared("*") {
        return Some(GrammarFault::Star);
    }
    // `a+b` may well be three terminals, but hardly with spaces round the sign.
    let separators = ARROWS.into_iter().chain(["/", " + ", ", ", "; ", "∪"]);
    let separator = inner(body, separators.filter(|sign| !is_declared(sign.trim())));
    let separator = separator.map(|sign| GrammarFault::Separator(sign.trim()));
    separator.or(full_stop(body).filter(|_| rest.is_empty()).map(GrammarFault::Punctuation))
}

/// How to mend a production that is not regular, if another notation may be what makes it so.
pub(super) fn hint(production: &str) -> Option<&'static str> {
    let body = production.split_once(" → ")?.1;
    let separator = || inner(body, ["/", "+", ",", ";", "∪"]).map(GrammarFault::Separator);
    in_alternative(body, "", &Context::default()).or_else(separator).map(|lint| lint.hint())
}

/// The first of these signs that has something on both sides, and is not quoted or escaped.
fn inner(body: &str, signs: impl IntoIterator<Item = &'static str>) -> Option<&'static str> {
    let is_inner = |sign: &&str| {
        unquoted(body).match_indices(sign).any(|(at, _)| at > 0 && at + sign.len() < body.len())
    };
    signs.into_iter().find(is_inner)
}

/// An alternative up to its first quote, bracket or escape.
fn unquoted(body: &str) -> &str {
    &body[..body.find(['"', '<', '\\']).unwrap_or(body.len())]
}

fn full_stop(body: &str) -> Option<char> {
    let before = body.strip_suffix([';', '.', ','])?;
    body.chars().next_back().filter(|_| !before.is_empty() && !before.ends_with('\\'))
}

impl GrammarFault {
    /// The other way to read the sign that this warns of.
    pub(crate) fn fix(&self) -> Option<Fix> {
        match *self {
            Self::LoneSign(sign) => {
                Some(Fix { sign: sign.to_owned(), meaning: Meaning::EmptyWord })
            }
            Self::Separator(sign) if SEPARATORS.contains(&sign) => {
                Some(Fix { sign: sign.to_owned(), meaning: Meaning::Union })
            }
            _ => None,
        }
    }
}

impl Grammar {
    /// The terminals that stand only where ε or a bar could.
    pub(super) fn possible_fixes(&self) -> Vec<Fix> {
        let fits = |sign: &str, meaning| {
            let has_sign = |rule: &&Production| rule.terminals.iter().any(|t| **t == *sign);
            let mut uses = self.productions.iter().filter(has_sign).peekable();
            uses.peek().is_some()
                && uses.all(|rule| {
                    let is_alone = rule.terminals.len() == 1 && rule.variable.is_none();
                    is_alone == (meaning == Meaning::EmptyWord)
                })
        };
        let empty_words = EMPTY_WORD.map(|sign| (sign, Meaning::EmptyWord));
        let signs = empty_words.into_iter().chain(SEPARATORS.map(|sign| (sign, Meaning::Union)));
        signs
            .filter(|&(sign, meaning)| self.alphabet.id(sign).is_some() && fits(sign, meaning))
            .map(|(sign, meaning)| Fix { sign: sign.to_owned(), meaning })
            .collect()
    }

    /// Whether a lone sign is worth a warning. Beside `d`, an `e` is only the next letter.
    pub(super) fn is_likely(&self, fault: &GrammarFault) -> bool {
        fault.fix().is_some_and(|fix| {
            self.fixes.contains(&fix) && (fix.sign != "e" || self.alphabet.id("d").is_none())
        })
    }

    /// The other ways to read the rules that it was typed as.
    pub(crate) fn fixes(&self) -> &[Fix] {
        &self.fixes
    }

    /// The grammar in which a terminal is the empty word, or separates alternatives.
    pub(crate) fn fixed(&self, fix: &Fix) -> Option<Self> {
        self.alphabet.id(&fix.sign)?;
        let mut productions = Vec::new();
        for Production { head, terminals, variable } in self.productions.iter() {
            let pieces = terminals.split(|terminal| **terminal == *fix.sign);
            let pieces: Vec<_> = match fix.meaning {
                Meaning::Union => pieces.map(<[_]>::to_vec).collect(),
                Meaning::EmptyWord => vec![pieces.flatten().cloned().collect()],
                _ => return None,
            };
            let beside = if self.linearity == Linearity::Left { 0 } else { pieces.len() - 1 };
            for (index, terminals) in pieces.into_iter().enumerate() {
                let variable = variable.filter(|_| index == beside);
                productions.push(Production { head: *head, terminals, variable });
            }
        }
        let others = Alphabet::new(self.alphabet.symbols().iter().filter(|s| ***s != *fix.sign));
        let fixed =
            Self::new(self.variables.to_vec(), self.start, productions, self.linearity, &others);
        Some(Self { fixes: self.fixes.iter().filter(|&f| f != fix).cloned().collect(), ..fixed })
    }
}
