//! Records of any size. Deciding such a number costs far more than printing it, so this is the plain way.

use std::fmt::Display;
use std::ops::Sub;

use num_bigint::BigUint;
use pascal_kernel::{Control, Method, Stopped};
use pascal_wide::huge::{self, Finding};

use super::{Layout, remark_on};
use crate::{Record, Verdict, Witness};

/// The record of an `n` above 1 whose least prime factor is `least`.
pub(crate) fn factored(n: u128, least: u128) -> Record<u128> {
    let witness = (least < n).then(|| Witness { i: least, j: 0, residue: n / least });
    let verdict = if witness.is_some() { Verdict::Composite } else { Verdict::Prime };
    Record::new(n, verdict, witness, Method::Factor.name())
}

/// The record of an `n` of 2^128 or more, whose witness is looked for in the rows up to `depth`.
pub(crate) fn huge(n: &BigUint, depth: u64, control: &Control) -> Result<Record<BigUint>, Stopped> {
    Ok(of_finding(n, huge::decide_under(n, depth, control)?, depth))
}

pub(super) fn of_finding(n: &BigUint, finding: Finding, depth: u64) -> Record<BigUint> {
    match finding {
        Finding::ProbablePrime => Record::new(n.clone(), Verdict::ProbablePrime, None, "bpsw"),
        Finding::Row(row) => {
            let witness = Witness { i: row.into(), j: BigUint::ZERO, residue: n / row };
            Record::new(n.clone(), Verdict::Composite, Some(witness), Method::Column.name())
        }
        Finding::Deeper => {
            let mut record = Record::new(n.clone(), Verdict::Composite, None, "bpsw");
            record.clear_to = Some(depth);
            record
        }
    }
}

/// The same record, in a type that holds more.
pub(crate) fn widened<N: Into<M>, M>(record: Record<N>) -> Record<M> {
    let wide = |Witness { i, j, residue }: Witness<N>| Witness {
        i: i.into(),
        j: j.into(),
        residue: residue.into(),
    };
    Record::new(record.n.into(), record.verdict, record.witness.map(wide), record.method)
}

/// `record` as a line of text.
pub(crate) fn line<N: Display + Clone + Sub<Output = N> + Into<BigUint>>(
    layout: Layout,
    record: &Record<N>,
) -> String {
    let Record { n, verdict, witness, method, clear_to, .. } = record;
    match (layout, witness) {
        (Layout::Plain, _) => format!("{n}\n"),
        (Layout::Json, _) => serde_json::to_string(record).expect("digits are valid JSON") + "\n",
        (Layout::Csv, None) => format!("{n},{},,,\n", verdict.name()),
        (Layout::Csv, Some(Witness { i, j, residue })) => {
            format!("{n},composite,{i},{j},{residue}\n")
        }
        (Layout::Sentence, Some(cell @ Witness { i, j, residue })) => {
            let product = format!("{} × {residue}", i.clone() - j.clone());
            composite(record, cell, &product, verdict_on(&residue.clone().into()))
        }
        (Layout::Sentence, None) => match (verdict, clear_to) {
            (_, Some(row)) => format!(
                "{n} is composite, but every row up to {row} is clear: its witness lies deeper [{method}]\n"
            ),
            (Verdict::Prime, _) => {
                format!("{n} is prime, X ≡ 0 (mod {n}) in every cell [{method}]\n")
            }
            (Verdict::ProbablePrime, _) => {
                format!("{n} is a probable prime, not a proved one [{method}]\n")
            }
            _ => format!("{n} is neither prime nor composite\n"),
        },
    }
}

/// The sentence on a composite that is this `product`, whose `last` factor may not be prime.
pub(super) fn composite<N: Display>(
    record: &Record<N>,
    witness: &Witness<N>,
    product: &str,
    last: Verdict,
) -> String {
    let (Record { n, method, .. }, Witness { i, j, residue }) = (record, witness);
    let (cell, remark) = (format!("X({i},{j}) ≡ {residue} (mod {n})"), remark_on(last));
    format!("{n} is composite, {cell}, so {n} = {product}{remark} [{method}]\n")
}

/// For an `n` above 1, without looking for its witness.
fn verdict_on(n: &BigUint) -> Verdict {
    match u128::try_from(n).map(pascal_wide::is_prime) {
        Ok(true) => Verdict::Prime,
        Err(_) if huge::decide(n, 0) == Finding::ProbablePrime => Verdict::ProbablePrime,
        _ => Verdict::Composite,
    }
}

#[cfg(test)]
mod tests {
    use pascal_kernel::Backend;

    use super::*;
    use crate::record::{Text, record};

    #[test]
    fn the_fast_text_is_the_plain_one() {
        for layout in [Layout::Plain, Layout::Csv, Layout::Json, Layout::Sentence] {
            for n in [1, 97, 8, 1001, 1003, 1009 * 1013] {
                let (verdict, mut text) =
                    (Method::Half.decide(n, Backend::detect()).unwrap(), Text::default());
                text.fill(layout, [n].into_iter(), |_| Some((verdict, "half")));
                assert_eq!(line(layout, &record(n, verdict, "half")).as_bytes(), text.as_bytes());
            }
        }
    }
}
