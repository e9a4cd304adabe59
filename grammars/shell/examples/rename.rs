//! Renames a variable wherever a script names it. All other bytes stay.
//!
//! ```sh
//! cargo run -q -p chainl-shell --example rename OLD NEW < old.sh > new.sh
//! ```

use std::error::Error;
use std::io::{self, Read, Write};

use chainl_shell::chainl::text::{Position, Unit, backquote};
use chainl_shell::index::Index;

fn main() -> Result<(), Box<dyn Error>> {
    let [old, new] = &Vec::from_iter(std::env::args().skip(1))[..] else {
        return Err("usage: rename OLD NEW < SCRIPT".into());
    };
    let mut source = Vec::new();
    io::stdin().read_to_end(&mut source)?;
    let parsed = chainl_shell::parse(&source).into_result();
    let tree = parsed.map_err(|error| error.with_source("input", &source))?;
    Ok(io::stdout().write_all(&rename(&tree.index(), old, new)?)?)
}

pub(crate) fn rename(index: &Index<'_>, old: &str, new: &str) -> Result<Vec<u8>, Box<dyn Error>> {
    let is_in_name = |it: char| it.is_ascii_alphanumeric() || it == '_';
    if !new.starts_with(|first: char| !first.is_ascii_digit()) || !new.chars().all(is_in_name) {
        return Err(format!("{} is not the name of a variable", backquote(new)).into());
    }
    let place = |offset| {
        let Position { line, column } = index.lines().position(offset, Unit::Chars);
        format!("{}:{}", line + 1, column + 1)
    };
    if let Some(taken) = index.variables().iter().find(|it| it.name == new) {
        return Err(format!("{}: `{new}` is in use already", place(taken.span.start)).into());
    }
    let uses = Vec::from_iter(index.variables().iter().filter(|it| it.name == old));
    if uses.is_empty() {
        return Err(format!("the script has no variable {}", backquote(old)).into());
    }

    let mut editor = index.editor();
    for found in uses {
        if index.tree().text(found.span) != old {
            return Err(
                format!("{}: the name is written in pieces", place(found.span.start)).into()
            );
        }
        // A use is only the name, so `$`, braces, quotes and subscripts need no care.
        editor.replace(found.span, new)?;
        if found.is_guess {
            eprintln!("{}: renamed, but check that this is the variable", place(found.span.start));
        }
    }
    Ok(editor.apply()?)
}
