//! Compares each tile's H with the true cost that remains from there, and colours the tiles where H
//! is too high. The true costs take a search of the whole board, so that runs in the background.

use std::sync::Arc;

use bevy::prelude::*;

use crate::game::base::{
    GameAppExt, Notices, Palette, Phase, Settings,
    gui::{Caption, Gui, LegendItem, Swatch},
    task::BackgroundJob,
};
use crate::game::modes::{
    link_events::{FollowingLink, WritingLink},
    mode::Mode,
};
use crate::game::world::{
    heuristic_report::mark_faults, map::TileMap, overlay::TileOverlay, pane::Pane,
    shown_search::ShownSearch, views::numbers::TileLabels,
};
use crate::{Cost, Field, Pos, search::Timeline};

// How a link says that the overlay is on. These must never change.
const LINK_KEY: &str = "overlay";
const LINK_VALUE: &str = "true cost";

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<TrueCostOverlay>();
    app.add_observer(write_link.run_if(in_state(Mode::Explain)));
    app.add_observer(follow_link);
    app.add_systems(OnExit(Mode::Explain), clear_overlay);
    app.add_systems(
        Update,
        (update_overlay, show_legend)
            .chain()
            .in_set(Phase::Panels)
            .run_if(in_state(Mode::Explain)),
    );
    app.add_systems(
        Update,
        (label_tiles, mark_faults.run_if(overlay_is_on))
            .in_set(Phase::Draw)
            .run_if(in_state(Mode::Explain)),
    );
    app.redraw_while(job_is_running);
}

#[derive(Resource, Default)]
pub(super) struct TrueCostOverlay {
    /// Whether the player has switched it on. This is kept between visits to the tab.
    pub is_on: bool,
    /// The run that `job` or `comparison` is for.
    run_id: Option<u64>,
    job: Option<BackgroundJob<CostComparison>>,
    /// The job's result. The [`TileOverlay`] shares it.
    comparison: Option<Arc<CostComparison>>,
    /// Whether the tiles had room for their numbers.
    has_numbers: bool,
}

/// H and the true cost, for every tile of the board.
struct CostComparison {
    true_costs: Field,
    heuristic: Box<dyn Fn(Pos) -> Cost + Send + Sync>,
}

impl CostComparison {
    fn start_job(timeline: &Timeline) -> BackgroundJob<Self> {
        let true_costs = timeline.true_costs();
        let heuristic = Box::new(timeline.estimator());
        let work = async move {
            Self {
                true_costs: true_costs.await,
                heuristic,
            }
        };
        BackgroundJob::compute_unless_small(timeline.board(), work)
    }

    /// H at `pos` and the true cost from there, or `None` if there is no path from there.
    fn at(&self, pos: Pos) -> Option<(Cost, Cost)> {
        let true_cost = self.true_costs.cost(pos)?;
        Some(((self.heuristic)(pos), true_cost))
    }

    fn is_too_high(&self, pos: Pos) -> bool {
        self.at(pos).is_some_and(|(h, true_cost)| h > true_cost)
    }
}

fn overlay_is_on(overlay: Res<TrueCostOverlay>) -> bool {
    overlay.is_on
}

fn job_is_running(overlay: Res<TrueCostOverlay>) -> bool {
    overlay.job.is_some()
}

/// Drops the result, and cancels the job if it is still running.
fn clear_overlay(mut commands: Commands, mut overlay: ResMut<TrueCostOverlay>) {
    *overlay = TrueCostOverlay {
        is_on: overlay.is_on,
        ..default()
    };
    commands.remove_resource::<TileOverlay>();
}

/// Starts a job for each new search, and colours the tiles once that job has finished.
fn update_overlay(
    mut commands: Commands,
    mut overlay: ResMut<TrueCostOverlay>,
    mut notices: ResMut<Notices>,
    search: ShownSearch,
) {
    let run = match search.run(0) {
        Some(run) if overlay.is_on => run,
        _ => {
            clear_overlay(commands, overlay);
            return;
        }
    };

    // Only one job runs at a time, because a drag at instant speed starts a search in every frame.
    if overlay.job.is_none() && overlay.run_id != Some(run.id) {
        overlay.run_id = Some(run.id);
        overlay.job = Some(CostComparison::start_job(run.timeline));
        overlay.comparison = None;
        commands.remove_resource::<TileOverlay>();
    }

    if let Some(comparison) = BackgroundJob::finish(&mut overlay.job, &mut notices) {
        let comparison = Arc::new(comparison);
        overlay.comparison = Some(Arc::clone(&comparison));
        commands.insert_resource(TileOverlay::new(move |pos| comparison.is_too_high(pos)));
    }
}

fn show_legend(
    mut caption: ResMut<Caption>,
    overlay: Res<TrueCostOverlay>,
    settings: Res<Settings>,
) {
    if overlay.comparison.is_some() {
        let too_high = Swatch::Framed(Palette::of(&settings).overlay);
        caption.legend = vec![
            LegendItem::new(too_high, "H is too high"),
            LegendItem::note("bold: H · plain: true cost").shown_if(overlay.has_numbers),
        ];
    }
}

/// Writes H and the true cost on each tile that is in view.
fn label_tiles(
    mut overlay: ResMut<TrueCostOverlay>,
    pane: Single<&Pane>,
    map: Res<TileMap>,
    gui: Res<Gui>,
) {
    let Some(comparison) = &overlay.comparison else {
        return;
    };
    let visible = pane.visible(&map.board);
    let labels = visible.tiles().filter_map(|pos| {
        let costs = comparison.at(pos)?;
        Some((pos, costs))
    });
    overlay.has_numbers = TileLabels::new(&gui, &pane).write_pairs(labels);
}

fn write_link(mut writing: On<WritingLink>, overlay: Res<TrueCostOverlay>) {
    if overlay.is_on {
        writing.link.set_detail(LINK_KEY, LINK_VALUE);
    }
}

fn follow_link(following: On<FollowingLink>, mut overlay: ResMut<TrueCostOverlay>) {
    if let Some(link) = following.to(Mode::Explain) {
        overlay.is_on = link.detail(LINK_KEY) == Some(LINK_VALUE);
    }
}
