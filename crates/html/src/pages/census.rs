//! The page of a census: where the counterexamples lie, and how dense they are.

use maud::{Markup, html};
use pascal_kernel::factorize;
use pascal_report::census::{Census, Lines, Number, Results};
use pascal_report::{Document, Range};

use super::{Window, frame};
use crate::parts::{
    Axis, GREY, Mark, Plot, Table, counted, facts, grouped, percent, rounded, section,
};

/// The heat map is some 400 pixels wide, so a finer grid is drawn with its squares pooled.
const FINEST_MAP: usize = 128;

pub(crate) fn page(document: &Document<Census>, source: &str) -> String {
    let results = &document.body.results;
    let (nonzero, cells) = results.totals();
    let mut headline = match &results.numbers[..] {
        [one] => {
            vec![("Kind", Kind::of(one.n).name().into()), ("First counterexample", first(one))]
        }
        numbers => vec![("Numbers", grouped(numbers.len()))],
    };
    headline.extend([
        ("Cells", grouped(cells)),
        ("Counterexamples", grouped(nonzero)),
        ("Density", rounded(results.density, 4)),
        ("Method", document.body.method.clone()),
    ]);
    let body = html! {
        p.answer { (answer(results)) }
        (facts(&headline))
        p { "A counterexample is a cell of X, with j ≤ i < N, that is not 0 mod N.
            A prime has none." }
        (positions(&results.grid))
        (densities(&results.numbers))
        @if let Some(lines) = &results.lines { (by_line(lines)) }
    };
    frame("Census", document, source, &body)
}

fn answer(results: &Results) -> String {
    let (nonzero, cells) = results.totals();
    let found = format!(
        "{} of the {} ({}) {}",
        grouped(nonzero),
        counted(cells, "cell"),
        percent(results.density, 3),
        if nonzero == 1 { "is a counterexample" } else { "are counterexamples" },
    );
    let composites = || results.numbers.iter().filter(|number| number.nonzero > 0);
    let densest = composites().max_by(|a, b| a.density().total_cmp(&b.density()));
    match (&results.numbers[..], densest) {
        ([], _) => "There is no number here, and so no cell.".into(),
        ([prime], None) => {
            format!("{} is prime: all its {} cells are 0 mod N.", grouped(prime.n), grouped(cells))
        }
        ([composite], _) => format!("{} is composite: {found}.", grouped(composite.n)),
        (_, None) => format!("All {} cells are 0 mod N, so each N is prime.", grouped(cells)),
        (numbers, Some(densest)) => format!(
            "{found}. They lie in {} of the {} numbers, and are densest in {}, at {}.",
            grouped(composites().count()),
            grouped(numbers.len()),
            grouped(densest.n),
            percent(densest.density(), 3),
        ),
    }
}

fn positions(grid: &[Vec<u64>]) -> Markup {
    let rows = grid.iter().enumerate();
    let squares =
        rows.flat_map(|(a, row)| row.iter().enumerate().map(move |(b, &count)| (a, b, count)));
    let squares: Vec<_> = squares.filter(|&(_, _, count)| count > 0).collect();

    // Pools differ in size unless the sides divide, so each shows the mean of its squares.
    let (fine, side) = (grid.len(), grid.len().min(FINEST_MAP));
    let width = |pool: usize| ((pool + 1) * fine).div_ceil(side) - (pool * fine).div_ceil(side);
    let mut means = vec![0.0; side * side];
    for &(a, b, count) in &squares {
        let (a, b) = (a * side / fine, b * side / fine);
        means[a * side + b] += count as f64 / (width(a) * width(b)) as f64;
    }
    let most = means.iter().copied().fold(0.0, f64::max);
    let filled = || means.iter().enumerate().filter(|&(_, &mean)| mean > 0.0);
    let least = filled().map(|(_, &mean)| mean).fold(most, f64::min);
    let shade = |mean: f64| if most > least { (mean - least) / (most - least) } else { 1.0 };
    let corners = filled()
        .map(|(at, _)| ((at % side) as f64 / side as f64, (at / side) as f64 / side as f64));
    let tiles = Mark::Tiles {
        side: 1.0 / side as f64,
        shades: filled().map(|(_, &mean)| shade(mean)).collect(),
    };

    let (mean, pooling) = if fine > side {
        let pooling = format!(
            " That is too fine to draw, so neighbouring squares are pooled into {side} × {side}, \
             and each pool shows the mean of its squares."
        );
        (", as the mean of a pool", pooling)
    } else {
        ("", String::new())
    };
    let [least, most] = [least, most].map(|count| rounded(count, 3));
    let scale = format!("{least} to {most} counterexamples in a square{mean}");
    let plot = Plot::new(
        Axis::unit("column j, as a share of N"),
        Axis::unit("row i, as a share of N").downward(),
    )
    .with(&scale, 0, tiles, corners)
    .with("j = i", GREY, Mark::Dashes, [(0.0, 0.0), (1.0, 1.0)])
    .figure(&format!(
        "Each N’s triangle is scaled to this frame and cut into a grid of {fine} × {fine} \
         squares.{pooling} The more a square stands out from the page, the more counterexamples it \
         holds over all N, and a blank one holds none. Those on the line j = i are only half inside \
         the triangle."
    ));
    let (row, column) = (format!("⌊{fine}i/N⌋"), format!("⌊{fine}j/N⌋"));
    let table =
        Table { caption: "The squares that hold any", columns: [&row, &column, "Counterexamples"] };
    let table =
        table.of(&squares, |(a, b, count)| [a.to_string(), b.to_string(), count.to_string()]);
    section("Where the counterexamples lie", &[plot, table])
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Prime,
    PrimePower,
    TwoPrimes,
    Other,
}

impl Kind {
    fn of(n: u64) -> Self {
        match factorize(n)[..] {
            [(_, 1)] => Self::Prime,
            [_] => Self::PrimePower,
            [(_, 1), (_, 1)] => Self::TwoPrimes,
            _ => Self::Other,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Prime => "prime",
            Self::PrimePower => "prime power",
            Self::TwoPrimes => "product of two primes",
            Self::Other => "other composite",
        }
    }
}

fn densities(numbers: &[Number]) -> Markup {
    let [least, .., greatest] = numbers else { return html! {} };
    let kinds: Vec<(&Number, Kind)> =
        numbers.iter().map(|number| (number, Kind::of(number.n))).collect();
    let window = Window::new(Range { from: least.n, to: greatest.n });
    let density = Axis::linear("density: counterexamples per cell").holding(0.0).holding(1.0);
    let mut plot = Plot::new(window.axis("N"), density);
    // The rarest kinds come last, to lie on top.
    for (kind, ink) in
        [(Kind::Other, GREY), (Kind::Prime, 2), (Kind::TwoPrimes, 0), (Kind::PrimePower, 1)]
    {
        let own = kinds.iter().filter(|&&(_, its)| its == kind);
        let dots = own.map(|(number, _)| (window.place(number.n), number.density()));
        plot = plot.with(kind.name(), ink, Mark::Dots, dots);
    }
    let plot = plot.figure(
        "Each dot is one N, at the share of its cells that are counterexamples. Primes lie at 0; the \
         higher a composite lies, the more of its cells give it away.",
    );
    section("Density against N", &[plot, number_table(&kinds)])
}

fn first(number: &Number) -> String {
    number.first.map_or("–".into(), |cell| format!("({},\u{A0}{})", cell.i, cell.j))
}

fn number_table(kinds: &[(&Number, Kind)]) -> Markup {
    let caption = "The counterexamples among the N(N + 1)/2 cells of each N";
    let columns = ["N", " Kind", "Count", "Density", "First"];
    let table = Table { caption, columns }.of(kinds, |(number, kind)| {
        let [n, count] = [number.n, number.nonzero].map(|it| it.to_string());
        [n, kind.name().into(), count, rounded(number.density(), 4), first(number)]
    });
    html! { div.fit { (table) } }
}

fn by_line(Lines { rows, columns, diagonals }: &Lines) -> Markup {
    let count = Axis::linear("counterexamples on the line").whole().holding(0.0);
    let mut plot = Plot::new(Axis::linear("index of the line").whole(), count);
    for (ink, (name, counts)) in
        [("row i", rows), ("column j", columns), ("diagonal i − j", diagonals)]
            .into_iter()
            .enumerate()
    {
        let dots =
            counts.iter().enumerate().map(|(index, &count)| (index as f64, f64::from(count)));
        plot = plot.with(name, ink, Mark::Dots, dots);
    }
    let plot = plot.figure(
        "Each dot counts the counterexamples in one row, column or diagonal. Row i has i + 1 cells, \
         and the columns mirror the rows.",
    );
    let lines: Vec<_> = rows.iter().zip(columns).zip(diagonals).enumerate().collect();
    let table = Table {
        caption: "Counterexamples on each line",
        columns: ["Index", "Row", "Column", "Diagonal"],
    };
    let table = table.of(&lines, |(index, ((row, column), diagonal))| {
        [index.to_string(), row.to_string(), column.to_string(), diagonal.to_string()]
    });
    section("Rows, columns and diagonals", &[plot, table])
}
