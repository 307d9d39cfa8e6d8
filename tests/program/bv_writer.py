"""A plain encoder of WebGraph's BV format, which takes its choices at random."""

import itertools


def binary(value, width):
    return format(value, "b").zfill(width) if width else ""


def unary(x):
    return "0" * x + "1"


def gamma(x):
    return unary((x + 1).bit_length() - 1) + bin(x + 1)[3:]


def delta(x):
    return gamma((x + 1).bit_length() - 1) + bin(x + 1)[3:]


def nibble(x):
    digits = oct(x)[2:]
    return "".join(binary(int(d) + 8 * (i == len(digits)), 4) for i, d in enumerate(digits, 1))


def zeta(x, k):
    steps = ((x + 1).bit_length() - 1) // k
    least, width = 1 << steps * k, (steps + 1) * k
    short = x + 1 < 2 * least
    return unary(steps) + (binary(x + 1 - least, width - 1) if short else binary(x + 1, width))


def signed(x):
    return 2 * x if x >= 0 else -2 * x - 1


def copy_blocks(model, successors):
    runs = [len(list(run)) for _, run in itertools.groupby(v in successors for v in model)]
    blocks = ([0] if model and model[0] not in successors else []) + runs[:-1]
    return [length - (i > 0) for i, length in enumerate(blocks)]


def encode(lists, rng, window=7, interval=4, k=3, flags=(), rust=False):
    """Returns the bytes of the .graph file and the text of the .properties file.

    With `rust`, they are as webgraph-rs writes them.
    """
    codes = {"GAMMA": gamma, "DELTA": delta, "UNARY": unary, "NIBBLE": nibble}
    code = {"OUTDEGREES": gamma, "REFERENCES": unary, "BLOCK_COUNT": gamma, "BLOCKS": gamma}
    code["INTERVALS"] = gamma
    code["RESIDUALS"] = lambda x: zeta(x, k)
    code.update((flag.rsplit("_", 1)[0], codes[flag.rsplit("_", 1)[1]]) for flag in flags)
    if rust:
        code["BLOCK_COUNT"] = code["BLOCKS"]
    bits = []
    for node, rest in enumerate(lists):
        bits.append(code["OUTDEGREES"](len(rest)))
        if rest and window:
            distance = rng.randint(0, min(node, window))
            bits.append(code["REFERENCES"](distance))
            if distance:
                model = lists[node - distance]
                blocks = copy_blocks(model, set(rest))
                bits += [code["BLOCK_COUNT"](len(blocks)), *map(code["BLOCKS"], blocks)]
                rest = sorted(set(rest) - set(model))
        if rest and interval:
            groups = itertools.groupby(enumerate(rest), lambda pair: pair[1] - pair[0])
            runs = [[v for _, v in run] for _, run in groups]
            long = [run for run in runs if len(run) >= interval]
            bits.append(code["INTERVALS"](len(long)))
            for i, run in enumerate(long):
                start = run[0] - long[i - 1][-1] - 2 if i else signed(run[0] - node)
                bits += map(code["INTERVALS"], (start, len(run) - interval))
            rest = [v for run in runs if len(run) < interval for v in run]
        for i, v in enumerate(rest):
            bits.append(code["RESIDUALS"](v - rest[i - 1] - 1 if i else signed(v - node)))
    text = "".join(bits)
    text += "0" * (-len(text) % (64 if rust else 8))
    properties = (
        f"graphclass=it.unimi.dsi.webgraph.BVGraph\nnodes={len(lists)}\n"
        f"arcs={sum(map(len, lists))}\nwindowsize={window}\nminintervallength={interval}\n"
        f"zetak={k}\ncompressionflags={' | '.join(flags)}\n"
    )
    if rust:
        properties += "version=0\nendianness=big\n"
    return int(text, 2).to_bytes(len(text) // 8, "big"), properties


def random_lists(nodes, rng):
    """With stretches, shared successors, empty lists and one hub."""
    lists = [[]]
    for node in range(1, nodes):
        start = rng.randrange(nodes - 1)
        own = {v for v in lists[-1][:20] if rng.random() < 0.7} | {rng.randrange(nodes - 1)}
        own |= set(range(start, min(nodes - 1, start + rng.randrange(8))))
        lists.append([] if node % 7 == 0 or node == nodes - 1 else sorted(own))
    lists[nodes // 2] = list(range(0, nodes - 1))
    return lists
