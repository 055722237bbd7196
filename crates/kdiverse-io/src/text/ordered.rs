//! Making parts on all threads, and joining them one at a time in their order.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

/// The state that the threads share. It is locked only briefly: never while making or joining.
struct Queue<Part, Join> {
    claimed: usize,
    joined: usize,
    waiting: BTreeMap<usize, Part>,
    spare: Vec<Part>,
    /// Absent while a thread is using it.
    join: Option<Join>,
    has_failed: bool,
}

impl<Part: Default, Join> Queue<Part, Join> {
    fn claim(&mut self, count: usize) -> Option<(usize, Part)> {
        (!self.has_failed && self.claimed < count).then(|| {
            self.claimed += 1;
            (self.claimed - 1, self.spare.pop().unwrap_or_default())
        })
    }

    /// The next part in order with the right to join it, if it is ready and no other thread has that right.
    fn next_to_join(&mut self) -> Option<(Join, Part)> {
        self.join.as_ref()?;
        let part = self.waiting.remove(&self.joined)?;
        self.joined += 1;
        Some((self.join.take()?, part))
    }
}

/// Calls `make` for each index below `count`, and `join` on the results in order. Gives up once either does.
///
/// Parts are reused, so `make` must clear its part first. Each thread has its own scratch.
pub(crate) fn make_in_order<Scratch: Default, Part: Default + Send>(
    count: usize,
    make: impl Fn(usize, &mut Scratch, &mut Part) -> Option<()> + Sync,
    join: impl FnMut(&mut Part) -> Option<()> + Send,
) -> Option<()> {
    let (waiting, spare, join) = (BTreeMap::new(), Vec::new(), Some(join));
    let queue = Mutex::new(Queue { claimed: 0, joined: 0, waiting, spare, join, has_failed: false });
    let lock = || queue.lock().unwrap_or_else(PoisonError::into_inner);
    // Each of these unlocks before its caller goes on.
    let (claim, next_to_join) = (|| lock().claim(count), || lock().next_to_join());
    let work = || {
        let mut scratch = Scratch::default();
        while let Some((index, mut part)) = claim() {
            make(index, &mut scratch, &mut part)?;
            lock().waiting.insert(index, part);
            while let Some((mut join, mut part)) = next_to_join() {
                join(&mut part)?;
                let mut queue = lock();
                queue.join = Some(join);
                queue.spare.push(part);
            }
        }
        Some(())
    };
    let run = || {
        if work().is_none() {
            lock().has_failed = true;
        }
    };
    if count > 1 {
        rayon::in_place_scope(|scope| {
            (1..rayon::current_num_threads().min(count)).for_each(|_| scope.spawn(|_| run()));
            run();
        });
    } else {
        run();
    }
    (!lock().has_failed).then_some(())
}
