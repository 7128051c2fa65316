//! The sentence under the board, which tells the learner how an answer went or what to do next.

use bevy::prelude::*;
use bevy_egui::egui::Color32;

use super::{classroom::Classroom, controls::advance_label};
use crate::game::base::{
    gui::Caption,
    theme::{BAD, CARD, GOOD},
};
use crate::teach::{Ask, Class};

const MENU_ADVICE: &str = "Take the lessons in order, a few minutes each. \
    In a hurry? “A* in ten minutes” needs no other lesson.";

pub(super) fn write_caption(mut caption: ResMut<Caption>, classroom: Res<Classroom>) {
    let Some(class) = classroom.class() else {
        caption.sentence = match classroom.start_error() {
            Some(error) => (error.into(), BAD),
            None => (MENU_ADVICE.into(), CARD),
        };
        return;
    };
    caption.sentence = sentence_for(class);

    // The legend's entry with no colours explains the numbers on the tiles. It should name only
    // those that this lesson uses.
    for (swatches, meaning) in &mut caption.legend {
        if swatches.is_empty() {
            *meaning = class.part().numbers_legend();
            break;
        }
    }
}

/// The sentence, and the colour behind it.
fn sentence_for(class: &Class) -> (String, Color32) {
    let part = class.part();
    if class.report().is_some() {
        return (part.final_message(), CARD);
    }
    let button = advance_label(class);

    if let Some(feedback) = part.feedback() {
        if part.asks() == Ask::Nothing {
            let text = format!("{} This part is done. Press {button}.", feedback.text);
            return (text, GOOD);
        }
        let colour = if feedback.right { GOOD } else { BAD };
        return (feedback.text.clone(), colour);
    }

    let prompt = part.prompt();
    if prompt.is_empty() {
        let text = format!("Read the panel, look at the board, then press {button}.");
        return (text, CARD);
    }
    (prompt, CARD)
}
