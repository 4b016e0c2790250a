//! Every kind of page, opened in a real browser.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::chromium::Chromium;
use crate::dashboard::{MARKUP, dashboard, repository};
use crate::{expect, xtask};

const REPORTS: [&str; 12] = [
    "sweep --to 1e6",
    "sweep --to 1e8 --exact-rows all --check none",
    "sweep --from 1e17 --dist 1e4",
    "census --to 300",
    "census 97",
    "census 705 --lines",
    "compare --to 3000",
    "compare --sizes --tests column,miller-rabin,strong",
    "pseudoprimes --test fibonacci --to 1e6",
    "pseudoprimes --test fermat --from 1e9 --dist 1e7",
    "pseudoprimes --test bpsw --to 1e4",
    "lucas 705",
];

/// What is wrong with the page at `path`: wide and narrow, light and dark.
fn faults(browser: &mut Chromium, path: &Path) -> Vec<String> {
    let url = format!("file://{}", path.display());
    let mut faults = Vec::new();
    for event in browser.open(&url) {
        let (method, details) = (event["method"].as_str().unwrap_or_default(), &event["params"]);
        let asked = details["request"]["url"].as_str().unwrap_or_default();
        match method {
            "Network.requestWillBeSent" if asked != url && !asked.starts_with("data:") => {
                faults.push(format!("a request for {asked}"));
            }
            "Log.entryAdded" | "Runtime.consoleAPICalled" | "Runtime.exceptionThrown" => {
                faults.push(format!("in the console: {details}"));
            }
            _ => {}
        }
    }
    for (width, scheme) in [(1280, "light"), (360, "dark"), (1280, "dark"), (360, "light")] {
        browser.emulate(width, scheme);
        let found = browser.evaluate(include_str!("faults.js"));
        faults.extend(
            found.as_array().unwrap().iter().map(|fault| format!("{width} px, {scheme}: {fault}")),
        );
    }
    faults
}

#[test]
#[ignore = "needs Chromium: run .ci/pages"]
fn every_page_reads_well_offline_in_chromium() {
    let product = Path::new(env!("CARGO_BIN_EXE_xtask")).with_file_name("pascal-tiling");
    assert!(product.exists(), "test the whole workspace, so that pascal-tiling is built");
    let folder = repository(&[("A", 1.0), (MARKUP, 3.0), ("A", 1.5)]);
    let mut browser = Chromium::start();

    let (json, page) = (folder.path().join(MARKUP), folder.path().join("page.html"));
    for line in REPORTS {
        expect(0, Command::new(&product).args(line.split(' ')).arg("--out").arg(&json));
        expect(0, Command::new(&product).arg("report").arg(&json).arg("--out").arg(&page));
        assert_eq!(faults(&mut browser, &page), [""; 0], "{line}");
        assert!(browser.evaluate("document.body.innerText").as_str().unwrap().contains(MARKUP));
    }
    dashboard(folder.path(), &[]);
    assert_eq!(faults(&mut browser, &folder.path().join("site/index.html")), [""; 0], "dashboard");
    // The project's own runs have the most cases, and the longest names.
    expect(0, xtask().args(["dashboard", "--out"]).arg(folder.path().join("own")));
    assert_eq!(faults(&mut browser, &folder.path().join("own/index.html")), [""; 0], "our runs");

    // The checks can fail.
    fs::write(&page, "<img src='absent.png'><script>broken()</script>").unwrap();
    let found = faults(&mut browser, &page).join("\n");
    for fault in
        ["a request for", "broken is not defined", "there is no plot", "text has become markup"]
    {
        assert!(found.contains(fault), "{fault} is not in {found}");
    }
}
