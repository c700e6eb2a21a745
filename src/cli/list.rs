//! `nerode list`: what is built in, one a line with its name first.

use std::io::{self, Write};

use clap::{Args, ValueEnum};

use super::output::{print, write_columns};
use super::{Answer, CliError};
use crate::algorithm::{Entry, catalogue};
use crate::format::{self, ReadOptions, examples};
use crate::study::learn::course::{Lesson, lessons};

/// List what is built in
#[derive(Args)]
pub(super) struct List {
    /// What to list [default: everything]
    what: Option<Collection>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Collection {
    Algorithms,
    Examples,
    Walkthroughs,
}

impl List {
    pub(super) fn execute(self) -> Result<Answer, CliError> {
        let all = Collection::value_variants();
        let wanted = if self.what.is_some() { self.what.as_slice() } else { all };
        print(|out| wanted.iter().try_for_each(|collection| collection.write(out)))?;
        Ok(Answer::Done)
    }
}

impl Collection {
    fn write(self, out: &mut dyn Write) -> io::Result<()> {
        let rows: Vec<Vec<String>> = match self {
            Self::Algorithms => catalogue().iter().copied().map(algorithm_row).collect(),
            Self::Examples => examples::all().iter().map(example_row).collect(),
            Self::Walkthroughs => lessons().iter().map(lesson_row).collect(),
        };
        write_columns(&rows, out)
    }
}

fn algorithm_row(entry: &Entry) -> Vec<String> {
    vec![entry.name().to_owned(), entry.topic().to_string(), entry.title().to_owned()]
}

fn lesson_row(lesson: &Lesson) -> Vec<String> {
    vec![lesson.name.to_owned(), lesson.number.to_string(), lesson.title.clone()]
}

fn example_row(example: &examples::Example) -> Vec<String> {
    let mut row = vec![example.name.to_owned()];
    if let Ok(reading) = format::read(example.text.as_bytes(), &ReadOptions::default()) {
        row.push(reading.document.language.kind());
        row.extend(reading.document.name);
    }
    row
}
