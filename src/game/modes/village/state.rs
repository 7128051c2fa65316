//! Where the village's cat is going and where its hedges stand, and the input that changes them.

use std::sync::Arc;

use bevy::{math::vec2, prelude::*};

use super::scenery::{GRASS, Scenery};
use crate::game::base::{
    Phase,
    art::Ground,
    shape::{TileShape, cell_of, on_board},
    unique_id,
};
use crate::game::modes::{
    Mode,
    play::{SetLastSearch, Steer},
};
use crate::game::world::{
    camera::CameraTarget,
    cat::{Mood, move_cats},
    map::{MapAsset, TileMap},
    path_follower::{PathFollower, WALK_SPEED},
    pointer::TileClicked,
};
use crate::{
    Board, Pos, Tile,
    search::{Timeline, steps_from},
    teach::{Planner, TripPlanner, VILLAGE},
};

const CAT_SPEED: f32 = 1.8 * WALK_SPEED;

pub(super) fn plugin(app: &mut App) {
    app.add_observer(respond_to_click.run_if(in_village));
    app.add_observer(steer.run_if(in_village));
    app.add_systems(
        OnEnter(Mode::Village),
        load_village.run_if(not(resource_exists::<Village>)),
    );
    app.add_systems(
        Update,
        track_cat
            .in_set(Phase::Move)
            .after(move_cats)
            .run_if(in_village),
    );
}

/// The village, which keeps its hedges and its cat's place while other tabs are shown. Through
/// `Deref`, the board and the chosen planner can be read from it.
#[derive(Resource, Deref)]
pub(crate) struct Village {
    #[deref]
    trip_planner: TripPlanner,
    pub cat_tile: Pos,
    pub scenery: Scenery,
    /// How the last trip was found, in words.
    pub report: String,
    /// Where the cat is going, if it is on its way to a click.
    pub trip: Option<Trip>,
    /// The map's id. Hedges do not change it, so planting one does not move the camera.
    pub id: u64,
    /// Changes whenever a hedge is planted or cleared.
    pub revision: u64,
    /// The board before any hedge was planted.
    original_board: Arc<Board>,
}

/// A run condition: the village is on the screen.
pub(super) fn in_village(mode: Res<State<Mode>>, village: Option<Res<Village>>) -> bool {
    *mode == Mode::Village && village.is_some()
}

fn load_village(mut commands: Commands) -> Result {
    let mut asset = MapAsset::parse("village", VILLAGE.as_bytes())?;
    // The cat goes where the player clicks, so a bone would mean nothing.
    Arc::make_mut(&mut asset.map.board).set_bones([]);
    commands.insert_resource(Village::new(&asset.map)?);
    Ok(())
}

/// A left click sends the cat to a tile. A right click plants or clears a hedge.
fn respond_to_click(
    click: On<TileClicked>,
    mut commands: Commands,
    cat: Single<(&mut PathFollower, &Transform)>,
    mut village: ResMut<Village>,
) {
    let (mut follower, transform) = cat.into_inner();
    let destination = match *click {
        TileClicked::Left(pos) => pos,
        TileClicked::Right { pos, .. } => {
            if !village.toggle_hedge(pos) {
                return;
            }
            if !follower.is_walking() {
                // The last search was of a board that has now changed.
                commands.trigger(SetLastSearch(None));
                return;
            }
            // A trip is planned again on the new board. A cat that was being steered stops.
            match village.trip {
                Some(Trip { clicked, .. }) => clicked,
                None => follower.tile,
            }
        }
        TileClicked::Beside(_) => return,
    };
    let search = village.start_trip(destination, &mut follower, transform.translation.xy());
    commands.trigger(SetLastSearch(search));
}

/// Takes one step, if the rules of movement allow it.
fn steer(
    request: On<Steer>,
    mut follower: Single<&mut PathFollower>,
    mut village: ResMut<Village>,
) {
    let Steer(direction) = *request;
    let from = village.cat_tile;
    let Some(to) = on_board(village.board(), cell_of(from) + direction) else {
        return;
    };
    let is_allowed =
        steps_from(village.board(), from, &village.options).any(|(next, _)| next == to);
    if is_allowed {
        follower.follow(&[to], CAT_SPEED);
        village.trip = None;
    }
}

/// Remembers where the cat is, because its entity is despawned when the tab is left.
fn track_cat(
    cat: Single<(&PathFollower, &mut Mood), With<CameraTarget>>,
    mut village: ResMut<Village>,
) {
    let (follower, mut mood) = cat.into_inner();
    village.cat_tile = follower.tile;
    if !follower.is_walking() {
        *mood = Mood::Idle;
        village.trip = None;
    }
}

#[derive(Clone, Copy)]
pub struct Trip {
    clicked: Pos,
    /// The tile that the cat is making for: the one clicked, or the nearest that it can reach.
    pub end: Pos,
}

impl Village {
    fn new(map: &TileMap) -> Result<Self> {
        Ok(Self {
            trip_planner: TripPlanner::new(map.board.clone(), map.options.clone())?,
            cat_tile: map.board.cat().unwrap_or_default(),
            scenery: Scenery::new(&map.board),
            report: "Click anywhere, and the cat will find its way there.".into(),
            trip: None,
            id: map.id,
            revision: map.id,
            original_board: map.board.clone(),
        })
    }

    pub(super) fn choose_planner(&mut self, planner: Planner) {
        self.trip_planner.planner = planner;
    }

    /// Sends the cat towards `clicked`, and returns the search that found its way. `position` is
    /// where its sprite is, which may be between two tiles.
    fn start_trip(
        &mut self,
        clicked: Pos,
        follower: &mut PathFollower,
        position: Vec2,
    ) -> Option<Timeline> {
        let (search, report) = self.trip_planner.plan(self.cat_tile, clicked)?;
        self.report = report;
        let outcome = search.outcome()?;
        let mut stops = outcome.waypoints.as_deref().unwrap_or(&outcome.path);
        // The first stop is the middle of the cat's own tile. Skipping it lets the cat turn at
        // once.
        if let Some(&second) = stops.get(1)
            && self.can_walk_straight(position, second)
        {
            stops = &stops[1..];
        }
        follower.follow(stops, CAT_SPEED);
        self.trip = outcome.path.last().map(|&end| Trip { clicked, end });
        Some(search)
    }

    /// Whether a straight line from the point `from` to the tile `to` keeps clear of walls.
    fn can_walk_straight(&self, from: Vec2, to: Pos) -> bool {
        const SAMPLES_A_TILE: f32 = 10.0;
        /// A small square is tested at each sample, so that the cat does not brush a wall's corner.
        const CORNERS: [Vec2; 4] = [
            vec2(0.1, 0.1),
            vec2(0.1, -0.1),
            vec2(-0.1, 0.1),
            vec2(-0.1, -0.1),
        ];

        let line = TileShape::Square.centre(to) - from;
        let samples = (line.length() * SAMPLES_A_TILE).ceil().max(1.0);
        for sample in 1..=samples as u32 {
            let point = from + line * (sample as f32 / samples);
            if !CORNERS.iter().all(|&corner| self.is_free(point + corner)) {
                return false;
            }
        }
        true
    }

    fn is_free(&self, point: Vec2) -> bool {
        let pos = TileShape::Square.tile_at(self.board(), point);
        pos.is_some_and(|pos| !self.board().tile(pos).is_blocked())
    }

    /// Plants a hedge on open ground, or clears one. Returns whether it could.
    fn toggle_hedge(&mut self, pos: Pos) -> bool {
        // The walls of houses are walls too, and only the scenery tells them from hedges.
        let is_hedge = self.scenery.ground_at(pos) == Ground::Hedge;
        let tile = match self.board().tile(pos) {
            Tile::Wall if is_hedge => match self.original_board.tile(pos) {
                Tile::Wall => GRASS,
                original => original,
            },
            Tile::Floor | Tile::Rough(_) if pos != self.cat_tile => Tile::Wall,
            _ => return false,
        };
        self.trip_planner.set(pos, tile);
        self.scenery = Scenery::new(self.board());
        self.revision = unique_id();
        true
    }
}
