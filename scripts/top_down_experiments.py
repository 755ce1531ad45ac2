"""Repeat Charniak's experiments: a forest against one greedy tree, and accuracy as question types are added."""

import argparse
from collections.abc import Iterator
from itertools import accumulate
from pathlib import Path

from gec_neural.errors import GecError
from gec_neural.evaluation.brackets import score_brackets
from gec_neural.syntax.top_down.parser import TopDownParser
from gec_neural.training.top_down.recipe import Recipe, read_recipe
from gec_neural.training.top_down.training import prepare, train
from gec_neural.training.treebanks.trees import read_trees, words_of

# Nearest first. The paper gives the sizes of its first five sets, but not their members.
ADDED_QUESTIONS = (
    [1, 2, 3, 7, 8, 11, 15, 23, 16],
    [9, 19, 24],
    [4, 12, 17, 20],
    [5, 10, 13, 25, 18],
    [6, 14, 21, 26, 22, 27],
    [28, 29, 30, 31, 32, 33],
)


def variants(recipe: Recipe) -> Iterator[Recipe]:
    greedy = {
        name: getattr(recipe, name).model_copy(update={"greed": 1.0, "sample": 1.0}) for name in ("structure", "words")
    }
    yield recipe.model_copy(update={"trees": 1, **greedy})
    for questions in accumulate(ADDED_QUESTIONS):
        yield recipe.model_copy(update={"questions": questions})


def run(args: argparse.Namespace) -> None:
    recipe = read_recipe(args.config)
    recipe.treebanks = args.treebanks or recipe.treebanks
    recipe.trees = args.trees or recipe.trees
    gold = read_trees(recipe.treebanks / args.development)
    data = prepare(recipe)
    print("| Trees | Questions | Precision | Recall | F1 |\n|---|---|---|---|---|")
    for row, variant in enumerate(variants(recipe), 1):
        if args.rows and row not in args.rows:
            continue
        score = score_brackets(gold, TopDownParser(train(variant, data)).parse([words_of(tree) for tree in gold]))
        figures = f"{score.precision:.1f} | {score.recall:.1f} | {score.f1:.1f}"
        print(f"| {variant.trees} | {len(variant.questions)} | {figures} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("config", type=Path, help="a YAML file such as configs/top-down.yaml")
    parser.add_argument("--treebanks", type=Path, help="the folder of treebanks, in place of the config's")
    parser.add_argument("--development", default="gum-dev.mrg.gz", help="the treebank to score on (%(default)s)")
    parser.add_argument("--trees", type=int, choices=range(1, 65), metavar="N", help="in place of the config's")
    parser.add_argument("--rows", type=int, nargs="+", metavar="N", help="only these rows of the table, from 1")
    try:
        run(parser.parse_args())
    except GecError as error:
        parser.exit(2, f"{parser.prog}: {error}\n")


if __name__ == "__main__":
    main()
