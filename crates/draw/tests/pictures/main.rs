//! Pictures read back, and compared with single entries computed another way.

mod annotated;

use std::io::{Cursor, ErrorKind};
use std::num::NonZeroUsize;

use pascal_draw::{Colouring, Error, Picture, Terminal};
use pascal_paper::simplex::{self, Simplex, total};
use pascal_paper::{Kind, entry};

const BLACK: [u8; 3] = [0; 3];
const WHITE: [u8; 3] = [255; 3];

/// Rows of pixels.
type Image = Vec<Vec<[u8; 3]>>;

fn from_png(picture: &Picture) -> Image {
    let mut file = Vec::new();
    picture.write_png(&mut file).unwrap();
    let mut decoder = png::Decoder::new(Cursor::new(file));
    decoder.set_transformations(png::Transformations::EXPAND);
    let mut reader = decoder.read_info().unwrap();
    let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
    let frame = reader.next_frame(&mut bytes).unwrap();
    let samples = frame.color_type.samples();
    let rgb = |pixel: &[u8]| pixel.try_into().unwrap_or([pixel[0]; 3]);
    bytes.chunks(frame.line_size).map(|line| line.chunks(samples).map(rgb).collect()).collect()
}

fn svg(picture: &Picture) -> String {
    let mut file = Vec::new();
    picture.write_svg(&mut file).unwrap();
    String::from_utf8(file).unwrap()
}

/// The rectangles of the SVG's paths, painted over `image`.
fn paint_svg(picture: &Picture, mut image: Image) -> Image {
    for path in svg(picture).lines().filter_map(|line| line.strip_prefix(r##"<path fill="#"##)) {
        let [_, rgb @ ..] = u32::from_str_radix(&path[..6], 16).unwrap().to_be_bytes();
        for rectangle in path.split('M').skip(1) {
            let numbers = rectangle.split([' ', 'h', 'v']).take(4).map(|it| it.parse().unwrap());
            let [x, y, width, height] = numbers.collect::<Vec<usize>>()[..] else { panic!() };
            image[y..y + height].iter_mut().for_each(|line| line[x..x + width].fill(rgb));
        }
    }
    image
}

fn text(picture: &Picture, terminal: Terminal) -> String {
    let mut file = Vec::new();
    picture.write_text(&mut file, terminal).unwrap();
    String::from_utf8(file).unwrap()
}

fn lone(kind: Kind, n: u64, colouring: Colouring, scale: u64) -> Picture {
    Picture::matrices(kind, &[n], colouring).unwrap().with_scale(scale).unwrap()
}

fn count(image: &Image, colour: [u8; 3]) -> usize {
    image.iter().flatten().filter(|&&pixel| pixel == colour).count()
}

#[test]
fn a_pixel_is_black_exactly_where_the_entry_is_zero() {
    for kind in Kind::ALL {
        for (n, scale) in [(2, 1), (8, 1), (9, 3), (35, 1)] {
            let colour = |x, y| match entry(kind, n, y / scale, x / scale) {
                Ok(0) => BLACK,
                _ => WHITE,
            };
            let pixels = || 0..n * scale;
            let expected: Image =
                pixels().map(|y| pixels().map(|x| colour(x, y)).collect()).collect();
            let picture = lone(kind, n, Colouring::Zeros, scale);
            assert_eq!(from_png(&picture), expected, "{kind} {n}");
            let blank = vec![vec![[1, 2, 3]; expected.len()]; expected.len()];
            assert_eq!(paint_svg(&picture, blank), expected, "{kind} {n}");
        }
    }
}

#[test]
fn equal_residues_and_only_those_share_a_colour() {
    let image = from_png(&lone(Kind::A, 23, Colouring::Residues, 1));
    let cells = (0..).zip(&image).flat_map(|(i, line)| {
        (0..).zip(line).map(move |(j, colour)| (entry(Kind::A, 23, i, j).unwrap(), colour))
    });
    let cells: Vec<_> = cells.collect();
    assert!(cells.iter().all(|a| cells.iter().all(|b| (a.0 == b.0) == (a.1 == b.1))));
}

#[test]
fn the_overlay_marks_the_counterexamples_and_nothing_else() {
    let marked = |kind, n: u64| {
        let image = from_png(&lone(kind, n, Colouring::Breaks, 1));
        image.len().pow(2) - count(&image, BLACK) - count(&image, WHITE)
    };
    assert_eq!(Kind::ALL.map(|kind| marked(kind, 31)), [0; 6]);
    // Each counterexample, and its mirror image in the square.
    assert_eq!(marked(Kind::X, 35), 2 * 360);
    let overlay = text(&lone(Kind::S, 4, Colouring::Breaks, 1), Terminal::PLAIN);
    assert!(overlay.starts_with("░░██ooxx\n██░░██oo\n"), "{overlay}");
}

#[test]
fn panels_keep_all_their_cells_and_the_svg_agrees() {
    let numbers = [9, 5, 15, 7, 4];
    let zeros = numbers.map(|n| count(&from_png(&lone(Kind::S, n, Colouring::Zeros, 4)), BLACK));
    let swatch = 16 * 16;
    for rows in [1, 2, 9] {
        let picture = Picture::primes_beside_composites(Kind::S, &numbers, Colouring::Zeros);
        let picture = picture.unwrap().with_scale(4).unwrap();
        let picture = picture.with_rows(NonZeroUsize::new(rows).unwrap());
        let image = from_png(&picture);
        assert_eq!(count(&image, BLACK), zeros.iter().sum::<usize>() + swatch);
        assert_eq!(paint_svg(&picture, image.clone()), image);
        let svg = svg(&picture);
        let titles = ["5 is prime", "7 is prime", "9 = 3×3", "15 = 3×5", "4 = 2×2"];
        assert!(titles.map(|title| svg.find(title).unwrap()).is_sorted());
    }
}

#[test]
fn the_construction_shows_its_numbers_while_they_fit() {
    let steps = |n| Picture::construction(n, Colouring::Zeros).unwrap();
    let text = text(&steps(5), Terminal::PLAIN);
    assert!(text.contains("1 4 6 4 1") && text.contains("2 5 7 5 2"), "{text}");
    assert!(svg(&steps(16)).contains(">6435<"));
    assert!(!svg(&steps(16).with_scale(9).unwrap()).contains(">6435<"));
    for n in [2, 16, 17] {
        assert!(count(&from_png(&steps(n)), BLACK) > 0);
    }
}

#[test]
fn slices_show_the_simplex() {
    let simplex = Simplex::new(9, 3, 1).unwrap();
    let slices =
        |levels| Picture::slices(simplex, simplex::Kind::Y, total, levels, Colouring::Zeros);
    // Y has one zero, at (2, 2, 2).
    assert_eq!(text(&slices(&[]).unwrap(), Terminal::PLAIN).matches("██").count(), 1);
    assert_eq!(text(&slices(&[2]).unwrap(), Terminal::PLAIN).lines().nth(3), Some("░░░░██░░░░"));
    assert!(matches!(slices(&[9]), Err(Error::Slice { level: 9, n: 9 })));
    let flat = Simplex::new(9, 2, 1).unwrap();
    let refusal = Picture::slices(flat, simplex::Kind::Y, total, &[], Colouring::Zeros);
    assert!(matches!(refusal, Err(Error::Dimension(2))));
}

#[test]
fn a_wide_panel_in_colour_takes_half_the_lines() {
    let mut terminal = Terminal::PLAIN;
    terminal.colour = true;
    let lines = |n| text(&lone(Kind::S, n, Colouring::Zeros, 1), terminal).lines().count();
    assert_eq!([lines(40), lines(41)], [40, 21]);
}

#[test]
fn limits_are_checked_before_anything_is_written() {
    let mut file = Vec::new();
    let huge = lone(Kind::S, 100_000, Colouring::Zeros, 50_000);
    assert!(matches!(huge.write_png(&mut file), Err(Error::TooManyPixels { .. })));
    assert!(matches!(huge.write_svg(&mut file), Err(Error::TooManyCells { .. })));
    assert!(matches!(huge.write_text(&mut file, Terminal::PLAIN), Err(Error::TooManyCells { .. })));
    let wide = Picture::matrices(Kind::S, &[30_000, 30_001], Colouring::Zeros).unwrap();
    assert!(matches!(wide.write_png(&mut file), Err(Error::TooManyPixels { .. })));
    assert!(file.is_empty());
    assert!(matches!(Picture::matrices(Kind::S, &[], Colouring::Zeros), Err(Error::PanelCount(0))));
}

#[test]
fn a_full_disk_is_reported_wherever_it_strikes() {
    let picture = lone(Kind::S, 9, Colouring::Zeros, 1);
    let mut whole = Vec::new();
    picture.write_png(&mut whole).unwrap();
    for room in 0..whole.len() {
        let outcome = picture.write_png(&mut whole[..room]);
        assert!(matches!(outcome, Err(Error::Io(error)) if error.kind() == ErrorKind::WriteZero));
    }
    assert!(picture.write_svg(&mut whole[..]).is_err());
    assert!(picture.write_text(&mut whole[..], Terminal::PLAIN).is_err());
}
