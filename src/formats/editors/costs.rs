//! Turns an editor's costs, which can be any numbers, into a board's, which are whole numbers from
//! 1 to 255.
//!
//! Rounding 0.25 and 1 would make them equal, and change the best path. Multiplying every cost by 4
//! does not.

/// A cost counts as exact if rounding changes it by no more than this ratio. A third is saved as
/// 0.333333.
const TOLERANCE: f64 = 1.000_01;

const MAX_COST: f64 = 255.0;

/// What every cost is multiplied by, so that fractions keep their proportions.
#[derive(Clone, Copy)]
pub(super) struct CostScale {
    /// This is also the cost of a tile that the editor gives no cost.
    pub factor: u8,
    /// Whether some costs are still not exact.
    rounded: bool,
}

impl CostScale {
    pub const ONE: Self = Self {
        factor: 1,
        rounded: false,
    };

    /// The smallest factor that makes all the costs whole. If there is none, the one that changes
    /// them least.
    pub fn fitting(costs: &[f64]) -> Self {
        // No factor can bring the others into range, so they do not affect the choice.
        let (in_range, out_of_range): (Vec<f64>, Vec<f64>) = costs
            .iter()
            .partition(|&&cost| cost > 0.0 && cost <= MAX_COST);
        let worst_error = |factor| {
            let errors = in_range.iter().map(|&cost| rounding_error(cost, factor));
            errors.fold(TOLERANCE, f64::max)
        };
        let mut best_factor = 1;
        let mut best_error = worst_error(1);
        for factor in 2..=u8::MAX {
            let error = worst_error(factor);
            if error * TOLERANCE < best_error {
                best_factor = factor;
                best_error = error;
            }
        }
        Self {
            factor: best_factor,
            rounded: best_error > TOLERANCE || !out_of_range.is_empty(),
        }
    }

    /// The board's cost for one of the editor's.
    pub fn apply(self, cost: f64) -> u8 {
        scale_and_round(cost, self.factor)
    }

    /// Tells the user how the costs were changed, if they were.
    pub fn notice(self) -> Option<String> {
        let factor = self.factor;
        let scaled = format!(
            "all were multiplied by {factor} to keep their proportions (plain floor costs {factor})"
        );
        let change = match (factor, self.rounded) {
            (1, false) => return None,
            (1, true) => "some were rounded".into(),
            (_, false) => scaled,
            (_, true) => scaled + ", and some were rounded",
        };
        Some(format!(
            "costs are whole numbers from 1 to 255, so {change}"
        ))
    }
}

/// Whether a board can hold the cost as it is.
pub(super) fn is_whole(cost: f64) -> bool {
    rounding_error(cost, 1) <= TOLERANCE
}

fn scale_and_round(cost: f64, factor: u8) -> u8 {
    (cost * f64::from(factor)).round().clamp(1.0, MAX_COST) as u8
}

/// How many times too expensive or too cheap the rounded cost is. An exact cost gives 1.
fn rounding_error(cost: f64, factor: u8) -> f64 {
    let ratio = f64::from(scale_and_round(cost, factor)) / (cost * f64::from(factor));
    ratio.max(ratio.recip())
}
