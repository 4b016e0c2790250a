//! `draw`.

use std::fs;
use std::io::Cursor;

use crate::support::{assert_refused, command, stdout, success};

#[test]
fn one_n_with_a_scale_is_exactly_that_many_pixels() {
    let folder = tempfile::tempdir().unwrap();
    success(command("draw S 35 --scale 3 --out s.PNG").current_dir(&folder));
    let file = fs::read(folder.path().join("s.PNG")).unwrap();
    assert_eq!(png::Decoder::new(Cursor::new(file)).read_info().unwrap().info().size(), (105, 105));
    success(command("draw S 35 --scale 3 --out s.svg").current_dir(&folder));
    let svg = fs::read_to_string(folder.path().join("s.svg")).unwrap();
    assert!(svg.starts_with("<svg") && svg.contains(r#"width="105" height="105""#));
}

#[test]
fn the_terminal_shows_the_checkerboard() {
    assert_eq!(stdout("draw S 3"), "░░██░░\n██░░██\n░░██░░\n");
    assert!(stdout("draw S 3 --color always").contains("\x1b[48;2;0;0;0m  "));
}

#[test]
fn primes_go_first_unless_the_order_is_kept() {
    assert!(stdout("draw S 9 7").starts_with("7 is prime       9 = 3×3\n"));
    assert!(stdout("draw S 9 7 --in-order").starts_with("9 = 3×3"));
}

#[test]
fn each_kind_of_picture_is_reachable() {
    assert!(stdout("draw S 5 --steps").contains("6. S mod 5"));
    assert_eq!(stdout("draw X 9 --breaks").matches("xx").count(), 2 * 12 + 1);
    assert!(stdout("draw A 7 --residues --format svg").matches("fill=").count() > 20);
    assert_eq!(stdout("draw U 5 --slices --at 2"), "U mod 5, k3 = 2\n░░██░░\n██░░\n░░\n");
    let residues = "......\n....@@\n..@@..\n\n██ 0 mod N\n.. 1\n@@ N-1\n";
    assert_eq!(stdout("draw A 3 --residues"), residues);
    assert_ne!(stdout("draw U 5 --slices"), stdout("draw U 5 --slices --z total+axis"));
}

#[test]
fn an_annotated_figure_names_its_axes_and_its_witness() {
    for format in ["text", "svg"] {
        let figure = stdout(&format!("draw S 15 --annotate --format {format}"));
        for words in
            ["S mod 15 (15 = 3×5)", "column j", "witness: X(3, 0) = 5", "0 mod N", "S = A + B"]
        {
            assert!(figure.contains(words), "{words} in {format}");
        }
    }
}

#[test]
fn refuses_at_once_with_the_cause() {
    for (line, cause) in [
        ("S 1e9", "too large"),
        ("S 1", "at least 2"),
        ("S 1001", "too large for the terminal"),
        ("S 2001 --format svg", "too large for SVG"),
        ("S 1e4 --scale 6 --format png", "limit is 50000 a side"),
        ("S 7 --scale 0", "scale must be from 1"),
        ("S 7 --scale 2^64-1", "scale must be from 1"),
        ("S 7 --out s.jpg", ".png, .svg or .txt"),
        ("S 7 9 --rows 0", "at least one row"),
        ("X 7 --steps", "construction of S"),
        ("S 7 9 --steps", "one N"),
        ("U 7", "A, B, S, W, X, Y"),
        ("X 7 --axis 2", "--slices"),
        ("U 7 --slices --axis 4", "axis r"),
        ("U 7 --slices --at 7", "outside the simplex"),
        ("U 300 --slices", "256 panels"),
    ] {
        assert_refused(&format!("draw {line}"), cause);
    }
}
