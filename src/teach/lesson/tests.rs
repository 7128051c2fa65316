//! Reading lesson files, both good and bad.

use super::*;
use crate::{
    Board, Moves,
    board::rng::SeededRng,
    formats::{ReadOptions, read_bytes},
    teach::{Ask, Class},
};

/// Opens a file as the game does: first as a map, and then as a lesson.
fn open(bytes: &[u8]) -> Result<Lesson, String> {
    let refusal = read_bytes("mine.toml", bytes, &ReadOptions::default())
        .err()
        .ok_or("it is a map")?;
    Lesson::instead_of_map(&refusal)
        .ok_or("it is no lesson")?
        .map_err(|error| error.to_string())
}

#[test]
fn a_faulty_lesson_names_its_line_and_the_cause() {
    for (rest, fault) in [
        ("", "line 2: the first stage needs a `board`"),
        ("board = 'C..'", "line 2: there is no bone"),
        ("board = '''\nC..\n.?B\n'''", "line 6: "),
        ("board = '''C..\n.B'''", "line 5: "),
        (
            "board = '''\nfrom: A\nto: B\nA - B -1\n'''",
            "line 7: `-1`: a cost cannot be negative",
        ),
        ("board = 'C.B\n", "line 4: "),
        ("bord = 'C.B'", "line 4: unknown field `bord`"),
        (
            "board = 'C.B'\noptions = { moves = 5 }",
            "line 5: moves cannot be",
        ),
        (
            "board = 'C.B'\nstep = 9",
            "line 5: the search ends at step 3",
        ),
        (
            "board = 'C.B'\nstep = 1\nfinished = true",
            "line 5: give `step` or `finished`",
        ),
        (
            "board = 'C.B'\nstep = 2\ntask = { kind = 'opens' }",
            "line 6: the next step takes the bone",
        ),
        (
            "board = 'C.B'\noptions = { algorithm = 'bfs' }\ntask = { kind = 'next', fill = 'G' }",
            "line 6: `fill` needs",
        ),
        (
            "board = 'C.B'\nshow = 'list'",
            "line 5: unknown variant `list`",
        ),
        (
            "board = 'C.B'\ntask = { kind = 'nxt' }",
            "line 5: unknown variant `nxt`",
        ),
        (
            "board = 'C.B'\ntask = { kind = 'opens', count = 1 }",
            "line 5: unknown field `count`",
        ),
        (
            "board = 'C.B'\nfinished = true\ntask = { kind = 'opens' }",
            "line 6: the search is over",
        ),
        (
            "board = 'C.B'\ntask = { kind = 'next', count = 0 }",
            "line 5: `count` must be at least 1",
        ),
        (
            "board = 'C.B'\ntask = { kind = 'number', of = 'G', tiles = [] }",
            "line 5: `tiles` is empty",
        ),
        (
            "board = 'C.B'\ntask = { kind = 'number', of = 'G', tiles = [2, 0] }",
            "line 5: a place is a tile such as",
        ),
        (
            "board = 'C.B'\ntask = { kind = 'number', of = 'G', tiles = [[2, 0]] }",
            "line 5: (2, 0) has not been reached",
        ),
        (
            "board = 'C.B'\ntask = { kind = 'way-back', tile = [9, 9] }",
            "line 5: (9, 9) is off the board",
        ),
        (
            "board = 'C.B'\ntask = { kind = 'way-back', tile = [0, 0] }",
            "line 5: the search starts there",
        ),
        (
            "board = 'C.B'\ntask = { kind = 'overestimate' }",
            "line 5: H is never more",
        ),
        (
            "board = 'C.B'\ntask = { kind = 'inconsistency' }",
            "line 5: H never falls",
        ),
        (
            "board = 'C.B'\ntask = { kind = 'walls', count = 1, example = [[1, 0]] }",
            "line 5: with the walls of `example`",
        ),
        (
            "board = '''\nfrom: Home\nto: B\nHome - B 1'''\ntask = { kind = 'way-back', tile = 'Hom' }",
            "did you mean `Home`?",
        ),
    ] {
        let error =
            open(format!("title = 'T'\n[[stage]]\ntext = ''\n{rest}").as_bytes()).unwrap_err();
        assert!(
            error.starts_with("mine.toml, line ") && error.contains(fault) && !error.contains("--"),
            "{rest}\n{error}"
        );
    }
}

#[test]
fn a_lesson_reads_alike_however_it_was_saved() {
    let text = "title = \"Café\"\n[[stage]]\ntext = \"\"\"\nOne\ntwo\"\"\"\nboard = \"\"\"\n  C.#\n  ..B\n\"\"\"\noptions = { moves = 8 }\n";
    let utf16: Vec<u8> = "\u{feff}"
        .encode_utf16()
        .chain(text.encode_utf16())
        .flat_map(u16::to_le_bytes)
        .collect();
    let (old_windows, ..) = encoding_rs::WINDOWS_1252.encode(text);
    let others = [
        format!("\u{feff}{text}"),
        text.replace('\n', "\r\n"),
        text.replace('\n', "\r"),
        text.replace("\"\n", "\" \n"),
    ];
    for bytes in [text.into(), utf16, old_windows.into_owned()]
        .into_iter()
        .chain(others.map(String::into_bytes))
    {
        let Lesson { title, stages, .. } = open(&bytes).unwrap();
        assert_eq!(
            (
                title.as_str(),
                stages[0].text.as_str(),
                stages[0].options.moves
            ),
            ("Café", "One two", Moves::Eight)
        );
        assert_eq!(*stages[0].board, Board::from_rows(&["C.#", "..B"]).unwrap());
    }
}

#[test]
fn the_manuals_lesson_opens() {
    let manual = include_str!("../../../docs/teaching.md");
    let example = manual
        .split("```toml\n")
        .nth(1)
        .unwrap()
        .split("```")
        .next()
        .unwrap();
    assert_eq!(open(example.as_bytes()).unwrap().stages.len(), 2);
}

#[test]
fn a_lesson_past_the_limits_is_refused() {
    let stage = |board: &str| format!("[[stage]]\ntext = ''\nboard = '{board}'\n");
    for (stages, fault) in [
        (
            stage(&format!("C{}B", ".".repeat(1023))),
            "at most 1024 places",
        ),
        (
            stage("CB").repeat(101),
            "line 302: a lesson can have at most 100 stages",
        ),
        (stage("CB").repeat(9000), "at most 256 KiB"),
    ] {
        assert!(
            open(format!("title = 'T'\n{stages}").as_bytes())
                .unwrap_err()
                .contains(fault)
        );
    }
}

#[test]
fn whatever_a_file_asks_is_refused_or_can_be_done() {
    let boards = [
        "C.#...\n.%+.#.\n..#~#B",
        "C#B",
        "link: 0,0 - 1,1\nC#.\n..B",
        "B.C.B",
        "link: 0,0 -> 3,0\nC.#.B",
        "from: A\nto: C\nA - B 1\nB -> C 0\nh(B) = 4",
    ];
    let options = [
        "",
        "algorithm = 'bidirectional'",
        "algorithm = 'jps', moves = 8",
        "algorithm = 'doors'",
        "algorithm = 'dfs'",
        "moves = 8",
        "backward = true",
        "moves = 'hex', weight = 3",
        "limit = 2, closest = true",
        "cat-size = 2",
        "heuristic = 'landmarks'",
        "heuristic = 'squared', closed = 'propagate'",
        "algorithm = 'greedy', closed = 'reopen'",
    ];
    let tasks = [
        "'next', blind = true",
        "'next', fill = 'F', strict = true",
        "'opens'",
        "'overestimate'",
        "'inconsistency'",
        "'number', of = 'H', tiles = [[1, 0], [0, 0]]",
        "'number', of = 'F', tiles = [[1, 0]]",
        "'way-back', tile = [1, 0]",
    ];
    let mut rng = SeededRng::new(3);
    let mut played = 0;
    for _ in 0..1500 {
        let [board, options, task] =
            [&boards[..], &options, &tasks].map(|all| all[rng.below(all.len() as u32) as usize]);
        let stage = format!(
            "board = '''\n{board}'''\noptions = {{ {options} }}\nstep = {}\ntask = {{ kind = {task} }}",
            rng.below(4)
        );
        let Ok(lesson) = Lesson::read(&format!(
            "title = 'T'\n[[stage]]\ntext = '{{cheapest}}'\n{stage}"
        )) else {
            continue;
        };
        let mut class = Class::new(&lesson, 0).unwrap();
        let places: Vec<_> = lesson.stages[0].board.positions().collect();
        for turn in 0.. {
            let part = class.part();
            // None of these may panic, whatever the stage is.
            drop((
                part.text(),
                part.prompt(),
                part.table(),
                part.closed_list(),
                part.highlights(),
            ));
            match part.asks() {
                Ask::Nothing => break,
                Ask::Number { tile, of } if turn % 4 == 3 => {
                    class.answer(
                        &of.of(part.timeline().tile_at(tile, part.step()).unwrap().score)
                            .to_string(),
                    );
                }
                Ask::Number { .. } => class.answer("77"),
                Ask::Tiles if turn % 50 == 49 => class.advance(),
                _ => class.click(places[turn % places.len()]),
            }
            assert!(turn < 2000, "{stage}");
        }
        played += 1;
    }
    assert!(played > 100);
}
