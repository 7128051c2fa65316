//! The report of a check, as a person reads it.

use std::io::{self, Write};

use console::{Alignment, pad_str};

use super::words::{
    describe_conventions, describe_passing_flags, describe_steps, describe_verdict,
};
use crate::{
    Map,
    check::{
        Breakdown, CheckReport, CheckSettings, Finding, PathQuirk, Rule, TrialResult, TrialVerdict,
    },
    cli::picture::TextPicture,
    teach::counted,
};

/// A longer path is cut short when it is listed.
const MAX_PLACES_LISTED: usize = 40;
/// The pictures stand side by side, in columns that are at least as wide as their headings.
const MIN_COLUMN_WIDTH: usize = 10;
const COLUMN_GAP: usize = 4;

pub(super) fn write_report(
    out: &mut impl Write,
    report: &CheckReport,
    settings: &CheckSettings,
) -> io::Result<()> {
    let noun = if settings.kind.graph {
        "graph"
    } else {
        "board"
    };
    let tried = counted(report.boards, noun);
    if report.findings.is_empty() {
        writeln!(out, "Passed: the right answer on all {tried}.")?;
    } else {
        writeln!(out, "Failed on {} of {tried} tried.", report.failures)?;
    }
    let passing_flags = describe_passing_flags(report, settings);
    if let Some(conventions) = describe_conventions(report, settings)
        && (passing_flags.is_some() || !settings.requirements.holds(Rule::PathFormat))
    {
        writeln!(out, "Its conventions: {conventions}.")?;
    }
    if let Some(sentence) = passing_flags {
        writeln!(out, "{sentence}")?;
    }
    if report.findings.is_empty() {
        return write_remarks_on_pass(out, report, settings);
    }

    if report
        .conventions
        .as_ref()
        .is_some_and(|own| own.has(PathQuirk::RowFirst))
    {
        writeln!(
            out,
            "This report writes a place as (x, y), with the column first."
        )?;
    }
    let count = report.findings.len();
    for (number, finding) in (1..).zip(&report.findings) {
        if count > 1 {
            write!(out, "\nProblem {number} of {count}. ")?;
        } else {
            writeln!(out)?;
        }
        writeln!(out, "The smallest {noun} found:\n")?;
        write_finding(out, finding)?;
    }
    Ok(())
}

fn write_remarks_on_pass(
    out: &mut impl Write,
    report: &CheckReport,
    settings: &CheckSettings,
) -> io::Result<()> {
    if let Some(finding) = &report.odd_steps {
        writeln!(
            out,
            "\nIts paths are right, but here its `expand` lines are not those of A* with a consistent H:\n"
        )?;
        write_pictures(out, &finding.result)?;
        writeln!(out, "\n{}", describe_steps(finding).unwrap_or_default())
    } else if settings.kind.graph {
        Ok(())
    } else {
        // On tiles, the last step to the bone costs the same from every side.
        writeln!(
            out,
            "Some mistakes, such as stopping when the bone is first seen, show best under --graph."
        )
    }
}

fn write_finding(out: &mut impl Write, finding: &Finding) -> io::Result<()> {
    let result = &finding.result;
    write_pictures(out, result)?;
    writeln!(out)?;
    write_paths(out, result)?;
    writeln!(out, "\n{}", describe_verdict(result))?;
    if let Some(sentence) = describe_steps(finding) {
        writeln!(out, "{sentence}")?;
    }
    if matches!(
        result.verdict,
        TrialVerdict::Unreadable | TrialVerdict::Stopped(Breakdown::TooMuchOutput)
    ) {
        write_quotation(out, "output", &result.reply.out)?;
    }
    write_quotation(out, "standard error", &result.reply.err)?;

    writeln!(out)?;
    for mistake in &finding.mistakes {
        let words = mistake.text();
        writeln!(out, "Likely mistake ({}): {}", words.name, words.about)?;
        writeln!(out, "To fix it: {}", words.fix)?;
    }
    if finding.mistakes.is_empty() {
        writeln!(
            out,
            "No classic mistake explains this. `catstar solve --table` shows the right steps."
        )?;
    }
    Ok(())
}

/// Writes side by side the program's input, a picture of its path and a picture of a cheapest path.
fn write_pictures(out: &mut impl Write, result: &TrialResult) -> io::Result<()> {
    let trial = &result.trial;
    let Map { board, options, .. } = &trial.map;
    let paths = [
        ("its path", &result.places()),
        ("a cheapest", &trial.best_path),
    ];
    // Each column is a heading and the lines below it.
    let mut columns = vec![format!("input\n{}", trial.input())];
    for (heading, path) in paths {
        if !path.is_empty()
            && let Some(picture) = TextPicture::for_stdout(board, options)
        {
            let mut bytes = Vec::new();
            picture.with_path(path).write(&mut bytes)?;
            columns.push(format!("{heading}\n{}", String::from_utf8_lossy(&bytes)));
        }
    }

    let width = MIN_COLUMN_WIDTH.max(board.width() as usize) + COLUMN_GAP;
    for row in 0..columns[0].lines().count() {
        let mut line = String::new();
        for column in &columns {
            let cell = column.lines().nth(row).unwrap_or_default();
            // Unlike `format!`, `pad_str` knows that colour codes take no space.
            line += &pad_str(cell, width, Alignment::Left, None);
        }
        writeln!(out, "  {}", line.trim_end())?;
    }
    Ok(())
}

/// Lists the places on the program's path and on a cheapest path.
fn write_paths(out: &mut impl Write, result: &TrialResult) -> io::Result<()> {
    let trial = &result.trial;
    let cheapest: Vec<_> = trial
        .best_path
        .iter()
        .map(|&pos| trial.map.board.name(pos))
        .collect();
    writeln!(out, "Its path:   {}", list_places(&result.names()))?;
    writeln!(out, "A cheapest: {}", list_places(&cheapest))
}

fn list_places(names: &[String]) -> String {
    if names.is_empty() {
        "none".into()
    } else if names.len() > MAX_PLACES_LISTED {
        format!("{} …", names[..MAX_PLACES_LISTED].join(" "))
    } else {
        names.join(" ")
    }
}

fn write_quotation(out: &mut impl Write, stream: &str, lines: &[String]) -> io::Result<()> {
    if !lines.is_empty() {
        writeln!(out, "\nThe end of its {stream}:")?;
    }
    for line in lines {
        writeln!(out, "  | {line}")?;
    }
    Ok(())
}
