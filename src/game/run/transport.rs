//! Play, pause, step and seek.

use bevy::prelude::*;

use super::{Pace, Runs};
use crate::{
    Pos,
    game::{action::Action, edit::Document, ui::Notices},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::game) enum Milestone {
    Opened,
    Closed,
}

impl Milestone {
    pub fn word(self) -> &'static str {
        match self {
            Self::Opened => "opened",
            Self::Closed => "closed",
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(in crate::game) enum Transport {
    PlayOrPause,
    Forward,
    Back,
    Restart,
    SkipToEnd,
    Seek(usize),
    SetPace(Pace),
    Faster,
    Slower,
    RunUntil(Pos, Milestone),
}

impl Runs {
    /// The step at which the awaited tile is opened or closed: the next such step, or else the first.
    pub(super) fn milestone_step(&self) -> Option<usize> {
        let (pos, milestone) = self.until?;
        let history = self.lanes.first()?.timeline()?.history(pos);
        let mut was_open = false;
        let steps: Vec<usize> = history
            .into_iter()
            .filter_map(|(step, state)| {
                let newly = std::mem::replace(&mut was_open, !state.closed) == state.closed;
                (newly && state.closed == (milestone == Milestone::Closed)).then_some(step)
            })
            .collect();
        steps.iter().find(|&&step| step > self.step).or(steps.first()).copied()
    }

    fn pause_at(&mut self, step: usize) {
        (self.playing, self.skipping, self.until) = (false, false, None);
        self.seek(step);
    }
}

pub(super) fn obey_transport(
    mut actions: MessageReader<Action>,
    mut runs: ResMut<Runs>,
    mut notices: ResMut<Notices>,
    document: Res<Document>,
) {
    let runs = &mut *runs;
    for action in actions.read() {
        let Action::Transport(transport) = *action else { continue };
        match transport {
            Transport::PlayOrPause if runs.is_over() && !runs.lanes.is_empty() => {
                runs.clear(None);
                runs.playing = true;
            }
            Transport::PlayOrPause => runs.playing = !runs.playing,
            // Past the last step comes the walk.
            Transport::Forward if runs.is_recorded() && runs.step == runs.last_step() => runs.playing = true,
            Transport::Forward => runs.pause_at(runs.step + 1),
            Transport::Back => runs.pause_at(runs.step.saturating_sub(1)),
            Transport::Seek(step) => runs.pause_at(step),
            Transport::Restart => runs.clear(None),
            Transport::SkipToEnd => (runs.skipping, runs.playing, runs.until) = (true, true, None),
            Transport::SetPace(pace) => runs.chosen_pace = Some(pace),
            Transport::Faster => runs.chosen_pace = Some(runs.pace(&document).faster()),
            Transport::Slower => runs.chosen_pace = Some(runs.pace(&document).slower()),
            Transport::RunUntil(pos, milestone) => {
                (runs.until, runs.playing, runs.skipping) = (Some((pos, milestone)), true, false);
            }
        }
    }
    if let Some((pos, milestone)) = runs.until
        && runs.is_recorded()
        && runs.milestone_step().is_none()
    {
        notices.tell(format!("{pos} is never {} in this search.", milestone.word()));
        runs.pause_at(runs.step);
    }
}
