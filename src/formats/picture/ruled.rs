//! Reading a picture that is ruled into cells, as most drawings of a grid are.
//!
//! Pixel by pixel, the grid lines would be walls that shut each cell in. So each cell must become
//! one tile. But a maze with thin walls looks much the same, and there the lines do matter. The
//! difference is that a grid has the same line between *every* two cells of its floor.

use std::ops::Range;

use image::{DynamicImage, GenericImageView, RgbaImage};

use super::{
    cell_spans::{CellSpans, LineSensitivity, PictureView, length},
    pixel::{Pixel, brightness, difference, is_grey},
};

/// How much a line must differ from a cell. Faint lines are looked for first, and then only lines
/// that stand out from the noise of a JPEG.
const CONTRASTS: [u32; 3] = [10, 32, 80];

/// How much of a line must show. The first leaves out any writing in the cells, and the second
/// finds lines that are mostly hidden among walls of their own colour.
const VISIBLE_PERCENTS: [u32; 2] = [50, 15];

/// Two cells that differ by less than this are of one colour.
const SAME_COLOUR: u32 = 24;

/// A colour this bright, or brighter, may be the paper.
const PAPER_BRIGHTNESS: usize = 200;

/// The fewest cells in a row or a column.
const MIN_CELLS: usize = 3;

/// A cell's colour is taken from at most this many pixels each way.
const SAMPLES_ACROSS_CELL: u32 = 8;

/// A picture with one pixel for each cell, if this one is ruled into cells.
pub(super) fn reduce(image: &DynamicImage) -> Option<DynamicImage> {
    for contrast in CONTRASTS {
        for percent in VISIBLE_PERCENTS {
            if let Some(grid) = find_grid(image, LineSensitivity { contrast, percent }) {
                return Some(grid.colours);
            }
        }
    }
    None
}

fn find_grid(image: &DynamicImage, sensitivity: LineSensitivity) -> Option<CellGrid<'_>> {
    let [across, down] = [false, true].map(|is_swapped| PictureView { image, is_swapped });
    let columns = CellSpans::find(across, sensitivity)?;
    let rows = CellSpans::find(down, sensitivity)?;
    for reaches_edges in [true, false] {
        let columns = columns.spans(reaches_edges);
        let rows = rows.spans(reaches_edges);
        if columns.len().min(rows.len()) >= MIN_CELLS {
            let grid = CellGrid::new(image, columns, rows, sensitivity.contrast);
            let includes_margin = reaches_edges && grid.has_blank_side();
            if !includes_margin && grid.is_ruled() {
                return Some(grid);
            }
        }
    }
    None
}

/// A picture and the cells that it seems to have.
struct CellGrid<'a> {
    image: &'a DynamicImage,
    columns: Vec<Range<u32>>,
    rows: Vec<Range<u32>>,
    /// One pixel for each cell.
    colours: DynamicImage,
    contrast: u32,
}

impl<'a> CellGrid<'a> {
    fn new(
        image: &'a DynamicImage,
        columns: Vec<Range<u32>>,
        rows: Vec<Range<u32>>,
        contrast: u32,
    ) -> Self {
        let colours = RgbaImage::from_fn(columns.len() as u32, rows.len() as u32, |x, y| {
            cell_colour(image, &columns[x as usize], &rows[y as usize])
        });
        Self {
            image,
            columns,
            rows,
            colours: colours.into(),
            contrast,
        }
    }

    /// Lines may not show on the walls, and either the walls or the floor may be the more common.
    /// So it is enough that they show on one of the two main colours.
    fn is_ruled(&self) -> bool {
        let mut cells: Vec<Pixel> = self.colours.pixels().map(|(_, _, cell)| cell).collect();
        let cell_count = cells.len();
        for _ in 0..2 {
            let Some(colour) = most_common(&cells) else {
                break;
            };
            let before = cells.len();
            cells.retain(|cell| !is_same_colour(*cell, colour));
            let count = before - cells.len();
            // Dark blocks in every cell are shelves or houses, and the lines are the ways between.
            let is_all_blocks = count == cell_count && brightness(colour) < PAPER_BRIGHTNESS;
            if count * 6 >= cell_count && !is_all_blocks && self.shows_lines_on(colour) {
                return true;
            }
        }
        false
    }

    /// Whether the outermost cells on some side are paper with no lines on it, and so are a margin.
    fn has_blank_side(&self) -> bool {
        let (width, height) = self.colours.dimensions();
        let sides = [
            self.colours.view(0, 0, width, 1),
            self.colours.view(0, height - 1, width, 1),
            self.colours.view(0, 0, 1, height),
            self.colours.view(width - 1, 0, 1, height),
        ];
        sides.iter().any(|side| {
            let colour = side.get_pixel(0, 0);
            brightness(colour) >= PAPER_BRIGHTNESS
                && side
                    .pixels()
                    .all(|(_, _, cell)| is_same_colour(cell, colour))
                && !self.shows_lines_on(colour)
        })
    }

    fn shows_lines_on(&self, colour: Pixel) -> bool {
        self.has_lines_between(colour, false) && self.has_lines_between(colour, true)
    }

    /// Whether there is a line between each two cells of this colour that are side by side. With
    /// `is_swapped`, they are one above the other.
    fn has_lines_between(&self, colour: Pixel, is_swapped: bool) -> bool {
        let [picture, colours] =
            [self.image, &self.colours].map(|image| PictureView { image, is_swapped });
        let (columns, rows) = if is_swapped {
            (&self.rows, &self.columns)
        } else {
            (&self.columns, &self.rows)
        };
        let has_colour = |x, y| is_same_colour(colours.pixel(x, y), colour);

        let mut has_any_line = false;
        for (x, pair) in (0..).zip(columns.windows(2)) {
            let crossing = middle_half(&pair[0]).end..middle_half(&pair[1]).start;
            let mut least_ink = u32::MAX;
            let mut most_ink = 0;
            for (y, row) in (0..).zip(rows) {
                if has_colour(x, y) && has_colour(x + 1, y) {
                    let ink = self.line_ink(picture, colours.pixel(x, y), &crossing, row);
                    least_ink = least_ink.min(ink);
                    most_ink = most_ink.max(ink);
                    has_any_line = true;
                }
            }
            // A line that is much heavier in some places is a faint grid with thin walls on it.
            if least_ink == 0 || most_ink / 2 > least_ink {
                return false;
            }
        }
        has_any_line
    }

    /// How heavy the line between two cells is, at its weakest place. It is 0 if it has a gap.
    fn line_ink(
        &self,
        picture: PictureView,
        background: Pixel,
        crossing: &Range<u32>,
        row: &Range<u32>,
    ) -> u32 {
        let ink_at = |y| {
            let differences = crossing
                .clone()
                .map(|x| difference(picture.pixel(x, y), background));
            differences.filter(|ink| *ink >= self.contrast).sum()
        };
        row.clone().map(ink_at).min().unwrap_or(0)
    }
}

fn is_same_colour(one: Pixel, other: Pixel) -> bool {
    difference(one, other) < SAME_COLOUR
}

/// The colour that the most cells have, judging by a sample of them.
fn most_common(cells: &[Pixel]) -> Option<Pixel> {
    const SAMPLE_SIZE: usize = 200;
    let sample = cells.iter().step_by(cells.len() / SAMPLE_SIZE + 1).copied();
    sample.clone().max_by_key(|colour| {
        let alike = sample.clone().filter(|cell| is_same_colour(*cell, *colour));
        alike.count()
    })
}

fn middle_half(span: &Range<u32>) -> Range<u32> {
    let quarter = length(span) / 4;
    span.start + quarter..span.end - quarter
}

/// The median colour of a cell, which leaves out any writing in it. But a coloured mark in the
/// middle of a cell, such as a dot for the start, stands for the whole cell.
fn cell_colour(image: &DynamicImage, columns: &Range<u32>, rows: &Range<u32>) -> Pixel {
    let sampled = |span: &Range<u32>| {
        let middle = middle_half(span);
        let step = length(&middle).div_ceil(SAMPLES_ACROSS_CELL);
        middle.step_by(step as usize)
    };
    let mut pixels = Vec::new();
    for y in sampled(rows) {
        pixels.extend(sampled(columns).map(|x| image.get_pixel(x, y)));
    }
    let coloured_count = pixels.iter().filter(|pixel| !is_grey(**pixel)).count();
    if coloured_count * 4 >= pixels.len() {
        pixels.retain(|pixel| !is_grey(*pixel));
    }
    pixels.sort_by_key(|pixel| brightness(*pixel));
    pixels[pixels.len() / 2]
}
