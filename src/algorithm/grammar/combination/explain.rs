//! The words and pictures of the closure rules on productions.

use super::{Combination, Ending, Source, Step};
use crate::algorithm::grammar::listing::Listing;
use crate::algorithm::prelude::*;
use crate::model::{Production, VariableId};

/// The number of the result's panel, after those of the operands.
const RESULT: usize = 2;

/// The line of the pseudocode at which the copying of right sides begins.
const GATHERING: usize = 4;

impl Explain for Combination {
    fn pseudocode(&self) -> &'static [&'static str] {
        self.rule.pseudocode
    }

    fn phase(&self, step: &Step) -> Phase {
        match (step, self.source(step)) {
            (Step::Rename(_), _) => Phase::named("renaming"),
            (Step::Gather(_) | Step::Copy(_), _) => Phase::named("copying"),
            (_, None) => Phase::named("start-variable"),
            (_, Some(source)) => Phase::numbered("grammar", source.operand + 1),
        }
    }

    fn narrate(&self, at: At<'_, Step>) -> Narration {
        let [opening, copying] = self.rule.lines;
        match at {
            At::Start => Narration::aside(format!("{}{}", self.rule.aim, self.mixture())),
            At::After(&Step::Rename(number)) => {
                let (variable, _) = self.renamings[number];
                let second = &self.operands[1];
                let old = &second.grammar.variables()[variable.index() - second.offset];
                Narration::at(
                    0,
                    format!(
                        "Both grammars have a variable {old}. Rename it to {} in the second, so that a derivation cannot cross from one grammar to the other by mistake.",
                        self.listing().variable(variable)
                    ),
                )
            }
            At::After(Step::Open) => Narration::at(opening, self.opening()),
            At::After(&Step::Carry(number)) => {
                let line = match self.sources[number] {
                    Some(source) if self.is_extended(source) => copying + 1,
                    Some(source) if self.operands[source.operand].turned_start.is_some() => 1,
                    _ => copying,
                };
                Narration::at(line, self.reason(number))
            }
            At::After(&Step::Omit(source)) => Narration::at(copying, self.omission(source)),
            At::After(&Step::Gather(head)) => Narration::at(GATHERING, self.gathering(head)),
            At::After(&Step::Copy(number)) => {
                let is_start = Some(self.productions[number].head) == self.start;
                Narration::at(GATHERING + if is_start { 1 } else { 2 }, self.reason(number))
            }
            At::End => Narration::aside(format!(
                "The grammar has {} and starts from {}. {}",
                count(self.productions.len(), "production"),
                self.start_name(),
                self.rule.conclusion
            )),
        }
    }

    fn panels<'a>(&'a self, at: At<'a, Step>) -> Vec<Panel<'a>> {
        let source = at.step().and_then(|step| match *step {
            Step::Copy(number) => self.sources[self.original(number)?],
            _ => self.source(step),
        });
        let keys = if self.operands.len() == 1 { &["grammar"][..] } else { &["first", "second"] };
        let operand = |(index, &key)| {
            let listing = self.listing_of(index);
            let lit = source.filter(|s| s.operand == index && s.number < listing.productions.len());
            Panel::new(key, listing.list(index, lit.map(|s| s.number), Tone::Active))
        };
        let added = match at.step() {
            Some(Step::Open) => 0..self.productions.len(),
            Some(&(Step::Carry(number) | Step::Copy(number))) => number..number + 1,
            Some(Step::Rename(_) | Step::Omit(_) | Step::Gather(_)) | None => 0..0,
        };
        let mut panels: Vec<Panel<'a>> = keys.iter().enumerate().map(operand).collect();
        panels.push(Panel::new("result", self.listing().list_all(RESULT, added, Tone::New)));
        panels
    }

    fn describe(&self, target: Target) -> Option<String> {
        let Target::Cell(panel, number) = target else { return None };
        if panel == RESULT {
            return Some(self.reason(number));
        }
        let source = Source { operand: panel, number };
        Some(match self.sources.iter().position(|&copied| copied == Some(source)) {
            Some(copy) => self.reason(copy),
            None if (panel, number) < (self.upcoming.operand, self.upcoming.number) => {
                self.omission(source)
            }
            None => format!("{} is not in the result yet.", self.listing_of(panel).show(number)),
        })
    }

    fn fills(&self, step: &Step, target: Target) -> bool {
        match (*step, target) {
            (Step::Open, Target::Cell(RESULT, number)) => number < self.productions.len(),
            (Step::Carry(added) | Step::Copy(added), Target::Cell(RESULT, number)) => {
                added == number
            }
            _ => false,
        }
    }

    fn question(&self, step: &Step) -> Option<Question> {
        let source = match *step {
            Step::Carry(number) => self.sources[number]?,
            Step::Gather(head) => return self.gathering_question(head),
            Step::Copy(number) => return self.copy_question(number),
            Step::Rename(_) | Step::Open | Step::Omit(_) => return None,
        };
        let right = self.productions.last()?;
        let original = self.listing_of(source.operand);
        let shown = original.write(original.productions.get(source.number)?);
        let with = |variable| Production { variable, ..right.clone() };
        let candidates = self.listing().choice([
            (right, "that is what the rule gives"),
            (&with(None), "the derivation must not end there"),
            (&with(self.start), "the derivation must not start again there"),
        ]);
        (candidates.len() > 1).then(|| {
            let hint = "Only a production with no variable ends a derivation.";
            let answer = Answer::Choice(candidates);
            Question::new("new-production", format!("What does {shown} become?"), hint, answer)
        })
    }
}

impl Combination {
    fn listing(&self) -> Listing<'_> {
        let (variables, productions) = (&self.variables, &self.productions);
        Listing { variables, productions, linearity: self.linearity, notation: self.notation }
    }

    /// An operand, under the names that its variables have by now.
    fn listing_of(&self, index: usize) -> Listing<'_> {
        let operand = &self.operands[index];
        let variables = &self.variables[operand.offset..];
        Listing { variables, ..Listing::of(&operand.grammar, self.notation) }
    }

    fn source(&self, step: &Step) -> Option<Source> {
        match *step {
            Step::Carry(number) => self.sources[number],
            Step::Omit(source) => Some(source),
            _ => None,
        }
    }

    fn start_name(&self) -> String {
        self.start.map(|start| self.listing().variable(start)).unwrap_or_default()
    }

    /// Whether a production ended a derivation of its operand, and now goes on.
    fn is_extended(&self, source: Source) -> bool {
        let production = self.operands[source.operand].production(source.number);
        production.is_some_and(|production| production.variable.is_none())
            && !matches!(self.plan.endings[source.operand], Ending::Stop)
    }

    /// A warning that one operand is on the other side, if one is.
    fn mixture(&self) -> String {
        let turned = self.operands.iter().zip(["first", "second"]).find_map(|(operand, which)| {
            Some(format!(
                " Only the {which} is left-linear, so it will be turned round, to start from {}.",
                self.listing().variable(operand.turned_start?)
            ))
        });
        turned.unwrap_or_default()
    }

    fn opening(&self) -> String {
        let added = self.sources.iter().take_while(|source| source.is_none()).count();
        (self.rule.opening)(&self.start_name(), &and((0..added).map(|n| self.listing().show(n))))
    }

    /// Why a production of the result is there.
    fn reason(&self, number: usize) -> String {
        let Some(source) = self.sources[number] else {
            return self
                .original(number)
                .map_or_else(|| self.opening(), |from| self.copy(from, number));
        };
        let (original, shown) = (self.listing_of(source.operand), self.listing().show(number));
        let production = &self.productions[number];
        let sequel = production.variable.map(|v| self.listing().variable(v)).unwrap_or_default();
        let is_turned = self.operands[source.operand].turned_start.is_some();
        let ending = match original.productions.get(source.number) {
            None => format!(
                "In the turned grammar, a word is complete when the derivation reaches the old start variable {}",
                self.listing().variable(production.head)
            ),
            Some(own) if is_turned => {
                return format!(
                    "{} is turned round into {shown}, which writes the same terminals while working from the left.",
                    original.write(own)
                );
            }
            Some(_) if matches!(self.plan.endings, [Ending::Stop, Ending::Stop]) => {
                return format!(
                    "Keep {shown}, since a derivation that has chosen the {} grammar may need it.",
                    ["first", "second"][source.operand]
                );
            }
            Some(own) if own.variable.is_some() => {
                return format!("{shown} does not end a derivation, so it stays as it is.");
            }
            Some(_) if !self.is_extended(source) => {
                return format!(
                    "{shown} ends a derivation with a whole word of the result, so it stays as it is."
                );
            }
            Some(own) => format!("{} ends a derivation", original.write(own)),
        };
        match self.is_extended(source) {
            true => {
                format!("{ending}. So write {shown}, where {sequel} {}.", self.rule.sequel)
            }
            false => format!("{ending}, so {shown} ends the derivation there."),
        }
    }
}

/// Copying right sides in place of unit productions.
impl Combination {
    fn original(&self, number: usize) -> Option<usize> {
        self.copying.as_ref()?.original(number, self.productions.len())
    }

    fn donors(&self) -> &[VariableId] {
        self.copying.as_ref().map_or(&[], |copying| copying.donors())
    }

    fn omission(&self, source: Source) -> String {
        let operand = &self.operands[source.operand];
        let unit = operand.production(source.number).map(|unit| self.listing().write(&unit));
        let unit = unit.unwrap_or_default();
        let subject = match operand.turned_start {
            None => unit,
            Some(_) => {
                let own = self.listing_of(source.operand).show(source.number);
                format!("{own} is turned round into {unit}. That")
            }
        };
        format!(
            "{subject} is a unit production, so leave it out. Copies of right sides will do its work."
        )
    }

    fn gathering(&self, head: VariableId) -> String {
        let (listing, donors) = (self.listing(), self.donors());
        let (name, names) =
            (listing.variable(head), and(donors.iter().map(|&v| listing.variable(v))));
        let reason = match donors.len() {
            0 => {
                return format!(
                    "Unit productions lead from {name} only to itself, so there is nothing to copy."
                );
            }
            2 if Some(head) == self.start => {
                format!("{name} must derive the words of the old start variables {names}")
            }
            _ if Some(head) == self.start => format!(
                "{name} must derive the words of {names}: the old start variables, and all that unit productions lead to from them"
            ),
            _ => format!("Unit productions led from {name} to {names}"),
        };
        match self.copying.as_ref().map_or(0, |copying| copying.due()) {
            0 => format!("{reason}. There is no new right side to copy."),
            due => format!("{reason}. So {name} will get {}.", count(due, "new right side")),
        }
    }

    fn copy(&self, original: usize, number: usize) -> String {
        let listing = self.listing();
        let [donor, head] = [original, number].map(|n| listing.variable(self.productions[n].head));
        format!(
            "{head} must derive every word that {donor} does, so copy the right side of {} to get {}.",
            listing.show(original),
            listing.show(number)
        )
    }

    fn gathering_question(&self, head: VariableId) -> Option<Question> {
        (self.variables.len() <= Question::MOST_CANDIDATES).then_some(())?;
        let head_name = self.listing().variable(head);
        let candidate = |variable| {
            let (name, belongs) =
                (self.listing().variable(variable), self.donors().contains(&variable));
            let reason = match (Some(head) == self.start, belongs) {
                (true, true) => format!(
                    "{name} is an old start variable, or unit productions lead to it from one"
                ),
                (true, false) => format!(
                    "{name} is not an old start variable, and no unit productions lead to it from one"
                ),
                (false, true) => format!("unit productions lead from {head_name} to {name}"),
                (false, false) => format!("no unit productions lead from {head_name} to {name}"),
            };
            Candidate { name, belongs, reason }
        };
        let others = (0..self.variables.len()).map(VariableId::new).filter(|&other| other != head);
        Some(Question::new(
            "copied-variables",
            format!("From which other variables must {head_name} copy right sides?"),
            "Follow unit productions as far as they go. The new start variable begins with the old ones.",
            Answer::Set(others.map(candidate).collect()),
        ))
    }

    fn copy_question(&self, number: usize) -> Option<Question> {
        let (listing, original) = (self.listing(), self.original(number)?);
        let (right, donor) = (&self.productions[number], self.productions[original].head);
        let unit = Production { head: right.head, terminals: Vec::new(), variable: Some(donor) };
        let looping = Production { variable: Some(right.head), ..right.clone() };
        let options = [
            (right, "the right side is copied as it is"),
            (&unit, "that is a unit production"),
            (&looping, "that changes the right side"),
        ];
        Some(Question::new(
            "copied-production",
            format!(
                "What does {} get from {}?",
                listing.variable(right.head),
                listing.show(original)
            ),
            "Only the left side changes.",
            Answer::Choice(listing.choice(options)),
        ))
    }
}
