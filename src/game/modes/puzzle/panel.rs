//! The puzzles' side panel, with the score and the levels, and their buttons in the bottom bar.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align2, Button, Pos2, Rect, Ui, vec2};

use super::game::{PlayLevel, PuzzleAction, PuzzleGame};
use crate::game::base::{
    Achievements,
    art::{Art, AtlasCell},
    gui::Panel,
    theme::{CARD, INK, bold},
    widgets::{button, card, help, repeatable, strong, toggle, wide_button},
};
use crate::game::modes::{
    Mode,
    play::{PlayOwnBoard, SearchDisplay, show_game_buttons, show_search_button},
};
use crate::puzzle::levels;

const HOW_TO_PLAY: &str = "Click a tile, or steer with the arrow keys. \
    A dog lets the cat pass for one bone: click the dog to pay it.";

const MOST_STARS: u8 = 3;
const LEVELS_A_ROW: usize = 4;
// Sizes, in points.
const SCORE_ICON_SIZE: f32 = 26.0;
const LEVEL_BUTTON_HEIGHT: f32 = 44.0;
const ROOM_FOR_SEARCH_BUTTON: f32 = 125.0;

pub(super) fn show_panel(
    mut panel: Panel,
    game: Res<PuzzleGame>,
    achievements: Res<Achievements>,
    art: Res<Art>,
) {
    panel.side("play", |ui, panel| {
        show_game_buttons(ui, panel, Mode::Puzzle);
        show_score(ui, &game, &art);
        show_levels(ui, panel, &game, &achievements, &art);
        let own_board = wide_button(ui, "Play my own board", game.level.is_none());
        panel.send_if(own_board.clicked(), PlayOwnBoard);
        help(ui, HOW_TO_PLAY);
    });
}

fn show_score(ui: &mut Ui, game: &PuzzleGame, art: &Art) {
    let par = match game.par() {
        Some(Ok(route)) => route.cost.to_string(),
        Some(Err(_)) => "none".into(),
        None => "…".into(),
    };
    card(ui, CARD, |ui| {
        ui.heading(&game.title);
        ui.label(strong(format!("Cost {} · par {par}", game.cost())))
            .on_hover_text("Par is the cost of the cheapest way home, found by A*.");
        ui.horizontal(|ui| {
            if let Some(stars) = game.stars() {
                for index in 0..MOST_STARS {
                    ui.add(art.image(star_image(index < stars), SCORE_ICON_SIZE));
                }
            } else {
                ui.add(art.image(AtlasCell::BONE, SCORE_ICON_SIZE));
                ui.label(format!("{} carried", game.carried()));
            }
        });
    });
}

/// Draws a grid with a button for each level.
fn show_levels(
    ui: &mut Ui,
    panel: &mut Panel,
    game: &PuzzleGame,
    achievements: &Achievements,
    art: &Art,
) {
    let gaps = (LEVELS_A_ROW - 1) as f32 * ui.spacing().item_spacing.x;
    let width = ((ui.available_width() - gaps) / LEVELS_A_ROW as f32).floor();

    for (row, row_levels) in levels().chunks(LEVELS_A_ROW).enumerate() {
        ui.horizontal(|ui| {
            for (column, level) in row_levels.iter().enumerate() {
                let index = row * LEVELS_A_ROW + column;
                let blank = Button::new("")
                    .selected(game.level == Some(index))
                    .min_size(vec2(width, LEVEL_BUTTON_HEIGHT));
                let response = ui.add(blank).on_hover_text(level.idea);
                let stars = achievements.stars.get(level.id).copied().unwrap_or(0);
                paint_level_label(ui, response.rect.center(), index + 1, stars, art);
                panel.send_if(response.clicked(), PlayLevel(index));
            }
        });
    }
}

/// Paints a level's number above the centre of its button, and its stars below.
fn paint_level_label(ui: &Ui, centre: Pos2, number: usize, stars: u8, art: &Art) {
    const NUMBER_OFFSET: egui::Vec2 = vec2(0.0, -9.0);
    const FIRST_STAR_OFFSET: egui::Vec2 = vec2(-15.0, 10.0);
    const STAR_SPACING: egui::Vec2 = vec2(15.0, 0.0);
    const STAR_SIZE: egui::Vec2 = vec2(16.0, 16.0);
    const EMPTY_STAR_OPACITY: f32 = 0.6;

    let painter = ui.painter();
    let position = centre + NUMBER_OFFSET;
    painter.text(position, Align2::CENTER_CENTER, number, bold(15.0), INK);
    for index in 0..MOST_STARS {
        let is_won = index < stars;
        let offset = FIRST_STAR_OFFSET + f32::from(index) * STAR_SPACING;
        let rect = Rect::from_center_size(centre + offset, STAR_SIZE);
        let opacity = if is_won { 1.0 } else { EMPTY_STAR_OPACITY };
        art.paint(painter, star_image(is_won), rect, opacity);
    }
}

fn star_image(is_won: bool) -> AtlasCell {
    if is_won {
        AtlasCell::STAR
    } else {
        AtlasCell::EMPTY_STAR
    }
}

pub(super) fn show_controls(mut panel: Panel, game: Res<PuzzleGame>, display: Res<SearchDisplay>) {
    let ui = &mut panel.controls();
    let undo = ui
        .add_enabled(game.can_undo(), Button::new("Undo"))
        .on_hover_text("Take back a move (U)");
    panel.send_if(repeatable(&undo), PuzzleAction::Undo);
    let restart = button(ui, "Restart", "Begin again (R)");
    panel.send_if(restart, PuzzleAction::Restart);

    if game.is_home() {
        let next = toggle(ui, "Next level", true).on_hover_text("N");
        panel.send_if(next.clicked(), PuzzleAction::NextLevel);
    } else {
        let hint =
            toggle(ui, "Hint", game.hinting).on_hover_text("Where to go next, from here (H)");
        panel.send_if(hint.clicked(), PuzzleAction::ToggleHint);
    }
    let best_route = button(ui, "Best route", "Watch the cheapest way home (B)");
    panel.send_if(best_route, PuzzleAction::ShowBestRoute);

    if ui.available_width() > ROOM_FOR_SEARCH_BUTTON {
        show_search_button(ui, &mut panel, &display);
    } else {
        let row = &mut panel.extra_row("search");
        show_search_button(row, &mut panel, &display);
    }
}
