//! The sprite sheets, embedded in the binary. `art/README.md` gives their layout.

use bevy::{
    asset::RenderAssetUsages,
    image::{ImageFilterMode, ImageSampler, ImageSamplerDescriptor},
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
pub enum SpriteSheet {
    Cat,
    Rival,
    Dog,
    Props,
    Tree,
    Tiles,
}

impl SpriteSheet {
    const ALL: [Self; 6] = [
        Self::Cat,
        Self::Rival,
        Self::Dog,
        Self::Props,
        Self::Tree,
        Self::Tiles,
    ];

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
    fn cells(self) -> UVec2 {
        match self {
            Self::Cat | Self::Rival => UVec2::new(6, 8),
            Self::Dog => UVec2::new(6, 3),
            Self::Props => UVec2::new(8, 3),
            Self::Tiles => UVec2::new(8, 2),
            Self::Tree => UVec2::ONE,
        }
    }

    /// Each cell is taken two texels in from its edge, so that its neighbours do not bleed in.
    fn layout(self) -> TextureAtlasLayout {
        let (side, cells) = (if self == Self::Tree { 384 } else { 128 }, self.cells());
        TextureAtlasLayout::from_grid(
            UVec2::splat(side - 4),
            cells.x,
            cells.y,
            Some(UVec2::splat(4)),
            Some(UVec2::splat(2)),
        )
    }
}

/// One cell of a sheet: its column and row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct AtlasCell(pub SpriteSheet, pub u8, pub u8);

impl AtlasCell {
    pub const SITTING_CAT: Self = Self(SpriteSheet::Cat, 0, 4);
    pub const SITTING_DOG: Self = Self(SpriteSheet::Dog, 0, 0);
    pub const BONE: Self = Self(SpriteSheet::Props, 0, 0);
    pub const HOME: Self = Self(SpriteSheet::Props, 1, 0);
    /// Shut, ajar, open.
    pub const DOOR: [Self; 3] = [
        Self(SpriteSheet::Props, 2, 0),
        Self(SpriteSheet::Props, 3, 0),
        Self(SpriteSheet::Props, 4, 0),
    ];
    pub const STAR: Self = Self(SpriteSheet::Props, 5, 0);
    pub const EMPTY_STAR: Self = Self(SpriteSheet::Props, 6, 0);
    pub const LEAVES: Self = Self(SpriteSheet::Props, 7, 0);
    pub const UPPER_ROOF: Self = Self(SpriteSheet::Props, 0, 1);
    pub const RIDGE: Self = Self(SpriteSheet::Props, 1, 1);
    pub const LOWER_ROOF: Self = Self(SpriteSheet::Props, 2, 1);
    pub const EAVE: Self = Self(SpriteSheet::Props, 3, 1);
    pub const CHIMNEY: Self = Self(SpriteSheet::Props, 4, 1);
    pub const FLOWERS: Self = Self(SpriteSheet::Props, 5, 1);
    pub const ARROW: Self = Self(SpriteSheet::Props, 6, 1);
    pub const ARROWHEAD: Self = Self(SpriteSheet::Props, 7, 1);
    pub const WHITE: Self = Self(SpriteSheet::Props, 0, 2);
    pub const PAW_PRINT: Self = Self(SpriteSheet::Props, 1, 2);
    pub const CUSHION: Self = Self(SpriteSheet::Props, 5, 2);
    pub const STAIRS: Self = Self(SpriteSheet::Props, 6, 2);
    pub const CAT_FLAP: Self = Self(SpriteSheet::Props, 7, 2);
    pub const TREETOP: Self = Self(SpriteSheet::Tree, 0, 0);

    pub fn index(self) -> usize {
        usize::from(self.2) * self.0.cells().x as usize + usize::from(self.1)
    }

    pub fn uv(self) -> Rect {
        let size = egui::Vec2::from(self.0.cells().as_vec2().recip().to_array());
        Rect::from_min_size(
            pos2(f32::from(self.1) * size.x, f32::from(self.2) * size.y),
            size,
        )
        .shrink2(size / 64.0)
    }
}

/// The cells of the tile sheet, in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ground {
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
            Tile::Floor | Tile::Dog | Tile::Home if (pos.x + pos.y).is_multiple_of(2) => {
                Self::Floor
            }
            Tile::Floor | Tile::Dog | Tile::Home => Self::OtherFloor,
        }
    }

    /// What dear ground wears in place of its art, once a search has coloured it.
    pub fn badge(self) -> Option<AtlasCell> {
        let place = [Self::Swamp, Self::Lake, Self::Rough]
            .iter()
            .position(|&dear| dear == self)?;
        Some(AtlasCell(SpriteSheet::Props, 2 + place as u8, 2))
    }

    pub fn cell(self) -> AtlasCell {
        AtlasCell(SpriteSheet::Tiles, self as u8 % 8, self as u8 / 8)
    }
}

/// The sheets as textures. Without a renderer they are all blank.
#[derive(Resource)]
pub struct Art {
    images: [Handle<Image>; SpriteSheet::ALL.len()],
    layouts: [Handle<TextureAtlasLayout>; SpriteSheet::ALL.len()],
    /// The same images, as egui knows them.
    textures: [TextureId; SpriteSheet::ALL.len()],
    /// The props again, for drawing marks.
    pub marks: Handle<Image>,
    /// The tile sheet, not decoded from sRGB: the tile shader does that.
    pub tiles: Handle<Image>,
    tile_pixels: image::RgbaImage,
    /// Each ground's average colour, for a board seen from far away.
    pub ground_colours: [Color32; 16],
}

impl FromWorld for Art {
    fn from_world(world: &mut World) -> Self {
        let layouts = SpriteSheet::ALL.map(|sheet| world.add_asset(sheet.layout()));
        let (images, textures, marks, tiles, tile_pixels, ground_colours) = default();
        Self {
            images,
            layouts,
            textures,
            marks,
            tiles,
            tile_pixels,
            ground_colours,
        }
    }
}

impl Art {
    pub fn paint(&self, painter: &egui::Painter, cell: AtlasCell, rect: Rect, opacity: f32) {
        painter.image(
            self.textures[cell.0 as usize],
            rect,
            cell.uv(),
            Color32::WHITE.gamma_multiply(opacity),
        );
    }

    pub fn sprite(&self, cell: AtlasCell) -> Sprite {
        let atlas = TextureAtlas {
            layout: self.layouts[cell.0 as usize].clone(),
            index: cell.index(),
        };
        Sprite::from_atlas_image(self.images[cell.0 as usize].clone(), atlas)
    }

    /// The tile sheet with cells of `side` texels, to be copied to the screen one for one.
    pub fn tiles_shrunk_to(&self, side: u32) -> Image {
        let (mut shrunk, cell) = (
            image::RgbaImage::new(8 * side, 2 * side),
            self.tile_pixels.height() / 2,
        );
        // AtlasCell by cell, so that neighbours on the sheet do not bleed into each other.
        for (column, row) in (0..16).map(|index| (index % 8, index / 8)) {
            let art = imageops::crop_imm(&self.tile_pixels, column * cell, row * cell, cell, cell);
            imageops::replace(
                &mut shrunk,
                &imageops::thumbnail(&*art, side, side),
                (column * side).into(),
                (row * side).into(),
            );
        }
        Image {
            sampler: ImageSampler::nearest(),
            ..undecoded(shrunk)
        }
    }

    pub fn image(&self, cell: AtlasCell, side: f32) -> egui::Image<'static> {
        egui::Image::new((self.textures[cell.0 as usize], vec2(side, side))).uv(cell.uv())
    }
}

pub fn load_art(
    mut art: ResMut<Art>,
    mut images: ResMut<Assets<Image>>,
    mut textures: ResMut<EguiUserTextures>,
) -> Result {
    for sheet in SpriteSheet::ALL {
        let pixels = image::load_from_memory(sheet.png())?.into_rgba8();
        let levels = mip_levels(&pixels);
        let size = Extent3d {
            width: pixels.width(),
            height: pixels.height(),
            depth_or_array_layers: 1,
        };
        let mut image = Image::new_uninit(
            size,
            TextureDimension::D2,
            TextureFormat::Rgba8UnormSrgb,
            RenderAssetUsages::default(),
        );
        image.data = Some(
            levels
                .iter()
                .flatten()
                .flat_map(|&texel| encoded(texel))
                .collect(),
        );
        image.texture_descriptor.mip_level_count = MIP_LEVELS;
        if sheet == SpriteSheet::Props {
            // Blending two levels, for an arrow on every tile, would double a software renderer's work.
            let sampler = ImageSamplerDescriptor {
                mipmap_filter: ImageFilterMode::Nearest,
                ..ImageSamplerDescriptor::linear()
            };
            art.marks = images.add(Image {
                sampler: ImageSampler::Descriptor(sampler),
                ..image.clone()
            });
        }
        image.sampler = ImageSampler::linear();
        let handle = images.add(image);
        art.images[sheet as usize] = handle.clone();
        art.textures[sheet as usize] = textures.add_image(EguiTextureHandle::Strong(handle));
        if sheet == SpriteSheet::Tiles {
            art.tiles = images.add(undecoded(pixels.clone()));
            art.tile_pixels = pixels;
            art.ground_colours = std::array::from_fn(|cell| {
                let (smallest, corner) =
                    (&levels[levels.len() - 1], cell / 8 * 8 * 64 + cell % 8 * 8);
                let sum = (0..64).fold(Rgba::TRANSPARENT, |sum, texel| {
                    sum + smallest[corner + texel / 8 * 64 + texel % 8]
                });
                (sum * (1.0 / 64.0)).into()
            });
        }
    }
    Ok(())
}

fn undecoded(pixels: image::RgbaImage) -> Image {
    let size = Extent3d {
        width: pixels.width(),
        height: pixels.height(),
        depth_or_array_layers: 1,
    };
    Image::new(
        size,
        TextureDimension::D2,
        pixels.into_raw(),
        TextureFormat::Rgba8Unorm,
        RenderAssetUsages::default(),
    )
}

/// The picture and its halvings, in linear light with the premultiplied alpha that egui wants.
fn mip_levels(pixels: &image::RgbaImage) -> Vec<Vec<Rgba>> {
    let linear: [f32; 256] =
        std::array::from_fn(|level| egui::ecolor::linear_f32_from_gamma_u8(level as u8));
    let decode = |&image::Rgba([r, g, b, a]): &image::Rgba<u8>| {
        Rgba::from_rgba_unmultiplied(
            linear[r as usize],
            linear[g as usize],
            linear[b as usize],
            f32::from(a) / 255.0,
        )
    };
    let mut levels = vec![pixels.pixels().map(decode).collect::<Vec<_>>()];
    for level in 1..MIP_LEVELS {
        let (larger, width) = (
            &levels[levels.len() - 1],
            (pixels.width() >> level) as usize,
        );
        let halved = (0..larger.len() / 4).map(|index| {
            let corner = index / width * 4 * width + index % width * 2;
            (larger[corner]
                + larger[corner + 1]
                + larger[corner + 2 * width]
                + larger[corner + 2 * width + 1])
                * 0.25
        });
        levels.push(halved.collect());
    }
    levels
}

fn encoded(texel: Rgba) -> [u8; 4] {
    let gamma = egui::ecolor::gamma_u8_from_linear_f32;
    [
        gamma(texel.r()),
        gamma(texel.g()),
        gamma(texel.b()),
        egui::ecolor::linear_u8_from_linear_f32(texel.a()),
    ]
}
