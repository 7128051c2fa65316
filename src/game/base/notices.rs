//! Short messages for the player, such as the news that a file was saved.
//!
//! Any system can add one to the [`Notices`] resource. The shell draws them over the board.

use bevy::prelude::Resource;

use super::action::Action;

/// How long even the shortest message is shown.
const MIN_SECONDS: f32 = 3.0;
/// A slow reader's speed. A longer message is shown for longer.
const LETTERS_PER_SECOND: f32 = 20.0;
/// The extra time that a player has to reach a message's button.
const SECONDS_FOR_BUTTON: f32 = 6.0;

/// One message.
pub struct Notice {
    pub text: String,
    /// Seconds until it disappears. `None` for a warning, which stays until it is dismissed.
    pub time_left: Option<f32>,
    /// The label of its button, and what that does.
    pub button: Option<(&'static str, Action)>,
    /// What failed, if the message is about a failure.
    failed: Option<Operation>,
}

/// Something that the player may try again after it has failed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operation {
    Open,
    Save,
}

/// The messages that are waiting or being shown, oldest first.
#[derive(Resource, Default)]
pub struct Notices(pub Vec<Notice>);

impl Notices {
    /// Shows a message for about as long as it takes to read.
    pub fn tell(&mut self, text: impl Into<String>) {
        let notice = self.add(text.into());
        notice.time_left = Some(reading_seconds(&notice.text));
    }

    /// Shows a message with a button, such as one that undoes what the message reports.
    pub fn offer(
        &mut self,
        text: impl Into<String>,
        label: &'static str,
        action: impl Into<Action>,
    ) {
        // Two buttons with one label could not be told apart.
        self.0.retain(|notice| {
            notice
                .button
                .as_ref()
                .is_none_or(|(other, _)| *other != label)
        });
        let notice = self.add(text.into());
        notice.time_left = Some(reading_seconds(&notice.text) + SECONDS_FOR_BUTTON);
        notice.button = Some((label, action.into()));
    }

    /// Shows a message until the player dismisses it.
    pub fn warn(&mut self, text: impl Into<String>) {
        self.add(text.into());
    }

    /// Shows a message until the player dismisses it, or tries `operation` again.
    pub fn report_failure(&mut self, operation: Operation, text: impl Into<String>) {
        self.add(text.into()).failed = Some(operation);
    }

    /// Call this on each new try, so that an old error does not seem to be about it.
    pub fn forget_failures(&mut self, operation: Operation) {
        self.0.retain(|notice| notice.failed != Some(operation));
    }

    fn add(&mut self, text: String) -> &mut Notice {
        // A message that is repeated is shown only once.
        self.0.retain(|notice| notice.text != text);
        self.0.push_mut(Notice {
            text,
            time_left: None,
            button: None,
            failed: None,
        })
    }
}

fn reading_seconds(text: &str) -> f32 {
    MIN_SECONDS + text.len() as f32 / LETTERS_PER_SECOND
}
