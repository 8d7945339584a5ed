"""Regular expressions that are compiled on first use. Most files need only a few of them."""

import re
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    lazy_pattern = re.compile
else:

    class lazy_pattern:  # It stands for `re.compile`.
        def __init__(self, source: Any, flags: int = 0) -> None:
            self.pattern, self._flags = source, flags

        def __getattr__(self, name: str) -> Any:
            return vars(self).setdefault(name, getattr(re.compile(self.pattern, self._flags), name))
