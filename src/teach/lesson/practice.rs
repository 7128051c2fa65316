//! Lessons that have no file: a practice question, and "You be the cat" on the player's own board.

use std::sync::Arc;

use super::{
    content::{Lesson, Show, Stage},
    task::{NextTask, Quantity, Task},
};
use crate::{
    Algorithm, Board, Options,
    teach::{Question, Topic, words::best},
};

impl Lesson {
    /// Question `number` of the question sheet with this `seed`, as a trace to fill in.
    pub(crate) fn practice(topic: Topic, seed: u64, number: u32) -> Option<Self> {
        let question = Question::new(topic, seed, number, &Options::default()).ok()?;
        let mut board = Board::clone(question.search.board());
        board.lay_out();

        let rules = match topic {
            Topic::Grid => {
                "Entering a tile costs the number at its top right, or 1. \
                 H is the columns plus the rows to the bone."
            }
            Topic::Graph => {
                "An edge with an arrow goes one way. H is at the bottom right of each node."
            }
        };
        let show = match topic {
            Topic::Grid => Show::Lists,
            Topic::Graph => Show::Table,
        };
        let stage = Stage {
            text: format!(
                "Question {number} of seed {seed}. Run A* from the cat to the bone. {rules}"
            ),
            then: None,
            board: Arc::new(board),
            options: Options::default(),
            step: 0,
            task: Task::Next(NextTask {
                fill: Some(Quantity::F),
                ..NextTask::default()
            }),
            show,
        };
        let title = format!("Practice on a {}", topic.name());
        Some(Self::with_one_stage(title, stage))
    }

    /// Asks for every step of a search, on a board of any size.
    pub(crate) fn be_the_cat(board: Arc<Board>, options: &Options) -> Self {
        let mut text = format!(
            "Run the search yourself: at each step, pick the open {} with {}.",
            board.noun(),
            best(options)
        );
        if options.algorithm != Algorithm::Dfs {
            text.push_str(" If several tie, pick any of them.");
        }
        let stage = Stage {
            text,
            then: None,
            board,
            options: options.clone(),
            step: 0,
            task: Task::Next(NextTask::default()),
            show: Show::Search,
        };
        Self::with_one_stage("You be the cat".to_owned(), stage)
    }

    /// Such a lesson needs no id, because its score is not saved.
    fn with_one_stage(title: String, stage: Stage) -> Self {
        Self {
            id: String::new(),
            title,
            about: String::new(),
            source: Arc::default(),
            is_test: false,
            stages: vec![stage],
        }
    }
}
