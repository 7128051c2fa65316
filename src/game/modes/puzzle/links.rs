//! Lets a link open a puzzle. It names a built-in level by its id, and carries any other board
//! whole.
//!
//! People keep and share links, so the key `level` and the levels' ids must never change.

use bevy::prelude::*;

use super::game::{PlayLevel, PuzzleGame, in_puzzle};
use crate::game::base::{Notices, Operation};
use crate::game::modes::{FollowingLink, Mode, WritingLink, play::PlayOwnBoard};
use crate::game::world::map::TileMap;
use crate::puzzle::levels;

pub(super) fn plugin(app: &mut App) {
    app.add_observer(write_link.run_if(in_puzzle));
    app.add_observer(follow_link);
}

fn write_link(mut writing: On<WritingLink>, game: Res<PuzzleGame>, map: Res<TileMap>) {
    writing.description = format!("the puzzle “{}”, from its start", game.title);
    match game.level {
        Some(level) => writing.link.set_detail("level", levels()[level].id),
        None => writing.map = Some(map.clone()),
    }
}

fn follow_link(following: On<FollowingLink>, mut commands: Commands, mut notices: ResMut<Notices>) {
    let Some(link) = following.to(Mode::Puzzle) else {
        return;
    };
    let Some(id) = link.detail("level") else {
        commands.trigger(PlayOwnBoard);
        return;
    };
    match levels().iter().position(|level| level.id == id) {
        Some(level) => commands.trigger(PlayLevel(level)),
        None => notices.report_failure(
            Operation::Open,
            format!("The link is to a level, “{id}”, that this catstar does not have."),
        ),
    }
}
