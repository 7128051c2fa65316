//! Pictures with grid lines, and pictures that only look as if they had them.

use image::{DynamicImage, ImageFormat, Rgba, RgbaImage};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use super::{pictures::encoded, *};

const BLACK: Rgba<u8> = Rgba([0, 0, 0, 255]);
const WHITE: Rgba<u8> = Rgba([255; 4]);

fn grey(level: u8) -> Rgba<u8> {
    Rgba([level, level, level, 255])
}

/// The sizes and colours with which a board is drawn.
#[derive(Debug)]
struct RuledStyle {
    cell: u32,
    line: u32,
    margin: u32,
    line_colour: Rgba<u8>,
    wall_colour: Rgba<u8>,
}

impl RuledStyle {
    fn random(rng: &mut Pcg32) -> Self {
        let walls = [BLACK, grey(40), grey(150), Rgba([40, 80, 200, 255])];
        Self {
            cell: rng.random_range(9..20),
            line: rng.random_range(1..=2),
            margin: [0, 3, 15, 30][rng.random_range(0..4)],
            line_colour: grey([0, 100, 200][rng.random_range(0..3)]),
            wall_colour: walls[rng.random_range(0..walls.len())],
        }
    }

    fn draw(&self, rows: &[Vec<u8>]) -> DynamicImage {
        let pitch = self.cell + self.line;
        let width = rows[0].len() as u32 * pitch + self.line;
        let height = rows.len() as u32 * pitch + self.line;
        let pixel = |x: u32, y: u32| {
            let x = x.wrapping_sub(self.margin);
            let y = y.wrapping_sub(self.margin);
            if x >= width || y >= height {
                return WHITE;
            }
            if x % pitch < self.line || y % pitch < self.line {
                return self.line_colour;
            }
            match rows[(y / pitch) as usize][(x / pitch) as usize] {
                b'#' => self.wall_colour,
                b'C' => Rgba([0, 200, 0, 255]),
                b'B' => Rgba([255, 0, 0, 255]),
                _ => WHITE,
            }
        };
        RgbaImage::from_fn(width + 2 * self.margin, height + 2 * self.margin, pixel).into()
    }
}

fn random_rows(rng: &mut Pcg32) -> Vec<Vec<u8>> {
    let width = rng.random_range(7..11);
    let height = rng.random_range(7..11);
    let is_framed = rng.random_bool(0.5);
    let mut rows = vec![vec![b'.'; width]; height];
    for (y, row) in rows.iter_mut().enumerate() {
        for (x, tile) in row.iter_mut().enumerate() {
            let is_border = x == 0 || y == 0 || x == width - 1 || y == height - 1;
            if (is_framed && is_border) || rng.random_bool(0.25) {
                *tile = b'#';
            }
        }
    }
    rows[1][1] = b'C';
    rows[height - 2][width - 2] = b'B';
    rows
}

#[test]
fn each_cell_of_a_ruled_picture_is_a_tile() {
    for seed in 0..60 {
        let rng = &mut Pcg32::seed_from_u64(seed);
        let board = random_rows(rng);
        let style = RuledStyle::random(rng);
        let format = if seed % 4 == 0 {
            ImageFormat::Jpeg
        } else {
            ImageFormat::Png
        };
        let expected = String::from_utf8(board.join(&b'/')).unwrap();
        let found = rows(encoded(&style.draw(&board), format));
        assert!(found == expected, "seed {seed}, {style:?}: {found:.200}");
    }
}

#[track_caller]
fn assert_read_by_pixels(side: u32, pixel: impl FnMut(u32, u32) -> Rgba<u8>) {
    let image = RgbaImage::from_fn(side, side, pixel).into();
    let loaded = load(encoded(&image, ImageFormat::Png)).unwrap();
    // A margin may be cut off.
    assert!(loaded.map.board.width() >= side - 2, "{:?}", loaded.notices);
}

#[test]
fn a_maze_with_thin_walls_is_not_a_ruled_picture() {
    for seed in 0..20 {
        let rng = &mut Pcg32::seed_from_u64(seed);
        let has_wall: Vec<bool> = (0..200).map(|_| rng.random_bool(0.7)).collect();
        // Where there is no wall there is nothing, or the faint line of squared paper.
        let no_wall = if seed % 2 == 0 { WHITE } else { grey(220) };
        assert_read_by_pixels(71, |x, y| {
            let room = (y / 10 * 8 + x / 10) as usize;
            match (x % 10, y % 10) {
                (0, 0) => BLACK,
                (0, _) if x % 70 == 0 || has_wall[room] => BLACK,
                (_, 0) if y % 70 == 0 || has_wall[room + 100] => BLACK,
                (0, _) | (_, 0) => no_wall,
                _ => WHITE,
            }
        });
    }
}

#[test]
fn rooms_with_doors_and_rows_of_shelves_are_not_ruled_pictures() {
    assert_read_by_pixels(61, |x, y| match (x % 12, y % 12) {
        (0, 2) | (9, 0) => WHITE,
        (0, _) | (_, 0) => BLACK,
        _ => WHITE,
    });
    assert_read_by_pixels(43, |x, y| {
        let is_aisle = x % 7 == 0 || y % 7 == 0;
        if is_aisle { WHITE } else { BLACK }
    });
}
