"""Reads the parameters of /v2/check, and refuses what LanguageTool refuses."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from urllib.parse import parse_qsl

from gec_neural.checking.styles import STYLES
from gec_neural.server import utf16
from gec_neural.server.annotated import AnnotatedText, Item
from gec_neural.server.limits import Refusal, quoted
from gec_neural.server.rules import RuleFilter

# Every variant is checked alike.
LANGUAGES = {
    "en": "English",
    "en-US": "English (US)",
    "en-GB": "English (GB)",
    "en-AU": "English (Australian)",
    "en-CA": "English (Canadian)",
    "en-NZ": "English (New Zealand)",
    "en-ZA": "English (South African)",
}
_BY_LOWER_CASE = {code.lower(): code for code in LANGUAGES}
_RENAMED = {
    "enabled": "enabledRules",
    "disabled": "disabledRules",
    "preferredvariants": "preferredVariants",
    "autodetect": "language=auto",
}
_STRAY_PERCENT = re.compile(rb"%(?![0-9A-Fa-f]{2})")
_MOST_PARAMETERS = 200


@dataclass(frozen=True)
class CheckRequest:
    text: AnnotatedText
    language: str
    style: str
    rules: RuleFilter


def decode_form(encoded: bytes) -> dict[str, str]:
    if _STRAY_PERCENT.search(encoded):
        raise Refusal("bad percent-encoding; write a per cent sign as %25")
    try:
        return dict(
            parse_qsl(encoded.decode(), keep_blank_values=True, errors="strict", max_num_fields=_MOST_PARAMETERS)
        )
    except UnicodeError:
        raise Refusal("the parameters are not valid UTF-8") from None
    except ValueError:
        raise Refusal("there are too many parameters; write an ampersand in the text as %26") from None


def read_check(parameters: Mapping[str, str], default_style: str, longest: int) -> CheckRequest:
    for old, new in _RENAMED.items():
        if old in parameters:
            raise Refusal(f"the parameter '{old}' is no longer supported; use '{new}'")
    if ("username" in parameters) != ("apiKey" in parameters):
        raise Refusal("'username' and 'apiKey' go together; this server needs neither")
    picky = _choice(parameters, "level", ("default", "picky"), "default") == "picky"
    style = _choice(parameters, "style", STYLES, "strict" if picky else default_style)
    language, rules = read_language(parameters), _rules(parameters)
    return CheckRequest(_text(parameters, longest), language, style, rules)


def read_language(parameters: Mapping[str, str]) -> str:
    if "language" not in parameters:
        raise Refusal("the parameter 'language' is missing; send a form with language=en-US or language=auto")
    asked = parameters["language"]
    if asked == "auto":
        variants = (_BY_LOWER_CASE.get(code.lower()) for code in _listed(parameters, "preferredVariants"))
        return next(filter(None, variants), "en-US")
    if parameters.get("preferredVariants"):
        raise Refusal("'preferredVariants' needs language=auto")
    if asked.lower() not in _BY_LOWER_CASE:
        raise Refusal(f"{quoted(asked)} is not a language known here; choose from auto, {', '.join(LANGUAGES)}")
    return _BY_LOWER_CASE[asked.lower()]


def _text(parameters: Mapping[str, str], longest: int) -> AnnotatedText:
    if ("text" in parameters) == ("data" in parameters):
        raise Refusal("send either 'text' or 'data'")
    if "text" in parameters:
        _check_length(parameters["text"], longest)
        return AnnotatedText([Item(parameters["text"])])
    text = AnnotatedText.from_json(parameters["data"])
    _check_length(text.source, longest)
    _check_length(text.prose, longest)
    return text


def _check_length(text: str, longest: int) -> None:
    if (length := utf16.length(text)) > longest:
        raise Refusal(f"the text has {length:,} characters, and the limit is {longest:,}; send it in parts", 413)


def _rules(parameters: Mapping[str, str]) -> RuleFilter:
    names = ("enabledRules", "disabledRules", "enabledCategories", "disabledCategories")
    enabled, disabled, enabled_groups, disabled_groups = (frozenset(_listed(parameters, name)) for name in names)
    enabled_only = parameters.get("enabledOnly") in ("true", "yes")
    if enabled_only and (disabled or disabled_groups):
        raise Refusal("'enabledOnly' cannot be used with disabled rules or categories")
    if enabled_only and not (enabled or enabled_groups):
        raise Refusal("'enabledOnly' needs 'enabledRules' or 'enabledCategories'")
    # Every rule here reads one sentence at a time, so none is a text-level rule.
    if _choice(parameters, "mode", ("all", "textLevelOnly", "allButTextLevelOnly"), "all") == "textLevelOnly":
        return RuleFilter(enabled_only=True)
    return RuleFilter(enabled, disabled, enabled_groups, disabled_groups, enabled_only)


def _choice(parameters: Mapping[str, str], name: str, choices: Collection[str], default: str) -> str:
    if (value := parameters.get(name, default)) not in choices:
        raise Refusal(f"unknown {name} {quoted(value)}; choose from {', '.join(choices)}")
    return value


def _listed(parameters: Mapping[str, str], name: str) -> list[str]:
    return [each.strip() for each in parameters.get(name, "").split(",") if each.strip()]
