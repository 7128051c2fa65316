//! Sorting a picture's pixels into a few named colours, and guessing what each colour means.
//!
//! A scan or a resized picture has thousands of shades, which is too many for a legend.

use std::ops::Range;

use image::{DynamicImage, GenericImageView, Rgba};

use crate::formats::{legend::Draft, role::Role, sheet::Symbol};

/// The colours that a pixel can count as, the darkest first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum PixelColour {
    Dark,
    Blue,
    Red,
    Magenta,
    Green,
    Cyan,
    Yellow,
    Light,
    /// The part of a robot's map that the robot has not seen.
    Unknown,
}

impl PixelColour {
    /// The symbol for each colour, in the order of the variants.
    pub const NAMES: [&str; 9] = [
        "dark", "blue", "red", "magenta", "green", "cyan", "yellow", "light", "unknown",
    ];
}

/// The grey that robot maps use for [`PixelColour::Unknown`].
const UNKNOWN_GREY: usize = 205;

/// A picture with more greys than this is a scan, or was blurred.
const MAX_CLEAN_GREYS: usize = 32;

/// In a clean picture, this grey and all above it are light.
const MIDDLE_GREY: usize = 128;

/// A pixel whose channels differ by less than this is grey.
const MIN_CHROMA: u32 = 96;

/// How many pixels have each level of grey.
type GreyHistogram = [usize; 256];

/// A pixel, before it is known which greys count as dark.
enum HueOrGrey {
    Hue(PixelColour),
    Grey(usize),
}

fn hue_or_grey(Rgba([red, green, blue, alpha]): Rgba<u8>) -> HueOrGrey {
    let on_white = |channel: u8| 255 - u32::from(255 - channel) * u32::from(alpha) / 255;
    let [red, green, blue] = [red, green, blue].map(on_white);
    let min = red.min(green).min(blue);
    let max = red.max(green).max(blue);
    if max - min < MIN_CHROMA {
        // The eye is most sensitive to green, and least to blue.
        let brightness = (red * 3 + green * 6 + blue) / 10;
        return HueOrGrey::Grey(brightness as usize);
    }
    let is_strong = |channel: u32| channel * 2 > min + max;
    HueOrGrey::Hue(match [red, green, blue].map(is_strong) {
        [true, true, _] => PixelColour::Yellow,
        [true, _, true] => PixelColour::Magenta,
        [_, true, true] => PixelColour::Cyan,
        [true, _, _] => PixelColour::Red,
        [_, true, _] => PixelColour::Green,
        _ => PixelColour::Blue,
    })
}

/// The colour of each pixel, row by row.
pub(super) fn classify(image: &DynamicImage) -> Vec<Vec<PixelColour>> {
    let mut greys: GreyHistogram = [0; 256];
    for (_, _, pixel) in image.pixels() {
        if let HueOrGrey::Grey(grey) = hue_or_grey(pixel) {
            greys[grey] += 1;
        }
    }
    let is_clean = greys.iter().filter(|&&count| count > 0).count() <= MAX_CLEAN_GREYS;
    let first_light = if is_clean {
        MIDDLE_GREY
    } else {
        otsu_threshold(&greys)
    };
    // A blurred edge has that grey too, but no more often than the next grey.
    let has_unknown = greys[UNKNOWN_GREY] > 10 * greys[UNKNOWN_GREY + 1];

    let colour_at = |x, y| match hue_or_grey(image.get_pixel(x, y)) {
        HueOrGrey::Hue(hue) => hue,
        HueOrGrey::Grey(UNKNOWN_GREY) if has_unknown => PixelColour::Unknown,
        HueOrGrey::Grey(grey) if grey < first_light => PixelColour::Dark,
        HueOrGrey::Grey(_) => PixelColour::Light,
    };
    (0..image.height())
        .map(|y| (0..image.width()).map(|x| colour_at(x, y)).collect())
        .collect()
}

/// Otsu's method: the threshold that puts the means of dark and light furthest apart, weighted by
/// how many pixels each has.
fn otsu_threshold(greys: &GreyHistogram) -> usize {
    let count = |levels: Range<usize>| greys[levels].iter().sum::<usize>() as f64;
    let mean = |levels: Range<usize>| {
        let total: f64 = levels
            .clone()
            .map(|grey| grey as f64 * greys[grey] as f64)
            .sum();
        total / count(levels).max(1.0)
    };
    let variance =
        |split| count(0..split) * count(split..256) * (mean(0..split) - mean(split..256)).powi(2);
    (1..256)
        .max_by(|&a, &b| variance(a).total_cmp(&variance(b)))
        .unwrap_or(MIDDLE_GREY)
}

/// Guesses the role of each colour.
pub(super) fn guess(draft: &mut Draft) {
    decide_cat_and_bone(draft);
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

/// If exactly two hues have one tile each, they are the cat and the bone.
fn decide_cat_and_bone(draft: &mut Draft) {
    let is_hue = |symbol: &Symbol| !["dark", "light", "unknown"].contains(&symbol.text.as_str());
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
