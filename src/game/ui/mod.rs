//! The panels round the board. They draw the resources, and send actions.

mod bar;
mod caption;
mod compare;
mod controls;
mod dialogs;
mod editor;
mod explain;
mod import;
mod layout;
mod lessons;
mod notices;
mod play;
mod pointing;
mod rules;
mod theme;
mod widgets;
mod words;

use bevy::{ecs::system::SystemParam, prelude::*};
use bevy_egui::egui::{self, Align, Id, LayerId, ScrollArea, Stroke, Ui, UiBuilder, vec2};

pub(super) use self::{
    caption::status_line,
    dialogs::Dialog,
    layout::{Layout, NoPanels},
    notices::Notices,
    theme::{FAINT_INK, INK, PAPER, bold},
    words::algorithm_name,
};
use super::{Phase, action::Action, tab::Tab};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Layout>().init_resource::<Notices>();
    app.add_systems(Update, (layout::lay_out.in_set(Phase::Layout), caption::show_caption.in_set(Phase::Panels)));
}

pub(super) fn panels_plugin(app: &mut App) {
    app.init_resource::<Dialog>().init_resource::<explain::Pointed>();
    let tabs = (
        rules::show_rules.run_if(resource_equals(Tab::Rules)),
        explain::show_explanation.run_if(resource_equals(Tab::Explain)),
        compare::show_comparison.run_if(resource_equals(Tab::Compare)),
        editor::show_editor.run_if(resource_equals(Tab::Edit)),
        lessons::show_lessons.run_if(resource_equals(Tab::Lessons)),
        play::show_games.run_if(resource_equals(Tab::Play)),
    );
    let overlays = (
        pointing::mark_pointed_tiles,
        import::show_import,
        notices::show_notices,
        notices::offer_recovery,
        dialogs::show_dialog,
    );
    let panels = (bar::show_bar, tabs, controls::show_controls, overlays);
    app.add_systems(Update, panels.chain().in_set(Phase::Panels).after(caption::show_caption));
}

/// The egui context that everything is drawn with.
#[derive(Resource)]
pub(super) struct Gui(egui::Context);

impl Gui {
    pub fn new(context: egui::Context) -> Self {
        theme::apply(&context);
        Self(context)
    }

    pub fn context(&self) -> egui::Context {
        self.0.clone()
    }

    fn area(&self, name: &str, rect: egui::Rect, layout: egui::Layout) -> Ui {
        let rect = egui::Rect::from_min_size(rect.min, rect.size().max(egui::Vec2::ZERO));
        let mut ui = Ui::new(
            self.context(),
            Id::new(name),
            UiBuilder::new().layer_id(LayerId::background()).max_rect(rect).layout(layout),
        );
        ui.set_clip_rect(rect.expand(3.0));
        ui
    }

    /// A strip of the window, filled from the left.
    fn strip(&self, name: &str, rect: egui::Rect) -> Ui {
        self.area(name, rect.shrink2(vec2(8.0, 0.0)), egui::Layout::left_to_right(Align::Center))
    }

    fn rule(&self, from: egui::Pos2, to: egui::Pos2) {
        self.0.layer_painter(LayerId::background()).line_segment([from, to], Stroke::new(1.0, theme::RULE));
    }
}

/// What every panel needs.
#[derive(SystemParam)]
struct Panel<'w> {
    gui: Res<'w, Gui>,
    layout: Res<'w, Layout>,
    actions: MessageWriter<'w, Action>,
}

impl Panel<'_> {
    fn send(&mut self, action: impl Into<Action>) {
        self.actions.write(action.into());
        self.gui.0.request_repaint();
    }

    fn send_if(&mut self, asked: bool, action: impl Into<Action>) {
        if asked {
            self.send(action);
        }
    }

    /// The tab's panel, beside the board.
    fn side(&mut self, name: &str, contents: impl FnOnce(&mut Ui, &mut Self)) {
        let side = self.layout.side;
        self.gui.rule(side.left_top(), side.left_bottom());
        self.column(name, side, contents);
    }

    /// A column of widgets that scrolls when the window is short.
    fn column(&mut self, name: &str, place: egui::Rect, contents: impl FnOnce(&mut Ui, &mut Self)) {
        let mut ui = self.gui.area(name, place.shrink2(vec2(10.0, 8.0)), egui::Layout::top_down(Align::Min));
        // The scroll bar takes the colour of text, which is too stark for it.
        ui.visuals_mut().widgets.inactive.fg_stroke.color = theme::RULE;
        ScrollArea::vertical().auto_shrink(false).show(&mut ui, |ui| {
            ui.reset_style();
            contents(ui, self);
        });
    }
}
