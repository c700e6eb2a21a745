//! Where the editor's panels stand. This never depends on what is being typed.

use super::{Editor, Focus};
use crate::model::Language;
use crate::tui::prelude::*;

/// From this size on, the findings stand right under the document and not at the foot.
const ROOMY: (u16, u16) = (120, 28);
const LEAST_DOCUMENT_WIDTH: u16 = 42;
const LEAST_DIAGRAM_WIDTH: u16 = 24;
/// The cells that are left for a table to grow into, across and down.
const SLACK: usize = 4;

/// A panel that has no room is empty.
pub struct Places {
    /// Says what the cursor is on, and takes what is typed there.
    pub bar: Rect,
    pub document: Rect,
    pub findings: Rect,
    pub are_findings_framed: bool,
    pub tests: Rect,
    pub diagram: Rect,
}

pub fn places(editor: &Editor, language: &Language, area: Rect) -> Places {
    let is_roomy = area.width >= ROOMY.0 && area.height >= ROOMY.1;
    let (table, is_one_line) = (editor.measured.0, matches!(language, Language::Regex(_)));
    let [bar, rest] = rest_below(area, 1);
    let [rest, foot] = rest_above(rest, &[if is_roomy { 0 } else { (area.height / 4).min(4) }]);
    let [line, rest] = rest_below(rest, if is_one_line { 3 } else { 0 });

    let share = if is_roomy { area.width * 2 / 5 } else { 0 };
    let width = match cells(table.width + FRAME.width + SLACK).max(LEAST_DOCUMENT_WIDTH).max(share)
    {
        _ if editor.shows_diagram => area.width / 4,
        _ if is_one_line && !is_roomy => area.width / 3,
        wanted if wanted.saturating_add(LEAST_DIAGRAM_WIDTH) > area.width => area.width,
        wanted => wanted,
    };
    let [column, diagram] = rest_beside(rest, width);

    let framed_rows = if is_roomy { 9 } else { 0 };
    let free = column.height.saturating_sub(framed_rows);
    let wanted = cells(table.height + FRAME.height);
    let least_tests = match editor.focus {
        Focus::Tests => (free / 2).min(7),
        _ if free < 9 => 0,
        _ if free < wanted.max(9).saturating_add(5) => 3,
        _ => 5,
    };
    let most = if is_roomy { wanted.saturating_add(cells(SLACK)).max(16) } else { u16::MAX };
    let [document, rest] =
        rest_below(column, if is_one_line { 0 } else { most.min(free - least_tests) });
    let [framed, tests] = rest_below(rest, framed_rows);
    Places {
        bar: bar.inner(Margin::new(1, 0)),
        document: if is_one_line { line } else { document },
        findings: if is_roomy { framed } else { foot.inner(Margin::new(1, 0)) },
        are_findings_framed: is_roomy,
        tests,
        diagram,
    }
}
