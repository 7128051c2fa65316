//! From far away, a pane may show millions of tiles or thousands of nodes: too many for entities
//! or meshes. One sprite stands for them all, and its texture is made again only when it would
//! differ.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};

use bevy::{
    asset::RenderAssetUsages,
    image::ImageSampler,
    prelude::*,
    render::render_resource::{Extent3d, TextureDimension, TextureFormat},
    sprite::Anchor,
};

use super::{dots::DottedArea, texels::TileSampling};
use crate::game::base::{Palette, Settings, art::Art};
use crate::game::world::{
    overlay::TileOverlay,
    pane::{InPane, Pane},
    shown_map::ShownMap,
    shown_search::ShownSearch,
    tiles::{TileSystems, TilesInView},
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        (spawn_far_boards, draw_far_boards)
            .chain()
            .in_set(TileSystems::Paint),
    );
}

/// A pane's sprite for the view from far away.
#[derive(Component, Default)]
pub struct FarBoard {
    /// A hash of all that its texture was made from.
    made_from: u64,
}

fn spawn_far_boards(
    mut commands: Commands,
    mut images: ResMut<Assets<Image>>,
    panes: Query<Entity, Added<Pane>>,
) {
    for pane in &panes {
        commands.spawn((
            Name::new("Far board"),
            FarBoard::default(),
            Sprite::from_image(images.add(Image::transparent())),
            Anchor::TOP_LEFT,
            InPane(pane),
        ));
    }
}

fn draw_far_boards(
    mut boards: Query<(
        &mut FarBoard,
        &mut Sprite,
        &mut Transform,
        &mut Visibility,
        &InPane,
    )>,
    mut images: ResMut<Assets<Image>>,
    panes: Query<(&Pane, &TilesInView)>,
    search: ShownSearch,
    overlay: Option<Res<TileOverlay>>,
    map: ShownMap,
    art: Res<Art>,
    settings: Res<Settings>,
) -> Result {
    let palette = Palette::of(&settings);
    let overlay_version = overlay.as_ref().map(|overlay| overlay.last_changed().get());
    for (mut board, mut sprite, mut transform, mut visibility, &InPane(pane)) in &mut boards {
        let (pane, nodes) = panes.get(pane)?;
        let run = search.run(pane.index);
        let contents = (
            map.id(),
            map.revision(),
            run.map(|run| (run.id, run.step)),
            overlay_version,
            palette,
        );

        let area = if let Some(sampling) = TileSampling::of(pane, map.board()) {
            if board.is_outdated((contents, &sampling)) {
                let texels = sampling.draw(&map, run, overlay.as_deref(), &art, &palette);
                images.insert(&sprite.image, texture(sampling.size(), texels))?;
            }
            sampling.world_area(&pane.shape)
        } else if let Some(dots) = DottedArea::of(pane, map.board()) {
            // The dots show the path as it is traced, too.
            if board.is_outdated((contents, &dots, run.map(|run| run.path().len()))) {
                images.insert(&sprite.image, texture(dots.size(), dots.draw(nodes)))?;
            }
            dots.world_area()
        } else {
            visibility.set_if_neq(Visibility::Hidden);
            continue;
        };
        visibility.set_if_neq(Visibility::Visible);
        sprite.custom_size = Some(area.size());
        transform.translation = Vec3::new(area.min.x, area.max.y, 0.0);
    }
    Ok(())
}

impl FarBoard {
    /// Whether the texture was made from something other than `source`. The caller must then make
    /// it again.
    fn is_outdated(&mut self, source: impl Hash) -> bool {
        let hash = BuildHasherDefault::<DefaultHasher>::default().hash_one(source);
        let differs = self.made_from != hash;
        self.made_from = hash;
        differs
    }
}

fn texture(size: UVec2, texels: Vec<u8>) -> Image {
    let mut image = Image::new(
        Extent3d {
            width: size.x,
            height: size.y,
            depth_or_array_layers: 1,
        },
        TextureDimension::D2,
        texels,
        TextureFormat::Rgba8UnormSrgb,
        RenderAssetUsages::RENDER_WORLD,
    );
    image.sampler = ImageSampler::nearest();
    image
}
