//! The languages that a proof may take to be known not to be regular.

use super::chain::Chain;
use super::compare;
use crate::study::practice::budget::{Budget, SearchError};
use crate::study::practice::oracle::{Oracle, SHORT_WORDS};
use crate::study::practice::proof::Objection;

/// Each stands for itself with any other symbols for a, b and c. No other word here has those letters.
pub(in crate::study::practice::proof) const KNOWN: [&str; 28] = [
    "a^n b^n",
    "a^n b^2n",
    "a^2n b^n",
    "a^n b^3n",
    "a^3n b^n",
    "a^i b^j, i < j",
    "a^i b^j, i <= j",
    "a^i b^j, i > j",
    "a^i b^j, i >= j",
    "a^i b^j, i != j",
    "a^n b a^n",
    "a^n bb a^n",
    "a^n b a^n b",
    "b a^n b a^n",
    "a^n b^n a^n",
    "a^n c b^n",
    "a^n b^n c^n",
    "ww, w in {a,b}*",
    "ww^R, w in {a,b}*",
    "wcw, w in {a,b}*",
    "wcw^R, w in {a,b}*",
    "w in {a,b}*, w = w^R",
    "w in {a,b}*, #a = #b",
    "w in {a,b}*, #a > #b",
    "a^(n^2)",
    "a^(2^n)",
    "a^(n!)",
    "a^n, n is prime",
];

/// Reads the `= a^n b^n` that ends a chain.
pub(super) fn read(typed: &str) -> Result<Oracle, Objection> {
    match typed.trim_start().starts_with('=') {
        true => Ok(Oracle::of_form(&typed.replacen('=', " ", 1))?),
        false => Oracle::of_form(typed)
            .ok()
            .filter(|named| !named.is_expression())
            .ok_or(Objection::Operation),
    }
}

/// The known language that has the same words as this one, as far as they are compared.
pub(super) fn like(named: &Oracle, budget: &mut Budget<'_>) -> Result<Option<Oracle>, SearchError> {
    let symbols: Vec<char> = named.alphabet().symbols().concat().chars().collect();
    let orders: &[&[usize]] = match symbols.len() {
        1 => &[&[0]],
        2 => &[&[0, 1], &[1, 0]],
        3 => &[&[0, 1, 2], &[0, 2, 1], &[1, 0, 2], &[1, 2, 0], &[2, 0, 1], &[2, 1, 0]],
        _ => &[],
    };
    let sigma = Vec::from_iter(symbols.iter().map(char::to_string)).join(",");
    // Leaving out finitely many words, such as the one for n = 0, keeps a language from being regular.
    for (form, ending) in ["", ", n >= 1"].into_iter().flat_map(|end| KNOWN.map(|form| (form, end)))
    {
        let used = "abc".chars().filter(|&symbol| form.contains(symbol)).count();
        for order in orders.iter().filter(|order| order.len() == used) {
            let renamed = |sign: char| "abc".find(sign).map_or(sign, |index| symbols[order[index]]);
            let form = String::from_iter(form.chars().map(renamed));
            if let Ok(known) = Oracle::of_form(&format!("{form}{ending}, Σ = {{{sigma}}}"))
                && agree(named, &known, budget)?
            {
                return Ok(Some(known));
            }
        }
    }
    Ok(None)
}

fn agree(named: &Oracle, known: &Oracle, budget: &mut Budget<'_>) -> Result<bool, SearchError> {
    // Most of them differ on a short word, which saves looking for long ones.
    for word in named.short_words(SHORT_WORDS) {
        if named.contains(&word, budget)? != known.has(&named.written(&word), budget)? {
            return Ok(false);
        }
    }
    Ok(compare(&Chain::default(), named, known, &mut budget.renewed())?.is_ok())
}
