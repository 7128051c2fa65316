//! Sets up drawing, for a window or for a picture: the art, the tile shader, and egui.
//!
//! The tests leave this plugin out, and so they need no graphics card.

use bevy::{
    asset::AssetEventSystems,
    camera::{CameraOutputMode, visibility::RenderLayers},
    prelude::*,
    render::render_resource::BlendState,
};
use bevy_egui::{
    EguiContext, EguiFullOutput, EguiGlobalSettings, EguiPlugin, EguiPostUpdateSet,
    egui::TextureOptions, render::EGUI_SHADER_HANDLE,
};

use crate::game::base::{art::load_art, gui::Gui, theme::PAPER};
use crate::game::world::{pane::plain_camera, tile_pool::material};

pub(super) fn plugin(app: &mut App) {
    app.add_plugins(EguiPlugin {
        // Indexing an array of textures is slow on software renderers.
        bindless_mode_array_size: None,
    });
    app.add_plugins(material::plugin);
    app.insert_resource(ClearColor(Color::srgb_u8(PAPER.r(), PAPER.g(), PAPER.b())));

    // We make egui's context ourselves. One with no schedule of its own can be drawn on all through
    // `Update`, so the numbers on the tiles never lag a frame behind the tiles.
    app.insert_resource(EguiGlobalSettings {
        auto_create_primary_context: false,
        ..default()
    });
    let mut context = EguiContext::default();
    app.insert_resource(Gui::new(context.get_mut().clone()));
    app.add_systems(PreStartup, spawn_panel_camera.with_input(context));
    app.add_systems(Startup, (load_art, replace_egui_shader));

    // In any other order, a glyph would be missing from the first frame that uses it.
    app.configure_sets(
        PostUpdate,
        EguiPostUpdateSet::PostProcessOutput.before(AssetEventSystems),
    );
    app.add_systems(
        PostUpdate,
        turn_off_glyph_filtering
            .after(EguiPostUpdateSet::EndPass)
            .before(EguiPostUpdateSet::ProcessOutput),
    );
}

/// Spawns the camera that draws last. The panes' cameras have drawn into the same picture, and this
/// one adds the panels and copies it all to the screen.
fn spawn_panel_camera(InMut(context): InMut<EguiContext>, mut commands: Commands) {
    let camera = Camera {
        order: isize::MAX,
        clear_color: ClearColorConfig::None,
        output_mode: CameraOutputMode::Write {
            blend_state: Some(BlendState::REPLACE),
            clear_color: ClearColorConfig::Default,
        },
        ..default()
    };
    commands.spawn((
        Name::new("Panels"),
        plain_camera(camera),
        RenderLayers::none(),
        context.clone(),
    ));
}

/// Glyphs land on whole pixels, so filtering does not change them. It only slows down a software
/// renderer.
fn turn_off_glyph_filtering(mut full_output: Single<&mut EguiFullOutput>) {
    let EguiFullOutput(Some(output)) = &mut **full_output else {
        return;
    };
    for change in output.textures_delta.set.values_mut().flatten() {
        change.options = TextureOptions::NEAREST;
    }
}

/// The comment at the top of `egui.wgsl` says why we have our own.
fn replace_egui_shader(mut shaders: ResMut<Assets<Shader>>) -> Result {
    let source = include_str!("../../../assets/shaders/egui.wgsl");
    shaders.insert(&EGUI_SHADER_HANDLE, Shader::from_wgsl(source, "egui.wgsl"))?;
    Ok(())
}
