//! Turns the sprite sheets into textures that both Bevy and egui can draw.
//!
//! Bevy stores each image once, in the `Assets<Image>` resource. Everything else holds a `Handle`,
//! which is cheap to clone and keeps the image alive.

use bevy::{
    asset::RenderAssetUsages,
    image::{ImageFilterMode, ImageSampler, ImageSamplerDescriptor},
    prelude::*,
    render::render_resource::{Extent3d, TextureDimension, TextureFormat},
};
use bevy_egui::{
    EguiTextureHandle, EguiUserTextures,
    egui::{self, Color32, Rect, TextureId, vec2},
};
use image::{RgbaImage, imageops};

use super::{
    ground::Ground,
    mipmaps::{MIP_LEVELS, Mipmaps},
    sheets::{AtlasCell, SpriteSheet},
};

/// All the game's textures. They are blank until [`load_art`] has run, and it never runs in a game
/// that has no renderer, such as a test.
#[derive(Resource)]
pub struct Art {
    /// Indexed by `SpriteSheet as usize`.
    sheets: [SheetTexture; SpriteSheet::ALL.len()],
    /// A second copy of the props, for the marks that are drawn on tiles.
    pub marks: Handle<Image>,
    /// The tile sheet, for the tile shader.
    pub tiles: Handle<Image>,
    /// The tile sheet's pixels, from which smaller copies are made.
    tile_pixels: RgbaImage,
    /// The average colour of each [`Ground`], for a board that is seen from far away.
    pub ground_colours: [Color32; Ground::COUNT],
}

/// One sheet, ready to be drawn.
struct SheetTexture {
    image: Handle<Image>,
    layout: Handle<TextureAtlasLayout>,
    /// The name by which egui knows the same image.
    egui_id: TextureId,
}

// `FromWorld` is like `Default`, for a resource that needs other resources in order to be made.
impl FromWorld for Art {
    fn from_world(world: &mut World) -> Self {
        let sheets = SpriteSheet::ALL.map(|sheet| SheetTexture {
            image: Handle::default(),
            layout: world.add_asset(sheet.atlas_layout()),
            egui_id: TextureId::default(),
        });
        Self {
            sheets,
            marks: Handle::default(),
            tiles: Handle::default(),
            tile_pixels: RgbaImage::default(),
            ground_colours: [Color32::TRANSPARENT; Ground::COUNT],
        }
    }
}

impl Art {
    /// Returns a `Sprite` component that shows `cell`. To animate it, change its atlas's index.
    pub fn sprite(&self, cell: AtlasCell) -> Sprite {
        let texture = self.texture_of(cell);
        let atlas = TextureAtlas {
            layout: texture.layout.clone(),
            index: cell.index(),
        };
        Sprite::from_atlas_image(texture.image.clone(), atlas)
    }

    /// Returns an egui widget that shows `cell`, `side` points wide and high.
    pub fn image(&self, cell: AtlasCell, side: f32) -> egui::Image<'static> {
        let id = self.texture_of(cell).egui_id;
        egui::Image::new((id, vec2(side, side))).uv(cell.uv())
    }

    /// Paints `cell` into `rect` with egui.
    pub fn paint(&self, painter: &egui::Painter, cell: AtlasCell, rect: Rect, opacity: f32) {
        let tint = Color32::WHITE.gamma_multiply(opacity);
        painter.image(self.texture_of(cell).egui_id, rect, cell.uv(), tint);
    }

    /// Makes a copy of the tile sheet whose cells are `side` texels wide. For tiles of that size on
    /// the screen, each pixel needs only one texel.
    pub fn tiles_shrunk_to(&self, side: u32) -> Image {
        let grid = SpriteSheet::Tiles.grid_size();
        let full_side = self.tile_pixels.height() / grid.y;
        let mut shrunk = RgbaImage::new(grid.x * side, grid.y * side);
        // Each cell is shrunk separately, so that its neighbours are not blended into its edges.
        for row in 0..grid.y {
            for column in 0..grid.x {
                let left = column * full_side;
                let top = row * full_side;
                let cell = imageops::crop_imm(&self.tile_pixels, left, top, full_side, full_side);
                let small_cell = imageops::thumbnail(&*cell, side, side);
                let x = i64::from(column * side);
                let y = i64::from(row * side);
                imageops::replace(&mut shrunk, &small_cell, x, y);
            }
        }
        Image {
            sampler: ImageSampler::nearest(),
            ..image_for_tile_shader(shrunk)
        }
    }

    fn texture_of(&self, cell: AtlasCell) -> &SheetTexture {
        &self.sheets[cell.sheet() as usize]
    }
}

/// A start-up system that decodes the sheets and fills in [`Art`].
pub fn load_art(
    mut art: ResMut<Art>,
    mut images: ResMut<Assets<Image>>,
    mut egui_textures: ResMut<EguiUserTextures>,
) -> Result {
    for sheet in SpriteSheet::ALL {
        let pixels = image::load_from_memory(sheet.png())?.into_rgba8();
        let mipmaps = Mipmaps::new(&pixels);
        let image = image_with_mipmaps(size_of_texture(&pixels), &mipmaps);

        if sheet == SpriteSheet::Props {
            art.marks = images.add(image_for_marks(image.clone()));
        }

        let handle = images.add(image);
        let texture = &mut art.sheets[sheet as usize];
        texture.image = handle.clone();
        texture.egui_id = egui_textures.add_image(EguiTextureHandle::Strong(handle));

        if sheet == SpriteSheet::Tiles {
            let columns = sheet.grid_size().x as usize;
            art.ground_colours = std::array::from_fn(|cell| mipmaps.average_of_cell(cell, columns));
            art.tiles = images.add(image_for_tile_shader(pixels.clone()));
            art.tile_pixels = pixels;
        }
    }
    Ok(())
}

fn image_with_mipmaps(size: Extent3d, mipmaps: &Mipmaps) -> Image {
    // `Image::new` expects the data of only one level.
    let mut image = Image::new_uninit(
        size,
        TextureDimension::D2,
        TextureFormat::Rgba8UnormSrgb,
        RenderAssetUsages::default(),
    );
    image.data = Some(mipmaps.to_srgb_bytes());
    image.texture_descriptor.mip_level_count = MIP_LEVELS;
    image.sampler = ImageSampler::linear();
    image
}

/// Makes `image` use the nearest mipmap, and not a blend of two. With an arrow on every tile, that
/// blend would double the work on a machine that has no graphics card.
fn image_for_marks(mut image: Image) -> Image {
    image.sampler = ImageSampler::Descriptor(ImageSamplerDescriptor {
        mipmap_filter: ImageFilterMode::Nearest,
        ..ImageSamplerDescriptor::linear()
    });
    image
}

/// The format does not say that the pixels are sRGB, because `tiles.wgsl` converts them itself.
fn image_for_tile_shader(pixels: RgbaImage) -> Image {
    Image::new(
        size_of_texture(&pixels),
        TextureDimension::D2,
        pixels.into_raw(),
        TextureFormat::Rgba8Unorm,
        RenderAssetUsages::default(),
    )
}

fn size_of_texture(pixels: &RgbaImage) -> Extent3d {
    Extent3d {
        width: pixels.width(),
        height: pixels.height(),
        depth_or_array_layers: 1,
    }
}
