//! The JSON Schema of each kind of document.
//!
//! They are derived from the types, but kept as files, so that the command is built without schemars.
//! A test holds the files against the types.

use serde_json::{Value, json};

use crate::json::schema_name;

const DIALECT: &str = "https://json-schema.org/draft/2020-12/schema";

/// The commands whose documents have shards and checkpoints, and merge.
const MERGEABLE: [&str; 3] = ["sweep", "census", "pseudoprimes"];

macro_rules! kept_as_files {
    ($($command:literal: $type:ty,)+) => {
        const FILES: &[(&str, &str)] =
            &[$(($command, include_str!(concat!("../schemas/", $command, ".json"))),)+];

        #[cfg(all(test, feature = "schemars"))]
        fn derived() -> Vec<(&'static str, schemars::Schema)> {
            use crate::*;
            vec![$(($command, schemars::schema_for!($type)),)+]
        }
    };
}

kept_as_files! {
    "sweep": Document<sweep::Sweep>,
    "census": Document<census::Census>,
    "pseudoprimes": Document<pseudoprimes::Pseudoprimes>,
    "compare": Document<compare::Compare, compare::Timings>,
    "audit": Document<audit::Audit, audit::Timings>,
    "claims": Document<claims::Claims>,
    "matrix": Document<matrix::Answered<matrix::Matrix, matrix::Rows>>,
    "simplex": Document<matrix::Answered<matrix::Simplex, matrix::Cells>>,
    "lucas": Document<matrix::Answered<lucas::Lucas, lucas::Results>>,
    "entry": Document<matrix::WideEntry>,
    "binomial": Document<matrix::WideBinomial>,
    "verify": Document<verify::Verify>,
    "test": record::Evidence,
}

/// The names that [`of`] knows: each command that prints JSON, and `checkpoint`.
pub fn names() -> impl Iterator<Item = &'static str> {
    FILES.iter().map(|&(command, _)| command).chain(["list", "merge", "checkpoint"])
}

/// The schema of what the command `name` prints. For `test` and `list`, that is of one line.
pub fn of(name: &str) -> Option<Value> {
    match name {
        "list" => of("test"),
        "merge" => {
            Some(json!({"$schema": DIALECT, "title": "A merged report", "oneOf": mergeable()?}))
        }
        "checkpoint" => checkpoint(),
        _ => FILES.iter().find(|&&(command, _)| command == name)?.1.parse().ok(),
    }
}

/// Each has an `$id`, so that its references still lead to its own definitions.
fn mergeable() -> Option<Vec<Value>> {
    let embedded = |command| {
        let mut schema = of(command)?;
        schema["$id"] = format!("urn:pascal-tiling:{command}").into();
        Some(schema)
    };
    MERGEABLE.into_iter().map(embedded).collect()
}

fn checkpoint() -> Option<Value> {
    let pending = json!({
        "description": "The numbers still to do, ascending. Empty once the run has finished.",
        "type": "array",
        "items": of("sweep")?["$defs"]["Range"],
    });
    let document = json!({"description": "The report of all the others.", "oneOf": mergeable()?});
    Some(json!({
        "$schema": DIALECT,
        "title": schema_name("checkpoint"),
        "type": "object",
        "required": ["schema", "crc32", "state"],
        "properties": {
            "schema": {"const": schema_name("checkpoint")},
            "crc32": {"description": "Of the text of `state`.", "type": "integer", "minimum": 0},
            "state": {
                "type": "object",
                "required": ["pending", "document"],
                "properties": {"pending": pending, "document": document},
            },
        },
    }))
}

#[cfg(all(test, feature = "schemars"))]
mod tests {
    use std::{env, fs};

    use super::*;

    #[test]
    fn the_files_are_what_the_types_give() {
        for (command, schema) in derived() {
            let mut schema = Value::from(schema);
            if let Some(field) = schema.pointer_mut("/properties/schema") {
                field["const"] = schema_name(command).into();
                schema["title"] = schema_name(command).into();
            }
            if env::var_os("UPDATE_SCHEMAS").is_some() {
                let path = format!("{}/schemas/{command}.json", env!("CARGO_MANIFEST_DIR"));
                fs::write(path, format!("{schema:#}\n")).unwrap();
            } else {
                let remedy = "UPDATE_SCHEMAS=1 cargo test --package pascal-report";
                assert!(of(command) == Some(schema), "{command} has changed: run `{remedy}`");
            }
        }
    }
}
