//! The words and pictures of judging an expression empty.

use super::Recursion;
use crate::algorithm::prelude::*;
use crate::scene::tree;

impl Explain for Recursion {
    fn pseudocode(&self) -> &'static [&'static str] {
        &[
            "∅ is empty",
            "ε and a symbol are not",
            "a union is if all its parts are",
            "a concatenation is if any part is",
            "a star never is: it has ε",
        ]
    }

    fn phase(&self, _: &usize) -> Phase {
        Phase::named("recursion")
    }

    fn narrate(&self, at: At<'_, usize>) -> Narration {
        match at {
            At::Start => Narration::aside(
                "Only ∅ can make an expression empty. Work from the leaves up, and give each part its shortest word if it has any.",
            ),
            At::After(&number) => self.reasoning(number),
            At::End => Narration::aside(match self.spelt(0) {
                Some(word) => format!(
                    "The root has a word, so the language is not empty. Its first word in shortlex order is {word}."
                ),
                None => "The root has no word, so the language is empty.".to_owned(),
            }),
        }
    }

    fn panels<'a>(&'a self, at: At<'a, usize>) -> Vec<Panel<'a>> {
        let current = at.step().copied();
        let tree = tree::syntax(self.regex.expr(), self.notation, move |number, _| {
            let note = match (&self.judged[number], self.spelt(number)) {
                (None, _) => Span::default(),
                (_, None) => Span::new("empty", Tone::Bad),
                (_, Some(word)) => Span::new(format!("has {word}"), Tone::Good),
            };
            (Tone::Active.when(Some(number) == current), note.into())
        });
        vec![Panel::new("syntax-tree", tree.focus(current))]
    }

    fn describe(&self, target: Target) -> Option<String> {
        let Target::Item(number) = target else { return None };
        Some(match self.judged.get(number)? {
            Some(_) => self.reasoning(number).text,
            None => format!("{} is not judged yet.", self.shown(number)),
        })
    }

    fn fills(&self, &number: &usize, target: Target) -> bool {
        target == Target::Item(number)
    }

    fn question(&self, &number: &usize) -> Option<Question> {
        let reason = self
            .spelt(number)
            .map_or("no word matches it".to_owned(), |word| format!("it has the word {word}"));
        let prompt = format!("Is the language of {} empty?", self.shown(number));
        let hint = "A union needs a word from one part, a concatenation from every part, and a star from none.";
        let answer = Answer::yes_or_no(self.least(number).is_none(), reason);
        let is_leaf = tree::node(self.regex.expr(), number).children().is_empty();
        (!is_leaf).then(|| Question::new("is-empty", prompt, hint, answer))
    }
}

impl Recursion {
    fn spelt(&self, number: usize) -> Option<String> {
        self.least(number).map(|word| self.regex.alphabet().quote_word(word))
    }

    fn shown(&self, number: usize) -> String {
        self.notation.print_up_to(tree::node(self.regex.expr(), number), 40)
    }

    fn reasoning(&self, number: usize) -> Narration {
        let (node, shown) = (tree::node(self.regex.expr(), number), self.shown(number));
        let (line, text) = match (node.op(), self.spelt(number)) {
            (Op::Empty | Op::Intersection(_) | Op::Complement(..), _) => {
                (0, format!("{shown} has no word at all: it is empty."))
            }
            (Op::Epsilon, _) => {
                (1, format!("{shown} has one word, the empty word, so its language is not empty."))
            }
            (Op::Symbol(_), _) => {
                (1, format!("The symbol {shown} matches itself, so it is not empty."))
            }
            (Op::Union(_), None) => {
                (2, format!("Every alternative of {shown} is empty, so the union is too."))
            }
            (Op::Union(_), Some(word)) => (
                2,
                format!(
                    "{shown} has the words of all its alternatives, and the first of these words in shortlex order is {word}."
                ),
            ),
            (Op::Concat(_), None) => (
                3,
                format!(
                    "{shown} needs a word from every factor, but one factor is empty, so the concatenation is empty too."
                ),
            ),
            (Op::Concat(_), Some(word)) => (
                3,
                format!(
                    "Every factor of {shown} has a word. Joining the shortest of each gives {word}."
                ),
            ),
            (Op::Star(_), _) => {
                (4, format!("{shown} allows zero repetitions, so it has the word ε."))
            }
        };
        Narration::at(line, text)
    }
}
