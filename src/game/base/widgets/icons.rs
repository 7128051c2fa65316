//! Small pictures made of lines and triangles. They are drawn and not typed, because a font may
//! lack the character for one.

use bevy_egui::egui::{Color32, Pos2, Rect, Shape, Stroke, Vec2, vec2};

use crate::game::base::theme::INK;

/// The picture on a button.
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
    /// The shapes that draw this icon. The numbers are points from `centre`, with y pointing down.
    pub(super) fn shapes(self, centre: Pos2) -> Vec<Shape> {
        match self {
            Self::Restart => vec![
                line(centre, &[(-5.0, -6.0), (-5.0, 6.0)]),
                arrowhead(centre + vec2(-4.0, 0.0), vec2(-10.0, 0.0)),
            ],
            Self::End => vec![
                line(centre, &[(5.0, -6.0), (5.0, 6.0)]),
                arrowhead(centre + vec2(4.0, 0.0), vec2(10.0, 0.0)),
            ],
            Self::Back => vec![line(centre, &[(3.0, -6.0), (-3.0, 0.0), (3.0, 6.0)])],
            Self::Forward => vec![line(centre, &[(-3.0, -6.0), (3.0, 0.0), (-3.0, 6.0)])],
            Self::Play => vec![arrowhead(centre + vec2(7.5, 0.0), vec2(12.5, 0.0))],
            Self::Pause => vec![
                pause_bar(centre + vec2(-3.5, 0.0)),
                pause_bar(centre + vec2(3.5, 0.0)),
            ],
            Self::ZoomOut => vec![line(centre, &[(-6.0, 0.0), (6.0, 0.0)])],
            Self::ZoomIn => vec![
                line(centre, &[(-6.0, 0.0), (6.0, 0.0)]),
                line(centre, &[(0.0, -6.0), (0.0, 6.0)]),
            ],
            Self::Fit => vec![
                line(centre, &[(2.0, 6.0), (6.0, 6.0), (6.0, 2.0)]),
                line(centre, &[(2.0, -6.0), (6.0, -6.0), (6.0, -2.0)]),
                line(centre, &[(-2.0, 6.0), (-6.0, 6.0), (-6.0, 2.0)]),
                line(centre, &[(-2.0, -6.0), (-6.0, -6.0), (-6.0, -2.0)]),
            ],
            Self::Pan => four_arrows(centre),
        }
    }
}

/// A line through points that are given as offsets from `centre`.
fn line(centre: Pos2, offsets: &[(f32, f32)]) -> Shape {
    let points = offsets.iter().map(|&(x, y)| centre + vec2(x, y)).collect();
    Shape::line(points, Stroke::new(2.0, INK))
}

/// A filled triangle. `base_to_tip` gives its direction and its length.
fn arrowhead(tip: Pos2, base_to_tip: Vec2) -> Shape {
    let base = tip - base_to_tip;
    let half_base = base_to_tip.rot90() * 0.62;
    let corners = vec![tip, base + half_base, base - half_base];
    Shape::convex_polygon(corners, INK, Stroke::NONE)
}

fn pause_bar(centre: Pos2) -> Shape {
    Shape::rect_filled(Rect::from_center_size(centre, vec2(4.0, 14.0)), 1.0, INK)
}

fn four_arrows(centre: Pos2) -> Vec<Shape> {
    let mut shapes = Vec::new();
    for direction in [Vec2::X, Vec2::Y, -Vec2::X, -Vec2::Y] {
        let end = direction * 5.0;
        shapes.push(line(centre, &[(0.0, 0.0), (end.x, end.y)]));
        shapes.push(arrowhead(centre + direction * 9.0, direction * 4.5));
    }
    shapes
}

/// The flag that marks a landmark, on the board and in the legend. Returns its cloth, its outline
/// and its pole, each with its colour.
pub fn landmark_flag(centre: Pos2, height: f32) -> [(Shape, Color32); 3] {
    const YELLOW: Color32 = Color32::from_rgb(255, 200, 40);
    let point = |x: f32, y: f32| centre + vec2(x, y) * height;
    let pole_top = point(-0.25, -0.5);
    let pole_bottom = point(-0.25, 0.5);
    let corners = vec![pole_top, point(0.45, -0.22), point(-0.25, 0.06)];

    let cloth = Shape::convex_polygon(corners.clone(), YELLOW, Stroke::NONE);
    let outline = Shape::closed_line(corners, Stroke::new(height / 14.0, INK));
    let pole = Shape::line_segment([pole_top, pole_bottom], Stroke::new(height / 10.0, INK));
    [(cloth, YELLOW), (outline, INK), (pole, INK)]
}
