//! The list of lessons, and the ways to practise.

use bevy::prelude::*;
use bevy_egui::egui::{Button, Rect, RichText, Ui, vec2};

use super::{LessonAction, Subject};
use crate::game::base::{
    Achievements,
    art::{Art, AtlasCell},
    gui::Panel,
    widgets::button,
};
use crate::teach::{Lesson, Topic, lessons};

/// Points across the star of a lesson that is passed.
const STAR: f32 = 20.0;

pub(super) fn show_menu(
    ui: &mut Ui,
    panel: &mut Panel,
    own: Option<&Lesson>,
    achievements: &Achievements,
    art: &Art,
) {
    ui.spacing_mut().item_spacing.y = 2.0;
    ui.spacing_mut().button_padding.y = 2.0;
    ui.spacing_mut().interact_size.y -= 3.0;
    let next =
        (1..lessons().len()).find(|index| !achievements.lessons.contains(&lessons()[*index].id));
    let mut entry =
        |ui: &mut Ui, label: String, lesson: &Lesson, is_next, subject: &dyn Fn() -> Subject| {
            let score = achievements
                .scores
                .get(&lesson.id)
                .filter(|(_, asked)| *asked > 0);
            let score = score
                .map(|(right, asked)| format!("{right}/{asked}"))
                .unwrap_or_default();
            let button = Button::new(label)
                .right_text(RichText::new(score).small())
                .truncate()
                .selected(is_next);
            let response = ui.scope(|ui| {
                ui.set_max_width(ui.available_width() - STAR);
                ui.add(button.min_size(vec2(ui.available_width(), 0.0)))
            });
            if achievements.lessons.contains(&lesson.id) {
                let middle = response.inner.rect.right_center() + vec2(STAR / 2.0 + 1.0, 0.0);
                art.paint(
                    ui.painter(),
                    AtlasCell::STAR,
                    Rect::from_center_size(middle, vec2(STAR, STAR)),
                    1.0,
                );
            }
            if response
                .inner
                .on_hover_text(if lesson.about.is_empty() {
                    &lesson.title
                } else {
                    &lesson.about
                })
                .clicked()
            {
                panel.send_if(true, LessonAction::Start(subject(), 0));
            }
        };
    if let Some(lesson) = own {
        entry(ui, lesson.title.clone(), lesson, false, &|| {
            Subject::Own(lesson.clone())
        });
    }
    for (index, lesson) in lessons().iter().enumerate() {
        let label = if index == 0 {
            lesson.title.clone()
        } else {
            format!("{index}. {}", lesson.title)
        };
        entry(ui, label, lesson, next == Some(index), &|| {
            Subject::Course(index)
        });
        ui.add_space(if index == 0 { 6.0 } else { 0.0 });
    }
    ui.add_space(6.0);
    ui.horizontal_wrapped(|ui| {
        ui.label("Practise on");
        for topic in [Topic::Grid, Topic::Graph] {
            if button(
                ui,
                &format!("{}s", topic.name()),
                "New questions without end, each with one right answer",
            ) {
                panel.send_if(true, LessonAction::Start(Subject::fresh_practice(topic), 0));
            }
        }
    });
    let about = "Guess every step of the search on your own board, under your own rules.";
    panel.send_if(
        button(ui, "You be the cat", about),
        LessonAction::Start(Subject::BeTheCat, 0),
    );
}
