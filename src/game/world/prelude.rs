//! The world's commonest names, with `base`'s prelude.

pub use super::{
    big_cat::Girth,
    camera::{InPane, MoveCamera, Pane, place_cameras},
    cat::{Mood, PathFollower, cat, follow_paths},
    edit::{Brush, BrushShape, Edit, Hand, History, Paint},
    map::{LoadingMap, MapAsset, TileMap, embed_maps, embedded_map},
    playback::{Pace, Playback},
    pointer::{Cursor, TileClicked, at_cursor},
    run::{Progress, Run},
    search::LiveSearch,
    source::{MapReading, Source},
    sprites::{Animation, Figure, OnTile, z},
    stand_in::{ShownMap, StandInMap, players_map_shown, stand_in_during},
    tiles::{Marks, SearchMarks},
};
pub use crate::game::base::prelude::*;
