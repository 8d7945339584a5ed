"""Compression and encodings."""

import bz2
import gzip
import io
import lzma
import pickle
import tracemalloc
import zipfile

import openpyxl
import pytest

import ube
from ube.formats.reading import Reading
from ube.formats.records import only_graph, records

PACKERS = [gzip.compress, bz2.compress, lzma.compress]


def read_within(data, megabytes):
    return only_graph(records(data, "", Reading(most_bytes=megabytes << 20)))


@pytest.mark.parametrize("pack", PACKERS)
def test_any_format_may_be_compressed_in_several_streams(pack, write):
    assert ube.read_graph(pack(b"digraph { a") + b"\0" * 4 + pack(b" -> b }")).edges == (
        ("a", "b"),
    )
    layout = ube.embed([("a", "b")]).layout
    assert ube.read_layout(pack(gzip.compress(ube.export(layout).encode()))) == layout
    assert read_within(pack(b"a b\n" + b"#" * 9_000_000 + b"\nb c"), 9).names == ("a", "b", "c")
    with pytest.raises(ube.FileError, match="LGL"):
        ube.read_graph(write(pack(b"a b"), "hint.lgl.gz"))


@pytest.mark.parametrize("pack", PACKERS)
def test_a_damaged_stream_is_never_passed_over(pack):
    whole = pack(b"a b\n")
    for data, cause in (whole[:-3], "cut short"), (whole + b"this is no stream", "damaged"):
        with pytest.raises(ube.FileError, match=cause):
            ube.read_graph(data)


@pytest.mark.parametrize("pack", PACKERS)
def test_unpacking_stops_at_the_limit(pack):
    bomb = pack(b"a" * (8 << 20)) * 1_000
    tracemalloc.start()
    try:
        with pytest.raises(ube.LimitError, match="more than the limit of 2 MB"):
            read_within(bomb, 2)
        assert tracemalloc.get_traced_memory()[1] < 40 << 20
    finally:
        tracemalloc.stop()


def test_a_workbook_is_held_to_the_limit_too():
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["XFD1000000"] = "far"
    book.save(file := io.BytesIO())
    with pytest.raises(ube.LimitError, match="too far"):
        ube.read_graph(file.getvalue())
    with zipfile.ZipFile(file, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("padding", b" " * (3 << 20))
    with pytest.raises(ube.LimitError, match="unpacks to more"):
        read_within(file.getvalue(), 2)


def test_other_binary_files_are_named():
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr("edges.txt", "a b")
    for data, name in (file.getvalue(), "zip archive"), (pickle.dumps([(1, 2)]), "pickle"):
        with pytest.raises(ube.FileError, match=name):
            ube.read_graph(data)


@pytest.mark.parametrize(
    ("names", "encodings"),
    [
        (("пахать", "сеять"), "cp1251 koi8_r cp866 iso8859_5"),
        (("耕す", "種まき"), "shift_jis euc_jp"),
        (("表", "能"), "shift_jis"),
        (("耕地", "播种"), "gbk"),
        (("밭갈이", "씨"), "euc_kr"),
        (("σκάβω", "σπέρνω"), "cp1253"),
    ],
)
def test_other_scripts_are_not_read_as_western(names, encodings):
    for encoding in encodings.split():
        data = f"source,target\n{','.join(names)}\n".encode(encoding)
        with pytest.raises(ube.FileError, match=r"line 2: .*not Western.*--encoding"):
            ube.read_graph(data)
        graph = ube.read_graph(data, encoding=encoding)
        assert (graph.edges, graph.notes) == ((names,), ())


def test_what_shows_its_encoding_needs_no_option():
    assert ube.read_graph("耕す 種".encode("iso2022_jp")).edges == (("耕す", "種"),)
    assert ube.read_graph("é ü".encode("utf-16"), encoding="cp1251").edges == (("é", "ü"),)
    assert ube.read_graph("Größe äöü\nação à".encode("cp1252")).vertices == (
        "Größe",
        "äöü",
        "ação",
        "à",
    )


@pytest.mark.parametrize(
    ("encoding", "cause"), [("klingon", "unknown"), ("rot13", "unknown"), ("ascii", "but is not")]
)
def test_a_wrong_encoding_is_named(encoding, cause):
    with pytest.raises(ube.InputError, match=cause):
        ube.read_graph("é b".encode(), encoding=encoding)
