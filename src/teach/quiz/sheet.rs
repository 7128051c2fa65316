//! Lays out questions as a page to print, and their answers as another. Each page is one HTML file
//! with its style and pictures inside, so that it works with no network.

use super::{
    figure::figure,
    html,
    instructions::{algorithm_name, instructions, is_h_given},
    key::worked_answer,
    question::{MAX_STEPS, Question},
    topic::Topic,
};
use crate::{
    Options,
    teach::table::{table_heading, table_row},
};

const STYLE: &str = include_str!("../../../assets/sheet.css");

/// A set of questions to hand out.
pub(crate) struct QuestionSheet {
    /// With `None`, the title names the algorithm and the topic.
    pub title: Option<String>,
    pub topic: Topic,
    /// It is printed on both pages, so that the sheet can be made again.
    pub seed: u64,
    /// All have the same options.
    pub questions: Vec<Question>,
}

impl QuestionSheet {
    /// The page for students: the instructions, then each picture with a blank trace table.
    pub(crate) fn questions_page(&self) -> String {
        let instructions = self.questions.first().map(instructions).unwrap_or_default();
        let introduction = format!(
            "<p class=\"blanks\">Name <span></span></p>\n{}",
            html::paragraph(&instructions)
        );
        self.page(&self.title(), &introduction, blank_answer)
    }

    /// The page for the teacher, with the worked answers.
    pub(crate) fn key_page(&self) -> String {
        let introduction = html::paragraph(
            "Each open list is shown in the order in which it would be taken, but any order is right. \
             Under each answer are the likely mistakes, each with the first step at which it shows.",
        );
        let title = format!("Key: {}", self.title());
        self.page(&title, &introduction, worked_answer)
    }

    fn title(&self) -> String {
        if let Some(title) = &self.title {
            return title.clone();
        }
        let algorithm = match self.questions.first() {
            Some(question) => algorithm_name(question.search.options()),
            None => algorithm_name(&Options::default()),
        };
        format!("{algorithm} on {}s", self.topic.name())
    }

    /// A whole page. `title` is plain text. `introduction`, and what `content` returns, are HTML.
    fn page(&self, title: &str, introduction: &str, content: fn(&Question) -> String) -> String {
        let title = html::escape(title);
        let topic = self.topic.name();
        let seed = self.seed;
        let sections: String = (1..)
            .zip(&self.questions)
            .map(|(number, question)| section(number, &content(question)))
            .collect();
        format!(
            r#"<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>{title}</title>
<style>
{STYLE}</style>
</head>
<body class="{topic}">
<header><h1>{title}</h1><small>catstar · {topic}s, seed {seed}</small></header>
{introduction}
{sections}</body>
</html>
"#
        )
    }
}

fn section(number: usize, content: &str) -> String {
    format!("<section>\n<h2>Question {number}</h2>\n{content}\n</section>\n")
}

/// The question's picture, and room for the student's answer. Step 0 is filled in as an example.
fn blank_answer(question: &Question) -> String {
    let search = &question.search;
    let mut rows = vec![table_row(search, 0, usize::MAX)];
    // Every question gets the same number of rows, so that the table does not say when to stop.
    for k in 1..=MAX_STEPS {
        rows.push([k.to_string(), String::new(), String::new(), String::new()]);
    }
    let figure = figure(question, is_h_given(question), &[]);
    let table = html::table("blank", &table_heading(search), &rows);
    format!(
        r#"{figure}
<div class="answer">{table}
<p class="blanks">Path <span></span> Cost <span class="short"></span></p></div>"#
    )
}
