cimport cython

ctypedef long long Index

cdef double _INF


@cython.locals(least=double[::1], r=Index, c=Index, best=double)
cdef _floors(const double[:, ::1] wages, Index height, Index width, Index reach, Index last)

@cython.locals(count=Index, r=Index, c=Index)
cdef Index _collect(const double[:, ::1] wages, double[::1] floors, Index height, Index width,
                    double cut, Index[::1] below) except -2

@cython.locals(reached=Index[::1], first=Index, count=Index, cell=Index, r=Index, c=Index,
               closest=Index, best=double, index=Index, other=Index, gap=Index)
cdef void _link(const double[:, ::1] wages, Index[::1] rs, Index[::1] cs, Index reach,
                double[::1] costs, Index[::1] nexts, Index pairs)

cdef inline Index _squared(Index[::1] rs, Index[::1] cs, Index cell) noexcept
