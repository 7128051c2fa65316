//! Lets a test see and use a running game as a player would.
//!
//! The game writes its state and the position of each text to the file that `CATSTAR_PROBE` names.
//! That tells a test where to click. Screenshots then show what was really drawn.

use std::{fs, process::Command};

use image::{Rgb, RgbImage};
use serde_json::Value;

use super::desktop::{Desktop, Process, eventually};

/// What a pixel of the board shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colour {
    Floor,
    Wall,
    Open,
    Closed,
    Path,
}

impl Colour {
    /// Tells the colours apart roughly: walls are dark, the path blue, open green and closed red.
    pub fn of(Rgb(pixel): Rgb<u8>) -> Self {
        match pixel.map(i32::from) {
            [r, g, b] if r.max(g).max(b) < 150 => Self::Wall,
            [r, _, b] if b > r + 40 => Self::Path,
            [r, g, _] if g > r + 25 => Self::Open,
            [r, g, _] if r > g + 50 => Self::Closed,
            _ => Self::Floor,
        }
    }
}

/// A running game. Dropping this kills it at once, with no chance to save.
pub struct Screen<'a> {
    desktop: &'a Desktop,
    _game: Process,
}

/// An x and a y: of a pixel on the screen, or of a tile on the board.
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

    /// What the game has written to standard error.
    pub fn errors(&self) -> String {
        fs::read_to_string(self.desktop.file("errors")).unwrap()
    }

    /// The latest state in the probe's file, or null before the first frame.
    pub fn state(&self) -> Value {
        fs::read(self.desktop.file("probe.json"))
            .map_or(Value::Null, |bytes| serde_json::from_slice(&bytes).unwrap())
    }

    /// Waits until `done` accepts the state, and fails the test if that never happens.
    #[track_caller]
    pub fn wait(&self, done: impl Fn(&Value) -> bool) {
        assert!(
            eventually(|| done(&self.state()).then_some(())).is_some(),
            "{}\n{}",
            self.state(),
            self.errors()
        );
    }

    /// Where the first matching text is. The probe gives each as `[text, x, y]`.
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

    /// Clicks the button with exactly this label.
    pub fn press(&self, label: &str) {
        self.wait_for_text(label);
        self.click(Self::find_text(&self.state(), |text| text == label).unwrap());
    }

    /// Answers the game's own prompt for a file name.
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

    /// Drags in a single move of the mouse, which is the fastest that a drag can be.
    pub fn drag(&self, (from_x, from_y): Point, (to_x, to_y): Point) {
        self.desktop
            .xdotool(&format!("mousemove {from_x} {from_y} mousedown 1"));
        self.let_frames_pass();
        self.desktop
            .xdotool(&format!("mousemove {to_x} {to_y} mouseup 1"));
        self.let_frames_pass();
    }

    /// The pixel at the centre of a graph's node.
    pub fn node(&self, name: &str) -> Point {
        self.wait(|state| state["panes"][0]["nodes"][name].is_array());
        let (x, y): (f64, f64) =
            serde_json::from_value(self.state()["panes"][0]["nodes"][name].clone()).unwrap();
        (x as u32, y as u32)
    }

    /// The pixel at a position on a pane's board, which is measured in tiles.
    pub fn pixel_at(&self, pane: usize, x: f64, y: f64) -> Point {
        let pane = &self.state()["panes"][pane];
        let along = |axis: usize, tiles: f64| {
            (pane["origin"][axis].as_f64().unwrap() + tiles * pane["tile"].as_f64().unwrap()) as u32
        };
        (along(0, x), along(1, y))
    }

    /// The pixel at the centre of a tile.
    pub fn tile_in(&self, pane: usize, (x, y): Point) -> Point {
        self.pixel_at(pane, f64::from(x) + 0.5, f64::from(y) + 0.5)
    }

    pub fn tile(&self, tile: Point) -> Point {
        self.tile_in(0, tile)
    }

    /// A screenshot of the whole display.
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
    pub fn tile_colour(&self, picture: &RgbImage, pane: usize, (x, y): Point) -> Colour {
        Colour::of(picture[self.pixel_at(pane, f64::from(x) + 0.86, f64::from(y) + 0.13)])
    }

    /// How many pixels of a tile are the cat's colour.
    pub fn cat_pixels(&self, picture: &RgbImage, tile: Point) -> usize {
        Self::cat_pixels_near(
            picture,
            self.tile(tile),
            self.state()["panes"][0]["tile"].as_f64().unwrap() as u32 / 2,
        )
    }

    /// How many pixels are the cat's colour, in the square that extends `radius` from a centre.
    pub fn cat_pixels_near(picture: &RgbImage, (centre_x, centre_y): Point, radius: u32) -> usize {
        let mut count = 0;
        for y in centre_y - radius..centre_y + radius {
            for x in centre_x - radius..centre_x + radius {
                let Rgb([red, green, blue]) = picture[(x, y)];
                if red > 220 && (130..190).contains(&green) && blue < 100 {
                    count += 1;
                }
            }
        }
        count
    }
}
