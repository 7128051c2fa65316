//! Is this H any good? The verdict on the player's graph, in a panel and on the lawn.

use super::prelude::*;
use crate::{Guarantee, Link, search::Appraisal};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Verdicts>()
        .add_systems(Update, appraise.in_set(Phase::Prepare));
}

/// Kept between frames, because on a graph each may take a flood.
#[derive(Resource, Default)]
pub struct Verdicts {
    revision: u64,
    pub guarantee: Option<Guarantee>,
    appraisal: Option<Appraisal>,
    /// Whether each holds, what it is, and why.
    lines: Vec<(bool, &'static str, String)>,
}

fn appraise(mut verdicts: ResMut<Verdicts>, map: Res<TileMap>, hand: Res<Hand>) {
    if verdicts.revision == map.revision || hand.is_drawing() {
        return;
    }
    let (board, mut lines) = (&map.board, Vec::new());
    let appraisal = board.is_graph().then(|| Appraisal::new(board));
    if let Some(it) = &appraisal {
        let holding = [it.too_high.is_none(), it.is_consistent()]
            .into_iter()
            .zip(it.verdicts(board));
        lines.extend(holding.map(|(holds, (verdict, why))| (holds, verdict, why)));
    }
    *verdicts = Verdicts {
        revision: map.revision,
        guarantee: Some(map.options.guarantee(board)),
        appraisal,
        lines,
    };
}

impl Verdicts {
    pub fn show(&self, ui: &mut Ui) {
        let Some(appraisal) = &self.appraisal else {
            return;
        };
        let fill = if appraisal.is_consistent() {
            GOOD
        } else if appraisal.too_high.is_none() {
            HIGHLIGHT
        } else {
            BAD
        };
        card(ui, fill, |ui| {
            ui.spacing_mut().item_spacing.y = 1.0;
            for (holds, verdict, why) in &self.lines {
                ui.label(strong(format!("H is {verdict}")).color(if *holds { INK } else { FAULT }));
                ui.label(RichText::new(format!("I{}.", &why[1..])).small().weak());
            }
        });
    }
}

/// For a mode that shows the verdicts to add.
pub fn mark_faults(mut marks: Single<&mut Marks>, verdicts: Res<Verdicts>, map: Res<TileMap>) {
    let Some(appraisal) = verdicts
        .appraisal
        .as_ref()
        .filter(|_| verdicts.revision == map.revision)
    else {
        return;
    };
    let width = marks.width(0.07).max(3.0);
    let is_at_fault = |edge: &&Link| edge.ways().any(|way| Some(way) == appraisal.too_steep);
    if let Some(edge) = map.board.links().iter().find(is_at_fault) {
        marks.outline_edge(&map.board, edge, Stroke::new(width * 0.7, FAULT));
    }
    if let Some((node, _)) = appraisal.too_high {
        marks.outline(node, width, FAULT);
    }
}
