//! What level designers' names mean: the one set of guessing rules for every editor.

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
/// In `WallShadows` or `no_collision`, the other word says that it does not block after all.
const NOT_AFTER_ALL: &[&str] = &[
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
const PASSABLE: &[&str] = &["walkable", "passable", "traversable"];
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
/// In `Fruit trees` or `key_door`, the other word is what the thing is.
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
/// These may stand beside an end's name. Any other word, as in `enemy_spawn`, makes it something else.
const FILLER: &[&str] = &[
    "point", "position", "pos", "location", "marker", "level", "zone", "area", "tile", "door",
    "flag",
];

/// Lower-case and singular: `PlayerStart_2` is "player", "start".
fn words(name: &str) -> Vec<String> {
    let (mut spaced, mut after_lower) = (String::new(), false);
    for letter in name.chars().take(100) {
        if !letter.is_alphabetic() || letter.is_uppercase() && after_lower {
            spaced.push(' ');
        }
        spaced.extend(letter.to_lowercase().filter(|c| c.is_alphabetic()));
        after_lower = letter.is_lowercase();
    }
    let singular = |word: &str| {
        word.strip_suffix('s')
            .filter(|stem| stem.len() > 2 && !stem.ends_with('s'))
            .unwrap_or(word)
            .to_owned()
    };
    spaced.split_whitespace().map(singular).collect()
}

fn any_of(words: &[String], list: &[&str]) -> bool {
    words.iter().any(|word| list.contains(&word.as_str()))
}

fn is_wall_word(word: &str) -> bool {
    let inside = ["collision", "collid", "wall"]
        .iter()
        .any(|stem| word.contains(stem));
    WALL.contains(&word)
        || inside
            && !word.starts_with("no")
            && !word.starts_with("wallpaper")
            && !word.starts_with("wallet")
}

/// Whether a layer, a value or a class of this name blocks.
pub(super) fn names_wall(name: &str) -> bool {
    let words = words(name);
    let denied = any_of(&words, NOT_AFTER_ALL);
    if any_of(&words, PASSABLE) {
        any_of(&words, &["no", "non", "not"])
    } else {
        !denied && words.iter().any(|word| is_wall_word(word))
    }
}

/// Layers have one more word than values: a platform among a layer's values is seldom the only solid one.
pub(super) fn names_wall_layer(name: &str) -> bool {
    let words = words(name);
    names_wall(name)
        || any_of(&words, &["platform"])
            && !any_of(&words, NOT_AFTER_ALL)
            && !any_of(&words, PASSABLE)
}

/// Whether one thing of this name is a wall. `Note on the wall` is not.
pub(super) fn is_called_wall(name: &str) -> bool {
    names_wall(name) && !name.contains(char::is_whitespace)
}

/// Whether a thing of this name is there to be touched, so that its collision shapes make no wall.
pub(super) fn names_collectable(name: &str) -> bool {
    let words = words(name);
    let split_word = |pair: &[String]| COLLECTABLE.contains(&pair.concat().trim_end_matches('s'));
    let touched =
        any_of(&words, COLLECTABLE) || words.windows(2).any(split_word) || any_of(&words, SENSOR);
    touched && !any_of(&words, FIXTURE) && !words.iter().any(|word| is_wall_word(word))
}

/// Whether one collision shape of this name only senses what touches it.
pub(super) fn names_sensor(name: &str) -> bool {
    any_of(&words(name), SENSOR)
}

/// Whether a value of this name is ground to walk on, even in a collision layer.
pub(super) fn names_ground(name: &str) -> bool {
    let words = words(name);
    any_of(&words, GROUND) || any_of(&words, PASSABLE) || any_of(&words, NOT_AFTER_ALL)
}

pub(super) fn truth(value: &str) -> Option<bool> {
    let is = |words: [&str; 3]| {
        words
            .iter()
            .any(|word| value.trim().eq_ignore_ascii_case(word))
    };
    if is(["true", "1", "yes"]) {
        Some(true)
    } else {
        is(["false", "0", "no"]).then_some(false)
    }
}

/// Whether this property says that its owner blocks, says that it does not, or says nothing about it.
pub(super) fn property_blocks(name: &str, value: &str) -> Option<bool> {
    let (value, words) = (truth(value)?, words(name));
    // `ge_collide_up` is one side of a tile, and `blocks_light` is not about walking.
    let about_walking = |word: &String| {
        is_wall_word(word)
            || PASSABLE.contains(&word.as_str())
            || [
                "is", "has", "can", "ge", "no", "non", "not", "tile", "layer", "movement", "player",
            ]
            .contains(&word.as_str())
    };
    if !words.iter().all(about_walking) {
        None
    } else if names_wall(name) {
        Some(value)
    } else {
        any_of(&words, PASSABLE).then_some(!value)
    }
}

pub(super) fn names_cost(name: &str) -> bool {
    let joined = words(name).concat();
    let kinds = [
        "", "ge", "move", "movement", "walk", "travel", "path", "terrain", "tile",
    ];
    joined
        .strip_suffix("cost")
        .is_some_and(|kind| kinds.contains(&kind))
}

/// What an object stands for. Of several starts, the least wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Role {
    Player,
    Start,
    Goal,
}

pub(super) fn role(name: &str) -> Option<Role> {
    let words = words(name);
    let known = words.iter().all(|word| {
        [PLAYER, START, GOAL, FILLER]
            .iter()
            .any(|list| list.contains(&word.as_str()))
    });
    let roles = [
        (GOAL, Role::Goal),
        (PLAYER, Role::Player),
        (START, Role::Start),
    ];
    roles
        .into_iter()
        .find(|(list, _)| known && any_of(&words, list))
        .map(|(_, role)| role)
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
        assert_eq!(walls.map(names_wall), [true; 8]);
        let others = [
            "Ground",
            "Wall_shadows",
            "no collision",
            "NonSolid",
            "Wallpaper",
            "walkable",
            "consolidated",
        ];
        assert_eq!(others.map(names_wall), [false; 7]);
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
            .map(names_collectable),
            [true; 5]
        );
        assert_eq!(
            ["Fruit trees", "Coin blocks", "key_door", "Houses", "start"].map(names_collectable),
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
            ["cost", "moveCost", "movement_cost", "ge_cost", "gold_cost"].map(names_cost),
            [true, true, true, true, false]
        );
    }

    #[test]
    fn ends() {
        assert_eq!(
            ["Player", "PlayerStart", "player_spawn"].map(role),
            [Some(Role::Player); 3]
        );
        assert_eq!(
            ["Spawn", "start 1", "SpawnPoint", "spawn_pos"].map(role),
            [Some(Role::Start); 4]
        );
        assert_eq!(["Goal", "level_exit"].map(role), [Some(Role::Goal); 2]);
        assert_eq!(
            ["walker_enemy_spawn", "Door", "", "RespawnTimer"].map(role),
            [None; 4]
        );
    }
}
