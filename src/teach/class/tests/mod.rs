//! Lessons, played by learners who are right and by learners who are wrong.

mod course;
mod marking;

use super::{Ask, Class, Part};
use crate::{
    Pos, Verdict,
    teach::{
        Flaw, Lesson, Mistake,
        lesson::Task,
        lessons,
        truth::{overestimate_at, steep_move_from},
    },
};

#[derive(Clone, Debug, PartialEq)]
enum Reply {
    Click(Pos),
    Type(String),
    Done,
}

fn lesson(id: &str) -> &'static Lesson {
    lessons().iter().find(|lesson| lesson.id == id).unwrap()
}

/// At this part, from 1.
fn lesson_at(id: &str, part: usize) -> Class {
    Class::new(lesson(id), part - 1).unwrap()
}

/// Whether it was right, and what was said.
fn give(class: &mut Class, reply: &Reply) -> (bool, String) {
    match reply {
        Reply::Click(pos) => class.click(*pos),
        Reply::Type(text) => class.answer(text),
        Reply::Done => class.advance(),
    }
    class
        .part()
        .feedback()
        .map_or((false, String::new()), |feedback| {
            (feedback.right, feedback.text.clone())
        })
}

fn right_reply(part: &Part) -> Reply {
    let (search, k) = (part.timeline(), part.step());
    let mut places = search.board().positions();
    let tile = match (part.asks(), &part.stage.task) {
        (Ask::Number { tile, of }, _) => {
            return Reply::Type(of.of(search.tile_at(tile, k).unwrap().score).to_string());
        }
        (_, Task::Opens {}) => {
            let mut visits = search.step(k + 1).unwrap().neighbours.into_iter();
            visits
                .find(|it| {
                    matches!(it.verdict, Verdict::Opened(_)) && !part.marked.contains(&it.tile)
                })
                .map(|it| it.tile)
        }
        (_, Task::WayBack { tile }) => {
            search
                .tile_at(*part.marked.last().unwrap_or(tile), k)
                .unwrap()
                .parent
        }
        (_, Task::Overestimate {}) => {
            places.find(|pos| overestimate_at(search, &search.true_costs()(), *pos) == Some(true))
        }
        (_, Task::Inconsistency {}) => places.find(|pos| steep_move_from(search, *pos).is_some()),
        (_, Task::Walls { example, .. }) => Some(example[part.marked.len()]),
        _ => search.taken_at(k + 1).map(|(pos, _)| pos),
    };
    tile.map_or(Reply::Done, Reply::Click)
}

/// What someone with this flaw says who reads every number on the screen, and is lucky in every tie.
fn flawed_reply(part: &Part, flaw: Flaw, tried: &[Reply]) -> Reply {
    let (search, k, right) = (part.timeline(), part.step(), right_reply(part));
    let Some(paper) = part
        .paper
        .as_ref()
        .filter(|paper| paper.flaws.contains(&flaw))
    else {
        return right;
    };
    match (part.asks(), &part.stage.task) {
        (Ask::Number { tile, of }, _) if !flaw.is_in_choosing() => {
            let helped = if part.is_filling() {
                k
            } else {
                search.tile_at(tile, k).unwrap().changed_at
            } - 1;
            paper
                .led(flaw, search, k, helped)
                .score(tile)
                .map_or(right, |score| Reply::Type(of.of(score).to_string()))
        }
        (Ask::Tile, Task::Next { .. }) if flaw.is_in_choosing() => {
            let choices = paper.led(flaw, search, k, k).choices();
            let best = choices.into_iter().min_by_key(|pos| {
                (
                    Reply::Click(*pos) != right,
                    search.tile_at(*pos, k).unwrap().score.f,
                )
            });
            Reply::Click(best.unwrap())
        }
        (Ask::Tiles, _) => {
            let open = paper
                .led(flaw, search, k + 1, k)
                .open()
                .into_iter()
                .map(|(pos, _)| pos);
            let mut new = open
                .filter(|pos| search.tile_at(*pos, k).is_none())
                .map(Reply::Click);
            new.find(|reply| !tried.contains(reply))
                .unwrap_or(Reply::Done)
        }
        _ => right,
    }
}

/// Plays to the report, putting each wrong answer right. Gives each one's part, and the mistake that it was told.
fn play(class: &mut Class, flaw: Flaw) -> Vec<(usize, Option<Mistake>)> {
    let (mut told, mut tried) = (Vec::new(), Vec::new());
    while class.report().is_none() {
        if class.part().asks() == Ask::Nothing {
            class.advance();
            tried.clear();
            continue;
        }
        let is_first_try = class.part().misses == 0;
        let reply = if is_first_try {
            flawed_reply(class.part(), flaw, &tried)
        } else {
            right_reply(class.part())
        };
        let (is_right, said) = give(class, &reply);
        assert!(is_right || is_first_try, "{}: {said}", class.title());
        told.extend(
            class
                .part()
                .feedback()
                .filter(|it| !it.right)
                .map(|it| (class.progress().0, it.mistake)),
        );
        tried.push(reply);
    }
    told
}
