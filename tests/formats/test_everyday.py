"""Files as people and their tools write them: read rightly, read with a doubt, or refused."""

import pytest

import ube

PATH = "dig>sow sow>reap"
FORK = "dig>sow dig>reap sow>reap"
ONE, TWO, THREE, FOUR = "1a2b3c4", "5d6e7f8", "9012345", "abcdef0"
MERGE = f"{ONE}>{TWO} {ONE}>{THREE} {TWO}>{FOUR} {THREE}>{FOUR}"


def read(text, **options):
    """The edges in the notation above, and the notes."""
    graph = ube.read_graph(text.encode(), **options)
    on_edges = {name for edge in graph.edges for name in edge}
    lone = [name for name in graph.vertices if name not in on_edges]
    return " ".join([*map(">".join, graph.edges), *lone]), " ".join(graph.notes)


@pytest.mark.parametrize(
    "header",
    [
        *("parent,child", "tail,head", "before,after", "Start Node,End Node", "caller,callee"),
        *("FromNodeId,ToNodeId", ":START_ID(Task),:END_ID(Task)", "source_id,target_id"),
        *("origin,destination", "Prerequisite,Dependent", "von,nach", "SRC,DEST", "parent,id"),
    ],
)
@pytest.mark.parametrize("separator", [",", ";", "\t", "|"])
def test_headers_in_peoples_own_words(header, separator):
    found, _ = read(f"{header}\ndig,sow\nsow,reap\n".replace(",", separator))
    assert found == PATH


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("child,parent\nsow,dig\nreap,sow\n", PATH),
        ("id,parent,child\n1,dig,sow\n2,sow,reap\n", PATH),
        (",parent,child\n0,dig,sow\n1,sow,reap\n", PATH),
        ('"","from","to"\n"1","dig","sow"\n"2","sow","reap"\n', PATH),
        ('"from" "to" "w"\n"1" "dig" "sow" 2\n"2" "sow" "reap" 3\n', PATH),
        ('"from" "to"\n"1" 7 8\n"2" 8 9\n', "7>8 8>9"),
        ("from\tto\nr1\tdig\tsow\nr2\tsow\treap\n", PATH),
        ("   source  target\n0       7       8\n1       8       9\n", "7>8 8>9"),
        ("source  target\n------  ------\ndig     sow\nsow     reap\n", PATH),
        (",source,target\n,dig,sow\n,sow,reap\n", PATH),
        (",dig,sow\n,sow,reap\n", PATH),
        ("parent,child\n,dig\ndig,sow\nsow,reap\n", PATH),
        ("# target source\nsow dig\nreap sow\n", PATH),
        ("sep=|\ndig|sow\nsow|reap\n", PATH),
        ("dig|sow\nsow|reap\n", PATH),
        ("% asym\n%made by hand, today\ndig sow\nsow reap\n", PATH),
        ("// steps\ndig sow // first\nsow reap\n", PATH),
        ("source,target\n#1,#2\n#2,done\n", "#1>#2 #2>done"),
        ("source,target\n#dig,#sow\n#sow,#reap\n", "#dig>#sow #sow>#reap"),
        ("source,target\n#7,dig\ndig,sow\n", "#7>dig dig>sow"),
        ("#7 -> #8\n#8 -> dig\n", "#7>#8 #8>dig"),
        ("| from | to |\n|:--|--:|\n| `dig` | sow |\n| sow | reap |\n", PATH),
        (" src | dst\n-----+-----\n dig | sow\n sow | reap\n", PATH),
        ("+---+---+\n| from | to |\n+---+---+\n| dig | sow |\n| sow | reap |\n+---+---+\n", PATH),
        (f"{ONE} {TWO} {THREE}\n{TWO} {FOUR}\n{THREE} {FOUR}\n{FOUR} \n", MERGE),
        (f"{ONE},{TWO} {THREE}\n{TWO},{FOUR}\n{THREE},{FOUR}\n{FOUR},\n", MERGE),
        (f"{ONE} {TWO} {FOUR}\n", f"{ONE}>{TWO} {ONE}>{FOUR}"),
        ("#-c\n# GMT today\n# \n0 1 2\n1 2\n2\n", "0>1 0>2 1>2"),
        ("dig;sow;reap\nsow;reap\n", FORK),
        ("dig,sow,reap\nsow,reap,\n", FORK),
        ("dig: sow \\\n  reap\nsow: reap # last\n", FORK),
        ("dig: [sow, reap]\nsow: [reap]\nreap: []\n", FORK),
        ("a.o a.d: my\\ file.c | out\n", "a.o>my file.c a.o>out a.d>my file.c a.d>out"),
        ("dig ---> sow\nsow --> reap\n", PATH),
        ("dig => sow ==> reap\n", PATH),
        ("dig → sow\nsow→reap\n", PATH),
        ("dig >> [sow, reap]\nsow >> reap\n", FORK),
        ("dig -> {sow reap}\nsow -> reap\n", FORK),
        ("dig -> sow\ndig, sow -> reap\n", FORK),
        ("\tdig\tsow\treap\ndig\t0\t1\t1\nsow\t0\t0\t1\nreap\t0\t0\t0\n", FORK),
        (",reap,sow,dig\ndig,x,x,\nsow,x,,\nreap,,,\n", FORK),
        ("dig,sow,reap\n0,1,1\n0,0,1\n0,0,0\n", FORK),
        ("x,a,b,\na,0,1,\nb,0,0,\n", "a>b"),
        (",a,b\na,0.0,2.5\nb,0.0,0.0\n", "a>b"),
        (
            "0.000e+00 1.000e+00 0.000e+00\n0.000e+00 0.000e+00 1.000e+00\n" + "0.000e+00 " * 3,
            "0>1 1>2",
        ),
        ("%%MatrixMarket matrix array real general\n2 2\n0\n0\n1.5\n0\n", "1>2"),
        ("%%MatrixMarket matrix coordinate pattern general\n3 3 1\n3 1\n", "3>1 2"),
        ("{('dig', 'sow'), ('sow', 'reap')}", PATH),
        ("OutEdgeView([('dig', 'sow'), ('sow', \"reap\"),])", PATH),
        ("[('dig', 'sow', {'w': None}), ('sow', 'reap', {})]", PATH),
        ("{0: [1, 2], 1: [2], 2: []}", "0>1 0>2 1>2"),
        ("(0, 1)\n(1, 2)\n", "0>1 1>2"),
        ('["dig", "sow"]\n["sow", "reap"]\n', PATH),
        ('[["source", "target"], ["dig", "sow"], ["sow", "reap"]]', PATH),
        ('[{"parent": "dig", "child": "sow"}, {"parent": "sow", "child": "reap"}]', PATH),
        ('{"from": ["dig", "sow"], "to": ["sow", "reap"]}', PATH),
        ('{"source": "dig", "target": "sow"}', "dig>sow"),
        ('{"start": ["end"], "end": []}', "start>end"),
        ('{"dig": {"sow": 2}, "sow": {"reap": 0.5}}', PATH),
        ('{"nodes": [{"v": "a"}, {"v": "b"}], "edges": [{"v": "a", "w": "b"}]}', "a>b"),
        ('{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0}]}', "b>a"),
        ('{"nodes": [{"name": "a"}, {"name": "a"}], "links": [{"source": 1, "target": 0}]}', "1>0"),
        ('{"links": [{"source": {"id": "a", "x": 1}, "target": {"id": "b"}}]}', "a>b"),
        (
            '{"graphs": [{"nodes": {"a": {}, "b": {}}, '
            '"edges": [{"source": "a", "target": "b"}]}]}',
            "a>b",
        ),
        (
            '{"id": "root", "children": [{"id": "a", "ports": [{"id": "p"}]}, {"id": "b"}, '
            '{"id": "c"}], "edges": [{"id": "e", "sources": ["p"], "targets": ["b", "c"]}]}',
            "a>b a>c",
        ),
    ],
    ids=lambda value: value[:40],
)
def test_what_has_one_reading_is_read_without_a_note(text, edges):
    assert read(text) == (edges, "")


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("start end\n", "start>end"),
        ("parent child\nchild toy\n", "parent>child child>toy"),
        ("a input\ninput output\noutput b\n", "a>input input>output output>b"),
        ("u v\nv w\n", "u>v v>w"),
        ("a b\nc d\nd e\n", "a>b c>d d>e"),
        ("v1 v2\nv3 v4\nv4 v5\n", "v1>v2 v3>v4 v4>v5"),
        ("1 2\n2 3\n3 4\n", "1>2 2>3 3>4"),
        ("%1 %2\n%2 %3\n", "%1>%2 %2>%3"),
        ("//a:b //c:d\n//c:d //e\n", "//a:b>//c:d //c:d>//e"),
        ("a|b a|c\na|c x|y\n", "a|b>a|c a|c>x|y"),
        ("a b\n#b c\nb d\n#\na d\n", "a>b b>d a>d"),
        ("1,2\n#2,3\n2,4\n", "1>2 2>4"),
        ("#my edges\na b #first\n", "a>b"),
        ("Smith, J -> Doe, A\nDoe, A -> Roe, B\n", "Smith, J>Doe, A Doe, A>Roe, B"),
        ("(0, 1) -> (0, 2)\n", "(0, 1)>(0, 2)"),
        ("step 1 -> step 2\nstep 2 -> step 3\n", "step 1>step 2 step 2>step 3"),
        ("v<v<int>> b\n", "v<v<int>>>b"),
        ("a=>b c\nc d\nd e\n", "a=>b>c c>d d>e"),
        ("Step 1: dig,Step 2: sow\n", "Step 1: dig>Step 2: sow"),
        ("0 00\n0 01\n1 01\n", "0>00 0>01 1>01"),
        ("  1  2\n  2 10\n 10 11\n", "1>2 2>10 10>11"),
        ("a b\n  b c\n    c d\n", "a>b b>c c>d"),
        ("graph TD\nTD x\n", "graph>TD TD>x"),
        ("a graph {}\ngraph b {}\n", "a>graph graph>b"),
        ("source,target,note\na,b,x\n", "a>b"),
        ("[[0, 1, 5], [1, 2, 5], [0, 2, 7]]", "0>1 1>2 0>2"),
    ],
    ids=lambda value: value[:40],
)
def test_edge_lists_that_look_like_something_else_stay_edge_lists(text, edges):
    assert read(text) == (edges, "")


@pytest.mark.parametrize(
    ("text", "edges", "doubt", "option"),
    [
        ("node1,node2\ndig,sow\nsow,reap\n", PATH, "header or an edge", {"header": True}),
        ("x y\n1 2\n2 3\n", "1>2 2>3", "header or an edge", {"header": True}),
        ("Seed,Crop\ndig,sow\nsow,reap\n", PATH, "header or an edge", {"header": True}),
        ("aa,bb,cost\ndig,sow,1\nsow,reap,2\n", PATH, "header or an edge", None),
        ("0,1\ndig,sow\nsow,reap\n", PATH, "header or an edge", {"header": True}),
        ("eat,nap\ndig,sow\nsow,reap\n", f"eat>nap {PATH}", "as an edge", {"header": False}),
        ("n,tool,job\n1,dig,sow\n2,sow,reap\n", PATH, "column 'tool'", {"columns": ["tool", 3]}),
        ("id,name,parent_id\n1,a,\n2,b,1\n", "1>2", "'parent_id' to 'id'", {"columns": [3, 1]}),
        ("task,start,end,needs\ndig,1,2,sow;reap\nsow,2,3,reap\n", FORK, "as lists", None),
        (
            '[{"id": "dig", "needs": ["sow", "reap"]}, {"id": "sow", "needs": ["reap"]}]',
            FORK,
            "'id' to 'needs'",
            {"columns": ["id", "needs"]},
        ),
        ("source,target\ndig,sow,9\nsow,reap,9\n", PATH, "more cells", {"columns": [1, 2]}),
        ("parent,child\ndig,sow\nparent,child\nsow,reap\n", PATH, "repeats the header", None),
        ("3 2\n1 2\n2 3\n", "1>2 2>3", "counts of", {"header": True}),
        ("3 3 2\n1 2 1\n2 3 1\n", "1>2 2>3", "counts of", None),
        ("3\n0 1\n1 2\n", "0>1 1>2 3", "a count", {"format": "edge-list"}),
        ("Steps on the farm\ndig,sow\nsow,reap\n", PATH, "a title", None),
        ("Farm steps,\ndig,sow\nsow,reap\n", PATH, "a title", None),
        ("Edges:\ndig -> sow\nsow -> reap\n", PATH, "a title", {"header": True}),
        (
            "# Farm\n\n|from|to|\n|-|-|\n|dig|sow|\n|sow|reap|\n\nDone.\n",
            PATH,
            "outside the table",
            None,
        ),
        (
            "a b c\nb d e\nc f g\n",
            "a>b a>c b>d b>e c>f c>g",
            "its successors",
            {"format": "adjacency"},
        ),
        ("a b red\nb c red\n", "a>b b>c", "first two columns", {"columns": [1, 2]}),
        ("a #b\n#b c\n", "a>#b #b>c", "name or a comment", None),
        ("#x dig\ndig sow\n", "dig>sow", "name or a comment", {"format": "edge-list"}),
        ("dig -> sow, reap\n", "dig>sow dig>reap", "as a list", None),
        ("dig -> sow [w=1]\nsow -> reap\n", PATH, "with a label", None),
        ("CC = cc\n.PHONY: dig\ndig: sow\n\t$(CC) a: b\nsow: reap\n", PATH, "recipes", None),
        ("dig\nsow\n", "dig sow", "no edge were found", {"format": "edge-list"}),
        ("7 007\n007 8\n", "7>007 007>8", "may be one vertex", None),
        ("a,b\u200b\nb,c\n", "a>b\u200b b>c", "zero width space", None),
        ("a,e\u0301\né,c\n", "a>e\u0301 é>c", "look the same", None),
        ("[[1, 2.0], [2, 3]]", "1>2.0 2>3", "may be one vertex", None),
        ('from,to\na,"b,c"\nb,c\n', "a>b,c b>c", "if it is a list", None),
        ("from,to\na,NA\n", "a>NA", "stands for none", None),
        ("[[0, 0, 1, 2], [1, 2, 3, 3]]", "0>1 0>2 1>3 2>3", "two rows", None),
        ('{"edges": [[1, 2]], "arcs": [[2, 3]]}', "1>2", 'not "arcs"', None),
        ('{"name": "a", "children": [{"name": "b"}]}', "a>b", "a tree", None),
        ("Building...\ndigraph { a -> b }\nDone.\n", "a>b", "on line 3", None),
        (
            '[INFO] Scanning\n[INFO] digraph "x" {\n[INFO] a -> b\n[INFO] }\n',
            "a>b",
            "outside",
            None,
        ),
        ("digraph { a -> 2nd }", "a>2 nd", "as Graphviz does", None),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_doubt_gets_a_note_and_its_option_settles_it(text, edges, doubt, option):
    found, notes = read(text)
    assert found == edges and doubt in notes
    assert option is None or read(text, **option) == (edges, "")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (" \n\n", "empty"),
        ("# nothing\n", "empty"),
        ("version https://git-lfs.github.com/spec/v1\nsize 1\n", "Git LFS"),
        ("<!DOCTYPE html>\n<html><p>Not found<br></html>", "web page"),
        ("404: Not Found", "error message"),
        ("fatal: not a git repository\n", "error message"),
        ("The farm needs digging.\nThen we sow the seed and wait.\n", "no edge list"),
        ("*Vertices 2\n*Arcs\n1 2\n", "Pajek"),
        ("DL n=2\nformat = edgelist1\ndata:\n1 2\n", "UCINET"),
        ("((a,b),c);\n", "Newick"),
        ("p edge 2 1\ne 1 2\n", "DIMACS"),
        ("1 dig\n2 sow\n#\n1 2\n", "TGF"),
        ("3 2\n2\n1 3\n2\n", "METIS"),
        ("DQc\nDhc\n", "graph6"),
        ("Dhc\n", "graph6"),
        (":Fa@x^\n", "sparse6"),
        ("house\n\troof\n\t\ttiles\n", "indented tree"),
        ("my house\n\tthe roof\n\t\tred tiles\n\tfour walls\n", "indented tree"),
        ("my house\n  the roof\n    red tiles\n", "indented tree"),
        ("---\ntitle: Pets\n---\nclassDiagram\n  Pet <|-- Cat\n", "no flowchart"),
        ('---\ntitle: Pets\n---\n%% of mine\npie\n"cats": 3\n', "no flowchart"),
        ("app\n  core\n    util\n", "indented tree"),
        ("app==1.0\n  - core [required: Any]\n", "tree"),
        ("app\n+- core\n|  \\- util\n", "tree"),
        (f"{ONE} Mend the gate again\n{TWO} Sow\n", "git log --format"),
        ("sequenceDiagram\n  a->>b: hi\n", "no flowchart"),
        ("all: $(OBJECTS)\n", "make -pqr"),
        ("name,A,B,C\na,0,1,1\nb,0,0,1\nc,0,0,0\nsum,0,1,2\n", "looks like a matrix"),
        ("- dig -> sow\n- sow -> reap\n", "bullets"),
        ("a pp b\nb pp c\n", "SIF.*columns=.1, 3"),
        ("a pd b c\nb pd c\n", "SIF"),
        ("1,dig,sow\n2,sow,reap\n", "columns=.2, 3"),
        ("Dig deep Sow seed\nSow seed Reap all\n", "quote names with spaces"),
        ("dig > sow\n", "'>' is not a separator"),
        ("dig -- sow\nrest\n", "'--' is not a separator"),
        ("source target\ndig -- sow\n", "line 2.*'--' is not a separator"),
        ("source,target,page,source_position,target_position\na,b,1,1,2\nTotal,,1,1,2\n", "total"),
        ("1:2\n2:3\n", "':' is not a separator"),
        ("a -> b, b -> c\n", "give each edge a line"),
        ("% sym unweighted\n1 2\n", "undirected.*directed=True"),
        ("0 1 1\n1 0 0\n1 0 0\n", "symmetric.*directed=True"),
        ("%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1\n", "directed=True"),
        ("%%MatrixMarket matrix coordinate pattern general\n2 3 1\n2 1\n", "square"),
        ("%%MatrixMarket matrix coordinate pattern general\n2 2 2\n2 1\n", "promises 2"),
        ("%%MatrixMarket matrix coordinate pattern general\n2 2 1\n0 1\n", "line 3: '0' is not"),
        ('{"name": "a", "dependencies": {"b": {}}}', "package manager"),
        ('{"a": {"weight": ["b"]}, "b": {"weight": []}}', 'no "edges"'),
        ('[{"a": 1, "b": 2, "c": 3}]', "`columns`"),
        ('{"options": {"type": "undirected"}, "edges": []}', "undirected"),
        ('{"edges": [{"source": 1, "target": 2, "undirected": true}]}', "undirected"),
        ("digraph { a -> b } b -> c }", "outside the digraph"),
    ],
    ids=lambda value: value[:30],
)
def test_what_is_no_graph_of_ours_is_refused_by_its_name(text, cause):
    with pytest.raises(ube.FileError, match=cause):
        read(text)


def test_options_overrule_what_would_be_worked_out():
    assert read("parent child\na b\n", header=False)[0] == "parent>child a>b"
    assert read("source target\nsource a\n", header=True)[0] == "source>a"
    assert read("From,To\na,b\n", columns=["to", "from"])[0] == "b>a"
    assert (
        read("0 1\n0 0\n", format="matrix")[0]
        == read("[[0, 1], [0, 0]]", format="matrix")[0]
        == "0>1"
    )
    assert read("0 1 2\n", format="adjacency")[0] == "0>1 0>2"
    assert read("0 1 1\n1 0 0\n1 0 0\n", directed=True)[0] == "0>1 0>2"
    assert read("*Vertices 2\n", format="edge-list")[0] == "*Vertices>2"
    assert "are for tables" in read("digraph { a -> b }", columns=[1, 2])[1]
    for columns, cause in (
        (["a", "z"], "no column is named 'a'"),
        ([1, 3], "no column 3"),
        ([1], "two"),
    ):
        with pytest.raises(ube.InputError, match=cause):
            read("From,To\nx,y\n", columns=columns)


@pytest.mark.parametrize(
    ("row", "last", "found"),
    [
        ("{} {}", "x,y", "edge or one name"),
        ("{},{}", "x y", "edge or one name"),
        ("{}\t{}", "x x\ty y", ("x x", "y y")),
    ],
)
def test_a_line_far_down_counts_as_much_as_the_first(row, last, found):
    text = "\n".join([*(row.format(f"v{n}", f"v{n + 1}") for n in range(9_000)), last])
    if isinstance(found, str):
        with pytest.raises(ube.FileError, match=found):
            read(text)
    else:
        assert ube.read_graph(text.encode()).edges[-1] == found
