//! Encodes pictures as a small GIF.
//!
//! Little changes from one step of a search to the next, so each frame holds only the pixels that
//! changed, and the rest is transparent. A frame can have only 256 colours, so each gets a palette
//! that suits those pixels.

use std::{cmp::Reverse, collections::HashMap};

use bevy::math::{URect, UVec2};
use color_quant::NeuQuant;
use gif::{DisposalMethod, Encoder, EncodingError, Frame, Repeat};
use image::{Rgb, RgbImage};

/// Red, green and blue.
type RgbBytes = [u8; 3];

const PALETTE_SIZE: usize = 256;
/// The palette's last entry is for the pixels that have not changed.
const TRANSPARENT: u8 = 255;
/// This many of the most common colours are kept exactly, so that flat areas do not flicker.
const EXACT_COLOURS: usize = 127;
/// This many more are chosen to be close to all the other colours.
const APPROXIMATE_COLOURS: usize = 128;
/// Two colours within this squared distance share one exact entry.
const SIMILAR_DISTANCE: u32 = 30;
/// `NeuQuant` needs many samples to give a good palette, however few colours there are.
const MIN_SAMPLES: usize = 20_000;

/// A GIF that is being written, in memory.
pub struct GifEncoder {
    encoder: Encoder<Vec<u8>>,
    previous: Option<RgbImage>,
}

struct ChangedPixel {
    position: UVec2,
    colour: RgbBytes,
}

impl GifEncoder {
    pub fn new(width: u32, height: u32) -> Result<Self, EncodingError> {
        let mut encoder = Encoder::new(Vec::new(), width as u16, height as u16, &[])?;
        encoder.set_repeat(Repeat::Infinite)?;
        Ok(Self {
            encoder,
            previous: None,
        })
    }

    /// Adds `picture`, to be shown for `seconds`.
    pub fn add_frame(&mut self, picture: RgbImage, seconds: f32) -> Result<(), EncodingError> {
        let mut frame = frame_of(&self.changes_in(&picture));
        // The frames before this one stay, and show through its transparent pixels.
        frame.dispose = DisposalMethod::Keep;
        // A GIF counts time in hundredths of a second.
        frame.delay = (seconds * 100.0).round() as u16;
        self.previous = Some(picture);
        self.encoder.write_frame(&frame)
    }

    /// Returns the bytes of the file.
    pub fn finish(self) -> Result<Vec<u8>, EncodingError> {
        self.encoder.into_inner()
    }

    fn changes_in(&self, picture: &RgbImage) -> Vec<ChangedPixel> {
        let mut changes = Vec::new();
        for (x, y, &Rgb(colour)) in picture.enumerate_pixels() {
            if let Some(previous) = &self.previous
                && previous[(x, y)] == Rgb(colour)
            {
                continue;
            }
            changes.push(ChangedPixel {
                position: UVec2::new(x, y),
                colour,
            });
        }
        changes
    }
}

/// The smallest frame that holds all the `changes`. With none, it is one transparent pixel.
fn frame_of(changes: &[ChangedPixel]) -> Frame<'static> {
    let colours = colours_by_frequency(changes);
    let mut palette = choose_palette(&colours);
    let indices: HashMap<RgbBytes, u8> = colours
        .iter()
        .map(|&colour| (colour, nearest_index(&palette, colour)))
        .collect();
    palette.resize(PALETTE_SIZE, [0; 3]);

    let bounds = bounds_of(changes);
    let size = bounds.size() + 1;
    let mut pixels = vec![TRANSPARENT; (size.x * size.y) as usize];
    for change in changes {
        let offset = change.position - bounds.min;
        pixels[(offset.y * size.x + offset.x) as usize] = indices[&change.colour];
    }

    let mut frame = Frame::from_palette_pixels(
        size.x as u16,
        size.y as u16,
        pixels,
        palette.into_flattened(),
        Some(TRANSPARENT),
    );
    frame.left = bounds.min.x as u16;
    frame.top = bounds.min.y as u16;
    frame
}

/// The rectangle around the changes. Both of its corners are pixels inside it.
fn bounds_of(changes: &[ChangedPixel]) -> URect {
    let positions = changes.iter().map(|change| change.position);
    URect {
        min: positions.clone().reduce(UVec2::min).unwrap_or_default(),
        max: positions.reduce(UVec2::max).unwrap_or_default(),
    }
}

/// Each colour once, the most common first.
fn colours_by_frequency(changes: &[ChangedPixel]) -> Vec<RgbBytes> {
    let mut counts = HashMap::<RgbBytes, usize>::new();
    for change in changes {
        *counts.entry(change.colour).or_default() += 1;
    }
    let mut counts: Vec<_> = counts.into_iter().collect();
    // Ties go by the colour itself, so that the same pictures always give the same file.
    counts.sort_unstable_by_key(|&(colour, count)| (Reverse(count), colour));
    counts.into_iter().map(|(colour, _)| colour).collect()
}

/// Chooses at most 255 colours to stand for these, which are given with the most common first.
fn choose_palette(colours: &[RgbBytes]) -> Vec<RgbBytes> {
    if colours.len() < PALETTE_SIZE {
        return colours.to_vec();
    }
    let mut palette = Vec::new();
    for &colour in colours {
        let is_similar = |&kept: &RgbBytes| squared_distance(kept, colour) <= SIMILAR_DISTANCE;
        if palette.len() < EXACT_COLOURS && !palette.iter().any(is_similar) {
            palette.push(colour);
        }
    }

    let sample_count = colours.len().max(MIN_SAMPLES);
    let mut samples = Vec::new();
    for &[red, green, blue] in colours.iter().cycle().take(sample_count) {
        samples.extend([red, green, blue, u8::MAX]);
    }
    let bytes = NeuQuant::new(1, APPROXIMATE_COLOURS, &samples).color_map_rgb();
    let (approximate, _remainder) = bytes.as_chunks::<3>();
    palette.extend(approximate);
    palette
}

fn nearest_index(palette: &[RgbBytes], colour: RgbBytes) -> u8 {
    let nearest = (0..palette.len()).min_by_key(|&index| squared_distance(palette[index], colour));
    nearest.unwrap_or(0) as u8
}

fn squared_distance(one: RgbBytes, other: RgbBytes) -> u32 {
    one.into_iter()
        .zip(other)
        .map(|(one, other)| u32::from(one.abs_diff(other)).pow(2))
        .sum()
}
