# The C side of the names in bits.py.

from ube.kernel cimport Int


cdef extern from *:
    int __builtin_clzll(unsigned long long) nogil
    int __builtin_ctzll(unsigned long long) nogil


cdef inline Int bit(Int member) noexcept nogil:
    return <Int>1 << member


cdef inline Int lowest(Int members) noexcept nogil:
    return __builtin_ctzll(members)


cdef inline Int highest(Int members) noexcept nogil:
    return 63 - __builtin_clzll(members)


# The compiler's own count is a slow call unless it may assume a newer processor.
cdef inline Int size(Int members) noexcept nogil:
    cdef unsigned long long sums = members - (members >> 1 & 0x5555555555555555LL)
    sums = (sums & 0x3333333333333333ULL) + (sums >> 2 & 0x3333333333333333ULL)
    sums = sums + (sums >> 4) & 0x0F0F0F0F0F0F0F0FULL
    sums += sums >> 8
    sums += sums >> 16
    return sums + (sums >> 32) & 127
