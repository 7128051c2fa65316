//! Questions as a page to print, and its key as another. Each is one file that needs no other.

use super::{
    MOST_STEPS, Question, Topic,
    astray::{Astray, Sign, Trail},
    figure::figure,
};
use crate::{
    Algorithm, Closed, Corners, Heuristic, Moves, Options, Pos, Score,
    formats::plain,
    search::Timeline,
    teach::{
        table::{table_heading, table_row},
        words::{best, counted, sentence, tie_rule, weighting, working},
    },
};

const STYLE: &str = include_str!("../../../assets/sheet.css");

pub(crate) struct Sheet {
    pub title: Option<String>,
    pub topic: Topic,
    pub seed: u64,
    /// All under the same options.
    pub questions: Vec<Question>,
}

impl Sheet {
    pub(crate) fn questions_page(&self) -> String {
        let rules = self
            .questions
            .first()
            .map(|question| rules(&question.search))
            .unwrap_or_default();
        let opening = format!(
            "<p class=\"blanks\">Name <span></span></p>\n{}",
            paragraph(&rules)
        );
        self.page("", &opening, |Question { search, .. }| {
            // As many rows for each, so that the table does not say when to stop.
            let blank = (1..=MOST_STEPS).map(|k| [k.to_string(), String::new(), String::new(), String::new()]);
            format!(
                "{}\n<div class=\"answer\">{}\n<p class=\"blanks\">Path <span></span> Cost <span class=\"short\"></span></p></div>",
                figure(search, prints_h(search), &[]),
                table("blank", &table_heading(search), [table_row(search, 0, usize::MAX)].into_iter().chain(blank))
            )
        })
    }

    pub(crate) fn key_page(&self) -> String {
        let opening = "Each open list is in the order in which it would be taken; any order is right. Under each answer \
                       are the likely mistakes, each with the first step at which it shows.";
        self.page(
            "Key: ",
            &paragraph(opening),
            |Question { search, astray }| {
                let (path, cost) = search
                    .outcome()
                    .map_or((&[][..], None), |outcome| (&outcome.path, outcome.cost));
                let with = |[step, taken, open, closed]: [String; 4], working| {
                    [step, taken, working, open, closed]
                };
                let rows = (0..=search.len())
                    .map(|k| with(table_row(search, k, usize::MAX), worked(search, k)));
                let answer = format!(
                    "Path: {}. Cost: {}.",
                    route(search, path),
                    cost.unwrap_or_default()
                );
                format!(
                    "{}\n<p><strong>{}</strong></p>\n{}\n{}",
                    figure(search, search.options().uses_estimate(), path),
                    unbroken(escaped(&answer)),
                    table(
                        "worked",
                        &with(table_heading(search), "Working".into()),
                        rows
                    ),
                    table(
                        "wrong",
                        &["If the answer", "and ends with", "the likely mistake is"]
                            .map(String::from),
                        astray.iter().map(|astray| wrong_answer(search, astray))
                    )
                )
            },
        )
    }

    fn page(&self, prefix: &str, opening: &str, section: impl Fn(&Question) -> String) -> String {
        let options = self
            .questions
            .first()
            .map(|question| question.search.options().clone())
            .unwrap_or_default();
        let topic = self.topic.name();
        let usual = || format!("{} on {topic}s", search_name(&options));
        let title = escaped(&format!(
            "{prefix}{}",
            self.title.clone().unwrap_or_else(usual)
        ));
        let sections = (1..).zip(&self.questions).map(|(number, question)| {
            format!(
                "<section>\n<h2>Question {number}</h2>\n{}\n</section>\n",
                section(question)
            )
        });
        format!(
            "<!doctype html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
             <meta name=\"viewport\" content=\"width=device-width\">\n<title>{title}</title>\n<style>\n{STYLE}</style>\n\
             </head>\n<body class=\"{topic}\">\n<header><h1>{title}</h1><small>catstar · {topic}s, seed {}</small></header>\n\
             {opening}\n{}</body>\n</html>\n",
            self.seed,
            sections.collect::<Vec<_>>().concat()
        )
    }
}

fn search_name(options: &Options) -> &'static str {
    match options.algorithm {
        Algorithm::Dijkstra => "Dijkstra's algorithm",
        Algorithm::Greedy => "Greedy search",
        Algorithm::Bfs => "Breadth-first search",
        Algorithm::Dfs => "Depth-first search",
        _ => "A*",
    }
}

/// Manhattan distance is left for the student to work out.
fn prints_h(search: &Timeline) -> bool {
    let options = search.options();
    let is_manhattan = matches!(
        (options.heuristic, options.moves),
        (Heuristic::Auto | Heuristic::Manhattan, Moves::Four)
    );
    options.uses_estimate() && (search.board().is_graph() || !is_manhattan)
}

/// All that a student needs to know for the trace to be the only right one.
fn rules(search: &Timeline) -> String {
    let (board, options, noun) = (search.board(), search.options(), search.board().noun());
    let is_astar = options.algorithm == Algorithm::AStar;
    let task = if board.is_graph() {
        "from S, where the cat is, to T, where the bone is"
    } else {
        "from the cat to the bone"
    };
    let mut rules = vec![
        format!("{} is to find a way {task}.", search_name(options)),
        moves_rule(search),
    ];
    if options.uses_estimate() {
        let h = if prints_h(search) {
            "is given"
        } else {
            "is the columns plus the rows to the bone, ignoring walls"
        };
        let f = if is_astar {
            format!(", and F = G + {}H", weighting(options))
        } else {
            String::new()
        };
        rules.push(format!("G is the cost so far, H {h}{f}."));
    }
    rules.push(format!(
        "At each step take the open {noun} with {}, and stop once the bone's is taken.",
        best(options)
    ));
    rules.push(if options.algorithm.keeps_first_parent() {
        let order = if board.is_graph() {
            "of the alphabet".into()
        } else {
            neighbour_order(options)
        };
        let ties = sentence(&tie_rule(search, Score::default(), Score::default()));
        format!("{ties} Neighbours are opened in the order {order}, and none is opened twice.")
    } else if options.closed == Closed::Reopen {
        format!(
            "No two ever tie for the next turn. A cheaper way to a closed {noun} opens it again."
        )
    } else {
        format!("No two ever tie for the next turn, and a closed {noun} is never opened again.")
    });
    rules.push(
        "Write both lists as each step leaves them, then the path and its cost. You may not need every row.".into(),
    );
    rules.join(" ")
}

fn moves_rule(search: &Timeline) -> String {
    let options = search.options();
    if search.board().is_graph() {
        return "Each edge shows its cost, and goes both ways unless it has an arrow.".into();
    }
    let moves = match options.moves {
        Moves::Four => "goes up, down, left or right".into(),
        Moves::Hex => "crosses a side, and odd rows are shifted right".into(),
        Moves::Triangle => "crosses a side".into(),
        Moves::Eight => {
            let corners = match options.corners {
                Corners::Never => "if both tiles beside it are free",
                Corners::One => "if a tile beside it is free",
                Corners::Always => "even between two walls",
            };
            let length = options
                .diagonal_cost
                .map_or("√2 ≈ 1.41".into(), |length| length.to_string());
            format!("goes straight, or diagonally {corners}, for {length} times the cost")
        }
    };
    format!(
        "A tile is (column, row). Dark ones are walls, and entering any other costs the number on it, or 1. A move {moves}."
    )
}

fn neighbour_order(options: &Options) -> String {
    let is_used = |way: &&str| match options.moves {
        Moves::Eight => true,
        Moves::Hex => !["n", "s"].contains(way),
        Moves::Four | Moves::Triangle => way.len() == 1,
    };
    options
        .order
        .to_string()
        .split(',')
        .filter(is_used)
        .collect::<Vec<_>>()
        .join(", ")
        .to_uppercase()
        + " (N is up)"
}

/// The sums of step `k`, a line for each neighbour that is not closed.
fn worked(search: &Timeline, k: usize) -> String {
    use crate::Verdict::{Improved, LeftAlone, Opened, Reopened};
    let Some(step) = search.step(k) else {
        return String::new();
    };
    let lines = step.neighbours.iter().filter_map(|visit| {
        let told = match visit.verdict {
            Opened(_) if search.options().algorithm == Algorithm::Dfs => "opened".into(),
            LeftAlone { .. } if search.options().algorithm.keeps_first_parent() => {
                "open already".into()
            }
            Opened(now) => working(search, now),
            Improved { was, now } => format!("{}, improved from G {was}", working(search, now)),
            Reopened { was, now } => format!("{}, reopened from G {was}", working(search, now)),
            LeftAlone { has, offered } => format!("offered G {offered}, keeps G {has}"),
            _ => return None,
        };
        Some(format!("{}: {told}", search.board().name(visit.tile)))
    });
    if step.goal {
        "The bone: stop.".into()
    } else {
        lines.collect::<Vec<_>>().join("\n")
    }
}

fn wrong_answer(
    search: &Timeline,
    Astray {
        mistake, trails, ..
    }: &Astray,
) -> [String; 3] {
    let name = |pos| search.board().name(pos);
    let sign = |Trail { step, sign, .. }: &Trail| match *sign {
        Sign::Stops => format!("stops after {}", counted(step - 1, "step")),
        Sign::Takes(pos) => format!("takes {} at step {step}", name(pos)),
        Sign::Lists(pos, None) => format!("lacks {} at step {step}", name(pos)),
        Sign::Lists(pos, _) if search.options().algorithm == Algorithm::Dfs => {
            format!("has {} at step {step}", name(pos))
        }
        Sign::Lists(pos, Some(f)) => format!("has {}={f} at step {step}", name(pos)),
    };
    let mut signs: Vec<_> = trails.iter().map(sign).collect();
    signs.dedup();
    let end = match &trails[0] {
        Trail { path, .. } if trails.iter().any(|other| other.path != *path) => {
            "a path that depends on its ties".into()
        }
        Trail { cost: None, .. } => "no path".into(),
        Trail { path, .. } if search.outcome().is_some_and(|right| right.path == *path) => {
            "the right path".into()
        }
        Trail {
            path,
            cost: Some(cost),
            ..
        } => format!("{}, costing {cost}", route(search, path)),
    };
    [
        signs.join("\nor "),
        end,
        mistake.told(search.board().noun()),
    ]
}

fn route(search: &Timeline, path: &[Pos]) -> String {
    path.iter()
        .map(|pos| search.board().name(*pos))
        .collect::<Vec<_>>()
        .join(" → ")
}

fn paragraph(text: &str) -> String {
    format!("<p>{}</p>", escaped(text))
}

fn table<const N: usize>(
    class: &str,
    heading: &[String; N],
    rows: impl Iterator<Item = [String; N]>,
) -> String {
    let row = |tag: &str, cells: &[String; N]| {
        let lines = |cell: &String| {
            cell.lines()
                .map(escaped)
                .map(unbroken)
                .collect::<Vec<_>>()
                .join("<br>")
        };
        format!(
            "<tr>{}</tr>\n",
            cells
                .each_ref()
                .map(|cell| format!("<{tag}>{}</{tag}>", lines(cell)))
                .concat()
        )
    };
    let rows: Vec<_> = rows.map(|cells| row("td", &cells)).collect();
    format!(
        "<table class=\"{class}\">\n{}{}</table>",
        row("th", heading),
        rows.concat()
    )
}

/// Keeps each tile's name on one line.
fn unbroken(text: String) -> String {
    ('0'..='9').fold(text, |text, digit| {
        text.replace(&format!(", {digit})"), &format!(",\u{a0}{digit})"))
    })
}

/// Whatever it holds, it stays text.
pub(super) fn escaped(text: &str) -> String {
    quick_xml::escape::escape(plain(text)).into()
}
