//! Which dialects take a command, and the spellings that the help offers.

use chainl_find::Dialect::{Bfs, Bsd, FreeBsd, Gnu, MacOs, Posix};
use chainl_find::{Dialect, Options, Portability, codes};

use crate::{line, parse_in};

fn portability(text: &str) -> Portability {
    Portability::of(line(text).arguments(), &Options::default())
}

#[test]
fn the_dialects_are_those_without_an_error() {
    for (text, expected) in [
        (". -name a", Dialect::ALL),
        (". -not -name a", &[Gnu, Bsd, FreeBsd, MacOs, Bfs]),
        ("-name a", &[Gnu, Bfs]),
        ("-files0-from list", &[Gnu, Bfs]),
        (". -writable", &[Gnu, FreeBsd, Bfs]),
        ("-sx . -acl", &[Bsd, FreeBsd, MacOs]),
        (". -nmae a", &[]),
    ] {
        assert_eq!(portability(text).dialects(), expected, "{text}");
    }
}

#[test]
fn objections_leave_out_what_the_chosen_dialect_says_too() {
    let portability = portability(". -name a/b -type f,l");
    let objections =
        |dialect| Vec::from_iter(portability.objections(dialect).iter().map(|it| it.code()));
    assert_eq!(objections(MacOs), [codes::IGNORED_TEXT]);
    assert_eq!(objections(Posix), [codes::OTHER_DIALECT]);
    assert_eq!([objections(Gnu), objections(Bfs)], [[""; 0]; 2]);
}

#[test]
fn a_warning_is_an_objection_where_the_effect_differs() {
    for text in [". -perm /000", ". -printf %z"] {
        assert_eq!(portability(text).objections(FreeBsd).len(), 1, "{text}");
    }
    assert_eq!(portability(". -perm -000").objections(FreeBsd), []);
}

/// The first piece of code in the help of the first error.
fn offered(dialect: Dialect, text: &str) -> Option<String> {
    let error = parse_in(dialect, text).into_result().unwrap_err();
    error.help()?.split('`').nth(1).map(str::to_owned)
}

#[test]
fn the_help_spells_out_an_operand() {
    for (dialect, text, expected) in [
        (MacOs, ". -perm /6000", r"\( -perm -4000 -o -perm -2000 \)"),
        (MacOs, ". -perm /o+w", "-perm -002"),
        (MacOs, ". -perm -=640", "-perm -640"),
        (MacOs, ". -size +3w", "-size +6c"),
        (MacOs, ". -size -3b", "-size -3"),
        (MacOs, ". -atime -.5", "-amin -720"),
        (MacOs, "-empty", "find . ..."),
        (Gnu, ". -mtime +1h30m", "-mmin +90"),
        (Gnu, ". -depth 2", "-mindepth 2 -maxdepth 2"),
        (Gnu, ". -d +1", "-mindepth 2"),
        (Gnu, ". -depth -3", "-maxdepth 2"),
        (MacOs, ". -mtime +1.5", "-mmin +3600"),
        (MacOs, ". -regextype egrep", "-E"),
        (Gnu, "-xP .", "-xdev"),
        (Posix, ". -type p,s", r"\( -type p -o -type s \)"),
    ] {
        assert_eq!(offered(dialect, text).as_deref(), Some(expected), "{text}");
    }
    for (dialect, text) in [
        (Gnu, ". -mtime +10s"),
        (Posix, ". -mtime +1h"),
        (Gnu, ". -acl"),
        (MacOs, ". -mtime .5"),
        (MacOs, ". -xtype f"),
        (MacOs, ". -regextype sed"),
        (Posix, ". -mindepth 2"),
    ] {
        assert_eq!(offered(dialect, text), None, "{text}");
    }
}

#[test]
fn what_the_help_offers_for_a_primary_is_taken() {
    let primaries = "-executable|-readable|-writable|-printf x|-fprint f|-fprint0 f|-fls f|-ls|-rm|\
        -delete|-empty|-xtype l|-maxdepth 1|-mindepth 1|-mmin 1|-newermt now|-mnewer f|-wholename a|\
        -uid 0|-gid 0|-hidden|-nohidden|-exclude -name a|-true|-false|-d";
    for primary in primaries.split('|') {
        let text = format!(". {primary}");
        let refusing =
            Dialect::ALL.iter().filter(|&&dialect| parse_in(dialect, &text).has_errors());
        assert_ne!(refusing.clone().count(), 0, "{text}");
        for &dialect in refusing {
            let spelling = offered(dialect, &text).unwrap_or_else(|| panic!("{dialect}: {text}"));
            let instead = format!(". {}", spelling.replace(['\\', '\''], ""));
            assert!(!parse_in(dialect, &instead).has_errors(), "{dialect}: {instead}");
        }
    }
}
