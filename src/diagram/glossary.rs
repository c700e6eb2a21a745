//! Short names that hold through a whole document.
//!
//! One diagram calls its long names A, B and C. In a worked solution those letters would also be
//! blocks, and other states in the next diagram. So there each long name gets `S1`, `S2` and so on,
//! once and for all.

use rustc_hash::FxHashMap;

use super::Figure;
use super::lettering::{Aliases, Lettering, legible};

#[derive(Default)]
pub(crate) struct Glossary {
    short: FxHashMap<String, String>,
    numbers: usize,
}

impl Glossary {
    /// The figure under short names, and a line that defines each.
    pub(crate) fn shortened(&mut self, figure: &Figure) -> (Figure, Vec<String>) {
        let lettering = Lettering::new(figure, &Aliases::of(figure));
        let is_taken = |name: &String| figure.nodes.values().any(|node| node.name == *name);
        for alias in lettering.key.into_iter().filter(|alias| alias.state.is_some()) {
            while !self.short.contains_key(&alias.full) {
                self.numbers += 1;
                let short = Some(format!("S{}", self.numbers)).filter(|short| !is_taken(short));
                self.short.extend(short.map(|short| (alias.full.clone(), short)));
            }
        }
        let (mut shortened, mut key) = (figure.clone(), Vec::new());
        for node in shortened.nodes.values_mut() {
            let full = legible(&node.name);
            if let Some(short) = self.short.get(&full).filter(|short| !is_taken(short)) {
                key.push(format!("{short} = {full}"));
                node.name.clone_from(short);
            }
        }
        (shortened, key)
    }
}
