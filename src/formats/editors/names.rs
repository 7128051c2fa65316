//! Guesses what a level designer meant by a name such as `Collisions`, `isSolid` or `PlayerStart`.
//!
//! A name is split into words, and the words are looked up in the lists below. Every editor uses
//! these same rules.

/// These say that a thing blocks the way.
const WALL: &[&str] = &[
    "wall",
    "obstacle",
    "solid",
    "block",
    "blocked",
    "blocker",
    "blocking",
    "barrier",
    "unwalkable",
    "nonwalkable",
    "impassable",
];
/// These cancel a wall word, as in `WallShadows` or `no_collision`.
const NOT_A_WALL: &[&str] = &[
    "no",
    "non",
    "not",
    "shadow",
    "deco",
    "decor",
    "decoration",
    "overlay",
    "background",
    "bg",
    "trigger",
];
const NEGATION: &[&str] = &["no", "non", "not"];
const PASSABLE: &[&str] = &["walkable", "passable", "traversable"];
/// These are for walking on, even where they are painted in a collision layer.
const GROUND: &[&str] = &[
    "floor", "grass", "ground", "ladder", "path", "road", "bridge", "sand", "stair", "door",
    "empty", "air",
];
/// These have collision shapes so that a game can tell when they are touched, not to stop anyone.
const COLLECTABLE: &[&str] = &[
    "coin",
    "gem",
    "jewel",
    "diamond",
    "key",
    "star",
    "heart",
    "fruit",
    "potion",
    "item",
    "loot",
    "bonus",
    "pickup",
    "powerup",
    "collectable",
    "collectible",
    "ladder",
    "checkpoint",
];
/// These cancel a collectable word, as in `Fruit trees` or `key_door`. "boxe" is "boxes" without
/// its final s.
const FIXTURE: &[&str] = &[
    "tree", "bush", "box", "boxe", "crate", "chest", "door", "table", "shop", "rock", "ore",
];
const SENSOR: &[&str] = &["sensor", "trigger"];
const PLAYER: &[&str] = &["player", "hero", "cat"];
const START: &[&str] = &[
    "start",
    "spawn",
    "spawnpoint",
    "startpoint",
    "playerstart",
    "playerspawn",
];
const GOAL: &[&str] = &["goal", "exit", "finish", "end", "bone"];
/// These may be part of the name of a start or a goal. Any other word, as in `enemy_spawn`, makes
/// it something else.
const FILLER: &[&str] = &[
    "point", "position", "pos", "location", "marker", "level", "zone", "area", "tile", "door",
    "flag",
];
/// These may be part of the name of a property about walking, as in `isSolid`. "ge" is the Grid
/// Engine library's prefix.
const PROPERTY_FILLER: &[&str] = &[
    "is", "has", "can", "ge", "no", "non", "not", "tile", "layer", "movement", "player",
];
/// These may come before "cost". Any other word, as in `gold_cost`, makes it some other cost.
const COST_PREFIXES: &[&str] = &[
    "", "ge", "move", "movement", "walk", "travel", "path", "terrain", "tile",
];

/// Only the start of a name is read, so that a huge name takes no longer to judge.
const MAX_NAME_CHARS: usize = 100;

/// Splits a name into lower-case singular words: `PlayerStarts_2` gives "player" and "start".
fn split_words(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut after_lowercase = false;
    for letter in name.chars().take(MAX_NAME_CHARS) {
        if !letter.is_alphabetic() || (letter.is_uppercase() && after_lowercase) {
            spaced.push(' ');
        }
        spaced.extend(letter.to_lowercase().filter(|c| c.is_alphabetic()));
        after_lowercase = letter.is_lowercase();
    }
    spaced
        .split_whitespace()
        .map(|word| singular(word).to_owned())
        .collect()
}

/// Drops a final s, except from words like "has" and "grass".
fn singular(word: &str) -> &str {
    match word.strip_suffix('s') {
        Some(stem) if stem.len() > 2 && !stem.ends_with('s') => stem,
        _ => word,
    }
}

fn has_any(words: &[String], list: &[&str]) -> bool {
    words.iter().any(|word| list.contains(&word.as_str()))
}

fn is_wall_word(word: &str) -> bool {
    // Stems catch words that run together, such as "wallslayer".
    let stems = ["collision", "collid", "wall"];
    let exceptions = ["no", "wallpaper", "wallet"];
    let has_stem = stems.iter().any(|stem| word.contains(stem));
    let is_exception = exceptions.iter().any(|start| word.starts_with(start));
    WALL.contains(&word) || (has_stem && !is_exception)
}

fn has_wall_word(words: &[String]) -> bool {
    words.iter().any(|word| is_wall_word(word))
}

/// Whether a value, a class or a tag with this name blocks the way.
pub(super) fn is_wall(name: &str) -> bool {
    let words = split_words(name);
    if has_any(&words, PASSABLE) {
        has_any(&words, NEGATION)
    } else {
        has_wall_word(&words) && !has_any(&words, NOT_A_WALL)
    }
}

/// Whether a layer with this name blocks the way.
///
/// "Platform" counts for a layer but not for a value. A value with that name is seldom the only
/// solid one in its layer, and choosing it would leave the others out.
pub(super) fn is_wall_layer(name: &str) -> bool {
    let words = split_words(name);
    let is_platform = has_any(&words, &["platform"])
        && !has_any(&words, NOT_A_WALL)
        && !has_any(&words, PASSABLE);
    is_platform || is_wall(name)
}

/// Whether a single object with this name is a wall. A phrase such as `Note on the wall` is not.
pub(super) fn is_wall_object(name: &str) -> bool {
    is_wall(name) && !name.contains(char::is_whitespace)
}

/// Whether a thing with this name is there to be touched, so that its collision shapes are not
/// walls.
pub(super) fn is_collectable(name: &str) -> bool {
    let words = split_words(name);
    // `PowerUps` is split in two, but is listed as one word.
    let has_split_word = words
        .windows(2)
        .any(|pair| COLLECTABLE.contains(&pair.concat().trim_end_matches('s')));
    let is_touched = has_split_word || has_any(&words, COLLECTABLE) || has_any(&words, SENSOR);
    is_touched && !has_any(&words, FIXTURE) && !has_wall_word(&words)
}

/// Whether a collision shape with this name only detects what touches it.
pub(super) fn is_sensor(name: &str) -> bool {
    has_any(&split_words(name), SENSOR)
}

/// Whether a value with this name is ground to walk on, even in a collision layer.
pub(super) fn is_ground(name: &str) -> bool {
    let words = split_words(name);
    has_any(&words, GROUND) || has_any(&words, PASSABLE) || has_any(&words, NOT_A_WALL)
}

/// Reads a property's value as true or false, if it is either.
pub(super) fn parse_bool(value: &str) -> Option<bool> {
    let is = |word| value.trim().eq_ignore_ascii_case(word);
    if is("true") || is("1") || is("yes") {
        Some(true)
    } else if is("false") || is("0") || is("no") {
        Some(false)
    } else {
        None
    }
}

/// Whether a property says that its owner blocks the way. `None` means that it says nothing about
/// that.
pub(super) fn property_blocks(name: &str, value: &str) -> Option<bool> {
    let value = parse_bool(value)?;
    let words = split_words(name);
    // Every word must be known: `ge_collide_up` is one side of a tile, and `blocks_light` is not
    // about walking.
    let is_about_walking = words.iter().map(String::as_str).all(|word| {
        is_wall_word(word) || PASSABLE.contains(&word) || PROPERTY_FILLER.contains(&word)
    });
    if !is_about_walking {
        None
    } else if is_wall(name) {
        Some(value)
    } else if has_any(&words, PASSABLE) {
        Some(!value)
    } else {
        None
    }
}

/// Whether a property with this name is the cost of walking on a tile.
pub(super) fn is_cost(name: &str) -> bool {
    let joined = split_words(name).concat();
    joined
        .strip_suffix("cost")
        .is_some_and(|prefix| COST_PREFIXES.contains(&prefix))
}

/// Which end of the path an object marks. They are in order of priority: a `Player` places the cat
/// before a `Start` can.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum EndpointKind {
    Player,
    Start,
    Goal,
}

/// An object's role as the start or a goal, and the name that gave it that role.
pub(super) struct Endpoint {
    pub kind: EndpointKind,
    pub name: String,
}

impl Endpoint {
    pub fn from_name(name: &str) -> Option<Self> {
        Some(Self {
            kind: endpoint_kind(name)?,
            name: name.to_owned(),
        })
    }
}

/// Which end of the path an object with this name marks, if any.
pub(super) fn endpoint_kind(name: &str) -> Option<EndpointKind> {
    let words = split_words(name);
    let lists = [PLAYER, START, GOAL, FILLER];
    let is_known = |word: &String| lists.iter().any(|list| list.contains(&word.as_str()));
    if !words.iter().all(is_known) {
        None
    } else if has_any(&words, GOAL) {
        Some(EndpointKind::Goal)
    } else if has_any(&words, PLAYER) {
        Some(EndpointKind::Player)
    } else if has_any(&words, START) {
        Some(EndpointKind::Start)
    } else {
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wall_names() {
        let walls = [
            "Collisions",
            "Colliders",
            "obstacles",
            "solid",
            "Blocks",
            "wallslayer",
            "MyWalls2",
            "not_walkable",
        ];
        assert_eq!(walls.map(is_wall), [true; 8]);
        let others = [
            "Ground",
            "Wall_shadows",
            "no collision",
            "NonSolid",
            "Wallpaper",
            "walkable",
            "consolidated",
        ];
        assert_eq!(others.map(is_wall), [false; 7]);
    }

    #[test]
    fn collectables() {
        assert_eq!(
            [
                "Coins",
                "gemBlue.png",
                "PowerUps",
                "pick_up",
                "isCollectible"
            ]
            .map(is_collectable),
            [true; 5]
        );
        assert_eq!(
            ["Fruit trees", "Coin blocks", "key_door", "Houses", "start"].map(is_collectable),
            [false; 5]
        );
    }

    #[test]
    fn properties() {
        for name in [
            "solid",
            "unwalkable",
            "collides",
            "ge_collide",
            "collidable",
            "isSolid",
        ] {
            assert_eq!(
                [
                    property_blocks(name, "true"),
                    property_blocks(name, "false")
                ],
                [Some(true), Some(false)],
                "{name}"
            );
        }
        assert_eq!(property_blocks("walkable", "false"), Some(true));
        assert_eq!(
            ["ge_collide_up", "blocks_light", "tile"].map(|name| property_blocks(name, "true")),
            [None; 3]
        );
        assert_eq!(
            ["cost", "moveCost", "movement_cost", "ge_cost", "gold_cost"].map(is_cost),
            [true, true, true, true, false]
        );
    }

    #[test]
    fn starts_and_goals() {
        assert_eq!(
            ["Player", "PlayerStart", "player_spawn"].map(endpoint_kind),
            [Some(EndpointKind::Player); 3]
        );
        assert_eq!(
            ["Spawn", "start 1", "SpawnPoint", "spawn_pos"].map(endpoint_kind),
            [Some(EndpointKind::Start); 4]
        );
        assert_eq!(
            ["Goal", "level_exit"].map(endpoint_kind),
            [Some(EndpointKind::Goal); 2]
        );
        assert_eq!(
            ["walker_enemy_spawn", "Door", "", "RespawnTimer"].map(endpoint_kind),
            [None; 4]
        );
    }
}
