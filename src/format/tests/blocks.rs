//! Languages inside Markdown and LaTeX documents, and lists of words.

use super::*;
use crate::testing::{grammar, re};

const TABLE: &str = "| δ | a |\n|---|---|\n| p | q |\n| q | q |";
const PQ: &str = "DFA over {a}: →p a:q; *q a:q;";

#[test]
fn the_one_language_of_a_document_is_found_and_completed() {
    assert_all_read_as(
        PQ,
        &[
            &format!(
                "# Homework\n\nSome prose.\n\n- **Start state:** `p`\n- **F** = {{q}}\n\n{TABLE}\n\nMore prose about p."
            ),
            &format!(
                "## Start state\np\n\n## Transitions\n{TABLE}\n\n## Accepting states\n**q**\n\n| Input | Result |\n|-|-|\n| a | accepted |"
            ),
            &format!("<!-- generated -->\nStart: p\nFinal: q\n\n{TABLE}"),
            "**p:** Start state.\n\n> ```mermaid\n> graph LR\n> p((p)) -- a --> q(((q)))\n> q -- a --> q\n> ```",
            &format!(
                "| Part | Value |\n|-|-|\n| Q | {{p, q}} |\n| q0 | p |\n| F | {{q}} |\n\n{TABLE}"
            ),
            "Run it:\n\n```sh\nmake test\n```\n\n```text\nstart: p\naccept: q\np a q\nq a q\n```\nOutput: accepted",
            "1. The picture:\n\n   ```dot\n   digraph { x [shape=point]; x -> p; q [shape=doublecircle]; p -> q -> q [label=a] }\n   ```",
            "\\documentclass{article}\n\\begin{document}\n\\item $Q = \\{p, q\\}$\n\\item $\\delta \\colon Q \\times \\Sigma \\to Q$ is\n\\begin{tabular}{c|c}\n & a \\\\ \\hline\n$p$ & $q$ \\\\\n$q$ & $q$\n\\end{tabular}\n\\item $p$ is the start state\n\\item $F = \\{q\\}$\n\\end{document}",
            "## Answer\n\nStart: p\nAccept: q\n\n$$\n\\begin{aligned}\n\\delta(p, a) &= q \\\\\n\\delta(q, a) &= q\n\\end{aligned}\n$$\n\nThen it reads aa and stops in q.",
        ],
    );
    assert_eq!(reading("My answer is\n```\n(a|b)*a\n```\nThanks").document.language, re("(a|b)*a"));
    let rules = "## Exercise 1\n\nThe grammar is this.\n\nS -> aS | b\n\nIt is right-linear.";
    assert_eq!(reading(rules).document.language, grammar(&["S -> aS | b"]));
}

#[test]
fn the_user_chooses_among_several() {
    let text = format!(
        "## First\nStart: p\nFinal: q\n\n{TABLE}\n\n## Second\nStart: q\nFinal: p\n\n{TABLE}\n\n```regex\na*\n```"
    );
    assert_eq!(
        refusal(&text),
        "there are 3 blocks in this file, and one must be chosen [add #N to the file's name, or use \
         --block N: 1 is a table at line 5, under “First”; 2 is a table at line 14, under “Second”; \
         3 is an expression at line 20, under “Second”]"
    );
    assert_eq!(block(&text, 1).language, crate::testing::fa("→p a:q; *q a:q"));
    assert_eq!(block(&text, 2).language, crate::testing::fa("*p a:q; →q a:q"));
    assert_eq!(block(&text, 3).language, re("a*"));
}

#[test]
fn a_mistake_is_placed_in_the_document() {
    assert_refusals(&[
        ("Prose\n\n```regex\na(b\n```\nMore", "4:2 this `(` is never closed"),
        ("Prose\n\n| δ | a |\n|-|-|\n| →p | p |\n| p | p |", "6:3 the row `p` is given twice"),
        ("## Notes\n\nNothing here.\nAt all.", "this is not an automaton"),
    ]);
}

#[test]
fn a_word_on_each_line_is_a_finite_language() {
    let Language::Words(words) = reading("- tan\n\n2. it's \nε\nlambda\n").document.language
    else {
        panic!()
    };
    assert_eq!(
        words.words().map(|word| word.to_string()).collect::<Vec<_>>(),
        ["tan", "it's", "ε", "lambda"]
    );
    assert_refusals(&[("a*\nb*", "this is not an automaton")]);
}
