//! Help texts.

use chainl_call::Model;

/// Whatever is read from a help text holds up as a model from a file does.
pub fn check(data: &[u8]) {
    super::model::check_model(Model::from_help("frob", data), data);
}
