//! Everything that a command needs to get from its arguments to a map that is ready to search.

use std::path::{Path, PathBuf};

use clap::Args;

use super::{read::ReadArgs, search::SearchArgs};
use crate::{
    Map, Pos, ReadError,
    cli::{
        exit::Failure,
        files::{is_dash, map_name},
        messages::print_note,
        notation::Notation,
    },
    formats::Loaded,
    search::gaps_in_frame,
};

/// A map, how to read it and how to search it.
#[derive(Args)]
pub(in crate::cli) struct MapArgs {
    /// A board or a graph: a .txt, .csv, .png, .pgm, .map, .tmx, .tmj, .json, .ldtk, .dot, .graphml or .py file, or - for standard input [default: the lazy cat's board]
    #[arg(value_name = "MAP")]
    pub path: Option<PathBuf>,
    #[command(flatten)]
    pub search: SearchArgs,
    #[command(flatten)]
    pub read: ReadArgs,
}

impl MapArgs {
    /// What to call the map in a message.
    pub fn name(&self) -> String {
        map_name(self.path.as_deref())
    }

    /// The map's file. Standard input and the default map have none.
    pub fn file(&self) -> Option<&Path> {
        self.path.as_deref().filter(|path| !is_dash(path))
    }

    /// The map as its file has it, before the search flags are applied.
    pub fn load(&self) -> Result<Loaded, ReadError> {
        self.read.load(self.path.as_deref(), Some(&self.search))
    }

    /// The map with the flags applied, and its cat. It fails unless there is a cat and a bone.
    pub fn load_with_ends(&self) -> Result<(Map, Pos), Failure> {
        let name = self.name();
        let mut map = self.load()?.map;
        self.search.apply(&mut map, &name)?;

        // A printed maze often marks its entrance and exit only by gaps in its outer wall.
        if let Some([cat, bone]) = gaps_in_frame(&map.board) {
            print_note(format_args!(
                "{name}: no ends are marked, so the gaps in the frame are used: the cat is at {cat} and the bone at {bone}"
            ));
            map.board.set_cat(Some(cat));
            map.board.set_bones([bone]);
        }

        let place = Notation::of(&map.board).placeholder();
        let has_bone = !map.board.bones().is_empty();
        let missing = match (map.board.cat(), has_bone) {
            (Some(cat), true) => return Ok((map, cat)),
            (Some(_), false) => format!("no bone: give --to {place}"),
            (None, true) => format!("no cat: give --from {place}"),
            (None, false) => format!("no cat and no bone: give --from {place} and --to {place}"),
        };
        Err(Failure::Input(format!("{name} has {missing}")))
    }
}
