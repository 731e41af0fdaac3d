"""A validation as JUnit XML, which CI services read."""

import re
from xml.etree import ElementTree

from castd._base.display import number_text
from castd._base.files import PathLike, write_text
from castd._validation.checking import Outcome
from castd._validation.summary import Validation, miss_text, verdict_text, why_not_counted

_NOT_XML = re.compile("[^\t\n\r\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")


def write_junit(validation: Validation, path: PathLike) -> None:
    """A suite for each model and a case for each claim, which passes if its result agrees with its record."""
    root = ElementTree.Element("testsuites", name="castd validate", attrib=_counts(list(validation.claims)))
    for model in validation._models:
        claims = [claim for claim in validation.claims if claim.model == model.id]
        suite = ElementTree.SubElement(root, "testsuite", name=model.label, attrib=_counts(claims))
        for claim in claims:
            # Most services show only the name, and a pass must not read as "reproduced".
            name = f"{claim.id.removeprefix(f'{model.id}.')} [{claim.verdict}]"
            case = ElementTree.SubElement(suite, "testcase", classname=model.id, name=name)
            if not claim.ok:
                ElementTree.SubElement(case, "failure", message=claim.problem).text = _details(claim)
            elif claim.verdict == "not checked":
                ElementTree.SubElement(case, "skipped", message=claim.note)
            else:
                ElementTree.SubElement(case, "system-out").text = _details(claim)
    ElementTree.indent(root)
    text = _NOT_XML.sub("?", ElementTree.tostring(root, encoding="unicode"))
    write_text(path, f'<?xml version="1.0" encoding="UTF-8"?>\n{text}\n')


def _counts(claims: list[Outcome]) -> dict[str, str]:
    failures, skipped = sum(not claim.ok for claim in claims), sum(claim.verdict == "not checked" for claim in claims)
    return {"tests": str(len(claims)), "failures": str(failures), "errors": "0", "skipped": str(skipped)}


def _details(claim: Outcome) -> str:
    values = {"printed": claim.printed, "expected": claim.expected, "computed": claim.computed}
    lines = [f"{name}: {number_text(value, 10)}" for name, value in values.items() if value is not None]
    lines += [f"miss: {miss_text(claim)}"] * (claim.miss is not None)
    lines += [f"verdict: {verdict_text(claim)}"] * bool(claim.unconfirmed)
    lines += [f"not counted: {why_not_counted(claim)}"] * (not claim.counted)
    lines += [f"control: {claim.control['description']}"] if claim.control else []
    return "\n".join([f"{claim.where}: {claim.statement}", *lines])
