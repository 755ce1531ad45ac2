# The shipped top-down parser: python scripts/train_top_down.py configs/top-down.yaml
treebanks: data/treebanks
train: [gum-train.mrg.gz, masc-written.mrg.gz, masc-spoken.mrg.gz]
# These have no constituency trees, but show which tags rare words take.
tagged: [ewt-train.conllu.gz]
learner_noise: true
# The share of the trees that sets the smoothing weights.
held_out: 0.04
seed: 1

cut_offs: {predicted: 5, asked_verb: 18, asked_word: 60}

trees: 8
structure: {nodes: 4400, greed: 0.4, sample: 0.7, penalty: 1.0}
words: {nodes: 2200, greed: 0.4, sample: 0.7, penalty: 1.0}
look_ahead: {nodes: 1600, greed: 1.0, sample: 1.0, penalty: 1.0}
