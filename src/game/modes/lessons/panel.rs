//! The list of lessons, and the one under way.

use bevy_egui::egui::{Key, Rect, TextEdit, vec2};

use super::{Classroom, LessonAction};
use crate::game::base::prelude::*;
use crate::teach::{Ask, Class, lessons};

/// A number being typed, and the question that it is for.
#[derive(Resource, Default)]
pub(super) struct Answer {
    pub typed: String,
    question: String,
    /// Esc has given the keys back to the game.
    escaped: bool,
}

pub(super) fn show_lessons(
    mut panel: Panel,
    mut answer: ResMut<Answer>,
    classroom: Res<Classroom>,
    achievements: Res<Achievements>,
    art: Res<Art>,
) {
    panel.side("lessons", |ui, panel| {
        if let Some(class) = &classroom.class {
            return show_class(ui, panel, class, &mut answer);
        }
        answer.question.clear();
        let next = lessons().iter().position(|lesson| !achievements.lessons.contains(lesson.id));
        for (index, lesson) in lessons().iter().enumerate() {
            let response = wide_button(ui, format!("{}. {}", index + 1, lesson.title), next == Some(index))
                .on_hover_text(&lesson.about);
            if achievements.lessons.contains(lesson.id) {
                art.paint(
                    ui.painter(),
                    AtlasCell::STAR,
                    Rect::from_center_size(response.rect.right_center() - vec2(14.0, 0.0), vec2(22.0, 22.0)),
                    1.0,
                );
            }
            panel.send_if(response.clicked(), LessonAction::Start(index, 0));
        }
        ui.separator();
        panel.send_if(wide_button(ui, "You be the cat", false).clicked(), LessonAction::BeTheCat);
        help(ui, "Guess every step of the search on your own board, under your own rules.");
    });
}

fn show_class(ui: &mut Ui, panel: &mut Panel, class: &Class, answer: &mut Answer) {
    ui.heading(class.title());
    ui.label(worded(ui.ctx(), class.text().into()));
    let prompt = class.prompt();
    if answer.question != prompt {
        *answer = Answer { question: prompt.clone(), ..Answer::default() };
    }
    if prompt.is_empty() {
        return;
    }
    card(ui, HIGHLIGHT, |ui| {
        ui.label(strong(worded(ui.ctx(), prompt)));
        if !matches!(class.asks(), Ask::Number { .. }) || by_touch(ui.ctx()) {
            return;
        }
        ui.horizontal(|ui| {
            let field = ui.add(TextEdit::singleline(&mut answer.typed).desired_width(70.0).char_limit(12));
            let entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
            let checked = ui.button("Check").clicked() || entered;
            if checked && !answer.typed.trim().is_empty() {
                panel.send_if(true, LessonAction::Answer(std::mem::take(&mut answer.typed)));
            }
            // Even after a click on the board, digits are an answer and not the keys of the tabs.
            answer.escaped = !field.has_focus() && (answer.escaped || ui.input(|input| input.key_pressed(Key::Escape)));
            if !answer.escaped && ui.memory(|memory| memory.focused().is_none() && memory.top_modal_layer().is_none()) {
                field.request_focus();
            }
        });
    });
}

pub(super) fn show_controls(mut panel: Panel, classroom: Res<Classroom>) {
    let ui = &mut panel.controls();
    let Some(class) = &classroom.class else { return };
    let ((part, parts), (right, asked)) = (class.progress(), class.score());
    panel.send_if(button(ui, "All lessons", "Leave this one"), LessonAction::Leave);
    let next = Button::new(if part == parts { "Finish" } else { "Next" })
        .selected(class.can_advance())
        .min_size(vec2(90.0, 0.0));
    panel.send_if(ui.add_enabled(class.can_advance(), next).on_hover_text("Enter").clicked(), LessonAction::Advance);
    if parts > 1 {
        ui.label(format!("Part {part} of {parts}"));
    }
    if asked > 0 && ui.available_width() > 220.0 {
        ui.weak(format!("· {right} of {asked} right at the first try"));
    }
}

pub(super) fn write_caption(mut caption: ResMut<Caption>, classroom: Res<Classroom>) {
    caption.sentence = match classroom.class.as_ref().map(|class| (class, class.feedback())) {
        None => ("Pick a lesson. Each takes a few minutes, and the search itself checks your answers.".into(), CARD),
        Some((_, Some(feedback))) => (feedback.text.clone(), if feedback.right { GOOD } else { BAD }),
        Some((class, None)) if class.prompt().is_empty() => {
            ("Read the panel, look at the board, then press Next.".into(), CARD)
        }
        Some((class, None)) => (class.prompt(), CARD),
    };
}
