"""A comment in any encoding is read, and never changes the code around it."""

import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import castd
from castd._base.files import decode

JAPANESE = ["カルシウム濃度の初期値", "ポンプの最大速度を表す", "これは小胞体からの放出です", "パラメータ"]
RUSSIAN = ["Концентрация кальция в цитозоле", "скорость насоса", "начальные условия", "ток утечки"]
WESTERN = ["Ca in µM", "Höfer\u2019s rate \u2013 at 37 °C", "constante de désactivation", "5 ± 1 µm"]
COMMENTS = {
    "shift_jis": JAPANESE,
    "euc_jp": JAPANESE,
    "iso2022_jp": JAPANESE,
    "gbk": ["细胞内钙离子浓度", "钙泵的最大速率", "这是初始条件", "参数值来自文献"],
    "big5": ["細胞內鈣離子濃度", "許多參數的功能", "初始條件"],
    "euc_kr": ["세포질 칼슘 농도", "펌프의 최대 속도", "초기 조건"],
    "iso2022_kr": ["세포질 칼슘 농도"],
    "cp1251": RUSSIAN,
    "koi8_r": RUSSIAN,
    "cp866": RUSSIAN,
    "mac_roman": WESTERN,
    "cp1252": WESTERN,
    "utf-16-le": JAPANESE,
    "utf-16-be": JAPANESE,
    "utf-32-le": JAPANESE,
    "utf-32-be": JAPANESE,
}


@pytest.mark.parametrize("encoding", COMMENTS)
def test_a_few_words_tell_the_encoding(encoding):
    for comment in COMMENTS[encoding]:
        text = f"# {comment}\nx' = -k * x\nx = 1; k = 2\n"
        assert decode(text.encode(encoding), "file") == text


def ending_in(byte, encoding):
    pairs = (bytes([first, byte]).decode(encoding, "replace") for first in range(0x81, 0xFF))
    return [text for text in pairs if len(text) == 1 and text.isalpha()]


@pytest.mark.parametrize("encoding", ["cp932", "gbk", "big5"])
def test_a_second_byte_is_never_taken_for_a_backslash(encoding):
    """In XPP it would draw the next line into the comment. Even one character alone must be enough to tell."""
    characters = ending_in(ord("\\"), encoding)
    assert len(characters) > 30
    for character in characters:
        for comment in (
            character,
            f"rate {character}",
            COMMENTS[encoding.replace("cp932", "shift_jis")][0] + character,
        ):
            text = decode(f"# {comment}\npar k=2\n".encode(encoding), "file")
            assert "\\" not in text and text.endswith("\npar k=2\n"), comment


@pytest.mark.parametrize("encoding", ["cp932", "gbk", "big5"])
@pytest.mark.parametrize("sign", "{}`|@[]")
def test_nor_for_another_sign_among_words(encoding, sign):
    for character in ending_in(ord(sign), encoding):
        words = COMMENTS[encoding.replace("cp932", "shift_jis")][0]
        assert sign not in decode(f"# {words}{character}\n".encode(encoding), "file"), character


@pytest.mark.parametrize("encoding", ["cp1252", "mac_roman"])
@pytest.mark.parametrize(
    "line", ["x'=-k*x+\\\n1  # µM", "# in µM \\\nk=1", "x' = \u2013k*x \u2013 y", "k\u00a0=\u00a01"]
)
def test_western_code_keeps_its_own_signs(encoding, line):
    assert decode(line.encode(encoding), "file") == line


@pytest.mark.parametrize(
    "head", ['<?xml version="1.0" encoding="{}"?>', "# -*- coding: {} -*-", "#!/usr/bin/env python\n# coding={}"]
)
@pytest.mark.parametrize(("encoding", "word"), [("EUC-JP", "濃度"), ("ISO-8859-7", "ρυθμός"), ("cp1250", "wapń")])
def test_a_declared_encoding_is_believed(head, encoding, word):
    text = f"{head.format(encoding)}\n{word}"
    assert decode(text.encode(encoding), "file") == text


def test_a_name_that_ends_like_a_backslash_does_not_swallow_its_quote(tmp_path):
    path = tmp_path / "model.ant"
    path.write_bytes('x\' = -k*x; x = 1; x is "機能"; k\u3000\uff1d 2'.encode("shift_jis"))
    shown = castd.show(path).to_dict()
    assert shown["states"][0]["name"] == "機能" and shown["parameters"][0]["value"] == 2


@given(st.lists(st.integers(128, 255), min_size=1, max_size=30).map(bytes))
def test_no_bytes_in_a_comment_reach_the_code(comment):
    lines = decode(b"k = 1 # " + comment + b"\nx' = -k * x\n", "file").split("\n")
    assert lines[0].startswith("k = 1 # ") and lines[1:] == ["x' = -k * x", ""]


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("values", [range(256), range(128, 256), (0, 0, 0, 1, 2, 3, 200)])
def test_binary_data_is_still_refused(seed, values):
    with pytest.raises(castd.InputError, match="binary"):
        decode(bytes(random.Random(seed).choices(values, k=600)), "file")
