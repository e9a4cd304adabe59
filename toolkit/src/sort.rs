//! One sort for all the lists that are not worth their own. Each use of the standard sort is
//! compiled anew, and takes as long as a large production does.

/// Sorts `items` by two numbers each. Equal ones keep their order.
pub fn sort_by_pair<T>(items: &mut [T], key: impl FnMut(&T) -> (u32, u32)) {
    if items.len() > 1 {
        let swaps = swaps_to_sort(&mut items.iter().map(key));
        swaps.into_iter().enumerate().for_each(|(place, from)| items.swap(place, from));
    }
}

/// For each place from the first on, where its item stands once the places before it are filled.
fn swaps_to_sort(keys: &mut dyn Iterator<Item = (u32, u32)>) -> Vec<usize> {
    let mut sorted = Vec::from_iter(keys.zip(0_usize..));
    sorted.sort_unstable();
    let mut swaps = Vec::with_capacity(sorted.len());
    for (place, (_, mut from)) in sorted.into_iter().enumerate() {
        // An item that stood at an earlier place has been swapped away from there.
        while from < place {
            from = swaps[from];
        }
        swaps.push(from);
    }
    swaps
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    proptest! {
        #[test]
        fn it_agrees_with_the_standard_stable_sort(mut items: Vec<(bool, u8, u8)>) {
            let key = |item: &(bool, u8, u8)| (u32::from(item.0), u32::from(item.1 % 4));
            let mut expected = items.clone();
            expected.sort_by_key(key);
            super::sort_by_pair(&mut items, key);
            prop_assert_eq!(items, expected);
        }
    }
}
