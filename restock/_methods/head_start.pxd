cimport cython

ctypedef long long Index
ctypedef unsigned long long Bits

cdef double _INF


@cython.final
cdef class _Search:
    cdef bint is_small
    cdef const unsigned short[:, ::1] small_wages
    cdef const double[:, ::1] wages
    cdef Index goal_r, goal_c, reach, height, width, count, size, last, work
    cdef double budget, allowance, savings, progress
    cdef Bits[:, ::1] reached
    cdef Bits[::1] rests
    cdef Index[::1] places, rows, cols, nexts, heap
    cdef double[::1] costs, keys

    @cython.locals(goal=Index, pause=Index, entry=Index, r=Index, c=Index, y=Index, x=Index,
                   gain=double)
    cdef bint run(self)

    @cython.locals(cells=list, entry=Index)
    cdef tuple route(self)

    @cython.locals(top=Index, bottom=Index, left=Index, right=Index, word=Index, x=Index, y=Index,
                   here=Index, lowest=Index, first=Index, one=Bits, up_to_right=Bits, in_reach=Bits,
                   farther=Bits, group=Bits)
    cdef inline void _expand(self, Index entry, Index r, Index c) noexcept nogil

    @cython.locals(least=double, wage=double, cheapest=Index, place=Index, entry=Index,
                   bits=Bits, one=Bits)
    cdef inline void _push(self, Index y, Index x, Bits group, Index next_entry) noexcept nogil

    @cython.locals(entry=Index, hole=Index, child=Index)
    cdef inline Index _pop(self) noexcept nogil

    @cython.locals(parent=Index)
    cdef inline void _rise(self, Index hole, Index entry) noexcept nogil


@cython.locals(search=_Search)
cpdef head_start(task, Index r, Index c, Index height, Index width)
