//! Dogs and bones: the cat pays a bone to each dog, and wants to get home. The rules are in `crate::puzzle`.

mod advice;
mod figures;
mod panel;

use bevy::prelude::*;

use super::{
    FollowingLink, Mode, ShowMode, WritingLink, only_in,
    play::{PlayOwnBoard, Steer},
};
use crate::game::base::{
    Achievements, GameAppExt, Notices, Phase,
    keymap::{Keymap, bind},
    task::BackgroundJob,
};
use crate::game::world::{
    map::{MapAsset, TileMap},
    pointer::TileClicked,
    stand_in::stand_in_during,
};
use crate::puzzle::levels;

pub(crate) use self::advice::PuzzleGame;

pub(super) fn plugin(app: &mut App) {
    stand_in_during(app, Mode::Puzzle);
    app.add_plugins(figures::plugin)
        .add_observer(load_level)
        .add_observer(play_own_board);
    let playing = || in_state(Mode::Puzzle).and_then(resource_exists::<PuzzleGame>);
    app.add_observer(obey_player.run_if(playing()));
    app.add_observer(write_link.run_if(playing()))
        .add_observer(follow_link);
    app.add_observer(steer.run_if(playing()));
    app.add_observer(go_to_clicked.run_if(playing()));
    app.add_systems(
        OnEnter(Mode::Puzzle),
        load_first_unplayed.run_if(not(resource_exists::<PuzzleGame>)),
    );
    app.add_systems(OnExit(Mode::Puzzle), |mut game: If<ResMut<PuzzleGame>>| {
        game.put_away();
    });

    let panels = (
        panel::show_controls,
        panel::show_panel,
        panel::write_caption,
    );
    app.add_systems(
        Update,
        panels.chain().in_set(Phase::Panels).run_if(playing()),
    );

    app.redraw_while(playing().and_then(|game: Res<PuzzleGame>| game.is_busy()));
    let keys = vec![
        bind("U, R", "Undo, restart")
            .key(&["u", "ctrl+z"], PuzzleAction::Undo)
            .key(&["r"], PuzzleAction::Restart),
        bind("H, B", "A hint, the best route")
            .key(&["h"], PuzzleAction::Hint)
            .key(&["b"], PuzzleAction::Demonstrate),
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

fn load_first_unplayed(mut commands: Commands, achievements: Res<Achievements>) {
    let unplayed = levels()
        .iter()
        .position(|level| !achievements.stars.contains_key(level.id));
    commands.trigger(PlayLevel(unplayed.unwrap_or(0)));
}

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

fn write_link(mut writing: On<WritingLink>, game: Res<PuzzleGame>) {
    match game.level {
        Some(level) => writing.link.set_detail("level", levels()[level].id),
        None => writing.needs_map = true,
    }
}

fn follow_link(following: On<FollowingLink>, mut commands: Commands, mut notices: ResMut<Notices>) {
    let Some(link) = following.to(Mode::Puzzle) else {
        return;
    };
    let Some(id) = link.detail("level") else {
        return commands.trigger(PlayOwnBoard);
    };
    match levels().iter().position(|level| level.id == id) {
        Some(level) => commands.trigger(PlayLevel(level)),
        None => notices.warn(format!(
            "The link is to a level, “{id}”, that this catstar does not have."
        )),
    }
}

fn go_to_clicked(click: On<TileClicked>, mut game: ResMut<PuzzleGame>) {
    if let TileClicked::Left(pos) = *click
        && let Some(plan) = game.plan(pos)
    {
        game.planning = Some(BackgroundJob::compute_unless_small(
            game.puzzle.board(),
            plan,
        ));
    }
}

fn steer(way: On<Steer>, mut game: ResMut<PuzzleGame>) {
    if game.planning.is_none() {
        game.steer(way.0.x, way.0.y);
    }
}

fn obey_player(action: On<PuzzleAction>, mut commands: Commands, mut game: ResMut<PuzzleGame>) {
    game.planning
        .take_if(|_| !matches!(*action, PuzzleAction::Hint));
    let par = game.par().cloned().and_then(Result::ok);
    let next_level = game.level.map_or(0, |level| (level + 1) % levels().len());
    match *action {
        PuzzleAction::Undo => game.undo(),
        PuzzleAction::Restart => game.restart(),
        PuzzleAction::Hint => (game.hinting, game.remark) = (!game.hinting, None),
        PuzzleAction::Demonstrate => par.iter().for_each(|par| game.demonstrate(par)),
        PuzzleAction::NextLevel => commands.trigger(PlayLevel(next_level)),
    }
}
