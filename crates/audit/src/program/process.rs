//! A child process that cannot outlive its handle, and nor can the processes that it starts.

use std::process::{Child, ChildStderr, ChildStdin, ChildStdout, Command, ExitStatus, Stdio};
use std::time::Duration;

use super::Program;
use crate::Error;
use crate::replies::printable;

pub(super) struct Process {
    child: Child,
    /// How it ended, and the processor time that it took, once it has been waited for.
    end: Option<(ExitStatus, Option<Duration>)>,
    is_finished: bool,
}

impl Process {
    pub(super) fn start(program: &Program) -> Result<Self, Error> {
        let mut command = Command::new(&program.name);
        command.args(&program.arguments);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        system::prepare(&mut command);
        let what = printable(&program.name.to_string_lossy());
        let child = command.spawn().map_err(|cause| Error::Start { what, cause })?;
        Ok(Self { child, end: None, is_finished: false })
    }

    pub(super) fn pipes(&mut self) -> (ChildStdin, ChildStdout, ChildStderr) {
        let Child { stdin, stdout, stderr, .. } = &mut self.child;
        let pipes = (|| Some((stdin.take()?, stdout.take()?, stderr.take()?)))();
        pipes.expect("a process is used for one run")
    }

    /// How it ended, if it has done so by itself.
    pub(super) fn status(&mut self) -> Option<ExitStatus> {
        if self.end.is_none() {
            let (status, time) = system::timing_children(|| self.child.try_wait());
            self.end = status.ok().flatten().map(|status| (status, time));
        }
        self.end.map(|(status, _)| status)
    }

    /// Kills it and all that it has started, and gives the processor time that it took, if the system
    /// tells.
    pub(super) fn finish(&mut self) -> Option<Duration> {
        if !std::mem::replace(&mut self.is_finished, true) {
            system::kill_descendants(&self.child, self.end.is_some());
        }
        if self.end.is_none() {
            self.child.kill().ok();
            let (status, time) = system::timing_children(|| self.child.wait());
            self.end = status.ok().map(|status| (status, time));
        }
        self.end?.1
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.finish();
    }
}

#[cfg(unix)]
mod system {
    use std::os::unix::process::CommandExt;
    use std::process::{Child, Command};
    use std::sync::Mutex;
    use std::time::Duration;

    use nix::sys::resource::{UsageWho, getrusage};
    use nix::sys::signal::{Signal, killpg};
    use nix::sys::time::TimeValLike;
    use nix::unistd::Pid;

    /// The child leads a process group, so that one signal reaches all that it has started.
    pub(super) fn prepare(command: &mut Command) {
        command.process_group(0);
        // The terminal's signals do not reach that group. So the child is told to die with its parent,
        // in case that is killed with no chance to clean up.
        #[cfg(target_os = "linux")]
        #[expect(unsafe_code, reason = "there is no safe way to set this for a child")]
        // SAFETY: between fork and exec the closure makes one system call, and allocates nothing.
        unsafe {
            command.pre_exec(|| {
                nix::sys::prctl::set_pdeathsig(Signal::SIGKILL).ok();
                Ok(())
            });
        }
    }

    pub(super) fn kill_descendants(child: &Child, _has_ended: bool) {
        killpg(Pid::from_raw(child.id().cast_signed()), Signal::SIGKILL).ok();
    }

    /// What `wait` gives, and the processor time of the child that it reaps. The system only keeps a
    /// total for all children, so one is reaped at a time.
    pub(super) fn timing_children<T>(wait: impl FnOnce() -> T) -> (T, Option<Duration>) {
        static REAPING: Mutex<()> = Mutex::new(());
        let total = || {
            let usage = getrusage(UsageWho::RUSAGE_CHILDREN).ok()?;
            let micros = (usage.user_time() + usage.system_time()).num_microseconds();
            Some(Duration::from_micros(micros.try_into().ok()?))
        };
        let _alone = pascal_scheduler::lock(&REAPING);
        let (before, outcome, after) = (total(), wait(), total());
        (outcome, after.zip(before).map(|(after, before)| after.saturating_sub(before)))
    }
}

#[cfg(not(unix))]
mod system {
    use std::process::{Child, Command, Stdio};
    use std::time::Duration;

    pub(super) fn prepare(_: &mut Command) {}

    /// Windows finds the descendants only of a process that is still running.
    pub(super) fn kill_descendants(child: &Child, has_ended: bool) {
        if !has_ended {
            let mut command = Command::new("taskkill");
            command.args(["/T", "/F", "/PID", &child.id().to_string()]);
            command.stdout(Stdio::null()).stderr(Stdio::null()).status().ok();
        }
    }

    pub(super) fn timing_children<T>(wait: impl FnOnce() -> T) -> (T, Option<Duration>) {
        (wait(), None)
    }
}
