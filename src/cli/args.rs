//! The flags that several commands share.

use std::{
    io,
    path::{Path, PathBuf},
};

use clap::Args;

use super::{Failure, notice};
use crate::{
    Board, Heuristic, Map, Options, Pos, Preset, ReadError, SearchError, Side,
    board::Tiling,
    formats::{self, DEFAULT_MAP, Loaded, ReadOptions, legend::Meaning},
    search::{check_cat, check_end, gaps_in_frame},
};

#[derive(Args)]
#[command(next_help_heading = "Reading other people's maps")]
pub(super) struct ReadArgs {
    /// What some symbols mean, such as wall=+,- or 4=q; ROLE is wall, floor, cat, bone or a cost; repeat it for more
    ///
    /// It beats the guess, which fills in the rest. Write `space` and `comma` for those two symbols.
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
    /// For a cat that is to `start` there.
    pub fn how(&self, start: Option<Pos>) -> ReadOptions {
        let (legend, walls, level) = (self.legend.clone(), self.walls.clone(), self.level.clone());
        ReadOptions {
            legend,
            start,
            wall: self.wall,
            walls,
            level,
            ..ReadOptions::default()
        }
    }

    /// Reads the file, standard input for `-`, or the default map, and tells the user what was guessed.
    pub fn load(&self, path: Option<&Path>, start: Option<Pos>) -> Result<Loaded, ReadError> {
        let (name, how) = (name_of(path), self.how(start));
        let loaded = match path {
            None => formats::read_bytes(&name, DEFAULT_MAP.as_bytes(), &how),
            Some(path) if is_dash(path) => {
                let bytes = formats::read_limited(io::stdin().lock(), 0)
                    .map_err(|error| error.in_file(&name))?;
                formats::read_bytes(&name, &bytes, &how)
            }
            Some(path) => formats::read_file(path, &how),
        }?;
        for message in &loaded.notices {
            notice(format_args!("{name}: {message}"));
        }
        Ok(loaded)
    }
}

pub(super) fn is_dash(path: &Path) -> bool {
    path == Path::new("-")
}

/// What to call a map in a message.
pub(super) fn name_of(path: Option<&Path>) -> String {
    match path {
        None => "the default map".into(),
        Some(path) if is_dash(path) => "standard input".into(),
        Some(path) => path.display().to_string(),
    }
}

pub(super) fn extension(path: &Path) -> String {
    path.extension()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase()
}

/// The values stay text, so that one parser reads them here and in a map's header.
#[derive(Args, Default, PartialEq)]
#[command(next_help_heading = "Search options (these beat a map's own)")]
pub(super) struct SearchArgs {
    /// Where the cat starts: column and row from 0 at the top left, or the name of a graph's node
    #[arg(long, value_name = "X,Y|NAME", allow_hyphen_values = true)]
    from: Option<String>,
    /// Where the bone lies, instead of the map's bones; repeat it for several
    #[arg(long, value_name = "X,Y|NAME", allow_hyphen_values = true)]
    to: Vec<String>,
    /// A set of options to start from, instead of the map's: lazy-cat, ordinary-cat, sketch or rpg
    #[arg(long, value_name = "NAME")]
    preset: Option<String>,
    /// astar, dijkstra, bfs, dfs, greedy, bidirectional, jps or doors [default: astar]
    #[arg(long, value_name = "NAME")]
    algorithm: Option<String>,
    /// Which tiles are neighbours [default: 4]
    #[arg(long, value_name = "4|8|hex|triangle")]
    moves: Option<String>,
    /// A diagonal step needs both side tiles free, one, or neither [default: never]
    #[arg(long, value_name = "never|one|always")]
    corners: Option<String>,
    /// The length of a diagonal step, from 1 to 2 [default: sqrt2]
    #[arg(long, value_name = "NUMBER", allow_negative_numbers = true)]
    diagonal_cost: Option<String>,
    /// The cat covers N×N tiles, from 1 to 8, and is named by the top-left one [default: 1]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    cat_size: Option<String>,
    /// auto, manhattan, octile, chebyshev, euclidean, squared, zero or landmarks [default: auto]
    #[arg(long, value_name = "NAME")]
    heuristic: Option<String>,
    /// F = G + weight × H, from 0 to 100 [default: 1]
    #[arg(long, value_name = "NUMBER", allow_negative_numbers = true)]
    weight: Option<String>,
    /// Which tile is taken among equal F: newest, oldest or nearest [default: newest]
    #[arg(long, value_name = "RULE")]
    ties: Option<String>,
    /// The order in which neighbours are tried [default: n,w,s,e,nw,ne,sw,se]
    #[arg(long, value_name = "LIST")]
    order: Option<String>,
    /// What a cheaper way to a closed tile does: ignore, reopen or propagate [default: ignore]
    #[arg(long, value_name = "RULE")]
    closed: Option<String>,
    /// Stop after this many expansions [default: none]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    limit: Option<String>,
    /// Search from the bone to the cat
    #[arg(long, value_name = "false", num_args = 0..=1, require_equals = true, default_missing_value = "true")]
    backward: Option<String>,
    /// With no path, or at the limit, go as near to a bone as the search got
    #[arg(long, value_name = "false", num_args = 0..=1, require_equals = true, default_missing_value = "true")]
    closest: Option<String>,
    /// Also give the path as a few straight lines
    #[arg(long, value_name = "false", num_args = 0..=1, require_equals = true, default_missing_value = "true")]
    smooth: Option<String>,
}

impl SearchArgs {
    /// The tile that the cat is to start on, if the flag names one.
    pub fn start(&self) -> Option<Pos> {
        self.from.as_ref()?.parse().ok()
    }

    /// The options for a command that draws its own boards or graphs, and so has no use for ends.
    pub fn options_alone(&self, is_for_graph: bool) -> Result<Options, Failure> {
        if self.from.is_some() || !self.to.is_empty() {
            return Err(Failure::Input(
                "this command places the cat and the bone itself: leave out --from and --to".into(),
            ));
        }
        let mut options = Options::default();
        self.lay_over(&mut options)?;
        if is_for_graph {
            tell_of_tile_options(&options);
        }
        Ok(options)
    }

    fn lay_over(&self, options: &mut Options) -> Result<(), Failure> {
        if let Some(preset) = &self.preset {
            let moves = options.moves;
            *options = preset.parse::<Preset>()?.options();
            if moves.tiling() != Tiling::Square && self.moves.is_none() {
                notice(format_args!(
                    "--preset replaces all the map's options; add --moves {moves} to keep its tiles"
                ));
            }
        }
        let flags = [
            ("algorithm", &self.algorithm),
            ("moves", &self.moves),
            ("corners", &self.corners),
            ("diagonal-cost", &self.diagonal_cost),
            ("cat-size", &self.cat_size),
            ("heuristic", &self.heuristic),
            ("weight", &self.weight),
            ("ties", &self.ties),
            ("order", &self.order),
            ("closed", &self.closed),
            ("limit", &self.limit),
            ("backward", &self.backward),
            ("closest", &self.closest),
            ("smooth", &self.smooth),
        ];
        for (key, value) in flags {
            if let Some(value) = value {
                options.set(key, value)?;
            }
        }
        Ok(())
    }

    /// Lays the flags over the map's own options and ends, and checks where the ends stand. `name` is the map's file.
    pub fn apply(&self, map: &mut Map, name: &str) -> Result<(), Failure> {
        self.lay_over(&mut map.options)?;
        if let Some(from) = &self.from {
            map.board
                .set_cat(Some(locate(&map.board, "--from", from, name)?));
        }
        if !self.to.is_empty() {
            let bones = self
                .to
                .iter()
                .map(|to| locate(&map.board, "--to", to, name));
            map.board.set_bones(bones.collect::<Result<Vec<_>, _>>()?);
        }
        if map.board.is_graph() {
            tell_of_tile_options(&map.options);
        }
        let is_flag = |end| {
            if end == Side::Cat {
                self.from.is_some()
            } else {
                !self.to.is_empty()
            }
        };
        check_ends(map).map_err(|error| match error {
            SearchError::Blocked { end, .. } if !is_flag(end) => {
                Failure::Input(format!("{name}: {error}"))
            }
            SearchError::NoRoom { .. } if !is_flag(Side::Cat) => {
                Failure::Input(format!("{name}: {error}"))
            }
            _ => error.into(),
        })
    }
}

fn locate(board: &Board, flag: &str, text: &str, map: &str) -> Result<Pos, Failure> {
    board
        .locate(text)
        .map_err(|cause| Failure::Input(format!("{flag} `{text}` on {map}: {cause}")))
}

fn tell_of_tile_options(options: &Options) {
    let measures_tiles = !matches!(options.heuristic, Heuristic::Zero | Heuristic::Landmarks);
    for (key, value) in options.changes() {
        if ["moves", "corners", "diagonal-cost", "order"].contains(&key)
            || (key == "heuristic" && measures_tiles)
        {
            notice(format_args!(
                "`{key}: {value}` is about tiles, and changes nothing on a graph"
            ));
        }
    }
}

fn check_ends(Map { board, options, .. }: &Map) -> Result<(), SearchError> {
    board
        .cat()
        .map_or(Ok(()), |at| check_cat(board, at, options.cat_size))?;
    board
        .bones()
        .iter()
        .try_for_each(|at| check_end(board, Side::Bone, *at))
}

/// A map, and how to search it.
#[derive(Args)]
pub(super) struct MapArgs {
    /// A board or a graph: a .txt, .csv, .png, .pgm, .map, .tmx, .tmj, .json or .ldtk file, or - for standard input [default: the lazy cat's board]
    #[arg(value_name = "MAP")]
    pub path: Option<PathBuf>,
    #[command(flatten)]
    pub search: SearchArgs,
    #[command(flatten)]
    pub read: ReadArgs,
}

impl MapArgs {
    /// The map with the flags applied, and its cat. It has a bone too.
    pub fn load_with_ends(&self) -> Result<(Map, Pos), Failure> {
        let mut map = self
            .read
            .load(self.path.as_deref(), self.search.start())?
            .map;
        let name = name_of(self.path.as_deref());
        self.search.apply(&mut map, &name)?;
        if let Some([cat, bone]) = gaps_in_frame(&map.board) {
            notice(format_args!(
                "{name}: no ends are marked, so the gaps in the frame are: the cat {cat} and the bone {bone}"
            ));
            map.board.set_cat(Some(cat));
            map.board.set_bones([bone]);
        }
        let end = if map.board.is_graph() { "NAME" } else { "X,Y" };
        let lacks = match (map.board.cat(), map.board.bones().is_empty()) {
            (Some(cat), false) => return Ok((map, cat)),
            (None, true) => format!("no cat and no bone: give --from {end} and --to {end}"),
            (None, false) => format!("no cat: give --from {end}"),
            (Some(_), true) => format!("no bone: give --to {end}"),
        };
        Err(Failure::Input(format!("{name} has {lacks}")))
    }
}
