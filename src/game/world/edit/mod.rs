//! Changes to the player's map. One observer makes them all, and restarts the search.

mod brush;
mod graph;
mod history;
mod shapes;
mod stroke;

use bevy::ecs::system::SystemParam;

pub use self::{
    brush::{Brush, BrushShape, Paint},
    graph::{GraphEdit, Part, Selection},
    history::{History, MapPutAway},
    shapes::dab,
};

use self::{graph::Carry, history::MapEditor, stroke::Stroke};
use super::{cat::Fetcher, prelude::*, search::Errand};
use crate::search::{check_cat, room_near};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Hand>()
        .init_resource::<History>()
        .init_resource::<Selection>()
        .add_observer(apply_edit);
    app.add_observer(|_: On<Cancel>, mut editor: Editor| editor.release());
}

#[derive(Event, Clone)]
pub enum Edit {
    /// Begins a stroke. Without one, a drag does nothing.
    Press(Pos),
    Drag(IVec2),
    Release,
    /// Puts the one bone here, or adds one more.
    Bone {
        at: Pos,
        another: bool,
    },
    Cat(Pos),
    Graph(GraphEdit),
    Undo,
    Redo,
    Resize {
        width: u32,
        height: u32,
    },
    Open(Box<TileMap>),
    Options(Options),
    Title(String),
}

/// The stroke under way.
#[derive(Resource, Default)]
pub struct Hand {
    stroke: Option<Stroke>,
    /// What a walking cat was about when the stroke stopped it.
    errand: Option<Errand>,
}

impl Hand {
    pub fn is_drawing(&self) -> bool {
        self.stroke.is_some()
    }

    /// What letting go will do.
    pub fn advice(&self) -> &'static str {
        match self.stroke {
            Some(Stroke::Node(_)) => {
                "Let go on the lawn to move this node, or on another node to join the two."
            }
            Some(Stroke::Link(_)) => "Drag to the tile where it leads, and let go.",
            _ => "Let go, and the cat will search again.",
        }
    }
}

/// While this resource exists, a new bone never moves the cat's start.
#[derive(Resource, Default)]
pub struct FixedStart;

fn apply_edit(
    edit: On<Edit>,
    mut editor: Editor,
    mut notices: ResMut<Notices>,
    stand_in: Option<Res<StandInMap>>,
) {
    // A map that cannot be seen cannot be changed, only replaced.
    if (stand_in.is_none() || matches!(*edit, Edit::Open(_)))
        && let Err(problem) = editor.apply(&edit)
    {
        notices.tell(problem);
    }
}

#[derive(SystemParam)]
struct Editor<'w, 's> {
    map: MapEditor<'w, 's>,
    search: ResMut<'w, LiveSearch>,
    hand: ResMut<'w, Hand>,
    selection: ResMut<'w, Selection>,
    brush: Option<Res<'w, Brush>>,
    fixed_start: Option<Res<'w, FixedStart>>,
    cats: Query<'w, 's, &'static PathFollower, With<Fetcher>>,
}

impl<'w, 's> Editor<'w, 's> {
    fn apply(&mut self, edit: &Edit) -> Result<(), String> {
        if !matches!(edit, Edit::Drag(_)) {
            self.release();
        }
        match edit {
            Edit::Undo | Edit::Redo | Edit::Open(_) => *self.selection = default(),
            Edit::Graph(_) => {}
            _ => self.selection.typing = None,
        }
        match edit {
            Edit::Graph(edit) if self.map.board.is_graph() => {
                self.edit_graph(edit)
                    .map_err(|error| as_sentence(&error.to_string()))?;
            }
            Edit::Press(pos) if self.map.board.is_graph() => {
                self.hand.stroke = Some(Stroke::Node(Carry::new(&self.map.board, *pos)));
            }
            Edit::Press(pos) => self.press(*pos),
            Edit::Drag(cell) => self.drag(*cell),
            Edit::Bone { at, another } => {
                self.require_room(*at, "A bone")?;
                let kept = if *another {
                    self.map.board.bones()
                } else {
                    &[]
                };
                let bones = kept.iter().copied().chain([*at]).collect();
                let cat = self
                    .cat_tile()
                    .filter(|_| !another && !self.map.board.is_graph());
                self.change().set_bones(bones);
                self.send_on_from(cat);
                self.map.end_stroke();
            }
            Edit::Cat(at) => {
                self.require_room(*at, "The cat")?;
                check_cat(&self.map.board, *at, Girth::of(&self.map.options).0)
                    .map_err(|error| as_sentence(&error.to_string()))?;
                self.change().set_cat(*at);
                self.map.end_stroke();
            }
            Edit::Undo if self.map.history.can_undo() => self.change().undo(),
            Edit::Redo if self.map.history.can_redo() => self.change().redo(),
            Edit::Release | Edit::Undo | Edit::Redo | Edit::Graph(_) => {}
            Edit::Resize { width, height } => {
                platform::suit_platform(*width, *height)?;
                let board = shapes::resized(&self.map.board, *width, *height, &self.map.options);
                let board = board.map_err(|error| error.to_string())?;
                self.change().replace_board(board);
            }
            Edit::Open(map) => self.change().open(map.clone()),
            Edit::Options(options) => {
                let has_grown = Girth::of(options).0 > Girth::of(&self.map.options).0;
                self.change().set_options(options.clone());
                if has_grown {
                    self.find_room_for_cat();
                }
            }
            Edit::Title(title) => {
                let title = title.replace(char::is_control, " ");
                self.map
                    .set_title(Some(title.trim().to_owned()).filter(|title| !title.is_empty()));
            }
        }
        Ok(())
    }

    /// The search goes first: it shares the board, which would otherwise be copied.
    fn change(&mut self) -> &mut MapEditor<'w, 's> {
        self.search.clear(None);
        &mut self.map
    }

    fn require_room(&self, pos: Pos, what: &str) -> Result<(), String> {
        if self.map.board.tile(pos).is_blocked() {
            return Err(format!("{what} cannot go on {pos}: that tile is blocked."));
        }
        Ok(())
    }

    /// Moves a cat that no longer fits to the nearest place where it does, if there is one.
    fn find_room_for_cat(&mut self) {
        let (board, size) = (&self.map.board, Girth::of(&self.map.options).0);
        if let Some(place) = board
            .cat()
            .and_then(|cat| room_near(board, cat, size).filter(|place| *place != cat))
        {
            self.map.set_cat(place);
            self.map.end_stroke();
        }
    }

    /// Where a lone cat stands now, if that may not be the board's start.
    fn cat_tile(&self) -> Option<Pos> {
        let seen = self
            .cats
            .single()
            .ok()
            .filter(|_| !self.search.runs.is_empty());
        seen.map(|cat| cat.tile)
            .or(self.search.errand.as_ref().map(|errand| errand.from))
    }

    /// What a lone cat that has set out, and not yet arrived, would go on to do from where it is.
    fn interrupted_errand(&self) -> Option<Errand> {
        let [Ok(run)] = &self.search.runs[..] else {
            return self.search.errand.clone();
        };
        let under_way = !matches!(run.progress, Progress::Resting(_))
            && (run.progress == Progress::Walking || self.search.errand.is_some());
        Some(Errand {
            from: self.cat_tile().filter(|_| under_way)?,
            bones: run.timeline.to().to_vec(),
        })
    }

    /// Makes `cat` the new start.
    fn send_on_from(&mut self, cat: Option<Pos>) {
        if let Some(cat) =
            cat.filter(|&cat| self.fixed_start.is_none() && self.map.board.cat() != Some(cat))
        {
            self.map.set_cat(cat);
        }
    }

    fn press(&mut self, pos: Pos) {
        let (cat, errand) = (self.cat_tile(), self.interrupted_errand());
        let brush = self.brush.as_deref().copied().unwrap_or_default();
        let stroke = Stroke::begin(
            self.change(),
            brush,
            pos,
            errand.as_ref().map(|errand| errand.from),
        );
        self.hand.errand = errand.filter(|_| matches!(stroke, Stroke::Draw { .. }));
        if matches!(stroke, Stroke::Bone(_)) && self.map.board.bones().len() == 1 {
            // The cat waits where it stands; its start moves only if the bone does.
            self.hand.errand = cat
                .filter(|_| self.fixed_start.is_none())
                .map(|from| Errand {
                    from,
                    bones: vec![pos],
                });
        }
        self.search.clear(self.hand.errand.clone());
        self.hand.stroke = Some(stroke);
    }

    fn drag(&mut self, cell: IVec2) {
        let Hand {
            stroke: Some(stroke),
            errand,
        } = &mut *self.hand
        else {
            return;
        };
        if let Stroke::Node(carry) = stroke {
            return carry
                .moved_to(cell)
                .into_iter()
                .for_each(|graph| self.change().preview(graph));
        }
        let (cat, revision) = (errand.as_ref().map(|errand| errand.from), self.map.revision);
        self.search.clear(errand.clone());
        stroke.extend(&mut self.map, cell, cat);
        if matches!(stroke, Stroke::Bone(_)) && self.map.revision != revision {
            self.send_on_from(cat);
            self.hand.errand = None;
            self.search.clear(None);
        }
    }

    fn release(&mut self) {
        match std::mem::take(&mut *self.hand) {
            // A click on the bone moved nothing, so the run starts over.
            Hand {
                stroke: Some(Stroke::Bone(_)),
                errand: Some(_),
            } => self.search.clear(None),
            Hand {
                stroke: Some(Stroke::Node(carry)),
                ..
            } => self.put_down(carry),
            _ => {}
        }
        self.map.end_stroke();
    }
}
