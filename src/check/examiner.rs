//! Gives boards to the search, and decides how long to wait for each.
//!
//! A search that hangs on one board may have another mistake too, so the check goes on. But to wait
//! the whole time limit again and again would take minutes. After the first hang a board gets only
//! a little longer than the others have needed, and one that needs more is left out.

use std::{
    collections::HashMap,
    time::{Duration, Instant},
};

use super::{
    subject::{Breakdown, CannotRun, Reply, Subject},
    trial::Trial,
};
use crate::Board;

/// After a hang, a board gets this many times as long as the slowest answer took.
const PATIENCE: u32 = 5;
const MIN_TIME_LIMIT: Duration = Duration::from_millis(100);
/// No more boards are tried once this long has gone on boards that were left out.
const MAX_TIME_WASTED: Duration = Duration::from_secs(8);

/// A board, and what the search did with it.
#[derive(Clone)]
pub(super) struct Attempt {
    pub board: Board,
    pub reply: Reply,
}

pub(super) struct Examiner<'a> {
    subject: &'a mut dyn Subject,
    timeout: Duration,
    /// By the board's text, so that no board is run twice.
    replies: HashMap<String, Option<Reply>>,
    answer_count: usize,
    slowest_answer: Duration,
    has_hung: bool,
    hangs_without_a_path: bool,
    time_wasted: Duration,
    has_given_up: bool,
}

impl<'a> Examiner<'a> {
    pub fn new(subject: &'a mut dyn Subject, timeout: Duration) -> Self {
        Self {
            subject,
            timeout,
            replies: HashMap::new(),
            answer_count: 0,
            slowest_answer: Duration::ZERO,
            has_hung: false,
            hangs_without_a_path: false,
            time_wasted: Duration::ZERO,
            has_given_up: false,
        }
    }

    pub fn has_tried(&self, trial: &Trial) -> bool {
        self.replies.contains_key(&trial.input())
    }

    /// What the search does with this board. `None` if the board is left out.
    pub fn attempt(&mut self, trial: &Trial) -> Result<Option<Attempt>, CannotRun> {
        let input = trial.input();
        if !self.replies.contains_key(&input) {
            let reply = self.run(trial)?;
            self.replies.insert(input.clone(), reply);
        }
        Ok(self.replies[&input].clone().map(|reply| Attempt {
            board: trial.map.board.clone(),
            reply,
        }))
    }

    fn run(&mut self, trial: &Trial) -> Result<Option<Reply>, CannotRun> {
        let has_no_path = trial.cheapest.is_none();
        if self.has_given_up || (self.hangs_without_a_path && has_no_path) {
            return Ok(None);
        }
        let started = Instant::now();
        let Some(reply) = self.subject.reply_to(trial, self.time_limit())? else {
            return Ok(None);
        };
        match reply.answer {
            Err(Breakdown::TimedOut(_) | Breakdown::TooMuchOutput) if self.has_hung => {
                self.time_wasted += started.elapsed();
                self.has_given_up = self.answer_count == 0 || self.time_wasted > MAX_TIME_WASTED;
                return Ok(None);
            }
            Err(Breakdown::TimedOut(_) | Breakdown::TooMuchOutput) => {
                self.has_hung = true;
                self.hangs_without_a_path = has_no_path;
            }
            Err(Breakdown::LeftChildren) => self.has_given_up = true,
            Ok(_) | Err(Breakdown::Crashed(_)) => {
                // The first run may include compiling, so it says nothing about the others.
                if self.answer_count > 0 {
                    self.slowest_answer = self.slowest_answer.max(started.elapsed());
                }
                self.answer_count += 1;
            }
        }
        Ok(Some(reply))
    }

    fn time_limit(&self) -> Duration {
        if self.has_hung && self.answer_count > 1 {
            (self.slowest_answer * PATIENCE)
                .max(MIN_TIME_LIMIT)
                .min(self.timeout)
        } else {
            self.timeout
        }
    }
}
