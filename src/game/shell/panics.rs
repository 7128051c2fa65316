//! Finds out which panic ended the game, and where in the source it happened.
//!
//! `catch_unwind` gives only a panic's message. Its file and line are given only to the *panic
//! hook*, a function that Rust calls for every panic on every thread. So our hook keeps a log, and
//! the panic that ended the game is looked up in it afterwards.
//!
//! The log may hold others. A background job's panic is caught, and the game goes on. And a panic
//! on a worker thread may make the main thread panic too, as when it waits for that worker.

use std::{
    env, fmt,
    panic::{self, AssertUnwindSafe, PanicHookInfo},
    sync::{Arc, Mutex, MutexGuard, PoisonError},
    thread::{self, ThreadId},
};

use crate::game::base::task::panic_message;

/// This is a static and not a resource, because a hook has no access to Bevy's `World`.
static LOG: Mutex<PanicLog> = Mutex::new(PanicLog::new());

/// What one panic said, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PanicDetails {
    pub message: String,
    /// The file and the line, such as `src/main.rs:12`.
    pub location: Option<String>,
}

/// Why the game ended.
#[derive(Debug, PartialEq, Eq)]
pub struct Crash {
    /// A panic on another thread just before the fatal one, which probably caused it.
    pub cause: Option<PanicDetails>,
    /// The panic that nothing caught.
    pub fatal: PanicDetails,
}

/// Runs `work`, and turns a panic that ends it into an error.
///
/// Meanwhile panics are printed only if `RUST_LOG` is set. Afterwards they are handled as before.
pub fn catch_crash<T>(work: impl FnOnce() -> T) -> Result<T, Crash> {
    *lock_log() = PanicLog::new();
    let usual_hook = Arc::new(panic::take_hook());
    let print_panic = Arc::clone(&usual_hook);
    panic::set_hook(Box::new(move |info| {
        lock_log().add(PanicDetails::of(info), thread::current().id());
        if env::var_os("RUST_LOG").is_some() {
            print_panic(info);
        }
    }));

    let result = panic::catch_unwind(AssertUnwindSafe(work));

    panic::set_hook(Box::new(move |info| usual_hook(info)));
    result.map_err(|payload| lock_log().explain(panic_message(payload.as_ref())))
}

/// A system that counts frames, so that the log can tell which panics the game has survived.
pub fn count_frame() {
    lock_log().frame += 1;
}

fn lock_log() -> MutexGuard<'static, PanicLog> {
    // A panic inside the hook would abort the program, so a poisoned lock is used as it is.
    LOG.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Every panic of this run, oldest first.
struct PanicLog {
    panics: Vec<LoggedPanic>,
    /// How many frames have begun.
    frame: u64,
}

struct LoggedPanic {
    details: PanicDetails,
    thread: ThreadId,
    frame: u64,
}

impl PanicLog {
    const fn new() -> Self {
        Self {
            panics: Vec::new(),
            frame: 0,
        }
    }

    fn add(&mut self, details: PanicDetails, thread: ThreadId) {
        self.panics.push(LoggedPanic {
            details,
            thread,
            frame: self.frame,
        });
    }

    /// Describes the crash, given the message of the panic that nothing caught.
    fn explain(&self, message: &str) -> Crash {
        // When a system panics on a worker thread, Bevy carries that same panic to the main thread,
        // and the hook is not called again. So the message is what identifies it, not the thread.
        let has_message = |logged: &LoggedPanic| logged.details.message == message;
        let Some(index) = self.panics.iter().rposition(has_message) else {
            let fatal = PanicDetails {
                message: message.into(),
                location: None,
            };
            return Crash { cause: None, fatal };
        };
        let fatal = &self.panics[index];
        let cause = self.panics[..index]
            .iter()
            .find(|earlier| earlier.may_have_caused(fatal));
        Crash {
            cause: cause.map(|logged| logged.details.clone()),
            fatal: fatal.details.clone(),
        }
    }
}

impl LoggedPanic {
    /// A panic did no harm if its own thread went on, or if a whole frame was drawn after it.
    fn may_have_caused(&self, later: &Self) -> bool {
        self.thread != later.thread && later.frame <= self.frame + 1
    }
}

impl PanicDetails {
    fn of(info: &PanicHookInfo) -> Self {
        Self {
            message: panic_message(info.payload()).into(),
            location: info
                .location()
                .map(|location| format!("{}:{}", location.file(), location.line())),
        }
    }
}

impl fmt::Display for PanicDetails {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.location {
            Some(location) => write!(f, "{} (at {location})", self.message),
            None => f.write_str(&self.message),
        }
    }
}

impl fmt::Display for Crash {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.cause {
            Some(cause) => write!(f, "{cause}, and then: {}", self.fatal),
            None => self.fatal.fmt(f),
        }
    }
}

#[cfg(test)]
mod tests {
    use std::{
        any::Any,
        process::Command,
        sync::atomic::{AtomicUsize, Ordering},
    };

    use super::*;

    fn main_thread() -> ThreadId {
        thread::current().id()
    }

    fn worker_thread() -> ThreadId {
        thread::spawn(|| thread::current().id()).join().unwrap()
    }

    fn details(message: &str, location: &str) -> PanicDetails {
        PanicDetails {
            message: message.into(),
            location: Some(location.into()),
        }
    }

    #[test]
    fn a_panic_that_the_game_survived_is_not_reported() {
        let mut log = PanicLog::new();
        log.add(details("job failed", "job.rs:1"), worker_thread());
        log.frame += 2;
        log.add(details("caught", "main.rs:2"), main_thread());
        log.add(details("fatal", "main.rs:3"), main_thread());
        assert_eq!(log.explain("fatal").to_string(), "fatal (at main.rs:3)");
    }

    #[test]
    fn an_old_panic_with_the_same_message_does_not_lend_its_line() {
        let mut log = PanicLog::new();
        log.add(details("overflow", "job.rs:1"), worker_thread());
        log.frame += 2;
        log.add(details("overflow", "main.rs:2"), main_thread());
        assert_eq!(
            log.explain("overflow").to_string(),
            "overflow (at main.rs:2)"
        );
    }

    #[test]
    fn a_workers_panic_is_the_cause_of_one_that_follows_it() {
        for frames_between in [0, 1] {
            let mut log = PanicLog::new();
            log.add(details("bad index", "worker.rs:1"), worker_thread());
            log.frame += frames_between;
            log.add(details("no reply", "main.rs:2"), main_thread());
            assert_eq!(
                log.explain("no reply").to_string(),
                "bad index (at worker.rs:1), and then: no reply (at main.rs:2)"
            );
        }
    }

    #[test]
    fn a_panic_while_the_game_shuts_down_is_not_reported() {
        let mut log = PanicLog::new();
        log.add(details("fatal", "system.rs:1"), worker_thread());
        log.add(details("too late", "job.rs:2"), worker_thread());
        assert_eq!(log.explain("fatal").to_string(), "fatal (at system.rs:1)");
    }

    #[test]
    fn a_panic_that_the_hook_never_saw_still_has_its_message() {
        assert_eq!(PanicLog::new().explain("fatal").to_string(), "fatal");
    }

    /// A process has only one hook, and the other tests need it. So this test starts the test
    /// program again, and does its work there, alone.
    #[test]
    fn real_panics_are_located_and_the_hook_is_restored() {
        const IS_ALONE: &str = "CATSTAR_TEST_IS_ALONE";
        if env::var_os(IS_ALONE).is_some() {
            check_real_panics();
            return;
        }
        let output = Command::new(env::current_exe().unwrap())
            .arg("real_panics_are_located_and_the_hook_is_restored")
            .env(IS_ALONE, "1")
            .env_remove("RUST_LOG")
            .output()
            .unwrap();
        let report = String::from_utf8_lossy(&output.stdout);
        assert!(output.status.success(), "{report}");
        assert!(report.contains("1 passed"), "{report}");
    }

    fn check_real_panics() {
        static USUAL_HOOK_CALLS: AtomicUsize = AtomicUsize::new(0);
        let test_hook = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            USUAL_HOOK_CALLS.fetch_add(1, Ordering::Relaxed);
            test_hook(info);
        }));

        let line = line!();
        let crash = catch_crash(|| panic!("first run")).unwrap_err();
        let expected = format!("first run (at {}:{})", file!(), line + 1);
        assert_eq!(crash.to_string(), expected);

        let crash = catch_crash(|| {
            panic_on_worker("survived");
            count_frame();
            count_frame();
            // This is how Bevy carries a system's panic to the main thread.
            panic::resume_unwind(panic_on_worker("in a system"));
        })
        .unwrap_err();
        assert_eq!(crash.fatal.message, "in a system");
        assert!(crash.fatal.location.is_some() && crash.cause.is_none());

        let crash = catch_crash(|| {
            panic_on_worker("the cause");
            panic!("the effect");
        })
        .unwrap_err();
        assert_eq!(crash.cause.unwrap().message, "the cause");

        assert_eq!(catch_crash(|| 7), Ok(7));
        assert_eq!(USUAL_HOOK_CALLS.load(Ordering::Relaxed), 0);
        panic_on_worker("afterwards");
        assert_eq!(USUAL_HOOK_CALLS.load(Ordering::Relaxed), 1);
    }

    fn panic_on_worker(message: &'static str) -> Box<dyn Any + Send> {
        let worker = thread::spawn(move || panic!("{message}"));
        worker.join().unwrap_err()
    }
}
