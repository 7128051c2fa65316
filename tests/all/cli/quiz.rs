//! `catstar quiz`, and a teacher's lesson on the command line.

use super::{Folder, run};

#[test]
fn a_sheet_needs_no_other_file_and_only_its_key_has_the_answers() {
    let folder = Folder::empty();
    for topic in ["grid", "graph"] {
        let output = folder.run(&format!(
            "quiz {topic} --seed 5 --count 3 -o sheet.html --key key.html"
        ));
        assert!(output.status == 0 && output.out.is_empty(), "{output:?}");
        let sheet = folder.read("sheet.html");
        let key = folder.read("key.html");
        for page in [&sheet, &key] {
            assert_eq!(
                (
                    page.matches("<section>").count(),
                    page.matches("<svg").count()
                ),
                (3, 3)
            );
            assert!(
                ["src=", "href=", "url(", "<script", "http"]
                    .iter()
                    .all(|outside| !page.contains(outside))
            );
        }
        for answer in ["Path: ", "class=\"path\"", "G 1", "the likely mistake"] {
            assert!(key.contains(answer) && !sheet.contains(answer), "{answer}");
        }
        assert_eq!(
            run(&format!("quiz {topic} --seed 5 --count 3 -o -"), "").out,
            sheet
        );
        assert_ne!(
            run(&format!("quiz {topic} --seed 6 --count 3 -o -"), "")
                .out
                .split("<section>")
                .nth(1),
            sheet.split("<section>").nth(1)
        );
    }
}

#[test]
fn a_sheet_with_no_seed_prints_the_one_that_it_used() {
    let output = run("quiz graph --count 1 -o -", "");
    let seed = output
        .err
        .split("--seed ")
        .nth(1)
        .unwrap()
        .split(';')
        .next()
        .unwrap();
    assert_eq!(
        run(&format!("quiz graph --count 1 -o - --seed {seed}"), "").out,
        output.out
    );
}

#[test]
fn html_in_a_title_is_escaped() {
    let page = run("quiz grid --count 1 -o - --title </title><b>Кот&co", "").out;
    assert!(
        page.matches("&lt;/title&gt;&lt;b&gt;Кот&amp;co").count() == 2 && !page.contains("<b>")
    );
}

#[test]
fn the_sheet_states_the_rules_that_it_was_asked_for() {
    for (flags, rule) in [
        (
            "grid --moves 8 --diagonal-cost 1.5",
            "for 1.5 times the cost",
        ),
        ("grid --weight 2", "F = G + 2 × H"),
        (
            "grid --algorithm bfs --preset sketch",
            "Ties go to the tile opened first. Neighbours are opened in the order E, W, S, N",
        ),
        (
            "graph --algorithm dijkstra",
            "the open node with the lowest G",
        ),
        (
            "graph --closed reopen",
            "A cheaper way to a closed node opens it again",
        ),
    ] {
        let page = run(&format!("quiz {flags} --seed 1 --count 1 -o -"), "").out;
        assert!(page.contains(rule), "{flags}: {page}");
    }
}

#[test]
fn what_cannot_be_asked_or_written_is_refused() {
    let folder = Folder::with(&[("level.txt", "C.B")]);
    for (flags, message) in [
        ("grid -o level.txt", "must end in .html"),
        ("grid -o a.html --key ./a.html", "a file each"),
        ("grid -o nowhere/a.html", "cannot write nowhere/a.html"),
        ("grid -o a.html --count 0", "1..=100"),
        ("grid -o a.html --algorithm jps", "`algorithm: jps`"),
        ("grid -o a.html --from 1,1", "leave out --from"),
        ("maze -o a.html", "grid, graph"),
    ] {
        folder.run(&format!("quiz {flags}")).assert_refused(message);
    }
    assert_eq!(
        (
            folder.read("level.txt").as_str(),
            std::fs::read_dir(folder.path()).unwrap().count()
        ),
        ("C.B", 1)
    );
}

#[test]
fn a_lesson_is_checked_where_it_cannot_be_played_and_is_refused_as_a_map() {
    let lesson = "title = 'Mine'\n[[stage]]\ntext = 'Look.'\nboard = 'C.B'\n";
    let folder = Folder::with(&[
        ("good.toml", lesson),
        ("bad.toml", &format!("{lesson}step = 7\n")),
    ]);
    assert_eq!(
        Folder::with(&[("map.toml", "C.B")])
            .run("solve map.toml")
            .status,
        0,
        "the content decides"
    );
    folder
        .run("solve good.toml")
        .assert_refused("good.toml: this is a lesson, not a map");
    if cfg!(all(feature = "game", target_os = "linux")) {
        assert_eq!(
            folder.run("good.toml").out,
            "good.toml: every stage of “Mine” can be done.\n"
        );
        folder
            .run("bad.toml")
            .assert_refused("bad.toml, line 5: the search ends at step 3");
    }
}
