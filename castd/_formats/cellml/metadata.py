"""What a CellML file says in words: the paper, the state of the encoding, and comments on variables."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from xml.etree.ElementTree import Element

from castd._base.display import printable
from castd._formats.cellml.sources import COMMENT, CellmlFile, local

_RDF = "{http://www.w3.org/1999/02/22-rdf-syntax-ns#}"
_WRAPPERS = {_RDF + name for name in ("Description", "Seq", "Bag", "Alt")}
_DOI = re.compile(r"\b10\.\d{4,9}/[^\s\"<>]*[^\s\"<>.,;]")
_LONGEST = 2000
_LONGEST_REFERENCE = 600  # A longer paragraph with a link to a paper only mentions it.


def _plain(text: str) -> str:
    words = printable(" ".join(text.split()))
    return words if len(words) <= _LONGEST else words[:_LONGEST] + "..."


def _words(element: Element | None) -> str:
    return "" if element is None else _plain("".join(element.itertext()))


def _id(element: Element) -> str:
    return next((value for key, value in element.items() if local(key) == "id"), "")


def _subject(element: Element, attribute: str) -> str | None:
    return element.get(_RDF + attribute, element.get(f"{_RDF}nodeID"))


class Metadata:
    """The RDF and the documentation of CellML 1, and the XML comments of any version."""

    def __init__(self, source: CellmlFile) -> None:
        self._source = source
        self._about: dict[str, list[Element]] = defaultdict(list)
        for element in source.root.iter():
            if element.tag in _WRAPPERS and (subject := _subject(element, "about")) is not None:
                self._about[subject].append(element)

    def _properties(self, element: Element) -> Iterator[Element]:
        """RDF can nest what it says of a thing, or refer to it."""
        nested = [child for child in element if child.tag in _WRAPPERS]
        subjects = [_subject(element, "resource"), *(_subject(child, "about") for child in nested)]
        holders = [element, *nested, *(one for subject in subjects if subject for one in self._about.get(subject, ()))]
        return (child for holder in dict.fromkeys(holders) for child in holder if child.tag not in _WRAPPERS)

    def _find(self, start: list[Element], *path: str) -> list[Element]:
        for step in path:
            found = (child for one in start for child in self._properties(one) if re.fullmatch(step, local(child.tag)))
            start = list(dict.fromkeys(found))
        return start

    def _text(self, start: list[Element], *path: str) -> str:
        return next(filter(None, (_plain(element.text or "") for element in self._find(start, *path))), "")

    @cached_property
    def _model(self) -> list[Element]:
        return [*self._about.get(f"#{_id(self._source.root)}", []), *self._about.get("", [])]

    @cached_property
    def _references(self) -> list[Element]:
        """Many files lose the link from the model to its one paper."""
        every = list(self._source.root.iterfind(".//{*}reference"))
        for references in (self._find(self._model, "reference"), every):
            if len(papers := [one for one in references if self._find([one], "JournalArticle")]) == 1:
                return papers
        return [one for one in self._find(self._model, "reference") if self._find([one], "JournalArticle")][:1]

    @property
    def title(self) -> str:
        documented = _words(self._source.root.find("{*}documentation/{*}article/{*}articleinfo/{*}title"))
        return documented or self._text(self._model, "title")

    @property
    def status(self) -> str:
        """Where the Physiome repository says whether the file runs, and whether it reproduces the paper."""
        sections = self._source.root.iterfind("{*}documentation/{*}article/*[@id='sec_status']/{*}para")
        return _plain(" ".join(map(_words, sections)))

    @property
    def heading(self) -> list[str]:
        """The comments at the top of the file."""
        root, lines = self._source.root, self._source.lines
        return [_plain(one.get("words", "")) for one in root if one.tag == COMMENT and lines[one] <= lines[root]]

    def citation(self) -> tuple[str, str]:
        """The text and the DOI."""
        text, marks = self._article(), [self._text(self._references, "doi|identifier")]
        for described in self._find(self._model, "isDescribedBy"):
            marks += [value for part in described.iter() for value in part.attrib.values()]
        for paragraph in self._source.root.iterfind("{*}documentation//{*}para"):
            links = [link.get("url", "") for link in paragraph.iterfind("{*}ulink")]
            links = [link for link in links if re.search(r"pubmed|doi\.org", link, re.IGNORECASE)]
            if not text and len(links) == 1 and len(_words(paragraph)) < _LONGEST_REFERENCE:
                text, marks = _words(paragraph), marks + links
        for line in self.heading:
            if not text and line.startswith("Cite: "):  # As castd's exports have it.
                text, _, doi = line.removeprefix("Cite: ").partition("doi:")
                marks.append(doi)
        return text.strip(), next((match[0] for match in map(_DOI.search, marks) if match), "")

    def _article(self) -> str:
        article = self._find(self._references, "JournalArticle")
        people = self._find(article, "creator", r"li|_\d{1,4}")
        people.sort(key=lambda person: int(local(person.tag).strip("_li") or 0))
        names = [self._text([person, *self._find([person], "Person")], "N", "Family") for person in people]
        year = self._text(article, "issued", "W3CDTF")[:4]
        pages = "-".join(filter(None, (self._text(article, "first_page"), self._text(article, "last_page"))))
        journal = f"{self._text(article, 'Journal', 'title')} {self._text(article, 'volume')}".strip()
        pubmed = self._text(self._references, "Pubmed_id")
        parts = [
            f"{', '.join(filter(None, names))} {year and f'({year})'}".strip(),
            self._text(article, "title").rstrip("."),
            ", ".join(filter(None, (journal, pages))),
            pubmed and f"PubMed {pubmed}",
        ]
        return " ".join(f"{part}." for part in parts if part)

    def remarks(self, variable: Element) -> list[str]:
        about = self._about.get(f"#{_id(variable)}", [])
        said = [_plain(one.text or "") for one in about]
        said += [self._text(about, "title|description|comment"), self._text(about, "comment", "value")]
        said += [self._text(about, "bio_entity"), self._text(about, "bio_entity", "title")]
        return list(dict.fromkeys(filter(None, [*said, self._comments.get(variable, "")])))

    @cached_property
    def _comments(self) -> dict[Element, str]:
        """A comment belongs to the variable on its line. Else it belongs to the next, unless it heads several."""
        source, found = self._source, {}
        kind = source.namespace + "variable"
        for component in source.parts(source.root, "component"):
            row = [component, *component, component, component]
            for before, comment, first, second in zip(row, row[1:], row[2:], row[3:], strict=False):
                words = comment.get("words", "") if comment.tag == COMMENT else ""
                if not words or words.lstrip().startswith("<"):  # That is XML which was taken out of use.
                    continue
                if before.tag == kind and source.lines[before] == source.lines[comment]:
                    found[before] = _plain(words)
                elif first.tag == kind and second.tag != kind:
                    found[first] = _plain(words)
        return found
