//! Powers of 1+x by number-theoretic transforms, for polynomials too long to square by schoolbook.

use crate::control::{Control, Stopped};
use crate::convolution::{Convolver, Spectrum};
use crate::{Backend, Montgomery};

/// The first `terms` coefficients of (1+x)^`exponent` in `ring`, or as many as there are.
/// `terms` is at most half of [`Convolver::MAX_LEN`].
pub(super) fn binomials(
    ring: Montgomery,
    exponent: u64,
    terms: usize,
    backend: Backend,
    control: &Control,
) -> Result<Vec<u64>, Stopped> {
    let len_to_square = |terms: usize| (2 * terms).next_power_of_two().max(Convolver::MIN_LEN);
    let convolver = Convolver::new(ring, len_to_square(terms), terms, backend);
    let (mut power, mut room) = (vec![ring.one()], Spectrum::default());
    for bit in super::bits(exponent) {
        control.poll()?;
        let wanted = 0..terms.min(2 * power.len() - usize::from(!bit));
        let square = convolver.square(&power, len_to_square(power.len()), wanted, &mut room);
        power.clear();
        let mut before = 0;
        power.extend(square.map(|here| {
            if bit { ring.add(here, std::mem::replace(&mut before, here)) } else { here }
        }));
    }
    Ok(power.into_iter().map(|term| ring.decode(term)).collect())
}
