//! Options that are chosen by name. Each is listed once, for every front end.

use crate::{Error, Result};

/// An option with a few named values.
pub trait Choice: Copy + Send + Sync + 'static {
    /// Each value, with its name and a sentence about it.
    const ALL: &'static [(Self, &'static str, &'static str)];
}

/// The one of `values` that has this `name`. `what` says what they are.
pub(crate) fn named<T>(
    what: &str,
    name: &str,
    values: impl Iterator<Item = (T, &'static str)>,
) -> Result<T> {
    let mut known = Vec::new();
    for (value, its_name) in values {
        if its_name == name {
            return Ok(value);
        }
        known.push(its_name);
    }
    Err(Error::input(format_args!("unknown {what} {name:?}: use one of {}", known.join(", "))))
}

/// Declares a [`Choice`], which displays and parses as its names. The text after the type's name is
/// what a message calls it.
macro_rules! choice {
    (
        $(#[$outer:meta])*
        $type:ident, $what:literal { $(#[doc = $about:literal] $value:ident = $name:literal,)+ }
    ) => {
        $(#[$outer])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $type {
            $(#[doc = $about] $value,)+
        }

        impl $type {
            /// The name on the command line, which [`str::parse`] reads.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$value => $name,)+
                }
            }
        }

        impl $crate::choice::Choice for $type {
            const ALL: &'static [(Self, &'static str, &'static str)] =
                &[$((Self::$value, $name, $about),)+];
        }

        impl std::fmt::Display for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.name())
            }
        }

        impl std::str::FromStr for $type {
            type Err = $crate::Error;

            fn from_str(name: &str) -> $crate::Result<Self> {
                $crate::choice::named($what, name, [$((Self::$value, $name),)+].into_iter())
            }
        }
    };
}
pub(crate) use choice;
