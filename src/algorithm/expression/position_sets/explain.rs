//! The words and pictures of finding the sets of positions.

use super::{Kind, NodeId, Position, PositionSets, ROOT, Sets, Step};
use crate::algorithm::prelude::*;

const HEADINGS: [&str; 5] = ["", "has ε", "first", "last", "follow"];
/// The books' names, which are too wide for a small screen.
const FULL_HEADINGS: [&str; 5] = ["", "nullable", "firstpos", "lastpos", "followpos"];
const FOLLOW: usize = 4;

/// The two ends of a word, for what is said alike of firstpos and lastpos.
#[derive(Clone, Copy)]
enum End {
    First,
    Last,
}

impl End {
    fn either<T>(self, first: T, last: T) -> T {
        if matches!(self, Self::First) { first } else { last }
    }

    fn name(self) -> &'static str {
        self.either("firstpos", "lastpos")
    }

    fn of(self, sets: &Sets) -> &[Position] {
        self.either(&sets.first, &sets.last)
    }
}

impl PositionSets {
    /// Lines 1 to 4 of the pseudocode of an algorithm that begins with these steps.
    pub(in crate::algorithm::expression) const PSEUDOCODE: [&str; 4] = [
        "for each node, from the leaves up",
        "  find nullable, firstpos, lastpos",
        "in RS, first(S) follows last(R)",
        "in R*, first(R) follows last(R)",
    ];

    /// `{1,2,3}`.
    pub(in crate::algorithm::expression) fn set(positions: &[Position]) -> String {
        text::set(positions.iter().map(|position| position.index()))
    }

    /// `a₁`.
    pub(in crate::algorithm::expression) fn marked(&self, position: Position) -> String {
        self.tree.marked(position)
    }

    /// The expression as it was given.
    pub(in crate::algorithm::expression) fn given(&self) -> String {
        self.brief(self.regex.expr())
    }

    /// `a`, or `[a-z]`, for use in a sentence.
    pub(in crate::algorithm::expression) fn reads(&self, position: Position) -> String {
        match self.symbols(position) {
            &[only] => self.alphabet().quote_label(Some(only)),
            _ => text::clip(&self.tree.label(position), 24).into_owned(),
        }
    }

    pub(in crate::algorithm::expression) fn phase(step: Step) -> Phase {
        match step {
            Step::Number => Phase::named("positions"),
            Step::Compute(_) => Phase::named("nodes").titled("nullable, firstpos and lastpos"),
            Step::Link(_) => Phase::named("followpos"),
        }
    }

    pub(in crate::algorithm::expression) fn narrate(&self, step: Step) -> Narration {
        match step {
            Step::Number => Narration::at(0, self.numbering()),
            Step::Compute(node) => Narration::at(2, self.computation(node)),
            Step::Link(node) => {
                let is_star = matches!(self.tree.kind(node), Kind::Star);
                Narration::at(3 + usize::from(is_star), self.linking(node))
            }
        }
    }

    /// The tree with the sets beside each node. Without a step of its own, it lights `lit`.
    pub(in crate::algorithm::expression) fn panel(
        &self,
        step: Option<Step>,
        lit: Vec<Position>,
    ) -> Panel<'_> {
        let (computed, linked) = match step {
            Some(Step::Compute(node)) => (Some(node), None),
            Some(Step::Link(node)) => (None, Some(node)),
            Some(Step::Number) | None => (None, None),
        };
        let focus = computed.or(linked).or(lit.first().map(|&position| self.tree.leaf(position)));
        let cell = move |row: usize, column: usize| {
            let (node, kind) = (NodeId::new(row), self.tree.kind(NodeId::new(row)));
            let is_lit = matches!(kind, Kind::Leaf(at) if lit.binary_search(&at).is_ok());
            let is_current = computed.or(linked) == Some(node);
            let made = Tone::New.when(computed == Some(node));
            let span = match (column, &self.sets[node], kind) {
                (0, ..) => {
                    let sign = Span::new(self.sign(node), Tone::Active.when(is_current || is_lit));
                    return Span::muted(self.tree.branches(node)) + sign.about(Target::Item(row));
                }
                (FOLLOW, _, Kind::Leaf(_)) if self.linked == 0 => Span::muted("·"),
                (FOLLOW, _, Kind::Leaf(position)) => {
                    let is_new = linked.is_some_and(|by| self.links_from(by, position));
                    let tone = Tone::New.when(is_new).or(Tone::Active.when(is_lit));
                    Span::new(Self::set(self.followpos(position)), tone)
                        .about(Target::Cell(row, FOLLOW))
                }
                (FOLLOW, ..) => Span::default(),
                (_, None, _) => Span::muted("·"),
                (1, Some(sets), _) => Span::new(if sets.nullable { "yes" } else { "no" }, made),
                (2, Some(sets), _) => Span::new(Self::set(&sets.first), made),
                (_, Some(sets), _) => Span::new(Self::set(&sets.last), made),
            };
            span.into()
        };
        let headings = if paper::is_in_use() { FULL_HEADINGS } else { HEADINGS };
        let table = Table::new(headings, self.tree.len(), cell);
        Panel::new("syntax-tree", table.focus(focus.map(|node| (node.index(), 0))))
    }

    pub(in crate::algorithm::expression) fn describe(&self, target: Target) -> Option<String> {
        match target {
            Target::Item(row) if self.sets[row].is_some() => {
                Some(self.computation(NodeId::new(row)))
            }
            Target::Item(row) => {
                Some(format!("The sets of {} are not found yet.", self.shown(NodeId::new(row))))
            }
            Target::Cell(row, _) => {
                let Kind::Leaf(position) = self.tree.kind(NodeId::new(row)) else { return None };
                let so_far = if self.linked < self.tree.len() { " so far" } else { "" };
                let followers = self.followpos(position);
                let reasons = followers.iter().map(|&next| self.why_follows(position, next));
                Some(match followers {
                    [] => format!("No position can follow {}{so_far}.", self.marked(position)),
                    _ => format!(
                        "followpos({}) is {}{so_far}: {}.",
                        position.index(),
                        Self::set(followers),
                        text::join(reasons, "; ")
                    ),
                })
            }
            _ => None,
        }
    }

    pub(in crate::algorithm::expression) fn fills(&self, step: Step, target: Target) -> bool {
        match (step, target) {
            (Step::Compute(node), Target::Item(row)) => node.index() == row,
            (Step::Link(node), Target::Cell(row, _)) if row < self.tree.len() => {
                matches!(self.tree.kind(NodeId::new(row)), Kind::Leaf(at) if self.links_from(node, at))
            }
            _ => false,
        }
    }

    pub(in crate::algorithm::expression) fn question(&self, step: Step) -> Option<Question> {
        match step {
            Step::Number => None,
            Step::Compute(node) => {
                let left = self.sets_of(self.tree.children(node).next()?);
                let asks_first = left.nullable || matches!(self.tree.kind(node), Kind::Union);
                let end = if asks_first { End::First } else { End::Last };
                Some(Question::new(
                    end.name(),
                    format!("Which positions are in {} of {}?", end.name(), self.shown(node)),
                    format!(
                        "Which positions can {} a word? A nullable operand may be skipped.",
                        end.either("begin", "end")
                    ),
                    self.answer(|position| self.why_at_end(node, end, position))?,
                ))
            }
            Step::Link(node) => {
                let from = *self.links(node).first()?[0].first()?;
                let judge = |next| match self.followpos(from).contains(&next) {
                    true => (true, self.why_follows(from, next)),
                    false => {
                        (false, format!("no node so far lets it follow {}", self.marked(from)))
                    }
                };
                Some(Question::new(
                    "followpos",
                    format!(
                        "What is followpos({}) once {} has added to it?",
                        from.index(),
                        self.shown(node)
                    ),
                    "Keep what it has, and add the firstpos of what can come next.",
                    self.answer(judge)?,
                ))
            }
        }
    }

    /// Some positions as an answer. `judge` says whether one belongs, and why.
    pub(in crate::algorithm::expression) fn answer(
        &self,
        judge: impl Fn(Position) -> (bool, String),
    ) -> Option<Answer> {
        let candidate = |position: Position| {
            let (belongs, reason) = judge(position);
            Candidate { name: position.index().to_string(), belongs, reason }
        };
        (1..=Question::MOST_CANDIDATES)
            .contains(&self.position_count())
            .then(|| Answer::Set(self.positions().map(candidate).collect()))
    }

    fn shown(&self, node: NodeId) -> String {
        self.brief(&self.tree.expr(node))
    }

    fn brief(&self, expr: &Expr) -> String {
        match self.tree.by_classes {
            true => self.notation.abbreviated(expr, self.alphabet(), Notation::IN_SENTENCE),
            false => self.notation.brief(expr),
        }
    }

    fn sign(&self, node: NodeId) -> String {
        match self.tree.kind(node) {
            Kind::Leaf(position) if self.is_numbered => self.marked(position),
            Kind::Empty | Kind::Epsilon | Kind::Leaf(_) => self.shown(node),
            Kind::Union => self.notation.union_sign().to_owned(),
            Kind::Concat => "∘".to_owned(),
            Kind::Star => "*".to_owned(),
            Kind::Count => format!("{{0,{}}}", self.tree.children(node).count()),
        }
    }

    fn numbering(&self) -> String {
        let marked = text::join(self.positions().map(|position| self.marked(position)), ", ");
        match self.positions().last() {
            None => format!("{} has no symbols, so it has no positions.", self.shown(ROOT)),
            Some(last) if self.symbols(last).is_empty() => format!(
                "Add the end marker, which gives {}. Then number the symbols from the left, so that each has a position of its own: {marked}.",
                self.shown(ROOT)
            ),
            Some(_) if self.tree.by_classes => format!(
                "Number the symbols from the left, with one position for a whole class: {marked}."
            ),
            Some(_) => format!(
                "Number the symbols from the left, so that each has a position of its own: {marked}."
            ),
        }
    }

    fn computation(&self, node: NodeId) -> String {
        let (sets, shown) = (self.sets_of(node), self.shown(node));
        let (first, last) = (Self::set(&sets.first), Self::set(&sets.last));
        let mut operands = self.tree.children(node);
        match self.tree.kind(node) {
            Kind::Empty => {
                "∅ has no words, so it is not nullable, and its firstpos and lastpos are empty."
                    .to_owned()
            }
            Kind::Epsilon => format!(
                "{shown} is the empty word, so it is nullable. It has no position, so its firstpos and lastpos are empty."
            ),
            Kind::Leaf(position) => format!(
                "{} {} one symbol, so it is not nullable, and its firstpos and lastpos are both {first}.",
                self.marked(position),
                agree(self.symbols(position).len().max(1), "is", "reads")
            ),
            Kind::Count => format!(
                "{shown} may use no copy, so it is nullable. Copies are used in order, so the first begins it and any may end it: firstpos = {first} and lastpos = {last}."
            ),
            Kind::Star => format!(
                "{shown} may have no rounds, so it is nullable. It begins and ends as a round does: firstpos = {first} and lastpos = {last}."
            ),
            Kind::Union => format!(
                "A word of {shown} comes from any one alternative, so unite their sets: firstpos = {first} and lastpos = {last}. {}.",
                match operands.find(|&operand| self.sets_of(operand).nullable) {
                    Some(operand) => format!("It is nullable, since {} is", self.shown(operand)),
                    None => "It is not nullable, since no alternative is".to_owned(),
                }
            ),
            Kind::Concat => {
                let [left, right] = [End::First, End::Last].map(|end| self.side(node, end));
                format!(
                    "For the beginning of {shown}, {left}: firstpos = {first}. For its end, {right}: lastpos = {last}. The whole is {}nullable.",
                    if sets.nullable { "" } else { "not " }
                )
            }
        }
    }

    /// Whether the operand at one end of a concatenation can be skipped, as a clause.
    fn side(&self, node: NodeId, end: End) -> String {
        let operand = self.tree.children(node).nth(end.either(0, 1)).unwrap_or(node);
        let side = end.either("left", "right");
        match self.sets_of(operand).nullable {
            true => format!("the {side} side is nullable, so both sides count"),
            false => format!("the {side} side is not nullable, so it alone counts"),
        }
    }

    fn why_at_end(&self, node: NodeId, end: End, position: Position) -> (bool, String) {
        let has = |node| end.of(&self.sets_of(node)).contains(&position);
        let reason = match self.tree.children(node).find(|&operand| has(operand)) {
            None => format!("it is not in {} of any operand", end.name()),
            Some(_) if matches!(self.tree.kind(node), Kind::Concat) => self.side(node, end),
            Some(_) if !has(node) => "only the first copy begins a count".to_owned(),
            Some(operand) => format!("it is in {} of {}", end.name(), self.shown(operand)),
        };
        (has(node), reason)
    }

    fn linking(&self, node: NodeId) -> String {
        let [from, to] = self.links(node).into_iter().next().unwrap_or_default();
        if let Kind::Count = self.tree.kind(node) {
            return format!(
                "In {}, each copy is followed only by the next, since a word that skips one could skip the last instead. So {} follows {}, and so on.",
                self.shown(node),
                Self::set(&to),
                Self::set(&from)
            );
        }
        let (left, right) = self.tree.neighbours(node).next().unwrap_or((node, node));
        let (before, after) = (self.shown(left), self.shown(right));
        let order = match self.tree.kind(node) {
            Kind::Star => format!("In {}, one round may follow another", self.shown(node)),
            _ => format!("In {}, {after} comes straight after {before}", self.shown(node)),
        };
        match (from.is_empty(), to.is_empty()) {
            (true, _) => format!("{order}. But lastpos({before}) is empty, so nothing is added."),
            (_, true) => format!("{order}. But firstpos({after}) is empty, so nothing is added."),
            _ => format!(
                "{order}. So add firstpos({after}) = {} to followpos of {} in lastpos({before}) = {}.",
                Self::set(&to),
                agree(from.len(), "the position", "each position"),
                Self::set(&from)
            ),
        }
    }

    fn links_from(&self, node: NodeId, position: Position) -> bool {
        self.linked_to(node, position).is_some()
    }

    /// The firstpos that a node lets follow a position.
    fn linked_to(&self, node: NodeId, position: Position) -> Option<Arc<[Position]>> {
        let ends_in = |operand| self.sets_of(operand).last.binary_search(&position).is_ok();
        let (_, after) = self.tree.neighbours(node).find(|&(before, _)| ends_in(before))?;
        Some(self.sets_of(after).first)
    }

    /// The lowest node that lets one position follow another, as a clause.
    fn why_follows(&self, from: Position, to: Position) -> String {
        let links = |&node: &NodeId| {
            self.linked_to(node, from).is_some_and(|next| next.binary_search(&to).is_ok())
        };
        let node = self.tree.ancestors(self.tree.leaf(from)).find(links).unwrap_or(ROOT);
        format!("{} can follow {} in {}", self.marked(to), self.marked(from), self.shown(node))
    }
}
