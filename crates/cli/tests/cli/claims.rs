//! `claims`.

use serde_json::json;

use crate::support::{assert_refused, json, stdout};

#[test]
fn a_documented_refutation_is_no_failure() {
    let document = json("claims --to 12 --threads 1");
    assert_eq!(document["schema"], "pascal-tiling/claims/1");
    let claims = document["results"]["claims"].as_array().unwrap();
    assert!(claims.iter().all(|claim| claim["cases"].as_u64() > Some(0)));
    let (refuted, holding): (Vec<_>, Vec<_>) =
        claims.iter().partition(|claim| claim["status"] == "refuted");
    assert!(holding.iter().all(|it| it["status"] == "holds" && it["counterexample"].is_null()));
    assert_eq!(refuted.len(), 1);
    let detail = "M = 3, r = 1: Y(2, 2, 2) ≡ 0 (mod 9)";
    assert_eq!(refuted[0]["counterexample"], json!({"n": 9, "cell": [2, 2, 2], "detail": detail}));
    assert_eq!(json("claims --to 12 --threads 3")["results"], document["results"]);
}

#[test]
fn our_statements_are_told_apart_from_the_papers() {
    let document = json("claims --to 3");
    let claims = document["results"]["claims"].as_array().unwrap();
    let (papers, ours) = claims.split_at(claims.len() - 6);
    assert!(papers.iter().all(|claim| claim["source"] == "paper"));
    assert!(ours.iter().all(|claim| claim["source"] == "ours" && claim["status"] == "holds"));
    let text = stdout("claims --to 3");
    let (before, after) = text.split_once("These are ours, and not the paper's.").unwrap();
    assert_eq!((before.matches("ours-").count(), after.matches("ours-").count()), (0, 6));
}

#[test]
fn below_its_counterexample_a_false_statement_holds() {
    assert!(stdout("claims --to 8").contains(" hold, 0 refuted"));
}

#[test]
fn refuses_a_bound_out_of_range() {
    assert_refused("claims --to 2", "from 3 to 500");
    assert_refused("claims --to 1e9", "from 3 to 500");
}

#[test]
fn a_claim_with_no_case_is_not_said_to_hold() {
    let text = crate::support::stdout("claims --to 3");
    let corners = text.lines().find(|line| line.starts_with("9.7-corners")).unwrap();
    assert!(
        corners.contains("untried") && text.contains("with no case up to this bound"),
        "{text}"
    );
}
