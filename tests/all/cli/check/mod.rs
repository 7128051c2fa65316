//! `catstar check`, on whole programs that make students' mistakes.
//!
//! The programs in `students/` share no code with the checker. Each has three styles of writing A*,
//! and makes whichever mistake its arguments name.

mod functions;
mod starters;

use std::{
    fs,
    path::Path,
    process::Command,
    time::{Duration, Instant},
};

use catstar::{Map, find_path};
use serde_json::{Value, json};

use super::{CommandOutput, Folder, PROGRAM, run_in};

const PLAIN: &[&str] = &[];
const EIGHT: &[&str] = &["--moves", "8"];
const TERRAIN: &[&str] = &["--terrain"];
const GRAPH: &[&str] = &["--graph"];

fn repository_file(name: &str) -> String {
    format!("{}/{name}", env!("CARGO_MANIFEST_DIR"))
}

/// The path of the Python interpreter itself. A version manager's wrapper is slower than a search.
fn python() -> String {
    let output = Command::new("python3")
        .args(["-c", "import sys; print(sys.executable)"])
        .output()
        .unwrap();
    String::from_utf8(output.stdout).unwrap().trim().into()
}

impl Folder {
    fn check(&self, flags: &[&str], program: &[&str]) -> CommandOutput {
        run_in(
            self.path(),
            &[&["check"], flags, &["--"], program].concat(),
            "",
        )
    }

    /// Compiles a Rust program into this folder, and returns its path.
    fn compile(&self, source: &str) -> String {
        let program = self
            .file(&format!("student{}", std::env::consts::EXE_SUFFIX))
            .display()
            .to_string();
        let flags = [
            "--edition",
            "2021",
            "-D",
            "warnings",
            "-o",
            &program,
            source,
        ];
        assert!(
            Command::new("rustc")
                .args(flags)
                .status()
                .unwrap()
                .success()
        );
        program
    }

    /// The JSON report on a student's program that is told to make `mistake`.
    fn check_student(
        &self,
        student: &[&str],
        board_flags: &[&str],
        style: usize,
        mistake: &str,
    ) -> Value {
        let moves = if board_flags.starts_with(EIGHT) {
            "8"
        } else {
            "4"
        };
        let style = style.to_string();
        let timeout: &[&str] = if mistake == "hangs" {
            &["--timeout", "2"]
        } else {
            &["--timeout", "60"]
        };
        let output = self.check(
            &[board_flags, timeout, &["--json"]].concat(),
            &[student, &[moves, &style, mistake]].concat(),
        );
        let report = output.json();
        assert_eq!(output.status, i32::from(report["passed"] == false));
        report
    }
}

/// Each mistake is tried on a kind of board where it matters, and the program's style changes from
/// one mistake to the next.
fn assert_every_mistake_is_named(student: &[&str], first_style: usize) {
    let folder = Folder::empty();
    for (board_flags, style) in [PLAIN, EIGHT, &[EIGHT, TERRAIN].concat(), GRAPH]
        .into_iter()
        .zip(first_style..)
    {
        let report = folder.check_student(student, board_flags, style % 3, "none");
        assert!(
            report["passed"] == true
                && report["boards"].as_u64() > Some(40)
                && report["mistake"].is_null(),
            "{report}"
        );
    }
    let faults = [
        (GRAPH, "stops-on-sight"),
        (GRAPH, "never-improves"),
        (TERRAIN, "never-improves"),
        (GRAPH, "always-overwrites"),
        (TERRAIN, "always-overwrites"),
        (GRAPH, "greedy"),
        (PLAIN, "greedy"),
        (GRAPH, "overestimates"),
        (EIGHT, "overestimates"),
        (TERRAIN, "ignores-terrain"),
        (EIGHT, "cuts-corners"),
        (PLAIN, "wraps-round"),
        (PLAIN, "swaps-x-y"),
        (GRAPH, "reversed"),
        (GRAPH, "hangs"),
        (PLAIN, "crashes"),
        (GRAPH, "adds-up-h"),
        (TERRAIN, "adds-up-h"),
    ];
    for ((board_flags, mistake), style) in faults.into_iter().zip(first_style..) {
        let report = folder.check_student(student, board_flags, style % 3, mistake);
        assert_eq!(
            report["mistake"],
            mistake,
            "{board_flags:?} in style {}: {report}",
            style % 3
        );
        assert!(report["input"].as_str().unwrap().len() < 200, "{report}");
    }
}

#[test]
fn students_of_rust_pass_or_are_told_their_mistake() {
    let folder = Folder::empty();
    assert_every_mistake_is_named(
        &[&folder.compile(&repository_file("tests/all/cli/students/student.rs"))],
        0,
    );
}

#[test]
#[ignore = "needs python3"]
fn students_of_python_pass_or_are_told_their_mistake() {
    assert_every_mistake_is_named(
        &[
            &python(),
            &repository_file("tests/all/cli/students/student.py"),
        ],
        1,
    );
}

#[test]
fn the_failing_board_is_drawn_and_saved_with_the_wrong_path() {
    let folder = Folder::empty();
    let student = [
        &folder.compile(&repository_file("tests/all/cli/students/student.rs")),
        "4",
        "0",
        "ignores-terrain",
    ];
    let report = folder
        .check(&["--terrain", "--json", "--save", "wrong.txt"], &student)
        .json();
    let saved = folder.read("wrong.txt");
    let Map { board, options, .. } = saved.parse().unwrap();
    let cheapest = find_path(&board, board.cat().unwrap(), board.bones(), &options)
        .unwrap()
        .cost
        .unwrap();
    assert!(
        saved.ends_with(report["input"].as_str().unwrap()) && saved.contains("your-path: ("),
        "{saved}"
    );
    assert!(
        report["expected"] == cheapest.to_f64() && report["got"].as_f64() > Some(cheapest.to_f64())
    );
    assert!(board.width() * board.height() <= 8, "{saved}");
    assert_eq!(folder.run("convert wrong.txt -").out, saved);

    let text = folder.check(TERRAIN, &student).out;
    assert!(
        [
            "its path      a cheapest",
            "Likely mistake (ignores-terrain)",
            "To fix it"
        ]
        .iter()
        .all(|part| text.contains(part)),
        "{text}"
    );
    // It replaces its own file, and no other.
    assert_eq!(
        folder
            .check(&["--terrain", "--save", "wrong.txt"], &student)
            .status,
        1
    );
    fs::write(folder.file("mine.txt"), "C.B").unwrap();
    folder
        .check(&["--save", "mine.txt"], &student)
        .assert_refused("did not write it");
    folder
        .check(&["--save", "astar.py"], &student)
        .assert_refused("must end in .txt");
    folder
        .check(PLAIN, &["./missing"])
        .assert_refused("cannot start ./missing");
}

#[test]
fn a_program_with_other_rules_is_told_the_flags_that_it_passes_with() {
    let folder = Folder::empty();
    let program = folder.compile(&repository_file("tests/all/cli/students/student.rs"));
    let student = [&program, "8", "0", "reversed"];
    let report = folder.check(&["--json"], &student).json();
    assert_eq!(report["findings"], json!(["moves-diagonally", "reversed"]));
    let message = report["message"].as_str().unwrap();
    assert!(
        message.ends_with("It would pass with: --moves 8 --own-rules"),
        "{message}"
    );

    let output = folder.check(&["--moves", "8", "--own-rules"], &student);
    assert!(
        output.status == 0 && output.out.contains("listed from the goal"),
        "{output:?}"
    );
}

#[cfg(unix)]
#[test]
fn a_program_that_never_ran_is_not_a_wrong_search() {
    let folder = Folder::empty();
    for program in [
        &["sh", "missing.sh"][..],
        &["sh", "-c", "echo Python was not found >&2; exit 49"],
    ] {
        folder
            .check(GRAPH, program)
            .assert_refused("no search was checked");
    }
}

#[cfg(unix)]
#[test]
fn a_notice_on_standard_error_is_no_crash() {
    let folder = Folder::empty();
    let program = folder.compile(&repository_file("tests/all/cli/students/student.rs"));
    let script =
        "echo Picked up some options >&2; $0 4 0 none > out; cat out; ! grep -q 'no path' out";
    let output = folder.check(GRAPH, &["sh", "-c", script, &program]);
    assert_eq!(output.status, 0, "{output:?}");
}

/// Whether the process that wrote its id to this file ends soon.
#[cfg(target_os = "linux")]
fn process_ends(file: &Path) -> bool {
    let stat = format!("/proc/{}/stat", fs::read_to_string(file).unwrap().trim());
    eventually(|| match fs::read_to_string(&stat) {
        // State Z means that it has ended, but its parent has not yet collected its status.
        Ok(stat) => stat.contains(") Z "),
        Err(_) => true,
    })
}

/// Whether `done` becomes true within a minute.
#[cfg(target_os = "linux")]
fn eventually(done: impl Fn() -> bool) -> bool {
    let started = Instant::now();
    while !done() && started.elapsed() < Duration::from_mins(1) {
        std::thread::sleep(Duration::from_millis(20));
    }
    done()
}

#[cfg(target_os = "linux")]
#[test]
fn a_program_that_misbehaves_is_stopped_with_its_child_processes() {
    let folder = Folder::empty();
    for (script, mistake) in [
        ("sleep 900 & echo $! > pid; wait", "hangs"),
        ("echo $$ > pid; exec yes", "hangs"),
        ("sleep 900 & echo $! > pid; echo no path", "leaves-children"),
        (
            "sleep 900 >/dev/null 2>&1 & echo $! > pid; echo no path",
            "leaves-children",
        ),
        ("echo $$ > pid; kill -SEGV $$", "crashes"),
        ("echo $$ > pid; echo hello", "other"),
        ("echo $$ > pid; echo no path", "other"),
    ] {
        let report = folder
            .check(
                &["--graph", "--json", "--timeout", "2"],
                &["sh", "-c", script],
            )
            .json();
        assert!(
            report["mistake"] == mistake && report["got"].is_null(),
            "{script}: {report}"
        );
        assert!(process_ends(&folder.file("pid")), "{script}");
    }
    let text = folder
        .check(
            GRAPH,
            &[
                "sh",
                "-c",
                r"printf '\033[31mred\033[2J\a alert\n' >&2; exit 3",
            ],
        )
        .out;
    assert!(
        text.contains("  | red alert\n") && text.contains("exit status: 3"),
        "{text}"
    );
}

#[cfg(target_os = "linux")]
#[test]
fn ending_the_check_ends_the_program() {
    let folder = Folder::empty();
    let mut check = Command::new(PROGRAM);
    check
        .current_dir(folder.path())
        .args(["check", "--graph", "--timeout", "900", "--"]);
    let mut check = check
        .args(["sh", "-c", "echo $$ > new; mv new pid; exec sleep 900"])
        .spawn()
        .unwrap();
    let pid = folder.file("pid");
    assert!(eventually(|| pid.exists()));
    assert!(
        Command::new("sh")
            .args(["-c", &format!("kill {}", check.id())])
            .status()
            .unwrap()
            .success()
    );
    assert!(!check.wait().unwrap().success() && process_ends(&pid));
}
