"""The scanner's view of XML against ElementTree's, and the rules of GEXF and GML."""

import random
import re
from xml.etree import ElementTree

import pytest

import ube

SOUND = """<?xml version="1.0"?>
<graphml xmlns="urn:g" xmlns:x="urn:x"><graph id="G">
<node id="a"/><node id='b' ></node>
<node id = "é  1"/>
<edge id="e" source="a" target="b"/><edge source="b" target="é  1"/>
</graph>
</graphml>"""
INSERTS = [
    *"\t\n \xa0'\"<>a",
    *("<!--", "-->", "<![CDATA[", "]]>", "<?pi ", "?>", "&amp;", "&#97;", "&#x9;", "&x;"),
    *('<!-- <node id="c"/> -->', '<![CDATA[<node id="c"/>]]>', '<?pi <node id="c"/>?>', "<!---->"),
    *('<node id="c"/>', '<x:node id="c"/>', '<node xmlns="urn:x" id="c"/>', '<node id="/>"/>'),
    *('<y:node xmlns:y="urn:g" id="d"/>', '<data><node id="c"/></data>', ' x:id="z"', ' k=">"'),
    '<x:more><node id="c"/></x:more>',
    '<edge source="a" target="c"/>',
]


def mutant(rng):
    words = re.split(r'(?=[<" ]|/?>)|(?<=[">])', SOUND)
    for _ in range(rng.randint(1, 3)):
        words.insert(rng.randrange(len(words)), rng.choice(INSERTS))
    return "".join(words)


def by_element_tree(text):
    graph = ElementTree.fromstring(text.lstrip()).find("{*}graph")
    space = graph.tag.removesuffix("graph")
    vertices = {node.attrib["id"] for node in graph.findall(f"{space}node")}
    return vertices, {
        (e.attrib["source"], e.attrib["target"]) for e in graph.findall(f"{space}edge")
    }


def test_whatever_is_read_is_what_element_tree_sees():
    rng, read = random.Random(0), 0
    for text in (mutant(rng) for _ in range(4_000)):
        try:
            graph = ube.read_graph(text.encode(), format="graphml")
            expected = by_element_tree(text)
        except (ube.InputError, ElementTree.ParseError):
            continue
        # A node within a node is flattened, which the oracle does not do.
        if not re.search(r"'b' >.*<.*</node>", text, re.DOTALL):
            read += 1
            assert (set(graph.vertices), set(graph.edges)) == expected, text
    assert read > 300


def test_a_dtd_in_the_file_gives_its_defaults():
    text = SOUND.replace(
        "<graphml", '<!DOCTYPE graphml [<!ATTLIST edge directed CDATA "false">]><graphml'
    )
    with pytest.raises(ube.FileError, match="undirected"):
        ube.read_graph(text.encode())


def test_each_graph_of_a_file_has_its_own_id_and_faults():
    graphs = "".join(
        f'<graph id="{id}"><node id="a"><data key="k">{id}</data></node>'
        f'<edge source="a" target="{end}"/></graph>'
        for id, end in ("xa", "yz")
    )
    found = ube.read_graphs(f'<graphml><key id="k" attr.name="label"/>{graphs}</graphml>'.encode())
    id, graph = next(found)
    assert (id, graph.labels) == ("x", {"a": "x"})
    with pytest.raises(ube.FileError, match="unknown vertex 'z'"):
        next(found)


def gexf(default, edge=""):
    nodes = '<node id="a" label="A"/><node id="b"/>'
    edges = f'<edge source="a" target="b" {edge}/>'
    body = f"<nodes>{nodes}</nodes><edges>{edges}</edges>"
    return f"<gexf><graph {default}>{body}</graph></gexf>".encode()


def test_gexf_has_three_types_of_edge():
    graph = ube.read_graph(gexf('defaultedgetype="undirected"', 'type="directed"'))
    assert (graph.edges, graph.labels, graph.notes) == ((("a", "b"),), {"a": "A"}, ())
    assert ube.read_graph(gexf("", 'type="mutual"')).edges == (("a", "b"), ("b", "a"))
    assert "no type of edge" in ube.read_graph(gexf("")).notes[0]
    with pytest.raises(ube.FileError, match="undirected"):
        ube.read_graph(gexf('defaultedgetype="undirected"'))


def test_gml_ids_are_numbers():
    text = (
        b"graph [ directed 1 node [ id 01 ] node [ id -2 ] # one\n edge [ source +1 target -02 ] ]"
    )
    assert ube.read_graph(text).edges == (("1", "-2"),)
