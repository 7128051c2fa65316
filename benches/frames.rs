//! The game's frame times, memory and idle load on big maps. `docs/performance.md` has the command
//! and the results.
//!
//! Frame times depend on the machine, so each is given as a multiple of the default map's in the
//! same run. The benchmark drives the real window under Xvfb and reads `/proc`, so it runs only on
//! Linux.

#[path = "../tests/all/window/desktop.rs"]
mod desktop;

use std::{
    env,
    fmt::Write,
    fs,
    path::{self, Path},
    thread,
    time::{Duration, Instant},
};

use desktop::{Desktop, Process, eventually};

/// Each scene is measured for about this long.
const SCENE_TIME: Duration = Duration::from_secs(4);
/// The ends of the timeline's slider, in a window of 1280×720.
const TIMELINE_START: (u32, u32) = (195, 693);
const TIMELINE_END: (u32, u32) = (885, 693);
/// The ends of a stroke that paints walls.
const STROKE_START: (u32, u32) = (420, 90);
const STROKE_END: (u32, u32) = (860, 200);

/// One line of the log that the game writes to `CATSTAR_FRAME_LOG`.
struct LoggedFrame {
    milliseconds: f64,
    /// How many steps of the search have been recorded so far.
    recorded_steps: u64,
}

impl LoggedFrame {
    /// Returns `None` for a line that the game has not finished writing.
    fn parse(line: &str) -> Option<Self> {
        let mut fields = line.split(' ');
        let microseconds: u64 = fields.next()?.parse().ok()?;
        let _shown_step = fields.next()?;
        let recorded_steps = fields.next()?.parse().ok()?;
        Some(Self {
            milliseconds: microseconds as f64 / 1000.0,
            recorded_steps,
        })
    }
}

/// A game that is running and logging its frames.
struct RunningGame<'a> {
    desktop: &'a Desktop,
    process: Process,
}

impl<'a> RunningGame<'a> {
    fn start(desktop: &'a Desktop, arguments: &[&str]) -> Self {
        fs::remove_file(desktop.file("frames")).ok();
        // Otherwise the game would offer to restore the autosave of an earlier scene.
        fs::remove_dir_all(desktop.file("catstar")).ok();
        let mut command = desktop.catstar(arguments);
        command.env("CATSTAR_FRAME_LOG", desktop.file("frames"));
        let game = Self {
            desktop,
            process: desktop.open(&mut command),
        };
        eventually(|| (game.frames().len() > 8).then_some(())).expect("the game draws");
        game
    }

    fn frames(&self) -> Vec<LoggedFrame> {
        let log = fs::read_to_string(self.desktop.file("frames")).unwrap_or_default();
        log.lines().filter_map(LoggedFrame::parse).collect()
    }

    /// An idle game draws few frames, and they look very long. This moves the mouse to wake it, and
    /// returns how many frames of the log to skip.
    fn wake(&self) -> usize {
        self.desktop
            .xdotool("mousemove 702 20 sleep 0.1 mousemove 700 20 sleep 0.1");
        self.frames().len() + 1
    }

    /// The milliseconds of each frame drawn while an `xdotool` script runs. The script must keep
    /// the game awake.
    fn frame_times(&self, script: &str) -> Vec<f64> {
        let skipped = self.wake();
        self.desktop.xdotool(script);
        self.frames()
            .iter()
            .skip(skipped)
            .map(|frame| frame.milliseconds)
            .collect()
    }

    /// Waits until four frames in a row add no step, and returns the length of the search.
    fn wait_for_end_of_search(&self) -> u64 {
        let final_steps = || {
            let frames = self.frames();
            let latest = frames.last_chunk::<4>()?;
            let steps = latest[0].recorded_steps;
            let has_ended = steps > 0 && latest.iter().all(|frame| frame.recorded_steps == steps);
            has_ended.then_some(steps)
        };
        eventually(final_steps).expect("the search ends")
    }

    /// Stops the process, so that it takes no processor time from another game.
    fn suspend(&self) {
        self.send_signal("-STOP");
    }

    fn resume(&self) {
        self.send_signal("-CONT");
    }

    fn send_signal(&self, signal: &str) {
        let id = self.process.child.id().to_string();
        let status = self.desktop.command("kill").args([signal, &id]).status();
        assert!(status.unwrap().success());
    }

    fn read_proc(&self, file: &str) -> String {
        let id = self.process.child.id();
        fs::read_to_string(format!("/proc/{id}/{file}")).expect("this is Linux")
    }

    fn peak_megabytes(&self) -> f64 {
        let status = self.read_proc("status");
        let (_, rest) = status.split_once("VmHWM:").expect("the status has a peak");
        let kilobytes: f64 = rest.split_whitespace().next().unwrap().parse().unwrap();
        kilobytes / 1024.0
    }

    /// The processor time that the game has used so far, in clock ticks.
    fn processor_ticks(&self) -> f64 {
        let stat = self.read_proc("stat");
        let fields: Vec<_> = stat.split(' ').collect();
        let user_ticks: f64 = fields[13].parse().unwrap();
        let system_ticks: f64 = fields[14].parse().unwrap();
        user_ticks + system_ticks
    }

    /// The clock ticks of processor time that the game uses in the next [`SCENE_TIME`].
    fn measure_load(&self) -> f64 {
        let before = self.processor_ticks();
        thread::sleep(SCENE_TIME);
        self.processor_ticks() - before
    }
}

/// A script that holds the left button down and moves back and forth between two points.
fn drag_script((from_x, from_y): (u32, u32), (to_x, to_y): (u32, u32)) -> String {
    const MILLISECONDS_PER_MOVE: u32 = 20;
    const MOVES_EACH_WAY: u32 = 30;
    const MOVES_PER_TRIP: u32 = 2 * MOVES_EACH_WAY;
    // Each round trip is a little lower, so that painting reaches new tiles.
    const PIXELS_DOWN_PER_TRIP: u32 = 3;

    let wait = f64::from(MILLISECONDS_PER_MOVE) / 1000.0;
    let mut script = format!("mousemove {from_x} {from_y} mousedown 1");
    for index in 0..SCENE_TIME.as_millis() as u32 / MILLISECONDS_PER_MOVE {
        let moves_from_end = (index % MOVES_PER_TRIP).abs_diff(MOVES_EACH_WAY);
        let between = |from: u32, to: u32| to - (to - from) * moves_from_end / MOVES_EACH_WAY;
        let x = between(from_x, to_x);
        let y = between(from_y, to_y) + index / MOVES_PER_TRIP * PIXELS_DOWN_PER_TRIP;
        write!(script, " mousemove {x} {y} sleep {wait}").unwrap();
    }
    script + " mouseup 1"
}

/// A script that drags the timeline's slider back and forth.
fn scrub_script() -> String {
    drag_script(TIMELINE_START, TIMELINE_END)
}

/// The time that this share of the frames do not exceed. A share of 0.5 gives the median.
fn quantile(times: &[f64], share: f64) -> f64 {
    let mut sorted = times.to_vec();
    sorted.sort_by(f64::total_cmp);
    sorted[((sorted.len() - 1) as f64 * share).round() as usize]
}

/// The default map, playing on a display of its own. Every scene is compared with it.
///
/// A shared machine changes speed from minute to minute, so it is timed just before and just after
/// each scene.
struct ReferenceGame<'a> {
    game: RunningGame<'a>,
    /// Its median frame when it was last timed, in milliseconds.
    median: f64,
}

impl<'a> ReferenceGame<'a> {
    fn start(desktop: &'a Desktop) -> Self {
        let game = RunningGame::start(desktop, &["--speed", "1"]);
        let playing_load = game.measure_load();
        desktop.xdotool("key e sleep 6");
        let idle_share = game.measure_load() / playing_load;
        let megabytes = game.peak_megabytes();
        let median = Self::measure_median(&game);
        println!(
            "default map: median frame {median:.1} ms, {megabytes:.0} MB; left alone, {idle_share:.2} of the load of playing"
        );
        Self { game, median }
    }

    /// Replays the search and times it, then leaves the game suspended.
    fn measure_median(game: &RunningGame) -> f64 {
        game.resume();
        game.desktop.xdotool("key r");
        let median = quantile(&game.frame_times("sleep 1.5"), 0.5);
        game.suspend();
        median
    }

    /// Times `game` while a script runs, and prints the scene's row of the table.
    fn measure_scene(&mut self, scene: &str, game: &RunningGame, script: &str) {
        self.print_row(scene, game, &game.frame_times(script));
    }

    /// Prints how `times`, which were just measured in `game`, compare with the default map's.
    fn print_row(&mut self, scene: &str, game: &RunningGame, times: &[f64]) {
        let before = self.median;
        game.suspend();
        self.median = Self::measure_median(&self.game);
        game.resume();
        let reference = f64::midpoint(before, self.median);
        let median = quantile(times, 0.5) / reference;
        let percentile_99 = quantile(times, 0.99) / reference;
        let longest = quantile(times, 1.0);
        println!("{scene:<44} {median:>6.2} {percentile_99:>6.2} {longest:>9.0}");
    }
}

/// Writes a square board with no walls, and returns the name of its file.
fn write_empty_map(desktop: &Desktop, side: u32) -> String {
    let name = format!("random-{side}.txt");
    let output = desktop
        .catstar(&["generate", "random", "--seed", "1", "--density", "0"])
        .args(["--size", &format!("{side}x{side}")])
        .output()
        .unwrap();
    fs::write(desktop.file(&name), output.stdout).unwrap();
    name
}

/// A city map at several zoom levels, while it is played, scrubbed and painted on.
fn city(desktop: &Desktop, reference: &mut ReferenceGame) {
    // Each press of `=` zooms in by 1.25, starting from half a pixel a tile.
    const PRESSES_AND_PIXELS: [(usize, f64); 7] = [
        (0, 0.5),
        (3, 1.0),
        (9, 4.0),
        (15, 14.0),
        (16, 18.0),
        (18, 28.0),
        (21, 55.0),
    ];
    let (name, map) = if let Some(data) = env::var_os("CATSTAR_DATA") {
        let file = path::absolute(Path::new(&data).join("movingai/London_0_1024.map")).unwrap();
        ("London", file.display().to_string())
    } else {
        ("random 1024²", write_empty_map(desktop, 1024))
    };
    // The search starts in the middle, so that every zoom level shows tiles that it has reached.
    let mut arguments = vec![map.as_str()];
    arguments.extend("--algorithm dijkstra --moves 8 --from 512,512".split(' '));
    let game = RunningGame::start(desktop, &arguments);

    let activities = [
        ("playing", format!("sleep {}", SCENE_TIME.as_secs())),
        ("scrubbing", scrub_script()),
        ("painting", drag_script(STROKE_START, STROKE_END)),
    ];
    for (presses, pixels) in PRESSES_AND_PIXELS {
        let zoom_in = "equal ".repeat(presses);
        desktop.xdotool(&format!("key f sleep 0.3 key {zoom_in} r sleep 0.3"));
        for (activity, script) in &activities {
            let scene = format!("{name}, {pixels} px a tile, {activity}");
            reference.measure_scene(&scene, &game, script);
        }
        desktop.xdotool("key ctrl+z space");
    }
    println!("{name}: {:.0} MB at the peak", game.peak_megabytes());
}

/// Searches that expand every tile of a large empty board.
fn floods(desktop: &Desktop, reference: &mut ReferenceGame) {
    for side in [1024, 4096] {
        let map = write_empty_map(desktop, side);
        let started = Instant::now();
        let game = RunningGame::start(desktop, &[&map, "--algorithm", "dijkstra", "--paused"]);
        let skipped = game.wake();
        desktop.xdotool("key e");
        let steps = game.wait_for_end_of_search();
        let seconds = started.elapsed().as_secs_f64();

        let while_searching: Vec<_> = game
            .frames()
            .iter()
            .skip(skipped)
            .filter(|frame| frame.recorded_steps < steps)
            .map(|frame| frame.milliseconds)
            .collect();
        if !while_searching.is_empty() {
            reference.print_row(&format!("{side}², searching"), &game, &while_searching);
        }

        let scene = format!("{side}², seeking in {steps} steps");
        reference.measure_scene(&scene, &game, &scrub_script());

        desktop.xdotool("key 3 sleep 0.5");
        let scene = format!("{side}², the same in the Explain tab");
        reference.measure_scene(&scene, &game, &scrub_script());

        let megabytes = game.peak_megabytes();
        println!("{side}²: opened and searched in {seconds:.1} s, {megabytes:.0} MB at the peak");
    }
}

/// Graphs of three sizes, seen whole and close up.
fn graphs(desktop: &Desktop, reference: &mut ReferenceGame) {
    for (nodes, edges, zoom_presses) in [(30, 45, 3), (150, 300, 3), (10_000, 100_000, 12)] {
        fs::write(desktop.file("graph.txt"), ring_graph(nodes, edges)).unwrap();
        let game = RunningGame::start(desktop, &["graph.txt", "--speed", "5"]);
        let scene = format!("{nodes} nodes, {edges} edges, playing");
        reference.measure_scene(&scene, &game, "key r sleep 3");

        desktop.xdotool(&format!("key {} sleep 0.3", "equal ".repeat(zoom_presses)));
        let scene = format!("{nodes} nodes, close up, scrubbing");
        reference.measure_scene(&scene, &game, &scrub_script());
    }
}

/// The text of a graph. Each node is joined to the next in a ring, and to some nodes further round.
fn ring_graph(nodes: usize, edges: usize) -> String {
    let mut text = String::new();
    for index in 0..edges {
        let lap = index / nodes;
        let from = index % nodes;
        let to = (from + 1 + lap * (nodes.isqrt() - 1)) % nodes;
        let cost = 1 + index % 7;
        writeln!(text, "n{from} - n{to} {cost}").unwrap();
    }
    text
}

fn main() {
    let desktop = Desktop::new();
    let reference_desktop = Desktop::new();
    let mut reference = ReferenceGame::start(&reference_desktop);
    println!(
        "{:<44} {:>6} {:>6} {:>9}",
        "frames, over the default map's median", "median", "99th", "most, ms"
    );
    let only = env::args()
        .skip(1)
        .find(|argument| !argument.starts_with('-'));
    let is_wanted = |name: &str| only.as_ref().is_none_or(|only| only == name);
    if is_wanted("city") {
        city(&desktop, &mut reference);
    }
    if is_wanted("floods") {
        floods(&desktop, &mut reference);
    }
    if is_wanted("graphs") {
        graphs(&desktop, &mut reference);
    }
}
