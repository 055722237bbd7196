//! A title's own word on which end of its scale is best, as in "Rank (5 = best)" or "From 1 (worst)".

use crate::text::number::whole;
use crate::text::table::words;

const LINKS: [&str; 4] = ["is", "being", "means", "for"];
const FILLERS: [&str; 3] = ["the", "your", "my"];
const GOOD: [&str; 8] = ["best", "better", "top", "most", "highest", "first", "favourite", "favorite"];
const BAD: [&str; 5] = ["worst", "worse", "least", "lowest", "last"];

/// Whether higher is better, if the title says so outright.
pub(super) fn is_higher_better(title: &str) -> Option<bool> {
    if !title.contains(['=', ' ']) {
        return None;
    }
    let mut words = words(&title.replace('=', " is ").replace(" 1 (", " 1 is "));
    words.retain(|word| !FILLERS.contains(&word.as_str()));
    words.windows(3).filter(|phrase| LINKS.contains(&phrase[1].as_str())).find_map(|phrase| {
        let is_high_end = match phrase[0].as_str() {
            "higher" | "high" => true,
            "lower" | "low" => false,
            number => whole(number)? > 1,
        };
        let is_good = GOOD.contains(&phrase[2].as_str());
        (is_good || BAD.contains(&phrase[2].as_str())).then_some(is_high_end == is_good)
    })
}
