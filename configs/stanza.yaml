# The shipped Stanza tagger and parser: python scripts/train_stanza.py configs/stanza.yaml
treebanks: data/treebanks
prose: data/prose
seed: 1

vectors:
  encoder: sentence-transformers/all-MiniLM-L6-v2
  words: 30000
  piece_size: 52
  neighbour_size: 44

tagger:
  train: [gum-train.conllu.gz, ewt-train.conllu.gz]
  development: gum-dev.conllu.gz
  schedule:
    minutes: 17
    learning_rate: 0.004
    weight_decay: 0.03
    batch_tokens: 1000
    threads: 2
    evaluations: 8
  # Options of stanza.models.tagger.
  model:
    hidden_dim: 128
    num_layers: 2
    word_emb_dim: 32
    word_cutoff: 7
    char_emb_dim: 24
    char_hidden_dim: 64
    transformed_dim: 72
    deep_biaff_hidden_dim: 128
    share_hid: true
    dropout: 0.2
    word_dropout: 0.03

parser:
  # The share of each treebank that an epoch holds.
  train:
    gum-train.mrg.gz: 1.0
    masc-written.mrg.gz: 0.8
    masc-spoken.mrg.gz: 0.4
  development: gum-dev.mrg.gz
  schedule:
    minutes: 27
    learning_rate: 0.004
    weight_decay: 0.05
    batch_tokens: 500
    threads: 1
    evaluations: 4
  # Options of stanza.models.constituency_parser.
  model:
    hidden_size: 128
    num_lstm_layers: 2
    delta_embedding_dim: 32
    tag_embedding_dim: 32
    transition_embedding_dim: 16
    transition_hidden_size: 32
    output_layer_sizes: [192]
    word_dropout: 0.2
    lstm_layer_dropout: 0.1
    lstm_input_dropout: 0.05
    predict_dropout: 0.1
