//! Recording with no display, and machines that lack something or are set up in other ways.

use std::{
    fs,
    os::unix::fs::PermissionsExt,
    path::Path,
    process::{Command, Output},
};

use super::{
    desktop::{Desktop, eventually},
    screen::{Colour, Screen},
};

/// These variables hide every Vulkan driver.
const NO_VULKAN: [(&str, &str); 2] = [
    ("VK_ICD_FILENAMES", "none.json"),
    ("VK_DRIVER_FILES", "none.json"),
];

pub fn gif_frames(path: &Path) -> usize {
    gif::DecodeOptions::new()
        .read_info(fs::File::open(path).unwrap())
        .unwrap()
        .into_iter()
        .map(Result::unwrap)
        .count()
}

/// The exit status and the standard error of a command.
fn run(command: &mut Command) -> (Option<i32>, String) {
    let Output { status, stderr, .. } = command.output().unwrap();
    (status.code(), String::from_utf8(stderr).unwrap())
}

#[test]
#[ignore = "needs Xvfb and a graphics driver"]
fn record_draws_the_step_asked_for_with_no_display() {
    let desktop = Desktop::new();
    let colours = |step: &str| {
        let outcome = run(desktop
            .catstar(&["record", "-o", "step.png", "--step", step])
            .env_remove("DISPLAY"));
        assert_eq!(outcome, (Some(0), String::new()));
        let picture = image::open(desktop.file("step.png")).unwrap().into_rgb8();
        // The board is centred, with tiles 72 pixels across; each is sampled near its top right.
        [(2, 3), (2, 4), (4, 4), (3, 3)]
            .map(|(x, y)| Colour::of(picture[(68 + 72 * x + 60, 24 + 72 * y + 12)]))
    };
    assert_eq!(
        colours("2"),
        [Colour::Closed, Colour::Open, Colour::Floor, Colour::Wall]
    );
    assert_eq!(
        colours("8"),
        [Colour::Path, Colour::Path, Colour::Open, Colour::Wall]
    );
    let (status, errors) = run(&mut desktop.catstar(&["record", "-o", "step.png", "--step", "9"]));
    assert!(status == Some(2) && errors.contains("8 steps"), "{errors}");
}

#[test]
#[ignore = "needs Xvfb and a graphics driver"]
fn a_long_search_makes_a_gif_with_a_limited_number_of_frames() {
    let desktop = Desktop::new();
    fs::write(
        desktop.file("wide.txt"),
        format!("{}\n", ".".repeat(400)).repeat(20),
    )
    .unwrap();
    let arguments = [
        "record",
        "wide.txt",
        "--from",
        "0,0",
        "--to",
        "399,19",
        "--algorithm",
        "bfs",
        "-o",
        "run.gif",
    ];
    assert_eq!(
        run(&mut desktop.catstar(&arguments)),
        (Some(0), String::new())
    );
    assert!((100..=150).contains(&gif_frames(&desktop.file("run.gif"))));
}

#[test]
#[ignore = "needs Xvfb and a graphics driver"]
fn a_gif_goes_on_to_the_next_bone_however_soon_the_cat_arrives() {
    let desktop = Desktop::new();
    // The straight line to the first bone is far quicker than the path that it stands for.
    let rows = format!(
        "C{0}\n{1}{2}BB",
        ".".repeat(19),
        format!("{}\n", ".".repeat(20)).repeat(18),
        ".".repeat(18)
    );
    fs::write(desktop.file("map.txt"), rows).unwrap();
    let mut command = desktop.catstar(&["record", "map.txt", "--smooth", "-o", "run.gif"]);
    let (status, progress) = run(command.env("CATSTAR_PLAIN_PROGRESS", "1"));
    let second_half = progress
        .lines()
        .filter(|percent| (51..100).contains(&percent.parse::<u32>().unwrap()));
    assert!(status == Some(0) && second_half.count() > 3, "{progress}");
}

#[test]
#[ignore = "needs Xvfb"]
fn with_no_driver_it_says_what_to_install() {
    let desktop = Desktop::new();
    for arguments in [&[][..], &["record", "-o", "run.gif"]] {
        let (status, errors) = run(desktop
            .catstar(arguments)
            .envs(NO_VULKAN)
            .env("__EGL_VENDOR_LIBRARY_FILENAMES", "none.json"));
        assert!(
            status == Some(2)
                && errors.contains("mesa-vulkan-drivers")
                && errors.lines().count() == 1,
            "{errors}"
        );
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
        let (status, errors) = run(desktop
            .catstar(&[])
            .env("LD_LIBRARY_PATH", desktop.file("")));
        assert!(
            status == Some(2) && errors.contains(library[1]) && errors.contains("apt install"),
            "{errors}"
        );
    }
}

#[test]
#[ignore = "needs Xvfb"]
fn a_display_that_will_not_open_falls_back_to_the_terminal() {
    let desktop = Desktop::new();
    let (status, errors) = run(desktop
        .catstar(&["--speed", "frame"])
        .env("DISPLAY", "nonsense"));
    assert!(
        status == Some(0) && errors.contains("no display") && errors.lines().count() == 1,
        "{errors}"
    );
}

#[test]
#[ignore = "needs Xvfb, xdotool and an OpenGL driver"]
fn with_only_opengl_it_plays_and_records() {
    let desktop = Desktop::new();
    let screen = Screen::run(&desktop, desktop.catstar(&[]).envs(NO_VULKAN));
    screen.wait(|state| state["panes"][0]["mood"] == "Pleased");
    let picture = screen.capture();
    assert_eq!(
        [(3, 3), (3, 5)].map(|tile| screen.tile_colour(&picture, 0, tile)),
        [Colour::Wall, Colour::Path]
    );
    assert!(screen.cat_pixels(&picture, (5, 4)) > 300);

    let (status, errors) = run(desktop
        .catstar(&["record", "-o", "end.png"])
        .envs(NO_VULKAN)
        .env_remove("DISPLAY"));
    assert_eq!(status, Some(0), "{errors}");
    assert_eq!(
        Colour::of(image::open(desktop.file("end.png")).unwrap().into_rgb8()[(272, 252)]),
        Colour::Path
    );
}

#[test]
#[ignore = "needs Xvfb, xdotool and a graphics driver"]
fn the_window_fits_its_monitor() {
    let desktop = Desktop::with_screen("1920x1080x24");
    let _screen = Screen::run(
        &desktop,
        desktop.catstar(&[]).env("WINIT_X11_SCALE_FACTOR", "1.5"),
    );
    let found = desktop
        .command("xdotool")
        .args(["search", "--name", "^catstar", "getwindowgeometry"])
        .output();
    let geometry = String::from_utf8(found.unwrap().stdout).unwrap();
    assert!(geometry.contains("1770x960"), "{geometry}");
}

#[test]
#[ignore = "needs Xvfb, xdotool and a graphics driver"]
fn keys_work_after_a_change_of_layout() {
    let desktop = Desktop::new();
    let screen = Screen::open(&desktop, &["--paused"]);
    // Alt+Shift, the usual shortcut for changing the layout.
    desktop.xdotool("keydown 64 keydown 50 keyup 64 keyup 50");
    // The keys in the places of a US keyboard's full stop and 2.
    for (layout, key, shown) in [("ru", 60, "Step 1 ·"), ("fr", 11, "Algorithm")] {
        assert!(
            desktop
                .command("setxkbmap")
                .arg(layout)
                .status()
                .unwrap()
                .success()
        );
        screen.let_frames_pass();
        desktop.xdotool(&format!("key {key}"));
        screen.wait_for_text(shown);
    }
}

#[test]
#[ignore = "needs Xvfb, xdotool and a graphics driver"]
fn the_answer_to_the_systems_dialog_is_never_dropped() {
    let desktop = Desktop::new();
    // With no desktop portal, the file dialog is the program `zenity`. This stand-in for it answers
    // with whatever the test writes to a file.
    let zenity = "#!/bin/sh\nfor _ in $(seq 600); do [ -s answer ] && break; sleep 0.1; done\ncat answer; rm answer\n";
    fs::write(desktop.file("zenity"), zenity).unwrap();
    fs::set_permissions(desktop.file("zenity"), fs::Permissions::from_mode(0o755)).unwrap();
    let path = format!(
        "{}:{}",
        desktop.file("").display(),
        std::env::var("PATH").unwrap()
    );
    let screen = Screen::run(&desktop, desktop.catstar(&["--paused"]).env("PATH", path));
    let ask_and_click_away = || {
        desktop.xdotool("key ctrl+shift+s");
        screen.wait_for_text("Choose in the system's dialog");
        screen.click((100, 100));
    };
    let answer =
        |name| fs::write(desktop.file("answer"), desktop.file(name).to_str().unwrap()).unwrap();

    ask_and_click_away();
    answer("first.txt");
    screen.wait_for_text("Saved ");
    assert!(
        fs::read_to_string(desktop.file("first.txt"))
            .unwrap()
            .contains("The lazy cat")
    );

    ask_and_click_away();
    desktop.xdotool("key n");
    screen.wait_for_text("random, seed");
    answer("second.txt");
    screen.wait_for_text("Another board was opened");
    assert!(!desktop.file("second.txt").exists());
    screen.press("Save");
    eventually(|| desktop.file("second.txt").exists().then_some(()))
        .expect("it is saved once confirmed");
}
