//! Runs the game with no window, drawing into an image.
//!
//! Usually `App::run` takes over the thread and follows the clock. Here we call `App::update`
//! ourselves, once for each frame, and say how much time has passed. So a recording comes out the
//! same on a fast machine and on a slow one.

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

use crate::Map;
use crate::game::base::{self, Settings, action::Action, platform};
use crate::game::shell::{
    caption,
    engine::{self, EngineError},
    launch::Launch,
    render,
};
use crate::game::world::{
    self,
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

/// Any trace or walk is over within this many seconds of the game's time.
pub const SECONDS_TO_FINISH: f32 = 60.0;
/// The longest that we wait for a search or for a screenshot.
const TIMEOUT: Duration = Duration::from_mins(2);
/// In these first frames the camera learns its size, and the shaders and textures are made.
const WARM_UP_FRAMES: usize = 6;

// These sizes are in pixels.
const MAX_BOARD_SIZE: Vec2 = Vec2::new(1100.0, 720.0);
const MAX_TILE_SIZE: f32 = 72.0;
const MIN_BOARD_HEIGHT: u32 = 72;
/// The space around the board, counting both sides.
const BOARD_MARGIN: u32 = 48;
const CAPTION_HEIGHT: u32 = 96;
const MIN_CAPTION_WIDTH: u32 = 640;

/// The board and its caption, with no bars, no modes and no input.
pub struct HeadlessGame {
    app: App,
    /// The image that the cameras draw into.
    target: Handle<Image>,
    /// Its size in pixels.
    pub size: UVec2,
}

impl HeadlessGame {
    /// Starts a game whose search is at `step`, or else at its end.
    pub async fn at_step(
        map: Map,
        settings: Settings,
        renderer: Option<RenderResources>,
        step: Option<usize>,
    ) -> Result<Self, String> {
        let mut game = Self::start(map, settings, renderer).await;
        let reached = game.seek(step.unwrap_or(LAST_STEP)).await?;
        if let Some(step) = step
            && step > reached
        {
            return Err(format!(
                "--step {step} is past the end: this search has {reached} steps"
            ));
        }
        Ok(game)
    }

    async fn start(map: Map, settings: Settings, renderer: Option<RenderResources>) -> Self {
        let map = TileMap::new(map, MapSource::None);
        let size = picture_size(&map);
        let mut app = headless_app(map, settings, renderer);
        let target = draw_into_image(&mut app, size);

        // `App::run` would take these steps before its first frame.
        while app.plugins_state() == PluginsState::Adding {
            platform::next_turn().await;
        }
        app.finish();
        app.cleanup();

        let mut game = Self { app, target, size };
        for _ in 0..WARM_UP_FRAMES {
            game.frame().await;
        }
        game
    }

    /// Runs one frame, in which no time passes.
    async fn frame(&mut self) {
        self.app.update();
        // In a browser, tasks and the graphics card make progress only between frames.
        platform::next_turn().await;
    }

    /// Runs one frame, in which `seconds` pass.
    pub fn advance_time(&mut self, seconds: f32) {
        set_frame_time(&mut self.app, Duration::from_secs_f32(seconds));
        self.app.update();
        set_frame_time(&mut self.app, Duration::ZERO);
    }

    /// Triggers an event in the game, at once.
    pub fn send(&mut self, event: impl Into<Action>) {
        event.into().perform(self.app.world_mut());
    }

    /// Brings the search to `step`, or to its end if that comes first. Returns the step reached.
    pub async fn seek(&mut self, step: usize) -> Result<usize, String> {
        // Some searches must work out costs in the background before they can start.
        while self.search().results().is_empty() {
            self.frame().await;
        }
        let timeline = self.run()?.timeline;
        if timeline.len() < step && timeline.outcome().is_none() {
            // Nobody is watching, so one frame may take as long as the whole search needs.
            self.app.world_mut().write_message(ExpandTo {
                step,
                budget: TIMEOUT,
            });
            self.frame().await;
        }
        self.send(Playback::Seek(step));
        Ok(step.min(self.run()?.timeline.len()))
    }

    /// Draws the game as it is now.
    pub async fn screenshot(&mut self) -> Result<RgbImage, String> {
        // If there is a cheaper path, the picture should show it.
        while self.app.world().resource::<CheaperPaths>().is_working() {
            self.frame().await;
        }

        // The pixels come back from the graphics card some frames later, in an event.
        let (sender, receiver) = mpsc::channel();
        self.app
            .world_mut()
            .spawn(Screenshot::image(self.target.clone()))
            .observe(move |captured: On<ScreenshotCaptured>| {
                let _ = sender.send(captured.image.clone());
            });
        let started = Instant::now();
        while started.elapsed() < TIMEOUT {
            self.frame().await;
            if let Ok(image) = receiver.try_recv() {
                let picture = image
                    .try_into_dynamic()
                    .map_err(|error| error.to_string())?;
                return Ok(picture.into_rgb8());
            }
        }
        Err(EngineError::renderer_stopped().to_string())
    }

    fn search(&self) -> &LiveSearch {
        self.app.world().resource()
    }

    /// The search, at the step shown.
    pub fn run(&self) -> Result<ShownRun<'_>, String> {
        let first = self.search().results().first();
        let run = first.ok_or("the search did not start")?.as_ref()?;
        Ok(ShownRun::new(run, self.app.world().resource(), None))
    }

    pub fn is_cat_resting(&self) -> Result<bool, String> {
        let progress = self.app.world().resource::<CatProgress>();
        let stage = progress.stage(self.run()?.id);
        Ok(matches!(stage, WalkStage::Resting(_)))
    }

    /// What to search for next, if the cat has reached a bone and there are more.
    pub fn next_endpoints(&mut self) -> Option<Endpoints> {
        // A system can also be run just once, outside any schedule, for the value that it returns.
        let world = self.app.world_mut();
        world.run_system_cached(find_next_endpoints).ok()?
    }
}

fn find_next_endpoints(search: ShownSearch, progress: Res<CatProgress>) -> Option<Endpoints> {
    next_endpoints(&search, &progress)
}

/// A size with the board's proportions, and with room for the caption.
fn picture_size(map: &TileMap) -> UVec2 {
    let size_in_tiles = map.shape().bounds(&map.board).size();
    let tile_size = (MAX_BOARD_SIZE / size_in_tiles)
        .min_element()
        .min(MAX_TILE_SIZE);
    let board = (size_in_tiles * tile_size).as_uvec2();
    UVec2::new(
        (board.x + BOARD_MARGIN).max(MIN_CAPTION_WIDTH),
        board.y.max(MIN_BOARD_HEIGHT) + BOARD_MARGIN + CAPTION_HEIGHT,
    )
}

fn headless_app(map: TileMap, settings: Settings, renderer: Option<RenderResources>) -> App {
    let no_window = WindowPlugin {
        primary_window: None,
        exit_condition: ExitCondition::DontExit,
        ..default()
    };
    let mut app = App::new();
    app.add_plugins(engine::plugins(no_window, renderer).disable::<WinitPlugin>());
    app.add_plugins((render::plugin, base::plugin, world::plugin, caption::plugin));
    app.insert_resource(Settings {
        reduced_motion: false,
        ..settings
    });

    // Time stands still until we advance it, and then one frame may be of any length.
    set_frame_time(&mut app, Duration::ZERO);
    app.world_mut()
        .resource_mut::<Time<Virtual>>()
        .set_max_delta(Duration::MAX);

    let launch = Launch {
        map: Some(MapAsset {
            map,
            notices: Vec::new(),
        }),
        lesson: None,
        paused: true,
        // Only a seek moves the search.
        pace: Some(Pace::PerSecond(0.0)),
    };
    launch.start(&mut app);
    app
}

fn set_frame_time(app: &mut App, time: Duration) {
    app.insert_resource(TimeUpdateStrategy::ManualDuration(time));
}

/// Makes every camera that is spawned draw into one new image, and returns that image.
fn draw_into_image(app: &mut App, size: UVec2) -> Handle<Image> {
    let image = Image::new_target_texture(size.x, size.y, TextureFormat::Rgba8UnormSrgb, None);
    let handle = app.world_mut().resource_mut::<Assets<Image>>().add(image);
    app.insert_resource(CameraOutput(RenderTarget::Image(handle.clone().into())));
    app.add_observer(redirect_camera);
    handle
}

/// What the cameras draw into, in place of a window.
#[derive(Resource)]
struct CameraOutput(RenderTarget);

/// Bevy triggers `Add` whenever an entity gets a component that it did not have.
fn redirect_camera(added: On<Add, Camera2d>, mut commands: Commands, output: Res<CameraOutput>) {
    let CameraOutput(target) = &*output;
    commands.entity(added.entity).insert(target.clone());
}
