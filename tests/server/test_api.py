import json
import signal
import urllib.error
import urllib.request
from pathlib import Path

import httpx
import pytest

from gec_neural.cli.main import main

SPLICE = "The bakery shut early on Tuesday, the owner had run out of flour."
OPENER = "When I got home I went to sleep."
FRAGMENT = "We stayed at home. Because it was raining."
SHORT_OPENER = "Last year we moved to the coast."
ESSAY = (Path(__file__).parents[2] / "examples" / "essay.txt").read_text()


def units(text, offset, length):
    return text.encode("utf-16-le")[2 * offset : 2 * (offset + length)].decode("utf-16-le")


def corrected(text, matches):
    for match in reversed(matches):
        if match["replacements"]:
            after = units(text, match["offset"] + match["length"], 2 * len(text))
            text = units(text, 0, match["offset"]) + match["replacements"][0]["value"] + after
    return text


def test_a_match_has_all_that_clients_read(server):
    text = f"I love my 🐶 and my 🐱, and I walk them every day.\n{SPLICE} Nobody in the town had bread."
    reply = server.check(text).json()
    [match] = reply["matches"]
    assert units(text, match["offset"], match["length"]) == "Tuesday, the"
    assert [each["value"] for each in match["replacements"]] == ["Tuesday. The", "Tuesday; the", "Tuesday, and the"]
    assert match["context"] == {
        "text": "...hem every day. The bakery shut early on Tuesday, the owner had run out of flour. Nobody in t...",
        "offset": 43,
        "length": 12,
    }
    assert (match["sentence"], match["shortMessage"]) == (SPLICE, "Comma splice")
    assert (match["rule"]["id"], match["rule"]["category"]["id"]) == ("COMMA_SPLICE", "GRAMMAR")
    assert "only a comma" in server.client.get(match["rule"]["urls"][0]["value"]).text
    assert [units(text, start, end - start) for start, end in reply["sentenceRanges"]][1] == SPLICE
    assert reply["language"]["detectedLanguage"] == {"name": "English (US)", "code": "en-US", "confidence": 1}


def test_the_server_finds_and_fixes_what_the_library_does(server, checker):
    matches = server.matches(ESSAY)
    assert [match["message"] for match in matches] == [finding.message for finding in checker.check(ESSAY)]
    assert corrected(ESSAY, matches) == checker.fix(ESSAY) != ESSAY
    assert server.matches(ESSAY) == matches


def test_markup_counts_in_offsets_and_survives_fixes(server):
    annotation = [
        {"markup": "<h1 title='🐶'>"},
        {"text": "News"},
        {"markup": "</h1><p>", "interpretAs": "\n\n"},
        {"text": "The bakery shut early on Tuesday,"},
        {"markup": "&nbsp;", "interpretAs": " "},
        {"markup": "<b>"},
        {"text": "the owner"},
        {"markup": "</b>"},
        {"text": " had run out of flour."},
    ]
    source = "".join(item.get("text") or item["markup"] for item in annotation)
    matches = server.matches(data=json.dumps({"annotation": annotation}))
    assert corrected(source, matches) == source.replace(",&nbsp;<b>the", ".&nbsp;<b>The")
    assert server.matches(data=json.dumps({"text": SPLICE, "metaData": {}})) == server.matches(SPLICE)


def test_picky_is_the_strict_style(server):
    assert server.matches(SHORT_OPENER) == server.matches(SHORT_OPENER, level="default") == []
    [match] = server.matches(SHORT_OPENER, level="picky")
    assert (match["rule"]["id"], match["replacements"]) == ("MISSING_COMMA_INTRODUCTORY", [{"value": "year,"}])
    assert server.matches(SHORT_OPENER, style="strict") == [match]


@pytest.mark.parametrize(
    ("parameters", "kinds"),
    [
        ({"disabledRules": "WHITESPACE_RULE"}, "Comma Missing Fragment"),
        ({"disabledRules": "COMMA_SPLICE,MISSING_COMMA"}, "Fragment"),
        ({"disabledRules": "FRAGMENT_SUBORDINATE_CLAUSE,FRAGMENT_NO_VERB"}, "Comma Missing"),
        ({"disabledCategories": "GRAMMAR", "enabledRules": "FRAGMENT"}, "Missing Fragment"),
        ({"enabledOnly": "true", "enabledRules": "COMMA_SPLICE"}, "Comma"),
        ({"enabledOnly": "yes", "enabledCategories": "PUNCTUATION"}, "Missing"),
        ({"mode": "allButTextLevelOnly", "motherTongue": "de", "unheardOf": "1"}, "Comma Missing Fragment"),
        ({"mode": "textLevelOnly"}, ""),
    ],
)
def test_rules_can_be_chosen(server, parameters, kinds):
    matches = server.matches(f"{SPLICE} {OPENER} {FRAGMENT}", **parameters)
    assert [match["shortMessage"].split()[0] for match in matches] == kinds.split()


def test_languages(server):
    assert {"name": "English (US)", "code": "en", "longCode": "en-US"} in server.client.get("v2/languages").json()
    reply = server.check(SPLICE, language="auto", preferredVariants="de-DE,en-GB").json()
    assert (reply["language"]["code"], len(reply["matches"])) == ("en-GB", 1)
    reply = server.check("Il était tard, nous sommes partis.", language="auto").json()
    assert (reply["language"]["detectedLanguage"]["confidence"], reply["matches"]) == (0, [])


def test_the_query_string_serves_and_wins(server):
    query = {"language": "en", "text": SPLICE}
    assert len(server.client.get("v2/check", params=query).json()["matches"]) == 1
    assert len(server.client.post("v2/check", params=query, data={"text": "Fine."}).json()["matches"]) == 1


def test_the_other_routes(server):
    client = server.client
    assert client.get("v2/healthcheck").text == "OK"
    assert client.post("v2/maxtextlength", content=b"\0").text == "100000"
    assert client.get("v2/info").json()["software"]["name"] == "gec-neural"
    config = client.get("v2/configinfo?language=en-US").json()
    assert config["parameter"] == {"maxTextLength": 100_000}
    assert {"FUSED_SENTENCE", "MISSING_COMMA_LIST", "FRAGMENT_NO_VERB"} < {rule["ruleId"] for rule in config["rules"]}
    refused = [client.get("v2/words"), client.get("check"), client.get("rules/X"), client.put("v2/check")]
    assert [(each.status_code, each.text[:7]) for each in refused] == [(n, "Error: ") for n in (404, 400, 404, 405)]


@pytest.mark.parametrize("text", ["", " \n", "\0", "\ufeff", ",,,", "🐶", "half a pair \ud83d is here, we left it"])
def test_odd_texts_are_answered(server, text):
    assert server.check(data=json.dumps({"text": text})).status_code == 200


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("text=a", "'language' is missing"),
        ("text=a&language=de-DE", "'de-DE' is not a language"),
        ("text=a&language=%0D%0A<b>%F0%9F%90%B6", r"'\r\n<b>\U0001f436' is not a language"),
        ("language=en", "either 'text' or 'data'"),
        ("language=en&text=a&data={}", "either 'text' or 'data'"),
        ("language=en&data={", "not valid JSON"),
        pytest.param("language=en&data=" + "[" * 50_000, "not valid JSON", id="deep"),
        ("language=en&data=[]", "either 'text' or 'annotation'"),
        ('language=en&data={"text":"a","annotation":[]}', "either 'text' or 'annotation'"),
        ('language=en&data={"text":1}', "must be strings"),
        ('language=en&data={"annotation":1}', "must be a list"),
        ('language=en&data={"annotation":[{}]}', "either 'text' or 'markup'"),
        ('language=en&data={"annotation":[{"text":"a","markup":"b"}]}', "either 'text' or 'markup'"),
        ('language=en&data={"annotation":[{"text":"a","interpretAs":"b"}]}', "goes with 'markup'"),
        ("language=en&text=100%", "percent-encoding"),
        ("language=en&text=%FF", "UTF-8"),
        pytest.param("language=en&text=a" + "&" * 500, "too many", id="many"),
        ("language=en&text=a&level=high", "unknown level"),
        ("language=en&text=a&mode=some", "unknown mode"),
        ("language=en&text=a&style=loose", "unknown style"),
        ("language=en&text=a&enabledOnly=true", "needs 'enabledRules'"),
        ("language=en&text=a&enabledOnly=true&enabledRules=A&disabledRules=B", "cannot be used with disabled"),
        ("language=en&text=a&preferredVariants=en-GB", "language=auto"),
        ("language=en&text=a&username=me", "go together"),
        ("language=en&text=a&disabled=A", "use 'disabledRules'"),
    ],
)
def test_a_bad_request_gets_one_line_that_names_the_cause(server, body, cause):
    response = server.client.post("v2/check", content=body)
    assert (response.status_code, response.headers["Content-Type"]) == (400, "text/plain; charset=utf-8")
    assert response.text.startswith("Error: ")
    assert cause in response.text
    assert "\n" not in response.text


def test_too_much_text_gets_413_however_it_is_sent(server):
    assert server.check(" " * 100_000).status_code == 200
    hidden = json.dumps({"annotation": [{"markup": "<p>", "interpretAs": "a" * 100_001}]})
    chunks = server.client.post("v2/check", content=(b"a" * 100_000 for _ in range(40)))
    for response in (server.check("a" * 100_001), server.check("🐶" * 50_001), server.check(data=hidden), chunks):
        assert response.status_code == 413
        assert "100,000" in response.text
    # This client sends everything before it reads, and asks for the connection to be closed.
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with pytest.raises(urllib.error.HTTPError, match="413"):
        opener.open(server.url + "v2/check", b"a" * 20_000_000)


def test_there_are_no_cors_headers_unless_asked_for(server):
    headers = {"Origin": "https://example.org", "Access-Control-Request-Method": "POST"}
    for method in ("GET", "OPTIONS"):
        response = server.client.request(method, "v2/languages", headers=headers)
        assert not [name for name in response.headers if name.startswith("access-control")]


def test_flags_and_a_silent_log(serving):
    origin = "https://example.org"
    flags = ["--parser", "none", "--allow-origin", origin, "--max-text-length", "70", "--ignore", "fragment"]
    with serving(*flags) as server:
        responses = [
            server.check(FRAGMENT),
            server.client.get("v2/check", params={"language": "en", "text": SPLICE}),
            server.check(SPLICE * 2),
            server.check(SPLICE, language=SPLICE),
            server.client.options("v2/check"),
        ]
        assert [each.status_code for each in responses] == [200, 200, 413, 400, 204]
        assert responses[0].json()["matches"] == []
        assert {each.headers["Access-Control-Allow-Origin"] for each in responses} == {origin}
        assert "Access-Control-Allow-Origin" not in server.client.get("v2/healthcheck").headers
        server.process.send_signal(signal.SIGINT)
        assert (server.process.stdout.read(), server.process.wait(), server.log.read_text()) == ("", 130, "")


def test_bad_flags_name_the_cause(server, capsys):
    for flags, cause in (
        (["--port", str(httpx.URL(server.url).port)], "address already in use"),
        (["--port", "70000"], "from 0 to 65,535"),
        (["--queue-size", "0"], "from 1 to"),
        (["--allow-origin", "a\nb"], "must be * or an origin"),
        (["--port", "0", "--model", "./nowhere"], "no such model folder"),
    ):
        assert main(["serve", *flags]) == 2
        [line] = capsys.readouterr().err.splitlines()
        assert cause in line
