//! Reading a maze from a picture.
//!
//! Each pixel's colour becomes its symbol. Before that, a picture that is `ruled` into cells or was
//! enlarged is reduced to one pixel for each tile, and a margin around the maze is cut off. A
//! `robot` map is read exactly as its YAML file says, with none of those guesses.

mod cell_spans;
mod colour;
mod decode;
mod pixel;
mod png;
mod robot;
mod ruled;

use std::ops::Range;

use image::DynamicImage;

pub(super) use decode::is_plain;
pub(super) use robot::{is_robot_map, read_robot_map, robot_picture_paths};

use super::{
    error::ReadError,
    legend,
    map::Loaded,
    options::ReadOptions,
    sheet::{Alphabet, Sheet, gcd},
};
use colour::PixelColour;
use decode::PictureFormat;

/// Whether the file is a PNG, a BMP, a JPEG or a binary PNM.
pub(super) fn is_binary(bytes: &[u8]) -> bool {
    PictureFormat::of(bytes).is_some()
}

/// Reads a file for which [`is_binary`] is true.
pub(super) fn read(bytes: &[u8], options: &ReadOptions) -> Result<Loaded, ReadError> {
    let format = PictureFormat::of(bytes).ok_or_else(|| ReadError::new("this is not a picture"))?;
    read_image(format.decode(bytes)?, format, options)
}

/// Reads text for which [`is_plain`] is true.
pub(super) fn read_plain(source: &str, options: &ReadOptions) -> Result<Loaded, ReadError> {
    read_image(decode::decode_plain(source)?, PictureFormat::Pnm, options)
}

fn read_image(
    image: DynamicImage,
    format: PictureFormat,
    options: &ReadOptions,
) -> Result<Loaded, ReadError> {
    let is_lossy = format == PictureFormat::Jpeg;
    let mut notices = Vec::new();
    let sheet = if let Some(cells) = ruled::reduce(&image) {
        notices.push(format!(
            "the picture is ruled into {}×{} cells, and each is a tile",
            cells.width(),
            cells.height()
        ));
        to_sheet(colour::classify(&cells, is_lossy), 1)?
    } else {
        let pixels = colour::classify(&image, is_lossy);
        // A large picture takes more memory than all the rest.
        drop(image);
        cut_into_tiles(pixels, &mut notices)?
    };
    let mut loaded = legend::read(&sheet, options, colour::guess)?;
    loaded.notices.splice(..0, notices);
    Ok(loaded)
}

/// Makes a tile of each pixel, or of each block of pixels, inside any margin.
fn cut_into_tiles(
    mut pixels: Vec<Vec<PixelColour>>,
    notices: &mut Vec<String>,
) -> Result<Sheet, ReadError> {
    if let Some(maze) = MazeBounds::find(&pixels) {
        pixels = maze.crop(&pixels);
        notices.push(format!(
            "the margin around the maze is left out, so tile (0, 0) is pixel ({}, {})",
            maze.columns.start, maze.rows.start
        ));
    }
    let block = block_size(&pixels);
    if block > 1 {
        notices.push(format!("each block of {block}×{block} pixels is a tile"));
    }
    to_sheet(pixels, block)
}

/// Takes one pixel from each block as a tile's symbol.
fn to_sheet(pixels: Vec<Vec<PixelColour>>, block: usize) -> Result<Sheet, ReadError> {
    let mut alphabet = Alphabet::new();
    let mut ids = Vec::new();
    for name in PixelColour::NAMES {
        ids.push(alphabet.id(name).map_err(ReadError::new)?);
    }
    let mut cells = Vec::new();
    for row in pixels.into_iter().step_by(block) {
        let colours = row.into_iter().step_by(block);
        cells.push(colours.map(|colour| ids[colour as usize]).collect());
    }
    Sheet::from_cells(cells, alphabet)
}

/// The pixels that a maze takes up, inside a white or clear margin.
struct MazeBounds {
    rows: Range<usize>,
    columns: Range<usize>,
}

impl MazeBounds {
    /// Finds a maze that has both a margin and a way in. The margin must go, or the cat would walk
    /// around the outside.
    fn find(pixels: &[Vec<PixelColour>]) -> Option<Self> {
        let width = pixels[0].len();
        let height = pixels.len();
        // "Ink" is any pixel that is not of the paper's colour.
        let has_clear = pixels.iter().any(|row| row.contains(&PixelColour::Clear));
        let paper = if has_clear {
            PixelColour::Clear
        } else {
            PixelColour::Light
        };
        let mut row_ink = vec![0; height];
        let mut column_ink = vec![0; width];
        for (y, row) in pixels.iter().enumerate() {
            for (x, &colour) in row.iter().enumerate() {
                if colour != paper {
                    row_ink[y] += 1;
                    column_ink[x] += 1;
                }
            }
        }
        let rows = frame_range(&row_ink)?;
        let columns = frame_range(&column_ink)?;

        // The ink on each side of the frame, and that side's length.
        let sides = [
            (row_ink[rows.start], columns.len()),
            (row_ink[rows.end - 1], columns.len()),
            (column_ink[columns.start], rows.len()),
            (column_ink[columns.end - 1], rows.len()),
        ];
        let has_margin = columns.len() < width || rows.len() < height;
        let has_way_in = sides.iter().any(|(ink, length)| ink < length);
        let is_frame = sides.iter().all(|(ink, length)| ink * 4 >= length * 3);
        (has_margin && has_way_in && is_frame).then_some(Self { rows, columns })
    }

    fn crop(&self, pixels: &[Vec<PixelColour>]) -> Vec<Vec<PixelColour>> {
        pixels[self.rows.clone()]
            .iter()
            .map(|row| row[self.columns.clone()].to_vec())
            .collect()
    }
}

/// Given the ink in each row (or column), the range from the first heavy one to the last.
fn frame_range(ink: &[usize]) -> Option<Range<usize>> {
    let most = *ink.iter().max()?;
    let is_heavy = |amount: &usize| amount * 2 > most;
    let first = ink.iter().position(is_heavy)?;
    let last = ink.iter().rposition(is_heavy)?;
    // A blurred frame has a line or two of stray pixels outside it.
    let outside: usize = ink[..first].iter().chain(&ink[last + 1..]).sum();
    (outside <= most && last - first > 3).then_some(first..last + 1)
}

/// How many times the picture was enlarged: the colour changes only at multiples of this.
fn block_size(pixels: &[Vec<PixelColour>]) -> usize {
    let changes_across = pixels
        .iter()
        .flat_map(|row| (1..row.len()).filter(|&x| row[x] != row[x - 1]));
    let changes_down = (1..pixels.len()).filter(|&y| pixels[y] != pixels[y - 1]);
    match gcd(changes_across.chain(changes_down)) {
        // The picture is all one colour.
        0 => 1,
        block => gcd([block, pixels[0].len(), pixels.len()]),
    }
}
