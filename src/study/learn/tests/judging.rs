use crate::algorithm::{Options, Parameter, Run, Watch, catalogue};
use crate::model::{Alphabet, Language, Notation};
use crate::scene::{Answer, Candidate, Group, Question};
use crate::study::learn::Judgement::{Right, Unreadable, Wrong};
use crate::study::learn::{Judgement, Quiz, next_question};
use crate::study::testing::engine;
use crate::testing::{fa, grammar, re};

fn judge(answer: &Answer, typed: &str) -> Judgement {
    let question = Question::new("test", "?", "A hint.", answer.clone());
    Quiz::of(question, Alphabet::new(["a", "b"])).judge(typed, engine())
}

/// Those marked with `+` belong.
fn candidates(names: &[&str]) -> Vec<Candidate> {
    let candidate = |marked: &&str| {
        let name = marked.trim_start_matches('+').to_owned();
        Candidate { belongs: marked.starts_with('+'), reason: format!("about {name}"), name }
    };
    names.iter().map(candidate).collect()
}

fn wrong(fault: &str) -> Judgement {
    Wrong(fault.to_owned())
}

#[test]
fn a_set_is_right_in_any_order_and_spelling() {
    let set = Answer::Set(candidates(&["+q0", "q1", "+q10"]));
    for typed in ["q0 q10", "{q10,q0}", "[q0; q10]", "Q0, q10, q0", "q10 and q0", "q0q10"] {
        assert_eq!(judge(&set, typed), Right, "{typed}");
    }
    assert_eq!(
        judge(&set, "q0 q1"),
        wrong("q1 does not belong: about q1. q10 is missing: about q10.")
    );
    for typed in ["", "q7", "q0 é"] {
        assert!(matches!(judge(&set, typed), Unreadable(_)), "{typed}");
    }
    for typed in ["{}", "∅", "none", "{ }"] {
        assert_eq!(judge(&Answer::Set(candidates(&["q0"])), typed), Right, "{typed}");
    }
}

#[test]
fn a_name_may_have_commas_braces_and_spaces() {
    let set = Answer::Set(candidates(&["+{q0,q1}", "{q0}", "+∅", "+(p, q)"]));
    for typed in ["{q0,q1} ∅ (p, q)", "{(p, q), ∅, {q1, q0}}", "{q1 q0} {} (p,q)"] {
        assert_eq!(judge(&set, typed), Right, "{typed}");
    }
}

#[test]
fn a_partition_is_told_which_pair_is_misplaced() {
    let group = |members: &[&str], reason: &str| Group {
        members: members.iter().map(|&member| member.to_owned()).collect(),
        reason: reason.to_owned(),
    };
    let parts =
        Answer::Partition(vec![group(&["p", "q"], "goes to A"), group(&["r"], "goes to B")]);
    for typed in ["r | q p", "{p,q} {r}", "{{r}, {q, p}}", "p q / r", "(r)(p q)"] {
        assert_eq!(judge(&parts, typed), Right, "{typed}");
    }
    assert_eq!(judge(&parts, "p | q | r"), wrong("p and q stay together: each goes to A."));
    assert_eq!(judge(&parts, "no"), wrong("p and r must part: p goes to A, but r goes to B."));
    for typed in ["p q", "p q | q r"] {
        assert!(matches!(judge(&parts, typed), Unreadable(_)), "{typed}");
    }
}

#[test]
fn a_choice_is_picked_by_name_number_or_beginning() {
    let choice = Answer::Choice(candidates(&["S → aS", "+S → b"]));
    for typed in ["2", "S → b", "s→b", "S -> b"] {
        assert_eq!(judge(&choice, typed), Right, "{typed}");
    }
    assert_eq!(judge(&choice, "1"), wrong("S → aS is wrong: about S → aS."));
    assert!(["0", "3", "S"].iter().all(|typed| matches!(judge(&choice, typed), Unreadable(_))));
    assert_eq!(judge(&Answer::Choice(candidates(&["2", "+1"])), "1"), Right);
}

#[test]
fn any_equivalent_expression_is_right() {
    let Language::Regex(regex) = re("(a|b)*") else { panic!() };
    let answer = Answer::Expression(regex.expr().clone());
    for typed in ["(a*b*)*", "(b+a)*", "Σ*", "()|(a|b)+", "{}|[ab]*"] {
        assert_eq!(judge(&answer, typed), Right, "{typed}");
    }
    assert_eq!(judge(&answer, "a*b*"), wrong("Yours lacks the word ba, which belongs."));
    assert!(["(a", "c*"].iter().all(|typed| matches!(judge(&answer, typed), Unreadable(_))));
}

#[test]
fn every_revealed_answer_in_the_catalogue_is_judged_right() {
    let languages = [
        fa("→q0 a:q0 b:q0 b:q1; q1 b:q2 ε:q0; *q2"),
        fa("→{x,y} a:(p,q) b:∅; *(p,q) a:1 b:{x,y}; *1 a:1 b:{x,y}; ∅ a:∅ b:∅"),
        fa("→*s the:t; t cat:s old:t"),
        re("(a|ε)(ab|ab)*b|∅"),
        grammar(&["S -> aS | abT | b", "T -> bT | ε"]),
    ];
    for entry in catalogue() {
        let mut asked = 0;
        let cases = entry.methods.iter().flat_map(|m| languages.iter().map(move |l| (m, l)));
        for (method, language) in cases {
            let words = engine().first_words(language, 4).unwrap();
            let takes_word = entry.parameters.iter().any(|p| matches!(p, Parameter::Word(_)));
            let symbols = language.alphabet().symbols();
            let images = symbols.iter().map(|symbol| format!("{symbol}={}", symbols[0]));
            let options = Options {
                words: words.last().filter(|_| takes_word).iter().map(|w| w.to_string()).collect(),
                map: Some(images.collect::<Vec<_>>().join(",")),
                n: Some(2),
                method: (entry.methods.len() > 1).then(|| method.name.to_owned()),
                ..Options::default()
            };
            let mut operands = vec![language.clone(); entry.operands()];
            // A DFA that is right already needs no repair, so nothing would be asked.
            if entry.name() == "repair" {
                operands[1] = re("(a|b)*a");
            }
            let Ok(mut run) = Run::start(entry, operands, options) else { continue };
            while let Some((step, quiz)) = next_question(&run, &Watch::default()) {
                while run.index() < step && run.advance() {}
                let solution = quiz.solution(Notation::default());
                let judgement = quiz.judge(&solution, engine());
                assert_eq!(judgement, Right, "{entry:?}: {} {solution}", quiz.prompt);
                asked += usize::from(run.stage().name() == entry.name());
            }
        }
        assert!(asked > 0, "{entry:?} asks nothing");
    }
}
