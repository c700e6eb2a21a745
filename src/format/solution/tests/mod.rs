//! Worked solutions in each format.

mod chains;
mod unabridged;

use super::wrap::WIDTH;
use super::*;
use crate::algorithm::{Options, Parameter, catalogue, find};
use crate::model::text::{is_control, width};
use crate::model::{Language, Limits};
use crate::testing::{self, assert_in_order, fa, re, textbook};
use SolutionFormat::{Html, Json, Latex, Markdown, Text};

fn start(name: &str, operand: Language, options: Options) -> Run {
    Run::start(find(name).unwrap(), vec![operand], options).unwrap()
}

fn write(
    run: Run,
    format: SolutionFormat,
    watch: &Watch,
    out: &mut Vec<u8>,
) -> Result<(), WriteError> {
    write_chain(vec![run], format, Detail::Full, watch, out)
}

fn written(run: Run, format: SolutionFormat) -> String {
    let mut out = Vec::new();
    write(run, format, &Watch::default(), &mut out).unwrap();
    String::from_utf8(out).unwrap()
}

fn solution(name: &str, operand: Language, format: SolutionFormat) -> String {
    written(start(name, operand, Options::default()), format)
}

fn awkward_names() -> Language {
    fa(
        "→<a&b> %:状態 _:x|y; *状態 %:q\"\\ _:e\u{301}\x1b; *x|y %:`[$#]`; q\"\\; e\u{301}\x1b; `[$#]`",
    )
}

#[test]
fn a_solution_has_the_input_each_phase_and_the_result() {
    let text = solution("moore", textbook::six_states(), Text);
    let pieces = [
        "Partition refinement",
        "DFA, 6 states, Σ = {0, 1}:",
        "→ q0  q3  q1",
        "Pseudocode:",
        "── Round 0 ──",
        "≡₀ A {q0 q3 q5}",
        "── Round 1 ──",
        "≡₁ A {q0 q3}  C {q5}",
        "Result\n──────",
        "DFA, 3 states",
    ];
    assert_in_order(&text, &pieces);
    assert_eq!(text.matches("→ q0  q3  q1").count(), 1, "an unchanged table is not repeated");
}

#[test]
fn conversions_are_stages_with_headings() {
    let text = solution("minimize", re("a*b"), Markdown);
    assert_in_order(&text, &["a*b", "## Stage 1: Thompson", "## Stage 2: subset", "## Stage 3: "]);
}

#[test]
fn every_algorithm_tells_every_step_in_every_format() {
    for entry in catalogue() {
        let takes_word = entry.parameters.iter().any(|p| matches!(p, Parameter::Word(_)));
        let mut options = if takes_word { testing::with_word("aab") } else { Options::default() };
        options.n = Some(2);
        options.map = Some("a=b,b=".to_owned());
        let operands = [fa("→p a:p b:q; *q a:q b:q"), re("b")][..entry.operands()].to_vec();
        let run = Run::start(entry, operands, options).unwrap();
        let [text, markdown, latex, html, json] =
            SolutionFormat::ALL.map(|f| written(run.clone(), f));
        for (index, line) in json.lines().enumerate() {
            let step: serde_json::Value = serde_json::from_str(line).unwrap();
            assert!(step["index"] == index && step["phase"].is_string(), "{line}");
            assert!(text.contains(&format!("\n{index}. {}\n", step["text"].as_str().unwrap())));
            assert!(markdown.contains(&format!("\n**{index}.** ")));
            assert!(latex.contains(&format!("\n\\step{{{index}}}")));
            assert!(html.contains(&format!(r#"id="step-{index}" data-figures=""#)));
        }
        let untranslated = |line: &&str| line.contains("[U+") || line.contains(r"\codepoint{");
        assert_eq!(latex.lines().find(untranslated), None, "{entry:?}");
        let grouping = latex.replace(r"\{", "").replace(r"\}", "");
        assert_eq!(grouping.matches('{').count(), grouping.matches('}').count(), "{entry:?}");
    }
}

#[test]
fn names_stay_text_and_stay_aligned() {
    let [text, markdown, latex, html, json] =
        SolutionFormat::ALL.map(|format| solution("complete", awkward_names(), format));
    for output in [&text, &markdown, &latex, &html, &json] {
        assert!(!output.contains(|c| c != '\n' && is_control(c)));
    }
    assert_in_order(&text, &["→ <a&b>    状態    x|y\n", " *状態     q\"\\     e\u{301}\\u{1b}\n"]);
    assert!(markdown.contains(r"| → \<a\&b\> "), "{markdown}");
    let table = markdown.lines().skip_while(|line| !line.starts_with('|'));
    let widths: Vec<usize> = table.take_while(|line| !line.is_empty()).map(width).collect();
    assert_eq!(widths, [widths[0]; 8]);
    assert!(latex.is_ascii() && latex.contains(r"<a\symbol{38}b>"));
}

#[test]
fn lit_cells_are_marked() {
    let marked = |format| solution("complete", fa("→p a:q; *q"), format);
    assert!(marked(Text).lines().any(|line| line.contains("dead") && line.ends_with('◀')));
    assert!(marked(Markdown).contains("| **dead** |"));
    assert!(marked(Latex).contains(r"\lit{dead}"));
}

#[test]
fn a_small_automaton_is_also_drawn() {
    let drawn = |format| solution("trim", fa("→p a:q; *q"), format);
    assert_eq!(drawn(Text).matches("║ q ║").count(), 2, "the input and the result");
    assert_eq!(drawn(Latex).matches(r"\begin{tikzpicture}").count(), 2);
}

#[test]
fn what_a_stage_builds_is_drawn_in_every_format() {
    let drawn = |format| solution("minimize", re("(a|b)*abb"), format);
    for format in [Text, Markdown] {
        let text = drawn(format);
        let accepting = |name: &str| {
            text.lines().any(|l| {
                l.contains(name) && l.contains(['║', '╟', '╢'])
                    || l.contains(&format!("(({name}))"))
            })
        };
        assert!(accepting("q13") && accepting("D4"), "{text}");
    }
    assert_in_order(&drawn(Latex), &["(s13) at", "Stage 2", "(s4) at", "Stage 3", "(s3) at"]);
    assert!(drawn(Text).lines().filter(|l| l.starts_with("    ")).all(|l| width(l) <= WIDTH + 6));
}

#[test]
fn a_page_holds_no_markup_but_its_own() {
    let hostile =
        fa("→</script><b>x <!--:<svg/onload=f()>; *<svg/onload=f()> &lt:</template>; </template>");
    for name in ["trim", "eliminate", "subset"] {
        let html = solution(name, hostile.clone(), Html);
        assert!(html.contains("&lt;/script&gt;&lt;b&gt;x") && html.contains("&amp;lt"));
        assert_eq!(
            ["<script", "</script", "<!--", "<svg/"].map(|m| html.matches(m).count()),
            [1, 1, 0, 0]
        );
        assert_eq!(html.matches("<template").count(), html.matches("</template").count());
        let scenes =
            html.split("data-figures=\"").skip(1).filter_map(|rest| rest.split('"').next());
        for number in scenes.flat_map(|scene| scene.split(' ')) {
            assert!(html.contains(&format!(r#"<template id="figure-{number}">"#)));
        }
    }
}

#[test]
fn a_wide_table_is_set_in_pieces_that_fit_the_page() {
    let long = "q".repeat(150);
    let moves: Vec<String> = ('a'..='h').map(|symbol| format!("{symbol}:{long}")).collect();
    let text = solution("trim", fa(&format!("→p {}; *{long}", moves.join(" "))), Text);
    assert!(text.contains("More columns:"));
    let figures = text.lines().filter(|line| line.starts_with("    "));
    assert!(figures.map(width).max().unwrap() <= WIDTH + 6);
}

#[test]
fn huge_tables_and_countless_phases_are_cut_with_a_note() {
    let text = solution("subset", re("a{2100}"), Text);
    assert!(text.contains("Only rows 1 to 2,000 of 2,102 are shown."));
    assert!(text.contains("Its diagram is too large for a page."));
    assert!(text.contains("the pictures are shown only at the end"));
}

#[test]
fn a_refused_or_cancelled_run_writes_nothing() {
    let options = Options { limits: Limits::with_max_states(50), ..Options::default() };
    let (mut out, watch) = (Vec::new(), Watch::default());
    let refused = write(start("subset", re("(a|b)*a(a|b){7}"), options), Text, &watch, &mut out);
    assert!(matches!(refused, Err(WriteError::Conversion(AlgorithmError::Limit(_)))));
    watch.cancel();
    let cancelled = write(start("subset", re("a"), Options::default()), Json, &watch, &mut out);
    assert!(matches!(cancelled, Err(WriteError::Conversion(AlgorithmError::Cancelled))));
    assert!(out.is_empty());
}

#[test]
fn one_step_is_a_document_of_its_own() {
    let mut run = start("moore", textbook::six_states(), Options::default());
    (0..3).for_each(|_| assert!(run.advance()));
    let [text, _, latex, _, json] = SolutionFormat::ALL.map(|format| {
        let mut out = Vec::new();
        write_step(&run, format, &mut out).unwrap();
        String::from_utf8(out).unwrap()
    });
    assert_in_order(&text, &["Step 3: round 1", "Block A splits", "target blocks ◀", "Partition:"]);
    assert!(latex.starts_with(r"\documentclass") && latex.ends_with("\\end{document}\n"));
    assert!(json.starts_with(r#"{"index":3,"stage":"moore","phase":"round 1""#));
}
