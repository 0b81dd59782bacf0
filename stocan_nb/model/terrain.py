"""Radio masts on real terrain. The elevations are real; costs and probabilities are modelled.

The elevation model is matplotlib's sample `jacksboro_fault_dem.npz`: 344 × 403 cells of
3 arc-seconds.
"""

from __future__ import annotations

from functools import cache
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from stocan_nb.common import checks
from stocan_nb.common.checks import Bools, Floats, Ints

from .instance import Instance
from .utilities import Coverage

MASTS = {"short": (15, 3500), "medium": (30, 5500), "tall": (50, 8000)}  # height and range, m
RECEIVER = 2.0  # metres above the ground
EARTH = 6_371_000.0  # radius, m; refraction makes it seem 4/3 as large to a radio wave
SITE_BLOCKS = 8  # one site on the summit of each of 8 × 8 blocks
TARGET_SPACING = 8  # cells


class Terrain(NamedTuple):
    """The map of the case study, as `load` returns it.

    Positions are (row, column), and row 0 is the northern edge.

    Attributes
    ----------
    elevation : ndarray of shape (344, 403)
        The height of the ground, in metres.
    cell : tuple of float
        Metres per row and per column.
    sites : ndarray of int, shape (64, 2)
        Where a mast could stand.
    targets : ndarray of int, shape (2150, 2)
        The points to cover.
    seen : ndarray of bool, shape (sites, masts, targets)
        Which targets each mast of `MASTS` covers from each site.

    Examples
    --------
    >>> import stocan_nb as sn
    >>> land = sn.terrain.load()
    >>> land.elevation.shape, len(land.sites)
    ((344, 403), 64)
    """

    elevation: Floats
    cell: tuple[float, float]  # metres per row and per column
    sites: Ints
    targets: Ints
    seen: Bools  # (sites, masts, targets)


def viewshed(
    elevation: ArrayLike,
    cell: tuple[float, float],
    site: ArrayLike,
    height: float,
    targets: ArrayLike,
    reach: float = np.inf,
) -> Bools:
    """Which targets are in range and in sight of a mast.

    Parameters
    ----------
    elevation : array_like of shape (rows, columns)
        The height of the ground, in metres.
    cell : tuple of float
        Metres per row and per column.
    site : (row, column)
        Where the mast stands.
    height : float
        Its height above the ground, in metres.
    targets : array_like of shape (M, 2)
        The (row, column) of each receiver, which is 2 m above the ground.
    reach : float, optional
        The range in metres. By default, unlimited.

    Returns
    -------
    ndarray of bool, shape (M,)
        True for each target that is covered.

    Raises
    ------
    ValueError
        If the site or a target is off the map.

    Notes
    -----
    The ground is read wherever a ray crosses a row or a column. The earth curves, with 4/3 of
    its radius to allow for refraction.

    Examples
    --------
    >>> import stocan_nb as sn
    >>> ground = [[0, 0, 50, 0]]  # a hill hides the last cell
    >>> sn.terrain.viewshed(ground, (100, 100), (0, 0), 15, [(0, 1), (0, 3)]).tolist()
    [True, False]
    """
    from scipy.ndimage import map_coordinates

    ground = _floats(elevation, "elevation", "a grid of heights")
    metres = _floats(cell, "cell", "the metres per row and per column")
    start = _floats(site, "site", "a row and a column")
    ends = _floats(targets, "targets", "a list of (row, column)").reshape(-1, 2)
    farthest = _floats(reach, "reach", "a distance in metres")
    _refuse_off_map(np.vstack([start, ends]), ground.shape)
    distance = np.hypot(*((ends - start) * metres).T)
    near = np.array(distance <= farthest)
    offsets = ends[near] - start
    # The fractions of each ray at which it crosses a row or a column; the last is its end.
    cells = np.arange(np.ceil(np.abs(offsets).max(initial=1)) + 1)
    along = np.hstack([np.minimum(cells / np.maximum(abs(d[:, None]), 1), 1) for d in offsets.T])
    rays = start[:, None, None] + offsets.T[:, :, None] * along
    profile = map_coordinates(ground, rays, order=1, mode="nearest")
    bulge = distance[near, None] ** 2 * along * (1 - along) / (2 * EARTH * 4 / 3)
    top = profile[:, :1] + checks.number(height, "height")
    antenna = profile[:, -1:] + RECEIVER
    near[near] = (profile + bulge <= top + (antenna - top) * along + 1e-9).all(axis=1)
    return near


def _floats(data: ArrayLike, what: str, wanted: str) -> Floats:
    try:
        return np.asarray(data, float)
    except (TypeError, ValueError):
        raise checks.wrong_kind(data, what, wanted) from None


def _refuse_off_map(points: Floats, shape: tuple[int, ...]) -> None:
    off = ~np.all((points >= 0) & (points <= np.subtract(shape, 1)), axis=1)
    if off.any():
        raise ValueError(f"the point {points[off][0].tolist()} is off a map of shape {shape}")


def _elevation_file() -> Path:
    """Matplotlib's sample. It is imported only when a distribution has moved its data."""
    name = "sample_data/jacksboro_fault_dem.npz"
    spec = find_spec("matplotlib")
    if spec and spec.origin:
        path = Path(spec.origin).parent / "mpl-data" / name
        if path.exists():
            return path
    path = Path(import_module("matplotlib").get_data_path(), name)
    if path.exists():
        return path
    raise FileNotFoundError(
        f"the terrain needs matplotlib's sample data, and {path} is missing; "
        "install your system's package of that data, or matplotlib from pip"
    )


@cache
def load() -> Terrain:
    """The map of the case study, with its candidate sites, its targets and every viewshed.

    Returns
    -------
    Terrain
        Its arrays are read-only, and every call returns the same ones.

    Notes
    -----
    The elevations are matplotlib's sample ``jacksboro_fault_dem.npz``. Nothing is downloaded.

    Examples
    --------
    >>> import stocan_nb as sn
    >>> sn.terrain.load().seen.shape  # sites, masts, targets
    (64, 3, 2150)
    """
    with np.load(_elevation_file()) as dem:
        elevation = dem["elevation"].astype(float)
        north, east = (np.radians(float(dem[step])) * EARTH for step in ("dy", "dx"))
        cell = (float(north), float(east * np.cos(np.radians((dem["ymin"] + dem["ymax"]) / 2))))
    rows, columns = (np.array_split(np.arange(n), SITE_BLOCKS) for n in elevation.shape)
    sites = []
    for r in rows:
        for c in columns:
            block = elevation[np.ix_(r[4:-4], c[4:-4])]  # the margin keeps neighbours apart
            i, j = np.unravel_index(block.argmax(), block.shape)
            sites.append((r[4 + i], c[4 + j]))
    grid = np.mgrid[4 : len(elevation) : TARGET_SPACING, 4 : elevation.shape[1] : TARGET_SPACING]
    targets = grid.reshape(2, -1).T
    seen = [
        [viewshed(elevation, cell, site, height, targets, far) for height, far in MASTS.values()]
        for site in sites
    ]
    # A taller mast can do whatever a shorter one does.
    result = Terrain(
        elevation, cell, np.array(sites), targets, np.logical_or.accumulate(np.array(seen), axis=1)
    )
    for array in result.elevation, result.sites, result.targets, result.seen:
        array.flags.writeable = False
    return result


def instance(budget_share: float = 0.15, tall_cost: float = 4.0) -> Instance:
    """The case study as a problem: 64 sites, each of which takes a short, medium or tall mast.

    The utility is the number of targets covered. Costs and probabilities are modelled.

    Parameters
    ----------
    budget_share : float, default 0.15
        The budget over the expected cost of building everywhere.
    tall_cost : float, default 4
        The cost of a tall mast, at least 1. A short one costs 1, and a medium one their
        geometric mean. Height above the lowest site multiplies that by up to 2, for the road.

    Returns
    -------
    Instance
        The problem, with sites named "A1" to "H8".

    Examples
    --------
    >>> import stocan_nb as sn
    >>> problem = sn.terrain.instance()
    >>> problem.items, problem.state_names[0]
    (64, ('short', 'medium', 'tall'))
    """
    land = load()
    altitude = land.elevation[tuple(land.sites.T)]
    access = 1 + (altitude - altitude.min()) / np.ptp(altitude)
    costs = np.outer(access, checks.number(tall_cost, "tall_cost", 1) ** np.array([0, 0.5, 1]))
    probs = np.random.default_rng(0).dirichlet([4, 3, 2], len(costs))
    budget = checks.number(budget_share, "budget_share") * (probs * costs).sum()
    names = [f"{chr(65 + i // SITE_BLOCKS)}{i % SITE_BLOCKS + 1}" for i in range(len(costs))]
    states = [list(MASTS)] * len(costs)
    return Instance(probs, costs, budget, Coverage(land.seen), names=names, state_names=states)
