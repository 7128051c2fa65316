//! Under the board: one sentence, the status line and the legend.

use bevy::prelude::Res;
use bevy_egui::egui::{
    Align, Color32, FontId, LayerId, Painter, Rect, Shape, Stroke, StrokeKind, pos2, text::LayoutJob, vec2,
};

use super::{
    FAINT_INK, Gui, INK, Layout, NoPanels, bold,
    theme::{BAD, CARD, GOOD, RULE},
};
use crate::{
    Algorithm, Cost, Outcome, Status,
    game::{
        run::{Lane, Progress},
        tab::Tab,
        view::{Palette, Scene, Stage},
    },
    teach::{conclusion, explain},
};

const STATUS_HEIGHT: f32 = 24.0;

pub(super) fn show_caption(gui: Res<Gui>, layout: Res<Layout>, stage: Stage, no_panels: Option<Res<NoPanels>>) {
    let painter = Painter::new(gui.context(), LayerId::background(), layout.caption);
    let area = layout.caption.shrink2(vec2(10.0, 2.0));
    let scene = stage.scene(0);

    let status = painter.layout_no_wrap(status_line(&stage), FontId::proportional(13.5), INK);
    let (legend, legend_width) = legend(&painter, &stage, &scene);
    let stacked = status.size().x + legend_width + 16.0 > area.width();
    let (bubble, footer) = area.split_top_bottom_at_y(area.max.y - STATUS_HEIGHT - if stacked { 18.0 } else { 0.0 });
    painter.galley(pos2(footer.min.x + 2.0, footer.min.y + 3.0), status, INK);
    let legend_corner = vec2(
        if stacked { footer.min.x + 2.0 } else { footer.max.x - legend_width },
        footer.max.y - STATUS_HEIGHT / 2.0,
    );
    painter.extend(legend.into_iter().map(|mut shape| {
        shape.translate(legend_corner);
        shape
    }));

    let (text, fill) = sentence(&stage, no_panels.is_none());
    painter.rect(bubble, 8.0, fill, Stroke::new(1.0, RULE), StrokeKind::Inside);
    // The type shrinks rather than spill, and the bubble never changes size, so the board does not jump.
    let sized = |size: f32| {
        let mut job = LayoutJob::simple(text.clone(), FontId::proportional(size), INK, bubble.width() - 20.0);
        job.halign = Align::Center;
        painter.layout_job(job)
    };
    let galley = [16.0, 15.0, 14.0, 13.0, 12.0]
        .into_iter()
        .map(sized)
        .find(|galley| galley.size().y <= bubble.height())
        .unwrap_or_else(|| sized(11.0));
    painter.with_clip_rect(bubble).galley(
        pos2(bubble.center().x, (bubble.center().y - galley.size().y / 2.0).max(bubble.min.y)),
        galley,
        INK,
    );
}

/// A message from a reader, fit for the window: no control codes, and no backticks, which the font sets as accents.
pub(super) fn printable(message: &str) -> String {
    let quotes = ["“", "”"].into_iter().cycle();
    let plain = crate::formats::plain(message);
    let mut parts = plain.split('`');
    parts.next().into_iter().chain(quotes.zip(parts).flat_map(<[&str; 2]>::from)).collect()
}

/// An error message with a capital and a full stop.
pub(super) fn as_sentence(message: &str) -> String {
    let message = printable(message);
    let mut letters = message.trim_end_matches('.').chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).chain(['.']).collect()
}

fn sentence(stage: &Stage, interactive: bool) -> (String, Color32) {
    let lanes = &stage.runs.lanes;
    let board = stage.document.board();
    let text = match (*stage.tab, &lanes[..]) {
        (Tab::Lessons, _) => return lesson_sentence(stage),
        (Tab::Play, _) => return super::play::sentence(&stage.playground),
        (_, []) if board.cat().is_none() || board.bones().is_empty() => {
            "The cat and the bone each need a free tile. Erase a wall, and place them from the Edit tab.".into()
        }
        (_, []) => "Let go, and the cat will search again.".into(),
        (_, [lane]) => {
            let invites =
                interactive && *stage.tab == Tab::Watch && !stage.document.can_undo() && lane.better().is_none();
            let (text, fill) = lane_sentence(lane, stage.runs.step, invites);
            let (bones, left) = (board.bones().len(), lane.errand.bones.len());
            return (if bones > 1 { format!("Bone {} of {bones}. {text}", bones + 1 - left) } else { text }, fill);
        }
        (_, [left, right, ..]) => race_sentence([left, right]),
    };
    (text, CARD)
}

fn lane_sentence(lane: &Lane, step: usize, invites: bool) -> (String, Color32) {
    let Some(timeline) = lane.timeline() else {
        return lane
            .refusal()
            .map_or(("Working out the costs between doors…".into(), CARD), |refusal| (as_sentence(refusal), BAD));
    };
    // Paused on the last step, the sentence stays on that step, unless there is a dashed path to account for.
    let tracing = matches!(lane.progress, Progress::Tracing(share) if share < 1.0 || lane.better().is_none());
    let Some(outcome) = lane.outcome().filter(|_| !tracing) else {
        return (explain(timeline, step).taken, CARD);
    };
    if let Some((found, best)) = outcome.cost.zip(lane.better().and_then(|better| better.cost)) {
        let missed = found - best;
        return (
            format!("This search missed by {missed}: its path costs {found}, and the dashed one only {best}."),
            BAD,
        );
    }
    let invitation = if invites { "\nNow you: click to build walls, and right-click to move the bone." } else { "" };
    (conclusion(timeline) + invitation, if outcome.status == Status::Found { CARD } else { BAD })
}

/// The cost of a path that reaches a bone, rather than only the tile nearest one.
pub(super) fn cost_to_bone(outcome: &Outcome) -> Option<Cost> {
    outcome.cost.filter(|_| outcome.status == Status::Found)
}

fn race_sentence(lanes: [&Lane; 2]) -> String {
    if let Some(refusal) = lanes.iter().find_map(|lane| lane.refusal()) {
        return as_sentence(refusal);
    }
    let (ginger, grey) = match lanes.map(Lane::outcome) {
        [Some(ginger), Some(grey)] => (ginger, grey),
        [Some(_), None] => return "The ginger cat has finished searching; the grey cat has not.".into(),
        [None, Some(_)] => return "The grey cat has finished searching; the ginger cat has not.".into(),
        [None, None] => return "Both cats expand one tile a step. Which will finish first?".into(),
    };
    let winner = |ginger_wins: bool| if ginger_wins { "ginger" } else { "grey" };
    let work = match ginger.expanded.abs_diff(grey.expanded) {
        0 => "Both cats expanded as many tiles".into(),
        fewer => format!("The {} cat expanded fewer tiles, by {fewer}", winner(ginger.expanded < grey.expanded)),
    };
    match cost_to_bone(ginger).zip(cost_to_bone(grey)) {
        Some((one, other)) if one == other => format!("{work}, and their paths cost the same."),
        Some((one, other)) => {
            format!("{work}. The {} cat's path is cheaper by {}.", winner(one < other), one.max(other) - one.min(other))
        }
        None => format!("{work}. There is no way to the bone."),
    }
}

fn lesson_sentence(stage: &Stage) -> (String, Color32) {
    let Some(class) = &stage.classroom.class else {
        return ("Pick a lesson. Each takes a few minutes, and the search itself checks your answers.".into(), CARD);
    };
    match class.feedback() {
        Some(feedback) => (feedback.text.clone(), if feedback.right { GOOD } else { BAD }),
        None if class.prompt().is_empty() => ("Read the panel, look at the board, then press Next.".into(), CARD),
        None => (class.prompt(), CARD),
    }
}

pub(in crate::game) fn status_line(stage: &Stage) -> String {
    let scene = stage.scene(0);
    let Some((timeline, step)) = scene.search.filter(|_| *stage.tab != Tab::Compare) else {
        return if *stage.tab == Tab::Compare { format!("Step {}", stage.runs.step) } else { String::new() };
    };
    let (open, closed) = timeline.counts_at(step);
    let cost = match timeline.outcome().filter(|_| step == timeline.len()).map(cost_to_bone) {
        Some(Some(cost)) => format!(" · path cost {cost}"),
        Some(None) => " · no path".into(),
        None => String::new(),
    };
    format!("Step {step} · open {open} · closed {closed}{cost}")
}

/// The legend's shapes, running right from the origin, and their width.
fn legend(painter: &Painter, stage: &Stage, scene: &Scene) -> (Vec<Shape>, f32) {
    let palette = Palette::of(&stage.settings);
    let entries = if scene.truth.is_some() {
        vec![(Some(palette.overestimate), "H is too high"), (None, "bold: H · plain: true cost")]
    } else if scene.search.is_some() || stage.tab.shows_document() {
        // The top number is whatever the open list is ordered by.
        let key =
            match scene.search.filter(|_| *stage.tab != Tab::Compare).map(|(timeline, _)| timeline.options().algorithm)
            {
                Some(Algorithm::Greedy) => "H top, G left",
                Some(Algorithm::Dijkstra) => "G top",
                Some(Algorithm::Bfs) => "moves top, G left",
                Some(Algorithm::Dfs) => "G left",
                _ => "F top, G left, H right",
            };
        let closed = if palette.rainbow { Palette::rainbow_at(0.9) } else { palette.closed };

        vec![
            (Some(palette.open), "open"),
            (Some(closed), if palette.rainbow { "closed, by G" } else { "closed" }),
            (Some(palette.path), "path"),
            (None, key),
        ]
    } else {
        Vec::new()
    };
    let (mut shapes, mut x) = (Vec::new(), 0.0);
    for (colour, name) in entries {
        if let Some(colour) = colour {
            let swatch = Rect::from_center_size(pos2(x + 7.0, 0.0), vec2(14.0, 14.0));
            shapes.push(Shape::rect_filled(swatch, 2.0, colour));
            if colour == palette.path {
                shapes.push(Shape::line_segment(
                    [swatch.left_center(), swatch.right_center()],
                    Stroke::new(3.0, palette.path_line),
                ));
            } else if colour == palette.open || colour == palette.overestimate {
                shapes.push(Shape::rect_stroke(
                    swatch,
                    2.0,
                    Stroke::new(2.0, colour.lerp_to_gamma(Color32::BLACK, 0.45)),
                    StrokeKind::Inside,
                ));
            }
            x += 18.0;
        }
        let text = painter.layout_no_wrap(
            name.into(),
            if colour.is_some() { bold(12.5) } else { FontId::proportional(12.5) },
            FAINT_INK,
        );
        let size = text.size();
        shapes.push(Shape::galley(pos2(x, (-size.y / 2.0).round()), text, FAINT_INK));
        x += size.x.round() + 10.0;
    }
    (shapes, x - 10.0)
}
