"""The case study: radio masts on real terrain.

`instance` is the problem, `load` is its map, and `viewshed` finds what a mast can see.

Attributes
----------
MASTS : dict
    The height and the range, in metres, of a "short", a "medium" and a "tall" mast.

Examples
--------
>>> import stocan_nb as sn
>>> sn.terrain.MASTS["tall"]
(50, 8000)
"""

from .model.terrain import MASTS, Terrain, instance, load, viewshed

__all__ = ["MASTS", "Terrain", "instance", "load", "viewshed"]
