//! How fast the search is shown.

use std::fmt;

use crate::{Board, cli::Speed};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::game) enum Pace {
    PerSecond(f64),
    PerFrame(u32),
    /// The finished search, at once, even in the middle of an edit.
    Instant,
}

impl Pace {
    /// Slowest first.
    pub const ALL: [Self; 10] = [
        Self::PerSecond(1.0),
        Self::PerSecond(3.0),
        Self::PerSecond(8.0),
        Self::PerSecond(20.0),
        Self::PerFrame(1),
        Self::PerFrame(8),
        Self::PerFrame(64),
        Self::PerFrame(512),
        Self::PerFrame(4096),
        Self::Instant,
    ];

    /// A pace at which a search of `board` can be followed and does not take all day.
    pub fn suiting(board: &Board) -> Self {
        match board.width() * board.height() {
            0..=200 => Self::PerSecond(3.0),
            201..=500 => Self::PerSecond(8.0),
            501..=2_000 => Self::PerSecond(20.0),
            2_001..=30_000 => Self::PerFrame(8),
            30_001..=300_000 => Self::PerFrame(64),
            300_001..=2_000_000 => Self::PerFrame(512),
            _ => Self::PerFrame(4096),
        }
    }

    /// Steps a second, at 60 frames a second.
    fn rate(self) -> f64 {
        match self {
            Self::PerSecond(steps) => steps,
            Self::PerFrame(steps) => f64::from(steps) * 60.0,
            Self::Instant => f64::INFINITY,
        }
    }

    pub fn faster(self) -> Self {
        Self::ALL.into_iter().find(|pace| pace.rate() > self.rate()).unwrap_or(self)
    }

    pub fn slower(self) -> Self {
        Self::ALL.into_iter().rfind(|pace| pace.rate() < self.rate()).unwrap_or(self)
    }
}

impl From<Speed> for Pace {
    fn from(speed: Speed) -> Self {
        match speed {
            Speed::PerSecond(steps) => Self::PerSecond(steps),
            Speed::Frame => Self::PerFrame(1),
        }
    }
}

impl fmt::Display for Pace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::PerSecond(steps) => write!(f, "{steps} a second"),
            Self::PerFrame(steps) => write!(f, "{steps} a frame"),
            Self::Instant => f.write_str("Instant"),
        }
    }
}
