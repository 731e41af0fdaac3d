"""Characters that come along when source text is pasted from a PDF or a word processor."""

import re

_PLAIN = str.maketrans(
    dict.fromkeys("\u2212\u2010\u2011\u2012\u2013", "-")
    | dict.fromkeys("\u00a0\u2002\u2003\u2007\u2009\u200a\u202f\u3000\f", " ")
    | dict.fromkeys("\u00d7\u00b7\u2217\u22c5", "*")
    | dict.fromkeys("\u2019\u2032", "'")
    | dict.fromkeys("\u201c\u201d\u201e", '"')
    | dict.fromkeys("\u200b\u2060\ufeff\u00ad", "")
    | {"\ufb00": "ff", "\ufb01": "fi", "\ufb02": "fl"}
    # What a keyboard types while it is set to Chinese or Japanese. The backslash is left, as it would join two lines.
    | {chr(ord(plain) + 0xFEE0): plain for plain in map(chr, range(0x21, 0x7F)) if plain != "\\"}
)


def plain_code(text: str, prose: re.Pattern[str]) -> str:
    """`text` with look-alikes made plain, except where `prose` matches: in strings and comments."""
    pieces, position = [], 0
    for match in prose.finditer(text):
        pieces += [text[position : match.start()].translate(_PLAIN), match[0]]
        position = match.end()
    return "".join([*pieces, text[position:].translate(_PLAIN)])
