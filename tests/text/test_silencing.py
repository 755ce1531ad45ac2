import pytest

from gec_neural import GecError
from gec_neural.text.reading import read_string
from gec_neural.text.silencing import overlaps

OFF, ON, IGNORE = (f"<!-- gec-neural: {word} -->" for word in ("off", "on", "ignore"))


@pytest.mark.parametrize(
    ("markup", "source", "silenced"),
    [
        ("markdown", f"One.\n\n{OFF}\nTwo.\n\nThree.\n\n{ON}\n\nFour.", "Two Three"),
        ("markdown", f"One.\n\n{OFF}\n\nTwo.\n\nThree.", "Two Three"),
        ("markdown", f"One. {OFF}Two.{ON} Three.", "Two"),
        ("markdown", f"One.\n{IGNORE}\nTwo.\nThree.\n\nFour.", "Two Three"),
        ("markdown", f"One. {IGNORE}\n\nTwo.", "One"),
        ("markdown", f"- One\n- Two {IGNORE}\n- Three", "Two"),
        ("markdown", f"One `{OFF}`.\n\n```\n{OFF}\n```\nTwo. <!-- gec-neural is a tool -->", ""),
        ("html", f"<p>One.</p>{OFF}<p>Two.</p>{ON}<p>Three.</p>", "Two"),
        ("html", f"<p>One.</p>{IGNORE}\n<p>Two.</p><p>Three.</p>", "Two"),
        ("html", f"<p>One.{IGNORE}</p><p>Two.</p>", "One"),
    ],
)
def test_comments_silence_what_they_say(markup, source, silenced):
    spans = read_string(source, markup).silenced
    words = [word for word in ("One", "Two", "Three", "Four") if word in source]
    assert " ".join(w for w in words if overlaps(spans, source.index(w), source.index(w) + 1)) == silenced


def test_a_misspelt_comment_is_an_error():
    with pytest.raises(GecError, match=r"line 3: .* off, on or ignore, not 'of'"):
        read_string("One.\n\n<!-- gec-neural: of -->", "markdown")
