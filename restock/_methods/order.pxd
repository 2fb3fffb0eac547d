cimport cython

ctypedef long long Index
ctypedef unsigned int SmallIndex


@cython.final
cdef class Bands:
    cdef readonly Index size, radius
    cdef readonly SmallIndex[::1] rows, cols
    cdef Index lines, length, limit, thickness
    cdef Index[::1] start, stop
    cdef SmallIndex[::1] across, along, bins

    @cython.locals(low=Index, high=Index, shift=Index)
    cpdef bint advance(self) noexcept nogil

    @cython.locals(stop=Index, y=Index)
    cdef void _cut(self, Index high) noexcept nogil

    @cython.locals(index=Index, place=Index, y=Index, x=Index)
    cdef void _sort_into_bins(self, Index low, Index shift, Index count) noexcept nogil

    @cython.locals(index=Index, place=Index, y=Index, x=Index)
    cdef void _sort_within_bins(self) noexcept nogil

    cdef inline void _put(self, Index place, Index y, Index x) noexcept nogil

    @cython.locals(y=Index, x=Index)
    cdef inline Index _squared(self, Index place) noexcept nogil
