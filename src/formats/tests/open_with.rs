//! Opening a file from the library, with options and notes.

use super::{assert_notice, drawn};
use crate::{LevelGrid, Loaded, Map, ReadOptions};

/// An infinite map, whose one chunk is left of Tiled's (0, 0) and below it.
const CAVE: &str = r#"<map width="3" height="1" tilewidth="16" tileheight="8" infinite="1">
    <tileset firstgid="1" name="cave" tilecount="1" tilewidth="16" tileheight="8"/>
    <layer name="Walls"><data encoding="csv"><chunk x="-3" y="2" width="3" height="1">1,0,0</chunk></data></layer>
    <layer name="Ferns"><data encoding="csv"><chunk x="-3" y="2" width="3" height="1">0,0,1</chunk></data></layer>
    </map>"#;

fn open(text: &str, options: &ReadOptions) -> Loaded {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, text).unwrap();
    Map::open_with(&file, options).unwrap()
}

fn grid(tile_size: [f64; 2], origin: [f64; 2]) -> LevelGrid {
    LevelGrid { tile_size, origin }
}

#[test]
fn the_notes_say_that_walls_were_guessed_and_the_options_correct_them() {
    let is_guess = |loaded: &Loaded| loaded.notes().iter().any(|note| note.contains("a guess"));
    let guessed = open(CAVE, &ReadOptions::default());
    assert_eq!(drawn(&guessed), "#..");
    assert!(is_guess(&guessed));
    assert_notice(&guessed, "Ferns");
    assert_eq!(guessed.level_grid, Some(grid([16.0, 8.0], [-48.0, 16.0])));

    let options = ReadOptions::default()
        .with_walls("Walls")
        .with_walls("Ferns");
    let chosen = open(CAVE, &options);
    assert_eq!(drawn(&chosen), "#.#");
    assert!(!is_guess(&chosen));
}

#[test]
fn an_ldtk_level_starts_at_its_place_in_the_world() {
    let level = |name: &str, x: i32, y: i32| {
        format!(
            r#"{{"identifier":"{name}","worldX":{x},"worldY":{y},"pxWid":16,"pxHei":8,"layerInstances":[
            {{"__identifier":"Walls","__type":"IntGrid","__gridSize":8,"__cWid":2,"__cHei":1,"intGridCsv":[0,1]}}]}}"#
        )
    };
    let levels = [level("Hall", -1, -1), level("Attic", 256, -64)].join(",");
    let project = format!(r#"{{"jsonVersion":"1.5.3","levels":[{levels}]}}"#);
    for (name, origin) in [("Hall", [0.0, 0.0]), ("Attic", [256.0, -64.0])] {
        let loaded = open(&project, &ReadOptions::default().with_level(name));
        assert_eq!(loaded.level_grid, Some(grid([8.0, 8.0], origin)));
    }
}

#[test]
fn options_choose_how_a_board_is_read() {
    let zero_is_wall = ReadOptions::default().as_board().with_wall(0).unwrap();
    let loaded = open("0 1 1\n1 1 0", &zero_is_wall);
    assert_eq!(drawn(&loaded), "#../..#");
    assert_eq!(loaded.level_grid, None);
    let legend = ReadOptions::default().with_legend("wall=q").unwrap();
    assert_eq!(drawn(&open("q..\n..q", &legend)), "#../..#");

    assert!(ReadOptions::default().with_wall(2).is_err());
    assert!(ReadOptions::default().with_legend("lava=q").is_err());
}

#[test]
fn options_choose_how_a_graph_is_read() {
    let roads = "from,to,km,minutes\nA,B,3,7\nB,C,4,9";
    let by_time = ReadOptions::default().as_graph().with_cost("minutes");
    assert_eq!(
        drawn(&open(roads, &by_time.directed())),
        "A -> B 7/B -> C 9"
    );

    let table = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&table, "A,5\nB,4\nC,0").unwrap();
    let options = ReadOptions::default().undirected().with_node_table(&table);
    let text = drawn(&open("A -> B 3\nB -> C 4", &options.unwrap()));
    assert!(
        text.contains("A - B 3") && text.contains("h(A) = 5"),
        "{text}"
    );

    let error = ReadOptions::default().with_node_table("no-such-table.csv");
    assert!(
        error
            .unwrap_err()
            .to_string()
            .starts_with("no-such-table.csv: ")
    );
}
