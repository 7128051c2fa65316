//! The side panel of a lesson: its text, its question and its lists, and at the end its report.

use bevy::prelude::*;
use bevy_egui::egui::{self, Color32, FontId, RichText, Ui, vec2};

use super::{
    answer::{TypedAnswer, show_answer_field},
    classroom::{Classroom, CurrentLesson, LessonAction},
    menu::show_menu,
    subject::Subject,
};
use crate::game::base::{
    Achievements, Palette, Settings,
    art::Art,
    gui::{Panel, uses_touch},
    theme::{CARD, GOOD, HIGHLIGHT, INK},
    widgets::{card, strong, wide_button},
    words::{reword_for_touch, with_whole_coordinates},
};
use crate::game::modes::listings::{show_pseudocode, show_table};
use crate::teach::{Ask, LessonReport, Part, Show};

const SMALL_TEXT_SIZE: f32 = 13.0;
// Each entry of the open and closed lists is drawn in a coloured box. These are in points.
const ENTRY_GAP: egui::Vec2 = vec2(4.0, 3.0);
const ENTRY_PADDING: egui::Vec2 = vec2(4.0, 1.0);
const ENTRY_CORNER_RADIUS: f32 = 4.0;

pub(super) fn show_panel(
    mut panel: Panel,
    mut answer: ResMut<TypedAnswer>,
    classroom: Res<Classroom>,
    achievements: Res<Achievements>,
    settings: Res<Settings>,
    art: Res<Art>,
) {
    // egui remembers how far a panel is scrolled by its name, so a new name starts at the top.
    let name = format!("lessons {}", classroom.page_id());
    panel.side(&name, |ui, panel| {
        let Some(CurrentLesson { subject, class, .. }) = classroom.current() else {
            answer.forget_question();
            show_menu(
                ui,
                panel,
                classroom.lessons_from_files(),
                &achievements,
                &art,
            );
            return;
        };
        ui.heading(class.title());
        match class.report() {
            Some(report) => show_report(ui, panel, subject, &report),
            None => show_part(ui, panel, class.part(), &mut answer, &settings),
        }
    });
    // Notices go over the panel, where they cannot hide a tile that the question is about.
    panel.layout.notices = Some(panel.layout.side);
}

fn show_part(
    ui: &mut Ui,
    panel: &mut Panel,
    part: &Part,
    answer: &mut TypedAnswer,
    settings: &Settings,
) {
    let text = reword_for_touch(ui.ctx(), part.text());
    ui.label(with_whole_coordinates(&text));
    show_question(ui, panel, part, answer);
    match part.shows() {
        Show::Lists => show_lists(ui, part, &Palette::of(settings)),
        Show::Table => show_table(ui, part.timeline(), &part.table()),
        Show::Code => card(ui, CARD, |ui| show_pseudocode(ui, part.timeline(), None)),
        Show::BoardOnly | Show::Search => {}
    }
}

fn show_question(ui: &mut Ui, panel: &mut Panel, part: &Part, answer: &mut TypedAnswer) {
    let prompt = part.prompt();
    answer.follow_question(ui, &prompt);
    if prompt.is_empty() {
        return;
    }
    card(ui, HIGHLIGHT, |ui| {
        let prompt = reword_for_touch(ui.ctx(), prompt);
        ui.label(strong(with_whole_coordinates(&prompt)));
        // On a touch screen, the keypad takes the place of the field.
        if matches!(part.asks(), Ask::Number { .. }) && !uses_touch(ui.ctx()) {
            ui.horizontal(|ui| show_answer_field(ui, panel, answer));
        }
    });
}

/// Draws the open list and the closed list.
fn show_lists(ui: &mut Ui, part: &Part, palette: &Palette) {
    let mut open = Vec::new();
    for (name, priority) in part.open_list() {
        open.push(format!("{name}: {priority}"));
    }
    show_list(ui, "Open, oldest first", open, palette.open.usual);

    let (earlier, mut closed) = part.closed_list();
    if earlier > 0 {
        closed.insert(0, format!("{earlier} earlier"));
    }
    show_list(ui, "Closed", closed, palette.closed.usual);
}

fn show_list(ui: &mut Ui, heading: &str, entries: Vec<String>, colour: Color32) {
    ui.label(strong(heading));
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = ENTRY_GAP;
        // A row would otherwise be as tall as a button.
        ui.spacing_mut().interact_size.y = 0.0;
        if entries.is_empty() {
            ui.weak("empty");
        }
        for entry in entries {
            let font = FontId::proportional(SMALL_TEXT_SIZE);
            let text = ui.painter().layout_no_wrap(entry, font, INK);
            let (_id, rect) = ui.allocate_space(text.size() + 2.0 * ENTRY_PADDING);
            ui.painter().rect_filled(rect, ENTRY_CORNER_RADIUS, colour);
            ui.painter().galley(rect.min + ENTRY_PADDING, text, INK);
        }
    });
}

/// Says how the lesson went, and offers what to do next.
fn show_report(ui: &mut Ui, panel: &mut Panel, subject: &Subject, report: &LessonReport) {
    let (verdict, colour) = if report.passed {
        ("Passed!", GOOD)
    } else if report.is_complete {
        ("Not passed yet", HIGHLIGHT)
    } else {
        ("You have reached the end", CARD)
    };
    card(ui, colour, |ui| {
        ui.label(strong(verdict));
        ui.label(&report.text);
    });

    // The highlighted button is the one that Enter presses.
    let should_repeat = subject.should_repeat(report);
    if let Some((next, label)) = subject.next() {
        let button = wide_button(ui, label, !should_repeat);
        panel.send_if(button.clicked(), LessonAction::start(next));
    }
    let again = if report.is_complete {
        "Take it again"
    } else {
        "Take it from the start"
    };
    let button = wide_button(ui, again, should_repeat);
    panel.send_if(button.clicked(), LessonAction::start(subject.clone()));

    if !report.advice.is_empty() {
        ui.label(strong("What to watch out for"));
    }
    for advice in &report.advice {
        ui.label(RichText::new(advice).size(SMALL_TEXT_SIZE));
    }
}
