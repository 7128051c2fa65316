//! `catstar convert`

use std::{io::Write, path::PathBuf};

use clap::Args;

use super::{
    Answer, Failure,
    args::{ReadArgs, SearchArgs, extension, is_dash, name_of},
    notice,
};
use crate::formats::{is_same_file, movingai, to_text, write_safely};

#[derive(Args)]
pub(super) struct Convert {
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

impl Convert {
    pub fn run(&self, out: &mut impl Write) -> Result<Answer, Failure> {
        let refuse = |cause: String| {
            Failure::Input(format!("cannot write {}: {cause}", self.output.display()))
        };
        let form = extension(&self.output);
        if !is_dash(&self.output) {
            if form != "txt" && form != "map" {
                return Err(refuse(
                    "OUT must end in .txt or .map, or be - to print the map".into(),
                ));
            }
            if is_same_file(&self.input, &self.output) {
                return Err(refuse(
                    "it is the file being read; choose another name".into(),
                ));
            }
        }
        let mut map = self.read.load(Some(&self.input), self.search.start())?.map;
        self.search.apply(&mut map, &name_of(Some(&self.input)))?;
        if is_dash(&self.output) {
            out.write_all(to_text(&map).as_bytes())?;
            return Ok(Answer::Yes);
        }
        if form == "map" && map.board.is_graph() {
            return Err(refuse(
                "a .map file holds tiles, and this is a graph: write it as .txt".into(),
            ));
        }
        let (text, losses) = if form == "map" {
            (movingai::write(&map.board), movingai::losses(&map))
        } else {
            (to_text(&map), Vec::new())
        };
        write_safely(&self.output, text.as_bytes()).map_err(|error| refuse(error.to_string()))?;
        if !losses.is_empty() {
            notice(format_args!(
                "a .map file holds only floor and walls, so it leaves out {}",
                losses.join(", ")
            ));
        }
        Ok(Answer::Yes)
    }
}
