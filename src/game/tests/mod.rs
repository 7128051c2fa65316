//! The whole game with no window, played through its real input systems.

mod boundaries;
mod editing;
mod files;
mod finding;
mod graphs;
mod keyboards;
mod lessons;
mod linking;
mod playing;
mod stairs;
mod teaching;
mod touching;
mod watching;
mod world;

use std::{path::Path, thread, time::Duration};

use bevy::{
    input::{
        ButtonState,
        keyboard::{Key, KeyboardFocusLost, KeyboardInput},
    },
    prelude::*,
    state::app::StatesPlugin,
    time::{TimePlugin, TimeUpdateStrategy},
    window::{RequestRedraw, WindowFocused},
};
use bevy_egui::egui::{self, Event, Modifiers, PointerButton, Pos2};
use tempfile::TempDir;

use super::{
    Launch, MapAsset, Pace,
    base::platform::Folders,
    shell::{self, probe},
};
use crate::game::base::{
    action::Action,
    gui::{Gui, ScreenLayout},
};
use crate::game::world::{
    cat::{CatProgress, Mood, WalkStage},
    cheaper_path::CheaperPaths,
    map::{LoadingMap, TileMap},
    next_bone::is_over,
    pane::{InPane, Pane},
    path_follower::PathFollower,
    playhead::Playhead,
    reading::MapReading,
    search::LiveSearch,
    shown_map::ShownMap,
    shown_search::{ShownRun, ShownSearch},
};
use crate::{Board, Pos, Tile, formats::DEFAULT_MAP};

const FRAME: Duration = Duration::from_millis(50);
/// A wait that takes this many frames has failed.
const PATIENCE: usize = 5000;

struct Game {
    app: App,
    gui: egui::Context,
    size: egui::Vec2,
    scale: f32,
    events: Vec<Event>,
    texts: Vec<(String, Pos2)>,
    _home: Option<TempDir>,
}

fn launch(map: &str, pace: Option<Pace>) -> Launch {
    let map = MapAsset::parse("test", map.as_bytes());
    Launch {
        map: Some(map.unwrap()),
        pace,
        ..default()
    }
}

impl Game {
    fn default_map() -> Self {
        Self::on(DEFAULT_MAP)
    }

    fn on(map: &str) -> Self {
        let mut game = Self::unstarted(launch(map, None));
        game.frame();
        game
    }

    fn unstarted(launch: Launch) -> Self {
        let home = tempfile::tempdir().unwrap();
        let game = Self::at_home(home.path(), launch);
        Self {
            _home: Some(home),
            ..game
        }
    }

    /// A game that keeps its files under `home`.
    fn at_home(home: &Path, launch: Launch) -> Self {
        let folders = Folders {
            config: Some(home.join("config")),
            data: Some(home.join("data")),
        };
        let mut game = Self::made_of(|app| app.insert_resource(folders).add_plugins(shell::plugin));
        launch.start(&mut game.app);
        game
    }

    /// Stands in for the window and the renderer.
    fn made_of(plugins: impl FnOnce(&mut App) -> &mut App) -> Self {
        let (mut app, gui) = (App::new(), egui::Context::default());
        app.add_plugins((
            TaskPoolPlugin::default(),
            TimePlugin,
            AssetPlugin::default(),
            StatesPlugin,
        ));
        app.init_asset::<Image>()
            .init_asset::<TextureAtlasLayout>()
            .init_asset::<Mesh>()
            .init_asset::<ColorMaterial>();
        app.add_message::<KeyboardInput>()
            .add_message::<KeyboardFocusLost>()
            .add_message::<WindowFocused>();
        app.add_message::<CursorLeft>()
            .add_message::<FileDragAndDrop>()
            .add_message::<RequestRedraw>();
        plugins(
            app.insert_resource(TimeUpdateStrategy::ManualDuration(FRAME))
                .insert_resource(Gui::new(gui.clone())),
        );
        Self {
            app,
            gui,
            size: egui::vec2(1280.0, 720.0),
            scale: 1.0,
            events: Vec::new(),
            texts: Vec::new(),
            _home: None,
        }
    }

    fn frame(&mut self) {
        let screen_rect = Some(egui::Rect::from_min_size(
            Pos2::ZERO,
            self.size / self.gui.zoom_factor(),
        ));
        let mut input = egui::RawInput {
            screen_rect,
            events: std::mem::take(&mut self.events),
            ..default()
        };
        input
            .viewports
            .entry(input.viewport_id)
            .or_default()
            .native_pixels_per_point = Some(self.scale);
        self.gui.begin_pass(input);
        self.app.update();
        let mut output = self.gui.end_pass();
        output.textures_delta.clear();
        self.texts = probe::texts(&output.shapes);
    }

    fn frames(&mut self, count: usize) {
        (0..count).for_each(|_| self.frame());
    }

    #[track_caller]
    fn wait(&mut self, done: impl Fn(&mut Self) -> bool) {
        for _ in 0..PATIENCE {
            if done(self) {
                return;
            }
            self.frame();
            // Lets a worker thread run.
            thread::sleep(Duration::from_micros(500));
        }
        panic!(
            "it never happened; the screen says {:?}",
            self.texts.iter().map(|(text, _)| text).collect::<Vec<_>>()
        );
    }

    #[track_caller]
    fn wait_for_text(&mut self, part: &str) {
        self.wait(|game| game.says(part));
    }

    fn wait_for_mood(&mut self, mood: Mood) {
        self.wait(|game| game.cat_part::<Mood>() == &mood);
    }

    fn finish_loading(&mut self) {
        self.wait(|game| {
            !game.get::<MapReading>().is_working()
                && !game.app.world().contains_resource::<LoadingMap>()
        });
    }

    fn send(&mut self, action: impl Into<Action>) {
        action.into().perform(self.app.world_mut());
        self.finish_loading();
        self.frames(2);
    }

    /// Whether the next frame asks for another.
    fn is_busy(&mut self) -> bool {
        self.app
            .world_mut()
            .resource_mut::<Messages<RequestRedraw>>()
            .clear();
        self.frame();
        !self.get::<Messages<RequestRedraw>>().is_empty()
    }

    fn get<T: Resource>(&self) -> &T {
        self.app.world().resource()
    }

    /// Every `C`, with its entity.
    fn all<C: Component>(&self) -> Vec<(EntityRef<'_>, &C)> {
        self.app
            .world()
            .iter_entities()
            .filter_map(|entity| Some((entity, entity.get()?)))
            .collect()
    }

    fn board(&self) -> &Board {
        &self.get::<TileMap>().board
    }

    /// The board on screen, which may be a mode's.
    fn shown(&mut self) -> Board {
        self.app
            .world_mut()
            .run_system_cached(|map: ShownMap| Board::clone(map.board()))
            .unwrap()
    }

    fn search(&self) -> &LiveSearch {
        self.get()
    }

    fn playhead(&self) -> &Playhead {
        self.get()
    }

    /// The run that the pane of this index shows.
    fn nth_run(&self, index: usize) -> Option<ShownRun<'_>> {
        let run = self.search().results().get(index)?.as_ref().ok()?;
        Some(ShownRun::new(
            run,
            self.playhead(),
            self.app.world().get_resource(),
        ))
    }

    fn run(&self) -> ShownRun<'_> {
        self.nth_run(0).unwrap()
    }

    fn walk_stage(&self) -> WalkStage {
        self.get::<CatProgress>().stage(self.run().id)
    }

    fn cheaper_path(&self) -> Option<&crate::Outcome> {
        self.get::<CheaperPaths>().than(self.run())
    }

    fn is_over(&mut self) -> bool {
        let ask = |search: ShownSearch, progress: Res<CatProgress>| is_over(&search, &progress);
        self.app.world_mut().run_system_cached(ask).unwrap()
    }

    fn nth_pane(&self, index: usize) -> (Entity, Pane) {
        self.all::<Pane>()
            .into_iter()
            .find(|(_, pane)| pane.index == index)
            .map(|(entity, pane)| (entity.id(), pane.clone()))
            .unwrap()
    }

    fn pane(&self) -> Pane {
        self.nth_pane(0).1
    }

    fn layout(&self) -> ScreenLayout {
        self.get::<ScreenLayout>().clone()
    }

    fn path(&self) -> Vec<Pos> {
        self.nth_run(0).map_or(Vec::new(), |run| run.path().into())
    }

    /// A component of the first pane's cat.
    fn cat_part<C: Component>(&self) -> &C {
        let is_first =
            |(cat, _): &(EntityRef, _)| cat.get::<InPane>().unwrap().0 == self.nth_pane(0).0;
        self.all::<PathFollower>()
            .into_iter()
            .find(is_first)
            .unwrap()
            .0
            .get()
            .unwrap()
    }

    fn cat(&self) -> Pos {
        self.cat_part::<PathFollower>().tile
    }

    fn walls(&self) -> Vec<(u32, u32)> {
        self.board()
            .positions()
            .filter(|&pos| self.board().tile(pos) == Tile::Wall)
            .map(Into::into)
            .collect()
    }

    fn says(&self, part: &str) -> bool {
        self.texts.iter().any(|(text, _)| text.contains(part))
    }

    fn key(&mut self, key_code: KeyCode, logical_key: Key, state: ButtonState) {
        let window = Entity::PLACEHOLDER;
        self.app.world_mut().write_message(KeyboardInput {
            key_code,
            logical_key,
            state,
            text: None,
            repeat: false,
            window,
        });
    }

    /// Presses and releases each key of `chords`, such as `"ctrl+z right"`, within one frame a chord.
    fn keys(&mut self, chords: &str) {
        for chord in chords.split(' ') {
            let keys = chord.split('+').map(|name| match name {
                "ctrl" => (KeyCode::ControlLeft, Key::Control),
                "shift" => (KeyCode::ShiftLeft, Key::Shift),
                "space" => (KeyCode::Space, Key::Space),
                "enter" => (KeyCode::Enter, Key::Enter),
                "up" => (KeyCode::ArrowUp, Key::ArrowUp),
                "down" => (KeyCode::ArrowDown, Key::ArrowDown),
                "left" => (KeyCode::ArrowLeft, Key::ArrowLeft),
                "right" => (KeyCode::ArrowRight, Key::ArrowRight),
                letter => (KeyCode::F35, Key::Character(letter.into())),
            });
            keys.clone()
                .for_each(|(place, key)| self.key(place, key, ButtonState::Pressed));
            keys.rev()
                .for_each(|(place, key)| self.key(place, key, ButtonState::Released));
            self.frame();
            self.finish_loading();
            self.frame();
        }
    }

    /// Types into the field that has the focus, and presses Enter.
    fn enter(&mut self, text: &str) {
        self.frames(2);
        self.events.push(Event::Text(text.into()));
        self.frame();
        self.events.push(Event::Key {
            key: egui::Key::Enter,
            physical_key: None,
            pressed: true,
            repeat: false,
            modifiers: Modifiers::NONE,
        });
        self.frames(3);
    }

    fn at(&self, tile: impl Into<Pos>) -> Pos2 {
        self.pane().centre(tile.into())
    }

    fn point(&mut self, at: Pos2) {
        self.events.push(Event::PointerMoved(at));
        self.frames(2);
    }

    fn button(&mut self, pos: Pos2, button: PointerButton, pressed: bool) {
        self.events.extend([
            Event::PointerMoved(pos),
            Event::PointerButton {
                pos,
                button,
                pressed,
                modifiers: Modifiers::NONE,
            },
        ]);
        self.frame();
    }

    fn drag(&mut self, from: Pos2, to: Pos2) {
        self.button(from, PointerButton::Primary, true);
        self.button(to, PointerButton::Primary, false);
    }

    fn drag_tiles(&mut self, from: (u32, u32), to: (u32, u32)) {
        self.drag(self.at(from), self.at(to));
    }

    fn click(&mut self, tile: impl Into<Pos>) {
        let at = self.at(tile);
        self.drag(at, at);
    }

    fn right_click(&mut self, tile: (u32, u32)) {
        self.button(self.at(tile), PointerButton::Secondary, true);
        self.button(self.at(tile), PointerButton::Secondary, false);
    }

    /// Clicks the topmost widget whose text begins with `label`.
    #[track_caller]
    fn press(&mut self, label: &str) {
        let at = self
            .texts
            .iter()
            .rfind(|(text, at)| text.starts_with(label) && !self.layout().caption.contains(*at))
            .unwrap_or_else(|| panic!("no {label:?} in {:?}", self.texts))
            .1;
        self.point(at);
        self.drag(at, at);
        self.frames(3);
    }
}
