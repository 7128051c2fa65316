//! Small parts that several panels use.

use std::sync::Arc;

use bevy_egui::egui::{
    self, Button, Color32, ComboBox, FontId, Frame, Galley, Painter, Pos2, Rect, Response,
    RichText, Shape, Stroke, StrokeKind, Ui, Vec2, WidgetText, vec2,
};

use super::{
    theme::{CARD, FAINT_INK, INK, RULE, bold},
    words::worded,
};
use crate::Cost;

/// Icons are drawn rather than typed, so that no font can lack one.
#[derive(Clone, Copy)]
pub enum Icon {
    Restart,
    Back,
    Play,
    Pause,
    Forward,
    End,
    ZoomOut,
    ZoomIn,
    Fit,
    Pan,
}

impl Icon {
    fn shapes(self, centre: Pos2) -> Vec<Shape> {
        let at = |x: f32, y: f32| centre + vec2(x, y);
        let line = |points: &[(f32, f32)]| {
            Shape::line(
                points.iter().map(|&(x, y)| at(x, y)).collect(),
                Stroke::new(2.0, INK),
            )
        };
        let pointer = |tip: Vec2, way: Vec2| {
            Shape::convex_polygon(
                vec![
                    centre + tip,
                    centre + tip - way + way.rot90() * 0.62,
                    centre + tip - way - way.rot90() * 0.62,
                ],
                INK,
                Stroke::NONE,
            )
        };
        let ways = [Vec2::X, Vec2::Y, -Vec2::X, -Vec2::Y];
        match self {
            Self::Restart => vec![
                line(&[(-5.0, -6.0), (-5.0, 6.0)]),
                pointer(vec2(-4.0, 0.0), vec2(-10.0, 0.0)),
            ],
            Self::End => vec![
                line(&[(5.0, -6.0), (5.0, 6.0)]),
                pointer(vec2(4.0, 0.0), vec2(10.0, 0.0)),
            ],
            Self::Back => vec![line(&[(3.0, -6.0), (-3.0, 0.0), (3.0, 6.0)])],
            Self::Forward => vec![line(&[(-3.0, -6.0), (3.0, 0.0), (-3.0, 6.0)])],
            Self::Play => vec![pointer(vec2(7.5, 0.0), vec2(12.5, 0.0))],
            Self::Pause => [-3.5, 3.5]
                .map(|x| {
                    Shape::rect_filled(
                        Rect::from_center_size(at(x, 0.0), vec2(4.0, 14.0)),
                        1.0,
                        INK,
                    )
                })
                .into(),
            Self::ZoomOut => vec![line(&[(-6.0, 0.0), (6.0, 0.0)])],
            Self::ZoomIn => vec![
                line(&[(-6.0, 0.0), (6.0, 0.0)]),
                line(&[(0.0, -6.0), (0.0, 6.0)]),
            ],
            Self::Fit => [(1.0, 1.0), (1.0, -1.0), (-1.0, 1.0), (-1.0, -1.0)]
                .map(|(x, y)| line(&[(2.0 * x, 6.0 * y), (6.0 * x, 6.0 * y), (6.0 * x, 2.0 * y)]))
                .into(),
            Self::Pan => ways
                .into_iter()
                .flat_map(|way| {
                    [
                        line(&[(0.0, 0.0), (way.x * 5.0, way.y * 5.0)]),
                        pointer(way * 9.0, way * 4.5),
                    ]
                })
                .collect(),
        }
    }
}

pub fn icon_button(ui: &mut Ui, icon: Icon, selected: bool, help: &str) -> bool {
    let size = ui.spacing().interact_size.y + 2.0;
    let response = ui.add(
        Button::new("")
            .selected(selected)
            .min_size(vec2(size + 2.0, size)),
    );
    ui.painter().extend(icon.shapes(response.rect.center()));
    response.on_hover_text(help).clicked()
}

pub fn button(ui: &mut Ui, text: &str, help: &str) -> bool {
    ui.button(text).on_hover_text(help).clicked()
}

/// A button that is lit while `selected`.
pub fn toggle(ui: &mut Ui, text: &str, selected: bool) -> Response {
    ui.add(Button::new(text).selected(selected))
}

/// A button as wide as the panel.
pub fn wide_button(ui: &mut Ui, text: impl Into<WidgetText>, selected: bool) -> Response {
    ui.add(
        Button::new(text.into())
            .selected(selected)
            .min_size(vec2(ui.available_width(), 0.0)),
    )
}

pub fn strong(text: impl Into<String>) -> RichText {
    RichText::new(text).font(bold(14.5))
}

pub fn help(ui: &mut Ui, text: impl Into<String>) {
    ui.label(RichText::new(worded(ui.ctx(), text.into())).small().weak());
}

pub fn card(ui: &mut Ui, fill: Color32, contents: impl FnOnce(&mut Ui)) {
    Frame::new()
        .fill(fill)
        .stroke(Stroke::new(1.0, RULE))
        .corner_radius(8)
        .inner_margin(8)
        .show(ui, |ui| {
            ui.set_width(ui.available_width());
            contents(ui);
        });
}

/// A name on the left and a control on the right, with `help` for whoever points at either.
pub fn row(ui: &mut Ui, name: &str, help: &str, control: impl FnOnce(&mut Ui) -> Response) {
    ui.horizontal(|ui| {
        let label = ui.label(name).on_hover_text(help);
        ui.add_space((76.0 - label.rect.width()).max(0.0));
        control(ui).on_hover_text(help);
    });
}

/// A drop-down list. `describe` gives each choice its name and a sentence of help.
pub fn choice<T: Copy + PartialEq>(
    ui: &mut Ui,
    name: &str,
    value: &mut T,
    all: &[T],
    describe: impl Fn(T) -> (&'static str, &'static str),
) {
    let (shown, help) = describe(*value);
    row(ui, name, help, |ui| {
        let list = ComboBox::from_id_salt(name)
            .selected_text(shown)
            .width(ui.available_width())
            .truncate();
        let list = list.show_ui(ui, |ui| {
            for &item in all {
                let (name, help) = describe(item);
                ui.selectable_value(value, item, name).on_hover_text(help);
            }
        });
        list.response
    });
}

/// A section that starts folded away.
pub fn fold(ui: &mut Ui, name: &str, contents: impl FnOnce(&mut Ui)) {
    egui::CollapsingHeader::new(strong(name)).show_unindented(ui, contents);
}

/// The flag on a landmark, on the board and in the legend: its parts, each of one colour.
pub fn flag(middle: Pos2, height: f32) -> [(Shape, Color32); 3] {
    const CLOTH: Color32 = Color32::from_rgb(255, 200, 40);
    let point = |x: f32, y: f32| middle + egui::vec2(x, y) * height;
    let (cloth, ink) = (
        vec![point(-0.25, -0.5), point(0.45, -0.22), point(-0.25, 0.06)],
        Stroke::new(height / 14.0, INK),
    );
    [
        (
            Shape::convex_polygon(cloth.clone(), CLOTH, Stroke::NONE),
            CLOTH,
        ),
        (Shape::closed_line(cloth, ink), INK),
        (
            Shape::line_segment(
                [point(-0.25, -0.5), point(-0.25, 0.5)],
                Stroke::new(height / 10.0, INK),
            ),
            INK,
        ),
    ]
}

/// What a link or an edge costs, written on it.
pub struct PriceTag(Arc<Galley>);

impl PriceTag {
    pub fn new(painter: &Painter, cost: Cost, type_size: f32) -> Self {
        let text = if cost.exact().len() > 7 && cost.is_rounded() {
            format!("≈{cost}")
        } else {
            cost.exact()
        };
        Self(painter.layout_no_wrap(text, FontId::proportional(type_size), INK))
    }

    pub fn size(&self) -> Vec2 {
        let height = self.0.size().y - 1.0;
        vec2((self.0.size().x + 7.0).max(height), height)
    }

    pub fn paint(self, painter: &Painter, centre: Pos2) {
        let tag = Rect::from_center_size(centre, self.size());
        painter.rect(
            tag,
            tag.height() / 2.0,
            CARD,
            Stroke::new(1.0, FAINT_INK),
            StrokeKind::Inside,
        );
        painter.galley(centre - self.0.size() / 2.0, self.0, INK);
    }
}
