//! The egui context, and how panels share the window. Each takes its room, and the board gets what is left.

use bevy::{ecs::system::SystemParam, prelude::*};
use bevy_egui::egui::{
    self, Align, Color32, Id, LayerId, Painter, Rect, ScrollArea, Stroke, Ui, UiBuilder, vec2,
};

use super::{
    Phase,
    action::{Action, ActionQueue},
    platform,
    theme::{self, RULE},
};

/// A screen narrower than this many points is a phone's: panels go under the board, and bars take two rows.
const NARROW: f32 = 600.0;
pub const BAR_HEIGHT: f32 = 42.0;

pub(super) fn plugin(app: &mut App) {
    app.insert_resource(Layout::of(Rect::ZERO))
        .init_resource::<Caption>();
    let clear =
        |mut layout: ResMut<Layout>, gui: Res<Gui>| *layout = Layout::of(gui.viewport_rect());
    app.add_systems(
        Update,
        (note_touch.in_set(Phase::Load), clear.in_set(Phase::Move)),
    );
}

/// Whether the player last pointed with a finger. It is kept in the context, so that any widget can ask.
pub fn by_touch(gui: &egui::Context) -> bool {
    gui.data(|data| data.get_temp(Id::new("by touch")))
        .unwrap_or_default()
}

fn note_touch(gui: Res<Gui>) {
    let (touched, pressed) = gui.input(|input| {
        (
            input
                .events
                .iter()
                .any(|event| matches!(event, egui::Event::Touch { .. })),
            input.pointer.any_pressed(),
        )
    });
    if touched || pressed {
        gui.data_mut(|data| data.insert_temp(Id::new("by touch"), touched));
    }
}

#[derive(Resource, Deref)]
pub struct Gui(egui::Context);

impl Gui {
    pub fn new(context: egui::Context) -> Self {
        let is_handheld = platform::is_handheld();
        theme::apply(&context, is_handheld);
        context.data_mut(|data| data.insert_temp(Id::new("by touch"), is_handheld));
        Self(context)
    }

    pub fn painter(&self, clip: Rect) -> Painter {
        Painter::new(self.0.clone(), LayerId::background(), clip)
    }

    pub fn area(&self, name: &str, rect: Rect, layout: egui::Layout) -> Ui {
        let rect = Rect::from_min_size(rect.min, rect.size().max(egui::Vec2::ZERO));
        let builder = UiBuilder::new()
            .layer_id(LayerId::background())
            .max_rect(rect)
            .layout(layout);
        let mut ui = Ui::new(self.0.clone(), Id::new(name), builder);
        ui.set_clip_rect(rect.expand(3.0));
        ui
    }

    /// A strip of the window, filled from the left.
    pub fn strip(&self, name: &str, rect: Rect) -> Ui {
        self.area(
            name,
            rect.shrink2(vec2(8.0, 0.0)),
            egui::Layout::left_to_right(Align::Center),
        )
    }

    pub fn rule(&self, from: egui::Pos2, to: egui::Pos2) {
        self.layer_painter(LayerId::background())
            .line_segment([from, to], Stroke::new(1.0, RULE));
    }
}

/// Places on the screen, in points.
#[derive(Resource, Clone)]
pub struct Layout {
    pub screen: Rect,
    /// What no panel has taken.
    pub stage: Rect,
    pub side: Rect,
    pub caption: Rect,
    /// The part of the bottom bar that is the mode's to fill.
    pub controls: Rect,
    /// Where notices go, for a mode whose board must stay clear of them.
    pub notices: Option<Rect>,
    /// Where each board goes, if one does not fill the stage.
    pub panes: Vec<Rect>,
}

impl Layout {
    fn of(screen: Rect) -> Self {
        let [side, caption, controls] = [Rect::ZERO; 3];
        Self {
            screen,
            stage: screen,
            side,
            caption,
            controls,
            notices: None,
            panes: Vec::new(),
        }
    }

    pub fn is_narrow(&self) -> bool {
        self.screen.width() < NARROW
    }

    pub fn take_top(&mut self, height: f32) -> Rect {
        let taken;
        (taken, self.stage) = self.stage.split_top_bottom_at_y(self.stage.min.y + height);
        taken
    }

    pub fn take_bottom(&mut self, height: f32) -> Rect {
        let taken;
        (self.stage, taken) = self.stage.split_top_bottom_at_y(self.stage.max.y - height);
        taken
    }
}

/// What is written under the board. Each frame it starts as an account of the search, and the mode may rewrite it.
#[derive(Resource, Default)]
pub struct Caption {
    pub sentence: (String, Color32),
    pub status: String,
    pub legend: Vec<(Vec<Swatch>, &'static str)>,
}

#[derive(Clone, Copy)]
pub enum Swatch {
    Plain(Color32),
    Framed(Color32),
    /// With a line of the second colour across it.
    Lined(Color32, Color32),
    Flag,
}

/// What every panel needs.
#[derive(SystemParam)]
pub struct Panel<'w> {
    pub gui: Res<'w, Gui>,
    pub layout: ResMut<'w, Layout>,
    actions: ResMut<'w, ActionQueue>,
}

impl Panel<'_> {
    pub fn send_if(&mut self, asked: bool, action: impl Into<Action>) {
        if asked {
            self.actions.0.push(action.into());
            self.gui.request_repaint();
        }
    }

    /// The mode's panel, beside the board or under it.
    pub fn side(&mut self, name: &str, contents: impl FnOnce(&mut Ui, &mut Self)) {
        let layout = &mut *self.layout;
        if layout.is_narrow() {
            layout.side = layout.take_bottom((layout.stage.height() * 0.38).round());
            self.gui
                .rule(layout.side.left_top(), layout.side.right_top());
        } else {
            let width = (layout.screen.width() * 0.3).round().clamp(264.0, 320.0);
            (layout.stage, layout.side) = layout
                .stage
                .split_left_right_at_x(layout.stage.max.x - width);
            self.gui
                .rule(layout.side.left_top(), layout.side.left_bottom());
        }
        let side = layout.side;
        self.column(name, side, contents);
    }

    /// The mode's part of the bottom bar.
    pub fn controls(&self) -> Ui {
        self.gui.strip("controls", self.layout.controls)
    }

    /// One more row, above the bottom bar.
    pub fn extra_row(&mut self, name: &str) -> Ui {
        self.gui.strip(
            &format!("extra row {name}"),
            self.layout.take_bottom(BAR_HEIGHT),
        )
    }

    /// A column of widgets that scrolls when the window is short.
    pub fn column(&mut self, name: &str, place: Rect, contents: impl FnOnce(&mut Ui, &mut Self)) {
        let mut ui = self.gui.area(
            name,
            place.shrink2(vec2(10.0, 8.0)),
            egui::Layout::top_down(Align::Min),
        );
        // The scroll bar takes the colour of text, which is too stark for it.
        ui.visuals_mut().widgets.inactive.fg_stroke.color = RULE;
        ScrollArea::vertical()
            .auto_shrink(false)
            .show(&mut ui, |ui| {
                ui.reset_style();
                contents(ui, self);
            });
    }
}
