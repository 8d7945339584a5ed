from ube.small.bits import bit as bit
from ube.small.bits import highest as highest
from ube.small.bits import lowest as lowest
from ube.small.bits import size as size
