"""A CellML file and those that it imports, as guarded XML that knows its lines."""

import re
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from castd._base.errors import InputError, UnsupportedError
from castd._base.pasted import plain_code
from castd._sbml.composition import MAXIMUM_FILES, Files
from castd._sbml.document import check_xml, plain_entities

LONGEST_IMPORT_CHAIN = 20
COMMENT = "#comment"
HREF = "{http://www.w3.org/1999/xlink}href"

_VERSION = re.compile(r"\{http://www\.cellml\.org/cellml/(?:1\.0|1\.1|2\.0)#\}")
# Where words are for people, and keep their characters.
_PROSE = re.compile(
    r"""<!--.*?(?:-->|\Z)|<((?:\w+:)?(?:RDF|documentation))\b[^>]*(?<!/)>.*?(?:</\1>|\Z)|href="[^"]*\"""", re.DOTALL
)


@dataclass(eq=False)
class CellmlFile:
    origin: str
    root: Element
    lines: dict[Element, int]
    imports: dict[Element, "CellmlFile"] = field(default_factory=dict)
    chain: int = 0  # The length of the longest chain of imports that starts here.

    @property
    def namespace(self) -> str:
        return self.root.tag.removesuffix("model")

    def parts(self, parent: Element, kind: str) -> list[Element]:
        return parent.findall(self.namespace + kind)

    def at(self, element: Element) -> str:
        return f"{self.origin}, line {self.lines[element]}"


def local(name: str) -> str:
    """A tag or an attribute's name without its namespace."""
    return name.rpartition("}")[2]


def read_sources(text: str, origin: str, files: Files | None, name: str) -> list[CellmlFile]:
    """The file itself comes first."""
    known = {name: _parse(text, origin)}

    def follow(path: list[str]) -> None:
        source = known[path[-1]]
        for element in source.parts(source.root, "import"):
            if not (location := element.get(HREF, "").strip()):
                raise InputError(f"{source.at(element)}: an import names no file. Give it an xlink:href.")
            if files is None:
                raise InputError(
                    f"{origin} imports {location!r}, but has no folder to look in. "
                    "Save it beside that file, and give its path."
                )
            if (found := files.find(location, path[-1])) in path:
                circle = " -> ".join([*path[path.index(found) :], found])
                raise InputError(f"{origin}: files import each other in a circle ({circle}). Break that circle.")
            if len(path) + (known[found].chain if found in known else 0) > LONGEST_IMPORT_CHAIN:
                raise InputError(
                    f"{origin} has a chain of more than {LONGEST_IMPORT_CHAIN} imports (through {found}), "
                    "the most that castd follows. Merge some of those files."
                )
            if found not in known:
                if len(known) == MAXIMUM_FILES:
                    raise InputError(f"{origin} is made of more than {MAXIMUM_FILES} files, the most that castd reads.")
                known[found] = _parse(files.text(found), f"{origin}, {found}")
                follow([*path, found])
            source.imports[element] = known[found]
            source.chain = max(source.chain, known[found].chain + 1)

    follow([name])
    return list(known.values())


def _parse(text: str, origin: str) -> CellmlFile:
    text = plain_code(plain_entities(text), _PROSE)
    if (kind := check_xml(text, origin)) != "model":
        raise InputError(f"{origin} is XML with the root <{kind}>, not CellML. Name a CellML file.")
    body = text.lstrip()
    skipped = text.count("\n", 0, len(text) - len(body))
    parser, builder = expat.ParserCreate("utf-8", "}"), TreeBuilder()
    lines: dict[Element, int] = {}
    heading: list[str] = []

    def enter(tag: str, attributes: dict[str, str]) -> None:
        element = builder.start(_qualified(tag), {_qualified(key): value for key, value in attributes.items()})
        lines[element] = parser.CurrentLineNumber + skipped
        while heading:  # Comments before the root become its first children.
            comment(heading.pop(0))

    def comment(words: str) -> None:
        if not lines:
            heading.append(words)
            return
        lines[builder.start(COMMENT, {"words": words})] = parser.CurrentLineNumber + skipped
        builder.end(COMMENT)

    def leave(tag: str) -> None:
        if builder.end(_qualified(tag)) is next(iter(lines)):
            parser.CommentHandler = None

    parser.StartElementHandler, parser.EndElementHandler = enter, leave
    parser.CharacterDataHandler, parser.CommentHandler, parser.buffer_text = builder.data, comment, True
    try:
        parser.Parse(body.encode("utf-8", "replace"), True)
    except expat.ExpatError as error:
        raise InputError(f"{origin}: it is not well-formed XML ({error}). Save or download it again.") from None
    root = builder.close()
    if not _VERSION.match(root.tag):
        raise UnsupportedError(
            f"{origin} has the namespace {root.tag.rpartition('}')[0][1:]!r}, which is not that of CellML 1.0, 1.1 "
            "or 2.0. Correct it, or convert the file."
        )
    return CellmlFile(origin, root, lines)


def _qualified(name: str) -> str:
    return "{" + name if "}" in name else name
