//! Costs that add up exactly.
//!
//! In floating point, two equally long paths can differ in their last digit, and that would decide
//! which tile a search takes next. So a cost is a whole number of billionths.

use std::{fmt, iter::Sum, ops, str::FromStr};

use serde::{Serialize, Serializer};

/// What a step or a path costs, as a whole number of billionths, so that equal costs compare equal
/// on every machine.
///
/// It prints with at most two decimals, unless the format asks for a precision, and parses to six.
///
/// ```
/// use catstar::Cost;
///
/// assert_eq!((Cost::from(3) + Cost::from(4)).to_string(), "7");
/// assert_eq!(format!("{:.1}", Cost::from(7)), "7.0");
/// assert_eq!("2.5".parse::<Cost>()?.to_f64(), 2.5);
/// # Ok::<(), catstar::ParseCostError>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cost(pub(crate) u64);

/// One straight step over floor. At this scale the most expensive path on the largest board, plus
/// the largest weighted estimate, still fits in 64 bits.
pub(crate) const UNIT: u64 = 1_000_000_000;
/// One diagonal step over floor.
pub(crate) const SQRT_2: u64 = 1_414_213_562;

const TENTH: u64 = UNIT / 10;
/// The last decimal that is printed.
const HUNDREDTH: u64 = UNIT / 100;
/// The last decimal that is read.
const MILLIONTH: u64 = UNIT / 1_000_000;

impl Cost {
    /// Nothing.
    pub const ZERO: Self = Self(0);
    /// The most that a user may give for an edge or an H. The longest path over such edges still
    /// fits.
    pub(crate) const MAX_INPUT: Self = Self(1_000_000 * UNIT);

    /// The cost in straight steps over floor.
    #[must_use]
    pub fn to_f64(self) -> f64 {
        self.0 as f64 / UNIT as f64
    }

    /// Whether printing rounds it.
    pub(crate) fn is_rounded(self) -> bool {
        !self.0.is_multiple_of(HUNDREDTH)
    }

    /// The cost as text, with every decimal that it has.
    pub(crate) fn exact(self) -> String {
        let text = format!("{}.{:09}", self.0 / UNIT, self.0 % UNIT);
        text.trim_end_matches('0').trim_end_matches('.').into()
    }

    /// Rounded to the precision that a file keeps.
    pub(crate) fn to_six_decimals(self) -> Self {
        Self(self.0.saturating_add(MILLIONTH / 2) / MILLIONTH * MILLIONTH)
    }

    /// The number of steps, if it is a whole number.
    fn whole(self) -> Option<u64> {
        self.0.is_multiple_of(UNIT).then_some(self.0 / UNIT)
    }
}

impl From<u32> for Cost {
    fn from(steps: u32) -> Self {
        Self(u64::from(steps) * UNIT)
    }
}

/// Text that is not a number from 0 to 1,000,000.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct ParseCostError(&'static str);

/// A decimal comma is as good as a point, except where it might mark thousands.
impl FromStr for Cost {
    type Err = ParseCostError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let text = text.trim();
        let may_mark_thousands = text
            .split_once(',')
            .is_some_and(|(whole, rest)| rest.len() == 3 && whole != "0");
        let number = text.replace(',', ".").replace('−', "-").parse::<f64>();
        if number.is_ok() && may_mark_thousands {
            return Err(ParseCostError(
                "that comma could mark thousands or decimals: leave it out, or write a point",
            ));
        }
        match number {
            Ok(number @ 0.0..=1e6) => Ok(Self((number * 1e6).round() as u64 * MILLIONTH)),
            Ok(..0.0) => Err(ParseCostError("a cost cannot be negative")),
            Ok(1e6..) => Err(ParseCostError("a cost can be at most 1,000,000")),
            _ => Err(ParseCostError("a cost is a number, such as 3 or 2.5")),
        }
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
        let hundredths = self.0.saturating_add(HUNDREDTH / 2) / HUNDREDTH;
        let text = if let Some(whole) = self.whole() {
            whole.to_string()
        } else if self.0.is_multiple_of(TENTH) {
            format!("{}.{}", hundredths / 100, hundredths % 100 / 10)
        } else {
            format!("{}.{:02}", hundredths / 100, hundredths % 100)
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
        let shown = [
            7 * UNIT,
            1_400_000_000,
            2 * UNIT + 2 * SQRT_2,
            6_999_000_000,
        ]
        .map(|raw| Cost(raw).to_string());
        assert_eq!(shown, ["7", "1.4", "4.83", "7.00"]);
        assert_eq!(
            format!("{:.1}|{:>3}", Cost(SQRT_2), Cost::from(7)),
            "1.4|  7"
        );
        assert_eq!(
            serde_json::to_string(&[Cost::from(7), Cost(SQRT_2)]).unwrap(),
            "[7,1.414213562]"
        );
    }

    #[test]
    fn reads_back_to_six_decimals() {
        let read = |text: &str| {
            text.parse()
                .map(Cost::exact)
                .map_err(|error| error.0.contains("negative"))
        };
        for (text, exact) in [
            ("-0", "0"),
            ("10", "10"),
            (" 2,50", "2.5"),
            ("1e-6", "0.000001"),
            ("0.12345678", "0.123457"),
        ] {
            assert_eq!(read(text), Ok(exact.into()));
        }
        assert_eq!(read("999999.999999"), Ok("999999.999999".into()));
        assert_eq!(
            ["-1", "nan", "inf", "1000001", "1,500", ""].map(|text| read(text).unwrap_err()),
            [true, false, false, false, false, false]
        );
    }

    #[test]
    fn arithmetic_saturates() {
        assert_eq!(Cost::from(1) - Cost::from(2), Cost::ZERO);
        assert_eq!(Cost(u64::MAX) + Cost::from(1), Cost(u64::MAX));
    }
}
