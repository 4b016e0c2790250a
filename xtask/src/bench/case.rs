//! What a benchmark case is: our command, a peer's, and the targets between them.

use super::answer::Reading;
use super::format::{Goal, Timing};
use super::input::Input;
use super::peers::Program;

pub(crate) struct Case {
    pub(crate) name: &'static str,
    pub(crate) title: String,
    pub(crate) ours: Contender,
    pub(crate) peer: Option<Contender>,
    /// Whether both are asked the same question, and so must give the same answer.
    pub(crate) same_question: bool,
    pub(crate) targets: Vec<Target>,
}

/// One command.
#[derive(Clone)]
pub(crate) struct Contender {
    pub(crate) program: Program,
    /// Separated by spaces.
    pub(crate) arguments: String,
    pub(crate) reading: Reading,
    pub(crate) stdin: Option<Input>,
    /// The vector back end, where it is not left to detection.
    pub(crate) simd: Option<&'static str>,
    /// A program that the arguments name, which must be built first.
    pub(crate) needs: Option<Program>,
}

/// An upper bound on something that a case measures.
#[derive(Clone, Copy)]
pub(crate) enum Target {
    /// Our time as a share of the peer's.
    Ratio(f64),
    /// No slower than the peer, give or take the millisecond by which the start of a process varies.
    PeerTime,
    Seconds(f64),
    Mebibytes(f64),
    /// No more memory than the peer.
    PeerMemory,
    /// No more memory than this many times the peer's, or than this many MiB.
    PeerMemoryOr(u64, f64),
}

impl Case {
    pub(crate) fn new(name: &'static str, title: impl Into<String>, ours: Contender) -> Self {
        let title = title.into();
        Self { name, title, ours, peer: None, same_question: false, targets: Vec::new() }
    }

    /// Adds a peer that must give the same answer.
    pub(crate) fn against(self, peer: Contender) -> Self {
        Self { same_question: true, ..self.scaled_by(peer) }
    }

    /// Adds a yardstick that answers another question.
    pub(crate) fn scaled_by(self, yardstick: Contender) -> Self {
        Self { peer: Some(yardstick), ..self }
    }

    pub(crate) fn target(mut self, target: Target) -> Self {
        self.targets.push(target);
        self
    }
}

impl Contender {
    pub(crate) fn new(program: Program, arguments: impl Into<String>, reading: Reading) -> Self {
        Self { program, arguments: arguments.into(), reading, stdin: None, simd: None, needs: None }
    }

    pub(crate) fn fed(self, input: Input) -> Self {
        Self { stdin: Some(input), ..self }
    }

    /// The command as a person would type it.
    pub(crate) fn shown(&self) -> String {
        let simd = self.simd.map(|name| format!("PASCAL_TILING_SIMD={name}"));
        let stdin = self.stdin.map(|input| format!("< {}", input.file_name()));
        let words = [simd, Some(self.program.shown().into()), Some(self.arguments.clone()), stdin];
        words.into_iter().flatten().filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
    }
}

impl Target {
    /// `None` if the target speaks of a peer that did not run.
    pub(crate) fn judge(self, ours: &Timing, peer: Option<&Timing>) -> Option<Goal> {
        let (target, met) = match self {
            Self::Ratio(most) => (format!("ratio ≤ {most:.3}"), ours.median <= most * peer?.median),
            Self::PeerTime => {
                ("time ≤ the peer's + 1 ms".into(), ours.median <= peer?.median + 0.001)
            }
            Self::Seconds(most) => (format!("time ≤ {most} s"), ours.median <= most),
            Self::Mebibytes(most) => (format!("memory ≤ {most} MiB"), ours.peak_mib() <= most),
            Self::PeerMemory => ("memory ≤ the peer's".into(), ours.peak_bytes <= peer?.peak_bytes),
            Self::PeerMemoryOr(times, most) => (
                format!("memory ≤ {times} times the peer's, or {most} MiB"),
                ours.peak_bytes <= times * peer?.peak_bytes || ours.peak_mib() <= most,
            ),
        };
        Some(Goal { target, met })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_target_can_be_met_and_missed() {
        let ours = Timing { peak_bytes: 3 << 20, ..Timing::of(&[1.0]) };
        let peer = Timing { peak_bytes: 2 << 20, ..Timing::of(&[2.0]) };
        let met = |target: Target| target.judge(&ours, Some(&peer)).unwrap().met;
        assert!(met(Target::Ratio(0.5)) && !met(Target::Ratio(0.49)));
        let near =
            |seconds| Target::PeerTime.judge(&Timing::of(&[seconds]), Some(&peer)).unwrap().met;
        assert!(near(2.0009) && !near(2.0011));
        assert!(met(Target::Seconds(1.0)) && !met(Target::Seconds(0.9)));
        assert!(met(Target::Mebibytes(3.0)) && !met(Target::Mebibytes(2.9)));
        assert!(!met(Target::PeerMemory) && !met(Target::PeerMemoryOr(1, 2.9)));
        assert!(met(Target::PeerMemoryOr(2, 0.0)) && met(Target::PeerMemoryOr(1, 3.0)));
        assert!(Target::PeerMemory.judge(&peer, Some(&ours)).unwrap().met);
        assert!(Target::Ratio(9.0).judge(&ours, None).is_none());
    }
}
