//! What all sprites share: running through the frames of an animation, being sized to a tile, and
//! existing only while their tile is in view.

use std::collections::HashSet;

use bevy::{ecs::system::SystemParam, prelude::*};

use super::{
    pane::{InPane, Pane},
    shown_map::ShownMap,
};
use crate::Pos;
use crate::game::base::{Phase, Settings};

/// A character's row of its sprite sheet is a loop of this many frames.
const FRAMES_A_ROW: usize = 6;
/// However far out the view is, the cat and a bone are this many points across.
pub const SMALLEST_FIGURE: f32 = 30.0;

/// What lies over what. The ground is at 0.
pub mod z {
    pub const LAWN: f32 = -1.0;
    pub const FLOWERS: f32 = 1.0;
    pub const MARKS: f32 = 2.0;
    pub const PROPS: f32 = 3.0;
    pub const BONE: f32 = 4.0;
    pub const CAT: f32 = 5.0;
    pub const CANOPY: f32 = 7.0;
    pub const OUTLINES: f32 = 9.0;
}

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        (animate_sprites, size_sprites).in_set(Phase::Overlay),
    );
}

/// Loops through one row of a sprite sheet.
#[derive(Component, Default)]
pub struct Animation {
    pub row: u8,
    frames_a_second: f32,
}

impl Animation {
    pub fn new(row: u8, frames_a_second: f32) -> Self {
        Self {
            row,
            frames_a_second,
        }
    }
}

/// A texture atlas cuts one image into numbered cells, so animating is only choosing a number.
fn animate_sprites(
    mut sprites: Query<(&Animation, &mut Sprite)>,
    settings: Res<Settings>,
    time: Res<Time<Real>>,
) {
    let seconds = if settings.reduced_motion {
        0.0
    } else {
        time.elapsed_secs_wrapped()
    };
    for (animation, mut sprite) in &mut sprites {
        if let Some(atlas) = &mut sprite.texture_atlas {
            let frame = (seconds * animation.frames_a_second) as usize % FRAMES_A_ROW;
            atlas.index = usize::from(animation.row) * FRAMES_A_ROW + frame;
        }
    }
}

/// How large a sprite is beside its tile.
#[derive(Component)]
pub struct SpriteSize {
    /// Its share of the room that a tile has for a figure.
    share: f32,
    /// It is never fewer points across than this.
    least_points: f32,
}

impl SpriteSize {
    /// For scenery, which shrinks with its tile.
    pub const PROP: Self = Self {
        share: 1.0,
        least_points: 0.0,
    };

    pub fn always_visible(share: f32) -> Self {
        Self {
            share,
            least_points: SMALLEST_FIGURE,
        }
    }
}

pub(super) fn size_sprites(
    mut sprites: Query<(&SpriteSize, &InPane, &mut Sprite)>,
    panes: Query<&Pane>,
    map: ShownMap,
) -> Result {
    // Among numbers, figures keep to the middle of their tile.
    let are_large = map.stand_in.as_ref().is_some_and(|map| map.large_figures);
    let room = if are_large { 0.98 } else { 0.76 };
    for (size, &InPane(pane), mut sprite) in &mut sprites {
        let least = size.least_points / panes.get(pane)?.tile;
        sprite.custom_size = Some(Vec2::splat((size.share * room).max(least)));
    }
    Ok(())
}

/// The tile that a sprite stands on.
#[derive(Component)]
pub struct OnTile(pub Pos);

/// The sprites marked `C` that stand on tiles. A board may hold millions, so only those in view are
/// entities.
#[derive(SystemParam)]
pub struct TileSprites<'w, 's, C: Component> {
    commands: Commands<'w, 's>,
    present: Query<
        'w,
        's,
        (
            Entity,
            &'static OnTile,
            &'static InPane,
            &'static mut Transform,
        ),
        With<C>,
    >,
}

impl<C: Component + Default> TileSprites<'_, '_, C> {
    /// Spawns and despawns until the pane has a sprite on each `wanted` tile, and no others.
    pub fn keep<B: Bundle>(
        &mut self,
        pane_entity: Entity,
        pane: &Pane,
        wanted: impl IntoIterator<Item = Pos>,
        z: f32,
        make: impl Fn() -> B,
    ) {
        let mut missing: HashSet<Pos> = wanted.into_iter().collect();
        let place = |pos| Transform::from_translation(pane.shape.centre(pos).extend(z));
        for (entity, &OnTile(pos), in_pane, mut transform) in &mut self.present {
            if !in_pane.is(pane_entity) {
                continue;
            }
            if missing.remove(&pos) {
                transform.set_if_neq(place(pos));
            } else {
                self.commands.entity(entity).despawn();
            }
        }
        for pos in missing {
            self.commands.spawn((
                C::default(),
                OnTile(pos),
                InPane(pane_entity),
                place(pos),
                make(),
            ));
        }
    }
}
