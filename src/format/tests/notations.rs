//! Signs from other notations: each is understood, or is named in a warning or a hint.

use super::*;
use crate::testing::{grammar, re};

#[test]
fn every_reader_knows_the_same_signs() {
    let language = |text: String| reading(&text).document.language;
    for (word, set) in "ελΛ∈𝜀ɛ".chars().zip("∅φØΦ⌀ϕ".chars()) {
        assert_eq!(language(format!("a∣{word}\n∣{set}")), re("a|ε|∅"));
        assert_eq!(language(format!("S -> aS ∣ {word}\n∣ {set}")), grammar(&["S -> aS | ε"]));
        assert_eq!(automaton(&format!("δ a {word}\n→*p {set} p")), "ε-NFA over {a}: →*p ε:p;");
        let escaped = re(&format!("\\{word}\\{set}\\∣"));
        assert_eq!(escaped.alphabet().len(), 3);
        for format in [Format::Regex, Format::Grammar, Format::Table, Format::Ron] {
            let text = written(escaped.clone(), format).unwrap();
            assert_eq!(language(text).alphabet(), escaped.alphabet());
        }
    }
}

#[test]
fn a_jflap_grammar_has_no_signs() {
    let rule = "<production><left>S</left><right>∅∈Λ</right></production>";
    let text = format!("<structure><type>grammar</type>{rule}</structure>");
    assert_eq!(reading(&text).document.language, grammar(&["S -> \\∅\\∈<Λ>"]));
}

#[test]
fn likely_mistakes_in_rules_are_named() {
    assert_said(&[
        ("start: s\nS -> a", "warning 1:8 the start variable `s` has no rules"),
        (r#"Grammar(start: "s", rules: ["S -> a"])"#, "[did you mean `S`?]"),
        ("S -> aB | b", "warning 1:6 the variable `B` has no rules, so it derives no word [give"),
        ("<word> -> a<wrod>", "[did you mean `word`?]"),
        ("S -> aS | b;", "warning 1:11 the `;` at the end"),
        ("S->b/aS", "warning 1:4 `/` separates nothing"),
        ("S -> aS + b", "[put | between alternatives"),
    ]);
    for text in ["S -> a+S | /S | . | b\\;", "S -> aA\nA -> ∅", "S -> eps\neps -> a"] {
        assert_eq!(warnings(text), [""; 0], "{text}");
    }
}

#[test]
fn the_syntax_of_other_languages_gets_a_hint_in_ron_and_json() {
    assert_said(&[
        ("Automaton { start: \"p\" }", "[use parentheses: Automaton(…)]"),
        (
            "# mine\nAutomaton(start: \"p\")",
            "1:1 `#` does not start a comment [comments start with //]",
        ),
        ("Automaton(\n  start: \"p\", # it's first\n)", "2:15 `#` does not start a comment"),
        ("Automaton(start: \"p\");", "1:22 a `;` does not belong"),
        ("Automaton(start: \"p\"; accept: [])", "1:21 a `;` does not belong"),
        ("Automaton(transitions: [(\"p\", #, \"p\")])", "`#` needs double quotes"),
        ("Regex(\"a*b\")", "[write Regex(expression: …)]"),
        ("Words([\"a\"])", "[write Words(words: …)]"),
        (r#"{"transitions": [{"from": "p"}]}"#, "1:18 this move does not say plainly"),
    ]);
}
