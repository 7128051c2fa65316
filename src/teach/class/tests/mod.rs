//! Lessons, played by learners who are right and by learners who are wrong.

mod course;
mod marking;

use super::{Ask, Class, Part};
use crate::{
    Pos, Verdict,
    pause::run_without_pausing,
    teach::{
        Flaw, Lesson, Mistake,
        lesson::Task,
        lessons,
        truth::{inconsistent_move_from, overestimate_at},
    },
};

/// One thing that a learner can do.
#[derive(Clone, Debug, PartialEq)]
enum LearnerInput {
    Click(Pos),
    Type(String),
    Done,
}

/// What a learner is told after an input.
#[derive(Debug, Default, PartialEq)]
struct Marked {
    right: bool,
    text: String,
}

impl Marked {
    fn new(right: bool, text: &str) -> Self {
        Self {
            right,
            text: text.to_owned(),
        }
    }
}

/// A wrong answer that was given while playing a lesson.
#[derive(Debug, PartialEq)]
struct WrongAnswer {
    part_number: usize,
    /// The classic mistake that the feedback named.
    mistake: Option<Mistake>,
}

fn lesson(id: &str) -> &'static Lesson {
    lessons().iter().find(|lesson| lesson.id == id).unwrap()
}

/// Starts a lesson at this part, counted from 1.
fn lesson_at(id: &str, part: usize) -> Class {
    Class::new(lesson(id), part - 1).unwrap()
}

fn give(class: &mut Class, input: &LearnerInput) -> Marked {
    match input {
        LearnerInput::Click(pos) => class.click(*pos),
        LearnerInput::Type(text) => class.answer(text),
        LearnerInput::Done => class.advance(),
    }
    match class.part().feedback() {
        Some(feedback) => Marked::new(feedback.right, &feedback.text),
        None => Marked::default(),
    }
}

/// The right answer to the current question.
fn right_input(part: &Part) -> LearnerInput {
    let search = part.timeline();
    let step = part.step();
    if let Ask::Number { tile, of } = part.asks() {
        let score = search.tile_at(tile, step).unwrap().score;
        return LearnerInput::Type(of.of(score).to_string());
    }
    let mut places = search.board().positions();
    let tile = match &part.stage.task {
        Task::Opens {} => {
            let visits = search.step(step + 1).unwrap().neighbours;
            visits
                .into_iter()
                .filter(|visit| matches!(visit.verdict, Verdict::Opened(_)))
                .map(|visit| visit.tile)
                .find(|tile| !part.chosen.contains(tile))
        }
        Task::WayBack { tile } => {
            let child = *part.chosen.last().unwrap_or(tile);
            search.tile_at(child, step).unwrap().parent
        }
        Task::Overestimate {} => places.find(|pos| {
            overestimate_at(search, &run_without_pausing(search.true_costs()), *pos) == Some(true)
        }),
        Task::Inconsistency {} => places.find(|pos| inconsistent_move_from(search, *pos).is_some()),
        Task::Walls { example, .. } => Some(example[part.chosen.len()]),
        _ => search.taken_at(step + 1).map(|(pos, _)| pos),
    };
    tile.map_or(LearnerInput::Done, LearnerInput::Click)
}

/// The answer of a learner who has this flaw, reads every number on the screen, and is lucky in
/// every tie.
fn flawed_input(part: &Part, flaw: Flaw, tried: &[LearnerInput]) -> LearnerInput {
    let search = part.timeline();
    let step = part.step();
    let right = right_input(part);
    let paper = match &part.paper {
        Some(paper) if paper.flaws.contains(&flaw) => paper,
        _ => return right,
    };
    match (part.asks(), &part.stage.task) {
        (Ask::Number { tile, of }, _) if !flaw.only_affects_choice() => {
            let step_that_set_it = if part.is_filling() {
                step
            } else {
                search.tile_at(tile, step).unwrap().changed_at
            };
            let flawed = paper.guided_learner(flaw, search, step, step_that_set_it - 1);
            match flawed.score(tile) {
                Some(score) => LearnerInput::Type(of.of(score).to_string()),
                None => right,
            }
        }
        (Ask::Tile, Task::Next(_)) if flaw.only_affects_choice() => {
            let choices = paper.guided_learner(flaw, search, step, step).choices();
            let luckiest = choices.into_iter().min_by_key(|&pos| {
                let is_wrong = LearnerInput::Click(pos) != right;
                (is_wrong, search.tile_at(pos, step).unwrap().score.f)
            });
            LearnerInput::Click(luckiest.unwrap())
        }
        (Ask::Tiles, _) => {
            for (pos, _) in paper.guided_learner(flaw, search, step + 1, step).open() {
                let click = LearnerInput::Click(pos);
                if search.tile_at(pos, step).is_none() && !tried.contains(&click) {
                    return click;
                }
            }
            LearnerInput::Done
        }
        _ => right,
    }
}

/// Plays to the report as a learner with this flaw, who is always right at the second try.
fn play(class: &mut Class, flaw: Flaw) -> Vec<WrongAnswer> {
    let mut wrong_answers = Vec::new();
    let mut tried = Vec::new();
    while class.report().is_none() {
        if class.part().is_done() {
            class.advance();
            tried.clear();
            continue;
        }
        let is_first_try = class.part().misses == 0;
        let input = if is_first_try {
            flawed_input(class.part(), flaw, &tried)
        } else {
            right_input(class.part())
        };
        let Marked { right, text } = give(class, &input);
        assert!(right || is_first_try, "{}: {text}", class.title());
        if let Some(feedback) = class.part().feedback()
            && !feedback.right
        {
            wrong_answers.push(WrongAnswer {
                part_number: class.part_number(),
                mistake: feedback.mistake,
            });
        }
        tried.push(input);
    }
    wrong_answers
}
