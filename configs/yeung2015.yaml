# The recipe of checkpoints/classic/yeung2015.json.gz: the fragment classifier of Yeung and Lee (2015).
system: yeung2015
sources:
  - kind: corpus
    files: ["*.txt", "borderline/*.txt", "targeted/*.txt"]
features: parse+tag # or word-trigrams, tags, tag-trigrams or parse
fragments_per_category: 2000
cut_offs:
  word_trigrams: 20
  tag_trigrams: 100
  node_trigrams: 10
# Half of the training sentences are fragments, but only about one in twenty-five of a learner's.
thresholds:
  fragment: 0.95
