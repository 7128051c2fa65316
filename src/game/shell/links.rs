//! Lets a player share what is on the screen as a web link, and open such a link.
//!
//! A link holds everything in its *fragment*, the part after `#`, so no server has to store it.
//! This file handles the board, the tab and the step. Each mode adds its own state, by observing
//! [`WritingLink`] and [`FollowingLink`].

use bevy::prelude::*;

use crate::game::base::{Notices, Phase, action::Action, gui::Gui, platform};
use crate::game::modes::{FollowingLink, Mode, ShowMode, WritingLink};
use crate::game::world::{
    map::{MapAsset, OpenMap, TileMap},
    playhead::{Playback, Playhead},
    search::{Endpoints, LiveSearch, RestartSearch},
    shown_map::StandInMap,
};
use crate::{
    Board, Pos,
    formats::{
        link::{LinkError, WebLink},
        to_text,
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        seek_linked_step
            .run_if(resource_exists::<LinkedStep>)
            .after(Phase::Prepare)
            .before(Phase::Search),
    );
}

/// A link whose step is still to be shown. That must wait until the mode has set up its search.
#[derive(Resource)]
struct LinkedStep(WebLink);

/// Puts a link to what is on the screen on the clipboard.
pub(super) fn copy_link(world: &mut World) {
    let address = match fragment(world) {
        Ok(fragment) => platform::address_with(&fragment),
        Err(problem) => {
            world.resource_mut::<Notices>().warn(problem);
            return;
        }
    };
    // The desktop game may not know the address of any page.
    let message = if address.starts_with('#') {
        "Copied the end of a link. Put it after the address of a catstar page, or paste it into \
         catstar."
    } else {
        "Copied a link to what is on the screen."
    };
    world.resource_mut::<Notices>().tell(message);
    platform::copy(world.resource::<Gui>(), address);
}

/// The fragment of a link to what is on the screen.
pub fn fragment(world: &mut World) -> Result<String, String> {
    let mut writing = WritingLink {
        link: link_to_step(world),
        needs_map: !world.contains_resource::<StandInMap>(),
    };
    // `trigger_ref` only lends the event to its observers, so we can read what they wrote in it.
    world.trigger_ref(&mut writing);

    let mut link = writing.link;
    if writing.needs_map {
        let map = world.resource::<TileMap>();
        platform::check_board_size_for_page(map.board.width(), map.board.height())?;
        link.map = Some(to_text(&map.to_map()));
    }
    link.to_fragment().map_err(|error| error.to_string())
}

/// A link to the present tab and step, with no map in it yet.
fn link_to_step(world: &World) -> WebLink {
    let search = world.resource::<LiveSearch>();
    let playhead = world.resource::<Playhead>();
    let has_ended = search.runs().all(|run| playhead.traced(run).is_some());
    // A link lists the start, and then the bones.
    let mut places = Vec::new();
    if let Some(endpoints) = search.endpoints() {
        places.push(endpoints.from);
        places.extend(&endpoints.bones);
    }
    WebLink {
        tab: world.resource::<State<Mode>>().name().into(),
        step: playhead.step(),
        // A search that is under way opens paused, or the step would pass before it was seen.
        playing: playhead.is_playing() && has_ended,
        errand: places.into_iter().map(Pos::into).collect(),
        ..default()
    }
}

/// Shows what a link holds, or tells the player why it cannot be shown.
pub(super) fn follow_link(world: &mut World, link: Result<WebLink, LinkError>) {
    let result = match link {
        Ok(link) => open_link(world, link),
        Err(error) => Err(error.to_string()),
    };
    if let Err(problem) = result {
        world.resource_mut::<Notices>().warn(problem);
    }
}

fn open_link(world: &mut World, link: WebLink) -> Result<(), String> {
    if let Some(text) = &link.map {
        let asset = MapAsset::parse("The link's map", text.as_bytes())?;
        if world.resource::<TileMap>().unsaved {
            world
                .resource_mut::<Notices>()
                .tell("Opened the link. Your unsaved board is kept: Undo brings it back.");
        }
        Action::from(OpenMap(asset.map)).perform(world);
    }

    // The mode sees the link before it is entered, so that it does not first show something else.
    let mode = Mode::named(&link.tab).unwrap_or_default();
    let following = FollowingLink {
        mode,
        link: link.clone(),
    };
    Action::from(following).perform(world);
    Action::from(ShowMode(mode)).perform(world);

    if !world.contains_resource::<StandInMap>() {
        world.insert_resource(LinkedStep(link));
    }
    Ok(())
}

fn seek_linked_step(mut commands: Commands, linked: Res<LinkedStep>, map: Res<TileMap>) {
    let LinkedStep(link) = &*linked;
    commands.trigger(RestartSearch(linked_endpoints(link, &map.board)));
    commands.trigger(Playback::Seek(link.step));
    if link.playing {
        commands.trigger(Playback::Play);
    }
    commands.remove_resource::<LinkedStep>();
}

/// The start and the bones that the link names. Anyone can write a link, so they are checked.
fn linked_endpoints(link: &WebLink, board: &Board) -> Option<Endpoints> {
    let places: Vec<Pos> = link.errand.iter().map(|&place| place.into()).collect();
    let (&from, bones) = places.split_first()?;
    if bones.is_empty() || places.iter().any(|&pos| board.tile(pos).is_blocked()) {
        return None;
    }
    Some(Endpoints {
        from,
        bones: bones.into(),
    })
}
