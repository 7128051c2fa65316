//! The game with no window, drawing into an image one frame at a time.

use std::{sync::mpsc, time::Duration};

use bevy::{
    app::PluginsState,
    camera::RenderTarget,
    platform::time::Instant,
    prelude::*,
    render::{
        render_resource::TextureFormat,
        settings::RenderResources,
        view::screenshot::{Screenshot, ScreenshotCaptured},
    },
    time::TimeUpdateStrategy,
    window::ExitCondition,
    winit::WinitPlugin,
};
use image::RgbImage;

use crate::game::base::{Settings, action::Action, platform};
use crate::game::shell::{Launch, caption, engine, render};
use crate::game::world::{
    cat::{CatProgress, WalkStage},
    cheaper_path::CheaperPaths,
    import::MapSource,
    map::{MapAsset, TileMap},
    next_bone::next_endpoints,
    pace::Pace,
    playhead::Playback,
    search::{Endpoints, ExpandTo, LAST_STEP, LiveSearch},
    shown_search::{ShownRun, ShownSearch},
};
use crate::{
    Map,
    game::{base, world},
};

const PATIENCE: Duration = Duration::from_mins(2);

pub struct Studio {
    app: App,
    target: Handle<Image>,
    pub size: UVec2,
}

/// A picture in the board's proportions, wide enough for the caption.
fn picture_size(map: &TileMap) -> UVec2 {
    let board = map.shape().bounds(&map.board).size();
    let tile = (1100.0 / board.x).min(720.0 / board.y).min(72.0);
    UVec2::new(
        ((board.x * tile) as u32 + 48).max(640),
        ((board.y * tile) as u32).max(72) + 48 + 96,
    )
}

impl Studio {
    /// A studio whose search is at `step`, or with none, at its end.
    pub async fn at(
        map: Map,
        settings: Settings,
        renderer: Option<RenderResources>,
        step: Option<usize>,
    ) -> Result<Self, String> {
        let mut studio = Self::new(map, settings, renderer).await;
        let last = studio.seek(step.unwrap_or(LAST_STEP)).await?;
        match step.filter(|&step| step > last) {
            Some(step) => Err(format!(
                "--step {step} is past the end: this search has {last} steps"
            )),
            None => Ok(studio),
        }
    }

    async fn new(map: Map, settings: Settings, renderer: Option<RenderResources>) -> Self {
        let map = TileMap::new(map, MapSource::None);
        let size = picture_size(&map);
        let window = WindowPlugin {
            primary_window: None,
            exit_condition: ExitCondition::DontExit,
            ..default()
        };
        let mut app = App::new();
        app.add_plugins(engine::plugins(window, renderer).disable::<WinitPlugin>());
        app.add_plugins((render::plugin, base::plugin, world::plugin, caption::plugin));
        app.insert_resource(Settings {
            reduced_motion: false,
            ..settings
        });
        let map = MapAsset {
            map,
            notices: Vec::new(),
        };
        app.insert_resource(TimeUpdateStrategy::ManualDuration(Duration::ZERO));
        app.world_mut()
            .resource_mut::<Time<Virtual>>()
            .set_max_delta(Duration::MAX);
        // Only seeks move the search.
        Launch {
            map: Some(map),
            lesson: None,
            paused: true,
            pace: Some(Pace::PerSecond(0.0)),
        }
        .start(&mut app);

        let target = Image::new_target_texture(size.x, size.y, TextureFormat::Rgba8UnormSrgb, None);
        let target = app.world_mut().resource_mut::<Assets<Image>>().add(target);
        let render_target = RenderTarget::Image(target.clone().into());
        app.add_observer(move |camera: On<Add, Camera2d>, mut commands: Commands| {
            commands.entity(camera.entity).insert(render_target.clone());
        });
        while app.plugins_state() == PluginsState::Adding {
            platform::next_turn().await;
        }
        app.finish();
        app.cleanup();
        // The camera learns its size, and the pipelines and textures are made.
        let mut studio = Self { app, target, size };
        for _ in 0..6 {
            studio.frame().await;
        }
        studio
    }

    /// In a browser, tasks and the graphics card get on only between frames.
    async fn frame(&mut self) {
        self.app.update();
        platform::next_turn().await;
    }

    /// Triggers an event in the game, at once.
    pub fn send(&mut self, event: impl Into<Action>) {
        event.into().perform(self.app.world_mut());
    }

    fn search(&self) -> &LiveSearch {
        self.app.world().resource()
    }

    pub fn run(&self) -> Result<ShownRun<'_>, String> {
        let run = self
            .search()
            .runs()
            .next()
            .ok_or("the search did not start")?;
        Ok(ShownRun::new(run, self.app.world().resource(), None))
    }

    pub fn is_cat_resting(&self) -> Result<bool, String> {
        let stage = self
            .app
            .world()
            .resource::<CatProgress>()
            .stage(self.run()?.id);
        Ok(matches!(stage, WalkStage::Resting(_)))
    }

    /// The search for the next bone, if the cat has one and there are more.
    pub fn next_endpoints(&mut self) -> Option<Endpoints> {
        let ask =
            |search: ShownSearch, progress: Res<CatProgress>| next_endpoints(&search, &progress);
        self.app.world_mut().run_system_cached(ask).ok()?
    }

    /// Lets `seconds` of the game go by in one frame.
    pub fn pass(&mut self, seconds: f32) {
        self.app
            .insert_resource(TimeUpdateStrategy::ManualDuration(Duration::from_secs_f32(
                seconds,
            )))
            .update();
        self.app
            .insert_resource(TimeUpdateStrategy::ManualDuration(Duration::ZERO));
    }

    /// Brings the search to `step`, or to its end if that is sooner. Gives the step reached.
    pub async fn seek(&mut self, step: usize) -> Result<usize, String> {
        while self.search().results().is_empty() {
            self.frame().await;
        }
        let timeline = self.run()?.timeline;
        if timeline.len() < step && timeline.outcome().is_none() {
            self.app.world_mut().write_message(ExpandTo {
                step,
                budget: PATIENCE,
            });
            self.frame().await;
        }
        self.send(Playback::Seek(step));
        Ok(step.min(self.run()?.timeline.len()))
    }

    /// Draws the present state, once any second opinion on the path is in.
    pub async fn shoot(&mut self) -> Result<RgbImage, String> {
        while self.app.world().resource::<CheaperPaths>().is_working() {
            self.frame().await;
        }
        let (sender, receiver) = mpsc::channel();
        self.app
            .world_mut()
            .spawn(Screenshot::image(self.target.clone()))
            .observe(move |captured: On<ScreenshotCaptured>| {
                let _ = sender.send(captured.image.clone());
            });
        let started = Instant::now();
        while started.elapsed() < PATIENCE {
            self.frame().await;
            if let Ok(image) = receiver.try_recv() {
                return image
                    .try_into_dynamic()
                    .map(image::DynamicImage::into_rgb8)
                    .map_err(|error| error.to_string());
            }
        }
        Err(engine::Failure::stopped().to_string())
    }
}
