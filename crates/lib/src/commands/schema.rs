//! The JSON Schema of each kind of document.

use pascal_classical::PrimalityTest;
use pascal_report::schema::{names, of};

use crate::Result;
use crate::choice::named;

/// The JSON Schema of the document that `command` prints, or of a `checkpoint`. For `test` and `list`,
/// it is that of one record.
///
/// ```
/// assert_eq!(pascal_tiling::schema("census")?["title"], "pascal-tiling/census/1");
/// # Ok::<(), pascal_tiling::Error>(())
/// ```
///
/// # Errors
/// If there is no such kind of document.
pub fn schema(command: &str) -> Result<serde_json::Value> {
    let name = named("document", command, names().map(|name| (name, name)))?;
    let mut schema = of(name).unwrap_or_default();
    // The formats do not know the table of tests. A comparison may also have a user's own.
    if name == "pseudoprimes" {
        let names = PrimalityTest::searched().map(PrimalityTest::name);
        schema["properties"]["test"]["enum"] = names.collect();
    } else if name == "compare" {
        let names = PrimalityTest::compared().map(PrimalityTest::name);
        schema["$defs"]["Score"]["properties"]["name"]["examples"] = names.collect();
    }
    Ok(schema)
}
