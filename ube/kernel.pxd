# The C side of the names in kernel.py.

ctypedef long long Int
ctypedef long long[::1] Row
ctypedef int[::1] NarrowRow
ctypedef unsigned char[::1] Bytes
ctypedef const unsigned char[::1] Text
