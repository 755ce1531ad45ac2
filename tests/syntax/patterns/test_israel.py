from gec_neural.syntax.patterns.israel import distance_features, distances, tag_features

TAGS = ("PRP", "VBD", "CC", "PRP", "VBD")


def test_the_tag_window_is_padded_at_both_ends():
    first, *_, last = tag_features(TAGS)
    assert first == ("tag-3=none", "tag-2=none", "tag-1=PRP", "tag+1=VBD", "tag+2=CC", "first_tag=PRP")
    assert last == ("tag-3=VBD", "tag-2=CC", "tag-1=PRP", "tag+1=VBD", "tag+2=none", "first_tag=PRP")


def test_distances_to_the_ends_and_to_conjunctions():
    assert distances(TAGS) == [(1, 4, None, 2), (2, 3, None, 1), (3, 2, 1, None), (4, 1, 2, None)]


def test_long_distances_share_bins():
    row = distance_features(["CC", *["NN"] * 30])[7]
    assert row == ("from_start=7-9", "to_end=21+", "from_conjunction=7-9", "to_conjunction=none")
