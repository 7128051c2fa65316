//! What follows a walk. With bones left on the board, the cat rests a moment, and a new search
//! starts from where it stands. With none left the show is over, and Play starts it again.

use bevy::prelude::*;

use super::{
    cat::{CatProgress, SearchCat, WalkStage},
    playhead::Playback,
    search::{Endpoints, RestartSearch},
    shown_map::ShownMap,
    shown_search::{ShownRun, ShownSearch},
};
use crate::Pos;
use crate::game::base::{GameAppExt, Phase};

/// How long the cat enjoys one bone before it looks for the next.
const SECONDS_WITH_BONE: f32 = 1.2;

pub(super) fn plugin(app: &mut App) {
    app.add_observer(play_or_pause);
    app.add_systems(Update, go_for_next_bone.in_set(Phase::Prepare));
    app.redraw_while(any_with_component::<SearchCat>.and_then(has_more_to_play));
}

/// The Play button: it plays or pauses, or once all is over, starts again.
#[derive(Event, Clone, Copy)]
pub struct PlayOrPause;

fn play_or_pause(
    _: On<PlayOrPause>,
    mut commands: Commands,
    search: ShownSearch,
    progress: Res<CatProgress>,
) {
    if is_over(&search, &progress) {
        commands.trigger(RestartSearch(None));
        commands.trigger(Playback::Play);
    } else {
        commands.trigger(Playback::Toggle);
    }
}

fn go_for_next_bone(
    mut commands: Commands,
    search: ShownSearch,
    progress: Res<CatProgress>,
    map: ShownMap,
) {
    if let Some(run) = search.run(0)
        && let WalkStage::Resting(SECONDS_WITH_BONE..) = progress.stage(run.id)
        && let Some(endpoints) = next_endpoints(&search, &progress)
    {
        if map.stand_in.is_some() {
            // A mode's own search is for one bone.
            commands.trigger(Playback::Pause);
        } else {
            commands.trigger(RestartSearch(Some(endpoints)));
        }
    }
}

fn has_more_to_play(search: ShownSearch, progress: Res<CatProgress>) -> bool {
    let is_searching = search.runs().next().is_some();
    is_searching && search.playhead.is_playing() && !is_over(&search, &progress)
}

/// Whether there has been a search, and there is nothing more to see.
pub fn is_over(search: &ShownSearch, progress: &CatProgress) -> bool {
    let is_resting = |run: ShownRun| matches!(progress.stage(run.id), WalkStage::Resting(_));
    !search.live.results().is_empty()
        && search.runs().all(is_resting)
        && next_endpoints(search, progress).is_none()
}

/// The next search, once the cat has a bone and there are more. Cats that race stop at one bone.
pub fn next_endpoints(search: &ShownSearch, progress: &CatProgress) -> Option<Endpoints> {
    if search.live.results().len() != 1 {
        return None;
    }
    let run = search.run(0)?;
    let from = arrived_at(run, progress)?;
    let mut bones = run.timeline.to().to_vec();
    bones.retain(|&bone| !has_fetched(run, progress, bone));
    (!bones.is_empty()).then_some(Endpoints { from, bones })
}

/// Whether the cat has ended its walk on this bone.
pub fn has_fetched(run: ShownRun, progress: &CatProgress, bone: Pos) -> bool {
    let cat_size = run.timeline.options().cat_size;
    arrived_at(run, progress).is_some_and(|cat| cat.covers(cat_size, bone))
}

/// Where the cat stands, once it has reached a bone.
fn arrived_at(run: ShownRun, progress: &CatProgress) -> Option<Pos> {
    match progress.stage(run.id) {
        WalkStage::Resting(_) if run.cost_to_bone().is_some() => run.path().last().copied(),
        _ => None,
    }
}
