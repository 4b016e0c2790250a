//! The `column` method: column 0 of X by the sign-flip rule, one divisibility test a row.

use crate::{Backend, Verdict, Witness};

/// Decides any `n` by walking down column 0, as far as row √n.
///
/// A row that is invertible mod n leaves X(i,0) at 0. The first that is not divides n.
pub fn column(n: u64, backend: Backend) -> Verdict {
    if n < 2 {
        return Verdict::Neither;
    }
    witness(n, backend).map_or(Verdict::Prime, Verdict::Composite)
}

pub(crate) fn witness(n: u64, _backend: Backend) -> Option<Witness> {
    (2..=n.isqrt()).find_map(|row| Witness::in_row(n, row))
}
