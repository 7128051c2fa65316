//! Asking for a file. The system's dialog opens where there is one, and a path can always be typed.

use std::{
    path::{Path, PathBuf},
    time::{Duration, Instant},
};

use crate::game::world::prelude::*;

/// A dialog that gives up sooner than anyone could press Cancel was never shown.
const NEVER_SHOWN: Duration = Duration::from_millis(900);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Open,
    Save,
    Picture,
    Gif,
}

impl Purpose {
    pub fn title(self) -> &'static str {
        match self {
            Self::Open => "Open a map",
            Self::Save => "Save the board",
            Self::Picture => "Save a picture of this step",
            Self::Gif => "Save a GIF of the whole run",
        }
    }

    fn extension(self) -> Option<&'static str> {
        match self {
            Self::Open => None,
            Self::Save => Some("txt"),
            Self::Picture => Some("png"),
            Self::Gif => Some("gif"),
        }
    }

    /// `path`, ending as a file of this kind must. So a map can never be saved over another program's level.
    pub fn complete(self, path: &Path) -> PathBuf {
        match self.extension() {
            Some(wanted) if !path.extension().is_some_and(|found| found.eq_ignore_ascii_case(wanted)) => {
                path.with_added_extension(wanted)
            }
            _ => path.to_owned(),
        }
    }
}

pub struct Prompt {
    pub purpose: Purpose,
    pub typed: String,
    /// A file that is there already, and that the player has been asked about replacing.
    pub replacing: Option<PathBuf>,
    system_dialog: Option<Pending<Reply>>,
}

pub enum Reply {
    Chosen(PathBuf),
    Cancelled,
    NoDialog,
}

impl Prompt {
    pub fn new(purpose: Purpose, map: &TileMap, use_system_dialog: bool) -> Self {
        let suggestion = suggest(purpose, map);
        let typed = if purpose == Purpose::Open { String::new() } else { suggestion.display().to_string() };
        Self {
            purpose,
            typed,
            replacing: None,
            system_dialog: use_system_dialog.then(|| Pending::io(ask_system(purpose, suggestion))),
        }
    }

    pub fn is_waiting(&self) -> bool {
        self.system_dialog.is_some()
    }

    /// Typing wins over a system dialog that has not appeared.
    pub fn ignore_system_dialog(&mut self) {
        self.system_dialog = None;
    }

    pub fn reply(&mut self, notices: &mut Notices) -> Option<Reply> {
        Pending::finish(&mut self.system_dialog, notices)
    }

    /// The typed path, as a shell would take it: without quotes, and with `~` for home.
    pub fn typed_path(&self) -> PathBuf {
        let typed = Path::new(self.typed.trim().trim_matches(['"', '\'']));
        let at_home = typed.strip_prefix("~").ok().zip(std::env::home_dir()).map(|(rest, home)| home.join(rest));
        self.purpose.complete(at_home.as_deref().unwrap_or(typed))
    }
}

fn suggest(purpose: Purpose, map: &TileMap) -> PathBuf {
    let extension = purpose.extension().unwrap_or("txt");
    match &map.source {
        Source::Imported(path) if path.with_extension(extension) == *path => {
            path.with_extension(format!("catstar.{extension}"))
        }
        Source::Own(path) | Source::Imported(path) => path.with_extension(extension),
        Source::None => {
            let title = map.title.as_deref().unwrap_or("board").to_lowercase();
            let words: Vec<_> =
                title.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty()).take(6).collect();
            let stem = if words.is_empty() { "board".into() } else { words.join("-") };
            std::env::current_dir().unwrap_or_default().join(format!("{stem}.{extension}"))
        }
    }
}

async fn ask_system(purpose: Purpose, suggestion: PathBuf) -> Reply {
    let asked = Instant::now();
    let dialog = rfd::AsyncFileDialog::new()
        .set_title(purpose.title())
        .set_directory(suggestion.parent().unwrap_or(&suggestion));
    let file = if let Some(extension) = purpose.extension() {
        let name = suggestion.file_name().unwrap_or_default().to_string_lossy();
        dialog.add_filter(extension, &[extension]).set_file_name(name).save_file().await
    } else {
        let maps = ["txt", "csv", "tsv", "map", "tmx", "tmj", "json", "ldtk"];
        dialog.add_filter("Maps", &maps).add_filter("All files", &["*"]).pick_file().await
    };
    match file {
        Some(file) => Reply::Chosen(file.path().to_owned()),
        None if asked.elapsed() < NEVER_SHOWN => Reply::NoDialog,
        None => Reply::Cancelled,
    }
}
