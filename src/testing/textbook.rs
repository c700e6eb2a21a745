//! Classic lecture examples.

use super::{fa, grammar};
use crate::model::{Alphabet, Language, Word, Words};

pub fn six_states() -> Language {
    fa("→q0 0:q3 1:q1; *q1 0:q2 1:q5; *q2 0:q2 1:q5; q3 0:q0 1:q4; *q4 0:q2 1:q5; q5 0:q5 1:q5")
}

pub fn ends_in_bb() -> Language {
    fa("→q0 a:q0 b:q0 b:q1; q1 b:q2; *q2")
}

pub fn chessboard() -> Language {
    fa("→1 r:2 r:4 b:5; 2 r:4 r:6 b:1 b:3 b:5; 3 r:2 r:6 b:5; 4 r:2 r:8 b:1 b:5 b:7;
        5 r:2 r:4 r:6 r:8 b:1 b:3 b:7 b:9; 6 r:2 r:8 b:3 b:5 b:9; 7 r:4 r:8 b:5;
        8 r:4 r:6 b:5 b:7 b:9; *9 r:6 r:8 b:5")
}

pub fn epsilon_chain() -> Language {
    fa("→q0 0:q0 ε:q1; q1 1:q1 ε:q2; *q2 2:q2")
}

pub fn arden_three() -> Language {
    fa("→*q1 a:q1 b:q2; q2 b:q2 a:q3; q3 a:q1 b:q2")
}

pub fn right_linear() -> Language {
    grammar(&["S -> bS | aC", "C -> bC | bF", "F -> λ"])
}

pub fn six_words() -> Language {
    let none = Alphabet::default();
    let words = ["cat", "cap", "cape", "cut", "cup", "dog"].map(|word| Word::parse(word, &none));
    Language::Words(Words::new(words.into(), &none))
}
