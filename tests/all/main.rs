//! Every integration test, in one binary so that Bevy is linked once.

mod cli;
mod search;
#[cfg(all(feature = "game", target_os = "linux"))]
mod window;
