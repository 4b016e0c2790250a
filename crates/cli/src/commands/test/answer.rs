//! Answers batches of numbers, and keeps count of whether any input was bad.

use std::fmt;

use anyhow::Result;
use pascal_tiling::BigUint;
use pascal_tiling::test::{Method, Tester};

use super::Args;
use crate::context::Context;
use crate::output::{Sink, note};
use crate::progress::MeterBetweenAnswers;
use crate::status::Status;

pub(super) struct Answerer {
    method: Method,
    tester: Tester<'static>,
    is_json: bool,
    /// Whether certificates are asked for, and the user has not yet been told where they end.
    expects_certificates: bool,
    sink: Sink,
    meter: MeterBetweenAnswers,
    status: Status,
}

impl Answerer {
    pub(super) fn new(args: &Args, sink: Sink, context: &Context) -> Result<Self> {
        let &Args { method, depth, factors, certificate, .. } = args;
        let meter = MeterBetweenAnswers::default();
        let task = pascal_tiling::tester().method(method).depth(depth).threads(context.threads);
        let (task, shown) = (task.factors(factors).certificate(certificate), meter.clone());
        let tester = task.progress(move |progress| shown.show(progress)).build()?;
        let is_json = args.json || args.out.is_some();
        Ok(Self {
            method,
            tester,
            is_json,
            expects_certificates: certificate,
            sink,
            meter,
            status: Status::Done,
        })
    }

    /// Reports bad input. The rest is still answered.
    pub(super) fn refuse(&mut self, cause: fmt::Arguments) {
        note(format_args!("error: {cause}"));
        self.status = Status::BadInput;
    }

    /// Answers `numbers`. Any that are past the method's limit are reported first.
    pub(super) fn answer(&mut self, mut numbers: Vec<u64>) -> Result<()> {
        let method = self.method;
        if method != Method::Auto {
            numbers.retain(|&n| {
                method.check(n).map_err(|error| self.refuse(format_args!("{error}"))).is_ok()
            });
        }
        Ok(self.meter.beside(&mut self.sink, |out| {
            if self.is_json {
                self.tester.write_json(&numbers, out)
            } else {
                self.tester.write_text(&numbers, out)
            }
        })?)
    }

    /// The same for numbers of any size.
    pub(super) fn answer_any(&mut self, mut numbers: Vec<BigUint>) -> Result<()> {
        let method = self.method;
        numbers.retain(|n| {
            method.check_any(n).map_err(|error| self.refuse(format_args!("{error}"))).is_ok()
        });
        if numbers.is_empty() {
            return Ok(());
        }
        if self.expects_certificates && numbers.iter().any(|n| n.bits() > 128) {
            self.expects_certificates = false;
            note(format_args!(
                "note: no number from 2^128 on gets a certificate here; PARI/GP's primecert can make one"
            ));
        }
        Ok(self
            .meter
            .beside(&mut self.sink, |out| self.tester.write_any(&numbers, self.is_json, out))?)
    }

    pub(super) fn finish(self) -> Result<Status> {
        self.sink.finish()?;
        Ok(self.status)
    }
}
