//! What holds for any script.

use chainl::testing::assert_diagnostics_render;
use chainl_sed::{Dialect, Options, parse_with};
use proptest::prelude::*;
use proptest::sample::select;

const PIECES: &str = r"s/ s/a/ /e y/ / / \ \ { } ; ! , 0 1 $ ~ I a e b : p w # & [ ] [: :] - * \( \) \{ \1 \c \x5c \U é";

fn script() -> impl Strategy<Value = Vec<u8>> {
    let pieces = PIECES.split(' ').chain([" ", "\n"]).map(|piece| piece.as_bytes().to_vec());
    let any_byte = any::<u8>().prop_map(|byte| vec![byte]);
    let piece = prop_oneof![9 => select(Vec::from_iter(pieces)), 1 => any_byte];
    prop::collection::vec(piece, 0..16).prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(2000))]

    #[test]
    fn any_bytes_give_a_tree_with_sound_spans(source in script(), extended: bool, posix: bool) {
        let dialect = if posix { Dialect::Posix } else { Dialect::Gnu };
        let options = Options::default().with_dialect(dialect).with_extended_regex(extended);
        let parsed = parse_with(&source, &options);
        assert_diagnostics_render(parsed.diagnostics(), &source);
        // Each fault is worded by this grammar.
        prop_assert!(parsed.diagnostics().iter().all(|it| it.code().starts_with("sed::")));
        let script = parsed.tree().unwrap();
        #[cfg(feature = "serde")]
        chainl::testing::assert_spans_nest(script, source.len());
        for run in script.runs() {
            prop_assert!(run.span.contains(run.command.span_of(0..run.command.text().len())));
        }
    }
}
