//! `catstar quiz` writes a sheet of questions for a teacher to print, and optionally its answer key.
//!
//! `teach` makes the questions and the pages. This file checks the flags and writes the files.

use std::{
    io::Write,
    path::{Path, PathBuf},
    process::ExitCode,
};

use clap::Args;
use rayon::prelude::*;

use super::{
    args::SearchArgs,
    exit::Failure,
    files::{extension, is_dash},
    messages::print_note,
};
use crate::{
    Options,
    board::rng::random_seed,
    formats::{is_same_file, write_together},
    teach::{Question, QuestionSheet, Topic, counted},
};

#[derive(Args)]
#[command(mut_arg("from", |arg| arg.hide(true)), mut_arg("to", |arg| arg.hide(true)))]
pub(super) struct QuizCommand {
    /// What the questions are about
    topic: Topic,
    /// The .html page to write, or - to print it
    #[arg(short, long, value_name = "SHEET.html")]
    output: PathBuf,
    /// Also write the worked answers, and what each likely wrong answer means
    #[arg(long, value_name = "KEY.html")]
    key: Option<PathBuf>,
    /// Any whole number from 0; the same seed gives the same sheet [default: a new one, printed on the sheet]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    seed: Option<u64>,
    /// How many questions, from 1 to 100
    #[arg(
        long,
        value_name = "K",
        default_value_t = 4,
        value_parser = clap::value_parser!(u32).range(1..=100),
        allow_negative_numbers = true
    )]
    count: u32,
    /// A heading for both pages
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
    #[command(flatten)]
    search: SearchArgs,
}

impl QuizCommand {
    pub fn run(&self, out: &mut impl Write) -> Result<ExitCode, Failure> {
        self.check_file_names()?;
        let options = self
            .search
            .options_without_ends(self.topic == Topic::Graph)?;
        let seed = self.seed.unwrap_or_else(random_seed);
        let questions = (1..=self.count)
            .into_par_iter()
            .map(|number| Question::new(self.topic, seed, number, &options))
            .collect::<Result<_, _>>()
            .map_err(|error| Failure::Input(error.to_string()))?;
        self.warn_of_tie_options(&options);

        let sheet = QuestionSheet {
            title: self.title.clone(),
            topic: self.topic,
            seed,
            questions,
        };
        let mut pages = vec![(self.output.as_path(), sheet.questions_page())];
        if let Some(key) = &self.key {
            pages.push((key, sheet.key_page()));
        }
        write_pages(out, &pages)?;
        let count = counted(self.count, "question");
        print_note(format_args!(
            "{count} from --seed {seed}; open the page in a browser to print it"
        ));
        Ok(ExitCode::SUCCESS)
    }

    fn check_file_names(&self) -> Result<(), Failure> {
        check_page_name(&self.output)?;
        if let Some(key) = &self.key {
            check_page_name(key)?;
            if is_same_file(key, &self.output) {
                return Err(Failure::cannot_write(
                    &self.output,
                    "the sheet and its key need a file each",
                ));
            }
        }
        Ok(())
    }

    /// Questions are made to have no ties, so an option that only breaks ties has no effect.
    fn warn_of_tie_options(&self, options: &Options) {
        // The exceptions are breadth-first and depth-first search, where ties cannot be avoided.
        if options.algorithm.keeps_first_parent() {
            return;
        }
        for (key, value) in options.changes() {
            if key == "ties" || (key == "order" && self.topic == Topic::Grid) {
                print_note(format_args!(
                    "no question has a tie, so `{key}: {value}` changes no answer"
                ));
            }
        }
    }
}

fn check_page_name(path: &Path) -> Result<(), Failure> {
    if is_dash(path) || matches!(extension(path).as_str(), "html" | "htm") {
        Ok(())
    } else {
        Err(Failure::cannot_write(
            path,
            "a page must end in .html, or be - to print it",
        ))
    }
}

/// Writes each page to its file, or to `out` if the path is `-`. A new sheet beside an old key
/// would be worse than nothing, so if one file cannot be written, no page is.
fn write_pages(out: &mut impl Write, pages: &[(&Path, String)]) -> Result<(), Failure> {
    let (printed, files): (Vec<_>, Vec<_>) = pages
        .iter()
        .map(|(path, html)| (*path, html.as_bytes()))
        .partition(|(path, _)| is_dash(path));
    write_together(&files).map_err(|(path, error)| Failure::cannot_write(path, error))?;
    for (_, html) in printed {
        out.write_all(html)?;
    }
    Ok(())
}
