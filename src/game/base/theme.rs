//! Colours, type and the look of the widgets.

use std::sync::Arc;

use bevy_egui::egui::{
    self, Color32, CornerRadius, FontData, FontDefinitions, FontFamily, FontId, Stroke, TextStyle,
    Theme, vec2,
};

pub const PAPER: Color32 = Color32::from_rgb(243, 228, 203);
pub const INK: Color32 = Color32::from_rgb(44, 26, 16);
pub const FAINT_INK: Color32 = Color32::from_rgb(96, 70, 50);
pub const CARD: Color32 = Color32::from_rgb(255, 251, 242);
pub const RULE: Color32 = Color32::from_rgb(206, 180, 142);
pub const MARMALADE: Color32 = Color32::from_rgb(252, 184, 92);
pub const HIGHLIGHT: Color32 = Color32::from_rgb(255, 222, 160);
pub const GOOD: Color32 = Color32::from_rgb(206, 238, 196);
pub const BAD: Color32 = Color32::from_rgb(255, 212, 196);

/// Points at what is wrong.
pub const FAULT: Color32 = Color32::from_rgb(200, 30, 90);

pub fn bold(size: f32) -> FontId {
    FontId::new(size, FontFamily::Name("bold".into()))
}

pub fn apply(context: &egui::Context, for_fingers: bool) {
    context.set_fonts(fonts());
    context.set_theme(Theme::Light);
    // Those in the font texture would need filtering.
    context.tessellation_options_mut(|options| options.prerasterized_discs = false);
    context.options_mut(|options| options.zoom_with_keyboard = false);
    context.style_mut_of(Theme::Light, |style| {
        style.text_styles = [
            (TextStyle::Small, FontId::proportional(12.5)),
            (TextStyle::Body, FontId::proportional(14.5)),
            (TextStyle::Button, FontId::proportional(14.5)),
            (TextStyle::Heading, bold(17.0)),
            (TextStyle::Monospace, FontId::monospace(12.0)),
        ]
        .into();
        style.spacing.item_spacing = vec2(6.0, 5.0);
        style.spacing.button_padding = vec2(8.0, 3.0);
        style.spacing.interact_size.y = if for_fingers { 34.0 } else { 26.0 };
        style.spacing.icon_width = 16.0;
        style.spacing.tooltip_width = 300.0;
        style.spacing.combo_height = 340.0;
        style.spacing.scroll = egui::style::ScrollStyle {
            foreground_color: true,
            ..egui::style::ScrollStyle::solid()
        };
        style.interaction.selectable_labels = false;
        style.interaction.tooltip_delay = 0.3;
        style.animation_time = 0.0;

        let visuals = &mut style.visuals;
        (
            visuals.window_fill,
            visuals.panel_fill,
            visuals.extreme_bg_color,
        ) = (CARD, PAPER, Color32::WHITE);
        (visuals.window_stroke, visuals.weak_text_color) =
            (Stroke::new(1.0, RULE), Some(FAINT_INK));
        (visuals.window_corner_radius, visuals.menu_corner_radius) =
            (CornerRadius::same(10), CornerRadius::same(8));
        (visuals.selection.bg_fill, visuals.selection.stroke) = (MARMALADE, Stroke::new(1.0, INK));
        (visuals.slider_trailing_fill, visuals.indent_has_left_vline) = (true, false);
        visuals.text_cursor.blink = false;
        // Bevy blends in linear light, which thins dark type.
        visuals.text_options.color_transfer_function =
            egui::epaint::FontColorTransferFunction::TwoCoverageMinusCoverageSq;
        let widgets = &mut visuals.widgets;
        for (widget, fill, edge) in [
            (&mut widgets.noninteractive, PAPER, RULE),
            (&mut widgets.inactive, CARD, RULE),
            (&mut widgets.hovered, HIGHLIGHT, FAINT_INK),
            (&mut widgets.active, MARMALADE, INK),
            (&mut widgets.open, HIGHLIGHT, FAINT_INK),
        ] {
            (widget.bg_fill, widget.weak_bg_fill, widget.bg_stroke) =
                (fill, fill, Stroke::new(1.0, edge));
            (widget.fg_stroke, widget.corner_radius, widget.expansion) =
                (Stroke::new(1.5, INK), CornerRadius::same(4), 0.0);
        }
    });
}

fn fonts() -> FontDefinitions {
    let mut fonts = super::platform::fallback_fonts();
    // The monospaced font has the arrows and roots that the others lack.
    let fallbacks = fonts.families[&FontFamily::Monospace].clone();
    for (name, bytes, family) in [
        ("regular", notosans::REGULAR_TTF, FontFamily::Proportional),
        ("bold", notosans::BOLD_TTF, bold(0.0).family),
    ] {
        fonts
            .font_data
            .insert(name.into(), Arc::new(FontData::from_static(bytes)));
        fonts.families.insert(
            family,
            [name.to_owned()]
                .into_iter()
                .chain(fallbacks.clone())
                .collect(),
        );
    }
    fonts
}
