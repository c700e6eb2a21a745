//! Typing an expression, a grammar or a word list. The document follows every key; text that does
//! not parse yet is kept beside the last that did.

use crossterm::event::{KeyCode, KeyEvent};
use ratatui_textarea::{CursorMove, TextArea};

use crate::model::{Document, Language};
use crate::tui::app::App;
use crate::workspace::OpenDocument;
use crate::workspace::edit::{retyped, text_of};

pub(super) struct Typing {
    pub(super) area: TextArea<'static>,
    pub(super) is_one_line: bool,
    /// The language when the typing began, which knows the symbols that the text does not mention.
    pub(super) original: Language,
    /// The document's version after the last key, once a key has changed it.
    version: Option<usize>,
}

/// The text of a document as it stands.
pub(super) fn current(app: &App, open: &OpenDocument) -> String {
    open.draft()
        .map(str::to_owned)
        .or_else(|| text_of(open.language(), app.options.notation))
        .unwrap_or_default()
}

pub(super) fn begin(app: &mut App) {
    if let Some(text) = app.workspace.current().map(|open| current(app, open)) {
        begin_with(app, &text);
    }
}

pub(super) fn begin_with(app: &mut App, text: &str) {
    let Some(original) = app.workspace.current().map(|open| open.language().clone()) else {
        return;
    };
    let mut area = TextArea::from(text.lines());
    area.move_cursor(CursorMove::Bottom);
    area.move_cursor(CursorMove::End);
    let typing = Typing {
        area,
        is_one_line: matches!(original, Language::Regex(_)),
        original,
        version: None,
    };
    if let Some(editor) = app.editor_mut() {
        editor.typing = Some(typing);
    }
}

pub(super) fn press(app: &mut App, event: KeyEvent) {
    let Some(editor) = app.editor_mut() else { return };
    let is_done = |typing: &mut Typing| {
        matches!(event.code, KeyCode::Esc | KeyCode::Tab)
            || typing.is_one_line && event.code == KeyCode::Enter
    };
    if editor.typing.take_if(is_done).is_none()
        && editor.typing.as_mut().is_some_and(|typing| typing.area.input(event))
    {
        follow(app);
    }
}

pub(super) fn paste(app: &mut App, pasted: &str) {
    if let Some(typing) = app.editor_mut().and_then(|editor| editor.typing.as_mut()) {
        typing.area.insert_str(if typing.is_one_line {
            pasted.trim().replace('\n', " ")
        } else {
            pasted.to_owned()
        });
        follow(app);
    }
}

fn follow(app: &mut App) {
    let crate::tui::app::Screen::Editor(editor) = &mut app.screen else { return };
    let Some((typing, open)) = editor.typing.as_mut().zip(app.workspace.current_mut()) else {
        return;
    };
    let typed = typing.area.lines().join("\n");
    let (document, draft) = match retyped(&typing.original, &typed) {
        Ok(language) => (Document { language, ..open.document().clone() }, None),
        Err(_) => (open.document().clone(), Some(typed)),
    };
    if typing.version == Some(open.version()) {
        open.amend(document, draft)
    } else {
        open.change(document, draft)
    }
    (typing.version, open.complaint) = (Some(open.version()), None);
    app.keep_safe();
}
