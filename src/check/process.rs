//! Makes sure that nothing of a checked program is left running, even after Ctrl+C.
//!
//! On Unix the program gets a process group of its own, so that one signal kills it and everything
//! that it started. On other systems only the program itself is killed.

use std::{
    io,
    process::{Child, Command},
};

/// A process and all that it starts. Dropping this kills them.
pub(super) struct ProcessTree {
    pub child: Child,
}

impl ProcessTree {
    pub fn spawn(command: &mut Command) -> io::Result<Self> {
        Ok(Self {
            child: group::spawn(command)?,
        })
    }

    /// Whether any of the processes is known to be still running.
    pub fn has_survivors(&self) -> bool {
        group::is_alive(&self.child)
    }
}

impl Drop for ProcessTree {
    fn drop(&mut self) {
        group::kill();
        if self.child.kill().is_ok() {
            self.child.wait().ok();
        }
    }
}

/// Without process groups, a process that is left running shows only by holding a pipe open.
#[cfg(not(unix))]
mod group {
    use std::{
        io,
        process::{Child, Command},
    };

    pub fn spawn(command: &mut Command) -> io::Result<Child> {
        command.spawn()
    }

    pub fn kill() {}

    pub fn is_alive(_leader: &Child) -> bool {
        false
    }
}

#[cfg(unix)]
mod group {
    use std::{
        fs, io,
        os::unix::process::CommandExt,
        path::Path,
        process::{Child, Command},
        sync::{Mutex, MutexGuard, Once, PoisonError},
        thread,
    };

    use rustix::process::{Pid, Signal, kill_process_group, test_kill_process_group};
    use signal_hook::{consts, iterator::Signals, low_level::emulate_default_handler};

    /// The group of the program that is running. Only one runs at a time.
    fn running_group() -> MutexGuard<'static, Option<Pid>> {
        static RUNNING: Mutex<Option<Pid>> = Mutex::new(None);
        RUNNING.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Starts a program as the leader of a new group.
    pub fn spawn(command: &mut Command) -> io::Result<Child> {
        static WATCH_SIGNALS: Once = Once::new();
        WATCH_SIGNALS.call_once(kill_on_interrupt);
        // The lock is taken first, so that an interrupt cannot miss a program that has just
        // started.
        let mut running = running_group();
        let child = command.process_group(0).spawn()?;
        *running = Some(Pid::from_child(&child));
        Ok(child)
    }

    /// Kills every process of the running group.
    pub fn kill() {
        if let Some(group) = running_group().take() {
            kill_process_group(group, Signal::KILL).ok();
        }
    }

    /// Ctrl+C reaches only our own group, so a thread waits for it and kills the program's group
    /// before we exit.
    fn kill_on_interrupt() {
        let Ok(mut signals) = Signals::new([consts::SIGINT, consts::SIGTERM, consts::SIGHUP])
        else {
            return;
        };
        thread::spawn(move || {
            if let Some(signal) = signals.forever().next() {
                // The lock is held until we exit, so that no other run can start.
                let running = running_group();
                if let Some(group) = *running {
                    kill_process_group(group, Signal::KILL).ok();
                }
                emulate_default_handler(signal).ok();
            }
        });
    }

    /// Whether any process in the group of `leader` is still running.
    pub fn is_alive(leader: &Child) -> bool {
        if test_kill_process_group(Pid::from_child(leader)).is_err() {
            return false;
        }
        // A zombie still counts as a member, and in a container there may be nothing to collect it.
        // Where there is a /proc, it tells the living from the zombies.
        let Ok(processes) = fs::read_dir("/proc") else {
            return true;
        };
        processes
            .flatten()
            .any(|process| is_living_member(&process.path(), leader.id()))
    }

    /// Whether the process with this folder in /proc is in `group`, and is not a zombie.
    fn is_living_member(folder: &Path, group: u32) -> bool {
        // The file reads "id (name) state parent group …", and the name may itself have brackets
        // and spaces.
        let stat = fs::read_to_string(folder.join("stat")).unwrap_or_default();
        let after_name = stat.rsplit(')').next().unwrap_or_default();
        let fields: Vec<&str> = after_name.split_whitespace().take(3).collect();
        let [state, _parent, its_group] = fields[..] else {
            return false;
        };
        state != "Z" && its_group == group.to_string()
    }
}
