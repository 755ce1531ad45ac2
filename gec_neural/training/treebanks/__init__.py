"""What the trainers of both parsers share: reading treebanks and recipes, and adding learners' habits."""
