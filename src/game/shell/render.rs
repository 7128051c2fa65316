//! What it takes to put the game on a screen, or in a picture.

use bevy::{
    camera::{CameraOutputMode, visibility::RenderLayers},
    prelude::*,
    render::render_resource::BlendState,
};
use bevy_egui::{EguiContext, EguiFullOutput, EguiGlobalSettings, EguiPlugin, EguiPostUpdateSet};

use crate::game::base::{art::load_art, gui::Gui, theme::PAPER};
use crate::game::world::{pane::plain_camera, tile_pool::material};

pub(super) fn plugin(app: &mut App) {
    // Indexing an array of textures is slow on software renderers.
    app.add_plugins((
        EguiPlugin {
            bindless_mode_array_size: None,
        },
        material::plugin,
    ));
    app.insert_resource(EguiGlobalSettings {
        auto_create_primary_context: false,
        ..default()
    });
    app.insert_resource(ClearColor(Color::srgb_u8(PAPER.r(), PAPER.g(), PAPER.b())));
    app.add_systems(Startup, (load_art, replace_egui_shader));
    // Otherwise a glyph is missing from the first frame that uses it.
    app.configure_sets(
        PostUpdate,
        EguiPostUpdateSet::PostProcessOutput.before(bevy::asset::AssetEventSystems),
    );

    app.add_systems(
        PostUpdate,
        copy_glyphs_unfiltered
            .after(EguiPostUpdateSet::EndPass)
            .before(EguiPostUpdateSet::ProcessOutput),
    );

    // A context with no schedule of its own is open all through `Update`, so numbers never lag behind their tiles.
    let mut context = EguiContext::default();
    app.insert_resource(Gui::new(context.get_mut().clone()));
    // The panes' cameras have drawn into the same picture. This one adds the panels, and copies it all out.
    let output_mode = CameraOutputMode::Write {
        blend_state: Some(BlendState::REPLACE),
        clear_color: ClearColorConfig::Default,
    };
    let camera = Camera {
        order: isize::MAX,
        clear_color: ClearColorConfig::None,
        output_mode,
        ..default()
    };
    app.add_systems(PreStartup, move |mut commands: Commands| {
        commands.spawn((
            Name::new("Panels"),
            plain_camera(camera.clone()),
            RenderLayers::none(),
            context.clone(),
        ));
    });
}

/// Glyphs land on whole pixels, so filtering them changes nothing, and costs a software renderer dearly.
fn copy_glyphs_unfiltered(mut output: Single<&mut EguiFullOutput>) {
    for change in output
        .0
        .iter_mut()
        .flat_map(|output| output.textures_delta.set.values_mut())
        .flatten()
    {
        change.options = bevy_egui::egui::TextureOptions::NEAREST;
    }
}

/// The shader's own header says why.
fn replace_egui_shader(mut shaders: ResMut<Assets<Shader>>) -> Result {
    let shader = Shader::from_wgsl(
        include_str!("../../../assets/shaders/egui.wgsl"),
        "egui.wgsl",
    );
    Ok(shaders.insert(&bevy_egui::render::EGUI_SHADER_HANDLE, shader)?)
}
