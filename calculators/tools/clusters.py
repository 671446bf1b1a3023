"""Groups of similar rows, by k-means from a fixed random state."""

from random import Random

import numpy as np
from numpy.typing import ArrayLike, NDArray

Points = NDArray[np.float64]
SEED, STARTS, MOST_STEPS = 2009, 10, 100
MOST_GROUPS = 8
TIGHT = 0.1  # a column's spread within the groups, over its root mean square


def groups(rows: ArrayLike, count: int | None = None) -> list[int]:
    """Each row's group, numbered from 0 in order of the groups' means.

    Without `count`, the fewest groups that are tight. There are never more than distinct rows.
    """
    given = np.asarray(rows, float)
    order = np.lexsort(given.T)  # so that the order of the rows changes nothing
    points = given[order]
    # Scaling by the spread would blow up mere noise in a column that is all but constant.
    size = np.sqrt((points**2).mean(axis=0))
    points = points / np.where(size, size, 1)
    distinct = len(np.unique(points, axis=0))
    centres = _k_means(points, min(count, distinct)) if count else _fewest(points, distinct)
    centres = centres[np.argsort(centres.sum(axis=1), kind="stable")]
    labels = np.empty(len(points), int)
    labels[order] = np.unique(_distances(points, centres).argmin(axis=1), return_inverse=True)[1]
    return list(map(int, labels))


def _fewest(points: Points, distinct: int) -> Points:
    # Groups of one row are tight and say nothing, so few rows get few groups.
    for count in range(1, max(min(MOST_GROUPS, distinct, len(points) // 3), 1) + 1):
        centres = _k_means(points, count)
        apart = points - centres[_distances(points, centres).argmin(axis=1)]
        if np.sqrt((apart**2).mean(axis=0)).max() < TIGHT:
            break
    return centres


def _k_means(points: Points, count: int) -> Points:
    random = Random(SEED)  # Python's sequence, unlike NumPy's, is the same in every version
    found = [_settled(points, _spread_out(points, count, random)) for _ in range(STARTS)]
    return min(found, key=lambda centres: float(_distances(points, centres).min(axis=1).sum()))


def _spread_out(points: Points, count: int, random: Random) -> Points:
    """k-means++: the farther a row is from the centres so far, the likelier it is the next."""
    chosen = [int(random.random() * len(points))]
    while len(chosen) < count:
        reach = _distances(points, points[chosen]).min(axis=1).cumsum()
        chosen.append(int(reach.searchsorted(random.random() * reach[-1], side="right")))
    return points[chosen]


def _settled(points: Points, centres: Points) -> Points:
    for _ in range(MOST_STEPS):
        labels, moved = _distances(points, centres).argmin(axis=1), centres.copy()
        for group in np.unique(labels):
            moved[group] = points[labels == group].mean(axis=0)
        if (moved == centres).all():
            break
        centres = moved
    return centres


def _distances(points: Points, centres: Points) -> Points:
    """Squared, from each row to each centre."""
    squares: Points = ((points[:, None] - centres) ** 2).sum(axis=2)
    return squares
