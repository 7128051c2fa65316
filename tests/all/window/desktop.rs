//! Runs the real game on a virtual display of its own, so that a test needs no screen and cannot
//! touch the user's settings. The frame benchmark uses this file too.

use std::{
    io::{BufRead, BufReader},
    path::PathBuf,
    process::{Child, Command, Stdio},
    thread,
    time::{Duration, Instant},
};

use tempfile::TempDir;

/// A child process that is killed when this is dropped.
pub struct Process {
    pub child: Child,
}

impl Drop for Process {
    fn drop(&mut self) {
        self.child.kill().ok();
        self.child.wait().ok();
    }
}

/// An Xvfb display, and a temporary folder that serves as the user's home.
pub struct Desktop {
    display: String,
    home: TempDir,
    _server: Process,
}

/// Calls `look` until it finds something. Returns `None` after a minute.
pub fn eventually<T>(mut look: impl FnMut() -> Option<T>) -> Option<T> {
    let started = Instant::now();
    while started.elapsed() < Duration::from_mins(1) {
        if let Some(found) = look() {
            return Some(found);
        }
        thread::sleep(Duration::from_millis(30));
    }
    None
}

impl Desktop {
    pub fn new() -> Self {
        Self::with_screen("1400x800x24")
    }

    /// `size` is the width, height and colour depth, as Xvfb takes them.
    pub fn with_screen(size: &str) -> Self {
        // With `-displayfd 1`, Xvfb picks a free display and prints its number.
        let arguments = ["-displayfd", "1", "-noreset", "-screen", "0", size];
        let server = Command::new("Xvfb")
            .args(arguments)
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn();
        let mut server = Process {
            child: server.expect("Xvfb is installed"),
        };
        let mut number = String::new();
        BufReader::new(server.child.stdout.take().unwrap())
            .read_line(&mut number)
            .unwrap();
        Self {
            display: format!(":{}", number.trim()),
            home: tempfile::tempdir().unwrap(),
            _server: server,
        }
    }

    /// A path in this desktop's scratch folder.
    pub fn file(&self, name: &str) -> PathBuf {
        self.home.path().join(name)
    }

    /// A command that sees only this desktop: its display, its folders, and no system file dialog.
    pub fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command
            .current_dir(self.home.path())
            .env("DISPLAY", &self.display)
            .env_remove("RUST_LOG");
        for folder in ["XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_RUNTIME_DIR"] {
            command.env(folder, self.home.path());
        }
        command
            .env("DBUS_SESSION_BUS_ADDRESS", "disabled:")
            .env("WINIT_X11_SCALE_FACTOR", "1");
        command
    }

    pub fn catstar(&self, arguments: &[&str]) -> Command {
        let mut command = self.command(env!("CARGO_BIN_EXE_catstar"));
        command.args(arguments);
        command
    }

    /// Starts the game, moves its window to the top left and gives it the keyboard focus.
    pub fn open(&self, game: &mut Command) -> Process {
        let game = Process {
            child: game.spawn().unwrap(),
        };
        let find = || {
            let found = self
                .command("xdotool")
                .args(["search", "--onlyvisible", "--name", "^catstar"])
                .output();
            String::from_utf8(found.expect("xdotool is installed").stdout)
                .ok()?
                .lines()
                .next()
                .map(String::from)
        };
        let window = eventually(find).expect("the window opens");
        self.xdotool(&format!(
            "windowmove {window} 0 0 windowfocus {window} mousemove 700 20"
        ));
        game
    }

    /// Moves the mouse and presses keys. `script` is the arguments of `xdotool`, with spaces
    /// between.
    pub fn xdotool(&self, script: &str) {
        assert!(
            self.command("xdotool")
                .args(script.split_whitespace())
                .status()
                .unwrap()
                .success(),
            "{script}"
        );
    }
}
