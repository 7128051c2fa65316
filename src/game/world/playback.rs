//! Play, pause, step and seek, and how fast the search goes.

use std::fmt;

use super::{prelude::*, search::END};

pub(super) fn plugin(app: &mut App) {
    app.add_observer(control_playback);
}

#[derive(Event, Clone, Copy, Debug)]
pub enum Playback {
    PlayOrPause,
    Forward,
    Back,
    Restart,
    SkipToEnd,
    Seek(usize),
    SetPace(Pace),
    Faster,
    Slower,
}

fn control_playback(request: On<Playback>, mut search: ResMut<LiveSearch>, map: Res<TileMap>) {
    // Two presses may come in one frame.
    let step = search
        .seeking
        .filter(|&step| step != END)
        .unwrap_or(search.step);
    let pace = search.pace(&map.board);
    let is_faster = |other: &Pace| other.rate() > pace.rate();
    let is_slower = |other: &Pace| other.rate() < pace.rate();
    match *request {
        Playback::PlayOrPause if search.is_over() && !search.runs.is_empty() => {
            search.clear(None);
            search.playing = true;
        }
        Playback::PlayOrPause => (search.playing, search.seeking) = (!search.playing, None),
        // Past the last step comes the walk.
        Playback::Forward
            if search.runs().next().is_some()
                && search.runs().all(|run| run.outcome().is_some()) =>
        {
            search.playing = true;
        }
        Playback::Forward => search.pause_at(step + 1),
        Playback::Back => search.pause_at(step.saturating_sub(1)),
        Playback::Seek(step) => search.pause_at(step),
        Playback::Restart => search.clear(None),
        Playback::SkipToEnd => {
            (search.seeking, search.playing, search.stop_at) = (Some(END), true, None)
        }
        Playback::SetPace(pace) => search.chosen_pace = Some(pace),
        Playback::Faster => {
            search.chosen_pace = Pace::ALL.into_iter().find(is_faster).or(Some(pace))
        }
        Playback::Slower => {
            search.chosen_pace = Pace::ALL.into_iter().rfind(is_slower).or(Some(pace))
        }
    }
}

impl LiveSearch {
    pub fn pause_at(&mut self, step: usize) {
        (self.seeking, self.playing, self.stop_at) = (Some(step), false, None);
    }

    /// The chosen pace, or one at which a search of `board` can be followed and does not take all day.
    pub fn pace(&self, board: &Board) -> Pace {
        self.chosen_pace
            .unwrap_or(Pace::PerSecond(match board.width() * board.height() {
                0..=20 if board.is_graph() => 1.0,
                0..=200 => 3.0,
                201..=500 => 8.0,
                501..=2_000 => 20.0,
                2_001..=30_000 => 500.0,
                30_001..=300_000 => 4_000.0,
                300_001..=2_000_000 => 30_000.0,
                _ => 250_000.0,
            }))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pace {
    PerSecond(f64),
    /// One expansion a frame: the only pace that depends on the display.
    EveryFrame,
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
        Self::EveryFrame,
        Self::PerSecond(500.0),
        Self::PerSecond(4_000.0),
        Self::PerSecond(30_000.0),
        Self::PerSecond(250_000.0),
        Self::Instant,
    ];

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
