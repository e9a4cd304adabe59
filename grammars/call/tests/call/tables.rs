//! Each row of the method's tables of token types and positional models, and each scheme.

use chainl_call::SemanticType::*;
use chainl_call::{
    Binding, ContextFreeType as Shape, Options, PositionalModel as Position, Scheme, SemanticType,
    Style,
};

use crate::{line, read, with_frob};

const VALUES: [SemanticType; 4] =
    [PosixShortAssignmentValue, X2lktImplicitAssignmentValue, GnuImplicitAssignmentValue, Operand];

#[test]
fn context_free_types() {
    let words = [&VALUES[..], &[HeadlessOption]].concat();
    let rows: [(&str, Shape, bool, &[SemanticType]); 11] = [
        ("-o12", Shape::PosixShortStickyValue, true, &[PosixShortStickyValue]),
        ("--option=v", Shape::GnuExplicitAssignment, true, &[GnuExplicitAssignment]),
        ("-option=v", Shape::X2lktExplicitAssignment, true, &[X2lktExplicitAssignment]),
        ("+option", Shape::X2lktReverseSwitch, true, &[X2lktReverseSwitch]),
        ("--", Shape::PosixEndOfOptions, true, &[PosixEndOfOptions]),
        ("-o", Shape::OneDashLetter, true, &[PosixShortSwitch, PosixShortAssignmentLeftSide]),
        (
            "-opq",
            Shape::OneDashWordAlphanum,
            true,
            &[PosixGroupedShortFlags, X2lktSwitch, X2lktImplicitAssignmentLeftSide],
        ),
        ("-long-option", Shape::OneDashWord, true, &[X2lktSwitch, X2lktImplicitAssignmentLeftSide]),
        ("--option", Shape::TwoDashWord, true, &[GnuSwitch, GnuImplicitAssignmentLeftSide]),
        ("option", Shape::OptWord, false, &words),
        ("/some/file", Shape::Word, false, &VALUES),
    ];
    for (text, shape, is_flag, candidates) in rows {
        assert_eq!(Shape::of(&line(text).arguments()[0]), shape, "{text}");
        assert_eq!(shape.is_option_flag(), is_flag, "{text}");
        assert_eq!(shape.candidates().iter().collect::<Vec<_>>(), candidates, "{text}");
    }
    for text in ["-", "''", "+%s", "+5", "é"] {
        assert_eq!(Shape::of(&line(text).arguments()[0]), Shape::Word, "{text}");
    }
}

#[test]
fn positional_models() {
    let rows = [
        (Position::OptImplicitAssignmentLeftSide, Some((Binding::Right, true, true))),
        (Position::OptImplicitAssignmentValue, Some((Binding::Left, true, false))),
        (Position::StandaloneOptAssignment, Some((Binding::None, true, true))),
        (Position::OptSwitch, Some((Binding::None, true, true))),
        (Position::CommandOperand, Some((Binding::None, false, false))),
        (Position::Unset, None),
    ];
    for (model, row) in rows {
        assert_eq!(model.binding(), row.map(|row| row.0), "{model:?}");
        assert_eq!(model.is_option_part(), row.map(|row| row.1), "{model:?}");
        assert_eq!(model.is_option_flag(), row.map(|row| row.2), "{model:?}");
        assert_eq!(model.is_semantic(), row.is_some(), "{model:?}");
    }
}

#[test]
fn an_unset_model_has_what_all_its_candidates_agree_on() {
    let (flag, word) = (Shape::OneDashLetter.candidates(), Shape::Word.candidates());
    assert_eq!(flag.positional_model(), Position::Unset);
    assert_eq!(
        (flag.binding(), flag.is_option_part(), flag.is_option_flag()),
        (None, Some(true), Some(true))
    );
    assert_eq!(
        (word.binding(), word.is_option_part(), word.is_option_flag()),
        (None, None, Some(false))
    );
}

#[test]
fn semantic_types() {
    let options = with_frob(
        "scheme = ['linux-standard', 'x-toolkit-standard', 'headless']
        options = { '-p, -q, -word, +word, --word, z' = '', '-o, -option, --option=V' = '' }",
    );
    let (left, value) =
        (Position::OptImplicitAssignmentLeftSide, Position::OptImplicitAssignmentValue);
    let (switch, standalone) = (Position::OptSwitch, Position::StandaloneOptAssignment);
    let rows = [
        ("+word", X2lktReverseSwitch, switch),
        ("-p", PosixShortSwitch, switch),
        ("-pq", PosixGroupedShortFlags, switch),
        ("-o", PosixShortAssignmentLeftSide, left),
        ("v", PosixShortAssignmentValue, value),
        ("-ov", PosixShortStickyValue, standalone),
        ("-word", X2lktSwitch, switch),
        ("-option", X2lktImplicitAssignmentLeftSide, left),
        ("v", X2lktImplicitAssignmentValue, value),
        ("-option=v", X2lktExplicitAssignment, standalone),
        ("--word", GnuSwitch, switch),
        ("--option", GnuImplicitAssignmentLeftSide, left),
        ("v", GnuImplicitAssignmentValue, value),
        ("--option=v", GnuExplicitAssignment, standalone),
        ("z", HeadlessOption, switch),
        ("--", PosixEndOfOptions, switch),
        ("-p", Operand, Position::CommandOperand),
    ];
    read(&options, &format!("frob {}", rows.map(|row| row.0).join(" ")), |parsed| {
        let call = parsed.into_result().unwrap();
        assert_eq!(call.tokens().count(), rows.len());
        for (token, (text, semantic, position)) in call.tokens().zip(rows) {
            assert_eq!(token.semantic_type(), Some(semantic), "{text}");
            assert_eq!(token.candidates.positional_model(), position, "{text}");
        }
    });
}

#[test]
fn presets() {
    let styles = [
        ('s', Style::PosixShortSwitch),
        ('g', Style::PosixGroupedShortFlags),
        ('a', Style::PosixShortAssignment),
        ('t', Style::PosixShortStickyValue),
        ('-', Style::PosixEndOfOptions),
        ('L', Style::GnuSwitch),
        ('I', Style::GnuImplicitAssignment),
        ('E', Style::GnuExplicitAssignment),
        ('x', Style::X2lktSwitch),
        ('+', Style::X2lktReverseSwitch),
        ('i', Style::X2lktImplicitAssignment),
        ('e', Style::X2lktExplicitAssignment),
        ('h', Style::HeadlessOption),
    ];
    let rows = [
        ("posix-strict", "sgat-"),
        ("linux-standard", "sgat-LIE"),
        ("linux-explicit", "sgat-LE"),
        ("linux-implicit", "sgat-LI"),
        ("x-toolkit-strict", "-x+ie"),
        ("x-toolkit-standard", "s-x+ie"),
        ("x-toolkit-explicit", "s-x+e"),
        ("x-toolkit-implicit", "s-x+i"),
    ];
    assert_eq!(Scheme::PRESETS.len(), rows.len());
    for (name, expected) in rows {
        let scheme = Scheme::preset(name).expect(name);
        let found: String = styles.iter().filter(|s| scheme.contains(s.1)).map(|s| s.0).collect();
        assert_eq!(found, expected, "{name}");
    }
    read(&Options::default(), "frob word", |parsed| {
        assert_eq!(parsed.tree().unwrap().ambiguous().count(), 0, "headless is not a default");
    });
}
