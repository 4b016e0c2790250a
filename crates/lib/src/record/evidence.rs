//! The evidence for a verdict: a composite's factors, and a prime's certificate.

use pascal_kernel::{Control, Stopped};
use pascal_wide::huge;

use super::{Layout, large};
use crate::test::{Certificate, CertifiedFactor, Evidence};
use crate::{BigUint, Record, Verdict};

/// The primes that divide `n`, ascending and with repeats. There are none for 0 and 1.
///
/// Each is proved prime, and the hardest `n` takes some hundredths of a second. For greater numbers, or
/// for many, see [`Tester::evidence`](crate::test::Tester::evidence).
///
/// ```
/// assert_eq!(pascal_tiling::factors(3_215_031_751), [151, 751, 28_351]);
/// assert_eq!(pascal_tiling::factors(360), [2, 2, 2, 3, 3, 5]);
/// ```
pub fn factors(n: u128) -> Vec<u128> {
    pascal_wide::factors(n)
}

/// A proof that `n` is prime, which another program can check; or `None` if it is not prime.
///
/// It displays as the text that PARI/GP's `primecertisvalid` takes.
///
/// ```
/// let proof = pascal_tiling::certificate((1 << 89) - 1).unwrap();
/// assert_eq!(proof.to_string(), "[618970019642690137449562111,[2,3,5,17,23,89,353,397,683]]");
/// assert_eq!(pascal_tiling::certificate(91), None);
/// ```
pub fn certificate(n: u128) -> Option<Certificate> {
    if let Ok(small) = u64::try_from(n) {
        return pascal_kernel::is_prime(small).then_some(Certificate::Small(small));
    }
    let mut witnessed = pascal_wide::proof(n)?;
    witnessed.sort_unstable();
    let certified = witnessed.into_iter().map(|(prime, base)| {
        Some(match certificate(prime)? {
            Certificate::Small(prime) => CertifiedFactor::Small(prime),
            proof => CertifiedFactor::Large(prime, base, proof),
        })
    });
    Some(Certificate::Large(n, certified.collect::<Option<_>>()?))
}

/// Which evidence is asked for.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Wanted {
    pub(crate) factors: bool,
    pub(crate) certificate: bool,
}

impl Wanted {
    /// From 2^128 on, factors are looked for up to `depth`, as the record's witness was.
    pub(crate) fn find(
        self,
        record: Record<BigUint>,
        depth: u64,
        control: &Control,
    ) -> Result<Evidence<BigUint>, Stopped> {
        let mut evidence = Evidence::new(record);
        let record = &evidence.record;
        let narrow = u128::try_from(&record.n).ok();
        evidence.certificate =
            narrow.filter(|_| self.certificate && record.is_prime()).and_then(certificate);
        if !self.factors {
            return Ok(evidence);
        }
        let least = record.witness.as_ref().and_then(|cell| u64::try_from(&cell.i - &cell.j).ok());
        let (primes, cofactor) = match (narrow, least) {
            (Some(n), Some(least)) => {
                ([vec![least.into()], factors(n / u128::from(least))].concat(), None)
            }
            (Some(n), None) => (Vec::from_iter(record.is_prime().then_some(n)), None),
            (None, None) => (Vec::new(), Some(record.clone())),
            (None, Some(least)) => {
                let (primes, rest) = huge::factors(&record.n, least, depth, control)?;
                (primes, rest.map(|(rest, finding)| large::of_finding(&rest, finding, depth)))
            }
        };
        (evidence.factors, evidence.cofactor) = (Some(primes), cofactor);
        Ok(evidence)
    }
}

/// `evidence` as a line of JSON, or else as a sentence.
pub(crate) fn line(layout: Layout, evidence: &Evidence<BigUint>) -> String {
    let Evidence { record, factors, cofactor, certificate, .. } = evidence;
    if layout == Layout::Json {
        return serde_json::to_string(evidence).expect("digits are valid JSON") + "\n";
    }
    let sentence = match (factors, &record.witness) {
        (Some(primes), Some(witness)) => {
            let powers = primes.chunk_by(u128::eq).map(|same| match same.len() {
                1 => same[0].to_string(),
                exponent => format!("{}^{exponent}", same[0]),
            });
            let terms: Vec<_> =
                powers.chain(cofactor.iter().map(|rest| rest.n.to_string())).collect();
            let last = cofactor.as_ref().map_or(Verdict::Prime, |rest| rest.verdict);
            large::composite(record, witness, &terms.join(" × "), last)
        }
        _ => large::line(layout, record),
    };
    match certificate {
        Some(proof) => format!("{}, with the certificate {proof}\n", sentence.trim_end()),
        None => sentence,
    }
}
