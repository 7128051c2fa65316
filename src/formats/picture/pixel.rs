//! How one pixel looks to a person, and how different two pixels look.

use image::Rgba;

pub(super) type Pixel = Rgba<u8>;

/// A pixel whose channels differ by less than this is grey.
const MIN_CHROMA: u32 = 96;

/// The red, green and blue that show when the pixel is drawn on white paper.
#[inline]
pub(super) fn on_white(Rgba([red, green, blue, alpha]): Pixel) -> [u32; 3] {
    [red, green, blue].map(|channel| 255 - u32::from(255 - channel) * u32::from(alpha) / 255)
}

/// From 0 for black to 255 for white.
#[inline]
pub(super) fn brightness(pixel: Pixel) -> usize {
    let [red, green, blue] = on_white(pixel);
    // The eye is most sensitive to green, and least to blue.
    ((red * 3 + green * 6 + blue) / 10) as usize
}

#[inline]
pub(super) fn is_grey(pixel: Pixel) -> bool {
    let [red, green, blue] = on_white(pixel);
    red.max(green).max(blue) - red.min(green).min(blue) < MIN_CHROMA
}

/// The largest difference in any one channel.
pub(super) fn difference(one: Pixel, other: Pixel) -> u32 {
    let channels = on_white(one).into_iter().zip(on_white(other));
    channels.map(|(a, b)| a.abs_diff(b)).max().unwrap_or(0)
}
