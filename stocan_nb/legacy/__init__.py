"""The explorers and exercises that only readers' older copies of the notebooks call.

`stocan_nb.explorers` and `check` offer them like any other. They may use the lessons, and no
lesson uses them.
"""
