//! Running the program once, and seeing that nothing of it is left afterwards. This is no sandbox.

use std::{
    ffi::OsString,
    io::{self, Read, Write},
    process::{Child, Command, ExitStatus, Stdio},
    sync::{Arc, Mutex, PoisonError},
    thread::{self, JoinHandle},
    time::{Duration, Instant},
};

/// Of either stream, in bytes. Debug lines for every step of the largest board fit.
const MOST_OUTPUT: usize = 16 << 20;
/// How long a program's helpers may take to end after it.
const GRACE: Duration = Duration::from_millis(700);
const GLANCE: Duration = Duration::from_micros(500);

pub(crate) struct Program {
    /// Its name, and then its arguments.
    pub words: Vec<OsString>,
    pub timeout: Duration,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    Exited(ExitStatus),
    TimedOut,
    Flooded,
    LeftChildren,
}

pub(super) struct Run {
    pub ending: Ending,
    pub out: String,
    pub err: String,
}

impl Program {
    pub(super) fn run(&self, input: &str) -> io::Result<Run> {
        let mut command = Command::new(&self.words[0]);
        command
            .args(&self.words[1..])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        let mut family = Family::start(&mut command)?;
        let child = &mut family.child;
        let streams = [
            child.stdout.take().map(Stream::of),
            child.stderr.take().map(Stream::of),
        ];
        // A board fits in the pipe, so this cannot wait. A program need not read it.
        child
            .stdin
            .take()
            .map(|mut stdin| stdin.write_all(input.as_bytes()));

        let (started, mut exited) = (Instant::now(), None);
        let ending = loop {
            exited = exited.or(family
                .child
                .try_wait()?
                .map(|status| (status, Instant::now())));
            let is_quiet = || {
                streams
                    .iter()
                    .flatten()
                    .all(|stream| stream.reader.is_finished())
            };
            match exited {
                _ if streams.iter().flatten().any(Stream::is_flooded) => break Ending::Flooded,
                Some((status, _)) if is_quiet() && !family.has_survivors() => {
                    break Ending::Exited(status);
                }
                Some((_, since)) if since.elapsed() > GRACE => break Ending::LeftChildren,
                None if started.elapsed() > self.timeout => break Ending::TimedOut,
                _ => thread::sleep(GLANCE.max(started.elapsed() / 50).min(20 * GLANCE)),
            }
        };
        drop(family);
        let [out, err] =
            streams.map(|stream| stream.map(|stream| stream.text()).unwrap_or_default());
        Ok(Run { ending, out, err })
    }
}

/// What has come down a pipe so far. Its reader is never waited for, since a stray process may hold the pipe open.
struct Stream {
    bytes: Arc<Mutex<Vec<u8>>>,
    reader: JoinHandle<()>,
}

impl Stream {
    fn of(mut pipe: impl Read + Send + 'static) -> Self {
        let bytes = Arc::<Mutex<Vec<u8>>>::default();
        let shared = bytes.clone();
        let reader = thread::spawn(move || {
            let (mut chunk, mut total) = ([0; 1 << 13], 0);
            while let (Ok(count @ 1..), ..=MOST_OUTPUT) = (pipe.read(&mut chunk), total) {
                total += count;
                shared
                    .lock()
                    .unwrap_or_else(PoisonError::into_inner)
                    .extend(&chunk[..count]);
            }
        });
        Self { bytes, reader }
    }

    fn is_flooded(&self) -> bool {
        self.bytes
            .lock()
            .is_ok_and(|bytes| bytes.len() > MOST_OUTPUT)
    }

    fn text(&self) -> String {
        self.bytes
            .lock()
            .map(|bytes| String::from_utf8_lossy(&bytes).into())
            .unwrap_or_default()
    }
}

/// A process with all that it starts. Dropping it ends them.
struct Family {
    child: Child,
}

impl Drop for Family {
    fn drop(&mut self) {
        #[cfg(unix)]
        group::end();
        self.child.kill().and_then(|()| self.child.wait()).ok();
    }
}

#[cfg(not(unix))]
impl Family {
    fn start(command: &mut Command) -> io::Result<Self> {
        Ok(Self {
            child: command.spawn()?,
        })
    }

    /// Here they show only by holding a pipe open.
    #[expect(clippy::unused_self, reason = "it is the same call on every system")]
    fn has_survivors(&self) -> bool {
        false
    }
}

#[cfg(unix)]
impl Family {
    fn start(command: &mut Command) -> io::Result<Self> {
        Ok(Self {
            child: group::spawn(command)?,
        })
    }

    fn has_survivors(&self) -> bool {
        group::is_alive(&self.child)
    }
}

/// The program runs in a process group of its own, which one signal ends.
#[cfg(unix)]
mod group {
    use std::{
        fs, io,
        os::unix::process::CommandExt,
        process::{Child, Command},
        sync::{Mutex, MutexGuard, Once, PoisonError},
        thread,
    };

    use rustix::process::{Pid, Signal, kill_process_group, test_kill_process_group};
    use signal_hook::{consts, iterator::Signals, low_level::emulate_default_handler};

    fn running() -> MutexGuard<'static, Option<Pid>> {
        static RUNNING: Mutex<Option<Pid>> = Mutex::new(None);
        RUNNING.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn spawn(command: &mut Command) -> io::Result<Child> {
        static WATCHING: Once = Once::new();
        WATCHING.call_once(pass_on_interruptions);
        let mut running = running();
        command
            .process_group(0)
            .spawn()
            .inspect(|child| *running = Some(Pid::from_child(child)))
    }

    pub fn end() {
        running()
            .take()
            .map(|group| kill_process_group(group, Signal::KILL));
    }

    /// Ctrl+C goes only to our own group.
    fn pass_on_interruptions() {
        let Ok(mut signals) = Signals::new([consts::SIGINT, consts::SIGTERM, consts::SIGHUP])
        else {
            return;
        };
        thread::spawn(move || {
            if let Some(signal) = signals.forever().next() {
                // Held to the last, so that no other run can start.
                let running = running();
                running.map(|group| kill_process_group(group, Signal::KILL));
                emulate_default_handler(signal).ok();
            }
        });
    }

    pub fn is_alive(leader: &Child) -> bool {
        // In a container there may be nobody to collect the dead, and they still count as members.
        let is_living_member = |entry: fs::DirEntry| {
            let stat = fs::read_to_string(entry.path().join("stat")).unwrap_or_default();
            let fields: Vec<_> = stat
                .rsplit(')')
                .next()
                .unwrap_or_default()
                .split_whitespace()
                .take(3)
                .collect();
            matches!(fields[..], [state, _, group] if state != "Z" && group == leader.id().to_string())
        };
        test_kill_process_group(Pid::from_child(leader)).is_ok()
            && fs::read_dir("/proc")
                .map_or(true, |processes| processes.flatten().any(is_living_member))
    }
}
