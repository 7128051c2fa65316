//! Looks at a running game: through its probe, and at its pixels.

use std::{fs, process::Command};

use image::RgbImage;
use serde_json::Value;

use super::desktop::{Desktop, Process, eventually};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colour {
    Floor,
    Wall,
    Open,
    Closed,
    Path,
}

impl Colour {
    pub fn of(pixel: [u8; 3]) -> Self {
        match pixel.map(i32::from) {
            [r, g, b] if r.max(g).max(b) < 150 => Self::Wall,
            [r, _, b] if b > r + 40 => Self::Path,
            [r, g, _] if g > r + 25 => Self::Open,
            [r, g, _] if r > g + 50 => Self::Closed,
            _ => Self::Floor,
        }
    }
}

/// Dropping it is `kill -9`.
pub struct Screen<'a> {
    desktop: &'a Desktop,
    _game: Process,
}

type Point = (u32, u32);

impl<'a> Screen<'a> {
    pub fn open(desktop: &'a Desktop, arguments: &[&str]) -> Self {
        Self::run(desktop, &mut desktop.catstar(arguments))
    }

    pub fn run(desktop: &'a Desktop, command: &mut Command) -> Self {
        fs::remove_file(desktop.file("probe.json")).ok();
        command
            .env("CATSTAR_PROBE", desktop.file("probe.json"))
            .stderr(fs::File::create(desktop.file("errors")).unwrap());
        let screen = Self {
            desktop,
            _game: desktop.open(command),
        };
        screen.wait(|state| state["frame"].as_u64() > Some(3));
        screen
    }

    pub fn errors(&self) -> String {
        fs::read_to_string(self.desktop.file("errors")).unwrap()
    }

    pub fn state(&self) -> Value {
        fs::read(self.desktop.file("probe.json"))
            .map_or(Value::Null, |bytes| serde_json::from_slice(&bytes).unwrap())
    }

    #[track_caller]
    pub fn wait(&self, done: impl Fn(&Value) -> bool) {
        assert!(
            eventually(|| done(&self.state()).then_some(())).is_some(),
            "{}\n{}",
            self.state(),
            self.errors()
        );
    }

    fn find_text(state: &Value, matches: impl Fn(&str) -> bool) -> Option<Point> {
        let text = state["texts"]
            .as_array()?
            .iter()
            .find(|text| matches(text[0].as_str().unwrap()))?;
        Some((text[1].as_f64()? as u32, text[2].as_f64()? as u32))
    }

    #[track_caller]
    pub fn wait_for_text(&self, part: &str) {
        self.wait(|state| Self::find_text(state, |text| text.contains(part)).is_some());
    }

    pub fn let_frames_pass(&self) {
        let frame = self.state()["frame"].as_u64().unwrap();
        self.wait(|state| state["frame"].as_u64() > Some(frame + 2));
    }

    pub fn press(&self, label: &str) {
        self.wait_for_text(label);
        self.click(Self::find_text(&self.state(), |text| text == label).unwrap());
    }

    pub fn type_path(&self, path: &str) {
        self.wait_for_text("Cancel");
        self.let_frames_pass();
        self.desktop.xdotool(&format!("type {path}"));
        self.desktop.xdotool("key Return");
        self.wait(|state| Self::find_text(state, |text| text == "Cancel").is_none());
    }

    pub fn click(&self, (x, y): Point) {
        self.desktop.xdotool(&format!("mousemove {x} {y}"));
        self.let_frames_pass();
        self.desktop.xdotool("click 1");
        self.let_frames_pass();
    }

    /// As fast as a drag can be: one leap.
    pub fn drag(&self, from: Point, to: Point) {
        self.desktop
            .xdotool(&format!("mousemove {} {} mousedown 1", from.0, from.1));
        self.let_frames_pass();
        self.desktop
            .xdotool(&format!("mousemove {} {} mouseup 1", to.0, to.1));
        self.let_frames_pass();
    }

    pub fn node(&self, name: &str) -> Point {
        self.wait(|state| state["panes"][0]["nodes"][name].is_array());
        let (x, y): (f64, f64) =
            serde_json::from_value(self.state()["panes"][0]["nodes"][name].clone()).unwrap();
        (x as u32, y as u32)
    }

    pub fn place(&self, pane: usize, x: f64, y: f64) -> Point {
        let pane = &self.state()["panes"][pane];
        let along = |axis: usize, tiles: f64| {
            (pane["origin"][axis].as_f64().unwrap() + tiles * pane["tile"].as_f64().unwrap()) as u32
        };
        (along(0, x), along(1, y))
    }

    pub fn tile_in(&self, pane: usize, (x, y): Point) -> Point {
        self.place(pane, f64::from(x) + 0.5, f64::from(y) + 0.5)
    }

    pub fn tile(&self, tile: Point) -> Point {
        self.tile_in(0, tile)
    }

    pub fn capture(&self) -> RgbImage {
        self.let_frames_pass();
        assert!(
            self.desktop
                .command("import")
                .args(["-window", "root", "png24:shot.png"])
                .status()
                .unwrap()
                .success()
        );
        image::open(self.desktop.file("shot.png"))
            .unwrap()
            .into_rgb8()
    }

    /// A tile's colour near its top right, which no number or figure covers.
    pub fn ground(&self, picture: &RgbImage, pane: usize, (x, y): Point) -> Colour {
        Colour::of(picture[self.place(pane, f64::from(x) + 0.86, f64::from(y) + 0.13)].0)
    }

    pub fn ginger_pixels(&self, picture: &RgbImage, tile: Point) -> usize {
        Self::ginger_within(
            picture,
            self.tile(tile),
            self.state()["panes"][0]["tile"].as_f64().unwrap() as u32 / 2,
        )
    }

    pub fn ginger_within(picture: &RgbImage, (x, y): Point, reach: u32) -> usize {
        let pixels = (y - reach..y + reach)
            .flat_map(|y| (x - reach..x + reach).map(move |x| picture[(x, y)].0));
        pixels
            .filter(|&[r, g, b]| r > 220 && (130..190).contains(&g) && b < 100)
            .count()
    }
}
