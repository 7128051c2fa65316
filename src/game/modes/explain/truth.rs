//! H set against the true remaining cost.

use std::sync::Arc;

use bevy::prelude::*;

use crate::game::base::{
    GameAppExt, Notices, Palette, Phase, Settings,
    gui::{Caption, Gui, Swatch},
    task::BackgroundJob,
};
use crate::game::modes::Mode;
use crate::game::world::{
    heuristic_report::mark_faults, map::TileMap, overlay::TileOverlay, pane::Pane,
    shown_search::ShownSearch, views::numbers::TileLabels,
};
use crate::{Cost, Field, Pos};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<TruthOverlay>()
        .add_systems(OnExit(Mode::Explain), put_away);
    let faults = mark_faults.run_if(|overlay: Res<TruthOverlay>| overlay.wanted);
    let systems = (
        work_out_truth.in_set(Phase::Panels),
        (write_truth, faults).in_set(Phase::Draw),
    );
    app.add_systems(Update, systems.run_if(in_state(Mode::Explain)));
    app.redraw_while(|overlay: Res<TruthOverlay>| overlay.is_working());
}

struct Truth {
    costs: Field,
    estimate: Box<dyn Fn(Pos) -> Cost + Send + Sync>,
}

impl Truth {
    /// H at `pos`, and the true cost from there, if there is a way.
    fn at(&self, pos: Pos) -> Option<(Cost, Cost)> {
        self.costs
            .cost(pos)
            .map(|truth| ((self.estimate)(pos), truth))
    }
}

#[derive(Resource, Default)]
pub(super) struct TruthOverlay {
    pub wanted: bool,
    /// The run that `work` or `truth` is for.
    run: u64,
    work: Option<BackgroundJob<Truth>>,
    truth: Option<Arc<Truth>>,
}

impl TruthOverlay {
    fn is_working(&self) -> bool {
        self.work.is_some()
    }
}

fn put_away(mut commands: Commands, mut overlay: ResMut<TruthOverlay>) {
    *overlay = TruthOverlay {
        wanted: overlay.wanted,
        ..default()
    };
    commands.remove_resource::<TileOverlay>();
}

fn work_out_truth(
    mut commands: Commands,
    mut overlay: ResMut<TruthOverlay>,
    mut notices: ResMut<Notices>,
    mut caption: ResMut<Caption>,
    search: ShownSearch,
    settings: Res<Settings>,
) {
    let Some(run) = search.run(0).filter(|_| overlay.wanted) else {
        return put_away(commands, overlay);
    };
    // One flood at a time: a drag at instant speed starts a new search every frame.
    if !overlay.is_working() && overlay.run != run.id {
        let timeline = run.timeline;
        let (true_costs, estimate) = (timeline.true_costs(), Box::new(timeline.estimator()));
        let flood = async move {
            Truth {
                costs: true_costs.await,
                estimate,
            }
        };
        (overlay.run, overlay.work, overlay.truth) = (
            run.id,
            Some(BackgroundJob::compute_unless_small(timeline.board(), flood)),
            None,
        );
        commands.remove_resource::<TileOverlay>();
    }
    if let Some(truth) = BackgroundJob::finish(&mut overlay.work, &mut notices) {
        let truth = overlay.truth.insert(Arc::new(truth)).clone();
        commands.insert_resource(TileOverlay::new(move |pos| {
            truth.at(pos).is_some_and(|(guess, real)| guess > real)
        }));
    }
    if overlay.truth.is_some() {
        let too_high = vec![Swatch::Framed(Palette::of(&settings).overlay)];
        caption.legend = vec![
            (too_high, "H is too high"),
            (Vec::new(), "bold: H · plain: true cost"),
        ];
    }
}

fn write_truth(overlay: Res<TruthOverlay>, pane: Single<&Pane>, map: Res<TileMap>, gui: Res<Gui>) {
    if let Some(truth) = &overlay.truth {
        TileLabels::new(&gui, &pane).write_pairs(
            pane.visible(&map.board)
                .tiles()
                .filter_map(|pos| Some((pos, truth.at(pos)?))),
        );
    }
}
