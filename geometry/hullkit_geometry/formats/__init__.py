"""File formats, one to a file. A file's `READER` serves `load_hull`, and its `WRITER` serves `export`.

Every file here is imported to learn its suffixes, so each imports what is slow to load inside its functions.
"""
