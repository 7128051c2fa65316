//! The board from far away: a texture of what is in view, with at most a texel for each point on screen.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use bevy::{
    asset::RenderAssetUsages,
    image::ImageSampler,
    prelude::*,
    render::render_resource::{Extent3d, TextureDimension, TextureFormat},
};
use bevy_egui::egui::{self, Color32, vec2};

use super::{Art, Grid, Ground, Palette, Panes, Scene, Stage, camera::Visible, tint::BLOCKED};
use crate::{
    Pos, Tile,
    game::{Phase, ui::Layout},
    search::Shade,
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Startup, spawn_pictures).add_systems(Update, draw_far_boards.in_set(Phase::Present));
}

#[derive(Component)]
struct FarBoard {
    pane: usize,
    /// A hash of all that the texture was made from.
    drawn: u64,
}

fn spawn_pictures(mut commands: Commands, mut images: ResMut<Assets<Image>>) {
    for pane in 0..2 {
        let sprite = Sprite::from_image(images.add(Image::transparent()));
        commands.spawn((Name::new("Far board"), FarBoard { pane, drawn: 0 }, sprite, Visibility::Hidden));
    }
}

fn draw_far_boards(
    mut pictures: Query<(&mut FarBoard, &mut Sprite, &mut Transform, &mut Visibility)>,
    mut images: ResMut<Assets<Image>>,
    panes: Res<Panes>,
    layout: Res<Layout>,
    art: Res<Art>,
    stage: Stage,
) -> Result {
    for (mut picture, mut sprite, mut transform, mut visibility) in &mut pictures {
        let shown =
            panes.0.get(picture.pane).filter(|pane| pane.is_far()).map(|pane| (pane, stage.scene(picture.pane)));
        let shown = shown.map(|(pane, scene)| (pane, pane.visible(scene.board), scene));
        let shown = shown.filter(|(_, visible, _)| !visible.columns.is_empty() && !visible.rows.is_empty());
        visibility.set_if_neq(if shown.is_some() { Visibility::Visible } else { Visibility::Hidden });
        let Some((pane, visible, scene)) = shown else { continue };

        let sampling = Sampling::new(&visible, pane.tile, scene.grid);
        let palette = Palette::of(&stage.settings);
        let made_from = (
            &sampling,
            scene.version,
            scene.search.map(|(_, step)| step),
            scene.truth.is_some(),
            scene.bares_village(),
            palette,
        );
        let drawn = BuildHasherDefault::<DefaultHasher>::default().hash_one(made_from);
        if std::mem::replace(&mut picture.drawn, drawn) != drawn {
            let size = Extent3d { width: sampling.texels_across(), height: sampling.rows, depth_or_array_layers: 1 };
            let texels = sampling.draw(&scene, &art, &palette);
            let mut image = Image::new(
                size,
                TextureDimension::D2,
                texels,
                TextureFormat::Rgba8UnormSrgb,
                RenderAssetUsages::default(),
            );
            image.sampler = ImageSampler::nearest();
            images.insert(&sprite.image, image)?;
        }

        let texel = vec2(if sampling.staggered { 0.5 } else { 1.0 }, scene.grid.row_pitch())
            * sampling.stride as f32
            * pane.tile;
        let top = sampling.first.y as f32 * scene.grid.row_pitch()
            + (scene.grid.tile_height() - scene.grid.row_pitch()) / 2.0;
        let corner = pane.to_screen(vec2(sampling.first.x as f32, top));
        let area =
            egui::Rect::from_min_size(corner, texel * vec2(sampling.texels_across() as f32, sampling.rows as f32))
                .intersect(pane.rect);
        let (from, to) = ((area.min - corner) / texel, (area.max - corner) / texel);
        sprite.rect = Some(Rect::new(from.x, from.y, to.x, to.y));
        sprite.custom_size = Some(Vec2::new(area.width(), area.height()).max(Vec2::ZERO) * layout.zoom);
        transform.translation = layout.to_world(area.center()).extend(0.0);
    }
    Ok(())
}

/// Which tiles become texels.
#[derive(Hash)]
struct Sampling {
    first: Pos,
    stride: u32,
    columns: u32,
    rows: u32,
    /// Two texels a tile, so that odd rows of a hex board can be shifted by half of one.
    staggered: bool,
}

impl Sampling {
    fn new(visible: &Visible, tile: f32, grid: Grid) -> Self {
        let stride = (1.0 / tile).ceil() as u32;
        // On a multiple of the stride, so that panning does not shimmer.
        let first = Pos::new(visible.columns.start / stride * stride, visible.rows.start / stride * stride);
        let (columns, rows) =
            ((visible.columns.end - first.x).div_ceil(stride), (visible.rows.end - first.y).div_ceil(stride));
        Self { first, stride, columns, rows, staggered: grid == Grid::Hex && tile >= 2.0 }
    }

    fn texels_across(&self) -> u32 {
        if self.staggered { 2 * self.columns + 1 } else { self.columns }
    }

    fn draw(&self, scene: &Scene, art: &Art, palette: &Palette) -> Vec<u8> {
        let rainbow: [Color32; 64] = std::array::from_fn(|index| Palette::rainbow_at(index as f32 / 64.0));
        let mut texels = Vec::with_capacity((self.texels_across() * self.rows) as usize);
        let mut shades = vec![Shade::Unseen; self.columns as usize];
        let mut row = vec![Color32::TRANSPARENT; self.columns as usize];
        for y in (0..self.rows).map(|row| self.first.y + row * self.stride) {
            let at = |column: usize| Pos::new(self.first.x + column as u32 * self.stride, y);
            self.draw_ground(scene, art, y, &mut row);
            if let Some(truth) = scene.truth {
                for (_, colour) in row.iter_mut().enumerate().filter(|&(column, _)| truth.overestimates(at(column))) {
                    *colour = palette.overestimate;
                }
            } else if let Some((timeline, step)) = scene.search {
                timeline.shade_row(y, self.first.x, self.stride, step, &mut shades);
                for (column, (colour, shade)) in row.iter_mut().zip(&shades).enumerate() {
                    *colour = match shade {
                        Shade::Unseen => *colour,
                        Shade::Open => palette.just_opened.lerp_to_gamma(Color32::BLACK, 0.25),
                        Shade::Closed if !palette.rainbow => palette.closed,
                        Shade::Closed => timeline
                            .g_at(at(column), step)
                            .map_or(*colour, |g| rainbow[(scene.rainbow_share(g) * 63.9) as usize]),
                    };
                }
            }
            if self.staggered {
                let (before, after) = if y % 2 == 1 { (Some([0; 4]), None) } else { (None, Some([0; 4])) };
                texels.extend(
                    before.into_iter().chain(row.iter().flat_map(|colour| [colour.to_array(); 2])).chain(after),
                );
            } else {
                texels.extend(row.iter().map(Color32::to_array));
            }
        }
        texels.into_flattened()
    }

    fn draw_ground(&self, scene: &Scene, art: &Art, y: u32, row: &mut [Color32]) {
        let width = scene.board.width() as usize;
        let tiles = &scene.board.tiles()[y as usize * width..][self.first.x as usize..width];
        let colour_of = |ground: Ground| art.ground_colours[ground as usize];
        let plain = scene.village.is_none();
        for (column, colour) in row.iter_mut().enumerate() {
            *colour = match tiles[column * self.stride as usize] {
                Tile::Floor if plain => colour_of(Ground::Floor),
                Tile::Wall if plain => colour_of(Ground::Wall),
                Tile::Dog | Tile::Door if plain => Color32::from_rgb(170, 106, 52),
                Tile::Home => Color32::from_rgb(60, 176, 170),
                Tile::Wall if scene.bares_village() => BLOCKED,
                _ => colour_of(scene.ground(Pos::new(self.first.x + column as u32 * self.stride, y))),
            };
        }
    }
}
