//! What one line of a definition says.

use super::key::{Key, field, key};
use super::moves::{self, Move};
use super::sets;
use super::token::{self, Kind, Token, spanned};
use crate::format::heading::{Column, Field};
use crate::format::marks::Marks;
use crate::format::markup;

/// The words that a move may be told in: `from p on a go to q`.
const CONNECTIVES: [&str; 12] =
    ["from", "on", "to", "go", "goes", "moves", "move", "with", "input", "reading", "state", "via"];

#[derive(Clone, Debug)]
pub(super) enum Statement {
    /// `F = {q}` or `start: p`. With no value, it heads the lines below.
    Value(Key, String),
    /// The parts of `(Q, Σ, δ, s, F)`.
    Tuple(Vec<String>),
    Move(Move),
    /// `p:` or `Transitions from p:`.
    From(String),
    /// The header `from, to, symbol`.
    Order([Column; 3]),
    /// Words with nothing to tell their parts: a move such as `p a q`, or a list.
    Row(Vec<String>),
    /// `p -> a q`, which is a rule of a grammar unless accepting states are named.
    Rule(Vec<String>),
    /// `End`, which closes the lines under a heading.
    End,
    Prose,
}

/// The statements of a clean line. `is_under_state` allows moves that leave out their state.
pub(super) fn parse(line: &str, is_under_state: bool) -> Vec<Statement> {
    // Grail's marks.
    let start = line.strip_prefix("(START) |-").zip(Some(Field::Start));
    if let Some((state, field)) =
        start.or(line.strip_suffix("-| (FINAL)").zip(Some(Field::Accepting)))
    {
        return vec![Statement::Value(Key::Field(field), state.trim().to_owned())];
    }
    let tokens = token::tokens(line);
    let is_mark =
        matches!(&tokens[..], [arrow, next, _, ..] if arrow.kind == Kind::Arrow && next.is_name());
    if is_mark {
        let mut statements = parse(spanned(line, &tokens[1..]), false);
        match statements.first_mut() {
            Some(Statement::Move(first)) => first.from.insert(0, '→'),
            Some(Statement::Row(first)) => first[0].insert(0, '→'),
            _ => {}
        }
        return statements;
    }
    let semicolons = tokens.iter().filter(|token| token.kind == Kind::Semicolon).count();
    let is_row = semicolons > 0 && 2 * semicolons + 1 >= tokens.len();
    if is_row && !tokens.iter().any(|token| token.is_link() || token.is_tuple()) {
        return vec![row(line, &tokens)];
    }
    let mut statements = Vec::new();
    for part in tokens.split(|token| token.kind == Kind::Semicolon) {
        for clause in clauses(line, part) {
            let under = is_under_state.then(|| moves::continued(line, clause)).flatten();
            match under.filter(|found| Field::in_words(&found.label).is_none()) {
                Some(found) => statements.push(Statement::Move(found)),
                None => clause_into(line, clause, &mut statements, 0),
            }
        }
    }
    statements
}

/// Parts a line such as `Q = {p}, start = p, δ(p, a) = p` where each value begins.
fn clauses<'t, 'a>(line: &str, tokens: &'t [Token<'a>]) -> Vec<&'t [Token<'a>]> {
    let (mut clauses, mut start) = (Vec::new(), 0);
    let mut has_value = false;
    for at in 0..tokens.len() {
        let is_after_sign =
            at > start && tokens[at - 1].kind != Kind::Word && !tokens[at - 1].is_link();
        let begins_value = || {
            let Some((key, length)) = key(line, &tokens[at..]) else { return false };
            let sign = tokens[at + length - 1];
            let is_set = tokens.get(at + length).is_some_and(|next| next.text.starts_with('{'));
            let is_linked = sign.is_link() && (length == 2 || tokens[at].text.len() > 3);
            matches!(key, Key::Field(_)) && (is_after_sign || is_linked)
                || sign.kind == Kind::Equals && (is_set || is_after_sign)
        };
        let begins_moves = || {
            matches!(&tokens[at..], [name, group, link, ..]
                if name.kind == Kind::Word && group.is_tuple() && link.is_link() && group.text.contains(','))
        };
        if has_value && !tokens[at - 1].is_link() && (begins_value() || begins_moves()) {
            clauses.push(&tokens[start..at]);
            (start, has_value) = (at, false);
        }
        has_value |=
            at > start && tokens[at - 1].is_link() && key(line, &tokens[start..]).is_some();
    }
    clauses.push(&tokens[start..]);
    let is_loose_end = |token: &Token<'_>| token.kind == Kind::Comma || token.text == "and";
    for clause in &mut clauses {
        *clause = &clause[..clause.iter().rposition(|t| !is_loose_end(t)).map_or(0, |at| at + 1)];
    }
    clauses.retain(|clause| !clause.is_empty());
    clauses
}

fn clause_into(line: &str, tokens: &[Token<'_>], statements: &mut Vec<Statement>, depth: usize) {
    if let Some((at, parts)) =
        tokens.iter().enumerate().find_map(|(at, token)| Some((at, tuple(*token)?)))
    {
        let is_moves = |part: &&String| part.starts_with('{') && part.contains('(') && depth == 0;
        let listed: Vec<String> = parts.iter().filter(is_moves).cloned().collect();
        statements.push(Statement::Tuple(parts));
        for part in &listed {
            clause_into(part, &token::tokens(part), statements, 1);
        }
        // `…, where δ(p, a) = q`.
        let rest = &tokens[at + 1..];
        let first = rest.windows(2).position(|pair| {
            pair[0].kind == Kind::Word && (pair[1].is_tuple() || pair[1].is_link())
        });
        if let Some(first) = first.filter(|_| depth == 0) {
            clause_into(line, &rest[first..], statements, 1);
        }
        return;
    }
    let valued = key(line, tokens).map(|(key, length)| (key, &tokens[length..]));
    match valued {
        Some((key, rest)) if key.field() == Some(Field::Transitions) && depth < 2 => {
            statements.push(Statement::Value(Key::Field(Field::Transitions), String::new()));
            // `δ: Q × Σ → Q` gives only its type.
            let is_type = rest.iter().any(|token| token.text.contains('×') || token.text == "x");
            if !is_type && !["", "{}", "∅"].contains(&spanned(line, rest)) {
                clause_into(line, rest, statements, depth + 1);
            }
        }
        Some((key, rest)) if let Some(value) = value(line, rest) => {
            let marks = Marks::worded(value).filter(|_| value.contains(' '));
            match marks {
                Some(marks) => marked(spanned(line, &tokens[..1]), marks, statements),
                // `q0: no ones so far` describes a state.
                None if key.field() == Some(Field::Start)
                    && matches!(key, Key::Letter(_))
                    && token::members(value).len() > 2 =>
                {
                    statements.push(Statement::Prose);
                }
                None => statements.push(Statement::Value(key, value.to_owned())),
            }
        }
        _ => unlabelled(line, tokens, statements, depth),
    }
}

/// The list that is given to a key, without what is said around it.
fn value<'a>(line: &'a str, tokens: &[Token<'_>]) -> Option<&'a str> {
    let tokens = match tokens {
        [_, equals, rest @ ..]
            if equals.kind == Kind::Equals && rest.iter().all(|t| !t.is_link()) =>
        {
            rest
        }
        _ => tokens,
    };
    if let [set, rest @ ..] = tokens
        && set.text.starts_with(['{', '['])
        && rest.first().is_none_or(|next| {
            !matches!(next.kind, Kind::Comma | Kind::Arrow) && !next.text.starts_with('{')
        })
    {
        return Some(spanned(line, &tokens[..=sets::continuation(rest)]));
    }
    if tokens.iter().skip(1).any(|token| token.is_link()) {
        return None;
    }
    let said = tokens.iter().rposition(|token| ["is", "are"].contains(&token.text));
    let tokens = &tokens[said.map_or(0, |at| at + 1)..];
    let is_remark = |token: &Token<'_>| {
        token.is_tuple()
            && token.text.contains(' ')
            && (!token.text.contains(',') || token.text.contains(':'))
            && token.inside().and_then(Marks::worded).is_none()
    };
    let ends =
        |&at: &usize| tokens[at].text == "∈" || at + 1 == tokens.len() && is_remark(&tokens[at]);
    let end = (1..tokens.len()).find(ends).unwrap_or(tokens.len());
    Some(spanned(line, &tokens[..end]))
}

fn marked(states: &str, marks: Marks, statements: &mut Vec<Statement>) {
    for (is_given, field) in [(marks.start, Field::Start), (marks.accepting, Field::Accepting)] {
        statements.extend(is_given.then(|| Statement::Value(Key::Field(field), states.to_owned())));
    }
}

/// The parts of a machine's tuple. One of them is δ, or two of them are sets.
fn tuple(token: Token<'_>) -> Option<Vec<String>> {
    let parts = token::parts(token.inside().filter(|_| token.is_tuple())?);
    let has_delta = parts.iter().any(|part| part.starts_with(['δ', 'Δ', 'Σ', '∑']));
    let sets = parts.iter().filter(|part| part.starts_with('{')).count();
    let is_named = parts.iter().filter(|part| Field::named(part).is_some()).count() > 2;
    // Some courses leave δ out. A grammar's four parts end in a name.
    let is_short = parts.len() == 4
        && sets == 3
        && parts[3].starts_with('{')
        && !parts[3].contains(['>', '→']);
    ((is_short || (5..=7).contains(&parts.len())) && (has_delta || sets > 1 || is_named))
        .then(|| parts.into_iter().map(str::to_owned).collect())
}

/// A clause that gives no key a value.
fn unlabelled(line: &str, tokens: &[Token<'_>], statements: &mut Vec<Statement>, depth: usize) {
    let text = spanned(line, tokens);
    let is_link = |token: &Token<'_>| token.is_link() || ["is", "are"].contains(&token.text);
    let last_link = tokens.iter().rposition(is_link).filter(|&at| at > 0);
    // `q0 is the start state`.
    if let Some(at) = last_link
        && let Some(marks) = Marks::worded(spanned(line, &tokens[at + 1..]))
        && (tokens.len() > at + 2
            || !tokens[at].is_link()
            || at == 1 && tokens[1].kind == Kind::Colon)
        && !tokens[..at].iter().any(is_link)
    {
        let end = tokens[..at].iter().position(|token| token.text == "∈").unwrap_or(at);
        return marked(spanned(line, &tokens[..end]), marks, statements);
    }
    // Prolog's `final(q)`.
    if let [name, group] = tokens
        && let Some((marks, state)) = Marks::worded(name.text).zip(group.inside())
        && !text.contains(' ')
    {
        return marked(state, marks, statements);
    }
    // `There is one accepting state, q`.
    if let [there, _, _, words @ .., comma, state] = tokens
        && there.text == "There"
        && comma.kind == Kind::Comma
        && let Some(marks) = Marks::worded(spanned(line, words))
    {
        return marked(state.text, marks, statements);
    }
    if let Some(found) = moves::parse(line, tokens) {
        return statements.extend(found.into_iter().map(Statement::Move));
    }
    if let [from, arrow, body @ ..] = tokens
        && arrow.kind == Kind::Arrow
        && let bodies = body.split(|token| token.text == "|")
        && bodies
            .clone()
            .all(|body| matches!(body.len(), 1 | 2) && body.iter().all(|t| t.kind == Kind::Word))
    {
        let fields = |body: &[Token<'_>]| {
            [from].into_iter().chain(body).map(|t| t.text.to_owned()).collect()
        };
        return statements.extend(bodies.map(|body| Statement::Rule(fields(body))));
    }
    // `It has the states p (start), q and r`.
    if tokens.len() > 6 && !tokens[0].text.contains(char::is_numeric) {
        for [state, remark] in tokens.array_windows() {
            if state.kind == Kind::Word
                && remark.is_tuple()
                && let Some(marks) = remark.inside().and_then(Marks::worded)
            {
                marked(state.text, marks, statements);
            }
        }
    }
    let heading = tokens.split_last().filter(|(last, _)| last.kind == Kind::Colon);
    let statement = match (tokens, heading) {
        _ if text.trim_matches(['[', ']']).eq_ignore_ascii_case("end") => Statement::End,
        _ if let Some(order) = order(text) => Statement::Order(order),
        _ if let Some(field) =
            field(line, tokens).filter(|_| !is_plain_name(text) && !names_states(tokens)) =>
        {
            Statement::Value(Key::Field(field), String::new())
        }
        (_, Some((_, [state]))) => Statement::From(state.text.to_owned()),
        (_, Some((_, [.., before, state])))
            if ["from", "state"].contains(&&*before.text.to_lowercase()) =>
        {
            Statement::From(state.text.to_owned())
        }
        ([set], _) if depth < 3 && set.text.starts_with(['{', '[']) && has_moves(*set) => {
            let inside = set.inside().unwrap_or_default();
            let tokens = token::tokens(inside);
            for part in tokens.split(|token| token.kind == Kind::Semicolon) {
                unlabelled(inside, part, statements, depth + 1);
            }
            return;
        }
        _ if let Some(rows) = triples(tokens) => return statements.extend(rows),
        ([a, arrow, b, comma, c], _) if arrow.kind == Kind::Arrow && comma.kind == Kind::Comma => {
            Statement::Rule([a, b, c].map(|token| token.text.to_owned()).to_vec())
        }
        _ if tokens.iter().any(|token| token.is_link()) && tokens.len() != 3 => Statement::Prose,
        ([_, link, _], _) if link.is_link() => Statement::Prose,
        _ => row(line, tokens),
    };
    statements.push(statement);
}

/// Whether a line that could be a heading is likelier the name of a state.
fn is_plain_name(text: &str) -> bool {
    ["Q", "F", "q0", "Q0", "s0", "S0"].contains(&&*markup::name(text))
}

/// Whether the words of a heading are likelier states that are called `start` or `end`.
fn names_states(tokens: &[Token<'_>]) -> bool {
    let is_mark =
        |token: &&Token<'_>| token.kind == Kind::Word && Marks::worded(token.text).is_some();
    tokens.len() < 4 && tokens.iter().filter(is_mark).count() > 1
}

fn has_moves(set: Token<'_>) -> bool {
    let tokens = token::tokens(set.inside().unwrap_or_default());
    tokens.iter().any(|token| token.is_link()) || triples(&tokens).is_some()
}

/// The columns that a header names, if they are the three of a move.
fn order(text: &str) -> Option<[Column; 3]> {
    let names = token::members(text);
    let columns: [Column; 3] =
        names.into_iter().map(Column::named).collect::<Option<Vec<_>>>()?.try_into().ok()?;
    let all = [Column::From, Column::Symbol, Column::To];
    all.iter().all(|column| columns.contains(column)).then_some(columns)
}

/// `(p, a, q), ((q, b), r)` or `delta(p, a, q)`.
fn triples(tokens: &[Token<'_>]) -> Option<Vec<Statement>> {
    let tokens = match tokens {
        [name, group] if name.kind == Kind::Word && group.is_tuple() => &tokens[1..],
        _ => tokens,
    };
    let triple = |group: &Token<'_>| {
        let mut parts = token::members(group.inside().filter(|_| !group.text.starts_with('{'))?);
        if let [pair, to] = parts[..] {
            parts = token::members(token::inside(pair)?);
            parts.push(to);
        }
        (parts.len() >= 3).then(|| Statement::Row(parts.into_iter().map(str::to_owned).collect()))
    };
    let groups = tokens.iter().filter(|token| token.kind != Kind::Comma);
    groups.map(triple).collect::<Option<Vec<_>>>().filter(|rows| !rows.is_empty())
}

/// The fields of a line. In `p a,b q` the spaces part three fields, and the comma is inside one.
fn row(line: &str, tokens: &[Token<'_>]) -> Statement {
    let is_comma = |token: &Token<'_>| matches!(token.kind, Kind::Comma | Kind::Semicolon);
    let spaced =
        tokens.chunk_by(|a, b| is_comma(a) || is_comma(b) || b.is_tuple() && b.text.len() > 5);
    let mut fields: Vec<&str> = spaced.map(|run| spanned(line, run)).collect();
    if fields.len() != 3 || tokens.iter().any(|token| token.text == "|") && tokens.len() <= 7 {
        fields = token::members(spanned(line, tokens));
    }
    if let [only] = fields[..]
        && only.matches('-').count() == 2
        && !only.starts_with(['"', '-'])
    {
        fields = only.split('-').collect();
    }
    let is_connective = |field: &&str| CONNECTIVES.contains(&&*field.to_lowercase());
    if fields.len() > 3 && fields.iter().filter(|field| !is_connective(field)).count() == 3 {
        fields.retain(|field| !is_connective(field));
    }
    match fields.is_empty() {
        true => Statement::Prose,
        false => Statement::Row(fields.into_iter().map(str::to_owned).collect()),
    }
}
