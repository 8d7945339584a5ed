from ube.bits import bit as bit
from ube.bits import highest as highest
from ube.bits import lowest as lowest
from ube.bits import size as size
