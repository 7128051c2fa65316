//! Finds a path on a board built in code: `cargo run --no-default-features --example find_path`.

use catstar::{Board, Moves, Options, Pos, Tile, find_path};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut board = Board::new(8, 5)?;
    for y in 0..4 {
        board.set(Pos::new(4, y), Tile::Wall);
    }
    board.set(Pos::new(2, 2), Tile::Swamp);

    let mut options = Options::default();
    options.moves = Moves::Eight;

    let outcome = find_path(&board, Pos::new(0, 0), &[Pos::new(7, 0)], &options)?;
    match outcome.cost {
        Some(cost) => println!("cost {cost}, after {} expansions:", outcome.expanded),
        None => println!("no path"),
    }
    for tile in outcome.path {
        println!("  {tile}");
    }
    Ok(())
}
