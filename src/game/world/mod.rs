//! The game itself: a board, a search on it, and a cat. It runs with no mode and no panel.
//!
//! Five files tell the plain case, of one cat on one board. Read them in this order:
//!
//! 1. [`map`]: an asset loader reads a tile map, and a system makes it a resource.
//! 2. [`search`]: A* lives in a resource, and a system takes its next expansion.
//! 3. [`tiles`]: a system colours each tile open, closed or path.
//! 4. [`cat`]: a sprite entity walks along the path.
//! 5. [`pointer`]: a click becomes a wall or a bone, and the search starts again.
//!
//! They use three words. A *run* is one search of the board. The *playhead* is the step of it that
//! is on the screen. A *pane* is a view of the board, of which there is usually one.
//!
//! Each file has a `plugin` function that adds its systems, and [`Phase`] puts them in order.
//! A resource is changed by the file that defines it. Other files ask for a change with an event.

// The five files.
pub mod cat;
pub mod map;
pub mod pointer;
pub mod search;
pub mod tiles;

// Where maps come from, and how they change.
pub mod drawing;
pub mod edit;
pub mod import;
pub mod reading;
pub mod shown_map;
pub mod stand_in;

// Which step of the search is on the screen.
pub mod finders;
pub mod pace;
pub mod playhead;
pub mod shown_search;

// How a cat walks, and what it does next.
pub mod next_bone;
pub mod path_follower;
pub mod walk;

// How the board is drawn and pointed at.
pub mod bone;
pub mod camera;
pub mod cursor;
pub mod marks;
pub mod pane;
pub mod picking;
pub mod sprites;
pub mod tile_pool;
pub mod touch;
pub mod views;

// Extras, each of which adds to the plain case.
pub mod big_cat;
pub mod cat_size;
pub mod cheaper_path;
pub mod heuristic_report;
pub mod links;
pub mod overlay;
pub mod props;
pub mod your_path;
pub mod your_steps;

use bevy::prelude::*;

use self::map::TileMap;
use crate::game::base::Phase;

pub fn plugin(app: &mut App) {
    let after_load = (
        Phase::Input,
        Phase::Prepare,
        Phase::Search,
        Phase::Move,
        Phase::Bars,
        Phase::Panels,
        Phase::Caption,
        Phase::Camera,
        Phase::Draw,
        Phase::Overlay,
        Phase::Finish,
    );
    // Until the first map has loaded, there is nothing else to do.
    let after_load = after_load.chain().run_if(resource_exists::<TileMap>);
    app.configure_sets(Update, (Phase::Load, after_load).chain());

    app.add_plugins((
        map::plugin,
        search::plugin,
        tiles::plugin,
        cat::plugin,
        pointer::plugin,
    ));
    app.add_plugins((edit::plugin, reading::plugin));
    app.add_plugins((finders::plugin, pace::plugin, playhead::plugin));
    app.add_plugins((
        bone::plugin,
        camera::plugin,
        cursor::plugin,
        marks::plugin,
        pane::plugin,
        sprites::plugin,
        tile_pool::plugin,
        views::plugin,
    ));
    app.add_plugins((
        big_cat::plugin,
        cheaper_path::plugin,
        heuristic_report::plugin,
        links::plugin,
        next_bone::plugin,
        overlay::plugin,
        props::plugin,
        your_path::plugin,
        your_steps::plugin,
    ));
}
