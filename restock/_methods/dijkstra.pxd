cimport cython

ctypedef long long Index


@cython.final
cdef class _Heap:
    cdef double[::1] costs
    cdef Index[::1] cells
    cdef Index size

    cdef inline void push(self, double cost, Index cell) noexcept

    @cython.locals(hole=Index, child=Index)
    cdef inline void pop(self) noexcept

    @cython.locals(parent=Index)
    cdef inline void _rise(self, Index hole, double cost, Index cell) noexcept


@cython.final
cdef class _Search:
    cdef const double[:, :] wages
    cdef readonly double[:, ::1] costs
    cdef Index[:, ::1] source
    cdef int[:, ::1] skip
    cdef Index height, width, reach, limit
    cdef _Heap heap

    @cython.locals(taken=Index, cost=double, cell=Index, r=Index, c=Index)
    cpdef void run(self, Index goal_r, Index goal_c)

    @cython.locals(cells=list)
    cpdef list route(self, Index r, Index c)

    @cython.locals(here=Index, cell=Index, leftmost=Index, first=Index, last=Index, y=Index)
    cdef inline void _expand(self, Index r, Index c, double cost) noexcept

    @cython.locals(step=int, total=double)
    cdef inline void _label(self, Index y, Index x, Index last, double cost, Index source) noexcept
