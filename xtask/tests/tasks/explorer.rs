//! `explorer` on a machine that lacks its tools. .ci/explorer tests what it builds.

use std::fs;
use std::os::unix::fs::symlink;

use crate::{expect, xtask};

#[test]
fn a_missing_tool_is_named_with_the_way_to_get_it() {
    let tools = tempfile::tempdir().unwrap();
    let site = tools.path().join("site");
    let refusal = || {
        let mut task = xtask();
        task.args(["explorer", "--out"]).arg(&site).env("PATH", tools.path()).env_remove("RUSTC");
        expect(2, &mut task)
    };
    assert!(refusal().contains("needs Node.js 20 or later, with npm"));

    // Each starts, and what this compiler prints is no folder.
    for name in ["node", "npm", "rustc"] {
        symlink("/bin/echo", tools.path().join(name)).unwrap();
    }
    assert!(refusal().contains("run `rustup target add wasm32-unknown-unknown`"));
    assert!(!fs::exists(&site).unwrap());
}
