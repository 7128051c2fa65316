//! How fast each kind of query is, on one thread. `docs/performance.md` has the results.
//!
//! A machine's speed changes from run to run, so most figures are ratios of times within one run.
//!
//! Run it with `cargo bench --no-default-features --bench search [-- PART_OF_A_NAME]`. The names
//! are those of the maps, `short`, `requests` and `changing`. With `CATSTAR_DATA` set, it reads the Moving AI maps from
//! `movingai` in that folder. Without it, it generates boards.

mod baseline;
mod changing;
mod long;
mod maps;
mod short;
mod table;
mod timing;

use std::{env, error::Error, path::PathBuf};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    // `cargo test --all-targets` runs this too, unoptimised and without the flag.
    if !env::args().any(|argument| argument == "--bench") {
        return Ok(());
    }
    let filter = env::args()
        .skip(1)
        .find(|argument| !argument.starts_with('-'))
        .unwrap_or_default();
    let data = env::var_os("CATSTAR_DATA").map(PathBuf::from);

    let workloads = maps::load(data.as_deref(), &filter)?;
    if !workloads.is_empty() {
        long::report(&workloads)?;
    }
    if "requests".contains(&filter) {
        changing::report_requests(&maps::load(data.as_deref(), "")?)?;
    }
    if "changing".contains(&filter) {
        changing::report()?;
    }
    if "short".contains(&filter) {
        short::report()?;
    }
    Ok(())
}
