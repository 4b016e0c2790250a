//! The commands, one module each.

pub(crate) mod audit;
pub(crate) mod binomial;
pub(crate) mod census;
pub(crate) mod claims;
pub(crate) mod compare;
pub(crate) mod completions;
pub(crate) mod draw;
pub(crate) mod entry;
pub(crate) mod list;
pub(crate) mod lucas;
pub(crate) mod man;
pub(crate) mod matrix;
pub(crate) mod merge;
pub(crate) mod pseudoprimes;
pub(crate) mod report;
pub(crate) mod schema;
pub(crate) mod simplex;
pub(crate) mod slurm;
pub(crate) mod sweep;
pub(crate) mod test;
mod test_parameters;
pub(crate) mod verify;

use anyhow::Result;

use crate::context::Context;
use crate::status::Status;

/// How `--help` groups the commands, and the arguments of an example for each.
pub(crate) const GROUPS: &[(&str, &[(&str, &str)])] = &[
    ("Scan a range", &[("sweep", "--to 1e9"), ("list", "--from 90 --to 100"), ("census", "705")]),
    ("Decide single numbers", &[("test", "91 \"2^61-1\"")]),
    ("Check a primality test of your own", &[("audit", "--bits 64 -- ./is_prime")]),
    (
        "Explore the paper",
        &[
            ("matrix", "X 9"),
            ("entry", "X 91 7 0"),
            ("binomial", "1e18 5e17 --mod \"2^60\""),
            ("simplex", "X 5 --dim 3"),
            ("lucas", "705"),
            ("draw", "S 31 35"),
            ("claims", "--to 50"),
        ],
    ),
    (
        "Compare with classical tests",
        &[("compare", "--to 1e6"), ("pseudoprimes", "--test fibonacci --to 1e8")],
    ),
    (
        "Long runs and reports",
        &[
            ("merge", "part0.json part1.json"),
            ("slurm", "--shards 100 --dir run -- sweep --to 1e15 --check sample"),
            ("verify", "sweep.json"),
            ("report", "sweep.json --out sweep.html"),
            ("schema", "--out sweep.schema.json"),
        ],
    ),
    ("Set up your shell", &[("completions", "bash"), ("man", "--dir man1")]),
];

/// The example of each command, as a line to type.
fn examples() -> Vec<String> {
    let members = GROUPS.iter().flat_map(|(_, members)| *members);
    members.map(|(name, example)| format!("pascal-tiling {name} {example}")).collect()
}

// Deferred, so that a run defines the flags of its own command alone.
#[derive(clap::Subcommand)]
#[command(defer = true)]
pub(crate) enum Command {
    /// Count a range's primes, and its composites by least prime factor; check each verdict
    Sweep(sweep::Args),
    /// Print the verdict on each N of a range, and the witness of each composite
    List(list::Args),
    /// Count the cells of X that are not 0 mod N, for one N or for a range
    Census(census::Args),
    /// Say whether numbers are prime, and give the witness if not
    Test(test::Args),
    /// Look for faults in a program that tests primality
    Audit(audit::Args),
    /// Print one of the matrices A, B, S, W, X and Y
    Matrix(matrix::Args),
    /// Print one cell of a matrix, for any N
    Entry(entry::Args),
    /// Print C(n,k) mod m
    Binomial(binomial::Args),
    /// Print a simplex: a matrix's counterpart in more dimensions
    Simplex(simplex::Args),
    /// Print the Lucas diagonal of N, count its nonzero terms, and add them up
    Lucas(lucas::Args),
    /// Draw matrices as PNG or SVG, or in the terminal
    Draw(draw::Args),
    /// Check every statement of the paper, and ours about the Lucas diagonal
    Claims(claims::Args),
    /// Run the classical primality tests beside ours
    Compare(compare::Args),
    /// List the composites that pass a classical test
    Pseudoprimes(pseudoprimes::Args),
    /// Join the parts of a run, or the reports of adjacent ranges, into one report
    Merge(merge::Args),
    /// Run a command in parts on a Slurm cluster, and merge them
    Slurm(slurm::Args),
    /// Check saved reports, by working them out again with another method
    Verify(verify::Args),
    /// Make a self-contained page with plots from a JSON document
    Report(report::Args),
    /// Print the JSON Schema of a command's document
    Schema(schema::Args),
    /// Print shell completions
    Completions(completions::Args),
    /// Print the man page, or write all pages to a folder
    Man(man::Args),
}

impl Command {
    /// `definition` is that of the whole command line, which some commands describe or parse.
    pub(crate) fn run(
        &self,
        context: &Context,
        definition: fn() -> clap::Command,
    ) -> Result<Status> {
        match self {
            Self::Sweep(args) => sweep::run(args, context),
            Self::List(args) => list::run(args, context),
            Self::Census(args) => census::run(args, context),
            Self::Test(args) => test::run(args, context),
            Self::Audit(args) => audit::run(args, context),
            Self::Matrix(args) => matrix::run(args, context),
            Self::Entry(args) => entry::run(args, context),
            Self::Binomial(args) => binomial::run(args, context),
            Self::Simplex(args) => simplex::run(args, context),
            Self::Lucas(args) => lucas::run(args, context),
            Self::Draw(args) => draw::run(args, context),
            Self::Claims(args) => claims::run(args, context),
            Self::Compare(args) => compare::run(args, context),
            Self::Pseudoprimes(args) => pseudoprimes::run(args, context),
            Self::Merge(args) => merge::run(args, context),
            Self::Slurm(args) => slurm::run(args, context, definition()),
            Self::Verify(args) => verify::run(args, context),
            Self::Report(args) => report::run(args, context),
            Self::Schema(args) => schema::run(args, context),
            Self::Completions(args) => completions::run(args, definition()),
            Self::Man(args) => man::run(args, definition(), &examples()),
        }
    }
}
