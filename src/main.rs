//! The `catstar` program.

use std::process::ExitCode;

#[cfg(all(feature = "game", target_family = "wasm"))]
use catstar::run_page as run;
#[cfg(not(all(feature = "game", target_family = "wasm")))]
use catstar::run_program as run;

fn main() -> ExitCode {
    run()
}
