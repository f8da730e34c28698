"""Reading trees: what people write, what is refused, and that nothing else can happen."""

import io
from random import Random

import pytest

import thn
from thn import limits
from thn.formats.newick_writer import quote


def shape(node):
    return tuple(map(shape, node.children)) if node.children else node.label


def shapes(*sources):
    return [shape(tree.root) for tree in thn.read_trees(*sources)]


BOTH = [(("a", "b"), "c"), ("a", ("b", "c"))]


@pytest.mark.parametrize(
    "text",
    [
        "((a,b),c);(a,(b,c));",
        "( ( a , b ) , c ) ;\r\n( a ,\r\n\t(b,c));",
        "((a,b),c)\r(a,(b,c))",
        "((a,b),c)root:0.0\nSecond gene\n(a,(b,c))\n",
        "Grass trees (phyB, ITS)\n# ((x,y),z);\n\n((a,b),c);\n(a,(b,c));;\n",
        "2\n[&R] ((a:1e-3,b:.5)95/100:2[98],c[&x={1,2}]:nan);\n(a,(b,c):1:70)[a [nested] one];",
        "its = ((a,b),c);\nwaxy\t[&R](a,(b,c))\n",
        "(('a',\"b\"),''c'');\n(a,(b,c))\nroot;",
        "\ufeff#nexus\nBEGIN TREES;\nTREE one=((a,b),c);\nEND;\nbegin trees; tree * b = (a,(b,c));",
        "#NEXUS begin trees; translate 1 a,2 b,3 c;tree x=((1,2),3);tree y=(1,(2,c));end;",
        "#NEXUS begin trees; translate\n1 a\n2 b\n3 c\n;tree x=((1,2),3);tree y=(1,(2,3));end;",
        "#NEXUS begin data; matrix it's [ ; end; begin taxa; taxlabels a b c; end;"
        "begin trees; [1] tree [x] 'p=q'=[&R] ((1,2),3); tree y = (a,(b,3)); end;",
    ],
)
def test_ways_to_write_two_trees(text):
    assert shapes(text) == BOTH


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings(encoding):
    assert shapes("((é_€,b),c);\r\n".encode(encoding)) == [(("é_€", "b"), "c")]


def test_several_sources_are_one_set_with_names(tmp_path):
    (tmp_path / "its.nwk").write_text("((a,b),c);")
    trees = thn.read_trees(
        tmp_path / "its.nwk", io.StringIO("[&&NHX:GN=waxy](a,(b,c));"), io.BytesIO(b"(a,b,c);")
    )
    assert [tree.name for tree in trees] == ["its.nwk", "waxy", None]


def test_what_is_assumed_is_noted():
    text = (
        "((Pan_troglodytes,Homo sap),Go\nrilla);\nA title\n((Pan_troglodytes,Gorilla),Hom\no sap);"
    )
    result = thn.solve(text)
    assert result.trees[0] == "((Pan_troglodytes,'Homo sap'),Gorilla);"
    assert [note.split()[0] for note in result.notes] == ["Words", "Names", "Text"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "it is empty"),
        ("hello", "no tree was found"),
        ("genes.nwk", "pass a Path"),
        ("(a,b);\n((a,b),c;", "Tree 2, line 2, column 1: unbalanced brackets"),
        ("((a,b),c));", "column 10: unbalanced brackets"),
        ("(a,b),c);", "column 6: unbalanced brackets"),
        ("a,(b,c));", "column 1: unbalanced brackets"),
        ("(a,b)(a,c);", "column 6: a semicolon is missing"),
        ("((a,b)(c,d));", "column 7: a comma is missing"),
        ("(a,b\nc);", "line 2, column 1: a comma is missing"),
        ("(a:1 b:2,c);", "column 6: a comma is missing"),
        ("(a,,c);", "column 4: a taxon's name is empty"),
        ("(a,'',c);", "column 4: a taxon's name is empty"),
        ("(a,b,\r\n a);", "line 2, column 2: duplicate taxon: “a” is also at line 1, column 2"),
        ("(a,'b,c);", "column 4: this quote is never closed"),
        ("(a,[b,c);", "column 4: this “.” opens a comment"),
        ("(a:x,b);", "column 4: a branch length must be a number"),
        ("((a,(b)#H1),(#H1,c));", "column 14: this is a network"),
        (">a (x)\nACGT\n>b\nAC-T", "FASTA alignment"),
        (" 2 4\na ACGT\nb ACGT", "PHYLIP alignment"),
        ("#NEXUS\nbegin data; matrix a ACGT; end;", "holds an alignment"),
        ("#NEXUS\nbegin trees; translate 1 a, 2 b; tree t = (1,2,3);", "no taxon number 3"),
        ("#NEXUS\nbegin trees; translate 1 a, 1 b;", "TRANSLATE lists “1” twice"),
        ("#NEXUS\nbegin trees; tre t = (a,b);", "Line 2, column 22"),
        ("<?xml version='1.0'?><phyloxml/>", "XML"),
        (b"\x00\x01\x02\x00\x00\xff(a,b);", "binary file"),
        (b"\x1f\x8b\x08", "gzip"),
        (b"\xef\xbb\xbf(\xe9,b);", "byte 5 is not valid"),
        (42, "not from int"),
    ],
)
def test_bad_input_names_the_place_and_the_cause(text, message):
    with pytest.raises(thn.InputError, match=message):
        thn.read_trees(text)


def test_limits():
    star = f"({','.join(map(str, range(limits.MAX_TAXA + 1)))});"
    for text in (" " * (limits.MAX_BYTES + 1), "(a,b);" * (limits.MAX_TREES + 1), star):
        with pytest.raises(thn.InputError, match="which is the limit"):
            thn.read_trees(text)


def test_any_label_survives_writing_and_reading():
    rng = Random(1)
    pieces = [*"ab_ '\"()[],:;#=\\\t\n\r\x00é中😀", "#H1", "''", "\n#NEXUS", "\nbegin trees;"]
    for _ in range(3000):
        labels = {"".join(rng.choices(pieces, k=rng.randint(1, 5))) for _ in range(4)}
        labels = ("x", "y", *sorted(label for label in labels if label.strip()))
        assert shapes(f"({','.join(map(quote, labels))});") == [labels]


def test_mutated_text_gives_trees_or_thns_own_error():
    rng = Random(2)
    samples = [
        "title\n[&U]((a:1,'b c':2)90:1[&p=1],c:3,d:1);\nx = ((a,c),(d,'b c'))",
        "#NEXUS\nbegin taxa; taxlabels a b c; end; begin trees; translate 1 a, 2 b, 3 c;\n"
        "properties rooted=no; tree t = [&R] ((1:1,2:1):1:80,3:2); end;",
    ]
    outcomes = set()
    for _ in range(4000):
        text = list(rng.choice(samples))
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(text))
            text[at : at + rng.randint(0, 4)] = rng.choices(
                "(),:;[]'\"= \n#1a-e\0", k=rng.randint(0, 2)
            )
        options = rng.choice([{"outgroup": "a"}, {"midpoint": True}, {"all_taxa": True}])
        try:
            outcomes.add(thn.solve("".join(text).encode(), min_support=50, **options).status)
        except thn.InputError:
            outcomes.add("error")
    assert outcomes >= {"optimal", "error"}
