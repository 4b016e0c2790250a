//! Expressions, by recursive descent. `!` and `#` bind tightest. `^` comes next, and groups to the right, as in PARI.

use super::literal::{self, unexpected};
use super::value::Value;
use super::{MAX_DEPTH, NumberError};

/// The second spellings are what a formula pasted from a paper or a web page holds.
const MINUS: &[&str] = &["-", "−"];
const TIMES: &[&str] = &["*", "×", "·"];

pub(super) fn evaluate(text: &str) -> Result<Value, NumberError> {
    let mut parser = Parser { rest: text, depth: 0 };
    let value = parser.sum()?;
    if parser.rest.is_empty() { Ok(value) } else { Err(unexpected(parser.rest)) }
}

struct Parser<'a> {
    rest: &'a str,
    depth: usize,
}

impl Parser<'_> {
    /// Skips blanks, then one of `spellings` if it is next.
    fn eat(&mut self, spellings: &[&str]) -> bool {
        self.rest = self.rest.trim_start();
        let after = spellings.iter().find_map(|spelling| self.rest.strip_prefix(spelling));
        self.rest = after.unwrap_or(self.rest);
        after.is_some()
    }

    /// Every recursion passes through here, so that the stack is bounded.
    fn nested(
        &mut self,
        rule: fn(&mut Self) -> Result<Value, NumberError>,
    ) -> Result<Value, NumberError> {
        if self.depth == MAX_DEPTH {
            return Err(NumberError::TooDeep);
        }
        self.depth += 1;
        let value = rule(self);
        self.depth -= 1;
        value
    }

    fn sum(&mut self) -> Result<Value, NumberError> {
        let mut value = self.product()?;
        loop {
            value = if self.eat(&["+"]) {
                value.plus(self.product()?)?
            } else if self.eat(MINUS) {
                value.plus(self.product()?.negate())?
            } else {
                return Ok(value);
            };
        }
    }

    fn product(&mut self) -> Result<Value, NumberError> {
        let mut value = self.signed()?;
        loop {
            value = if self.eat(TIMES) {
                value.times(self.signed()?)?
            } else if self.eat(&["/"]) {
                value.times(self.signed()?.reciprocal()?)?
            } else {
                return Ok(value);
            };
        }
    }

    fn signed(&mut self) -> Result<Value, NumberError> {
        if self.eat(&["+"]) {
            self.nested(Self::signed)
        } else if self.eat(MINUS) {
            self.nested(Self::signed).map(Value::negate)
        } else {
            self.power()
        }
    }

    fn power(&mut self) -> Result<Value, NumberError> {
        let mut base = self.atom()?;
        // Only one, since `7!!` is not the factorial of 7!. And with no blank, since `7 # note` is 7.
        if let Some(rest) = self.rest.strip_prefix(['!', '#']) {
            base = base.product_up_to(self.rest.starts_with('#'))?;
            self.rest = rest;
        }
        if self.eat(&["^", "**"]) { base.power(&self.nested(Self::signed)?) } else { Ok(base) }
    }

    fn atom(&mut self) -> Result<Value, NumberError> {
        if !self.eat(&["("]) {
            return literal::read(&mut self.rest);
        }
        let value = self.nested(Self::sum)?;
        if self.eat(&[")"]) { Ok(value) } else { Err(unexpected(self.rest)) }
    }
}
