// The paper's enumerator, in three steps. src/gpu/lex.rs launches them.
//
// A wave is a run of consecutive slices, of `steps` candidates each. Every candidate has an entry:
// its first `width` coefficients, which are all that can be non-zero, and then the fields below.
// Word w of entry s of a slice is at (s * (width + FIELDS) + w) * stride + slice, so that
// neighbouring threads touch neighbouring words.

enum Field {
    ROWS_SO_FAR,  // The rows of the slice, up to and including this candidate's.
    BLOCK_START,  // Where its block is in the memo.
    BLOCK_FOLD,   // In a folded memo, the first coefficient is this less the stored one.
    FIELDS
};

// nextCandidate and nextCandidateDynamic, a slice to a thread. src/factor/paper/step.rs is their twin.
// Each slice's first candidate is there already, and the wave ends after `candidates` of them.
// Without a memo, memo_index is null. memo_fold is the first step of a folded memo, and otherwise 0.
//
// Every branch is the same for all threads, so a warp never splits.
extern "C" __global__ void next_candidates(u64* entries, u64 slices, u64 stride, u64 steps, u64 width, u64 depth,
                                           u64 d, u64* slice_rows, u64 candidates, const u64* generators, u64 n,
                                           const Block* memo_index, u64 memo_unit, u64 memo_top, u64 memo_fold) {
    u64 slice = thread_number();
    if (slice >= slices) return;
    u64* entry = entries + slice;
    u64 rows = 0;
    for (u64 step = 0;; step++) {
        // `next` is one past the rightmost non-zero coefficient before the last, and `kept` is the
        // value up to there, with that coefficient lowered.
        u64 value = 0, next = 0, kept = 0;
#pragma unroll 1
        for (u64 j = 0; j < width; j++) {
            u64 coefficient = entry[j * stride], generator = generators[j];
            value += coefficient * generator;
            bool may_fall = (coefficient > 0) & (j + 1 < d);
            next = may_fall ? j + 1 : next;
            kept = may_fall ? value - generator : kept;
        }

        // A candidate that falls short of n leaves the rest to the memo. One that is valid by itself
        // takes the memo's block of 0, which is a row of zeros.
        u64* fields = entry + width * stride;
        bool fits = (slice * steps + step < candidates) & (value <= n);
        u64 rest = fits ? n - value : 0;
        u64 len = fits;
        if (memo_index) {
            u64 element = rest / memo_unit;
            Block block = memo_index[element];
            len = fits & (element * memo_unit == rest) ? block.len : 0;
            fields[BLOCK_START * stride] = block.start;
            if (memo_fold) fields[BLOCK_FOLD * stride] = element / memo_fold;
        }
        rows += len;
        fields[ROWS_SO_FAR * stride] = rows;
        if (step + 1 == steps) break;

        u64 p = n - kept, generator = generators[next];
        bool from_memo = (memo_index != 0) & (next == depth) & (p <= memo_top);
        u64 raised = ((from_memo ? 0 : p) + generator - 1) / generator;
        u64* successor = fields + FIELDS * stride;
#pragma unroll 1
        for (u64 j = 0; j < width; j++) {
            u64 lowered = entry[j * stride] - (j + 1 == next);
            successor[j * stride] = j < next ? lowered : j == next ? raised : 0;
        }
        entry = successor;
    }
    slice_rows[slice] = rows;
}

// Adds to each number those that lie 1 to `terms` - 1 times `reach` before it. With reach 1, terms,
// terms * terms and so on, that gives running totals (Hillis and Steele, 1986).
extern "C" __global__ void add_earlier(u64* sums, const u64* numbers, u64 count, u64 reach, u64 terms) {
    u64 at = thread_number();
    if (at >= count) return;
    u64 sum = 0;
#pragma unroll 1
    for (u64 back = 0; back < terms * reach; back += reach) {
        u64 number = numbers[back <= at ? at - back : at];
        sum += back <= at ? number : 0;
    }
    sums[at] = sum;
}

// The first of `count` running totals that exceeds `rank`, which one does. It takes the total before
// that from `rank`. Every thread makes the same number of probes.
__device__ inline u64 part_holding(u64& rank, const u64* totals, u64 count, u64 stride) {
    u64 part = 0, before = 0;
#pragma unroll 1
    while (count > 1) {
        u64 half = count / 2, total = totals[(part + half - 1) * stride];
        before = total <= rank ? total : before;
        part += total <= rank ? half : 0;
        count -= half;
    }
    rank -= before;
    return part;
}

// Writes row_count rows of a wave from first_row on, a row to a thread. `slice_ends` has the running
// totals of the slices' rows. Without a memo, memo_rows is null.
extern "C" __global__ void write_rows(const u64* entries, u64 slices, u64 stride, u64 steps, u64 width, u64 depth,
                                      u64 d, const u64* slice_ends, const u8* memo_rows, const Column* memo_columns,
                                      u64 memo_fold, u8* rows, const Column* columns, u64 first_row, u64 row_count) {
    u64 row = thread_number();
    if (row >= row_count) return;
    u64 rank = first_row + row, entry_words = (width + FIELDS) * stride;
    const u64* entry = entries + part_holding(rank, slice_ends, slices, 1);
    entry += part_holding(rank, entry + (width + ROWS_SO_FAR) * stride, steps, entry_words) * entry_words;
    const u64* fields = entry + width * stride;

    u64 source = memo_rows ? fields[BLOCK_START * stride] + rank : 0;
#pragma unroll 1
    for (u64 j = 0; j < d; j++) {
        u64 cell = j < width ? entry[j * stride] : 0;
        if (memo_rows && j >= depth) {
            u64 stored = load(memo_rows, memo_columns[j - depth], source);
            cell += memo_fold && j == depth ? fields[BLOCK_FOLD * stride] - stored : stored;
        }
        store(rows, columns[j], row, cell);
    }
}
