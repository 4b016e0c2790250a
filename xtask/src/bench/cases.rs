//! The table of benchmark cases.

use super::answer::Reading;
use super::case::Target::{Mebibytes, PeerMemory, PeerMemoryOr, PeerTime, Ratio, Seconds};
use super::case::{Case, Contender};
use super::grid;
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
    let groups = [
        unchecked_sweeps,
        windows,
        checked_sweeps,
        sweep_options,
        single_numbers,
        wide_numbers,
        binomial,
        census,
        pseudoprimes,
        audit,
    ];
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

/// A sweep from 2 to an end, or of a distance from a start.
#[derive(Clone, Copy)]
enum Numbers {
    To(&'static str),
    Window(&'static str, &'static str),
}

/// A sweep with these `options` beside primesieve. The title ends with `how`.
fn race(name: &'static str, numbers: Numbers, threads: u32, (options, how): (&str, &str)) -> Case {
    let (title, ours, theirs) = match numbers {
        Numbers::To(to) => (format!("to {to}"), format!("--to {to}"), to.to_owned()),
        Numbers::Window(from, dist) => (
            format!("{dist} numbers from {from}"),
            format!("--from {from} --dist {dist}"),
            format!("{from} --dist={dist}"),
        ),
    };
    let theirs = format!("{theirs} --threads={threads} --quiet");
    let title = format!("Sweep {title} {}{how}", on(threads));
    Case::new(name, title, sweep(&format!("{ours} {options}"), threads)).against(Contender::new(
        Program::Primesieve,
        theirs,
        Reading::Count,
    ))
}

fn with_avx2(mut case: Case) -> Case {
    case.ours.simd = Some("avx2");
    case.title += ", with the AVX2 back end";
    case
}

/// Whether AVX2 is a back end that the processor has, but not its best.
fn has_wider_vectors() -> bool {
    #[cfg(target_arch = "x86_64")]
    return is_x86_feature_detected!("avx512f");
    #[cfg(not(target_arch = "x86_64"))]
    false
}

fn unchecked_sweeps(size: Size) -> Vec<Case> {
    use Numbers::{To, Window};
    let plain = |name, numbers, threads| race(name, numbers, threads, ("--check none", ""));
    let (short, long, shorter) =
        (size.pick("1e10", "1e9"), size.pick("1e11", "1e10"), size.pick("1e9", "1e8"));
    let targeted = [
        (["sweep-one-thread", "sweep-avx2"], To(short), 1, 0.6),
        (["sweep-long", "avx2-long"], To(long), 2, 0.6),
        (["sweep-from-1e12", "avx2-from-1e12"], Window("1e12", short), 1, 0.65),
        (["sweep-from-1e15", "avx2-from-1e15"], Window("1e15", short), 2, 0.7),
        (["sweep-from-1e18", "avx2-from-1e18"], Window("1e18", shorter), 1, 0.7),
        (["sweep-two-from-1e18", "avx2-two-from-1e18"], Window("1e18", shorter), 2, 0.7),
        (["sweep-short-from-1e15", "avx2-short-from-1e15"], Window("1e15", "1e8"), 1, 0.8),
    ];
    let mut cases = Vec::new();
    for ([name, avx2], numbers, threads, ratio) in targeted {
        let mut case = plain(name, numbers, threads).target(Ratio(ratio));
        if matches!(numbers, Window("1e15" | "1e18", _)) {
            case = case.target(PeerMemory);
        }
        cases.push(case);
        if has_wider_vectors() || avx2 == "sweep-avx2" {
            cases.push(with_avx2(plain(avx2, numbers, threads).target(Ratio(ratio))));
        }
    }
    let top = Window(size.pick("18446744073709451615", "1e17"), "1e5");
    let by_factor = ("--check none --method factor", " by the factor method");
    cases.extend([
        plain("sweep-from-1e17", Window("1e17", short), 2),
        plain("sweep-narrow", top, 1).target(Mebibytes(64.0)),
        race("sweep-factor", Window(size.pick("2^63", "2^57"), "1e4"), 1, by_factor)
            .target(Ratio(0.1)),
    ]);
    cases
}

/// The grid is the same at both sizes, since most of its cells take milliseconds.
fn windows(size: Size) -> Vec<Case> {
    let cell = |(height, length)| {
        let name = grid::name(height, length).leak();
        race(name, Numbers::Window(height, length), 1, ("--check none", "")).target(PeerTime)
    };
    let cells =
        grid::HEIGHTS.into_iter().flat_map(|height| grid::LENGTHS.map(|length| (height, length)));
    let from = size.pick("2^63", "2^57");
    let list = format!("list --from {from} --dist 1e6 --only primes --format plain --threads 1");
    let title = format!("List the primes among 1e6 numbers from {from} on one thread");
    let theirs = format!("{from} --dist=1e6 --threads=1 --print");
    let primes = Case::new("high-primes", title, ours(list, Reading::Primes))
        .against(Contender::new(Program::Primesieve, theirs, Reading::Primes))
        .target(Ratio(0.1));
    cells.map(cell).chain([primes]).collect()
}

fn checked_sweeps(size: Size) -> Vec<Case> {
    use Numbers::{To, Window};
    let (short, shorter) = (size.pick("1e10", "1e9"), size.pick("1e9", "1e8"));
    let resieve = ("--oracle resieve", ", checked by the second sieve");
    let mut cases: Vec<Case> = [
        ("resieve-from-2", To(short), 1),
        ("resieve-from-1e12", Window("1e12", short), 1),
        ("resieve-from-1e15", Window("1e15", short), 2),
        ("resieve-from-1e18", Window("1e18", shorter), 1),
    ]
    .map(|(name, numbers, threads)| {
        race(name, numbers, threads, resieve)
            .target(Ratio(if matches!(numbers, To(_)) { 1.9 } else { 3.5 }))
            .target(PeerMemoryOr(3, 61.0))
    })
    .into();
    // A sweep a tenth as far takes under a tenth of the time, so beating that beats a tenth of the whole.
    let (report, to, tenth) =
        size.pick(("sweep-1e12.json", "1e12", "1e11"), ("sweep-1e11.json", "1e11", "1e10"));
    let verify = ours("verify - --threads 2 --json".into(), Reading::Field("/run/threads"));
    let title =
        format!("Verify the sweep to {to} on two threads, against sweeping to {tenth} unchecked");
    let case = Case::new("verify", title, verify.fed(Input::Report(report)));
    cases.push(case.scaled_by(unchecked(&format!("--to {tenth}"), 2)).target(Ratio(1.0)));
    cases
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
        .target(Ratio(1.1)),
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
        )
        .target(Ratio(1.5)),
        Case::new(
            "test-column",
            format!("Test the prime {prime} by the column method"),
            ours(format!("test {prime} --method column --json"), Reading::Field("/n")),
        )
        .target(Seconds(5.0)),
    ]
}

fn wide_numbers(size: Size) -> Vec<Case> {
    let case = |name, what: &str, input, peer: &Contender, ratio| {
        let test = ours("test --file - --threads 1 --json".into(), Reading::TestJson).fed(input);
        let title = format!("Test {what} on one thread");
        Case::new(name, title, test).against(peer.clone().fed(input)).target(Ratio(ratio))
    };
    let factors = Contender::new(Program::PariFactors, "", Reading::Factors);
    let proofs = Contender::new(Program::PariProofs, "", Reading::Primes);
    let [random, products, primes] = size.pick([200, 20, 1000], [20, 2, 100]);
    vec![
        case(
            "wide-random",
            &format!("{random} random 128-bit numbers"),
            Input::WideRandom(random),
            &factors,
            1.0,
        ),
        case(
            "wide-products",
            &format!("{products} products of two 64-bit primes"),
            Input::Semiprimes(products),
            &factors,
            5.0,
        ),
        case(
            "wide-proofs",
            &format!("{primes} random 128-bit primes"),
            Input::WidePrimes(primes),
            &proofs,
            1.0,
        ),
    ]
}

fn binomial(size: Size) -> Vec<Case> {
    let half_way = |exponent: u32, past: u32| {
        let arguments = format!("5e{0} 2e{0} --mod 1e{exponent}+{past}", exponent - 1);
        ours(format!("binomial {arguments} --threads 1 --json"), Reading::Field("/results/residue"))
    };
    let (large, small) = size.pick(((13, 37), (11, 3)), ((11, 3), (9, 7)));
    let title = format!("A binomial modulo a prime near 1e{}, against 1e{}", large.0, small.0);
    let case = Case::new("binomial-growth", title, half_way(large.0, large.1));
    vec![case.scaled_by(half_way(small.0, small.1)).target(Ratio(15.0))]
}

fn audit(size: Size) -> Vec<Case> {
    let (count, program) = (size.pick(1_500_000, 150_000), Program::MillerRabinInC);
    let arguments = format!("audit --count {count} --threads 2 --json -- ./{}", program.shown());
    let audit =
        Contender { needs: Some(program), ..ours(arguments, Reading::Field("/results/tested")) };
    let title =
        format!("Audit of a C program with {count} cases, against that program on as many primes");
    let alone = Contender::new(program, "", Reading::Primes).fed(Input::Primes(count));
    vec![
        Case::new("audit", title, audit)
            .scaled_by(alone)
            .target(Seconds(10.0))
            .target(Mebibytes(96.0)),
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
    let mut cases = vec![
        case("census-wide", wide, 1).against(plain(wide)).target(Ratio(0.08)),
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
    ];
    if has_wider_vectors() {
        cases
            .push(with_avx2(case("avx2-census", wide, 1).against(plain(wide)).target(Ratio(0.08))));
    }
    cases
}

fn pseudoprimes(size: Size) -> Vec<Case> {
    // We search a hundred times as far as the peer, and the lists are compared where they overlap.
    let further = |name, test: &str, exponent: u32, ratio| {
        let (bound, far) = (10_u64.pow(exponent), exponent + 2);
        let reading = Reading::NumbersTo(bound);
        let title = format!("Pseudoprimes ({test}) to 1e{far}, against the peer's to 1e{exponent}");
        let search = ours(format!("pseudoprimes --test {test} --to 1e{far} --threads 1"), reading);
        let peer = Contender::new(Program::MathPrimeUtil, format!("{test} {bound}"), reading);
        Case::new(name, title, search).against(peer).target(Ratio(ratio))
    };
    let search = |test: &str, range: &str| {
        ours(
            format!("pseudoprimes --test {test} {range} --threads 1"),
            Reading::NumbersTo(u64::MAX),
        )
    };
    let lucas = |name, test: &str| {
        let to = size.pick("1e11", "1e10");
        let title = format!("Pseudoprimes ({test}) to {to}, against the Fibonacci search");
        Case::new(name, title, search(test, &format!("--to {to}")))
            .scaled_by(search("fibonacci", &format!("--to {to}")))
            .target(Ratio(4.0))
    };
    let (end, shards) = size.pick(("1e17", 100_000), ("1e15", 10_000));
    let last_shard = format!("--to {end} --shard {}/{shards}", shards - 1);
    let to = size.pick("1e12", "1e11");
    vec![
        further("pseudoprimes-fibonacci", "fibonacci", size.pick(7, 6), 1.0),
        further("pseudoprimes-strong", "strong", size.pick(8, 7), 1.0),
        further("pseudoprimes-catalan", "catalan", size.pick(7, 6), 0.1),
        lucas("pseudoprimes-lucas-plain", "lucas"),
        lucas("pseudoprimes-lucas-strong", "strong-lucas"),
        Case::new(
            "pseudoprimes-high",
            format!(
                "Pseudoprimes (fibonacci) in the last {to} numbers to {end}, against the first"
            ),
            search("fibonacci", &last_shard),
        )
        .scaled_by(search("fibonacci", &format!("--to {to}")))
        .target(Mebibytes(32.0)),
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
