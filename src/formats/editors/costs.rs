//! An editor's costs as the board's, which are whole numbers from 1 to 255.

/// How far from whole a cost may be and still count as whole: a third is saved as 0.333333.
const SLACK: f64 = 1.000_01;

/// What every cost is multiplied by, so that fractions keep their proportions.
#[derive(Clone, Copy)]
pub(super) struct Scale {
    /// Also the cost of a tile that is given none.
    pub factor: u8,
    rounded: bool,
}

impl Scale {
    pub const ONE: Self = Self {
        factor: 1,
        rounded: false,
    };

    /// The least factor that makes all the costs whole or, failing that, the one that distorts them least.
    pub fn fitting(costs: &[f64]) -> Self {
        // No factor helps these, so they have no say.
        let (fitted, hopeless): (Vec<f64>, Vec<f64>) =
            costs.iter().partition(|&&cost| cost > 0.0 && cost <= 255.0);
        let worst = |factor| {
            let scale = Self {
                factor,
                rounded: false,
            };
            fitted
                .iter()
                .map(|&cost| scale.distortion(cost))
                .fold(SLACK, f64::max)
        };
        let tried = (1..=u8::MAX).map(|factor| (factor, worst(factor)));
        let (factor, distortion) = tried
            .reduce(|best, next| if next.1 * SLACK < best.1 { next } else { best })
            .unzip();
        Self {
            factor: factor.unwrap_or(1),
            rounded: distortion > Some(SLACK) || !hopeless.is_empty(),
        }
    }

    pub fn apply(self, cost: f64) -> u8 {
        (cost * f64::from(self.factor)).round().clamp(1.0, 255.0) as u8
    }

    /// Whether a board can hold the cost as it is.
    pub fn is_whole(cost: f64) -> bool {
        Self::ONE.distortion(cost) <= SLACK
    }

    /// How many times too dear or too cheap rounding makes it.
    fn distortion(self, cost: f64) -> f64 {
        let ratio = f64::from(self.apply(cost)) / (cost * f64::from(self.factor));
        ratio.max(ratio.recip())
    }

    pub fn notice(self) -> Option<String> {
        let scaled = format!(
            "all were multiplied by {0} to keep their proportions (plain floor costs {0})",
            self.factor
        );
        let change = match (self.factor, self.rounded) {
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
