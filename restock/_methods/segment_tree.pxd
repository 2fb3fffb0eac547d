cimport cython

ctypedef long long Index

cdef double _INF


@cython.final
cdef class _Tree:
    cdef double[:, ::1] nodes
    cdef Index height, width, reach

    @cython.locals(start=Index, stop=Index, squared=Index, index=Index)
    cpdef void fill(self, Index[::1] rs, Index[::1] cs, double[::1] values)

    @cython.locals(y=Index, x=Index)
    cdef inline void _insert(self, Index r, Index c, double cost) noexcept nogil

    @cython.locals(top=Index, bottom=Index, left=Index, right=Index, best=double)
    cdef inline double _box(self, Index r, Index c) noexcept nogil

    cdef inline double _row(self, Index y, Index left, Index right, double best) noexcept nogil


@cython.locals(route=list, least=double, here=Index, closest=Index, top=Index, bottom=Index,
               left=Index, right=Index, y=Index, x=Index)
cpdef tuple _follow(const double[:, :] costs, Index reach, Index r, Index c)
