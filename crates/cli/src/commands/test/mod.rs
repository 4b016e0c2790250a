//! `test`: a verdict on each number of the command line, a file or a stream.

mod answer;

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};

use anyhow::{Context as _, Result, ensure};
use pascal_tiling::input::{Columns, Entry, NumberReader, ReadOptions, Thousands, argument_note};
use pascal_tiling::plumbing::{Run, Runs, atomic};
use pascal_tiling::test::{DEFAULT_DEPTH, Method};

use crate::args::{choice, large_number, number};
use crate::context::Context;
use crate::extension::{Form, REDIRECT};
use crate::output::{Sink, note, note_mismatch};
use crate::status::Status;
use answer::Answerer;

/// Enough of an argument to tell which one is meant.
const SHOWN_CHARS: usize = 40;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  pascal-tiling test 91 \"2^61-1\" \"2^521-1\" \"31#+1\"
  pascal-tiling test --factors 3215031751 \"2^67-1\"
  pascal-tiling test --certificate \"2^127-1\"
  pascal-tiling test --method power 561 --json
  pascal-tiling test --file candidates.csv --column n")]
#[expect(clippy::struct_excessive_bools, reason = "they are independent flags")]
pub(crate) struct Args {
    /// The numbers. With none, and no --file, they are read from standard input
    #[arg(value_name = "N")]
    numbers: Vec<String>,

    /// How each N is decided
    #[arg(long, default_value = "auto", value_parser = choice::<Method>())]
    method: Method,

    /// For a composite from 2^128 on, look for its least prime factor, the witness's row, only up to
    /// this
    #[arg(long, value_name = "ROWS", default_value_t = DEFAULT_DEPTH, value_parser = number)]
    depth: u64,

    /// Give all the prime factors of each N. From 2^128 on, give those up to --depth and say what is
    /// left
    #[arg(long)]
    factors: bool,

    /// Give each prime below 2^128 a proof, which PARI/GP's primecertisvalid can check
    #[arg(long)]
    certificate: bool,

    /// Print a line of JSON for each N
    #[arg(long)]
    json: bool,

    /// Write the lines of JSON to FILE instead of printing anything
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,

    /// Read a list, a CSV or TSV table, JSON or an OEIS b-file; - is standard input
    #[arg(long, value_name = "F", help_heading = "Files")]
    file: Option<PathBuf>,

    /// The column of a table, or a key of JSON: its name, in any letter case, or its number from 1
    #[arg(long, value_name = "C", value_parser = column, help_heading = "Files")]
    column: Option<Columns>,

    /// Read every numeric column of a table
    #[arg(long, conflicts_with = "column", help_heading = "Files")]
    all_columns: bool,

    /// What stands between groups of three digits [default: any mark, unless that is ambiguous]
    #[arg(long, value_name = "MARK", help_heading = "Files")]
    thousands: Option<Mark>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Mark {
    /// 101,103 is one number
    Comma,
    /// 101.103 is one number
    Point,
    /// 101 103, alone on its line, is one number
    Space,
    /// Commas and spaces separate numbers, and a point is a decimal point
    None,
}

fn column(text: &str) -> Result<Columns> {
    let Ok(position) = text.parse() else { return Ok(Columns::Named(text.to_owned())) };
    ensure!(position > 0, "columns are counted from 1");
    Ok(Columns::Numbered(position))
}

impl Args {
    fn read_options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        let all = self.all_columns.then_some(Columns::All);
        options.columns = self.column.clone().or(all).unwrap_or_default();
        options.thousands = match self.thousands {
            None => Thousands::Detect,
            Some(Mark::Comma) => Thousands::Comma,
            Some(Mark::Point) => Thousands::Point,
            Some(Mark::Space) => Thousands::Space,
            Some(Mark::None) => Thousands::None,
        };
        options
    }

    /// The file to read, if there is one.
    fn source(&self) -> Result<Option<Source>> {
        let mut options = self.read_options();
        let stdin = self.numbers.is_empty().then_some(Path::new("-"));
        let Some(path) = self.file.as_deref().or(stdin) else {
            let is_default = options == ReadOptions::default();
            ensure!(
                is_default,
                "--column, --all-columns and --thousands are for files: give --file"
            );
            return Ok(None);
        };
        options.large = true;
        if path != "-" {
            let name = path.display().to_string();
            let resolved = |path| atomic::resolve(path).ok();
            let is_out = path.is_file()
                && self.out.as_deref().is_some_and(|out| resolved(out) == resolved(path));
            ensure!(!is_out, "--out and --file name the same file");
            let bytes = File::open(path).with_context(|| format!("cannot read {name}"))?;
            return Ok(Some(Source { name, bytes: Box::new(bytes), options }));
        }
        // Whoever types wants each line answered, not held back as a possible header or b-file.
        if io::stdin().is_terminal() && options.columns == Columns::Detect {
            note(format_args!("Type numbers, and end with Ctrl-D (on Windows, Ctrl-Z)."));
            options.columns = Columns::Words;
        }
        Ok(Some(Source { name: "standard input".into(), bytes: Box::new(io::stdin()), options }))
    }
}

struct Source {
    name: String,
    bytes: Box<dyn Read>,
    options: ReadOptions,
}

pub(crate) fn run(args: &Args, context: &Context) -> Result<Status> {
    let source = args.source()?;
    let sink = Sink::open(args.out.as_deref())?;
    note_mismatch(args.out.as_deref(), Form::JsonLines, &[(Form::Text, REDIRECT)]);
    let mut answerer = Answerer::new(args, sink, context)?;

    // Every argument is checked before any is decided, so that a refusal comes at once.
    let mut numbers = Vec::new();
    let mut before = None;
    for text in &args.numbers {
        if let Some(doubt) = argument_note(before.replace(text.as_str()), text) {
            note(format_args!("note: testing {doubt}"));
        }
        match large_number(text) {
            Ok(n) => numbers.push(n),
            Err(_) if names_file(text) => {
                answerer.refuse(format_args!(
                    "{text:?} is not a number; to read a file, give --file {text:?}"
                ));
            }
            Err(error) => {
                let shown: String = text.chars().take(SHOWN_CHARS).collect();
                let more = if shown.len() < text.len() { "…" } else { "" };
                answerer.refuse(format_args!("{shown:?}{more}: {error}"));
            }
        }
    }
    answerer.answer_any(numbers)?;
    if let Some(source) = source {
        answer_file(source, &mut answerer)?;
    }
    answerer.finish()
}

/// Whether an argument that is no number is meant as a file, which may be missing.
fn names_file(text: &str) -> bool {
    let path = Path::new(text);
    let extension = path.extension().and_then(|extension| extension.to_str());
    let is_type = |it: &str| it.len() > 1 && it.bytes().all(|byte| byte.is_ascii_alphabetic());
    text == "-" || extension.is_some_and(is_type) || (path.exists() && !path.is_dir())
}

fn answer_file(Source { name, bytes, options }: Source, answerer: &mut Answerer) -> Result<()> {
    let mut is_empty = true;
    // In runs, so that on a terminal each message stands among the answers where it belongs.
    for run in Runs::new(NumberReader::new(bytes, options)) {
        let Run { numbers, large, remark } = run.with_context(|| format!("cannot read {name}"))?;
        is_empty &= numbers.is_empty() && large.is_empty();
        answerer.answer(numbers)?;
        answerer.answer_any(large)?;
        match remark {
            Some(Entry::Problem(problem)) => {
                is_empty = false;
                answerer.refuse(format_args!("{name}: {problem}"));
            }
            Some(Entry::Note(text)) => note(format_args!("note: {name}: {text}")),
            _ => {}
        }
    }
    if is_empty {
        note(format_args!("note: {name} has no numbers"));
    }
    Ok(())
}
