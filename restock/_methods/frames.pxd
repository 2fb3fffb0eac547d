cimport cython

ctypedef long long Index

cdef double _INF


@cython.locals(grid=double[:, :], mirrored=double[:, :], height=Index, width=Index, frames=Index,
               k=Index, until_pause=Index, finished_cells=Index)
cpdef finish_frames(wages)

@cython.locals(length=Index, c=Index, left=double, up_left=double, up=double, up_right=double,
               above=double)
cdef inline Index _finish_arm(double[:, :] grid, Index k) noexcept nogil
