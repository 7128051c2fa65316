//! Plain `catstar`: the game, or its search in the terminal where there can be no window.

use std::{
    io::{self, IsTerminal, Write},
    str::FromStr,
};

use clap::Args;

use super::{
    Answer, Failure,
    args::{MapArgs, SearchArgs, is_dash, name_of},
    notice, solve, watch,
};
use crate::{Map, Pos, find_path, search::place_missing_ends};
#[cfg(feature = "game")]
use crate::{ReadError, formats::Loaded, game, teach::Lesson};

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
pub(super) enum Speed {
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
        rate.map(Self::PerSecond)
            .ok_or("the speed is `frame`, or steps a second from 0.01 to 1000000000")
    }
}

impl Play {
    pub fn run(self, out: &mut impl Write) -> Result<Answer, Failure> {
        let MapArgs { path, search, read } = &self.map;
        let mut loaded = read.load(path.as_deref(), search.start());
        let name = name_of(path.as_deref());
        let path = path.as_deref().filter(|path| !is_dash(path));
        #[cfg(feature = "game")]
        if let Some(lesson) = loaded.as_ref().err().and_then(Lesson::instead_of_map) {
            return self.take_lesson(&lesson?, &name, out);
        }
        match &mut loaded {
            Ok(loaded) => search.apply(&mut loaded.map, &name)?,
            // The game can ask what blocks, but it would then have no flags to lay over the answer.
            Err(error)
                if error.awaits_choice() && path.is_some() && *search == SearchArgs::default() => {}
            Err(error) if path.is_some_and(|path| path.extension().is_none() && !path.exists()) => {
                return Err(Failure::Input(format!(
                    "{error}; if a command was meant, `catstar --help` lists them"
                )));
            }
            Err(error) => return Err(error.clone().into()),
        }
        #[cfg(feature = "game")]
        match game::play(self.launch(&loaded, path)?) {
            Ok(()) => Ok(Answer::Yes),
            Err(game::Unplayed::NoDisplay) => {
                self.play_in_terminal(loaded?.map, "there is no display", out)
            }
            Err(game::Unplayed::Failed(advice)) => Err(Failure::Input(advice)),
        }
        #[cfg(not(feature = "game"))]
        self.play_in_terminal(
            loaded?.map,
            "this build has no window to put on a display",
            out,
        )
    }

    /// With no display, reading the lesson has at least checked it.
    #[cfg(feature = "game")]
    fn take_lesson(
        &self,
        lesson: &Lesson,
        name: &str,
        out: &mut impl Write,
    ) -> Result<Answer, Failure> {
        if self.map.search != SearchArgs::default() {
            return Err(Failure::Input(format!(
                "{name} is a lesson, which has its own search options: leave the flags out"
            )));
        }
        match game::play(game::Launch {
            lesson: Some(lesson.clone()),
            ..game::Launch::default()
        }) {
            Ok(()) => {}
            Err(game::Unplayed::NoDisplay) => {
                notice("there is no display, so the lesson is only checked");
                writeln!(
                    out,
                    "{name}: every stage of “{}” can be done.",
                    lesson.title
                )?;
            }
            Err(game::Unplayed::Failed(advice)) => return Err(Failure::Input(advice)),
        }
        Ok(Answer::Yes)
    }

    #[cfg(feature = "game")]
    fn launch(
        &self,
        loaded: &Result<Loaded, ReadError>,
        path: Option<&std::path::Path>,
    ) -> Result<game::Launch, Failure> {
        let MapArgs {
            path: named,
            search,
            read,
        } = &self.map;
        let chosen = named.is_some() || *search != SearchArgs::default();
        let map = chosen.then(|| {
            game::MapAsset::new(
                loaded.clone(),
                path.map(Into::into),
                read.how(search.start()),
            )
        });
        let pace = self.speed.map(|speed| match speed {
            Speed::PerSecond(steps) => game::Pace::PerSecond(steps),
            Speed::Frame => game::Pace::EveryFrame,
        });
        Ok(game::Launch {
            map: map.transpose().map_err(Failure::Input)?,
            lesson: None,
            paused: self.paused,
            pace,
        })
    }

    fn play_in_terminal(
        &self,
        mut map: Map,
        why: &str,
        out: &mut impl Write,
    ) -> Result<Answer, Failure> {
        notice(format_args!("{why}, so the search plays in the terminal"));
        let cat = complete_ends(&mut map)?;
        let outcome = find_path(&map.board, cat, map.board.bones(), &map.options)?;
        let live = io::stdout().is_terminal();
        if self.paused && live && io::stdin().is_terminal() {
            notice("paused: press Enter to start");
            io::stdin().read_line(&mut String::new()).ok();
        }
        watch::animate(out, live, &map, cat, &outcome, self.speed)?;
        solve::summarise(out, &map, &outcome)?;
        // A cat that finds no way has still played the game.
        Ok(Answer::Yes)
    }
}

/// The cat's tile, once the map has both a cat and a bone.
fn complete_ends(map: &mut Map) -> Result<Pos, Failure> {
    let placed = place_missing_ends(&mut map.board, &map.options);
    let ends = map.board.cat().zip(map.board.bones().first());
    let (cat, bone) =
        ends.ok_or_else(|| Failure::Input("the cat has nowhere to stand on this board".into()))?;
    if placed {
        let (cat, bone) = (map.board.name(cat), map.board.name(*bone));
        notice(format_args!(
            "the cat is at {cat} and the bone at {bone}; --from and --to move them"
        ));
    }
    Ok(cat)
}
