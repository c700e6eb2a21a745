//! How `nerode apply repair` writes its result.

use crate::algorithm::{Edit, Repair};
use crate::cli::json::Json;
use crate::cli::output::{Destination, print, write_lines};
use crate::cli::{CliError, Common, error};
use crate::format::{self, Format};
use crate::model::text::printable;
use crate::model::{Document, Language, StateId};

/// Warns that a first source which is no DFA is not what the edits will speak of.
pub(super) fn warn_unless_dfa(mine: &Language) {
    let why = match mine {
        Language::Automaton(dfa) if dfa.kind().is_deterministic() => return,
        Language::Automaton(nfa) => nfa.why_not_dfa().unwrap_or_default(),
        Language::Regex(_) => "it is an expression".to_owned(),
        Language::Grammar(_) => "it is a grammar".to_owned(),
        Language::Words(_) => "it is a list of words".to_owned(),
    };
    error::warn(&format!(
        "the first source is not a DFA ({why}), so the edits are to the DFA that it was converted to; `nerode equiv --hints` points at the mistake in the source itself"
    ));
}

/// With no format asked for, the edits are comments above the table, so that it can be read back.
pub(super) fn write(
    repair: &Repair,
    format: Option<Format>,
    destination: &Destination,
    common: &Common,
) -> Result<(), CliError> {
    let numbered = repair.instructions().zip(1..).map(|(edit, number)| format!("{number}. {edit}"));
    let lines = Vec::from_iter(std::iter::once(repair.summary()).chain(numbered));
    let document = Document::from(Language::Automaton(repair.dfa.clone()));
    let (options, written) = (common.write_options(), format.unwrap_or(Format::Table));
    destination.write(written.name(), |out| match format {
        Some(Format::Json) => {
            let mut dfa = Vec::new();
            format::write(&document, Format::Json, &options, &mut dfa)?;
            Ok(writeln!(out, "{}", to_json(repair, String::from_utf8_lossy(&dfa).trim_end()))?)
        }
        Some(format) => format::write(&document, format, &options, out),
        None => {
            lines.iter().try_for_each(|line| writeln!(out, "# {}", printable(line)))?;
            format::write(&document, written, &options, out)
        }
    })?;
    match (destination.path(), format) {
        (Some(_), _) => print(|out| write_lines(&lines, out))?,
        (None, Some(format)) if format != Format::Json && !repair.is_fewest() => {
            error::warn(&lines[0])
        }
        (None, _) => {}
    }
    Ok(())
}

fn to_json(repair: &Repair, dfa: &str) -> Json {
    let name = |state: StateId| Json::text(repair.dfa.name(state));
    let edit = |(&edit, text): (&Edit, String)| {
        let (kind, fields) = match edit {
            Edit::Redirect { state, symbol, old, new } => {
                let symbol = Json::text(repair.dfa.alphabet().symbol(symbol));
                let [old, new] = [old, new].map(|target| Json::or_null(target.map(name)));
                let state = name(state);
                ("redirect", vec![("state", state), ("symbol", symbol), ("old", old), ("new", new)])
            }
            Edit::Toggle { state, accepts } => {
                ("toggle", vec![("state", name(state)), ("accepts", Json::literal(accepts))])
            }
            Edit::Start { old, new } => ("start", vec![("old", name(old)), ("new", name(new))]),
            Edit::AddState { state, loops } => {
                ("add-state", vec![("state", name(state)), ("loops", Json::literal(loops))])
            }
        };
        let kind = [("kind", Json::text(kind))].into_iter();
        Json::Object(kind.chain(fields).chain([("text", Json::text(text))]).collect())
    };
    Json::Object(vec![
        ("count", Json::literal(repair.edits.len())),
        ("fewest", Json::literal(repair.is_fewest())),
        ("at_least", Json::literal(repair.at_least)),
        ("edits", Json::List(repair.edits.iter().zip(repair.instructions()).map(edit).collect())),
        ("dfa", Json::literal(dfa)),
    ])
}
