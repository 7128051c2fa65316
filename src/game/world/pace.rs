//! How fast the search plays. One expansion a frame is too fast to follow on a small board and
//! too slow on a large one, so until the player chooses, the pace suits the board.

use std::fmt;

use bevy::prelude::*;

use super::map::TileMap;
use crate::Board;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<ChosenPace>();
    app.add_observer(change_pace);
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pace {
    PerSecond(f64),
    /// One expansion a frame: the only pace that depends on the display.
    EveryFrame,
    /// The finished search, at once, even in the middle of an edit.
    Instant,
}

/// The pace that the player or a mode has chosen, if any.
#[derive(Resource, Default)]
pub struct ChosenPace(pub Option<Pace>);

#[derive(Event, Clone, Copy)]
pub enum ChangePace {
    To(Pace),
    Faster,
    Slower,
}

fn change_pace(change: On<ChangePace>, mut chosen: ResMut<ChosenPace>, map: Res<TileMap>) {
    let present = chosen.on(&map.board);
    let next = match *change {
        ChangePace::To(pace) => Some(pace),
        ChangePace::Faster => Pace::ALL
            .into_iter()
            .find(|pace| pace.rate() > present.rate()),
        ChangePace::Slower => Pace::ALL
            .into_iter()
            .rfind(|pace| pace.rate() < present.rate()),
    };
    *chosen = ChosenPace(Some(next.unwrap_or(present)));
}

impl ChosenPace {
    /// The pace for a search of `board`.
    pub fn on(&self, board: &Board) -> Pace {
        let Self(chosen) = self;
        chosen.unwrap_or_else(|| Pace::suited_to(board))
    }
}

impl Pace {
    /// Slowest first.
    pub const ALL: [Self; 10] = [
        Self::PerSecond(1.0),
        Self::PerSecond(3.0),
        Self::PerSecond(8.0),
        Self::PerSecond(20.0),
        Self::EveryFrame,
        Self::PerSecond(500.0),
        Self::PerSecond(4_000.0),
        Self::PerSecond(30_000.0),
        Self::PerSecond(250_000.0),
        Self::Instant,
    ];

    /// A pace at which a search of `board` can be followed, and does not take all day.
    fn suited_to(board: &Board) -> Self {
        // A small graph has names and costs to read at every step.
        if (1..=20).contains(&board.nodes().len()) {
            return Self::PerSecond(1.0);
        }
        Self::PerSecond(match board.width() * board.height() {
            0..=200 => 3.0,
            201..=500 => 8.0,
            501..=2_000 => 20.0,
            2_001..=30_000 => 500.0,
            30_001..=300_000 => 4_000.0,
            300_001..=2_000_000 => 30_000.0,
            _ => 250_000.0,
        })
    }

    /// About how many steps a second, to put paces in order.
    fn rate(self) -> f64 {
        match self {
            Self::PerSecond(steps) => steps,
            Self::EveryFrame => 60.0,
            Self::Instant => f64::INFINITY,
        }
    }
}

impl fmt::Display for Pace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::PerSecond(steps) => write!(f, "{steps} a second"),
            Self::EveryFrame => f.write_str("1 a frame"),
            Self::Instant => f.write_str("Instant"),
        }
    }
}
