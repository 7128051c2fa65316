//! The palette, the board's title and size, and the generators.

use bevy::prelude::*;
use bevy_egui::egui::{Button, DragValue, Slider, TextEdit, Ui, vec2};

use super::graph::{Fields, show_selection};
use crate::game::base::{
    art::{Art, AtlasCell, Ground},
    gui::Panel,
    widgets::{button, choice, collapsible, help, row, toggle, wide_button},
};
use crate::game::modes::play::PlayOwnBoard;
use crate::game::world::{
    edit::{Brush, BrushShape, Edit, History, Paint, Selection},
    heuristic_report::HeuristicReport,
    map::TileMap,
    reading::{MakeGraph, MakeMap},
};
use crate::{
    Board,
    board::{generate::BoardKind, rng::random_seed},
};

/// What has been typed into the panel.
#[derive(Default)]
pub(super) struct Form {
    recipe: Option<MakeMap>,
    /// The board size that `size` was last filled in from.
    shown_size: [u32; 2],
    size: [u32; 2],
    title: String,
    fields: Fields,
}

fn picture(paint: Paint) -> AtlasCell {
    match paint {
        Paint::Wall => Ground::Wall.cell(),
        Paint::Eraser => Ground::OtherFloor.cell(),
        Paint::Swamp => Ground::Swamp.cell(),
        Paint::Lake => Ground::Lake.cell(),
        Paint::Cost => Ground::Rough.cell(),
        Paint::Door => AtlasCell::DOOR[0],
        Paint::Roof => AtlasCell::LEAVES,
        Paint::Stairs => AtlasCell::STAIRS,
        Paint::CatFlap => AtlasCell::CAT_FLAP,
        Paint::Cat => AtlasCell::SITTING_CAT,
        Paint::Bone => AtlasCell::BONE,
        Paint::Dog => AtlasCell::SITTING_DOG,
        Paint::Home => AtlasCell::HOME,
    }
}

pub(super) fn show_editor(
    mut panel: Panel,
    mut brush: ResMut<Brush>,
    mut form: Local<Form>,
    map: Res<TileMap>,
    (history, selection, verdicts): (Res<History>, Res<Selection>, Res<HeuristicReport>),
    art: Res<Art>,
) {
    let size = [map.board.width(), map.board.height()];
    if std::mem::replace(&mut form.shown_size, size) != size {
        form.size = size;
    }
    panel.side("editor", |ui, panel| {
        let is_graph = map.board.is_graph();
        if is_graph {
            show_selection(ui, panel, &mut form.fields, &selection, &map.board);
        } else {
            palette(ui, &mut brush, &art);
        }
        ui.horizontal(|ui| {
            panel.send_if(
                ui.add_enabled(history.can_undo(), Button::new("Undo"))
                    .clicked(),
                Edit::Undo,
            );
            panel.send_if(
                ui.add_enabled(history.can_redo(), Button::new("Redo"))
                    .clicked(),
                Edit::Redo,
            );
            let plays = !is_graph
                && button(
                    ui,
                    "Play as puzzle",
                    "Needs a home; dogs and bones make it fun",
                );
            panel.send_if(plays, PlayOwnBoard);
        });
        verdicts.show(ui);
        ui.separator();
        collapsible(
            ui,
            if is_graph { "Title" } else { "Title and size" },
            |ui| {
                row(ui, "Title", "Saved in the map file.", |ui| {
                    let field = ui.add(TextEdit::singleline(&mut form.title).char_limit(120));
                    panel.send_if(field.changed(), Edit::Title(form.title.clone()));
                    if !field.has_focus() {
                        form.title = map.title.clone().unwrap_or_default();
                    }
                    field
                });
                if is_graph {
                    return;
                }
                size_row(ui, form.size.each_mut());
                let [width, height] = form.size;
                let resize = ui
                    .add_enabled(form.size != size, Button::new("Resize"))
                    .on_hover_text("Cuts or adds at the right and the bottom");
                panel.send_if(resize.clicked(), Edit::Resize { width, height });
            },
        );
        let recipe = form.recipe.get_or_insert_with(|| MakeMap {
            kind: Some(BoardKind::Maze),
            width: 31,
            height: 21,
            seed: random_seed(),
            density: None,
        });
        collapsible(ui, "Make a new board", |ui| generator(ui, panel, recipe));
        collapsible(ui, "Make a graph", |ui| {
            let blank = wide_button(ui, "Draw a new one", false);
            panel.send_if(
                blank
                    .on_hover_text("Named nodes, joined by edges with costs")
                    .clicked(),
                MakeGraph::Blank,
            );
            if !is_graph {
                let same = wide_button(ui, "Turn this board into one", false);
                panel.send_if(
                    same.on_hover_text("A node for each free tile, and the same search")
                        .clicked(),
                    MakeGraph::FromBoard,
                );
            }
        });
    });
}

fn palette(ui: &mut Ui, brush: &mut Brush, art: &Art) {
    ui.scope(|ui| {
        (
            ui.spacing_mut().button_padding,
            ui.spacing_mut().item_spacing,
        ) = (vec2(3.0, 3.0), vec2(3.0, 3.0));
        let side = ((ui.available_width() - 18.0) / 7.0 - 7.0).floor().max(8.0);
        for paints in Paint::ALL.chunks(7) {
            ui.horizontal(|ui| {
                for &paint in paints {
                    let swatch =
                        Button::new(art.image(picture(paint), side)).selected(brush.paint == paint);
                    if ui
                        .add(swatch)
                        .on_hover_text(paint.about().trim_end_matches(", at a cost of"))
                        .clicked()
                    {
                        brush.paint = paint;
                    }
                }
            });
        }
    });
    ui.horizontal(|ui| {
        ui.label(brush.paint.about());
        if brush.paint == Paint::Cost {
            ui.add(DragValue::new(&mut brush.cost).range(2..=255).speed(0.1));
        } else if brush.makes_links() {
            ui.add(DragValue::new(&mut brush.link_cost).speed(0.1));
        }
    });
    if brush.makes_links() {
        return help(
            ui,
            "Drag from one tile to the other. The eraser takes a link away.",
        );
    }
    ui.horizontal(|ui| {
        for shape in BrushShape::ALL {
            if toggle(ui, shape.name(), brush.shape == shape)
                .on_hover_text("How a drag draws (L)")
                .clicked()
            {
                brush.shape = shape;
            }
        }
    });
    row(ui, "Brush size", "In tiles ([ and ])", |ui| {
        ui.spacing_mut().slider_width = (ui.available_width() - 56.0).max(20.0);
        ui.add(Slider::new(&mut brush.size, 1..=Brush::LARGEST).logarithmic(true))
    });
}

fn size_row(ui: &mut Ui, [width, height]: [&mut u32; 2]) {
    row(
        ui,
        "Size",
        "Columns and rows, from 1 to 4096. Drag, or click and type.",
        |ui| {
            let columns = ui.add(DragValue::new(width).range(1..=Board::MAX_SIDE));
            ui.label("×");
            columns | ui.add(DragValue::new(height).range(1..=Board::MAX_SIDE))
        },
    );
}

fn generator(ui: &mut Ui, panel: &mut Panel, recipe: &mut MakeMap) {
    let (kinds, before): (Vec<_>, _) = (
        [None]
            .into_iter()
            .chain(BoardKind::ALL.iter().copied().map(Some))
            .collect(),
        recipe.kind,
    );
    choice(ui, "Kind", &mut recipe.kind, &kinds, |kind| match kind {
        None => crate::teach::names::OptionText {
            name: "Empty",
            help: "Bare floor.",
        },
        Some(BoardKind::Random) => crate::teach::names::OptionText {
            name: "Random walls",
            help: "Walls scattered by chance.",
        },
        Some(BoardKind::Maze) => crate::teach::names::OptionText {
            name: "Maze",
            help: "Corridors one tile wide.",
        },
        Some(BoardKind::Caves) => crate::teach::names::OptionText {
            name: "Caves",
            help: "Round, winding caverns.",
        },
        Some(BoardKind::Rooms) => crate::teach::names::OptionText {
            name: "Rooms",
            help: "Rooms with doors between them.",
        },
    });
    recipe.density = recipe.density.filter(|_| recipe.kind == before);
    size_row(ui, [&mut recipe.width, &mut recipe.height]);
    if let Some(kind) = recipe.kind {
        row(
            ui,
            "Density",
            "How much wall there is, from 0 to 1.",
            |ui| {
                let mut density = recipe.density.unwrap_or(kind.usual_density());
                let response = ui.add(
                    DragValue::new(&mut density)
                        .range(0.0..=1.0)
                        .speed(0.005)
                        .max_decimals(2),
                );
                recipe.density = Some(density)
                    .filter(|_| response.changed())
                    .or(recipe.density);
                response
            },
        );
        row(
            ui,
            "Seed",
            "The same seed gives the same board, here and on the command line.",
            |ui| ui.add(DragValue::new(&mut recipe.seed)),
        );
    }
    ui.horizontal(|ui| {
        panel.send_if(
            button(ui, "Make it", "Undo brings the present board back"),
            *recipe,
        );
        if recipe.kind.is_some() && button(ui, "Another", "The same kind, with a new seed") {
            recipe.seed = random_seed();
            panel.send_if(true, *recipe);
        }
    });
}
