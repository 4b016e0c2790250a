//! One prime power in N, and the choice of how to find factorials modulo it.

use std::collections::HashMap;

use super::Effort;
use super::batch::Quotient;
use super::stretches::Stretches;
use crate::factorial::{PrimePower, Table};

/// A table of factorials that costs no more than this is simply built. For a costlier one, the cost of
/// multiplying out the stretches between the factorials is worked out first.
const TRIFLING_TABLE: u64 = 1 << 20;
/// Neighbouring tiles share factorials, so this many are remembered: several screens' worth.
const MOST_REMEMBERED: usize = 1 << 15;

impl Effort {
    /// The highest [`Table::cost`].
    fn table(self) -> u64 {
        match self {
            Self::Quick => 1 << 25,
            Self::Patient => 1 << 30,
        }
    }

    /// The most [`Stretches::factors`]. They are paid again for each tile.
    fn factors(self) -> u64 {
        match self {
            Self::Quick => 1 << 17,
            Self::Patient => 1 << 22,
        }
    }
}

pub(super) struct Part {
    pub(super) power: PrimePower,
    table: Option<Table>,
    remembered: HashMap<u64, u64>,
}

pub(super) enum Route {
    Table,
    Stretches(Stretches),
}

impl Part {
    pub(super) fn new(power: PrimePower) -> Self {
        Self { power, table: None, remembered: HashMap::new() }
    }

    pub(super) fn can_be_tabled(&self, effort: Effort) -> bool {
        Table::cost(&self.power) <= effort.table()
    }

    /// The way to these `quotients` of the factorials of `arguments`, if `effort` allows one.
    pub(super) fn route<'a>(
        &self,
        arguments: &[u64],
        quotients: impl Iterator<Item = &'a Quotient>,
        effort: Effort,
    ) -> Option<Route> {
        if self.table.is_some() || Table::cost(&self.power) <= TRIFLING_TABLE {
            return Some(Route::Table);
        }
        let table = self.can_be_tabled(effort).then_some(Route::Table);
        let most = if table.is_some() { Effort::Quick } else { effort }.factors();
        let stretches = Stretches::plan(self.power, arguments, quotients, most);
        stretches.filter(|it| it.factors() <= most).map(Route::Stretches).or(table)
    }

    /// The factorial of each of `arguments` without its powers of p, or what stands for it.
    pub(super) fn units(&mut self, route: &Route, arguments: &[u64]) -> Vec<u64> {
        if let Route::Stretches(stretches) = route {
            return stretches.units(arguments);
        }
        let table = self.table.get_or_insert_with(|| Table::new(self.power));
        if self.remembered.len() > MOST_REMEMBERED {
            self.remembered.clear();
        }
        let unit = |&x: &u64| self.power.unit(x, |point| table.product_to(point));
        arguments.iter().map(|&x| *self.remembered.entry(x).or_insert_with_key(unit)).collect()
    }
}
