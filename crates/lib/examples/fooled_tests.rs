//! The composites that fool both Fermat's test and the Fibonacci test, and the rows that give them away.

use pascal_tiling::{Result, pseudoprimes};

fn main() -> Result<()> {
    let fermat = pseudoprimes("fermat", 2..=1_000_000).run()?;
    let fibonacci = pseudoprimes("fibonacci", 2..=1_000_000).run()?;
    for both in &fermat.results.pseudoprimes {
        if fibonacci.results.pseudoprimes.contains(both) {
            println!("{} fails in row {}", both.n, both.witness.i);
        }
    }
    Ok(())
}
