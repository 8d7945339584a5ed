from ube.kernel import Bytes as Bytes
from ube.kernel import Int as Int
from ube.kernel import NarrowRow as NarrowRow
from ube.kernel import Row as Row
from ube.kernel import Text as Text
