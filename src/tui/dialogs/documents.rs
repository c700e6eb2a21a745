//! Making, showing, switching between and closing documents.

use super::{compare, new, setup, typing};
use crate::model::expression::signs::Fix;
use crate::tui::prelude::*;
use crate::tui::screens::start::Start;
use crate::tui::screens::{editor, player};
use crate::workspace::DocumentId;
use crate::workspace::edit::warnings;

pub fn update(action: DocumentAction, cx: &Context) -> Option<Effect> {
    use DocumentAction::*;
    Some(match action {
        ShowStart => Effect::Show(Box::new(Start::new(Vec::new(), cx))),
        FillBlank => {
            (matches!(cx.main, Main::Blank) && !cx.is_studying).then_some(ShowStart).into()
        }
        Show => match cx.document() {
            None => ShowStart.into(),
            Some(open) if open.is_unfinished() => editor::show(),
            Some(_) => player::start(None, cx)?,
        },
        Edit => editor::show(),
        Play(activity) => player::start(activity.map(|activity| *activity), cx)?,
        New => new::pick(cx),
        Compare => compare::ask(cx)?,
        AskExpression => typing::ask_expression(Purpose::Open, cx),
        Pick => {
            let current =
                cx.workspace.iter().position(|(id, _)| Some(id) == cx.workspace.current_id());
            Picker::new("Open documents", items(&Purpose::Open, cx)).selecting(current?).into()
        }
        Back => Chosen(Purpose::Open, cx.document()?.parent?).into(),
        Undo => match cx.document()?.last_edit() {
            Some(what) => effects![Effect::say(format!("Undid {what}.")), Change::Undo],
            None => Effect::say("There is nothing to undo."),
        },
        Redo => match cx.document()?.undone_edit() {
            Some(what) => effects![Effect::say(format!("Redid {what}.")), Change::Redo],
            None => Effect::say("There is nothing to redo."),
        },
        FixFirst => fix_first(cx)?,
        Reinterpret(id, fix) => reinterpret(id, &fix, cx)?,
        Close => close(cx)?,
        Discard(id) => effects![Change::Close(id), Effect::Study(None), Show],
        AskWord => typing::ask_word(cx.document()?, cx),
        PutOnTape(word) => typing::put_on_tape(word, cx),
        RunWord(word) => typing::run_word(word.or(cx.document()?.word.clone()), cx)?,
        PickAlgorithm => setup::pick(cx),
        Begin(entry, options) => setup::begin(entry, options.map(|options| *options), cx)?,
        Proceed(setup) => setup::proceed(*setup, cx)?,
        Chosen(Purpose::Open, id) => effects![Change::Select(id), Show],
        Chosen(Purpose::Target, id) => compare::with(id, cx)?,
        Chosen(Purpose::Second(mut setup), id) => {
            setup.activity.second = cx.workspace.get(id).map(setup::operand);
            Proceed(setup).into()
        }
    })
}

fn fix_first(cx: &Context) -> Option<Effect> {
    let (id, open) = (cx.workspace.current_id()?, cx.document()?);
    let warned = warnings(open.language(), &cx.read.alphabet);
    match warned.into_iter().find_map(|(_, fix)| fix) {
        _ if open.draft().is_some() => Some(Effect::warn("Mend the text first.")),
        Some(fix) => reinterpret(id, &fix, cx),
        None => Some(Effect::say("No sign here has another meaning.")),
    }
}

fn reinterpret(id: DocumentId, fix: &Fix, cx: &Context) -> Option<Effect> {
    let mut open = Box::new(cx.workspace.get(id)?.clone());
    let Some(document) = fix.apply(open.document()) else {
        return Some(Effect::warn(format!("The text makes no sense if you {fix}.")));
    };
    let (sign, meaning) = (&fix.sign, fix.meaning.noun());
    open.change(document, None, &format!("reading `{sign}` as {meaning}"));
    let undo = cx.keymap.last_key_of("undo");
    let remark = format!("`{sign}` is now read as {meaning}. Press {undo} to undo.");
    Some(effects![Effect::say(remark), Change::Reload(id, open)])
}

fn items(purpose: &Purpose, cx: &Context) -> Vec<Item<Effect>> {
    let choose = |id| DocumentAction::Chosen(purpose.clone(), id).into();
    preview::documents(cx.workspace, cx.options.notation).map(|item| item.map(choose)).collect()
}

/// The title of the file picker, and what it offers besides files and examples.
pub fn choices(purpose: &Purpose, cx: &Context) -> (&'static str, Vec<Item<Effect>>) {
    let open = items(purpose, cx).into_iter().map(|item| item.group("Open now"));
    let (title, ask) = match purpose {
        Purpose::Open => return ("Open", Vec::new()),
        Purpose::Target => ("Compare with", DocumentAction::Compare.into()),
        Purpose::Second(_) => ("The second language", typing::ask_expression(purpose.clone(), cx)),
    };
    (title, std::iter::once(Item::new("type an expression…", "", ask)).chain(open).collect())
}

fn close(cx: &Context) -> Option<Effect> {
    let (id, open) = (cx.workspace.current_id()?, cx.document()?);
    if !open.is_unsaved() {
        return Some(DocumentAction::Discard(id).into());
    }
    let question = format!("{} has changes that are not saved.", open.label);
    let dialog = Dialog::new("Unsaved changes", question)
        .answer('s', "save it, then close it", FileAction::Save(Some(id), AfterSaving::Close(id)))
        .answer('d', "discard the changes and close it", DocumentAction::Discard(id));
    Some(dialog.into())
}
