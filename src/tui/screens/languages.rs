//! Choosing and showing the language of the pumping game, the table of prefixes or a proof.

use std::fmt::Display;

use crate::algorithm::Watch;
use crate::model::text;
use crate::study::practice::budget::Budget;
use crate::study::practice::oracle::{Examples, Oracle, built_in};
use crate::study::practice::proof::Method;
use crate::tui::prelude::*;

const NOTATION: [&str; 3] = [
    "A pattern, then conditions. The letters u to z stand for words. For example:",
    "a^n b^2n    a^i b^j, i != j    a^(n^2)    ww^R    wcw    x#y, x != y",
    "{ w in {0,1}* | #0 = 2#1 }    a^n w, |w| = n    w = w^R",
];
/// The most lines that the definition gets above a game, a table or a proof.
const MOST_LINES: usize = 3;

/// What is done with the chosen language.
type Begin = fn(Box<Oracle>) -> StudyAction;

/// Does bounded work in a job. If it is refused, the reason is shown.
pub fn search<T: Into<Effect>, E: Display>(
    work: impl FnOnce(&mut Budget<'_>) -> Result<T, E> + Send + 'static,
) -> Effect {
    Effect::job(Lane::Foreground("Searching"), |watch| match work(&mut Budget::new(watch)) {
        Ok(done) => done.into(),
        Err(refusal) => Effect::warn(format!("Not done: {refusal}.")),
    })
}

/// Goes back to what the game or the table covered.
pub fn leave() -> Effect {
    effects![Effect::Study(None), StudyAction::Menu]
}

/// Opens the proof builder. With no method, it asks for one.
pub fn prove(oracle: Oracle, method: Option<Method>) -> StudyAction {
    StudyAction::BeginProof(Box::new(ProofTask { oracle, method, exercise: None }))
}

pub fn pick(title: &str, begin: Begin, cx: &Context) -> Effect {
    let examples = "Type it as your book does, such as a^i b^j, i < j or ww^R or #a = 2#b.";
    let own = Item::new("your own…", "", ask("", begin)).group("Yours");
    let mut items = vec![own.note(Feedback::titled("Your own language", [examples]))];
    if let Some(open) = cx.document().filter(|open| !open.is_unfinished()) {
        let (label, language) = (open.label.clone(), open.language().clone());
        let about = Feedback::titled(&label, ["The language of the current document."]);
        let choose = search(move |budget| {
            Oracle::of_document(&label, &language, budget).map(Box::new).map(begin)
        });
        let item = Item::new(&open.label, "", choose).group("Yours");
        items.push(item.keywords(&["document"]).note(about));
    }
    let first_built_in = items.len();
    items.extend(built_in::ALL.iter().map(|known| {
        let preview = move |watch: &Watch| {
            let oracle = known.oracle(&Budget::new(watch));
            let words =
                oracle.map(|oracle| first_words(&oracle.with_examples(&Budget::new(watch))));
            let definition = format!("In L: {}.", known.definition);
            Feedback::titled(known.name, [definition.into(), words.unwrap_or_default()])
        };
        let choose = search(move |budget| known.oracle(budget).map(Box::new).map(begin));
        let item = Item::new(known.name, "", choose).group("Some of these are regular");
        item.keywords(&[&known.typed_name()]).preview(preview)
    }));
    let picker = Picker::new(title, items).selecting(first_built_in).exact_with(&['^', '#', '|']);
    picker.otherwise(move |typed| ask(typed, begin)).into()
}

/// Asks until the form can be read, so that nothing typed is lost.
fn ask(typed: &str, begin: Begin) -> Effect {
    let submit = move |typed: &str| match Oracle::of_form(typed) {
        Ok(oracle) => begin(Box::new(oracle)).into(),
        Err(_) => ask(typed, begin),
    };
    let prompt = Prompt::new("Your own language", "use it", submit);
    NOTATION
        .iter()
        .fold(prompt, |prompt, line| prompt.help(Span::muted(line)))
        .with(typed)
        .live(|typed, watch| match Oracle::of_form(typed) {
            _ if typed.trim().is_empty() => Feedback::default(),
            Ok(oracle) => {
                let oracle = oracle.with_examples(&Budget::new(watch));
                let set = Span::muted("Read as ") + Span::new(&oracle.name, Tone::Heading);
                Feedback::saying([set, oracle.definition.as_str().into(), first_words(&oracle)])
            }
            Err(mistake) => {
                Feedback::pointing(&String::from_iter(typed.chars().take(mistake.column)), mistake)
            }
        })
        .into()
}

fn first_words(oracle: &Oracle) -> Line {
    match &oracle.examples {
        None => Line::default(),
        Some(Examples { words, .. }) if words.is_empty() => {
            Span::muted("No short word of it was found.").into()
        }
        Some(Examples { words, are_first }) => {
            Span::muted(if *are_first {
                text::agree(words.len(), "Its first word: ", "Its first words: ")
            } else {
                text::agree(words.len(), "One of its words: ", "Some of its words: ")
            }) + text::join(words.iter().map(|word| oracle.show(word)), ", ")
        }
    }
}

/// The definition and the first words, on one line if they fit.
fn definition(oracle: &Oracle, area: Rect) -> Vec<Line> {
    let (width, words) = (inside(area).width, first_words(oracle));
    let plain = Line::from(oracle.definition.as_str());
    let full = plain.clone() + Span::muted(format!("  Σ = {}", oracle.alphabet()));
    if full.width() + words.width() + 2 <= width.into() {
        return vec![full + "  " + words];
    }
    // The reading of a typed language names its symbols already, so Σ is not worth a further line.
    let [plain, full] = [plain, full].map(|line| wrapped([line], width));
    let lines = if full.len() > plain.len() && oracle.is_typed() { plain } else { full };
    lines.into_iter().take(MOST_LINES - 1).chain([words]).collect()
}

/// What is left of an area under the definition.
pub fn below(oracle: &Oracle, area: Rect) -> Rect {
    rest_below(area, cells(definition(oracle, area).len() + FRAME.height))[1]
}

/// Draws the definition at the top of an area, and returns the rest.
pub fn draw(oracle: &Oracle, canvas: &mut Canvas, area: Rect) -> Rect {
    let rest = below(oracle, area);
    let inner =
        canvas.frame(Rect { height: area.height - rest.height, ..area }, &oracle.name, false);
    canvas.lines(inner, &definition(oracle, area));
    rest
}

pub fn tell_truth(oracle: &Oracle) -> Effect {
    let lines = wrapped([oracle.truth().into()], 64);
    Notice::new(format!("Is it regular? {}", oracle.name), lines).into()
}

/// `∈ L` or `∉ L`, in words that survive any terminal.
pub fn membership(is_member: bool) -> Span {
    Span::new(if is_member { "in L" } else { "not in L" }, Tone::verdict(is_member))
}
