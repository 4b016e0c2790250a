//! The command line as a whole: the global flags, and help with the commands in groups.

use std::ffi::OsString;
use std::fmt::Write;

use anyhow::{Context as _, Result};
use clap::{ArgAction, CommandFactory, FromArgMatches, Parser};

use crate::commands::{Command, GROUPS};
use crate::{args, doubts};

const AFTER_HELP: &str = "\
X is made from Pascal's triangle and its mirror image. The witness of a composite N is the first cell
of X that is not 0 mod N. Its row is the least prime factor of N.

Numbers are read exactly: 1000000, 1e6, 0xFF, 1_000_000, \"10^12+39\". Put an expression in double quotes.
PASCAL_TILING_SIMD=scalar|avx2|avx512 chooses the vector instructions. RUST_LOG and NO_COLOR are honoured.
Exit codes: 0 done; 1 a check found a disagreement; 2 bad input, a limit or I/O; 130 interrupted.";

/// Decide primality from Pascal's triangle: N is prime exactly when the matrix X is 0 mod N
#[derive(Parser)]
#[command(name = "pascal-tiling", bin_name = "pascal-tiling", version, after_help = AFTER_HELP)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,

    /// Threads to use [default: all cores]
    #[arg(long, global = true, value_name = "T", value_parser = args::threads, display_order = 900)]
    pub(crate) threads: Option<usize>,

    /// Trace the run on stderr; repeat for more detail
    #[arg(short, long, global = true, action = ArgAction::Count, display_order = 901)]
    pub(crate) verbose: u8,
}

/// The one definition behind parsing, help, completions and the man page.
pub(crate) fn definition() -> clap::Command {
    // So that `--to -3` is told what is wrong with -3, and not that it is an unknown flag.
    let command = Cli::command().mut_subcommands(|command| command.allow_negative_numbers(true));
    let command = command.mut_subcommands(with_range_in_usage);
    let heading = *command.get_styles().get_header();
    let literal = *command.get_styles().get_literal();
    let mut template = String::from("{about}\n\n{usage-heading} {usage}\n");
    for (group, members) in GROUPS {
        let _ = writeln!(template, "\n{heading}{group}:{heading:#}");
        for (name, example) in *members {
            let about = command.find_subcommand(name).and_then(clap::Command::get_about);
            let about = about.map(ToString::to_string).unwrap_or_default();
            let _ = writeln!(template, "  {literal}{name:<14}{literal:#}{about}");
            let _ = writeln!(template, "  {:<14}  pascal-tiling {name} {example}", "");
        }
    }
    let _ = write!(template, "\n{heading}Options:{heading:#}\n{{options}}{{after-help}}");
    command.help_template(template)
}

/// clap would show a range's flags as optional, since each alone is.
fn with_range_in_usage(command: clap::Command) -> clap::Command {
    const RANGE: &str = "[--from <A>] (--to <B> | --dist <D>)";
    let arguments = match command.get_name() {
        "sweep" | "list" => RANGE.to_owned(),
        "pseudoprimes" => format!("--test <NAME> {RANGE}"),
        "census" => format!("(<N> | {RANGE})"),
        "compare" => format!("(--sizes | {RANGE})"),
        _ => return command,
    };
    let usage = format!("pascal-tiling {} [OPTIONS] {arguments}", command.get_name());
    command.override_usage(usage)
}

/// The arguments in `words`, or `None` if they asked for help. A usage error ends the process here.
pub(crate) fn parse(words: &[OsString]) -> Result<Option<Cli>> {
    let mut definition = definition();
    let matches = match definition.try_get_matches_from_mut(words) {
        Ok(matches) => matches,
        Err(usage) if usage.use_stderr() => usage.exit(),
        Err(help) => return help.print().map(|()| None).context("cannot write the output"),
    };
    #[cfg(windows)]
    let matches = {
        let words = crate::wildcards::expand(words, &definition, &matches)?;
        definition.try_get_matches_from_mut(words).unwrap_or_else(|usage| usage.exit())
    };
    doubts::tell(&definition, &matches);
    Ok(Some(Cli::from_arg_matches(&matches)?))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_command_is_in_a_group_with_examples_that_parse() {
        definition().debug_assert();
        let members: Vec<_> = GROUPS.iter().flat_map(|(_, members)| *members).collect();
        assert_eq!(members.len(), definition().get_subcommands().count());
        for (name, example) in members {
            let words = shlex::split(&format!("pascal-tiling {name} {example}")).unwrap();
            definition().try_get_matches_from(words).unwrap();
            let own_help =
                definition().find_subcommand_mut(name).unwrap().render_help().to_string();
            assert!(own_help.contains("Example"), "{name}");
            // A doc comment on a struct of flags would take its place.
            let about =
                definition().find_subcommand(name).unwrap().get_about().unwrap().to_string();
            assert!(own_help.starts_with(&about), "{own_help}");
        }
    }
}
