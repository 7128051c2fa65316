//! What a symbol can stand for, and how `--legend` says so.

use std::{fmt, str::FromStr};

use crate::{
    Tile,
    formats::{input::excerpt, sheet::canonical},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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

    /// Ground that costs `value`, if a tile can. Nothing is cheaper than floor.
    pub fn costing(value: f64) -> Option<Self> {
        let is_cost = value.fract() == 0.0 && (0.0..=255.0).contains(&value);
        is_cost.then(|| Self::Ground(Tile::Rough((value as u8).max(1)).normalised()))
    }

    /// The rest of a sentence about one symbol, or several.
    pub(super) fn said_of(self, several: bool) -> String {
        let is_counted = matches!(
            self,
            Self::Bone | Self::Ground(Tile::Wall | Tile::Door | Tile::Roof | Tile::Dog)
        );
        match (self, several) {
            (Self::Ground(Tile::Rough(cost)), _) => {
                format!("{} {cost}", if several { "cost" } else { "costs" })
            }
            (Self::Cat, _) => "is the cat".into(),
            (_, true) => format!("are {self}{}", if is_counted { "s" } else { "" }),
            (_, false) => format!("is {}{self}", if is_counted { "a " } else { "" }),
        }
    }
}

impl fmt::Display for Role {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Ground(Tile::Rough(cost)) => write!(f, "{cost}"),
            _ => f.write_str(
                Self::NAMED
                    .iter()
                    .find(|(role, _)| role == self)
                    .map_or("", |(_, name)| name),
            ),
        }
    }
}

/// One `--legend ROLE=SYMBOLS`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Meaning {
    pub role: Role,
    pub symbols: Vec<String>,
}

/// The symbols that cannot be written in a list, and their names.
const UNWRITABLE: [(&str, &str); 2] = [(" ", "space"), (",", "comma")];

/// A symbol as `--legend` takes it.
pub(crate) fn spelled(symbol: &str) -> &str {
    UNWRITABLE
        .iter()
        .find(|(other, _)| *other == symbol)
        .map_or(symbol, |(_, name)| name)
}

impl FromStr for Meaning {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (name, symbols) = text
            .split_once('=')
            .ok_or("write ROLE=SYMBOLS, such as wall=+,-")?;
        let name = name.trim().to_lowercase();
        let known = Role::NAMED
            .iter()
            .find(|(_, other)| *other == name)
            .map(|&(role, _)| role);
        let role = known.or_else(|| {
            name.parse()
                .ok()
                .filter(|&cost| cost >= 1.0)
                .and_then(Role::costing)
        });
        let role = role.ok_or_else(|| {
            let names = Role::NAMED.map(|(_, name)| name).join(", ");
            format!(
                "`{}` is not a role; the roles are {names}, and the costs from 1 to 255",
                excerpt(&name)
            )
        })?;
        let symbol = |part: &str| match UNWRITABLE
            .iter()
            .find(|(_, name)| name.eq_ignore_ascii_case(part.trim()))
        {
            Some(&(symbol, _)) => Ok(symbol.into()),
            None if part.is_empty() => {
                Err("a symbol is missing; write `comma` for a comma, and `space` for a space")
            }
            None => Ok(canonical(part.trim())),
        };
        Ok(Self {
            role,
            symbols: symbols.split(',').map(symbol).collect::<Result<_, _>>()?,
        })
    }
}

impl fmt::Display for Meaning {
    /// As a shell takes it.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let symbols: Vec<_> = self.symbols.iter().map(|symbol| spelled(symbol)).collect();
        let value = format!("{}={}", self.role, symbols.join(","));
        if value
            .chars()
            .all(|letter| letter.is_alphanumeric() || "=,.-+_".contains(letter))
        {
            write!(f, "--legend {value}")
        } else {
            write!(f, "--legend '{}'", value.replace('\'', r"'\''"))
        }
    }
}
