//! `chainl explain`

use std::io::{self, Write};

use chainl::Limits;
use chainl::text::Encoding;
use clap::Args;
use serde_json::json;

use crate::input::full_name;
use crate::models::ModelFiles;
use crate::output::{self, Format, Verdict};
use crate::script::Script;

/// List every command that a script, Dockerfile or workflow could run, through wrappers and nested scripts
#[derive(Debug, Args)]
#[command(after_help = "Example:\n  chainl explain -c 'sudo find /tmp -empty | xargs rm -v'")]
pub(crate) struct Explain {
    #[command(flatten)]
    models: ModelFiles,

    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,

    #[command(flatten)]
    script: Script,
}

impl Explain {
    pub(crate) fn run(self, limits: Limits) -> io::Result<Verdict> {
        let unread = (self.format == Format::Json).then(|| {
            json!({
                "complete": false, "understood": false, "commands": [], "unresolved": [],
                "doubts": [], "assignments": [], "redirections": [],
            })
        });
        let name = self.script.file().map(full_name).unwrap_or_default();
        let options = match self.models.load_for_scripts(limits)? {
            Ok(options) => options.with_file_name(&name),
            Err(bad) => return bad.report(unread),
        };
        let mut input = self.script.read(limits)?;
        // The library reads UTF-8 after a byte-order mark, so that its spans are those of the file.
        let is_utf8 =
            matches!(Encoding::of(&input.bytes), Encoding::Plain | Encoding::Utf8WithMark);
        let refusal = match is_utf8 || name.as_os_str().is_empty() {
            true => input.too_large.take(),
            false => input.decode_unless_script(&name).err(),
        };
        if let Some(error) = &refusal {
            let errors = std::slice::from_ref(error);
            return match unread {
                Some(body) => output::print_json(errors, body),
                None => output::report(&input, errors),
            };
        }
        let parsed = chainl_explain::parse_with(&input.bytes, &options);
        if self.format == Format::Json {
            return output::print_json(parsed.diagnostics(), parsed.tree());
        }
        if let Some(explanation) = parsed.tree() {
            let outline = explanation.outline().with_color(output::wants_color(&io::stdout()));
            output::print(|out| write!(out, "{outline}"))?;
        }
        output::report(&input, parsed.diagnostics())
    }
}
