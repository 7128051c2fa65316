//! A robot's map: a YAML file and the picture that it names.

use super::*;
use crate::formats::MapFile;

/// From black to white. 205 is the grey of an unexplored place.
const PICTURE: &str = "P2 6 1 255\n0 60 128 205 230 255\n";

/// Reads the two files as the page does when they are chosen together.
fn read_together(yaml: &str, options: &ReadOptions) -> Result<Loaded, ReadError> {
    let files = [
        ("lab.pgm".into(), PICTURE.into()),
        ("lab.yaml".into(), yaml.into()),
    ];
    MapFile::among(files.into()).unwrap().read(options)
}

#[test]
fn the_yaml_says_which_pixels_are_free() {
    for (keys, board) in [
        ("", "####.."),
        ("free_thresh: 0.25", "####.."),
        ("free_thresh: 0.05 # strict", "#####."),
        ("free_thresh: 0.6", "##.#.."),
        ("negate: 1", ".#####"),
        ("mode: raw", ".#####"),
    ] {
        let yaml = format!("image: lab.pgm\nresolution: 0.05\n{keys}\n");
        let loaded = read_together(&yaml, &ReadOptions::default()).unwrap();
        assert_eq!(drawn(&loaded), board, "{keys}");
        assert!(!loaded.native);
    }
}

#[test]
fn unknown_places_can_be_made_floor() {
    let yaml = "image: lab.pgm\nresolution: 1\noccupied_thresh: 0.9";
    let loaded = read_together(yaml, &legend(&["floor=unknown"])).unwrap();
    assert_eq!(drawn(&loaded), "#.....");
}

#[test]
fn a_picture_with_a_path_from_another_computer_is_found_beside_the_yaml() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("lab.yaml");
    std::fs::write(folder.path().join("lab.pgm"), PICTURE).unwrap();
    std::fs::write(&path, "resolution: 1\nimage: \"/home/robot/maps/lab.pgm\"").unwrap();
    assert_eq!(drawn(&Loaded::new(Map::open(path).unwrap())), "####..");
}

#[test]
fn a_fault_is_reported_with_its_line() {
    for (yaml, expected) in [
        (
            "resolution: 1\nimage: hall.pgm",
            "line 2: the picture `hall.pgm`: choose",
        ),
        ("resolution: 1\nimage: lab.yaml", "it is not a PGM"),
        (
            "image: lab.pgm\nresolution: 1\nfree_thresh: low",
            "line 3: `low`",
        ),
        ("image: lab.pgm\nresolution: 1\nnegate: 2", "0 or 1"),
    ] {
        let error = read_together(yaml, &ReadOptions::default()).unwrap_err();
        assert!(error.to_string().contains(expected), "{error}");
    }
    assert_refused(
        "image: lab.pgm\nresolution: 1",
        "open that file by its name",
    );
}

#[test]
fn the_yaml_is_never_a_graph() {
    let yaml =
        "image: lab.pgm\nresolution: 1\nedges: [['A', 'B', 3], ['B', 'C', 4], ['A', 'C', 9]]";
    let loaded = read_together(yaml, &ReadOptions::default()).unwrap();
    assert_eq!(drawn(&loaded), "####..");
    assert!(!loaded.could_be_either);
}
