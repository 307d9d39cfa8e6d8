"""The estimator keeps scikit-learn's conventions."""

import pickle
import unittest

import numpy as np
import scipy.sparse
from sklearn.base import clone
from sklearn.datasets import make_blobs
from sklearn.metrics import adjusted_rand_score
from sklearn.model_selection import GridSearchCV, cross_validate
from sklearn.neighbors import KNeighborsTransformer, kneighbors_graph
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

    def test_features_go_through_their_nearest_neighbours(self):
        points = np.random.default_rng(1).normal(size=(90, 3))
        matrix = kneighbors_graph(points, 4, metric="cosine")
        model = lexcore.CommunityClustering(n_neighbors=4, metric="cosine")
        np.testing.assert_array_equal(model.fit_predict(points), clone(model).fit_predict(matrix))
        self.assertEqual(model.n_features_in_, 3)
        with self.assertWarnsRegex(lexcore.Notice, "nearest_neighbors"):
            model.fit(scipy.sparse.csr_matrix(points))
        square = model.set_params(affinity="nearest_neighbors")
        self.assertEqual(square.fit(points[:3]).labels_.tolist(), [0, 0, 0])

    def test_a_grid_search_finds_the_number_of_groups(self):
        points, truth = make_blobs(150, centers=[[0, 0], [5, 5], [0, 10]], random_state=0)
        affinities = np.exp(-np.square(points[:, None] - points).sum(axis=2) / 4)
        for affinity, samples in [
            ("nearest_neighbors", points),
            ("precomputed", affinities),
            ("auto", affinities),
        ]:
            for scoring in (None, "adjusted_rand_score"):
                model = lexcore.CommunityClustering(affinity=affinity, n_neighbors=40)
                grid = {"n_clusters": [2, 3, 9]}
                search = GridSearchCV(model, grid, scoring=scoring, cv=3, error_score="raise")
                self.assertEqual(search.fit(samples, truth).best_params_, {"n_clusters": 3})
                self.assertGreater(adjusted_rand_score(truth, search.predict(samples)), 0.95)

    def test_by_default_cross_validation_splits_both_sides_of_a_matrix(self):
        model = lexcore.CommunityClustering(2)
        cliques = np.kron(np.ones((15, 15)), np.eye(2))
        for matrix in (cliques, scipy.sparse.csr_matrix(cliques)):
            folds = cross_validate(model, matrix, cv=3, return_estimator=True, error_score="raise")
            self.assertEqual([fitted.n_features_in_ for fitted in folds["estimator"]], [20] * 3)
        with self.assertRaisesRegex(ValueError, "square"):
            cross_validate(model, cliques[:, :4], cv=3, error_score="raise")

    def test_the_score_of_the_fitted_graph_is_its_modularity(self):
        matrix = np.kron(np.eye(2), np.ones((4, 4))) - np.eye(8)
        matrix[0, 7] = matrix[7, 0] = 0.5
        model = lexcore.CommunityClustering().fit(matrix)
        self.assertAlmostEqual(model.score(matrix), model.modularity_)
        self.assertEqual(model.predict([[0] * 8, [0] * 7 + [1]]).tolist(), [-1, 1])

    def test_errors_name_its_own_parameters(self):
        for pattern, parameters, matrix in [
            ("nearest_neighbors", dict(affinity="precomputed"), np.ones((5, 2))),
            ("n_neighbors=", dict(n_neighbors=0), np.ones((5, 2))),
            ("row 0, column 1: .*NaN", {}, [[0, np.nan], [1, 0]]),
            ("n_clusters=", dict(n_clusters=0), AFFINITY),
            ("n_jobs=", dict(n_jobs=0), AFFINITY),
            ("affinity=", dict(affinity="rbf"), AFFINITY),
        ]:
            fit = lexcore.CommunityClustering(**parameters).fit
            self.refuses(pattern, matrix, call=fit, error=ValueError)


if __name__ == "__main__":
    unittest.main()
