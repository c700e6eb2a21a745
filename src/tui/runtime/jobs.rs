//! Work that may take long runs on another thread, and its result is an effect.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread::{Builder, JoinHandle};
use std::time::{Duration, Instant};

use super::message::Message;
use crate::algorithm::Watch;
use crate::model::text::thousands;
use crate::tui::screen::{Effect, Lane, Work};

/// Work that ends sooner than this is not worth a progress line.
const NOTICEABLE: Duration = Duration::from_millis(60);
/// How long a job that is stopped has to hand in what it has got to.
const GRACE: Duration = Duration::from_millis(40);

thread_local! {
    /// Where and why this thread has panicked, as the panic hook saw it.
    pub static PANIC: Cell<Option<String>> = const { Cell::new(None) };
}

/// A thread with room for recursion on the deepest expression that the limits let through.
pub fn thread() -> Builder {
    Builder::new().stack_size(32 << 20)
}

/// The result of some work, or the message of its panic.
pub fn catch<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|panic| {
        let text =
            panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref().copied());
        PANIC.take().unwrap_or_else(|| text.unwrap_or("no message").to_owned())
    })
}

pub struct Job {
    pub lane: Lane,
    pub began: Instant,
    watch: Arc<Watch>,
    result: Option<Effect>,
}

impl Job {
    /// What the user is waiting for, if this is such a job.
    fn doing(&self) -> Option<&'static str> {
        match self.lane {
            Lane::Foreground(doing) | Lane::Write(doing) => Some(doing),
            Lane::Lookup => Some("Reading"),
            _ => None,
        }
    }
}

/// A job is known by its watch.
type Ended = (Arc<Watch>, Result<Effect, String>);

pub struct Jobs {
    jobs: Vec<Job>,
    ended: (Sender<Ended>, Receiver<Ended>),
    messages: Sender<Message>,
    last_write: Option<JoinHandle<()>>,
    /// The message of each job that has panicked.
    pub panics: Vec<String>,
}

impl Jobs {
    pub fn new(messages: Sender<Message>) -> Self {
        Self { jobs: Vec::new(), ended: channel(), messages, last_write: None, panics: Vec::new() }
    }

    pub fn start(&mut self, lane: Lane, work: Work) {
        self.abandon(|other| other == lane && lane != Lane::Background);
        let mut job = Job { lane, began: Instant::now(), watch: Arc::default(), result: None };
        let (watch, ended, messages) =
            (job.watch.clone(), self.ended.0.clone(), self.messages.clone());
        let is_write = matches!(lane, Lane::Write(_));
        let earlier = self.last_write.take_if(|_| is_write);
        let started = thread().spawn(move || {
            earlier.map(JoinHandle::join);
            let result = catch(|| work(&watch));
            // Nobody listens once the program is ending.
            let _ = (ended.send((watch, result)), messages.send(Message::Wake));
        });
        match started {
            Ok(thread) if is_write => self.last_write = Some(thread),
            Ok(_) => {}
            Err(error) => job.result = Some(Effect::fail("Could not start the work", error)),
        }
        self.jobs.push(job);
    }

    /// Stops the jobs in these lanes and forgets them.
    pub fn abandon(&mut self, is_over: impl Fn(Lane) -> bool) {
        self.jobs.extract_if(.., |job| is_over(job.lane)).for_each(|job| job.watch.cancel());
    }

    pub fn foreground(&self) -> Option<&Job> {
        self.jobs.iter().find(|job| job.doing().is_some())
    }

    /// `Working… step 1,200`.
    pub fn progress(&self) -> Option<String> {
        let job = self.foreground().filter(|job| job.began.elapsed() > NOTICEABLE)?;
        Some(match job.watch.steps() {
            0 => format!("{}…", job.doing()?),
            steps => format!("{}… step {}", job.doing()?, thousands(steps)),
        })
    }

    /// The result of a job that has ended. The others wait for the one in the foreground.
    pub fn take_result(&mut self) -> Option<Effect> {
        let is_free = self.foreground().is_none();
        let is_ready = |job: &Job| job.result.is_some() && (is_free || job.doing().is_some());
        self.jobs.remove(self.jobs.iter().position(is_ready)?).result
    }

    /// Says whether a job ended before this much time had passed since `began`.
    pub fn wait(&mut self, began: Instant, patience: Duration) -> bool {
        let left = |job: &Job| match job.lane {
            _ if job.result.is_some() => Duration::ZERO,
            // Long enough to paint a diagram on its plan, but not to lay one out.
            Lane::Diagram => (patience / 5).saturating_sub(began.min(job.began).elapsed()),
            _ => patience.saturating_sub(began.elapsed()),
        };
        let left = self.jobs.iter().map(left).max().unwrap_or_default();
        let Ok((watch, result)) = self.ended.1.recv_timeout(left) else { return false };
        if let Some(job) = self.jobs.iter_mut().find(|job| Arc::ptr_eq(&job.watch, &watch)) {
            self.panics.extend(result.as_ref().err().cloned());
            job.result = Some(result.unwrap_or_else(|panic| {
                let apology =
                    "That could not be done, through a fault in nerode. Your work is safe.";
                Effect::fail("Internal error", format!("{apology}\n\nPlease report this:\n{panic}"))
            }));
        }
        true
    }

    /// Stops what the user is waiting for, and says whether it has a result all the same. A seek
    /// lands where it had got to; slower work is given up.
    pub fn stop(&mut self) -> bool {
        self.foreground().inspect(|job| job.watch.cancel());
        let (began, is_running) = (Instant::now(), |job: &Job| job.result.is_none());
        while self.foreground().is_some_and(is_running) && self.wait(began, GRACE) {}
        self.jobs.retain(|job| job.doing().is_none() || !is_running(job));
        self.foreground().is_some()
    }
}

impl Drop for Jobs {
    fn drop(&mut self) {
        self.abandon(|_| true);
        self.last_write.take().map(JoinHandle::join);
    }
}
