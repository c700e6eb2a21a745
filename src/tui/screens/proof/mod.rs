//! The proof builder on the whole screen: the language, the proof so far, and the line to type in.

mod draw;

use std::sync::Arc;

use super::languages::{self, search};
use crate::algorithm::AlgorithmError;
use crate::format::solution::Handout;
use crate::study::practice::budget::{Budget, SearchError};
use crate::study::practice::proof::{Method, Objection, Proof};
use crate::tui::keys::Modifiers;
use crate::tui::prelude::*;
use crate::tui::widgets::field::{Field, insert};

/// The width of a solution that is shown.
const PROSE: u16 = 72;

struct Builder {
    proof: Proof,
    /// Each earlier proof, with the answer that was given to it.
    earlier: Vec<(Proof, String)>,
    /// The answers that were taken back, the next one last. They are offered again.
    later: Vec<String>,
    input: Field,
    /// Whether the line holds an answer that was refused, which typing replaces.
    is_refused: bool,
    response: Response,
    /// The first line of the proof that is shown. With none, the view follows the work.
    top: Option<usize>,
    exercise: Option<ProofExercise>,
}

/// What stands under the line.
enum Response {
    /// What the last answer came to.
    Remark,
    /// The line is being checked, or its check was stopped.
    Unchecked,
    Objection(Objection),
    Hint,
}

pub fn begin(task: ProofTask) -> Effect {
    let Some(method) = task.method else { return choose_method(&task) };
    Effect::job(Lane::Foreground("Reading"), move |watch| {
        match Proof::new(task.oracle.with_examples(&Budget::new(watch)), method) {
            Ok(proof) => Effect::study(Builder::new(proof, task.exercise)),
            Err(refusal) => Effect::warn(format!("Not done: {refusal}.")),
        }
    })
}

fn choose_method(task: &ProofTask) -> Effect {
    let by = |method| {
        StudyAction::BeginProof(Box::new(ProofTask { method: Some(method), ..task.clone() }))
    };
    Dialog::new(
        "The method",
        format!("L is {}. How will you show that it is not regular?", task.oracle.name),
    )
    .answer('p', "by pumping: you pick a word, and then i", by(Method::Pumping))
    .answer(
        'd',
        "by a distinguishing set: you pick prefixes, and a suffix",
        by(Method::Distinguishing),
    )
    .answer('c', "by closure: you turn L into a language that is known", by(Method::Closure))
    .into()
}

impl Screen for Builder {
    fn groups(&self) -> &'static [Group] {
        if self.exercise.is_some() { &[Group::Proof, Group::Exercise] } else { &[Group::Proof] }
    }

    fn title(&self) -> String {
        match &self.exercise {
            Some(exercise) => exercise.title.clone(),
            None => format!("Prove that it is not regular: {}", self.proof.oracle.name),
        }
    }

    fn allows(&self, action: &Action, _: &Context) -> bool {
        use ExerciseAction::{Check, Hint, Leave, Next, ShowSolution};
        match action {
            Action::Proof(ProofAction::Answer) | Action::Exercise(Check) => self.is_asking(),
            Action::Proof(ProofAction::Undo) => !self.earlier.is_empty(),
            Action::Proof(ProofAction::Export | ProofAction::Copy) => self.proof.is_complete(),
            Action::Exercise(action) => matches!(action, Hint | Leave | Next | ShowSolution),
            _ => true,
        }
    }

    fn takes(&self, input: &Input, _: &Context) -> bool {
        self.is_asking()
            && match input {
                Input::Key(key) => match key.code {
                    Code::Char(letter) if key.modifiers == Modifiers::CONTROL => {
                        "aw".contains(letter)
                    }
                    Code::Char(_) | Code::Backspace | Code::Delete => true,
                    Code::Esc => !self.is_refused && !self.input.value().is_empty(),
                    code => matches!(code, Code::Left | Code::Right | Code::Home | Code::End),
                },
                _ => matches!(input, Input::Paste(_)),
            }
    }

    fn update(&mut self, action: Action, cx: &Context) -> Effect {
        match action {
            Action::Input(input) => self.edit(input),
            Action::Proof(ProofAction::Answer) | Action::Exercise(ExerciseAction::Check) => {
                return self.check();
            }
            Action::Proof(ProofAction::Judged(judged)) => return self.judged(*judged),
            Action::Proof(ProofAction::Undo) => self.undo(),
            Action::Proof(ProofAction::Scroll(by)) => self.top = Some(self.scrolled(by, cx)),
            Action::Proof(ProofAction::Export) => {
                return FileAction::ExportProof(self.handout()).into();
            }
            Action::Proof(ProofAction::Copy) => {
                return FileAction::CopyProof(self.handout()).into();
            }
            Action::Proof(ProofAction::Leave) | Action::Exercise(ExerciseAction::Leave) => {
                let back = self
                    .exercise
                    .as_ref()
                    .map(|exercise| effects![Effect::Study(None), exercise.leave.clone()]);
                return self.confirm(back.unwrap_or_else(languages::leave));
            }
            Action::Exercise(ExerciseAction::Next) => {
                return self
                    .confirm(self.exercise.as_ref().map(|exercise| exercise.next.clone()).into());
            }
            Action::Exercise(ExerciseAction::Hint) => self.response = Response::Hint,
            Action::Exercise(ExerciseAction::ShowSolution) => return self.show_solution().into(),
            _ => {}
        }
        Effect::None
    }

    fn draw(&self, canvas: &mut Canvas, cx: &Context) {
        self.paint(canvas, cx);
    }
}

impl Builder {
    fn new(proof: Proof, exercise: Option<ProofExercise>) -> Self {
        Self {
            proof,
            earlier: Vec::new(),
            later: Vec::new(),
            input: Field::default(),
            is_refused: false,
            response: Response::Remark,
            top: None,
            exercise,
        }
    }

    fn is_asking(&self) -> bool {
        self.proof.question().is_some()
    }

    fn handout(&self) -> Arc<Handout> {
        Arc::new(self.proof.handout())
    }

    fn edit(&mut self, input: Input) {
        let begins_anew = match &input {
            Input::Key(key) => matches!(key.code, Code::Char(sign) if !" ,".contains(sign)),
            _ => true,
        };
        if std::mem::take(&mut self.is_refused) && begins_anew {
            self.input.reset();
        }
        match input {
            Input::Key(key) if key.code == Code::Esc => {
                (self.input, self.response) = (Field::default(), Response::Remark)
            }
            Input::Key(key) => _ = key.type_into(&mut self.input),
            Input::Paste(text) => insert(&mut self.input, &text),
            _ => {}
        }
    }

    fn check(&mut self) -> Effect {
        let (proof, typed) = (self.proof.clone(), self.input.value().to_owned());
        if typed.trim().is_empty() && !proof.is_complete() {
            return Effect::say("Type your choice first.");
        }
        if !proof.is_complete() {
            self.response = Response::Unchecked;
        }
        Effect::job(Lane::Foreground("Checking"), move |watch| {
            match proof.answer(&typed, &mut Budget::new(watch)) {
                Err(Objection::Search(SearchError::Algorithm(AlgorithmError::Cancelled))) => None,
                judged => Some(ProofAction::Judged(Box::new(judged))),
            }
        })
    }

    fn judged(&mut self, judged: Result<Proof, Objection>) -> Effect {
        let exercise = self.exercise.as_ref();
        self.top = None;
        match judged {
            Ok(proof) => {
                let is_accepted = proof.is_complete() && !self.proof.is_complete();
                // What was taken back fits again only if the choices are the same.
                let typed = self.input.value().to_owned();
                let is_same = self.later.pop().is_some_and(|before| before == typed);
                if !is_same && !self.proof.is_complete() {
                    self.later.clear();
                }
                self.earlier.push((std::mem::replace(&mut self.proof, proof), typed));
                self.input = Field::new(self.later.last().cloned().unwrap_or_default());
                (self.response, self.is_refused) = (Response::Remark, false);
                exercise.filter(|_| is_accepted).map(|exercise| exercise.accepted.clone()).into()
            }
            Err(objection) => {
                let refuted =
                    exercise.filter(|_| objection.is_mistake()).and_then(|it| it.refuted.clone());
                self.is_refused = objection.is_mistake();
                self.response = Response::Objection(objection);
                refuted.into()
            }
        }
    }

    fn undo(&mut self) {
        let Some((proof, typed)) = self.earlier.pop() else { return };
        if self.proof.is_complete() && self.is_asking() {
            self.later.pop();
            self.later.push(self.input.value().to_owned());
        }
        self.later.push(typed.clone());
        // A choice is mostly taken back to be replaced, and a reason to be mended.
        self.is_refused = !proof.is_complete();
        (self.proof, self.input) = (proof, Field::new(typed));
        (self.response, self.top) = (Response::Remark, None);
    }

    /// Reasons take long to type, so they are not dropped without a question.
    fn confirm(&self, leaving: Effect) -> Effect {
        if !self.proof.has_reason() {
            return leaving;
        }
        Dialog::new(
            "Leave the proof",
            "The reasons that you typed are kept only if you export the proof.",
        )
        .answer('k', "keep going", Effect::None)
        .answer('e', "export it", FileAction::ExportProof(self.handout()))
        .answer('l', "leave", leaving)
        .into()
    }

    fn show_solution(&self) -> Option<Effect> {
        let ProofExercise { solution, explanation, refuted, .. } = self.exercise.clone()?;
        let revealed = refuted.filter(|_| !self.proof.is_complete());
        let (oracle, method) = (self.proof.oracle.clone(), self.proof.method);
        Some(search(move |budget| {
            let proof = Proof::replay(oracle, method, &solution, budget)?;
            let typed = solution.iter().map(|answer| Span::muted("› ") + answer.as_str());
            let why = wrapped([Line::default(), explanation.into(), Line::default()], PROSE);
            let steps = proof.steps().into_iter().map(|step| Line::from(step.text));
            let lines = typed.chain(why).chain(wrapped(steps, PROSE));
            Ok::<_, Objection>(effects![Notice::new("One solution", lines.collect()), revealed])
        }))
    }
}
