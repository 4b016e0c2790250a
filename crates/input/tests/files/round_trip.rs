//! Random numbers, printed in each style, are read back.

use num_bigint::BigUint;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::read;

/// A style is what stands first, round each number, between two, and last. `N` is the number, and
/// `I` its place from 1.
const STYLES: [[&str; 4]; 32] = [
    ["", "N", "\n", "\n"],
    ["", "N", "\r\n", ""],
    ["Some odd numbers\n\n", "N", ", ", "\n\nThat is all of them.\n"],
    ["n\n", "N", "\n", "\nTotal: 17\n"],
    ["", "I. N", "\n", "\n"],
    ["", "pI = N", "\n", "\n"],
    ["# A000000\n", "I N", "\n", "\n"],
    ["# A000000\n", "I0 N", "\n", "\n"],
    ["Survey,2019\nname,n\n", "rowI,N", "\n", "\n"],
    [",n\n", "I,N", "\n", "\n"],
    ["| name | n |\n|---|---|\n", "| x | N |", "\n", "\n"],
    // PARI/GP
    ["%1 = [", "N", ", ", "]~\n"],
    ["", "%I = N", "\n", "\n"],
    // Python, NumPy, pandas, SymPy and Sage
    ["(", "N", ", ", ",)\n"],
    ["[", "np.uint64(N)", ", ", "]\n"],
    ["[ ", "N", "  ", "]\n"],
    ["array([", "N", ",\n       ", "], dtype=object)\n"],
    ["", "I    N", "\n", "\ndtype: object\n"],
    ["Matrix([", "[N]", ", ", "])\n"],
    ["sage: v\n{", "N", ", ", "}\n"],
    // R, Julia, Mathematica and Maple
    ["", " [I] N", "\n", "\n"],
    ["c(", "NL", ", ", ")\n"],
    ["9-element Vector{BigInt}:\n", " N", "\n", "\n"],
    ["Out[3]= {", "N", ", \n \n>    ", "}\n"],
    ["L := [", "N", ", ", "];\n"],
    // JSON
    ["[\n", "  N", ",\n", "\n]\n"],
    ["{\"count\": 9, \"primes\": [", "N", ",", "]}"],
    ["[", "{\"name\": \"rowI\", \"value\": \"N\"}", ",\n", "]"],
    ["", "{\"p\": N}", "\n", "\n"],
    // `test` and `list`
    ["", "N is composite, X(7,0) ≡ 13 (mod N), so N = 7 × 13 [column]", "\n", "\n"],
    ["", "{\"n\":N,\"verdict\":\"composite\",\"witness\":{\"i\":I,\"j\":0}}", "\n", "\n"],
    ["n,verdict,i,j,residue\n", "N,composite,I,0,3", "\n", "\n"],
];

fn print([first, each, between, last]: [&str; 4], numbers: &[BigUint]) -> String {
    let item = |(n, place): (&BigUint, u32)| {
        each.replace('I', &place.to_string()).replace('N', &n.to_string())
    };
    [first, &numbers.iter().zip(1..).map(item).collect::<Vec<_>>().join(between), last].concat()
}

/// As bc does, breaks each line after `width` characters.
fn wrap(text: &str, width: usize) -> String {
    let pieces = |line: &str| {
        let pieces = line.as_bytes().chunks(width).map(|piece| str::from_utf8(piece).unwrap());
        pieces.collect::<Vec<_>>().join("\\\n") + "\n"
    };
    text.lines().map(pieces).collect()
}

/// Mostly of up to 64 bits, and some of up to 3064, which must change no layout.
fn number() -> impl Strategy<Value = BigUint> {
    (any::<u64>(), 0..64_u32, prop_oneof![9 => Just(0), 1 => 0..3000_u32])
        .prop_map(|(n, down, up)| BigUint::from((n >> down).max(2)) << up)
}

fn check(file: &str, numbers: &[BigUint]) -> Result<(), TestCaseError> {
    let reading = read(file);
    let small: Vec<u64> = numbers.iter().filter_map(|n| n.try_into().ok()).collect();
    let too_large = reading.complaints.iter().filter(|it| it.contains("above the limit")).count();
    let is_right = reading.numbers == small
        && [too_large, reading.complaints.len()] == [numbers.len() - small.len(); 2];
    prop_assert!(is_right, "{file:?} gave {reading:?}");

    let mut options = pascal_input::ReadOptions::default();
    options.large = true;
    let entries = pascal_input::NumberReader::new(file.as_bytes(), options).flatten().flatten();
    let all = entries.filter_map(|entry| match entry {
        pascal_input::Entry::Large(n) => Some(*n),
        other => other.number().map(BigUint::from),
    });
    prop_assert_eq!(all.collect::<Vec<_>>(), numbers, "{:?}", file);
    Ok(())
}

proptest! {
    #![proptest_config(Config { cases: 300, rng_seed: RngSeed::Fixed(91), failure_persistence: None, ..Config::default() })]

    #[test]
    fn every_style_is_read_back(numbers in prop::collection::vec(number(), 1..40), width in 2..70_usize) {
        for style in STYLES {
            check(&print(style, &numbers), &numbers)?;
        }
        check(&wrap(&print(STYLES[0], &numbers), width), &numbers)?;
    }

    #[test]
    fn numbers_with_their_factors_are_read_back(
        (sign, times) in (" |,|\t|: | = ", " |,| x | [*] |·"),
        rows in prop::collection::vec(prop::collection::vec(2..100_000_u32, 1..7), 1..20),
    ) {
        let numbers: Vec<BigUint> = rows.iter().map(|factors| factors.iter().product()).collect();
        let line = |(n, factors): (&BigUint, &Vec<u32>)| {
            let factors: Vec<_> = factors.iter().map(u32::to_string).collect();
            format!("{n}{sign}{}\n", factors.join(&times))
        };
        check(&numbers.iter().zip(&rows).map(line).collect::<String>(), &numbers)?;
    }

    /// A space after each line keeps it off the fast path.
    #[test]
    fn the_fast_path_agrees_with_the_general_one(
        lines in prop::collection::vec("[0-9]{1,22}|1844674407370955161[0-9]|[0-9]{0,9}[/:a°][0-9]{9}", 1..30),
        end in "\n|\r\n|\r",
    ) {
        let file = |end: &str| ["7", end, &lines.join(end), end].concat();
        let (fast, general) = (read(file(&end)), read(file(&format!(" {end}"))));
        prop_assert_eq!((fast.numbers, fast.complaints), (general.numbers, general.complaints));
    }
}
