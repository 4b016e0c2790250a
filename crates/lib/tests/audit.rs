//! Audits of Rust functions, through the library's public calls.

use std::time::Duration;

use pascal_tiling::documents::audit::Answer;
use pascal_tiling::{BigUint, ErrorKind, Report, audit};

fn by_division(n: u32) -> bool {
    n > 1 && (2..=n.isqrt()).all(|divisor| !n.is_multiple_of(divisor))
}

#[test]
fn the_argument_gives_the_width_and_limits_it() {
    let mut largest = 0;
    let watching = |n: i32| {
        largest = n.max(largest);
        by_division(n.cast_unsigned())
    };
    let report = audit(watching).count(100).run().unwrap();
    assert_eq!((report.passed(), report.bits, largest), (true, Some(31), i32::MAX));
    assert_eq!(audit(|n: u8| by_division(n.into())).run().unwrap().results.tested, 256);
    for refused in [audit(by_division).bits(33).run(), audit(by_division).range(0..=1 << 32).run()]
    {
        assert!(refused.unwrap_err().to_string().contains("holds 32 bits"));
    }
}

#[test]
fn a_report_with_wide_numbers_loads_as_it_was() {
    let report = audit(|n: BigUint| n.bit(0)).bits(200).count(20).run().unwrap();
    assert!(report.results.failures.last().unwrap().n.to_string().len() > 50);
    assert_eq!(pascal_tiling::load(&report).unwrap(), Report::Audit(report));
}

#[test]
fn a_stall_is_reported_or_cancelled() {
    let stalling = |n: u32| {
        if n == 49 {
            std::thread::sleep(Duration::from_hours(1));
        }
        by_division(n)
    };
    let task = |seconds| audit(stalling).range(0..=99).timeout(Duration::from_secs(seconds));
    let results = task(1).run().unwrap().body.results;
    assert_eq!((results.tested, results.wrong), (100, 1));
    assert_eq!(results.failures[0].answered, Answer::Timeout);
    assert_eq!(task(1000).cancel_if(|| true).run().unwrap_err().kind(), ErrorKind::Cancelled);
}
