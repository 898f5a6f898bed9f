"""Sets held as the bits of an integer, in compiled code."""

import numpy as np

from core.backends.jit import inlined

# A power of two leaves a remainder of its own when divided by 67.
_BIT_OF_REMAINDER = np.zeros(67, np.int64)
_BIT_OF_REMAINDER[[(1 << bit) % 67 for bit in range(63)]] = range(63)


@inlined
def lowest_bit(bits: int) -> int:
    return _BIT_OF_REMAINDER[np.uint64(bits & -bits) % np.uint64(67)]  # type: ignore[no-any-return]
