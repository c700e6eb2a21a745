//! A question being answered: the line that is typed, and the response to it.
//!
//! While a question is open, letters go to its line, since an answer is as likely as not to begin
//! with `q`. Until something is typed, the arrows and a few signs are still commands.

use crate::algorithm::queries::Engine;
use crate::study::learn::{Judgement, Quiz};
use crate::tui::keys::Modifiers;
use crate::tui::prelude::*;
use crate::tui::widgets::field::{Field, insert};

/// The commands whose signs work while the line is untouched.
const LET_THROUGH: [&str; 4] = ["hint", "reveal", "palette", "help"];

pub struct Attempt {
    pub quiz: Quiz,
    pub input: Field,
    /// Whether the line holds an answer that has been judged, which typing replaces.
    pub is_judged: bool,
    pub response: Option<Line>,
    /// Whether there has been a hint or a wrong answer.
    was_helped: bool,
    pub ending: Option<Ending>,
}

/// Whether the arrows and Esc are not needed by the editor or the inspection cursor.
pub fn has_keys(cx: &Context) -> bool {
    !cx.is_editing() && !cx.is_inspecting()
}

/// Whether Esc has nothing to undo in the player.
pub fn is_at_rest(cx: &Context) -> bool {
    !matches!(cx.main, Main::Player { is_at_rest: false, .. })
}

impl Attempt {
    pub fn new(quiz: Quiz) -> Self {
        let input = Field::default();
        Self { quiz, input, is_judged: false, response: None, was_helped: false, ending: None }
    }

    pub fn is_open(&self) -> bool {
        self.ending.is_none()
    }

    pub fn has_line(&self) -> bool {
        self.is_open() && !self.quiz.needs_editor()
    }

    fn is_being_typed(&self) -> bool {
        !self.is_judged && !self.input.value().is_empty()
    }

    /// Whether input goes to the answer line, and so is no command.
    pub fn takes(&self, input: &Input, cx: &Context) -> bool {
        let key = match input {
            Input::Key(key) if self.has_line() => *key,
            _ => return self.has_line() && matches!(input, Input::Paste(_)),
        };
        let is_chord = key.modifiers == Modifiers::CONTROL || key.modifiers == Modifiers::ALT;
        match key.code {
            Code::Char('a' | 'e' | 'k' | 'u' | 'w') if is_chord => self.is_being_typed(),
            Code::Char(_) if is_chord => false,
            Code::Char(_) if self.is_being_typed() => true,
            Code::Char(_) => !LET_THROUGH.iter().any(|name| cx.keymap.is_bound(name, key)),
            Code::Backspace => true,
            Code::Left | Code::Right if key.modifiers == Modifiers::SHIFT => false,
            Code::Left | Code::Right | Code::Home | Code::End => self.is_being_typed(),
            Code::Delete | Code::Esc => self.is_being_typed(),
            _ => false,
        }
    }

    pub fn update(&mut self, action: Action, cx: &Context) -> Effect {
        match action {
            Action::Input(Input::Key(key)) => self.press(key),
            Action::Input(Input::Paste(text)) => {
                if std::mem::take(&mut self.is_judged) {
                    self.input.reset();
                }
                insert(&mut self.input, &text);
            }
            Action::Learn(LearnAction::Answer) => {
                let typed = self.input.value().to_owned();
                return self.judge(cx, move |quiz, engine| quiz.judge(&typed, engine));
            }
            Action::Learn(LearnAction::Judged(judgement)) => return self.judged(judgement),
            Action::Learn(LearnAction::Hint) => {
                self.was_helped = true;
                self.response = response("Hint:", Tone::Heading, &self.quiz.hint);
            }
            Action::Learn(LearnAction::Reveal) => {
                let heading =
                    if self.quiz.needs_editor() { "It is the language of" } else { "Answer:" };
                let solution = format!("{heading} {}.", self.quiz.solution(cx.options.notation));
                self.input.reset();
                return self.end(&solution, Tone::Heading, Ending::Revealed);
            }
            _ => {}
        }
        Effect::None
    }

    fn press(&mut self, key: Key) {
        if std::mem::take(&mut self.is_judged) && key.code != Code::Backspace
            || key.code == Code::Esc
        {
            self.input.reset();
        }
        if key.code != Code::Char(' ') || self.is_being_typed() {
            key.type_into(&mut self.input);
        }
    }

    /// Judges in a job, because comparing two languages can take long.
    pub fn judge(
        &self,
        cx: &Context,
        judge: impl FnOnce(&Quiz, Engine<'_>) -> Judgement + Send + 'static,
    ) -> Effect {
        let (quiz, limits) = (self.quiz.clone(), cx.options.limits);
        Effect::job(Lane::Foreground("Checking"), move |watch| {
            LearnAction::Judged(judge(&quiz, Engine { limits, watch }))
        })
    }

    fn judged(&mut self, judgement: Judgement) -> Effect {
        (self.input, self.is_judged) = (Field::new(self.input.value().to_owned()), true);
        self.was_helped |= matches!(judgement, Judgement::Wrong(_));
        self.response = match judgement {
            Judgement::Unreadable(advice) => response("Not counted.", Tone::Heading, &advice),
            Judgement::Wrong(fault) => response("✗ Not yet.", Tone::Bad, &fault),
            Judgement::Checked(report) => {
                self.quiz.reason = report;
                return self.judged(Judgement::Right);
            }
            Judgement::Right => {
                let ending = if self.was_helped { Ending::Helped } else { Ending::Unaided };
                return self.end("✓ Right.", Tone::Good, ending);
            }
        };
        Effect::None
    }

    fn end(&mut self, heading: &str, tone: Tone, ending: Ending) -> Effect {
        (self.response, self.ending) = (response(heading, tone, &self.quiz.reason), Some(ending));
        LearnAction::Ended(ending).into()
    }
}

fn response(heading: &str, tone: Tone, text: &str) -> Option<Line> {
    Some(Span::new(heading, tone) + " " + text)
}
