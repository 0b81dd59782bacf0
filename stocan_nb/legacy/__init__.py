"""What only readers' older copies of the notebooks need: explorers, exercises and old names.

`stocan_nb.explorers` and `check` offer these like any other. They may use the lessons, and no
lesson uses them.
"""
