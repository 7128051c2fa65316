//! `catstar` with no command opens the game.
//!
//! Where there can be no window, as over SSH, the same search plays in the terminal instead.

use std::{
    io::{self, IsTerminal, Write},
    process::ExitCode,
};

use clap::Args;

use super::{
    args::MapArgs,
    describe::write_summary,
    exit::Failure,
    messages::print_note,
    watch::{Speed, animate},
    window,
};
use crate::{Map, Pos, ReadError, find_path, search::place_missing_ends};

#[derive(Args)]
pub(super) struct PlayCommand {
    /// Wait at the first step
    #[arg(long)]
    paused: bool,
    /// Steps a second, or `frame` for exactly one step a frame
    #[arg(long, value_name = "N|frame", allow_negative_numbers = true)]
    speed: Option<Speed>,
    #[command(flatten)]
    map: MapArgs,
}

impl PlayCommand {
    pub fn run(&self, out: &mut impl Write) -> Result<ExitCode, Failure> {
        // The map is read here, so that a bad one is refused before a window opens.
        let mut loaded = self.map.load();
        match &mut loaded {
            Ok(loaded) => self.map.search.apply(&mut loaded.map, &self.map.name())?,
            Err(error) if error.lesson().is_some() => {
                window::play_lesson(&self.map, error, out)?;
                return Ok(ExitCode::SUCCESS);
            }
            Err(error) if self.game_can_ask_about(error) => {}
            Err(error) => return Err(self.read_failure(error)),
        }

        let window_opened = window::play(&self.map, &loaded, self.paused, self.speed)?;
        if !window_opened {
            self.play_in_terminal(loaded?.map, out)?;
        }
        // The game has been played, whether or not the cat found a path.
        Ok(ExitCode::SUCCESS)
    }

    /// Whether the game can open the file anyway, and ask the player what its walls are.
    fn game_can_ask_about(&self, error: &ReadError) -> bool {
        // The game reads the file again with the answer, and search flags would then be lost.
        error.needs_user_choice() && self.map.file().is_some() && self.map.search.is_empty()
    }

    /// A mistyped command, such as `catstar slove`, arrives here as the name of a missing file.
    fn read_failure(&self, error: &ReadError) -> Failure {
        if let Some(file) = self.map.file()
            && file.extension().is_none()
            && !file.exists()
        {
            return Failure::Input(format!(
                "{error}; if you meant a command, `catstar --help` lists them"
            ));
        }
        error.clone().into()
    }

    fn play_in_terminal(&self, mut map: Map, out: &mut impl Write) -> Result<(), Failure> {
        print_note(format_args!(
            "{}, so the search plays in the terminal",
            window::WHY_NO_WINDOW
        ));
        let cat = add_missing_ends(&mut map)?;
        let outcome = find_path(&map.board, cat, map.board.bones(), &map.options)?;
        let is_terminal = io::stdout().is_terminal();
        if self.paused && is_terminal && io::stdin().is_terminal() {
            print_note("paused: press Enter to start");
            io::stdin().read_line(&mut String::new()).ok();
        }
        animate(out, is_terminal, &map, cat, &outcome, self.speed)?;
        write_summary(out, &map, &outcome)?;
        Ok(())
    }
}

/// Gives the map a cat and a bone if it lacks them, as the game does. Returns the cat's tile.
fn add_missing_ends(map: &mut Map) -> Result<Pos, Failure> {
    let added_any = place_missing_ends(&mut map.board, &map.options);
    let board = &map.board;
    let (Some(cat), Some(&bone)) = (board.cat(), board.bones().first()) else {
        return Err(Failure::Input(
            "the cat has nowhere to stand on this board".into(),
        ));
    };
    if added_any {
        print_note(format_args!(
            "the cat is at {} and the bone at {}; --from and --to move them",
            board.name(cat),
            board.name(bone)
        ));
    }
    Ok(cat)
}
