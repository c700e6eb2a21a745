//! What the labels mean, now that all of them and the alphabet are known.

use rustc_hash::FxHashSet;

use super::{Declarations, Label, MOVE_BYTES, Span, Spelling};
use crate::format::label::{self, Item};
use crate::format::{Diagnostic, Fault, markup};
use crate::model::expression::signs::Sign;
use crate::model::{Alphabet, Expr, GeneralizedEdge, StateId};

/// What people type for ε when they have no key for it. Each can be a symbol too.
const STAND_INS: [&str; 18] = [
    "e", "E", "$", "&", "#", "_", "-", "~", "^", "@", "!", "?", "€", "ϵ", "empty", "null", "None",
    "lamda",
];

/// What one alternative of a label reads.
enum Reads {
    /// The empty string is ε.
    Symbol(String),
    /// A word, or any other expression.
    Expression(Expr),
    AllBut(Vec<String>),
    Otherwise,
}

/// What the file as a whole says about its symbols.
struct Evidence {
    listed: Alphabet,
    /// The symbols that stand alone on some arrow, or are listed.
    seen: Alphabet,
    has_epsilon: bool,
}

impl Declarations<'_> {
    pub(super) fn add_moves(&mut self) -> Result<(), Diagnostic> {
        let labels = std::mem::take(&mut self.labels);
        // The alphabet `01` is two symbols, if they are what the moves read.
        let is_read = |symbol: &str| labels.iter().any(|label| label.text == symbol);
        let listed = match &self.alphabet[..] {
            [only] if !is_read(only) && characters(only).take(8).any(is_read) => {
                Alphabet::new(characters(only))
            }
            symbols => Alphabet::new(symbols),
        };
        let items: Vec<Vec<Item>> =
            labels.iter().map(|label| self.items(label, &listed)).collect::<Result<_, _>>()?;
        self.refuse_outputs(&labels, &items, &listed)?;
        let written = || items.iter().flatten().filter_map(Item::symbol);
        let seen = Alphabet::new(written()).union(&listed);
        let evidence = Evidence { has_epsilon: written().any(str::is_empty), listed, seen };
        // One plain expression makes it a generalized NFA, in which no label is one long symbol.
        let mut is_compound: Vec<bool> = labels
            .iter()
            .zip(&items)
            .map(|(l, items)| l.is_compound(items, &evidence.listed))
            .collect();
        if !labels.iter().zip(&is_compound).any(|(l, &is)| is && l.is_expression(&evidence.seen)) {
            is_compound.fill(false);
        }
        let compound = || labels.iter().enumerate().filter(|&(index, _)| is_compound[index]);
        let mut meanings = Vec::with_capacity(labels.len());
        for ((label, items), &is_compound) in labels.iter().zip(items).zip(&is_compound) {
            let mut meaning = Vec::new();
            for item in items.into_iter().filter(|_| !is_compound) {
                meaning.extend(self.resolve(item, label, &evidence)?);
            }
            meanings.push(meaning);
        }
        let named = meanings.iter().flatten().flat_map(|reads| match reads {
            Reads::Symbol(symbol) => std::slice::from_ref(symbol),
            Reads::AllBut(symbols) => symbols,
            Reads::Expression(_) | Reads::Otherwise => &[],
        });
        let alone = Alphabet::new(named).union(&evidence.listed);
        let inside = compound().flat_map(|(_, label)| label.symbols().symbols().to_vec());
        let alphabet = Alphabet::new(inside).union(&alone);
        for (index, label) in compound() {
            meanings[index].push(Reads::Expression(self.expression(label, &alphabet, &alone)?));
        }
        let is_open = |reads: &Reads| matches!(reads, Reads::AllBut(_) | Reads::Otherwise);
        let open = labels.iter().zip(&meanings).find(|(_, meaning)| meaning.iter().any(is_open));
        if let Some((label, _)) = open.filter(|_| evidence.listed.is_empty()) {
            let meaning = format!("ranging over {alphabet}, the symbols that the file names");
            let hint = "if there are more symbols, give each its own arrow";
            self.read_as(&label.text, &meaning, &label.first, hint);
        }
        self.build_moves(&meanings, &alphabet)
    }

    fn items(&mut self, label: &Label, listed: &Alphabet) -> Result<Vec<Item>, Diagnostic> {
        let Label { text, spelling, first } = label;
        if *spelling == Spelling::Exact || listed.id(text).is_some() && !label::is_epsilon(text) {
            return Ok(vec![Item::Exact(text.clone())]);
        }
        if *spelling == Spelling::Symbol {
            let symbol = if label::is_epsilon(text) { "" } else { text };
            return Ok(vec![Item::Bare(symbol.to_owned())]);
        }
        if let Some(machine) = label::machine(text) {
            return Err(self.at(Fault::unsupported(machine), first.clone()));
        }
        let items = label::alternatives(text);
        if items.is_empty() {
            let hint = "give it its symbols, or ε if it is an ε-move";
            self.warn(Fault::Unlabelled, first.clone(), hint);
            return Ok(vec![Item::Exact(String::new())]);
        }
        Ok(items)
    }

    /// A Mealy machine has an output on every arrow. Where only some have a slash, it means "or".
    fn refuse_outputs(
        &self,
        labels: &[Label],
        items: &[Vec<Item>],
        listed: &Alphabet,
    ) -> Result<(), Diagnostic> {
        let has_output =
            |item: &Item| matches!(item, Item::Bare(symbol) if label::sides(symbol).is_some());
        let with_output = items.iter().filter(|items| items.iter().any(has_output)).count();
        let first = labels.iter().zip(items).find(|(_, items)| items.iter().any(has_output));
        let is_listed_choice = |items: &[Item]| {
            let lists = |(left, right)| listed.id(left).and(listed.id(right)).is_some();
            labels.len() == 1
                && matches!(items, [Item::Bare(s)] if label::sides(s).is_some_and(lists))
        };
        match first {
            Some((label, items)) if 2 * with_output > labels.len() && !is_listed_choice(items) => {
                let machine = "a machine with output (a Mealy machine or a transducer)";
                let hint = "if the label is a choice of symbols, part them with a comma";
                Err(self.at(Fault::unsupported(machine), label.first.clone()).with_hint(hint))
            }
            _ => Ok(()),
        }
    }

    fn read_as(&mut self, written: &str, meaning: &str, place: &Span, hint: &str) {
        self.warn(Fault::read_as(written, meaning), place.clone(), hint);
    }

    fn resolve(
        &mut self,
        item: Item,
        label: &Label,
        Evidence { listed, seen, has_epsilon }: &Evidence,
    ) -> Result<Vec<Reads>, Diagnostic> {
        let (place, is_bare) = (&label.first, matches!(item, Item::Bare(_)));
        let symbol = match item {
            Item::Bare(symbol) | Item::Exact(symbol) => symbol,
            Item::AllBut(symbols) => return Ok(vec![Reads::AllBut(symbols)]),
            Item::Otherwise => return Ok(vec![Reads::Otherwise]),
        };
        let is_seen = |part: &str| seen.id(part).is_some();
        let is_word = || symbol.chars().nth(1).is_some() && characters(&symbol).all(is_seen);
        let is_free = is_bare && label.spelling == Spelling::Free;
        // An alphabet that lacks several of the symbols says nothing about one more.
        let is_only_stray = !listed.is_empty() && seen.len() == listed.len() + 1;
        if symbol.is_empty() || listed.id(&symbol).is_some() {
            // It is what it says.
        } else if is_free && Sign::EmptySet.is(&symbol) {
            self.read_as(&symbol, "no move", place, "for the empty word, write ε");
            return Ok(Vec::new());
        } else if let Some(command) = markup::unknown_command(&symbol).filter(|_| is_free) {
            let fault = Fault::Unknown { what: "command", name: command.to_owned() };
            let hint = "write the symbol that it stands for";
            return Err(self.at(fault, place.clone()).with_hint(hint));
        } else if is_bare && STAND_INS.contains(&&*symbol) && is_only_stray {
            let hint = "write ε for the empty word; if it is a symbol, add it to the alphabet";
            self.read_as(&symbol, "the empty word, as the alphabet lacks it", place, hint);
            return Ok(vec![Reads::Symbol(String::new())]);
        } else if is_bare && STAND_INS.contains(&&*symbol) && listed.is_empty() {
            // Among many letters or signs, one more is no surprise.
            if !has_epsilon && seen.len() <= 4 {
                let hint = "if it is the empty word, write ε";
                self.warn(Fault::OrdinarySymbol(symbol.clone()), place.clone(), hint);
            }
        } else if is_bare && label::sides(&symbol).is_some() && symbol.contains('/') {
            self.read_as(&symbol, "a choice of symbols", place, "part them with a comma");
            let parts = symbol.split('/').map(str::trim).filter(|part| !part.is_empty());
            let parts = parts.map(|part| if label::is_epsilon(part) { "" } else { part });
            return Ok(parts.map(|part| Reads::Symbol(part.to_owned())).collect());
        } else if is_bare
            && is_word()
            && symbol.len() > 9
            && Alphabet::new(characters(&symbol)).len() == symbol.len()
        {
            // Ten different symbols in a row are likelier a class than a word.
            self.read_as(&symbol, "a choice of symbols", place, "part them with a comma");
            return Ok(characters(&symbol)
                .map(|symbol| Reads::Symbol(symbol.to_owned()))
                .collect());
        } else if is_bare && is_word() {
            let hint = "for a choice of symbols, part them with a comma";
            self.read_as(&symbol, "its symbols one after another", place, hint);
            return Ok(vec![Reads::Expression(Expr::concat(
                characters(&symbol).map(Expr::symbol),
            ))]);
        } else if !listed.is_empty() {
            let fault = Fault::Unlisted { what: "symbol", name: symbol.clone() };
            self.warn(fault, place.clone(), None);
        } else if is_bare && symbol.chars().nth(1).is_some() && is_odd_one(&symbol, seen) {
            let hint = "for a choice of symbols, part them with a comma; ε is the empty word";
            self.read_as(&symbol, "one symbol", place, hint);
        }
        Ok(vec![Reads::Symbol(symbol)])
    }

    fn build_moves(
        &mut self,
        meanings: &[Vec<Reads>],
        alphabet: &Alphabet,
    ) -> Result<(), Diagnostic> {
        for symbol in alphabet.symbols() {
            self.builder.symbol(symbol);
        }
        let arrows = std::mem::take(&mut self.arrows);
        let mut taken = FxHashSet::<(StateId, &str)>::default();
        let has_rest = meanings.iter().flatten().any(|reads| matches!(reads, Reads::Otherwise));
        // `else` comes in a second round, when the other moves are known.
        for is_last in [false, true].into_iter().take(1 + usize::from(has_rest)) {
            for &(from, label, to) in &arrows {
                let all = || alphabet.symbols().iter().map(|symbol| &**symbol);
                let mut symbols: Vec<&str> = Vec::new();
                for reads in &meanings[label] {
                    match (reads, is_last) {
                        (Reads::Symbol(symbol), false) => symbols.push(symbol),
                        (Reads::Expression(label), false) => {
                            self.spend(2 * MOVE_BYTES)?;
                            let (from, label, to) = (Some(from), label.clone(), Some(to));
                            self.edges.push(GeneralizedEdge { from, label, to });
                        }
                        (Reads::AllBut(but), false) => {
                            symbols.extend(all().filter(|symbol| but.iter().all(|b| b != symbol)));
                        }
                        (Reads::Otherwise, true) => {
                            symbols.extend(all().filter(|symbol| !taken.contains(&(from, symbol))));
                        }
                        _ => {}
                    }
                }
                self.spend(MOVE_BYTES * symbols.len().saturating_sub(1))?;
                for symbol in symbols {
                    self.builder.transition(from, symbol, to);
                    taken.extend((has_rest && !is_last).then_some((from, symbol)));
                }
            }
        }
        Ok(())
    }
}

fn characters(word: &str) -> impl Iterator<Item = &str> {
    word.split_inclusive(|_| true)
}

/// Whether a long symbol stands out: it is no plain word, or most others are single characters.
fn is_odd_one(symbol: &str, seen: &Alphabet) -> bool {
    let is_word = symbol.chars().all(|c| c.is_alphanumeric() || c == '_');
    let short = || seen.symbols().iter().take(64).filter(|s| s.chars().nth(1).is_none()).count();
    !is_word || 2 * short() >= seen.len().min(64)
}
