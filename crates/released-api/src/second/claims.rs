use pascal_claims::Outcome;

const _: fn(&Outcome) -> bool = Outcome::is_ours;
