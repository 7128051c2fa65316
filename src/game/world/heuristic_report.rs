//! Is this H any good? On a graph the player types each H, so it may be inadmissible or
//! inconsistent. This file says which, in a panel, and marks the node or edge at fault.

use bevy::prelude::*;
use bevy_egui::egui::{RichText, Stroke, Ui};

use super::{drawing::Drawing, map::TileMap, marks::Marks};
use crate::game::base::{
    Phase,
    theme::{BAD, GOOD, HIGHLIGHT, INK, MISTAKE},
    widgets::{card, strong},
    words::as_sentence,
};
use crate::{Guarantee, search::HeuristicFaults};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<HeuristicReport>();
    app.add_systems(
        Update,
        update_report
            .run_if(not(resource_exists::<Drawing>))
            .in_set(Phase::Prepare),
    );
}

/// It is kept between frames, because on a graph it takes a search of every node.
#[derive(Resource, Default)]
pub struct HeuristicReport {
    /// The revision of the map that it is about.
    revision: u64,
    /// Whether the rules promise the cheapest path.
    pub guarantee: Option<Guarantee>,
    /// What is wrong with a graph's H, if anything. A board of tiles has none.
    appraisal: Option<HeuristicFaults>,
    lines: Vec<ReportLine>,
}

/// Whether H is admissible, or whether it is consistent.
struct ReportLine {
    holds: bool,
    verdict: &'static str,
    reason: String,
}

fn update_report(mut report: ResMut<HeuristicReport>, map: Res<TileMap>) {
    if report.revision == map.revision {
        return;
    }
    *report = HeuristicReport {
        revision: map.revision,
        guarantee: Some(map.options.guarantee(&map.board)),
        ..default()
    };
    if !map.board.is_graph() {
        return;
    }
    let graph = map.options.estimated(&map.board, map.board.bones());
    let appraisal = HeuristicFaults::new(&graph);
    let holding = [appraisal.too_high.is_none(), appraisal.is_consistent()];
    for (holds, (verdict, reason)) in holding.into_iter().zip(appraisal.verdicts(&graph)) {
        report.lines.push(ReportLine {
            holds,
            verdict,
            reason,
        });
    }
    report.appraisal = Some(appraisal);
}

impl HeuristicReport {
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
            for line in &self.lines {
                let colour = if line.holds { INK } else { MISTAKE };
                ui.label(strong(format!("H is {}", line.verdict)).color(colour));
                ui.label(RichText::new(as_sentence(&line.reason)).small().weak());
            }
        });
    }
}

/// A system for a mode that shows the report to add.
pub fn mark_faults(mut marks: Single<&mut Marks>, report: Res<HeuristicReport>, map: Res<TileMap>) {
    let Some(appraisal) = &report.appraisal else {
        return;
    };
    // In the middle of a stroke, the report is about an older graph.
    if report.revision != map.revision {
        return;
    }
    let width = marks.width(0.07).max(3.0);
    if let Some(steep_way) = appraisal.too_steep
        && let Some(edge) = map
            .board
            .links()
            .iter()
            .find(|edge| edge.one_way_links().any(|way| way == steep_way))
    {
        marks.outline_edge(&map.board, edge, Stroke::new(width * 0.7, MISTAKE));
    }
    if let Some((node, _)) = appraisal.too_high {
        marks.outline(node, width, MISTAKE);
    }
}
