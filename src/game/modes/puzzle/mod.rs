//! Dogs and bones: the cat pays a bone to each dog, and wants to get home. The rules are in `crate::puzzle`.

mod attempt;
mod figures;
mod panel;

use bevy::prelude::*;

pub use self::attempt::Attempt;
use super::{
    Mode, ShowMode, only_in,
    play::{PlayOwnBoard, Steer},
};
use crate::{
    game::{
        base::{
            Achievements, AppExt, Notices, Phase,
            keymap::{Keymap, bind},
        },
        world::{
            MapAsset, TileMap,
            map::{embed_map, embedded_map},
            pointer::TileClicked,
            stand_in::stand_in_during,
        },
    },
    puzzle::levels,
};

pub(super) fn plugin(app: &mut App) {
    levels().iter().for_each(|level| embed_map(app, level.id, level.text));
    stand_in_during(app, Mode::Puzzle);
    app.add_plugins(figures::plugin).add_observer(load_level).add_observer(play_own_board);
    let playing = || in_state(Mode::Puzzle).and_then(resource_exists::<Attempt>);
    app.add_observer(obey_player.run_if(playing()));
    app.add_observer((|way: On<Steer>, mut attempt: ResMut<Attempt>| attempt.steer(way.0)).run_if(playing()));
    app.add_observer(go_to_clicked.run_if(playing()));
    app.add_systems(OnEnter(Mode::Puzzle), load_first_unplayed.run_if(not(resource_exists::<Attempt>)));
    app.add_systems(OnExit(Mode::Puzzle), |mut attempt: If<ResMut<Attempt>>| attempt.stop());
    app.add_systems(Update, start_loaded_level.run_if(resource_exists::<LoadingLevel>).in_set(Phase::Load));
    app.add_systems(
        Update,
        (panel::show_panel, panel::show_controls, panel::write_caption).chain().in_set(Phase::Panels).run_if(playing()),
    );
    app.stay_awake_while(
        resource_exists::<LoadingLevel>.or_else(playing().and_then(|attempt: Res<Attempt>| attempt.is_busy())),
    );
    let keys = vec![
        bind("U, R", "Undo, restart").key(&["u", "ctrl+z"], PuzzleAction::Undo).key(&["r"], PuzzleAction::Restart),
        bind("H, B", "A hint, the best route").key(&["h"], PuzzleAction::Hint).key(&["b"], PuzzleAction::Demonstrate),
        bind("N", "Next level").key(&["n"], PuzzleAction::NextLevel),
    ];
    Keymap::add(app, "Dogs and bones", only_in(Mode::Puzzle), keys);
}

#[derive(Event, Clone, Copy)]
enum PuzzleAction {
    Undo,
    Restart,
    Hint,
    Demonstrate,
    NextLevel,
}

#[derive(Event, Clone)]
struct PlayLevel(usize);

#[derive(Resource)]
struct LoadingLevel(usize, Handle<MapAsset>);

fn load_first_unplayed(mut commands: Commands, achievements: Res<Achievements>) {
    commands
        .trigger(PlayLevel(levels().iter().position(|level| !achievements.stars.contains_key(level.id)).unwrap_or(0)));
}

fn load_level(level: On<PlayLevel>, mut commands: Commands, server: Res<AssetServer>) {
    commands.insert_resource(LoadingLevel(level.0, server.load(embedded_map(levels()[level.0].id))));
}

fn start_loaded_level(mut commands: Commands, loading: Res<LoadingLevel>, assets: Res<Assets<MapAsset>>) -> Result {
    if let Some(asset) = assets.get(&loading.1) {
        commands.insert_resource(Attempt::new(&asset.map, Some(loading.0))?);
        commands.remove_resource::<LoadingLevel>();
    }
    Ok(())
}

fn play_own_board(_: On<PlayOwnBoard>, mut commands: Commands, mut notices: ResMut<Notices>, map: Res<TileMap>) {
    match Attempt::new(&map, None) {
        Ok(attempt) => {
            commands.insert_resource(attempt);
            commands.trigger(ShowMode(Mode::Puzzle));
        }
        Err(problem) => notices.tell(format!("Your board cannot be played as a puzzle: {problem}.")),
    }
}

fn go_to_clicked(click: On<TileClicked>, mut attempt: ResMut<Attempt>) {
    if let TileClicked::Left(pos) = *click {
        attempt.go_to(pos);
    }
}

fn obey_player(action: On<PuzzleAction>, mut commands: Commands, mut attempt: ResMut<Attempt>) {
    match *action {
        PuzzleAction::Undo => attempt.undo(),
        PuzzleAction::Restart => attempt.restart(),
        PuzzleAction::Hint => (attempt.hinting, attempt.remark) = (!attempt.hinting, None),
        PuzzleAction::Demonstrate => attempt.demonstrate(),
        PuzzleAction::NextLevel => {
            commands.trigger(PlayLevel(attempt.level.map_or(0, |level| (level + 1) % levels().len())))
        }
    }
}
