//! Which key does what. The help sheet is printed from the same table.

use bevy::math::IVec2;
use bevy_egui::egui::vec2;

use crate::game::{
    action::Action,
    edit::Edit,
    files::{FileAction, Purpose},
    lessons::LessonAction,
    play::PlayAction,
    run::{Milestone, Transport},
    tab::Tab,
    view::ViewAction,
};

const LETTERS: [&str; 4] = ["w", "a", "s", "d"];
/// Points that one key press pans by.
const PAN: f32 = 80.0;
pub(in crate::game) const ZOOM: f32 = 1.25;

/// Where a key works. A key bound twice takes the meaning that comes first in the table.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::game) enum Scope {
    Only(Tab),
    /// The tabs that show the player's board.
    Board,
    Everywhere,
}

impl Scope {
    pub fn includes(self, tab: Tab) -> bool {
        match self {
            Self::Only(only) => only == tab,
            Self::Board => tab.shows_document(),
            Self::Everywhere => true,
        }
    }
}

/// What a key does, where that depends on the cursor or the tool.
#[derive(Clone)]
pub(super) enum Deed {
    Send(Action),
    MoveCursor(IVec2),
    DrawToward(IVec2),
    Draw,
    PlaceBone,
    PlaceCat,
    RunUntil(Milestone),
    NextPaint(isize),
    NextShape,
    BrushSize(i32),
    Choose,
}

pub(in crate::game) struct Binding {
    pub scope: Scope,
    /// The keys as the help sheet prints them.
    pub shown: &'static str,
    pub about: &'static str,
    pub(super) keys: Vec<(String, Deed)>,
}

fn send(action: impl Into<Action>) -> Deed {
    Deed::Send(action.into())
}

fn bind<const N: usize>(scope: Scope, shown: &'static str, about: &'static str, keys: [(&str, Deed); N]) -> Binding {
    Binding { scope, shown, about, keys: keys.into_iter().map(|(key, deed)| (key.into(), deed)).collect() }
}

/// Four keys, for up, left, down and right.
fn bind_four(
    scope: Scope,
    shown: &'static str,
    about: &'static str,
    keys: [&str; 4],
    deed: fn(IVec2) -> Deed,
) -> Binding {
    let ways = [IVec2::NEG_Y, IVec2::NEG_X, IVec2::Y, IVec2::X];
    bind(scope, shown, about, std::array::from_fn::<_, 4, _>(|way| (keys[way], deed(ways[way]))))
}

pub(in crate::game) fn bindings() -> Vec<Binding> {
    tab_bindings().into_iter().chain(general_bindings()).collect()
}

fn tab_bindings() -> Vec<Binding> {
    use Scope::Only;
    let arrows = ["up", "left", "down", "right"];
    let shifted_arrows = ["shift+up", "shift+left", "shift+down", "shift+right"];
    let (edit, explain, lessons, play) = (Only(Tab::Edit), Only(Tab::Explain), Only(Tab::Lessons), Only(Tab::Play));
    let steer = |way| send(PlayAction::Steer(way));
    vec![
        bind_four(edit, "Arrows", "Move the cursor", arrows, Deed::MoveCursor),
        bind_four(edit, "Shift+arrows", "Draw while moving", shifted_arrows, Deed::DrawToward),
        bind(
            edit,
            "T, Shift+T",
            "Next or previous paint",
            [("t", Deed::NextPaint(1)), ("shift+t", Deed::NextPaint(-1))],
        ),
        bind(edit, "L", "Brush, line, box or fill", [("l", Deed::NextShape)]),
        bind(edit, "[  ]", "Brush size", [("[", Deed::BrushSize(-1)), ("]", Deed::BrushSize(1))]),
        bind(
            explain,
            "O, X",
            "Run until the tile pointed at is opened, closed",
            [("o", Deed::RunUntil(Milestone::Opened)), ("x", Deed::RunUntil(Milestone::Closed))],
        ),
        bind_four(lessons, "Arrows", "Move the cursor", arrows, Deed::MoveCursor),
        bind(lessons, "Space", "Choose the tile at the cursor", [("space", Deed::Choose)]),
        bind(lessons, "Enter", "Go on", [("enter", send(LessonAction::Advance))]),
        bind_four(play, "Arrows", "Steer the cat", arrows, steer),
        bind_four(play, "W A S D", "Steer the cat", LETTERS, steer),
        bind(
            play,
            "U, R",
            "Undo, restart",
            [("u", send(PlayAction::Undo)), ("ctrl+z", send(PlayAction::Undo)), ("r", send(PlayAction::Restart))],
        ),
        bind(
            play,
            "H, B",
            "A hint, the best route",
            [("h", send(PlayAction::Hint)), ("b", send(PlayAction::Demonstrate))],
        ),
        bind(play, "N", "Next level", [("n", send(PlayAction::NextLevel))]),
        bind(play, "V", "Show the search beneath", [("v", send(PlayAction::ToggleSearch))]),
    ]
}

fn general_bindings() -> Vec<Binding> {
    use Scope::{Board, Everywhere};
    let pan = |way: IVec2| send(ViewAction::Pan(vec2(way.x as f32, way.y as f32) * -PAN));
    let zoom = |factor| send(ViewAction::Zoom(factor, None));
    let tabs = Tab::ALL.into_iter().zip(1..).map(|(tab, number)| (format!("{number}"), send(tab))).collect();
    vec![
        bind(Board, "Space", "Play or pause", [("space", send(Transport::PlayOrPause))]),
        bind(
            Board,
            "Left, Right or , .",
            "One step back, forward",
            [
                ("left", send(Transport::Back)),
                ("right", send(Transport::Forward)),
                (",", send(Transport::Back)),
                (".", send(Transport::Forward)),
            ],
        ),
        bind(Board, "Up, Down", "Faster, slower", [("up", send(Transport::Faster)), ("down", send(Transport::Slower))]),
        bind(
            Board,
            "R, E",
            "Restart, skip to the end",
            [
                ("r", send(Transport::Restart)),
                ("home", send(Transport::Restart)),
                ("e", send(Transport::SkipToEnd)),
                ("end", send(Transport::SkipToEnd)),
            ],
        ),
        bind(Board, "N", "A new random board", [("n", send(FileAction::NewRandom))]),
        bind(
            Board,
            "Enter, B, C",
            "Draw, put the bone, put the cat at the cursor",
            [("enter", Deed::Draw), ("b", Deed::PlaceBone), ("c", Deed::PlaceCat)],
        ),
        bind(
            Board,
            "Ctrl+Z, Ctrl+Y",
            "Undo, redo",
            [("ctrl+z", send(Edit::Undo)), ("ctrl+y", send(Edit::Redo)), ("ctrl+shift+z", send(Edit::Redo))],
        ),
        bind(
            Board,
            "Ctrl+C, Ctrl+V",
            "Copy, paste the board as text",
            [("ctrl+c", send(FileAction::Copy)), ("ctrl+v", send(FileAction::Paste))],
        ),
        bind(
            Everywhere,
            "Ctrl+O, Ctrl+S",
            "Open, save (with Shift, save as)",
            [
                ("ctrl+o", send(FileAction::Ask(Purpose::Open))),
                ("ctrl+s", send(FileAction::Save)),
                ("ctrl+shift+s", send(FileAction::Ask(Purpose::Save))),
            ],
        ),
        bind(
            Everywhere,
            "Ctrl+P, Ctrl+G",
            "Save a picture, a GIF",
            [("ctrl+p", send(FileAction::Ask(Purpose::Picture))), ("ctrl+g", send(FileAction::Ask(Purpose::Film)))],
        ),
        bind(
            Everywhere,
            "+, −, F",
            "Zoom in, out, to fit",
            [("+", zoom(ZOOM)), ("=", zoom(ZOOM)), ("-", zoom(1.0 / ZOOM)), ("f", send(ViewAction::Fit))],
        ),
        bind_four(Board, "W A S D", "Pan", LETTERS, pan),
        Binding { scope: Everywhere, shown: "1 to 7", about: "The tabs", keys: tabs },
        bind(
            Everywhere,
            "?",
            "This sheet",
            [("?", Deed::Send(Action::ToggleHelp)), ("f1", Deed::Send(Action::ToggleHelp))],
        ),
    ]
}
