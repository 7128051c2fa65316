//! A small GIF: each frame holds only the pixels that changed.

use std::collections::HashMap;

use color_quant::NeuQuant;
use gif::{DisposalMethod, Encoder, EncodingError, Frame, Repeat};
use image::RgbImage;

/// The commonest colours are kept exactly, so that flat areas do not shimmer from frame to frame.
const EXACT_COLOURS: usize = 127;
const LEARNED_COLOURS: usize = 128;
/// Colours within this squared distance share an exact entry.
const ALIKE: u32 = 30;
const UNCHANGED: u8 = 255;

pub struct Gif {
    encoder: Encoder<Vec<u8>>,
    last: Option<RgbImage>,
}

impl Gif {
    pub fn new(width: u32, height: u32) -> Result<Self, EncodingError> {
        let mut encoder = Encoder::new(Vec::new(), width as u16, height as u16, &[])?;
        encoder.set_repeat(Repeat::Infinite)?;
        Ok(Self {
            encoder,
            last: None,
        })
    }

    pub fn add(&mut self, picture: RgbImage, seconds: f32) -> Result<(), EncodingError> {
        let differs = |x, y| {
            self.last
                .as_ref()
                .is_none_or(|last| last[(x, y)] != picture[(x, y)])
        };
        let changes: Vec<_> = picture
            .enumerate_pixels()
            .filter(|&(x, y, _)| differs(x, y))
            .map(|(x, y, pixel)| (x, y, pixel.0))
            .collect();
        let span = |along: fn(&(u32, u32, [u8; 3])) -> u32| {
            (
                changes.iter().map(along).min().unwrap_or(0),
                changes.iter().map(along).max().unwrap_or(0),
            )
        };
        let ((left, right), (top, bottom)) = (span(|change| change.0), span(|change| change.1));
        let (width, height) = (right - left + 1, bottom - top + 1);

        let (palette, indices) = quantise(changes.iter().map(|change| change.2));
        let mut pixels = vec![UNCHANGED; (width * height) as usize];
        for (x, y, colour) in &changes {
            pixels[((y - top) * width + x - left) as usize] = indices[colour];
        }
        let mut frame = Frame::from_palette_pixels(
            width as u16,
            height as u16,
            pixels,
            palette,
            Some(UNCHANGED),
        );
        (frame.left, frame.top, frame.dispose, frame.delay) = (
            left as u16,
            top as u16,
            DisposalMethod::Keep,
            (seconds * 100.0).round() as u16,
        );
        self.last = Some(picture);
        self.encoder.write_frame(&frame)
    }

    pub fn finish(self) -> Result<Vec<u8>, EncodingError> {
        self.encoder.into_inner()
    }
}

/// A palette of 256 colours, and the entry for each colour given.
fn quantise(colours: impl Iterator<Item = [u8; 3]>) -> (Vec<u8>, HashMap<[u8; 3], u8>) {
    let mut counts = HashMap::<_, usize>::new();
    colours.for_each(|colour| *counts.entry(colour).or_default() += 1);
    let mut ranked: Vec<_> = counts.into_iter().collect();
    ranked.sort_unstable_by_key(|&(colour, count)| (std::cmp::Reverse(count), colour));
    let mut palette: Vec<[u8; 3]> = Vec::new();
    let few = ranked.len() <= usize::from(UNCHANGED);
    for &(colour, _) in &ranked {
        if few
            || (palette.len() < EXACT_COLOURS
                && palette.iter().all(|&kept| distance(kept, colour) > ALIKE))
        {
            palette.push(colour);
        }
    }
    if !few {
        // The network needs many samples to settle, however few colours there are.
        let samples = ranked.iter().cycle().take(ranked.len().max(20_000));
        let samples: Vec<u8> = samples.flat_map(|&([r, g, b], _)| [r, g, b, 255]).collect();
        palette.extend(
            NeuQuant::new(1, LEARNED_COLOURS, &samples)
                .color_map_rgb()
                .as_chunks()
                .0,
        );
    }
    let nearest = |colour| {
        (0..UNCHANGED)
            .zip(&palette)
            .min_by_key(|&(_, &kept)| distance(kept, colour))
            .map_or(0, |(index, _)| index)
    };
    let indices = ranked
        .iter()
        .map(|&(colour, _)| (colour, nearest(colour)))
        .collect();
    palette.resize(256, [0; 3]);
    (palette.into_flattened(), indices)
}

fn distance(one: [u8; 3], other: [u8; 3]) -> u32 {
    one.into_iter()
        .zip(other)
        .map(|(one, other)| u32::from(one.abs_diff(other)).pow(2))
        .sum()
}
