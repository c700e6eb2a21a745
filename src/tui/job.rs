//! Work that may take long runs on another thread, and lands in the app when it is done.

use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::{Duration, Instant};

use super::app::{App, Event};
use crate::algorithm::Watch;

/// Enough for recursion on the deepest expression that the limits let through.
const STACK_BYTES: usize = 32 << 20;

/// What a job is for. A lane holds one job: starting another gives the older one up.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Lane {
    /// What the user waits for, described for the progress line. Keys queue up behind it.
    Foreground(&'static str),
    Diagram,
    Inspection,
    /// A preview, or the response to what is being typed.
    Feedback,
    Analysis,
    Tape,
    Reload,
}

struct Job {
    serial: usize,
    lane: Lane,
    watch: Arc<Watch>,
    began: Instant,
    land: Box<dyn FnOnce(&mut App)>,
}

pub(super) struct Jobs {
    running: Vec<Job>,
    serials: usize,
    finished: (Sender<usize>, Receiver<usize>),
    events: Sender<Event>,
}

/// Reports the end of a job, even one that panics.
struct Finish(usize, Sender<usize>, Sender<Event>);

impl Drop for Finish {
    fn drop(&mut self) {
        // Nobody listens once the program is ending.
        let _ = self.1.send(self.0);
        let _ = self.2.send(Event::Tick);
    }
}

impl Jobs {
    pub(super) fn new(events: Sender<Event>) -> Self {
        Self { running: Vec::new(), serials: 0, finished: channel(), events }
    }

    /// Stops the job in a lane and forgets it.
    pub(super) fn abandon(&mut self, lane: Lane) {
        let same_lane =
            |job: &mut Job| std::mem::discriminant(&job.lane) == std::mem::discriminant(&lane);
        self.running.extract_if(.., same_lane).for_each(|job| job.watch.cancel());
    }

    pub(super) fn is_running(&self, lane: Lane) -> bool {
        self.running.iter().any(|job| job.lane == lane)
    }

    /// What the user is waiting for, for how long, and the step that it has reached.
    pub(super) fn foreground(&self) -> Option<(&'static str, Duration, &Watch)> {
        self.running.iter().find_map(|job| match job.lane {
            Lane::Foreground(doing) => Some((doing, job.began.elapsed(), &*job.watch)),
            _ => None,
        })
    }
}

impl Drop for Jobs {
    fn drop(&mut self) {
        self.running.iter().for_each(|job| job.watch.cancel());
    }
}

impl App {
    /// Does `work` on another thread, and later hands its result to `land` on this one.
    pub(super) fn spawn<T: Send + 'static>(
        &mut self,
        lane: Lane,
        work: impl FnOnce(&Watch) -> T + Send + 'static,
        land: impl FnOnce(&mut Self, T) + 'static,
    ) {
        let jobs = &mut self.jobs;
        jobs.abandon(lane);
        jobs.serials += 1;
        let (serial, watch) = (jobs.serials, Arc::new(Watch::default()));
        let (finish, watched) =
            (Finish(serial, jobs.finished.0.clone(), jobs.events.clone()), watch.clone());
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
            let _finish = finish;
            work(&watched)
        });
        let land = Box::new(move |app: &mut Self| match thread.map(|thread| thread.join()) {
            Ok(Ok(result)) => land(app, result),
            Ok(Err(_)) => app.fail(
                "Internal error",
                "That could not be done, through a fault in nerode. Your work is safe.",
            ),
            Err(error) => app.fail("Could not start the work", error),
        });
        self.jobs.running.push(Job { serial, lane, watch, began: Instant::now(), land });
    }

    /// Lands the jobs that end within this time, and feeds in the keys that waited for them.
    pub(super) fn settle(&mut self, patience: Duration) {
        let began = Instant::now();
        loop {
            self.replay_waiting_input();
            self.refresh();
            let is_only_drawing = self.jobs.running.iter().all(|job| job.lane == Lane::Diagram);
            let patience = match self.jobs.running.len() {
                0 => Duration::ZERO,
                // Long enough to paint a diagram on its plan, but not to lay one out.
                _ if is_only_drawing => patience / 5,
                _ => patience,
            };
            let left = patience.saturating_sub(began.elapsed());
            let Ok(serial) = self.jobs.finished.1.recv_timeout(left) else { return };
            if let Some(position) = self.jobs.running.iter().position(|job| job.serial == serial) {
                (self.jobs.running.remove(position).land)(self);
            }
        }
    }

    /// Stops what the user is waiting for. A seek lands where it had got to; slower work is given up.
    pub(super) fn cancel(&mut self) {
        let Some(serial) = self
            .jobs
            .running
            .iter()
            .find(|job| matches!(job.lane, Lane::Foreground(_)))
            .map(|job| job.serial)
        else {
            return;
        };
        if let Some((.., watch)) = self.jobs.foreground() {
            watch.cancel();
        }
        self.settle(Duration::from_millis(40));
        self.jobs.running.retain(|job| job.serial != serial);
        // If it was a change of document, the old one is still on the screen.
        if let Some(shown) = self.player().and_then(|player| player.document) {
            self.workspace.select(shown);
        }
        self.say("Stopped.");
    }
}
