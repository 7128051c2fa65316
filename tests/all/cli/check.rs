//! `catstar check`, on students' programs that were written without sight of it, and on the starters.

use std::{
    fs,
    path::Path,
    process::Command,
    time::{Duration, Instant},
};

use catstar::{Map, find_path};
use serde_json::Value;

use super::{Folder, PROGRAM, Ran, run_in};

const PLAIN: &[&str] = &[];
const EIGHT: &[&str] = &["--moves", "8"];
const TERRAIN: &[&str] = &["--terrain"];
const GRAPH: &[&str] = &["--graph"];

fn source(name: &str) -> String {
    format!("{}/{name}", env!("CARGO_MANIFEST_DIR"))
}

/// The interpreter itself: a version manager's wrapper takes longer than a whole search.
fn python() -> String {
    let asked = Command::new("python3")
        .args(["-c", "import sys; print(sys.executable)"])
        .output()
        .unwrap();
    String::from_utf8(asked.stdout).unwrap().trim().into()
}

impl Folder {
    fn check(&self, flags: &[&str], program: &[&str]) -> Ran {
        run_in(
            self.0.path(),
            &[&["check"], flags, &["--"], program].concat(),
            "",
        )
    }

    fn compile(&self, source: &str) -> String {
        let program = self
            .0
            .path()
            .join(format!("student{}", std::env::consts::EXE_SUFFIX))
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

    /// The report on one of the students.
    fn mark(&self, student: &[&str], course: &[&str], habit: usize, mistake: &str) -> Value {
        let (moves, habit) = (
            if course.starts_with(EIGHT) { "8" } else { "4" },
            habit.to_string(),
        );
        let timeout: &[&str] = if mistake == "hangs" {
            &["--timeout", "2"]
        } else {
            &["--timeout", "60"]
        };
        let ran = self.check(
            &[course, timeout, &["--json"]].concat(),
            &[student, &[moves, &habit, mistake]].concat(),
        );
        let report = ran.json();
        assert_eq!(ran.status, i32::from(report["passed"] == false));
        report
    }
}

/// Each mistake is tried where it can show, in a habit that changes from one to the next.
fn assert_all_are_named(student: &[&str], first_habit: usize) {
    let folder = Folder::with(&[]);
    for (course, habit) in [PLAIN, EIGHT, &[EIGHT, TERRAIN].concat(), GRAPH]
        .into_iter()
        .zip(first_habit..)
    {
        let report = folder.mark(student, course, habit % 3, "none");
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
    for ((course, mistake), habit) in faults.into_iter().zip(first_habit..) {
        let report = folder.mark(student, course, habit % 3, mistake);
        assert_eq!(
            report["mistake"],
            mistake,
            "{course:?} in habit {}: {report}",
            habit % 3
        );
        assert!(report["input"].as_str().unwrap().len() < 200, "{report}");
    }
}

#[test]
fn students_of_rust_pass_or_are_told_their_mistake() {
    let folder = Folder::with(&[]);
    assert_all_are_named(
        &[&folder.compile(&source("tests/all/cli/students/student.rs"))],
        0,
    );
}

#[test]
#[ignore = "needs python3"]
fn students_of_python_pass_or_are_told_their_mistake() {
    assert_all_are_named(
        &[&python(), &source("tests/all/cli/students/student.py")],
        1,
    );
}

#[test]
fn the_failing_board_is_drawn_and_saved_with_the_wrong_path() {
    let folder = Folder::with(&[]);
    let student = [
        &folder.compile(&source("tests/all/cli/students/student.rs")),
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

    let told = folder.check(TERRAIN, &student).out;
    assert!(
        [
            "its path      a cheapest",
            "Likely mistake (ignores-terrain)",
            "To mend it"
        ]
        .iter()
        .all(|it| told.contains(it)),
        "{told}"
    );
    folder
        .check(&["--save", "astar.py"], &student)
        .assert_refused("must end in .txt");
    folder
        .check(PLAIN, &["./missing"])
        .assert_refused("cannot start ./missing");
}

const RUST_SEARCH: &str = "
    let (mut g, mut parent) = (vec![f64::MAX; problem.h.len()], vec![None; problem.h.len()]);
    let mut open = vec![problem.start];
    g[problem.start] = 0.0;
    loop {
        open.sort_by(|a, b| (g[*b] + problem.h[*b]).total_cmp(&(g[*a] + problem.h[*a])));
        let here = open.pop()?;
        if here == problem.goal {
            let back: Vec<_> = std::iter::successors(Some(here), |at| parent[*at]).collect();
            return Some(back.into_iter().rev().collect());
        }
        for &(next, cost) in &problem.moves[here] {
            if g[here] + cost < g[next] {
                (g[next], parent[next]) = (g[here] + cost, Some(here));
                open.push(next);
            }
        }
    }";

const PYTHON_SEARCH: &str = "
    waiting, closed = [(0.0, 0.0, [problem.start])], set()
    while waiting:
        waiting.sort()
        _, g, path = waiting.pop(0)
        if path[-1] == problem.goal:
            return path
        if path[-1] not in closed:
            closed.add(path[-1])
            waiting += [(g + cost + problem.h[to], g + cost, path + [to]) for to, cost in problem.moves[path[-1]]]
    return None";

/// A folder with the starter in it, and `search` in place of the line that asks for one.
fn finished(starter: &str, search: &str) -> Folder {
    let text = fs::read_to_string(source(&format!("starters/{starter}"))).unwrap();
    let gap = text
        .lines()
        .find(|line| line.contains("write your search here"))
        .unwrap();
    Folder::with(&[(starter, &text.replace(gap, search))])
}

fn assert_passes_every_course(folder: &Folder, program: &[&str]) {
    for (course, moves) in [
        (PLAIN, "4"),
        (&[EIGHT, TERRAIN].concat(), "8"),
        (GRAPH, "4"),
    ] {
        let ran = folder.check(
            &[course, &["--timeout", "60"]].concat(),
            &[program, &[moves]].concat(),
        );
        assert!(ran.status == 0 && ran.out.starts_with("Passed"), "{ran:?}");
    }
}

#[test]
fn the_rust_starter_needs_only_its_search() {
    let folder = finished("astar.rs", RUST_SEARCH);
    assert_passes_every_course(
        &folder,
        &[&folder.compile(&folder.0.path().join("astar.rs").display().to_string())],
    );
}

#[test]
#[ignore = "needs python3"]
fn the_python_starter_needs_only_its_search() {
    assert_passes_every_course(
        &finished("astar.py", PYTHON_SEARCH),
        &[&python(), "astar.py"],
    );
}

/// Whether the process that wrote its id to this file ends soon.
#[cfg(target_os = "linux")]
fn ends(file: &Path) -> bool {
    let stat = format!("/proc/{}/stat", fs::read_to_string(file).unwrap().trim());
    soon(|| !fs::read_to_string(&stat).is_ok_and(|stat| !stat.contains(") Z ")))
}

#[cfg(target_os = "linux")]
fn soon(done: impl Fn() -> bool) -> bool {
    let started = Instant::now();
    while !done() && started.elapsed() < Duration::from_mins(1) {
        std::thread::sleep(Duration::from_millis(20));
    }
    done()
}

#[cfg(target_os = "linux")]
#[test]
fn an_unruly_program_is_stopped_with_all_that_it_started() {
    let folder = Folder::with(&[]);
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
        assert!(ends(&folder.0.path().join("pid")), "{script}");
    }
    let told = folder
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
        told.contains("  | red alert\n") && told.contains("exit status: 3"),
        "{told}"
    );
}

#[cfg(target_os = "linux")]
#[test]
fn ending_the_check_ends_the_program() {
    let folder = Folder::with(&[]);
    let mut check = Command::new(PROGRAM);
    check
        .current_dir(folder.0.path())
        .args(["check", "--graph", "--timeout", "900", "--"]);
    let mut check = check
        .args(["sh", "-c", "echo $$ > new; mv new pid; exec sleep 900"])
        .spawn()
        .unwrap();
    let pid = folder.0.path().join("pid");
    assert!(soon(|| pid.exists()));
    assert!(
        Command::new("sh")
            .args(["-c", &format!("kill {}", check.id())])
            .status()
            .unwrap()
            .success()
    );
    assert!(!check.wait().unwrap().success() && ends(&pid));
}
