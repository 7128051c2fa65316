//! The words that people use in headings, keys and comments, such as `source` and `weight`.
//!
//! A heading may be written `Source_ID` or `distance (km)`, so each is first cut into its words.

use crate::formats::options::Direction;

const FROM: &[&str] = &[
    "from", "source", "src", "start", "origin", "u", "parent", "origem", "origen",
];
const TO: &[&str] = &[
    "to",
    "target",
    "dst",
    "dest",
    "destination",
    "end",
    "v",
    "child",
    "neighbor",
    "neighbour",
    "destino",
];
const NODE: &[&str] = &[
    "node", "vertex", "city", "id", "name", "station", "point", "place", "town", "n", "v",
];
const COST: &[&str] = &["cost", "weight", "distance", "dist", "length"];
const LESS_USUAL_COST: &[&str] = &[
    "km", "miles", "metres", "meters", "value", "w", "len", "time", "minutes", "duration", "price",
    "label",
];
const H: &[&str] = &[
    "h",
    "hn",
    "hs",
    "hval",
    "hvalue",
    "sld",
    "straight",
    "guess",
    "goal",
    "remaining",
];
const EDGES: &[&str] = &[
    "edge",
    "edges",
    "arc",
    "arcs",
    "road",
    "roads",
    "links",
    "connections",
    "distances",
    "graph",
    "adj",
    "adjacency",
    "neighbors",
    "neighbours",
    "successors",
    "children",
    "routes",
    "weights",
    "costs",
];
const NODES: &[&str] = &[
    "nodes",
    "vertices",
    "vertex",
    "cities",
    "places",
    "locations",
    "names",
    "labels",
    "stations",
    "points",
];
const POSITION: &[&str] = &[
    "pos",
    "position",
    "positions",
    "coord",
    "coords",
    "coordinate",
    "coordinates",
    "location",
    "locations",
    "xy",
];
const NO_EDGE: &[&str] = &[
    "",
    "-",
    "x",
    "∞",
    "inf",
    "infinity",
    "infty",
    "oo",
    "i",
    "none",
    "null",
    "nan",
    "na",
    "n/a",
    "false",
    "maxsize",
    "max_value",
    "int_max",
    "max",
];

/// No heading is longer, so longer text is not cut into words.
const MAX_HEADING_BYTES: usize = 200;

/// The words and numbers of a heading, in lower case: `startNode_2` gives `start`, `node` and `2`.
pub fn words(text: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    if text.len() > MAX_HEADING_BYTES {
        return words;
    }
    let mut previous = ' ';
    for letter in text.chars() {
        let continues = previous.is_alphanumeric()
            && previous.is_numeric() == letter.is_numeric()
            && !(previous.is_lowercase() && letter.is_uppercase());
        if letter.is_alphanumeric() {
            match words.last_mut() {
                Some(word) if continues => word.extend(letter.to_lowercase()),
                _ => words.push(letter.to_lowercase().collect()),
            }
        }
        previous = letter;
    }
    words
}

pub fn has_word(text: &str, known: &[&str]) -> bool {
    words(text)
        .iter()
        .any(|word| known.contains(&word.as_str()))
}

fn is_word(text: &str, known: &[&str]) -> bool {
    known.iter().any(|word| word.eq_ignore_ascii_case(text))
}

/// Which of these headings or keys are an edge's two ends.
pub fn find_ends(headings: &[&str]) -> Option<[usize; 2]> {
    // `source` is a better match than `source_line`, so the shortest wins.
    let find = |is_wanted: &dyn Fn(&str) -> bool| {
        let matches = (0..headings.len()).filter(|&index| is_wanted(headings[index]));
        matches.min_by_key(|&index| words(headings[index]).len())
    };
    let numbered = |marks: &[&str]| {
        find(
            &|heading| matches!(&words(heading)[..], [noun, mark, ..] if NODE.contains(&noun.as_str()) && marks.contains(&mark.as_str())),
        )
    };
    let to = find(&|heading| has_word(heading, TO));
    let named = find(&|heading| has_word(heading, FROM)).zip(to);
    let (from, to) = named
        .or_else(|| numbered(&["1", "a"]).zip(numbered(&["2", "b"])))
        .or_else(|| {
            find(&is_id).zip(find(&|heading| {
                is_word(heading, &["neighbor", "neighbour"])
            }))
        })?;
    (from != to).then_some([from, to])
}

/// Whether a key gives the far end of an edge, in a list of one node's neighbours.
pub fn is_neighbour(key: &str) -> bool {
    has_word(key, TO) || is_id(key)
}

pub fn is_id(key: &str) -> bool {
    let words = words(key);
    !words.is_empty()
        && words
            .iter()
            .all(|word| NODE.contains(&word.as_str()) || word == "key")
}

pub fn is_label(key: &str) -> bool {
    is_word(key, &["label", "name"])
}

/// How usual a name is for the cost: 0 is the most usual, and `None` is not usual at all.
pub fn cost_rank(key: &str) -> Option<u8> {
    let before_unit = key.split(['(', '[']).next().unwrap_or_default().trim();
    if key.is_empty() || is_word(before_unit, COST) {
        Some(0)
    } else if has_word(key, COST) {
        Some(1)
    } else {
        has_word(key, LESS_USUAL_COST).then_some(2)
    }
}

/// Whether a value only numbers an edge or says how to draw it, and so is never its cost.
pub fn is_id_or_style(key: &str) -> bool {
    let known = [
        "id",
        "key",
        "index",
        "osmid",
        "color",
        "colour",
        "width",
        "penwidth",
        "fontsize",
        "arrowsize",
        "minlen",
        "labeldistance",
        "labelangle",
        "labelfontsize",
        "lp",
        "pos",
        "group",
    ];
    is_word(key, &known)
}

pub fn is_h(key: &str) -> bool {
    let starts = |word: &String| {
        ["heur", "huer", "estim"]
            .iter()
            .any(|start| word.starts_with(start))
    };
    has_word(key, H) || words(key).iter().any(starts)
}

pub fn is_x(key: &str) -> bool {
    has_word(key, &["x", "lon", "lng", "long", "longitude"])
}

pub fn is_y(key: &str) -> bool {
    has_word(key, &["y"]) || is_latitude(key)
}

pub fn is_latitude(key: &str) -> bool {
    has_word(key, &["lat", "latitude"])
}

pub fn is_position(key: &str) -> bool {
    has_word(key, POSITION)
}

pub fn is_about_edges(text: &str) -> bool {
    has_word(text, EDGES)
}

pub fn is_about_nodes(text: &str) -> bool {
    has_word(text, NODES) || is_position(text) || is_h(text)
}

/// Whether a cell such as `Nodes` starts a part of the file. A single letter or `Ring Road` is a name.
pub fn is_keyword(cell: &str) -> bool {
    cell.len() > 2 && !cell.contains(' ') && (is_about_nodes(cell) || is_about_edges(cell))
}

pub fn is_start(key: &str) -> bool {
    starts_with_word(key, &["start", "source", "initial", "origin"])
}

pub fn is_goal(key: &str) -> bool {
    starts_with_word(key, &["goal", "end", "target", "destination", "final"])
}

fn starts_with_word(text: &str, known: &[&str]) -> bool {
    words(text)
        .first()
        .is_some_and(|word| known.contains(&word.as_str()))
}

/// The direction that a cell, a comment or a setting states: `Undirected`, or `directed: true`.
pub fn stated_direction(text: &str) -> Option<Direction> {
    let words = words(text)
        .join(" ")
        .replace("one way", "oneway")
        .replace("two way", "twoway");
    let has = |known: &[&str]| words.split(' ').any(|word| known.contains(&word));
    let says_one_way = has(&["directed", "oneway"]);
    let says_both_ways = has(&["undirected", "undir", "bidirectional", "twoway", "mutual"]);
    if says_one_way == says_both_ways {
        return None;
    }
    let is_denied = has(&["false", "no", "not", "non"]) || words.ends_with(" 0");
    Some(if says_one_way == is_denied {
        Direction::BothWays
    } else {
        Direction::OneWay
    })
}

/// The direction that one named value gives: `Type` is `Directed`, or `oneway` is `yes`.
pub fn direction_of_value(key: &str, value: &str) -> Option<Direction> {
    if is_word(value, &["true", "false", "yes", "no", "1", "0"]) {
        stated_direction(&format!("{key} {value}"))
    } else if value.len() <= "bidirectional".len() && !is_number(value) {
        stated_direction(value)
    } else {
        None
    }
}

/// The number in a cell. It may have a decimal comma.
pub fn number(cell: &str) -> Option<f64> {
    let digits = cell.trim_start_matches(['-', '+', '−', '.']);
    if !digits.starts_with(|first: char| first.is_ascii_digit()) {
        return None;
    }
    let plain = cell.parse().ok();
    plain.or_else(|| cell.replace(',', ".").replace('−', "-").parse().ok())
}

pub fn is_number(cell: &str) -> bool {
    number(cell).is_some()
}

pub fn is_infinity(cell: &str) -> bool {
    let last_part = cell.rsplit('.').next().unwrap_or_default();
    is_word(last_part, &["inf", "infinity", "∞"])
}

pub fn is_number_or_infinity(cell: &str) -> bool {
    is_number(cell) || is_infinity(cell)
}

/// Whether a matrix's cell is a word for "no edge", such as `inf` or `math.inf`.
pub fn is_no_edge(cell: &str) -> bool {
    is_word(cell.rsplit('.').next().unwrap_or_default(), NO_EDGE) && !cell.ends_with('.')
}

/// Whether a cell is a word. A board's symbol is one letter at most.
pub fn has_several_letters(cell: &str) -> bool {
    cell.chars().filter(|letter| letter.is_alphabetic()).count() > 1
}

/// The two numbers in a cell such as `(3, 4)`.
pub fn pair_of_numbers(cell: &str) -> Option<[&str; 2]> {
    let (x, y) = cell
        .strip_prefix(['(', '['])?
        .strip_suffix([')', ']'])?
        .split_once(',')?;
    let pair = [x.trim(), y.trim()];
    pair.iter().all(|part| is_number(part)).then_some(pair)
}

/// From `3.0` to `3`. Some programs write a node's number in that way.
pub fn without_point_zero(cell: &str) -> &str {
    cell.strip_suffix(".0")
        .filter(|whole| is_number(whole))
        .unwrap_or(cell)
}

/// Whether the text has two different small letters side by side. Names do, and rows of tiles seldom.
pub fn has_small_word(text: &str) -> bool {
    let mut pairs = text.as_bytes().windows(2);
    pairs.any(|pair| pair[0] != pair[1] && pair.iter().all(u8::is_ascii_lowercase))
}
