//! Doors, dogs, homes and leaves: sprite entities for the tiles that are more than ground.

use super::{prelude::*, sprites::TileSprites};

pub(super) fn plugin(app: &mut App) {
    keep_on_tiles::<Door>(app, Tile::Door, AtlasCell::DOOR[0], z::PROPS);
    keep_on_tiles::<Dog>(app, Tile::Dog, AtlasCell::SITTING_DOG, z::PROPS);
    keep_on_tiles::<Home>(app, Tile::Home, AtlasCell::HOME, z::PROPS);
    keep_on_tiles::<Leaves>(app, Tile::Roof, AtlasCell::LEAVES, z::CANOPY);
    app.add_systems(Update, (open_doors, part_leaves).in_set(Phase::Draw));
}

#[derive(Component, Default)]
pub struct Door;

#[derive(Component, Default)]
#[require(Animation::new(0, 3.0))]
pub struct Dog;

#[derive(Component, Default)]
struct Home;

#[derive(Component, Default)]
struct Leaves;

/// Adds a system that keeps a `C` on each `tile` in view. From far away there are none.
fn keep_on_tiles<C: Component + Default>(app: &mut App, tile: Tile, cell: AtlasCell, z: f32) {
    let keep = move |mut sprites: TileSprites<C>,
                     panes: Query<(Entity, &Pane)>,
                     map: ShownMap,
                     art: Res<Art>| {
        for (entity, pane) in &panes {
            // Scenery brings its own roofs.
            let shown = !(pane.is_far() || (tile == Tile::Roof && map.scenery().is_some()));
            let visible = pane.visible(map.board());
            let tiles = visible
                .tiles()
                .take_while(|_| shown)
                .filter(|&pos| map.board().tile(pos) == tile);
            sprites.keep((entity, pane), tiles, z, || {
                (art.sprite(cell), Figure::PROP)
            });
        }
    };
    app.add_systems(Update, keep.in_set(Phase::Camera).after(place_cameras));
}

type Cats<'w, 's> = Query<'w, 's, (&'static Transform, &'static InPane), With<PathFollower>>;

fn distance_to_cat(cats: &Cats, pane: &InPane, from: &Transform) -> f32 {
    let cat = cats.iter().find(|(_, own)| own.0 == pane.0);
    cat.map_or(f32::MAX, |(cat, _)| {
        cat.translation.xy().distance(from.translation.xy())
    })
}

fn open_doors(mut doors: Query<(&mut Sprite, &Transform, &InPane), With<Door>>, cats: Cats) {
    for (mut sprite, transform, pane) in &mut doors {
        let opening = ((2.6 - distance_to_cat(&cats, pane, transform)) * 1.6).clamp(0.0, 2.0);
        if let Some(atlas) = &mut sprite.texture_atlas {
            atlas.index = AtlasCell::DOOR[opening as usize].index();
        }
    }
}

/// Leaves fade as the cat comes beneath, and where they would hide the search.
fn part_leaves(
    mut leaves: Query<(&mut Sprite, &Transform, &OnTile, &InPane), With<Leaves>>,
    cats: Cats,
    panes: Query<&Pane>,
    search: Res<LiveSearch>,
) -> Result {
    for (mut sprite, transform, tile, pane) in &mut leaves {
        let reached = search
            .run(panes.get(pane.0)?.index)
            .is_some_and(|run| run.tile(tile.0).is_some());
        let opacity = (distance_to_cat(&cats, pane, transform) * 0.6).clamp(0.3, 0.9);
        sprite.color.set_alpha(if reached { 0.18 } else { opacity });
    }
    Ok(())
}
