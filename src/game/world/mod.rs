//! The game itself. It runs with no mode and no panel, and five files tell its story:
//!
//! 1. [`map`]: an asset loader reads a tile map, and a system makes it the [`TileMap`] resource.
//! 2. [`search`]: A* lives in the [`LiveSearch`] resource, and a system takes its next expansion.
//! 3. [`tiles`]: a system colours the tiles open, closed or path.
//! 4. [`cat`]: a sprite entity follows the path.
//! 5. [`pointer`]: a click becomes a wall or a bone, and the search starts again.
//!
//! Each file has a `plugin` function that adds its systems, and [`Phase`] puts them in order. Requests, such as an
//! [`Edit`](edit::Edit), are events: anything may trigger one, and one observer carries it out.

pub mod appraisal;
pub mod big_cat;
pub mod bone;
pub mod camera;
pub mod cat;
pub mod edit;
pub mod finders;
pub mod links;
pub mod map;
pub mod playback;
pub mod pointer;
pub mod prelude;
pub mod props;
pub mod run;
pub mod search;
pub mod source;
pub mod sprites;
pub mod stand_in;
pub mod tiles;
pub mod touch;
pub mod your_path;

use self::prelude::*;

pub fn plugin(app: &mut App) {
    use Phase::{
        Bars, Camera, Caption, Draw, Finish, Input, Load, Move, Overlay, Panels, Prepare, Search,
    };
    // Until the first map has loaded there is nothing else to do.
    let after_load = (
        Input, Prepare, Search, Move, Bars, Panels, Caption, Camera, Draw, Overlay, Finish,
    )
        .chain();
    app.configure_sets(
        Update,
        (Load, after_load.run_if(resource_exists::<TileMap>)).chain(),
    );

    app.add_plugins((
        map::plugin,
        search::plugin,
        tiles::plugin,
        cat::plugin,
        pointer::plugin,
    ));
    app.add_plugins((
        big_cat::plugin,
        bone::plugin,
        links::plugin,
        props::plugin,
        sprites::plugin,
        camera::plugin,
    ));
    app.add_plugins((
        appraisal::plugin,
        edit::plugin,
        playback::plugin,
        source::plugin,
        your_path::plugin,
    ));
}
