//! The source of every draw that is given no seed of its own.

use crate::host::Host;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// What a script needs to repeat the draws of one input.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Draws {
    /// They began with this seed, which the user never gave.
    FromSeed(u64),
    /// They began with the user's own `seed`.
    Seeded,
    /// They went on from those of earlier inputs.
    Continued,
}

#[derive(Default)]
pub(crate) struct Chance {
    stream: Option<ChaCha8Rng>,
    /// The seed of the next stream, if it is not to be a fresh one.
    next_seed: Option<u64>,
    draws: Option<Draws>,
}

impl Chance {
    pub(super) fn stream(&mut self, host: &dyn Host) -> &mut ChaCha8Rng {
        let stream = self.stream.get_or_insert_with(|| {
            let seed = self.next_seed.take().unwrap_or_else(|| host.fresh_seed());
            self.draws.get_or_insert(Draws::FromSeed(seed));
            ChaCha8Rng::seed_from_u64(seed)
        });
        self.draws.get_or_insert(Draws::Continued);
        stream
    }

    /// Makes the later draws repeatable.
    pub(super) fn seed(&mut self, seed: u64) {
        self.stream = Some(ChaCha8Rng::seed_from_u64(seed));
        self.draws.get_or_insert(Draws::Seeded);
    }

    /// The draws since this was last asked, if there were any.
    pub(crate) fn take_draws(&mut self) -> Option<Draws> {
        self.draws.take()
    }

    /// After draws that no script will repeat, this makes the next ones begin with a seed that a
    /// script can give. It comes from the stream, so a seeded run stays repeatable.
    pub(crate) fn start_again(&mut self) {
        if let Some(mut stream) = self.stream.take() {
            self.next_seed = Some(stream.random());
        }
    }
}
