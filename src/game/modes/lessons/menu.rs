//! What the panel shows between lessons: the list of lessons, and the ways to practise.

use bevy_egui::egui::{Button, Rect, RichText, Ui, vec2};

use super::{
    classroom::LessonAction,
    subject::{SHORT_LESSON, Subject},
};
use crate::game::base::{
    Achievements,
    art::{Art, AtlasCell},
    gui::Panel,
    widgets::button,
};
use crate::teach::{Lesson, Topic, lessons};

/// The size of the star beside a lesson that was passed, in points.
const STAR_SIZE: f32 = 20.0;
/// The space above and below the numbered lessons, in points.
const GROUP_GAP: f32 = 6.0;

pub(super) fn show_menu(
    ui: &mut Ui,
    panel: &mut Panel,
    lessons_from_files: &[Lesson],
    achievements: &Achievements,
    art: &Art,
) {
    // The list is long, so its rows are closer together than usual.
    let spacing = ui.spacing_mut();
    spacing.item_spacing.y = 2.0;
    spacing.button_padding.y = 2.0;
    spacing.interact_size.y -= 3.0;

    for lesson in lessons_from_files.iter().rev() {
        if lesson_button(ui, lesson, &lesson.title, false, achievements, art) {
            panel.send(LessonAction::start(Subject::FromFile(lesson.clone())));
        }
    }
    show_course(ui, panel, achievements, art);
    ui.add_space(GROUP_GAP);
    show_practice(ui, panel);
}

/// Lists the built-in lessons, and highlights the first numbered one that is still to be passed.
fn show_course(ui: &mut Ui, panel: &mut Panel, achievements: &Achievements, art: &Art) {
    let mut numbered = SHORT_LESSON + 1..lessons().len();
    let next = numbered.find(|&index| !achievements.lessons.contains(&lessons()[index].id));

    for (index, lesson) in lessons().iter().enumerate() {
        let label = if index == SHORT_LESSON {
            lesson.title.clone()
        } else {
            format!("{index}. {}", lesson.title)
        };
        let is_next = next == Some(index);
        let clicked = lesson_button(ui, lesson, &label, is_next, achievements, art);
        panel.send_if(clicked, LessonAction::start(Subject::Course(index)));
        if index == SHORT_LESSON {
            ui.add_space(GROUP_GAP);
        }
    }
}

/// Draws a lesson's row, with its best score and its star. Returns whether it was clicked.
fn lesson_button(
    ui: &mut Ui,
    lesson: &Lesson,
    label: &str,
    is_next: bool,
    achievements: &Achievements,
    art: &Art,
) -> bool {
    let score = match achievements.scores.get(&lesson.id) {
        Some(&(right, asked)) if asked > 0 => format!("{right}/{asked}"),
        _ => String::new(),
    };
    let button = Button::new(label)
        .right_text(RichText::new(score).small())
        .truncate()
        .selected(is_next);
    // A scope narrows this one button, to leave room for the star.
    let narrowed = ui.scope(|ui| {
        ui.set_max_width(ui.available_width() - STAR_SIZE);
        ui.add(button.min_size(vec2(ui.available_width(), 0.0)))
    });
    let response = narrowed.inner;

    if achievements.lessons.contains(&lesson.id) {
        let centre = response.rect.right_center() + vec2(STAR_SIZE / 2.0 + 1.0, 0.0);
        let rect = Rect::from_center_size(centre, vec2(STAR_SIZE, STAR_SIZE));
        art.paint(ui.painter(), AtlasCell::STAR, rect, 1.0);
    }
    let tooltip = if lesson.about.is_empty() {
        &lesson.title
    } else {
        &lesson.about
    };
    response.on_hover_text(tooltip).clicked()
}

fn show_practice(ui: &mut Ui, panel: &mut Panel) {
    ui.horizontal_wrapped(|ui| {
        ui.label("Practise on");
        let about = "As many new questions as you like, each with one right answer";
        for topic in [Topic::Grid, Topic::Graph] {
            if button(ui, &format!("{}s", topic.name()), about) {
                panel.send(LessonAction::start(Subject::random_practice(topic)));
            }
        }
    });
    let about = "Guess every step of the search on your own board, under your own rules.";
    let clicked = button(ui, "You be the cat", about);
    panel.send_if(clicked, LessonAction::start(Subject::BeTheCat));
}
