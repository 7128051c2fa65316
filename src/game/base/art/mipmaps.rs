//! Keeps sprites smooth when they are drawn small.
//!
//! A graphics card reads only a few texels for each pixel, so a large picture flickers when it is
//! shrunk. The cure is *mipmaps*: copies of the picture at a half, a quarter and so on of its size,
//! from which the card chooses. Bevy does not make them when it loads a PNG, so they are made here.

use bevy_egui::egui::{
    Color32, Rgba,
    ecolor::{gamma_u8_from_linear_f32, linear_f32_from_gamma_u8, linear_u8_from_linear_f32},
};
use image::RgbaImage;

/// The number of sizes, counting the full one. In the smallest, an ordinary cell is 8 texels wide.
pub(super) const MIP_LEVELS: u32 = 5;

/// A picture at each of its sizes.
pub(super) struct Mipmaps {
    /// The largest is first.
    levels: Vec<MipLevel>,
}

impl Mipmaps {
    pub(super) fn new(pixels: &RgbaImage) -> Self {
        let mut levels = vec![MipLevel::from_srgb(pixels)];
        for _ in 1..MIP_LEVELS {
            let smaller = levels[levels.len() - 1].halved();
            levels.push(smaller);
        }
        Self { levels }
    }

    /// All the levels, one after another, as the data of an `Rgba8UnormSrgb` texture.
    pub(super) fn to_srgb_bytes(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        for level in &self.levels {
            for texel in &level.texels {
                bytes.extend([
                    gamma_u8_from_linear_f32(texel.r()),
                    gamma_u8_from_linear_f32(texel.g()),
                    gamma_u8_from_linear_f32(texel.b()),
                    linear_u8_from_linear_f32(texel.a()),
                ]);
            }
        }
        bytes
    }

    /// The average colour of the cell at `index`, if the picture is a sheet with this many
    /// `columns`.
    pub(super) fn average_of_cell(&self, index: usize, columns: usize) -> Color32 {
        let smallest = &self.levels[self.levels.len() - 1];
        let side = smallest.width / columns;
        let left = index % columns * side;
        let top = index / columns * side;
        smallest.average_of_square(left, top, side).into()
    }
}

/// A picture at one size.
///
/// Its texels are in linear light, where an average of colours looks right. They are also
/// *premultiplied*, as egui expects: each colour is already multiplied by its alpha.
struct MipLevel {
    width: usize,
    height: usize,
    /// Row by row.
    texels: Vec<Rgba>,
}

impl MipLevel {
    fn from_srgb(pixels: &RgbaImage) -> Self {
        // A table is quicker than working out the sRGB curve for every pixel.
        let linear: [f32; 256] = std::array::from_fn(|byte| linear_f32_from_gamma_u8(byte as u8));
        let to_linear = |&image::Rgba([red, green, blue, alpha]): &image::Rgba<u8>| {
            Rgba::from_rgba_unmultiplied(
                linear[usize::from(red)],
                linear[usize::from(green)],
                linear[usize::from(blue)],
                f32::from(alpha) / 255.0,
            )
        };
        Self {
            width: pixels.width() as usize,
            height: pixels.height() as usize,
            texels: pixels.pixels().map(to_linear).collect(),
        }
    }

    /// The next smaller level, in which one texel stands for four.
    fn halved(&self) -> Self {
        let width = self.width / 2;
        let height = self.height / 2;
        let mut texels = Vec::with_capacity(width * height);
        for y in 0..height {
            for x in 0..width {
                texels.push(self.average_of_square(2 * x, 2 * y, 2));
            }
        }
        Self {
            width,
            height,
            texels,
        }
    }

    fn average_of_square(&self, left: usize, top: usize, side: usize) -> Rgba {
        let mut sum = Rgba::TRANSPARENT;
        for y in top..top + side {
            for x in left..left + side {
                sum = sum + self.texels[y * self.width + x];
            }
        }
        sum * (1.0 / (side * side) as f32)
    }
}
