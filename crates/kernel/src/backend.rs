//! The choice of vector instruction set, made at run time.

use std::fmt;
use std::str::FromStr;

use fearless_simd::Level;

/// A vector instruction set that this processor has.
///
/// Every back end gives the same results. They are named `scalar` (portable: only what every
/// processor of the architecture has), `avx2` and `avx512` (as on Ice Lake, Zen 4 and later).
#[derive(Clone, Copy)]
pub struct Backend {
    name: &'static str,
    level: Level,
}

/// Why a name gives no [`Backend`].
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BackendError {
    /// No back end has this name.
    #[error("unknown back end {0:?}: use scalar, avx2 or avx512")]
    Unknown(String),
    /// The back end exists, but not on this processor.
    #[error("this processor cannot run the {0} back end")]
    Unsupported(String),
}

impl Backend {
    /// The fastest back end that this processor has.
    pub fn detect() -> Self {
        Self::available().pop().unwrap_or_else(Self::portable)
    }

    /// Every back end that this processor has, slowest first.
    pub fn available() -> Vec<Self> {
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        let wider = [
            Level::new().as_avx2().map(|simd| Self { name: "avx2", level: Level::Avx2(simd) }),
            Level::new()
                .as_avx512()
                .map(|simd| Self { name: "avx512", level: Level::Avx512(simd) }),
        ];
        #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
        let wider: [Option<Self>; 0] = [];
        std::iter::once(Self::portable()).chain(wider.into_iter().flatten()).collect()
    }

    /// `scalar`, `avx2` or `avx512`.
    pub fn name(self) -> &'static str {
        self.name
    }

    /// The token for `fearless_simd::dispatch!`. For this workspace's crates; not a stable API.
    #[doc(hidden)]
    pub fn level(self) -> Level {
        self.level
    }

    fn portable() -> Self {
        Self { name: "scalar", level: Level::baseline() }
    }
}

impl FromStr for Backend {
    type Err = BackendError;

    fn from_str(name: &str) -> Result<Self, BackendError> {
        if !["scalar", "avx2", "avx512"].contains(&name) {
            return Err(BackendError::Unknown(name.to_owned()));
        }
        let found = Self::available().into_iter().find(|backend| backend.name == name);
        found.ok_or_else(|| BackendError::Unsupported(name.to_owned()))
    }
}

impl fmt::Debug for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use super::*;

    /// Other tests loop over `available()`, so this one says aloud what they could not cover.
    #[test]
    fn each_back_end_is_available_or_reported_missing() {
        for name in ["scalar", "avx2", "avx512"] {
            match name.parse::<Backend>() {
                Ok(backend) => assert_eq!(backend.name(), name),
                Err(error) => {
                    assert_ne!(name, "scalar");
                    assert_eq!(error, BackendError::Unsupported(name.into()));
                    writeln!(std::io::stderr(), "NOT TESTED: {error}").unwrap();
                }
            }
        }
    }

    /// So every other test on Arm is a test of NEON.
    #[test]
    #[cfg(target_arch = "aarch64")]
    fn the_portable_back_end_of_arm_is_neon() {
        assert!(Backend::portable().level().as_neon().is_some());
    }

    #[test]
    fn an_unknown_name_lists_the_known_ones() {
        let message = "sse".parse::<Backend>().unwrap_err().to_string();
        assert!(message.contains("scalar, avx2 or avx512"), "{message}");
    }
}
