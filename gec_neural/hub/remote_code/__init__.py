"""Code that export copies into a repository. The package itself never imports it."""
