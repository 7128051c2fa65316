//! The ground and the colour of each tile in view.

use bevy_egui::egui::Color32;

use super::{Ground, Palette, Scene, camera::Visible};
use crate::{Pos, Tile};

pub(super) const BLOCKED: Color32 = Color32::from_rgb(176, 16, 24);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::game) struct Tint {
    pub colour: Color32,
    /// From 0 to 1.
    pub strength: f32,
    pub framed: bool,
}

impl Scene<'_> {
    pub fn ground(&self, pos: Pos) -> Ground {
        match (self.village, self.board.tile(pos)) {
            (Some(village), _) if !village.bare => village.scenery.ground(pos),
            (Some(_), Tile::Wall) => Ground::Floor,
            (Some(_), Tile::Rough(_)) => Ground::Shade,
            (Some(_), Tile::Roof) => Ground::OtherFloor,
            (_, tile) => Ground::of(tile, pos),
        }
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
        let plain = !matches!(self.board.tile(pos), Tile::Swamp | Tile::Lake);
        Tint { colour, strength: if plain { 0.94 } else { 0.72 }, framed }
    }

    fn search_tint(&self, pos: Pos, palette: &Palette) -> Option<Tint> {
        if let Some(truth) = self.truth {
            return truth.overestimates(pos).then(|| self.tint(pos, palette.overestimate, true));
        }
        if self.bares_village() && self.board.tile(pos).is_blocked() {
            return Some(self.tint(pos, BLOCKED, false));
        }
        let (timeline, step) = self.search?;
        let state = timeline.tile_at(pos, step)?;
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
