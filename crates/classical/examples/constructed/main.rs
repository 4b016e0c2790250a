//! Checks that a list of the Fibonacci pseudoprimes, from the first on, holds those that can be made
//! from two or three primes. It reads the list from stdin, and exits with 1 if any is missing.
//!
//! ```sh
//! pascal-tiling pseudoprimes --test fibonacci --to 1e12 | cargo run --release --example constructed
//! ```

mod products;

use std::error::Error;
use std::io::stdin;
use std::process::ExitCode;

/// The primes go this many times as far as the root of the list's end.
const ROOTS: u64 = 3;
/// The primes stop there, for lists that end above 10^16.
const MAX_PRIME: u64 = 300_000_000;

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let mut list = Vec::new();
    for (line, text) in (1..).zip(stdin().lines()) {
        let n = text?.trim().parse::<u64>().ok().filter(|&n| n < 1 << 63);
        list.push(n.ok_or(format!("line {line} is not a number below 2^63"))?);
    }
    list.sort_unstable();
    let &end = list.last().ok_or("the list is empty")?;
    let bound = (ROOTS * end.isqrt()).min(MAX_PRIME);
    let made = products::construct(bound.try_into()?, end);
    for decade in made.chunk_by(|a, b| a.ilog10() == b.ilog10()) {
        println!("{} with {} digits", decade.len(), decade[0].ilog10() + 1);
    }
    let missing: Vec<&u64> = made.iter().filter(|n| list.binary_search(n).is_err()).collect();
    println!("{} made from primes to {bound}; missing from the list: {missing:?}", made.len());
    Ok(if missing.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
