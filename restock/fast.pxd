cimport cython

from restock._methods.order cimport Bands, SmallIndex

ctypedef long long Index

cdef double _INF


@cython.final
cdef class _Scan:
    cdef double[::1] near
    cdef Index lines, reach, margin, stride

    @cython.locals(shown=Index, squared=Index, last_squared=Index, last_y=Index,
                   index=Index, held=Index, y=Index,
                   x=Index, line=Index, best=double, ys=SmallIndex[::1], xs=SmallIndex[::1])
    cdef void finish(self, Bands band, double[::1] values, double[::1] results,
                     bint adds) noexcept nogil

    @cython.locals(centre=Index, slot=Index)
    cdef inline void _show(self, Index y, Index x, double cost) noexcept nogil

    cdef inline Index _slot(self, Index y, Index x) noexcept nogil


@cython.final
cdef class _SlidingMinima:
    cdef Index width, reach
    cdef double[::1] ring, recent
    cdef Index[::1] cursor

    cdef inline double own(self, Index line) noexcept nogil

    cdef inline double seen(self, Index line) noexcept nogil

    @cython.locals(slot=Index, first=Index, is_waiting=bint)
    cdef inline void push(self, Index line, Index step, double own, double seen) noexcept nogil

    cdef inline void _end_lap(self, Index first, Index slot, double own, double seen) noexcept nogil


@cython.final
cdef class _Offers:
    cdef Index bits
    cdef double[::1] to_block, to_line

    @cython.locals(two_blocks=Index, first_block=Index, stop_block=Index, block=Index)
    cdef inline void give(self, Index start, Index stop, double cost) noexcept nogil

    @cython.locals(block=Index, cost=double)
    cdef inline double take(self, Index line) noexcept nogil

    @cython.locals(line=Index)
    cdef inline void _give_each(self, Index start, Index stop, double cost) noexcept nogil


@cython.final
cdef class _Bookings:
    cdef Index count, mask
    cdef double[:, ::1] costs
    cdef Index[:, ::1] last_steps
    cdef Index[::1] head, tail, until
    cdef double[::1] best

    @cython.locals(tail=Index)
    cdef inline void add(self, Index line, Index last_step, double cost) noexcept nogil

    @cython.locals(cost=double)
    cdef inline double least(self, Index line, Index step) noexcept nogil

    cdef inline void _copy_head(self, Index line) noexcept nogil


@cython.final
cdef class _Lines:
    cdef Index count, reach, held
    cdef Index[::1] done, held_lines
    cdef double[::1] held_costs
    cdef _SlidingMinima minima
    cdef _Offers offers
    cdef _Bookings bookings

    cdef inline void step(self, Index line, double cost, double seen, bint is_record) noexcept nogil

    @cython.locals(index=Index)
    cdef inline void release(self, _Lines crossing) noexcept nogil

    @cython.locals(record_step=Index, entry_step=Index, last_line=Index, stop=Index,
                   first_unready=Index)
    cdef inline void _pass_on(self, Index line, double cost, _Lines crossing) noexcept nogil

    cdef inline Index count_ready(self, Index line) noexcept nogil


@cython.locals(index=Index, r=Index, c=Index, squared=Index, last_squared=Index, north=double,
               west=double, best=double, cost=double)
cdef void _sweep(_Lines rows, _Lines cols, Bands band, double[::1] values, double[::1] results,
                 bint adds) noexcept nogil

@cython.locals(height=Index, width=Index, values=double[::1], results=double[::1], bands=Bands,
               is_short=bint, scan=_Scan, rows=_Lines, cols=_Lines, until_pause=Index, index=Index)
cdef _pass(double[:, ::1] grid, Index reach, Index farthest, bint adds)

@cython.locals(route=list, here=Index, squared=Index, best=double, best_squared=Index,
               best_r=Index, best_c=Index, next_report=Index, y=Index, x=Index)
cpdef tuple _route(const double[:, ::1] costs, Index reach, Index r, Index c)
