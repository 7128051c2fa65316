//! The Play tab: the levels, the score, and the village's planners.

use bevy::prelude::Res;
use bevy_egui::egui::{Button, Color32, Rect, Ui, vec2};

use super::{
    Panel,
    theme::{BAD, CARD, GOOD},
    widgets::{button, card, help, strong, wide_button},
};
use crate::{
    game::{
        play::{Attempt, Planner, PlayAction, Playground, Village},
        store::Achievements,
        view::{Art, Cell},
    },
    puzzle::levels,
};

pub(super) fn show_games(
    mut panel: Panel,
    playground: Res<Playground>,
    achievements: Res<Achievements>,
    art: Res<Art>,
) {
    panel.side("play", |ui, panel| {
        ui.horizontal(|ui| {
            panel.send_if(
                ui.add(Button::new("Dogs and bones").selected(!playground.in_village)).clicked(),
                PlayAction::Puzzles,
            );
            panel.send_if(
                ui.add(Button::new("The village").selected(playground.in_village)).clicked(),
                PlayAction::Village,
            );
        });
        ui.separator();
        match (playground.village.as_ref().filter(|_| playground.in_village), &playground.attempt) {
            (Some(village), _) => show_village(ui, panel, village),
            (None, Some(attempt)) => {
                show_score(ui, attempt, &art);
                show_levels(ui, panel, attempt, &achievements, &art);
            }
            (None, None) => {}
        }
    });
}

fn star(won: bool) -> Cell {
    if won { Cell::STAR } else { Cell::EMPTY_STAR }
}

fn show_score(ui: &mut Ui, attempt: &Attempt, art: &Art) {
    card(ui, CARD, |ui| {
        ui.heading(&attempt.title);
        let par = match attempt.par() {
            Some(Ok(route)) => route.cost.to_string(),
            Some(Err(_)) => "none".into(),
            None => "…".into(),
        };
        ui.label(strong(format!("Cost {} · par {par}", attempt.cost())))
            .on_hover_text("Par is the true cheapest way home, found by A*.");
        ui.horizontal(|ui| {
            if let Some(stars) = attempt.stars() {
                (1..=3).for_each(|each| drop(ui.add(art.image(star(each <= stars), 26.0))));
            } else {
                ui.add(art.image(Cell::BONE, 26.0));
                ui.label(format!("{} carried", attempt.carried()));
            }
        });
    });
}

fn show_levels(ui: &mut Ui, panel: &mut Panel, attempt: &Attempt, achievements: &Achievements, art: &Art) {
    let size = vec2(((ui.available_width() - 3.0 * ui.spacing().item_spacing.x) / 4.0).floor(), 44.0);
    for row in levels().iter().enumerate().collect::<Vec<_>>().chunks(4) {
        ui.horizontal(|ui| {
            for &(index, level) in row {
                let response = ui
                    .add(Button::new("").selected(attempt.level == Some(index)).min_size(size))
                    .on_hover_text(level.idea);
                let (centre, stars) = (response.rect.center(), achievements.stars.get(level.id).copied().unwrap_or(0));
                ui.painter().text(
                    centre - vec2(0.0, 9.0),
                    bevy_egui::egui::Align2::CENTER_CENTER,
                    index + 1,
                    super::bold(15.0),
                    super::INK,
                );
                for each in 0..3 {
                    let place =
                        Rect::from_center_size(centre + vec2(f32::from(each) * 15.0 - 15.0, 10.0), vec2(16.0, 16.0));
                    art.paint(ui.painter(), star(each < stars), place, if each < stars { 1.0 } else { 0.6 });
                }
                panel.send_if(response.clicked(), PlayAction::Level(index));
            }
        });
    }
    panel.send_if(wide_button(ui, "Play my own board", attempt.level.is_none()).clicked(), PlayAction::OwnBoard);
    help(
        ui,
        "Click a tile, or steer with the arrow keys. A dog lets the cat by for one bone: click the dog to pay it.",
    );
}

fn show_village(ui: &mut Ui, panel: &mut Panel, village: &Village) {
    ui.label(strong("How the cat finds its way"));
    for planner in Planner::ALL {
        panel.send_if(
            wide_button(ui, planner.name(), village.planner == planner).on_hover_text(planner.about()).clicked(),
            PlayAction::Plan(planner),
        );
    }
    help(ui, village.planner.about());
    if village.shows_doors() {
        help(
            ui,
            format!(
                "{} doors and gates. Show the search to see the graph between them.",
                village.doors.doors().count()
            ),
        );
    }
    ui.separator();
    help(
        ui,
        "Click anywhere and the cat goes, by the paths where it can: grass costs twice as much. Right-click to plant or clear a hedge.",
    );
}

pub(super) fn game_controls(ui: &mut Ui, panel: &mut Panel, playground: &Playground) {
    if let Some(attempt) = playground.attempt.as_ref().filter(|_| !playground.in_village) {
        panel.send_if(
            ui.add_enabled(attempt.can_undo(), Button::new("Undo")).on_hover_text("Take back a move (U)").clicked(),
            PlayAction::Undo,
        );
        panel.send_if(button(ui, "Restart", "Begin again (R)"), PlayAction::Restart);
        if attempt.is_home() {
            panel.send_if(
                ui.add(Button::new("Next level").selected(true)).on_hover_text("N").clicked(),
                PlayAction::NextLevel,
            );
        } else {
            panel.send_if(
                ui.add(Button::new("Hint").selected(attempt.hinting))
                    .on_hover_text("Where to go next, from here (H)")
                    .clicked(),
                PlayAction::Hint,
            );
        }
        panel.send_if(button(ui, "Best route", "Watch the cheapest way home (B)"), PlayAction::Demonstrate);
    }
    let toggle = ui.add(Button::new("Show the search").selected(playground.shows_search));
    panel
        .send_if(toggle.on_hover_text("The search behind the cat's last move (V)").clicked(), PlayAction::ToggleSearch);
}

pub(super) fn sentence(playground: &Playground) -> (String, Color32) {
    if let Some(village) = playground.village.as_ref().filter(|_| playground.in_village) {
        return (
            if village.report.is_empty() {
                "Click anywhere, and the cat will find its way there.".into()
            } else {
                village.report.clone()
            },
            CARD,
        );
    }
    let Some(attempt) = &playground.attempt else { return (String::new(), CARD) };
    let (cost, par) = (attempt.cost(), attempt.par().and_then(|par| par.as_ref().ok()).map(|route| route.cost));
    match (attempt.par(), attempt.advice(), par) {
        (Some(Err(why)), ..) => (format!("This board cannot be solved. {why}"), BAD),
        (.., Some(par)) if attempt.demonstrating => {
            (format!("This is the best route, at {par}. Restart to try it yourself."), CARD)
        }
        (.., Some(par)) if attempt.is_home() && cost == par => {
            (format!("Home at par! No way is cheaper than {par}."), GOOD)
        }
        (.., Some(par)) if attempt.is_home() => (format!("Home for {cost}. It can be done for {par}."), GOOD),
        (_, Some(Err(why)), _) => (format!("No way home from here. {why} Undo, or restart."), BAD),
        (_, Some(Ok(route)), _) if attempt.hinting && attempt.remark.is_none() => {
            (format!("Follow the dashes. From here, home can be reached for {} more.", route.cost), CARD)
        }
        (_, None, _) if attempt.hinting => ("Thinking…".into(), CARD),
        _ => {
            let idea = attempt.level.map_or("Get the cat home as cheaply as you can.", |level| levels()[level].idea);
            (attempt.remark.unwrap_or(idea).into(), CARD)
        }
    }
}
