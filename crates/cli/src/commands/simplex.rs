//! `simplex`: the multinomial coefficients and their decompositions, streamed cell by cell.

use std::io::Write;

use anyhow::Result;
use pascal_tiling::simplex::{Kind, Z};

use super::matrix::table::{Format, Highlight, Number, TableArgs, begin_tabular};
use crate::args::{choice, number};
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
    #[arg(long, default_value = "total", value_parser = choice::<Z>())]
    pub(super) z: Z,
}

pub(crate) fn run(args: &Args, context: &Context) -> Result<Status> {
    let &Args { kind, n, dim, decomposition: Decomposition { axis, z }, exact, ref table } = args;
    let mut out = table.open()?;
    let task = pascal_tiling::simplex(kind, n, dim).axis(axis).z(z).exact(exact);
    let task = context.attend_beside(&out, task, "");
    if table.format() == Format::Json {
        task.write_json(&mut out)?;
    } else if exact {
        args.write(&mut task.exact_cells()?, &mut out)?;
    } else {
        args.write(&mut task.cells()?, &mut out)?;
    }
    out.finish()?;
    Ok(Status::Done)
}

/// Each k with its value.
type Cells<'a, V> = &'a mut dyn Iterator<Item = pascal_tiling::Result<(Vec<u32>, V)>>;

impl Args {
    fn write<V: Number>(&self, cells: Cells<V>, out: &mut Sink) -> Result<()> {
        let coloured = self.table.coloured();
        let highlight = |value: &V| coloured.then(|| Highlight::of(value.is_multiple_of(self.n)));
        match self.table.format() {
            Format::Csv => self.csv(cells, out),
            Format::Latex => self.latex(cells, highlight, out),
            _ => self.text(cells, highlight, out),
        }
    }

    fn text<V: Number>(
        &self,
        cells: Cells<V>,
        highlight: impl Fn(&V) -> Option<Highlight>,
        out: &mut Sink,
    ) -> Result<()> {
        let dim = self.dim;
        let width = format!("k{dim}").len().max((self.n - 1).to_string().len());
        (1..=dim).try_for_each(|l| write!(out, "{:>width$} ", format!("k{l}")))?;
        writeln!(out, "value")?;
        for cell in cells {
            let (k, value) = cell?;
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

    fn csv<V: Number>(&self, cells: Cells<V>, out: &mut Sink) -> Result<()> {
        (1..=self.dim).try_for_each(|l| write!(out, "k{l},"))?;
        writeln!(out, "value")?;
        for cell in cells {
            let (k, value) = cell?;
            for part in k {
                part.write(out)?;
                out.write_all(b",")?;
            }
            value.write(out)?;
            writeln!(out)?;
        }
        Ok(())
    }

    fn latex<V: Number>(
        &self,
        cells: Cells<V>,
        highlight: impl Fn(&V) -> Option<Highlight>,
        out: &mut Sink,
    ) -> Result<()> {
        let dim = self.dim;
        begin_tabular(
            out,
            &format!("{}|r", "r".repeat(usize::try_from(dim)?)),
            self.table.coloured(),
        )?;
        (1..=dim).try_for_each(|l| write!(out, "$k_{{{l}}}$ & "))?;
        writeln!(out, r"value \\ \hline")?;
        for cell in cells {
            let (k, value) = cell?;
            write!(out, "${}$", k[0])?;
            k[1..].iter().try_for_each(|part| part.write_latex(out, None))?;
            value.write_latex(out, highlight(&value))?;
            writeln!(out, r" \\")?;
        }
        Ok(writeln!(out, r"\end{{tabular}}")?)
    }
}
