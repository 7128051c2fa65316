//! Animates a search in the terminal, for `solve --watch` and for the game where there is no display.
//!
//! On a terminal, escape codes move the cursor back up so that each frame replaces the last. A file
//! or a pipe cannot do that. There the frames follow one another, so their size and number are limited.

use std::{
    env,
    io::{self, Write},
    iter,
    str::FromStr,
    thread,
    time::Duration,
};

use console::Term;

use super::{
    describe::{describe_score, write_step},
    exit::Failure,
    picture::{CLOSED, OPEN, TextPicture, TextSize},
};
use crate::{Board, Map, Outcome, Pos, Search, Step, Verdict};

const LEGEND: &str = "C cat  B bone  o open  : closed  * path";

/// The limits on the output to a file or a pipe.
const PLAIN_PICTURE_SIZE: TextSize = TextSize {
    columns: 100,
    rows: 50,
};
const PLAIN_FRAMES: u64 = 60;
const PLAIN_STATUS_COLUMNS: usize = 200;

/// The terminal rows that are kept for the title, the legend, the status line and the summary.
const ROWS_OF_TEXT: u16 = 6;
/// The escape code that goes to the start of the line and erases it.
const ERASE_LINE: &str = "\r\x1b[K";

/// A faster search shows several steps in each frame.
const MAX_FRAMES_PER_SECOND: f64 = 30.0;
/// A terminal has no frame rate of its own, so `--speed frame` uses that of a common display.
const DISPLAY_FRAMES_PER_SECOND: u32 = 60;
/// With no `--speed`, a search ends within this time, and a short one is slow enough to follow.
const DEFAULT_SECONDS: f64 = 10.0;
const MIN_DEFAULT_STEPS_PER_SECOND: f64 = 3.0;

/// How fast the user wants the search to play: the value of `--speed`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Speed {
    PerSecond(f64),
    /// Exactly one expansion a frame.
    EveryFrame,
}

impl FromStr for Speed {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        if text.eq_ignore_ascii_case("frame") {
            return Ok(Self::EveryFrame);
        }
        match text.parse() {
            Ok(rate) if (0.01..=1e9).contains(&rate) => Ok(Self::PerSecond(rate)),
            _ => Err("the speed is `frame`, or steps a second from 0.01 to 1000000000"),
        }
    }
}

/// How many steps each frame shows, and how long it stays on the screen.
#[derive(Clone, Copy, Debug, PartialEq)]
struct FrameTiming {
    steps_per_frame: u64,
    wait: Duration,
}

impl FrameTiming {
    fn new(total_steps: u64, redraws: bool, speed: Option<Speed>) -> Self {
        if !redraws {
            return Self {
                steps_per_frame: total_steps.div_ceil(PLAIN_FRAMES).max(1),
                wait: Duration::ZERO,
            };
        }
        match speed {
            Some(Speed::EveryFrame) => Self {
                steps_per_frame: 1,
                wait: Duration::from_secs(1) / DISPLAY_FRAMES_PER_SECOND,
            },
            Some(Speed::PerSecond(rate)) => Self::at_rate(rate),
            None => {
                let rate = total_steps as f64 / DEFAULT_SECONDS;
                Self::at_rate(rate.max(MIN_DEFAULT_STEPS_PER_SECOND))
            }
        }
    }

    fn at_rate(steps_per_second: f64) -> Self {
        let steps_per_frame = (steps_per_second / MAX_FRAMES_PER_SECOND).ceil();
        Self {
            steps_per_frame: steps_per_frame as u64,
            wait: Duration::from_secs_f64(steps_per_frame / steps_per_second),
        }
    }

    /// Whether a frame is shown after the step with this number, which counts from 1.
    fn ends_frame(self, step_number: u64) -> bool {
        step_number.is_multiple_of(self.steps_per_frame)
    }

    /// Sends what has been written to the screen, and leaves time to look at it.
    fn show_frame(self, out: &mut impl Write) -> io::Result<()> {
        out.flush()?;
        thread::sleep(self.wait);
        Ok(())
    }
}

/// What the output is able to show.
struct Viewer {
    /// Whether it understands escape codes, so that a frame can replace the last.
    redraws: bool,
    is_coloured: bool,
    picture_size: TextSize,
}

impl Viewer {
    fn detect(is_terminal: bool) -> Self {
        if !is_terminal {
            return Self {
                redraws: false,
                is_coloured: false,
                picture_size: PLAIN_PICTURE_SIZE,
            };
        }
        let redraws = env::var_os("TERM").is_none_or(|name| name != "dumb");
        // Asking about colours also turns escape codes on in a Windows console.
        let is_coloured =
            redraws && (console::colors_enabled() || console::colors_enabled_stderr());
        Self {
            redraws,
            is_coloured,
            picture_size: terminal_picture_size().unwrap_or(PLAIN_PICTURE_SIZE),
        }
    }

    /// Writes the line above the picture, which says what the last step did.
    fn write_status(&self, out: &mut impl Write, status: &str) -> io::Result<()> {
        if self.redraws {
            // The line is cut short, because if it wrapped the cursor would not go back far enough.
            let columns = self.picture_size.columns as usize;
            writeln!(out, "{ERASE_LINE}{status:.columns$}")
        } else {
            writeln!(out, "\n{status:.PLAIN_STATUS_COLUMNS$}")
        }
    }

    /// Moves the cursor back up to the status line.
    fn rewind(&self, out: &mut impl Write, picture: &TextPicture) -> io::Result<()> {
        if self.redraws {
            write!(out, "\x1b[{}A", picture.line_count() + 1)?;
        }
        Ok(())
    }

    /// Writes an empty line where the status line would be.
    fn clear_status(&self, out: &mut impl Write) -> io::Result<()> {
        if self.redraws {
            write!(out, "{ERASE_LINE}")?;
        }
        writeln!(out)
    }
}

fn terminal_picture_size() -> Option<TextSize> {
    let terminal = [Term::stdout(), Term::stderr()]
        .into_iter()
        .find(Term::is_term)?;
    let (rows, columns) = terminal.size();
    Some(TextSize {
        columns: columns.into(),
        rows: rows.saturating_sub(ROWS_OF_TEXT).into(),
    })
}

/// Plays again the search that led to `outcome`. `is_terminal` says whether `out` is a terminal.
pub(super) fn animate(
    out: &mut impl Write,
    is_terminal: bool,
    map: &Map,
    cat: Pos,
    outcome: &Outcome,
    speed: Option<Speed>,
) -> Result<(), Failure> {
    let Map { board, options, .. } = map;
    let viewer = Viewer::detect(is_terminal);
    let timing = FrameTiming::new(outcome.expanded, viewer.redraws, speed);
    let mut search = Search::new(board, cat, board.bones(), options)?;
    let steps = iter::from_fn(|| search.step());

    if let Some(title) = &map.title {
        writeln!(out, "{title}")?;
    }
    match TextPicture::new(board, options, viewer.picture_size, viewer.is_coloured) {
        Some(mut picture) => {
            draw_steps(out, board, steps, timing, &viewer, &mut picture)?;
            viewer.clear_status(out)?;
            picture.with_path(&outcome.path).write(out)?;
            out.flush()?;
        }
        None => list_steps(out, board, steps, timing)?,
    }
    Ok(())
}

/// Marks the open and closed tiles on the picture, and draws it once a frame.
fn draw_steps(
    out: &mut impl Write,
    board: &Board,
    steps: impl Iterator<Item = Step>,
    timing: FrameTiming,
    viewer: &Viewer,
    picture: &mut TextPicture,
) -> io::Result<()> {
    let link_legend = if board.is_linked() { "  = link" } else { "" };
    writeln!(out, "{LEGEND}{link_legend}")?;
    for (number, step) in (1..).zip(steps) {
        picture.mark(step.tile, CLOSED);
        for visit in &step.neighbours {
            if matches!(visit.verdict, Verdict::Opened(_) | Verdict::Reopened { .. }) {
                picture.mark(visit.tile, OPEN);
            }
        }
        if timing.ends_frame(number) {
            let tile = board.name(step.tile);
            let score = describe_score(board, step.score);
            viewer.write_status(out, &format!("Step {number}: take {tile}, {score}"))?;
            picture.write(out)?;
            timing.show_frame(out)?;
            viewer.rewind(out, picture)?;
        }
    }
    Ok(())
}

/// Writes the steps in words, for a board that has no picture.
fn list_steps(
    out: &mut impl Write,
    board: &Board,
    steps: impl Iterator<Item = Step>,
    timing: FrameTiming,
) -> io::Result<()> {
    for (number, step) in (1..).zip(steps) {
        write_step(out, board, number, &step)?;
        if timing.ends_frame(number) {
            timing.show_frame(out)?;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn timing(steps_per_frame: u64, milliseconds: u64) -> FrameTiming {
        FrameTiming {
            steps_per_frame,
            wait: Duration::from_millis(milliseconds),
        }
    }

    #[test]
    fn the_timing_follows_the_speed_and_limits_plain_frames() {
        assert_eq!(
            FrameTiming::new(8, true, Some(Speed::PerSecond(2.0))),
            timing(1, 500)
        );
        assert_eq!(
            FrameTiming::new(8, true, Some(Speed::PerSecond(50.0))),
            timing(2, 40)
        );
        assert_eq!(FrameTiming::new(3000, true, None).steps_per_frame, 10);
        assert_eq!(
            FrameTiming::new(6_000_000, false, Some(Speed::EveryFrame)),
            timing(100_000, 0)
        );
    }
}
