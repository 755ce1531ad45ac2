"""How a feature is spelled."""

from functools import lru_cache

# The value of a feature that has nothing to describe, such as a tag beyond the sentence's end.
ABSENT = "none"

Value = str | int | bool | None


# The cache makes equal features share one string: a training pool holds tens of millions of them.
@lru_cache(maxsize=1 << 14, typed=True)
def feature(name: str, value: Value) -> str:
    if isinstance(value, bool):
        value = "yes" if value else "no"
    return f"{name}={ABSENT if value is None else value}"


@lru_cache(maxsize=1 << 14)
def features(names: tuple[str, ...], values: tuple[Value, ...]) -> tuple[str, ...]:
    """A whole group at once, which is much quicker for groups with few possible rows."""
    return tuple(map(feature, names, values))
