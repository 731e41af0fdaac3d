"""Text from bytes, whichever encoding it was saved in.

A model's code is ASCII, which every legacy code page shares, so a wrong guess mostly costs only the words of a comment.
But in Shift-JIS, GBK, Big5 and Korean, the second byte of a character can be that of a backslash, a brace or a
backtick. Read singly, it would continue a line or end a note. So each code page is tried, and the one that gives the
likeliest text is taken. Libraries that guess encodings need more than the few words of a comment to go on.
"""

import codecs
import re
from collections.abc import Iterator
from functools import cache

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DECLARATION = re.compile(rb"""\s*<\?xml[^>]*encoding=["']([\w.-]+)|(?:.*\n)?[ \t]*#.*?coding[:=][ \t]*([\w.-]+)""")
_CODE_PAGE = re.compile(r"iso8859|cp\d|koi8|mac-|euc_|shift_jis|gb|big5")
_ESCAPED = ("iso2022_kr", "iso2022_jp_2", "iso2022_jp_ext", "iso2022_jp_2004")
_WESTERN = "castd-windows-1252"

# All costs are rough numbers of bits: how much a reader would be surprised. Here, by the code page itself.
_CODE_PAGES = {"utf-8": 0, "mac_roman": 5, "cp1251": 8, "koi8_r": 10, "cp866": 10}
_CODE_PAGES |= {"cp932": 7, "euc_jp": 9, "gb18030": 8, "cp949": 9, "cp950": 10}
# Each national standard keeps the characters of daily use in one range.
_DAILY = {
    "cp932": (b"\x88\x9f", b"\x98\x72", 11),
    "euc_jp": (b"\xb0\xa1", b"\xcf\xd3", 11),
    "gb18030": (b"\xb0\xa1", b"\xd7\xf9", 11),
    "cp949": (b"\xb0\xa1", b"\xc8\xfe", 10),
    "cp950": (b"\xa4\x40", b"\xc6\x7e", 12),
}
_RARE, _NONSENSE, _OUT_OF_PLACE = 20, 40, 7
_KINDS = tuple(
    (re.compile(f"[{characters}]"), kind, cost)
    for characters, kind, cost in (
        (r"\\", "ascii", 30),  # Hardly ever meant, right after a character beyond ASCII.
        (r"@`{|}~\[\]", "ascii", 9),
        ("A-Za-z", "latin", 5),
        (r"\x00-\x7f", "ascii", 4),
        (r"\xb5\u03bc", "sign", 4),
        (
            r"\xa0\xa7\xa9\xab\xae\xb0-\xb4\xb7\xbb\xbd\xd7\u2013\u2014\u2018\u2019\u201c-\u201e\u2022\u2026\u2212",
            "sign",
            7,
        ),
        ("àáâãäåçèéêëíîïñóôõöøùúûüß", "accented", 7),
        (r"\xc0-\xff", "accented", 11),
        (r"\u0430\u0432\u0435\u0438\u043a-\u043e\u0440-\u0442", "cyrillic", 3),  # The commonest letters of Russian.
        (r"\u0430-\u044f\u0451\u0454\u0456\u0457", "cyrillic", 5),
        (r"\u0410-\u042f", "cyrillic", 8),
        (r"\u03b1-\u03c9\u0394\u03a9\u03c0\u2190-\u2265", "sign", 11),
        (r"\u3041-\u30fc", "asian", 7),  # Kana.
        (r"\u3000-\u3002\u300c\u300d\uff01-\uff5e", "sign", 8),
        (r"\uff66-\uff9f", "asian", 10),  # Kana of half width.
        (r"\x80-\x9f\ue000-\uf8ff\ufffd", "sign", _NONSENSE),
    )
)
# Each run of bytes beyond ASCII, with enough around it to judge it by.
_RUN = re.compile(rb"[\x00-\x7f]?(?:[\x80-\xff][^\n\x80-\xff]{0,2})++")
_MOST_SAMPLED = 2000


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    """With UTF-8, this serves either encoding, and a mixture of the two."""
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error(_WESTERN, _as_windows_1252)


def text_of(data: bytes) -> str | None:
    """None if it is not text in any encoding."""
    stated = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None) or _wide_encoding(data)
    for encoding in [stated] if stated else _self_evident_encodings(data):
        try:
            return data.decode(encoding)
        except UnicodeError:
            continue
    if stated not in (None, "utf-8-sig"):
        return None
    sample = b""
    for run in _RUN.finditer(data):
        if len(sample := sample + run[0][:_MOST_SAMPLED] + b"\n") >= _MOST_SAMPLED:
            break
    best = (
        "utf-8"
        if stated or _is_plainly_western(sample)
        else min(_CODE_PAGES, key=lambda name: _CODE_PAGES[name] + _cost(sample, name))
    )
    # Words cost about 5 a byte in any language, and random bytes twice that.
    if len(data) < 2 * sum(byte > 127 for byte in data[:_MOST_SAMPLED]) and _cost(sample, best) > 8 * len(sample) > 500:
        return None
    return _lenient(data, best)


def _wide_encoding(data: bytes) -> str | None:
    """Without a mark, UTF-16 and UTF-32 show in where the zeros of their ASCII characters lie."""
    head = data[:4096]
    zeros = [head[start::4].count(0) > len(head) // 40 for start in range(4)]
    if b"\0\0\0" in head and zeros[1] and zeros[2]:
        return "utf-32-le" if zeros[3] and not zeros[0] else "utf-32-be"
    even, odd = head[0::2].count(0), head[1::2].count(0)
    return None if max(even, odd) <= len(head) // 20 else "utf-16-le" if odd > even else "utf-16-be"


def _self_evident_encodings(data: bytes) -> Iterator[str]:
    if re.search(rb"\x1b[$(]", data):
        yield from _ESCAPED
    yield "utf-8"
    if declared := _DECLARATION.match(data[:400]):
        try:
            name = codecs.lookup((declared[1] or declared[2]).decode()).name
        except LookupError:
            return
        if _CODE_PAGE.match(name):
            yield name


def _is_plainly_western(sample: bytes) -> bool:
    """A few everyday signs and accents, however they are arranged. Other scripts need many different bytes."""
    signs = bytes({byte for byte in sample if byte > 127}).decode("cp1252", "replace")
    is_everyday = len(signs) <= 3 and all(_kind_and_cost(sign, "utf-8")[1] <= 7 for sign in signs)
    return is_everyday and not re.search(rb"[\x80-\xff][\\`@]", sample)


def _lenient(data: bytes, encoding: str) -> str:
    return data.decode(encoding, _WESTERN if encoding == "utf-8" else "replace")


def _cost(sample: bytes, encoding: str) -> int:
    total, before, previous = 0, "ascii", " "
    for character in _lenient(sample, encoding):
        kind, cost = _kind_and_cost(character, encoding)
        # Words keep to one script, accents are sparse, and capitals come first.
        is_mixed = len({before, kind} - {"ascii", "sign"}) == 2 and {before, kind} != {"latin", "accented"}
        is_crowded = not (character.isascii() or previous.isascii()) and {before, kind} <= {"sign", "accented"}
        is_late = character.isupper() and previous.islower() and before != "sign" and not character.isascii()
        total += cost + _OUT_OF_PLACE * (is_mixed + is_crowded + is_late)
        before, previous = kind, character
    return total


@cache
def _kind_and_cost(character: str, encoding: str) -> tuple[str, int]:
    for pattern, kind, cost in _KINDS:
        if pattern.match(character):
            # The Asian code pages have each other's scripts, and Europe's, but hardly use them.
            is_foreign = kind in ("accented", "cyrillic") or (kind == "asian" and encoding not in ("cp932", "euc_jp"))
            return kind, _RARE if is_foreign and encoding in _DAILY else cost
    if encoding not in _DAILY:
        return "sign", _RARE * 3 // 4
    first, last, cost = _DAILY[encoding]
    code = character.encode(encoding, "replace")
    is_extension = encoding in ("gb18030", "cp949") and code[-1] < 0xA1
    return "asian", cost if first <= code <= last and not is_extension else _RARE
