//! What a symbol in a file can stand for, and how the user says so with `--legend`.

use std::{fmt, str::FromStr};

use serde::{Deserialize, Serialize};

use super::{input::excerpt, sheet::canonical};
use crate::{Pos, Tile};

/// What a symbol stands for. The cat and the bones stand on floor. It is stored as its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub(crate) enum Role {
    Ground(Tile),
    Cat,
    Bone,
}

impl Role {
    pub const WALL: Self = Self::Ground(Tile::Wall);
    pub const FLOOR: Self = Self::Ground(Tile::Floor);

    /// Every role but the costs, with its name for `--legend`.
    pub const NAMED: [(Self, &str); 10] = [
        (Self::WALL, "wall"),
        (Self::FLOOR, "floor"),
        (Self::Cat, "cat"),
        (Self::Bone, "bone"),
        (Self::Ground(Tile::Swamp), "swamp"),
        (Self::Ground(Tile::Lake), "lake"),
        (Self::Ground(Tile::Door), "door"),
        (Self::Ground(Tile::Roof), "roof"),
        (Self::Ground(Tile::Dog), "dog"),
        (Self::Ground(Tile::Home), "home"),
    ];

    /// Ground that costs `value`, if a tile can cost that. Nothing is cheaper than floor, so 0 is
    /// floor too.
    pub fn costing(value: f64) -> Option<Self> {
        if value.fract() != 0.0 || !(0.0..=255.0).contains(&value) {
            return None;
        }
        let cost = (value as u8).max(1);
        Some(Self::Ground(Tile::Rough(cost).normalised()))
    }

    /// Reads the `ROLE` of `--legend ROLE=SYMBOLS`: a name, or a cost.
    fn from_name(name: &str) -> Result<Self, String> {
        if let Some(&(role, _)) = Self::NAMED.iter().find(|(_, known)| *known == name) {
            return Ok(role);
        }
        if let Ok(cost) = name.parse::<f64>()
            && cost >= 1.0
            && let Some(role) = Self::costing(cost)
        {
            return Ok(role);
        }
        let names = Self::NAMED.map(|(_, name)| name).join(", ");
        Err(format!(
            "`{}` is not a role; the roles are {names}, and the costs from 1 to 255",
            excerpt(name)
        ))
    }
}

impl Default for Role {
    fn default() -> Self {
        Self::FLOOR
    }
}

impl From<Role> for String {
    fn from(role: Role) -> Self {
        role.to_string()
    }
}

impl TryFrom<String> for Role {
    type Error = String;

    fn try_from(name: String) -> Result<Self, String> {
        Self::from_name(&name)
    }
}

impl fmt::Display for Role {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Self::Ground(Tile::Rough(cost)) = self {
            return write!(f, "{cost}");
        }
        let named = Self::NAMED.iter().find(|(role, _)| role == self);
        f.write_str(named.map_or("", |(_, name)| name))
    }
}

/// One symbol of a file, and the role that it was given.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct LegendEntry {
    pub symbol: String,
    /// How many tiles have the symbol.
    pub count: usize,
    /// The first of those tiles.
    pub first: Pos,
    /// A symbol with no role is floor until the player chooses one.
    pub role: Option<Role>,
}

/// One `--legend ROLE=SYMBOLS`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Meaning {
    pub role: Role,
    pub symbols: Vec<String>,
}

/// A symbol as `--legend` takes it. A space or a comma cannot be written in a list, so each has a
/// name.
pub(crate) fn spelled(symbol: &str) -> &str {
    match symbol {
        " " => "space",
        "," => "comma",
        _ => symbol,
    }
}

/// The reverse of [`spelled`].
fn parse_symbol(text: &str) -> Result<String, String> {
    if text.is_empty() {
        return Err(
            "a symbol is missing; write `comma` for a comma, and `space` for a space".into(),
        );
    }
    let text = text.trim();
    Ok(match text.to_ascii_lowercase().as_str() {
        "space" => " ".into(),
        "comma" => ",".into(),
        _ => canonical(text),
    })
}

impl FromStr for Meaning {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (name, symbols) = text
            .split_once('=')
            .ok_or("write ROLE=SYMBOLS, such as wall=+,-")?;
        Ok(Self {
            role: Role::from_name(&name.trim().to_lowercase())?,
            symbols: symbols
                .split(',')
                .map(parse_symbol)
                .collect::<Result<_, _>>()?,
        })
    }
}

impl fmt::Display for Meaning {
    /// Writes the whole flag, with quotes if a shell would need them.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let symbols: Vec<_> = self.symbols.iter().map(|symbol| spelled(symbol)).collect();
        let value = format!("{}={}", self.role, symbols.join(","));
        let is_shell_safe = |letter: char| letter.is_alphanumeric() || "=,.-+_".contains(letter);
        if value.chars().all(is_shell_safe) {
            write!(f, "--legend {value}")
        } else {
            write!(f, "--legend '{}'", value.replace('\'', r"'\''"))
        }
    }
}
