//! `report`. The script .ci/pages opens the pages in a browser.

mod compare;
mod sweep;

use std::fs::{self, File};

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::formats::fixture;
use crate::support::{assert_refuses, command, json, success};

/// A quick run of each command that has a page.
const KINDS: [&str; 6] = [
    "sweep --to 1e4 --exact-rows all",
    "census --to 30 --grid 4",
    "compare --to 700 --tests fermat,fibonacci,column",
    "pseudoprimes --test fermat --to 2000",
    "lucas 35",
    "claims --to 3",
];

fn page_of_bytes(name: &str, bytes: &[u8]) -> String {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join(name), bytes).unwrap();
    success(command("report --out page.html").arg(name).current_dir(&folder));
    fs::read_to_string(folder.path().join("page.html")).unwrap()
}

fn page(document: &Value) -> String {
    page_of_bytes("report.json", document.to_string().as_bytes())
}

/// A row of a table, from its first cell on.
fn row(cells: &[&str]) -> String {
    format!("<tr><td>{}</td>", cells.join("</td><td>"))
}

/// With plain spaces in place of those that never end a line.
fn plain(text: &str) -> String {
    text.replace(['\u{A0}', '\u{202F}'], " ")
}

/// The sentences with which the page opens.
fn answer(page: &str) -> String {
    let (_, rest) = page.split_once("<p class=\"answer").unwrap();
    plain(rest.split(['>', '<']).nth(1).unwrap())
}

#[track_caller]
fn assert_holds(page: &str, texts: &[&str]) {
    let page = plain(page);
    for text in texts {
        assert!(page.contains(text), "the page lacks {text}");
    }
}

/// Replaces each value in `document` for which `change` gives another.
fn alter(document: &mut Value, change: &mut impl FnMut(&Value) -> Option<Value>) {
    match document {
        Value::Object(fields) => {
            let values = fields.iter_mut().filter(|(name, _)| *name != "schema");
            values.for_each(|(_, value)| alter(value, change));
        }
        Value::Array(items) => items.iter_mut().for_each(|item| alter(item, change)),
        leaf => *leaf = change(leaf).unwrap_or_else(|| leaf.clone()),
    }
}

#[test]
fn a_census_tells_the_kinds_of_number_apart() {
    let page = page(&json("census --to 35"));
    let kinds = [
        ("7", "prime"),
        ("9", "prime power"),
        ("35", "product of two primes"),
        ("12", "other composite"),
    ];
    for (n, kind) in kinds {
        assert_holds(&page, &[&format!("<tr><td>{n}</td><td class=\"words\">{kind}</td>")]);
    }
    assert_holds(&page, &["<td>360</td><td>0.5714</td>", "class=\"ramp\""]);
}

#[test]
fn a_census_of_one_number_has_no_plot_of_one_dot_and_says_if_it_pools() {
    let (whole, pooled) = (page(&json("census 35")), page(&json("census 705 --grid 200")));
    assert_eq!(
        answer(&whole),
        "35 is composite: 360 of the 630 cells (57.1%) are counterexamples."
    );
    assert_eq!(whole.matches("<svg").count(), 1);
    assert!(pooled.contains("pooled into 128 × 128") && !whole.contains("pool"));
}

#[test]
fn every_kind_of_page_opens_with_its_answer() {
    for line in KINDS {
        assert_holds(&page(&json(line)), &["</h1><p class=\"answer"]);
    }
}

#[test]
fn pseudoprimes_show_their_parameters_and_factors() {
    let mut document = json("pseudoprimes --test fermat --from 1100 --to 1200");
    document["bases"] = json!([2, 3]);
    document["results"]["pseudoprimes"][0]["factors"] = json!([5, 13, 17]);
    let fermat = page(&document);
    assert_eq!(answer(&fermat), "Just one composite of this range passes the test: 1105.");
    assert_holds(&fermat, &["(fermat, bases 2 and 3)", "5 × 13 × 17"]);
    let mut document = json("pseudoprimes --test lucas --to 330");
    (document["p"], document["q"]) = (1.into(), (-1).into());
    assert_holds(&page(&document), &["(lucas, P = 1, Q = −1)"]);
}

#[test]
fn pseudoprimes_are_counted_at_round_bounds() {
    let page = page(&json("pseudoprimes --test fermat --to 1e6"));
    assert_holds(
        &page,
        &[&row(&["10000", "22"]), &row(&["1000000", "245"]), &row(&["341", "11", "0", "31"])],
    );
}

#[test]
fn a_lucas_diagonal_shows_its_counts_and_its_terms() {
    let whole = page(&json("lucas 705"));
    let counts =
        ["<dd>79</dd>", "<dt>Different residues, besides 0</dt><dd>16</dd>", "<dd>digit-walk</dd>"];
    assert_holds(&whole, &counts);
    assert_holds(&whole, &["<svg", &row(&["2", "3", "235"]), &row(&["47", "375", "328"])]);
    assert_holds(&whole, &[&row(&["3", "235", "20"]), "it is a Fibonacci pseudoprime"]);
    let unlisted = page(&json("lucas 705 --terms none"));
    assert_holds(&unlisted, &counts);
    assert_holds(&unlisted, &["Other terms may be N/q too"]);
    let old = success(command("report").arg(fixture("lucas", ".json")));
    assert!(old.contains("<dd>term-ratio</dd>") && !old.contains("Different residues"));
}

#[test]
fn the_claims_page_keeps_ours_apart_from_the_papers() {
    let page = page(&json("claims --to 9"));
    let (papers, ours) = page.split_once("Our statements, which are not the paper's").unwrap();
    assert_holds(papers, &["2.3-ii", "refuted for N = 9"]);
    assert_holds(
        &answer(&page),
        &["refuted 1 of the", ": 8.2-multinomial.", "9.7-corners is known"],
    );
    assert_holds(papers, &["fails later, for N = 143"]);
    assert_eq!(page.matches("<tr class=\"alarm\">").count(), 2);
    assert!(ours.contains("ours-valuation") && !papers.contains("ours-"));
    let old = success(command("report").arg(fixture("claims", ".json")));
    assert!(old.contains("2.3-ii") && !old.contains("Our statements"));
}

#[test]
fn numbers_above_2_to_the_53_are_exact() {
    let page = page(&json("pseudoprimes --test strong --from 3825123056546413001 --dist 100"));
    assert_holds(
        &page,
        &[&row(&["3825123056546413051", "149491"]), "bound x − 3 825 123 056 546 413 001"],
    );
}

#[test]
fn a_million_rows_give_a_small_page() {
    // Made up, but consistent: the rows from 2^20 on, which are all in one octave.
    let (first, last, n) = (1_u64 << 20, (1 << 20) + 999_999, 2_048_575_u64.pow(2));
    let count = |row: u64| 1 + row * row % 9973;
    let composites: u64 = (first..=last).map(count).sum();
    let mut document = json("sweep --to 4 --exact-rows 1e7 --check none");
    document["range"]["to"] = n.into();
    document["results"] = json!({
        "tested": n - 1, "primes": n - 1 - composites, "composites": composites, "by_row": "rows",
        "by_octave": [{"from": first, "to": 2 * first - 1, "count": composites}],
        "deepest": {"n": n, "i": last, "j": 0, "residue": last},
    });
    let rows = (first..=last).map(|row| format!(r#"{{"row":{row},"count":{}}}"#, count(row)));
    let rows = format!("[{}]", rows.collect::<Vec<_>>().join(","));
    let page =
        page_of_bytes("big.json", document.to_string().replace("\"rows\"", &rows).as_bytes());
    assert!(page.len() < 1 << 20, "{} bytes", page.len());
    assert_holds(&page, &["of 1 000 000 rows", "<td>2048575</td>"]);
}

#[test]
fn markup_in_a_string_or_a_file_name_shows_as_text() {
    for line in KINDS {
        let mut document = json(line);
        // Any other string must be a name that we know.
        alter(&mut document["run"], &mut |value| {
            value.is_string().then(|| "\"><img src=x>".into())
        });
        let page = page_of_bytes("&lt;.json", document.to_string().as_bytes());
        assert!(!page.contains("<img"), "{line}");
        assert_holds(&page, &["&quot;&gt;&lt;img src=x&gt;", "&amp;lt;.json"]);
    }
}

#[test]
fn absurd_figures_give_a_page_or_a_refusal() {
    let (folder, mut rng) = (TempDir::new().unwrap(), fastrand::Rng::with_seed(8));
    for (line, original) in KINDS.map(|line| (line, json(line))) {
        for _ in 0..12 {
            let mut document = original.clone();
            alter(&mut document, &mut |value| match value {
                _ if rng.u8(..4) > 0 => None,
                value if value.is_u64() => {
                    rng.choice([0, 1, u64::from(u32::MAX), u64::MAX]).map(Value::from)
                }
                value if value.is_f64() => rng.choice([0.0, -1.0, 1e-300, 1e300]).map(Value::from),
                _ => None,
            });
            fs::write(folder.path().join("r.json"), document.to_string()).unwrap();
            let output = command("report r.json").current_dir(&folder).output().unwrap();
            let refused = String::from_utf8_lossy(&output.stderr).contains("damaged");
            assert!(output.stdout.ends_with(b"</html>") || refused, "{line}: {document}");
        }
    }
}

#[test]
fn a_re_encoded_file_and_stdin_give_the_same_page() {
    let text = serde_json::to_string_pretty(&json(KINDS[0])).unwrap();
    let redirected = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    let utf16: Vec<u8> = redirected.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let expected = page_of_bytes("standard input", text.as_bytes());
    assert_eq!(page_of_bytes("standard input", &utf16), expected);

    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, text).unwrap();
    assert_eq!(success(command("report -").stdin(File::open(&file).unwrap())), expected);
}

#[test]
fn a_file_with_no_page_is_refused_and_the_old_page_stays() {
    let folder = TempDir::new().unwrap();
    let (input, old) = (folder.path().join("r.json"), folder.path().join("r.html"));
    fs::write(&old, "old").unwrap();
    let refuses = |line, cause| assert_refuses(command(line).current_dir(&folder), cause);
    refuses("report r.json --out r.html", "r.json: ");
    for (text, cause) in [
        ("n,verdict\n", "r.json: not a pascal-tiling document"),
        (r#"{"name": "other"}"#, "not a pascal-tiling document"),
        (r#"{"schema": "pascal-tiling/sweep/2"}"#, "newer schema"),
        (r#"{"schema": "pascal-tiling/sweep/1"}"#, "damaged"),
        (r#"{"schema": "pascal-tiling/matrix/1"}"#, "a \"matrix\" document has no page"),
    ] {
        fs::write(&input, text).unwrap();
        refuses("report r.json --out r.html", cause);
    }
    refuses("report r.json --out ./r.json", "the page would replace r.json");
    assert_eq!(fs::read_to_string(old).unwrap(), "old");
}
