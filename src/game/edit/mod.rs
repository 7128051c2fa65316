//! Changes to the player's board. One system applies them all, and tells the search.

mod document;
mod shapes;
mod stroke;
mod tools;

use bevy::prelude::*;

use self::stroke::Stroke;
pub(super) use self::{
    document::{Document, Sheet, Source, fresh_id},
    shapes::{cell_of, dab, on_board},
    tools::{Paint, Shape, Tool, cycled},
};
use super::{
    Phase,
    action::Action,
    run::{Errand, Runs},
    tab::Tab,
    ui::Notices,
};
use crate::{Options, Pos};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Tool>().init_resource::<Hand>().add_systems(Update, apply_edits.in_set(Phase::Edit));
}

#[derive(Clone)]
pub(super) enum Edit {
    Press(Pos),
    Drag(IVec2),
    Release,
    /// Puts the one bone here, or adds one more.
    Bone {
        at: Pos,
        another: bool,
    },
    Cat(Pos),
    Undo,
    Redo,
    Resize {
        width: u32,
        height: u32,
    },
    Open(Box<Sheet>),
    Options(Options),
    Title(String),
}

/// The stroke under way.
#[derive(Resource, Default)]
pub(super) struct Hand {
    stroke: Option<Stroke>,
    /// What a walking cat was about when the stroke stopped it.
    errand: Option<Errand>,
}

impl Hand {
    pub fn is_drawing(&self) -> bool {
        self.stroke.is_some()
    }
}

pub(super) fn apply_edits(
    mut actions: MessageReader<Action>,
    mut document: ResMut<Document>,
    mut runs: ResMut<Runs>,
    mut hand: ResMut<Hand>,
    mut notices: ResMut<Notices>,
    tool: Res<Tool>,
    tab: Res<Tab>,
) {
    for action in actions.read() {
        let Action::Edit(edit) = action else { continue };
        let mut editor = Editor { document: &mut document, runs: &mut runs, hand: &mut hand, tab: *tab };
        if let Err(problem) = editor.apply(edit, if *tab == Tab::Edit { *tool } else { Tool::default() }) {
            notices.tell(problem);
        }
    }
}

struct Editor<'a> {
    document: &'a mut Document,
    runs: &'a mut Runs,
    hand: &'a mut Hand,
    tab: Tab,
}

impl Editor<'_> {
    fn apply(&mut self, edit: &Edit, tool: Tool) -> Result<(), String> {
        if !matches!(edit, Edit::Drag(_)) {
            self.release();
        }
        match edit {
            Edit::Press(pos) => self.press(*pos, tool),
            Edit::Drag(cell) => self.drag(*cell),
            Edit::Bone { at, another } => {
                self.require_room(*at, "A bone")?;
                let kept = if *another { self.document.board().bones() } else { &[] };
                let bones = kept.iter().copied().chain([*at]).collect();
                let cat = self.runs.cat_tile().filter(|_| !another);
                self.change(|document| document.set_bones(bones));
                self.send_on_from(cat);
                self.document.end_stroke();
            }
            Edit::Cat(at) => {
                self.require_room(*at, "The cat")?;
                self.change(|document| document.set_cat(*at));
                self.document.end_stroke();
            }
            Edit::Undo if self.document.can_undo() => self.change(Document::undo),
            Edit::Redo if self.document.can_redo() => self.change(Document::redo),
            Edit::Release | Edit::Undo | Edit::Redo => {}
            Edit::Resize { width, height } => {
                let board = shapes::resized(self.document.board(), *width, *height, self.document.options());
                let board = board.map_err(|error| error.to_string())?;
                self.change(|document| document.replace_board(board));
            }
            Edit::Open(sheet) => self.change(|document| document.open(Sheet::clone(sheet))),
            Edit::Options(options) => self.change(|document| document.set_options(options.clone())),
            Edit::Title(title) => {
                let title = title.replace(char::is_control, " ");
                self.document.set_title(Some(title.trim().to_owned()).filter(|title| !title.is_empty()));
            }
        }
        Ok(())
    }

    /// The search goes first: it shares the board, which would otherwise be copied.
    fn change(&mut self, change: impl FnOnce(&mut Document)) {
        self.runs.clear(None);
        change(self.document);
    }

    fn require_room(&self, pos: Pos, what: &str) -> Result<(), String> {
        if self.document.board().tile(pos).is_blocked() {
            return Err(format!("{what} cannot go on {pos}: that tile is blocked."));
        }
        Ok(())
    }

    /// Makes `cat` the new start. Drawing or comparing, the start stays where the player put it.
    fn send_on_from(&mut self, cat: Option<Pos>) {
        let stays = matches!(self.tab, Tab::Edit | Tab::Compare);
        if let Some(cat) = cat.filter(|&cat| !stays && self.document.board().cat() != Some(cat)) {
            self.document.set_cat(cat);
        }
    }

    fn press(&mut self, pos: Pos, tool: Tool) {
        let (cat, errand) = (self.runs.cat_tile(), self.runs.interrupted_errand());
        let walker = errand.as_ref().map(|errand| errand.from);
        self.runs.clear(None);
        let stroke = Stroke::begin(self.document, tool, pos, walker);
        self.hand.errand = errand.filter(|_| matches!(stroke, Stroke::Draw { .. }));
        if matches!(stroke, Stroke::Bone(_)) && self.document.board().bones().len() == 1 {
            // The cat waits where it stands; its start moves only if the bone does.
            self.hand.errand = cat
                .filter(|_| !matches!(self.tab, Tab::Edit | Tab::Compare))
                .map(|from| Errand { from, bones: vec![pos] });
        }
        self.runs.clear(self.hand.errand.clone());
        self.hand.stroke = Some(stroke);
    }

    fn drag(&mut self, cell: IVec2) {
        let Some(stroke) = &mut self.hand.stroke else { return };
        let cat = self.hand.errand.as_ref().map(|errand| errand.from);
        let revision = self.document.revision();
        self.runs.clear(self.hand.errand.clone());
        stroke.extend(self.document, cell, cat);
        if matches!(stroke, Stroke::Bone(_)) && self.document.revision() != revision {
            self.send_on_from(cat);
            self.hand.errand = None;
            self.runs.clear(None);
        }
    }

    fn release(&mut self) {
        if let Some(Stroke::Bone(_)) = self.hand.stroke.take()
            && self.hand.errand.is_some()
        {
            // A click on the bone moved nothing, so the run starts over.
            self.runs.clear(None);
        }
        self.hand.errand = None;
        self.document.end_stroke();
    }
}
