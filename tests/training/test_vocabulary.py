from tokenizers import Tokenizer

from gec_neural.resources import SHIPPED_MODEL
from gec_neural.training.vocabulary import trim_vocabulary


def test_a_trimmed_vocabulary_keeps_common_words_whole_and_can_spell_the_rest():
    whole = Tokenizer.from_file(str(SHIPPED_MODEL / "tokenizer.json"))
    common, rare = "The government announced another investigation.", "Photosynthesis needs naïve 🌿 leaves."
    trimmed, old_ids = trim_vocabulary(whole, [common], 1000)

    assert 1000 <= trimmed.get_vocab_size() == len(old_ids) < 1020
    assert [old_ids[token] for token in trimmed.encode(common).ids] == whole.encode(common).ids
    assert trimmed.decode(trimmed.encode(rare).ids) == rare
