//! Dockerfiles: from their instructions to scripts, stage by stage.

mod ast;
mod parse;
mod scan;
mod stage;

use std::collections::HashMap;

use chainl::Limits;

use self::ast::{Instruction, Kind, Word};
use self::stage::{Heritage, Stage};
use crate::ast::{Dialect, Found, Language};
use crate::image;

pub(crate) fn find(text: &[u8], limits: Limits) -> Found {
    let (file, faults) = parse::run(text, limits).into_parts();
    let Some(file) = file else { return Found { faults, ..Found::default() } };
    // The backquote is the escape character for the sake of Windows's paths.
    let mut hints_at_windows = file.escape == b'`';
    let mut stage = Stage::new(heritage(&[], b"", hints_at_windows));
    let (mut scripts, mut named) = (Vec::new(), HashMap::new());
    let (mut stage_name, mut has_started) = (None, false);
    for Instruction { is_trigger, kind } in file.instructions {
        match kind {
            _ if is_trigger => stage.add_trigger(kind),
            Kind::Arg(text) if !has_started => {
                hints_at_windows |= image::may_be_windows(text.text())
            }
            Kind::From { flags, image, name } => {
                let left = stage.finish(&mut scripts);
                named.extend(stage_name.map(|name| (name, left)));
                let image = image.as_ref().map_or(&b""[..], Word::text);
                let earlier = named.get(&image.to_ascii_lowercase()).cloned();
                stage = Stage::new(
                    earlier.unwrap_or_else(|| heritage(&flags, image, hints_at_windows)),
                );
                (stage_name, has_started) = (name.map(|it| it.text().to_ascii_lowercase()), true);
            }
            _ => stage.add(kind),
        }
    }
    stage.finish(&mut scripts);
    Found { scripts, comments: file.comments, faults }
}

/// What the name of an image tells.
fn heritage(flags: &[Word], image: &[u8], hints_at_windows: bool) -> Heritage {
    let sh = image::sh_of(image);
    let shell = if flags.iter().map(Word::text).chain([image]).any(image::is_windows) {
        Some(Language::other("cmd"))
    } else {
        let is_unknown = sh.is_none() && (hints_at_windows || image::may_be_windows(image));
        is_unknown.then(|| Dialect::Unknown.into())
    };
    Heritage {
        sh: sh.unwrap_or(Dialect::AnySh),
        shell,
        is_linux: sh.is_some(),
        has_entrypoint: false,
    }
}
