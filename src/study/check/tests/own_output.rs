//! Whatever `steps` and `apply` print is right.

use proptest::prelude::*;

use super::*;
use crate::algorithm::{Book, Naming, Outcome, Run, Watch};
use crate::format::solution::{Detail, SolutionFormat, write_chain};
use crate::format::{self, Format, WriteOptions};
use crate::testing::{self, generate, re, textbook};

impl Task<'_> {
    fn solution(&self, (format, detail): (SolutionFormat, Detail)) -> String {
        let run = Run::start(find(self.name).unwrap(), self.operands.clone(), self.options.clone());
        let mut out = Vec::new();
        write_chain(vec![run.unwrap()], format, detail, &Watch::default(), &mut out).unwrap();
        String::from_utf8(out).unwrap()
    }

    /// Nothing, if the format cannot hold the result.
    fn result(&self, format: Format) -> Option<String> {
        match testing::outcome(self.name, &self.operands, self.options.clone()) {
            Outcome::Language(language) => {
                let mut out = Vec::new();
                format::write(&language.into(), format, &WriteOptions::default(), &mut out).ok()?;
                String::from_utf8(out).ok()
            }
            Outcome::Report(lines) => Some(lines.join("\n")),
            _ => None,
        }
    }
}

const SOLUTIONS: [(SolutionFormat, Detail); 4] = [
    (SolutionFormat::Text, Detail::Full),
    (SolutionFormat::Text, Detail::Brief),
    (SolutionFormat::Markdown, Detail::Full),
    (SolutionFormat::Latex, Detail::Full),
];

fn results() -> impl Iterator<Item = Format> {
    use Format::*;
    [Ron, Json, Jff, Table, Csv, Dot, Tikz, Mermaid, Tuple].into_iter()
}

#[test]
fn every_format_of_every_algorithm_is_right() {
    let (chain, six, bb) =
        (textbook::epsilon_chain(), textbook::six_states(), textbook::ends_in_bb());
    let (even, partial) = (testing::fa("→*e a:o b:e; o a:e b:o"), testing::fa("→p a:q; *q b:p"));
    let cases = [
        ("epsilon-closure remove-epsilon subset powerset", vec![chain]),
        ("minimize moore hopcroft table-filling", vec![six]),
        ("moore table-filling", vec![partial.clone()]),
        ("subset moore table-filling", vec![bb.clone()]),
        ("intersection union difference xor", vec![even.clone(), partial]),
        ("intersection union", vec![bb, even]),
    ];
    for (names, operands) in cases {
        for name in names.split(' ') {
            let task = Task::new(name, &operands);
            let solutions = SOLUTIONS.map(|how| task.solution(how));
            let results = results().filter_map(|format| task.result(format));
            solutions.into_iter().chain(results).for_each(|text| task.assert_right(&text));
        }
    }
}

#[test]
fn every_book_and_every_naming_is_right() {
    let operands = [re("(a|b)*ab")];
    for name in ["epsilon-closure", "remove-epsilon", "subset", "moore"] {
        for book in Book::ALL.iter().copied().map(Some) {
            let task = Task::new(name, &operands).with(Options { book, ..Options::default() });
            task.assert_right(&task.solution(SOLUTIONS[0]));
        }
        for names in Naming::ALL.iter().copied().map(Some) {
            let options = Options { names, partial: true, ..Options::default() };
            let task = Task::new(name, &operands).with(options);
            task.assert_right(&task.result(Format::Table).unwrap());
        }
    }
}

#[test]
fn a_round_that_takes_several_lines_is_right() {
    let task = Task::new("moore", &[re("(a|b)*a(a|b)(a|b)(a|b)")]);
    task.assert_right(&task.solution(SOLUTIONS[1]));
}

#[test]
fn a_simplification_and_a_table_in_several_parts_are_right() {
    let task = Task::new("simplify", &[re("(a*)*b|(ε|a)*b|∅")]);
    for how in SOLUTIONS {
        task.assert_right(&task.solution(how));
    }
    let wide = format::Source::Example("decimal-number".into()).load(&<_>::default()).unwrap();
    let task = Task::new("subset", &[wide.document.language]);
    let text = task.solution(SOLUTIONS[1]);
    assert!(text.contains("More columns"));
    task.assert_right(&text);
}

proptest! {
    #![proptest_config(generate::seeded(10))]

    #[test]
    fn the_working_for_any_automaton_is_right(automaton in generate::automaton(4), other in generate::dfa(3)) {
        prop_assume!(!automaton.alphabet().is_empty());
        let both = [automaton, other].map(Language::Automaton);
        for name in ["epsilon-closure", "remove-epsilon", "subset", "moore", "hopcroft", "table-filling", "xor"] {
            let task = Task::new(name, &both[..find(name).unwrap().operands()]);
            task.assert_right(&task.solution(SOLUTIONS[0]));
            for text in [Format::Table, Format::Tuple, Format::Ron].map(|it| task.result(it)) {
                text.inspect(|text| task.assert_right(text));
            }
        }
    }
}
