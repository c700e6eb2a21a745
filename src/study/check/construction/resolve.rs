//! From the text of a table to what it says: what each row stands for, and which row each cell names.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Construction;
use super::lazy::{LazyConstruction, MeaningId};
use crate::format::work::{Cell, is_nothing, name_and_set, unmarked};
use crate::study::check::CheckError;
use crate::study::check::names::{is_bracketed, is_dead, key};
use crate::study::check::transitions::{Row as Written, Transitions};

/// How to take a name without brackets that could be made of the given automaton's names.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Naming {
    /// `q0q1` is {q0,q1}, and `q1` is {q1}.
    Meaningful,
    /// `q1` is just the second row.
    Arbitrary,
}

pub(super) struct Row {
    pub(super) name: Cell,
    pub(super) stated: Option<MeaningId>,
    pub(super) is_start: bool,
    /// It is not known if the table has no marks at all.
    pub(super) is_accepting: Option<bool>,
    pub(super) targets: Vec<Target>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Target {
    /// The position of the row that the cell names.
    pub(super) row: Option<usize>,
    /// What the cell itself says that it stands for.
    pub(super) stated: Option<MeaningId>,
    /// Whether it says that there is no move, or names a dead state that has no row.
    pub(super) is_nowhere: bool,
}

/// Whether a table writes out its sets or pairs.
pub(super) fn has_brackets(table: &Transitions) -> bool {
    let mut names = table.rows.iter().flat_map(|row| row.remarks.iter().chain([&row.name]));
    names.any(|name| is_bracketed(&name.text) || name_and_set(&name.text).is_some())
}

impl Naming {
    /// The ways in which a table's names may be meant.
    pub(super) fn of(table: &Transitions, construction: &dyn Construction) -> Vec<Self> {
        let names = table.rows.iter().map(|row| key(&row.name.text));
        let names = Vec::from_iter(names.filter(|name| !is_nothing(name)));
        let sizes =
            Vec::from_iter(names.iter().filter_map(|it| Some(construction.read(it)?.len())));
        let is_chance = sizes.iter().all(|&size| size == 1)
            || 2 * sizes.len() <= names.len()
            || names.iter().all(|name| name.chars().count() == 1)
            || is_numbering(&names);
        let is_open = !sizes.is_empty() && is_chance && !names.iter().any(|it| is_bracketed(it));
        if is_open { vec![Self::Meaningful, Self::Arbitrary] } else { vec![Self::Meaningful] }
    }
}

/// Whether names count up, in any order, as `q0`, `q1`, …, `q12` do.
fn is_numbering(names: &[String]) -> bool {
    let number = |name: &String| {
        let digits = name.trim_start_matches(|c: char| !c.is_ascii_digit());
        digits.parse::<usize>().ok().filter(|number| number.to_string() == digits)
    };
    let is_small = |number: usize| number <= names.len() + 1;
    names.iter().all(|name| number(name).is_some_and(is_small))
}

struct Resolver<'w, 'a> {
    dfa: &'w mut LazyConstruction<'a>,
    naming: Naming,
    by_name: FxHashMap<String, usize>,
    /// What names stand for, by the lines around the table and by cells such as `B = {1,2}`.
    legend: FxHashMap<String, MeaningId>,
}

pub(super) fn rows(
    table: &Transitions,
    naming: Naming,
    dfa: &mut LazyConstruction<'_>,
) -> Result<Vec<Row>, CheckError> {
    let (by_name, legend) = <_>::default();
    let mut resolver = Resolver { dfa, naming, by_name, legend };
    let in_cells = table.rows.iter().flat_map(|row| &row.cells).filter_map(|cell| {
        name_and_set(&cell.text).map(|(name, set)| (cell.saying(name), cell.saying(set)))
    });
    for (name, set) in table.legend.iter().cloned().chain(in_cells) {
        if let Some(meaning) = resolver.read(&set.text) {
            resolver.legend.entry(key(&name.text)).or_insert(meaning);
        }
    }
    let has_start = table.rows.iter().any(|row| row.is_start);
    let has_marks = has_start
        || resolver.dfa.marker.needs_marks
        || table.rows.iter().any(|row| row.is_accepting);
    let used =
        FxHashSet::from_iter(table.rows.iter().flat_map(|it| &it.cells).map(|it| key(&it.text)));
    let mut rows = Vec::new();
    for (position, row) in table.rows.iter().enumerate() {
        let (name, stated) = resolver.heading(row, &used)?;
        for text in [&name.text, &row.name.text] {
            resolver.by_name.entry(key(text)).or_insert(position);
        }
        let is_accepting = has_marks.then_some(row.is_accepting);
        rows.push(Row { name, stated, is_start: row.is_start, is_accepting, targets: Vec::new() });
    }
    let stated = rows.iter().enumerate().rev().filter_map(|(at, row)| Some((row.stated?, at)));
    let by_meaning = FxHashMap::from_iter(stated);
    if !has_start {
        let start = by_meaning.get(&resolver.dfa.start).copied().unwrap_or(0);
        rows.iter_mut().skip(start).take(1).for_each(|row| row.is_start = true);
    }
    for (position, written) in table.rows.iter().enumerate() {
        for cell in &written.cells {
            let mut target = resolver.target(cell)?;
            target.row = target.row.or_else(|| by_meaning.get(&target.stated?).copied());
            rows[position].targets.push(target);
        }
    }
    Ok(rows)
}

impl Resolver<'_, '_> {
    fn read(&mut self, text: &str) -> Option<MeaningId> {
        self.dfa.construction.read(text).map(|meaning| self.dfa.id(meaning))
    }

    /// What a text stands for by its own look.
    fn told_by(&mut self, cell: &Cell) -> Result<Option<MeaningId>, CheckError> {
        let (construction, marker) = (self.dfa.construction, self.dfa.marker);
        if is_bracketed(&cell.text) && !is_nothing(&cell.text) {
            let meaning = self.read(&cell.text);
            return meaning.map(Some).ok_or_else(|| construction.unreadable(cell, marker));
        }
        let is_meaningful = self.naming == Naming::Meaningful || is_nothing(&cell.text);
        Ok(is_meaningful.then(|| self.read(&cell.text)).flatten())
    }

    /// The same for the brackets after a name, which may only hold a remark, as in `D (dead)`.
    fn after_name(&mut self, set: &Cell) -> Result<Option<MeaningId>, CheckError> {
        let is_remark = set.text.starts_with('(') && !set.text.contains(',');
        if is_remark { Ok(None) } else { self.told_by(set) }
    }

    /// The name by which cells know a row, and what it is said to stand for.
    fn heading(
        &mut self,
        row: &Written,
        used: &FxHashSet<String>,
    ) -> Result<(Cell, Option<MeaningId>), CheckError> {
        let own = &row.name;
        if let Some((name, set)) = name_and_set(&own.text) {
            let name = if name.is_empty() { own.clone() } else { own.saying(name) };
            return Ok((name, self.after_name(&own.saying(set))?));
        }
        let remarks = || row.remarks.iter().chain(&row.closure);
        let is_set = |cell: &&Cell| {
            let is_prose = cell.text.contains(' ') && !cell.text.starts_with(['{', '[', '(']);
            cell.text == "∅"
                || is_bracketed(&cell.text)
                    && (!is_prose || !cell.text.contains(char::is_lowercase))
        };
        if is_bracketed(&own.text) || is_nothing(&own.text) {
            let bare = remarks().map(|remark| remark.saying(unmarked(&remark.text).1));
            let mut names = bare.filter(|it| !is_bracketed(&it.text) && !is_nothing(&it.text));
            let is_named = !used.contains(&key(&own.text));
            let name = names
                .find(|name| used.contains(&key(&name.text)) || is_named && name.text.len() < 4);
            return Ok((name.unwrap_or_else(|| own.clone()), self.told_by(own)?));
        }
        let in_column = remarks().find(is_set).map(|set| self.told_by(set)).transpose()?.flatten();
        let in_words =
            remarks().find(|it| it.text.contains(',')).and_then(|it| self.read(&it.text));
        let stated = in_column.or(in_words).or(self.legend.get(&key(&own.text)).copied());
        Ok((own.clone(), if stated.is_some() { stated } else { self.told_by(own)? }))
    }

    fn target(&mut self, cell: &Cell) -> Result<Target, CheckError> {
        let text = unmarked(&cell.text).1;
        let row = |name: &str| self.by_name.get(&key(name)).copied();
        if let Some(row) = row(text).filter(|_| !text.is_empty()) {
            return Ok(Target { row: Some(row), ..Target::default() });
        } else if let Some((name, set)) = name_and_set(text) {
            let row = row(name).filter(|_| !name.is_empty());
            let stated = self.after_name(&cell.saying(set))?;
            return Ok(Target { row, stated, is_nowhere: false });
        }
        let stated = match self.legend.get(&key(text)) {
            Some(&stated) => Some(stated),
            None => self.told_by(&cell.saying(text))?,
        };
        let is_none = stated.is_none_or(|it| self.dfa.is_dead(it));
        Ok(Target { row: None, stated, is_nowhere: is_none && is_dead(text) })
    }
}
