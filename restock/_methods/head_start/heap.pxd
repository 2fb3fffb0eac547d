cimport cython

ctypedef long long Index


@cython.final
cdef class Heap:
    cdef double[::1] costs
    cdef Index[::1] entries
    cdef Index room, size, stacked
    cdef readonly Index levels

    cdef bint is_empty(self) noexcept nogil

    cdef void stack(self, Index entry) noexcept nogil

    cdef void push(self, double cost, Index entry, bint wins_ties) noexcept nogil

    @cython.locals(newest=Index)
    cdef Index pop(self) noexcept nogil

    @cython.locals(cheapest=Index, hole=Index, child=Index)
    cdef inline Index _pop_root(self) noexcept nogil

    @cython.locals(parent=Index, rises=bint)
    cdef inline void _rise(self, Index hole, double cost, Index entry, bint wins_ties) noexcept nogil

    cdef inline void _move(self, Index source, Index target) noexcept nogil
