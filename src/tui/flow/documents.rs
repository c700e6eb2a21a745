//! Making, switching between and closing documents.

use super::{changed, enter, save};
use crate::model::Alphabet;
use crate::tui::app::App;
use crate::tui::overlay::{Dialog, Item, Picker};
use crate::tui::{editor, preview};
use crate::workspace::edit::Blank;
use crate::workspace::{DocumentId, OpenDocument};

pub(super) fn new(app: &mut App) {
    let kinds = [
        ("automaton", "fill in a transition table", Blank::Automaton, &["a", "b"][..]),
        ("expression", "such as (a|b)*abb", Blank::Regex, &[]),
        ("grammar", "rules such as S -> aS | b", Blank::Grammar, &[]),
        ("word list", "a finite language, one word a line", Blank::Words, &[]),
    ];
    let items = kinds.map(|(name, detail, blank, symbols)| {
        Item::new(name, detail, move |app| {
            app.companion = None;
            app.workspace.open(OpenDocument::new("untitled", blank.over(&Alphabet::new(symbols))));
            editor::show_blank(app);
        })
    });
    app.show(Picker::new("New", items.into()));
}

/// One item for each open document, which does something with it.
pub(in crate::tui) fn items_for(
    app: &App,
    action: impl Fn(&mut App, DocumentId) + Clone + 'static,
) -> Vec<Item> {
    let item = |(id, open): (DocumentId, &OpenDocument)| {
        let source = open
            .parent
            .and_then(|parent| app.workspace.get(parent))
            .map(|parent| format!("from {}", parent.label));
        let detail =
            if open.is_unsaved() { "unsaved".to_owned() } else { source.unwrap_or_default() };
        let (action, document, notation) =
            (action.clone(), open.document().clone(), app.options.notation);
        Item::new(&open.label, detail, move |app| action(app, id))
            .preview(move |watch| preview::of_document(&document, notation, watch))
    };
    app.workspace.iter().map(item).collect()
}

pub(in crate::tui) fn items(app: &App) -> Vec<Item> {
    items_for(app, switch_to)
}

pub(super) fn pick(app: &mut App) {
    let current = app.workspace.iter().position(|(id, _)| Some(id) == app.workspace.current_id());
    app.show(Picker::new("Open documents", items(app)).selecting(current.unwrap_or(0)));
}

pub(in crate::tui) fn switch_to(app: &mut App, id: DocumentId) {
    app.workspace.select(id);
    enter(app);
}

pub(super) fn back(app: &mut App) {
    if let Some(parent) = app.workspace.current().and_then(|open| open.parent) {
        switch_to(app, parent);
    }
}

pub(super) fn undo(app: &mut App, backwards: bool) {
    let Some(open) = app.workspace.current_mut() else { return };
    if if backwards { open.undo() } else { open.redo() } {
        changed(app);
    } else {
        app.say(format!("There is nothing to {}.", if backwards { "undo" } else { "redo" }));
    }
}

pub(super) fn close(app: &mut App) {
    let Some((id, open)) = app.workspace.current_id().zip(app.workspace.current()) else { return };
    let close = move |app: &mut App| {
        app.companion = None;
        app.workspace.close(id);
        app.keep_safe();
        enter(app);
    };
    if !open.is_unsaved() {
        return close(app);
    }
    let dialog =
        Dialog::new("Unsaved changes", format!("{} has changes that are not saved.", open.label))
            .answer('s', "save it, then close it", move |app| {
                save::document_then(app, id, std::rc::Rc::new(close))
            })
            .answer('d', "discard the changes and close it", close);
    app.show(dialog);
}
