//! A solution writes all of the mathematics, or says that it does not.

use super::*;
use crate::model::paper;

/// How a sample of an infinite language ends, as it does in a book.
const ENDLESS: &str = ", …";
const PLACEHOLDERS: [&str; 2] = ["no blocks yet", "no path in hand"];

/// The first line that is cut short.
fn abridged(text: &str) -> Option<&str> {
    text.lines().find(|line| {
        let line = line.replace(ENDLESS, "");
        let is_counted = |(before, _): (&str, &str)| before.ends_with(|c: char| c.is_ascii_digit());
        line.contains('…')
            || ["and others", "or others"].iter().any(|more| line.contains(more))
            || line.split_once(" more}").is_some_and(is_counted)
            || PLACEHOLDERS.iter().any(|placeholder| line.contains(placeholder))
    })
}

/// Thirty states on a cycle that all begin, so that sets, blocks and words are long.
fn wide() -> Language {
    let state = |at: usize| {
        let accepting = if at == 29 { "*" } else { "" };
        format!("→{accepting}state{at} a:state{}", (at + 1) % 30)
    };
    fa(&(0..30).map(state).collect::<Vec<_>>().join("; "))
}

#[test]
fn no_algorithm_abridges_a_set_a_word_or_an_expression() {
    let long = "ab".repeat(33);
    let dense = fa("→*p a:q b:r; q a:s b:t; *r a:p b:s; s a:t b:q; t a:r b:p");
    let words = ["a".repeat(70), long.clone(), long.clone() + "baba", long.clone()];
    let finite = re(&format!("{long}|b{long}"));
    let inputs = [wide(), re("(a|b)*(aa|bb)(a|b)*"), re(&format!("{long}(ba)*")), dense];
    let mut faults = Vec::new();
    for (entry, method) in catalogue().iter().flat_map(|e| e.methods().iter().map(move |m| (e, m)))
    {
        let mut solved = 0;
        for (input, word) in inputs.iter().zip(&words) {
            let takes_word = entry.parameters.iter().any(|p| matches!(p, Parameter::Word(_)));
            let mut options =
                if takes_word { testing::with_word(word) } else { Options::default() };
            options.method = (entry.methods().len() > 1).then(|| method.name().to_owned());
            (options.n, options.map) = (Some(2), Some("a=a,b=bb".to_owned()));
            options.limits = Limits::with_max_states(300);
            let is_for_words = [entry.name(), method.name()].contains(&"daciuk");
            let input = if is_for_words { &finite } else { input };
            let operands = [input.clone(), re("a*")][..entry.operands()].to_vec();
            let Ok(run) = Run::start(entry, operands, options) else { continue };
            let Some(text) = own_stage(run) else { continue };
            solved += 1;
            faults
                .extend(abridged(&text).map(|line| format!("{entry:?} {}: {line}", method.name())));
        }
        assert!(solved > 0, "{entry:?} took none of the inputs");
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// What a solution says in the stage that was asked for. The conversions before it are algorithms
/// of the catalogue too, and the diagrams are slow and say nothing that the tables do not.
fn own_stage(run: Run) -> Option<String> {
    const MOST_STEPS: usize = 1_000;
    run.clone().into_iter().take(MOST_STEPS).last()?.outcome()?.as_ref().ok()?;
    let part = Part::dry_run(run, &Watch::default()).ok()?;
    let (mut run, mut said, mut paper) = (part.run.clone(), Vec::new(), Paper::new());
    let visit = |run: &Run| {
        if run.stage().name() == run.entry().name() {
            paper.write(|| {
                said.push(run.text());
                if part.ending(run.index()).is_some() {
                    let figures = pictures::of_step(run, figure::Extent::UNFINISHED);
                    said.extend(figures.iter().flat_map(figure::Figure::wording));
                }
            });
        }
        Ok::<(), AlgorithmError>(())
    };
    visit_steps(&mut run, &Watch::default(), visit).ok()?;
    let result = paper.write(|| figure::Figure::of_outcome(&part.outcome, run.options().notation));
    said.extend(result.0.wording());
    Some(said.join("\n"))
}

#[test]
fn two_subsets_never_look_alike() {
    for format in SolutionFormat::ALL {
        let text = solution("subset", re("(a|b)*(aa|bb)(a|b)*"), format);
        assert!(!text.contains('…') && !text.contains(r"\dots"), "{format:?}");
    }
}

#[test]
fn a_long_set_breaks_between_its_members() {
    let members: Vec<String> = (100..160).map(|number| format!("q{number}")).collect();
    let set = format!("{{{}}}", members.join(","));
    let lines: Vec<String> =
        wrap::wrap(set.as_str().into(), 33, 2).iter().map(ToString::to_string).collect();
    assert!(lines.iter().all(|line| width(line) <= 33 && line.ends_with([',', '}'])), "{lines:?}");
    assert_eq!(lines.concat().replace(' ', ""), set);
}

#[test]
fn a_long_word_goes_on_to_the_next_line_of_its_tape() {
    let run = start("run", fa("→*p z:p"), testing::with_word(&"z".repeat(70)));
    let text = written(run, Text);
    let tape = text.split("Tape:").nth(1).and_then(|rest| rest.split("\n\n").next()).unwrap();
    assert_eq!(tape.matches(" z ").count(), 70, "{tape}");
    assert!(tape.lines().all(|line| width(line) <= WIDTH + 6));
}

#[test]
fn what_is_too_long_even_for_paper_is_cut_with_a_note_and_keeps_its_brackets() {
    let huge = re(&format!("(b|a{{{}}})*", paper::LONGEST + 10));
    let (figure, is_cut) =
        Paper::new().write(|| figure::Figure::of_language("", &huge, <_>::default()));
    assert!(is_cut && figure.wording()[0].ends_with("aa…)"));
    let name = "q".repeat(paper::LONGEST + 10);
    let text = solution("trim", fa(&format!("→*{name}")), Text);
    assert_eq!(text.matches("Not everything here and below is written in full").count(), 1);
}
