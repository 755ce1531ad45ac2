# The recipe of checkpoints/default. Pass --data the folder that holds prose/ (see docs/training.md).
seed: 13
encoder: FacebookAI/roberta-base
layers: 6
frozen_layers: 1
vocabulary: 26000
sources:
  - kind: corpus
    weight: 43
    files: ["*.txt"]
  - kind: corpus
    weight: 20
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
  # The heads learn the parse features. With feature_dropout: 1.0 this is the ablation's model without them.
  - words: 130000
    head_learning_rate: 3.0e-4
    analysed: 0.4
    pool: 1.0
    feature_dropout: 0.2
    freeze_encoder: true
thresholds:
  missing-comma: 0.88
  extra-comma: 0.9
  comma-splice: 0.9
  fused-sentence: 0.78
  fragment: 0.88
