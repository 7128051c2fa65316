//! Prints the results as Markdown, so that they can be pasted into `docs/performance.md`.

use std::array;

/// A table with `N` columns of figures. Each row is printed as soon as it is measured.
pub struct MarkdownTable<const N: usize> {
    rows: Vec<[f64; N]>,
}

impl<const N: usize> MarkdownTable<N> {
    /// Prints the headings. `name_heading` is for the first column, which names the rows.
    pub fn new(name_heading: &str, headings: [&str; N]) -> Self {
        println!("\n| {name_heading} | {} |", headings.join(" | "));
        println!("|---|{}", "--:|".repeat(N));
        Self { rows: Vec::new() }
    }

    pub fn print_row(&mut self, name: &str, figures: [f64; N]) {
        println!("| {name} | {} |", figures.map(format_figure).join(" | "));
        self.rows.push(figures);
    }

    /// Ends the table with each column's geometric mean, which is the right mean for ratios.
    pub fn print_means(mut self) {
        let means = array::from_fn(|column| {
            let sum_of_logs: f64 = self.rows.iter().map(|row| row[column].ln()).sum();
            (sum_of_logs / self.rows.len() as f64).exp()
        });
        self.print_row("**Geometric mean**", means);
    }
}

/// Three significant figures, but every whole digit and at most two decimals.
fn format_figure(figure: f64) -> String {
    let decimals = (2.0 - figure.log10().floor()).clamp(0.0, 2.0) as usize;
    format!("{figure:.decimals$}")
}
