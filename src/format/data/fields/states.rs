//! The states: their list, their marks, and which of them a value names.

use super::Reader;
use crate::format::Diagnostic;
use crate::format::data::machine;
use crate::format::data::parts::{Parts, is_about_epsilon};
use crate::format::data::value::{Entry, Kind, Value};
use crate::format::heading::{Column, Field};
use crate::format::marks::{BOTH, Marks};
use crate::model::StateId;
use crate::model::expression::signs::Sign;

/// The keys that may hold a state's name, the likeliest first.
const NAMES: [&str; 7] = ["name", "state", "label", "text", "nome", "nombre", "nom"];
/// The keys whose value may say what kind of state it is.
const KINDS: [&str; 5] = ["type", "kind", "group", "role", "tipo"];
/// What is written where there is no state.
const NOWHERE: [&str; 9] = ["", "-", "--", "-1", "{}", "[]", "null", "None", "none"];

impl<'a> Reader<'a> {
    /// Lists the states, and then gathers the marks and the moves that are written inside them.
    pub(super) fn gather_states(&mut self, parts: &Parts<'a>) -> Result<(), Diagnostic> {
        let has_table = parts.transitions.is_some();
        let listed = parts.states.filter(|states| states.computed().is_none());
        let entries = listed.and_then(Value::entries).unwrap_or_default();
        let mut bodies = Vec::new();
        for (key, body) in entries.iter().chain(parts.loose_states.iter().copied()) {
            self.list(&key.name(), &key.name())?;
            bodies.push((key.clone(), body));
        }
        for (index, item) in listed.and_then(Value::items).unwrap_or_default().iter().enumerate() {
            let (id, body) = match item.entries() {
                None => (item.clone(), None),
                Some([(key, body)]) if body.text().is_none() => (key.clone(), Some(body)),
                Some(_) => {
                    let id = item.get("id").or(name_of(item)).cloned();
                    (id.unwrap_or(Value::of_text(index.to_string(), item.span.clone())), Some(item))
                }
            };
            let name = body.and_then(name_of).filter(|name| !name.is_empty()).unwrap_or(&id);
            self.list(&id.name(), &name.name())?;
            bodies.extend(body.map(|body| (id, body)));
        }
        // A move may use a state's name in place of its id.
        for (id, body) in &bodies {
            if let Some((name, &state)) = name_of(body).zip(self.listed.get(&*id.name())) {
                self.listed.entry(name.name().into()).or_insert(state);
            }
        }
        // A lone number is how many there are.
        let typed = listed.and_then(Value::text).filter(|text| text.contains([',', ' ']));
        typed.into_iter().flat_map(words).try_for_each(|name| self.list(name, name))?;
        bodies.into_iter().try_for_each(|(id, body)| self.gather_state(&id, body, has_table))
    }

    fn list(&mut self, id: &str, name: &str) -> Result<(), Diagnostic> {
        if !self.listed.contains_key(id) {
            self.listed.insert(id.to_owned(), self.declarations.add_state(name)?);
        }
        Ok(())
    }

    fn gather_state(
        &mut self,
        id: &Value<'a>,
        body: &'a Value<'a>,
        has_table: bool,
    ) -> Result<(), Diagnostic> {
        let Some(entries) = body.entries() else {
            self.mark_by_kind(id, body)?;
            let is_row = !has_table && body.is_collection();
            return if is_row { self.gather_row(id, body) } else { Ok(()) };
        };
        let (mut tables, mut others) = (Vec::new(), Vec::new());
        for entry @ (key, value) in entries {
            let name = key.name();
            if let Some(machine) = machine::of_detail(&name, value) {
                return Err(self.refuse(machine, key));
            }
            let is_bit = matches!(value.text(), Some("0" | "1")) && !self.symbols.contains(&*name);
            let is_about_state = KINDS.contains(&&*name) || NAMES.contains(&&*name) || name == "id";
            let names_table = || {
                Field::in_words(&name) == Some(Field::Transitions)
                    || ["on", "next", "out", "paths", "links"].contains(&&*name)
            };
            if self.mark_by_flag(id, entry, is_bit)? {
                continue;
            } else if is_about_state && !self.symbols.contains(&*name) {
                if KINDS.contains(&&*name) {
                    self.mark_by_kind(id, value)?;
                }
            } else if value.is_collection() && names_table() {
                tables.push(value);
            } else if !has_table {
                others.push(entry);
            }
        }
        let is_table = |(key, value): &&Entry<'a>| {
            let holds_maps = value.entries().is_some() || value.parts().any(Value::is_collection);
            holds_maps && key.name().len() > 3 && !key.name().starts_with("pos")
        };
        if tables.is_empty() {
            tables.extend(others.iter().copied().filter(is_table).map(|(_, value)| value));
        }
        if tables.is_empty() {
            return self.gather_cells(id, others);
        }
        // Beside a table of moves, only ε-moves may have a field of their own.
        others.retain(|(key, _)| is_about_epsilon(&key.name()));
        for (key, targets) in others {
            self.push_named([id, &Value::of_text("", key.span.clone()), targets])?;
        }
        tables.into_iter().try_for_each(|table| self.gather_row(id, table))
    }

    /// Whether an entry is a yes or a no about its state, as `"isFinal": true` is.
    pub(super) fn mark_by_flag(
        &mut self,
        id: &Value<'a>,
        (key, value): &Entry<'a>,
        is_bit: bool,
    ) -> Result<bool, Diagnostic> {
        if value.flag().is_none() && !is_bit || key.name().chars().count() < 2 {
            return Ok(false);
        }
        let marks = Field::in_words(&key.name()).and_then(Marks::of).unwrap_or_default();
        if marks.accepting {
            self.declarations.list_accepting();
        }
        if value.flag().unwrap_or(value.text() == Some("1")) && marks.any() {
            self.mark(id, marks)?;
        }
        // `yes` and `no` may be states.
        Ok(marks.any() || value.is_boolean() && !self.listed.contains_key(&*value.name()))
    }

    /// `"type": "start"`, `"type": "initial-final"` or `["start", "accept"]`.
    fn mark_by_kind(&mut self, id: &Value<'a>, kinds: &Value<'a>) -> Result<(), Diagnostic> {
        for kind in kinds.each().iter().filter_map(Value::text) {
            let lower = kind.to_lowercase();
            if lower.starts_with("no") || self.listed.contains_key(kind) {
                continue;
            }
            let joints = kind.char_indices().filter(|&(at, c)| at > 0 && !c.is_lowercase());
            let halves = joints.take(1).flat_map(|(at, _)| <[&str; 2]>::from(kind.split_at(at)));
            let field =
                |word: &str| Field::in_words(word.trim_matches(|c: char| !c.is_alphabetic()));
            let mut marks: Marks =
                halves.chain([kind]).filter_map(field).filter_map(Marks::of).collect();
            if kind.len() <= 2 && kind.chars().all(|c| "ISF".contains(c)) {
                marks |= Marks { start: kind.contains(['I', 'S']), accepting: kind.contains('F') };
            }
            self.mark(id, if lower == "both" { BOTH } else { marks })?;
        }
        Ok(())
    }

    fn mark(&mut self, id: &Value<'a>, marks: Marks) -> Result<(), Diagnostic> {
        let state = self.state(&id.name(), id)?;
        self.declarations.mark(state, marks);
        Ok(())
    }

    /// Notes the names that are sure to be states.
    pub(super) fn learn_names(&mut self, parts: &Parts<'a>) {
        self.known = self.listed.keys().cloned().collect();
        let is_listed = !self.listed.is_empty();
        let sources = self
            .named
            .iter()
            .map(|[from, ..]| from)
            .filter(|from| !is_listed || from.text().is_some());
        let lists = [parts.start.filter(|start| start.text().is_none()), parts.accepting];
        let marked =
            lists.into_iter().flatten().filter_map(Value::items).flatten().filter(|_| !is_listed);
        self.known.extend(sources.chain(marked).map(|state| state.name().into()));
    }

    pub(super) fn mark_start(&mut self, start: Option<&Value<'a>>) -> Result<(), Diagnostic> {
        for state in start.map_or(Ok(Vec::new()), |start| self.states_in(start))? {
            self.declarations.start(state);
        }
        Ok(())
    }

    pub(super) fn mark_accepting(
        &mut self,
        accepting: Option<&Value<'a>>,
    ) -> Result<(), Diagnostic> {
        let Some(accepting) = accepting else { return Ok(()) };
        self.declarations.list_accepting();
        let is_flag =
            |value: &Value<'_>| value.flag().is_some() && !self.known.contains(&*value.name());
        let is_bit = |value: &Value<'_>| matches!(value.text(), Some("0" | "1"));
        let is_no = |value: &Value<'_>| {
            value.flag() == Some(false) || value.is_empty() || value.text() == Some("0")
        };
        let named: Vec<Value<'a>> = match &accepting.kind {
            // A lexer's table gives the kind of token in place of a yes.
            Kind::Map(entries) if accepting.name().is_empty() => entries
                .iter()
                .filter(|(_, value)| !is_no(value))
                .map(|(key, _)| key.clone())
                .collect(),
            Kind::List(items)
                if items.iter().all(is_flag) || items.len() > 2 && items.iter().all(is_bit) =>
            {
                let chosen = items.iter().enumerate().filter(|(_, item)| !is_no(item));
                chosen
                    .map(|(index, item)| Value::of_text(self.nth_state(index), item.span.clone()))
                    .collect()
            }
            Kind::Tuple(_) if self.known.contains(&*accepting.name()) => vec![accepting.clone()],
            _ => accepting.each().to_vec(),
        };
        for value in &named {
            self.states_in(value)?.into_iter().for_each(|state| self.declarations.accept(state));
        }
        Ok(())
    }

    /// The name of the state at a place in the list of states; with no list, the place itself.
    pub(super) fn nth_state(&self, index: usize) -> String {
        let name = self.declarations.names().get(index).filter(|_| !self.listed.is_empty());
        name.cloned().unwrap_or_else(|| index.to_string())
    }

    fn state(&mut self, name: &str, value: &Value<'a>) -> Result<StateId, Diagnostic> {
        match self.listed.get(name) {
            Some(&state) => Ok(state),
            None => Ok(self.declarations.state(name, value.span.clone())?),
        }
    }

    /// The states that a value names: one, none, a list, or a list typed as one string.
    pub(super) fn states_in(&mut self, value: &Value<'a>) -> Result<Vec<StateId>, Diagnostic> {
        let name = value.name();
        let is_known = |name: &str| self.known.contains(name);
        if is_known(&name) {
            return Ok(vec![self.state(&name, value)?]);
        }
        match &value.kind {
            Kind::List(items) | Kind::Tuple(items) => {
                let each: Vec<_> =
                    items.iter().map(|item| self.states_in(item)).collect::<Result<_, _>>()?;
                Ok(each.concat())
            }
            Kind::Map(_) if name.is_empty() => Err(self.error(
                "this is not the name of a state",
                value,
                "write the name alone, as in \"q0\"",
            )),
            _ if NOWHERE.contains(&&*name) || Sign::EmptySet.is(&name) => Ok(Vec::new()),
            _ if words(&name).any(is_known) || name.contains(", ") => {
                words(&name).map(|word| self.state(word, value)).collect()
            }
            _ => Ok(vec![self.state(&name, value)?]),
        }
    }

    /// As [`Self::states_in`], for a target. That is where stronger machines say what else they do.
    pub(super) fn targets(&mut self, to: &Value<'a>) -> Result<Vec<StateId>, Diagnostic> {
        let is_known = |value: &Value<'_>| self.known.contains(&*value.name());
        if is_known(to) {
            return self.states_in(to);
        }
        let is_nested = |target: &&Value<'a>| target.items().is_some() && !is_known(target);
        let target = to.parts().find(is_nested).unwrap_or(to);
        let is_formula = |text: &str| {
            text.contains(" and ") || text.contains(" or ") || ["True", "False"].contains(&text)
        };
        let has_output =
            |text: &str| text.split_once('/').is_some_and(|it| self.known.contains(it.0.trim()));
        let machine = match &target.kind {
            Kind::Tuple(items) if items.len() > 1 && !items.iter().all(is_known) => {
                machine::of_extras(&items[1..])
            }
            Kind::List(items) if items.len() > 1 && target.span != to.span => machine::PUSHDOWN,
            Kind::Text(text) if is_formula(text) => machine::ALTERNATING,
            Kind::Text(text) if has_output(text) => machine::WITH_OUTPUT,
            _ => return self.states_in(to),
        };
        Err(self.refuse(machine, target))
    }
}

/// The name in a state's own map.
fn name_of<'v, 'a>(state: &'v Value<'a>) -> Option<&'v Value<'a>> {
    let usual = NAMES.iter().find_map(|key| state.get(key)).filter(|name| name.entries().is_none());
    usual.or_else(|| {
        let is_name = |(key, value): &&Entry<'a>| {
            let key = key.name();
            value.text().is_some()
                && Field::in_words(&key) == Some(Field::States)
                && Column::named(&key).is_some()
        };
        state.entries()?.iter().find(is_name).map(|(_, name)| name)
    })
}

/// The names in `{p, q}` or `p q`.
fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split([',', ';', '|', ' ', '{', '}', '[', ']']).filter(|word| !word.is_empty())
}
