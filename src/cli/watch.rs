//! The search, frame by frame in the terminal.

use std::{io::Write, thread, time::Duration};

use console::Term;

use super::{
    Failure,
    picture::{CLOSED, OPEN, Picture},
    play::Speed,
    solve::{scored, write_step},
};
use crate::{Map, Outcome, Pos, Search, Verdict};

/// Into a file or a pipe, frames follow one another, so their size and number are bounded.
const PLAIN_ROOM: (u32, u32) = (100, 50);
const PLAIN_FRAMES: u64 = 60;
const LEGEND: &str = "C cat  B bone  o open  : closed  * path";

/// Steps to a frame, and the wait after each.
fn pace(steps: u64, live: bool, speed: Option<Speed>) -> (u64, Duration) {
    let rate = match speed {
        _ if !live => return (steps.div_ceil(PLAIN_FRAMES).max(1), Duration::ZERO),
        Some(Speed::Frame) => return (1, Duration::from_secs(1) / 60),
        Some(Speed::PerSecond(rate)) => rate,
        // Slow enough to follow, and over in ten seconds.
        None => (steps as f64 / 10.0).max(3.0),
    };
    let stride = (rate / 30.0).ceil();
    (stride as u64, Duration::from_secs_f64(stride / rate))
}

/// Replays the search that led to `outcome`. If `live`, `out` is a terminal and each frame replaces the last.
pub(super) fn animate(
    out: &mut impl Write,
    live: bool,
    map: &Map,
    cat: Pos,
    outcome: &Outcome,
    speed: Option<Speed>,
) -> Result<(), Failure> {
    let terminal = [Term::stdout(), Term::stderr()]
        .into_iter()
        .find(Term::is_term)
        .filter(|_| live);
    // Asking about colours also turns escape codes on in a Windows console.
    let live = live && std::env::var_os("TERM").is_none_or(|name| name != "dumb");
    let coloured = live && (console::colors_enabled() || console::colors_enabled_stderr());
    let size = terminal.map(|terminal| terminal.size());
    let room = size.map_or(PLAIN_ROOM, |(rows, columns)| {
        (columns.into(), rows.saturating_sub(6).into())
    });
    let (stride, wait) = pace(outcome.expanded, live, speed);
    let mut picture = Picture::new(&map.board, &map.options, room, coloured);
    let mut search = Search::new(&map.board, cat, map.board.bones(), &map.options)?;
    if let Some(title) = &map.title {
        writeln!(out, "{title}")?;
    }
    if map.board.is_graph() {
        // It has no picture, so its steps are told.
        for (number, step) in (1..).zip(std::iter::from_fn(|| search.step())) {
            write_step(out, &map.board, number, &step)?;
            if number % stride == 0 {
                out.flush()?;
                thread::sleep(wait);
            }
        }
        return Ok(());
    }
    writeln!(
        out,
        "{LEGEND}{}",
        if map.board.is_linked() {
            "  = link"
        } else {
            ""
        }
    )?;
    for (number, step) in (1..).zip(std::iter::from_fn(|| search.step())) {
        picture.mark(step.tile, CLOSED);
        for visit in &step.neighbours {
            if matches!(visit.verdict, Verdict::Opened(_) | Verdict::Reopened { .. }) {
                picture.mark(visit.tile, OPEN);
            }
        }
        if number % stride == 0 {
            let status = format!(
                "Step {number}: take {}",
                scored(&map.board, step.tile, ", ", step.score)
            );
            // A line that wrapped would spoil the count of lines to go back up.
            writeln!(
                out,
                "{}{status:.1$}",
                if live { "\r\x1b[K" } else { "\n" },
                if live { room.0 as usize } else { 200 }
            )?;
            picture.write(out)?;
            out.flush()?;
            thread::sleep(wait);
            if live {
                write!(out, "\x1b[{}A", picture.lines() + 1)?;
            }
        }
    }
    writeln!(out, "{}", if live { "\r\x1b[K" } else { "" })?;
    picture.with_path(&outcome.path).write(out)?;
    Ok(out.flush()?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_pace_keeps_to_the_speed_and_bounds_plain_frames() {
        assert_eq!(
            pace(8, true, Some(Speed::PerSecond(2.0))),
            (1, Duration::from_millis(500))
        );
        assert_eq!(
            pace(8, true, Some(Speed::PerSecond(50.0))),
            (2, Duration::from_millis(40))
        );
        assert_eq!(pace(3000, true, None).0, 10);
        assert_eq!(
            pace(6_000_000, false, Some(Speed::Frame)),
            (100_000, Duration::ZERO)
        );
    }
}
