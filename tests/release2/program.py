"""A user's script, written against release 2.

It must print expected-python.txt with every later release, so change neither.
"""

import itertools
import pathlib
import pickle
import warnings

import lexcore
import networkx
import numpy as np
import pandas
import scipy.sparse

warnings.simplefilter("ignore", lexcore.Notice)

# Three cliques of five, in a row.
cliques = [range(first, first + 5) for first in (0, 5, 10)]
edges = [(u, v, 3) for clique in cliques for u, v in itertools.combinations(clique, 2)]
edges += [(4, 5, 1), (9, 10, 1)]
frame = pandas.DataFrame(edges, columns=["a", "b", "w"])
frame.to_csv("edges.csv", index=False, sep=";")

graph = lexcore.Graph(
    pathlib.Path("edges.csv"),
    format="edges",
    delimiter="semicolon",
    header=True,
    columns="a,b,w",
    encoding="utf-8",
    comments=False,
    weighted=True,
    duplicates="sum",
    min_weight=0.5,
    threads=np.int64(2),
    memory="256M",
    temp_dir=".",
    progress=False,
    quiet=True,
)
print(graph, graph.info(), graph.names.tolist(), graph.weighted)
graph.save("g.lexg")

found = lexcore.detect(graph, levels=True, min_size=2, runs=3, seed=2, work_dir="work")
print(found.labels.tolist(), found.sizes.tolist(), found.clusters, len(found.levels))
print(round(found.modularity, 6), found.to_dict()[7], pickle.loads(pickle.dumps(found)) == found)
for options in [dict(clusters=3), dict(objective="map"), dict(objective="cpm", resolution=0.5)]:
    print(lexcore.detect(graph, **options).labels.tolist())

array = np.array(edges)
matrix = scipy.sparse.coo_matrix((array[:, 2], (array[:, 0], array[:, 1])), shape=(15, 15))
network = networkx.Graph()
network.add_weighted_edges_from(edges, weight="strength")
for data, options in [
    ("g.lexg", {}),
    (array, dict(vertices=15)),
    (matrix, {}),
    (frame, dict(columns=("a", "b", "w"))),
    (network, dict(weight="strength")),
]:
    print(lexcore.detect(data, weighted=True, **options).to_dict() == found.to_dict())
print(lexcore.CommunityClustering(3, random_state=1, n_jobs=1).fit_predict(matrix).tolist())

tree = lexcore.cluster(graph, linkage="single", runs=3, seed=2, weighted=False)
print(tree, tree.merges[0].tolist(), tree.scores[0], tree.linkage().shape)
print(tree.cut(3).labels.tolist(), tree.cut(max_size=4, min_size=2).labels.tolist())
tree.save("tree.tsv.gz")
print(lexcore.Dendrogram.load("tree.tsv.gz", threads=1).cut(min_score=0.9).clusters)
print(lexcore.cluster(graph, linkage="average").cut(clusters=3) == found)
options = dict(objective="modularity", cut="level", exact=True, max_diameter=2, resolution=0.5)
print(lexcore.communities(graph, dendrogram=tree, refine=False, **options).labels.tolist())

found.save("parts.txt", to="mcl")
print(pathlib.Path("parts.txt").read_text())
quality = lexcore.evaluate(
    graph,
    "parts.txt",
    truth=[set(clique) for clique in cliques],
    per_cluster=True,
    paths="eccentricity",
    exact=True,
    from_="mcl",
)
print([round(quality[key], 6) for key in ("compactness", "modularity", "coverage", "nmi", "ari")])
print(quality["per_cluster"]["size"].tolist(), lexcore.evaluate(graph, tree, truth=found)["purity"])
print("My title" in lexcore.report(graph, found, title="My title", runs=2).html)

with warnings.catch_warnings(record=True) as caught:
    warnings.simplefilter("always")
    lexcore.Graph([("NA", "b")])
print([(warning.category.__name__, str(warning.message)) for warning in caught])
for options in [dict(runs=0), dict(objective="best"), dict(resolution=2), dict(run=1)]:
    try:
        lexcore.detect(graph, **options)
    except (lexcore.UsageError, TypeError) as error:
        print(type(error).__name__)
try:
    lexcore.detect(edges, memory="1M")
except lexcore.BudgetError as error:
    print(error.needed > 2**20)
