//! Messages for the player.

use bevy::prelude::Resource;

pub struct Notice {
    pub text: String,
    /// Seconds until it goes. A warning waits to be dismissed.
    pub time_left: Option<f32>,
}

#[derive(Resource, Default)]
pub struct Notices(pub Vec<Notice>);

impl Notices {
    pub fn tell(&mut self, text: impl Into<String>) {
        let text = text.into();
        self.add(Some(3.0 + text.len() as f32 / 20.0), text);
    }

    pub fn warn(&mut self, text: impl Into<String>) {
        self.add(None, text.into());
    }

    pub fn withdraw(&mut self, text: &str) {
        self.0.retain(|notice| notice.text != text);
    }

    fn add(&mut self, time_left: Option<f32>, text: String) {
        self.withdraw(&text);
        self.0.push(Notice { text, time_left });
    }
}
