//! The presets' worked examples, step for step. A trace file is the preset, the board, the steps
//! and, where equal parents cannot differ, the path, with blank lines between.

use catstar::{Board, Options, Pos, Preset, Score, Search, Verdict, find_path};

fn check(file: &str) {
    let file = file.replace('\r', "");
    let parts: Vec<&str> = file.trim_end().split("\n\n").collect();
    let options = parts[0].parse::<Preset>().unwrap().options();
    let board = Board::from_rows(&parts[1].lines().collect::<Vec<_>>()).unwrap();
    let cat = board.cat().unwrap();
    let bones = board.bones();

    let show = |tile: Pos, score: Score| format!("{tile} {}+{}={}", score.g, score.h, score.f);
    let mut search = Search::new(&board, cat, bones, &options).unwrap();
    let mut lines = Vec::new();
    while let Some(step) = search.step() {
        let opened = step
            .neighbours
            .iter()
            .filter_map(|visit| match visit.verdict {
                Verdict::Opened(score) => Some(show(visit.tile, score)),
                _ => None,
            });
        let opened = opened.collect::<Vec<_>>().join(", ");
        lines.push(
            show(step.tile, step.score) + if opened.is_empty() { "" } else { " opens " } + &opened,
        );
    }
    let outcome = search.finish();
    let mut plain = Options::default();
    plain.moves = options.moves;
    plain.diagonal_cost = options.diagonal_cost;
    let cheapest = find_path(&board, cat, bones, &plain).unwrap().cost.unwrap();
    lines.push(format!(
        "{} expanded, cost {}, cheapest {cheapest}",
        outcome.expanded,
        outcome.cost.unwrap()
    ));

    assert_eq!(lines, parts[2].lines().collect::<Vec<_>>());
    if let Some(path) = parts.get(3) {
        assert_eq!(
            &outcome
                .path
                .iter()
                .map(Pos::to_string)
                .collect::<Vec<_>>()
                .join(" "),
            path
        );
    }
}

#[test]
fn lazy_cat() {
    check(include_str!("traces/lazy-cat.txt"));
}

#[test]
fn ordinary_cat() {
    check(include_str!("traces/ordinary-cat.txt"));
}

#[test]
fn sketch() {
    check(include_str!("traces/sketch.txt"));
}

#[test]
fn rpg() {
    check(include_str!("traces/rpg.txt"));
}

#[test]
fn rpg_over_terrain() {
    check(include_str!("traces/rpg-terrain.txt"));
}
