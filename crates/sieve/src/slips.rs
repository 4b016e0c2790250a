//! Mistakes that a test can switch on in each tier's own logic, to show that a check catches them.
//!
//! Without the feature `faults` none can be switched on, and the compiler drops them. None can take a
//! strike outside its bitmap.

/// A mistake that a programmer could make.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(not(feature = "faults"), expect(unreachable_pub, reason = "only `faults` exports it"))]
pub enum Slip {
    /// The wheel credits a number to the last of its rows that divides it, and not the first.
    WheelCreditsLastRow,
    /// The pattern of row 251 starts at the phase that belongs to the next number.
    PatternOutOfPhase,
    /// A small row moves to the next class without going back to its start.
    SmallKeepsItsPlace,
    /// The middle rows stop a round early.
    MiddleSkipsLastRound,
    /// The sparse rows forget that a class may start in the block's second turn of the wheel.
    SparseForgetsCarry,
    /// A large row strikes only its first multiple in the block.
    LargeStrikesOnce,
}

#[cfg(feature = "faults")]
thread_local! {
    /// The mistake that sieves on this thread make.
    pub static PLANTED: std::cell::Cell<Option<Slip>> = const { std::cell::Cell::new(None) };
}

impl Slip {
    #[inline(always)]
    pub(crate) fn is_planted(self) -> bool {
        #[cfg(feature = "faults")]
        let planted = PLANTED.get();
        #[cfg(not(feature = "faults"))]
        let planted = None;
        planted == Some(self)
    }
}
