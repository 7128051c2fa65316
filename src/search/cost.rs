//! Exact costs.

use std::{fmt, iter::Sum, ops};

use serde::{Serialize, Serializer};

/// What a step or a path costs, as a whole number of billionths, so that equal costs compare equal on every machine.
///
/// It prints with at most two decimals, unless the format asks for a precision.
///
/// ```
/// use catstar::Cost;
///
/// assert_eq!((Cost::from(3) + Cost::from(4)).to_string(), "7");
/// assert_eq!(format!("{:.1}", Cost::from(7)), "7.0");
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cost(pub(super) u64);

/// One straight step over floor. At this scale the dearest path on the largest board, plus the largest weighted
/// estimate, still fits in 64 bits.
pub(super) const UNIT: u64 = 1_000_000_000;
pub(super) const SQRT_2: u64 = 1_414_213_562;

impl Cost {
    /// Nothing.
    pub const ZERO: Self = Self(0);

    /// The cost in straight steps over floor.
    #[must_use]
    pub fn to_f64(self) -> f64 {
        self.0 as f64 / UNIT as f64
    }

    /// Whether printing rounds it.
    pub(crate) fn is_rounded(self) -> bool {
        !self.0.is_multiple_of(UNIT / 100)
    }

    fn whole(self) -> Option<u64> {
        self.0.is_multiple_of(UNIT).then_some(self.0 / UNIT)
    }
}

impl From<u32> for Cost {
    fn from(steps: u32) -> Self {
        Self(u64::from(steps) * UNIT)
    }
}

impl ops::Add for Cost {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

/// Stops at zero.
impl ops::Sub for Cost {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }
}

impl Sum for Cost {
    fn sum<I: Iterator<Item = Self>>(costs: I) -> Self {
        costs.fold(Self::ZERO, ops::Add::add)
    }
}

impl fmt::Display for Cost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if f.precision().is_some() {
            return self.to_f64().fmt(f);
        }
        let hundredths = self.0.saturating_add(UNIT / 200) / (UNIT / 100);
        let text = match (self.whole(), self.0.is_multiple_of(UNIT / 10)) {
            (Some(whole), _) => whole.to_string(),
            (None, true) => format!("{}.{}", hundredths / 100, hundredths % 100 / 10),
            (None, false) => format!("{}.{:02}", hundredths / 100, hundredths % 100),
        };
        f.pad_integral(true, "", &text)
    }
}

impl fmt::Debug for Cost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.to_f64())
    }
}

/// A whole cost is written as an integer.
impl Serialize for Cost {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.whole() {
            Some(whole) => serializer.serialize_u64(whole),
            None => serializer.serialize_f64(self.to_f64()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn prints_only_the_decimals_it_needs() {
        let shown = [7 * UNIT, 1_400_000_000, 2 * UNIT + 2 * SQRT_2, 6_999_000_000].map(|raw| Cost(raw).to_string());
        assert_eq!(shown, ["7", "1.4", "4.83", "7.00"]);
        assert_eq!(format!("{:.1}|{:>3}", Cost(SQRT_2), Cost::from(7)), "1.4|  7");
        assert_eq!(serde_json::to_string(&[Cost::from(7), Cost(SQRT_2)]).unwrap(), "[7,1.414213562]");
    }

    #[test]
    fn arithmetic_saturates() {
        assert_eq!(Cost::from(1) - Cost::from(2), Cost::ZERO);
        assert_eq!(Cost(u64::MAX) + Cost::from(1), Cost(u64::MAX));
    }
}
