//! `catstar quiz`

use std::{
    io::Write,
    path::{Path, PathBuf},
};

use clap::Args;
use rayon::prelude::*;

use super::{
    Answer, Failure,
    args::{SearchArgs, extension, is_dash},
    counted, notice,
};
use crate::{
    board::dice::random_seed,
    formats::{is_same_file, write_safely},
    teach::{Question, Sheet, Topic},
};

#[derive(Args)]
#[command(mut_arg("from", |arg| arg.hide(true)), mut_arg("to", |arg| arg.hide(true)))]
pub(super) struct Quiz {
    /// What the questions are set on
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
    #[arg(long, value_name = "K", default_value_t = 4, value_parser = clap::value_parser!(u32).range(1..=100), allow_negative_numbers = true)]
    count: u32,
    /// A heading for both pages
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
    #[command(flatten)]
    search: SearchArgs,
}

impl Quiz {
    pub fn run(&self, out: &mut impl Write) -> Result<Answer, Failure> {
        let paths: Vec<_> = [&self.output].into_iter().chain(&self.key).collect();
        for path in paths.iter().filter(|path| !is_dash(path)) {
            if !["html", "htm"].contains(&&*extension(path)) {
                return Err(refusal(
                    path,
                    "a page must end in .html, or be - to print it",
                ));
            }
        }
        if self
            .key
            .as_ref()
            .is_some_and(|key| is_same_file(key, &self.output))
        {
            return Err(refusal(
                &self.output,
                "the sheet and its key need a file each",
            ));
        }
        let options = self.search.options_alone(self.topic == Topic::Graph)?;
        let seed = self.seed.unwrap_or_else(random_seed);
        let questions = (1..=self.count)
            .into_par_iter()
            .map(|number| Question::new(self.topic, seed, number, &options));
        let questions = questions
            .collect::<Result<_, _>>()
            .map_err(|error| Failure::Input(error.to_string()))?;
        for (key, value) in options
            .changes()
            .iter()
            .filter(|_| !options.algorithm.keeps_first_parent())
        {
            if *key == "ties" || (*key == "order" && self.topic == Topic::Grid) {
                notice(format_args!(
                    "no question has a tie, so `{key}: {value}` changes no answer"
                ));
            }
        }
        let sheet = Sheet {
            title: self.title.clone(),
            topic: self.topic,
            seed,
            questions,
        };
        for (path, page) in paths
            .into_iter()
            .zip([Sheet::questions_page, Sheet::key_page])
        {
            if is_dash(path) {
                out.write_all(page(&sheet).as_bytes())?;
            } else {
                write_safely(path, page(&sheet).as_bytes())
                    .map_err(|error| refusal(path, &error.to_string()))?;
            }
        }
        let count = counted(self.count, "question");
        notice(format_args!(
            "{count} from --seed {seed}; open the page in a browser to print it"
        ));
        Ok(Answer::Yes)
    }
}

fn refusal(path: &Path, cause: &str) -> Failure {
    Failure::Input(format!("cannot write {}: {cause}", path.display()))
}
