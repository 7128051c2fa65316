//! A map's file can hold search options, a cat and bones. These flags let the user override any of
//! them without editing the file.

use clap::Args;

use crate::{
    Board, Heuristic, Map, Options, Pos, Preset, SearchError, Side,
    board::Tiling,
    cli::{exit::Failure, messages::print_note},
    search::{check_cat, check_end},
};

/// The flags that say how to search.
///
/// The values stay as text, so that one parser, [`Options::set`], reads both these flags and the
/// lines at the top of a map's file.
#[derive(Args, Default, PartialEq)]
#[command(next_help_heading = "Search options (these override a map's own)")]
pub(in crate::cli) struct SearchArgs {
    /// Where the cat starts: column and row from 0 at the top left, or the name of a graph's node
    #[arg(long, value_name = "X,Y|NAME", allow_hyphen_values = true)]
    from: Option<String>,
    /// Where the bone is, instead of the map's bones; repeat it for several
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
    /// The cat covers N×N tiles, from 1 to 8, and its position is the top-left one [default: 1]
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
    /// What to do on finding a cheaper way to a closed tile: ignore, reopen or propagate [default: ignore]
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
    /// Among the cheapest paths, give one with the fewest turns
    #[arg(long, value_name = "false", num_args = 0..=1, require_equals = true, default_missing_value = "true")]
    fewest_turns: Option<String>,
}

impl SearchArgs {
    /// Whether the user gave none of these flags.
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    /// The tile that `--from` gives, if it gives coordinates.
    pub fn start(&self) -> Option<Pos> {
        self.from.as_ref()?.parse().ok()
    }

    /// The values of `--from` and `--to` that are not coordinates, and so must be nodes.
    pub fn node_names(&self) -> Vec<String> {
        let ends = self.from.iter().chain(&self.to);
        ends.filter(|end| end.parse::<Pos>().is_err())
            .cloned()
            .collect()
    }

    /// The options for a command that makes its own boards, where `--from` and `--to` are errors.
    pub fn options_without_ends(&self, is_for_graph: bool) -> Result<Options, Failure> {
        if self.from.is_some() || !self.to.is_empty() {
            return Err(Failure::Input(
                "this command places the cat and the bone itself: leave out --from and --to".into(),
            ));
        }
        let mut options = Options::default();
        self.override_options(&mut options)?;
        if is_for_graph {
            // A graph that a command makes has its own H.
            warn_of_tile_options(&options, false);
        }
        Ok(options)
    }

    /// Changes the map as the flags say, and checks that its cat and bones are on free tiles.
    /// `map_name` is for messages.
    pub fn apply(&self, map: &mut Map, map_name: &str) -> Result<(), Failure> {
        self.override_options(&mut map.options)?;
        self.override_ends(&mut map.board, map_name)?;
        if map.board.is_graph() {
            let uses_straight_line = map.options.uses_straight_line_on(&map.board);
            warn_of_tile_options(&map.options, uses_straight_line);
        }
        match check_ends(map) {
            Ok(()) => Ok(()),
            Err(error) if self.is_caused_by_map(&error) => Err(Failure::Input(format!(
                "{map_name}: {}",
                error.in_game_words()
            ))),
            Err(error) => Err(error.into()),
        }
    }

    /// Applies the preset first, so that the other flags can change parts of it.
    fn override_options(&self, options: &mut Options) -> Result<(), Failure> {
        if let Some(preset) = &self.preset {
            let moves = options.moves;
            *options = preset.parse::<Preset>()?.options();
            if moves.tiling() != Tiling::Square && self.moves.is_none() {
                print_note(format_args!(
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
            ("fewest-turns", &self.fewest_turns),
        ];
        for (key, value) in flags {
            if let Some(value) = value {
                options.set(key, value)?;
            }
        }
        Ok(())
    }

    /// Moves the cat to `--from` and the bones to `--to`.
    fn override_ends(&self, board: &mut Board, map_name: &str) -> Result<(), Failure> {
        if let Some(from) = &self.from {
            let cat = locate(board, "--from", from, map_name)?;
            board.set_cat(Some(cat));
        }
        if !self.to.is_empty() {
            let mut bones = Vec::new();
            for to in &self.to {
                bones.push(locate(board, "--to", to, map_name)?);
            }
            board.set_bones(bones);
        }
        Ok(())
    }

    /// Whether the badly placed cat or bone came from the map's file, and not from a flag.
    fn is_caused_by_map(&self, error: &SearchError) -> bool {
        match error {
            SearchError::Blocked { end: Side::Cat, .. } | SearchError::NoRoom { .. } => {
                self.from.is_none()
            }
            SearchError::Blocked { .. } => self.to.is_empty(),
            _ => false,
        }
    }
}

/// The tile or node that the value of `--from` or `--to` stands for.
fn locate(board: &Board, flag: &str, value: &str, map_name: &str) -> Result<Pos, Failure> {
    board
        .locate(value)
        .map_err(|cause| Failure::Input(format!("{flag} `{value}` on {map_name}: {cause}")))
}

/// Tells the user of each option that was set but has no effect on a graph.
fn warn_of_tile_options(options: &Options, uses_straight_line: bool) {
    if options.heuristic == Heuristic::Euclidean && !uses_straight_line {
        print_note(
            "`heuristic: euclidean` changes nothing here: it needs a position for every node, \
             and a graph with no H of its own",
        );
    }
    for (key, value) in options.changes() {
        let is_about_tiles = match key {
            "moves" | "corners" | "diagonal-cost" | "order" | "fewest-turns" => true,
            "heuristic" => !matches!(
                options.heuristic,
                Heuristic::Euclidean | Heuristic::Zero | Heuristic::Landmarks
            ),
            _ => false,
        };
        if is_about_tiles {
            print_note(format_args!(
                "`{key}: {value}` is about tiles, and changes nothing on a graph"
            ));
        }
    }
}

/// Checks the ends that the map has. A missing cat or bone is not an error here.
fn check_ends(map: &Map) -> Result<(), SearchError> {
    if let Some(cat) = map.board.cat() {
        check_cat(&map.board, cat, map.options.cat_size)?;
    }
    for &bone in map.board.bones() {
        check_end(&map.board, Side::Bone, bone)?;
    }
    Ok(())
}
