//! What a test can ask about the game: its resources, its entities and the words on its screen.
//!
//! Nothing here runs a frame.

use bevy::prelude::*;
use bevy_egui::egui::Pos2;

use super::Game;
use crate::game::base::gui::ScreenLayout;
use crate::game::modes::Mode;
use crate::game::world::{
    cat::{CatProgress, WalkStage},
    cheaper_path::CheaperPaths,
    map::TileMap,
    next_bone::is_over,
    pane::{InPane, Pane},
    path_follower::PathFollower,
    playhead::Playhead,
    search::LiveSearch,
    shown_map::ShownMap,
    shown_search::{ShownRun, ShownSearch},
};
use crate::{Board, Outcome, Pos, Tile};

impl Game {
    /// The resource of type `T`.
    pub fn get<T: Resource>(&self) -> &T {
        self.app.world().resource()
    }

    /// Every component of type `C`, with its entity.
    pub fn all<C: Component>(&self) -> Vec<(EntityRef<'_>, &C)> {
        self.app
            .world()
            .iter_entities()
            .filter_map(|entity| Some((entity, entity.get()?)))
            .collect()
    }

    pub fn mode(&self) -> Mode {
        **self.get::<State<Mode>>()
    }

    /// The player's own board.
    pub fn board(&self) -> &Board {
        &self.get::<TileMap>().board
    }

    /// The board on screen, which may be a mode's.
    pub fn shown(&mut self) -> Board {
        self.app
            .world_mut()
            .run_system_cached(|map: ShownMap| Board::clone(map.board()))
            .unwrap()
    }

    /// The walls of the player's board, row by row.
    pub fn walls(&self) -> Vec<(u32, u32)> {
        self.board()
            .positions()
            .filter(|&pos| self.board().tile(pos) == Tile::Wall)
            .map(Into::into)
            .collect()
    }

    pub fn search(&self) -> &LiveSearch {
        self.get()
    }

    pub fn playhead(&self) -> &Playhead {
        self.get()
    }

    /// The run that the pane of this index shows.
    pub fn nth_run(&self, index: usize) -> Option<ShownRun<'_>> {
        let run = self.search().results().get(index)?.as_ref().ok()?;
        let withheld = self.app.world().get_resource();
        Some(ShownRun::new(run, self.playhead(), withheld))
    }

    /// The run that the first pane shows.
    pub fn run(&self) -> ShownRun<'_> {
        self.nth_run(0).unwrap()
    }

    /// As much of the first pane's path as has been traced.
    pub fn path(&self) -> Vec<Pos> {
        self.nth_run(0).map_or(Vec::new(), |run| run.path().into())
    }

    /// A cheaper path that the first pane's search missed.
    pub fn cheaper_path(&self) -> Option<&Outcome> {
        self.get::<CheaperPaths>().than(self.run())
    }

    pub fn walk_stage(&self) -> WalkStage {
        self.get::<CatProgress>().stage(self.run().id)
    }

    /// Whether there is nothing left to search or to walk.
    pub fn is_over(&mut self) -> bool {
        let system = |search: ShownSearch, progress: Res<CatProgress>| is_over(&search, &progress);
        self.app.world_mut().run_system_cached(system).unwrap()
    }

    /// A component of the first pane's cat.
    pub fn cat_part<C: Component>(&self) -> &C {
        let (first_pane, _) = self.nth_pane(0);
        for (cat, _) in self.all::<PathFollower>() {
            let &InPane(pane) = cat.get().unwrap();
            if pane == first_pane {
                return cat.get().unwrap();
            }
        }
        panic!("the first pane has no cat");
    }

    /// The tile that the first pane's cat has walked to.
    pub fn cat(&self) -> Pos {
        self.cat_part::<PathFollower>().tile
    }

    /// The pane of this index, with its entity.
    pub fn nth_pane(&self, index: usize) -> (Entity, Pane) {
        let mut panes = self.all::<Pane>().into_iter();
        let (entity, pane) = panes.find(|(_, pane)| pane.index == index).unwrap();
        (entity.id(), pane.clone())
    }

    /// The first pane. Only Compare has a second.
    pub fn pane(&self) -> Pane {
        let (_, pane) = self.nth_pane(0);
        pane
    }

    /// Where the centre of a tile is on the screen, in the first pane.
    pub fn at(&self, tile: impl Into<Pos>) -> Pos2 {
        self.pane().centre(tile.into())
    }

    pub fn layout(&self) -> ScreenLayout {
        self.get::<ScreenLayout>().clone()
    }

    /// Whether some text on the screen contains `part`.
    pub fn says(&self, part: &str) -> bool {
        self.texts.iter().any(|(text, _)| text.contains(part))
    }

    /// How many texts on the screen are `whole`.
    pub fn count_texts(&self, whole: &str) -> usize {
        self.texts.iter().filter(|(text, _)| text == whole).count()
    }

    /// Whether some text on the screen is `whole`, with nothing before or after it.
    pub fn says_exactly(&self, whole: &str) -> bool {
        self.texts.iter().any(|(text, _)| text == whole)
    }
}
