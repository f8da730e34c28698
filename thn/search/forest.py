from collections.abc import Iterator

from thn.instance import Instance, Picks


def forest_bounds(instance: Instance) -> Iterator[tuple[int, Picks | None]]:
    return iter(())
