//! The game loads its sprites as PNG files, but they are drawn as SVG. This program turns the
//! drawings in `art/` into the sprite sheets in `assets/sprites/`.
//!
//! Run it with `cargo run --no-default-features --example sprites`.

use std::error::Error;
use std::fs;
use std::path::Path;
use std::process::ExitCode;

use image::codecs::png::{CompressionType, FilterType, PngEncoder};
use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::{Options, Tree};

/// How to make one sprite sheet.
struct SheetRecipe {
    /// The file to write in `assets/sprites/`.
    name: &'static str,
    /// The file to read in `art/`.
    drawing: &'static str,
    /// A style sheet whose rules override the drawing's own.
    recolour: Option<&'static str>,
}

const SHEETS: [SheetRecipe; 6] = [
    SheetRecipe {
        name: "cat.png",
        drawing: "cat.svg",
        recolour: None,
    },
    SheetRecipe {
        name: "rival.png",
        drawing: "cat.svg",
        recolour: Some("rival.css"),
    },
    SheetRecipe {
        name: "dog.png",
        drawing: "dog.svg",
        recolour: None,
    },
    SheetRecipe {
        name: "props.png",
        drawing: "props.svg",
        recolour: None,
    },
    SheetRecipe {
        name: "tree.png",
        drawing: "tree.svg",
        recolour: None,
    },
    SheetRecipe {
        name: "tiles.png",
        drawing: "tiles.svg",
        recolour: None,
    },
];

fn main() -> ExitCode {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    for sheet in &SHEETS {
        let out = Path::new("assets/sprites").join(sheet.name);
        if let Err(error) = render(sheet, &root.join("art"), &root.join(&out)) {
            eprintln!(
                "cannot make {} from art/{}: {error}",
                out.display(),
                sheet.drawing
            );
            return ExitCode::FAILURE;
        }
        println!("{}", out.display());
    }
    ExitCode::SUCCESS
}

/// Draws one sheet from the files in the folder `art`, and writes it to `out`.
fn render(sheet: &SheetRecipe, art: &Path, out: &Path) -> Result<(), Box<dyn Error>> {
    let mut svg = fs::read_to_string(art.join(sheet.drawing))?;
    if let Some(name) = sheet.recolour {
        let rules =
            fs::read_to_string(art.join(name)).map_err(|error| format!("art/{name}: {error}"))?;
        // When two CSS rules are equally specific the later one wins, so these go last.
        let end = svg
            .find("</style>")
            .ok_or("it has no <style> to recolour")?;
        svg.insert_str(end, &rules);
    }
    let tree = Tree::from_str(&svg, &Options::default())?;
    let size = tree.size().to_int_size();
    let mut pixels = Pixmap::new(size.width(), size.height()).ok_or("the drawing is too large")?;
    resvg::render(&tree, Transform::identity(), &mut pixels.as_mut());
    // The picture is encoded again with the best compression, because the web page downloads it.
    let picture = image::load_from_memory(&pixels.encode_png()?)?;
    let encoder = PngEncoder::new_with_quality(
        fs::File::create(out)?,
        CompressionType::Best,
        FilterType::NoFilter,
    );
    Ok(picture.write_with_encoder(encoder)?)
}
