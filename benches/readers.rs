//! Time and memory of each map reader at 1024² and 4096², which has 16 times the tiles.
//!
//! `cargo bench --no-default-features --bench readers`

use std::{env, fs, io::Write, path::Path, process::Command, time::Instant};

use base64::prelude::{BASE64_STANDARD, Engine};
use catstar::Map;
use flate2::{Compression, write::ZlibEncoder};
use image::{ExtendedColorType, ImageEncoder, codecs::png::PngEncoder};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;
use ruzstd::encoding::{CompressionLevel, compress_to_vec};

/// 1 for a wall and 0 for floor.
type Rows = [Vec<u8>];
type Writer = fn(&Rows) -> Vec<u8>;

const FORMS: [(&str, Writer); 12] = [
    ("typed text", |rows| {
        table(rows, [".", "#"], "", "\n").into()
    }),
    ("CSV matrix", |rows| {
        table(rows, ["0", "1"], ",", "\n").into()
    }),
    ("list matrix", |rows| {
        format!("[[{}]]", table(rows, ["0", "1"], ",", "],\n[")).into()
    }),
    ("Moving AI", |rows| {
        format!(
            "type octile\nheight {0}\nwidth {0}\nmap\n{1}",
            rows.len(),
            table(rows, [".", "@"], "", "\n")
        )
        .into()
    }),
    ("Tiled XML, CSV", |rows| {
        tmx(rows, r#"encoding="csv""#, &numbers(rows)).into()
    }),
    ("Tiled XML, zlib", |rows| {
        tmx(rows, r#"encoding="base64" compression="zlib""#, &zlib(rows)).into()
    }),
    ("Tiled XML, zstd", |rows| {
        tmx(rows, r#"encoding="base64" compression="zstd""#, &zstd(rows)).into()
    }),
    ("Tiled XML, chunks", |rows| {
        tmx(rows, r#"encoding="csv""#, &chunks(rows)).into()
    }),
    ("Tiled JSON", |rows| tmj(rows).into()),
    ("LDtk", |rows| ldtk(rows).into()),
    ("PNG", png),
    ("PGM", |rows| {
        [format!("P5 {0} {0} 255\n", rows.len()).into(), greys(rows)].concat()
    }),
];

fn main() {
    if let Some(path) = env::args()
        .skip_while(|argument| argument != "--open")
        .nth(1)
    {
        return open(&path);
    }
    let folder = tempfile::tempdir().unwrap();
    let boards = [1024, 4096].map(|side| {
        let mut rng = Pcg32::seed_from_u64(1);
        (0..side)
            .map(|_| (0..side).map(|_| u8::from(rng.random_bool(0.25))).collect())
            .collect::<Vec<_>>()
    });
    println!(
        "| Form | 1024², ms | 4096², ms | Ratio | 1024², MB | 4096², MB |\n|---|---|---|---|---|---|"
    );
    for (name, write) in FORMS {
        let [(small, small_memory), (large, large_memory)] = boards.each_ref().map(|rows| {
            let path = folder.path().join("map");
            fs::write(&path, write(rows)).unwrap();
            let walls = rows.iter().flatten().map(|&wall| usize::from(wall)).sum();
            (0..5)
                .map(|_| measure(&path, walls))
                .min_by(|a, b| a.0.total_cmp(&b.0))
                .unwrap()
        });
        println!(
            "| {name} | {small:.0} | {large:.0} | {:.1} | {small_memory} | {large_memory} |",
            large / small
        );
    }
}

/// Milliseconds and peak megabytes, from a fresh process so that the peak is the reader's own.
fn measure(path: &Path, walls: usize) -> (f64, String) {
    let output = Command::new(env::current_exe().unwrap())
        .arg("--open")
        .arg(path)
        .output()
        .unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    let report = String::from_utf8(output.stdout).unwrap();
    let fields: Vec<_> = report.split_whitespace().collect();
    assert_eq!(
        fields[2],
        walls.to_string(),
        "the walls read are not the walls written"
    );
    (fields[0].parse().unwrap(), fields[1].into())
}

fn open(path: &str) {
    let started = Instant::now();
    let board = Map::open(path).unwrap().board;
    let milliseconds =
        processor_seconds().unwrap_or_else(|| started.elapsed().as_secs_f64()) * 1000.0;
    let memory = peak_kibibytes().map_or("?".into(), |peak| format!("{:.0}", peak * 1024.0 / 1e6));
    println!(
        "{milliseconds} {memory} {}",
        board
            .positions()
            .filter(|&at| board.tile(at).is_blocked())
            .count()
    );
}

/// Where the system tells. Unlike the clock, it is fair on a busy machine.
fn processor_seconds() -> Option<f64> {
    // The count is brought up to date only when the thread gives way.
    std::thread::yield_now();
    Some(
        fs::read_to_string("/proc/self/schedstat")
            .ok()?
            .split_whitespace()
            .next()?
            .parse::<f64>()
            .ok()?
            / 1e9,
    )
}

/// Where the system tells.
fn peak_kibibytes() -> Option<f64> {
    fs::read_to_string("/proc/self/status")
        .ok()?
        .split_once("VmHWM:")?
        .1
        .split_whitespace()
        .next()?
        .parse()
        .ok()
}

fn table(rows: &Rows, cells: [&str; 2], between_cells: &str, between_rows: &str) -> String {
    let line = |row: &Vec<u8>| {
        row.iter()
            .map(|&wall| cells[usize::from(wall)])
            .collect::<Vec<_>>()
            .join(between_cells)
    };
    rows.iter().map(line).collect::<Vec<_>>().join(between_rows)
}

fn numbers(rows: &Rows) -> String {
    table(rows, ["0", "1"], ",", ",\n")
}

fn greys(rows: &Rows) -> Vec<u8> {
    rows.iter()
        .flatten()
        .map(|&wall| 255 * (1 - wall))
        .collect()
}

fn png(rows: &Rows) -> Vec<u8> {
    let (mut file, side) = (Vec::new(), rows.len() as u32);
    PngEncoder::new(&mut file)
        .write_image(&greys(rows), side, side, ExtendedColorType::L8)
        .unwrap();
    file
}

fn bytes(rows: &Rows) -> Vec<u8> {
    rows.iter()
        .flatten()
        .flat_map(|&wall| [wall, 0, 0, 0])
        .collect()
}

fn zlib(rows: &Rows) -> String {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(&bytes(rows)).unwrap();
    BASE64_STANDARD.encode(encoder.finish().unwrap())
}

fn zstd(rows: &Rows) -> String {
    BASE64_STANDARD.encode(compress_to_vec(&bytes(rows)[..], CompressionLevel::Fastest))
}

fn chunks(rows: &Rows) -> String {
    let steps = || (0..rows.len()).step_by(16);
    let chunk = |(x, y): (usize, usize)| {
        let tiles: Vec<_> = rows[y..y + 16]
            .iter()
            .map(|row| row[x..x + 16].to_vec())
            .collect();
        format!(
            r#"<chunk x="{x}" y="{y}" width="16" height="16">{}</chunk>"#,
            numbers(&tiles)
        )
    };
    steps()
        .flat_map(|y| steps().map(move |x| (x, y)))
        .map(chunk)
        .collect()
}

fn tmx(rows: &Rows, encoding: &str, data: &str) -> String {
    let size = format!(
        r#"width="{0}" height="{0}" tilewidth="1" tileheight="1""#,
        rows.len()
    );
    format!(r#"<map {size}><layer name="Walls"><data {encoding}>{data}</data></layer></map>"#)
}

fn tmj(rows: &Rows) -> String {
    let size = format!(
        r#""width":{0},"height":{0},"tilewidth":1,"tileheight":1"#,
        rows.len()
    );
    format!(
        r#"{{{size},"layers":[{{"type":"tilelayer","name":"Walls","data":[{}]}}]}}"#,
        numbers(rows)
    )
}

fn ldtk(rows: &Rows) -> String {
    let side = rows.len();
    let layer = format!(
        r#""__identifier":"Walls","__type":"IntGrid","__gridSize":1,"__cWid":{side},"__cHei":{side}"#
    );
    let layers = format!(r#"[{{{layer},"intGridCsv":[{}]}}]"#, numbers(rows));
    format!(
        r#"{{"levels":[{{"identifier":"One","pxWid":{side},"pxHei":{side},"layerInstances":{layers}}}]}}"#
    )
}
