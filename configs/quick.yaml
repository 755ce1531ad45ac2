# What scripts/train.py does with no arguments: a small encoder on the packaged corpus.
seed: 13
encoder: sentence-transformers/all-MiniLM-L6-v2
sources:
  - kind: corpus
stages:
  - words: 300000
    learning_rate: 2.0e-4
    head_learning_rate: 1.0e-3
    analysed: 0.5
    pool: 0.3
