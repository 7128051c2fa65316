//! Lets a player share what is on the screen as a web link, and open such a link.
//!
//! A link holds everything in its *fragment*, the part after `#`, so no server has to store it.
//! This file handles the board, the tab and the step. Each mode adds its own state, by observing
//! [`WritingLink`] and [`FollowingLink`].

use bevy::prelude::*;

use crate::game::base::{Notices, Operation, Phase, action::Action, gui::Gui, platform};
use crate::game::modes::{FollowingLink, LinkOutdated, Mode, ShowMode, WritingLink};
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
    app.add_systems(
        Update,
        notice_new_work
            .run_if(resource_exists::<LinkInAddress>)
            .in_set(Phase::Overlay),
    );
    app.add_observer(clear_address.run_if(resource_exists::<LinkInAddress>));
}

/// The address bar shows a link, which was made or followed when the map was in this state.
#[derive(Resource)]
pub struct LinkInAddress {
    revision: u64,
}

fn note_link_in_address(world: &mut World) {
    let map = world.resource::<TileMap>();
    world.insert_resource(LinkInAddress {
        revision: map.revision,
    });
}

fn notice_new_work(mut commands: Commands, link: Res<LinkInAddress>, map: Res<TileMap>) {
    if map.revision != link.revision {
        commands.trigger(LinkOutdated);
    }
}

/// After a reload the link would open, and its older state would pass for the player's work.
fn clear_address(_: On<LinkOutdated>, mut commands: Commands) {
    platform::clear_address();
    commands.remove_resource::<LinkInAddress>();
}

/// A link whose step is still to be shown. That must wait until the mode has set up its search.
#[derive(Resource)]
struct LinkedStep(WebLink);

/// Puts a link to what is on the screen on the clipboard.
pub(super) fn copy_link(world: &mut World) {
    let (fragment, description) = match make_link(world) {
        Ok(made) => made,
        Err(problem) => {
            world.resource_mut::<Notices>().warn(problem);
            return;
        }
    };
    let address = platform::address_with(&fragment);
    note_link_in_address(world);
    let mut message = format!("Copied a link to {description}.");
    // The desktop game may not know the address of any page.
    if address.starts_with('#') {
        message.push_str(" Put it after the address of a catstar page, or paste it into catstar.");
    }
    world.resource_mut::<Notices>().tell(message);
    platform::copy(world.resource::<Gui>(), address);
}

/// The fragment of a link to what is on the screen, and what it will open, in words.
pub fn make_link(world: &mut World) -> Result<(String, String), String> {
    let mut writing = WritingLink {
        link: link_to_step(world),
        map: None,
        description: format!("the {}", world.resource::<State<Mode>>().name()),
    };
    if !world.contains_resource::<StandInMap>() {
        let map = world.resource::<TileMap>();
        let step = writing.link.step;
        writing.description = format!(
            "“{}” with its rules, in this tab, at step {step}",
            map.name()
        );
        writing.map = Some(map.clone());
    }
    // `trigger_ref` only lends the event to its observers, so we can read what they wrote in it.
    world.trigger_ref(&mut writing);

    let mut link = writing.link;
    if let Some(map) = writing.map {
        platform::check_board_size_for_page(map.board.width(), map.board.height())?;
        link.map = Some(to_text(&map.to_map()));
    }
    let fragment = link.to_fragment().map_err(|error| error.to_string())?;
    Ok((fragment, writing.description))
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
    // What the new link does must not count as work that outdates it.
    world.remove_resource::<LinkInAddress>();
    let result = match link {
        Ok(link) => open_link(world, link),
        Err(error) => Err(error.to_string()),
    };
    if let Err(problem) = result {
        world
            .resource_mut::<Notices>()
            .report_failure(Operation::Open, problem);
    }
    note_link_in_address(world);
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
