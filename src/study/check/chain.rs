//! Marking a chain of expressions. Each link is judged against the one before it, so the steps after
//! a false one may well be true.

use super::{CheckError, Marker, Mistake, Report};
use crate::algorithm::Operand;
use crate::format::work::Cell;
use crate::model::text::{clip, count};
use crate::model::{Alphabet, Language};
use crate::study::judge::interpret;

/// The most of an expression that a sentence quotes.
const QUOTED: usize = 120;

/// `ends` has the language that the chain begins from, and then the one that it must come to, as far
/// as they are given.
pub(super) fn mark(ends: &[Language], marker: &Marker<'_>) -> Result<Report, CheckError> {
    let known = ends.first().map(|first| first.alphabet().clone()).unwrap_or_default();
    let chain = marker.work.chain(&known)?;
    let (mut links, mut notes) = (Vec::new(), Vec::new());
    for (cell, reading) in chain.links {
        let mut language = reading.document.language;
        if known.is_empty() {
            notes.extend(reading.warnings.iter().map(|warning| format!("{}.", warning.cause())));
        } else {
            let (meant, clauses) = interpret(&language, &known);
            notes.extend(clauses.into_iter().map(|clause| format!("{clause}.")));
            language = meant;
        }
        links.push((cell, language));
    }
    if links.len() + ends.len().min(1) < 2 {
        let hint = "put = between the expressions, or write one on each line";
        return Err(marker.unreadable("there is no chain of expressions here to mark", None, hint));
    }
    let first = if ends.len() > 1 { "first" } else { "given" };
    links.splice(..0, ends.first().map(|language| given(language, first)));
    links.extend(ends.get(1).map(|language| given(language, "second")));
    let alphabet = links.iter().fold(Alphabet::default(), |all, (_, it)| all.union(it.alphabet()));
    let (mut mistakes, mut steps) = (Vec::new(), 0);
    let mut last_right: Option<&Language> = None;
    for pair in links.windows(2) {
        let [(above, left), (cell, right)] = pair else { continue };
        marker.spend(1)?;
        steps += usize::from(above.text != cell.text);
        let compare = |left: &Language| {
            marker.engine.equivalent(&left.over(&alphabet), &right.over(&alphabet))
        };
        let verdict = compare(left)?;
        let Some(word) = verdict.witness else { continue };
        // To come back to the right language is no new mistake.
        if last_right.map(compare).transpose()?.is_some_and(|verdict| verdict.holds) {
            continue;
        }
        last_right = last_right.or(Some(left));
        let [left, right] = [above, cell].map(|cell| clip(&cell.text, QUOTED));
        let is_in_left = verdict.accepted_by == Some(Operand::First);
        let (with, without) = if is_in_left { (&left, &right) } else { (&right, &left) };
        let named = match word.symbols() {
            [] => "The empty word".to_owned(),
            _ => format!("The word {}", clip(&word.to_string(), QUOTED)),
        };
        mistakes.push(Mistake {
            place: cell.place.or(above.place),
            cell: format!("step {steps}"),
            found: cell.text.clone(),
            expected: above.text.clone(),
            message: format!("Step {steps} is false: {left} does not equal {right}."),
            reason: format!("{named} is in {with}, but not in {without}."),
            witness: Some(word),
        });
    }
    notes.dedup();
    for line in chain.prose.iter().take(3) {
        notes.push(format!("“{}” is taken for a remark.", clip(&line.text, 40)));
    }
    Ok(Report { notes, ..Report::new(mistakes, count(steps, "step")) })
}

/// A source as a link of the chain.
fn given(language: &Language, which: &str) -> (Cell, Language) {
    let source = if let Language::Regex(regex) = language { regex.source() } else { None };
    let text = source.map_or(format!("the {which} source"), |(text, _)| text.to_owned());
    (Cell { text, place: None }, language.clone())
}
