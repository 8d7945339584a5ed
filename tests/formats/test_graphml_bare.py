"""The short cut through bare GraphML must read, and refuse, exactly as the XML parser does."""

import random
import re

import networkx as nx

import ube
from ube.formats.outlines import graphml
from ube.formats.outlines.graphml_bare import cut_lists

SOUND = """<?xml version="1.0"?>
<graphml><graph id="G">
<node id="a"/><node id="b" />
<node id="é  1"/>
<edge id="e" source="a" target="b"/><edge source="b" target="é  1"/>
</graph>
</graphml>"""
INSERTS = [
    *"\t\n \uffff\x1b\xa0'\"<>a",
    *("<!--", "-->", "<![CDATA[", "]]>", "<?pi ", "?>", "&amp;", "&#97;", "&x;", "data"),
    *('<node id="a"/>', '<node id="c"/>', '<g:node id="c"/>', '<NODE id="c"/>'),
    *("<graph>", "</graph>", "<graph/>", "<data>", "<hyperedge/>", '<edge source="a" target="c"/>'),
    *(' edgedefault="undirected"', ' directed="false"', ' id="z"'),
    '<key id="k" attr.name="label"><default>x</default></key>',
    '<!DOCTYPE graphml SYSTEM "g.dtd">',
    "<!DOCTYPE graphml [<!ATTLIST node id NMTOKENS #IMPLIED>]>",
    '<!DOCTYPE graphml [<!ATTLIST edge directed CDATA "false">]>',
]


def outcome(text):
    try:
        graph = ube.read_graph(text.encode(), format="graphml")
    except ube.InputError as error:
        return str(error)
    return graph.vertices, graph.edges, graph.labels, graph.notes


def mutant(rng):
    words = re.split(r'(?=[<" ]|/?>)|(?<=[">])', SOUND)
    for _ in range(rng.randint(1, 3)):
        place = rng.randrange(len(words))
        words[place : place + rng.randint(0, 1)] = rng.choices(INSERTS, k=rng.randint(0, 1))
    return "".join(words)


def test_damaged_files_read_as_without_the_short_cut(monkeypatch):
    rng = random.Random(0)
    texts = [mutant(rng) for _ in range(10_000)]
    assert 1_000 < sum(cut_lists(text) is not None for text in texts) < 9_000
    with_short_cut = list(map(outcome, texts))
    monkeypatch.setattr(graphml, "cut_lists", lambda _: None)
    for text, found in zip(texts, with_short_cut, strict=True):
        assert found == outcome(text), text


def test_it_covers_what_networkx_writes():
    bare = cut_lists("\n".join(nx.generate_graphml(nx.DiGraph([("a", "b"), ("c", "b")]))))
    assert (list(bare.vertices), bare.ends) == (["a", "b", "c"], ["a", "b", "c", "b"])
