//! Recording with no display, and machines that lack something.

use std::{
    fs,
    path::Path,
    process::{Command, Output},
};

use super::{desktop::Desktop, screen::Colour};

pub fn gif_frames(path: &Path) -> usize {
    gif::DecodeOptions::new().read_info(fs::File::open(path).unwrap()).unwrap().into_iter().map(Result::unwrap).count()
}

fn run(command: &mut Command) -> (Option<i32>, String) {
    let Output { status, stderr, .. } = command.output().unwrap();
    (status.code(), String::from_utf8(stderr).unwrap())
}

#[test]
#[ignore = "needs Xvfb and a graphics driver"]
fn record_draws_the_step_asked_for_with_no_display() {
    let desktop = Desktop::new();
    let colours = |step: &str| {
        let outcome = run(desktop.catstar(&["record", "-o", "step.png", "--step", step]).env_remove("DISPLAY"));
        assert_eq!(outcome, (Some(0), String::new()));
        let picture = image::open(desktop.file("step.png")).unwrap().into_rgb8();
        // The board is centred, with tiles 72 pixels across; each is sampled near its top right.
        [(2, 3), (2, 4), (4, 4), (3, 3)].map(|(x, y)| Colour::of(picture[(68 + 72 * x + 60, 24 + 72 * y + 12)].0))
    };
    assert_eq!(colours("2"), [Colour::Closed, Colour::Open, Colour::Floor, Colour::Wall]);
    assert_eq!(colours("8"), [Colour::Path, Colour::Path, Colour::Open, Colour::Wall]);
    let (status, errors) = run(&mut desktop.catstar(&["record", "-o", "step.png", "--step", "9"]));
    assert!(status == Some(2) && errors.contains("8 steps"), "{errors}");
}

#[test]
#[ignore = "needs Xvfb and a graphics driver"]
fn a_long_search_is_thinned_to_a_bounded_gif() {
    let desktop = Desktop::new();
    fs::write(desktop.file("wide.txt"), format!("{}\n", ".".repeat(400)).repeat(20)).unwrap();
    let arguments = ["record", "wide.txt", "--from", "0,0", "--to", "399,19", "--algorithm", "bfs", "-o", "run.gif"];
    assert_eq!(run(&mut desktop.catstar(&arguments)), (Some(0), String::new()));
    assert!((100..=150).contains(&gif_frames(&desktop.file("run.gif"))));
}

#[test]
#[ignore = "needs Xvfb and a graphics driver"]
fn a_gif_goes_on_to_the_next_bone_however_soon_the_cat_arrives() {
    let desktop = Desktop::new();
    // The straight line to the first bone is far quicker than the path that it stands for.
    let rows = format!("C{0}\n{1}{2}BB", ".".repeat(19), format!("{}\n", ".".repeat(20)).repeat(18), ".".repeat(18));
    fs::write(desktop.file("map.txt"), rows).unwrap();
    let mut command = desktop.catstar(&["record", "map.txt", "--smooth", "-o", "run.gif"]);
    let (status, progress) = run(command.env("CATSTAR_PLAIN_PROGRESS", "1"));
    let second_half = progress.lines().filter(|percent| (51..100).contains(&percent.parse::<u32>().unwrap()));
    assert!(status == Some(0) && second_half.count() > 3, "{progress}");
}

#[test]
#[ignore = "needs Xvfb"]
fn with_no_driver_it_says_what_to_install() {
    let desktop = Desktop::new();
    for arguments in [&[][..], &["record", "-o", "run.gif"]] {
        let (status, errors) =
            run(desktop.catstar(arguments).env("VK_ICD_FILENAMES", "none.json").env("VK_DRIVER_FILES", "none.json"));
        assert!(status == Some(2) && errors.contains("mesa-vulkan-drivers") && errors.lines().count() == 1, "{errors}");
    }
}

#[test]
#[ignore = "needs Xvfb"]
fn with_a_window_library_missing_it_says_what_to_install() {
    for library in [
        ["libxkbcommon-x11.so.0", "libxkbcommon-x11.so"],
        ["libXcursor.so.1", "libXcursor.so"],
        ["libXi.so.6", "libXi.so"],
    ] {
        let desktop = Desktop::new();
        // An empty file in front of the real library cannot be loaded.
        for name in library {
            fs::write(desktop.file(name), "").unwrap();
        }
        let (status, errors) = run(desktop.catstar(&[]).env("LD_LIBRARY_PATH", desktop.file("")));
        assert!(status == Some(2) && errors.contains(library[1]) && errors.contains("apt install"), "{errors}");
    }
}

#[test]
#[ignore = "needs Xvfb"]
fn a_display_that_will_not_open_falls_back_to_the_terminal() {
    let desktop = Desktop::new();
    let (status, errors) = run(desktop.catstar(&["--speed", "frame"]).env("DISPLAY", "nonsense"));
    assert!(status == Some(0) && errors.contains("no display") && errors.lines().count() == 1, "{errors}");
}
