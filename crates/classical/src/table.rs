//! The one table of primality tests. The command, the library, Python and the documents all read it.
//!
//! The order is that of a comparison's report, so a new test goes last.

use std::sync::LazyLock;

use pascal_kernel::Method;

use crate::primality::{self, aks, catalan, lucas, perrin, power};
use crate::primality_test::Decide::{self, Library, Lucas, Pascal, Plain, Sieve, ToBase};
use crate::search::Congruence;
use crate::search::Shortcut::{self, Digits, Periods};
use crate::{Group, PrimalityTest, Reach};

pub(crate) const REFERENCE: &str = "miller-rabin";
/// The test that the paper derives from its Lucas diagonal.
pub(crate) const OF_THE_PAPER: &str = "fibonacci";

pub(crate) static TABLE: LazyLock<Vec<PrimalityTest>> = LazyLock::new(|| {
    vec![
        exact(
            "trial-division",
            "No number up to √N of the form 2, 3 or 6k ± 1 divides N.",
            Plain(primality::trial_division),
        )
        .only_to(1 << 40, 56),
        exact("wilson", "(N−1)! ≡ −1 mod N.", Plain(primality::wilson)).only_to(30_000, 24),
        probable("fermat", "a^(N−1) ≡ 1 mod N, for the base a.", ToBase(power::fermat))
            .searched_by(Periods(Congruence::fermat)),
        probable(
            "euler-jacobi",
            "a^((N−1)/2) mod N is the Jacobi symbol (a/N), for the base a.",
            ToBase(power::euler_jacobi),
        )
        .searched_by(Periods(Congruence::odd_fermat)),
        probable(
            "strong",
            "With N − 1 = d·2^s and d odd, a^d ≡ 1 or a^(d·2^r) ≡ −1 mod N for some r < s.",
            ToBase(power::strong),
        )
        .searched_by(Periods(Congruence::odd_fermat)),
        exact(
            REFERENCE,
            "The strong test, to a set of bases that no composite below 2^64 passes.",
            Plain(power::miller_rabin),
        ),
        probable(OF_THE_PAPER, "The Lucas number L(N) ≡ 1 mod N.", Plain(lucas::fibonacci))
            .searched_by(Periods(|_| Some(Congruence::Fibonacci))),
        probable(
            "lucas",
            "U(N − (D/N)) ≡ 0 mod N, with Selfridge's parameters unless P and Q are given.",
            Lucas(lucas::selfridge_standard, lucas::standard),
        )
        .searched_by(Periods(Congruence::lucas)),
        probable(
            "strong-lucas",
            "With N − (D/N) = d·2^s and d odd, U(d) ≡ 0 or V(d·2^r) ≡ 0 mod N for some r < s.",
            Lucas(lucas::selfridge_strong, lucas::strong),
        )
        .searched_by(Periods(Congruence::lucas)),
        exact(
            "bpsw",
            "The Baillie–PSW test: the strong test to base 2, and the strong Lucas test.",
            Plain(primality::bpsw),
        )
        .searched_by(Periods(Congruence::odd_fermat)),
        probable(
            "carmichael",
            "N passes Fermat's test to every base that is coprime to it.",
            Plain(power::carmichael),
        )
        .searched_by(Periods(|_| Some(Congruence::Korselt)))
        .not_compared(),
        exact(
            "aks",
            "The test of Agrawal, Kayal and Saxena: (x+a)^N ≡ x^N + a mod N and x^r − 1.",
            Plain(aks::aks),
        )
        .only_to(2000, 20),
        pascal(Method::Triangle, "Every cell of X is 0 mod N.").only_to(10_000, 16),
        pascal(Method::Half, "The middle cell of each diagonal of X, up to √N, is 0 mod N.")
            .only_to(30_000, 20),
        pascal(Method::Power, "Column 0 of X, read from (1+x)^(N−1), is 0 mod N up to row √N.")
            .only_to(200_000, 32),
        pascal(Method::Column, "Column 0 of X is 0 mod N up to row √N, by one division a row.")
            .only_to(1 << 40, 64),
        pascal(Method::Factor, "N has no smaller prime factor, whose row would hold the witness."),
        test(Group::Pascal, "sieve", "Column 0 of X, for a whole range of N at once.", Sieve)
            .only_to(10_000_000_000_000_000, 56),
        library("primal", "The function is_prime of the crate primal.", primal::is_prime),
        library("machine-prime", "The function is_prime of the crate machine-prime.", |n| {
            machine_prime::is_prime(n)
        }),
        probable(
            "frobenius",
            "Grantham's test: x^N is x or P − x mod N and x² − Px + Q, by default x² − x − 1.",
            Lucas(lucas::golden_frobenius, lucas::frobenius),
        )
        .searched_by(Periods(Congruence::frobenius)),
        probable(
            "extra-strong-lucas",
            "A stricter strong Lucas test, with Q = 1 and the least P ≥ 3 that has (D/N) = −1.",
            Plain(lucas::extra_strong),
        )
        .searched_by(Periods(|_| Some(Congruence::ExtraStrong))),
        probable(
            "catalan",
            "With N = 2h + 1, (−1)^h·C(2h, h) ≡ 1 mod N: the one cell X(h, 0) is 0.",
            Plain(catalan::catalan),
        )
        .searched_by(Digits)
        .only_to(30_000, 24),
        probable("perrin", "N divides the Nth Perrin number.", Plain(perrin::passes)),
    ]
});

fn test(group: Group, name: &'static str, about: &'static str, decide: Decide) -> PrimalityTest {
    let is_searched = group == Group::Probable;
    PrimalityTest { group, is_searched, ..PrimalityTest::new(name, about, decide) }
}

fn probable(name: &'static str, definition: &'static str, decide: Decide) -> PrimalityTest {
    test(Group::Probable, name, definition, decide)
}

fn exact(name: &'static str, definition: &'static str, decide: Decide) -> PrimalityTest {
    test(Group::Exact, name, definition, decide)
}

fn pascal(method: Method, definition: &'static str) -> PrimalityTest {
    test(Group::Pascal, method.name(), definition, Pascal(method))
}

fn library(name: &'static str, definition: &'static str, passes: fn(u64) -> bool) -> PrimalityTest {
    test(Group::Library, name, definition, Library(passes))
}

impl PrimalityTest {
    fn only_to(self, limit: u64, max_bits: u32) -> Self {
        Self { reach: Some(Reach { limit, max_bits }), ..self }
    }

    fn not_compared(self) -> Self {
        Self { reach: None, ..self }
    }

    fn searched_by(self, shortcut: Shortcut) -> Self {
        Self { is_searched: true, shortcut: Some(shortcut), ..self }
    }
}
