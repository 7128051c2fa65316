//! Steps a search and looks inside it: `cargo run --no-default-features --example step`.

use catstar::{Board, Options, Search, Verdict};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // `C` is the cat, where the search starts, `B` is the bone that it looks for, and `#` is a
    // wall.
    let board = Board::from_rows(&["C.#.", "..#B", "...."])?;
    let cat = board.cat().ok_or("the board has no cat")?;
    let mut search = Search::new(&board, cat, board.bones(), &Options::default())?;

    // Each step takes the best open tile, closes it, and tries its neighbours.
    while let Some(step) = search.step() {
        println!(
            "take {}: G {} + H {} = F {}",
            step.tile, step.score.g, step.score.h, step.score.f
        );
        for visit in &step.neighbours {
            match visit.verdict {
                Verdict::Opened(score) => println!("  open {} with F {}", visit.tile, score.f),
                Verdict::Improved { was, now } => {
                    println!("  improve {} from G {was} to {}", visit.tile, now.g);
                }
                // The neighbour is blocked, or keeps the way that it has.
                _ => {}
            }
        }
        println!("  open list: {}", search.open_tiles().count());
    }
    println!("{:?}", search.finish().status);
    Ok(())
}
