//! The `catstar` program. All of its work is in the library, so that the tests can reach it.
//!
//! On a desktop it starts in `cli`, which reads the arguments. A web page has no arguments, so
//! there it starts the game directly.

use std::process::ExitCode;

#[cfg(all(feature = "game", target_family = "wasm"))]
use catstar::run_page as run;
#[cfg(not(all(feature = "game", target_family = "wasm")))]
use catstar::run_program as run;

fn main() -> ExitCode {
    run()
}
