//! A number that cannot be read is worse than none. So each is given the largest type that fits,
//! with fewer decimals if that helps, or is left out.

use crate::Cost;

/// Smaller type cannot be read.
pub(super) const SMALLEST_TYPE: f32 = 10.0;
/// The widths of a digit, a decimal point and the gap between two numbers, as shares of the type
/// size.
pub(super) const DIGIT_WIDTH: f32 = 0.575;
const POINT_WIDTH: f32 = 0.28;
const GAP_WIDTH: f32 = 0.55;

/// A type size and a number of decimals at which a row of numbers fits across a tile.
#[derive(Clone, Copy)]
pub(super) struct NumberStyle {
    pub size: f32,
    pub decimals: usize,
}

impl NumberStyle {
    /// The best style for the widest of `rows` in `room` points, if any can be read.
    pub fn fitting<const N: usize>(rows: &[[Cost; N]], room: f32, largest: f32) -> Option<Self> {
        for decimals in [2, 1] {
            let row_width =
                |row: &[Cost; N]| row.iter().map(|&cost| width(cost, decimals)).sum::<f32>();
            let widest = rows.iter().map(row_width).fold(0.0, f32::max);
            let gaps = GAP_WIDTH * (N - 1) as f32;
            let size = (room / (widest + gaps)).min(largest).floor();
            if size >= SMALLEST_TYPE {
                return Some(Self { size, decimals });
            }
        }
        None
    }

    pub fn text(self, cost: Cost) -> String {
        if self.decimals == 2 || is_whole(cost) {
            cost.to_string()
        } else {
            format!("{cost:.1}")
        }
    }
}

fn is_whole(cost: Cost) -> bool {
    cost.to_f64().fract() == 0.0
}

/// How wide `cost` is when it is written, as a share of the type size.
fn width(cost: Cost, decimals: usize) -> f32 {
    let digits = (cost.to_f64() as u64).checked_ilog10().unwrap_or(0) + 1;
    let fraction = if is_whole(cost) {
        0.0
    } else {
        POINT_WIDTH + decimals as f32 * DIGIT_WIDTH
    };
    digits as f32 * DIGIT_WIDTH + fraction
}
