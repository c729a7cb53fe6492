"""The sets of intact criteria, one file each.

A file here holds a `CriteriaSet` named `CRITERIA`, and the file's name is the name by which users choose it.
"""
