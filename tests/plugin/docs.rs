//! Runs the program that opens `docs/library.md`. `opening.rs` is a copy of it.

include!("opening.rs");

#[test]
fn the_page_opens_with_this_program_of_twenty_lines() {
    let page = include_str!("../../docs/library.md");
    let (_, from_first_example) = page.split_once("```rust").unwrap();
    let (example, _) = from_first_example.split_once("```").unwrap();
    let lines: Vec<_> = include_str!("opening.rs").lines().collect();
    assert_eq!(example.trim().lines().collect::<Vec<_>>(), lines);
    assert!(lines.len() <= 20);
}

#[test]
fn it_goes_round_the_wall_and_ends() {
    let mut app = App::new();
    app.add_plugins(PathPlugin).add_systems(Startup, set_up);
    app.update();
    let mut paths = app.world_mut().query::<&UnitPath>();
    let expected = [(0, 1), (1, 1), (2, 1), (2, 0)].map(|(x, y)| TilePos::new(x, y));
    assert_eq!(paths.single(app.world()).unwrap().remaining(), expected);

    assert_eq!(main(), AppExit::Success);
}
