//! Comparing each cell with what its own row leads to.

use rustc_hash::{FxHashMap, FxHashSet};

use super::infer::Meanings;
use super::lazy::{LazyConstruction, MeaningId};
use super::resolve::{Row, Target};
use crate::algorithm::AlgorithmError;
use crate::format::work::{Cell, is_nothing};
use crate::model::SymbolId;
use crate::model::text::{agree, and, count};
use crate::study::check::names::{is_bracketed, key};
use crate::study::check::report::ONLY_MOVES;
use crate::study::check::transitions::Transitions;
use crate::study::check::{CheckError, Mistake, Report};

struct Judge<'j, 'a> {
    table: &'j Transitions,
    rows: &'j [Row],
    meanings: &'j Meanings,
    dfa: &'j mut LazyConstruction<'a>,
    /// The first row that stands for each state.
    owners: FxHashMap<MeaningId, usize>,
    /// For a row that only wrong cells name, the state that they should have named.
    intended: Meanings,
    /// Whether the table leaves out every state from which nothing is accepted.
    is_trimmed: bool,
    /// What has been said once: the right state, and the learner's text for it or for its row.
    told: FxHashSet<(MeaningId, String)>,
}

pub(super) fn report(
    table: &Transitions,
    rows: &[Row],
    meanings: &Meanings,
    dfa: &mut LazyConstruction<'_>,
) -> Result<Report, CheckError> {
    let owners =
        meanings.iter().enumerate().rev().filter_map(|(row, &it)| Some((it?, row))).collect();
    let mut is_trimmed = true;
    for &meaning in meanings.iter().flatten() {
        is_trimmed = is_trimmed && (meaning == dfa.start || !dfa.rejects_all(meaning)?);
    }
    let (intended, told) = (vec![None; rows.len()], FxHashSet::default());
    let mut judge = Judge { table, rows, meanings, dfa, owners, intended, is_trimmed, told };
    let mut mistakes = judge.misnamed_rows()?;
    mistakes.extend(judge.start());
    mistakes.extend(table.stray_move("A DFA has no ε-moves."));
    for row in 0..rows.len() {
        mistakes.extend(judge.row(row)?);
    }
    let unknown = rows.iter().zip(meanings).filter(|(_, meaning)| meaning.is_none());
    let unknown = Vec::from_iter(unknown.map(|(row, _)| &row.name.text));
    let unknown = (!unknown.is_empty()).then(|| {
        let it = agree(unknown.len(), "it stands for", "they stand for");
        let rows = agree(unknown.len(), "its row is", "their rows are");
        let names = and(unknown.iter().take(8));
        format!(
            "No word leads to {names}, and the work does not say what {it}. So {rows} not marked."
        )
    });
    let is_unmarked = rows.iter().all(|row| row.is_accepting.is_none());
    let judged = meanings.iter().flatten().count();
    Ok(Report::new(mistakes, count(judged, "row"))
        .noting(unknown)
        .noting_if(is_unmarked, ONLY_MOVES))
}

impl Judge<'_, '_> {
    /// What a cell stands for. If it gives a name and a set that disagree, it is the wrong one.
    fn written(&self, target: Target, expected: MeaningId) -> Option<MeaningId> {
        let named = target.row.and_then(|row| self.meanings[row]);
        target.stated.filter(|&stated| stated != expected).or(named).or(target.stated)
    }

    fn is_right(
        &mut self,
        row: usize,
        symbol: SymbolId,
        expected: MeaningId,
    ) -> Result<bool, AlgorithmError> {
        let (target, cell) = (self.rows[row].targets[symbol], &self.table.rows[row].cells[symbol]);
        let is_left_out = target.is_nowhere && self.is_trimmed && !cell.text.contains(['∅', '{']);
        Ok(self.written(target, expected) == Some(expected)
            || target.is_nowhere && self.dfa.is_dead(expected)
            || is_left_out && self.dfa.rejects_all(expected)?)
    }

    /// Whether the whole of a row would be right if it stood for a state.
    fn fits(&mut self, row: usize, meaning: MeaningId) -> Result<bool, AlgorithmError> {
        let mut fits = self.rows[row].is_accepting != Some(!self.dfa.accepts(meaning));
        for symbol in self.dfa.construction.alphabet().ids() {
            let expected = self.dfa.next(meaning, symbol)?;
            fits &= self.is_right(row, symbol, expected)?;
        }
        Ok(fits)
    }

    /// Finds what each row may have been meant to be. Gives the rows that are right for a state
    /// that lacks a row, and only have the wrong name.
    fn misnamed_rows(&mut self) -> Result<Vec<Mistake>, AlgorithmError> {
        let (mut is_sound, mut rowless) = (vec![false; self.rows.len()], Vec::new());
        for (position, row) in self.rows.iter().enumerate() {
            let Some(from) = self.meanings[position] else { continue };
            is_sound[position] |= row.is_start && from == self.dfa.start;
            if row.is_start && from != self.dfa.start {
                self.intended[position] = Some(self.dfa.start);
            }
            for (symbol, target) in self.dfa.construction.alphabet().ids().zip(&row.targets) {
                let expected = self.dfa.next(from, symbol)?;
                match target.row {
                    Some(to) if self.meanings[to] == Some(expected) => {
                        is_sound[to] |= to != position
                    }
                    _ if self.owners.contains_key(&expected) => {}
                    Some(to) => _ = self.intended[to].get_or_insert(expected),
                    None => rowless.extend(target.stated.filter(|&stated| stated == expected)),
                }
            }
        }
        let mut mistakes = Vec::new();
        rowless.retain(|&meaning| !self.dfa.is_dead(meaning));
        for (position, row) in self.rows.iter().enumerate() {
            self.intended[position].take_if(|_| is_sound[position]);
            let Some(own) = row.stated.filter(|_| !row.is_start) else { continue };
            let is_spare = !is_sound[position] || self.owners[&own] != position;
            self.dfa.marker.spend(rowless.len() * row.targets.len())?;
            for &meant in rowless.iter().filter(|_| is_spare) {
                if self.fits(position, meant)?
                    && !self.fits(position, own)?
                    && self.told.insert((meant, String::new()))
                {
                    let (name, shown) = (&row.name.text, self.dfa.show(meant));
                    let reason = format!("Its cells are those of {shown}, which has no other row.");
                    let mistake =
                        Mistake::in_cell(&format!("row {name}"), &row.name, &shown, reason);
                    mistakes.push(mistake.saying(format!("Row {name} should be called {shown}.")));
                    self.intended[position] = Some(meant);
                    break;
                }
            }
        }
        Ok(mistakes)
    }

    /// A row's name, with what it stands for if the name does not show that.
    fn described(&self, name: &str, meaning: MeaningId) -> String {
        let is_meaningful = is_bracketed(name)
            || is_nothing(name)
            || self.dfa.construction.read(name).as_ref() == Some(self.dfa.meaning(meaning));
        if is_meaningful { name.to_owned() } else { format!("{name} = {}", self.dfa.show(meaning)) }
    }

    /// A state as the learner would write it.
    fn wanted(&self, meaning: MeaningId) -> String {
        match self.owners.get(&meaning) {
            Some(&row) => self.described(&self.rows[row].name.text, meaning),
            None => self.dfa.show(meaning),
        }
    }

    fn start(&mut self) -> Option<Mistake> {
        let (start, construction) = (self.dfa.start, self.dfa.construction);
        let as_worked = construction.as_worked(None).map(|meaning| self.dfa.id(meaning));
        let is_wrong = |&row: &usize| {
            self.rows[row].is_start
                && ![Some(start), as_worked.or(Some(start))].contains(&self.meanings[row])
        };
        let why = construction.why_start();
        let Some(position) = (0..self.rows.len()).find(is_wrong) else {
            let is_unmarked =
                self.dfa.marker.needs_marks && !self.table.rows.iter().any(|it| it.is_start);
            let name = &self.rows.iter().find(|row| row.is_start && is_unmarked)?.name;
            let mistake = Mistake::in_cell("the start", &name.saying(""), &name.text, why);
            return Some(mistake.saying(format!("Row {} is not marked as the start.", name.text)));
        };
        let name = &self.rows[position].name;
        self.told.insert((start, key(&name.text)));
        let found =
            self.meanings[position].map_or(name.text.clone(), |it| self.described(&name.text, it));
        let expected = self.wanted(start);
        let message = format!("The start is {found}, but it should be {expected}.");
        Some(Mistake::in_cell("the start", name, &expected, why).saying(message))
    }

    fn row(&mut self, position: usize) -> Result<Vec<Mistake>, AlgorithmError> {
        let (row, construction) = (&self.rows[position], self.dfa.construction);
        let Some(from) = self.meanings[position] else { return Ok(Vec::new()) };
        let (mut mistakes, name, intended) = (Vec::new(), &row.name.text, self.intended[position]);
        let owner = self.owners[&from];
        let is_excused = intended.is_some() || row.is_start && from != self.dfa.start;
        if owner != position && !is_excused && self.intended[owner].is_none() {
            let (shown, other) = (self.dfa.show(from), &self.rows[owner].name.text);
            let reason = format!(
                "Each state has one row, however many moves lead to it. Use {other} for both."
            );
            let mistake = Mistake::in_cell(&format!("row {name}"), &row.name, other, reason);
            let message = format!("Row {name} stands for {shown}, which has a row already.");
            mistakes.push(mistake.saying(message));
        }
        let accepts = self.dfa.accepts(from);
        if row.is_accepting == Some(!accepts)
            && intended.is_none_or(|it| self.dfa.accepts(it) == accepts)
        {
            let why = construction.why_accepts(self.dfa.meaning(from));
            let reason = self.standing_for(position, from) + &why;
            mistakes.push(Mistake::of_acceptance(&row.name, accepts, reason));
        }
        let is_unfilled =
            self.table.rows[position].cells.iter().all(|it| ["", "·"].contains(&&*it.text));
        for symbol in construction.alphabet().ids() {
            let mistake = self.cell(position, from, symbol)?;
            let is_last = is_unfilled && mistake.is_some();
            mistakes.extend(mistake);
            if is_last {
                break;
            }
        }
        Ok(mistakes)
    }

    /// A sentence and a space, if a row's name does not show what it stands for.
    fn standing_for(&self, row: usize, meaning: MeaningId) -> String {
        let name = &self.rows[row].name.text;
        if self.described(name, meaning) == *name {
            return String::new();
        }
        format!("{name} stands for {}. ", self.dfa.show(meaning))
    }

    fn cell(
        &mut self,
        row: usize,
        from: MeaningId,
        symbol: SymbolId,
    ) -> Result<Option<Mistake>, AlgorithmError> {
        let (construction, expected) = (self.dfa.construction, self.dfa.next(from, symbol)?);
        let (target, cell) = (self.rows[row].targets[symbol], &self.table.rows[row].cells[symbol]);
        if self.is_right(row, symbol, expected)? {
            let needs_row =
                target.row.is_none() && !target.is_nowhere && !self.dfa.is_dead(expected);
            return Ok(needs_row.then(|| self.missing_row(cell, expected)).flatten());
        }
        let meant = self.intended[row].map(|meant| self.dfa.next(meant, symbol)).transpose()?;
        let as_worked = construction.as_worked(Some((self.dfa.meaning(from), symbol)));
        for excuse in meant.into_iter().chain(as_worked.map(|meaning| self.dfa.id(meaning))) {
            let is_meant = target.row.is_some_and(|to| self.intended[to] == Some(excuse));
            if self.is_right(row, symbol, excuse)? || is_meant && excuse != expected {
                return Ok(None);
            }
        }
        let written = self.written(target, expected);
        let is_new = !self.owners.contains_key(&expected);
        if is_new && written.is_none() && !target.is_nowhere && !self.dfa.is_dead(expected) {
            return Ok(self.missing_row(cell, expected));
        }
        // One wrong idea of a state is one mistake, in however many cells it is written.
        let text = target.row.map_or(&cell.text, |to| &self.rows[to].name.text);
        let is_invented =
            target.row.is_none_or(|to| self.intended[to].is_some()) && !target.is_nowhere;
        if is_new && is_invented && !self.told.insert((expected, key(text))) {
            return Ok(None);
        }
        let written_meaning = written.map(|written| &self.dfa.meaning(written)[..]);
        let why = match target.row.zip(written).filter(|_| target.stated == Some(expected)) {
            Some((named, meaning)) => {
                let (name, shown) = (&self.rows[named].name.text, self.dfa.show(meaning));
                format!("{} is right, but {name} already names {shown}.", self.dfa.show(expected))
            }
            None => construction.why_next(self.dfa.meaning(from), symbol, written_meaning),
        };
        let name = &self.rows[row].name.text;
        let place = format!("row {name}, column {}", construction.alphabet().label(Some(symbol)));
        let found = match written.filter(|_| !cell.text.contains(['{', '(', '['])) {
            Some(written) => cell.saying(self.described(&cell.text, written)),
            None => cell.clone(),
        };
        let reason = self.standing_for(row, from) + &why;
        let mistake = Mistake::in_cell(&place, &found, &self.wanted(expected), reason);
        Ok(Some(Mistake { found: cell.text.clone(), ..mistake }))
    }

    fn missing_row(&mut self, cell: &Cell, meaning: MeaningId) -> Option<Mistake> {
        let name = self.described(&cell.text, meaning);
        let reason =
            "A move leads to it, and each state that a move leads to needs a row of its own.";
        let is_news = self.told.insert((meaning, String::new()));
        is_news.then(|| Mistake::missing_row(&name, cell.place, reason.to_owned()))
    }
}
