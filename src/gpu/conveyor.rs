//! Brings rows to the host in chunks. One chunk is computed while the one before it comes back.

use super::card::Card;
use super::memory::Memory;
use super::staging::Staging;
use crate::context::{Context, Task, lock};
use crate::error::Result;
use crate::storage::{Shape, Window};
use std::sync::{Arc, Mutex};

/// The most bytes in one chunk. A launch of this size fills any card, and is soon over.
const CHUNK_BYTES: usize = 8 << 20;
/// With a multiple of so many rows in a chunk, each warp's stores start on a 32-byte sector.
const WARP: usize = 32;

/// A card, and the staging buffers that its last conveyor has left. Pinning memory is slow.
#[derive(Clone)]
pub(super) struct Gpu {
    pub(super) card: Arc<Card>,
    spare: Arc<Mutex<Vec<Staging>>>,
}

impl Gpu {
    pub(super) fn open() -> Result<Self> {
        Ok(Self {
            card: Card::open()?,
            spare: Arc::default(),
        })
    }
}

/// Where a kernel is to write a chunk.
pub(super) struct Berth {
    pub(super) stream: usize,
    /// The addresses of the rows, and of their layout.
    pub(super) rows: u64,
    pub(super) columns: u64,
}

pub(super) struct Conveyor<'a> {
    gpu: &'a Gpu,
    /// The rows that no chunk has been started for.
    window: Window<'a>,
    /// The most rows in a chunk, and where each of its columns starts.
    capacity: usize,
    offsets: Vec<usize>,
    widths: Vec<usize>,
    layout: Memory,
    /// One of each for each stream.
    chunks: [Memory; 2],
    staging: Vec<Staging>,
    /// The stream of the chunk that is on its way, and its rows' final place.
    in_flight: Option<(usize, Window<'a>)>,
    task: Arc<Task>,
}

impl<'a> Conveyor<'a> {
    /// One that will fill a window. Its progress is called `doing`.
    pub(super) fn new(
        context: &Context,
        gpu: &'a Gpu,
        shape: &Shape,
        window: Window<'a>,
        doing: &'static str,
    ) -> Result<Self> {
        let card = &gpu.card;
        let fitting = CHUNK_BYTES.min(card.room(4 * CHUNK_BYTES)? / 4) / shape.row_bytes();
        let capacity = (fitting / WARP * WARP)
            .max(8)
            .min(window.len().max(1).next_multiple_of(WARP));
        let bytes = capacity * shape.row_bytes();
        let offsets = shape.offsets(capacity);
        let chunk = || Memory::new(card, bytes, "a chunk of rows");
        let staging = || {
            lock(&gpu.spare)
                .pop()
                .filter(|spare| spare.bytes >= bytes)
                .unwrap_or_else(|| Staging::new(card, bytes))
        };
        Ok(Self {
            gpu,
            capacity,
            layout: Memory::with_layout(card, &offsets, shape.widths())?,
            offsets,
            widths: shape.widths().to_vec(),
            chunks: [chunk()?, chunk()?],
            staging: vec![staging(), staging()],
            in_flight: None,
            task: context.task(doing, Some(window.len() as f64)),
            window,
        })
    }

    /// The most rows that the next chunk may have. It is 0 once the window is accounted for.
    pub(super) fn next_len(&self) -> usize {
        self.capacity.min(self.window.len())
    }

    /// Has `launch` queue the kernel for the next `len` rows, and takes in the chunk before them.
    pub(super) fn send(
        &mut self,
        len: usize,
        launch: impl FnOnce(Berth) -> Result<()>,
    ) -> Result<()> {
        assert!(len <= self.next_len());
        let stream = self.in_flight.as_ref().map_or(0, |(stream, _)| 1 - stream);
        let chunk = &self.chunks[stream];
        launch(Berth {
            stream,
            rows: chunk.address,
            columns: self.layout.address,
        })?;
        let staged = self.staging[stream].start();
        for (&offset, &width) in self.offsets.iter().zip(&self.widths) {
            // SAFETY: the staging buffer is as large as the chunk. It is next touched by `receive`
            // or by its drop, which both wait first.
            unsafe { chunk.start_reading(stream, offset, len * width, staged.add(offset)) }?;
        }
        let earlier = self.in_flight.replace((stream, self.window.take(len)));
        self.receive(earlier)
    }

    fn receive(&mut self, chunk: Option<(usize, Window<'a>)>) -> Result<()> {
        let Some((stream, window)) = chunk else {
            return Ok(());
        };
        self.gpu.card.wait(stream)?;
        self.task.advance(window.len() as u64);
        let staged = self.staging[stream].start();
        for (column, &offset) in window.columns.into_iter().zip(&self.offsets) {
            let cells = column.into_bytes().0;
            // SAFETY: `send` has had these bytes copied there, and the copy is over.
            cells.copy_from_slice(unsafe {
                std::slice::from_raw_parts(staged.add(offset), cells.len())
            });
        }
        Ok(())
    }

    /// Takes in the last chunk.
    pub(super) fn finish(mut self) -> Result<()> {
        assert_eq!(
            self.window.len(),
            0,
            "the kernels must produce every row that was counted"
        );
        let last = self.in_flight.take();
        self.receive(last)?;
        *lock(&self.gpu.spare) = self.staging;
        Ok(())
    }
}
