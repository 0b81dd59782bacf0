"""Read a problem from a table.

`sources`, `files`, `workbooks` and `xlsx` get its cells; `sheet`, `columns` and `titles` find its
header; and `grid`, `numbers` and `currencies` read names and numbers. For a table of states,
`targets`, `cells` and `rows` say what they mean, and `read_instance` builds the problem. For past
observations, `records` and `from_records` do.
"""
