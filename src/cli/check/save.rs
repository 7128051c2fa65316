//! `--save` writes a failing board with the search's path and steps in it, for the game to show.

use std::{ffi::OsString, fs, path::Path};

use crate::{
    check::{CheckReport, Finding},
    cli::{
        exit::Failure,
        files::{extension, write_file},
        messages::print_note,
    },
    formats::{is_same_file, plain},
};

/// This also shows that a file was written by an earlier check, and so may be replaced.
const TITLE: &str = "Where your search went wrong";

/// A typing mistake must not replace the student's own work with a map.
pub(super) fn check_path(path: &Path, program: &[OsString]) -> Result<(), Failure> {
    if extension(path) != "txt" {
        return Err(Failure::cannot_write(path, "--save must end in .txt"));
    }
    // In `python3 my_astar.py` the program is an argument, so every word is compared.
    for word in program.iter().map(Path::new) {
        if word.is_file() && is_same_file(word, path) {
            return Err(Failure::cannot_write(
                path,
                "it is the program being checked, or one of its arguments; choose another name",
            ));
        }
    }
    refuse_to_replace(path)
}

fn refuse_to_replace(path: &Path) -> Result<(), Failure> {
    if !path.is_file() {
        return Ok(());
    }
    let title_line = format!("title: {TITLE}");
    let text = fs::read_to_string(path);
    if text.is_ok_and(|text| text.is_empty() || text.lines().nth(1) == Some(&title_line)) {
        return Ok(());
    }
    Err(Failure::cannot_write(
        path,
        "it exists, and `catstar check` did not write it; choose another name, or delete it",
    ))
}

/// The most serious finding with a wrong step to watch, or else the most serious of all.
pub(super) fn finding_to_watch(report: &CheckReport) -> Option<&Finding> {
    let with_wrong_step = report
        .findings
        .iter()
        .find(|finding| finding.has_wrong_step());
    with_wrong_step
        .or(report.findings.first())
        .or(report.odd_steps.as_ref())
}

/// Saves the finding's board if there is a `path`. Gives the sentence that says how to see it.
pub(super) fn save_or_offer(path: Option<&Path>, finding: &Finding) -> Result<String, Failure> {
    let purpose = if finding.map.your_steps.is_empty() {
        "see the board with both paths"
    } else {
        "watch your search"
    };
    let Some(path) = path else {
        return Ok(format!("To {purpose} in the game, add --save wrong.txt"));
    };
    // The file may have appeared while the search ran.
    refuse_to_replace(path)?;
    let mut map = finding.map.clone();
    map.title = Some(TITLE.into());
    write_file(path, &map.to_string())?;

    let name = plain(&path.display().to_string());
    let is_one_word = name
        .chars()
        .all(|letter| letter.is_alphanumeric() || "._-/\\:".contains(letter));
    let command = if is_one_word {
        format!("catstar {name}")
    } else {
        format!("catstar \"{name}\"")
    };
    print_note(format_args!("saved; `{command}` opens it"));
    Ok(format!("To {purpose}, run: {command}"))
}
