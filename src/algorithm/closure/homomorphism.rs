//! The image under a homomorphism: every symbol replaced by a word.
//!
//! On an automaton a move becomes a path that spells the image of its symbol: an ε-move if that is
//! empty, and through new states if it is long. The result is over the symbols of the images.

mod explain;

use super::construction::{Construction, Draft, construct};
use super::map::Map;
use super::operand::{self, Cursor};
use super::recursion::{Recursion, rebuild, recurse};
use super::{Operation, methods};
use crate::algorithm::prelude::*;
use crate::model::MutableAutomaton;

pub(super) const ENTRY: Entry = Entry {
    name: "homomorphism",
    title: "homomorphism",
    topic: Topic::Closure,
    aliases: &["morphism", "substitute", "rename symbols", "image"],
    purpose: "Builds an automaton or an expression for the words of a language with each symbol replaced by a word. A symbol that the map leaves out stays as it is.",
    cost: "Linear: each move or symbol grows to the length of its image.",
    parameters: &[Parameter::Map("Image of each symbol, as in a=01,b=")],
    methods: &methods::<Homomorphism>(),
};

#[derive(Clone)]
struct Homomorphism {
    map: Map,
    /// Each image as an expression, made once and shared, by the ids of the domain.
    images: Arc<[Expr]>,
}

impl Operation for Homomorphism {
    // h(a) and h(b) may be equal, though a∩b is empty.
    const TAKES_BOOLEAN: bool = false;

    fn on_automata(input: &Input<'_>) -> Started {
        let (automaton, map) = (input.automaton(0)?, Map::from_operand(input)?);
        let taken = Arc::new(automaton.states().map(|state| automaton.name(state)).collect());
        let (cursor, inner) = (Cursor::default(), Vec::new());
        let image = Image { automaton, map: map.clone(), taken, cursor, inner };
        let lengths =
            image.automaton.transitions().map(|t| image.image(t.label).len().saturating_sub(1));
        let states = lengths.fold(image.automaton.state_count(), usize::saturating_add);
        input.options.limits.check(states, MutableAutomaton::bytes_for(states, states), 0)?;
        construct(image, &map.range)
    }

    fn on_expressions(input: &Input<'_>) -> Started {
        let map = Map::from_operand(input)?;
        let spell = |image: &[SymbolId]| {
            Expr::concat(image.iter().map(|&id| Expr::symbol(map.range.symbol(id).clone())))
        };
        let images = map.domain.symbols().iter().map(|symbol| spell(map.image(symbol))).collect();
        recurse(Self { map: map.clone(), images }, input, Some(map.range))
    }
}

impl Recursion for Homomorphism {
    fn combine(&self, expr: &Expr, parts: &[Expr]) -> Expr {
        match symbol_of(expr).and_then(|symbol| self.map.domain.id(symbol)) {
            Some(id) => self.images[id].clone(),
            None => rebuild(expr, parts),
        }
    }
}

fn symbol_of(expr: &Expr) -> Option<&str> {
    if let Op::Symbol(symbol) = expr.op() { Some(symbol) } else { None }
}

#[derive(Clone)]
struct Image {
    automaton: Automaton,
    map: Map,
    taken: Arc<FxHashSet<String>>,
    cursor: Cursor,
    /// The move that each state inside a path was made for.
    inner: Vec<Transition>,
}

#[derive(Clone, Copy)]
enum Step {
    States,
    Replace(Transition),
}

impl Image {
    fn symbol(&self, label: Label) -> Option<&str> {
        label.map(|id| &**self.automaton.alphabet().symbol(id))
    }

    fn image(&self, label: Label) -> &[SymbolId] {
        self.symbol(label).map_or(&[], |symbol| self.map.image(symbol))
    }
}

impl Construction for Image {
    type Step = Step;

    fn draw(&mut self, draft: &mut Draft) -> Option<Step> {
        if draft.state_count() == 0 {
            operand::copy_states(draft, &self.automaton, |name| name);
            return Some(Step::States);
        }
        let (t, mut made) = (self.cursor.next(&self.automaton)?, self.inner.len());
        draft.add_path(t.from, self.image(t.label), t.to, || {
            made += 1;
            text::fresh(&format!("m{made}"), |name| self.taken.contains(name))
        });
        self.inner.resize(made, t);
        Some(Step::Replace(t))
    }

    fn footprint(&self) -> Footprint {
        Footprint { bytes: size_of_val(&self.inner[..]), ..Footprint::default() }
    }
}
