//! The small files in the user's folders. Each is written in order by a thread of its own, so that
//! one which another copy has locked holds up neither the keys nor the other files.

use std::collections::VecDeque;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::Duration;

use super::jobs;
use super::message::Message;
use crate::tui::screen::Effect;

/// How long a read waits for the writes before it, which only a locked file makes slow.
const READ_PATIENCE: Duration = Duration::from_millis(200);

struct Write {
    /// It is left out if a later one with the same key is waiting too.
    key: Option<String>,
    work: Box<dyn Fn() -> Result<(), String> + Send>,
}

enum Task {
    Write(Write),
    /// Tries the failed writes that have a key once more, without a word.
    Retry,
    /// It is dropped once all before it are done.
    Flush {
        _done: Sender<()>,
    },
}

pub struct Store(Sender<Task>);

impl Store {
    /// Failures are told in a notice with this title. With none, the first in a row gets a warning.
    pub fn new(title: Option<&'static str>, messages: &Sender<Message>) -> Self {
        let ((tasks, queue), own) = (channel(), messages.clone());
        if let Err(error) = jobs::thread().spawn(move || write_all(&queue, title, &own)) {
            let _ = messages
                .send(Message::Effect(Effect::warn(format!("Nothing can be kept: {error}"))));
        }
        Self(tasks)
    }

    pub fn write(&self, key: Option<&str>, work: impl Fn() -> Result<(), String> + Send + 'static) {
        let _ =
            self.0.send(Task::Write(Write { key: key.map(str::to_owned), work: Box::new(work) }));
    }

    pub fn retry(&self) {
        let _ = self.0.send(Task::Retry);
    }

    /// Waits for the writes so far, so that a read sees them. It is for jobs.
    pub fn catch_up(&self) {
        self.flush(READ_PATIENCE);
    }

    pub fn flush(&self, patience: Duration) {
        let (done, flushed) = channel();
        let _ = self.0.send(Task::Flush { _done: done });
        let _ = flushed.recv_timeout(patience);
    }
}

fn write_all(queue: &Receiver<Task>, title: Option<&str>, messages: &Sender<Message>) {
    let (mut waiting, mut failed, mut was_failing) = (VecDeque::new(), Vec::<Write>::new(), false);
    while let Some(task) = waiting.pop_front().or_else(|| queue.recv().ok()) {
        waiting.extend(queue.try_iter());
        if matches!(task, Task::Retry) {
            let _ = failed.drain(..).try_for_each(|write| jobs::catch(write.work).flatten());
        }
        let Task::Write(Write { key, work }) = task else { continue };
        let mut later = waiting
            .iter()
            .map_while(|task| if let Task::Write(write) = task { Some(write) } else { None });
        if key.is_some() && later.any(|later| later.key == key) {
            continue;
        }
        let failure = jobs::catch(&work).flatten().err();
        failed.retain(|earlier| earlier.key != key);
        // A write that fails while the program is ending has had its last try.
        waiting.extend(queue.try_iter());
        let is_last_try = key.is_none() || waiting.iter().any(|task| matches!(task, Task::Retry));
        failed.extend((failure.is_some() && !is_last_try).then_some(Write { key, work }));
        let is_news = !std::mem::replace(&mut was_failing, failure.is_some()) || title.is_some();
        if let Some(text) = failure.filter(|_| is_news) {
            let effect = title.map_or(Effect::warn(&text), |title| Effect::fail(title, &text));
            let _ = messages.send(Message::NotWritten(effect, text));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn writes_keep_their_order_and_only_the_latest_of_a_key_waits() {
        let ((messages, told), (open, gate), (log, written)) = (channel(), channel(), channel());
        let store = Store::new(None, &messages);
        store.write(None, move || gate.recv().map_err(|error| error.to_string()));
        for (key, name) in [("a", "old"), ("b", "other"), ("a", "new")] {
            let log = log.clone();
            store.write(Some(key), move || Err(log.send(name).map_or("", |()| name).to_owned()));
        }
        open.send(()).unwrap();
        store.flush(Duration::MAX);
        assert_eq!(Vec::from_iter(written.try_iter()), ["other", "new"]);
        let told = Vec::from_iter(told.try_iter());
        assert!(matches!(&told[..], [Message::NotWritten(_, text)] if text == "other"));
    }
}
