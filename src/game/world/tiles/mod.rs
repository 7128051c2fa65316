//! Step 3: colour the open and closed tiles.
//!
//! Each frame [`colour_tiles`] asks the live search about every tile in view, and no others, so a big board costs no
//! more to draw than a small one. Then `pool` puts those colours on tile entities, `arrows` adds the search's marks,
//! and `numbers` writes F, G and H. From far away, `far` draws the board as one texture instead, and
//! `graph` draws nodes and edges in place of tiles.

mod arrows;
pub mod far;
mod graph;
mod marks;
pub mod material;
pub mod numbers;
pub mod pool;

use std::sync::Arc;

use crate::game::world::prelude::*;
use crate::{
    Side,
    search::{Shade, TileState},
};

pub use self::marks::Marks;

/// The colour of a tile that must be plain for the sake of its numbers.
const PLAIN: Color32 = Color32::from_rgb(244, 234, 214);

pub(super) fn plugin(app: &mut App) {
    app.register_required_components::<Pane, TilesInView>();
    app.add_plugins((pool::plugin, far::plugin, graph::plugin, marks::plugin));
    let drawing = (
        colour_tiles,
        graph::draw_graphs,
        (
            pool::update_pools,
            arrows::mark_search.in_set(SearchMarks),
            numbers::write_numbers,
        ),
    );
    app.add_systems(Update, drawing.chain().in_set(Phase::Draw));
}

/// Marks that are to lie over the search's own are drawn after this set.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub struct SearchMarks;

/// What a pane shows close up, row by row.
#[derive(Component, Default)]
pub struct TilesInView(Vec<TileInView>);

struct TileInView {
    pos: Pos,
    ground: Ground,
    state: Option<TileState>,
    colour: Option<Color32>,
    /// Open tiles have a frame, so that they differ by more than hue.
    framed: bool,
}

/// While this resource exists, the tiles that it picks are coloured in place of the search.
#[derive(Resource)]
pub struct TileOverlay(pub Arc<dyn Fn(Pos) -> bool + Send + Sync>);

fn colour_tiles(
    mut panes: Query<(&Pane, &mut TilesInView)>,
    search: Res<LiveSearch>,
    overlay: Option<Res<TileOverlay>>,
    map: ShownMap,
    settings: Res<Settings>,
) {
    let palette = Palette::of(&settings);
    for (pane, mut tiles) in &mut panes {
        let visible = pane.visible(map.board());
        let run = search.run(pane.index).filter(|_| overlay.is_none());
        tiles.0.clear();
        if pane.is_far() && !pane.shape.is_graph() {
            continue;
        }
        for pos in visible.tiles() {
            let (ground, state) = (ground_at(&map, pos), run.and_then(|run| run.tile(pos)));
            let (colour, framed) = match (&overlay, run) {
                (Some(overlay), _) if overlay.0(pos) => (Some(palette.overlay), true),
                (None, Some(run)) if has_no_room(run, pos) => (Some(palette.no_room), false),
                (Some(_), _) => (ground.badge().map(|_| PLAIN), false),
                (None, Some(run)) => {
                    let (shade, since) = shade_of(run, pos, state);
                    (
                        search_colour(&palette, run, pos, shade, since == run.step),
                        matches!(shade, Shade::Open(_)),
                    )
                }
                (None, None) => (None, false),
            };
            tiles.0.push(TileInView {
                pos,
                ground,
                state,
                colour,
                framed,
            });
        }
        for index in run
            .map_or(&[][..], Run::path)
            .iter()
            .filter_map(|&pos| visible.index_of(pos))
        {
            (tiles.0[index].colour, tiles.0[index].framed) = (Some(palette.path), false);
        }
    }
}

/// Whether a tile is free, and yet a big cat cannot have its top-left corner there.
fn has_no_room(run: &Run, pos: Pos) -> bool {
    run.timeline.places().tile(pos).is_blocked() && !run.timeline.board().tile(pos).is_blocked()
}

/// Which list a tile is on, and since which step.
fn shade_of(run: &Run, pos: Pos, state: Option<TileState>) -> (Shade, usize) {
    match (state, run.timeline.scanned_at(pos)) {
        (Some(state), _) if state.closed => (Shade::Closed(state.side), state.changed_at),
        (Some(state), _) => (Shade::Open(state.side), state.changed_at),
        (None, Some(step)) if step <= run.step => (Shade::Scanned, step),
        (None, _) => (Shade::Unseen, 0),
    }
}

/// The colour of a tile in this state, near or far. It is brighter if it `is_new` in this step.
fn search_colour(
    palette: &Palette,
    run: &Run,
    pos: Pos,
    shade: Shade,
    is_new: bool,
) -> Option<Color32> {
    let has_two_sides = run.timeline.options().algorithm == Algorithm::Bidirectional;
    let colours = match shade {
        Shade::Unseen => return None,
        Shade::Scanned => palette.scanned,
        Shade::Open(Side::Bone) if has_two_sides => palette.open_from_bone,
        Shade::Open(_) => palette.open,
        Shade::Closed(_) if palette.rainbow && !is_new => {
            // One turn of the rainbow is about one crossing of the board.
            let (g, board) = (run.timeline.g_at(pos, run.step)?, run.timeline.board());
            return Some(Palette::rainbow_at(
                g.to_f64() as f32 / (board.width() + board.height()) as f32,
            ));
        }
        Shade::Closed(Side::Bone) if has_two_sides => palette.closed_from_bone,
        Shade::Closed(_) => palette.closed,
    };
    Some(colours[usize::from(is_new)])
}

fn ground_at(map: &ShownMap, pos: Pos) -> Ground {
    let scenic = map
        .scenery()
        .map(|scenery| scenery[(pos.y * map.board().width() + pos.x) as usize]);
    scenic.unwrap_or_else(|| Ground::of(map.board().tile(pos), pos))
}
