//! The ground and the colour of each tile in view.

use bevy_egui::egui::Color32;

use super::{Ground, Palette, Scene, camera::Visible};
use crate::{Pos, Tile};

pub(super) const BLOCKED: Color32 = Color32::from_rgb(200, 30, 30);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::game) struct Tint {
    pub colour: Color32,
    /// From 0 to 1.
    pub strength: f32,
    pub framed: bool,
}

impl Scene<'_> {
    pub fn ground(&self, pos: Pos) -> Ground {
        self.village.map_or_else(|| Ground::of(self.board.tile(pos), pos), |village| village.scenery.ground(pos))
    }

    /// Whether this is the village, showing the structure beneath.
    pub fn bares_village(&self) -> bool {
        self.village.is_some_and(|village| village.bare)
    }

    /// The tint of every visible tile, row by row.
    pub fn tints(&self, visible: &Visible, palette: &Palette) -> Vec<Option<Tint>> {
        let mut tints: Vec<_> = visible.tiles().map(|pos| self.search_tint(pos, palette)).collect();
        for &pos in self.path.iter().filter(|&&pos| visible.contains(pos) && self.truth.is_none()) {
            let index = (pos.y - visible.rows.start) as usize * visible.columns.len()
                + (pos.x - visible.columns.start) as usize;
            tints[index] = Some(self.tint(pos, palette.path, false));
        }
        tints
    }

    fn tint(&self, pos: Pos, colour: Color32, framed: bool) -> Tint {
        // Dear ground must still be recognisable.
        let plain = self.village.is_some() || !matches!(self.board.tile(pos), Tile::Swamp | Tile::Lake);
        Tint { colour, strength: if plain { 0.94 } else { 0.72 }, framed }
    }

    fn search_tint(&self, pos: Pos, palette: &Palette) -> Option<Tint> {
        if let Some(truth) = self.truth {
            return truth.overestimates(pos).then(|| self.tint(pos, palette.overestimate, true));
        }
        if self.bares_village() && self.board.tile(pos).is_blocked() {
            return Some(self.tint(pos, BLOCKED, false));
        }
        let state = self.search.and_then(|(timeline, step)| Some((timeline.tile_at(pos, step)?, step)));
        let Some((state, step)) = state else {
            return self.bares_village().then_some(Tint { colour: Color32::WHITE, strength: 0.55, framed: false });
        };
        let colour = match (state.closed, state.changed_at == step) {
            (true, true) => palette.just_closed,
            (true, false) if palette.rainbow => Palette::rainbow_at(self.rainbow_share(state.score.g)),
            (true, false) => palette.closed,
            (false, true) => palette.just_opened,
            (false, false) => palette.open,
        };
        Some(self.tint(pos, colour, !state.closed))
    }
}
