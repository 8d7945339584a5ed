from ube.formats.code_lines cimport CodeLines
from ube.small.graph cimport SmallGraph
from ube.small.orientations cimport Orientations
from ube.small.solver cimport Solver
