from gec_neural.syntax.lexicon import TRANSITIONS, bare, phrase_length, phrase_length_before


def test_bare_words_keep_their_inner_marks():
    assert [bare(word) for word in ('"Don\'t!"', "(e.g.", "well-known;")] == ["don't", "e.g", "well-known"]


def test_the_longest_phrase_wins_in_both_directions():
    words = ["First", "of", "all", "we", "ate."]
    assert phrase_length(words, 0, TRANSITIONS) == phrase_length_before(words, 3, TRANSITIONS) == 3
    assert phrase_length(words, 3, TRANSITIONS) == phrase_length(words, 9, TRANSITIONS) == 0
