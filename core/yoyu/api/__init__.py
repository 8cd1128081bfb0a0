"""One function for each command. `import yoyu` offers them all.

Those that can take long accept `progress`, which gets the share done, and `cancelled`, which returns True to
stop the work with `Cancelled`. Bad input raises `InputError`.
"""

from collections.abc import Callable

Report = Callable[[float], None] | None
IsCancelled = Callable[[], bool] | None
