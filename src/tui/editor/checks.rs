//! The document's test words and its target.

use crate::model::{Document, Tests};
use crate::scene::Span;
use crate::tui::app::App;
use crate::tui::flow::{setup, typing};
use crate::tui::overlay::Prompt;
use crate::tui::preview;

/// Each test word, after whether it should be accepted.
pub(super) fn listed(tests: &Tests) -> impl Iterator<Item = (bool, &String)> {
    tests
        .accept
        .iter()
        .map(|word| (true, word))
        .chain(tests.reject.iter().map(|word| (false, word)))
}

pub(super) fn selected(app: &App) -> Option<(bool, String)> {
    let tests = &app.workspace.current()?.document().tests;
    let last = listed(tests).count().checked_sub(1)?;
    listed(tests).nth(app.editor()?.test.min(last)).map(|(expected, word)| (expected, word.clone()))
}

/// Makes a word a test with this expectation, or with none no test at all.
pub(super) fn set(app: &mut App, word: &str, expected: Option<bool>) {
    let Some(open) = app.workspace.current_mut() else { return };
    let mut tests = open.document().tests.clone();
    for (list, holds) in [(&mut tests.accept, true), (&mut tests.reject, false)] {
        list.retain(|listed| listed != word);
        list.extend((expected == Some(holds)).then(|| word.to_owned()));
    }
    let position = listed(&tests).position(|(_, listed)| listed == word);
    open.change(Document { tests, ..open.document().clone() }, open.draft().map(str::to_owned));
    if let Some(editor) = app.editor_mut() {
        editor.test = position.unwrap_or(editor.test);
    }
    app.keep_safe();
}

pub(super) fn ask(app: &mut App, expected: bool) {
    let Some(language) = app.workspace.current().map(|open| open.language().clone()) else {
        return;
    };
    let (title, options) = (
        if expected { "A word that should be accepted" } else { "A word that should be rejected" },
        app.options.clone(),
    );
    let prompt =
        Prompt::new(title, "add the test", move |app, typed| set(app, typed, Some(expected)))
            .help(Span::muted(format!("Σ = {}. Leave it empty for ε.", language.alphabet())))
            .live(move |typed, watch| preview::of_word(&language, typed, &options, watch));
    app.show(prompt);
}

pub(super) fn put_on_tape(app: &mut App) {
    if let Some((_, word)) = selected(app) {
        typing::put_on_tape(app, &word);
    }
}

pub(super) fn choose_target(app: &mut App) {
    setup::choose_document(app, "Should be equivalent to", |app, target| {
        let is_own = app.workspace.current_id() == Some(target);
        if let Some(open) = app.workspace.current_mut() {
            open.target = (!is_own).then_some(target);
        }
    });
}
