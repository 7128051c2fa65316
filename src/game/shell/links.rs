//! Copying a link to what is on the screen, and following one.

use bevy::prelude::*;
use bevy_egui::egui;

use crate::game::base::{Notices, Phase, action::Action, gui::Gui, platform};
use crate::game::modes::{FollowingLink, Mode, ShowMode, WritingLink};
use crate::game::world::{
    map::{MapAsset, OpenMap, TileMap},
    playhead::{Playback, Playhead},
    search::{Endpoints, LiveSearch, RestartSearch},
    shown_map::StandInMap,
};
use crate::{
    Pos,
    formats::{
        link::{LinkError, WebLink},
        to_text,
    },
};

pub(super) fn plugin(app: &mut App) {
    let seek = seek_linked_step.run_if(resource_exists::<LinkedStep>);
    app.add_systems(Update, seek.after(Phase::Prepare).before(Phase::Search));
}

pub(crate) fn copy_link(world: &mut World) {
    let address = fragment(world).map(|fragment| platform::address_with(&fragment));
    let gui = egui::Context::clone(world.resource::<Gui>());
    let mut notices = world.resource_mut::<Notices>();
    match address {
        Ok(address) => {
            notices.tell(if address.starts_with('#') {
                "Copied a link's end. Put it after the address of a catstar page, or paste it into catstar."
            } else {
                "Copied a link to what is on the screen."
            });
            platform::copy(&gui, address);
        }
        Err(problem) => notices.warn(problem),
    }
}

pub(crate) fn fragment(world: &mut World) -> Result<String, String> {
    let (map, search) = (
        world.resource::<TileMap>().clone(),
        world.resource::<LiveSearch>(),
    );
    let playhead = world.resource::<Playhead>();
    let places = search
        .endpoints()
        .into_iter()
        .flat_map(|errand| [&errand.from].into_iter().chain(&errand.bones));
    let link = WebLink {
        tab: world.resource::<State<Mode>>().name().into(),
        step: playhead.step(),
        // A search under way opens paused, or the step would be gone before it was seen.
        playing: playhead.is_playing() && search.runs().all(|run| playhead.traced(run).is_some()),
        errand: places.map(|&pos| pos.into()).collect(),
        ..default()
    };
    let mut writing = WritingLink {
        link,
        needs_map: !world.contains_resource::<StandInMap>(),
    };
    world.trigger_ref(&mut writing);
    if writing.needs_map {
        platform::check_board_size_for_page(map.board.width(), map.board.height())?;
        writing.link.map = Some(to_text(&map.to_map()));
    }
    writing
        .link
        .to_fragment()
        .map_err(|error| error.to_string())
}

pub(super) fn follow_link(world: &mut World, link: Result<WebLink, LinkError>) {
    if let Err(problem) = link
        .map_err(|error| error.to_string())
        .and_then(|link| open(world, link))
    {
        world.resource_mut::<Notices>().warn(problem);
    }
}

fn open(world: &mut World, link: WebLink) -> Result<(), String> {
    if let Some(text) = &link.map {
        let asset = MapAsset::parse("The link's map", text.as_bytes())?;
        if world.resource::<TileMap>().unsaved {
            world
                .resource_mut::<Notices>()
                .tell("Opened the link. Your unsaved board is kept: Undo brings it back.");
        }
        Action::from(OpenMap(asset.map)).perform(world);
    }
    let mode = Mode::named(&link.tab).unwrap_or_default();
    // Before the mode is entered, so that it does not first choose something else to show.
    Action::from(FollowingLink {
        mode,
        link: link.clone(),
    })
    .perform(world);
    Action::from(ShowMode(mode)).perform(world);
    if !world.contains_resource::<StandInMap>() {
        world.insert_resource(LinkedStep(link));
    }
    Ok(())
}

/// It waits until the mode has set up its search.
#[derive(Resource)]
struct LinkedStep(WebLink);

fn seek_linked_step(mut commands: Commands, link: Res<LinkedStep>, map: Res<TileMap>) {
    let places: Vec<Pos> = link.0.errand.iter().map(|&pos| pos.into()).collect();
    let is_sound = places.len() > 1 && places.iter().all(|&pos| !map.board.tile(pos).is_blocked());
    commands.trigger(RestartSearch(is_sound.then(|| Endpoints {
        from: places[0],
        bones: places[1..].into(),
    })));
    commands.trigger(Playback::Seek(link.0.step));
    if link.0.playing {
        commands.trigger(Playback::Play);
    }
    commands.remove_resource::<LinkedStep>();
}
