//! From a drawing to the automaton that it shows.
//!
//! A start or an acceptance that is marked in a usual way is taken in silence. One that is only
//! suggested, by a name or a bold border, is taken if nothing is marked, and with a warning.

use petgraph::unionfind::UnionFind;

use super::drawing::{Arrow, Border, Drawing, Node, NodeId};
use super::exact::Notes;
use super::markers::{self, Degree, Part};
use crate::format::declarations::{Declarations, Spelling};
use crate::format::marks::{ACCEPTING, Marks, START};
use crate::format::{Diagnostic, Fault, Format, PictureFault, Reading, label, markup};
use crate::model::StateId;
use crate::model::text::{clip, natural_order};

pub(super) fn automaton(mut drawing: Drawing<'_>) -> Result<Reading, Diagnostic> {
    let degrees = markers::degrees(&drawing);
    let parts = markers::parts(&mut drawing, &degrees);
    let notes = Notes::read(&drawing)?;
    let mut states: Vec<State> = (0..drawing.nodes.len())
        .filter(|&index| parts[index] == Part::State)
        .map(|index| State::new(NodeId::new(index), &drawing, &notes))
        .collect();
    sort(&mut states, &drawing);
    let is_move =
        |arrow: &&Arrow| parts[arrow.from] == Part::State && parts[arrow.to] == Part::State;
    let moves: Vec<&Arrow> = drawing.arrows.iter().filter(is_move).collect();
    let mut declarations = Declarations::new(drawing.text, drawing.format);
    if !drawing.is_ours {
        refuse_other_pictures(&drawing, &states, &moves)?;
        mark_terminals(&drawing, &degrees, &mut states, &mut declarations);
        guess_marks(&drawing, &degrees, &mut states, &mut declarations);
        warn_of_several(&drawing, &states, &moves, &mut declarations);
    }
    if let (Some(first), Some(last)) = (states.first(), states.last()) {
        declarations.start_hint = Some(start_hint(&drawing, &drawing.nodes[first.node]));
        declarations.accept_hint = Some(accept_hint(&drawing, &drawing.nodes[last.node]));
    }
    let mut ids = vec![StateId::new(0); drawing.nodes.len()];
    for State { node, name, marks } in states {
        ids[node] = declarations.add_state(&name)?;
        declarations.mark(ids[node], marks);
    }
    notes.list_symbols(&mut declarations)?;
    for arrow in moves {
        let ends = (ids[arrow.from], ids[arrow.to]);
        declarations.arrow_place = Some(arrow.span.start);
        let Some(label) = arrow.label.map(|label| &drawing.labels[label]) else {
            declarations.warn(Fault::Unlabelled, arrow.span.clone(), label_hint(&drawing, arrow));
            declarations.arrow(ends, "", Spelling::Exact, arrow.span.clone())?;
            continue;
        };
        if !notes.add_moves(&drawing, arrow, ends, &mut declarations)? {
            declarations.arrow(ends, &label.markup, Spelling::Free, label.span.clone())?;
        }
    }
    let mut reading = declarations.finish()?;
    reading.warnings.append(&mut drawing.warnings);
    Ok(reading)
}

/// Parts that no arrow joins, each with its own start, may be different automata side by side.
fn warn_of_several(
    drawing: &Drawing<'_>,
    states: &[State],
    moves: &[&Arrow],
    declarations: &mut Declarations<'_>,
) {
    let mut parts = UnionFind::new(drawing.nodes.len());
    for arrow in moves {
        parts.union(arrow.from.index(), arrow.to.index());
    }
    let mut starts = states.iter().filter(|state| state.marks.start);
    let first = starts.next().map_or(0, |state| state.node.index());
    if let Some(other) = starts.find(|state| !parts.equiv(first, state.node.index())) {
        let meaning =
            "a second start state of one automaton, though no arrow joins its part to the rest";
        let hint = "if the picture shows several automata, give each a picture of its own";
        let fault = Fault::read_as(&other.name, meaning);
        declarations.warn(fault, drawing.nodes[other.node].span.clone(), hint);
    }
}

struct State {
    node: NodeId,
    name: String,
    marks: Marks,
}

impl State {
    fn new(id: NodeId, drawing: &Drawing<'_>, notes: &Notes) -> Self {
        let node = &drawing.nodes[id];
        let mut marks = node.marks;
        if let Some(name) = notes.name(drawing, node) {
            return Self { node: id, name, marks };
        }
        // `q2 (accepting)`, or a second line that says so.
        let shown = markup::plain(&node.text.markup);
        let remark = shown.find(['(', '[', '\n']).filter(|&at| at > 0).map(|at| shown.split_at(at));
        let said = remark.map(|(name, remark)| (name, Marks::remarked(remark)));
        let (name, said) = said.filter(|(_, said)| said.any()).unzip();
        marks |= said.unwrap_or_default();
        let names = [name.unwrap_or(&node.text.markup), &node.id];
        let name = names
            .into_iter()
            .map(markup::name)
            .find(|name| !name.trim_matches(['$', ' ']).is_empty());
        Self { node: id, name: name.unwrap_or_else(|| format!("#{}", id.index())), marks }
    }
}

/// Pictures often name their accepting states first, so numbers and letters give a better order.
fn sort(states: &mut [State], drawing: &Drawing<'_>) {
    let is_ordinal = |name: &str| name.len() == 1 || name.ends_with(|c: char| c.is_ascii_digit());
    if drawing.is_ours {
        states.sort_by(|a, b| natural_order(&drawing.nodes[a.node].id, &drawing.nodes[b.node].id));
    } else if states.iter().all(|state| is_ordinal(&state.name)) {
        states.sort_by(|a, b| natural_order(&a.name, &b.name));
    }
}

/// Refuses a picture of a stronger machine, or of no machine at all.
fn refuse_other_pictures(
    drawing: &Drawing<'_>,
    states: &[State],
    moves: &[&Arrow],
) -> Result<(), Diagnostic> {
    let whole = |why| Diagnostic::from(Fault::from(PictureFault::NoAutomaton(why)));
    let is_visible = |state: &State| drawing.nodes[state.node].border != Border::Nothing;
    if !states.iter().any(is_visible) {
        return Err(whole("it has no states"));
    }
    let has_accepting = states.iter().any(|state| state.marks.accepting);
    let has_start = states.iter().any(|state| state.marks.start);
    let labelled = moves.iter().filter(|arrow| arrow.label.is_some()).count();
    if !has_accepting && !has_start && moves.is_empty() {
        return Err(whole("it has no moves, no start state and no accepting state"));
    }
    if 2 * labelled < moves.len() && !(has_accepting && has_start && labelled > 0) {
        let hint = moves.iter().find(|arrow| arrow.label.is_none());
        let hint = hint.map(|arrow| label_hint(drawing, arrow));
        return Err(whole("most of its arrows have no label").with_hint(hint));
    }
    if let Some(dots) = states.iter().find(|state| matches!(&*state.name, "…" | "..." | "⋯")) {
        let fault = PictureFault::NotRead(format!("`{}`", dots.name));
        return Err(drawing.error(fault, drawing.nodes[dots.node].span.clone()));
    }
    let is_split = |state: &State| {
        label::sides(&state.name).is_some() || state.name.trim_matches('|').contains('|')
    };
    let with_output = states.iter().find(|state| drawing.nodes[state.node].has_output);
    let all_split = states.first().filter(|_| !has_accepting && states.iter().all(is_split));
    if let Some(state) = with_output.or(all_split) {
        let fault = Fault::unsupported("a machine with output (a Moore machine)");
        return Err(drawing.error(fault, drawing.nodes[state.node].span.clone()));
    }
    for arrow in moves {
        if [arrow.from, arrow.to].iter().any(|&end| drawing.nodes[end].border == Border::Nothing) {
            return Err(drawing.error(PictureFault::LooseArrow, arrow.span.clone()));
        }
        if !arrow.has_head {
            return Err(drawing.error(PictureFault::NoHead, arrow.span.clone()));
        }
    }
    Ok(())
}

/// A start or end dot whose arrow has a label is a state of its own.
fn mark_terminals(
    drawing: &Drawing<'_>,
    degrees: &[Degree],
    states: &mut [State],
    declarations: &mut Declarations<'_>,
) {
    for state in states {
        let (node, degree) = (&drawing.nodes[state.node], degrees[state.node]);
        if node.border != Border::Terminal || node.marks.any() {
            continue;
        }
        // Only Mermaid's `[*]`, which has no name, is known to mean acceptance.
        state.marks =
            Marks { start: !degree.is_entered, accepting: !degree.is_left && node.id.is_empty() };
        let meaning = match state.marks {
            Marks { start: true, .. } => "a start state of its own",
            Marks { accepting: true, .. } => "an accepting state of its own",
            _ => "a state",
        };
        let written = if node.id.is_empty() { "[*]" } else { &node.id };
        let hint = "an arrow that only marks the start or acceptance has no label";
        declarations.warn(Fault::read_as(written, meaning), node.span.clone(), hint);
    }
}

fn guess_marks(
    drawing: &Drawing<'_>,
    degrees: &[Degree],
    states: &mut [State],
    declarations: &mut Declarations<'_>,
) {
    let node = |state: &State| &drawing.nodes[state.node];
    let named = |state @ State { name, .. }: &State| {
        let start = name.starts_with('→') || name.starts_with("->");
        let accepting = name.starts_with('*') || name.starts_with("((");
        Marks::named(name).and(Marks::named(&node(state).id)).and(Marks { start, accepting })
    };
    let is_source = |state: &State| {
        let Degree { is_entered, is_left, reads } = degrees[state.node];
        is_left && !is_entered && !reads
    };
    let mut guess = |states: &mut [State], wanted: Marks, clues: &[Clue<'_>]| {
        if states.iter().any(|state| state.marks.contains(wanted)) {
            return;
        }
        let most = if wanted.start { 1 } else { states.len() - 1 };
        let fitting = |(why, fits): &Clue<'_>| {
            let found = Vec::from_iter((0..states.len()).filter(|&at| fits(&states[at])));
            (1..=most).contains(&found.len()).then_some((*why, found))
        };
        let Some((why, found)) = clues.iter().find_map(fitting) else { return };
        for state in found {
            let state = &mut states[state];
            state.marks |= wanted;
            let (role, hint) = match wanted {
                START => ("the start state", start_hint(drawing, node(state))),
                _ => ("accepting", accept_hint(drawing, node(state))),
            };
            let fault = Fault::read_as(&state.name, &format!("{role}, because {why}"));
            declarations.warn(fault, node(state).span.clone(), hint);
        }
    };
    // OpenFst draws the start in bold. In Mermaid, a thick border stands in for a double one.
    let is_dot = drawing.format == Format::Dot;
    let start_clues: [Clue<'_>; 3] = [
        ("of its name", &|state| named(state).start),
        ("only arrows without a label leave it", &is_source),
        ("its border is bold", &|state| is_dot && node(state).is_emphasised),
    ];
    guess(states, START, &start_clues);
    let accept_clues: [Clue<'_>; 3] = [
        ("of its name", &|state| named(state).accepting),
        ("its border is thick", &|state| !is_dot && node(state).is_emphasised),
        ("it is a circle and other states are not", &|state| node(state).is_round),
    ];
    guess(states, ACCEPTING, &accept_clues);
}

/// A reason to think that a state has a role, and the test for it.
type Clue<'c> = (&'static str, &'c dyn Fn(&State) -> bool);

/// A node's name as a line of the file would have it.
fn spelt(drawing: &Drawing<'_>, node: &Node) -> String {
    let (id, is_word) = (clip(&node.id, 40), node.id.chars().all(char::is_alphanumeric));
    if drawing.format == Format::Dot && !is_word { format!("\"{id}\"") } else { id.into_owned() }
}

fn start_hint(drawing: &Drawing<'_>, node: &Node) -> String {
    let id = spelt(drawing, node);
    let line = match drawing.format {
        Format::Dot => format!("entry [shape=point]; entry -> {id};"),
        Format::Tikz if id.is_empty() => {
            return "draw an arrow into it from empty space".to_owned();
        }
        Format::Tikz => format!(r"\node[state, initial] ({id})"),
        _ if drawing.is_flowchart => format!("entry[ ] --> {id}"),
        _ => format!("[*] --> {id}"),
    };
    format!("mark the start state, as in `{line}`")
}

fn accept_hint(drawing: &Drawing<'_>, node: &Node) -> String {
    let id = spelt(drawing, node);
    let line = match drawing.format {
        Format::Dot => format!("{id} [shape=doublecircle];"),
        Format::Tikz if id.is_empty() => return "draw a second circle inside it".to_owned(),
        Format::Tikz => format!(r"\node[state, accepting] ({id})"),
        _ if drawing.is_flowchart => format!("{id}((({id})))"),
        _ => format!("{id} --> [*]"),
    };
    format!("mark each accepting state, as in `{line}`")
}

fn label_hint(drawing: &Drawing<'_>, arrow: &Arrow) -> String {
    let [from, to] = [arrow.from, arrow.to].map(|end| spelt(drawing, &drawing.nodes[end]));
    let line = match drawing.format {
        Format::Dot => format!("{from} -> {to} [label=\"a\"];"),
        Format::Tikz if from.is_empty() => return "write its symbols beside it, or ε".to_owned(),
        Format::Tikz => format!(r"\path ({from}) edge node {{a}} ({to});"),
        _ if drawing.is_flowchart => format!("{from} -->|a| {to}"),
        _ => format!("{from} --> {to} : a"),
    };
    format!("give a move its symbols or ε, as in `{line}`")
}
