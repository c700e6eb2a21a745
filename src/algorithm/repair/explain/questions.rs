//! What a learner is asked while a repair is explained.

use crate::algorithm::prelude::*;
use crate::algorithm::repair::edit::cell_name;
use crate::algorithm::repair::evidence::verdict;
use crate::algorithm::repair::{Edit, Repairing, Step};

impl Repairing {
    pub(super) fn ask(&self, step: Step) -> Option<Question> {
        match step {
            Step::Compare => self.ask_counterexample(),
            Step::Search => None,
            Step::Confuse(number) => self.ask_state_reached(number),
            Step::Separate(number) => self.ask_suffix(number),
            Step::Blame(number) => self.ask_verdict(number),
            Step::Apply(number) => self.ask_new_target(number),
        }
    }

    fn ask_counterexample(&self) -> Option<Question> {
        let problem = self.problem.clone();
        let answer = self.any_word(self.counterexample.as_deref()?, move |word| {
            let wanted = problem.wants(word);
            let spelt = problem.target.alphabet().quote_word(word);
            (problem.mine.accepts(word) == wanted)
                .then(|| format!("{spelt} is {}, as it must be", verdict(wanted)))
        });
        let hint = "Try short words first, and do not forget ε.";
        Some(Question::new("counterexample", "Which word does the DFA get wrong?", hint, answer))
    }

    fn ask_state_reached(&self, number: usize) -> Option<Question> {
        let both = self.case(number).confusion()?;
        let (word, end) = (self.quote(&both.words[1]), self.draft.name(both.state));
        let reason = format!("{word} leads to {end}");
        let states =
            state_candidates(&self.draft, |state, _| (state == both.state, reason.clone()));
        let answer = Answer::Choice(states?);
        let prompt = format!("To which state does the word {word} lead?");
        Some(Question::new("reached", prompt, "Follow its symbols from the start state.", answer))
    }

    fn ask_suffix(&self, number: usize) -> Option<Question> {
        let (both, problem) = (self.case(number).confusion()?, self.problem.clone());
        let [kept, stray] = both.words.each_ref().map(|word| self.quote(word));
        let words = both.words;
        let answer = self.any_word(&both.suffix, move |suffix| {
            let whole = words.each_ref().map(|word| [&word[..], suffix].concat());
            let [first, second] = whole.each_ref().map(|word| problem.wants(word));
            let [x, y] = whole.map(|word| problem.target.alphabet().quote_word(&word));
            (first == second).then(|| format!("{x} and {y} must both be {}", verdict(first)))
        });
        Some(Question::new(
            "suffix",
            format!("Which suffix separates {kept} and {stray} in the target language?"),
            "Put it after both words. Just one of the results must be in the language. It may be ε.",
            answer,
        ))
    }

    fn ask_verdict(&self, number: usize) -> Option<Question> {
        let case = self.case(number);
        let Edit::Toggle { accepts, .. } = case.edit() else { return None };
        Some(Question::new(
            "in-target",
            format!("Is the word {} in the target language?", self.quote(&case.word())),
            "Go by the target, and not by your DFA.",
            Answer::yes_or_no(accepts, case.requirement(&case.word())),
        ))
    }

    /// Asked only where a word shows that the new target is right.
    fn ask_new_target(&self, number: usize) -> Option<Question> {
        let (plan, problem) = (self.plan(), &self.problem);
        let Edit::Redirect { state, symbol, new, .. } = plan.edits[number] else { return None };
        plan.word_to(new?, number)?;
        let word = plan.word_of(number);
        let (spelt, class) = (self.quote(&word), problem.class_of(&word));
        let states = state_candidates(&self.draft, |state, name| {
            let Some(other) = plan.word_to(state, number) else {
                return (false, format!("no word is known to belong in {name} so far"));
            };
            let is_alike = problem.class_of(&other) == class;
            let some = if is_alike { "no" } else { "some" };
            let reached = format!("{} leads to {name}", self.quote(&other));
            (is_alike, format!("{reached}, and {some} suffix separates it from {spelt}"))
        })?;
        Some(Question::new(
            "new-target",
            format!("Where should {} lead?", cell_name(&self.draft, state, symbol)),
            format!("Look for the state of a word that no suffix separates from {spelt}."),
            Answer::Choice(states),
        ))
    }

    /// Any word to which there is no objection.
    fn any_word(
        &self,
        example: &[SymbolId],
        objection: impl Fn(&[SymbolId]) -> Option<String> + Send + Sync + 'static,
    ) -> Answer {
        let (alphabet, known) = (self.draft.alphabet().clone(), self.draft.alphabet().clone());
        let judge = move |word: &Word| {
            let ids =
                word.ids(&known).map_err(|symbol| format!("{symbol} is not in the alphabet"))?;
            objection(&ids).map_or(Ok(()), Err)
        };
        Answer::Word { example: alphabet.word(example), alphabet, judge: Arc::new(judge) }
    }
}
