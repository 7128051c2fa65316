//! Kinds of file that people try to open as maps, and that we do not read.
//!
//! Some would be misread as a board of numbers, and the rest would get an error about a stray
//! symbol. So each is refused by its name, with what to do instead.

use super::error::ReadError;

/// How many bytes at the start of a text are searched for the sign of its kind.
const SAMPLE_BYTES: usize = 1000;

const WORKBOOK: &str = "this is a workbook or an archive: save the sheet as CSV, or unpack the map";
const MICROMOUSE_ADVICE: &str = "save the maze as text, drawn with `+---+` and `|`";

/// Fails for a known kind of binary file.
pub(super) fn refuse_binary(bytes: &[u8]) -> Result<(), ReadError> {
    let picture = |kind| format!("this is a {kind} picture, which is not read: save it as a PNG");
    let array = |kind| format!("this is a {kind} file, which is not read: save the matrix as CSV");
    let starts = |signature: &[u8]| bytes.starts_with(signature);
    let cause = if starts(b"PK\x03\x04") || starts(b"\xD0\xCF\x11\xE0") {
        WORKBOOK.into()
    } else if starts(b"GIF87a") || starts(b"GIF89a") {
        picture("GIF")
    } else if starts(b"RIFF") && bytes.get(8..12) == Some(b"WEBP") {
        picture("WebP")
    } else if starts(b"II*\0") || starts(b"MM\0*") {
        picture("TIFF")
    } else if starts(b"%PDF-") {
        "this is a PDF document, which is not read: save the maze in it as a PNG".into()
    } else if starts(b"\x93NUMPY") {
        array("NumPy")
    } else if starts(b"MATLAB 5.0 MAT") || starts(b"MATLAB 7.3 MAT") {
        array("MATLAB")
    } else if is_micromouse_maz(bytes) {
        format!("this is a micromouse `.maz` file, which is not read: {MICROMOUSE_ADVICE}")
    } else {
        return Ok(());
    };
    Err(ReadError::new(cause))
}

/// Fails for a known kind of text file.
pub(super) fn refuse_text(source: &str) -> Result<(), ReadError> {
    let source = source.trim_start();
    let start = source[..source.floor_char_boundary(SAMPLE_BYTES)].to_lowercase();
    let level = |kind| {
        format!("this is a {kind}, which is not read: export its walls as CSV or as a picture")
    };
    let is_xml_with = |tag| start.starts_with('<') && start.contains(tag);
    let cause = if start.contains("[gd_scene") || start.contains("[gd_resource") {
        level("Godot scene or resource")
    } else if start.starts_with("%yaml") && start.contains("unity3d.com") {
        level("Unity scene or asset")
    } else if start.starts_with('{') && start.contains("gmroom\"") {
        level("GameMaker room")
    } else if is_xml_with("<sdf") {
        level("Gazebo world or model")
    } else if is_xml_with("<svg") {
        "this is an SVG drawing, which is not read: save it as a PNG".into()
    } else if is_micromouse_num(source) {
        format!("this is a micromouse `.num` file, which is not read: {MICROMOUSE_ADVICE}")
    } else {
        return Ok(());
    };
    Err(ReadError::new(cause))
}

/// A `.maz` file has a byte for each room of a 16×16 or 32×32 maze, with a bit for each wall.
fn is_micromouse_maz(bytes: &[u8]) -> bool {
    matches!(bytes.len(), 256 | 1024)
        && bytes.iter().all(|walls| *walls < 16)
        && !bytes.iter().all(u8::is_ascii_whitespace)
}

/// A `.num` file has a line `X Y N E S W` for each room, with 1 for each side that has a wall.
fn is_micromouse_num(source: &str) -> bool {
    /// The largest mazes of the contests have 32×32 rooms. This many lines are enough to judge by.
    const MAX_ROOMS: usize = 1024;
    let mut rooms = Vec::new();
    let lines = source.split(['\n', '\r']).map(str::trim);
    for line in lines.filter(|line| !line.is_empty()).take(MAX_ROOMS) {
        let fields = line
            .split([' ', '\t', ',', ';'])
            .filter(|field| !field.is_empty());
        let numbers: Option<Vec<u8>> = fields.take(7).map(|field| field.parse().ok()).collect();
        match numbers.as_deref() {
            Some(&[x, y, 0 | 1, 0 | 1, 0 | 1, 0 | 1]) => rooms.push([x, y]),
            _ => return false,
        }
    }
    // The rooms are listed column by column or row by row, and that is what a board would not do.
    let is_in_order = |[slow, fast]: [usize; 2]| {
        rooms.windows(2).all(|pair| {
            let [room, next] = [pair[0], pair[1]].map(|room| room.map(u32::from));
            (next[slow] == room[slow] && next[fast] == room[fast] + 1)
                || (next[slow] == room[slow] + 1 && next[fast] == 0)
        })
    };
    // With only 0s and 1s, it could be a small board.
    let has_third_room = rooms.iter().flatten().any(|coordinate| *coordinate > 1);
    has_third_room
        && rooms[0] == [0, 0]
        && rooms.len() >= 6
        && (is_in_order([0, 1]) || is_in_order([1, 0]))
}
