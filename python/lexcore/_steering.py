"""The partitions that steer `detect`, and the names that its result takes from them."""

from __future__ import annotations

from typing import Any, Mapping

import numpy as np

from . import _core, _labels, _names, _options
from ._graph import Call
from ._names import Array


def given_partition(
    call: Call, given: Any, keyword: str, options: Mapping[str, Any]
) -> _labels.NamedPartition | None:
    """It may have other vertices than the graph, unless it is a plain column of labels."""
    if given is None:
        return None
    if _options.is_path(given):
        settings = _options.settings({"encoding": options.get("encoding")}, "reading")
        path = _options.input_path(keyword, given)
        read = call.job.run(_core.Partition.read_alone(call.job.native, path, settings))
        return _labels.named_by_file(read)
    if _labels.is_plain_column(given):
        return _labels.named_partition(call, given, keyword)
    resources = _options.given_options(options, _options.GRAPH_KEYWORDS)
    limits = {key: resources[key] for key in _options.RESOURCE_KEYWORDS if key in resources}
    return _labels.lone_partition(call.job, given, keyword, limits)


def named_labels(
    native: _core.Partition, call: Call, givens: list[_labels.NamedPartition], min_size: int
) -> Array:
    """Each vertex's cluster by its name, in the caller's own types. New clusters are integers."""
    own = {_names.spell(name): name for given in givens for name in given.names.tolist()}
    texts = map(native.cluster_name, range(native.named_clusters()))
    values = [own[text] if text in own else int(text) for text in texts]
    clusters = call.vertices.from_library(np.frombuffer(native.labels(), np.uint32))
    is_small = np.bincount(clusters)[clusters] < min_size
    places = np.where(is_small, len(values), np.minimum(clusters, len(values)))
    labels: Array = _names.names_array([*values, -1])[places]
    return labels
