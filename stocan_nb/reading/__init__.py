"""Read a problem from a table. What can mean only one thing is read, and the rest is refused.

| Step | Modules |
|---|---|
| A source becomes a grid of cells | `sources`, `text`, `workbooks`, `marks`, `frames`, `grid` |
| The grid becomes columns | `columns`, with `titles`, `targets`, `numbers` and `totals` |
| The columns become a problem | `read_instance` with `states`; `from_records` with `records` |
"""
