//! What all sprites share: animation, size, and standing on a tile.

use std::collections::HashSet;

use bevy::ecs::system::SystemParam;

use super::prelude::*;

/// A character's row of its sheet is a loop of this many frames.
const FRAMES: usize = 6;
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
    app.add_systems(Update, (animate, size_figures).in_set(Phase::Overlay));
}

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
fn animate(
    mut sprites: Query<(&Animation, &mut Sprite)>,
    settings: Res<Settings>,
    time: Res<Time<Real>>,
) {
    let clock = if settings.reduced_motion {
        0.0
    } else {
        time.elapsed_secs_wrapped()
    };
    for (animation, mut sprite) in &mut sprites {
        if let Some(atlas) = &mut sprite.texture_atlas {
            atlas.index = usize::from(animation.row) * FRAMES
                + (clock * animation.frames_a_second) as usize % FRAMES;
        }
    }
}

/// A sprite that is sized to its tile.
#[derive(Component)]
pub struct Figure {
    share: f32,
    least_points: f32,
}

impl Figure {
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

fn size_figures(
    mut figures: Query<(&Figure, Option<&Girth>, &InPane, &mut Sprite)>,
    panes: Query<&Pane>,
    map: ShownMap,
) -> Result {
    // Among numbers, figures keep to the middle of their tile.
    let room = if map.stand_in.as_ref().is_some_and(|map| map.large_figures) {
        0.98
    } else {
        0.76
    };
    for (figure, girth, pane, mut sprite) in &mut figures {
        let size = (figure.share * room).max(figure.least_points / panes.get(pane.0)?.tile);
        sprite.custom_size = Some(girth.copied().unwrap_or_default().swell(size));
    }
    Ok(())
}

#[derive(Component)]
pub struct OnTile(pub Pos);

/// The sprites marked `C` that stand on tiles. A board may hold millions, so only those in view are entities.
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
    /// Spawns and despawns until the pane has one on each `wanted` tile, and no other.
    pub fn keep<B: Bundle>(
        &mut self,
        (home, pane): (Entity, &Pane),
        wanted: impl Iterator<Item = Pos>,
        z: f32,
        make: impl Fn() -> B,
    ) {
        let mut missing: HashSet<Pos> = wanted.collect();
        let place = |pos| Transform::from_translation(pane.shape.centre(pos).extend(z));
        for (entity, tile, _, mut transform) in self
            .present
            .iter_mut()
            .filter(|(_, _, own, _)| own.0 == home)
        {
            if missing.remove(&tile.0) {
                transform.set_if_neq(place(tile.0));
            } else {
                self.commands.entity(entity).despawn();
            }
        }
        for pos in missing {
            self.commands
                .spawn((C::default(), OnTile(pos), InPane(home), place(pos), make()));
        }
    }
}
