//! The game's frame times, memory and idle load on big maps, against the default map in the same run.
//!
//! It drives the real window under Xvfb and reads `/proc`, so it runs on Linux. `docs/performance.md` has the command.

#[path = "../tests/all/window/desktop.rs"]
mod desktop;

use std::{
    env,
    fmt::Write,
    fs,
    path::PathBuf,
    thread,
    time::{Duration, Instant},
};

use desktop::{Desktop, Process, eventually};

/// Each scene is watched for about this long.
const WATCH: Duration = Duration::from_secs(4);
/// The ends of the timeline, in a window of 1280×720.
const TIMELINE: (u32, u32, u32) = (195, 885, 699);

struct Run<'a> {
    desktop: &'a Desktop,
    game: Process,
}

/// A frame's length in milliseconds, the step shown, and the last step recorded.
type Frame = (f64, u64, u64);

impl<'a> Run<'a> {
    fn start(desktop: &'a Desktop, arguments: &[&str]) -> Self {
        fs::remove_file(desktop.file("frames")).ok();
        // Work left by an earlier run would be offered back.
        fs::remove_dir_all(desktop.file("catstar")).ok();
        let run = Self {
            desktop,
            game: desktop.open(
                desktop
                    .catstar(arguments)
                    .env("CATSTAR_FRAME_LOG", desktop.file("frames")),
            ),
        };
        eventually(|| (run.frames().len() > 8).then_some(())).expect("the game draws");
        run
    }

    fn frames(&self) -> Vec<Frame> {
        let log = fs::read_to_string(self.desktop.file("frames")).unwrap_or_default();
        let frame = |line: &str| {
            let mut numbers = line.split(' ').map(|number| number.parse::<u64>().ok());
            Some((
                numbers.next()?? as f64 / 1000.0,
                numbers.next()??,
                numbers.next()??,
            ))
        };
        log.lines().filter_map(frame).collect()
    }

    /// Ends any doze, and gives the number of frames that may have been part of it.
    fn wake(&self) -> usize {
        self.desktop
            .xdotool("mousemove 702 20 sleep 0.1 mousemove 700 20 sleep 0.1");
        self.frames().len() + 1
    }

    /// The lengths of the frames drawn while `script` runs, shortest first. It must keep the game awake.
    fn watch(&self, script: &str) -> Vec<f64> {
        let before = self.wake();
        self.desktop.xdotool(script);
        let mut times: Vec<f64> = self
            .frames()
            .iter()
            .skip(before)
            .map(|frame| frame.0)
            .collect();
        times.sort_by(f64::total_cmp);
        times
    }

    /// Waits until the whole search is recorded, and gives its length.
    fn recorded(&self) -> u64 {
        let settled = || {
            let frames = self.frames();
            let last = frames.last_chunk::<4>()?;
            last.iter()
                .all(|frame| frame.2 == last[0].2 && frame.2 > 0)
                .then_some(last[0].2)
        };
        eventually(settled).expect("the search ends")
    }

    fn signal(&self, signal: &str) {
        assert!(
            self.desktop
                .command("kill")
                .args([signal, &self.game.0.id().to_string()])
                .status()
                .unwrap()
                .success()
        );
    }

    fn read_proc(&self, file: &str) -> String {
        fs::read_to_string(format!("/proc/{}/{file}", self.game.0.id())).expect("this is Linux")
    }

    fn peak_megabytes(&self) -> f64 {
        let status = self.read_proc("status");
        let peak = status.lines().find_map(|line| {
            line.strip_prefix("VmHWM:")?
                .trim()
                .strip_suffix(" kB")?
                .parse::<f64>()
                .ok()
        });
        peak.expect("the status has a peak") / 1024.0
    }

    /// Clock ticks of processor time used in one watch.
    fn load(&self) -> f64 {
        let ticks = || {
            self.read_proc("stat")
                .split(' ')
                .skip(13)
                .take(2)
                .map(|ticks| ticks.parse::<f64>().unwrap())
                .sum::<f64>()
        };
        let before = ticks();
        thread::sleep(WATCH);
        ticks() - before
    }
}

/// Holds the left button down and sweeps between two points, a move every 20 milliseconds.
fn sweep(from: (u32, u32), to: (u32, u32)) -> String {
    let mut script = format!("mousemove {} {} mousedown 1", from.0, from.1);
    for moves in 0..WATCH.as_millis() as u32 / 20 {
        let share = (moves % 60).abs_diff(30);
        let along = |from: u32, to: u32| to - (to - from) * share / 30;
        write!(
            script,
            " mousemove {} {} sleep 0.02",
            along(from.0, to.0),
            along(from.1, to.1) + moves / 60 * 3
        )
        .unwrap();
    }
    script + " mouseup 1"
}

fn scrub() -> String {
    sweep((TIMELINE.0, TIMELINE.2 - 6), (TIMELINE.1, TIMELINE.2 - 6))
}

fn at(times: &[f64], share: f64) -> f64 {
    times[((times.len() - 1) as f64 * share).round() as usize]
}

/// The default map, playing on a display of its own.
///
/// A shared machine changes speed from minute to minute, so it is timed just before and just after each scene.
struct Yardstick<'a> {
    run: Run<'a>,
    latest: f64,
}

impl<'a> Yardstick<'a> {
    fn new(desktop: &'a Desktop) -> Self {
        let run = Run::start(desktop, &["--speed", "1"]);
        let playing = run.load();
        desktop.xdotool("key e sleep 6");
        let (idle, megabytes) = (run.load() / playing, run.peak_megabytes());
        let mut yardstick = Self { run, latest: 0.0 };
        yardstick.time();
        println!(
            "default map: median frame {:.1} ms, {megabytes:.0} MB; left alone, {idle:.2} of the load of playing",
            yardstick.latest
        );
        yardstick
    }

    fn time(&mut self) {
        self.run.signal("-CONT");
        self.run.desktop.xdotool("key r");
        self.latest = at(&self.run.watch("sleep 1.5"), 0.5);
        self.run.signal("-STOP");
    }

    fn report(&mut self, scene: &str, run: &Run, times: &[f64]) {
        let before = self.latest;
        run.signal("-STOP");
        self.time();
        run.signal("-CONT");
        let (baseline, [median, tail, longest]) = (
            f64::midpoint(before, self.latest),
            [0.5, 0.99, 1.0].map(|share| at(times, share)),
        );
        println!(
            "{scene:<44} {:>6.2} {:>6.2} {longest:>9.0}",
            median / baseline,
            tail / baseline
        );
    }
}

fn generated(desktop: &Desktop, kind: &str, side: u32, density: &str) -> String {
    let name = format!("{kind}-{side}.txt");
    let map = desktop
        .catstar(&[
            "generate",
            kind,
            "--size",
            &format!("{side}x{side}"),
            "--seed",
            "1",
            "--density",
            density,
        ])
        .output();
    fs::write(desktop.file(&name), map.unwrap().stdout).unwrap();
    name
}

fn city(desktop: &Desktop, yardstick: &mut Yardstick) {
    let london = env::var_os("CATSTAR_DATA").map(|data| {
        std::path::absolute(PathBuf::from(data).join("movingai/London_0_1024.map")).unwrap()
    });
    let (name, map) = london.map_or_else(
        || ("random 1024²", generated(desktop, "random", 1024, "0")),
        |path| ("London", path.display().to_string()),
    );
    // From the middle, so that every zoom looks at reached tiles.
    let run = Run::start(
        desktop,
        &[
            &map,
            "--algorithm",
            "dijkstra",
            "--moves",
            "8",
            "--from",
            "512,512",
        ],
    );
    // A press zooms by 1.25, from half a pixel a tile.
    for (presses, pixels) in [
        (0, 0.5),
        (3, 1.0),
        (9, 4.0),
        (15, 14.0),
        (16, 18.0),
        (18, 28.0),
        (21, 55.0),
    ] {
        desktop.xdotool(&format!(
            "key f sleep 0.3 key {} r sleep 0.3",
            "equal ".repeat(presses)
        ));
        yardstick.report(
            &format!("{name}, {pixels} px a tile, playing"),
            &run,
            &run.watch(&format!("sleep {}", WATCH.as_secs())),
        );
        yardstick.report(
            &format!("{name}, {pixels} px a tile, scrubbing"),
            &run,
            &run.watch(&scrub()),
        );
        yardstick.report(
            &format!("{name}, {pixels} px a tile, painting"),
            &run,
            &run.watch(&sweep((420, 90), (860, 200))),
        );
        desktop.xdotool("key ctrl+z space");
    }
    println!("{name}: {:.0} MB at the peak", run.peak_megabytes());
}

fn floods(desktop: &Desktop, yardstick: &mut Yardstick) {
    for side in [1024, 4096] {
        let map = generated(desktop, "random", side, "0");
        let started = Instant::now();
        let run = Run::start(desktop, &[&map, "--algorithm", "dijkstra", "--paused"]);
        let before = run.wake();
        desktop.xdotool("key e");
        let (steps, seconds) = (run.recorded(), started.elapsed().as_secs_f64());
        let mut searching: Vec<_> = run
            .frames()
            .iter()
            .skip(before)
            .filter(|frame| frame.2 < steps)
            .map(|frame| frame.0)
            .collect();
        searching.sort_by(f64::total_cmp);
        if !searching.is_empty() {
            yardstick.report(&format!("{side}², searching"), &run, &searching);
        }
        yardstick.report(
            &format!("{side}², seeking in {steps} steps"),
            &run,
            &run.watch(&scrub()),
        );
        desktop.xdotool("key 3 sleep 0.5");
        yardstick.report(
            &format!("{side}², the same in the Explain tab"),
            &run,
            &run.watch(&scrub()),
        );
        println!(
            "{side}²: opened and searched in {seconds:.1} s, {:.0} MB at the peak",
            run.peak_megabytes()
        );
    }
}

/// Each node is joined to the next in a ring, and to others some rows further round.
fn graphs(desktop: &Desktop, yardstick: &mut Yardstick) {
    for (nodes, edges) in [(30, 45), (150, 300), (10_000, 100_000)] {
        let edge = |index: usize| {
            let reach = 1 + index / nodes * (usize::isqrt(nodes) - 1);
            format!(
                "n{} - n{} {}\n",
                index % nodes,
                (index + reach) % nodes,
                1 + index % 7
            )
        };
        fs::write(
            desktop.file("graph.txt"),
            (0..edges).map(edge).collect::<String>(),
        )
        .unwrap();
        let run = Run::start(desktop, &["graph.txt", "--speed", "5"]);
        yardstick.report(
            &format!("{nodes} nodes, {edges} edges, playing"),
            &run,
            &run.watch("key r sleep 3"),
        );
        desktop.xdotool(&format!(
            "key {} sleep 0.3",
            "equal ".repeat(if nodes > 150 { 12 } else { 3 })
        ));
        yardstick.report(
            &format!("{nodes} nodes, close up, scrubbing"),
            &run,
            &run.watch(&scrub()),
        );
    }
}

fn main() {
    let (desktop, other_desktop) = (Desktop::new(), Desktop::new());
    let mut yardstick = Yardstick::new(&other_desktop);
    println!(
        "{:<44} {:>6} {:>6} {:>9}",
        "frames, over the default map's median", "median", "99th", "most, ms"
    );
    let only = env::args()
        .skip(1)
        .find(|argument| !argument.starts_with('-'));
    let scenes = [
        ("city", city as fn(&Desktop, &mut Yardstick)),
        ("floods", floods),
        ("graphs", graphs),
    ];
    for (_, scene) in scenes
        .iter()
        .filter(|(name, _)| only.as_ref().is_none_or(|only| only == name))
    {
        scene(&desktop, &mut yardstick);
    }
}
