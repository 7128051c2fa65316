//! Carries out each [`Edit`]. Beside changing the map, it decides what becomes of a cat that has
//! already set out: a new wall makes it search again from where it stands.

use std::mem;

use bevy::{ecs::system::SystemParam, prelude::*};

use super::{
    brush::Brush,
    event::{Edit, MapField},
    graph::{NodeDrag, Selection},
    history::MapEditor,
    shapes,
    stroke::TileStroke,
};
use crate::game::base::{platform, words::as_sentence};
use crate::game::world::{
    cat::{CatProgress, SearchCat, WalkStage},
    cat_size::CatSize,
    drawing::Drawing,
    map::TileMap,
    path_follower::PathFollower,
    search::{Endpoints, LiveSearch, RestartSearch},
};
use crate::{
    Pos,
    formats::{NodeTable, with_node_table},
    search::check_cat,
};

/// While this resource exists, a new bone never moves the cat's start.
#[derive(Resource, Default)]
pub struct FixedStart;

/// The change that is under way. All of it will be one undo step.
#[derive(Resource, Default)]
pub(super) enum ActiveStroke {
    #[default]
    None,
    Tiles {
        stroke: TileStroke,
        /// Where the stroke stopped a walking cat, and the bones that it wanted.
        interrupted: Option<Endpoints>,
    },
    Node(NodeDrag),
    /// The player is typing into this field, or dragging its slider.
    Entry(MapField),
}

#[derive(SystemParam)]
pub(super) struct Editor<'w, 's> {
    commands: Commands<'w, 's>,
    map: MapEditor<'w, 's>,
    search: ResMut<'w, LiveSearch>,
    stroke: ResMut<'w, ActiveStroke>,
    selection: ResMut<'w, Selection>,
    brush: Option<Res<'w, Brush>>,
    fixed_start: Option<Res<'w, FixedStart>>,
    progress: Res<'w, CatProgress>,
    cats: Query<'w, 's, &'static PathFollower, With<SearchCat>>,
}

impl<'w, 's> Editor<'w, 's> {
    /// An error is a sentence for the player.
    pub fn apply(&mut self, edit: &Edit) -> Result<(), String> {
        let is_graph = self.map.board.is_graph();
        let field = edit.field(&self.map.options);
        let is_entry = matches!(*self.stroke, ActiveStroke::Entry(_));
        let continues_entry =
            matches!(&*self.stroke, ActiveStroke::Entry(active) if field.as_ref() == Some(active));
        let ends_stroke = match edit {
            Edit::Drag(_) => false,
            // Beside a board of tiles a click means nothing.
            Edit::ClickBeside(_) => is_graph,
            // The press that took the focus from a field may have begun a drag, which goes on.
            Edit::EndEntry => is_entry,
            _ => !continues_entry,
        };
        if ends_stroke {
            self.release();
        }
        if matches!(edit, Edit::Undo | Edit::Redo) {
            *self.selection = Selection::default();
        }

        let result = if is_graph {
            self.apply_to_graph(edit)
        } else {
            self.apply_to_board(edit)
        };
        if let Some(field) = field {
            *self.stroke = ActiveStroke::Entry(field);
            self.map.drop_change_if_empty();
        } else if let ActiveStroke::None = *self.stroke {
            self.map.end_change();
        }
        result
    }

    /// Whether the map holds the steps of a student's search.
    pub fn has_your_steps(&self) -> bool {
        !self.map.your_steps.is_empty()
    }

    /// The edits that mean something else on a graph.
    fn apply_to_graph(&mut self, edit: &Edit) -> Result<(), String> {
        let graph = &self.map.board;
        let changed = match edit {
            Edit::Press(node) => {
                self.begin(ActiveStroke::Node(NodeDrag::new(graph, *node)));
                Ok(None)
            }
            Edit::ClickBeside(cell) => {
                self.selection.select_edge_at(graph, *cell);
                // Only the Edit tab has a brush. In any other, a click on the lawn is a stray one.
                if self.selection.part.is_none() && self.brush.is_some() {
                    self.selection.add_node(graph, *cell).map(Some)
                } else {
                    Ok(None)
                }
            }
            Edit::Graph(edit) => self.selection.edit(edit, graph, &self.map.options),
            Edit::AddNodeTable(table) => return self.add_node_table(table),
            // A graph's start is part of the problem that it sets, so it stays.
            Edit::Bone { at, another } => return self.put_bone(*at, *another, None),
            _ => return self.apply_to_board(edit),
        };
        if let Some(graph) = changed.map_err(|error| as_sentence(&error.to_string()))? {
            self.change().replace_board(graph);
        }
        Ok(())
    }

    fn apply_to_board(&mut self, edit: &Edit) -> Result<(), String> {
        match edit {
            Edit::Press(pos) => self.press(*pos),
            Edit::Drag(cell) => self.drag(*cell),
            Edit::Bone { at, another } => {
                // The cat goes for a bone that has moved from where it stands.
                let new_start = if *another { None } else { self.cat_tile() };
                self.put_bone(*at, *another, new_start)?;
            }
            Edit::Cat(at) => self.put_cat(*at)?,
            Edit::Undo if self.map.history.can_undo() => self.change().undo(),
            Edit::Redo if self.map.history.can_redo() => self.change().redo(),
            Edit::Resize { width, height } => self.resize(*width, *height)?,
            Edit::Options(options) => self.change().set_options(options.clone()),
            Edit::Title(title) => self.map.set_title(title),
            Edit::Release
            | Edit::EndEntry
            | Edit::Undo
            | Edit::Redo
            | Edit::ClickBeside(_)
            | Edit::Graph(_)
            | Edit::AddNodeTable(_) => {}
        }
        Ok(())
    }

    pub fn open(&mut self, map: TileMap) {
        self.release();
        *self.selection = Selection::default();
        self.change().open(map);
    }

    /// The map, for a change that makes the search start again.
    fn change(&mut self) -> &mut MapEditor<'w, 's> {
        self.restart_search(None);
        &mut self.map
    }

    fn restart_search(&mut self, endpoints: Option<Endpoints>) {
        // The event arrives only after the edit. Until then the search would still share the
        // board, and a shared board has to be copied to be changed. So it lets go at once.
        self.search.restart(endpoints.clone());
        self.commands.trigger(RestartSearch(endpoints));
    }

    fn add_node_table(&mut self, table: &NodeTable) -> Result<(), String> {
        let added = with_node_table(&self.map.board, table).map_err(|error| error.to_string())?;
        if let Some((graph, _note)) = added {
            self.change().replace_board(graph);
            self.map.remember_node_table(table.clone());
        }
        Ok(())
    }

    fn put_bone(&mut self, at: Pos, another: bool, new_start: Option<Pos>) -> Result<(), String> {
        self.require_free(at, "A bone")?;
        let mut bones = if another {
            self.map.board.bones().to_vec()
        } else {
            Vec::new()
        };
        bones.push(at);
        self.change().set_bones(bones);
        self.move_start(new_start);
        Ok(())
    }

    fn put_cat(&mut self, at: Pos) -> Result<(), String> {
        self.require_free(at, "The cat")?;
        let size = CatSize::of(&self.map.options).tiles();
        check_cat(&self.map.board, at, size)
            .map_err(|error| as_sentence(&error.in_game_words()))?;
        self.change().set_cat(at);
        Ok(())
    }

    fn require_free(&self, pos: Pos, what: &str) -> Result<(), String> {
        if self.map.board.tile(pos).is_blocked() {
            return Err(format!("{what} cannot go on {pos}: that tile is blocked."));
        }
        Ok(())
    }

    fn resize(&mut self, width: u32, height: u32) -> Result<(), String> {
        platform::check_board_size(width, height)?;
        let board = shapes::resized(&self.map.board, width, height, &self.map.options)
            .map_err(|error| error.to_string())?;
        self.change().replace_board(board);
        Ok(())
    }

    /// Where a lone cat stands now, if that may not be the board's start.
    fn cat_tile(&self) -> Option<Pos> {
        match self.cats.single() {
            Ok(cat) if !self.search.results().is_empty() => Some(cat.tile),
            _ => self.search.endpoints().map(|endpoints| endpoints.from),
        }
    }

    /// The top-left tile of a cat that sits on `pos`, in any pane.
    fn sitting_cat_on(&self, pos: Pos) -> Option<Pos> {
        let size = CatSize::of(&self.map.options).tiles();
        self.cats
            .iter()
            .find(|cat| !cat.is_walking() && cat.tile.covers(size, pos))
            .map(|cat| cat.tile)
    }

    /// What a lone cat that has set out, and has not yet arrived, would search for from where it
    /// is.
    fn rest_of_walk(&self) -> Option<Endpoints> {
        let [Ok(run)] = self.search.results() else {
            return self.search.endpoints().cloned();
        };
        let has_set_out = match self.progress.stage(run.id) {
            WalkStage::Waiting => self.search.endpoints().is_some(),
            WalkStage::Walking => true,
            WalkStage::Resting(_) => false,
        };
        if !has_set_out {
            return None;
        }
        Some(Endpoints {
            from: self.cat_tile()?,
            bones: run.timeline.to().to_vec(),
        })
    }

    fn move_start(&mut self, new_start: Option<Pos>) {
        if let Some(start) = new_start
            && self.fixed_start.is_none()
            && self.map.board.cat() != Some(start)
        {
            self.map.set_cat(start);
        }
    }

    fn press(&mut self, pos: Pos) {
        let cat_tile = self.cat_tile();
        let rest_of_walk = self.rest_of_walk();
        let walking_cat = rest_of_walk.as_ref().map(|endpoints| endpoints.from);
        let brush = self.brush.as_deref().copied().unwrap_or_default();
        let stroke = match self.sitting_cat_on(pos) {
            // A cat that has arrived hides its bone, so it is the cat that the player takes.
            Some(cat) if walking_cat.is_none() && brush.carries_figures() => {
                TileStroke::holding_cat(cat, pos)
            }
            _ => TileStroke::begin(self.change(), brush, pos, walking_cat),
        };

        let has_one_bone = self.map.board.bones().len() == 1;
        let interrupted = match stroke {
            TileStroke::Paint(_) => rest_of_walk,
            // The cat waits where it stands. Its start moves only if the bone does.
            TileStroke::Bone(_) if has_one_bone && self.fixed_start.is_none() => {
                cat_tile.map(|from| Endpoints {
                    from,
                    bones: vec![pos],
                })
            }
            _ => None,
        };
        self.restart_search(interrupted.clone());
        self.begin(ActiveStroke::Tiles {
            stroke,
            interrupted,
        });
    }

    fn begin(&mut self, stroke: ActiveStroke) {
        let hint = match stroke {
            ActiveStroke::Node(_) => {
                "Let go on the lawn to move this node, or on another node to join the two."
            }
            ActiveStroke::Tiles {
                stroke: TileStroke::Link(_),
                ..
            } => "Drag to the tile where it leads, and let go.",
            _ => "Let go, and the cat will search again.",
        };
        self.commands.insert_resource(Drawing { hint });
        *self.stroke = stroke;
    }

    fn drag(&mut self, cell: IVec2) {
        // The stroke is taken out for a moment, so that it and the rest of the editor can both be
        // changed.
        let mut active = mem::take(&mut *self.stroke);
        match &mut active {
            ActiveStroke::None | ActiveStroke::Entry(_) => {}
            ActiveStroke::Node(drag) => {
                if let Some(graph) = drag.move_to(cell) {
                    self.change().replace_board(graph);
                }
            }
            ActiveStroke::Tiles {
                stroke,
                interrupted,
            } => {
                let walking_cat = interrupted.as_ref().map(|endpoints| endpoints.from);
                let revision_before = self.map.revision;
                self.restart_search(interrupted.clone());
                stroke.extend(&mut self.map, cell, walking_cat);
                let has_moved_bone =
                    matches!(stroke, TileStroke::Bone(_)) && self.map.revision != revision_before;
                if has_moved_bone {
                    self.move_start(walking_cat);
                    *interrupted = None;
                    self.restart_search(None);
                }
            }
        }
        *self.stroke = active;
    }

    /// Ends a drag. An entry goes on, so that its field can still take it back.
    pub fn cancel(&mut self) {
        if !matches!(*self.stroke, ActiveStroke::Entry(_)) {
            self.release();
        }
    }

    /// Ends any stroke, as one undo step.
    fn release(&mut self) {
        match mem::take(&mut *self.stroke) {
            // A click on the bone moved nothing, so the search starts again from the beginning.
            ActiveStroke::Tiles {
                stroke: TileStroke::Bone(_),
                interrupted: Some(_),
            } => self.restart_search(None),
            ActiveStroke::Node(drag) => *self.selection = drag.selection(&self.map.board),
            ActiveStroke::Tiles { .. } | ActiveStroke::Entry(_) | ActiveStroke::None => {}
        }
        self.map.end_change();
        self.commands.remove_resource::<Drawing>();
    }
}
