//! Step 3: colour the open and closed tiles.
//!
//! Each frame, [`colour_tiles`] asks the search about every tile in view, and [`search_colour`]
//! chooses its colour. Then [`paint_tile_entities`] puts that colour in the tile entity's
//! [`TileColor`]. Tiles out of view are never asked about, so a big board costs no more to draw
//! than a small one.
//!
//! To add a colour, give it a field in [`Palette`], choose it in [`search_colour`], and give it a
//! line in `shell/caption/legend.rs`.

use bevy::prelude::*;
use bevy_ecs_tilemap::prelude::{TileColor, TilePos, TileStorage, TileTextureIndex, TileVisible};
use bevy_egui::egui::Color32;

use super::{
    pane::{BoardView, InPane, Pane},
    shown_map::ShownMap,
    shown_search::{ShownRun, ShownSearch},
    tile_pool::{
        material::{shader_colour, texture_index},
        tile_in_slot,
    },
};
use crate::game::base::{
    Palette, Phase, Settings,
    art::{AtlasCell, Ground},
    shape::cell_of,
};
use crate::{
    Algorithm, Pos, Side,
    search::{ListStatus, TileState},
};

pub(super) fn plugin(app: &mut App) {
    app.register_required_components::<Pane, TilesInView>();
    app.configure_sets(
        Update,
        (
            TileSystems::Colour,
            TileSystems::Recolour,
            TileSystems::Paint,
        )
            .chain()
            .in_set(Phase::Draw),
    );
    app.add_systems(
        Update,
        (list_tiles, colour_tiles)
            .chain()
            .in_set(TileSystems::Colour),
    );
    app.add_systems(Update, paint_tile_entities.in_set(TileSystems::Paint));
}

/// The steps of colouring, in order.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TileSystems {
    /// The search's colours are chosen.
    Colour,
    /// Other files may change them.
    Recolour,
    /// The colours are settled, and are drawn.
    Paint,
}

/// The tiles in view, row by row.
#[derive(Component, Default, Deref, DerefMut)]
pub struct TilesInView(Vec<TileInView>);

pub struct TileInView {
    pub pos: Pos,
    /// The picture that it is drawn with: floor, wall, swamp and so on.
    pub ground: Ground,
    /// Its scores and its parent, if the search has reached it.
    pub state: Option<TileState>,
    pub colour: Option<Color32>,
    /// Open tiles have a frame, so that they differ by more than colour.
    pub framed: bool,
}

/// Lists the tiles in view, with no colours yet.
fn list_tiles(mut panes: Query<(&Pane, &mut TilesInView)>, map: ShownMap) {
    for (pane, mut tiles) in &mut panes {
        tiles.clear();
        // From far away there may be millions, and `views/far.rs` draws them as one texture.
        if pane.view() == BoardView::Texture {
            continue;
        }
        for pos in pane.visible(map.board()).tiles() {
            tiles.push(TileInView {
                pos,
                ground: map.ground(pos),
                state: None,
                colour: None,
                framed: false,
            });
        }
    }
}

/// Colours each tile by the list that it is on, and then colours the path over them.
fn colour_tiles(
    mut panes: Query<(&Pane, &mut TilesInView)>,
    search: ShownSearch,
    map: ShownMap,
    settings: Res<Settings>,
) {
    let palette = Palette::of(&settings);
    for (pane, mut tiles) in &mut panes {
        let Some(run) = search.run(pane.index) else {
            continue;
        };
        if tiles.is_empty() {
            continue;
        }
        for tile in tiles.iter_mut() {
            tile.state = run.tile(tile.pos);
            let (status, since_step) = run.status(tile.pos, tile.state);
            tile.colour = search_colour(&palette, run, tile.pos, status, since_step == run.step);
            tile.framed = matches!(status, ListStatus::Open(_));
        }

        let visible = pane.visible(map.board());
        for &pos in run.path() {
            if let Some(index) = visible.index_of(pos) {
                tiles[index].colour = Some(palette.path);
                tiles[index].framed = false;
            }
        }
    }
}

/// The colour of a tile that is open, closed or neither. It is brighter if it `is_new` in this
/// step.
///
/// The view from far away uses this too, and asks once for each stretch of tiles of one kind and
/// status. The kind of tile, and so its cost, is `run.timeline.board().tile(pos)`.
pub fn search_colour(
    palette: &Palette,
    run: ShownRun,
    pos: Pos,
    status: ListStatus,
    is_new: bool,
) -> Option<Color32> {
    let has_two_sides = run.timeline.options().algorithm == Algorithm::Bidirectional;
    let colour = match status {
        ListStatus::Unseen => return None,
        ListStatus::Scanned => palette.scanned,
        ListStatus::Open(Side::Bone) if has_two_sides => palette.open_from_bone,
        ListStatus::Open(_) => palette.open,
        ListStatus::Closed(_) if palette.rainbow && !is_new => return rainbow_colour(run, pos),
        ListStatus::Closed(Side::Bone) if has_two_sides => palette.closed_from_bone,
        ListStatus::Closed(_) => palette.closed,
    };
    Some(if is_new { colour.new } else { colour.usual })
}

/// A colour by G, the cost from the start. One turn of the rainbow is about one crossing of the
/// board.
fn rainbow_colour(run: ShownRun, pos: Pos) -> Option<Color32> {
    let g = run.timeline.g_at(pos, run.step)?;
    let board = run.timeline.board();
    let crossing = (board.width() + board.height()) as f32;
    Some(Palette::rainbow_at(g.to_f64() as f32 / crossing))
}

/// Gives each of `bevy_ecs_tilemap`'s tile entities the art and the colour of the tile that it
/// shows.
fn paint_tile_entities(
    mut entities: Query<(
        &TilePos,
        &mut TileTextureIndex,
        &mut TileColor,
        &mut TileVisible,
    )>,
    tilemaps: Query<(&TileStorage, &InPane)>,
    panes: Query<(&Pane, &TilesInView)>,
    map: ShownMap,
) -> Result {
    for (storage, &InPane(pane)) in &tilemaps {
        let (pane, tiles) = panes.get(pane)?;
        let visible = pane.visible(map.board());
        let mut entities = entities.iter_many_mut(storage.iter().flatten());
        while let Some((&slot, mut texture, mut colour, mut shown)) = entities.fetch_next() {
            let Some(index) = visible.index_of(tile_in_slot(slot, &visible)) else {
                shown.set_if_neq(TileVisible(false));
                continue;
            };
            let tile = &tiles[index];
            // Only a tile that has changed is sent to the graphics card again.
            shown.set_if_neq(TileVisible(true));
            texture.set_if_neq(texture_index(
                tile.art(),
                pane.shape.is_flipped(cell_of(tile.pos)),
            ));
            let wanted = shader_colour(tile.colour, tile.framed);
            if colour.0 != wanted {
                *colour = TileColor(wanted);
            }
        }
    }
    Ok(())
}

impl TileInView {
    /// Under a colour, the art of expensive ground would run through the numbers. Such a tile is
    /// drawn as floor, and gets a small badge instead.
    pub fn badge(&self) -> Option<AtlasCell> {
        self.colour.and(self.ground.badge())
    }

    fn art(&self) -> Ground {
        if self.badge().is_some() {
            Ground::Floor
        } else {
            self.ground
        }
    }
}
