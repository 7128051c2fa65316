//! Reading someone else's text takes guesses and may leave things out. The user must hear of both.

/// What the steps of reading one file have to report.
#[derive(Default)]
pub(super) struct ReadNotes {
    pub notices: Vec<String>,
    /// The file holds more than the map does, so saving over it would lose something.
    pub is_lossy: bool,
}

impl ReadNotes {
    /// Tells the user about a guess.
    pub fn add(&mut self, notice: impl Into<String>) {
        self.notices.push(notice.into());
    }

    /// Tells the user that part of the file was left out.
    pub fn add_loss(&mut self, notice: impl Into<String>) {
        self.add(notice);
        self.is_lossy = true;
    }
}
