//! The text and the legend under the board. Modes write them here, and the shell draws them.

use bevy::prelude::Resource;
use bevy_egui::egui::Color32;

/// What is written under the board. In each frame it starts as a description of the search, and the
/// mode may then change it.
#[derive(Resource, Default)]
pub struct Caption {
    /// What is happening, and the colour behind that text.
    pub sentence: (String, Color32),
    /// A line of figures, such as the number of the step.
    pub status: String,
    /// The legend's entries: some samples of colour, and what they mean.
    pub legend: Vec<(Vec<Swatch>, &'static str)>,
}

/// A small sample, in the legend, of how a tile looks.
#[derive(Clone, Copy)]
pub enum Swatch {
    Plain(Color32),
    /// With a darker frame, as an open tile has.
    Framed(Color32),
    /// With a line of the second colour across it.
    Lined(Color32, Color32),
    /// The flag that marks a landmark.
    Flag,
}
