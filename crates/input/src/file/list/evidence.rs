//! What a list has shown so far about a mark that may group digits or separate numbers.
//!
//! A stream cannot take an answer back, so when later lines contradict a reading, that is reported.

use crate::file::entry::Cause;
use crate::file::value::Groups;

#[derive(Default)]
pub(super) struct Evidence {
    /// The mark, as `--thousands` spells it.
    name: &'static str,
    /// It has stood where it can only separate, as in `2 3 5`.
    pub separates: bool,
    /// It has stood where it can only group, as in `1 000 003`.
    groups: bool,
    /// The first line on which something like `101 103` was taken for several numbers.
    split_on: Option<u64>,
}

pub(super) enum Reading {
    One,
    Several,
    /// Several, for the first time and with nothing to go by.
    Guess,
    Refused(Cause),
}

impl Evidence {
    pub(super) fn new(name: &'static str) -> Self {
        Self { name, ..Self::default() }
    }

    /// How to read `groups` on `line`. With no evidence either way, it is a list only if `may_guess`.
    pub(super) fn weigh(&mut self, groups: &Groups, line: u64, may_guess: bool) -> Reading {
        if !groups.could_be_list() {
            self.groups = true;
            let conflict = |earlier| Reading::Refused(Cause::TwoReadings(earlier, self.name));
            return self.split_on.take().map_or(Reading::One, conflict);
        }
        match (self.groups, self.separates) {
            (true, false) => Reading::One,
            (false, separates) if separates || may_guess => {
                let is_guess = !separates && self.split_on.is_none();
                self.split_on.get_or_insert(line);
                if is_guess { Reading::Guess } else { Reading::Several }
            }
            _ => Reading::Refused(Cause::OneOrSeveral(self.name)),
        }
    }
}
