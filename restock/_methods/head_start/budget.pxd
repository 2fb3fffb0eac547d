cimport cython

ctypedef long long Index

cdef double GROUP_COST, CELL_COST, LOOK_COST, LEVEL_COST


@cython.final
cdef class Budget:
    cdef double advance, earned, income, savings, leverage, spent, progress, goal
    cdef bint has_stack
    cdef Index half_reach

    @cython.locals(y=Index, x=Index, progress=double)
    cdef void earn(self, Index r, Index c) noexcept nogil

    cdef inline double _most_in_hand(self) noexcept nogil

    cdef bint covers(self, Index groups, Index cells, Index looks, Index levels) noexcept nogil
