"""Our kinds and categories as LanguageTool's rules."""

from dataclasses import dataclass

from gec_neural.labels import COMMA_RULES, EXTRA_COMMA, FRAGMENT, FRAGMENT_CATEGORIES, MISSING_COMMA
from gec_neural.reports.wording import KIND_DESCRIPTIONS, label

_CATEGORIES = {MISSING_COMMA: COMMA_RULES, EXTRA_COMMA: ("list",), FRAGMENT: FRAGMENT_CATEGORIES}


@dataclass(frozen=True)
class Rule:
    kind: str
    category: str | None = None

    @property
    def id(self) -> str:
        return "_".join(filter(None, (self.kind, self.category))).replace("-", "_").upper()

    @property
    def description(self) -> str:
        return f"{label(self.kind)}: {label(self.category).lower()}" if self.category else label(self.kind)

    @property
    def explanation(self) -> str:
        return KIND_DESCRIPTIONS[self.kind]

    @property
    def group(self) -> str:
        """LanguageTool's category. Editors colour by it, so it is one of those that they know."""
        return "PUNCTUATION" if self.kind in (MISSING_COMMA, EXTRA_COMMA) else "GRAMMAR"

    @property
    def issue_type(self) -> str:
        return "typographical" if self.group == "PUNCTUATION" else "grammar"


RULES = {
    rule.id: rule
    for kind in KIND_DESCRIPTIONS
    for rule in (Rule(kind, category) for category in (None, *_CATEGORIES.get(kind, ())))
}


@dataclass(frozen=True)
class RuleFilter:
    """A request's choice of rules. Ids that are not ours are ignored: clients keep lists of LanguageTool's own."""

    enabled: frozenset[str] = frozenset()
    disabled: frozenset[str] = frozenset()
    enabled_groups: frozenset[str] = frozenset()
    disabled_groups: frozenset[str] = frozenset()
    enabled_only: bool = False

    def allows(self, rule: Rule) -> bool:
        """The most specific mention wins: the rule's own id, then its kind's, then its group's."""
        for name, enabled, disabled in (
            (rule.id, self.enabled, self.disabled),
            (Rule(rule.kind).id, self.enabled, self.disabled),
            (rule.group, self.enabled_groups, self.disabled_groups),
        ):
            if name in enabled or name in disabled:
                return name not in disabled
        return not self.enabled_only
