//! The sentence under the board, which tells the learner how an answer went or what to do next.

use bevy::prelude::*;

use super::{classroom::Classroom, controls::advance_label};
use crate::game::base::{
    gui::{Caption, Sentence},
    theme::{BAD, CARD, GOOD},
};
use crate::teach::{Ask, Class};

const MENU_ADVICE: &str = "Take the lessons in order, a few minutes each. \
    In a hurry? “A* in ten minutes” needs no other lesson.";

pub(super) fn write_caption(mut caption: ResMut<Caption>, classroom: Res<Classroom>) {
    let Some(class) = classroom.class() else {
        caption.sentence = match classroom.start_error() {
            Some(error) => Sentence::new(error, BAD),
            None => Sentence::new(MENU_ADVICE, CARD),
        };
        return;
    };
    caption.sentence = sentence_for(class);
}

fn sentence_for(class: &Class) -> Sentence {
    let part = class.part();
    if class.report().is_some() {
        return Sentence::new(part.final_message(), CARD);
    }
    let button = advance_label(class);

    if let Some(feedback) = part.feedback() {
        if part.asks() == Ask::Nothing {
            let text = format!("{} This part is done. Press {button}.", feedback.text);
            return Sentence::new(text, GOOD);
        }
        let colour = if feedback.right { GOOD } else { BAD };
        return Sentence::new(feedback.text.clone(), colour);
    }

    let prompt = part.prompt();
    if prompt.is_empty() {
        let text = format!("Read the panel, look at the board, then press {button}.");
        return Sentence::new(text, CARD);
    }
    Sentence::new(prompt, CARD)
}
