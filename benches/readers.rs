//! The time and memory that each map reader needs. `docs/performance.md` has the results.
//!
//! The same boards are written in every format, at 1024² and at 4096². The larger has 16 times the
//! tiles, so a reader that takes much more than 16 times as long has a fault.
//!
//! Graphs are written in the same way, with 6,250 edges and with 100,000.
//!
//! Run it with `cargo bench --no-default-features --bench readers`.

use std::{env, fs, io::Write, path::Path, process::Command, thread, time::Instant};

use base64::prelude::{BASE64_STANDARD, Engine};
use catstar::Map;
use flate2::{Compression, write::ZlibEncoder};
use image::{ExtendedColorType, ImageEncoder, codecs::png::PngEncoder};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;
use ruzstd::encoding::{CompressionLevel, compress_to_vec};

const WALL_DENSITY: f64 = 0.25;
/// Each file is opened this many times, and the fastest time counts.
const REPEATS: usize = 5;
/// The side of the squares in which Tiled stores an infinite map.
const CHUNK_SIDE: usize = 16;

/// A square board, row by row, with 1 for a wall and 0 for floor.
type WallRows = [Vec<u8>];
/// Makes the contents of a file that holds the board.
type Encode = fn(&WallRows) -> Vec<u8>;

const FORMATS: [(&str, Encode); 12] = [
    ("typed text", typed_text),
    ("CSV matrix", csv_matrix),
    ("list matrix", list_matrix),
    ("Moving AI", moving_ai),
    ("Tiled XML, CSV", tiled_csv),
    ("Tiled XML, zlib", tiled_zlib),
    ("Tiled XML, zstd", tiled_zstd),
    ("Tiled XML, chunks", tiled_chunks),
    ("Tiled JSON", tiled_json),
    ("LDtk", ldtk),
    ("PNG", png),
    ("PGM", pgm),
];

/// A graph's edges: the numbers of two nodes, and a cost.
type Edges = [[usize; 3]];
/// Makes the text of a file that holds the graph.
type EncodeGraph = fn(&Edges) -> String;

const EDGES_PER_NODE: usize = 10;

const GRAPH_FORMATS: [(&str, EncodeGraph); 6] = [
    ("Our own form", |edges| {
        each_edge(edges, "n{from} -> n{to} {cost}")
    }),
    ("Rows of edges", |edges| {
        each_edge(edges, "n{from},n{to},{cost}")
    }),
    ("Neighbour lists in JSON", neighbours_json),
    ("Node-link JSON", |edges| {
        let links = each_edge(
            edges,
            r#"{"source": {from}, "target": {to}, "weight": {cost}},"#,
        );
        format!(r#"{{"links": [{}]}}"#, links.trim_end_matches([',', '\n']))
    }),
    ("DOT", |edges| {
        format!(
            "digraph {{\n{}}}",
            each_edge(edges, "{from} -> {to} [label={cost}]")
        )
    }),
    ("GraphML", |edges| {
        let tags = each_edge(
            edges,
            r#"<edge source="{from}" target="{to}"><data key="cost">{cost}</data></edge>"#,
        );
        format!("<graphml><graph>{tags}</graph></graphml>")
    }),
];

/// What it took to open one file.
struct Measurement {
    milliseconds: f64,
    /// The process's peak memory, or "?" where the system does not say.
    megabytes: String,
}

fn main() {
    // The benchmark runs itself with `--open FILE` for each measurement.
    let mut arguments = env::args().skip_while(|argument| argument != "--open");
    if let Some(path) = arguments.nth(1) {
        open_and_report(&path);
    } else {
        print_table();
    }
}

fn print_table() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("map");
    let small_board = random_rows(1024);
    let large_board = random_rows(4096);
    println!("| Format | 1024², ms | 4096², ms | Ratio | 1024², MB | 4096², MB |");
    println!("|---|--:|--:|--:|--:|--:|");
    for (name, encode) in FORMATS {
        let [small, large] = [&small_board, &large_board].map(|rows| {
            let walls = rows.iter().flatten().map(|&wall| usize::from(wall)).sum();
            measure_fastest(&path, &encode(rows), walls)
        });
        print_row(name, &small, &large);
    }

    println!("\n| Graph | 6,250 edges, ms | 100,000 edges, ms | Ratio | 6,250, MB | 100,000, MB |");
    println!("|---|--:|--:|--:|--:|--:|");
    for (name, encode) in GRAPH_FORMATS {
        let [small, large] = [625, 10_000].map(|nodes| {
            let edges = ring_of_edges(nodes);
            measure_fastest(&path, encode(&edges).as_bytes(), edges.len())
        });
        print_row(name, &small, &large);
    }
}

fn print_row(name: &str, small: &Measurement, large: &Measurement) {
    println!(
        "| {name} | {:.0} | {:.0} | {:.1} | {} | {} |",
        small.milliseconds,
        large.milliseconds,
        large.milliseconds / small.milliseconds,
        small.megabytes,
        large.megabytes
    );
}

/// Each node has an edge to each of the next few.
fn ring_of_edges(nodes: usize) -> Vec<[usize; 3]> {
    let edges_from =
        |from| (1..=EDGES_PER_NODE).map(move |step| [from, (from + step) % nodes, step]);
    (0..nodes).flat_map(edges_from).collect()
}

/// A line for each edge, made by filling in `pattern`.
fn each_edge(edges: &Edges, pattern: &str) -> String {
    let mut text = String::new();
    for edge in edges {
        let [from, to, cost] = edge.map(|number| number.to_string());
        text += &pattern
            .replace("{from}", &from)
            .replace("{to}", &to)
            .replace("{cost}", &cost);
        text.push('\n');
    }
    text
}

fn neighbours_json(edges: &Edges) -> String {
    let mut lists = Vec::new();
    for list in edges.chunks(EDGES_PER_NODE) {
        let neighbours = each_edge(list, r#""{to}": {cost},"#);
        lists.push(format!(
            r#""{}": {{{}}}"#,
            list[0][0],
            neighbours.trim_end_matches([',', '\n'])
        ));
    }
    format!("{{{}}}", lists.join(","))
}

fn random_rows(side: usize) -> Vec<Vec<u8>> {
    let mut rng = Pcg32::seed_from_u64(1);
    let mut rows = vec![vec![0; side]; side];
    for cell in rows.iter_mut().flatten() {
        *cell = u8::from(rng.random_bool(WALL_DENSITY));
    }
    rows
}

/// Writes a file, and returns the fastest of several openings. `parts` counts its walls or its edges.
fn measure_fastest(path: &Path, contents: &[u8], parts: usize) -> Measurement {
    fs::write(path, contents).unwrap();
    (0..REPEATS)
        .map(|_| measure(path, parts))
        .min_by(|a, b| a.milliseconds.total_cmp(&b.milliseconds))
        .unwrap()
}

/// Opens the file in a new process, so that the peak memory is the reader's own.
fn measure(path: &Path, parts_written: usize) -> Measurement {
    let output = Command::new(env::current_exe().unwrap())
        .arg("--open")
        .arg(path)
        .output()
        .unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{errors}");
    let report = String::from_utf8(output.stdout).unwrap();
    let fields: Vec<_> = report.split_whitespace().collect();
    let [milliseconds, megabytes, parts_read] = fields[..] else {
        panic!("cannot understand the report `{report}`");
    };
    assert_eq!(
        parts_read,
        parts_written.to_string(),
        "the walls or edges read are not those written"
    );
    Measurement {
        milliseconds: milliseconds.parse().unwrap(),
        megabytes: megabytes.into(),
    }
}

/// The work of the new process. It prints the line that [`measure`] reads.
fn open_and_report(path: &str) {
    let started = Instant::now();
    let board = Map::open(path).unwrap().board;
    let seconds = processor_seconds().unwrap_or_else(|| started.elapsed().as_secs_f64());
    let megabytes = match peak_kibibytes() {
        Some(peak) => format!("{:.0}", peak * 1024.0 / 1e6),
        None => "?".into(),
    };
    let walls = board
        .positions()
        .filter(|&pos| board.tile(pos).is_blocked())
        .count();
    let parts = walls + board.links().len();
    println!("{} {megabytes} {parts}", seconds * 1000.0);
}

/// The processor time used so far, on Linux. Unlike the clock, it is fair on a busy machine.
fn processor_seconds() -> Option<f64> {
    // The kernel updates the count only when the thread yields.
    thread::yield_now();
    let statistics = fs::read_to_string("/proc/self/schedstat").ok()?;
    let nanoseconds: f64 = statistics.split_whitespace().next()?.parse().ok()?;
    Some(nanoseconds / 1e9)
}

/// The most memory that this process has used, on Linux.
fn peak_kibibytes() -> Option<f64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let (_, rest) = status.split_once("VmHWM:")?;
    rest.split_whitespace().next()?.parse().ok()
}

/// The board as text, with the given symbols for floor and wall and the given separators.
fn join_cells(
    rows: &WallRows,
    [floor, wall]: [&str; 2],
    between_cells: &str,
    between_rows: &str,
) -> String {
    let mut lines = Vec::new();
    for row in rows {
        let cells: Vec<_> = row
            .iter()
            .map(|&cell| if cell == 1 { wall } else { floor })
            .collect();
        lines.push(cells.join(between_cells));
    }
    lines.join(between_rows)
}

/// All the cells as one list of numbers, as the level editors write them.
fn number_list(rows: &WallRows) -> String {
    join_cells(rows, ["0", "1"], ",", ",\n")
}

fn typed_text(rows: &WallRows) -> Vec<u8> {
    join_cells(rows, [".", "#"], "", "\n").into()
}

fn csv_matrix(rows: &WallRows) -> Vec<u8> {
    join_cells(rows, ["0", "1"], ",", "\n").into()
}

fn list_matrix(rows: &WallRows) -> Vec<u8> {
    format!("[[{}]]", join_cells(rows, ["0", "1"], ",", "],\n[")).into()
}

fn moving_ai(rows: &WallRows) -> Vec<u8> {
    let side = rows.len();
    let tiles = join_cells(rows, [".", "@"], "", "\n");
    format!("type octile\nheight {side}\nwidth {side}\nmap\n{tiles}").into()
}

fn tiled_csv(rows: &WallRows) -> Vec<u8> {
    tiled_xml(rows, r#"encoding="csv""#, &number_list(rows))
}

fn tiled_zlib(rows: &WallRows) -> Vec<u8> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(&tile_id_bytes(rows)).unwrap();
    let data = BASE64_STANDARD.encode(encoder.finish().unwrap());
    tiled_xml(rows, r#"encoding="base64" compression="zlib""#, &data)
}

fn tiled_zstd(rows: &WallRows) -> Vec<u8> {
    let compressed = compress_to_vec(&tile_id_bytes(rows)[..], CompressionLevel::Fastest);
    let data = BASE64_STANDARD.encode(compressed);
    tiled_xml(rows, r#"encoding="base64" compression="zstd""#, &data)
}

/// Tiled's binary form of a layer, which has 32 bits for each tile.
fn tile_id_bytes(rows: &WallRows) -> Vec<u8> {
    rows.iter()
        .flatten()
        .flat_map(|&wall| u32::from(wall).to_le_bytes())
        .collect()
}

fn tiled_chunks(rows: &WallRows) -> Vec<u8> {
    let mut chunks = Vec::new();
    for y in (0..rows.len()).step_by(CHUNK_SIDE) {
        for x in (0..rows.len()).step_by(CHUNK_SIDE) {
            let square: Vec<_> = rows[y..y + CHUNK_SIDE]
                .iter()
                .map(|row| row[x..x + CHUNK_SIDE].to_vec())
                .collect();
            let tiles = number_list(&square);
            chunks.push(format!(
                r#"<chunk x="{x}" y="{y}" width="{CHUNK_SIDE}" height="{CHUNK_SIDE}">{tiles}</chunk>"#
            ));
        }
    }
    tiled_xml(rows, r#"encoding="csv""#, &chunks.concat())
}

/// A Tiled map whose one layer holds `data`.
fn tiled_xml(rows: &WallRows, encoding: &str, data: &str) -> Vec<u8> {
    let side = rows.len();
    let attributes = format!(r#"width="{side}" height="{side}" tilewidth="1" tileheight="1""#);
    format!(r#"<map {attributes}><layer name="Walls"><data {encoding}>{data}</data></layer></map>"#)
        .into()
}

fn tiled_json(rows: &WallRows) -> Vec<u8> {
    let side = rows.len();
    let fields = format!(r#""width":{side},"height":{side},"tilewidth":1,"tileheight":1"#);
    let data = number_list(rows);
    format!(r#"{{{fields},"layers":[{{"type":"tilelayer","name":"Walls","data":[{data}]}}]}}"#)
        .into()
}

fn ldtk(rows: &WallRows) -> Vec<u8> {
    let side = rows.len();
    let layer = format!(
        r#""__identifier":"Walls","__type":"IntGrid","__gridSize":1,"__cWid":{side},"__cHei":{side}"#
    );
    let layers = format!(r#"[{{{layer},"intGridCsv":[{}]}}]"#, number_list(rows));
    let level = format!(r#""identifier":"One","pxWid":{side},"pxHei":{side}"#);
    format!(r#"{{"levels":[{{{level},"layerInstances":{layers}}}]}}"#).into()
}

/// One byte a pixel: black for a wall and white for floor.
fn grey_pixels(rows: &WallRows) -> Vec<u8> {
    rows.iter()
        .flatten()
        .map(|&cell| if cell == 1 { 0 } else { 255 })
        .collect()
}

fn png(rows: &WallRows) -> Vec<u8> {
    let side = rows.len() as u32;
    let mut file = Vec::new();
    PngEncoder::new(&mut file)
        .write_image(&grey_pixels(rows), side, side, ExtendedColorType::L8)
        .unwrap();
    file
}

fn pgm(rows: &WallRows) -> Vec<u8> {
    let side = rows.len();
    let mut file = format!("P5 {side} {side} 255\n").into_bytes();
    file.extend(grey_pixels(rows));
    file
}
