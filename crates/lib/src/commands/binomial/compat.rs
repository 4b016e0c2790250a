//! What only programs written against version 0.1.0 need.
#![expect(deprecated, reason = "this is where the old question is answered")]

use super::{Body, Integer, Residue, Solution, format, narrow, solve};
use crate::{BigUint, Document, Result, Task};

/// The question of [`Task::binomial_any`].
#[deprecated(since = "0.1.1", note = "use `WideBinomial`")]
#[derive(Debug, Clone)]
pub struct LargeBinomial {
    n: BigUint,
    k: BigUint,
    modulus: u64,
}

impl Task<'_, LargeBinomial> {
    /// [`Task::binomial_wide`] for a modulus below 2^64.
    #[deprecated(since = "0.1.1", note = "use `binomial_wide`, whose modulus may have 128 bits")]
    pub fn binomial_any(n: BigUint, k: BigUint, modulus: u64) -> Self {
        Self::new(LargeBinomial { n, k, modulus })
    }

    /// Computes the residue.
    ///
    /// # Errors
    /// As for [`Task::binomial_wide`].
    pub fn run(self) -> Result<Document<format::LargeBinomial>> {
        let (LargeBinomial { n, k, modulus }, mut context) = self.start()?;
        let Solution { residue, method } =
            solve(&mut context, &|solver| solver.binomial_any(&n, &k, modulus.into()))?;
        let [n, k] = [n, k].map(|number| Integer::Large(number.to_string()));
        let results = Residue { residue: narrow(residue) };
        let body = format::LargeBinomial { n, k, modulus, method, results };
        Ok(Document::of(format::Binomial::COMMAND, body, context.run()))
    }
}
