//! A primality test, as one value.

use std::borrow::Cow;
use std::fmt;
use std::hint::black_box;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use pascal_kernel::{Backend, Method, Span, Verdict};
use pascal_scheduler::JobError;

use crate::search::Shortcut;
use crate::{Base, Parameters, Quadratic, table};

/// A way to tell primes from composites, with all that is known about it.
///
/// Every prime passes each test of the table, and 0 and 1 pass none. A test learns nothing about a
/// number that divides one of its parameters, so such a number passes exactly if it is prime.
///
/// ```
/// use pascal_classical::{Base, Parameters, PrimalityTest};
///
/// let mut parameters = Parameters::default();
/// parameters.bases = vec![Base::new(2)?, Base::new(3)?];
/// let strong = PrimalityTest::named("strong").unwrap();
/// assert!(strong.passes(2047) && !strong.with(&parameters).passes(2047));
/// # Ok::<(), pascal_classical::BaseError>(())
/// ```
#[derive(Clone)]
pub struct PrimalityTest {
    pub(crate) name: Cow<'static, str>,
    pub(crate) definition: &'static str,
    pub(crate) group: Group,
    pub(crate) decide: Decide,
    pub(crate) parameters: Parameters,
    /// `None` if it is not offered for a comparison.
    pub(crate) reach: Option<Reach>,
    /// Whether it is offered for a search for pseudoprimes.
    pub(crate) is_searched: bool,
    /// What spares that search from trying every number.
    pub(crate) shortcut: Option<Shortcut>,
}

/// What kind of test one is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Group {
    /// A classical test that some composites pass.
    Probable,
    /// A classical test that no composite below 2^64 passes.
    Exact,
    /// One of this project's methods.
    Pascal,
    /// The test of another crate.
    Library,
    /// A user's own function.
    User,
}

/// How far a comparison takes a test.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Reach {
    /// The greatest N of a range. Up to it, any million numbers take at most about half a minute.
    pub limit: u64,
    /// The most bits at which single numbers are timed. One prime then takes at most a second.
    pub max_bits: u32,
}

impl Reach {
    pub(crate) const ALL: Self = Self { limit: u64::MAX, max_bits: u64::BITS };
}

/// A user's function. It is given many numbers at once, since a call into another language is costly,
/// and passes on each with its verdict.
pub type Verdicts = dyn Fn(&[u64], &mut dyn FnMut(u64, bool)) -> Result<(), JobError> + Send + Sync;

/// How a test decides. That also says which parameters it takes. The functions are only given
/// numbers from 4 on.
#[derive(Clone)]
pub(crate) enum Decide {
    Plain(fn(u64) -> bool),
    /// Given N and a base.
    ToBase(fn(u64, u64) -> bool),
    /// With its usual parameters, and with a polynomial that was chosen.
    Lucas(fn(u64) -> bool, fn(u64, Quadratic) -> bool),
    /// The test of another crate, which is given the smallest numbers too.
    Library(fn(u64) -> bool),
    Pascal(Method),
    Sieve,
    User(Arc<AssertUnwindSafe<Box<Verdicts>>>),
}

impl PrimalityTest {
    /// Every test of the table, with its usual parameters.
    pub fn all() -> &'static [Self] {
        &table::TABLE
    }

    /// The test of the table that has this `name`.
    pub fn named(name: &str) -> Option<&'static Self> {
        Self::all().iter().find(|test| test.name == name)
    }

    /// This test with those of `parameters` that it takes.
    #[must_use]
    pub fn with(&self, parameters: &Parameters) -> Self {
        let mut test = self.clone();
        if self.takes_bases() && !parameters.bases.is_empty() {
            test.parameters.bases.clone_from(&parameters.bases);
        }
        if self.takes_quadratic() {
            test.parameters.quadratic = parameters.quadratic;
        }
        test
    }

    /// The name on the command line.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// What it computes, in a sentence.
    pub fn definition(&self) -> &'static str {
        self.definition
    }

    /// Whether it is known never to err below 2^64.
    pub fn is_exact(&self) -> bool {
        !matches!(self.group, Group::Probable | Group::User)
    }

    /// The parameters that it has.
    pub fn parameters(&self) -> &Parameters {
        &self.parameters
    }

    /// Whether it takes bases.
    pub fn takes_bases(&self) -> bool {
        matches!(self.decide, Decide::ToBase(_))
    }

    /// Whether it takes a polynomial.
    pub fn takes_quadratic(&self) -> bool {
        matches!(self.decide, Decide::Lucas(..))
    }

    /// Whether it calls `n` prime.
    pub fn passes(&self, n: u64) -> bool {
        let mut passes = false;
        self.decide_each(&[n], Backend::detect(), |_, verdict| passes = verdict).is_ok() && passes
    }

    /// Gives `take` each of `numbers` with its verdict. Only a user's function can fail.
    pub(crate) fn decide_each(
        &self,
        numbers: &[u64],
        backend: Backend,
        mut take: impl FnMut(u64, bool),
    ) -> Result<(), JobError> {
        let Parameters { bases, quadratic } = &self.parameters;
        match (&self.decide, *quadratic) {
            (Decide::Plain(passes) | Decide::Lucas(passes, _), None)
            | (Decide::Plain(passes), Some(_)) => each(numbers, take, from_four(passes)),
            (Decide::Lucas(_, passes), Some(quadratic)) => {
                each(numbers, take, from_four(|n| passes(n, quadratic)));
            }
            (Decide::ToBase(passes), _) => {
                each(numbers, take, from_four(|n| bases.iter().all(|base| passes(n, base.get()))));
            }
            (Decide::Library(passes), _) => each(numbers, take, passes),
            (Decide::Pascal(method), _) => {
                each(numbers, take, |n| method.decide(n, backend) == Ok(Verdict::Prime));
            }
            (Decide::Sieve, _) => each(numbers, take, |n| {
                Span::new(n, n)
                    .is_some_and(|span| pascal_sieve::primes(span, backend).next().is_some())
            }),
            (Decide::User(verdicts), _) => verdicts.0(numbers, &mut take)?,
        }
        Ok(())
    }

    pub(crate) fn new(name: &'static str, definition: &'static str, decide: Decide) -> Self {
        let mut parameters = Parameters::default();
        parameters.bases.extend(matches!(decide, Decide::ToBase(_)).then_some(Base::TWO));
        Self {
            name: name.into(),
            definition,
            group: Group::User,
            decide,
            parameters,
            reach: Some(Reach::ALL),
            is_searched: false,
            shortcut: None,
        }
    }
}

/// For this workspace's crates; not a stable API.
#[doc(hidden)]
impl PrimalityTest {
    pub fn of_user(name: String, verdicts: Box<Verdicts>) -> Self {
        let decide = Decide::User(Arc::new(AssertUnwindSafe(verdicts)));
        Self { name: name.into(), ..Self::new("", "A function that the user gave.", decide) }
    }

    #[must_use]
    pub fn renamed(&self, name: String) -> Self {
        Self { name: name.into(), ..self.clone() }
    }

    /// The tests that can be compared.
    pub fn compared() -> impl Iterator<Item = &'static Self> + Clone {
        Self::all().iter().filter(|test| test.reach.is_some())
    }

    /// The tests whose pseudoprimes can be listed. The paper's own comes first.
    pub fn searched() -> impl Iterator<Item = &'static Self> + Clone {
        let all = Self::all().iter().filter(|test| test.is_searched);
        let is_first = |test: &&Self| test.name == table::OF_THE_PAPER;
        all.clone().filter(is_first).chain(all.filter(move |test| !is_first(test)))
    }

    /// The test that the others are held against. The other exact tests check it in turn.
    pub fn reference() -> &'static Self {
        Self::all().iter().find(|test| test.name == table::REFERENCE).expect("it is in the table")
    }

    pub fn group(&self) -> Group {
        self.group
    }

    pub fn reach(&self) -> Reach {
        self.reach.unwrap_or(Reach::ALL)
    }

    /// Whether it decides a whole range at once.
    pub fn is_sieve(&self) -> bool {
        matches!(self.decide, Decide::Sieve)
    }
}

impl fmt::Debug for PrimalityTest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("PrimalityTest").field(&self.name).field(&self.parameters).finish()
    }
}

/// Each way to decide gets a loop of its own, so that a timing does not include the choice.
fn each(numbers: &[u64], mut take: impl FnMut(u64, bool), passes: impl Fn(u64) -> bool) {
    for &n in numbers {
        take(n, passes(black_box(n)));
    }
}

fn from_four(passes: impl Fn(u64) -> bool) -> impl Fn(u64) -> bool {
    move |n| if n < 4 { n >= 2 } else { passes(n) }
}
