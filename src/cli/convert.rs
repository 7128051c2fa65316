//! `catstar convert` writes any map that catstar can read as a `.txt` or a Moving AI `.map` file.
//! It is also the way to see how a file was understood.

use std::{io::Write, path::PathBuf, process::ExitCode};

use clap::Args;

use super::{
    args::{ReadArgs, SearchArgs},
    exit::Failure,
    files::{extension, is_dash, map_name, refuse_to_overwrite, write_file},
    messages::print_note,
};
use crate::{
    Map,
    formats::{movingai, to_text},
};

#[derive(Args)]
pub(super) struct ConvertCommand {
    /// A map in any form that catstar reads, or - for standard input
    #[arg(value_name = "IN")]
    input: PathBuf,
    /// A .txt or .map file to write, or - to print the .txt form
    #[arg(value_name = "OUT")]
    output: PathBuf,
    #[command(flatten)]
    read: ReadArgs,
    #[command(flatten)]
    search: SearchArgs,
}

/// Where the converted map goes.
enum Destination {
    StandardOutput,
    TextFile,
    MovingAiFile,
}

impl ConvertCommand {
    pub fn run(&self, out: &mut impl Write) -> Result<ExitCode, Failure> {
        // A bad output name is refused first, because a large map is slow to read.
        let destination = self.destination()?;
        let mut map = self.read.load(Some(&self.input), Some(&self.search))?.map;
        self.search.apply(&mut map, &map_name(Some(&self.input)))?;
        match destination {
            Destination::StandardOutput => out.write_all(to_text(&map).as_bytes())?,
            Destination::TextFile => write_file(&self.output, &to_text(&map))?,
            Destination::MovingAiFile => self.write_moving_ai(&map)?,
        }
        Ok(ExitCode::SUCCESS)
    }

    fn destination(&self) -> Result<Destination, Failure> {
        if is_dash(&self.output) {
            return Ok(Destination::StandardOutput);
        }
        let destination = match extension(&self.output).as_str() {
            "txt" => Destination::TextFile,
            "map" => Destination::MovingAiFile,
            _ => {
                return Err(Failure::cannot_write(
                    &self.output,
                    "OUT must end in .txt or .map, or be - to print the map",
                ));
            }
        };
        refuse_to_overwrite(&self.input, &self.output)?;
        for table in self.read.node_table_paths() {
            refuse_to_overwrite(table, &self.output)?;
        }
        Ok(destination)
    }

    fn write_moving_ai(&self, map: &Map) -> Result<(), Failure> {
        if map.board.is_graph() {
            return Err(Failure::cannot_write(
                &self.output,
                "a .map file holds tiles, and this is a graph: write it as .txt",
            ));
        }
        write_file(&self.output, &movingai::write(&map.board))?;
        let losses = movingai::losses(map);
        if !losses.is_empty() {
            print_note(format_args!(
                "a .map file holds only floor and walls, so it leaves out {}",
                losses.join(", ")
            ));
        }
        Ok(())
    }
}
