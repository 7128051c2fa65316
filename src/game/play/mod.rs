//! The Play tab: puzzles with dogs, and the village.

mod attempt;
mod replay;
mod scenery;
mod village;

use std::sync::Arc;

use bevy::prelude::*;

use self::replay::Replay;
pub(super) use self::{
    attempt::{Attempt, DOG_LEAVES_IN},
    village::{Planner, Village},
};
use super::{
    Phase,
    action::Action,
    edit::Document,
    run::frame_seconds,
    store::{Achievements, Settings},
    tab::Tab,
    ui::Notices,
    view::Scene,
};
use crate::{Map, Pos, puzzle::levels};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Playground>();
    app.add_systems(Update, obey_player.in_set(Phase::Edit).after(super::edit::apply_edits));
    app.add_systems(Update, advance_game.in_set(Phase::Search).run_if(resource_equals(Tab::Play)));
}

#[derive(Clone, Copy, Debug)]
pub(super) enum PlayAction {
    Level(usize),
    NextLevel,
    OwnBoard,
    Village,
    Puzzles,
    GoTo(Pos),
    Steer(IVec2),
    Undo,
    Restart,
    Hint,
    Demonstrate,
    ToggleSearch,
    Hedge(Pos),
    Plan(Planner),
}

/// Both games keep their place while the other is played.
#[derive(Resource, Default)]
pub(super) struct Playground {
    pub attempt: Option<Attempt>,
    pub village: Option<Village>,
    pub in_village: bool,
    pub shows_search: bool,
}

impl Playground {
    pub fn scene(&self) -> Option<Scene<'_>> {
        if self.in_village {
            self.village.as_ref().map(Village::scene)
        } else {
            self.attempt.as_ref().map(|attempt| attempt.scene(self.shows_search))
        }
    }

    pub fn is_busy(&self) -> bool {
        let replaying =
            |replay: &Option<Replay>| self.shows_search && replay.as_ref().is_some_and(|replay| !replay.is_over());
        if self.in_village {
            self.village.as_ref().is_some_and(|village| village.is_busy() || replaying(&village.replay))
        } else {
            self.attempt.as_ref().is_some_and(|attempt| attempt.is_busy() || replaying(&attempt.replay))
        }
    }

    fn replay(&mut self) -> Option<&mut Replay> {
        if self.in_village { self.village.as_mut()?.replay.as_mut() } else { self.attempt.as_mut()?.replay.as_mut() }
    }

    fn start_level(&mut self, index: usize) -> Result<(), String> {
        let Some(level) = levels().get(index) else { return Ok(()) };
        let map: Map = level.text.parse().map_err(|error| format!("Level {}: {error}", level.id))?;
        self.start(Attempt::new(Arc::new(map.board), map.title.unwrap_or_default(), Some(index))?);
        Ok(())
    }

    fn start(&mut self, attempt: Attempt) {
        (self.attempt, self.in_village) = (Some(attempt), false);
    }

    fn obey(&mut self, action: PlayAction, document: &Document) -> Result<(), String> {
        match (
            action,
            self.village.as_mut().filter(|_| self.in_village),
            self.attempt.as_mut().filter(|_| !self.in_village),
        ) {
            (PlayAction::Level(index), ..) => self.start_level(index)?,
            (PlayAction::OwnBoard, ..) => {
                let attempt = Attempt::new(document.board().clone(), document.sheet().name(), None);
                self.start(attempt.map_err(|problem| format!("Your board cannot be played as a puzzle: {problem}."))?);
            }
            (PlayAction::Puzzles, ..) => self.in_village = false,
            (PlayAction::Village, ..) => {
                if self.village.is_none() {
                    self.village = Some(Village::new()?);
                }
                self.in_village = true;
            }
            (PlayAction::ToggleSearch, ..) => {
                self.shows_search = !self.shows_search;
                self.replay().map(Replay::rewind);
            }
            (PlayAction::GoTo(pos), Some(village), _) => village.go_to(pos),
            (PlayAction::Steer(by), Some(village), _) => village.steer(by),
            (PlayAction::Hedge(pos), Some(village), _) => village.toggle_hedge(pos),
            (PlayAction::Plan(planner), Some(village), _) => village.planner = planner,
            (PlayAction::GoTo(pos), _, Some(attempt)) => attempt.go_to(pos),
            (PlayAction::Steer(by), _, Some(attempt)) => attempt.steer(by),
            (PlayAction::Undo, _, Some(attempt)) => attempt.undo(),
            (PlayAction::Restart, _, Some(attempt)) => attempt.restart(),
            (PlayAction::Hint, _, Some(attempt)) => (attempt.hinting, attempt.remark) = (!attempt.hinting, None),
            (PlayAction::Demonstrate, _, Some(attempt)) => attempt.demonstrate(),
            (PlayAction::NextLevel, _, Some(attempt)) => {
                let next = attempt.level.map_or(0, |level| (level + 1) % levels().len());
                self.start_level(next)?;
            }
            _ => {}
        }
        Ok(())
    }
}

fn obey_player(
    mut actions: MessageReader<Action>,
    mut playground: ResMut<Playground>,
    mut notices: ResMut<Notices>,
    mut tab: ResMut<Tab>,
    document: Res<Document>,
    achievements: Res<Achievements>,
) {
    let unplayed = || levels().iter().position(|level| !achievements.stars.contains_key(level.id)).unwrap_or(0);
    let first_visit = (*tab == Tab::Play && playground.attempt.is_none()).then(|| PlayAction::Level(unplayed()));
    let chosen =
        actions.read().filter_map(|action| if let Action::Play(action) = action { Some(*action) } else { None });
    for action in first_visit.into_iter().chain(chosen) {
        match playground.obey(action, &document) {
            Ok(()) if matches!(action, PlayAction::OwnBoard) => *tab = Tab::Play,
            Ok(()) => {}
            Err(problem) => notices.tell(problem),
        }
    }
}

fn advance_game(
    mut playground: ResMut<Playground>,
    mut achievements: ResMut<Achievements>,
    settings: Res<Settings>,
    time: Res<Time>,
) {
    let (playground, seconds) = (&mut *playground, frame_seconds(&time));
    if let Some(replay) = playground.replay() {
        replay.advance(if settings.reduced_motion { 1000.0 } else { seconds });
    }
    if let Some(village) = playground.village.as_mut().filter(|_| playground.in_village) {
        village.bare = playground.shows_search;
        village.advance(seconds);
    } else if let Some(attempt) = &mut playground.attempt {
        attempt.advance(seconds);
        if let Some((level, stars)) = attempt.level.zip(attempt.stars()) {
            achievements.win(levels()[level].id, stars);
        }
    }
}
