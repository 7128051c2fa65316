//! The score, the levels, the buttons and the caption.

use bevy::prelude::{Res, ResMut};
use bevy_egui::egui::{Align2, Button, Rect, Ui, vec2};

use super::{Attempt, PlayLevel, PuzzleAction};
use crate::{
    game::{
        base::{
            Achievements,
            art::{Art, AtlasCell},
            gui::{Caption, Panel},
            theme::{BAD, CARD, GOOD, INK, bold},
            widgets::{button, card, help, strong, toggle, wide_button},
        },
        modes::{
            Mode,
            play::{PlayOwnBoard, ShowsSearch, offer_both_games, offer_search},
        },
    },
    puzzle::levels,
};

pub(super) fn show_panel(mut panel: Panel, attempt: Res<Attempt>, achievements: Res<Achievements>, art: Res<Art>) {
    panel.side("play", |ui, panel| {
        offer_both_games(ui, panel, Mode::Puzzle);
        show_score(ui, &attempt, &art);
        show_levels(ui, panel, &attempt, &achievements, &art);
    });
}

fn star(won: bool) -> AtlasCell {
    if won { AtlasCell::STAR } else { AtlasCell::EMPTY_STAR }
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
                ui.add(art.image(AtlasCell::BONE, 26.0));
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
                ui.painter().text(centre - vec2(0.0, 9.0), Align2::CENTER_CENTER, index + 1, bold(15.0), INK);
                for each in 0..3 {
                    let place =
                        Rect::from_center_size(centre + vec2(f32::from(each) * 15.0 - 15.0, 10.0), vec2(16.0, 16.0));
                    art.paint(ui.painter(), star(each < stars), place, if each < stars { 1.0 } else { 0.6 });
                }
                panel.send_if(response.clicked(), PlayLevel(index));
            }
        });
    }
    panel.send_if(wide_button(ui, "Play my own board", attempt.level.is_none()).clicked(), PlayOwnBoard);
    help(
        ui,
        "Click a tile, or steer with the arrow keys. A dog lets the cat by for one bone: click the dog to pay it.",
    );
}

pub(super) fn show_controls(mut panel: Panel, attempt: Res<Attempt>, shows: Res<ShowsSearch>) {
    let ui = &mut panel.controls();
    let undo = ui.add_enabled(attempt.can_undo(), Button::new("Undo")).on_hover_text("Take back a move (U)");
    panel.send_if(undo.clicked(), PuzzleAction::Undo);
    panel.send_if(button(ui, "Restart", "Begin again (R)"), PuzzleAction::Restart);
    if attempt.is_home() {
        panel.send_if(toggle(ui, "Next level", true).on_hover_text("N").clicked(), PuzzleAction::NextLevel);
    } else {
        let hint = toggle(ui, "Hint", attempt.hinting).on_hover_text("Where to go next, from here (H)");
        panel.send_if(hint.clicked(), PuzzleAction::Hint);
    }
    panel.send_if(button(ui, "Best route", "Watch the cheapest way home (B)"), PuzzleAction::Demonstrate);
    offer_search(ui, &mut panel, &shows);
}

pub(super) fn write_caption(mut caption: ResMut<Caption>, attempt: Res<Attempt>) {
    let (cost, par) = (attempt.cost(), attempt.par().and_then(|par| par.as_ref().ok()).map(|route| route.cost));
    caption.sentence = match (attempt.par(), attempt.advice(), par) {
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
    };
}
