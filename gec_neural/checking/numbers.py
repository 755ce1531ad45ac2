"""Finds long numbers that want commas between their digits. A gap tagger cannot see inside a word."""

import re
from collections.abc import Sequence

from gec_neural.syntax.lexicon import bare, word_set

# Longer runs of digits are nearly always identifiers.
_NUMBER = re.compile(
    r"""["'(\[]* (?P<currency>(?:US|A|C|NZ|HK)?[$£€¥₹])? (?P<digits>[1-9][0-9]{4,12})
        (?:\.[0-9]+)? (?:-?(?P<unit>[a-z]{2,}))? (?P<closers>["')\].?!;:]*)""",
    re.VERBOSE,
)
_UNITS = word_set(
    """km kg mg ml mph kph kwh ft lb lbs sq square cubic metre metres meter meters kilometre kilometres kilometer
    kilometers mile miles foot feet inches yards acre acres hectare hectares ton tons tonne tonnes gram grams
    kilograms kilos litre litres liter liters gallon gallons barrels calories volts watts degrees
    dollar dollars euro euros pound pounds yen yuan rupees pesos francs usd eur gbp
    seconds minutes hour hours days weeks months year years times word words"""
)
_COUNTED = word_set(
    """people men women children persons residents inhabitants citizens students pupils teachers workers employees
    soldiers troops refugees migrants immigrants visitors tourists passengers fans spectators viewers readers voters
    customers users subscribers followers members participants patients families households volunteers deaths
    votes signatures copies books pages steps jobs homes houses cars trees animals species tickets views likes"""
)
_NOT_PLURALS = word_set(
    "is was has does as its his this thus plus less unless across always sometimes perhaps yes us ours yours theirs "
    "whereas besides towards afterwards series status address"
)
_ESTIMATES = word_set("about approximately roughly nearly almost around over some than least most")
_AMOUNT_VERBS = word_set("cost costs paid pay pays earn earns earned spent spend owes owed worth")
_TOTALS = word_set("population total salary budget crowd audience average profit income distance capacity")
# After one of these a number names something.
_LABELS = word_set(
    """no number numbers num nr id code codes zip postcode postal pin password passcode phone telephone tel fax
    mobile call called dial text ext extension order invoice receipt ticket account reference ref case claim policy
    serial model part item product sku isbn issn iso iec ieee din en rfc standard port ports version build release
    revision error issue bug commit pid process flight route room suite unit apartment box patent form section
    article bill regulation directive docket tracking license licence plate badge year seed row line page record"""
)
_STREETS = word_set("street st road rd avenue ave boulevard blvd drive lane highway hwy way court parkway")
# Words that may stand between a label and its number: "the code is 48213".
_LINKS = word_set("is was are were of at on to as us me")
_QUANTITY_CUES = word_set(
    "has have had are were with for of by to and or only just exactly all another from between sold employs attracted"
)


def long_numbers(words: Sequence[str]) -> list[tuple[int, int, int, str]]:
    """Each number of five or more digits that clearly counts or measures something.

    It is given as the index of its word, the span of its digits within that word, and the digits with their commas.
    """
    found = []
    for index, word in enumerate(words):
        if (match := _NUMBER.fullmatch(word)) and _is_quantity(words, index, match):
            found.append((index, *match.span("digits"), f"{int(match['digits']):,}"))
    return found


def _is_quantity(words: Sequence[str], index: int, number: re.Match[str]) -> bool:
    if number["currency"]:
        return True
    before = [bare(word) for word in reversed(words[max(0, index - 3) : index])] + ["", "", ""]
    after = [] if number["closers"] else list(words[index + 1 : index + 4])
    if _is_label(words, index, before) or any(bare(word) in _STREETS and word[0].isupper() for word in after):
        return False
    if number["unit"]:
        return number["unit"] in _UNITS
    # A capital starts a name, as in a postcode before its town.
    noun, second = [*(bare(word) if word[0].islower() else "" for word in after), "", ""][:2]
    if noun in ("new", "more", "other", "extra", "additional"):
        noun = second
    if noun in _UNITS or noun in _COUNTED:
        return True
    is_round = number["digits"].endswith("00")
    if _is_plural(noun):
        # The plural could be a verb: "but 48213 works".
        return before[0] in _ESTIMATES or (is_round and (index == 0 or before[0] in _QUANTITY_CUES))
    is_total = before[1] in _TOTALS and before[0] in ("of", "is", "was")
    is_amount = before[0] in _AMOUNT_VERBS or before[0] in ("approximately", "roughly", "nearly", "almost")
    return (is_total or (is_round and is_amount)) and not _names_era(after)


def _is_label(words: Sequence[str], index: int, before: Sequence[str]) -> bool:
    """Whether the words before a number show that it names something."""
    label = next((word for word in before if word not in _LINKS), "")
    if label in _LABELS or (index and words[index - 1] == "#"):
        return True
    # A name or an abbreviation ("Springfield IL", "Dell"), or more digits (a phone number).
    previous = words[index - 1].lstrip("\"'([") if index else ""
    is_name = previous[:1].isupper() and not (index == 1 and before[0] in _ESTIMATES | _QUANTITY_CUES | {"the"})
    return is_name or before[0].lstrip("+").replace("-", "").isdigit()


def _is_plural(word: str) -> bool:
    return len(word) > 3 and word.isalpha() and word.endswith("s") and word not in _NOT_PLURALS


def _names_era(after: Sequence[str]) -> bool:
    return any(bare(word).replace(".", "") in ("bc", "bce", "ad", "ce", "bp") for word in after[:1])
