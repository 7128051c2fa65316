//! Mazes as pictures, in each format and in many colours.

use std::io::Cursor;

use image::{DynamicImage, ImageFormat, Rgba, RgbaImage, imageops::FilterType};

use super::*;

const MAZE: &str = "#.###/#.#.#/#.#.#/#...#/###.#";

/// `?` is a robot's unknown, `_` is clear, `-` and `=` are a light and a dark grey, and `r`, `g`
/// and `b` are colours.
fn picture(rows: &str, block: u32) -> DynamicImage {
    let rows: Vec<_> = rows.split('/').map(str::as_bytes).collect();
    let pixel = |x: u32, y: u32| match rows[(y / block) as usize][(x / block) as usize] {
        b'#' => Rgba([20, 20, 20, 255]),
        b'?' => Rgba([205, 205, 205, 255]),
        b'-' => Rgba([170, 170, 170, 255]),
        b'=' => Rgba([90, 90, 90, 255]),
        b'_' => Rgba([0, 0, 0, 0]),
        b'r' => Rgba([255, 0, 0, 255]),
        b'g' => Rgba([0, 200, 0, 255]),
        b'b' => Rgba([0, 0, 160, 255]),
        _ => Rgba([254, 254, 254, 255]),
    };
    RgbaImage::from_fn(
        rows[0].len() as u32 * block,
        rows.len() as u32 * block,
        pixel,
    )
    .into()
}

fn png(image: &DynamicImage) -> Vec<u8> {
    encoded(image, ImageFormat::Png)
}

pub(super) fn encoded(image: &DynamicImage, format: ImageFormat) -> Vec<u8> {
    let mut file = Cursor::new(Vec::new());
    image.write_to(&mut file, format).unwrap();
    file.into_inner()
}

#[test]
fn dark_is_wall_at_any_depth_and_any_even_size() {
    for block in [1, 2, 7] {
        let image = picture(MAZE, block);
        let grey = image.to_luma8();
        let side = 5 * block;
        let binary = [
            format!("P5\n# by hand\n{side} {side}\n255\n").as_bytes(),
            grey.as_raw(),
        ]
        .concat();
        let numbers: Vec<_> = grey.iter().map(|grey| (grey / 17).to_string()).collect();
        let plain = format!(
            "\u{feff}p2\r\n{side} {side} # size\r\n15\r\n{}",
            numbers.join("\r\n")
        );
        for file in [
            png(&image),
            png(&image.to_rgb16().into()),
            png(&grey.into()),
            encoded(&image, ImageFormat::Bmp),
            binary,
            plain.into(),
        ] {
            assert_eq!(rows(file), MAZE);
        }
    }
    assert_notice(
        &load(png(&picture(MAZE, 7))).unwrap(),
        "7×7 pixels is a tile",
    );
    assert_eq!(rows(png(&picture(".", 2))), "../..");
}

#[test]
fn shades_and_colours_have_their_usual_meanings() {
    for (drawing, board) in [
        ("?#./?..", "##./#.."),
        ("#?#/???", "#.#/..."),
        ("#_#/___", "#.#/..."),
        ("b.b/b..", "#.#/#.."),
        ("-.-/-..", "#.#/#.."),
        ("#=#/#==", "#.#/#.."),
        ("====/=##=/====", "####/#..#/####"),
        ("._./.__", "#.#/#.."),
        ("......./.g___r./.______", "#######/#C...B#/#......"),
        // Something else is clearly the wall, so the faint difference means nothing.
        ("#-#/#..", "#.#/#.."),
        ("b-b/b..", "#.#/#.."),
        ("b_b/b..", "#.#/#.."),
        ("r#g/.#./...", "B#C/.#./..."),
        ("##.##/#rr.#/#...#", "##.##/#...#/#...#"),
    ] {
        assert_eq!(rows(png(&picture(drawing, 3))), board, "{drawing}");
    }
    let swapped = read_bytes(
        "",
        &png(&picture("#.", 1)),
        &legend(&["wall=light", "floor=dark"]),
    )
    .unwrap();
    assert_eq!(drawn(&swapped), ".#");
    let swapped = read_bytes("", &png(&picture("._", 1)), &legend(&["wall=clear"])).unwrap();
    assert_eq!(drawn(&swapped), ".#");
}

#[test]
fn the_noise_of_a_jpeg_makes_no_walls() {
    for wall in ["#", "-"] {
        let image = picture(&MAZE.replace('#', wall), 7);
        assert_eq!(rows(encoded(&image, ImageFormat::Jpeg)), MAZE);
    }
}

#[test]
fn a_photo_is_turned_the_right_way_up() {
    let mut file = encoded(&picture("#..", 8), ImageFormat::Jpeg);
    // An Exif segment whose one entry says to turn the picture a quarter to the right.
    let exif =
        b"\xff\xe1\0\x22Exif\0\0MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0";
    file.splice(2..2, *exif);
    assert_eq!(rows(file), "#/./.");
}

#[test]
fn text_that_starts_like_a_bmp_is_text() {
    assert_eq!(
        rows("BM..#\n.#...\n...#.\n.#..."),
        "BC..#/.#.../...#./.#..."
    );
}

#[test]
fn the_margin_around_a_maze_is_left_out_and_a_field_is_not() {
    let maze = "###.#####/#.#.#...#/#.#.#.#.#/#.....#.#/#.#####.#/#.#.....#/#####.###";
    let on_paper = |drawing: &str| {
        let margin = ".".repeat(12);
        format!("{margin}/..{}./{margin}", drawing.replace('/', "./.."))
    };
    let loaded = load(png(&picture(&on_paper(maze), 4))).unwrap();
    assert_eq!(drawn(&loaded), maze);
    assert_notice(&loaded, "pixel (8, 4)");
    let field = on_paper("#########/#......../#......../#......../#......../#......../#########");
    assert_eq!(rows(png(&picture(&field, 1))), field);
}

#[test]
fn a_blurred_maze_keeps_its_thin_walls() {
    let lines = RgbaImage::from_fn(200, 200, |x, y| {
        Rgba(if x % 20 == 9 {
            [y as u8 / 2, y as u8 / 2, y as u8 / 2, 255]
        } else {
            [255; 4]
        })
    });
    let board = load(png(&DynamicImage::from(lines).resize_exact(
        100,
        100,
        FilterType::Triangle,
    )))
    .unwrap()
    .map
    .board;
    assert!(
        (0..100)
            .all(|y| board.tile((4, y).into()).is_blocked()
                && !board.tile((9, y).into()).is_blocked())
    );
}

#[test]
fn a_huge_size_is_refused_before_any_pixel_is_read() {
    let mut file = png(&picture(MAZE, 1));
    for side in [4097_u32, 2_000_000_000] {
        file[16..20].copy_from_slice(&side.to_be_bytes());
        assert_refused(&file, "4096");
        assert_refused(format!("P5 {side} 5 255 "), "4096");
    }
    for format in [ImageFormat::Bmp, ImageFormat::Jpeg] {
        assert_refused(encoded(&DynamicImage::new_luma8(4097, 1), format), "4096");
    }
    assert_eq!(
        load(png(&DynamicImage::new_luma8(4096, 1)))
            .unwrap()
            .map
            .board
            .width(),
        4096
    );
}

#[test]
fn a_damaged_picture_is_reported() {
    for file in [
        png(&picture(MAZE, 1)),
        encoded(&picture(MAZE, 1), ImageFormat::Bmp),
        encoded(&picture(MAZE, 1), ImageFormat::Jpeg),
        b"P5 2 2 255 abcd".into(),
        b"P2 2 2 9 1 2 3 4".into(),
    ] {
        for end in 0..file.len() {
            for byte in [0, b'7', 0xff] {
                let mut damaged = file.clone();
                damaged[end] = byte;
                assert!(
                    load(&damaged).is_ok()
                        || load(&damaged).unwrap_err().to_string().starts_with("test")
                );
            }
        }
        assert_refused(&file[..file.len() * 3 / 4], "cut short or damaged");
    }
}

/// A PNG of two pixels, which have the first and the second colour of `palette`.
fn png_with_palette(palette: &[u8]) -> Vec<u8> {
    let chunks: [(&[u8], &[u8]); 4] = [
        (b"IHDR", b"\0\0\0\x02\0\0\0\x01\x08\x03\0\0\0"),
        (b"PLTE", palette),
        (b"IDAT", b"\x78\x9c\x63\x60\x60\x04\0\0\x04\0\x02"),
        (b"IEND", b""),
    ];
    let mut file = b"\x89PNG\r\n\x1a\n".to_vec();
    for (name, data) in chunks {
        let body = [name, data].concat();
        let mut checksum = flate2::Crc::new();
        checksum.update(&body);
        file.extend((data.len() as u32).to_be_bytes());
        file.extend(body);
        file.extend(checksum.sum().to_be_bytes());
    }
    file
}

#[test]
fn a_palette_that_ends_in_the_middle_of_a_colour_is_refused() {
    let black_and_white = [0, 0, 0, 255, 255, 255];
    assert_eq!(rows(png_with_palette(&black_and_white)), "#.");
    for length in [4, 5] {
        assert_refused(png_with_palette(&black_and_white[..length]), "damaged");
    }
}
