//! Figures that stand alone: their axes, their legend and the mark on the witness.

use pascal_draw::{Colouring, Picture, Terminal};
use pascal_paper::simplex::{self, Simplex, total};
use pascal_paper::{Kind, entry};

use crate::{BLACK, Image, WHITE, count, from_png, lone, paint_svg, svg, text};

const YELLOW: [u8; 3] = [0xf5, 0xc1, 0x42];

/// Each text of the SVG, with its left end, its baseline and its length.
fn labels(picture: &Picture) -> Vec<(String, [usize; 3])> {
    let label = |line: &str| {
        let parts: Vec<_> = line.strip_prefix("<text")?.split(['"', '>', '<']).collect();
        Some((parts[7].to_owned(), [1, 3, 5].map(|at| parts[at].parse().unwrap())))
    };
    svg(picture).lines().filter_map(label).collect()
}

/// The left and the top of the SVG's first cell.
fn origin(picture: &Picture) -> (usize, usize) {
    let svg = svg(picture);
    let corners = svg.split('M').skip(1).filter_map(|rectangle| {
        let mut numbers = rectangle.split([' ', 'h']).map(str::parse);
        Some((numbers.next()?.ok()?, numbers.next()?.ok()?))
    });
    corners.min().unwrap()
}

fn around(image: &Image, (x, y): (usize, usize), reach: usize) -> [bool; 4] {
    let is_yellow = |dx: isize, dy: isize| {
        let at =
            |from: usize, by: isize, step: usize| from.strict_add_signed(by * step.cast_signed());
        (1..=reach).any(|step| image[at(y, dy, step)][at(x, dx, step)] == YELLOW)
    };
    [is_yellow(-1, 0), is_yellow(1, 0), is_yellow(0, -1), is_yellow(0, 1)]
}

#[test]
fn the_mark_is_on_the_first_cell_of_x_that_is_not_zero() {
    for (kind, n, scale) in
        [(Kind::X, 35, 12), (Kind::S, 36, 9), (Kind::W, 143, 1), (Kind::A, 4, 40)]
    {
        let cells =
            (0..n).flat_map(|i| (0..=i).map(move |j| (i, j, entry(Kind::X, n, i, j).unwrap())));
        let (i, j, residue) = cells.into_iter().find(|cell| cell.2 != 0).unwrap();
        let picture = lone(kind, n, Colouring::Zeros, scale).annotated();
        let (image, (left, top), labels) = (from_png(&picture), origin(&picture), labels(&picture));
        let middle = |index: u64| usize::try_from(index * scale + scale / 2).unwrap();
        let (x, y) = (left + middle(j), top + middle(i));
        assert_eq!(around(&image, (x, y), middle(0) + 5), [true; 4], "{kind} {n}");
        assert_eq!(image[y][x], if entry(kind, n, i, j) == Ok(0) { BLACK } else { WHITE });

        let note = format!("witness: X({i}, {j}) = {residue}");
        assert!(labels.iter().any(|(text, _)| *text == note), "{labels:?}");
        // The row's number is to the left of the panel, and level with the mark.
        let is_level = |[x, baseline, _]: [usize; 3]| x < left && baseline.abs_diff(y + 6) < 3;
        assert!(labels.iter().any(|(text, at)| *text == i.to_string() && is_level(*at)));
    }
    let prime = lone(Kind::S, 37, Colouring::Zeros, 4).annotated();
    assert_eq!(count(&from_png(&prime), YELLOW), 0);
    assert!(!svg(&prime).contains("witness"));
}

#[test]
fn away_from_the_mark_the_cells_are_those_of_the_bare_picture() {
    let bare = from_png(&lone(Kind::S, 35, Colouring::Breaks, 8));
    let picture = lone(Kind::S, 35, Colouring::Breaks, 8).annotated();
    let (image, (left, top)) = (from_png(&picture), origin(&picture));
    let from_svg = paint_svg(&picture, image.clone());
    for (y, line) in bare.iter().enumerate() {
        assert_eq!(image[top + y][left + 16..][..line.len() - 16], line[16..]);
        assert_eq!(from_svg[top + y][left..][..line.len()], line[..]);
    }
}

#[test]
fn no_words_overlap_or_leave_the_picture() {
    let simplex = Simplex::new(7, 3, 1).unwrap();
    let pictures: [&dyn Fn() -> Picture; 6] = [
        &|| Picture::matrices(Kind::S, &[2], Colouring::Breaks).unwrap(),
        &|| Picture::matrices(Kind::X, &[121], Colouring::Residues).unwrap(),
        &|| {
            Picture::primes_beside_composites(Kind::Y, &[4, 5, 21, 23, 25], Colouring::Zeros)
                .unwrap()
        },
        &|| Picture::construction(6, Colouring::Breaks).unwrap(),
        &|| Picture::construction(17, Colouring::Zeros).unwrap(),
        &|| Picture::slices(simplex, simplex::Kind::U, total, &[], Colouring::Residues).unwrap(),
    ];
    for (make, scale) in
        pictures.iter().flat_map(|make| [None, Some(1), Some(7)].map(|it| (make, it)))
    {
        let picture =
            scale.map_or_else(make, |scale| make().with_scale(scale).unwrap()).annotated();
        let (svg, labels) = (svg(&picture), labels(&picture));
        let size = |at: usize| svg.split('"').nth(at).unwrap().parse::<usize>().unwrap();
        picture.write_png(std::io::sink()).unwrap();
        for (at, (text, [x, y, length])) in labels.iter().enumerate() {
            assert!(x + length <= size(3) && *y < size(5), "{text}");
            for (other, [left, baseline, across]) in &labels[..at] {
                let is_apart =
                    x + length <= *left || left + across <= *x || y.abs_diff(*baseline) >= 18;
                assert!(is_apart, "{text} and {other} at scale {scale:?}");
            }
        }
    }
}

#[test]
fn text_has_the_same_axes_mark_and_legend() {
    let figure = text(&lone(Kind::X, 6, Colouring::Zeros, 1).annotated(), Terminal::PLAIN);
    let top = "X mod 6 (6 = 2×3)\n         column j\n         0 1 2 3 4 5\nrow i 0  ████░░";
    assert!(figure.starts_with(top), "{figure}");
    let marked: Vec<_> = figure.lines().filter(|line| line.contains('>')).collect();
    assert!(marked.len() == 2 && marked[0].starts_with("      2 >░░██"), "{figure}");
    assert!(figure.contains("witness: X(2, 0) = 3\n") && figure.contains("██ 0 mod N\n"));

    // A wide panel in colour has two rows to a line, and one with numbers has wider cells.
    let mut terminal = Terminal::PLAIN;
    terminal.colour = true;
    let wide = text(&lone(Kind::S, 49, Colouring::Zeros, 1).annotated(), terminal);
    assert!(wide.lines().nth(3 + 7 / 2).unwrap().starts_with("       7 "), "{wide}");
    let steps = Picture::construction(7, Colouring::Zeros).unwrap().annotated();
    assert!(text(&steps, Terminal::PLAIN).contains("0   1   2   3   4   5   6"));
}
