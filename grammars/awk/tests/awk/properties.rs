//! What holds for any input.

use chainl::testing::{assert_diagnostics_render, assert_spans_nest};
use chainl_awk::{Dialect, Options, parse_with};
use proptest::prelude::*;

use crate::cases;

fn assert_well_behaved(source: &[u8]) {
    for dialect in [Dialect::Gnu, Dialect::Posix] {
        let parsed = parse_with(source, &Options::default().with_dialect(dialect));
        assert_diagnostics_render(parsed.diagnostics(), source);
        let Some(program) = parsed.tree() else { continue };
        let places = program.runs().into_iter().map(|run| run.span).chain(program.unread());
        assert!(places.into_iter().all(|span| program.span.contains(span)));
        if !parsed.has_errors() {
            assert_spans_nest(program, source.len());
            assert!(program.walk().map(|node| node.span().start).is_sorted());
        }
    }
}

#[test]
fn every_start_of_a_case_is_well_behaved() {
    for source in cases(include_str!("ok.txt")) {
        (0..=source.len()).for_each(|end| assert_well_behaved(&source.as_bytes()[..end]));
    }
}

const PIECES: &str = "a f( system( ( ) [ ] { } ; , \n $ ++ - ! / /= = < > | |& && ? : :: ~ @ @/ \
    \" \\ \r # _ 0x 1 [: in getline length print if else do while for switch case default function BEGIN é";

fn piece() -> impl Strategy<Value = Vec<u8>> {
    let pieces = Vec::from_iter(PIECES.split(' ').chain([" "; 12]).map(Vec::from));
    prop_oneof![20 => prop::sample::select(pieces), 1 => any::<u8>().prop_map(|byte| vec![byte])]
}

proptest! {
    #[test]
    fn any_pieces_are_well_behaved(pieces in prop::collection::vec(piece(), 0..16)) {
        assert_well_behaved(&pieces.concat());
        assert_well_behaved(&[b"{ ", &pieces.concat()[..], b" }"].concat());
    }
}
