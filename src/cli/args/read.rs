//! Other people's maps do not always say what is a wall, so the readers guess. These flags let the
//! user correct the guess.

use std::{io, path::Path};

use clap::Args;

use crate::{
    Pos, ReadError,
    cli::{
        files::{is_dash, map_name},
        messages::print_note,
    },
    formats::{self, DEFAULT_MAP, Loaded, ReadOptions, legend::Meaning},
};

/// The flags that say how to read a map.
#[derive(Args)]
#[command(next_help_heading = "Reading other people's maps")]
pub(in crate::cli) struct ReadArgs {
    /// What some symbols mean, such as wall=+,- or 4=q; ROLE is wall, floor, cat, bone or a cost; repeat it for more
    ///
    /// The meaning of any other symbol is guessed. Write `space` and `comma` for those two symbols.
    #[arg(long, value_name = "ROLE=SYMBOLS")]
    legend: Vec<Meaning>,
    /// The number that is a wall in a matrix of 0s and 1s [default: 1]
    #[arg(long, value_name = "0|1", value_parser = clap::value_parser!(u8).range(0..=1))]
    wall: Option<u8>,
    /// A Tiled or LDtk layer, value or property that blocks, instead of the guess; repeat it for more, or say `none`
    #[arg(long, value_name = "NAME")]
    walls: Vec<String>,
    /// Which level of an LDtk project to read [default: the first]
    #[arg(long, value_name = "NAME")]
    level: Option<String>,
}

impl ReadArgs {
    /// The flags as the readers take them. `start` is where the cat will start, which in a
    /// Moving AI map decides whether it walks or swims.
    pub fn read_options(&self, start: Option<Pos>) -> ReadOptions {
        ReadOptions {
            legend: self.legend.clone(),
            start,
            wall: self.wall,
            walls: self.walls.clone(),
            level: self.level.clone(),
            ..ReadOptions::default()
        }
    }

    /// Reads a map and tells the user what was guessed. With no path it reads the default map, and
    /// with `-` it reads standard input.
    pub fn load(&self, path: Option<&Path>, start: Option<Pos>) -> Result<Loaded, ReadError> {
        let name = map_name(path);
        let options = self.read_options(start);
        let loaded = match path {
            None => formats::read_bytes(&name, DEFAULT_MAP.as_bytes(), &options)?,
            Some(path) if is_dash(path) => {
                let bytes = formats::read_limited(io::stdin().lock(), 0)
                    .map_err(|error| error.in_file(&name))?;
                formats::read_bytes(&name, &bytes, &options)?
            }
            Some(path) => formats::read_file(path, &options)?,
        };
        for message in &loaded.notices {
            print_note(format_args!("{name}: {message}"));
        }
        Ok(loaded)
    }
}
