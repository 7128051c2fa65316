//! Step 4: move a cat along the path.
//!
//! A cat is an entity with a [`Sprite`], a [`PathFollower`] and a [`Mood`]. Three small systems share the work: one
//! hands it the path, one moves its [`Transform`], and one picks its row of the sprite sheet. The puzzles and the
//! village spawn cats of their own and give them other paths; the last two systems move those as well.

use std::collections::VecDeque;

use bevy::sprite::Anchor;

use super::prelude::*;
use crate::search::takes_link;

/// Tiles a second on bare floor.
pub const STROLL: f32 = 4.0;
/// However long the path, the cat hurries enough to walk it in this many seconds.
const LONGEST_WALK: f32 = 12.0;
/// Going into a link takes as long as this many tiles of floor, and so does coming out.
const DIVE: f32 = 1.6;
/// How long the cat enjoys one bone before it looks for the next, in seconds.
pub const SNACK: f32 = 1.2;

pub(super) fn plugin(app: &mut App) {
    let moving = (spawn_cats, fetch_bones, follow_paths);
    app.add_systems(Update, moving.chain().in_set(Phase::Move));
    app.add_systems(Update, go_for_next_bone.in_set(Phase::Prepare));
    app.add_systems(Update, show_moods.in_set(Phase::Draw));
    app.stay_awake_while(
        |cats: Query<(&PathFollower, Has<Fetcher>)>, search: Res<LiveSearch>| {
            search.playing
                && cats
                    .iter()
                    .any(|(cat, fetches)| cat.is_walking() || (fetches && !search.is_over()))
        },
    );
}

/// Everything that a cat entity is made of.
pub fn cat(art: &Art, sheet: SpriteSheet, pane: Entity, tile: Pos) -> impl Bundle + use<> {
    (
        Name::new("Cat"),
        art.sprite(AtlasCell(sheet, 0, 4)),
        Anchor(Vec2::new(0.0, -0.05)),
        Transform::from_xyz(0.0, 0.0, z::CAT),
        Figure::always_visible(1.0),
        PathFollower::on(tile),
        Mood::Idle,
        InPane(pane),
    )
}

/// A cat that walks the path which its pane's search finds.
#[derive(Component)]
pub struct Fetcher;

#[derive(Component)]
#[require(Girth)]
pub struct PathFollower {
    /// The last tile that it stood on, and could set out from.
    pub tile: Pos,
    /// The stops still to come, each with whether the way there is through a link.
    route: VecDeque<(Pos, bool)>,
    /// How far through that link it is: going in up to 1, and coming out up to 2.
    dive: f32,
    /// Tiles of floor a second.
    speed: f32,
    /// Whether its transform has yet to be put on `tile`.
    is_new: bool,
}

#[derive(Component, Clone, Copy, Debug, PartialEq, Eq)]
#[require(Animation)]
pub enum Mood {
    Idle,
    Walking(Facing),
    Pleased,
    LetDown,
}

/// In the order of the sheet's rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Facing {
    South,
    North,
    East,
    West,
}

/// A cat that is pleased without hugging a bone.
#[derive(Component)]
pub struct EmptyPawed;

/// Keeps one fetching cat in each pane, while the map that is shown wants one.
fn spawn_cats(
    mut commands: Commands,
    cats: Query<(Entity, &InPane), With<Fetcher>>,
    panes: Query<(Entity, &Pane)>,
    map: ShownMap,
    art: Res<Art>,
) {
    let Some(start) = map.board().cat().filter(|_| map.fetcher().is_some()) else {
        return cats
            .iter()
            .for_each(|(entity, _)| commands.entity(entity).despawn());
    };
    for (entity, pane) in panes
        .iter()
        .filter(|(entity, _)| cats.iter().all(|(_, home)| home.0 != *entity))
    {
        let sheet = if pane.index == 0 {
            SpriteSheet::Cat
        } else {
            SpriteSheet::Rival
        };
        commands.spawn((cat(&art, sheet, entity, start), Fetcher));
    }
}

/// The cat waits at the start until the path is traced, walks it, and rests.
fn fetch_bones(
    mut cats: Query<(&mut PathFollower, &mut Mood, &InPane), With<Fetcher>>,
    mut search: ResMut<LiveSearch>,
    panes: Query<&Pane>,
    map: ShownMap,
    hand: Res<Hand>,
    settings: Res<Settings>,
    time: Res<Time>,
) -> Result {
    let start = search
        .errand
        .as_ref()
        .map(|errand| errand.from)
        .or(map.board().cat())
        .unwrap_or_default();
    let may_move = search.playing && !hand.is_drawing();
    for (mut follower, mut mood, pane) in &mut cats {
        let Some(Ok(run)) = search.runs.get_mut(panes.get(pane.0)?.index) else {
            (*follower, *mood) = (PathFollower::on(start), Mood::Idle);
            continue;
        };
        match run.progress {
            Progress::Tracing(_)
                if run.outcome().is_some_and(|outcome| outcome.path.is_empty()) =>
            {
                run.progress = Progress::Resting(0.0);
            }
            Progress::Tracing(1.0..) if may_move => {
                let seconds = if settings.reduced_motion {
                    0.001
                } else {
                    walk_seconds(run)
                };
                let stops = run
                    .outcome()
                    .and_then(|outcome| outcome.waypoints.as_deref())
                    .unwrap_or(run.path());
                *follower = PathFollower::on(start);
                follower.follow(stops, STROLL.max(effort(run) / seconds));
                for (stop, before) in follower.route.iter_mut().skip(1).zip(stops) {
                    stop.1 = dives(run, *before, stop.0);
                }
                (run.progress, *mood) = (Progress::Walking, Mood::Idle);
            }
            Progress::Searching | Progress::Tracing(_) => {
                (*follower, *mood) = (PathFollower::on(start), Mood::Idle)
            }
            Progress::Walking if follower.is_walking() => {}
            Progress::Walking => run.progress = Progress::Resting(0.0),
            Progress::Resting(since) if may_move => {
                run.progress = Progress::Resting(since + time.delta_secs())
            }
            Progress::Resting(_) => {}
        }
        if let Progress::Resting(_) = run.progress {
            *follower = PathFollower::on(run.path().last().copied().unwrap_or(start));
            *mood = if run.arrived_at().is_some() {
                Mood::Pleased
            } else {
                Mood::LetDown
            };
        }
    }
    Ok(())
}

/// A mode's own search is for one bone.
fn go_for_next_bone(mut search: ResMut<LiveSearch>, map: ShownMap) {
    if search
        .run(0)
        .is_some_and(|run| matches!(run.progress, Progress::Resting(SNACK..)))
        && let Some(errand) = search.next_errand()
    {
        match map.stand_in {
            None => search.clear(Some(errand)),
            Some(_) => search.playing = false,
        }
    }
}

/// Moves every cat toward its next stop, by the time that has passed. Dearer ground is slower.
pub fn follow_paths(
    mut cats: Query<(&mut PathFollower, &mut Transform, &mut Mood, &Girth)>,
    search: Res<LiveSearch>,
    map: ShownMap,
    time: Res<Time>,
) {
    for (mut follower, mut transform, mut mood, girth) in &mut cats {
        let (board, shape) = (map.board().places(girth.0), map.shape());
        let is_new = std::mem::take(&mut follower.is_new);
        let mut at = if is_new {
            shape.centre(follower.tile)
        } else {
            transform.translation.xy() - girth.offset()
        };
        let mut distance = if search.playing {
            follower.speed * time.delta_secs()
        } else {
            0.0
        };
        while let Some(&(stop, is_link)) = follower.route.front().filter(|_| distance > 1e-6) {
            if is_link {
                distance = follower.dive_on(distance);
                at = shape.centre(follower.tile);
                *mood = Mood::Walking(if follower.tile == stop {
                    Facing::South
                } else {
                    Facing::North
                });
                continue;
            }
            let (ahead, slowness) = (shape.centre(stop) - at, slowness(board, follower.tile));
            // Short strides, so that a long straight line notices the ground that it crosses.
            let stride = (distance / slowness).min(if board.is_graph() { f32::MAX } else { 0.25 });
            if ahead.length() <= stride.max(1e-3) {
                distance -= ahead.length() * slowness;
                (at, follower.tile) = (shape.centre(stop), stop);
                follower.route.pop_front();
                continue;
            }
            distance -= stride * slowness;
            at += ahead.normalize() * stride;
            *mood = Mood::Walking(facing(ahead));
            // Squeezing past a corner, the cat's middle may brush a wall.
            let under = (!board.is_graph())
                .then(|| shape.tile_at(board, at))
                .flatten();
            follower.tile = under
                .filter(|&tile| !board.tile(tile).is_blocked())
                .unwrap_or(follower.tile);
        }
        transform.translation = (at + girth.offset()).extend(z::CAT);
        transform.scale = Vec2::splat((1.0 - follower.dive).abs()).extend(1.0);
    }
}

/// Each mood is a row of the cat's sprite sheet. `sprites.rs` runs through the row's frames.
fn show_moods(mut cats: Query<(&Mood, &mut Animation, Has<EmptyPawed>)>) {
    for (mood, mut animation, empty_pawed) in &mut cats {
        *animation = match *mood {
            Mood::Walking(facing) => Animation::new(facing as u8, 12.0),
            Mood::Idle => Animation::new(4, 2.5),
            Mood::Pleased => Animation::new(if empty_pawed { 7 } else { 5 }, 2.5),
            Mood::LetDown => Animation::new(6, 2.5),
        };
    }
}

impl PathFollower {
    /// Standing still on `tile`.
    pub fn on(tile: Pos) -> Self {
        Self {
            tile,
            route: VecDeque::new(),
            dive: 0.0,
            speed: 0.0,
            is_new: true,
        }
    }

    /// Walks in straight lines through `stops`, from wherever it is now.
    pub fn follow(&mut self, stops: &[Pos], speed: f32) {
        (self.route, self.speed) = (stops.iter().map(|stop| (*stop, false)).collect(), speed);
    }

    /// Goes on through the link to its next stop. Gives what is left of `distance`.
    fn dive_on(&mut self, distance: f32) -> f32 {
        self.dive += distance / DIVE;
        if let Some(&(exit, _)) = self.route.front().filter(|_| self.dive >= 1.0) {
            self.tile = exit;
        }
        if self.dive < 2.0 {
            return 0.0;
        }
        self.route.pop_front();
        (std::mem::take(&mut self.dive) - 2.0) * DIVE
    }

    pub fn is_walking(&self) -> bool {
        !self.route.is_empty()
    }
}

/// How many times longer than floor the tile at `pos` takes to cross. The root keeps a cost of 255 watchable.
fn slowness(board: &Board, pos: Pos) -> f32 {
    f32::from(board.tile(pos).cost().unwrap_or(1)).sqrt()
}

/// The path's length, in tiles of floor that would take as long.
fn effort(run: &Run) -> f32 {
    let (places, shape) = (
        run.timeline.places(),
        TileShape::of(run.timeline.board(), run.timeline.options()),
    );
    let leg = |pair: &[Pos]| match shape {
        TileShape::Nodes(_) => shape.centre(pair[0]).distance(shape.centre(pair[1])),
        _ if dives(run, pair[0], pair[1]) => 2.0 * DIVE,
        _ => slowness(places, pair[1]),
    };
    run.path().windows(2).map(leg).sum()
}

/// A graph's edges are walked, and a board's links are gone through.
fn dives(Run { timeline, .. }: &Run, from: Pos, to: Pos) -> bool {
    !timeline.board().is_graph()
        && takes_link(timeline.board(), from, to, timeline.options()).is_some()
}

pub fn walk_seconds(run: &Run) -> f32 {
    (effort(run) / STROLL).clamp(0.001, LONGEST_WALK)
}

fn facing(heading: Vec2) -> Facing {
    match (
        heading.x.abs() >= heading.y.abs() * 0.5,
        heading.x > 0.0,
        heading.y < 0.0,
    ) {
        (true, true, _) => Facing::East,
        (true, false, _) => Facing::West,
        (false, _, true) => Facing::South,
        (false, _, false) => Facing::North,
    }
}
