//! Notes, errors and progress bars. They go to standard error, so that standard output holds only
//! the result and can be piped into another program.

use std::{
    fmt::Display,
    io::{self, Write},
};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::formats::plain;

pub(super) fn print_note(message: impl Display) {
    print_message("note", message);
}

pub(super) fn print_error(message: impl Display) {
    print_message("error", message);
}

pub(super) fn print_details(lines: &[String]) {
    for line in lines {
        writeln!(io::stderr(), "{line}").ok();
    }
}

fn print_message(label: &str, message: impl Display) {
    // A message may quote a file, whose control characters must not reach the terminal.
    let text = plain(&message.to_string());
    // `eprintln!` would panic if standard error were closed.
    writeln!(io::stderr(), "{label}: {text}").ok();
}

/// A bar that is drawn only on a terminal, and is erased when it is dropped.
pub(super) fn progress_bar(length: usize, template: &str) -> ProgressBar {
    let style =
        ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::new(length as u64)
        .with_style(style)
        .with_finish(ProgressFinish::AndClear)
}
