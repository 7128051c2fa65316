//! Checks that a question has one right answer, catches its mistakes, and never changes.

use std::sync::Arc;

use super::{
    question::MistakeEffect,
    wrong_answer::{LikelyWrongAnswer, TraceDifference},
    *,
};
use crate::{
    Algorithm, Board, Closed, Map, Options, Pos, Ties, find_path,
    search::{HeuristicFaults, Timeline},
    teach::mistakes::{Flaw, Mistake, PaperExercise},
};

/// Options from text such as "moves=8 corners=one".
fn options(flags: &str) -> Options {
    let mut options = Options::default();
    for (key, value) in flags
        .split_whitespace()
        .filter_map(|flag| flag.split_once('='))
    {
        options.set(key, value).unwrap();
    }
    options
}

/// The first `count` questions on each topic.
fn questions(flags: &str, count: u32) -> impl Iterator<Item = Question> {
    let options = options(flags);
    let topics = [Topic::Grid, Topic::Graph];
    (1..=count).flat_map(move |number| {
        topics.map(|topic| Question::new(topic, 11, number, &options).unwrap())
    })
}

/// The places that a search took, in order.
fn taken(search: &Timeline) -> Vec<Pos> {
    (1..=search.len())
        .map(|k| search.taken_at(k).unwrap().0)
        .collect()
}

#[test]
fn a_question_has_one_trace_whatever_the_ties_the_order_and_the_rounding() {
    for Question { search, .. } in questions("", 12)
        .chain(questions("moves=8", 4))
        .chain(questions("closed=reopen", 3))
    {
        for (ties, order, diagonal) in [
            (Ties::Oldest, "e,s,w,n", "1.41"),
            (Ties::Nearest, "se,nw,s,n", "sqrt2"),
        ] {
            let mut options = Options {
                ties,
                ..search.options().clone()
            };
            options.set("order", order).unwrap();
            options.set("diagonal-cost", diagonal).unwrap();
            let other = Timeline::new(search.board().clone(), search.from(), search.to(), &options)
                .unwrap()
                .finished();
            assert_eq!(
                (taken(&other), &other.outcome().unwrap().path),
                (taken(&search), &search.outcome().unwrap().path)
            );
        }
        let exact = Options {
            algorithm: Algorithm::Dijkstra,
            ..search.options().clone()
        };
        let cheapest = find_path(search.board(), search.from(), search.to(), &exact).unwrap();
        assert_eq!(search.outcome().unwrap().cost, cheapest.cost);
        assert!(
            exact.closed == Closed::Reopen
                || HeuristicFaults::new(search.board()).is_consistent()
                || !search.board().is_graph()
        );
    }
}

#[test]
fn a_learner_with_no_flaw_agrees_with_the_engine_at_every_step() {
    let all = [
        "",
        "moves=8 corners=one",
        "moves=hex",
        "moves=triangle",
        "weight=1.5 heuristic=euclidean",
        "closed=reopen",
        "algorithm=dijkstra",
        "algorithm=greedy",
        "algorithm=bfs",
        "algorithm=bfs ties=oldest order=e,s",
        "algorithm=dfs",
    ];
    for question in all.into_iter().flat_map(|flags| questions(flags, 1)) {
        let search = question.search;
        let paper = PaperExercise::new(&search).unwrap();
        let mut learner = paper.learner(Flaw::NONE);
        for (k, pos) in (1..).zip(taken(&search)) {
            assert_eq!(learner.step(), Some(pos), "{:?}", search.options());
            let mut open: Vec<_> = search
                .open_list_at(k, usize::MAX)
                .into_iter()
                .map(|(pos, tile)| (pos, tile.score.g))
                .collect();
            open.sort_by_key(|(pos, _)| (pos.y, pos.x));
            assert_eq!(
                learner
                    .open()
                    .into_iter()
                    .map(|(pos, score)| (pos, score.g))
                    .collect::<Vec<_>>(),
                open
            );
        }
        assert_eq!(
            (learner.step(), &learner.path()),
            (None, &search.outcome().unwrap().path)
        );
        assert!(!question.wrong_answers.is_empty());
    }
}

#[test]
fn each_question_leads_its_target_mistake_to_a_more_expensive_path() {
    for (topic, seed) in [Topic::Grid, Topic::Graph]
        .into_iter()
        .flat_map(|topic| (0..5).map(move |seed| (topic, seed)))
    {
        let sheet: Vec<_> = (1..=4)
            .map(|number| Question::new(topic, seed, number, &Options::default()).unwrap())
            .collect();
        for target in topic.target_mistakes(&Options::default()) {
            assert!(
                sheet
                    .iter()
                    .any(|question| question.effect_of(*target) == MistakeEffect::WrongCost),
                "{topic:?} {seed}: {target:?}"
            );
        }
    }
}

#[test]
fn each_wrong_answer_is_the_one_worked_by_hand() {
    let text = "from: S\nto: T\nS - A 1\nS - B 4\nS - T 12\nA - B 1\nB - T 5\nh(A) = 5\nh(B) = 4\nh(S) = 6";
    let board = Arc::new(text.parse::<Map>().unwrap().board);
    let search = Timeline::new(
        board.clone(),
        board.cat().unwrap(),
        board.bones(),
        &Options::default(),
    )
    .unwrap();
    let all = LikelyWrongAnswer::all(&PaperExercise::new(&search).unwrap(), false);
    let node = |name| board.node(name).unwrap();
    for (mistake, step, difference, cost) in [
        (Mistake::StopsOnSight, 2, TraceDifference::Stops, 12),
        (Mistake::Greedy, 2, TraceDifference::Takes(node("T")), 12),
        (
            Mistake::NeverImproves,
            2,
            TraceDifference::Lists(node("B"), 8.into()),
            12,
        ),
        (
            Mistake::IgnoresTerrain,
            1,
            TraceDifference::Lists(node("B"), 5.into()),
            12,
        ),
        (
            Mistake::AddsUpH,
            1,
            TraceDifference::Lists(node("A"), 12.into()),
            12,
        ),
    ] {
        let found = all.iter().find(|answer| answer.mistake == mistake).unwrap();
        let traces: Vec<_> = found
            .traces
            .iter()
            .map(|trace| (trace.step, trace.difference, trace.cost))
            .collect();
        assert_eq!(
            traces,
            [(step, difference, Some(cost.into())); 2],
            "{mistake:?}"
        );
    }
    assert_eq!(
        all.len(),
        5,
        "no way here is worse than one before it, and G alone picks the same nodes"
    );
}

#[test]
fn a_mistake_that_a_lucky_tie_would_hide_does_not_count_as_caught() {
    // By H alone A and B tie, and B, which is the newer, is the right one.
    let text = "from: S\nto: T\nS -> A 3\nS -> B 1\nA -> T 2\nB -> T 2\nh(A) = 2\nh(B) = 2";
    let board = Arc::new(text.parse::<Map>().unwrap().board);
    let search = Timeline::new(
        board.clone(),
        board.cat().unwrap(),
        board.bones(),
        &Options::default(),
    )
    .unwrap()
    .finished();
    let question = Question {
        topic: Topic::Graph,
        wrong_answers: LikelyWrongAnswer::all(&PaperExercise::new(&search).unwrap(), false),
        search,
    };
    let greedy = question
        .wrong_answers
        .iter()
        .find(|answer| answer.mistake == Mistake::Greedy)
        .unwrap();
    assert_eq!(
        (
            greedy.traces.len(),
            greedy.always_shows,
            question.effect_of(Mistake::Greedy)
        ),
        (1, false, MistakeEffect::MayNotShow)
    );
}

#[test]
fn a_seed_never_changes_its_question() {
    let text = |topic| {
        Map::new(Board::clone(
            Question::new(topic, 1, 1, &Options::default())
                .unwrap()
                .search
                .board(),
        ))
        .to_string()
    };
    assert!(
        text(Topic::Grid).ends_with("%....\n.424.\n#C~.B\n....~\n"),
        "{}",
        text(Topic::Grid)
    );
    assert!(
        text(Topic::Graph).contains("B -> E 8\n"),
        "{}",
        text(Topic::Graph)
    );
}
