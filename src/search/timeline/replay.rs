//! A past step is not stored but done again, by the same code, on the tiles as they then were.

use std::collections::HashMap;

use super::Timeline;
use crate::search::{
    Score, Side, Status, Step,
    expansion::Expansion,
    front::{Gain, Gainers, Tiles, UNREACHED},
    listener::OneStep,
    plan::Plan,
};

impl Timeline {
    /// Step `k`, counted from 1, exactly as [`Search::step`](crate::Search::step) gave it.
    pub(crate) fn step(&self, k: usize) -> Option<Step> {
        let taken = (1..=self.len())
            .contains(&k)
            .then(|| self.log.moments[k].taken as usize)?;
        let change = self.log.changes[taken];
        let (side, cell) = (
            change.side(),
            self.board().grid().cell(self.log.pos(change.tile())),
        );
        let mut past = Past {
            timeline: self,
            side,
            k: k - 1,
            written: HashMap::new(),
            gainers: Gainers::new(),
        };
        past.written.insert(
            cell,
            Known {
                closed: true,
                ..past.known(cell)
            },
        );
        let mut step = OneStep::default();
        Expansion::<_, _, false>::new(self.plan(), self.places(), side, &mut past, &mut step)
            .expand(cell, self.score(taken).f.0);
        let goal = k == self.len()
            && self
                .outcome()
                .is_some_and(|outcome| outcome.status == Status::Found);
        step.0.map(|step| Step { goal, ..step })
    }
}

/// One side's tiles at step `k`, under whatever has been written since.
struct Past<'a> {
    timeline: &'a Timeline,
    side: Side,
    k: usize,
    written: HashMap<usize, Known>,
    gainers: Gainers,
}

#[derive(Clone, Copy)]
struct Known {
    g: u64,
    parent: usize,
    closed: bool,
}

impl Past<'_> {
    fn known(&self, cell: usize) -> Known {
        let (log, grid) = (&self.timeline.log, self.timeline.board().grid());
        let recorded = || {
            let change = log.change_at(log.tile(grid.pos(cell)), self.side, self.k)?;
            let parent = self
                .timeline
                .parent(change)
                .map_or(0, |parent| grid.cell(parent));
            Some(Known {
                g: log.changes[change].g,
                parent,
                closed: self.timeline.is_closed(change, self.k),
            })
        };
        self.written
            .get(&cell)
            .copied()
            .or_else(recorded)
            .unwrap_or(Known {
                g: UNREACHED,
                parent: 0,
                closed: false,
            })
    }
}

impl Tiles for Past<'_> {
    fn g(&self, cell: usize) -> u64 {
        self.known(cell).g
    }

    fn is_closed(&self, cell: usize) -> bool {
        self.known(cell).closed
    }

    fn parent(&self, cell: usize) -> usize {
        self.known(cell).parent
    }

    fn gain<const PLAIN: bool>(
        &mut self,
        _: &Plan,
        cell: usize,
        parent: usize,
        score: Score,
        gain: Gain,
    ) {
        self.written.insert(
            cell,
            Known {
                g: score.g.0,
                parent,
                closed: gain == Gain::Propagated,
            },
        );
    }

    fn gainers(&mut self) -> &mut Gainers {
        &mut self.gainers
    }
}
