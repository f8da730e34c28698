from collections.abc import Iterator
def forest_bounds(instance):
    return iter(())
