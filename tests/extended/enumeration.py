"""Too slow for `make test`. Run by `make known`."""

from tests.plane_checks import check_table


def test_all_plane_st_graphs_on_six_vertices():
    check_table(6)
