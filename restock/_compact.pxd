cimport cython

ctypedef fused Wage:
    int
    long long

ctypedef const int[:, ::1] Int32
ctypedef const long long[:, ::1] Int64
ctypedef unsigned short[:, ::1] Small


@cython.locals(int32=Int32, int64=Int64, target=Small)
cpdef compact(values)

@cython.locals(bits=Wage, r=Py_ssize_t, c=Py_ssize_t)
cdef long long _copy(const Wage[:, ::1] source, Small target) noexcept nogil
