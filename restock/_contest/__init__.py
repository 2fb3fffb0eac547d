"""The rules that the contest adds to the problem.

limits.py     the largest sizes and wages, to which the generators and the suite keep
validate.py   holds a file to those limits and to the contest's exact layout
"""
