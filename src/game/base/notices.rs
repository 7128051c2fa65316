//! Short messages for the player, such as the news that a file was saved.
//!
//! Any system can add one to the [`Notices`] resource. The shell draws them over the board.

use bevy::prelude::Resource;

/// How long even the shortest message is shown.
const MIN_SECONDS: f32 = 3.0;
/// A slow reader's speed. A longer message is shown for longer.
const LETTERS_PER_SECOND: f32 = 20.0;

/// One message.
pub struct Notice {
    pub text: String,
    /// Seconds until it disappears. `None` for a warning, which stays until it is dismissed.
    pub time_left: Option<f32>,
}

/// The messages that are waiting or being shown, oldest first.
#[derive(Resource, Default)]
pub struct Notices(pub Vec<Notice>);

impl Notices {
    /// Shows a message for about as long as it takes to read.
    pub fn tell(&mut self, text: impl Into<String>) {
        let text = text.into();
        let seconds = MIN_SECONDS + text.len() as f32 / LETTERS_PER_SECOND;
        self.add(text, Some(seconds));
    }

    /// Shows a message until the player dismisses it.
    pub fn warn(&mut self, text: impl Into<String>) {
        self.add(text.into(), None);
    }

    /// Removes the message with this text, if there is one.
    pub fn withdraw(&mut self, text: &str) {
        self.0.retain(|notice| notice.text != text);
    }

    fn add(&mut self, text: String, time_left: Option<f32>) {
        // A message that is repeated is shown only once.
        self.withdraw(&text);
        self.0.push(Notice { text, time_left });
    }
}
