//! Choosing and showing the language of a game or a table.

use ratatui::layout::Rect;

use super::{attempt, described};
use crate::algorithm::Watch;
use crate::model::text::{self, printable};
use crate::scene::{Line, Span, Tone};
use crate::study::practice::effort::Effort;
use crate::study::practice::exponent::FormError;
use crate::study::practice::oracle::{Oracle, built_in};
use crate::tui::app::App;
use crate::tui::canvas::{Canvas, FRAME, cells, inside, wrapped};
use crate::tui::overlay::{Feedback, Item, Notice, Picker, Prompt};

const WORDS_LISTED: usize = 8;
/// A caret further right than this may be off the screen. The message names the column too.
const LAST_CARET: usize = 70;

/// What is done with the chosen language.
type Begin = fn(&mut App, Oracle);

pub(super) fn pick(app: &mut App, title: &str, begin: Begin) {
    let examples = "Type it in exponent form, such as a^i b^j, i < j or (ab)^n a^n or a^(n^2).";
    let own = Item::new("your own…", "", move |app| ask(app, "", begin))
        .preview(move |_| described("Your own language", [examples]));
    let mut items: Vec<Item> = vec![own.group("Yours")];
    if let Some(open) = app.workspace.current().filter(|open| !open.is_unfinished()) {
        let (label, language) = (open.label.clone(), open.language().clone());
        let about = described(&label, ["The language of the current document."]);
        let choose = move |app: &mut App| {
            let (label, language) = (label.clone(), language.clone());
            attempt(app, move |effort| Oracle::of_document(&label, &language, effort), begin);
        };
        items.push(
            Item::new(&open.label, "", choose)
                .group("Yours")
                .keywords(&["document"])
                .preview(move |_| about.clone()),
        );
    }
    let first_built_in = items.len();
    items.extend(built_in::ALL.iter().map(|known| {
        let preview = move |watch: &Watch| {
            let words = known.oracle(&Effort::new(watch)).map(|oracle| first_words(&oracle, watch));
            described(
                known.name,
                [format!("In L: {}.", known.definition).into(), words.unwrap_or_default()],
            )
        };
        let choose = move |app: &mut App| attempt(app, move |effort| known.oracle(effort), begin);
        Item::new(known.name, "", choose)
            .group("Some of these are regular")
            .keywords(&[&known.typed_name()])
            .preview(preview)
    }));
    app.show(
        Picker::new(title, items)
            .selecting(first_built_in)
            .otherwise(move |app, typed| ask(app, typed, begin)),
    );
}

/// Asks until the form can be read, so that nothing typed is lost.
fn ask(app: &mut App, typed: &str, begin: Begin) {
    let submit = move |app: &mut App, typed: &str| match Oracle::of_form(typed) {
        Ok(oracle) => begin(app, oracle),
        Err(_) => ask(app, typed, begin),
    };
    let prompt = Prompt::new("Your own language", "use it", submit)
        .help(Span::muted(
            "Powers, then conditions after a comma. Variables count from 0. For example:",
        ))
        .help(Span::muted(
            "a^n b^2n    (ab)^n a^n    a^(n^2)    a^i b^j, i != j    a^n, n mod 2 = 0",
        ))
        .with(typed)
        .live(|typed, watch| match Oracle::of_form(typed) {
            _ if typed.trim().is_empty() => Feedback::default(),
            Ok(oracle) => Feedback::saying([first_words(&oracle, watch)]),
            Err(mistake) => pointing_at(&mistake, typed),
        });
    app.show(prompt);
}

fn pointing_at(mistake: &FormError, typed: &str) -> Feedback {
    let before = text::width(&printable(&typed.chars().take(mistake.column).collect::<String>()));
    let caret = (before < LAST_CARET)
        .then(|| Line::from(" ".repeat(before + 2)) + Span::new("^", Tone::Bad));
    Feedback::saying(caret.into_iter().chain([Span::new(mistake.to_string(), Tone::Bad).into()]))
}

fn first_words(oracle: &Oracle, watch: &Watch) -> Line {
    match oracle.examples(WORDS_LISTED, &mut Effort::brief(watch)) {
        Ok(words) if words.is_empty() => Span::muted("No short word of it was found.").into(),
        Ok(words) => {
            Line::from(Span::muted("Some of its words: "))
                + text::join(words.iter().map(|word| oracle.show(word)), ", ")
        }
        Err(halt) => Span::new(halt.to_string(), Tone::Bad).into(),
    }
}

/// Draws the definition at the top of an area, and returns the rest.
pub(super) fn draw(oracle: &Oracle, canvas: &mut Canvas<'_>, area: Rect) -> Rect {
    let definition = Line::from(format!("In L: {}.", oracle.definition))
        + Span::muted(format!("  Σ = {}", oracle.alphabet()));
    let lines = wrapped([definition], inside(area).width);
    let height = cells(lines.len().min(2) + FRAME.height).min(area.height);
    let inner = canvas.frame(Rect { height, ..area }, &oracle.name, false);
    canvas.lines(inner, &lines);
    Rect { y: area.y + height, height: area.height - height, ..area }
}

pub(super) fn tell_truth(app: &mut App, oracle: &Oracle) {
    let lines = wrapped([oracle.truth().into()], 64);
    app.show(Notice::new(format!("Is it regular? {}", oracle.name), lines));
}

/// `∈ L` or `∉ L`, in words that survive any terminal.
pub(super) fn membership(is_member: bool) -> Span {
    Span::new(if is_member { "in L" } else { "not in L" }, Tone::verdict(is_member))
}
