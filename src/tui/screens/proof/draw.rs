//! Painting the proof builder.

use super::{Builder, Response};
use crate::model::text;
use crate::scene::sheet::wrap;
use crate::study::practice::proof::{Objection, Proof, Step};
use crate::tui::prelude::*;
use crate::tui::screens::languages;

/// The width of a step's number.
const HANG: usize = 4;
const WIDEST_PROSE: u16 = 110;

/// A line for each step. One that was only checked has its reason, or the lack of one, after it.
fn steps(proof: &Proof) -> Vec<Line> {
    let asked = proof.step_in_question();
    let lines = |(number, step): (usize, Step)| {
        let label = Span::new(
            format!("{number:>2}."),
            if asked == Some(number) { Tone::Active } else { Tone::Heading },
        );
        let tone = if step.reason.is_some() { Tone::Good } else { Tone::Muted };
        let mark = step.mark().map(|mark| Line::from(" ") + Span::new(mark, tone));
        Line::from(label) + " " + step.text + mark.unwrap_or_default()
    };
    (1..).zip(proof.steps()).map(lines).collect()
}

/// The proof as it is set, and the part of it that is in sight.
struct View {
    lines: Vec<Line>,
    top: usize,
    last_top: usize,
}

impl Builder {
    pub fn paint(&self, canvas: &mut Canvas, cx: &Context) {
        languages::draw(&self.proof.oracle, canvas, cx.area);
        let [middle, bottom] = self.areas(cx);
        let inner = canvas.frame(middle, self.proof.method.title(), !self.is_asking());
        let View { lines, top, last_top } = self.view(inner);
        canvas.lines(inner, &lines[top..]);
        let hidden = [(top > 0).then_some("▲"), (top < last_top).then_some("▼")];
        let hidden = String::from_iter(hidden.into_iter().flatten());
        canvas.footnote(middle, &if hidden.is_empty() { hidden } else { format!("more {hidden}") });

        let (title, help, response) = self.below(cx);
        let inner = canvas.frame(bottom, &title, self.is_asking());
        // On a low screen the help makes way for the line and the response.
        let room = usize::from(inner.height).saturating_sub(response.len() + 1);
        let help = &help[..if self.is_asking() { help.len().min(room) } else { help.len() }];
        canvas.lines(inner, help);
        if self.is_asking() {
            let typed = canvas.text(row(inner, help.len()), "› ", canvas.theme.accent());
            canvas.input(typed, &self.input);
            if self.is_refused && text::width(self.input.value()) < typed.width.into() {
                canvas.line(typed, &Span::muted(self.input.value()).into());
            }
        }
        let [_, rest] = rest_below(inner, cells(help.len() + usize::from(self.is_asking())));
        canvas.lines(rest, &response);
        if self.exercise.is_some() {
            let [hint, solution, next] =
                ["exercise-hint", "exercise-solution", "exercise-next"].map(|name| cx.key(name));
            canvas.footnote(bottom, &format!("{hint} hint · {solution} solution · {next} next"));
        }
    }

    /// The places of the proof and of the question.
    fn areas(&self, cx: &Context) -> [Rect; 2] {
        let (body, (_, help, response)) =
            (languages::below(&self.proof.oracle, cx.area), self.below(cx));
        let height = help.len() + usize::from(self.is_asking()) + response.len() + FRAME.height;
        rest_above(body, &[cells(height).min(body.height)])
    }

    /// The first line to show after scrolling by so many.
    pub fn scrolled(&self, by: isize, cx: &Context) -> usize {
        let view = self.view(inside(self.areas(cx)[0]));
        view.top.saturating_add_signed(by).min(view.last_top)
    }

    fn view(&self, area: Rect) -> View {
        let (width, height) = (area.width.min(WIDEST_PROSE), usize::from(area.height));
        let (mut lines, mut followed) = (Vec::new(), None);
        for (number, step) in (1..).zip(steps(&self.proof)) {
            lines.extend(wrap(step, width.into(), HANG));
            followed =
                followed.or((self.proof.step_in_question() == Some(number)).then_some(lines.len()));
        }
        if !self.is_asking() {
            // The limits of the checks matter only if the proof rests on them.
            followed = (!self.proof.has_open_step()).then_some(lines.len());
            lines.extend([Line::default(), Span::new("What was checked", Tone::Heading).into()]);
            lines.extend(wrapped(self.proof.account().into_iter().map(Line::from), width));
        }
        let last_top = lines.len().saturating_sub(height);
        let top = self.top.or(followed.map(|end| end.saturating_sub(height))).unwrap_or(last_top);
        View { lines, top: top.min(last_top), last_top }
    }

    /// The title of the lowest panel, what stands above the line, and what stands under it.
    fn below(&self, cx: &Context) -> (String, Vec<Line>, Vec<Line>) {
        let (title, help) = match self.proof.question() {
            Some(question) => (question.title, question.help),
            None => {
                let [export, copy, undo] =
                    ["proof-export", "proof-copy", "proof-undo"].map(|name| cx.key(name));
                (
                    format!(
                        "The proof is written{}",
                        if self.proof.has_gap() { ", but lacks a reason" } else { "" }
                    ),
                    vec![format!(
                        "{export} exports it, {copy} copies it, and {undo} goes back a step."
                    )],
                )
            }
        };
        let width = inside(cx.area).width;
        (title, wrapped(help.into_iter().map(Line::from), width), self.response(width))
    }

    fn response(&self, width: u16) -> Vec<Line> {
        let said = |heading: &str, tone, text: &str| Span::new(heading, tone) + text;
        let lines = match &self.response {
            Response::Unchecked => vec![Span::muted("This choice is not checked yet.").into()],
            Response::Hint => Vec::from_iter(
                self.exercise.iter().map(|it| said("Hint: ", Tone::Heading, &it.hint)),
            ),
            Response::Objection(Objection::Form(mistake)) => {
                let before = String::from_iter(self.input.value().chars().take(mistake.column));
                return Feedback::pointing(&before, mistake).lines(width, 0);
            }
            Response::Objection(objection) => {
                let heading = if objection.is_mistake() { "✗ Not yet. " } else { "Not taken. " };
                vec![said(heading, Tone::Bad, &objection.to_string())]
            }
            Response::Remark => {
                let heading = if self.proof.is_complete() {
                    "✓ No case breaks your choices. "
                } else {
                    "✓ "
                };
                let remark = self.proof.remark().filter(|remark| !remark.is_empty());
                // A finished proof has its own account of the checks.
                let remark =
                    remark.map(|remark| if self.is_asking() { remark } else { String::new() });
                let caution = self.proof.caution().map(|text| Span::new(text, Tone::Bad).into());
                remark
                    .map(|remark| said(heading, Tone::Good, &remark))
                    .into_iter()
                    .chain(caution)
                    .collect()
            }
        };
        wrapped(lines, width)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algorithm::Watch;
    use crate::study::practice::budget::Budget;
    use crate::study::practice::oracle::Oracle;
    use crate::study::practice::proof::Method;
    use crate::tui::widgets::field::Field;

    #[test]
    fn the_tick_of_the_last_choice_goes_while_the_next_is_checked() {
        let (oracle, watch) = (Oracle::of_form("a^n b^n").unwrap(), Watch::default());
        let proof = Proof::replay(oracle, Method::Pumping, &["a^p b^p"], &mut Budget::new(&watch));
        let mut builder = Builder::new(proof.unwrap(), None);
        assert!(builder.response(78)[0].to_string().starts_with('✓'));
        builder.input = Field::new("1".to_owned());
        let _unstarted = builder.check();
        assert_eq!(text::join(builder.response(78), " "), "This choice is not checked yet.");
    }
}
