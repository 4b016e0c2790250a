//! Buchstab's function ω: 1/u from 1 to 2, and then the solution of (u·ω(u))′ = ω(u − 1).

/// e^γ, where γ is Euler's constant.
pub(crate) const EXP_GAMMA: f64 = 1.781_072_417_990_198;

/// The table's entries for each unit of u.
const STEPS: usize = 256;

/// From this u on, ω is within 10^−9 of its limit, e^−γ.
const SETTLED: usize = 8;

/// A table of ω.
pub struct Buchstab {
    /// At u = 1, 1 + 1/`STEPS`, and so on up to `SETTLED`.
    values: Vec<f64>,
}

impl Default for Buchstab {
    fn default() -> Self {
        let u = |index: usize| 1.0 + index as f64 / STEPS as f64;
        let mut values: Vec<f64> = (0..=STEPS).map(|index| 1.0 / u(index)).collect();
        // The trapezoid rule errs by h²/12 times the change in the slope, which is taken off at once
        // for the first unit, where the slope of 1/u changes by 3/4. Later units add little to that.
        let mut u_times_omega = 1.0 - 0.75 / 12.0 / (STEPS * STEPS) as f64;
        for earlier in 0..(SETTLED - 2) * STEPS {
            u_times_omega += values[earlier].midpoint(values[earlier + 1]) / STEPS as f64;
            values.push(u_times_omega / u(values.len()));
        }
        Self { values }
    }
}

impl Buchstab {
    /// ω(u), which is 0 below 1.
    #[expect(clippy::cast_possible_truncation, clippy::cast_sign_loss, reason = "it saturates")]
    pub(crate) fn at(&self, u: f64) -> f64 {
        if u < 1.0 {
            return 0.0;
        }
        let place = (u.min(SETTLED as f64) - 1.0) * STEPS as f64;
        let index = place as usize;
        match self.values[index..] {
            [below, above, ..] => below + (above - below) * (place - index as f64),
            _ => 1.0 / EXP_GAMMA,
        }
    }

    /// e^γ·ω(1/depth − 1): how many times fuller than Mertens's product says a row q is, near a
    /// number N with ln q / ln N = `depth`.
    pub fn factor(&self, depth: f64) -> f64 {
        EXP_GAMMA * self.at(1.0 / depth - 1.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_has_the_closed_forms_and_runs_into_the_limit() {
        let omega = Buchstab::default();
        for step in 0..100 {
            let u = 1.0 + f64::from(step) / 100.0;
            assert!((omega.at(u) - 1.0 / u).abs() < 1e-5, "{u}");
            assert!((omega.at(u + 1.0) - (1.0 + u.ln()) / (u + 1.0)).abs() < 1e-5, "{u}");
        }
        assert!((omega.at(7.999) * EXP_GAMMA - 1.0).abs() < 1e-6);
        assert!(omega.at(0.999) == 0.0 && (omega.factor(0.0) - 1.0).abs() < 1e-15);
    }
}
