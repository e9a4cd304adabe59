//! Model files as the release 83aa713 had them. They must open whole, and mean the same.

use std::path::Path;

use chainl_call::{Model, Options};

use crate::nested::assert_runs;

#[test]
fn the_files_of_a_release_keep_their_meaning() {
    let mut options = Options::default().with_built_in_models(false);
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/call/released");
    for entry in folder.read_dir().unwrap() {
        let file = std::fs::read_to_string(entry.unwrap().path()).unwrap();
        let parsed = Model::from_toml(&file);
        assert_eq!(parsed.diagnostics(), [], "{file}");
        let model = parsed.into_result().unwrap();
        let written = model.to_string();
        assert!(written.starts_with("version = 1\n"), "{written}");
        assert_eq!(written.matches("\n\"").count(), file.matches("\n\"").count(), "{written}");
        assert_eq!(Model::from_toml(&written).into_result().unwrap(), model);
        options = options.with_model(model);
    }
    assert_runs(
        &options,
        "env -u a -S A=1~rm x => A=1 rm x
        flock lock -c rm => Unspecified: rm
        sed 1erm =>
        ssh -o proxycommand=nc -o User=a host rm x => Unspecified: nc; Unspecified: rm x
        su -c rm root => Unspecified: rm
        xargs -I % rm % => rm % <%>
        xargs => echo ...",
    );
}
