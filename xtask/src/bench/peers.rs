//! The programs that are timed: how to find or build each, and how to install one that is missing.

use std::ffi::OsString;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};

use super::format::MissingPeer;
use crate::workspace::{self, output};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Program {
    Product,
    Primesieve,
    Primal,
    Factor,
    MachinePrime,
    CensusLoop,
    MillerRabinInC,
    MathPrimeUtil,
    PariFactors,
    PariProofs,
}

/// A program that is ready to run.
#[derive(Clone)]
pub(crate) struct Found {
    /// Its name, with the version.
    pub(crate) name: String,
    executable: OsString,
    first_arguments: Vec<OsString>,
}

impl Found {
    pub(crate) fn new(name: impl Into<String>, executable: impl Into<OsString>) -> Self {
        Self { name: name.into(), executable: executable.into(), first_arguments: Vec::new() }
    }

    pub(crate) fn command(&self) -> Command {
        let mut command = Command::new(&self.executable);
        command.args(&self.first_arguments);
        command
    }

    fn with(mut self, argument: impl Into<OsString>) -> Self {
        self.first_arguments.push(argument.into());
        self
    }
}

impl Program {
    /// The start of its command line.
    pub(crate) fn shown(self) -> &'static str {
        match self {
            Self::Product => "pascal-tiling",
            Self::Primesieve => "primesieve",
            Self::Primal => "pascal-peers primal",
            Self::Factor => "factor",
            Self::MachinePrime => "pascal-peers machine-prime",
            Self::CensusLoop => "census_loop",
            Self::MillerRabinInC => "is_prime",
            Self::MathPrimeUtil => "perl benches/peers/pseudoprimes.pl",
            Self::PariFactors => "gp benches/peers/factors.gp",
            Self::PariProofs => "gp benches/peers/proofs.gp",
        }
    }

    /// Finds the program, or builds it (in `scratch`, if it is not cargo's).
    pub(crate) fn find(self, scratch: &Path) -> Result<Found> {
        let sources = workspace::root().join("benches").join("peers");
        match self {
            Self::Product => Ok(Found::new("pascal-tiling", workspace::product()?)),
            Self::Primesieve => installed("primesieve"),
            // Homebrew gives the GNU tools a prefix.
            Self::Factor => installed("gfactor").or_else(|_| installed("factor")),
            Self::Primal => library("primal"),
            Self::MachinePrime => library("machine-prime"),
            Self::CensusLoop => compiled("plain loop", &sources.join("census_loop.c"), scratch),
            Self::MillerRabinInC => compiled("Miller–Rabin", &sources.join("is_prime.c"), scratch),
            Self::PariFactors => Ok(pari()?.with(sources.join("factors.gp"))),
            Self::PariProofs => Ok(pari()?.with(sources.join("proofs.gp"))),
            Self::MathPrimeUtil => {
                let ask = ["-MMath::Prime::Util", "-e", "print Math::Prime::Util->VERSION"];
                let name = format!("Math::Prime::Util {}", output(Command::new("perl").args(ask))?);
                Ok(Found::new(name, "perl").with(sources.join("pseudoprimes.pl")))
            }
        }
    }

    /// What to tell a user who lacks it. `None` for those that cargo builds, which must build.
    pub(crate) fn missing(self) -> Option<MissingPeer> {
        let (name, linux, elsewhere) = match self {
            Self::Product | Self::Primal | Self::MachinePrime => return None,
            // Debian's versions of these two are older and slower.
            Self::Primesieve => (
                "primesieve",
                "conda install -c conda-forge primesieve=12.15",
                "brew install primesieve",
            ),
            Self::Factor => (
                "GNU factor",
                "conda install -c conda-forge coreutils=9.11",
                "brew install coreutils",
            ),
            Self::PariFactors | Self::PariProofs => {
                ("PARI/GP", "apt install pari-gp", "brew install pari")
            }
            Self::CensusLoop | Self::MillerRabinInC => {
                ("a C compiler", "apt install gcc", "xcode-select --install")
            }
            Self::MathPrimeUtil => (
                "Math::Prime::Util",
                "apt install libmath-prime-util-perl",
                "cpan Math::Prime::Util",
            ),
        };
        let install = format!("`{linux}` or `{elsewhere}`");
        Some(MissingPeer { name: name.into(), install })
    }
}

/// A program on the path, named by the start of its `--version`.
fn installed(executable: &str) -> Result<Found> {
    let version = output(Command::new(executable).arg("--version"))?;
    Ok(Found::new(version.split([',', '\n']).next().unwrap_or(executable), executable))
}

/// A C program, which gets the name of its source in `scratch`.
fn compiled(name: &str, source: &Path, scratch: &Path) -> Result<Found> {
    let binary = scratch.join(source.file_stem().context("a source has a name")?);
    output(Command::new("cc").args(["-O3", "-march=native", "-o"]).arg(&binary).arg(source))?;
    Ok(Found::new(format!("{name}, {}", installed("cc")?.name), binary))
}

fn pari() -> Result<Found> {
    let version = output(Command::new("gp").arg("--version-short"))?;
    Ok(Found::new(format!("PARI/GP {version}"), "gp").with("--quiet").with("--fast"))
}

/// A crate, driven by benches/peers.
fn library(name: &str) -> Result<Found> {
    let root = workspace::root();
    let driver = workspace::build(workspace::cargo(&root), "pascal-peers")?;
    let id = output(workspace::cargo(&root).args(["pkgid", name]))?;
    let (_, version) = id.rsplit_once('@').with_context(|| format!("no version in {id}"))?;
    Ok(Found::new(format!("{name} {version}"), driver).with(name))
}
