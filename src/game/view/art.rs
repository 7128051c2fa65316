//! The sprite sheets, embedded in the binary. `art/README.md` gives their layout.

use bevy::{
    asset::RenderAssetUsages,
    image::ImageSampler,
    prelude::*,
    render::render_resource::{Extent3d, TextureDimension, TextureFormat},
};
use bevy_egui::{
    EguiTextureHandle, EguiUserTextures,
    egui::{self, Color32, Rect, Rgba, TextureId, pos2, vec2},
};
use image::imageops;

use crate::{Pos, Tile};

/// Down to 8 texels a cell.
const MIP_LEVELS: u32 = 5;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::game) enum Sheet {
    Cat,
    Rival,
    Dog,
    Props,
    Tree,
    Tiles,
}

impl Sheet {
    const ALL: [Self; 6] = [Self::Cat, Self::Rival, Self::Dog, Self::Props, Self::Tree, Self::Tiles];

    fn png(self) -> &'static [u8] {
        match self {
            Self::Cat => include_bytes!("../../../assets/sprites/cat.png"),
            Self::Rival => include_bytes!("../../../assets/sprites/rival.png"),
            Self::Dog => include_bytes!("../../../assets/sprites/dog.png"),
            Self::Props => include_bytes!("../../../assets/sprites/props.png"),
            Self::Tree => include_bytes!("../../../assets/sprites/tree.png"),
            Self::Tiles => include_bytes!("../../../assets/sprites/tiles.png"),
        }
    }

    /// Columns and rows.
    fn cells(self) -> egui::Vec2 {
        match self {
            Self::Cat | Self::Rival => vec2(6.0, 7.0),
            Self::Dog => vec2(6.0, 3.0),
            Self::Props | Self::Tiles => vec2(8.0, 2.0),
            Self::Tree => vec2(1.0, 1.0),
        }
    }
}

/// One cell of a sheet: its column and row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::game) struct Cell(pub Sheet, pub u8, pub u8);

impl Cell {
    pub const SITTING_CAT: Self = Self(Sheet::Cat, 0, 4);
    pub const SITTING_DOG: Self = Self(Sheet::Dog, 0, 0);
    pub const BONE: Self = Self(Sheet::Props, 0, 0);
    pub const HOME: Self = Self(Sheet::Props, 1, 0);
    /// Shut, ajar, open.
    pub const DOOR: [Self; 3] = [Self(Sheet::Props, 2, 0), Self(Sheet::Props, 3, 0), Self(Sheet::Props, 4, 0)];
    pub const STAR: Self = Self(Sheet::Props, 5, 0);
    pub const EMPTY_STAR: Self = Self(Sheet::Props, 6, 0);
    pub const LEAVES: Self = Self(Sheet::Props, 7, 0);
    pub const UPPER_ROOF: Self = Self(Sheet::Props, 0, 1);
    pub const RIDGE: Self = Self(Sheet::Props, 1, 1);
    pub const LOWER_ROOF: Self = Self(Sheet::Props, 2, 1);
    pub const EAVE: Self = Self(Sheet::Props, 3, 1);
    pub const CHIMNEY: Self = Self(Sheet::Props, 4, 1);
    pub const FLOWERS: Self = Self(Sheet::Props, 5, 1);
    pub const ARROW: Self = Self(Sheet::Props, 6, 1);
    pub const ARROWHEAD: Self = Self(Sheet::Props, 7, 1);
    pub const TREETOP: Self = Self(Sheet::Tree, 0, 0);

    fn uv(self) -> Rect {
        let size = vec2(1.0, 1.0) / self.0.cells();
        // Two texels in from the edge, so that a neighbouring cell does not bleed in.
        Rect::from_min_size(pos2(f32::from(self.1) * size.x, f32::from(self.2) * size.y), size).shrink2(size / 64.0)
    }
}

/// The cells of the tile sheet, in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::game) enum Ground {
    Floor,
    OtherFloor,
    Wall,
    Swamp,
    Lake,
    Rough,
    Doorstep,
    Shade,
    Grass,
    Meadow,
    Path,
    HouseWall,
    HouseWindow,
    Hedge,
    Trunk,
    Floorboards,
}

impl Ground {
    pub fn of(tile: Tile, pos: Pos) -> Self {
        match tile {
            Tile::Wall => Self::Wall,
            Tile::Swamp => Self::Swamp,
            Tile::Lake => Self::Lake,
            Tile::Rough(_) => Self::Rough,
            Tile::Door => Self::Doorstep,
            Tile::Roof => Self::Shade,
            Tile::Floor | Tile::Dog | Tile::Home if (pos.x + pos.y).is_multiple_of(2) => Self::Floor,
            Tile::Floor | Tile::Dog | Tile::Home => Self::OtherFloor,
        }
    }

    pub fn cell(self) -> Cell {
        Cell(Sheet::Tiles, self as u8 % 8, self as u8 / 8)
    }
}

/// The sheets as textures. Without a renderer they are all blank.
#[derive(Resource, Default)]
pub(in crate::game) struct Art {
    textures: [TextureId; Sheet::ALL.len()],
    /// The tile sheet, not decoded from sRGB: the tile shader does that.
    pub(super) tiles: Handle<Image>,
    tile_pixels: image::RgbaImage,
    /// Each ground's average colour, for a board seen from far away.
    pub(super) ground_colours: [Color32; 16],
}

impl Art {
    pub fn paint(&self, painter: &egui::Painter, cell: Cell, rect: Rect, opacity: f32) {
        painter.image(self.textures[cell.0 as usize], rect, cell.uv(), Color32::WHITE.gamma_multiply(opacity));
    }

    /// Draws `cell` many times. Each place is a centre, and the way from there to the middle of the cell's right edge.
    pub fn paint_turned(
        &self,
        painter: &egui::Painter,
        cell: Cell,
        places: impl Iterator<Item = (egui::Pos2, egui::Vec2)>,
    ) {
        let mut mesh = egui::Mesh::with_texture(self.textures[cell.0 as usize]);
        for (centre, ahead) in places {
            let first = mesh.vertices.len();
            mesh.add_rect_with_uv(Rect::from_center_size(egui::Pos2::ZERO, vec2(2.0, 2.0)), cell.uv(), Color32::WHITE);
            for corner in &mut mesh.vertices[first..] {
                corner.pos = centre + ahead * corner.pos.x - ahead.rot90() * corner.pos.y;
            }
        }
        painter.add(mesh);
    }

    /// The tile sheet with cells of `side` texels, to be copied to the screen one for one.
    pub(super) fn tiles_shrunk_to(&self, side: u32) -> Image {
        let (mut shrunk, cell) = (image::RgbaImage::new(8 * side, 2 * side), self.tile_pixels.height() / 2);
        // Cell by cell, so that neighbours on the sheet do not bleed into each other.
        for (column, row) in (0..16).map(|index| (index % 8, index / 8)) {
            let art = imageops::crop_imm(&self.tile_pixels, column * cell, row * cell, cell, cell);
            imageops::replace(
                &mut shrunk,
                &imageops::thumbnail(&*art, side, side),
                (column * side).into(),
                (row * side).into(),
            );
        }
        Image { sampler: ImageSampler::nearest(), ..undecoded(shrunk) }
    }

    pub fn image(&self, cell: Cell, side: f32) -> egui::Image<'static> {
        egui::Image::new((self.textures[cell.0 as usize], vec2(side, side))).uv(cell.uv())
    }
}

pub(super) fn load_art(
    mut art: ResMut<Art>,
    mut images: ResMut<Assets<Image>>,
    mut textures: ResMut<EguiUserTextures>,
) -> Result {
    for sheet in Sheet::ALL {
        let pixels = image::load_from_memory(sheet.png())?.into_rgba8();
        let levels = mip_levels(&pixels);
        let size = Extent3d { width: pixels.width(), height: pixels.height(), depth_or_array_layers: 1 };
        let mut image =
            Image::new_uninit(size, TextureDimension::D2, TextureFormat::Rgba8UnormSrgb, RenderAssetUsages::default());
        image.data = Some(levels.iter().flatten().flat_map(|&texel| encoded(texel)).collect());
        image.texture_descriptor.mip_level_count = MIP_LEVELS;
        image.sampler = ImageSampler::linear();
        let handle = images.add(image);
        art.textures[sheet as usize] = textures.add_image(EguiTextureHandle::Strong(handle));
        if sheet == Sheet::Tiles {
            art.tiles = images.add(undecoded(pixels.clone()));
            art.tile_pixels = pixels;
            art.ground_colours = std::array::from_fn(|cell| {
                let (smallest, corner) = (&levels[levels.len() - 1], cell / 8 * 8 * 64 + cell % 8 * 8);
                let sum =
                    (0..64).fold(Rgba::TRANSPARENT, |sum, texel| sum + smallest[corner + texel / 8 * 64 + texel % 8]);
                (sum * (1.0 / 64.0)).into()
            });
        }
    }
    Ok(())
}

fn undecoded(pixels: image::RgbaImage) -> Image {
    let size = Extent3d { width: pixels.width(), height: pixels.height(), depth_or_array_layers: 1 };
    Image::new(size, TextureDimension::D2, pixels.into_raw(), TextureFormat::Rgba8Unorm, RenderAssetUsages::default())
}

/// The picture and its halvings, in linear light with premultiplied alpha so that edges do not darken.
fn mip_levels(pixels: &image::RgbaImage) -> Vec<Vec<Rgba>> {
    let linear: [f32; 256] = std::array::from_fn(|level| egui::ecolor::linear_f32_from_gamma_u8(level as u8));
    let decode = |&image::Rgba([r, g, b, a]): &image::Rgba<u8>| {
        Rgba::from_rgba_unmultiplied(linear[r as usize], linear[g as usize], linear[b as usize], f32::from(a) / 255.0)
    };
    let mut levels = vec![pixels.pixels().map(decode).collect::<Vec<_>>()];
    for level in 1..MIP_LEVELS {
        let (larger, width) = (&levels[levels.len() - 1], (pixels.width() >> level) as usize);
        let halved = (0..larger.len() / 4).map(|index| {
            let corner = index / width * 4 * width + index % width * 2;
            (larger[corner] + larger[corner + 1] + larger[corner + 2 * width] + larger[corner + 2 * width + 1]) * 0.25
        });
        levels.push(halved.collect());
    }
    levels
}

fn encoded(texel: Rgba) -> [u8; 4] {
    let gamma = egui::ecolor::gamma_u8_from_linear_f32;
    [gamma(texel.r()), gamma(texel.g()), gamma(texel.b()), egui::ecolor::linear_u8_from_linear_f32(texel.a())]
}
