"""Closed classes of words and tags: the cues that survive a wrong parse."""

import re
from collections.abc import Sequence

_EDGE_MARKS = "\"'“”‘’()[]{}.,;:?!…-–—*_"
_YEAR = re.compile(r"1\d{3}|2[01]\d\d")
_DAY = re.compile(r"(?:0?[1-9]|[12]\d|3[01])(?:st|nd|rd|th)?")


def word_set(text: str) -> frozenset[str]:
    """The space-separated entries of `text`. An underscore joins the words of a phrase."""
    return frozenset(entry.replace("_", " ") for entry in text.split())


PUNCTUATION_TAGS = word_set(""", . : `` '' " -LRB- -RRB- ( ) HYPH NFP""")
FINITE_TAGS = word_set("VBD VBP VBZ MD")
VERB_TAGS = FINITE_TAGS | word_set("VB VBG VBN")
NOUN_TAGS = word_set("NN NNS NNP NNPS")
ADJECTIVE_TAGS = word_set("JJ JJR JJS")

COORDINATORS = word_set("and but or nor so yet")
# These open an adverbial clause wherever they stand; the others are often prepositions or adverbs.
SURE_SUBORDINATORS = word_set("because although if unless when whenever whereas while whilst wherever")
SUBORDINATORS = SURE_SUBORDINATORS | word_set("after before since until till once as though whether cause")
COMPOUND_SUBORDINATORS = word_set(
    "even_though even_if even_when so_that now_that as_soon_as as_long_as as_if as_though in_case provided_that "
    "every_time each_time by_the_time no_matter just_because only_if"
)
RELATIVES = word_set("which who whom whose where")
QUESTION_WORDS = RELATIVES | word_set("what when why how whatever whoever")
SUBJECT_PRONOUNS = word_set("i you he she it we they")
DETERMINERS = word_set("a an the my your his her its our their this these those some many most every each")
PREPOSITIONS = word_set(
    "about above across after against along among around at before behind below between by despite during for from "
    "in inside into near of on outside over through throughout to toward towards under unlike upon with within without"
)
FINITE_BE = word_set("am is are was were isn't aren't wasn't weren't")
FINITE_AUXILIARIES = FINITE_BE | word_set(
    "has have had do does did can could will would shall should may might must cannot hasn't haven't hadn't "
    "don't doesn't didn't can't couldn't won't wouldn't shouldn't mustn't dont doesnt didnt cant wont"
)
CONJUNCTIVE_ADVERBS = word_set(
    "however therefore moreover furthermore nevertheless nonetheless consequently thus hence meanwhile otherwise "
    "instead besides accordingly likewise similarly conversely indeed additionally subsequently rather "
    "in_fact in_addition as_a_result on_the_other_hand in_contrast by_contrast on_the_contrary in_turn"
)
EXAMPLE_PHRASES = word_set("for_example for_instance such_as namely e.g i.e that_is like viz")
TRANSITIONS = CONJUNCTIVE_ADVERBS | word_set(
    "also then now next first firstly second secondly third thirdly finally lastly overall still anyway later "
    "for_example for_instance in_conclusion in_summary in_short in_general in_other_words in_my_opinion of_course "
    "first_of_all after_all above_all all_in_all to_sum_up to_conclude to_begin_with at_last in_the_end"
)
INTERJECTIONS = word_set("yes no well oh okay ok hey wow yeah sure please sorry thanks hi hello")
GREETINGS = word_set("dear hi hello hey sincerely regards yours")
SPEECH_VERBS = word_set(
    """say says said saying ask asks asked state states stated stating write writes wrote reply replies replied
    answer answers answered add adds added explain explains explained claim claims claimed argue argues argued
    note notes noted shout shouts shouted yell yells yelled whisper whispers whispered cry cries cried scream
    screamed exclaim exclaims exclaimed declare declares declared insist insists insisted warn warns warned
    remark remarks remarked observe observes observed admit admits admitted announce announces announced
    report reports reported mutter muttered murmur murmured tell tells told recall recalls recalled
    continued concluded concludes responded responds commented suggested suggests mentions mentioned quotes"""
)
MONTHS = word_set(
    "january february march april may june july august september october november december "
    "jan feb mar apr jun jul aug sep sept oct nov dec"
)
WEEKDAYS = word_set("monday tuesday wednesday thursday friday saturday sunday")
NAME_SUFFIXES = word_set("jr sr phd ph.d m.d esq inc ltd llc r.n mba cpa dds")


def bare(word: str) -> str:
    """The word in lower case, without the marks around it."""
    return word.strip(_EDGE_MARKS).lower()


def trim(text: str) -> str:
    """The text as the writer spelled it, without the marks around it."""
    return text.strip(_EDGE_MARKS + " ")


def is_year(word: str) -> bool:
    return _YEAR.fullmatch(bare(word)) is not None


def is_day_of_month(word: str) -> bool:
    return _DAY.fullmatch(bare(word)) is not None


def phrase_length(words: Sequence[str], start: int, phrases: frozenset[str]) -> int:
    """How many words the longest of `phrases` that begins at `words[start]` has; 0 if none begins there."""
    ahead = [bare(word) for word in words[start : start + 4]]
    return next((size for size in range(len(ahead), 0, -1) if " ".join(ahead[:size]) in phrases), 0)


def phrase_length_before(words: Sequence[str], end: int, phrases: frozenset[str]) -> int:
    """How many words the longest of `phrases` that ends just before `words[end]` has; 0 if none ends there."""
    behind = [bare(word) for word in words[max(0, end - 4) : end]]
    return next((size for size in range(len(behind), 0, -1) if " ".join(behind[-size:]) in phrases), 0)
