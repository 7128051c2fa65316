//! How the panels look: their colours, fonts and spacing.
//!
//! The colours of a search are not here. They depend on the settings, so they are in `Palette`.

use std::sync::Arc;

use bevy_egui::egui::{
    self, Color32, CornerRadius, FontData, FontDefinitions, FontFamily, FontId, Stroke, Style,
    TextStyle, Theme, Visuals,
    epaint::FontColorTransferFunction,
    style::{ScrollStyle, Spacing, WidgetVisuals},
    vec2,
};

use super::platform;

/// The background of the window.
pub const PAPER: Color32 = Color32::from_rgb(243, 228, 203);
/// Text and icons.
pub const INK: Color32 = Color32::from_rgb(44, 26, 16);
/// Text that matters less.
pub const FAINT_INK: Color32 = Color32::from_rgb(96, 70, 50);
/// The background of buttons, menus and cards.
pub const CARD: Color32 = Color32::from_rgb(255, 251, 242);
/// Borders and dividing lines.
pub const BORDER: Color32 = Color32::from_rgb(206, 180, 142);
/// The orange of whatever is selected or pressed.
pub const ACCENT: Color32 = Color32::from_rgb(252, 184, 92);
/// The background of a widget under the pointer, or of something to take note of.
pub const HIGHLIGHT: Color32 = Color32::from_rgb(255, 222, 160);
/// The background of good news.
pub const GOOD: Color32 = Color32::from_rgb(206, 238, 196);
/// The background of bad news.
pub const BAD: Color32 = Color32::from_rgb(255, 212, 196);
/// Text and outlines that point out a mistake.
pub const MISTAKE: Color32 = Color32::from_rgb(200, 30, 90);

/// The size of ordinary text, in points.
pub(super) const BODY_TEXT_SIZE: f32 = 14.5;

/// The bold font, at `size` points.
pub fn bold(size: f32) -> FontId {
    FontId::new(size, bold_family())
}

/// egui has no font weights, so bold is a family of its own.
fn bold_family() -> FontFamily {
    FontFamily::Name("bold".into())
}

/// Gives `context` the game's look. With `for_touch`, widgets are tall enough for a finger.
pub(super) fn apply(context: &egui::Context, for_touch: bool) {
    context.set_fonts(fonts());
    context.set_theme(Theme::Light);
    // egui has ready-made circles in its font texture, but they look right only if it is filtered.
    context.tessellation_options_mut(|options| options.prerasterized_discs = false);
    context.options_mut(|options| options.zoom_with_keyboard = false);
    context.style_mut_of(Theme::Light, |style| {
        set_text_sizes(style);
        set_spacing(&mut style.spacing, for_touch);
        set_visuals(&mut style.visuals);
        style.interaction.selectable_labels = false;
        style.interaction.tooltip_delay = 0.3;
        style.animation_time = 0.0;
    });
}

fn set_text_sizes(style: &mut Style) {
    style.text_styles = [
        (TextStyle::Small, FontId::proportional(12.5)),
        (TextStyle::Body, FontId::proportional(BODY_TEXT_SIZE)),
        (TextStyle::Button, FontId::proportional(BODY_TEXT_SIZE)),
        (TextStyle::Heading, bold(17.0)),
        (TextStyle::Monospace, FontId::monospace(12.0)),
    ]
    .into();
}

fn set_spacing(spacing: &mut Spacing, for_touch: bool) {
    spacing.item_spacing = vec2(6.0, 5.0);
    spacing.button_padding = vec2(8.0, 3.0);
    spacing.interact_size.y = if for_touch { 34.0 } else { 26.0 };
    spacing.icon_width = 16.0;
    spacing.tooltip_width = 300.0;
    spacing.combo_height = 340.0;
    spacing.scroll = ScrollStyle {
        foreground_color: true,
        ..ScrollStyle::solid()
    };
}

fn set_visuals(visuals: &mut Visuals) {
    visuals.window_fill = CARD;
    visuals.window_stroke = Stroke::new(1.0, BORDER);
    visuals.window_corner_radius = CornerRadius::same(10);
    visuals.menu_corner_radius = CornerRadius::same(8);
    visuals.panel_fill = PAPER;
    visuals.extreme_bg_color = Color32::WHITE;
    visuals.weak_text_color = Some(FAINT_INK);
    visuals.selection.bg_fill = ACCENT;
    visuals.selection.stroke = Stroke::new(1.0, INK);
    visuals.slider_trailing_fill = true;
    visuals.indent_has_left_vline = false;
    visuals.text_cursor.blink = false;
    // Bevy blends colours in linear light, which makes dark text look thin. This curve makes up for
    // it.
    visuals.text_options.color_transfer_function =
        FontColorTransferFunction::TwoCoverageMinusCoverageSq;

    let widgets = &mut visuals.widgets;
    set_widget_visuals(&mut widgets.noninteractive, PAPER, BORDER);
    set_widget_visuals(&mut widgets.inactive, CARD, BORDER);
    set_widget_visuals(&mut widgets.hovered, HIGHLIGHT, FAINT_INK);
    set_widget_visuals(&mut widgets.active, ACCENT, INK);
    set_widget_visuals(&mut widgets.open, HIGHLIGHT, FAINT_INK);
}

/// Sets how a widget looks in one state, such as hovered.
fn set_widget_visuals(widget: &mut WidgetVisuals, fill: Color32, border: Color32) {
    widget.bg_fill = fill;
    widget.weak_bg_fill = fill;
    widget.bg_stroke = Stroke::new(1.0, border);
    widget.fg_stroke = Stroke::new(1.5, INK);
    widget.corner_radius = CornerRadius::same(4);
    widget.expansion = 0.0;
}

fn fonts() -> FontDefinitions {
    let mut fonts = platform::fallback_fonts();
    add_font(
        &mut fonts,
        FontFamily::Proportional,
        "regular",
        notosans::REGULAR_TTF,
    );
    add_font(&mut fonts, bold_family(), "bold", notosans::BOLD_TTF);
    fonts
}

/// Makes a font the first choice of `family`. The monospaced fonts come after it, because they have
/// the arrows and the root sign that Noto Sans lacks.
fn add_font(fonts: &mut FontDefinitions, family: FontFamily, name: &str, ttf: &'static [u8]) {
    let data = Arc::new(FontData::from_static(ttf));
    fonts.font_data.insert(name.into(), data);

    let mut choices = vec![name.to_owned()];
    choices.extend_from_slice(&fonts.families[&FontFamily::Monospace]);
    fonts.families.insert(family, choices);
}
