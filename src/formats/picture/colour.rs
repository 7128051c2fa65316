//! Sorting a picture's pixels into a few named colours, and guessing what each colour means.
//!
//! A scan or a resized picture has thousands of shades, which is too many for a legend.

use std::ops::Range;

use image::{DynamicImage, GenericImageView};

use super::pixel::{Pixel, brightness, is_grey, on_white};
use crate::formats::{legend::Draft, role::Role, sheet::Symbol};

/// The colours that a pixel can count as, the darkest first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum PixelColour {
    Dark,
    /// Only in a picture that lacks either dark or light, in whose place it stands.
    Grey,
    Blue,
    Red,
    Magenta,
    Green,
    Cyan,
    Yellow,
    Light,
    /// Only in a picture that is drawn in white on nothing. Elsewhere it counts as light.
    Clear,
    /// The part of a robot's map that the robot has not seen.
    Unknown,
}

impl PixelColour {
    /// The symbol for each colour, in the order of the variants.
    pub const NAMES: [&str; 11] = [
        "dark", "grey", "blue", "red", "magenta", "green", "cyan", "yellow", "light", "clear",
        "unknown",
    ];
}

/// The grey that robot maps use for [`PixelColour::Unknown`].
pub(super) const UNKNOWN_GREY: usize = 205;

/// A picture with more greys than this is a scan, or was blurred.
const MAX_CLEAN_GREYS: usize = 32;

/// In a clean picture, this grey and all above it are light.
const MIDDLE_GREY: usize = 128;

/// Greys that are closer than this were meant to be the same.
const MIN_CONTRAST: f64 = 16.0;

/// A pixel with less alpha than this is clear.
const MIN_OPAQUE_ALPHA: u8 = 128;

/// The colour of each pixel, row by row. `is_lossy` says that saving has added noise to them.
pub(super) fn classify(image: &DynamicImage, is_lossy: bool) -> Vec<Vec<PixelColour>> {
    let counts = PixelCounts::of(image);
    let rule = counts.rule_for_greys(is_lossy);
    let has_unknown = counts.has_unknown();
    let colour_of = |pixel: Pixel| {
        if !is_grey(pixel) {
            return hue(pixel);
        }
        let grey = brightness(pixel);
        match rule {
            _ if has_unknown && grey == UNKNOWN_GREY => PixelColour::Unknown,
            GreyRule::ByAlpha if is_clear(pixel) => PixelColour::Clear,
            GreyRule::ByAlpha => PixelColour::Light,
            GreyRule::ByBrightness { split, darker, .. } if grey < split => darker,
            GreyRule::ByBrightness { lighter, .. } => lighter,
        }
    };
    let row = |y| (0..image.width()).map(move |x| image.get_pixel(x, y));
    (0..image.height())
        .map(|y| row(y).map(colour_of).collect())
        .collect()
}

fn is_clear(pixel: Pixel) -> bool {
    let [_, _, _, alpha] = pixel.0;
    alpha < MIN_OPAQUE_ALPHA
}

/// The colour of a pixel that is not grey.
fn hue(pixel: Pixel) -> PixelColour {
    let [red, green, blue] = on_white(pixel);
    let min = red.min(green).min(blue);
    let max = red.max(green).max(blue);
    let is_strong = |channel: u32| channel * 2 > min + max;
    match [red, green, blue].map(is_strong) {
        [true, true, _] => PixelColour::Yellow,
        [true, _, true] => PixelColour::Magenta,
        [_, true, true] => PixelColour::Cyan,
        [true, _, _] => PixelColour::Red,
        [_, true, _] => PixelColour::Green,
        _ => PixelColour::Blue,
    }
}

/// How a picture's grey pixels are divided into two colours.
#[derive(Clone, Copy)]
enum GreyRule {
    /// A grey below `split` is `darker`, and any other is `lighter`.
    ByBrightness {
        split: usize,
        darker: PixelColour,
        lighter: PixelColour,
    },
    ByAlpha,
}

/// How many pixels of each kind a picture has.
struct PixelCounts {
    /// By brightness.
    greys: [usize; 256],
    /// How many of the greys are clear.
    clear: usize,
    coloured: usize,
}

impl PixelCounts {
    fn of(image: &DynamicImage) -> Self {
        let mut counts = Self {
            greys: [0; 256],
            clear: 0,
            coloured: 0,
        };
        for (_, _, pixel) in image.pixels() {
            if is_grey(pixel) {
                counts.greys[brightness(pixel)] += 1;
                counts.clear += usize::from(is_clear(pixel));
            } else {
                counts.coloured += 1;
            }
        }
        counts
    }

    fn has_unknown(&self) -> bool {
        // A blurred edge has that grey too, but no more often than the next grey.
        self.greys[UNKNOWN_GREY] > 10 * self.greys[UNKNOWN_GREY + 1]
    }

    fn rule_for_greys(&self, is_lossy: bool) -> GreyRule {
        use PixelColour::{Dark, Grey, Light};
        let rule = |split, darker, lighter| GreyRule::ByBrightness {
            split,
            darker,
            lighter,
        };
        let split = self.otsu_threshold();
        let has_contrast = self.mean(split..256) - self.mean(0..split) >= MIN_CONTRAST;
        let level_count = self.greys.iter().filter(|&&count| count > 0).count();
        if (is_lossy || level_count > MAX_CLEAN_GREYS) && has_contrast && level_count > 1 {
            return rule(split, Dark, Light);
        }

        // Without both dark and light, something fainter must tell the walls from the floor.
        let dark = self.count(0..MIDDLE_GREY);
        let light = self.count(MIDDLE_GREY..256);
        if (dark == 0 || light == 0) && !self.has_unknown() {
            let is_divided = self.are_main_colours(self.count(0..split), self.count(split..256));
            // A mask has only the values 0 and 1.
            let is_mask = self.count(2..256) == 0;
            if is_divided && light == 0 && (has_contrast || is_mask) {
                return rule(split, Dark, Grey);
            }
            if is_divided && has_contrast {
                return rule(split, Grey, Light);
            }
            if dark == 0 && self.are_main_colours(self.clear, light - self.clear) {
                return GreyRule::ByAlpha;
            }
        }
        rule(MIDDLE_GREY, Dark, Light)
    }

    /// Whether two groups of this many pixels could be the walls and the floor. If the picture has
    /// about as many coloured pixels, those are more likely the walls.
    fn are_main_colours(&self, one: usize, other: usize) -> bool {
        one.min(other) > self.coloured * 2
    }

    fn count(&self, levels: Range<usize>) -> usize {
        self.greys[levels].iter().sum()
    }

    fn mean(&self, levels: Range<usize>) -> f64 {
        let total: f64 = levels
            .clone()
            .map(|grey| grey as f64 * self.greys[grey] as f64)
            .sum();
        total / self.count(levels).max(1) as f64
    }

    /// Otsu's method: the threshold that puts the means of dark and light furthest apart, weighted
    /// by how many pixels each has.
    fn otsu_threshold(&self) -> usize {
        let variance = |split| {
            let weight = self.count(0..split) as f64 * self.count(split..256) as f64;
            weight * (self.mean(0..split) - self.mean(split..256)).powi(2)
        };
        (1..256)
            .max_by(|&a, &b| variance(a).total_cmp(&variance(b)))
            .unwrap_or(MIDDLE_GREY)
    }
}

/// Guesses the role of each colour.
pub(super) fn guess(draft: &mut Draft) {
    decide_cat_and_bone(draft);
    decide_faint_walls(draft);
    decide_coloured_walls(draft);
    // If nothing else could be floor, that grey is the floor and not a robot's unknown.
    let has_floor = draft.has(Role::FLOOR)
        || draft.any_undecided(|symbol| symbol.text != "dark" && symbol.text != "unknown");
    draft.decide_where(
        |symbol| symbol.text == "dark" || (symbol.text == "unknown" && has_floor),
        Role::WALL,
    );
    draft.decide_rest(Role::FLOOR);
}

/// Decides the walls and the floor of a picture that has `grey` or `clear` in it.
fn decide_faint_walls(draft: &mut Draft) {
    let grey_is_frame = draft
        .find("grey")
        .is_some_and(|grey| draft.sheet.has_frame_of(grey));
    let on_black = if grey_is_frame {
        ["grey", "dark"]
    } else {
        ["dark", "grey"]
    };
    for [wall, floor] in [["grey", "light"], ["light", "clear"], on_black] {
        let (Some(mut wall), Some(mut floor)) = (draft.find(wall), draft.find(floor)) else {
            continue;
        };
        // If the user has overruled the guess for one of them, the other changes too.
        if draft.role(wall) == Some(Role::FLOOR) || draft.role(floor) == Some(Role::WALL) {
            std::mem::swap(&mut wall, &mut floor);
        }
        draft.decide(wall, Role::WALL);
        draft.decide(floor, Role::FLOOR);
    }
}

/// If exactly two hues have one tile each, they are the cat and the bone.
fn decide_cat_and_bone(draft: &mut Draft) {
    let greys = ["dark", "grey", "light", "clear", "unknown"];
    let is_hue = |symbol: &Symbol| !greys.contains(&symbol.text.as_str());
    let mut markers = draft.undecided(|symbol| symbol.count == 1 && is_hue(symbol));
    // Green is for the start, and red for the goal.
    markers.sort_by_key(|marker| (marker.text != "green", marker.text == "red"));
    let [cat, bone] = markers[..] else {
        return;
    };
    if !draft.has(Role::Cat) {
        draft.decide(cat, Role::Cat);
    }
    if !draft.has(Role::Bone) {
        draft.decide(bone, Role::Bone);
    }
}

/// In a picture with little black, the walls are the darker of the two most common colours. Other
/// colours are drawings on the floor.
fn decide_coloured_walls(draft: &mut Draft) {
    let mut pair = draft.undecided(|symbol| symbol.text != "unknown");
    pair.truncate(2);
    pair.sort_by_key(|symbol| {
        PixelColour::NAMES
            .iter()
            .position(|name| *name == symbol.text)
    });
    let dark_count = draft.find("dark").map_or(0, |dark| dark.count);
    if let [darker, _] = pair[..]
        && dark_count * 4 < darker.count
        && !draft.has(Role::WALL)
    {
        draft.decide(darker, Role::WALL);
    }
}
