//! Putting an exercise up, with the document in which it is answered.

use super::{Session, UNCHECKED};
use crate::model::Language;
use crate::study::assignment::Assigned;
use crate::study::judge::Form;
use crate::study::practice::exercise::{Exercise, Problem};
use crate::tui::prelude::*;
use crate::workspace::OpenDocument;
use crate::workspace::edit::Blank;

/// Opens an exercise. It draws what is given, so it is for a job.
pub fn prepared(exercise: Exercise, route: Route) -> Effect {
    let (problem, detail) = (exercise.problem(), exercise.difficulty.name().to_owned());
    pose(exercise.title, detail, problem, Setter::Course(exercise.explanation), route)
}

/// The same for a problem of an assignment, with the answer that was saved.
pub fn assigned(assigned: Assigned, saved: Option<OpenDocument>, route: Route) -> Effect {
    let Assigned { id, points, problem } = assigned;
    let asked = problem.requirements.form.map(|_| format!(" · {}", problem.requirements.noun()));
    let detail = points.in_words() + &asked.unwrap_or_default();
    pose(format!("Problem {id}"), detail, problem, Setter::Teacher(id, saved.map(Box::new)), route)
}

fn pose(title: String, detail: String, problem: Problem, setter: Setter, route: Route) -> Effect {
    let drawing = match &problem.given {
        Some(Language::Automaton(given)) => preview::small_drawing(given),
        _ => None,
    };
    let blank = problem.requirements.form.map(blank_of);
    let posed = Posed { title, detail, problem, drawing, blank, setter, route };
    effects![ExerciseAction::End, StudyAction::BeginExercise(Box::new(posed))]
}

fn blank_of(form: Form) -> Blank {
    match form {
        Form::Automaton => Blank::Automaton,
        Form::Expression => Blank::Regex,
        Form::Grammar => Blank::Grammar,
    }
}

fn ask_form(then: impl Fn(Blank) -> Effect) -> Effect {
    let forms = [('a', Form::Automaton), ('e', Form::Expression), ('g', Form::Grammar)];
    let question = Dialog::new("Your answer", "Any of these will do. Which will you write?");
    let offer = |dialog: Dialog<Effect>, (key, form): (char, Form)| {
        dialog.answer(key, form.noun(), then(blank_of(form)))
    };
    forms.into_iter().fold(question, offer).into()
}

/// Opens the editor on an earlier attempt, or else on a blank.
pub fn begin(mut posed: Posed, cx: &Context) -> Effect {
    let (problem, saved) = match &mut posed.setter {
        Setter::Course(_) => (None, None),
        Setter::Teacher(id, saved) => (Some(id.clone()), saved.take()),
    };
    let label = &posed.route.label;
    let is_it = |open: &OpenDocument| {
        open.problem == problem && (problem.is_some() || open.label == *label)
    };
    let earlier = cx.workspace.iter().find(|(_, open)| is_it(open)).map(|(id, _)| id);
    let is_new = earlier.is_none() && saved.is_none();
    let opening = |mut open: Box<OpenDocument>| {
        open.problem = problem.clone();
        Change::Open(open)
    };
    let open = match (earlier, saved, posed.blank) {
        (Some(id), ..) => Change::Select(id),
        (_, Some(saved), _) => opening(saved),
        (.., Some(blank)) => {
            opening(Box::new(OpenDocument::new(label, blank.over(&posed.problem.alphabet))))
        }
        (.., None) => {
            let chosen = |blank| Box::new(Posed { blank: Some(blank), ..posed.clone() });
            return effects![
                AppAction::Home,
                ask_form(|blank| StudyAction::BeginExercise(chosen(blank)).into())
            ];
        }
    };
    let (answer, notation) = (earlier.unwrap_or(cx.workspace.next_id()), cx.options.notation);
    let remark = Span::muted(if posed.problem.reference.is_none() { UNCHECKED } else { "" }).into();
    let (is_solved, judged, hints) = Default::default();
    let session = Session { posed, is_solved, answer, is_new, notation, remark, judged, hints };
    effects![
        open,
        DocumentAction::Edit,
        is_new.then_some(EditorAction::BeginBlank),
        Effect::study(session)
    ]
}

/// Makes the answer blank again. That can be undone.
pub(super) fn again(problem: &Problem) -> Effect {
    let restart = |blank: Blank| {
        let edit = Change::edit(blank.over(&problem.alphabet).language, "beginning again");
        effects![edit, DocumentAction::Edit, EditorAction::BeginBlank]
    };
    problem.requirements.form.map_or_else(|| ask_form(restart), |form| restart(blank_of(form)))
}
