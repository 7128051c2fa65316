//! Gives each cat half of the stage: a pane for its board, and a score card under that.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align, Label, Rect, pos2, vec2};

use super::race::{GREY, Race};

use crate::game::base::{
    Phase,
    gui::{Gui, ScreenLayout},
    widgets::strong,
};
use crate::game::modes::mode::Mode;
use crate::game::world::{
    camera::aim_view,
    map::TileMap,
    pane::{Pane, pane_bundle},
    shown_search::ShownSearch,
};
use crate::{Board, teach::brief_result};

const SCORE_CARD_HEIGHT: f32 = 46.0;
/// The space between a board and its score card.
const SCORE_CARD_GAP: f32 = 8.0;
/// A stage whose height is more than this many times its width has one board above the other.
const TALL_STAGE_RATIO: f32 = 1.3;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(OnEnter(Mode::Compare), spawn_second_pane);
    app.add_systems(
        Update,
        split_stage
            .in_set(Phase::Camera)
            .before(aim_view)
            .run_if(in_state(Mode::Compare)),
    );
    app.add_systems(
        Update,
        show_score_cards
            .in_set(Phase::Draw)
            .run_if(in_state(Mode::Compare)),
    );
}

/// The first pane is always there. Bevy despawns this one when the mode is left.
fn spawn_second_pane(mut commands: Commands) {
    commands.spawn((pane_bundle(GREY), DespawnOnExit(Mode::Compare)));
}

fn split_stage(mut layout: ResMut<ScreenLayout>) {
    let stage = layout.stage;
    let (first, second) = if stage.height() > TALL_STAGE_RATIO * stage.width() {
        stage.split_top_bottom_at_fraction(0.5)
    } else {
        stage.split_left_right_at_fraction(0.5)
    };
    layout.panes = vec![pane_within(first), pane_within(second)];
}

/// Leaves room for the score card, and a thin gap between the two boards.
fn pane_within(half: Rect) -> Rect {
    half.with_max_y(half.max.y - SCORE_CARD_HEIGHT)
        .shrink2(vec2(2.0, 0.0))
}

fn show_score_cards(
    panes: Query<&Pane>,
    search: ShownSearch,
    race: Res<Race>,
    map: Res<TileMap>,
    gui: Res<Gui>,
) {
    for pane in &panes {
        let id = format!("score card {}", pane.index);
        let rect = score_card_rect(pane, &map.board);
        let mut ui = gui.area(&id, rect, egui::Layout::top_down(Align::Center));
        ui.spacing_mut().item_spacing.y = 1.0;
        ui.add(Label::new(strong(race.rivals.name(pane.index))).truncate());
        ui.add(Label::new(score(&search, pane.index, &map.board)).wrap());
    }
}

/// Just under the board, but no lower than the bottom of the pane.
fn score_card_rect(pane: &Pane, board: &Board) -> Rect {
    let pane_bottom = pane.rect.max.y;
    // A board that grows as it is edited needs the space under it.
    let top = if pane.shape.framing().grows {
        pane_bottom
    } else {
        (pane.far_corner(board).y + SCORE_CARD_GAP).min(pane_bottom)
    };
    let size = vec2(pane.rect.width(), SCORE_CARD_HEIGHT);
    Rect::from_min_size(pos2(pane.rect.min.x, top), size)
}

/// Says how far the search with this index has got.
fn score(search: &ShownSearch, index: usize, board: &Board) -> String {
    let Some(run) = search.run(index) else {
        return match search.live.results().get(index) {
            Some(_refusal) => "cannot search this board".into(),
            None => String::new(),
        };
    };
    let result = match (run.cost_to_bone(), run.outcome()) {
        (Some(cost), _) => format!("path costs {}", board.format_cost(cost)),
        (None, Some(outcome)) => brief_result(outcome, board),
        (None, None) => "searching…".into(),
    };
    format!("{} expanded · {result}", run.step)
}
