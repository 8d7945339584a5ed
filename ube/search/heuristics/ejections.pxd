from ube.randomness cimport Random
from ube.search.heuristics.brackets cimport Brackets
