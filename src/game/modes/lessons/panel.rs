//! The lesson under way: its text, its question and its lists, and then how it went.

use bevy::prelude::*;
use bevy_egui::egui::{Button, FontId, Key, RichText, TextEdit, Ui, vec2};

use super::{Classroom, LessonAction, Subject, menu::show_menu};
use crate::game::base::{
    Achievements, Palette, Settings,
    art::Art,
    gui::{Caption, Panel, uses_touch},
    theme::{BAD, CARD, GOOD, HIGHLIGHT, INK},
    widgets::{button, card, strong, wide_button},
    words::reword_for_touch,
};
use crate::game::modes::listings::{show_pseudocode, show_table};
use crate::teach::{Ask, Class, LessonReport, Part, Show};

pub(super) const LONGEST_ANSWER: usize = 17;

/// A number being typed, and the question that it is for.
#[derive(Resource, Default)]
pub(super) struct Answer {
    pub typed: String,
    question: String,
    /// Esc has given the keys back to the game.
    pub escaped: bool,
}

pub(super) fn show_panel(
    mut panel: Panel,
    mut answer: ResMut<Answer>,
    classroom: Res<Classroom>,
    (achievements, settings): (Res<Achievements>, Res<Settings>),
    art: Res<Art>,
) {
    panel.side(&format!("lessons {}", classroom.page), |ui, panel| {
        let Some((subject, class)) = &classroom.taking else {
            answer.question.clear();
            return show_menu(ui, panel, classroom.own.as_ref(), &achievements, &art);
        };
        ui.heading(class.title());
        if let Some(report) = class.report() {
            return show_report(ui, panel, subject, &report);
        }
        let part = class.part();
        ui.label(reword_for_touch(ui.ctx(), part.text()));
        show_question(ui, panel, part, &mut answer);
        match part.shows() {
            Show::Lists => show_lists(ui, part, &Palette::of(&settings)),
            Show::Table => show_table(ui, part.timeline(), &part.table()),
            Show::Code => card(ui, CARD, |ui| show_pseudocode(ui, part.timeline(), None)),
            Show::BoardOnly | Show::Search => {}
        }
    });
    panel.layout.notices = Some(panel.layout.side);
}

fn show_question(ui: &mut Ui, panel: &mut Panel, part: &Part, answer: &mut Answer) {
    let prompt = part.prompt();
    if answer.question != prompt {
        *answer = Answer {
            question: prompt.clone(),
            ..Answer::default()
        };
    }
    answer.escaped |= ui.input(|input| input.key_pressed(Key::Escape));
    if prompt.is_empty() {
        return;
    }
    card(ui, HIGHLIGHT, |ui| {
        ui.label(strong(reword_for_touch(ui.ctx(), prompt)));
        if !matches!(part.asks(), Ask::Number { .. }) || uses_touch(ui.ctx()) {
            return;
        }
        ui.horizontal(|ui| {
            let field = ui.add(
                TextEdit::singleline(&mut answer.typed)
                    .desired_width(70.0)
                    .char_limit(LONGEST_ANSWER),
            );
            let entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
            let checked = ui.button("Check").clicked() || entered;
            if checked && !answer.typed.trim().is_empty() {
                panel.send_if(
                    true,
                    LessonAction::Answer(std::mem::take(&mut answer.typed)),
                );
            }
            // Even after a click on the board, digits are an answer and not the keys of the tabs.
            answer.escaped &= !field.has_focus();
            if !answer.escaped
                && ui.memory(|memory| {
                    memory.focused().is_none() && memory.top_modal_layer().is_none()
                })
            {
                field.request_focus();
            }
        });
    });
}

fn show_lists(ui: &mut Ui, part: &Part, palette: &Palette) {
    let open = part
        .open_list()
        .into_iter()
        .map(|(name, number)| format!("{name}: {number}"));
    let (earlier, closed) = part.closed_list();
    let closed = (earlier > 0)
        .then(|| format!("{earlier} earlier"))
        .into_iter()
        .chain(closed);
    let lists: [(_, Vec<_>, _); 2] = [
        ("Open, oldest first", open.collect(), palette.open.usual),
        ("Closed", closed.collect(), palette.closed.usual),
    ];
    for (name, entries, colour) in lists {
        ui.label(strong(name));
        ui.horizontal_wrapped(|ui| {
            (
                ui.spacing_mut().item_spacing,
                ui.spacing_mut().interact_size.y,
            ) = (vec2(4.0, 3.0), 0.0);
            if entries.is_empty() {
                ui.weak("empty");
            }
            for entry in entries {
                let text = ui
                    .painter()
                    .layout_no_wrap(entry, FontId::proportional(13.0), INK);
                let (_, chip) = ui.allocate_space(text.size() + vec2(8.0, 2.0));
                ui.painter().rect_filled(chip, 4.0, colour);
                ui.painter().galley(chip.min + vec2(4.0, 1.0), text, INK);
            }
        });
    }
}

fn show_report(ui: &mut Ui, panel: &mut Panel, subject: &Subject, report: &LessonReport) {
    card(ui, if report.passed { GOOD } else { HIGHLIGHT }, |ui| {
        ui.label(strong(if report.passed {
            "Passed!"
        } else {
            "Not passed yet"
        }));
        ui.label(&report.text);
    });
    // The lit one is what Enter does.
    let should_repeat = subject.should_repeat(report);
    if let Some((next, label)) = subject.next() {
        panel.send_if(
            wide_button(ui, label, !should_repeat).clicked(),
            LessonAction::Start(next, 0),
        );
    }
    panel.send_if(
        wide_button(ui, "Take it again", should_repeat).clicked(),
        LessonAction::Start(subject.clone(), 0),
    );
    if !report.advice.is_empty() {
        ui.label(strong("To watch for"));
    }
    for advice in &report.advice {
        ui.label(RichText::new(advice).size(13.0));
    }
}

pub(super) fn show_controls(mut panel: Panel, classroom: Res<Classroom>) {
    let ui = &mut panel.controls();
    let Some(class) = classroom.class() else {
        return;
    };
    let ((part, parts), tally) = (class.progress(), class.tally());
    panel.send_if(
        button(ui, "All lessons", "Leave this one"),
        LessonAction::Leave,
    );
    panel.send_if(
        ui.add_enabled(class.can_go_back(), Button::new("Back"))
            .clicked(),
        LessonAction::Back,
    );
    if class.report().is_some() {
        return;
    }
    let next = Button::new(way_on(class))
        .selected(class.can_advance())
        .min_size(vec2(70.0, 0.0));
    panel.send_if(
        ui.add_enabled(class.can_advance(), next)
            .on_hover_text("Enter")
            .clicked(),
        LessonAction::Advance,
    );
    if parts > 1 {
        ui.label(if ui.available_width() > 90.0 {
            format!("Part {part} of {parts}")
        } else {
            format!("{part}/{parts}")
        });
    }
    if tally.asked > 0 && ui.available_width() > 220.0 {
        let dot = if parts > 1 { "· " } else { "" };
        ui.weak(format!(
            "{dot}{} of {} right at the first try",
            tally.right, tally.asked
        ));
    }
}

fn way_on(class: &Class) -> &'static str {
    match (class.part().asks(), class.progress()) {
        (Ask::Tiles, _) => "Done",
        (_, (part, parts)) if part == parts => "Finish",
        _ => "Next",
    }
}

pub(super) fn write_caption(mut caption: ResMut<Caption>, classroom: Res<Classroom>) {
    let Some(class) = classroom.class() else {
        let advice = "Take the lessons in order, a few minutes each. In a hurry? “A* in ten minutes” stands alone.";
        caption.sentence = classroom
            .refusal
            .clone()
            .map_or((advice.into(), CARD), |refusal| (refusal, BAD));
        return;
    };
    let part = class.part();
    caption.sentence = match (part.feedback(), part.prompt()) {
        _ if class.report().is_some() => (part.final_message(), CARD),
        (Some(feedback), _) if part.asks() == Ask::Nothing => (
            format!(
                "{} That is this part done: press {}.",
                feedback.text,
                way_on(class)
            ),
            GOOD,
        ),
        (Some(feedback), _) => (
            feedback.text.clone(),
            if feedback.right { GOOD } else { BAD },
        ),
        (None, prompt) if prompt.is_empty() => (
            format!(
                "Read the panel, look at the board, then press {}.",
                way_on(class)
            ),
            CARD,
        ),
        (None, prompt) => (prompt, CARD),
    };
    if let Some((_, key)) = caption
        .legend
        .iter_mut()
        .find(|(swatches, _)| swatches.is_empty())
    {
        *key = part.numbers_legend();
    }
}
