//! The sentence under the board, which tells the player how the puzzle stands.

use bevy::prelude::*;

use super::game::PuzzleGame;
use crate::game::base::{
    gui::{Caption, Sentence},
    theme::{BAD, CARD, GOOD},
};
use crate::puzzle::levels;

pub(super) fn write_caption(mut caption: ResMut<Caption>, game: Res<PuzzleGame>) {
    caption.sentence = sentence_for(&game);
}

/// The most important thing to say.
fn sentence_for(game: &PuzzleGame) -> Sentence {
    if let Some(Err(reason)) = game.par() {
        return Sentence::new(format!("This board cannot be solved. {reason}"), BAD);
    }
    if let Some(route) = game.par_route() {
        let par = route.cost;
        if game.demonstrating {
            let text =
                format!("This is the best route. It costs {par}. Restart to try it yourself.");
            return Sentence::new(text, CARD);
        }
        if game.is_home() {
            return Sentence::new(compare_with_par(game.cost(), par), GOOD);
        }
    }

    match game.route_from_here() {
        Some(Err(reason)) => {
            let text = format!("No way home from here. {reason} Undo, or restart.");
            Sentence::new(text, BAD)
        }
        Some(Ok(route)) if game.hinting && game.remark.is_none() => {
            let cost = route.cost;
            let text = format!("Follow the dashes. From here, the way home costs {cost} more.");
            Sentence::new(text, CARD)
        }
        None if game.hinting => Sentence::new("Thinking…", CARD),
        _ => Sentence::new(game.remark.unwrap_or(introduction(game)), CARD),
    }
}

fn compare_with_par(cost: u64, par: u64) -> String {
    if cost == par {
        format!("Home at par! No way is cheaper than {par}.")
    } else {
        format!("Home at a cost of {cost}. The cheapest way costs {par}.")
    }
}

/// What to say when there is no news.
fn introduction(game: &PuzzleGame) -> &'static str {
    match game.level {
        Some(level) => levels()[level].idea,
        None => "Get the cat home as cheaply as you can.",
    }
}
