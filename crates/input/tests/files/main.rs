//! Number files as people save them: what is read, what is reported and what is refused.

mod factors;
mod printed;
mod round_trip;

use std::io::{self, Read};

use pascal_input::{Columns, Entry, NumberReader, ReadOptions, Thousands};

const NUMBERS: [u64; 4] = [97, 1_000_003, 91, 1729];

#[derive(Debug, Default)]
struct Reading {
    numbers: Vec<u64>,
    /// Problems, and the error that ended the file.
    complaints: Vec<String>,
    notes: Vec<String>,
}

fn read_with(source: impl Read, columns: Columns, thousands: Thousands) -> Reading {
    let mut options = ReadOptions::default();
    (options.columns, options.thousands) = (columns, thousands);
    let mut reading = Reading::default();
    for batch in NumberReader::new(source, options) {
        for entry in batch
            .inspect_err(|error| reading.complaints.push(error.to_string()))
            .unwrap_or_default()
        {
            match entry {
                Entry::Problem(problem) => reading.complaints.push(problem.to_string()),
                Entry::Note(note) => reading.notes.push(note),
                other => reading.numbers.extend(other.number()),
            }
        }
    }
    reading
}

fn read(text: impl AsRef<[u8]>) -> Reading {
    read_with(text.as_ref(), Columns::Detect, Thousands::Detect)
}

fn named(name: &str) -> Columns {
    Columns::Named(name.to_owned())
}

impl Reading {
    #[track_caller]
    fn is(&self, numbers: &[u64], complaints: &[&str], file: &str) {
        let matches = self.complaints.len() == complaints.len()
            && self.complaints.iter().zip(complaints).all(|(found, wanted)| found.contains(wanted));
        assert!(self.numbers == numbers && matches, "{file:?} gave {self:#?}");
    }
}

#[test]
fn every_layout_gives_the_same_numbers() {
    for file in [
        "97\n1000003\n91\n1729",
        "97 1000003\n91\t1729\n",
        "97,1000003,91,1729\n",
        "97, 1000003\n91, 1729\n",
        "97, 1000003,\n91,\n1729\n",
        "97;1000003;91;1729;\n",
        "\n  97  \n \n10^6 + 3 # a prime\n7 * 13\n0x6C1\n\n",
        "97.0\n1.000003E+06\n9.100000e+01\n1729.00\n",
        "97\n1,000,003\n91\n\"1,729\"\n",
        "97\n1 000 003\n91\n1'729\n",
        "[97, 1000003, 91, 1729]\n",
        "%1 = [97,1000003,\n91,1729]~\n",
        "(97, 1000003, (7)*13, 1729)\n",
        "{97, 1000003}\n['91', \"1729\"]\n",
        "[  97 1000003\n   91 1729]\n",
        "```\n97\n1000003\n91\n1729\n```\n",
        "Numbers below 10000000\n\nn\n97\n1000003\n91\n1729\n",
        "Four odd numbers, unsorted\n97, 1000003, 91, 1729\n",
        "# A000000\n#\n-1 97\n0 1000003\n1 91 # 7 * 13\n\n2\t1729\n",
        "name,n\na,97\nb,1000003\n,\nc,\nd,91\n\ne,1729\nTotal,1001920\n",
        "n,name,\n97,a,\n1000003,b,\n91,c,\n1729,d,\n,,\n",
        "a,97\nb,1000003\n#3,91\nd,1729\n",
        "sep=;\nname;n\na;97,0\nb;1.000.003\nc;91\nd;1.729\n",
        "name;n\na;97\nb;1\u{A0}000\u{A0}003\nc;91\nd;1 729,00\n",
        "name\tn\n\"a, \"\"b\"\"\nc\"\t97\n5\" disk\t1,000,003\nc\t=\"91\"\nd\t'1729\n",
        "\"name\", \"n\"\n\"a\", \"97\"\n\"b\", \"1,000,003\"\n\"c\", \"91\"\n\"d\", \"1,729\"\n",
        "Results, final\nname,n\na,97\nb,1000003\nc,91\nd,1729\n",
        "Title,,\n,,\nday,n,x\n2024-01-02,97,\n1/2/2024,1000003,\n,91,\n,1729,\n",
        "2024 candidates\nname,n\na,97\nb,1000003\nc,91\nd,1729\n",
        "The First 1,000 Numbers\n(the 1,000th is not 1729)\n\n97 1000003 91 1729\n",
        " [1]      97 1000003\n [3]      91    1729\n",
        "1. 97\n2. 1 000 003\n3) 91\n4.\t1729\n",
        "97. 1000003.\n[91] [1729]\n",
        "Rows,4\nBy,me\n\nname,n\na,97\nb,1000003\nc,91\nd,1729\n",
    ] {
        for line_end in ["\n", "\r\n", "\r"] {
            let file = file.replace('\n', line_end);
            let marked = format!("\u{FEFF}{file}");
            let little = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect();
            let big = |text: &str| text.encode_utf16().flat_map(u16::to_be_bytes).collect();
            let legacy = encoding_rs::WINDOWS_1252.encode(&file).0.into_owned();
            let (plain, with_mark) = (file.clone().into_bytes(), marked.clone().into_bytes());
            for bytes in
                [plain, with_mark, legacy, little(&marked), big(&marked), little(&file), big(&file)]
            {
                read(bytes).is(&NUMBERS, &[], &file);
            }
        }
    }
}

#[test]
fn a_column_is_chosen_by_name_or_position() {
    for (file, columns) in [
        ("id,Größe\n1,97\n2,91\n".as_bytes(), named("GRÖßE")),
        (b"id;Gr\xF6\xDFe\n1;97\n2;91\n", named("größe")),
        (b"About n\nid, N \n1,97\n2,91\n", named("n")),
        (b"# n,id\n97,1\n91,2\n", named("n")),
        (b"id   n\n 1  97\n 2  91\n", named("n")),
        (b"my n\n97\n91\n", named("My N")),
        (b"id,n\n1,97\n2,91\n", Columns::Numbered(2)),
        (b"5,97\n3,91\n", Columns::Numbered(2)),
        (b"n\n97\n91\n", Columns::Numbered(1)),
        (b"a 97\nb 91\n", Columns::Numbered(2)),
        (b"97 1\n91 2\n", Columns::Numbered(1)),
        (b"a,name,b\n97,x,91\n", Columns::All),
    ] {
        read_with(file, columns, Thousands::Detect).is(
            &[97, 91],
            &[],
            &String::from_utf8_lossy(file),
        );
    }
    for columns in [named("m"), named("n"), Columns::Numbered(0), Columns::Numbered(4)] {
        let listed = r#"the columns are 1 ("id"), 2 ("n"), 3 ("N")"#;
        read_with(&b"id,n,N\n1,2,3\n"[..], columns, Thousands::Detect).is(&[], &[listed], "");
    }
}

#[test]
fn an_ambiguity_names_its_way_out() {
    for (file, numbers, complaint) in [
        ("id,n\n1,97\n", &[][..], r#"1 ("id"), 2 ("n"); choose one with --column"#),
        ("id,n\n,97\n2,91\n", &[], "--column"),
        ("5,97\n3,91\n", &[], "--all-columns"),
        ("1, 97\n2, 91\n", &[], "--column"),
        ("2 3\n3 5\n5 7\n", &[], "--column"),
        ("1 2\n2\n3 5\n4 7\n5 11\n", &[], "--column"),
        ("id n 2024\n10 97 5\n20 101 6\n", &[], "--column"),
        ("1,561\n2,1105\n", &[], "--column"),
        ("1,561\n2,645\n3,1105\n", &[], "--column"),
        ("name,n\na,\nb,\n", &[], r#"one of 1 ("name"), 2 ("n") with --column"#),
        (&format!("name,n\n{}b,5\n", "a,\n".repeat(40)), &[], "--column"),
        ("x\tn\na\t97,000\nb\t101,0\n", &[101], "--thousands comma"),
        ("n\n1,23457E+11\n97\n", &[97], "rounded"),
        ("97\n1,000003E+06\n", &[97], "one cell or several"),
        ("101,103\n", &[], "--thousands comma"),
        ("7\n101,103\n11\n", &[7, 11], "line 2"),
        ("n\n7\n1 729\n", &[7], "--thousands space"),
        ("1.729\n", &[], "--thousands point"),
        ("97.000\n", &[], "--thousands point"),
        ("a;n\nb;97,000\n", &[], "--thousands comma"),
        ("1.23457E+11\n", &[], "rounded"),
        ("1.23457E11\n", &[], "rounded"),
        ("a;n\nb;1,23457E+11\n", &[], "rounded"),
        ("1e+06\n", &[], "rounded"),
        ("2305843009213693952.0\n", &[], "rounded"),
    ] {
        read(file).is(numbers, &[complaint], file);
    }
}

#[test]
fn the_ways_out_work() {
    for (file, thousands, numbers) in [
        ("101,103\n5,107\n", Thousands::Comma, &[101_103, 5107][..]),
        ("101,103\n", Thousands::None, &[101, 103]),
        ("1.729\n", Thousands::Point, &[1729]),
        ("97.000\n", Thousands::None, &[97]),
        ("1 729\n2 465\n", Thousands::Space, &[1729, 2465]),
        ("a;n\nb;97,000\n", Thousands::None, &[97]),
        ("[101,103]\n", Thousands::Detect, &[101, 103]),
        ("2,3,5\n101,103\n", Thousands::Detect, &[2, 3, 5, 101, 103]),
        ("2.5E9 2305843009213693951.0", Thousands::Detect, &[2_500_000_000, (1 << 61) - 1]),
    ] {
        read_with(file.as_bytes(), Columns::Detect, thousands).is(numbers, &[], file);
    }
    for file in ["1,97\n2,91\n", "1 97\n2 91\n"] {
        read_with(file.as_bytes(), Columns::All, Thousands::Detect).is(&[1, 97, 2, 91], &[], file);
    }
}

#[test]
fn a_bad_token_is_named_and_the_rest_is_read() {
    for (file, complaint) in [
        (&b"7\n\xFF\xFE\x80\n11\n"[..], "line 2: \"ÿþ€\": these bytes are not text"),
        (b"\xFD\xFC\n7\n11\n", "line 1"),
        (b"7 oops 11\n", "line 1: \"oops\""),
        (b"oops 7 11\n", "line 1: \"oops\""),
        (b"7 -3 11\n", "negative"),
        (b"9^9^9^9\n7\n11\n", "too large"),
        (b"n\nabout 7\n11\n", "line 2: \"about\""),
        (b"NaN\n7\n11\n", "line 1"),
        (b"7\n#N/A\n11\n", "line 2"),
        (b"7\r\n\r\n\"x\r\n11\r\n", "line 3"),
        (b"7\n2024-01-02\n11\n", "date"),
        (b"7\n2024/1/2\n11\n", "date"),
        (b"7\n2024-10-2\n11\n", "date"),
        (b"7 or\n11\n", "line 1: \"or\""),
        (b"7\n\x1B[2J\n11\n", r"\u{1b}"),
        (b"[7,\n11", "line 1: \"[\": this bracket is never closed"),
        (b"1 7\n2 11\n3 18446744073709551616\n", "line 3"),
        (b"name,n\na,oops\nb,7\nc,11\n", "line 2: \"oops\""),
        (b"name,n\na,7\nb,1,000,003\nc,11\n", "line 3: \"b,1,000,003\": the row's width is 4"),
        (b"name,n\na,7\n\"b,5\nc,11\n13\n", "line 5"),
    ] {
        let reading = read(file);
        let numbers: Vec<_> = reading.numbers.iter().filter(|&&n| n != 5).collect();
        assert_eq!(numbers, [&7, &11], "{reading:#?}");
        assert!(reading.complaints[0].contains(complaint), "{reading:#?}");
    }
    read("1 2\n2 3\n3 5\n3 11\n4 13\n").is(
        &[2, 3, 5, 13],
        &["line 4: \"3 11\": expected index 4"],
        "",
    );
    read("oops\n").is(&[], &["line 1"], "a heading with no data");
}

#[test]
fn one_file_gets_one_reading() {
    let spaced = [999_983, 1_000_003, 1_299_709];
    for (file, numbers, complaints) in [
        ("999 983\n1 000 003\n1 299 709\n", &spaced[..], &[][..]),
        ("n\n999 983\n1 000 003\n1 299 709\n", &spaced, &[]),
        ("7\n1 000 003\n1 299 709\n", &[7, 1_000_003, 1_299_709], &[]),
        ("1,000,003\n1,299,709\n", &spaced[1..], &[]),
        ("7\n999 983\n1 000 003\n", &[7, 999, 983], &["groups like it on line 2"]),
        ("2 3 5\n1 000 003\n101 103\n", &[2, 3, 5, 1_000_003], &["line 3"]),
        ("2,3,5,7\n1,000,003\n101,103\n", &[2, 3, 5, 7, 1_000_003], &["line 3"]),
        ("2,3,5\n101,103\n1,000,003\n", &[2, 3, 5, 101, 103], &["groups like it on line 2"]),
    ] {
        read(file).is(numbers, complaints, file);
    }
    let guessed = read("101 103 107\n109 113\n");
    guessed.is(&[101, 103, 107, 109, 113], &[], "");
    assert!(matches!(&guessed.notes[..], [note] if note.contains("--thousands space")));
}

#[test]
fn a_single_cell_is_never_cut_up() {
    for file in ["n\n97,0\n101\n", "97,0\n101\n", "n\n101\n97,5\n", "n\n101\n12,34,567\n"] {
        read(file).is(&[101], &["one cell or several"], file);
    }
    read("Primes\n2,3,5\n7,11\n").is(&[2, 3, 5, 7, 11], &[], "");
    for (file, thousands, numbers, complaints) in [
        ("n\n97,0\n101\n", Thousands::Detect, &[97, 101][..], &[][..]),
        ("n\n97,0\n91,5\n", Thousands::Detect, &[97], &["fractional"]),
        ("1 234 567\n", Thousands::Detect, &[], &["--thousands space"]),
        ("101,103\n", Thousands::Detect, &[], &["--thousands comma"]),
        ("1 234 567\n", Thousands::Space, &[1_234_567], &[]),
        ("1 234 567\n", Thousands::None, &[1], &[]),
        ("1 729\n2 465\n1 009\n", Thousands::Detect, &[1729, 2465, 1009], &[]),
    ] {
        read_with(file.as_bytes(), Columns::Numbered(1), thousands).is(numbers, complaints, file);
    }
}

#[test]
fn no_number_is_lost_as_a_total_or_a_heading() {
    for file in ["kind,n\nprime,97\nsum,97\nprime,7\n", "kind,n\nprime,97\nprime,97\nsum,7\n"] {
        read_with(file.as_bytes(), named("n"), Thousands::Detect).is(&[97, 97, 7], &[], file);
    }
    read("O97\n101\n").is(&[101], &["line 1"], "");
    read("A000040\n101\n").is(&[101], &[], "");
}

#[test]
fn no_number_is_lost_as_a_label_a_date_or_an_index() {
    for (file, numbers) in [
        ("1. # one\n7. # seven\n", &[1, 7][..]),
        ("[1] # first\n[3] # second\n", &[1, 3]),
        ("2 3 5\n1. 7\n", &[2, 3, 5, 1, 7]),
        ("2\n1. 7\n", &[2, 1, 7]),
        ("4096/16/2\n1001/7/11\n", &[128, 13]),
        ("7 11\n1 2\n2 3\n9 10\n10 11\n", &[7, 11, 1, 2, 2, 3, 9, 10, 10, 11]),
    ] {
        read(file).is(numbers, &[], file);
    }
}

#[test]
fn whatever_is_skipped_is_noted() {
    let notes = read("Title\n\nname,n\na,7\nsum,7\n").notes;
    let expected = [
        "line 1: skipped the heading \"Title\"",
        "reading column 2 (\"n\")",
        "line 5: skipped a row of totals",
    ];
    assert_eq!(notes, expected);
    assert_eq!(read("1. 7\n2. 11\n").notes, ["line 1: skipping labels like \"1.\""]);
    assert_eq!(read("1 7\n2 11\n").notes, ["reading the values of a b-file"]);
}

#[test]
fn the_numbers_in_a_preface_are_not_read() {
    for preface in [
        "Four odd numbers\n\nfrom\n  A Table of Oddities, 2nd ed., p. 44, 1931\n  [typed 2020-03-04]\n\n",
        "Notes Math. 35 (1980), 1003\n1987 brought a second printing\n\n",
    ] {
        for data in ["97\n1000003\n91\n1729\n", "name,n\na,97\nb,1000003\nc,91\nd,1729\n"] {
            let file = [preface, data].concat();
            let reading = read(&file);
            reading.is(&NUMBERS, &[], &file);
            let skipped = reading.notes.iter().filter(|note| note.contains("skipped")).count();
            assert_eq!(skipped, preface.lines().filter(|line| !line.is_empty()).count());
        }
    }
    for file in [
        "Four odd numbers\np = 97\narray([1000003, 91])\n\n1729\n",
        "name,n\nthe first one,97\nthe second one,1000003\n\n,91\n,1729\n",
        "97 is prime as we know\n1000003 is prime as well\n\n91\n1729\n",
    ] {
        read(file).is(&NUMBERS, &[], file);
    }
}

#[test]
fn a_table_may_have_any_number_of_columns() {
    for width in [120, 20_000] {
        let row =
            |prefix| (1..=width).map(|at| format!("{prefix}{at}")).collect::<Vec<_>>().join(",");
        let file = format!("{}\n{}\n", row("c"), row(""));
        let read = |columns| read_with(file.as_bytes(), columns, Thousands::Detect);
        read(Columns::Numbered(1)).is(&[1], &[], "the first column");
        read(named(&format!("c{width}"))).is(&[width], &[], "the last column");
        read(Columns::All).is(&(1..=width).collect::<Vec<_>>(), &[], "all columns");
    }
}

#[test]
fn a_title_or_a_footer_that_is_too_long_is_told_the_limit() {
    let words = |lines| "more words here\n".repeat(lines);
    read(words(32) + "97\n" + &words(32)).is(&[97], &[], "at the limit");
    read(words(33) + "97\n").is(&[], &["limit of 32 lines"], "a long title");
    assert!(read("97\n".to_owned() + &words(33)).complaints[0].contains("32 lines"));
    let numbered: Vec<_> = (1..=34).map(|line| format!("title line {line}\n")).collect();
    assert!(read(numbered.concat() + "97\n").notes[0].contains("limit of 32 lines"));

    let by_name = |above: String| {
        read_with((above + "id,n\n1,97\n").as_bytes(), named("n"), Thousands::Detect)
    };
    by_name(words(34)).is(&[], &["limit of 32 lines"], "a long title");
    by_name("# a comment\n\n".repeat(40)).is(&[97], &[], "comments do not count");
}

#[test]
fn other_files_and_endless_lines_are_refused() {
    read(b"PK\x03\x04\x14\0").is(&[], &["workbook"], "");
    let endless = b"7\n".chain(io::repeat(b'1'));
    read_with(endless, Columns::Detect, Thousands::Detect).is(&[7], &["line 2 is longer"], "");
}

#[test]
fn a_long_line_comes_in_bounded_batches() {
    let line = format!("{:?}", (0..100_000).collect::<Vec<u64>>());
    let reader = NumberReader::new(line.as_bytes(), ReadOptions::default());
    let batches: Vec<_> = reader.map(Result::unwrap).collect();
    assert!(batches.iter().all(|batch| batch.len() <= 16_384));
    assert!(batches.concat().iter().map(Entry::number).eq((0..100_000).map(Some)));
}

#[test]
fn a_line_is_given_before_the_next_is_read() {
    struct Silent;
    impl Read for Silent {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            panic!("the reader waited for more");
        }
    }
    for text in [
        "7\n",
        "7\r\n",
        "7\n\n# more\n1",
        "7 9 11\n",
        "[7,\n",
        "v = [7]\n",
        "7 9 and 11\n",
        "n\n7\n",
        "7: 7\n",
        "p = 7\n",
        "7 is prime, X ≡ 0 (mod 7) in every cell [column]\n",
        "{\"n\":7,\"verdict\":\"prime\"}\n",
        "n,verdict,i,j,residue\n7,prime,,,\n",
    ] {
        let mut reader = NumberReader::new(text.as_bytes().chain(Silent), ReadOptions::default());
        let first = reader.find_map(|batch| batch.unwrap().iter().find_map(Entry::number));
        assert_eq!(first, Some(7), "{text:?}");
    }
}

#[test]
fn a_mark_on_a_number_is_a_primorial_and_one_after_a_blank_is_a_comment() {
    let file = "7#+1\n7 # not 210\n5!+1, 5#\n";
    read(file).is(&[211, 7, 121, 30], &[], file);
}

#[test]
fn a_large_float_is_still_taken_for_rounded() {
    let file = "7\n1.23457E+25\n618970019642690137449562112.0\n";
    read(file).is(&[7], &["rounded", "rounded"], file);
}
