//! Decides the numbers on the command line, and confirms each witness from the binomials that define it.
//!
//! `cargo run --example witnesses -- 91 2^61-1`

use pascal_tiling::{Kind, Result, entry, input, test};

fn main() -> Result<()> {
    let given: Vec<String> = std::env::args().skip(1).collect();
    let samples = ["91", "2^61-1", "3825123056546413051"].map(String::from);
    for text in if given.is_empty() { &samples[..] } else { &given[..] } {
        let record = test(input::parse_number(text)?)?;
        println!("{}: {}", record.n, record.verdict.name());
        if let Some(cell) = record.witness {
            assert_eq!(entry(Kind::X, record.n, cell.i, cell.j)?, cell.residue);
            println!("  X({}, {}) ≡ {}", cell.i, cell.j, cell.residue);
        }
    }
    Ok(())
}
