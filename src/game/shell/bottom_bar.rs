//! The bottom bar. The zoom buttons are always at its right end. The rest holds the play controls
//! and the timeline, unless a mode shows a map of its own and puts other buttons there.

use std::collections::HashMap;

use bevy::prelude::*;
use bevy_egui::egui::{self, Align, ComboBox, Slider, Ui, UiBuilder};

use crate::game::base::{
    Notices,
    action::Action,
    gui::{BAR_HEIGHT, Panel},
    task::BackgroundJob,
    widgets::{Icon, button, icon_button},
};
use crate::game::world::{
    camera::{MoveCamera, ZOOM_STEP},
    cat::CatProgress,
    map::TileMap,
    next_bone::{PlayOrPause, is_over},
    pace::{ChangePace, ChosenPace, Pace},
    playhead::Playback,
    pointer::PointerState,
    reading::MakeMap,
    search::{LiveSearch, RestartSearch},
    shown_search::ShownSearch,
};
use crate::{
    Options,
    board::{
        generate::{BoardKind, generate},
        rng::random_seed,
    },
    find_path,
};

// These lengths are in points.
const ICON_GAP: f32 = 3.0;
const GAP_BEFORE_ZOOM: f32 = 11.0;
/// With less room than this, "New board" is shortened to "New".
const MIN_WIDTH_FOR_FULL_LABEL: f32 = 95.0;
/// With less room than this, the speed and the timeline take a row of their own.
const MIN_WIDTH_FOR_TIMELINE: f32 = 170.0;

/// The width and the height of a new board, in tiles.
const NEW_BOARD_SIDE: u32 = 10;
/// Three random boards in ten have no path, and a big cat may fit through none.
const SEEDS_TO_TRY: u64 = 20;

/// Replaces the board with a small random one, which has a path if the rules allow it.
pub(super) fn new_board(world: &mut World) {
    let rules = world.resource::<TileMap>().options.exact();
    let first_seed = random_seed();
    let mut seeds = (0..SEEDS_TO_TRY).map(|offset| first_seed.wrapping_add(offset));
    let seed = seeds.find(|&seed| has_path(seed, &rules));
    world.trigger(MakeMap {
        kind: Some(BoardKind::Random),
        width: NEW_BOARD_SIDE,
        height: NEW_BOARD_SIDE,
        seed: seed.unwrap_or(first_seed),
        density: None,
    });
}

fn has_path(seed: u64, rules: &Options) -> bool {
    let side = NEW_BOARD_SIDE;
    let Ok(board) = generate(BoardKind::Random, side, side, seed, None) else {
        return false;
    };
    let cat = board.cat().unwrap_or_default();
    find_path(&board, cat, board.bones(), rules).is_ok_and(|outcome| outcome.cost.is_some())
}

/// Takes the bar's space, draws the camera's buttons, and leaves the rest for other controls.
pub(super) fn show_zoom(mut panel: Panel, mut pointer: ResMut<PointerState>) {
    let bar = panel.layout.take_bottom(BAR_HEIGHT);
    panel.gui.divider(bar.left_top(), bar.right_top());
    let inside = bar.shrink2(egui::vec2(8.0, 0.0));
    let right_to_left = egui::Layout::right_to_left(Align::Center);
    let ui = &mut panel.gui.area("zoom", inside, right_to_left);
    ui.spacing_mut().item_spacing.x = ICON_GAP;

    if panel.layout.is_narrow() {
        // There is room for only one button. Two fingers or the wheel do the work of the others.
        pointer.pans = false;
        show_fit_button(ui, &mut panel);
        panel.layout.controls = bar.with_max_x(ui.min_rect().left());
        return;
    }

    let pan_help = "Drag to pan, rather than draw. The right button always pans.";
    if icon_button(ui, Icon::Pan, pointer.pans, pan_help) {
        pointer.pans = !pointer.pans;
    }
    show_fit_button(ui, &mut panel);
    let clicked = icon_button(ui, Icon::ZoomIn, false, "Zoom in (+ or the wheel)");
    panel.send_if(clicked, MoveCamera::Zoom(ZOOM_STEP, None));
    let clicked = icon_button(ui, Icon::ZoomOut, false, "Zoom out (− or the wheel)");
    panel.send_if(clicked, MoveCamera::Zoom(1.0 / ZOOM_STEP, None));
    panel.layout.controls = bar.with_max_x(ui.min_rect().left() - GAP_BEFORE_ZOOM);
}

fn show_fit_button(ui: &mut Ui, panel: &mut Panel) {
    let clicked = icon_button(ui, Icon::Fit, false, "Fit the board to the window (F)");
    panel.send_if(clicked, MoveCamera::Fit);
}

/// Draws the play buttons, the timeline, the speed and the button for a new board.
pub(super) fn show_playback(
    mut panel: Panel,
    mut step_counts: Local<StepCounts>,
    mut notices: ResMut<Notices>,
    search: ShownSearch,
    progress: Res<CatProgress>,
    pace: Res<ChosenPace>,
    map: Res<TileMap>,
) {
    let is_playing = search.playhead.is_playing() && !is_over(&search, &progress);
    let mut ui = panel.controls();
    show_play_buttons(&mut ui, &mut panel, is_playing);
    ui.add_space(8.0);

    // The rest is filled from the right, so that the timeline can take all the width that remains.
    let right_to_left = egui::Layout::right_to_left(Align::Center);
    let mut rest = ui.new_child(UiBuilder::new().layout(right_to_left));
    rest.spacing_mut().item_spacing.x = 8.0;
    show_new_board_button(&mut rest, &mut panel);
    if rest.available_width() < MIN_WIDTH_FOR_TIMELINE {
        rest = panel.extra_row("timeline");
    }
    let last_step = step_counts.last_step(&search.live, &mut notices);
    rest.with_layout(right_to_left, |ui| {
        show_speed_menu(ui, &mut panel, pace.on(&map.board));
        show_timeline(ui, &mut panel, search.playhead.step(), last_step);
    });
}

fn show_play_buttons(ui: &mut Ui, panel: &mut Panel, is_playing: bool) {
    ui.spacing_mut().item_spacing.x = ICON_GAP;
    let clicked = icon_button(ui, Icon::Restart, false, "Restart (R)");
    panel.send_if(clicked, RestartSearch(None));
    let clicked = icon_button(ui, Icon::Back, false, "One step back (Left)");
    panel.send_if(clicked, Playback::Back);
    let icon = if is_playing { Icon::Pause } else { Icon::Play };
    let clicked = icon_button(ui, icon, true, "Play or pause (Space)");
    panel.send_if(clicked, PlayOrPause);
    let clicked = icon_button(ui, Icon::Forward, false, "One step forward (Right)");
    panel.send_if(clicked, Playback::Forward);
    let clicked = icon_button(ui, Icon::End, false, "Skip to the end (E)");
    panel.send_if(clicked, Playback::SkipToEnd);
}

fn show_new_board_button(ui: &mut Ui, panel: &mut Panel) {
    let label = if ui.available_width() < MIN_WIDTH_FOR_FULL_LABEL {
        "New"
    } else {
        "New board"
    };
    let clicked = button(ui, label, "A 10×10 board with random walls (N)");
    panel.send_if(clicked, Action::new(new_board));
}

fn show_speed_menu(ui: &mut Ui, panel: &mut Panel, current: Pace) {
    let menu = ComboBox::from_id_salt("speed")
        .selected_text(current.to_string())
        .width(116.0)
        .show_ui(ui, |ui| {
            for pace in Pace::ALL {
                let item = ui.selectable_label(pace == current, pace.to_string());
                panel.send_if(item.clicked(), ChangePace::To(pace));
            }
        });
    menu.response
        .on_hover_text("Steps a second, or a frame (Up, Down)");
}

fn show_timeline(ui: &mut Ui, panel: &mut Panel, mut step: usize, last_step: usize) {
    ui.spacing_mut().slider_width = ui.available_width().max(20.0);
    let slider = Slider::new(&mut step, 0..=last_step.max(1))
        .show_value(false)
        .smart_aim(false);
    let response = ui
        .add(slider)
        .on_hover_text("The timeline: drag to any step");
    // Holding the handle still also seeks, so that the search does not play on under the pointer.
    let is_seeking = response.changed() || response.is_pointer_button_down_on();
    panel.send_if(is_seeking, Playback::Seek(step));
}

/// The timeline must know how long a search is, but a search under way cannot tell. So a second
/// copy of it runs to the end in the background, only to count the steps.
#[derive(Default)]
pub(super) struct StepCounts {
    by_run_id: HashMap<u64, BackgroundJob<usize>>,
}

impl StepCounts {
    /// The last step of the longest run, as far as that is known yet.
    fn last_step(&mut self, search: &LiveSearch, notices: &mut Notices) -> usize {
        // Dropping a job cancels it.
        self.by_run_id
            .retain(|&id, _| search.runs().any(|run| run.id == id && !run.has_ended()));

        let mut last_step = 0;
        for run in search.runs() {
            last_step = last_step.max(run.timeline.len());
            if run.has_ended() {
                continue;
            }
            let job = self
                .by_run_id
                .entry(run.id)
                .or_insert_with(|| BackgroundJob::compute(run.timeline.count_steps()));
            if let Some(&count) = job.poll(notices) {
                last_step = last_step.max(count);
            }
        }
        last_step
    }
}
