from ube.search.constructions.chain cimport Chain
