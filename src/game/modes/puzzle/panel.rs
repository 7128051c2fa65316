//! The score, the levels, the buttons and the caption.

use bevy::prelude::*;
use bevy_egui::egui::{Align2, Button, Rect, Ui, vec2};

use super::{PlayLevel, PuzzleAction, PuzzleGame};
use crate::game::base::{
    Achievements,
    art::{Art, AtlasCell},
    gui::{Caption, Panel},
    theme::{BAD, CARD, GOOD, INK, bold},
    widgets::{button, card, help, strong, toggle, wide_button},
};
use crate::game::modes::{
    Mode,
    play::{PlayOwnBoard, ShowsSearch, offer_both_games, offer_search},
};
use crate::puzzle::levels;

pub(super) fn show_panel(
    mut panel: Panel,
    game: Res<PuzzleGame>,
    achievements: Res<Achievements>,
    art: Res<Art>,
) {
    panel.side("play", |ui, panel| {
        offer_both_games(ui, panel, Mode::Puzzle);
        show_score(ui, &game, &art);
        show_levels(ui, panel, &game, &achievements, &art);
    });
}

fn star(won: bool) -> AtlasCell {
    if won {
        AtlasCell::STAR
    } else {
        AtlasCell::EMPTY_STAR
    }
}

fn show_score(ui: &mut Ui, game: &PuzzleGame, art: &Art) {
    card(ui, CARD, |ui| {
        ui.heading(&game.title);
        let par = match game.par() {
            Some(Ok(route)) => route.cost.to_string(),
            Some(Err(_)) => "none".into(),
            None => "…".into(),
        };
        ui.label(strong(format!("Cost {} · par {par}", game.cost())))
            .on_hover_text("Par is the true cheapest way home, found by A*.");
        ui.horizontal(|ui| {
            if let Some(stars) = game.stars() {
                (1..=3).for_each(|each| drop(ui.add(art.image(star(each <= stars), 26.0))));
            } else {
                ui.add(art.image(AtlasCell::BONE, 26.0));
                ui.label(format!("{} carried", game.carried()));
            }
        });
    });
}

fn show_levels(
    ui: &mut Ui,
    panel: &mut Panel,
    game: &PuzzleGame,
    achievements: &Achievements,
    art: &Art,
) {
    let size = vec2(
        ((ui.available_width() - 3.0 * ui.spacing().item_spacing.x) / 4.0).floor(),
        44.0,
    );
    for row in levels().iter().enumerate().collect::<Vec<_>>().chunks(4) {
        ui.horizontal(|ui| {
            for &(index, level) in row {
                let response = ui
                    .add(
                        Button::new("")
                            .selected(game.level == Some(index))
                            .min_size(size),
                    )
                    .on_hover_text(level.idea);
                let (centre, stars) = (
                    response.rect.center(),
                    achievements.stars.get(level.id).copied().unwrap_or(0),
                );
                ui.painter().text(
                    centre - vec2(0.0, 9.0),
                    Align2::CENTER_CENTER,
                    index + 1,
                    bold(15.0),
                    INK,
                );
                for each in 0..3 {
                    let place = Rect::from_center_size(
                        centre + vec2(f32::from(each) * 15.0 - 15.0, 10.0),
                        vec2(16.0, 16.0),
                    );
                    art.paint(
                        ui.painter(),
                        star(each < stars),
                        place,
                        if each < stars { 1.0 } else { 0.6 },
                    );
                }
                panel.send_if(response.clicked(), PlayLevel(index));
            }
        });
    }
    panel.send_if(
        wide_button(ui, "Play my own board", game.level.is_none()).clicked(),
        PlayOwnBoard,
    );
    help(
        ui,
        "Click a tile, or steer with the arrow keys. A dog lets the cat by for one bone: click the dog to pay it.",
    );
}

pub(super) fn show_controls(mut panel: Panel, game: Res<PuzzleGame>, shows: Res<ShowsSearch>) {
    let ui = &mut panel.controls();
    let undo = ui
        .add_enabled(game.can_undo(), Button::new("Undo"))
        .on_hover_text("Take back a move (U)");
    panel.send_if(undo.clicked(), PuzzleAction::Undo);
    panel.send_if(
        button(ui, "Restart", "Begin again (R)"),
        PuzzleAction::Restart,
    );
    if game.is_home() {
        panel.send_if(
            toggle(ui, "Next level", true).on_hover_text("N").clicked(),
            PuzzleAction::NextLevel,
        );
    } else {
        let hint =
            toggle(ui, "Hint", game.hinting).on_hover_text("Where to go next, from here (H)");
        panel.send_if(hint.clicked(), PuzzleAction::Hint);
    }
    panel.send_if(
        button(ui, "Best route", "Watch the cheapest way home (B)"),
        PuzzleAction::Demonstrate,
    );
    if ui.available_width() > 125.0 {
        offer_search(ui, &mut panel, &shows);
    } else {
        offer_search(&mut panel.extra_row("search"), &mut panel, &shows);
    }
}

pub(super) fn write_caption(mut caption: ResMut<Caption>, game: Res<PuzzleGame>) {
    let (cost, par) = (
        game.cost(),
        game.par()
            .and_then(|par| par.as_ref().ok())
            .map(|route| route.cost),
    );
    caption.sentence = match (game.par(), game.advice(), par) {
        (Some(Err(why)), ..) => (format!("This board cannot be solved. {why}"), BAD),
        (.., Some(par)) if game.demonstrating => (
            format!("This is the best route, at {par}. Restart to try it yourself."),
            CARD,
        ),
        (.., Some(par)) if game.is_home() && cost == par => {
            (format!("Home at par! No way is cheaper than {par}."), GOOD)
        }
        (.., Some(par)) if game.is_home() => {
            (format!("Home for {cost}. It can be done for {par}."), GOOD)
        }
        (_, Some(Err(why)), _) => (
            format!("No way home from here. {why} Undo, or restart."),
            BAD,
        ),
        (_, Some(Ok(route)), _) if game.hinting && game.remark.is_none() => (
            format!(
                "Follow the dashes. From here, home can be reached for {} more.",
                route.cost
            ),
            CARD,
        ),
        (_, None, _) if game.hinting => ("Thinking…".into(), CARD),
        _ => {
            let idea = game
                .level
                .map_or("Get the cat home as cheaply as you can.", |level| {
                    levels()[level].idea
                });
            (game.remark.unwrap_or(idea).into(), CARD)
        }
    };
}
