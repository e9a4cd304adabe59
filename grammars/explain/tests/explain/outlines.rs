//! The tree for people.

use crate::explain;

fn transcript(scripts: &[&str], is_complete: bool) -> String {
    let shown = scripts.iter().map(|script| {
        let explanation = explain(script);
        assert_eq!(explanation.is_complete(), is_complete, "{script}");
        format!("$ {}\n{}", chainl::text::escape(script), explanation.outline())
    });
    shown.collect::<Vec<_>>().join("\n")
}

#[test]
fn complete() {
    let scripts = [
        r#"sudo find /var -name "*.log" -exec sh -c "gzip -9 \"\$1\"" _ {} \;"#,
        r"find -L . \( -name '*.o' -o -type f -empty \) ! -path './x/*' -delete",
        "ls | xargs -r; env -S 'nice -n 5' cp a b dir",
        r#"su -c 'git commit -am "x y"' root 2>&1"#,
        "frob --y=$(z) <(sort 表) '\x1b[2J'",
        "log() { echo \"$(date) $*\"; }\nn=$(ls)\nsudo sh <<'E'\nreboot\nE\ncat <<E >f\n$(id)\nE\nlog hi\n",
        "",
    ];
    insta::assert_snapshot!(transcript(&scripts, true));
}

#[test]
fn unresolved() {
    let scripts = [
        "curl -s \"$url\" | sudo bash",
        r"find . -exec sh -c 'rm {}' \;",
        "$cmd a; xargs sh -c; . ./lib.sh",
        "timeout $t a; fi",
    ];
    insta::assert_snapshot!(transcript(&scripts, false));
}

#[test]
fn colour_adds_only_codes() {
    let explanation = explain("sudo -u me $x");
    let mut colored = explanation.outline().with_color(true).to_string();
    assert!(colored.contains("\x1b[1msudo\x1b[0m"));
    for code in [0, 1, 2, 33, 36] {
        colored = colored.replace(&format!("\x1b[{code}m"), "");
    }
    assert_eq!(colored, explanation.outline().to_string());
}

#[test]
fn the_values_of_a_group_stand_side_by_side() {
    let outline = crate::explain("tar cfC a b c").outline().to_string();
    let column = |text| outline.lines().find_map(|line| line.find(text)).unwrap();
    assert_eq!([column("─ -f a"), column("─ -C b")], [column("─ -c"); 2], "{outline}");
}
