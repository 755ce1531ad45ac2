# The recipe of checkpoints/classic/sun2007.json.gz: the mined patterns of Sun et al. (2007).
system: sun2007
sources:
  - kind: corpus
    files: ["*.txt", "borderline/*.txt", "targeted/*.txt"]
sentences_per_class: 15000
forms: [tree, sequence]
min_support: 0.001
k: 3
classifier: patterns # or svm, or naive-bayes
balanced: true # false normalises the votes as the paper does
thresholds:
  faulty-sentence: 0.5
