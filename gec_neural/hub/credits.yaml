# Whom model cards credit. docs/hub.md describes the format.
format_version: 1

encoders:
  FacebookAI/roberta-base:
    title: FacebookAI/roberta-base
    authors: Liu et al., 2019
    license: MIT
  sentence-transformers/all-MiniLM-L6-v2: &minilm
    title: sentence-transformers/all-MiniLM-L6-v2
    authors: Sentence Transformers
    license: Apache-2.0

training:
  corpus:
    title: The gec-neural corpus of invented learner-style texts
    authors: Model-written and model-labelled for this project
    license: MIT
  prose/aosa_essays.jsonl.gz:
    title: The Architecture of Open Source Applications
    authors: The series and its chapters' authors
    url: https://aosabook.org
    license: CC BY 3.0
  prose/childrens_stories.jsonl.gz:
    title: Children's stories from StoryWeaver and the African Storybook
    authors: The author, translator and publisher named in each story, in global-asp/pb-source and global-asp/asp-source
    url: https://github.com/global-asp
    license: CC BY
  prose/fed_speeches.jsonl.gz:
    title: Federal Reserve speeches
    url: https://www.federalreserve.gov/newsevents/speeches.htm
    license: Public domain in the US
  prose/fiction_dialogue.jsonl.gz: &fiction
    title: American fiction from Standard Ebooks
    url: https://standardebooks.org
    license: Public domain in the US, but perhaps not elsewhere; the editors' work is CC0
  prose/fiction_narration.jsonl.gz: *fiction
  prose/gov_blogs.jsonl.gz:
    title: Posts from 18F and Digital.gov
    url: https://digital.gov
    license: Public domain or CC0; a few guest posts may differ
  prose/nih_health.jsonl.gz:
    title: Health advice from the US National Institutes of Health, through MedQuAD
    authors: Ben Abacha and Demner-Fushman, 2019
    url: https://github.com/abachaa/MedQuAD
    license: The text is public domain; MedQuAD is CC BY 4.0
  prose/oanc_nonfiction.jsonl.gz: &oanc
    title: Travel guides and non-fiction from the Open American National Corpus
    url: https://anc.org/data/oanc/
    license: The corpus's own terms, which allow any use
  prose/oanc_travel.jsonl.gz: *oanc
  prose/onestopenglish.jsonl.gz:
    title: OneStopEnglish
    authors: Vajjala and Lučić, 2018
    url: https://github.com/nishkalavallabhi/OneStopEnglishCorpus
    license: CC BY-SA 4.0
  prose/opensource_com.jsonl.gz:
    title: Articles from Opensource.com
    authors: The author named on each article
    url: https://opensource.com
    license: CC BY-SA 4.0, the site's default; not checked for each article
  prose/opensource_guide.jsonl.gz:
    title: Open Source Guides
    authors: The authors of github/opensource.guide
    url: https://opensource.guide
    license: CC BY 4.0
  prose/openstax_ccby.jsonl.gz:
    title: >-
      College Success, College Success Concise, Preparing for College Success, Introduction to Anthropology,
      Principles of Economics 3e and Concepts of Biology
    authors: OpenStax, Rice University. Access for free at openstax.org
    url: https://openstax.org
    license: CC BY 4.0 in the versions used; Concepts of Biology is CC BY 3.0
  prose/presidential_speeches.jsonl.gz:
    title: US presidents' speeches since 1945
    authors: Collected by the Miller Center
    url: https://millercenter.org/the-presidency/presidential-speeches
    license: Public domain in the US
  prose/tatoeba.jsonl.gz:
    title: Sentences from Tatoeba
    authors: The contributors to tatoeba.org
    url: https://tatoeba.org
    license: CC BY 2.0 FR
  prose/wikinews.jsonl.gz:
    title: Wikinews
    authors: Wikinews contributors
    url: https://en.wikinews.org
    license: CC BY 2.5
  prose/wikipedia_core.jsonl.gz:
    title: Wikipedia
    authors: Wikipedia contributors
    url: https://en.wikipedia.org
    license: CC BY-SA 3.0
  prose/wikipedia_squad.jsonl.gz:
    title: Wikipedia paragraphs in SQuAD 1.1
    authors: Wikipedia contributors, and the makers of SQuAD
    url: https://rajpurkar.github.io/SQuAD-explorer/
    license: CC BY-SA 4.0

gold:
  essays-dev:
    title: Essays by US pupils and English learners, from ELLIPSE and PERSUADE
    authors: Crossley et al.
    license: CC BY-NC-SA 4.0
    labels: Model-labelled by the training corpus's conventions, which flatters the model
  conll13:
    title: Essays by university learners, the CoNLL-2013 test set
    authors: Ng et al.
    license: NUS's own terms
    labels: One human annotator
  jfleg-dev:
    title: Learners' sentences, from JFLEG
    authors: Napoles et al.
    license: CC BY-NC-SA 4.0
    labels: Four human correctors; a mark is required where three agree
  cweb-dev:
    title: Web pages with few errors, from CWEB
    authors: Flachs et al.
    license: CC BY-NC-SA 4.0
    labels: Two human correctors; a mark is required where both agree
  edited-dev:
    title: Edited prose held out of the training sources
    license: As for those sources
    labels: None; every finding counts as a false alarm

parsers:
  stanza:
    - &gum
      title: GUM, in the genres that allow commercial use
      authors: Zeldes et al.
      license: Annotations CC BY 4.0; texts CC BY, CC BY-SA or public domain
    - &masc
      title: MASC, without its Wall Street Journal files
      authors: Ide et al.
      license: CC BY 3.0 US
    - &ewt
      title: UD English Web Treebank
      authors: Silveira et al.
      license: CC BY-SA 4.0
    - *minilm
    - title: Counts of neighbouring words in the edited prose that the shipped gec-neural model was trained on
      license: As on that model's card
  top-down: [*gum, *masc, *ewt]
