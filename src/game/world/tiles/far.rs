//! The board from far away: a texture of what is in view, with at most a texel for each point on screen.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use bevy::{
    asset::RenderAssetUsages,
    image::ImageSampler,
    render::render_resource::{Extent3d, TextureDimension, TextureFormat},
    sprite::Anchor,
};

use super::{
    TileOverlay, TilesInView, colour_tiles,
    graph::far::{dotted_area, draw_dots},
    ground_at, search_colour,
};
use crate::game::world::{camera::Visible, prelude::*};
use crate::search::Shade;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        (spawn_pictures, draw_far_boards)
            .chain()
            .in_set(Phase::Draw)
            .after(colour_tiles),
    );
}

/// Holds a hash of all that the texture was made from.
#[derive(Component)]
pub struct FarBoard(u64);

fn spawn_pictures(
    mut commands: Commands,
    mut images: ResMut<Assets<Image>>,
    panes: Query<Entity, Added<Pane>>,
) {
    for pane in &panes {
        let sprite = Sprite::from_image(images.add(Image::transparent()));
        commands.spawn((
            Name::new("Far board"),
            FarBoard(0),
            sprite,
            Anchor::TOP_LEFT,
            InPane(pane),
        ));
    }
}

fn draw_far_boards(
    mut pictures: Query<(
        &mut FarBoard,
        &mut Sprite,
        &mut Transform,
        &mut Visibility,
        &InPane,
    )>,
    mut images: ResMut<Assets<Image>>,
    panes: Query<(&Pane, &TilesInView)>,
    (search, overlay): (Res<LiveSearch>, Option<Res<TileOverlay>>),
    map: ShownMap,
    art: Res<Art>,
    settings: Res<Settings>,
) -> Result {
    for (mut picture, mut sprite, mut transform, mut visibility, pane) in &mut pictures {
        let (pane, nodes) = panes.get(pane.0)?;
        let (visible, dotted) = (pane.visible(map.board()), dotted_area(map.board(), pane));
        let has_tiles =
            !pane.shape.is_graph() && !visible.columns.is_empty() && !visible.rows.is_empty();
        let shown = pane.is_far() && (has_tiles || dotted.is_some());
        visibility.set_if_neq(if shown {
            Visibility::Visible
        } else {
            Visibility::Hidden
        });
        if !shown {
            continue;
        }
        let (sampling, palette, run) = (
            Sampling::new(&visible, pane),
            Palette::of(&settings),
            search.run(pane.index),
        );
        let overlaid = overlay.as_ref().map(|overlay| overlay.last_changed().get());
        let view = dotted.map(|area| {
            let numbers = [
                area.min.x,
                area.min.y,
                area.max.x,
                area.max.y,
                pane.origin.x,
                pane.origin.y,
                pane.tile,
            ];
            (numbers.map(f32::to_bits), run.map(|run| run.path().len()))
        });
        let made_from = (
            &sampling,
            view,
            map.version(),
            run.map(|run| (run.id, run.step)),
            overlaid,
            palette,
        );
        let drawn = BuildHasherDefault::<DefaultHasher>::default().hash_one(made_from);
        let size = dotted.map_or(
            UVec2::new(sampling.texels_across(), sampling.rows),
            |area| UVec2::new(area.width() as u32, area.height() as u32),
        );
        if std::mem::replace(&mut picture.0, drawn) != drawn {
            let texels = match dotted {
                Some(area) => draw_dots(&nodes.0, pane, area),
                None => sampling.draw(&map, run, overlay.as_deref(), &art, &palette),
            };
            let size = Extent3d {
                width: size.x,
                height: size.y,
                depth_or_array_layers: 1,
            };
            let image = Image::new(
                size,
                TextureDimension::D2,
                texels,
                TextureFormat::Rgba8UnormSrgb,
                RenderAssetUsages::RENDER_WORLD,
            );
            images.insert(
                &sprite.image,
                Image {
                    sampler: ImageSampler::nearest(),
                    ..image
                },
            )?;
        }
        if let Some(area) = dotted {
            sprite.custom_size = Some(size.as_vec2() / pane.tile);
            transform.translation = pane.to_world(area.min).extend(0.0);
            continue;
        }
        let pitch = pane.shape.row_pitch();
        let texel =
            Vec2::new(if sampling.staggered { 0.5 } else { 1.0 }, pitch) * sampling.stride as f32;
        let top = pane.shape.box_centre(cell_of(sampling.first)).y + pitch / 2.0;
        let left = sampling.first.x as f32 + (pane.shape.tile_size().x - 1.0) / 2.0;
        sprite.custom_size = Some(texel * size.as_vec2());
        transform.translation = Vec3::new(left, top, 0.0);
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
    fn new(visible: &Visible, Pane { tile, shape, .. }: &Pane) -> Self {
        let stride = (1.0 / tile).ceil() as u32;
        // On a multiple of the stride, so that panning does not shimmer.
        let first = Pos::new(
            visible.columns.start / stride * stride,
            visible.rows.start / stride * stride,
        );
        let (columns, rows) = (
            (visible.columns.end - first.x).div_ceil(stride),
            (visible.rows.end - first.y).div_ceil(stride),
        );
        Self {
            first,
            stride,
            columns,
            rows,
            staggered: shape.indent(1) > 0.0 && *tile >= 2.0,
        }
    }

    fn texels_across(&self) -> u32 {
        if self.staggered {
            2 * self.columns + 1
        } else {
            self.columns
        }
    }

    fn draw(
        &self,
        map: &ShownMap,
        run: Option<&Run>,
        overlay: Option<&TileOverlay>,
        art: &Art,
        palette: &Palette,
    ) -> Vec<u8> {
        // The open list is a thin rim, so it needs its strongest colours.
        let strong = |[_, bright]: [Color32; 2]| [bright.lerp_to_gamma(Color32::BLACK, 0.25); 2];
        let palette = &Palette {
            open: strong(palette.open),
            open_from_bone: strong(palette.open_from_bone),
            ..*palette
        };
        let mut texels = Vec::with_capacity((self.texels_across() * self.rows) as usize);
        let mut shades = vec![Shade::Unseen; self.columns as usize];
        let mut row = vec![Color32::TRANSPARENT; self.columns as usize];
        for y in (0..self.rows).map(|row| self.first.y + row * self.stride) {
            let at = |column: usize| Pos::new(self.first.x + column as u32 * self.stride, y);
            self.draw_ground(map, art, y, &mut row);
            if let Some(overlay) = overlay {
                for (_, colour) in row
                    .iter_mut()
                    .enumerate()
                    .filter(|&(column, _)| overlay.0(at(column)))
                {
                    *colour = palette.overlay;
                }
            } else if let Some(run) = run {
                run.timeline
                    .shade_row(y, self.first.x, self.stride, run.step, &mut shades);
                let mut last = (Shade::Unseen, None);
                for (column, (colour, &shade)) in row.iter_mut().zip(&shades).enumerate() {
                    // Long stretches share a shade, and so a colour.
                    if shade != last.0 || palette.rainbow {
                        last = (shade, search_colour(palette, run, at(column), shade, false));
                    }
                    *colour = last.1.unwrap_or(*colour);
                }
            }
            if self.staggered {
                let (before, after) = if y % 2 == 1 {
                    (Some([0; 4]), None)
                } else {
                    (None, Some([0; 4]))
                };
                texels.extend(
                    before
                        .into_iter()
                        .chain(row.iter().flat_map(|colour| [colour.to_array(); 2]))
                        .chain(after),
                );
            } else {
                texels.extend(row.iter().map(Color32::to_array));
            }
        }
        texels.into_flattened()
    }

    fn draw_ground(&self, map: &ShownMap, art: &Art, y: u32, row: &mut [Color32]) {
        let width = map.board().width() as usize;
        let tiles = &map.board().tiles()[y as usize * width..][self.first.x as usize..width];
        let colour_of = |ground: Ground| art.ground_colours[ground as usize];
        let plain = map.scenery().is_none();
        for (column, colour) in row.iter_mut().enumerate() {
            *colour = match tiles[column * self.stride as usize] {
                Tile::Floor if plain => colour_of(Ground::Floor),
                Tile::Wall if plain => colour_of(Ground::Wall),
                Tile::Dog | Tile::Door if plain => Color32::from_rgb(170, 106, 52),
                Tile::Home => Color32::from_rgb(60, 176, 170),
                _ => colour_of(ground_at(
                    map,
                    Pos::new(self.first.x + column as u32 * self.stride, y),
                )),
            };
        }
    }
}
