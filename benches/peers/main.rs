//! Peers that are libraries, as a program that `cargo xtask bench` can time.

use std::error::Error;
use std::io::{BufRead, BufWriter, Write};

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.as_slice() {
        [peer, last] if peer == "primal" => {
            let last: usize = last.parse()?;
            println!("{}", primal::Primes::all().take_while(|&p| p <= last).count());
            Ok(())
        }
        [peer] if peer == "machine-prime" => print_primes_of_stdin(),
        _ => Err("usage: pascal-peers primal LAST | pascal-peers machine-prime < NUMBERS".into()),
    }
}

fn print_primes_of_stdin() -> Result<(), Box<dyn Error>> {
    let (mut input, mut output) =
        (std::io::stdin().lock(), BufWriter::new(std::io::stdout().lock()));
    let mut line = String::new();
    while input.read_line(&mut line)? > 0 {
        if machine_prime::is_prime(line.trim_end().parse()?) {
            output.write_all(line.as_bytes())?;
        }
        line.clear();
    }
    Ok(output.flush()?)
}
