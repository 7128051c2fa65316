//! How quick each kind of query is, on one thread, as ratios within one run.
//!
//! `cargo bench --no-default-features --bench search [-- PART_OF_A_NAME]`, where the names are the maps' and `short`.
//! With `CATSTAR_DATA` set it reads the Moving AI maps in that folder's `movingai`; without, it generates boards.

mod baseline;
mod long;
mod maps;
mod race;
mod short;

use std::{env, path::PathBuf};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() -> Result<()> {
    // `cargo test --all-targets` runs this too, unoptimised and without the flag.
    if !env::args().any(|argument| argument == "--bench") {
        return Ok(());
    }
    let wanted = env::args()
        .skip(1)
        .find(|argument| !argument.starts_with('-'))
        .unwrap_or_default();
    let data = env::var_os("CATSTAR_DATA").map(PathBuf::from);
    let names = if data.is_some() {
        maps::PUBLIC
    } else {
        maps::GENERATED
    };
    let load = |name| {
        Ok((
            name,
            data.as_ref()
                .map_or_else(|| maps::generated(name), |data| maps::public(data, name))?,
        ))
    };
    let courses = names
        .iter()
        .copied()
        .filter(|name| name.contains(&wanted))
        .map(load)
        .collect::<Result<Vec<_>>>()?;
    if !courses.is_empty() {
        long::report(&courses)?;
    }
    if "short".contains(&wanted) {
        short::report()?;
    }
    Ok(())
}
