//! Finding where the cells of a ruled picture would be, along one of its two directions.
//!
//! The colour changes wherever a grid line begins or ends. So the cells are the long stretches in
//! which it seldom changes, and they are evenly spaced. `ruled` checks that the lines are there.

use std::ops::Range;

use image::{DynamicImage, GenericImageView};

use super::pixel::{Pixel, difference};

/// A smaller cell could just as well be a few tiles of one pixel each.
const MIN_CELL_PIXELS: u32 = 4;

/// This many rows are enough to show where the colour changes.
const SAMPLED_ROWS: u32 = 256;

/// The step between the sampled rows. It is a prime above any height, so that they cannot keep in
/// step with the grid's own spacing.
const SAMPLE_STEP: u32 = 7919;

/// A picture, perhaps with x and y swapped. Code that handles columns then handles rows too.
#[derive(Clone, Copy)]
pub(super) struct PictureView<'a> {
    pub image: &'a DynamicImage,
    pub is_swapped: bool,
}

impl PictureView<'_> {
    pub fn pixel(self, x: u32, y: u32) -> Pixel {
        if self.is_swapped {
            self.image.get_pixel(y, x)
        } else {
            self.image.get_pixel(x, y)
        }
    }

    fn size(self) -> (u32, u32) {
        let (width, height) = self.image.dimensions();
        if self.is_swapped {
            (height, width)
        } else {
            (width, height)
        }
    }
}

/// How clear the edge of a line must be.
#[derive(Clone, Copy)]
pub(super) struct LineSensitivity {
    /// The least change of colour that counts.
    pub contrast: u32,
    /// How much of its length must show, compared with the edge that shows the most.
    pub percent: u32,
}

/// The pixels that each column of cells takes up.
pub(super) struct CellSpans {
    /// The columns that have a line on both sides.
    inner: Vec<Range<u32>>,
    /// Between those and the edges of the picture, there may be more cells or only a margin.
    before: Vec<Range<u32>>,
    after: Vec<Range<u32>>,
}

impl CellSpans {
    pub fn find(view: PictureView, sensitivity: LineSensitivity) -> Option<Self> {
        let stretches = even_stretches(view, sensitivity);
        let [first, middle @ .., last] = &stretches[..] else {
            return None;
        };
        let spacing = Spacing::of(middle)?;
        let mut inner = Vec::new();
        for stretch in middle {
            // A short stretch is the inside of a thick line.
            if length(stretch) * 2 > spacing.cell {
                inner.extend(spacing.divide(stretch)?);
            }
        }
        let is_evenly_spaced = inner.windows(2).all(|pair| {
            let line = pair[1].start - pair[0].end;
            line <= spacing.line + spacing.tolerance()
        });
        is_evenly_spaced.then(|| Self {
            inner,
            before: spacing.divide(first).unwrap_or_default(),
            after: spacing.divide(last).unwrap_or_default(),
        })
    }

    pub fn spans(&self, reaches_edges: bool) -> Vec<Range<u32>> {
        if reaches_edges {
            [&self.before[..], &self.inner, &self.after].concat()
        } else {
            self.inner.clone()
        }
    }
}

pub(super) fn length(span: &Range<u32>) -> u32 {
    span.end - span.start
}

/// Cuts the picture's width at each column where the colour changes in many rows.
fn even_stretches(view: PictureView, sensitivity: LineSensitivity) -> Vec<Range<u32>> {
    let (width, height) = view.size();
    let mut changes = vec![0; width as usize];
    for sample in 0..height.min(SAMPLED_ROWS) {
        let y = sample * SAMPLE_STEP % height;
        let mut previous = view.pixel(0, y);
        for x in 1..width {
            let pixel = view.pixel(x, y);
            if pixel != previous && difference(pixel, previous) >= sensitivity.contrast {
                changes[x as usize] += 1;
            }
            previous = pixel;
        }
    }
    let most_changes = changes.iter().copied().max().unwrap_or(0);

    let mut stretches = Vec::new();
    let mut start = 0;
    for x in 1..width {
        if changes[x as usize] * 100 > most_changes * sensitivity.percent {
            stretches.push(start..x);
            start = x;
        }
    }
    stretches.push(start..width);
    stretches
}

/// The usual widths of a cell and of the line between two cells, in pixels.
struct Spacing {
    cell: u32,
    line: u32,
}

impl Spacing {
    /// `None` unless there are cells with thin lines between them.
    fn of(stretches: &[Range<u32>]) -> Option<Self> {
        let is_about =
            |stretch: &Range<u32>, size: u32| length(stretch).abs_diff(size) <= 1 + size / 10;
        let stretches_of_size = |size| stretches.iter().filter(move |other| is_about(other, size));
        // The cells are the stretches of one size that together take up the most room.
        let cell = stretches
            .iter()
            .map(length)
            .filter(|size| *size >= MIN_CELL_PIXELS)
            .max_by_key(|size| stretches_of_size(*size).map(length).sum::<u32>())?;

        let cells: Vec<_> = stretches_of_size(cell).collect();
        let mut gaps: Vec<_> = cells
            .windows(2)
            .map(|pair| pair[1].start - pair[0].end)
            .filter(|gap| *gap < cell)
            .collect();
        gaps.sort_unstable();
        let line = *gaps.get(gaps.len() / 2)?;
        (line > 0 && line * 3 <= cell).then_some(Self { cell, line })
    }

    /// Lines do not fall exactly on pixels in a picture that was resized or drawn by hand.
    fn tolerance(&self) -> u32 {
        1 + self.cell / 8
    }

    /// The cells in a stretch. There are several where the lines cannot be seen, as among walls of
    /// the lines' own colour. `None` if no whole number of cells fits.
    fn divide(&self, stretch: &Range<u32>) -> Option<Vec<Range<u32>>> {
        let pitch = self.cell + self.line;
        let total = length(stretch);
        let count = (total + pitch / 2) / pitch;
        if count == 0 || total.abs_diff(count * pitch) > self.line + self.tolerance() + count / 2 {
            return None;
        }
        let boundary = |index: u32| stretch.start + total * index / count;
        Some((0..count).map(|i| boundary(i)..boundary(i + 1)).collect())
    }
}
