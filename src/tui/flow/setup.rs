//! The algorithm picker, and the questions that an algorithm needs answered before it can start.

use std::path::Path;
use std::rc::Rc;

use super::{documents, open, typing};
use crate::algorithm::{self, AlgorithmError, Entry, Options, Parameter, Run, Topic};
use crate::format::Source;
use crate::model::Language;
use crate::model::text::and;
use crate::scene::{Line, Span, Tone};
use crate::tui::app::App;
use crate::tui::overlay::{Feedback, Item, Picker, Prompt};
use crate::tui::{editor, player, preview};
use crate::workspace::{Activity, DocumentId};

pub(super) fn pick(app: &mut App) {
    let item = |entry: &'static Entry| {
        Item::new(entry.name(), entry.title(), move |app| begin(app, entry))
            .group(entry.topic().to_string())
            .keywords(entry.aliases)
            .preview(move |_| Feedback::saying(describe(entry)))
    };
    app.show(Picker::new("Algorithms", algorithm::catalogue().iter().copied().map(item).collect()));
}

/// What an algorithm is for, what it takes and what it costs.
pub(in crate::tui) fn describe(entry: &Entry) -> Vec<Line> {
    let fact = |heading: &str, fact: String| {
        [Line::default(), Line::from(Span::muted(format!("{heading}: "))) + fact]
    };
    let mut lines = vec![Span::new(entry.title(), Tone::Heading).into(), entry.purpose.into()];
    lines.extend(fact("Works on", and(entry.methods[0].needs.iter().map(|need| need.noun()))));
    lines.extend(fact("Cost", entry.cost.to_owned()));
    if entry.methods.len() > 1 {
        lines.extend(fact("Methods", and(entry.methods.iter().map(|method| method.name))));
    }
    if !entry.aliases.is_empty() {
        lines.extend(fact("Also called", entry.aliases.join(", ")));
    }
    lines
}

/// An activity whose blanks are being filled in.
#[derive(Clone)]
struct Setup {
    activity: Activity,
    /// Whether to ask about what could be left out.
    asks_all: bool,
    parameters_asked: usize,
}

/// Asks for everything that an algorithm can be told, and starts it on the current document.
pub(in crate::tui) fn begin(app: &mut App, entry: &'static Entry) {
    proceed(
        app,
        Setup {
            activity: Activity::new(entry, app.options.clone()),
            asks_all: true,
            parameters_asked: 0,
        },
    );
}

/// Starts an algorithm on the current document, and on the next if it takes two. It asks only for
/// what it cannot do without.
pub(in crate::tui) fn begin_with(app: &mut App, entry: &'static Entry, options: Options) {
    let mut activity = Activity::new(entry, options);
    let next = app
        .workspace
        .iter()
        .find(|&(id, _)| entry.operands() > 1 && Some(id) > app.workspace.current_id());
    activity.second = next.map(|(_, open)| (open.label.clone(), open.language().clone()));
    proceed(app, Setup { activity, asks_all: false, parameters_asked: 0 });
}

fn proceed(app: &mut App, mut setup: Setup) {
    let Some(open) = app.workspace.current_mut() else { return };
    if open.is_unfinished() {
        editor::show(app);
        return app.warn("Mend this first: no algorithm can run on it as it is.");
    }
    let Activity { entry, options, second, .. } = &setup.activity;
    if setup.asks_all && entry.methods.len() > 1 && options.method.is_none() {
        return ask_method(app, &setup);
    }
    if entry.operands() > 1 && second.is_none() {
        return ask_second(app, setup);
    }
    while let Some(&parameter) = entry.parameters.get(setup.parameters_asked) {
        setup.parameters_asked += 1;
        let is_missing = matches!(parameter, Parameter::Word(_) if options.words.is_empty())
            || matches!(parameter, Parameter::Map(_) if options.map.is_none());
        if is_missing || setup.asks_all {
            return ask_parameter(app, setup, parameter);
        }
    }
    // Other algorithms take prefixes, whose verdict on the tape would mislead.
    if entry.topic() == Topic::Words && !options.words.is_empty() {
        open.word = options.words.first().cloned();
    }
    player::start(app, Some(setup.activity));
}

fn ask_method(app: &mut App, setup: &Setup) {
    let entry = setup.activity.entry;
    let items = entry.methods.iter().map(|method| {
        let mut setup = setup.clone();
        setup.activity.options.method = Some(method.name.to_owned());
        Item::new(method.name, method.summary, move |app| proceed(app, setup.clone()))
    });
    app.show(Picker::new(format!("Which method for {}?", entry.name()), items.collect()));
}

fn ask_second(app: &mut App, setup: Setup) {
    choose_document(app, "The second language", move |app, id| {
        let mut setup = setup.clone();
        setup.activity.second =
            app.workspace.get(id).map(|open| (open.label.clone(), open.language().clone()));
        proceed(app, setup);
    });
}

/// Lets the user name a document besides the current one: open already, typed, a file or an example.
pub(in crate::tui) fn choose_document(
    app: &mut App,
    title: &'static str,
    chosen: impl Fn(&mut App, DocumentId) + Clone + 'static,
) {
    let (current, of_open) = (app.workspace.current_id(), chosen.clone());
    let of_source: open::Choice = Rc::new(move |app, source: Source| {
        let chosen = chosen.clone();
        open::load(app, vec![source], move |app| {
            let opened = app.workspace.current_id();
            if let Some(current) = current {
                app.workspace.select(current);
            }
            if let Some(opened) = opened {
                chosen(app, opened);
            }
        });
    });
    let of_typed = of_source.clone();
    let mut items = vec![Item::new("type an expression…", "", move |app| {
        typing::ask_expression(app, String::new(), of_typed.clone())
    })];
    items.extend(documents::items_for(app, of_open).into_iter().map(|item| item.group("Open now")));
    open::browse(app, title, Path::new("."), items, of_source);
}

/// Puts what was typed for a parameter into the options, or says why it will not do.
fn fill(options: &mut Options, parameter: Parameter, typed: &str) -> Result<(), String> {
    match parameter {
        Parameter::OptionalWord(_)
        | Parameter::Order(_)
        | Parameter::Number(..)
        | Parameter::OptionalNumber(_)
            if typed.trim().is_empty() => {}
        Parameter::Word(_) | Parameter::OptionalWord(_) => options.words.push(typed.to_owned()),
        Parameter::Map(_) => options.map = Some(typed.to_owned()),
        Parameter::Number(..) | Parameter::OptionalNumber(_) => {
            options.n = Some(typed.trim().parse().map_err(|_| "Type a whole number.".to_owned())?)
        }
        Parameter::Order(_) => {
            options.order = crate::workspace::edit::split_names(typed, &[])
                .into_iter()
                .map(str::to_owned)
                .collect()
        }
    }
    Ok(())
}

fn ask_parameter(app: &mut App, setup: Setup, parameter: Parameter) {
    let Some(open) = app.workspace.current() else { return };
    let (language, alphabet) = (open.language().clone(), open.language().alphabet());
    let (question, help, suggestion) = match parameter {
        Parameter::Word(question) => (
            question,
            format!("Σ = {alphabet}. Leave it empty for ε."),
            open.word.clone().unwrap_or_default(),
        ),
        Parameter::OptionalWord(question) => (
            question,
            format!("Σ = {alphabet}. Type ε for the empty word, or nothing to go without."),
            String::new(),
        ),
        Parameter::Map(question) => (
            question,
            format!("Σ = {alphabet}. For example a=01,b= sends a to 01 and erases b."),
            String::new(),
        ),
        Parameter::OptionalNumber(question) => {
            (question, "A whole number, or nothing for all.".to_owned(), String::new())
        }
        Parameter::Number(question, default) => {
            (question, "A whole number.".to_owned(), default.to_string())
        }
        Parameter::Order(question) => (
            question,
            "State names with commas between, or nothing to let nerode choose.".to_owned(),
            String::new(),
        ),
    };
    let activity = setup.activity.clone();
    let live = move |typed: &str, watch: &_| match parameter {
        Parameter::Word(_) | Parameter::OptionalWord(_) => {
            preview::of_word(&language, typed, &activity.options, watch)
        }
        _ => objection(&activity, &language, parameter, typed)
            .map(Feedback::error)
            .unwrap_or_default(),
    };
    let title = format!("{}: {question}", setup.activity.entry.name());
    let submit = move |app: &mut App, typed: &str| {
        let mut filled = setup.clone();
        if matches!(parameter, Parameter::OptionalWord(_)) && typed.trim().is_empty() {
            // With no first word there is no point in asking for a second.
            filled.parameters_asked += filled.activity.entry.parameters[filled.parameters_asked..]
                .iter()
                .take_while(|next| matches!(next, Parameter::OptionalWord(_)))
                .count();
        }
        match fill(&mut filled.activity.options, parameter, typed) {
            Ok(()) => proceed(app, filled),
            Err(_) => ask_parameter(app, setup.clone(), parameter),
        }
    };
    app.show(
        Prompt::new(title, "go on", submit)
            .help(Span::muted(help))
            .suggesting(suggestion)
            .live(live),
    );
}

/// What the algorithm would say against this value.
fn objection(
    activity: &Activity,
    language: &Language,
    parameter: Parameter,
    typed: &str,
) -> Option<String> {
    let mut options = activity.options.clone();
    if let Err(objection) = fill(&mut options, parameter, typed) {
        return Some(objection);
    }
    let operands = std::iter::once(language.clone())
        .chain(activity.second.clone().map(|(_, second)| second))
        .collect();
    match Run::start(activity.entry, operands, options) {
        Err(AlgorithmError::BadOption { problem, .. }) if !typed.trim().is_empty() => Some(problem),
        _ => None,
    }
}
