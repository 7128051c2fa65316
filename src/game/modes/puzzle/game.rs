//! The puzzle that is being played, and all that changes it.
//!
//! The rules move the cat a whole tile at a time, but its sprite needs many frames for each step.
//! So clicks and keys only queue steps, and [`advance_game`] takes the next one whenever the sprite
//! has finished the one before.

use std::mem;

use bevy::prelude::*;

use super::best_routes::{BestRoute, BestRoutes};
use crate::game::base::{Achievements, GameAppExt, Notices, Phase, task::BackgroundJob, unique_id};
use crate::game::modes::{
    Mode, ShowMode,
    play::{PlayOwnBoard, SetLastSearch, Steer},
};
use crate::game::world::{
    cat::move_cats,
    map::{MapAsset, TileMap},
    pane::{InPane, Pane},
    path_follower::{PathFollower, WALK_SPEED},
    pointer::TileClicked,
};
use crate::{
    Pos,
    puzzle::{Attempt, Puzzle, Route, levels},
    search::Timeline,
};

const CAT_SPEED: f32 = 1.4 * WALK_SPEED;

pub(super) fn plugin(app: &mut App) {
    app.add_observer(load_level);
    app.add_observer(play_own_board);
    app.add_observer(apply_action.run_if(in_puzzle));
    app.add_observer(steer.run_if(in_puzzle));
    app.add_observer(walk_to_clicked_tile.run_if(in_puzzle));
    app.add_systems(
        OnEnter(Mode::Puzzle),
        load_first_unsolved_level.run_if(not(resource_exists::<PuzzleGame>)),
    );
    app.add_systems(
        OnExit(Mode::Puzzle),
        suspend_game.run_if(resource_exists::<PuzzleGame>),
    );
    // Bevy applies commands between chained systems, so the second one finds the newly placed cat.
    app.add_systems(
        Update,
        (announce_jump, advance_game)
            .chain()
            .in_set(Phase::Move)
            .after(move_cats)
            .run_if(in_puzzle),
    );
    app.redraw_while(in_puzzle.and_then(is_game_busy));
}

/// The puzzle being played, which is kept while other tabs are shown. Through `Deref`, it has all
/// the methods of its [`Attempt`].
#[derive(Resource, Deref, DerefMut)]
pub(crate) struct PuzzleGame {
    #[deref]
    attempt: Attempt,
    pub title: String,
    /// The index of the built-in level, or `None` for the player's own board.
    pub level: Option<usize>,
    /// No other game has this number.
    pub id: u64,
    /// The search for the way to the tile that was clicked.
    click_search: Option<BackgroundJob<Option<Timeline>>>,
    best_routes: BestRoutes,
}

#[derive(Event, Clone, Copy)]
pub(super) enum PuzzleAction {
    Undo,
    Restart,
    ToggleHint,
    ShowBestRoute,
    NextLevel,
}

/// Starts the built-in level that has this index.
#[derive(Event, Clone)]
pub(super) struct PlayLevel(pub usize);

/// The cat is on a tile that it did not walk to: in a new level, after an undo, or on a return to
/// the tab.
#[derive(Event)]
pub(super) struct CatJumped {
    pub tile: Pos,
    pub pane: Entity,
}

/// The cat has just given a bone to the dog on this tile.
#[derive(Event)]
pub(super) struct DogPaid {
    pub tile: Pos,
    pub pane: Entity,
}

/// A run condition: a puzzle is on the screen.
pub(super) fn in_puzzle(mode: Res<State<Mode>>, game: Option<Res<PuzzleGame>>) -> bool {
    *mode == Mode::Puzzle && game.is_some()
}

fn is_game_busy(game: Res<PuzzleGame>) -> bool {
    game.is_moving() || game.best_routes.is_working()
}

fn load_first_unsolved_level(mut commands: Commands, achievements: Res<Achievements>) {
    let unsolved = levels()
        .iter()
        .position(|level| !achievements.stars.contains_key(level.id));
    commands.trigger(PlayLevel(unsolved.unwrap_or(0)));
}

/// A system or an observer may return a `Result`. Bevy passes an error to the app's error handler.
fn load_level(play: On<PlayLevel>, mut commands: Commands) -> Result {
    let PlayLevel(index) = *play;
    let level = &levels()[index];
    let asset = MapAsset::parse(level.id, level.text.as_bytes())?;
    commands.insert_resource(PuzzleGame::new(&asset.map, Some(index))?);
    Ok(())
}

fn play_own_board(
    _: On<PlayOwnBoard>,
    mut commands: Commands,
    mut notices: ResMut<Notices>,
    map: Res<TileMap>,
) {
    match PuzzleGame::new(&map, None) {
        Ok(game) => {
            commands.insert_resource(game);
            commands.trigger(ShowMode(Mode::Puzzle));
        }
        Err(problem) => notices.tell(format!(
            "Your board cannot be played as a puzzle: {problem}."
        )),
    }
}

/// Cancels all background work when the tab is left. The best routes are asked for again on return.
fn suspend_game(mut game: ResMut<PuzzleGame>) {
    game.interrupt();
    game.click_search = None;
    game.best_routes.cancel();
}

fn walk_to_clicked_tile(click: On<TileClicked>, mut game: ResMut<PuzzleGame>) {
    if let TileClicked::Left(pos) = *click
        && let Some(search) = game.plan(pos)
    {
        let job = BackgroundJob::compute_unless_small(game.puzzle.board(), search);
        game.click_search = Some(job);
    }
}

fn steer(request: On<Steer>, mut game: ResMut<PuzzleGame>) {
    let Steer(direction) = *request;
    // A path that is being searched for starts where the cat is, so the cat must stay there.
    if game.click_search.is_none() {
        game.steer(direction.x, direction.y);
    }
}

fn apply_action(action: On<PuzzleAction>, mut commands: Commands, mut game: ResMut<PuzzleGame>) {
    // Every other action moves the cat, which makes the path to a clicked tile useless.
    if !matches!(*action, PuzzleAction::ToggleHint) {
        game.click_search = None;
    }
    match *action {
        PuzzleAction::Undo => game.undo(),
        PuzzleAction::Restart => game.restart(),
        PuzzleAction::ToggleHint => {
            game.hinting = !game.hinting;
            game.remark = None;
        }
        PuzzleAction::ShowBestRoute => {
            if let Some(route) = game.par_route().cloned() {
                game.demonstrate(&route);
            }
        }
        PuzzleAction::NextLevel => {
            let next = game.level.map_or(0, |level| (level + 1) % levels().len());
            commands.trigger(PlayLevel(next));
        }
    }
}

/// Bevy skips a system unless its `Single` matches exactly one entity. So after the Compare tab,
/// this waits until only one pane is left.
fn announce_jump(
    mut commands: Commands,
    mut game: ResMut<PuzzleGame>,
    pane: Single<Entity, With<Pane>>,
) {
    if mem::take(&mut game.jumped) {
        commands.trigger(SetLastSearch(None));
        commands.trigger(CatJumped {
            tile: game.state().at,
            pane: *pane,
        });
    }
}

/// Collects finished work, gives the cat's sprite its next step, and records any stars won.
pub(super) fn advance_game(
    mut commands: Commands,
    cat: Single<(&mut PathFollower, &InPane)>,
    mut game: ResMut<PuzzleGame>,
    mut achievements: ResMut<Achievements>,
    mut notices: ResMut<Notices>,
) {
    if let Some(search) = BackgroundJob::finish(&mut game.click_search, &mut notices) {
        game.start_walking(search.as_ref());
        commands.trigger(SetLastSearch(search));
    }

    let (mut follower, &InPane(pane)) = cat.into_inner();
    if !follower.is_walking() {
        // The rules count a dog as unpaid until `arrive` has ended the step onto its tile.
        let tile = follower.tile;
        if game.dog_at(tile) {
            commands.trigger(DogPaid { tile, pane });
        }
        if let Some(next) = game.arrive() {
            follower.follow(&[next], CAT_SPEED);
        }
    }

    game.update_best_routes(&mut notices);
    if let Some(level) = game.level
        && let Some(stars) = game.stars()
    {
        achievements.record_stars(levels()[level].id, stars);
    }
}

impl PuzzleGame {
    fn new(map: &TileMap, level: Option<usize>) -> Result<Self, String> {
        let puzzle = Puzzle::new(map.board.clone()).map_err(|error| error.to_string())?;
        Ok(Self {
            attempt: Attempt::new(puzzle),
            title: map.name(),
            level,
            id: unique_id(),
            click_search: None,
            best_routes: BestRoutes::default(),
        })
    }

    /// The best route from the start, or why there is none, once the solver has finished.
    pub fn par(&self) -> Option<&BestRoute> {
        self.best_routes.get(self.puzzle.start())
    }

    /// The best route from the start, if one has been found.
    pub fn par_route(&self) -> Option<&Route> {
        self.par()?.as_ref().ok()
    }

    /// The best route from where the cat stands, or why there is none, once the solver has
    /// finished.
    pub fn route_from_here(&self) -> Option<&BestRoute> {
        self.best_routes.get(self.state())
    }

    /// The stars won, once the cat is home and par is known.
    pub fn stars(&self) -> Option<u8> {
        self.attempt.stars(self.par_route()?)
    }

    /// The tiles that the hint leads along. There are none unless the player has asked for it.
    pub fn hint(&self) -> &[Pos] {
        if self.hinting
            && let Some(Ok(route)) = self.route_from_here()
        {
            self.hint_along(route)
        } else {
            &[]
        }
    }

    /// Whether the cat is walking, or is about to.
    pub fn is_moving(&self) -> bool {
        self.is_walking() || self.click_search.is_some()
    }

    fn update_best_routes(&mut self, notices: &mut Notices) {
        let puzzle = &self.attempt.puzzle;
        self.best_routes.request(puzzle, puzzle.start());
        // A route from a walking cat would be out of date before it was found.
        if !self.is_moving() {
            self.best_routes.request(puzzle, self.attempt.state());
        }
        self.best_routes.poll(notices);
    }
}
