//! The table of benchmark cases.

use super::answer::Reading;
use super::case::Target::{Mebibytes, PeerMemory, Ratio, Seconds};
use super::case::{Case, Contender};
use super::input::Input;
use super::peers::Program;

/// The size of a run. A quick one does about a tenth of the work in each case.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Size {
    Full,
    Quick,
}

impl Size {
    pub(crate) fn of(quick: bool) -> Self {
        if quick { Self::Quick } else { Self::Full }
    }

    pub(crate) fn pick<T>(self, full: T, quick: T) -> T {
        if self == Self::Full { full } else { quick }
    }
}

/// The cases whose name holds one of `filters`, or all of them if there is no filter.
pub(crate) fn select(size: Size, filters: &[String]) -> Vec<Case> {
    let groups = [against_primesieve, sweep_options, single_numbers, census, pseudoprimes];
    let mut cases: Vec<Case> = groups.into_iter().flat_map(|group| group(size)).collect();
    cases.retain(|case| filters.is_empty() || filters.iter().any(|part| case.name.contains(part)));
    if size == Size::Quick {
        // The targets are set for the full sizes.
        for case in &mut cases {
            case.targets.clear();
        }
    }
    cases
}

fn ours(arguments: String, reading: Reading) -> Contender {
    Contender::new(Program::Product, arguments, reading)
}

fn sweep(options: &str, threads: u32) -> Contender {
    ours(format!("sweep {options} --threads {threads} --json"), Reading::Field("/results/primes"))
}

fn unchecked(options: &str, threads: u32) -> Contender {
    sweep(&format!("{options} --check none"), threads)
}

fn on(threads: u32) -> &'static str {
    if threads == 1 { "on one thread" } else { "on two threads" }
}

fn against_primesieve(size: Size) -> Vec<Case> {
    let primesieve = |range: String, threads: u32| {
        let arguments = format!("{range} --threads={threads} --quiet");
        Contender::new(Program::Primesieve, arguments, Reading::Count)
    };
    let from_two = |name, to: &str, threads| {
        let title = format!("Sweep to {to} {}", on(threads));
        Case::new(name, title, unchecked(&format!("--to {to}"), threads))
            .against(primesieve(to.into(), threads))
    };
    let window = |name, from: &str, dist: &str, threads| {
        let title = format!("Sweep {dist} numbers from {from} {}", on(threads));
        Case::new(name, title, unchecked(&format!("--from {from} --dist {dist}"), threads))
            .against(primesieve(format!("{from} --dist={dist}"), threads))
    };
    let high = |case: Case| case.target(Ratio(1.0)).target(PeerMemory);
    let (short, long) = (size.pick("1e10", "1e9"), size.pick("1e11", "1e10"));
    let mut avx2 = from_two("sweep-avx2", short, 1).target(Ratio(1.1));
    avx2.ours.simd = Some("avx2");
    avx2.title += ", with the AVX2 back end";
    vec![
        from_two("sweep-one-thread", short, 1).target(Ratio(0.9)),
        from_two("sweep-long", long, 2).target(Ratio(0.9)).target(Mebibytes(32.0)),
        high(window("sweep-from-1e12", "1e12", short, 1)),
        high(window("sweep-from-1e15", "1e15", short, 2)),
        high(window("sweep-from-1e18", "1e18", size.pick("1e9", "1e8"), 1)),
        window("sweep-narrow", size.pick("18446744073709451615", "1e17"), "1e5", 1)
            .target(Mebibytes(64.0)),
        avx2,
    ]
}

fn sweep_options(size: Size) -> Vec<Case> {
    let (end, count) = size.pick(("1e10", 10_u64.pow(10)), ("1e9", 10_u64.pow(9)));
    let (to, far, power) =
        (format!("--to {end}"), size.pick("1e11", "1e10"), size.pick("1e6", "2e5"));
    vec![
        Case::new(
            "sweep-exact-rows",
            format!("Sweep to {end} with every row exact, against the default"),
            unchecked(&format!("{to} --exact-rows all"), 1),
        )
        .against(unchecked(&to, 1))
        .target(Ratio(2.0)),
        Case::new(
            "sweep-threads",
            format!("Sweep to {end} on two threads, against one"),
            unchecked(&to, 2),
        )
        .against(unchecked(&to, 1))
        .target(Ratio(1.0 / 1.8)),
        Case::new(
            "sweep-growth",
            format!("Sweep to {far}, against the sweep to {end}"),
            unchecked(&format!("--to {far}"), 2),
        )
        .scaled_by(unchecked(&to, 2))
        .target(Ratio(12.5)),
        Case::new(
            "sweep-checked",
            format!("Checked sweep to {end} on two threads, against iterating primal's primes"),
            sweep(&to, 2),
        )
        .against(Contender::new(Program::Primal, count.to_string(), Reading::Count))
        .target(Ratio(1.25)),
        Case::new(
            "sweep-power",
            format!("Checked sweep to {power} by the power method on two threads"),
            sweep(&format!("--to {power} --method power"), 2),
        )
        .target(Seconds(20.0)),
    ]
}

fn single_numbers(size: Size) -> Vec<Case> {
    let factor = |input| Contender::new(Program::Factor, "", Reading::Factors).fed(input);
    let test =
        |input| ours("test --file - --threads 1 --json".into(), Reading::TestJson).fed(input);
    let last = size.pick(10_000_000, 1_000_000);
    let (random, primes) = (size.pick(100_000, 10_000), size.pick(1_000_000, 100_000));
    let prime = size.pick("2^64-59", "2^57-13");
    vec![
        Case::new(
            "list",
            format!("List every N to {last} with its witness on one thread"),
            ours(format!("list --to {last} --threads 1"), Reading::ListCsv),
        )
        .against(factor(Input::Sequence(last)))
        .target(Ratio(0.1)),
        Case::new(
            "test-random",
            format!("Test {random} random 64-bit numbers on one thread"),
            test(Input::Random(random)),
        )
        .against(factor(Input::Random(random)))
        .target(Ratio(1.0)),
        Case::new(
            "test-primes",
            format!("Test {primes} random 64-bit primes on one thread"),
            test(Input::Primes(primes)),
        )
        .against(
            Contender::new(Program::MachinePrime, "", Reading::Primes).fed(Input::Primes(primes)),
        ),
        Case::new(
            "test-column",
            format!("Test the prime {prime} by the column method"),
            ours(format!("test {prime} --method column --json"), Reading::Field("/n")),
        )
        .target(Seconds(5.0)),
    ]
}

fn census(size: Size) -> Vec<Case> {
    let census = |what: &str, threads: u32| {
        let arguments = format!("census {what} --threads {threads} --json");
        ours(arguments, Reading::Field("/results/numbers/0/nonzero"))
    };
    let case = |name, what: &str, threads| {
        Case::new(name, format!("Census of {what} {}", on(threads)), census(what, threads))
    };
    let plain = |n: &str| Contender::new(Program::CensusLoop, n, Reading::Count);
    let (wide, narrow, to) = (size.pick("200001", "70001"), "31999", size.pick("1e4", "4e3"));
    vec![
        case("census-wide", wide, 1).against(plain(wide)).target(Ratio(0.1)),
        case("census-narrow", narrow, 1).against(plain(narrow)).target(Ratio(1.0 / 6.0)),
        Case::new(
            "census-threads",
            format!("Census of {wide} on two threads, against one"),
            census(wide, 2),
        )
        .against(census(wide, 1))
        .target(Ratio(1.0 / 1.7)),
        Case::new(
            "census-range",
            format!("Census of every N to {to} on two threads"),
            census(&format!("--to {to}"), 2),
        )
        .target(Seconds(5.0)),
        case("census-large", size.pick("1000001", "300001"), 2)
            .target(Seconds(20.0))
            .target(Mebibytes(64.0)),
    ]
}

fn pseudoprimes(size: Size) -> Vec<Case> {
    // We search a hundred times as far as the peer, and the lists are compared where they overlap.
    let further = |name, test: &str, exponent: u32| {
        let (bound, far) = (10_u64.pow(exponent), exponent + 2);
        let reading = Reading::NumbersTo(bound);
        let title = format!("Pseudoprimes ({test}) to 1e{far}, against the peer's to 1e{exponent}");
        let search = ours(format!("pseudoprimes --test {test} --to 1e{far} --threads 1"), reading);
        let peer = Contender::new(Program::MathPrimeUtil, format!("{test} {bound}"), reading);
        Case::new(name, title, search).against(peer).target(Ratio(1.0))
    };
    let to = size.pick("1e12", "1e11");
    vec![
        further("pseudoprimes-fibonacci", "fibonacci", size.pick(7, 6)),
        further("pseudoprimes-strong", "strong", size.pick(8, 7)),
        Case::new(
            "pseudoprimes-far",
            format!("Pseudoprimes (fibonacci) to {to} on two threads"),
            ours(
                format!("pseudoprimes --test fibonacci --to {to} --threads 2"),
                Reading::NumbersTo(u64::MAX),
            ),
        )
        .target(Mebibytes(64.0)),
    ]
}

#[cfg(test)]
mod tests {
    use super::*;

    fn names(size: Size, filters: &[String]) -> Vec<&'static str> {
        select(size, filters).iter().map(|case| case.name).collect()
    }

    #[test]
    fn a_whole_name_selects_one_case_at_either_size() {
        assert_eq!(names(Size::Full, &[]), names(Size::Quick, &[]));
        for name in names(Size::Full, &[]) {
            assert_eq!(names(Size::Quick, &[name.into()]), [name]);
        }
    }
}
