"""Union-find."""


class DisjointSets:
    """A partition of 0 to `size` - 1 whose parts can be joined."""

    def __init__(self, size: int) -> None:
        self._parent = list(range(size))

    def find(self, item: int) -> int:
        """The representative of the item's part."""
        parent = self._parent
        while parent[item] != item:
            parent[item] = parent[parent[item]]
            item = parent[item]
        return item

    def join(self, one: int, other: int) -> bool:
        """Join two parts under `other`'s representative, and say whether they were distinct."""
        one, other = self.find(one), self.find(other)
        self._parent[one] = other
        return one != other
