"""Makes fragments and comma splices by deleting parts of a correct sentence's tree.

A wrong label harms training more than a missed example does, so any result that could be correct English is skipped.
"""

from gec_neural.training.tree_synthesis.fragments import make_fragments
from gec_neural.training.tree_synthesis.splices import make_splices

__all__ = ["make_fragments", "make_splices"]
