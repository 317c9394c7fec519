// The one translation unit behind numsg.ptx. After any change here, run kernels/build_ptx.py.
//
// The kernels use no shared memory, barriers or atomics, and no thread reads what another thread of
// the same launch writes. That is what lets the tests interpret the PTX, a warp at a time in any order.
// Every parameter is 8 bytes wide, so the host passes them as one array of words.

#include "columns.cuh"
#include "lex.cu"
#include "memo.cu"
#include "rank.cu"
