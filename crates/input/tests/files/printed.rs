//! What programs print and people paste, and the ways in which it could be misread.

use pascal_input::{Columns, Thousands, argument_note};

use crate::{named, read, read_with};

/// Checks every file before it fails, and lists all that are wrong.
#[track_caller]
fn check<'a>(cases: impl IntoIterator<Item = (&'a str, &'a [u64], &'a str)>) {
    let wrong = |(file, numbers, complaint): (&str, &[u64], &str)| {
        let reading = read(file);
        let is_told = match reading.complaints.first() {
            Some(first) => !complaint.is_empty() && first.contains(complaint),
            None => complaint.is_empty(),
        };
        (reading.numbers != numbers || !is_told).then(|| format!("{file:?} gave {reading:?}"))
    };
    let wrong: Vec<_> = cases.into_iter().filter_map(wrong).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[track_caller]
fn all_hold_the_same(files: &[&str]) {
    check(files.iter().map(|&file| (file, &[13, 97, 341, 2047][..], "")));
}

#[test]
fn what_programs_print() {
    all_hold_the_same(&[
        "? v\n\x1B[0;36m%1 = \x1B[0;35m[13, 97, 341, 2047]\x1B[0m\ntime = 3 ms.\nGoodbye!\n",
        "GP/PARI CALCULATOR\n\nparisize = 8000000, primelimit = 500000\n? v\n%1 = [13, 97, 341, 2047]\n",
        "%1 = 13\n%2 = List([97])\n%3 = Vecsmall([341, 2047])\n",
        "%1 =\n[ 13   97]\n\n[341 2047]\n",
        ">>> sorted(s)[:4]\n[13, 97]\n>>> 11*31\n341\n>>> t\n(2047,)\n",
        "[(13, 97), (341, 2047)]\n",
        "((13, 97), (341, 2047))\n",
        "[np.int64(13), mpz(97), Integer(341), 2047L]\n",
        "array([  13,   97,\n        341, 2047], shape=(4,), dtype=uint64)\n",
        "Matrix([\n[ 13,   97],\n[341, 2047]])\n",
        "⎡13    97 ⎤\n⎢         ⎥\n⎣341  2047⎦\n",
        "0      13\n1      97\n2     341\n3    2047\nName: n, dtype: int64\n",
        "      n\n0    13\n1    97\n2   341\n3  2047\n\n[4 rows x 1 columns]\n",
        ",n\n0,13\n1,97\n2,341\n3,2047\n",
        "\"\",\"x\"\n\"1\",13\n\"2\",97\n\"3\",341\n\"4\",2047\n",
        "> x[25:28]\n[25]   13   97\n[27]  341 2047\n",
        "x <- c(13L, 97L,\n341, 2047)\n",
        "[[1]]\n[1] 13 97\n\n[[2]]\n[1]  341 2047\n",
        "     [,1] [,2]\n[1,]   13   97\n[2,]  341 2047\n",
        "julia> v\n4-element Vector{Int64}:\n   13\n   97\n  341\n 2047\n",
        "2×2 Matrix{Int64}:\n  13    97\n 341  2047\n",
        "BigInt[13, 97, 341, 2047]\n",
        "In[7]:= Take[v, 4]\n\nOut[7]= {13, 97, \n \n>    341, 20\\\n \n>    47}\n",
        "L := [13, 97, 34\\\n      1, 2047]          (1)\n",
        "13 97\\\n 341 2\\\n04\\\n7\n",
        "13: 13\n97: 97\n341: 11 31\n2047: 23 89\n",
        "13\n97 is prime\n341 = 11 * 31\n2047: 23 89\n",
    ]);
    check([
        ("0:\n1:\n2: 2\n8: 2^3\n", &[0, 1, 2, 8][..], ""),
        ("1:\n2: 2\n4: 2 2\n", &[1, 2, 4], ""),
    ]);
}

#[test]
fn titles_labels_and_footers() {
    all_hold_the_same(&[
        "a = 13\nb(2) = 97, c := 341\nq: 2047\n",
        "1: 13\n2: 97\n3: 341\n4: 2047\n",
        "- 13\n- 97\n(3) 341\n4) 2047\n",
        "Some below 3000: 13, 97, 341, 2047\n",
        "Odd ones\n13 97\n341 2047\n",
        "four odd little ones\n13 97 341 2047\n",
        "Odd ones, sorted\n13, 97\n341, 2047\n",
        "4 odd numbers\n-------\n13\n97\n341\n2047\nTotal: 2498\n4 numbers found\nThat is all for 2024.\n",
        "count = 4\n13,97,\n341,2047,\nEnd\n",
        "######\n# Banner\n######\n13\n97\n341\n2047\n",
        "Survey,2019\nlabel,size\na,13\nb,97\nc,341\nd,2047\ncount,4\nMade on 3 machines at once\n",
        "Batch,7\nname,n\na,13\nb,97\nc,341\nd,2047\n",
        "Survey,2019\n13\n97\n341\n2047\n",
        "name n\nash 13\nelm 97\nfir 341\noak 2047\n",
        "13 prime\n97 prime\n341 composite\n2047 composite\n",
        "| name | n |\n|---|--:|\n| a | 13 |\n| b | 97 |\n| c | 341 |\n| d | 2047 |\n",
        "1 13\n3 97\n4 341\n10 2047\n",
        "# A000000\n10 13\n20 97\n30 341\n40 2047\n",
        "Odd numbers\n1 13\n2 97\n3 341\n4 2047\n(4 terms)\n",
        "n a(n)\n1 13\n2 97\n3 341\n4 2047\n",
    ]);
    check([
        ("1 341\n", &[341][..], ""),
        ("# b-file\n7 2047\n", &[2047], ""),
        ("1 3\n5 7\n9 11\n", &[1, 3, 5, 7, 9, 11], ""),
        ("Some small primes\n101 103 107\n109 113 127\n", &[101, 103, 107, 109, 113, 127], ""),
        ("a,13\nb,oops\nc,97\n", &[13, 97], "line 2"),
        ("13\nNow those above 50\n97\n", &[13, 97], "line 2"),
        ("13\noops\n", &[13], "line 2"),
        ("n\n", &[], "no numbers"),
        ("A title\nname,n\n\n", &[], "no numbers"),
    ]);
}

#[test]
fn json_and_our_own_output() {
    all_hold_the_same(&[
        "{\"count\": 4, \"note\": \"5 \\\" [\", \"list\": [13, 97, \"341\", 2047]}",
        "[\n  {\n    \"p\": 13\n  },\n  {\"p\": 97}, {\"p\": 341},\n{\"p\": 2047}\n]\n",
        "{'p': [13, 97]}\n{'p': (341, 2047)}\n",
        "{\"13\", \"97\", \"341\", \"2047\"}\n",
        "{\"schema\":\"pascal-tiling/pseudoprimes/1\",\"base\":2,\"a\":[{\"n\":13,\"i\":1},{\"n\":97},{\"n\":341},{\"n\":2047}]}",
        "Census of 13 to 2047, by Pascal's rule from column 0\n75 of 219 cells are counterexamples (34.25%)\n\n   N  counterexamples  density  first\n  13   0   0.00%  none: prime\n  97   0   0.00%  none: prime\n 341  300  30.00%  X(11,0) ≡ 31\n2047  10  47.62%  X(23,0) ≡ 89\n\n0.001 s, 2 threads, avx2\n",
    ]);
    check([
        ("{\"id\": 1, \"p\": 97}\n", &[][..], "1 (\"id\"), 2 (\"p\"); choose one with --column"),
        ("{\"p\": 13}\n{\"q\": 97}\n", &[13], "line 2: \"q\": this key holds numbers too"),
        ("{\"p\": [13, null, 97]}\n", &[13, 97], "\"null\""),
        ("{\"p\": [13,\n97", &[13, 97], "never closed"),
        ("{\"p\": 1,003}\n", &[], "--column"),
        ("{\"p\": \"x\"}\n", &[], "no key"),
        (&"{\"p\":".repeat(200), &[], "128 levels"),
        ("Census of 2 to 99, by Pascal's rule\nDensest: 96 (87.13%)\n", &[], "--json"),
        (
            "Census of 13, by Pascal's rule\n13 is prime\n0.1 s, 1 thread, avx2\n97\n",
            &[13],
            "line 4",
        ),
        ("Sweep of 2 to 100, by the sieve method\n99 tested: 25 primes\n", &[], "`list`"),
    ]);
    let file = "{\"id\": 1, \"P\": 13}\n{\"P\": 97, \"id\": 2}\n";
    for (columns, numbers) in [
        (named("p"), &[13, 97][..]),
        (Columns::Numbered(1), &[1, 2]),
        (Columns::All, &[1, 13, 97, 2]),
    ] {
        read_with(file.as_bytes(), columns, Thousands::Detect).is(numbers, &[], file);
    }
}

#[test]
fn nothing_is_split_joined_or_invented_in_silence() {
    check([
        ("2^8 +1\n2^13 -1\n2 ^4\n7 · 13\n", &[257, 8191, 16, 91][..], ""),
        ("+7 +11\n", &[7, 11], ""),
        ("256 +1\n", &[], "one expression or several"),
        ("[2]+1\n", &[2], "one expression or several"),
        ("[1 000 003, 1 000 033]\n", &[1_000_003, 1_000_033], ""),
        ("1 000 003 1 000 033\n", &[1, 1], "part of a number"),
        ("002 003 005\n", &[2, 3, 5], ""),
        ("1 341 11\n2 2047 23\n", &[], "--column"),
        ("7 341 11\n8 2047 23\n9 13 13\n", &[7, 341, 11, 8, 2047, 23, 9, 13, 13], "row numbers"),
        ("341: 11\n", &[], "its factors"),
        ("integer(0)\n", &[], "integer"),
        ("range(2, 10)\n7\n", &[7], "range"),
        ("[Mod(3, 7), x[2], 5]\n", &[5], "Mod"),
        ("Vector(2, [5, 7])\n", &[], "Vector"),
        ("{3: 1, 11: 2}\n", &[], "3: 1"),
        ("array([2, 3, ..., 97], shape=(25,))\n", &[2, 3, 97], "left out"),
        ("25-element Vector{Int64}:\n 2\n ⋮\n 97\n", &[2, 97], "left out"),
        ("{2, <<23>>, 97}\n", &[2, 97], "left out"),
        (
            "[1] 2 3\n [ reached getOption(\"max.print\") -- omitted 23 entries ]\n",
            &[2, 3],
            "left out",
        ),
        ("0 2\n1 3\n.. ..\n24 97\n", &[2, 3, 97], "left out"),
        ("13\n#####\n97\n", &[13, 97], "too wide"),
        ("n\n#####\n97\n", &[97], "too wide"),
        ("[2305843009213693952.]\n", &[], "rounded"),
        ("1.23457*10^11\n.1234567891e12\n", &[], "rounded"),
        ("1.000003 E6\n", &[1_000_003], ""),
        ("1850/1/2\n1850-1-2\n31-1-24\n2024-01\n", &[], "date"),
    ]);
    for (file, note) in [
        ("2^8 +1\n", "as one expression"),
        ("20\\\n47\n", "backslash"),
        ("341: 11 31\n", "only the first number"),
        ("p = 13\n", "labels"),
        ("13\n97\nThere are 2 here\n", "line 3: skipped the footer"),
        ("1001/7/11\n", "not as a date"),
        ("10 29\n20 71\n", "--column"),
        ("{\"count\": 1, \"p\": [7]}", "skipping the key \"count\""),
    ] {
        let notes = read(file).notes;
        assert!(notes.iter().any(|told| told.contains(note)), "{file:?} gave {notes:?}");
    }
}

#[test]
fn a_column_is_picked_from_rows_of_unequal_length() {
    for (file, columns) in [
        ("341 11 31\n1105 5 13 17\n", Columns::Numbered(1)),
        ("341,11,31\n1105,5,13,17\n", Columns::Numbered(1)),
        ("n factors\n341 11 31\n1105 5 13 17\n", named("n")),
        ("      n  q\n0   341 11\n1  1105  5\n", named("n")),
    ] {
        read_with(file.as_bytes(), columns, Thousands::Detect).is(&[341, 1105], &[], file);
    }
    let file = "341 x\n97 y\n1 000 003 z\n";
    read_with(file.as_bytes(), Columns::Numbered(1), Thousands::Detect).is(
        &[341, 97],
        &["width"],
        file,
    );
}

#[test]
fn a_doubtful_argument_gets_a_note() {
    for (before, text, told) in [
        (None, "101,103", "as 101103"),
        (None, "2*101,103+1", "as 202207"),
        (None, "-1,500", "as -1500"),
        (None, "97.000", "as 97"),
        (None, "2024-01-02", "as 2021"),
        (None, "1.23457E+11", "as 123457000000"),
        (Some("2^16"), "+1", "of its own"),
        (Some("1"), "003", "of its own"),
    ] {
        assert!(argument_note(before, text).is_some_and(|note| note.contains(told)), "{text}");
    }
    for text in ["101", "1,000,003", "1e6", "2^61-1", "97.0", "oops"] {
        assert_eq!(argument_note(Some("7"), text), None, "{text}");
    }
}
