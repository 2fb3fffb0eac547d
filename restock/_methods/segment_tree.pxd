cimport cython

ctypedef long long Index

cdef double _INF


@cython.final
cdef class _Tree:
    cdef double[:, ::1] nodes
    cdef Index height, width, reach

    @cython.locals(start=Index, stop=Index, distance=Index, r=Index, c=Index, index=Index)
    cpdef void fill(self, const double[:, ::1] wages, Index[::1] rs, Index[::1] cs,
                    double[::1] pending)

    @cython.locals(y=Index, x=Index)
    cdef inline void _insert(self, Index r, Index c, double cost) noexcept

    @cython.locals(top=Index, bottom=Index, left=Index, right=Index, best=double)
    cdef inline double _box(self, Index r, Index c) noexcept

    cdef inline double _row(self, Index y, Index left, Index right, double best) noexcept


@cython.locals(route=list, wage=double, cost=double, closest=Index, top=Index, bottom=Index,
               left=Index, right=Index, y=Index, x=Index)
cdef tuple _follow(const double[:, ::1] wages, const double[:, :] costs, Index reach,
                   Index r, Index c)
