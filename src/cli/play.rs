//! Plain `catstar`: the game, or its search in the terminal where there can be no window.

use std::{
    io::{self, IsTerminal, Write},
    path::PathBuf,
    str::FromStr,
};

use clap::Args;

use super::{
    Answer, Failure,
    args::{MapArgs, is_dash},
    notice, solve, watch,
};
use crate::{
    Map, Options, Pos, ReadError, find_path,
    formats::{Loaded, ReadOptions},
};

#[derive(Args)]
pub(super) struct Play {
    /// Wait at the first step
    #[arg(long)]
    paused: bool,
    /// Steps a second, or `frame` for exactly one step a frame
    #[arg(long, value_name = "N|frame", allow_negative_numbers = true)]
    speed: Option<Speed>,
    #[command(flatten)]
    map: MapArgs,
}

/// How fast the search plays.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Speed {
    PerSecond(f64),
    /// Exactly one expansion a frame.
    Frame,
}

impl FromStr for Speed {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        if text.eq_ignore_ascii_case("frame") {
            return Ok(Self::Frame);
        }
        let rate = text.parse().ok().filter(|rate| (0.01..=1e9).contains(rate));
        rate.map(Self::PerSecond).ok_or("the speed is `frame`, or steps a second from 0.01 to 1000000000")
    }
}

/// What the game starts with.
#[cfg_attr(not(feature = "game"), allow(dead_code, reason = "the game uses it"))]
pub(crate) struct Launch {
    /// An error only if it offers layers to choose from. The flags are applied; a missing cat or bone stays missing.
    pub loaded: Result<Loaded, ReadError>,
    pub path: Option<PathBuf>,
    pub how: ReadOptions,
    pub paused: bool,
    pub speed: Option<Speed>,
}

impl Play {
    pub fn run(self, out: &mut impl Write) -> Result<Answer, Failure> {
        let MapArgs { path, search, read } = self.map;
        let mut loaded = read.load(path.as_deref());
        let path = path.filter(|path| !is_dash(path));
        match &mut loaded {
            Ok(loaded) => search.apply(&mut loaded.map)?,
            Err(error) if !error.layers().is_empty() && path.is_some() => {}
            Err(error) if path.is_some_and(|path| path.extension().is_none() && !path.exists()) => {
                return Err(Failure::Input(format!("{error}; if a command was meant, `catstar --help` lists them")));
            }
            Err(error) => return Err(error.clone().into()),
        }
        let launch = Launch { loaded, path, how: read.how(), paused: self.paused, speed: self.speed };
        match open_window(launch) {
            Some((launch, why)) => play_in_terminal(launch, why, out),
            None => Ok(Answer::Yes),
        }
    }
}

/// Plays the game to its end, or hands `launch` back with the reason why not.
#[cfg(feature = "game")]
fn open_window(launch: Launch) -> Option<(Launch, &'static str)> {
    if !crate::game::has_display() {
        return Some((launch, "there is no display"));
    }
    crate::game::play(launch).err().map(|refused| (*refused.0, "the display could not be opened"))
}

#[cfg(not(feature = "game"))]
#[expect(clippy::unnecessary_wraps, reason = "it stands in for the one that can succeed")]
fn open_window(launch: Launch) -> Option<(Launch, &'static str)> {
    Some((launch, "this build has no window to put on a display"))
}

fn play_in_terminal(launch: Launch, why: &str, out: &mut impl Write) -> Result<Answer, Failure> {
    let mut map = launch.loaded?.map;
    notice(format_args!("{why}, so the search plays in the terminal"));
    let cat = place_missing_ends(&mut map)?;
    let outcome = find_path(&map.board, cat, map.board.bones(), &map.options)?;
    let live = io::stdout().is_terminal();
    if launch.paused && live && io::stdin().is_terminal() {
        notice("paused: press Enter to start");
        io::stdin().read_line(&mut String::new()).ok();
    }
    watch::animate(out, live, &map, cat, &outcome, launch.speed)?;
    solve::summarise(out, &map, &outcome)?;
    // A cat that finds no way has still played the game.
    Ok(Answer::Yes)
}

/// Puts a missing cat near the middle, and a missing bone as far across the board as the cat can walk.
fn place_missing_ends(map: &mut Map) -> Result<Pos, Failure> {
    let board = &map.board;
    if let Some(cat) = board.cat().filter(|_| !board.bones().is_empty()) {
        return Ok(cat);
    }
    let free = || board.positions().filter(|&at| !board.tile(at).is_blocked());
    let distance = |one: Pos, other: Pos| one.x.abs_diff(other.x) + one.y.abs_diff(other.y);
    let middle = Pos::new(board.width() / 2, board.height() / 2);
    let known = board.cat().or(board.bones().first().copied());
    let known = known.or_else(|| free().min_by_key(|&at| distance(at, middle)));
    let known = known.ok_or_else(|| Failure::Input("the board is all wall, so the cat has nowhere to stand".into()))?;
    let far = free().max_by_key(|&at| distance(at, known)).unwrap_or(known);
    let toward = find_path(board, known, &[far], &Options { closest: true, ..map.options.exact() })?;
    let other = toward.path.last().copied().unwrap_or(far);
    let cat = if board.bones().is_empty() { known } else { other };
    if board.bones().is_empty() {
        map.board.set_bones([other]);
    }
    map.board.set_cat(Some(cat));
    notice(format_args!("the cat is at {cat} and the bone at {}; --from and --to move them", map.board.bones()[0]));
    Ok(cat)
}
