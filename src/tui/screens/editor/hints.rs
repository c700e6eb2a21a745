//! The ladder of hints against the editor's target, and the marks that a hint puts on the document.

use super::Editor;
use crate::study::diagnosis::{Marks, diagnose};
use crate::tui::analysis::ladder::Ladder;
use crate::tui::prelude::*;

impl Editor {
    /// After the last hint they begin again.
    pub(super) fn hint(&mut self, cx: &Context) -> Option<Effect> {
        if let Some(ladder) = &self.ladder {
            return self.show_hint(ladder.next().unwrap_or_else(|| ladder.restarted()), cx);
        }
        let open = cx.document()?;
        let Some(target) = open.target.and_then(|id| cx.workspace.get(id)) else {
            let key = cx.key("target");
            return Some(Effect::say(format!("A hint needs a target. Press {key} to give one.")));
        };
        if open.is_unfinished() {
            return Some(Effect::warn(super::UNFINISHED));
        }
        let (own, target) = (open.language().clone(), target.language().clone());
        Some(Effect::query(
            "Looking for the mistake",
            "No hint",
            cx.options.limits,
            move |engine| {
                Ok(match diagnose(&target, &own, engine)? {
                    Some(found) => Ladder::new(found, false).map(EditorAction::Diagnosed).into(),
                    None => {
                        Effect::say("It has the target's language, so there is nothing to mend.")
                    }
                })
            },
        ))
    }

    pub(super) fn show_hint(&mut self, ladder: Ladder, cx: &Context) -> Option<Effect> {
        let marks = ladder.hint().marks.clone();
        self.ladder = Some(ladder);
        self.mark(marks, cx)
    }

    pub(super) fn mark(&mut self, marks: Marks, cx: &Context) -> Option<Effect> {
        self.needs_drawing |= marks != self.marks;
        (self.marks, self.cursor_when_marked) = (marks, self.cursor);
        self.draw_diagram(cx)
    }

    /// Hints hold only for the document and the target that they were made for.
    pub(super) fn forget_hints(&mut self) {
        self.needs_drawing |= std::mem::take(&mut self.marks) != Marks::default();
        self.ladder = None;
    }
}
