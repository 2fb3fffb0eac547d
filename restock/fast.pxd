cimport cython

ctypedef long long Index

cdef double _INF


@cython.locals(values=double[::1], index=Index)
cdef double[::1] _read(const double[:, ::1] grid, Index[::1] rs, Index[::1] cs, Index size)

@cython.locals(index=Index)
cdef inline void _write(double[:, ::1] grid, Index[::1] rs, Index[::1] cs, double[::1] values,
                        Index start, Index stop) noexcept

@cython.locals(written=Index, here=Index, last_r=Index, index=Index, r=Index, c=Index,
               best=double)
cdef void _scan(double[:, ::1] costs, Index[::1] rs, Index[::1] cs, double[::1] values,
                Index reach)

@cython.locals(square=double, east=double, south=double, i=Index, j=Index,
               above=Index, below=Index, left=Index, right=Index)
cdef inline double _box_minimum(double[:, ::1] costs, Index r, Index c, Index reach) noexcept


@cython.final
cdef class _SlidingMinima:
    cdef Index width
    cdef double[::1] ring, recent
    cdef Index[::1] cursor

    cdef inline double own(self, Index line) noexcept

    cdef inline double seen(self, Index line) noexcept

    @cython.locals(slot=Index, first=Index)
    cdef inline void push(self, Index line, double own, double seen) noexcept


@cython.final
cdef class _Offers:
    cdef Index bits
    cdef double[::1] to_block, to_line

    @cython.locals(first=Index, last=Index, block=Index)
    cdef inline void give(self, Index start, Index stop, double cost) noexcept

    @cython.locals(block=Index, cost=double)
    cdef inline double take(self, Index line) noexcept

    @cython.locals(line=Index)
    cdef inline void _lower(self, Index start, Index stop, double cost) noexcept


@cython.final
cdef class _Bookings:
    cdef Index count, mask
    cdef double[:, ::1] costs
    cdef Index[:, ::1] last_steps
    cdef Index[::1] head, tail, until
    cdef double[::1] best

    @cython.locals(tail=Index)
    cdef inline void add(self, Index line, Index last_step, double cost) noexcept

    @cython.locals(cost=double)
    cdef inline double least(self, Index line, Index step) noexcept

    cdef inline void _copy_head(self, Index line) noexcept


@cython.final
cdef class _Lines:
    cdef Index count, reach, held
    cdef Index[::1] done, held_lines
    cdef double[::1] held_costs
    cdef _SlidingMinima minima
    cdef _Offers offers
    cdef _Bookings booked

    cdef inline void step(self, Index line, double cost, double seen, bint is_record) noexcept

    @cython.locals(index=Index, line=Index, cost=double, stop=Index, first_step=Index,
                   arrived=Index)
    cdef inline void release(self, _Lines crossing) noexcept


@cython.final
cdef class _Sweep:
    cdef _Lines rows, cols

    @cython.locals(rows=_Lines, cols=_Lines, index=Index, r=Index, c=Index,
                   here=Index, north=double, west=double, best=double, cost=double)
    cpdef void finish(self, Index[::1] rs, Index[::1] cs, double[::1] values)


@cython.locals(route=list, here=Index, there=Index, best=double, closest=Index,
               next_r=Index, next_c=Index, y=Index, x=Index)
cdef tuple _route(const double[:, ::1] costs, Index reach, Index r, Index c)
