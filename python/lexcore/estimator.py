"""`detect` as a scikit-learn estimator. Only this module needs scikit-learn and SciPy."""

from __future__ import annotations

import numbers
import os
from typing import Any, Literal

import numpy as np
import scipy.sparse
from sklearn.base import BaseEstimator, ClusterMixin
from sklearn.utils import check_array, check_random_state

from . import _options
from ._errors import UsageError
from ._methods import detect


def _seed_of(random_state: Any) -> int:
    if random_state is None:
        return 1
    if isinstance(random_state, numbers.Integral):
        return _options.count("random_state", random_state)
    return int(check_random_state(random_state).randint(np.iinfo(np.int32).max))


def _threads_of(n_jobs: Any) -> int | None:
    """As in joblib, -2 is all CPUs but one."""
    if n_jobs is None or n_jobs == -1:
        return None
    if isinstance(n_jobs, numbers.Integral) and n_jobs < 0:
        return max(1, len(os.sched_getaffinity(0)) + 1 + int(n_jobs))
    return _options.count("n_jobs", n_jobs, 1)


class CommunityClustering(ClusterMixin, BaseEstimator):  # type: ignore[misc]
    """Communities of a precomputed affinity matrix, such as a nearest-neighbour graph.

    Larger entries mean closer samples, so give connectivities and not distances. The matrix need
    not be symmetric: a pair takes the larger of its two entries. The diagonal is ignored.

    Args:
        n_clusters: This many communities. By default the graph decides.
        affinity: Always "precomputed".
        objective, resolution, min_size, memory: As for `lexcore.detect`.
        weighted: False uses only which entries are not zero.
        random_state: The seed. None is the program's default, so that results repeat.
        n_jobs: The threads. The default is the CPUs allowed.

    Attributes:
        labels_: The community of each row, numbered from 0 by decreasing size.
        n_clusters_: How many there are.
        modularity_: Of those communities.

    >>> from sklearn.neighbors import kneighbors_graph
    >>> points = [[0], [1], [2], [3], [50], [51], [52], [53]]
    >>> lexcore.CommunityClustering().fit_predict(kneighbors_graph(points, 3))
    array([0, 0, 0, 0, 1, 1, 1, 1])
    """

    def __init__(
        self,
        n_clusters: int | None = None,
        *,
        affinity: Literal["precomputed"] = "precomputed",
        objective: Literal["auto", "modularity", "map", "cpm"] = "auto",
        resolution: float | None = None,
        min_size: int = 0,
        weighted: bool = True,
        random_state: Any = None,
        n_jobs: int | None = None,
        memory: int | str | None = None,
    ) -> None:
        self.n_clusters = n_clusters
        self.affinity = affinity
        self.objective = objective
        self.resolution = resolution
        self.min_size = min_size
        self.weighted = weighted
        self.random_state = random_state
        self.n_jobs = n_jobs
        self.memory = memory

    def fit(self, X: Any, y: Any = None) -> CommunityClustering:
        """Clusters the rows of the square matrix `X`, which may be sparse or dense."""
        _options.choice("affinity", self.affinity, ["precomputed"])
        clusters = self.n_clusters
        if clusters is not None:
            clusters = _options.count("n_clusters", clusters, 1)
        if clusters is not None and self.objective != "auto":
            raise UsageError("give only one of n_clusters= and objective=")
        matrix = X
        if not scipy.sparse.issparse(X):
            dense = np.asarray(X)
            # NaN passes here, to be refused with its row.
            is_plain = dense.ndim == 2 and dense.dtype.kind in "biuf" and dense.size > 0
            matrix = scipy.sparse.csr_matrix(dense if is_plain else check_array(X))
        if matrix.shape[0] != matrix.shape[-1]:
            raise UsageError(
                f"X must be a square affinity matrix, not of shape {matrix.shape}; "
                "sklearn.neighbors.kneighbors_graph(X, 10) makes one from features"
            )
        found = detect(
            matrix,
            clusters=clusters,
            objective=self.objective,
            resolution=self.resolution,
            min_size=self.min_size,
            seed=_seed_of(self.random_state),
            weighted=self.weighted,
            threads=_threads_of(self.n_jobs),
            memory=self.memory,
        )
        self.labels_ = found.labels
        self.n_clusters_ = found.clusters
        self.modularity_ = found.modularity
        self.n_features_in_ = matrix.shape[1]
        return self

    def _more_tags(self) -> dict[str, Any]:
        """Before scikit-learn 1.6."""
        return {"pairwise": True, "requires_positive_X": True}

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.pairwise = True
        tags.input_tags.sparse = True
        tags.input_tags.positive_only = True
        return tags
