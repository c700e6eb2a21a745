//! The progress in each topic, and the way into a review.

use crate::model::text::{agree, and, count};
use crate::study::syllabus::Question;
use crate::study::syllabus::review::{self, Records, Share, Standing};
use crate::tui::prelude::*;

const BAR_CELLS: usize = 5;
const RULE: &str = "A question that you get wrong, or reveal, waits here until you answer it in a \
    review with no mistake.";
const NOTHING_YET: &str = "There is nothing to review yet. Try a walkthrough or an exercise first.";

/// Begins the mixed review at once.
pub fn begin_review(records: &Records) -> Effect {
    start(review::mixed(&records.standings()))
}

fn start(questions: Vec<Question>) -> Effect {
    match questions.is_empty() {
        true => Notice::new("Review", vec![NOTHING_YET.into()]).into(),
        false => StudyAction::Review(questions.into(), 0).into(),
    }
}

pub fn topics(records: &Records) -> Effect {
    let standings = records.standings();
    let missed: usize = standings.iter().map(|standing| standing.missed.len()).sum();
    let questions = review::mixed(&standings);
    let note = Feedback::titled("Mixed review", [contents(&questions, missed), RULE.to_owned()]);
    let mixed = Item::new("Mixed review", format!("{missed} waiting"), start(questions)).note(note);
    let item = |standing: &Standing| {
        let Share { done, all } = standing.exercises;
        let missed = match standing.missed.len() {
            0 => String::new(),
            missed => format!(" {missed} waiting"),
        };
        let detail = format!("{} {done:>2}/{all:<2}{missed}", bar(standing.exercises));
        let item = Item::new(standing.topic.name(), detail, start(standing.review()));
        item.group("Exercises solved").note(Feedback::saying(describe(standing)))
    };
    let items = std::iter::once(mixed).chain(standings.iter().map(item));
    Picker::new("Progress by topic", items).into()
}

/// A bar is empty only if nothing is done, and full only if everything is.
fn bar(Share { done, all }: Share) -> String {
    let filled = (done * BAR_CELLS).checked_div(all).unwrap_or(0).max(done.min(1));
    "●".repeat(filled) + &"·".repeat(BAR_CELLS - filled)
}

fn contents(questions: &[Question], missed: usize) -> String {
    let mut topics = Vec::new();
    for name in questions.iter().map(|question| question.topic().name()) {
        topics.extend((!topics.contains(&name)).then_some(name));
    }
    let waiting = if missed == 0 { "No mistake is waiting. " } else { "" };
    match questions.len() {
        0 => NOTHING_YET.to_owned(),
        length => {
            format!("{waiting}Enter begins {} on {}.", count(length, "question"), and(topics))
        }
    }
}

fn describe(standing: &Standing) -> Vec<Line> {
    let Standing { topic, exercises, generated, lessons, missed, learnt, .. } = standing;
    let mut lines = vec![Span::new(topic.name(), Tone::Heading).into(), Line::default()];
    let more = if *generated == 0 { String::new() } else { format!(", and {generated} generated") };
    lines.push(format!("Exercises: {} of {} solved{more}.", exercises.done, exercises.all).into());
    lines.extend(lessons.iter().map(|(lesson, Share { done, all })| {
        format!("Walkthrough {}: {done} of {all} answered.", lesson.number).into()
    }));
    if *learnt > 0 {
        let (mistakes, are) = (count(*learnt, "mistake"), agree(*learnt, "was", "were"));
        lines.push(format!("{mistakes} {are} put right in a review.").into());
    }
    lines.extend([Line::default(), Span::muted("Enter reviews this topic.").into()]);
    if !missed.is_empty() {
        lines.extend([Line::default(), Span::new("Waiting for a review", Tone::Heading).into()]);
        let named = |question: &Question| Span::new("✗ ", Tone::Bad) + question.title();
        lines.extend(missed.iter().map(named));
    }
    lines
}
