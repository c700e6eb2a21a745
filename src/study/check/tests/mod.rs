//! Work that is right is marked so, and slips are found, each once.

mod notations;
mod own_output;
mod planted;

use super::{CheckError, Problem, Report};
use crate::algorithm::{Options, find};
use crate::format::work::Work;
use crate::model::Language;
use crate::study::testing::engine;

/// What the learner was asked to do.
#[derive(Debug)]
struct Task<'a> {
    name: &'a str,
    operands: Vec<Language>,
    options: Options,
}

impl<'a> Task<'a> {
    fn new(name: &'a str, operands: &[Language]) -> Self {
        Self { name, operands: operands.to_vec(), options: Options::default() }
    }

    fn with(self, options: Options) -> Self {
        Self { options, ..self }
    }

    fn mark(&self, text: &str) -> Result<Report, CheckError> {
        let entry = find(self.name).unwrap();
        let problem = Problem::new(entry, self.operands.clone(), &self.options, engine())?;
        problem.mark(&Work::typed(text), engine())
    }

    /// The line and the message of each mistake. What has no place is on line 0.
    #[track_caller]
    fn mistakes(&self, text: &str) -> Vec<(usize, String)> {
        let report = self.mark(text).unwrap_or_else(|error| panic!("{error}: {self:?}\n{text}"));
        let work = Work::typed(text);
        let line = |place| work.locate(place).0;
        report.mistakes.into_iter().map(|it| (it.place.map_or(0, line), it.message)).collect()
    }

    #[track_caller]
    fn assert_right(&self, text: &str) {
        self.assert_wrong(text, &[]);
    }

    /// Each mistake is on its line, and its message has these words.
    #[track_caller]
    fn assert_wrong(&self, text: &str, expected: &[(usize, &str)]) {
        let found = self.mistakes(text);
        let is_met = |((line, message), (at, words)): (&(usize, String), &(usize, &str))| {
            line == at && message.contains(words)
        };
        let are_met = found.len() == expected.len() && found.iter().zip(expected).all(is_met);
        assert!(are_met, "{found:?} for {self:?} in\n{text}");
    }

    #[track_caller]
    fn assert_unreadable(&self, text: &str, cause: &str) {
        match self.mark(text) {
            Err(error) => assert!(error.to_string().contains(cause), "{error}"),
            Ok(report) => panic!("{report:?} for\n{text}"),
        }
    }
}
