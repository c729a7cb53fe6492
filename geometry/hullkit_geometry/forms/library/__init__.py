"""Hull forms, one to a file. The file's name is the form's, and its `FORM` makes the hull."""
