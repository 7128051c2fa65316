//! The village: click anywhere, and the cat goes.

pub mod figures;
mod scenery;
mod trips;

use bevy::prelude::*;

use super::{
    Mode,
    play::{LastSearch, ShowsSearch, Steer, offer_both_games, offer_search},
};
use crate::game::base::{
    Phase,
    gui::{Caption, Panel},
    theme::CARD,
    widgets::{help, strong, wide_button},
};
use crate::game::world::{
    map::MapAsset, path_follower::PathFollower, pointer::TileClicked, stand_in::stand_in_during,
};
use crate::teach::{Planner, VILLAGE};

pub(crate) use self::trips::Village;

const HOW_TO: &str = "Click anywhere and the cat goes, by the paths where it can: grass costs twice as much. \
    Right-click to plant or clear a hedge.";

pub(super) fn plugin(app: &mut App) {
    stand_in_during(app, Mode::Village);
    let walking = || in_state(Mode::Village).and_then(resource_exists::<Village>);
    app.add_plugins(figures::plugin)
        .add_observer(obey_click.run_if(walking()))
        .add_observer(steer.run_if(walking()));
    app.add_systems(
        OnEnter(Mode::Village),
        build_village.run_if(not(resource_exists::<Village>)),
    );
    app.add_systems(Update, show_panel.in_set(Phase::Panels).run_if(walking()));
}

fn build_village(mut commands: Commands) -> Result {
    let asset = MapAsset::parse("village", VILLAGE.as_bytes())?;
    commands.insert_resource(Village::new(&asset.map)?);
    Ok(())
}

fn obey_click(
    click: On<TileClicked>,
    cat: Single<(&mut PathFollower, &Transform)>,
    mut village: ResMut<Village>,
    mut last: ResMut<LastSearch>,
) {
    let (mut follower, transform) = cat.into_inner();
    let destination = match *click {
        TileClicked::Left(pos) => Some(pos),
        TileClicked::Right { pos, .. } if village.toggle_hedge(pos) => follower
            .is_walking()
            .then(|| village.trip.map_or(follower.tile, |(clicked, _)| clicked)),
        TileClicked::Right { .. } | TileClicked::Beside(_) => return,
    };
    last.0 =
        destination.and_then(|pos| village.go_to(pos, &mut follower, transform.translation.xy()));
}

fn steer(way: On<Steer>, mut cat: Single<&mut PathFollower>, mut village: ResMut<Village>) {
    village.steer(way.0, &mut cat);
}

fn show_panel(
    mut panel: Panel,
    mut caption: ResMut<Caption>,
    mut village: ResMut<Village>,
    shows: Res<ShowsSearch>,
) {
    panel.side("play", |ui, panel| {
        offer_both_games(ui, panel, Mode::Village);
        ui.label(strong("How the cat finds its way"));
        for planner in Planner::ALL {
            let button = wide_button(ui, planner.name(), village.planner == planner)
                .on_hover_text(planner.about());
            if button.clicked() {
                village.roads.planner = planner;
            }
        }
        help(ui, village.planner.about());
        if village.planner == Planner::Doors {
            let doors = village.doors().map_or(0, |graph| graph.doors().count());
            help(
                ui,
                format!("{doors} doors and gates. Show the search to see the graph between them."),
            );
        }
        ui.separator();
        help(ui, HOW_TO);
    });
    offer_search(&mut panel.controls(), &mut panel, &shows);
    caption.sentence = (village.report.clone(), CARD);
}
