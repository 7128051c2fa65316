//! `catstar check --save` can keep the steps that a student's own search took. The game's search
//! then takes the same steps, and pauses before the first one that no right A* could take.
//!
//! It is the usual search on the usual timeline, so every tab can explain it.

use bevy::prelude::*;

use super::{
    map::TileMap,
    marks::{Marks, SearchMarks},
    playhead::{Playback, ask_for_steps},
    search::{LiveSearch, RestartSearch, ShowSearch, start_search},
    shown_map::players_map_shown,
    shown_search::ShownSearch,
};
use crate::game::base::{Phase, theme::MISTAKE};
use crate::teach::{StepReview, review_steps};

/// The width of the outline on the wrong tile, as a share of a tile.
const OUTLINE_WIDTH: f32 = 0.1;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<YourSteps>();
    app.add_observer(forget_review.run_if(players_map_shown));
    app.add_systems(
        Update,
        (replay_your_steps, pause_at_last_right_step)
            .chain()
            .run_if(players_map_shown)
            .after(start_search)
            .before(ask_for_steps)
            .in_set(Phase::Search),
    );
    app.add_systems(
        Update,
        mark_wrong_step
            .run_if(players_map_shown)
            .after(SearchMarks)
            .in_set(Phase::Draw),
    );
}

/// What is right and wrong in the student's steps, if the search is replaying them.
#[derive(Resource, Default)]
pub struct YourSteps {
    pub review: Option<StepReview>,
    /// Whether the present search has been looked at.
    is_reviewed: bool,
}

fn forget_review(_: On<RestartSearch>, mut steps: ResMut<YourSteps>) {
    *steps = YourSteps::default();
}

/// Replaces a search that has just begun with one that takes the student's steps.
fn replay_your_steps(
    mut commands: Commands,
    mut steps: ResMut<YourSteps>,
    search: Res<LiveSearch>,
    map: Res<TileMap>,
) {
    // Cats that race have rules of their own, and one that has set out has another start.
    let [Ok(run)] = search.results() else { return };
    if steps.is_reviewed || search.endpoints().is_some() {
        return;
    }
    steps.is_reviewed = true;
    if let Some(review) = review_steps(&run.timeline, &map.your_steps)
        && let Ok(replay) = run.timeline.with_picks(&review.right_steps)
    {
        commands.trigger(ShowSearch::new(replay));
        if review.right_steps.is_empty() {
            commands.trigger(Playback::Pause);
        }
        steps.review = Some(review);
    }
}

/// The stop is set again whenever the search plays towards it, since a seek clears it.
fn pause_at_last_right_step(mut commands: Commands, steps: Res<YourSteps>, search: ShownSearch) {
    let playhead = &search.playhead;
    if let Some(review) = &steps.review
        && playhead.is_playing()
        && playhead.stop_at().is_none()
        && playhead.step() < review.right_steps.len()
    {
        commands.trigger(Playback::StopAt(Some(review.right_steps.len())));
    }
}

fn mark_wrong_step(mut marks: Single<&mut Marks>, steps: Res<YourSteps>, search: ShownSearch) {
    let Some(review) = &steps.review else { return };
    if search.playhead.step() != review.right_steps.len() {
        return;
    }
    if let Some(tile) = review.better_tile {
        marks.highlight(tile);
    }
    if let Some(tile) = review.wrong_tile {
        let width = marks.width(OUTLINE_WIDTH);
        marks.outline(tile, width, MISTAKE);
    }
}
