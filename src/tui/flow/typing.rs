//! Typing a word or an expression, with the result shown as it is typed.

use std::rc::Rc;

use crossterm::event::KeyCode;

use super::{open, setup};
use crate::algorithm::{self, Options, Parameter};
use crate::format::Source;
use crate::model::Regex;
use crate::scene::Span;
use crate::tui::app::App;
use crate::tui::overlay::Prompt;
use crate::tui::{player, preview};
use crate::workspace::{Activity, Position};

pub(super) fn word(app: &mut App) {
    let Some(open) = app.workspace.current() else { return };
    let (language, options) = (open.language().clone(), app.options.clone());
    let spacing =
        if language.alphabet().is_spaced() { ", with spaces between the symbols" } else { "" };
    let prompt = Prompt::new("Word", "keep it on the tape", put_on_tape)
        .on(KeyCode::Tab, "Tab", "step through its run", |app, typed| {
            step_through(app, Some(typed.to_owned()))
        })
        .help(Span::muted(format!("Type a word over {}{spacing}.", language.alphabet())))
        .suggesting(open.word.clone().unwrap_or_default())
        .live(move |typed, watch| preview::of_word(&language, typed, &options, watch));
    app.show(prompt);
}

/// Makes this the document's word. An algorithm that is about a word starts again with it.
pub(in crate::tui) fn put_on_tape(app: &mut App, typed: &str) {
    let is_playing = app.player().is_some();
    let Some(open) = app.workspace.current_mut() else { return };
    open.word = Some(typed.to_owned());
    let is_about_a_word = |activity: &Activity| {
        activity.options.words.len() == 1
            || activity
                .entry
                .parameters
                .iter()
                .filter(|p| matches!(p, Parameter::OptionalWord(_)))
                .count()
                == 1
    };
    let takes_words = |activity: &Activity| {
        activity
            .entry
            .parameters
            .iter()
            .any(|p| matches!(p, Parameter::Word(_) | Parameter::OptionalWord(_)))
    };
    match open
        .activity
        .clone()
        .filter(|activity| is_playing && takes_words(activity) && is_about_a_word(activity))
    {
        Some(mut activity) => {
            (activity.options.words, activity.position) =
                (vec![typed.to_owned()], Position::default());
            player::start(app, Some(activity));
        }
        None => player::trace_word(app),
    }
}

pub(super) fn run_word(app: &mut App) {
    step_through(app, app.workspace.current().and_then(|open| open.word.clone()));
}

fn step_through(app: &mut App, word: Option<String>) {
    let options = Options { words: word.into_iter().collect(), ..app.options.clone() };
    if let Ok(run) = algorithm::find("run") {
        setup::begin_with(app, run, options);
    }
}

pub(super) fn expression(app: &mut App) {
    ask_expression(app, String::new(), Rc::new(open::source));
}

/// Asks until the expression parses, so that nothing typed is lost.
pub(super) fn ask_expression(app: &mut App, typed: String, choice: open::Choice) {
    let (read, notation) = (app.read.clone(), app.options.notation);
    let submit = move |app: &mut App, typed: &str| match Regex::parse(
        typed,
        app.read.dialect,
        &app.read.alphabet,
    ) {
        Ok(_) => choice(app, Source::Expression(typed.to_owned())),
        Err(_) => ask_expression(app, typed.to_owned(), choice.clone()),
    };
    let prompt = Prompt::new("Expression", "open it", submit)
        .help(Span::muted("Such as (a|b)*abb or 0(0+1)*1. Type () for the empty word."))
        .with(typed)
        .live(move |typed, watch| preview::of_expression(typed, &read, notation, watch));
    app.show(prompt);
}
