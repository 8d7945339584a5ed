"""The command's exit statuses."""

from enum import IntEnum


class Exit(IntEnum):
    YES = 0
    NO = 1
    BAD_INPUT = 2
    UNKNOWN = 3
    FAILED = 4


BY_VERDICT = {"yes": Exit.YES, "no": Exit.NO, "unknown": Exit.UNKNOWN}
