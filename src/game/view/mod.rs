//! The picture of a board. Bevy draws the ground; marks, figures and numbers are painted over it.
//!
//! A view pays for what is visible, never for the size of the board.

mod art;
mod camera;
mod canvas;
mod far;
mod figures;
mod grid;
mod labels;
mod marks;
mod palette;
mod scene;
mod tilemap;
mod tint;

use bevy::{
    core_pipeline::tonemapping::{DebandDither, Tonemapping},
    ecs::system::SystemParam,
    prelude::*,
};
use bevy_egui::{
    EguiContext, EguiGlobalSettings, EguiPlugin, EguiPostUpdateSet,
    egui::{self, LayerId, Painter, Stroke, StrokeKind},
};

pub(super) use self::{
    art::{Art, Cell, Ground, Sheet},
    camera::{Pane, Panes, ViewAction},
    canvas::Canvas,
    grid::Grid,
    palette::Palette,
    scene::{Scene, Stage},
};
use super::{
    Phase,
    ui::{Gui, INK, PAPER},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<camera::Cameras>().init_resource::<Panes>().init_resource::<Art>();
    app.add_systems(Update, (camera::aim_camera.in_set(Phase::Aim), paint_over_boards.in_set(Phase::Present)));
}

/// The part of the picture that needs a GPU.
pub(super) fn render_plugin(app: &mut App) {
    // Indexing an array of textures is slow on software renderers.
    app.add_plugins((EguiPlugin { bindless_mode_array_size: None }, tilemap::plugin, far::plugin));
    app.insert_resource(EguiGlobalSettings { auto_create_primary_context: false, ..default() });
    app.insert_resource(ClearColor(Color::srgb_u8(PAPER.r(), PAPER.g(), PAPER.b())));
    app.add_systems(Startup, (art::load_art, replace_egui_shader));
    // Otherwise a glyph is missing from the first frame that uses it.
    app.configure_sets(PostUpdate, EguiPostUpdateSet::PostProcessOutput.before(bevy::asset::AssetEventSystems));

    // A context with no schedule of its own is open all through `Update`, so the ground and its marks never drift apart.
    let mut context = EguiContext::default();
    app.insert_resource(Gui::new(context.get_mut().clone()));
    app.add_systems(PreStartup, move |mut commands: Commands| {
        commands.spawn((
            Name::new("Camera"),
            Camera2d,
            Msaa::Off,
            Tonemapping::None,
            DebandDither::Disabled,
            context.clone(),
        ));
    });
}

/// The shader's own header says why.
fn replace_egui_shader(mut shaders: ResMut<Assets<Shader>>) -> Result {
    let shader = Shader::from_wgsl(include_str!("../../../assets/shaders/marks.wgsl"), "marks.wgsl");
    Ok(shaders.insert(&bevy_egui::render::EGUI_SHADER_HANDLE, shader)?)
}

/// What it takes to paint over the panes.
#[derive(SystemParam)]
pub(super) struct Easel<'w> {
    pub gui: Res<'w, Gui>,
    pub panes: Res<'w, Panes>,
    pub art: Res<'w, Art>,
    pub stage: Stage<'w>,
}

impl Easel<'_> {
    pub fn for_each_pane(&self, mut paint: impl FnMut(usize, &Canvas)) {
        for (index, &pane) in self.panes.0.iter().enumerate() {
            let scene = self.stage.scene(index);
            let canvas = Canvas {
                painter: Painter::new(self.gui.context(), LayerId::background(), pane.rect),
                pane,
                visible: pane.visible(scene.board),
                scene: &scene,
                art: &self.art,
                palette: Palette::of(&self.stage.settings),
                clock: if self.stage.settings.reduced_motion { 0.0 } else { self.stage.time.elapsed_secs_wrapped() },
            };
            paint(index, &canvas);
        }
    }
}

fn paint_over_boards(easel: Easel) {
    easel.for_each_pane(|index, canvas| {
        let (pane, scene) = (canvas.pane, canvas.scene);
        if pane.grid == Grid::Square {
            let edge = egui::Rect::from_min_size(pane.origin, pane.grid.size(scene.board) * pane.tile);
            canvas.painter.rect_stroke(edge, 1.0, Stroke::new(2.0, INK), StrokeKind::Outside);
        }
        canvas.draw_rulers();
        canvas.draw_village_ground();
        let reached = if scene.truth.is_some() { Vec::new() } else { canvas.reached() };
        canvas.draw_jumps();
        canvas.draw_paths();
        canvas.draw_arrows(&reached);
        canvas.draw_step();
        canvas.draw_start();
        canvas.draw_props();
        canvas.draw_cat(if index == 0 { Sheet::Cat } else { Sheet::Rival });
        canvas.draw_canopy();
        canvas.draw_costs();
        canvas.draw_scores(&reached);
        canvas.draw_truth();
    });
}
