"""Hashes the values of long tables. That is most of what their record costs, and so the cores share it."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from normcalc.cases.signals import digest_of
from normcalc.plan.nodes import Node
from normcalc.runtime.state.world import World
from normcalc.support.arrays import HUGE, THREADS, ZERO, Floats, blocks, compact, either

if TYPE_CHECKING:
    from concurrent.futures import Executor


class Hash(NamedTuple):
    rows: int
    sha256: str
    # The last bit of a computed number may differ between machines, so the sum stands beside the hash.
    absolute_sum: float


def hash_ahead(world: World, node: Node) -> None:
    """After this node has been computed, on a core that the run leaves idle."""
    values = world.values[node.key]
    if node.table and values.size > HUGE and node.kind != "text" and not world.underway:
        pool = world.shared.get(Hash) or world.shared.setdefault(Hash, _pool(1))
        # The array is held, so that no other can take its id.
        world.shared[Hash, id(values.data)] = values.data, pool.submit(_hash, values.data)


def hashes(world: World, arrays: list[Floats]) -> list[Hash]:
    begun = {id(numbers): ahead[1] for numbers in arrays if (ahead := world.shared.get((Hash, id(numbers))))}
    left = {id(numbers): numbers for numbers in arrays if id(numbers) not in begun}
    if sum(map(len, left.values())) > HUGE:
        with _pool(THREADS) as pool:
            found = dict(zip(left, pool.map(_hash, left.values()), strict=True))
    else:
        found = {key: _hash(numbers) for key, numbers in left.items()}
    return [found.get(id(numbers)) or begun[id(numbers)].result() for numbers in arrays]


def _pool(threads: int) -> Executor:
    """Most records need none, and are spared its import."""
    from concurrent.futures import ThreadPoolExecutor

    return ThreadPoolExecutor(threads)


def _hash(numbers: Floats) -> Hash:
    with np.errstate(all="ignore"):
        parts = (np.abs(numbers[lanes], dtype=np.float64) for lanes in blocks(len(numbers)))
        size = float(sum(either(compact(np.isfinite(part)), part, ZERO).sum() for part in parts))
    return Hash(len(numbers), digest_of(numbers), size)
