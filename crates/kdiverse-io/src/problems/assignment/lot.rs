//! The lot and the draw. Both are part of the stored formats, and anyone can check them with `sha256sum`.

use rayon::prelude::*;
use sha2::{Digest, Sha256};

use crate::Names;

/// For each name, the first eight bytes of the SHA-256 of `SEED:KIND:NAME`, as a number.
fn ticket(seed: u64, kind: &str) -> impl Fn(&str) -> u64 + Sync {
    let start = Sha256::new_with_prefix(format!("{seed}:{kind}:"));
    move |name| {
        let digest = start.clone().chain_update(name).finalize();
        digest[..8].iter().fold(0, |number, &byte| number << 8 | u64::from(byte))
    }
}

/// A ticket for each name.
pub(super) fn tickets(seed: u64, kind: &str, names: &Names) -> Vec<u64> {
    let (all, ticket) = ((0..names.len() as u32).into_par_iter().with_min_len(1 << 14), ticket(seed, kind));
    all.map(|index| ticket(&names.get(index))).collect()
}

/// Which of k solutions is drawn, from 0.
pub(super) fn drawn(seed: u64, k: usize) -> Option<usize> {
    Some(ticket(seed, "draw")(&k.to_string()).checked_rem(k as u64)? as usize)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The values are those of `printf '0:person:Ana' | sha256sum`, and so on.
    #[test]
    fn the_lot_and_the_draw_never_change() {
        let names = Names::verbatim(["Ana", "Zoë"]);
        assert_eq!(tickets(0, "person", &names), [0xb119_eca2_db89_6129, 0x1775_9f52_989d_8cfb]);
        assert_eq!(ticket(u64::MAX, "place")("Ana"), 0x52f1_4513_e112_532a);
        assert_eq!([drawn(2027, 10), drawn(7, 1000), drawn(7, 0)], [Some(5), Some(516), None]);
    }
}
