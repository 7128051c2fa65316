//! The few shades that a picture's pixels are sorted into, and what they tend to mean.

use image::{DynamicImage, GenericImageView, Rgba};

use crate::formats::legend::{Draft, Role};

/// The darkest first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shade {
    Dark,
    Blue,
    Red,
    Magenta,
    Green,
    Cyan,
    Yellow,
    Light,
    /// What a robot has not seen.
    Unknown,
}

impl Shade {
    pub const NAMES: [&str; 9] = [
        "dark", "blue", "red", "magenta", "green", "cyan", "yellow", "light", "unknown",
    ];
}

const UNKNOWN_GREY: u8 = 205;

/// A picture with more greys than this is a scan, or was blurred.
const MOST_PLAIN_GREYS: usize = 32;

/// A pixel's colour as it looks on white paper or, if it has none, its grey.
fn hue_or_grey(Rgba([red, green, blue, alpha]): Rgba<u8>) -> Result<Shade, u8> {
    let channels =
        [red, green, blue].map(|channel| 255 - u32::from(255 - channel) * u32::from(alpha) / 255);
    let [red, green, blue] = channels;
    let (least, most) = (red.min(green).min(blue), red.max(green).max(blue));
    match channels.map(|channel| channel * 2 > least + most) {
        _ if most - least < 96 => Err(((red * 3 + green * 6 + blue) / 10) as u8),
        [true, true, _] => Ok(Shade::Yellow),
        [true, _, true] => Ok(Shade::Magenta),
        [_, true, true] => Ok(Shade::Cyan),
        [true, ..] => Ok(Shade::Red),
        [_, true, _] => Ok(Shade::Green),
        _ => Ok(Shade::Blue),
    }
}

pub(super) fn of_pixels(image: &DynamicImage) -> super::Shades {
    let mut greys = [0; 256];
    image
        .pixels()
        .filter_map(|(.., pixel)| hue_or_grey(pixel).err())
        .for_each(|grey| greys[usize::from(grey)] += 1);
    let is_plain = greys.iter().filter(|&&count| count > 0).count() <= MOST_PLAIN_GREYS;
    let first_light = if is_plain { 128 } else { best_split(&greys) };
    // A blur passes through that grey too, but no more often than through the next.
    let has_unknown = greys[usize::from(UNKNOWN_GREY)] > 10 * greys[usize::from(UNKNOWN_GREY) + 1];
    let shade = |x, y| match hue_or_grey(image.get_pixel(x, y)) {
        Ok(hue) => hue,
        Err(UNKNOWN_GREY) if has_unknown => Shade::Unknown,
        Err(grey) if usize::from(grey) < first_light => Shade::Dark,
        Err(_) => Shade::Light,
    };
    (0..image.height())
        .map(|y| (0..image.width()).map(|x| shade(x, y)).collect())
        .collect()
}

/// Otsu's threshold: the one that sets the means of dark and light furthest apart, weighed by their sizes.
fn best_split(greys: &[usize; 256]) -> usize {
    let count = |part: std::ops::Range<usize>| greys[part].iter().sum::<usize>() as f64;
    let mean = |part: std::ops::Range<usize>| {
        part.clone()
            .map(|grey| grey as f64 * greys[grey] as f64)
            .sum::<f64>()
            / count(part).max(1.0)
    };
    let spread =
        |split| count(0..split) * count(split..256) * (mean(0..split) - mean(split..256)).powi(2);
    (1..256)
        .max_by(|&one, &other| spread(one).total_cmp(&spread(other)))
        .unwrap_or(128)
}

pub(super) fn guess(draft: &mut Draft) {
    let is_colour = |name: &str| Shade::NAMES[1..7].contains(&name);
    let mut marks = draft.open(|symbol| symbol.count == 1 && is_colour(&symbol.text));
    marks.sort_by_key(|mark| (mark.text != "green", mark.text == "red"));
    if let [cat, bone] = marks[..] {
        for (mark, role) in [(cat, Role::Cat), (bone, Role::Bone)] {
            if !draft.has(role) {
                draft.decide(mark, role);
            }
        }
    }
    // Where one of the two commonest shades is a colour, the darker is the ink. Other colours are drawn on the floor.
    let mut pair = draft.open(|symbol| symbol.text != "unknown");
    pair.truncate(2);
    pair.sort_by_key(|symbol| Shade::NAMES.iter().position(|name| *name == symbol.text));
    let dark = draft.find("dark").map_or(0, |dark| dark.count);
    if let [ink, _] = pair[..]
        && dark * 4 < ink.count
        && !draft.has(Role::WALL)
    {
        draft.decide(ink, Role::WALL);
    }
    let has_floor = draft.has(Role::FLOOR)
        || !draft
            .open(|symbol| !["dark", "unknown"].contains(&&*symbol.text))
            .is_empty();
    draft.decide_each(|symbol| {
        Some(
            if symbol.text == "dark" || symbol.text == "unknown" && has_floor {
                Role::WALL
            } else {
                Role::FLOOR
            },
        )
    });
}
