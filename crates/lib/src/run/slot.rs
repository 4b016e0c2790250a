//! One value on its way from a pool's thread. A channel would do, at many times the code for each type.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Condvar, Mutex, PoisonError};

use super::context::TICK;
use crate::{Error, ErrorKind, Result};

pub(crate) struct Slot<T> {
    value: Mutex<Option<Result<T>>>,
    filled: Condvar,
}

impl<T> Slot<T> {
    pub(crate) fn new() -> Self {
        Self { value: Mutex::new(None), filled: Condvar::new() }
    }

    /// Puts in what `make` makes, or an error if it panics.
    pub(crate) fn fill(&self, make: impl FnOnce() -> T) {
        let outcome = catch_unwind(AssertUnwindSafe(make));
        let outcome = outcome.map_err(|_| Error::new(ErrorKind::Fault, "a thread failed"));
        *self.value.lock().unwrap_or_else(PoisonError::into_inner) = Some(outcome);
        self.filled.notify_one();
    }

    /// Waits for the value, and calls `meanwhile` at each tick. An error of that ends the wait.
    pub(crate) fn take(&self, meanwhile: &mut dyn FnMut() -> Result<()>) -> Result<T> {
        loop {
            let value = self.value.lock().unwrap_or_else(PoisonError::into_inner);
            let waited = self.filled.wait_timeout_while(value, TICK, |value| value.is_none());
            let made = waited.unwrap_or_else(PoisonError::into_inner).0.take();
            match made {
                Some(made) => return made,
                None => meanwhile()?,
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_arrives_as_a_fault_and_an_empty_slot_ticks() {
        let slot = Slot::<u8>::new();
        assert_eq!(slot.take(&mut || Err(Error::cancelled())), Err(Error::cancelled()));
        slot.fill(|| panic!("planted"));
        assert_eq!(slot.take(&mut || Ok(())).unwrap_err().kind(), ErrorKind::Fault);
    }
}
