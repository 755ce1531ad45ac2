# The recipe of checkpoints/classic/lee2014.json.gz: the comma splice CRF of Lee, Yeung and Chodorow (2014).
system: lee2014
sources:
  - kind: corpus
    files: ["*.txt", "borderline/*.txt", "targeted/*.txt"]
features:
  set: parse # or baseline, or clause
  simplification: true
splice_share: 0.21
crf:
  l2: 0.5
  iterations: 100
  min_count: 2
thresholds:
  comma-splice: 0.9
