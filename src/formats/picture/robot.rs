//! Reading a robot's map as ROS saves it: a short YAML file that names a picture.
//!
//! Each pixel is a tile. Its darkness is the chance that the place is occupied, and the YAML gives
//! the chances above which it counts as occupied and below which it counts as free.

use std::path::PathBuf;

use image::{DynamicImage, GenericImageView, Rgba};

use super::{
    colour::UNKNOWN_GREY,
    decode::{PictureFormat, decode_plain, is_plain},
    pixel::Pixel,
};
use crate::formats::{
    error::ReadError,
    file::MapFile,
    input::{self, MAX_BYTES, NumberedLine, excerpt, local_path, trimmed_lines},
    legend::{self, Draft},
    map::Loaded,
    options::ReadOptions,
    role::Role,
    sheet::{Alphabet, Sheet},
};

/// The keys must be within this many lines of the top.
const MAX_LINES: usize = 100;

/// Whether the text is the YAML of a robot's map.
pub(in crate::formats) fn is_robot_map(source: &str) -> bool {
    let has = |key| value_of(source, key).is_some();
    has("image") && (has("resolution") || has("occupied_thresh"))
}

pub(in crate::formats) fn read_robot_map(
    source: &str,
    file: Option<&MapFile>,
    options: &ReadOptions,
) -> Result<Loaded, ReadError> {
    let thresholds = Thresholds::read(source)?;
    let Some(name) = value_of(source, "image") else {
        return Err(ReadError::new("a robot's map needs an `image` line"));
    };
    let image = read_picture(name.text, file)
        .map_err(|error| name.error(format!("the picture `{}`: {error}", excerpt(name.text))))?;

    let mut alphabet = Alphabet::new();
    let mut cells = Vec::new();
    let mut ids = Vec::new();
    for name in Occupancy::NAMES {
        ids.push(alphabet.id(name).map_err(ReadError::new)?);
    }
    for y in 0..image.height() {
        let id_at = |x| ids[thresholds.occupancy(image.get_pixel(x, y)) as usize];
        cells.push((0..image.width()).map(id_at).collect());
    }

    let mut loaded = legend::read(&Sheet::from_cells(cells, alphabet)?, options, decide_roles)?;
    let notice = format!(
        "each pixel of `{}` is a tile; positions count tiles from the top left, not metres from the origin",
        excerpt(name.text)
    );
    loaded.notices.insert(0, notice);
    Ok(loaded)
}

/// The value on the line `key: value`, without its quotes or a comment.
fn value_of<'a>(source: &'a str, key: &str) -> Option<NumberedLine<'a>> {
    trimmed_lines(source).take(MAX_LINES).find_map(|line| {
        let (name, rest) = line.text.split_once(':')?;
        if !name.trim_end().eq_ignore_ascii_case(key) {
            return None;
        }
        let rest = rest.trim_start();
        let value = match rest.chars().next() {
            Some(quote @ ('"' | '\'')) => rest[1..].split(quote).next()?,
            _ => rest.split(" #").next()?.split("\t#").next()?.trim_end(),
        };
        Some(line.with_text(value))
    })
}

/// Where the picture may be, from the map's folder. Empty unless the text is a robot's map.
pub(in crate::formats) fn robot_picture_paths(source: &str) -> Vec<PathBuf> {
    match value_of(source, "image") {
        Some(name) if is_robot_map(source) => places_to_look(name.text).into(),
        _ => Vec::new(),
    }
}

/// The path is often a full one from the robot's own computer, so the map's folder is tried too.
fn places_to_look(name: &str) -> [PathBuf; 2] {
    let path = local_path(name);
    let file_name = path.file_name().unwrap_or_default().into();
    [path, file_name]
}

fn read_picture(name: &str, file: Option<&MapFile>) -> Result<DynamicImage, ReadError> {
    let Some(file) = file else {
        return Err(ReadError::new(
            "it is in the YAML file's folder, so open that file by its name",
        ));
    };
    let [path, file_name] = places_to_look(name);
    let bytes = file
        .read_beside(&path, MAX_BYTES)
        .or_else(|error| file.read_beside(&file_name, MAX_BYTES).or(Err(error)))?;

    if let Some(format) = PictureFormat::of(&bytes) {
        return format.decode(&bytes);
    }
    match input::decode(&bytes) {
        Ok(decoded) if is_plain(&decoded.text) => decode_plain(&decoded.text),
        _ => Err(ReadError::new("it is not a PGM, PNG, BMP or JPEG picture")),
    }
}

#[derive(Clone, Copy)]
enum Occupancy {
    Occupied,
    Free,
    Unknown,
}

impl Occupancy {
    /// The symbol for each, in the order of the variants.
    const NAMES: [&str; 3] = ["occupied", "free", "unknown"];
}

/// What the YAML says about the meaning of a pixel.
struct Thresholds {
    occupied_above: f64,
    free_below: f64,
    /// White is occupied, and not black.
    is_negated: bool,
    /// A pixel's value is the chance itself, from 0 to 100.
    is_raw: bool,
}

impl Thresholds {
    fn read(source: &str) -> Result<Self, ReadError> {
        let chance = |key, usual| match value_of(source, key) {
            None => Ok(usual),
            Some(value) => match value.text.parse() {
                Ok(chance) if f64::is_finite(chance) => Ok(chance),
                _ => Err(value.quoting_error(format!("`{key}` must be a number from 0 to 1"))),
            },
        };
        let is_negated = match value_of(source, "negate") {
            None => false,
            Some(value) => match value.text.to_lowercase().as_str() {
                "0" | "0.0" | "false" => false,
                "1" | "1.0" | "true" => true,
                _ => return Err(value.quoting_error("`negate` must be 0 or 1")),
            },
        };
        Ok(Self {
            occupied_above: chance("occupied_thresh", 0.65)?,
            free_below: chance("free_thresh", 0.196)?,
            is_negated,
            is_raw: value_of(source, "mode")
                .is_some_and(|mode| mode.text.eq_ignore_ascii_case("raw")),
        })
    }

    fn occupancy(&self, Rgba([red, green, blue, alpha]): Pixel) -> Occupancy {
        let grey = (f64::from(red) + f64::from(green) + f64::from(blue)) / 3.0;
        let chance = if self.is_raw {
            grey / 100.0
        } else if self.is_negated {
            grey / 255.0
        } else {
            1.0 - grey / 255.0
        };
        // ROS 2 saves unexplored places in this grey, together with a threshold that calls it free.
        let is_unexplored = [red, green, blue].map(usize::from) == [UNKNOWN_GREY; 3];
        if alpha == 0 || chance > 1.0 {
            Occupancy::Unknown
        } else if chance > self.occupied_above {
            Occupancy::Occupied
        } else if chance < self.free_below && !is_unexplored {
            Occupancy::Free
        } else {
            Occupancy::Unknown
        }
    }
}

/// The cat keeps out of unknown places, unless the map has no others.
fn decide_roles(draft: &mut Draft) {
    draft.decide_where(|symbol| symbol.text == "occupied", Role::WALL);
    draft.decide_where(|symbol| symbol.text == "free", Role::FLOOR);
    if draft.has(Role::FLOOR) {
        draft.decide_rest(Role::WALL);
    } else {
        draft.decide_rest(Role::FLOOR);
    }
}
