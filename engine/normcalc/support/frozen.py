"""Frozen dataclasses that are equal only to themselves.

They share one `__init__`. `dataclass` would compile three functions for each, and so slow every start of the command.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import MISSING, FrozenInstanceError, dataclass, field, fields
from typing import Any, ClassVar, dataclass_transform


@dataclass_transform(frozen_default=True, eq_default=False, field_specifiers=(field,))
class Frozen:
    _positional: ClassVar[tuple[str, ...]]
    _defaults: ClassVar[dict[str, Any]]
    _factories: ClassVar[dict[str, Callable[[], Any]]]
    _names: ClassVar[frozenset[str]]

    def __init_subclass__(cls, kw_only: bool = False) -> None:
        # Or `dataclass` would make one from its signature.
        cls.__doc__ = cls.__doc__ or cls.__name__
        made = dataclass(init=False, repr=False, eq=False, kw_only=kw_only)(cls)
        own = [item for item in fields(made) if item.init]  # type: ignore[arg-type]
        cls._positional = tuple(item.name for item in own if not item.kw_only)
        cls._defaults = {item.name: item.default for item in own if item.default is not MISSING}
        cls._factories = {item.name: item.default_factory for item in own if item.default_factory is not MISSING}
        cls._names = frozenset(item.name for item in own)

    def __init__(self, *values: Any, **named: Any) -> None:
        state = self.__dict__
        state.update(self._defaults, **named)
        if values:
            state.update(zip(self._positional[: len(values)], values, strict=True))
        for name, make in self._factories.items():
            if name not in state:
                state[name] = make()
        if state.keys() != self._names:
            raise TypeError(f"{type(self).__name__} lacks or does not take {sorted(state.keys() ^ self._names)}")
        self.__post_init__()

    def __post_init__(self) -> None:
        pass

    def __getstate__(self) -> dict[str, Any]:
        """The class gives the defaults, so a stored plan need not hold them, and loads the sooner."""
        plain = (None, False, "", ())
        shared = {name: value for name, value in self._defaults.items() if any(value is other for other in plain)}
        return {name: value for name, value in self.__dict__.items() if shared.get(name, MISSING) is not value}

    def __setattr__(self, name: str, value: object) -> None:
        raise FrozenInstanceError(name)


@dataclass_transform(frozen_default=True, eq_default=False, kw_only_default=True, field_specifiers=(field,))
class Keyed(Frozen):
    """One whose fields are all given by name."""

    def __init_subclass__(cls) -> None:
        super().__init_subclass__(kw_only=True)
