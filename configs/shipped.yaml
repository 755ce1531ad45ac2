# The recipe of checkpoints/default. Pass --data the folder that holds prose/ (see docs/training.md).
seed: 13
encoder: FacebookAI/roberta-base
layers: 6
frozen_layers: 1
vocabulary: 26000
sources:
  - kind: corpus
    weight: 43
    last_stage: 3
    files: ["*.txt"]
  - kind: corpus
    weight: 20
    last_stage: 3
    files: ["targeted/*.txt"]
  - kind: prose
    weight: 9
    files: [prose/gov_blogs.jsonl.gz, prose/opensource_com.jsonl.gz, prose/opensource_guide.jsonl.gz]
  - kind: prose
    weight: 10
    files: [prose/openstax_ccby.jsonl.gz, prose/nih_health.jsonl.gz]
  - kind: prose
    weight: 6
    files:
      - prose/aosa_essays.jsonl.gz
      - prose/fed_speeches.jsonl.gz
      - prose/oanc_nonfiction.jsonl.gz
      - prose/onestopenglish.jsonl.gz
      - prose/wikinews.jsonl.gz
  - kind: prose
    weight: 5
    files: [prose/oanc_travel.jsonl.gz, prose/wikipedia_core.jsonl.gz, prose/wikipedia_squad.jsonl.gz]
  - kind: prose
    weight: 2
    files: [prose/tatoeba.jsonl.gz]
  - kind: prose
    weight: 6
    literary: true
    files:
      - prose/childrens_stories.jsonl.gz
      - prose/fiction_dialogue.jsonl.gz
      - prose/fiction_narration.jsonl.gz
      - prose/presidential_speeches.jsonl.gz
  - kind: corpus
    weight: 21
    first_stage: 2
    last_stage: 3
    files: ["borderline/*.txt"]
  - kind: prose
    weight: 15
    first_stage: 2
    files:
      - prose/fed_speeches.jsonl.gz
      - prose/gov_blogs.jsonl.gz
      - prose/nih_health.jsonl.gz
      - prose/openstax_ccby.jsonl.gz
      - prose/wikinews.jsonl.gz
  - kind: corpus
    weight: 32
    first_stage: 4
    files: ["*.txt"]
  - kind: corpus
    weight: 16
    first_stage: 4
    files: ["targeted/*.txt", "borderline/*.txt"]
  - kind: corpus
    weight: 90
    first_stage: 4
    files: ["rough/*.txt", "unrevised/*.txt"]
  - kind: prose
    weight: 13
    first_stage: 4
    files:
      - prose/nih_health.jsonl.gz
      - prose/oanc_nonfiction.jsonl.gz
      - prose/onestopenglish.jsonl.gz
      - prose/wikinews.jsonl.gz
  - kind: corpus
    weight: 40
    first_stage: 5
    last_stage: 5
    files: ["*.txt", "targeted/*.txt"]
  - kind: corpus
    weight: 62
    first_stage: 6
    files: ["breathless/*.txt"]
  - kind: prose
    weight: 90
    first_stage: 7
    files:
      - prose/fed_speeches.jsonl.gz
      - prose/nih_health.jsonl.gz
      - prose/opensource_com.jsonl.gz
      - prose/openstax_ccby.jsonl.gz
      - prose/wikinews.jsonl.gz
stages:
  # The encoder and all three heads, without parse features.
  - words: 740000
    learning_rate: 1.0e-4
    head_learning_rate: 8.0e-4
    analysed: 0.7
  # The same, with the sentences that lie closest to the line between right and wrong.
  - words: 230000
    learning_rate: 5.0e-5
    head_learning_rate: 3.0e-4
    analysed: 0.5
  # The heads learn the parse features.
  - words: 130000
    head_learning_rate: 3.0e-4
    analysed: 0.4
    pool: 1.0
    feature_dropout: 0.2
    freeze_encoder: true
  # Four more of RoBERTa's layers go on top, and the roughest text joins. Ten layers are all that fit in the wheel.
  - words: 700000
    layers: 10
    frozen_layers: 2
    exits: [3, 6]
    learning_rate: 7.0e-5
    head_learning_rate: 4.0e-4
    final_rate: 0.55
    analysed: 0.25
    garbled: 0.22
  # Larger batches waste less time on the optimiser.
  - words: 1400000
    frozen_layers: 2
    batch_tokens: 1400
    learning_rate: 6.0e-5
    head_learning_rate: 3.0e-4
    final_rate: 0.5
    analysed: 0.25
    garbled: 0.22
  # The hardest run-ons join, and the parse features are learned again for the deeper encoder.
  - words: 1050000
    frozen_layers: 2
    batch_tokens: 1400
    learning_rate: 4.0e-5
    head_learning_rate: 3.0e-4
    analysed: 0.3
    garbled: 0.15
    as_printed: 0.65
    pool: 0.12
    feature_dropout: 0.0
  # More edited prose, nearly all of it as printed, against false alarms.
  - words: 700000
    frozen_layers: 2
    batch_tokens: 1400
    learning_rate: 2.5e-5
    head_learning_rate: 2.0e-4
    analysed: 0.3
    garbled: 0.2
    as_printed: 0.88
    pool: 0.12
    feature_dropout: 0.0
thresholds:
  missing-comma: 0.93
  extra-comma: 0.94
  comma-splice: 0.94
  fused-sentence: 0.89
  fragment: 0.73
  missing-comma/dependent-clause: 0.87
  missing-comma/independent-clause: 0.7
  missing-comma/introductory: 0.93
  missing-comma/parenthetical: 0.95
  exam:comma-splice: 0.9
  exam:extra-comma: 0.95
  exam:missing-comma: 0.95
  exam:missing-comma/dependent-clause: 0.92
  exam:missing-comma/introductory: 0.7
  exam:missing-comma/parenthetical: 0.91
