//! Which two searches race: their options, how those reach the world, and how a link stores them.

use bevy::prelude::*;

use crate::game::base::{
    GameAppExt, Notices, Operation, Phase,
    gui::{Caption, Sentence},
    theme::CARD,
    words::as_sentence,
};
use crate::game::modes::{
    link_events::{FollowingLink, WritingLink},
    mode::Mode,
};
use crate::game::world::{
    edit::FixedStart, finders::Contestants, map::TileMap, search::RestartSearch,
    shown_search::ShownSearch,
};
use crate::{
    Options,
    teach::{Rivals, race_sentence},
};

/// The index of each cat's options, search and pane.
pub(super) const GINGER: usize = 0;
pub(super) const GREY: usize = 1;

/// In a link, the name of each option starts with its cat's prefix. These must never change.
const LINK_PREFIXES: [&str; 2] = ["ginger.", "grey."];

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Race>();
    app.init_resource_in_state::<Contestants>(Mode::Compare);
    app.init_resource_in_state::<FixedStart>(Mode::Compare);
    app.add_observer(write_link.run_if(in_state(Mode::Compare)));
    app.add_observer(follow_link);
    app.add_systems(OnExit(Mode::Compare), end_race);
    app.add_systems(
        Update,
        update_contestants
            .in_set(Phase::Prepare)
            .run_if(in_state(Mode::Compare)),
    );
    app.add_systems(
        Update,
        describe_race
            .in_set(Phase::Panels)
            .run_if(in_state(Mode::Compare)),
    );
}

/// The options that the player has chosen for the two cats. They are kept between visits to the
/// tab.
#[derive(Resource, Default)]
pub(super) struct Race {
    pub rivals: Rivals,
}

/// Tells the world what to search by, and restarts the race if that has changed.
fn update_contestants(
    mut commands: Commands,
    mut contestants: ResMut<Contestants>,
    race: Res<Race>,
    map: Res<TileMap>,
) {
    let ginger = race.rivals.options(GINGER, &map.options);
    let grey = race.rivals.options(GREY, &map.options);
    // `set_if_neq` writes only a value that differs, and returns whether it did.
    if contestants.set_if_neq(Contestants(vec![ginger, grey])) {
        commands.trigger(RestartSearch(None));
    }
}

/// The other modes go back to one search, by the map's own rules.
fn end_race(mut commands: Commands) {
    commands.trigger(RestartSearch(None));
}

fn describe_race(mut caption: ResMut<Caption>, search: ShownSearch, map: Res<TileMap>) {
    caption.status = format!("Step {}", search.playhead.step());
    if let Some(refusal) = search.refusal() {
        caption.sentence = Sentence::new(as_sentence(refusal), CARD);
    } else if let Some(ginger) = search.run(GINGER)
        && let Some(grey) = search.run(GREY)
    {
        let sentence = race_sentence(&map.board, ginger.outcome(), grey.outcome());
        caption.sentence = Sentence::new(sentence, CARD);
    }
}

/// Stores only the options that differ from the defaults, which keeps the link short.
fn write_link(mut writing: On<WritingLink>, race: Res<Race>) {
    let Rivals(sides) = &race.rivals;
    for (prefix, options) in LINK_PREFIXES.into_iter().zip(sides) {
        for (name, value) in options.changes() {
            writing.link.set_detail(&format!("{prefix}{name}"), value);
        }
    }
}

fn follow_link(following: On<FollowingLink>, mut race: ResMut<Race>, mut notices: ResMut<Notices>) {
    let Some(link) = following.to(Mode::Compare) else {
        return;
    };
    let Rivals(sides) = &mut race.rivals;
    for (prefix, options) in LINK_PREFIXES.into_iter().zip(sides) {
        *options = Options::default();
        for (key, value) in &link.details {
            if let Some(name) = key.strip_prefix(prefix)
                && let Err(problem) = options.set(name, value)
            {
                notices.report_failure(
                    Operation::Open,
                    format!("One of the link's rules is left out: {problem}."),
                );
            }
        }
    }
}
