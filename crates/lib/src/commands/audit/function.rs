//! The audit of a function in this process.

use std::fmt;
use std::marker::PhantomData;
use std::sync::Arc;
use std::time::Duration;

use pascal_audit::{
    Number, Reply, SharedFunction, WIDTHS, audit_function, audit_function_within, catch_panic,
};
use pascal_kernel::Stopped;

use super::sealed::Sealed;
use super::{Audit, DEFAULT_BITS, Options, Report, Subject, error, task};
use crate::run::Context;
use crate::{BigUint, Result, Task};

/// A type that a primality test can take: an integer type of 16 to 128 bits, `u8`, or [`BigUint`]. A
/// signed type is given no negative number.
pub trait Argument: Sealed + 'static {
    /// The width that is audited by default, and the most that fits.
    #[doc(hidden)]
    const WIDTHS: (u32, u32);

    #[doc(hidden)]
    fn of(n: &Number) -> Self;
}

macro_rules! arguments {
    ($($type:ty),+) => {$(
        impl Sealed for $type {}

        impl Argument for $type {
            const WIDTHS: (u32, u32) = (<$type>::MAX.count_ones(), <$type>::MAX.count_ones());

            #[inline]
            fn of(n: &Number) -> Self {
                n.to_u128().and_then(|n| n.try_into().ok()).expect("the width has been checked")
            }
        }
    )+};
}

arguments!(u8, u16, u32, u64, u128, usize, i16, i32, i64, i128);

impl Sealed for BigUint {}

impl Argument for BigUint {
    const WIDTHS: (u32, u32) = (DEFAULT_BITS, *WIDTHS.end());

    fn of(n: &Number) -> Self {
        n.to_big()
    }
}

/// The subject of [`audit()`]: a function `F` of an `N`.
pub struct Function<F, N> {
    test: F,
    timeout: Option<Duration>,
    /// Set with the timeout, where it is known that the function can be sent to another thread.
    share: Option<fn(F) -> SharedFunction>,
    argument: PhantomData<fn(N)>,
}

impl<F, N> Sealed for Function<F, N> {}
impl<F, N> Subject for Function<F, N> {}

impl<F, N> fmt::Debug for Function<F, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Function").field("timeout", &self.timeout).finish_non_exhaustive()
    }
}

/// Looks for faults in your own primality test, by asking it about numbers that are known to expose
/// them. A panic is reported as a crash.
///
/// ```
/// // Fermat's test to base 2, which is fooled by some composites.
/// let fermat = |n: u16| n == 2 || n > 2 && (1..n).fold(1, |x, _| 2 * x % u32::from(n)) == 1;
/// let report = pascal_tiling::audit(fermat).range(0..=1000).run()?;
/// assert!(!report.passed());
/// assert_eq!(
///     report.results.failures[0].to_string(),
///     "341 = 11 × 31 is composite, but the answer was prime."
/// );
/// # Ok::<(), pascal_tiling::Error>(())
/// ```
pub fn audit<'a, N: Argument, F: FnMut(N) -> bool>(test: F) -> Task<'a, Audit<Function<F, N>>> {
    let function = Function { test, timeout: None, share: None, argument: PhantomData };
    task(function, N::WIDTHS.0, N::WIDTHS.1)
}

impl<N: Argument, F: Fn(N) -> bool + Send + Sync + 'static> Task<'_, Audit<Function<F, N>>> {
    /// Reports a call that takes longer than `timeout`, and goes on. Without this, a call that never
    /// returns holds up the audit for ever.
    ///
    /// The function is then called on another thread. Rust cannot stop a thread, so a call that has
    /// timed out runs on until it returns or the process ends.
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.question.subject.timeout = Some(timeout);
        self.question.subject.share =
            Some(|test| Arc::new(move |n: &Number| catch_panic(|| test(N::of(n)))));
        self
    }
}

impl<N: Argument, F: FnMut(N) -> bool> Task<'_, Audit<Function<F, N>>> {
    /// Asks the function about each number in turn. Wrong answers are in the report, and are no error.
    ///
    /// # Errors
    /// If an option is out of range, the numbers do not fit the function's argument, or the task is
    /// cancelled.
    pub fn run(self) -> Result<Report> {
        let (Audit { subject: Function { mut test, timeout, share, .. }, options }, context) =
            self.start()?;
        match timeout.zip(share) {
            Some((timeout, share)) => options.ask_within(context, timeout, &share(test)),
            None => options.ask(context, None, &mut |n| Ok(catch_panic(|| test(N::of(n))))),
        }
    }
}

type Ask<'f> = &'f mut dyn FnMut(&Number) -> Result<Reply, Stopped>;

impl Options {
    fn ask(&self, context: Context, timeout: Option<Duration>, ask: Ask) -> Result<Report> {
        self.run(context, timeout, |context, questions| {
            context.controlled_here("numbers", |control| {
                audit_function(questions, ask, self.restarts, control).map_err(error)
            })
        })
    }

    fn ask_within(
        &self,
        context: Context,
        timeout: Duration,
        test: &SharedFunction,
    ) -> Result<Report> {
        self.run(context, Some(timeout), |context, questions| {
            context.controlled_here("numbers", |control| {
                audit_function_within(timeout, questions, test, self.restarts, control)
                    .map_err(error)
            })
        })
    }
}

/// A function of another language, which has its own ways to fail. Not a stable API.
#[derive(Debug)]
pub struct Foreign;

impl Sealed for Foreign {}
impl Subject for Foreign {}

/// As [`audit()`], for a [`Foreign`] function. Not a stable API.
pub fn foreign<'a>() -> Task<'a, Audit<Foreign>> {
    task(Foreign, DEFAULT_BITS, *WIDTHS.end())
}

#[doc(hidden)]
impl Task<'_, Audit<Foreign>> {
    /// `ask` itself keeps to the `timeout`, which is only recorded.
    pub fn run(self, timeout: Option<Duration>, ask: Ask) -> Result<Report> {
        let (Audit { options, .. }, context) = self.start()?;
        options.ask(context, timeout, ask)
    }
}
