//! "Did you mean ...?"

/// The name nearest to a mistyped word, or `None` when nothing is near.
///
/// ```
/// assert_eq!(chainl::suggest("-nmae", ["-name", "-type"]), Some("-name"));
/// assert_eq!(chainl::suggest("-banana", ["-name", "-type"]), None);
/// ```
pub fn suggest<'n>(
    typed: impl AsRef<[u8]>,
    names: impl IntoIterator<Item = &'n str>,
) -> Option<&'n str> {
    let typed = str::from_utf8(typed.as_ref()).ok().filter(|typed| typed.len() <= 64)?;
    let distances = names.into_iter().map(|name| (strsim::osa_distance(typed, name), name));
    let (distance, nearest) = distances.min_by_key(|(distance, _)| *distance)?;
    (distance <= typed.len() / 3).then_some(nearest)
}
