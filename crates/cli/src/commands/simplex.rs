//! `simplex`: the multinomial coefficients and their decompositions, streamed cell by cell.

use std::io::{self, Write};

use anyhow::Result;
use pascal_paper::simplex::{Kind, Simplex, total, total_plus_axis};
use pascal_report::matrix::{self, SimplexCell, Stream};

use super::matrix::table::{Format, Highlight, Number, TableArgs, begin_tabular, metered};
use crate::args::number;
use crate::context::Context;
use crate::output::Sink;
use crate::status::Status;

const EXAMPLES: &str = "\
Examples:
  pascal-tiling simplex X 5 --dim 3
  pascal-tiling simplex U 9 --dim 4 --axis 2 --exact --format csv";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// C (the multinomial coefficients), T, X, Y, U, V, Usum or Vsum
    kind: Kind,

    /// The modulus; the indices add up to at most N-1
    #[arg(value_parser = number)]
    n: u64,

    /// The number of indices
    #[arg(long, value_name = "M", value_parser = number)]
    dim: u64,

    #[command(flatten)]
    decomposition: Decomposition,

    /// Print integers instead of residues mod N
    #[arg(long)]
    exact: bool,

    #[command(flatten)]
    table: TableArgs,
}

/// The choice of r and z.
#[derive(clap::Args)]
pub(super) struct Decomposition {
    /// The index that T replaces, from 1 to M
    #[arg(long, value_name = "r", value_parser = number, default_value_t = 1)]
    pub(super) axis: u64,

    /// The z of U and V: the sum of the indices, or that plus the r-th
    #[arg(long, default_value = "total")]
    pub(super) z: Z,
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub(super) enum Z {
    Total,
    #[value(name = "total+axis")]
    TotalPlusAxis,
}

impl Z {
    pub(super) fn function(self) -> fn(usize, &[u32]) -> i64 {
        match self {
            Self::Total => total,
            Self::TotalPlusAxis => total_plus_axis,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Total => "total",
            Self::TotalPlusAxis => "total+axis",
        }
    }
}

pub(crate) fn run(args: &Args, context: &Context) -> Result<Status> {
    let simplex = Simplex::new(args.n, args.dim, args.decomposition.axis)?;
    let (job, z) = (Job { args, context, simplex }, args.decomposition.z.function());
    if args.exact {
        let values = simplex.exact(args.kind, z)?;
        job.write(|k| values.at(k))?;
    } else {
        let values = simplex.residues(args.kind, z);
        job.write(|k| values.at(k))?;
    }
    Ok(Status::Done)
}

/// Each k with its value.
type Cells<'a, V> = &'a mut dyn Iterator<Item = (Vec<u32>, V)>;

struct Job<'a> {
    args: &'a Args,
    context: &'a Context,
    simplex: Simplex,
}

impl Job<'_> {
    fn write<V: Number>(
        &self,
        value_at: impl Fn(&[u32]) -> Result<V, pascal_paper::Error>,
    ) -> Result<()> {
        let table = &self.args.table;
        let (cells, count) = (self.simplex.cells()?, self.simplex.cell_count()?);
        let cells = &mut metered(cells, table.out.is_some(), count, |_| 1).map(|k| {
            let value = value_at(&k).expect("the cell is the simplex's own");
            (k, value)
        });
        let coloured = table.coloured();
        let highlight =
            |value: &V| coloured.then(|| Highlight::of(value.is_multiple_of(self.simplex.n())));
        let mut out = Sink::open(table.out.as_deref())?;
        match table.format() {
            Format::Text => self.text(cells, highlight, &mut out),
            Format::Csv => self.csv(cells, &mut out),
            Format::Json => self.json(cells, &mut out),
            Format::Latex => self.latex(cells, highlight, &mut out),
        }?;
        out.finish()
    }

    fn text<V: Number>(
        &self,
        cells: Cells<V>,
        highlight: impl Fn(&V) -> Option<Highlight>,
        out: &mut Sink,
    ) -> io::Result<()> {
        let dim = self.simplex.dim();
        let width = format!("k{dim}").len().max((self.args.n - 1).to_string().len());
        (1..=dim).try_for_each(|l| write!(out, "{:>width$} ", format!("k{l}")))?;
        writeln!(out, "value")?;
        for (k, value) in cells {
            for part in k {
                part.write_text(out, width, None)?;
                out.write_all(b" ")?;
            }
            // Every residue fits. An exact value that does not is last, and pushes nothing along.
            value.write_text(out, "value".len(), highlight(&value))?;
            writeln!(out)?;
        }
        Ok(())
    }

    fn csv<V: Number>(&self, cells: Cells<V>, out: &mut Sink) -> io::Result<()> {
        (1..=self.simplex.dim()).try_for_each(|l| write!(out, "k{l},"))?;
        writeln!(out, "value")?;
        for (k, value) in cells {
            for part in k {
                part.write(out)?;
                out.write_all(b",")?;
            }
            value.write(out)?;
            writeln!(out)?;
        }
        Ok(())
    }

    fn json<V: Number>(&self, cells: Cells<V>, out: &mut Sink) -> io::Result<()> {
        let heading = matrix::Simplex {
            kind: self.args.kind.to_string(),
            n: self.args.n,
            dim: self.simplex.dim(),
            axis: self.simplex.axis(),
            z: self.args.decomposition.z.name(),
            exact: self.args.exact,
            method: "factorials",
        };
        let mut stream = Stream::start(out, &heading)?;
        for (k, value) in cells {
            stream.push(&SimplexCell { k, value: value.into_json() })?;
        }
        stream.finish(&(), &self.context.run())
    }

    fn latex<V: Number>(
        &self,
        cells: Cells<V>,
        highlight: impl Fn(&V) -> Option<Highlight>,
        out: &mut Sink,
    ) -> io::Result<()> {
        let dim = self.simplex.dim();
        begin_tabular(out, &format!("{}|r", "r".repeat(dim)), self.args.table.coloured())?;
        (1..=dim).try_for_each(|l| write!(out, "$k_{{{l}}}$ & "))?;
        writeln!(out, r"value \\ \hline")?;
        for (k, value) in cells {
            write!(out, "${}$", k[0])?;
            k[1..].iter().try_for_each(|part| part.write_latex(out, None))?;
            value.write_latex(out, highlight(&value))?;
            writeln!(out, r" \\")?;
        }
        writeln!(out, r"\end{{tabular}}")
    }
}
