//! The languages that come with the program. Regular look-alikes are mixed in, and nothing but
//! [`Oracle::truth`] says which they are.

use super::{Membership, Oracle};
use crate::algorithm::AlgorithmError;
use crate::model::{Alphabet, Language, Regex};
use crate::study::practice::budget::{Budget, SearchError};

pub(crate) struct BuiltIn {
    pub(crate) name: &'static str,
    pub(crate) definition: &'static str,
    source: Source,
    /// A word, in terms of p, of which no split can be pumped.
    pub(super) witness: Option<&'static str>,
    /// Why it is regular, or why not.
    pub(super) reason: &'static str,
}

enum Source {
    Form(&'static str),
    /// The symbols, and a test.
    Rule(&'static str, fn(&str) -> bool),
    Regular(&'static str),
}

impl BuiltIn {
    pub(crate) fn oracle(&'static self, budget: &Budget<'_>) -> Result<Oracle, SearchError> {
        let unreadable = AlgorithmError::Needs("a definition that can be read");
        let oracle = match self.source {
            Source::Rule(symbols, rule) => {
                Oracle::new(Alphabet::new(symbols.split(' ')), Membership::Rule(rule))
            }
            Source::Form(form) => Oracle::of_form(form).map_err(|_| unreadable)?,
            Source::Regular(expression) => {
                let regex =
                    Regex::parse(expression, None, &Alphabet::default()).map_err(|_| unreadable)?;
                Oracle::of_document(self.name, &Language::Regex(regex), budget)?
            }
        };
        let (name, definition) = (self.name.to_owned(), format!("In L: {}.", self.definition));
        Ok(Oracle { name, definition, built_in: Some(self), ..oracle })
    }

    /// Its name as it would be typed, for searching.
    pub(crate) fn typed_name(&self) -> String {
        let raised = [
            ("²ⁿ", "^2n "),
            ("ⁿ", "^n "),
            ("ⁱ", "^i "),
            ("ʲ", "^j "),
            ("ᵏ", "^k "),
            ("²", "^2"),
            ("ᴿ", "^R"),
        ];
        let name = raised
            .iter()
            .fold(self.name.to_owned(), |name, (sign, typed)| name.replace(sign, typed));
        name.replace(" ,", ",").trim_end().to_owned()
    }
}

fn is_balanced(word: &str) -> bool {
    let deeper =
        |depth: usize, bracket| if bracket == '[' { Some(depth + 1) } else { depth.checked_sub(1) };
    word.chars().try_fold(0, deeper) == Some(0)
}

pub(crate) static ALL: [BuiltIn; 25] = [
    BuiltIn {
        name: "aⁿbⁿ",
        definition: "some a's, then as many b's",
        source: Source::Form("a^n b^n"),
        witness: Some("a^p b^p"),
        reason: "For any p take aᵖbᵖ. Since |xy| ≤ p, y is all a's, so i = 2 gives more a's than b's.",
    },
    BuiltIn {
        name: "aⁱbʲ, i < j",
        definition: "some a's, then more b's",
        source: Source::Form("a^i b^j, i < j"),
        witness: Some("a^p b^(p+1)"),
        reason: "For any p take aᵖbᵖ⁺¹. Then y is all a's, so i = 2 gives at least as many a's as b's.",
    },
    BuiltIn {
        name: "aⁱbʲ, i + j even",
        definition: "some a's, then some b's, an even number in all",
        source: Source::Regular("(aa)*(ab)?(bb)*"),
        witness: None,
        reason: "Only whether the count is even must be remembered: it is (aa)*(ab|ε)(bb)*.",
    },
    BuiltIn {
        name: "aⁱbʲ, i > j",
        definition: "some a's, then fewer b's",
        source: Source::Form("a^i b^j, i > j"),
        witness: Some("a^(p+1) b^p"),
        reason: "For any p take aᵖ⁺¹bᵖ. Then y is all a's. More copies do no harm, but i = 0 leaves too few a's.",
    },
    BuiltIn {
        name: "as many a's as b's",
        definition: "the words with as many a's as b's, in any order",
        source: Source::Form("#a(w) = #b(w)"),
        witness: Some("a^p b^p"),
        reason: "For any p take aᵖbᵖ: y is all a's, so i = 2 upsets the count. The word (ab)ᵖ would not do, as y = ab can be pumped.",
    },
    BuiltIn {
        name: "as many ab as ba",
        definition: "the words in which ab occurs as often as ba does",
        source: Source::Regular("ε|a|b|a(a|b)*a|b(a|b)*b"),
        witness: None,
        reason: "The two alternate, so they are equally many just when the word is empty or ends with the symbol that it begins with.",
    },
    BuiltIn {
        name: "palindromes",
        definition: "the words that read the same backwards",
        source: Source::Form("w = w^R"),
        witness: Some("a^p b a^p"),
        reason: "For any p take aᵖbaᵖ. Then y lies before the b, so i = 2 moves the b off the middle.",
    },
    BuiltIn {
        name: "ww",
        definition: "any word, written twice",
        source: Source::Form("ww"),
        witness: Some("a^p b a^p b"),
        reason: "For any p take aᵖbaᵖb. Then y lies in the first run of a's, and after i = 2 the two runs differ.",
    },
    BuiltIn {
        name: "wwᴿ",
        definition: "any word, then the same word backwards",
        source: Source::Form("ww^R"),
        witness: Some("a^p bb a^p"),
        reason: "For any p take aᵖbbaᵖ. Then y lies before the b's, so i = 2 moves them off the middle.",
    },
    BuiltIn {
        name: "wcw",
        definition: "a word of a's and b's, a c, then the same word again",
        source: Source::Form("wcw"),
        witness: Some("a^p c a^p"),
        reason: "For any p take aᵖcaᵖ. Then y lies before the c, so i = 2 makes the first part longer than the second.",
    },
    BuiltIn {
        name: "twice as many a's as b's",
        definition: "the words with two a's for each b, in any order",
        source: Source::Form("#a(w) = 2#b(w)"),
        witness: Some("a^2p b^p"),
        reason: "For any p take a²ᵖbᵖ. Then y is all a's, so i = 2 gives too many of them.",
    },
    BuiltIn {
        name: "wuwᴿ",
        definition: "a word, another, then the first backwards; neither is empty",
        source: Source::Regular("a(a|b)(a|b)*a|b(a|b)(a|b)*b"),
        witness: None,
        reason: "Let u take all but the two ends: these are the words of three or more symbols that end as they begin.",
    },
    BuiltIn {
        name: "squares",
        definition: "the words of a's whose length is 0, 1, 4, 9, 16, …",
        source: Source::Form("a^(n^2)"),
        witness: Some("a^(p^2)"),
        reason: "For any p take p² a's. With i = 2 the length grows by at least 1 and at most p, and the next square is 2p + 1 away.",
    },
    BuiltIn {
        name: "primes",
        definition: "the words of a's whose length is prime",
        source: Source::Form("a^n, n is prime"),
        witness: None,
        reason: "For any p take q a's, where q ≥ p is prime. With i = q + 1 the length is q(1 + |y|), which is not prime.",
    },
    BuiltIn {
        name: "aⁿaⁿ",
        definition: "some a's, then as many again",
        source: Source::Regular("(aa)*"),
        witness: None,
        reason: "Nothing marks the middle, so it is just (aa)*.",
    },
    BuiltIn {
        name: "powers of two",
        definition: "the words of a's whose length is 1, 2, 4, 8, 16, …",
        source: Source::Form("a^(2^n)"),
        witness: None,
        reason: "For any p take 2ᵖ a's. With i = 2 the length grows by at least 1 and at most p, which is too little to double it.",
    },
    BuiltIn {
        name: "balanced brackets",
        definition: "the words in which each [ is closed by a later ] of its own, with no ] left over",
        source: Source::Rule("[ ]", is_balanced),
        witness: Some("[^p ]^p"),
        reason: "For any p take [ᵖ]ᵖ. Then y is all opening brackets, so i = 2 leaves some of them open.",
    },
    BuiltIn {
        name: "aⁿb²ⁿ",
        definition: "some a's, then twice as many b's",
        source: Source::Form("a^n b^2n"),
        witness: Some("a^p b^2p"),
        reason: "For any p take aᵖb²ᵖ. Then y is all a's, so i = 2 leaves too few b's.",
    },
    BuiltIn {
        name: "aⁿwaⁿ, n ≥ 1",
        definition: "one or more a's, any word, then as many a's again",
        source: Source::Regular("a(a|b)*a"),
        witness: None,
        reason: "Take n = 1 and leave the rest to w: it is a(a|b)*a.",
    },
    BuiltIn {
        name: "aⁿbⁿcⁿ",
        definition: "some a's, as many b's, then as many c's",
        source: Source::Form("a^n b^n c^n"),
        witness: Some("a^p b^p c^p"),
        reason: "For any p take aᵖbᵖcᵖ. Then y is all a's, so i = 2 gives too many of them.",
    },
    BuiltIn {
        name: "aⁱbʲcᵏ, i + j = k",
        definition: "some a's, some b's, then a c for each of them",
        source: Source::Form("a^i b^j c^(i+j)"),
        witness: Some("a^p c^p"),
        reason: "For any p take aᵖcᵖ. Then y is all a's, so i = 2 leaves too few c's.",
    },
    BuiltIn {
        name: "aⁱbʲ, i + j ≥ 3",
        definition: "some a's, then some b's, three or more in all",
        source: Source::Regular("aaaa*b*|aabb*|abbb*|bbbb*"),
        witness: None,
        reason: "Counting up to a fixed number takes only finite memory.",
    },
    BuiltIn {
        name: "more a's than b's",
        definition: "the words with more a's than b's, in any order",
        source: Source::Form("#a(w) > #b(w)"),
        witness: Some("b^p a^(p+1)"),
        reason: "For any p take bᵖaᵖ⁺¹. Then y is all b's, so with i = 2 the b's catch up.",
    },
    BuiltIn {
        name: "aⁱbʲ, i ≠ j",
        definition: "some a's, then a different number of b's",
        source: Source::Form("a^i b^j, i != j"),
        witness: Some("a^p b^(p+p!)"),
        reason: "For any p take a^p b^(p+p!), which is too long to play here once p > 5. Since |y| divides p!, i = 1 + p!/|y| makes the counts equal.",
    },
    BuiltIn {
        name: "aⁱbʲcᵏ, j = k if i = 1",
        definition: "a's, b's, then c's, with as many c's as b's if there is exactly one a",
        source: Source::Form("a^i b^j c^k, i != 1 or j = k"),
        witness: None,
        reason: "Yet with p = 2 every long word can be pumped: y is aa if there are exactly two a's, and else the first symbol. The lemma cannot show this one, but the prefixes a, ab, abb, … can all be told apart.",
    },
];
