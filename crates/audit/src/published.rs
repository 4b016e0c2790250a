//! Published sets of bases for the strong test. Each number's verdict is still computed.
//!
//! The sources are Pomerance, Selfridge and Wagstaff (1980), Jaeschke (1993), Zhang (2007), Jiang and
//! Deng (2014), Sorenson and Webster (2017), OEIS A014233, and the records that Wojciech Izykowski
//! collects at miller-rabin.appspot.com, among them Jim Sinclair's.

/// Some bases, and the number below which they are published as deciding every N.
#[derive(Debug)]
pub(crate) struct BaseSet {
    pub(crate) bases: &'static [u64],
    /// A composite that passes to all the bases, except for Sinclair's, where it is 2^64.
    pub(crate) bound: u128,
}

const fn set(bases: &'static [u64], bound: u128) -> BaseSet {
    BaseSet { bases, bound }
}

pub(crate) const PRIMES: &[u64] =
    &[2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67];

const fn first_primes(count: usize, bound: u128) -> BaseSet {
    set(PRIMES.split_at(count).0, bound)
}

pub(crate) const SINCLAIR: BaseSet =
    set(&[2, 325, 9375, 28_178, 450_775, 9_780_504, 1_795_265_022], 1 << 64);

/// The sets that are met most often come first.
#[expect(
    clippy::unreadable_literal,
    reason = "these are to be searched for as they were published"
)]
pub(crate) const SETS: &[BaseSet] = &[
    SINCLAIR,
    first_primes(9, 3825123056546413051),
    set(&[2, 7, 61], 4759123141),
    first_primes(4, 3215031751),
    first_primes(12, 318665857834031151167461),
    first_primes(13, 3317044064679887385961981),
    first_primes(7, 341550071728321),
    first_primes(6, 3474749660383),
    first_primes(5, 2152302898747),
    first_primes(3, 25326001),
    first_primes(2, 1373653),
    first_primes(1, 2047),
    first_primes(19, 1543267864443420616877677640751301),
    set(&[31, 73], 9080191),
    set(&[2, 13, 23, 1662803], 1122004669633),
    // These were once published as failing only at the second of these numbers below 10^16.
    set(&[2, 3, 7, 61, 24251], 2007193456621),
    set(&[2, 3, 7, 61, 24251], 46856248255981),
    set(&[9345883071009581737], 341531),
    set(&[336781006125, 9639812373923155], 1050535501),
    set(&[725270293939359937, 3569819667048198375], 885594169),
    set(&[4230279247111683200, 14694767155120705706, 16641139526367750375], 350269456337),
    set(&[2, 141889084524735, 1199124725622454117, 11096072698276303650], 55245642489451),
    set(
        &[2, 4130806001517, 149795463772692060, 186635894390467037, 3967304179347715805],
        7999252175582851,
    ),
    set(
        &[
            2,
            123635709730000,
            9233062284813009,
            43835965440333360,
            761179012939631437,
            1263739024124850375,
        ],
        585226005592931977,
    ),
    set(&[350, 3958281543], 170584961),
    set(&[2, 379215, 457083754], 75792980677),
    set(&[2, 1215, 34862, 574237825], 21652684502221),
    set(&[2, 299417], 19471033),
    set(&[2, 9332593], 38010307),
    set(&[11000544, 31481107], 316349281),
    set(&[2, 1005905886, 1340600841], 105936894253),
    set(&[2, 642735, 553174392, 3046413974], 31858317218647),
    set(&[2, 75088, 642735, 203659041, 3613982119], 3071837692357849),
    // The second composite that passes to 2, 3, 5 and 7, for tests that single out the first.
    first_primes(4, 118670087467),
    first_primes(14, 6003094289670105800312596501),
    first_primes(15, 59276361075595573263446330101),
    first_primes(17, 564132928021909221014087501701),
];

/// The primes p above 2^10 whose square is a Fermat pseudoprime to 2, 3, 5 or 7: Wieferich primes.
pub(crate) const WIEFERICH: &[u64] =
    &[1093, 3511, 1_006_003, 20_771, 40_487, 53_471_161, 1_645_333_507, 6_692_367_337, 491_531];

impl BaseSet {
    /// The bases as a person would name them.
    pub(crate) fn name(&self) -> String {
        if self.bases == SINCLAIR.bases {
            "Sinclair's seven bases".into()
        } else if self.bases.len() > 4 && PRIMES.starts_with(self.bases) {
            format!("the first {} primes", self.bases.len())
        } else {
            let bases: Vec<_> = self.bases.iter().map(u64::to_string).collect();
            format!("the base{} {}", if bases.len() == 1 { "" } else { "s" }, bases.join(", "))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::construct::passes_strong;

    /// A slip in copying a base or a bound would show here.
    #[test]
    fn each_bound_is_a_composite_that_passes_its_bases() {
        for BaseSet { bases, bound } in &SETS[1..] {
            assert!(!pascal_wide::is_prime(*bound), "{bound}");
            assert!(bases.iter().all(|&base| passes_strong(&(*bound).into(), base)), "{bound}");
        }
    }

    #[test]
    fn each_wieferich_square_passes_a_small_base() {
        for &p in WIEFERICH {
            let square = u128::from(p).pow(2).into();
            assert!([2, 3, 5, 7].iter().any(|&base| passes_strong(&square, base)), "{p}");
        }
    }
}
