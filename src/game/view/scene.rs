//! What a pane shows, whichever tab it comes from. Every view draws from a `Scene` alone.

use std::borrow::Cow;

use bevy::{ecs::system::SystemParam, prelude::*};

use super::Grid;
use crate::{
    Board, Pos,
    game::{
        edit::Document,
        lessons::Classroom,
        play::{Attempt, Playground, Village},
        run::{Lane, Progress, Runs, Truth, TruthOverlay, Walker},
        store::Settings,
        tab::Tab,
    },
    search::Timeline,
    teach::Class,
};

pub(in crate::game) struct Scene<'a> {
    pub board: &'a Board,
    pub grid: Grid,
    /// Differs between boards; the camera fits each new one.
    pub subject: u64,
    /// Changes with the board or the search.
    pub version: (u64, u64),
    /// A search, and the step to show.
    pub search: Option<(&'a Timeline, usize)>,
    /// The tiles to light as the path.
    pub path: &'a [Pos],
    /// The straight lines that the cat will walk, where they are not the path itself.
    pub waypoints: Option<&'a [Pos]>,
    /// A better path, or a hint.
    pub suggestion: &'a [Pos],
    pub bones: Cow<'a, [Pos]>,
    pub cat: Option<Cow<'a, Walker>>,
    /// Where the cat set out from.
    pub start: Option<Pos>,
    pub truth: Option<&'a Truth>,
    pub class: Option<&'a Class>,
    pub attempt: Option<&'a Attempt>,
    pub village: Option<&'a Village>,
}

impl<'a> Scene<'a> {
    /// A board with its cat and bones, and nothing going on.
    pub fn still(board: &'a Board, grid: Grid, subject: u64) -> Self {
        Self {
            board,
            grid,
            subject,
            version: (subject, 0),
            search: None,
            path: &[],
            waypoints: None,
            suggestion: &[],
            bones: board.bones().into(),
            cat: board.cat().map(|cat| Cow::Owned(Walker::new(grid, cat))),
            start: None,
            truth: None,
            class: None,
            attempt: None,
            village: None,
        }
    }

    fn show_lane(&mut self, lane: &'a Lane, step: usize) {
        self.version.1 = lane.id;
        self.search = lane.timeline().map(|timeline| (timeline, step.min(timeline.len())));
        self.cat = Some(Cow::Borrowed(&lane.cat));
        self.bones = match lane.fetched() {
            Some(fetched) => lane.errand.bones.iter().copied().filter(|&bone| bone != fetched).collect(),
            None => lane.errand.bones[..].into(),
        };
        let Some((timeline, outcome)) = lane.timeline().zip(lane.outcome()) else { return };
        let path = &outcome.path[..];
        if let Progress::Tracing(share @ ..1.0) = lane.progress {
            let traced = (path.len() as f32 * share).ceil() as usize;
            // Parents lead from where the search stopped to where it began.
            self.path = if timeline.options().backward { &path[..traced] } else { &path[path.len() - traced..] };
        } else {
            self.path = path;
            self.waypoints = outcome.waypoints.as_deref();
            self.suggestion = lane.better().map_or(&[], |better| &better.path);
        }
    }
}

/// Everything that a scene is derived from.
#[derive(SystemParam)]
pub(in crate::game) struct Stage<'w> {
    pub tab: Res<'w, Tab>,
    pub document: Res<'w, Document>,
    pub runs: Res<'w, Runs>,
    pub truth: Res<'w, TruthOverlay>,
    pub classroom: Res<'w, Classroom>,
    pub playground: Res<'w, Playground>,
    pub settings: Res<'w, Settings>,
    pub time: Res<'w, Time>,
}

impl Stage<'_> {
    pub fn scene(&self, pane: usize) -> Scene<'_> {
        let elsewhere = match *self.tab {
            Tab::Lessons => self.classroom.scene(),
            Tab::Play => self.playground.scene(),
            _ => None,
        };
        elsewhere.unwrap_or_else(|| self.document_scene(pane))
    }

    fn document_scene(&self, pane: usize) -> Scene<'_> {
        let board = self.document.board();
        let mut scene = Scene::still(board, Grid::of(self.document.options()), self.document.sheet().id);
        scene.version.0 = self.document.revision();
        scene.start = board.cat();
        if !self.tab.shows_document() {
            return scene;
        }
        scene.truth = self.truth.get();
        if let Some(lane) = self.runs.lanes.get(pane) {
            scene.show_lane(lane, self.runs.step);
        } else if let Some(errand) = &self.runs.errand {
            scene.cat = Some(Cow::Owned(Walker::new(scene.grid, errand.from)));
            scene.bones = errand.bones[..].into();
        }
        scene
    }
}
