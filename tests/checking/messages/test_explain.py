import pytest
from hypothesis import given, seed
from hypothesis import strategies as st

from gec_neural.checking.messages import explain
from gec_neural.labels import COMMA_RULES, FRAGMENT_CATEGORIES, KINDS
from gec_neural.text.sentences import join_words, read_sentence
from tests.syntax.samples import SPLICE, bracketed, random_parses, tagged


def message(kind, category, sentence, gap=None, **options):
    """Explain a finding in a parsed sentence, or in plain text as if there were no parser."""
    parsed = None if isinstance(sentence, str) else sentence
    sentence = parsed or read_sentence(sentence)
    words, commas = sentence.words, sentence.commas

    def quote(start, end):
        assert 0 <= start < end <= len(words)
        return join_words(words[start:end], commas[start : end - 1])

    return explain(kind, category, words=words, commas=commas, gap=gap, parsed=parsed, quote=quote, **options)


@pytest.mark.parametrize(
    ("category", "text", "expected"),
    [
        ("list", "We sell figs _ dates and nuts.", 'after "figs" to separate the items'),
        ("list", "We sell figs, dates _ and nuts.", 'before the "and" that brings in the last item'),
        ("introductory", "Sadly _ it sank.", 'after the opening word "Sadly".'),
        ("introductory", "But after a long wait _ it sank.", 'after the opening phrase "after a long wait".'),
        ("dependent-clause", "When the bell rang _ we ran.", 'after the opening clause "When the bell rang".'),
        ("dependent-clause", "I know that if it rains _ we stay.", 'after the dependent clause "if it rains"'),
        ("dependent-clause", "Wen it rains _ we stay.", 'after "rains" to show where the dependent clause'),
        ("dependent-clause", "We ran _ even though it hurt.", 'before "even though"'),
        ("independent-clause", "I called _ but nobody came.", 'before "but": it joins two clauses'),
        ("parenthetical", "We saw Oslo _ which was cold.", 'before "which was cold": it adds extra'),
        ("parenthetical", "Al, who sings _ is here.", 'after "who sings": extra information needs a comma on both'),
        ("quotation", 'She said _ "Go home."', 'after "said" to introduce the quoted words'),
        ("quotation", '"Go home" _ she said.', 'after "home" to separate the quoted words'),
        ("adjectives", "It was a long _ dull talk.", 'between "long" and "dull"'),
        ("conjunctive-adverb", "It rained; as a result _ we left.", 'after "as a result"'),
        ("conjunctive-adverb", "The plan _ however, failed.", 'before "however"'),
        ("contrast", "I want tea _ not milk.", 'before "not milk" to mark the contrast'),
        ("number", "Of the 90 _ 12 left.", 'between "90" and "12"'),
        ("date", "It opened on June 3 _ 1999.", 'before the year "1999"'),
        ("date", "Come on Friday _ June 3.", 'the weekday "Friday"'),
        ("place", "I live in Quito _ Ecuador.", 'after "Quito": commas set off the state or country'),
        ("title", "Ask Ana Ruiz _ Ph.D.", 'between the name and "Ph.D."'),
        ("introducing-word", "Bring fruit _ such as figs.", 'before "such as", which introduces'),
        ("other", "Dear Ms Ito _ I am writing.", 'after "Dear Ms Ito": a greeting'),
        (None, "It is late _ isn't it?", 'between "late" and "isn\'t"'),
    ],
)
def test_missing_commas(category, text, expected):
    assert expected in message("missing-comma", category, text.replace("_ ", ""), text.split().index("_") - 1)


def test_a_long_number_is_shown_with_its_commas():
    assert message("missing-comma", "number", "It cost $48000.").endswith('in threes: "48,000".')


def test_a_quoted_clause_starts_after_a_run_on_and_after_other_missing_commas():
    text = "We were late also when it rained we hid."
    assert 'clause "when it rained"' in message(
        "missing-comma", "dependent-clause", text, 6, breaks=[2], missing=[6, 3]
    )


def test_a_long_quotation_loses_its_middle():
    text = "When the last of the tired old horses reached the barn we slept."
    assert '"When the last of … reached the barn"' in message("missing-comma", "dependent-clause", text, 10)


@pytest.mark.parametrize(
    ("sentence", "gap", "expected"),
    [
        ("I like it but, he does not.", 3, '"but" leads straight into'),
        ("Buy fruit such as, figs.", 3, '"such as" leads straight into its examples'),
        ("I think, that he left.", 1, 'begins with "that"'),
        ("We stayed in, because it rained.", 2, 'begins with "because" completes the main idea'),
        ("My reason, is simple.", 1, 'the subject "My reason" from its verb "is"'),
        (tagged("Dogs/NNS in/IN town/NN , bark/VBP"), 2, 'the subject "Dogs in town" from its verb "bark"'),
        ("The old dog, barked.", 2, 'Remove the comma after "dog": the sentence reads on'),
        (
            bracketed("(S (NP (DT The) (JJ old) (NN dog)) (, ,) (VP (VBD barked)))"),
            2,
            'the subject "The old dog" from its verb "barked"',
        ),
        (bracketed("(S (NP (PRP I)) (VP (VBD ate) (, ,) (NP (NNS figs))))"), 1, 'the verb "ate" from the words'),
        (bracketed("(PP (IN With) (, ,) (NP (NNS figs)))"), 0, 'the preposition "With"'),
        (
            bracketed("(S (NP (PRP I)) (VP (VP (VBD ate)) (, ,) (CC and) (VP (VBD left))))"),
            1,
            "two verbs that share a subject",
        ),
        (bracketed("(NP (NP (NNS figs)) (, ,) (CC or) (NP (NNS nuts)))"), 0, 'Two items joined by "or"'),
        (
            bracketed("(NP (NP (NNS People)) (, ,) (SBAR (WHNP (WP who)) (S (VP (VBP smoke)))))"),
            0,
            '"who smoke" says which one',
        ),
    ],
)
def test_extra_commas(sentence, gap, expected):
    assert expected in message("extra-comma", None, sentence, gap)


def test_a_forbidden_serial_comma_is_blamed_on_the_setting():
    assert "your settings" in message("extra-comma", "list", "We sell figs, dates, and nuts.", 3)


@pytest.mark.parametrize(
    ("sentence", "gap", "cores"),
    [
        (bracketed(SPLICE), 3, ("The bus", "broke", "we", "walked")),
        ("It was late, they're gone.", 2, ("It", "was", "they", "are")),
        ("If it rains, I never go, the road is bad.", 5, ("I", "go", "the road", "is")),
        (
            tagged("Owls/NNS can/MD not/RB swim/VB , old/JJ cats/NNS nap/VBP"),
            3,
            ("Owls", "can not swim", "old cats", "nap"),
        ),
        (
            bracketed(
                "(S (S (NP (NP (DT The) (NN top)) (PP (IN of) (NP (PRP it)))) (VP (VBZ leaks))) (, ,)"
                " (NP (PRP we)) (VP (VBP know)))"
            ),
            4,
            ("The top of it", "leaks", "we", "know"),
        ),
    ],
)
def test_a_run_on_names_each_subject_and_verb(sentence, gap, cores):
    expected = 'one has the subject "{}" and the verb "{}", the next has the subject "{}" and the verb "{}"'
    assert expected.format(*cores) in message("comma-splice", None, sentence, gap)


def test_a_run_on_is_only_quoted_when_a_subject_is_in_doubt():
    found = message("fused-sentence", None, "We ran prices soared shops shut.", 3, breaks=[1, 3])
    assert found.startswith('Two sentences run together: "prices soared" and "shops shut".')


def test_one_doubtful_clause_does_not_hide_the_other():
    found = message("fused-sentence", None, "We ran prices soared.", 1)
    assert 'one has the subject "We" and the verb "ran", the next is "prices soared".' in found


def test_a_linking_adverb_is_said_to_be_no_conjunction():
    assert '"however" is not a conjunction' in message("comma-splice", None, "It was late, however we left.", 2)


def test_spliced_verb_phrases_are_not_called_sentences():
    found = message("comma-splice", None, tagged("He/PRP sat/VBD down/RP , ate/VBD lunch/NN ."), 2)
    assert found.startswith('A comma alone cannot join "ate lunch"')


@pytest.mark.parametrize(
    ("category", "sentence", "expected"),
    [
        ("no-subject", "Also is very cheap.", 'the verb "is" has no subject'),
        ("no-subject", "Saves a lot of time.", '"Saves a lot of time" is a fragment: it has no subject.'),
        ("no-verb", "A small house by the sea.", "it has no main verb"),
        ("no-verb", tagged("The/DT dog/NN barking/VBG loudly/RB ."), '"barking" cannot be the main verb'),
        ("no-subject-verb", "Mostly at night.", "no subject and no main verb"),
        ("subordinate-clause", "And even though we won.", 'begins with "even though" cannot stand alone'),
        ("subordinate-clause", "Becuse we won.", "a dependent clause cannot stand alone"),
    ],
)
def test_fragments(category, sentence, expected):
    assert expected in message("fragment", category, sentence)


class CountedWords(list):
    reads = 0

    def __getitem__(self, index):
        self.reads += 1
        return super().__getitem__(index)


@pytest.mark.parametrize("kind", KINDS)
def test_only_words_near_the_gap_are_read(kind):
    words = CountedWords(["then"] * 50_000)
    for category in COMMA_RULES:
        words.reads = 0
        found = explain(
            kind,
            category,
            words=words,
            commas=[False] * 49_999,
            gap=25_000,
            parsed=None,
            quote=lambda start, end: " ".join(words[start:end]),
        )
        assert words.reads < 1000 and len(found) < 250


@seed(1)
@given(random_parses(), st.booleans(), st.sets(st.integers(0, 12), max_size=2))
def test_any_finding_in_any_parse_gets_a_short_message(parsed, has_parser, others):
    sentence = parsed if has_parser else join_words(parsed.words, parsed.commas)
    findings = [("missing-comma", rule) for rule in COMMA_RULES] + [(kind, None) for kind in KINDS]
    findings += [("fragment", category) for category in FRAGMENT_CATEGORIES]
    for kind, category in findings:
        for gap in [None, *range(len(parsed.commas))]:
            found = message(kind, category, sentence, gap, breaks=list(others), missing=[1])
            assert found.endswith(".") and found.count('"') % 2 == 0 and len(found) < 350
