//! Rows of a number and its factors, and rows that only look like them.

use pascal_input::{Columns, Thousands};

use crate::{read, read_with};

const TABLES: [&str; 11] = [
    "1001 7 11 13\n341 11 31\n45 3 3 5\n",
    "1001,7,11,13\n341,11,31\n45,3,3,5\n",
    "1001\t7\t11\t13\n341\t11\t31\t\n45\t3\t3\t5\n",
    "n;p;q;r\n1001;7;11;13\n341;11;31;\n45;3;3;5\n",
    "\"n\",\"factors\"\n\"1001\",\"7 11 13\"\n\"341\",\"11 31\"\n\"45\",\"3 3 5\"\n",
    "n factors\n1001 7*11*13\n341 11*31\n45 3*3*5\n",
    "1001: 7 11 13\n341: 11 31\n45: 3 3 5\n",
    "1001: [7, 11, 13]\n341: [11, 31]\n45: [3, 3, 5]\n",
    "1001 = 7 x 11 x 13\n341 = 11 × 31\n45 = 3.3.5\n",
    "1001 = 7 * 11 * 13  +-0\n341 = 11 * 31  yes\n45 = 3 * 3 * 5  0+0\n",
    "1001 7 11 13 # three of them\n341 11 31\n45 3 3 5\n",
];

#[test]
fn the_first_number_is_read_alone_unless_all_are_asked_for() {
    for file in TABLES {
        let reading = read(file);
        reading.is(&[1001, 341, 45], &[], file);
        let told =
            reading.notes.iter().filter(|note| note.contains("--all-columns reads them all"));
        assert_eq!(told.count(), 1, "{file:?}");
        let all = read_with(file.as_bytes(), Columns::All, Thousands::Detect);
        all.is(&[1001, 7, 11, 13, 341, 11, 31, 45, 3, 3, 5], &[], file);
    }
}

#[test]
fn primes_powers_and_further_columns_belong_to_such_a_table() {
    for (file, numbers) in [
        ("2 2\n3 3\n4 2 2\n5 5\n", &[2, 3, 4, 5][..]),
        ("101 101\n102 2 3 17\n103 103\n", &[101, 102, 103]),
        ("72 2^3 3^2\n73\n", &[72, 73]),
        ("1001 = 7 * 11 * 13  3\n", &[1001]),
        ("2047 = 2^11 - 1\n", &[2047]),
    ] {
        read(file).is(numbers, &[], file);
    }
    let mistyped = read("15 3 5\n21 3 8\n");
    mistyped.is(&[15, 21, 3, 8], &[], "");
    assert!(mistyped.notes[1].starts_with("line 2: reading all of"), "{mistyped:?}");
}

#[test]
fn other_rows_are_read_as_they_stand() {
    for (file, numbers) in [
        ("1 1 2 3 5 8\n", &[1, 1, 2, 3, 5, 8][..]),
        ("2 2 4 2 4\n", &[2, 2, 4, 2, 4]),
        ("6 2 3 7\n", &[6, 2, 3, 7]),
        ("7 1 7\n", &[7, 1, 7]),
        ("6 * 2 * 3\n6 / 2 / 3\n", &[36, 1]),
        ("6, 2 + 3\n", &[6, 5]),
        ("[6, 2, 3]\n", &[6, 2, 3]),
        ("121 011 011\n", &[121_011_011]),
        ("101 101\n1 000 003\n", &[101_101, 1_000_003]),
        // A b-file.
        ("2 2\n3 3\n4 5\n5 7\n", &[2, 3, 5, 7]),
    ] {
        read(file).is(numbers, &[], file);
    }
    read("a,b,c\n6,2,3\n7,2,3\n").is(&[], &["--column"], "a product by chance");
    read("101,101\n").is(&[], &["--thousands comma"], "");
    read_with(&b"6 2 3\n"[..], Columns::Words, Thousands::Detect).is(&[6, 2, 3], &[], "typed");
}
