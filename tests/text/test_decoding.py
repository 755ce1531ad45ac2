import pytest

from gec_neural import GecError
from gec_neural.text.decoding import decode

TEXT = "Zoë’s café — “naïve” — costs £5… or €6.\r\nÉclairs too.\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_usual_encodings_need_no_flag_and_round_trip(encoding):
    text, found = decode(TEXT.encode(encoding))
    assert text == TEXT
    assert found.encode(text) == TEXT.encode(encoding)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Fine.\nI don’t know.", "mac-roman"),
        ("Fine.\nThe café is shut.", "cp850"),
        ("Fine.\nHe said привет to me.", "cp1251"),
        ("Fine.\nWe met Wałęsa.", "cp1250"),
        ("Fine.\nこんにちは、世界", "shift_jis"),
    ],
)
def test_other_code_pages_are_not_guessed(text, encoding):
    with pytest.raises(GecError, match=r"ambiguous: line 2 .*--encoding"):
        decode(text.encode(encoding))
    assert decode(text.encode(encoding), encoding)[0] == text


def test_mixed_encodings_are_refused():
    with pytest.raises(GecError, match="line 1 is UTF-8, but other parts are not"):
        decode("café\n".encode() + "café".encode("cp1252"))


def test_a_byte_order_mark_outranks_the_chosen_encoding():
    assert decode("café".encode("utf-16"), "cp1252")[0] == "café"


@pytest.mark.parametrize("data", [bytes(range(256)) * 4, b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", b"a" * 9000 + b"\0b"])
def test_binary_data_is_refused(data):
    with pytest.raises(GecError, match="binary"):
        decode(data)


def test_a_wrong_choice_names_the_line():
    with pytest.raises(GecError, match="line 2 is not valid utf-8"):
        decode(b"a\ncaf\xe9", "utf-8")


@pytest.mark.parametrize("label", ["klingon", "base64", "rot13"])
def test_unknown_encodings_are_refused(label):
    with pytest.raises(GecError, match="unknown encoding"):
        decode(b"a", label)
