from ube.search.counts.pagings cimport Pagings
