//! The text and the legend under the board. Modes write them here, and the shell draws them.

use std::mem;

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
    pub meaning: String,
    /// The text to keep room for, if the meaning may grow. A legend that changed its height would
    /// change the size of the tiles, and so change which numbers it has to explain.
    pub longest: Option<String>,
}

impl LegendItem {
    pub fn new(swatch: Swatch, meaning: &str) -> Self {
        Self {
            swatches: vec![swatch],
            ..Self::note(meaning)
        }
    }

    pub fn note(meaning: impl Into<String>) -> Self {
        Self {
            swatches: Vec::new(),
            meaning: meaning.into(),
            longest: None,
        }
    }

    /// A note that is not shown still keeps its room.
    pub fn shown_if(mut self, is_shown: bool) -> Self {
        if !is_shown {
            self.longest = Some(mem::take(&mut self.meaning));
        }
        self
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
