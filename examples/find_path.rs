//! Finds a path on a board built in code: `cargo run --no-default-features --example find_path`.

use catstar::{Board, Moves, Options, Pos, Tile, find_path};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // A wall runs down the middle, with a gap at the bottom. (0, 0) is the top-left tile.
    let mut board = Board::new(8, 5)?;
    for y in 0..4 {
        board.set(Pos::new(4, y), Tile::Wall);
    }
    board.set(Pos::new(2, 2), Tile::Swamp);

    // The defaults are A* with four moves. Allow diagonal steps too.
    let mut options = Options::default();
    options.moves = Moves::Eight;

    // A start or goal that is blocked is an error. Having no path is not.
    let start = Pos::new(0, 0);
    let goal = Pos::new(7, 0);
    let outcome = find_path(&board, start, &[goal], &options)?;
    match outcome.cost {
        Some(cost) => println!("cost {cost}, after {} expansions:", outcome.expanded),
        None => println!("no path"),
    }
    for tile in outcome.path {
        println!("  {tile}");
    }
    Ok(())
}
