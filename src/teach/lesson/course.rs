//! The built-in lessons, which are compiled in from `assets/lessons`.

use std::sync::LazyLock;

use super::content::Lesson;

/// Pairs each id with the text of the file of that name.
macro_rules! lesson_files {
    ($($id:literal,)+) => {
        &[$(($id, include_str!(concat!("../../../assets/lessons/", $id, ".toml")))),+]
    };
}

/// Saved progress and links hold these ids, so they must never change.
const FILES: &[(&str, &str)] = lesson_files![
    "quick",
    "1-flood",
    "2-lists",
    "3-g",
    "4-h",
    "5-eight-steps",
    "6-ties",
    "7-terrain",
    "8-lies",
    "9-graphs",
    "10-improve",
    "11-stop",
    "12-consistent",
    "13-test",
];

/// The ten-minute lesson and then the course, so that a lesson's index is also its number.
pub(crate) fn lessons() -> &'static [Lesson] {
    static LESSONS: LazyLock<Vec<Lesson>> = LazyLock::new(read_built_in_lessons);
    &LESSONS
}

fn read_built_in_lessons() -> Vec<Lesson> {
    let mut lessons = Vec::new();
    for &(id, text) in FILES {
        let lesson =
            Lesson::read(text).unwrap_or_else(|error| panic!("built-in lesson {id}: {error}"));
        lessons.push(Lesson {
            id: id.to_owned(),
            ..lesson
        });
    }
    lessons
}
