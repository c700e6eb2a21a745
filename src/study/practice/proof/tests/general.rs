//! The steps that are derived for every p, and not only checked.

use proptest::prelude::*;

use super::*;
use crate::study::practice::form::Template;
use crate::testing::generate;

#[test]
fn where_counting_gives_the_reasons_none_is_asked_for() {
    for (language, method, answers) in [
        ("a^n b^n, n >= 1", Pumping, ["a^p b^p", "0"]),
        ("a^i b^j, i > j", Pumping, ["a^(p+1) b^p", "0"]),
        ("a^i b^j c^k, i = j or j = k", Pumping, ["a^p b^p", "2"]),
        ("#a = 2#b", Pumping, ["b^p a^2p", "p + 1"]),
        ("a^i b^j c^(i+j)", Distinguishing, ["a^n", "c^i"]),
        ("#0 != #1", Distinguishing, ["0^n", "1^n"]),
    ] {
        let proof = own(language, method, &answers).unwrap();
        assert!(proof.question().is_none(), "{}", written(&proof));
    }
    let proof = own("a^i b^j, i != j", Pumping, &["a^p b^(p+p!)", "p!/|y| + 1"]).unwrap();
    insta::assert_snapshot!(written(&proof));
}

#[test]
fn what_only_the_checked_values_bear_out_stays_open() {
    for (language, answers) in [
        ("a^n b^n, n < 90000", ["a^p b^p", "2"]),
        ("a^i b^j, i = j or i > 90000", ["a^p b^p", "2"]),
        ("a^n b^n", ["a^p b^p", "90000 mod 2"]),
    ] {
        let proof = own(language, Pumping, &answers).unwrap();
        assert!(written(&proof).contains("still to be given"), "{language}");
    }
}

const LANGUAGES: [&str; 6] = [
    "a^i b^j, i ~ j",
    "a^i b^j, 2i ~ j + 3",
    "b^i a^j, i ~ j or j > 4",
    "#a ~ 2#b",
    "a^n b^(n+1), n ~ 3",
    "|w| ~ 3#b",
];
const RELATIONS: [&str; 6] = ["=", "!=", "<", "<=", ">", ">="];
const EXPONENTS: [&str; 9] = ["p", "p+1", "2p", "2p-1", "p*p", "3", "2^p", "3p-p*p", "5-p"];
const COPIES: [&str; 4] = ["0", "2", "p+1", "|x|+2"];

proptest! {
    #![proptest_config(generate::seeded(300))]

    #[test]
    fn what_is_derived_holds_of_every_word_that_is_written_out(
        language in prop::sample::select(&LANGUAGES[..]),
        relation in prop::sample::select(&RELATIONS[..]),
        [first, second] in [prop::sample::select(&EXPONENTS[..]), prop::sample::select(&EXPONENTS[..])],
        copies in prop::sample::select(&COPIES[..]),
    ) {
        let oracle = Oracle::of_form(&language.replace('~', relation)).unwrap();
        let shared = &mut budget();
        let parse = |text: &str, names| Template::parse(text, &[names], 1, oracle.alphabet()).unwrap();
        let template = parse(&format!("a^({first}) b^({second})"), &["p"]);
        let copies = template.copies(copies).unwrap();
        let (family, suffix) = (parse(&format!("a^({first})"), &["p"]), parse(&format!("b^({})", second.replace('p', "i")), &["i", "j"]));
        let derived = |outline: &dyn Fn() -> _| [true, false].into_iter().find(|&is_in| oracle.argument(outline(), is_in).is_some());
        let of_word = derived(&|| template.outline());
        let of_pumped = derived(&|| template.pumped_outline(0, &copies));
        let of_later = derived(&|| family.outline_before(&suffix, 1));
        let holds = |claim: Option<bool>, word: &str| {
            claim.is_none_or(|is_in| oracle.contains(&oracle.spelling(word).unwrap(), &mut budget()) == Ok(is_in))
        };
        for p in 1..=7 {
            let Ok(instance) = template.instance(&[p], shared).unwrap() else {
                prop_assert!(of_word.is_none() && of_pumped.is_none());
                continue;
            };
            prop_assert!(holds(of_word, &instance.word), "{}", instance.word);
            prop_assert!(template.blocks_covering_p().is_none_or(|blocks| instance.ends[blocks - 1] >= p));
            for k in 1..=p.min(instance.ends[0]) {
                let pumped = "a".repeat(k * copies.value(&instance, 0, k).unwrap()) + &instance.word[k..];
                prop_assert!(holds(of_pumped, &pumped), "{}", pumped);
            }
            if let (Ok(x), Ok(z)) = (family.instance(&[8], shared).unwrap(), suffix.instance(&[p, 8], shared).unwrap()) {
                prop_assert!(holds(of_later, &(x.word + &z.word)));
            }
        }
    }
}
