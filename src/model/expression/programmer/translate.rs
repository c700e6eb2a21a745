//! From the parser's tree to ours: flags are applied, and groups, greed and outer anchors go.

use std::collections::BTreeMap;

use regex_syntax::ast::{
    self, AssertionKind, Ast, ClassPerlKind, ClassSet, ClassSetBinaryOpKind, ClassSetItem, Flag,
    RepetitionKind, RepetitionRange,
};
use regex_syntax::hir::{self, ClassUnicode, ClassUnicodeRange, HirKind};

use super::respell::Respelt;
use super::{Node, Pattern, most_legible, refusal};
use crate::model::{Alphabet, LimitError, RegexError, RegexFault, limits};

const EMPTY_WORD: Node = Node::Concat(Vec::new());

/// The flags that change what is matched.
#[derive(Clone, Copy)]
struct Flags {
    ignores_case: bool,
    dot_matches_all: bool,
    /// Rust's `R`, under which `.` does not match a carriage return either.
    crlf: bool,
    unicode: bool,
}

/// Whether nothing can be matched before a part of the pattern, and whether nothing can after it.
#[derive(Clone, Copy)]
struct Place {
    is_first: bool,
    is_last: bool,
}

struct Translator<'a> {
    respelt: &'a Respelt,
    flags: Flags,
    classes: Vec<ClassUnicode>,
    positions: BTreeMap<Vec<ClassUnicodeRange>, usize>,
    /// The characters outside ASCII that the pattern names.
    named: ClassUnicode,
    shorthands: ClassUnicode,
}

pub(super) fn pattern(typed: &str, respelt: Respelt) -> Result<Pattern, RegexError> {
    let mut parser = ast::parse::ParserBuilder::new().nest_limit(refusal::DEEPEST).build();
    let ast = parser.parse(&respelt.text).map_err(|error| {
        let span = respelt.origin(error.span());
        let sign = typed[span.start..].chars().next().unwrap_or('*');
        RegexError { fault: refusal::fault(error.kind(), sign), span }
    })?;
    let mut translator = Translator {
        respelt: &respelt,
        flags: Flags { ignores_case: false, dot_matches_all: false, crlf: false, unicode: true },
        classes: Vec::new(),
        positions: BTreeMap::new(),
        named: ClassUnicode::empty(),
        shorthands: ClassUnicode::empty(),
    };
    let tree = translator.node(&ast, Place { is_first: true, is_last: true })?;
    let Translator { classes, mut named, shorthands, .. } = translator;
    named.union(&ascii());
    // A class such as `[^\x00-\x7f]` names none of its members, but must not seem to be empty.
    for class in &classes {
        if intersection(class.clone(), &named).ranges().is_empty() {
            named.union(&of_ranges(most_legible(characters(class)).map(|c| (c, c))));
        }
    }
    let named = Alphabet::new(characters(&named).map(String::from));
    Ok(Pattern { text: typed.to_owned(), tree, classes, named, shorthands, lints: respelt.lints })
}

impl Translator<'_> {
    fn node(&mut self, ast: &Ast, place: Place) -> Result<Node, RegexError> {
        match ast {
            Ast::Concat(concat) => {
                let first = concat.asts.iter().take_while(|part| is_blank(part)).count();
                let blank_tail = concat.asts.iter().rev().take_while(|part| is_blank(part)).count();
                let mut parts = Vec::new();
                for (index, part) in concat.asts.iter().enumerate() {
                    let is_first = place.is_first && index <= first;
                    let is_last = place.is_last && index + 1 + blank_tail >= concat.asts.len();
                    let node = self.node(part, Place { is_first, is_last })?;
                    parts.extend((!is_blank(part)).then_some(node));
                }
                Ok(Node::Concat(parts))
            }
            Ast::Alternation(alternation) => {
                let mut parts = Vec::new();
                for part in &alternation.asts {
                    parts.push(self.node(part, place)?);
                }
                Ok(Node::Union(parts))
            }
            Ast::Group(group) => {
                let outer = self.flags;
                group.flags().into_iter().for_each(|flags| self.flags.set(flags));
                let inside = self.node(&group.ast, place);
                self.flags = outer;
                inside
            }
            Ast::Repetition(repetition) => {
                let (least, most) = self.bounds(repetition)?;
                let is_once = most.is_some_and(|most| most <= 1) || is_blank(&repetition.ast);
                let place = if is_once { place } else { Place { is_first: false, is_last: false } };
                let body = Box::new(self.node(&repetition.ast, place)?);
                let span = self.respelt.origin(&repetition.op.span);
                Ok(Node::Repeat { body, least, most, span })
            }
            _ => self.leaf(ast, place),
        }
    }

    fn bounds(&self, repetition: &ast::Repetition) -> Result<(usize, Option<usize>), RegexError> {
        let span = self.respelt.origin(&repetition.op.span);
        let (least, most) = match repetition.op.kind {
            RepetitionKind::OneOrMore if matches!(*repetition.ast, Ast::Repetition(_)) => {
                return Err(refusal::POSSESSIVE.at(span));
            }
            RepetitionKind::ZeroOrOne => (0, Some(1)),
            RepetitionKind::ZeroOrMore => (0, None),
            RepetitionKind::OneOrMore => (1, None),
            RepetitionKind::Range(RepetitionRange::Exactly(n)) => (n, Some(n)),
            RepetitionKind::Range(RepetitionRange::AtLeast(n)) => (n, None),
            RepetitionKind::Range(RepetitionRange::Bounded(m, n)) => (m, Some(n)),
        };
        if most.unwrap_or(least) as usize > limits::REPETITIONS {
            return Err(RegexError::limit(LimitError::Repetitions, span));
        }
        Ok((least as usize, most.map(|most| most as usize)))
    }

    fn leaf(&mut self, ast: &Ast, place: Place) -> Result<Node, RegexError> {
        let span = self.respelt.origin(ast.span());
        let class = match ast {
            Ast::Literal(literal) => self.spelt_out(of_ranges([(literal.c, literal.c)])),
            Ast::Dot(_) => {
                let breaks = if self.flags.crlf { "\n\r" } else { "\n" };
                let breaks = breaks.chars().filter(|_| !self.flags.dot_matches_all);
                negated_if(true, of_ranges(breaks.map(|c| (c, c))))
            }
            Ast::ClassPerl(perl) => self.item(&ClassSetItem::Perl((**perl).clone()))?,
            Ast::ClassUnicode(named) => self.item(&ClassSetItem::Unicode((**named).clone()))?,
            Ast::ClassBracketed(class) => negated_if(class.negated, self.set(&class.kind)?),
            Ast::Assertion(assertion) => {
                let holds = match assertion.kind {
                    AssertionKind::StartLine | AssertionKind::StartText => place.is_first,
                    AssertionKind::EndLine | AssertionKind::EndText => place.is_last,
                    _ => return Err(refusal::WORD_BOUNDARY.at(span)),
                };
                return holds.then_some(EMPTY_WORD).ok_or(refusal::INNER_ANCHOR.at(span));
            }
            Ast::Flags(set) => {
                self.flags.set(&set.flags);
                return Ok(EMPTY_WORD);
            }
            _ => return Ok(EMPTY_WORD),
        };
        let is_plain = class.is_ascii() && matches!(ast, Ast::Literal(_));
        if !is_plain
            && self.named.iter().map(ClassUnicodeRange::len).sum::<usize>() > refusal::MOST_NAMED
        {
            return Err(refusal::HUGE_CLASS.at(span));
        }
        let position = *self.positions.entry(class.ranges().to_vec()).or_insert(self.classes.len());
        self.classes.extend((position == self.classes.len()).then_some(class));
        Ok(Node::Class(position))
    }

    fn set(&mut self, set: &ClassSet) -> Result<ClassUnicode, RegexError> {
        let operation = match set {
            ClassSet::Item(item) => return self.item(item),
            ClassSet::BinaryOp(operation) => operation,
        };
        let (mut left, right) = (self.set(&operation.lhs)?, self.set(&operation.rhs)?);
        match operation.kind {
            ClassSetBinaryOpKind::Intersection => left.intersect(&right),
            ClassSetBinaryOpKind::Difference => left.difference(&right),
            ClassSetBinaryOpKind::SymmetricDifference => left.symmetric_difference(&right),
        }
        Ok(left)
    }

    fn item(&mut self, item: &ClassSetItem) -> Result<ClassUnicode, RegexError> {
        Ok(match item {
            ClassSetItem::Empty(_) => ClassUnicode::empty(),
            ClassSetItem::Literal(literal) => self.spelt_out(of_ranges([(literal.c, literal.c)])),
            ClassSetItem::Range(range) => self.spelt_out(of_ranges([(range.start.c, range.end.c)])),
            ClassSetItem::Ascii(posix) => {
                let positive =
                    ClassSetItem::Ascii(ast::ClassAscii { negated: false, ..posix.clone() });
                negated_if(posix.negated, self.spelt_out(self.looked_up(positive)?))
            }
            ClassSetItem::Unicode(property) => {
                let positive = negated_if(property.is_negated(), self.looked_up(item.clone())?);
                negated_if(property.is_negated(), self.spelt_out(positive))
            }
            ClassSetItem::Perl(perl) => {
                let class = match (self.flags.unicode, &perl.kind) {
                    (true, _) => negated_if(perl.negated, self.looked_up(item.clone())?),
                    (false, ClassPerlKind::Digit) => of_ranges([('0', '9')]),
                    (false, ClassPerlKind::Space) => of_ranges([('\t', '\r'), (' ', ' ')]),
                    (false, ClassPerlKind::Word) => {
                        of_ranges([('0', '9'), ('A', 'Z'), ('_', '_'), ('a', 'z')])
                    }
                };
                self.shorthands.union(&class);
                negated_if(perl.negated, class)
            }
            ClassSetItem::Bracketed(class) => negated_if(class.negated, self.set(&class.kind)?),
            ClassSetItem::Union(union) => {
                let mut ranges = Vec::new();
                for item in &union.items {
                    ranges.extend_from_slice(self.item(item)?.ranges());
                }
                ClassUnicode::new(ranges)
            }
        })
    }

    /// Characters that the pattern names, with their other cases if case is ignored.
    fn spelt_out(&mut self, mut class: ClassUnicode) -> ClassUnicode {
        let mut named = intersection(class.clone(), &negated_if(true, ascii()));
        if self.flags.ignores_case && self.flags.unicode {
            // The Kelvin sign is a case of k, but a pattern with a k does not name it.
            [&mut class, &mut named].into_iter().for_each(ClassUnicode::case_fold_simple);
        } else if self.flags.ignores_case {
            let mut letters = intersection(class.clone(), &ascii());
            letters.case_fold_simple();
            class.union(&intersection(letters, &ascii()));
        }
        self.named.union(&named);
        class
    }

    /// The characters of a class that has a name, from the tables of `regex-syntax`.
    fn looked_up(&self, item: ClassSetItem) -> Result<ClassUnicode, RegexError> {
        let (span, kind) = (*item.span(), ClassSet::Item(item));
        let ast = Ast::class_bracketed(ast::ClassBracketed { span, negated: false, kind });
        let found = hir::translate::Translator::new().translate("", &ast).map_err(|error| {
            let fault = RegexFault::Pattern(error.kind().to_string());
            RegexError { fault, span: self.respelt.origin(&span) }
        })?;
        Ok(match found.into_kind() {
            HirKind::Class(hir::Class::Unicode(class)) => class,
            HirKind::Literal(only) => {
                of_ranges(String::from_utf8_lossy(&only.0).chars().map(|c| (c, c)))
            }
            _ => ClassUnicode::empty(),
        })
    }
}

impl Flags {
    fn set(&mut self, flags: &ast::Flags) {
        for (flag, value) in [
            (Flag::CaseInsensitive, &mut self.ignores_case),
            (Flag::DotMatchesNewLine, &mut self.dot_matches_all),
            (Flag::CRLF, &mut self.crlf),
            (Flag::Unicode, &mut self.unicode),
        ] {
            *value = flags.flag_state(flag).unwrap_or(*value);
        }
    }
}

/// Whether it can match no character.
fn is_blank(ast: &Ast) -> bool {
    match ast {
        Ast::Empty(_) | Ast::Flags(_) | Ast::Assertion(_) => true,
        Ast::Group(group) => is_blank(&group.ast),
        Ast::Repetition(repetition) => is_blank(&repetition.ast),
        Ast::Concat(concat) => concat.asts.iter().all(is_blank),
        Ast::Alternation(alternation) => alternation.asts.iter().all(is_blank),
        _ => false,
    }
}

fn of_ranges(ranges: impl IntoIterator<Item = (char, char)>) -> ClassUnicode {
    ClassUnicode::new(ranges.into_iter().map(|(start, end)| ClassUnicodeRange::new(start, end)))
}

fn ascii() -> ClassUnicode {
    of_ranges([('\0', '\x7f')])
}

fn negated_if(is_negated: bool, mut class: ClassUnicode) -> ClassUnicode {
    if is_negated {
        class.negate();
    }
    class
}

fn intersection(mut class: ClassUnicode, other: &ClassUnicode) -> ClassUnicode {
    class.intersect(other);
    class
}

fn characters(class: &ClassUnicode) -> impl Iterator<Item = char> + Clone {
    class.ranges().iter().flat_map(|range| range.start()..=range.end())
}
