//! The hints about one version of a document, given one at a time.

use std::sync::Arc;

use crate::scene::{Line, Span, Tone};
use crate::study::diagnosis::{Diagnosis, Hint};

#[derive(Clone)]
pub struct Ladder {
    hints: Arc<[Hint]>,
    rung: usize,
}

impl Ladder {
    /// At its first hint, or at the second if the counterexample is on the screen already.
    pub fn new(diagnosis: Diagnosis, is_counterexample_known: bool) -> Option<Self> {
        let last = diagnosis.hints.len().checked_sub(1)?;
        Some(Self { hints: diagnosis.hints.into(), rung: last.min(is_counterexample_known.into()) })
    }

    /// At the next hint, unless this is the last.
    pub fn next(&self) -> Option<Self> {
        let rung = self.rung + 1;
        (rung < self.hints.len()).then(|| Self { rung, ..self.clone() })
    }

    pub fn restarted(&self) -> Self {
        Self { rung: 0, ..self.clone() }
    }

    pub fn hint(&self) -> &Hint {
        &self.hints[self.rung]
    }

    /// The hint, and the key that gives the next.
    pub fn line(&self, key: &str) -> Line {
        let heading = format!("Hint {} of {}: ", self.rung + 1, self.hints.len());
        let more = self.next().map(|_| format!(" {key} says more.")).unwrap_or_default();
        Span::new(heading, Tone::Heading) + &*self.hint().text + Span::muted(more)
    }
}
