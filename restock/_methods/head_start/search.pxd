cimport cython

from restock._methods.head_start.budget cimport Budget
from restock._methods.head_start.heap cimport Heap

ctypedef long long Index
ctypedef unsigned long long Bits

cdef double _INF
cdef Index _BLOCK_BITS, _NOT_FOUND
cdef Index[::1] _PLACE_BY_REMAINDER


@cython.locals(one=Bits)
cdef Bits bit(Index place) noexcept nogil

cpdef Bits bits_between(Index first, Index last) noexcept nogil

@cython.locals(without_lowest=Bits)
cpdef Index lowest_place(Bits word) noexcept nogil

@cython.locals(shift=Index)
cpdef Index highest_place(Bits word) noexcept nogil

cdef Index _next_block(Index y) noexcept nogil


@cython.final
cdef class _Arc:
    cdef Index squared, x, leftmost, first
    cdef Bits within, bits

    cdef inline void start(self, Index squared, Index x, Index left, Index right) noexcept nogil

    cdef inline Bits beyond(self, Index y) noexcept nogil


@cython.final
cdef class _Unreached:
    cdef Index height
    cdef Bits[:, ::1] reached, reached_in_all_rows
    cdef readonly Index looks

    cdef inline Bits in_row(self, Index word, Index y) noexcept nogil

    cdef inline Bits in_block(self, Index word, Index y) noexcept nogil

    cdef inline void mark(self, Index word, Index y, Bits bits) noexcept nogil

    @cython.locals(block=Index, top=Index, in_all=Bits, row=Index)
    cdef inline void summarise(self, Index word, Index y) noexcept nogil


@cython.final
cdef class _Entries:
    cdef Index[::1] rows, cols, nexts
    cdef double[::1] costs
    cdef Bits[::1] rests
    cdef readonly Index count
    cdef bint have_overflowed

    @cython.locals(entry=Index)
    cdef inline Index add(self, Index y, Index x, double cost, Index next_entry,
                          Bits rest) noexcept nogil

    @cython.locals(cells=list, next_report=Index)
    cdef list route(self, Index entry)


@cython.final
cdef class _Wages:
    cdef bint are_small
    cdef const unsigned short[:, ::1] small
    cdef const double[:, ::1] large
    cdef readonly Index looks

    cdef inline double at(self, Index y, Index x) noexcept nogil

    @cython.locals(first=Index)
    cdef inline Index cheapest(self, Index y, Index x, Bits group) noexcept nogil

    @cython.locals(cheapest=Index, least=double, wage=double)
    cdef inline Index _cheapest_large(self, Index y, Index x, Bits bits, Index place) noexcept nogil

    @cython.locals(least_key=Index, key=Index, places_after=Index)
    cdef inline Index _cheapest_small(self, Index y, Index x, Bits bits, Index place) noexcept nogil


@cython.final
cdef class Search:
    cdef Index delivery_r, delivery_c, reach, height, width, found
    cdef bint is_long_reach, has_stack
    cdef readonly _Wages wages
    cdef readonly _Unreached unreached
    cdef _Arc arc
    cdef readonly _Entries entries
    cdef readonly Heap heap
    cdef Budget budget

    @cython.locals(pause=double)
    cpdef bint run(self)

    cdef inline bint _is_searching(self) noexcept nogil

    @cython.locals(is_affordable=bint)
    cdef inline bint _can_go_on(self) noexcept nogil

    @cython.locals(r=Index, c=Index, rest=Bits, goal=Index, reached_any=bint, has_several=bint)
    cdef inline void _visit(self, Index entry) noexcept nogil

    @cython.locals(here=Index, top=Index, stop=Index, left=Index, right=Index, reached_any=bint,
                   word=Index, y=Index, block_stop=Index)
    cdef inline bint _expand(self, Index entry, Index r, Index c) noexcept nogil

    @cython.locals(reached_any=bint, y=Index, group=Bits)
    cdef inline bint _reach_rows(self, Index entry, Index word, Index top, Index stop) noexcept nogil

    @cython.locals(x=Index, top=Index, stop=Index, left=Index, right=Index, useful=Bits,
                   other_word=Index, other_x=Index, closest=Index, columns=Bits, first=Index,
                   last=Index)
    cdef inline Bits _trimmed(self, Index y, Index word, Bits group) noexcept nogil

    @cython.locals(found=Bits, y=Index, block_stop=Index, row=Index, news=Bits)
    cdef inline Bits _columns_left(self, Index word, Index top, Index stop) noexcept nogil

    @cython.locals(x=Index, place=Index, wage=double, cost=double, entry=Index, wins_ties=bint)
    cdef inline void _push(self, Index y, Index word, Bits group, Index next_entry,
                           bint is_new) noexcept nogil


@cython.locals(search=Search)
cpdef head_start(task, Index r, Index c, Index height, Index width)
