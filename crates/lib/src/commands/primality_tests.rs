//! The table of primality tests, as `compare`, `pseudoprimes` and saved documents use it.

use pascal_classical::{Base, Parameters, PrimalityTest, Quadratic};
use pascal_report::compare::Compare;
use pascal_report::pseudoprimes::Pseudoprimes;
use pascal_report::{Body, Json};
use serde::{Deserialize, Serialize};

use crate::choice::named;
use crate::error::ensure;
use crate::{Error, Result};

/// The one of `tests` that has this `name`.
pub(super) fn test_named(
    name: &str,
    tests: impl Iterator<Item = &'static PrimalityTest>,
) -> Result<&'static PrimalityTest> {
    named("test", name, tests.map(|test| (test, test.name())))
}

/// The names of the tests that take some parameter, as in "a, b and c".
pub fn names_taking(takes: fn(&PrimalityTest) -> bool) -> String {
    let all = PrimalityTest::all().iter().filter(|test| takes(test));
    let mut names: Vec<&str> = all.map(PrimalityTest::name).collect();
    let last = names.pop().unwrap_or_default();
    format!("{} and {last}", names.join(", "))
}

/// The parameters that a caller has asked for.
#[derive(Debug, Clone, Default)]
pub(super) struct Asked {
    pub(super) bases: Vec<u64>,
    pub(super) quadratic: Option<(i64, i64)>,
}

impl Asked {
    /// The parameters, each base once, unless none of `tests` would use one of them.
    pub(super) fn checked(&self, tests: &[PrimalityTest]) -> Result<Parameters> {
        let mut parameters = Parameters::default();
        for &base in &self.bases {
            let base = Base::new(base)?;
            if !parameters.bases.contains(&base) {
                parameters.bases.push(base);
            }
        }
        let quadratic = self.quadratic.map(|(p, q)| Quadratic::new(p, q));
        parameters.quadratic = quadratic.transpose().map_err(Error::input)?;

        let who = match tests {
            [only] => format!("the {} test takes", only.name()),
            _ => "these tests take".to_owned(),
        };
        ensure!(
            self.bases.is_empty() || tests.iter().any(PrimalityTest::takes_bases),
            "{who} no base: --base is for {}",
            names_taking(PrimalityTest::takes_bases)
        );
        ensure!(
            self.quadratic.is_none() || tests.iter().any(PrimalityTest::takes_quadratic),
            "{who} no P and Q: they are for {}",
            names_taking(PrimalityTest::takes_quadratic)
        );
        Ok(parameters)
    }
}

/// `parameters` as a document has them: the bases, P and Q.
pub(super) fn written(parameters: &Parameters) -> (Vec<u64>, Option<i64>, Option<i64>) {
    let (bases, quadratic) = (parameters.bases.iter().map(|base| base.get()), parameters.quadratic);
    (bases.collect(), quadratic.map(Quadratic::p), quadratic.map(Quadratic::q))
}

/// Refuses a saved document that names a test that is not in the table, or gives one a parameter
/// that it does not take. The formats cannot do that themselves, since they depend on no engine.
///
/// A document that cannot be parsed is left to its reader, which names the cause.
pub(crate) fn check_names(json: &Json) -> Result<()> {
    let checked = if let Ok(list) = json.document::<Searched, ()>() {
        check_search(&list.body)
    } else if let Ok(comparison) = json.document::<Compare, ()>() {
        check_comparison(&comparison.body)
    } else {
        Ok(())
    };
    checked.map_err(|cause| cause.within("the file is damaged"))
}

/// A list of pseudoprimes without its results, which are many.
#[derive(Serialize, Deserialize)]
struct Searched {
    test: String,
    base: Option<u64>,
    p: Option<i64>,
}

impl Body for Searched {
    const COMMAND: &'static str = Pseudoprimes::COMMAND;
}

fn check_search(list: &Searched) -> Result<()> {
    let test = listed("test", &list.test, PrimalityTest::searched())?;
    let (name, takes) = (test.name(), if test.takes_bases() { "one" } else { "none" });
    ensure!(
        list.base.is_some() == test.takes_bases(),
        "base is {}, but the {name} test takes {takes}",
        serde_json::json!(list.base)
    );
    ensure!(
        list.p.is_none() || test.takes_quadratic(),
        "p is given, but the {name} test takes no P and Q"
    );
    Ok(())
}

fn check_comparison(comparison: &Compare) -> Result<()> {
    listed("reference", &comparison.reference, PrimalityTest::compared())?;
    // An entry that describes its test may have any name.
    let mut ours = comparison.results.tests.iter().filter(|one| one.kind.is_none());
    ours.try_for_each(|one| {
        listed("results.tests[].name", &one.name, PrimalityTest::compared()).map(drop)
    })
}

fn listed(
    field: &str,
    name: &str,
    tests: impl Iterator<Item = &'static PrimalityTest>,
) -> Result<&'static PrimalityTest> {
    test_named(name, tests).map_err(|cause| cause.within(format_args!("{field} is not valid")))
}
