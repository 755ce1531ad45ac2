# The recipe of checkpoints/classic/israel2012.json.gz: the comma CRF of Israel, Tetreault and Chodorow (2012).
system: israel2012
sources:
  - kind: corpus
    files: ["*.txt", "borderline/*.txt", "targeted/*.txt"]
# Word and tag n-grams are always on. The paper's LexSyn is this without distance.
features:
  combination: true
  distance: true
crf:
  l2: 0.5
  iterations: 100
  min_count: 2
# The paper's filters: 90% to insert a comma, and to delete one, what CRF++ prints as 1.000000.
thresholds:
  missing-comma: 0.9
  extra-comma: 0.9999995
