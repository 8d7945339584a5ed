from ube.formats.code_lines cimport CodeLines
from ube.small.solver cimport Solver
