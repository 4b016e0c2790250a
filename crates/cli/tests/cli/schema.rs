//! Each command's real output, held against its schema.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use serde_json::{Value, json};

use crate::support::{assert_refused, command, stdout, success};

/// Between them they give every optional field. They run in this order, in one folder.
const LINES: &[&str] = &[
    "sweep --to 300 --exact-rows all --check sample --out sweep.json",
    "sweep --to 3 --shard 0/9",
    "census 9 --lines",
    "census --to 9 --shard 1/2",
    "pseudoprimes --test fermat --to 600 --out fermat.json",
    "pseudoprimes --test fibonacci --to 800",
    "pseudoprimes --test lucas --p 1 --q -1 --to 800 --factors",
    "compare --sizes --tests strong,lucas --base 3 --p 1 --q 2",
    "merge sweep.json",
    "merge fermat.json",
    "verify sweep.json fermat.json",
    "compare --to 400",
    "compare --from 1e18 --dist 3 --tests triangle,strong",
    "claims --to 9",
    "matrix X 4",
    "matrix S 80 --exact --square",
    "simplex U 4 --dim 3 --exact",
    "lucas 15 --exact",
    "entry X 91 7 0",
    "binomial 5 3 --mod 9",
    "test 1 91 97",
    "list --to 4",
];

/// The places where `document` breaks the schema `name`. A field that the schema does not describe
/// counts too, although a reader is to allow it.
fn faults(name: &str, document: &Value) -> Option<String> {
    fn close(schema: &mut Value) {
        if schema.get("properties").is_some() {
            schema["additionalProperties"] = false.into();
        }
        match schema {
            Value::Object(fields) => fields.values_mut().for_each(close),
            Value::Array(items) => items.iter_mut().for_each(close),
            _ => {}
        }
    }
    let mut schema: Value = stdout(&format!("schema {name}")).parse().unwrap();
    close(&mut schema);
    let (mut compiler, mut schemas) = (boon::Compiler::new(), boon::Schemas::new());
    compiler.add_resource("urn:test:schema", schema).unwrap();
    let index = compiler.compile("urn:test:schema", &mut schemas).unwrap();
    schemas.validate(document, index).err().map(|error| format!("{error:#}"))
}

#[test]
fn every_document_fits_its_schema() {
    let folder = tempfile::tempdir().unwrap();
    let mut covered = BTreeSet::from(["checkpoint"]);
    for line in LINES {
        let name = line.split(' ').next().unwrap();
        let printed = success(command(line).arg("--json").current_dir(&folder));
        for document in serde_json::Deserializer::from_str(&printed).into_iter() {
            assert_eq!(faults(name, &document.unwrap()), None, "{line}");
            covered.insert(name);
        }
    }
    // The command itself is no primality test, so its audit fails, and has every field.
    for numbers in ["--count 5", "--from 4 --to 5"] {
        let mut audit = command(&format!("audit {numbers} --json --"));
        let printed =
            audit.args([env!("CARGO_BIN_EXE_pascal-tiling"), "?"]).output().unwrap().stdout;
        assert_eq!(faults("audit", &serde_json::from_slice(&printed).unwrap()), None);
        covered.insert("audit");
    }
    success(command("census --to 9 --checkpoint c").current_dir(&folder));
    let checkpoint = fs::read_to_string(folder.path().join("c")).unwrap();
    assert_eq!(faults("checkpoint", &checkpoint.parse().unwrap()), None);
    assert_eq!(covered, pascal_report::schema::names().collect());
}

#[test]
fn a_schema_lists_the_tests_of_the_table() {
    let schema = |name: &str| stdout(&format!("schema {name}")).parse::<Value>().unwrap();
    let searched: Vec<_> = pascal_tiling::pseudoprimes::tests().collect();
    assert_eq!(schema("pseudoprimes")["properties"]["test"]["enum"], json!(searched));
    let compared: Vec<_> = pascal_tiling::compare::tests().collect();
    let name = &schema("compare")["$defs"]["Score"]["properties"]["name"];
    assert_eq!((&name["examples"], &name["type"]), (&json!(compared), &json!("string")));
}

#[test]
fn every_command_that_prints_json_has_a_schema() {
    let completions = stdout("completions fish");
    let lines = completions.lines().filter(|line| line.contains(" -l json "));
    let commands = lines.map(|line| line.split_once("_using_subcommand ").unwrap().1);
    let mut commands: BTreeSet<_> = commands.filter_map(|rest| rest.split('"').next()).collect();
    commands.insert("checkpoint");
    assert_eq!(commands, pascal_report::schema::names().collect());
    assert_eq!(stdout("schema"), stdout("schema sweep"));
    assert_refused("schema draw", "pseudoprimes");
}

#[test]
fn the_files_of_the_first_release_fit_the_schemas() {
    for file in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures")).unwrap()
    {
        let path = file.unwrap().path();
        if path.extension().is_some_and(|ending| ending == "json" || ending == "checkpoint") {
            let document: Value = fs::read_to_string(&path).unwrap().parse().unwrap();
            let name = document["schema"].as_str().unwrap().split('/').nth(1).unwrap();
            assert_eq!(faults(name, &document), None, "{}", path.display());
        }
    }
}

#[test]
fn a_wrong_document_does_not_fit() {
    let sweep = crate::support::json("sweep --to 30");
    assert!(faults("census", &sweep).is_some());
    for (field, wrong) in [("primes", json!(-1)), ("tested", json!("29")), ("novel", json!(1))] {
        let mut altered = sweep.clone();
        altered["results"][field] = wrong;
        assert!(faults("merge", &altered).is_some(), "{field}");
    }
}
