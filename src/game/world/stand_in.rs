//! A lesson or a game shows a map of its own. Meanwhile the player's map, search and camera wait, untouched.

use std::{mem, sync::Arc};

use bevy::ecs::system::SystemParam;

use super::{camera::CameraView, prelude::*};

/// The map that a mode shows in place of the player's. Nothing can be edited while it exists.
#[derive(Resource)]
pub struct StandInMap {
    board: Arc<Board>,
    shape: TileShape,
    /// The camera fits each new id afresh.
    id: u64,
    revision: u64,
    /// Each tile's art, row by row, for a landscape that is to look like no diagram.
    pub scenery: Option<Vec<Ground>>,
    pub grid_lines: bool,
    /// Whether figures fill their tiles, leaving no room for numbers.
    pub large_figures: bool,
    /// The size of a cat that is to fetch the bone, as on the player's map. With none, the mode brings its own cats.
    pub fetcher: Option<Girth>,
}

impl StandInMap {
    pub fn new(board: Arc<Board>, shape: TileShape, id: u64) -> Self {
        let revision = fresh_id();
        Self {
            board,
            shape,
            id,
            revision,
            scenery: None,
            grid_lines: true,
            large_figures: false,
            fetcher: None,
        }
    }

    pub fn of(map: &TileMap) -> Self {
        Self::new(map.board.clone(), map.shape(), map.id)
    }
}

/// Whichever map is on screen. Everything that draws reads this.
#[derive(SystemParam)]
pub struct ShownMap<'w> {
    players: Res<'w, TileMap>,
    pub stand_in: Option<Res<'w, StandInMap>>,
}

impl ShownMap<'_> {
    pub fn board(&self) -> &Arc<Board> {
        self.stand_in
            .as_ref()
            .map_or(&self.players.board, |map| &map.board)
    }

    pub fn shape(&self) -> TileShape {
        self.stand_in
            .as_ref()
            .map_or_else(|| self.players.shape(), |map| map.shape.clone())
    }

    /// The map's id and revision.
    pub fn version(&self) -> (u64, u64) {
        self.stand_in
            .as_ref()
            .map_or((self.players.id, self.players.revision), |map| {
                (map.id, map.revision)
            })
    }

    /// The size of the cat that fetches bones here, if one does.
    pub fn fetcher(&self) -> Option<Girth> {
        self.stand_in
            .as_ref()
            .map_or(Some(Girth::of(&self.players.options)), |map| map.fetcher)
    }

    pub fn scenery(&self) -> Option<&[Ground]> {
        self.stand_in.as_ref()?.scenery.as_deref()
    }
}

/// A run condition.
pub fn players_map_shown(stand_in: Option<Res<StandInMap>>) -> bool {
    stand_in.is_none()
}

#[derive(Resource)]
struct Waiting {
    map_id: u64,
    search: LiveSearch,
    view: CameraView,
}

/// Gives `state` a [`StandInMap`] to fill, with a search and a camera of its own, for as long as it lasts.
pub fn stand_in_during(app: &mut App, state: impl States) {
    app.add_systems(OnEnter(state.clone()), set_aside)
        .add_systems(OnExit(state), bring_back);
}

fn set_aside(
    mut commands: Commands,
    mut search: ResMut<LiveSearch>,
    mut view: ResMut<CameraView>,
    map: Res<TileMap>,
) {
    commands.insert_resource(StandInMap::of(&map));
    commands.insert_resource(Waiting {
        map_id: map.id,
        search: mem::take(&mut search),
        view: mem::take(&mut view),
    });
}

fn bring_back(world: &mut World) {
    world.remove_resource::<StandInMap>();
    let Some(Waiting {
        map_id,
        mut search,
        view,
    }) = world.remove_resource()
    else {
        return;
    };
    if map_id != world.resource::<TileMap>().id {
        search.clear(None);
    }
    for run in search
        .runs
        .iter_mut()
        .flatten()
        .filter(|run| run.progress == Progress::Walking)
    {
        // The cat that was on its way has been despawned, and a new one will set out.
        run.progress = Progress::Tracing(1.0);
    }
    world.insert_resource(search);
    world.insert_resource(view);
}
