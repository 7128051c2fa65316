//! Tests the plugin as a game uses it, in an `App` with no window.

#![allow(clippy::needless_pass_by_value, reason = "Bevy's systems need it")]

mod budget;
mod docs;
mod level;
mod maps;
mod shapes;
mod tactics;
mod units;
mod watching;
