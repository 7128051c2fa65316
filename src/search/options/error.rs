//! Why an option is refused.

/// An option that does not exist, or a value that it cannot take.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum OptionError {
    /// There is no such option.
    #[error("there is no search option called {key:?}")]
    #[non_exhaustive]
    UnknownKey {
        /// The name given.
        key: String,
    },
    /// The option cannot take this value.
    #[error("{key} cannot be {value:?}: it must be {expected}")]
    #[non_exhaustive]
    Value {
        /// The option.
        key: &'static str,
        /// The value given.
        value: String,
        /// What it can be, in words.
        expected: String,
    },
}

impl OptionError {
    pub(super) fn value(key: &'static str, value: &str, expected: impl Into<String>) -> Self {
        Self::Value {
            key,
            value: value.to_owned(),
            expected: expected.into(),
        }
    }
}
