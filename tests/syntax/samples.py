"""Parsed sentences for tests: from brackets, from tags alone, and at random."""

from hypothesis import strategies as st

from gec_neural.syntax.parsed import ParsedSentence
from gec_neural.syntax.tokens import tokenize_sentence
from gec_neural.syntax.tree import Tree

SPLICE = "(S (S (NP (DT The) (NN bus)) (VP (VBD broke) (PRT (RP down)))) (, ,) (NP (PRP we)) (VP (VBD walked)) (. .))"

_WORDS = (
    "the dog dogs I we it it's don't is are was went said barking and but so or because if when which that not "
    'however for example such as in to May 5 2020 Lima Jr. very big etc. "Stop now" (here) - ; ... there then home.'
)
_TAGS = "DT NN NNS NNP PRP VB VBD VBZ VBG VBN MD CC IN TO WDT WRB RB JJ CD UH EX . , HYPH"
_LABELS = "S S S NP NP VP VP SBAR PP ADVP ADJP FRAG SQ"


def bracketed(text):
    return ParsedSentence.from_tree(Tree.from_brackets(f"(ROOT {text})"))


def tagged(text):
    """From "word/TAG" pairs and bare punctuation, with a flat tree: what is left of a parse that went wrong."""
    pairs = (token.rpartition("/") if "/" in token else (token, "", token) for token in text.split())
    return bracketed("(X " + " ".join(f"({tag} {word})" for word, _, tag in pairs) + ")")


@st.composite
def random_parses(draw):
    """Any words under any tags and any tree."""
    random = draw(st.randoms(use_true_random=True))
    words = random.choices(_WORDS.split(), k=random.randint(1, 14))
    if random.random() < 0.5:
        words = [word for word in words if word.isalnum()] + ["home."]
    commas = [random.random() < 0.25 for _ in words[1:]]
    tokens, owners = tokenize_sentence(words, commas)
    nodes = [
        Tree.leaf("," if token == "," and random.random() < 0.9 else random.choice(_TAGS.split()), token, position)
        for position, token in enumerate(tokens)
    ]
    while len(nodes) > 1:
        start = random.randrange(len(nodes))
        end = start + random.randint(1, 4)
        nodes[start:end] = [Tree.phrase(random.choice(_LABELS.split()), nodes[start:end])]
    return ParsedSentence(tuple(words), tuple(commas), Tree.phrase("ROOT", nodes), tuple(owners))
