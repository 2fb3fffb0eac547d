"""`restock.compare`, which is built from the parts of `_timing` and `_pictures`.

compare.py     the function itself: it lets the solvers take turns on each case
entrant.py     the rounds of one solver on one case
arguments.py   gives every case and every solver a name
result.py      what it returns: the rows, the table and the chart
"""
