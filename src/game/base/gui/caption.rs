//! The text and the legend under the board. Modes write them here, and the shell draws them.

use bevy::prelude::Resource;
use bevy_egui::egui::Color32;

/// What is written under the board. In each frame it starts as a description of the search, and the
/// mode may then change it.
#[derive(Resource, Default)]
pub struct Caption {
    /// What is happening.
    pub sentence: Sentence,
    /// A line of figures, such as the number of the step.
    pub status: String,
    pub legend: Vec<LegendItem>,
}

#[derive(Default)]
pub struct Sentence {
    pub text: String,
    /// The colour behind the text, which says whether the news is good or bad.
    pub fill: Color32,
}

impl Sentence {
    pub fn new(text: impl Into<String>, fill: Color32) -> Self {
        Self {
            text: text.into(),
            fill,
        }
    }
}

/// Some samples of colour, and what they mean. An item with no samples is a plain note.
pub struct LegendItem {
    pub swatches: Vec<Swatch>,
    pub meaning: &'static str,
}

impl LegendItem {
    pub fn new(swatch: Swatch, meaning: &'static str) -> Self {
        Self {
            swatches: vec![swatch],
            meaning,
        }
    }

    pub fn note(meaning: &'static str) -> Self {
        Self {
            swatches: Vec::new(),
            meaning,
        }
    }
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
