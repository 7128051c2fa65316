//! The game with no window, drawing into an image one frame at a time.

use std::{
    sync::mpsc,
    thread,
    time::{Duration, Instant},
};

use bevy::{
    app::{PluginsState, TerminalCtrlCHandlerPlugin},
    camera::RenderTarget,
    prelude::*,
    render::{
        render_resource::TextureFormat,
        view::screenshot::{Screenshot, ScreenshotCaptured},
    },
    time::TimeUpdateStrategy,
    window::ExitCondition,
    winit::WinitPlugin,
};
use image::RgbImage;

use crate::{
    Map,
    game::{
        edit::{Document, Sheet, Source},
        engine,
        run::Runs,
        stage_plugin,
        store::{Achievements, Settings, peek_settings},
        ui::NoPanels,
        view::{self, Grid},
    },
};

const PATIENCE: Duration = Duration::from_mins(2);

pub(super) struct Studio {
    app: App,
    target: Handle<Image>,
    pub size: UVec2,
}

/// A picture in the board's proportions, wide enough for the caption.
fn picture_size(map: &Map) -> UVec2 {
    let board = Grid::of(&map.options).size(&map.board);
    let tile = (1100.0 / board.x).min(720.0 / board.y).min(72.0);
    UVec2::new(((board.x * tile) as u32 + 48).max(640), ((board.y * tile) as u32).max(72) + 48 + 96)
}

impl Studio {
    pub fn new(map: Map) -> Self {
        let size = picture_size(&map);
        let window = WindowPlugin { primary_window: None, exit_condition: ExitCondition::DontExit, ..default() };
        let mut app = App::new();
        app.add_plugins(engine::plugins(window).disable::<WinitPlugin>().disable::<TerminalCtrlCHandlerPlugin>());
        app.add_plugins((view::render_plugin, stage_plugin));
        app.insert_resource(NoPanels)
            .init_resource::<Achievements>()
            .insert_resource(Settings { reduced_motion: false, ..peek_settings() });
        app.insert_resource(Document::new(Sheet::new(map, Source::None)))
            .insert_resource(TimeUpdateStrategy::ManualDuration(Duration::ZERO));
        app.world_mut().resource_mut::<Runs>().playing = false;

        let target = Image::new_target_texture(size.x, size.y, TextureFormat::Rgba8UnormSrgb, None);
        let target = app.world_mut().resource_mut::<Assets<Image>>().add(target);
        let render_target = RenderTarget::Image(target.clone().into());
        app.add_systems(Startup, move |mut commands: Commands, camera: Single<Entity, With<Camera>>| {
            commands.entity(*camera).insert(render_target.clone());
        });
        while app.plugins_state() == PluginsState::Adding {
            thread::sleep(Duration::from_millis(5));
        }
        app.finish();
        app.cleanup();
        // The camera learns its size, and the pipelines and textures are made.
        (0..6).for_each(|_| app.update());
        Self { app, target, size }
    }

    pub fn runs(&mut self) -> Mut<'_, Runs> {
        self.app.world_mut().resource_mut::<Runs>()
    }

    /// Starts the search that is due, and runs it to its end, with any second opinion.
    pub fn finish_searching(&mut self) {
        self.app.update();
        while self.runs().lanes.iter().any(crate::game::run::Lane::is_working) {
            self.runs().lanes.iter_mut().for_each(|lane| lane.record_until(Instant::now() + PATIENCE));
            thread::sleep(Duration::from_millis(1));
        }
    }

    /// Draws the present state, with the figures' animation `seconds` further on.
    pub fn shoot(&mut self, seconds: f32) -> Result<RgbImage, String> {
        self.app.world_mut().resource_mut::<Time<Virtual>>().advance_by(Duration::from_secs_f32(seconds));
        let (sender, receiver) = mpsc::channel();
        self.app.world_mut().spawn(Screenshot::image(self.target.clone())).observe(
            move |captured: On<ScreenshotCaptured>| {
                let _ = sender.send(captured.image.clone());
            },
        );
        let started = Instant::now();
        while started.elapsed() < PATIENCE {
            self.app.update();
            if let Ok(image) = receiver.try_recv() {
                return image.try_into_dynamic().map(image::DynamicImage::into_rgb8).map_err(|error| error.to_string());
            }
        }
        Err(engine::Failure::stopped().to_string())
    }
}
