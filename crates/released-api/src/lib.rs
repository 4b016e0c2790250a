//! A program written against every release, which must go on compiling.
//!
//! It uses each documented item of each release's crates, in the most demanding way that the release
//! allowed: it calls each function with its exact types, builds each struct that can be built, matches
//! each enum, implements each trait with only its required items, and asks each type for its traits.
//! The list was taken from each release's rustdoc. Nothing here is run.
//!
//! If a change breaks this crate, it breaks a user's program: mend the change, not this.

#![allow(dead_code, deprecated, reason = "to compile is the whole test")]
#![allow(clippy::all, clippy::pedantic, reason = "it mirrors signatures, and never changes")]

use std::panic::{RefUnwindSafe, UnwindSafe};

/// Compiles only if the type has these traits.
macro_rules! implements {
    ($type:ty: $($bound:path),+) => {
        const _: fn() = || {
            fn has<T: $($bound +)+>() {}
            has::<$type>();
        };
    };
}

mod first;
mod second;

/// The traits that a type has by itself, and can lose by gaining a field.
trait Plain: Send + Sync + UnwindSafe + RefUnwindSafe {}

impl<T: Send + Sync + UnwindSafe + RefUnwindSafe> Plain for T {}

/// A user's own type, which implements our traits.
#[derive(Clone, Default, serde::Serialize, serde::Deserialize)]
struct Mine;

/// Compiles only for a value of type `T`.
fn is<T>(_: T) {}
