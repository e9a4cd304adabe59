//! Model files.

use chainl::CommandLine;
use chainl_call::{Model, Options, Parsed};

use crate::fuzz::assert_diagnostics_render;

/// Diagnostics render, and a valid model is written as a file that reads back, and reads calls.
pub fn check(data: &[u8]) {
    check_model(Model::from_toml(data), data);
}

pub(super) fn check_model(parsed: Parsed<Model>, source: &[u8]) {
    assert_diagnostics_render(parsed.diagnostics(), source);
    assert_eq!(parsed.tree().is_none(), parsed.has_errors());
    let Ok(model) = parsed.into_result() else { return };
    let written = model.to_string();
    let again = Model::from_toml(&written);
    assert_eq!(again.tree(), Some(&model), "{written}\n{:?}", again.diagnostics());

    let options = Options::default().with_model(model.clone());
    let mut words = vec![model.name()];
    for command in [&model].into_iter().chain(model.subcommands().take(1)) {
        words.extend((command != &model).then(|| command.name()));
        words.extend(command.options().iter().flat_map(|option| option.names()).take(8));
    }
    words.extend(["a=b", "c", "-x", "$d"]);
    super::call::check_line(&options, &CommandLine::new(words), 0);
}
