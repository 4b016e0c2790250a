//! The warning that primal's stream has far to go before it reaches a sweep's numbers.

use pascal_kernel::Span;
use pascal_sweep::{Engine, Sweep};

use crate::output::note;
use crate::progress::roughly;

/// What the stream takes for each number, within a factor of two on a current processor.
const SECONDS_PER_NUMBER: f64 = 0.5e-9;

/// A shorter wait needs no explanation.
const NOTED_SECONDS: f64 = 10.0;

/// Says so if `sweep` would show no progress for long, and save none. `who` names it.
pub(super) fn warn(sweep: &Sweep<impl Engine>, pending: &[Span], who: &str) {
    let Some(first) = pending.first().map(|span| span.first()) else { return };
    let seconds = first as f64 * SECONDS_PER_NUMBER;
    if sweep.streams() && seconds >= NOTED_SECONDS {
        note(format_args!(
            "note: {who} will make no progress for about {}, while primal streams its primes from 2 \
             to {first}. Every resumption repeats that; --check sample needs no such wait.",
            roughly(seconds)
        ));
    }
}
