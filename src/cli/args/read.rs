//! Other people's maps do not always say what is a wall, or which way an edge goes, so the readers
//! guess. These flags let the user correct the guess.

use std::{io, path::Path};

use clap::{
    Args,
    builder::{PathBufValueParser, PossibleValuesParser, TypedValueParser},
};

use super::search::SearchArgs;
use crate::{
    ReadError,
    cli::{
        files::{is_dash, map_name},
        messages::print_note,
    },
    formats::{
        self, DEFAULT_MAP, Direction, Loaded, MapKind, NodeTable, ReadOptions, legend::Meaning,
    },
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
    /// How to read a file that could be either; a --from or --to that is not X,Y means a graph too
    #[arg(long = "as", value_name = "KIND", value_parser = kind_parser())]
    kind: Option<MapKind>,
    /// Each edge of a graph goes one way, from its first node to its second
    #[arg(long, conflicts_with = "undirected")]
    directed: bool,
    /// Each edge of a graph goes both ways
    #[arg(long)]
    undirected: bool,
    /// A table of a graph's nodes: a name and then H, or x and y, or x, y and H; repeat it for more
    #[arg(long, value_name = "FILE", value_parser = PathBufValueParser::new().try_map(|path| NodeTable::open(&path)))]
    nodes: Vec<NodeTable>,
    /// The column or attribute that holds an edge's cost, where there are several
    #[arg(long, value_name = "NAME")]
    cost: Option<String>,
}

fn kind_parser() -> impl TypedValueParser<Value = MapKind> {
    PossibleValuesParser::new(["board", "graph"]).map(|word| match word.as_str() {
        "board" => MapKind::Board,
        _ => MapKind::Graph,
    })
}

impl ReadArgs {
    /// The flags as the readers take them. The ends in `search` matter too: names mean a graph, and
    /// in a Moving AI map the start decides whether the cat walks or swims.
    pub fn read_options(&self, search: Option<&SearchArgs>) -> ReadOptions {
        let direction = if self.directed {
            Some(Direction::OneWay)
        } else if self.undirected {
            Some(Direction::BothWays)
        } else {
            None
        };
        ReadOptions {
            legend: self.legend.clone(),
            start: search.and_then(SearchArgs::start),
            wall: self.wall,
            walls: self.walls.clone(),
            level: self.level.clone(),
            kind: self.kind,
            node_names: search.map(SearchArgs::node_names).unwrap_or_default(),
            direction,
            cost_column: self.cost.clone(),
            node_tables: self.nodes.clone(),
            ..ReadOptions::default()
        }
    }

    /// The files that `--nodes` named.
    pub fn node_table_paths(&self) -> impl Iterator<Item = &Path> {
        self.nodes.iter().map(|table| Path::new(&table.name))
    }

    /// Reads a map and tells the user what was guessed. With no path it reads the default map, and
    /// with `-` it reads standard input.
    pub fn load(
        &self,
        path: Option<&Path>,
        search: Option<&SearchArgs>,
    ) -> Result<Loaded, ReadError> {
        let name = map_name(path);
        let options = self.read_options(search);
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
