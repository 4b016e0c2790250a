use pascal_classical::Kind;
use pascal_classical::Test;

fn match_test(it: Test) {
    match it {
        Test::Frobenius => {}
        Test::ExtraStrongLucas => {}
        Test::Catalan => {}
        _ => {}
    }
}

fn match_kind(it: Kind) {
    match it {
        Kind::Frobenius => {}
        Kind::ExtraStrongLucas => {}
        Kind::Catalan => {}
        _ => {}
    }
}
