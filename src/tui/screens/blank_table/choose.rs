//! Choosing which table to fill in, for the document on the screen.

use std::sync::Arc;

use super::{Filling, Verdict};
use crate::algorithm::queries::Engine;
use crate::algorithm::{self, Options, Topic};
use crate::model::{Kind, Language};
use crate::study::check::{BlankTable, Problem};
use crate::tui::prelude::*;
use crate::workspace::Activity;

const PRODUCT: &str = "a row for each pair of states";

/// Each algorithm, with the name of its table and what goes into that.
const TABLES: [(&str, &str, &str); 10] = [
    ("subset", "The subset construction", "a row for each set of states"),
    ("epsilon-closure", "ε-closures", "a set for each state"),
    ("remove-epsilon", "Removing ε-moves", "the moves without ε"),
    ("moore", "Rounds of refinement", "a partition for each round"),
    ("table-filling", "The triangle of pairs", "a mark for each pair that differs"),
    ("intersection", "The product for an intersection", PRODUCT),
    ("union", "The product for a union", PRODUCT),
    ("difference", "The product for a difference", PRODUCT),
    ("xor", "The product for a symmetric difference", PRODUCT),
    ("simplify", "A chain of equal expressions", "one expression for each step"),
];

pub fn pick(cx: &Context) -> Effect {
    let Some(open) = cx.document() else {
        return Effect::say(format!(
            "A blank table is for a document. Press {} to open one.",
            cx.key("open")
        ));
    };
    let running = open.activity.as_ref();
    let item = |&(name, label, detail): &(&str, &str, &str)| {
        let mut activity = Activity::new(algorithm::find(name).ok()?, cx.options.clone());
        activity.second =
            running.and_then(|it| it.second.clone()).filter(|_| activity.entry.operands() > 1);
        let setup = Setup { activity, asks_all: false, parameters_asked: 0, is_by_hand: true };
        Some(Item::new(label, detail, DocumentAction::Proceed(Box::new(setup))).keywords(&[name]))
    };
    let is_expression = matches!(open.language(), Language::Regex(_));
    let tables = || TABLES.iter().filter(|table| is_expression || table.0 != "simplify");
    let usual = match (open.language(), running.map(|it| it.entry)) {
        (_, Some(entry)) if tables().any(|table| table.0 == entry.name()) => entry.name(),
        (_, Some(entry)) if entry.topic() == Topic::Minimization => "moore",
        (Language::Automaton(dfa), _) if matches!(dfa.kind(), Kind::Dfa | Kind::PartialDfa) => {
            "moore"
        }
        (Language::Regex(_), _) => "simplify",
        _ => "subset",
    };
    let selected = tables().position(|table| table.0 == usual).unwrap_or(0);
    Picker::new("Which table will you fill in?", tables().filter_map(item))
        .selecting(selected)
        .into()
}

pub fn begin(activity: &Activity, cx: &Context) -> Option<Effect> {
    let (open, entry) = (cx.document()?, activity.entry);
    let (operands, options) = (activity.operands(open.language()), activity.options.clone());
    let name = TABLES.iter().find(|table| table.0 == entry.name())?.1;
    let title = format!("{name}: {}", open.label);
    Some(Effect::job(Lane::Foreground("Preparing the table"), move |watch| {
        let (engine, options) =
            (Engine { limits: options.limits, watch }, Options { method: None, ..options });
        let problem = match Problem::new(entry, operands, &options, engine) {
            Ok(problem) => Arc::new(problem),
            Err(error) => return Effect::fail("There is no table for this", error),
        };
        let table = BlankTable::of(&problem, options.notation);
        let Some(cursor) = table.open_cells().next() else {
            return Effect::say("This table would have no cell to fill in.");
        };
        let drawings: Option<_> =
            problem.automata().into_iter().map(preview::small_drawing).collect();
        let (entry, verdict, changed) = (None, Verdict::None, Vec::new());
        Effect::study(Filling {
            title,
            problem,
            drawings: drawings.unwrap_or_default(),
            table,
            cursor,
            entry,
            verdict,
            changed,
            given_row: 0,
        })
    }))
}
