"""The estimator keeps scikit-learn's conventions."""

import pickle
import unittest

import numpy as np
import scipy.sparse
from sklearn.base import clone
from sklearn.datasets import make_blobs
from sklearn.metrics import adjusted_rand_score
from sklearn.neighbors import KNeighborsTransformer
from sklearn.pipeline import make_pipeline
from support import EDGES, WEIGHTS, Case, lexcore

AFFINITY = scipy.sparse.csr_matrix((WEIGHTS, (np.array(EDGES) - 1).T), shape=(120, 120))


class Estimator(Case):
    def test_it_is_detect_with_weights(self):
        for parameters, options in [
            (dict(), dict(weighted=True)),
            (dict(weighted=False, n_jobs=-2), dict(weighted=False)),
            (dict(n_clusters=3, random_state=4), dict(weighted=True, clusters=3, seed=4)),
            (
                dict(objective="cpm", resolution=2),
                dict(weighted=True, objective="cpm", resolution=2),
            ),
        ]:
            expected = lexcore.detect(AFFINITY, **options)
            for matrix in (AFFINITY, AFFINITY.toarray()):
                model = clone(lexcore.CommunityClustering().set_params(**parameters))
                np.testing.assert_array_equal(model.fit_predict(matrix), expected.labels)
                self.assertEqual(pickle.loads(pickle.dumps(model)).n_clusters_, expected.clusters)

    def test_in_a_pipeline(self):
        points, truth = make_blobs(150, centers=[[0, 0], [9, 9], [0, 20]], random_state=0)
        neighbors = KNeighborsTransformer(n_neighbors=10, mode="connectivity")
        model = lexcore.CommunityClustering(3, random_state=np.random.RandomState(0))
        self.assertEqual(
            adjusted_rand_score(truth, make_pipeline(neighbors, model).fit_predict(points)), 1
        )

    def test_errors_name_its_own_parameters(self):
        for pattern, parameters, matrix in [
            ("kneighbors_graph", {}, np.ones((5, 2))),
            ("row 0, column 1: .*NaN", {}, [[0, np.nan], [1, 0]]),
            ("n_clusters=", dict(n_clusters=0), AFFINITY),
            ("n_jobs=", dict(n_jobs=0), AFFINITY),
            ("affinity=", dict(affinity="rbf"), AFFINITY),
        ]:
            fit = lexcore.CommunityClustering(**parameters).fit
            self.refuses(pattern, matrix, call=fit, error=ValueError)


if __name__ == "__main__":
    unittest.main()
